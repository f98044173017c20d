// Colours, and the small pieces that every part of the document uses.

#let given = json("/given.json")
#let all-items = given.data.items
// A missing part is shown once, in the product's tree. It has no results or calculation to show.
#let missing-parts = all-items.filter(item => item.is_missing)
#let data = (
  ..given.data,
  items: all-items.filter(item => not item.is_missing),
  requirements: given.data.requirements.filter(one => missing-parts.all(item => item.id != one.item)),
)

#let ink = rgb("1c2430")
#let grey = rgb("55606f")
#let blue = rgb("14568f")
#let red = rgb("b3261e")
#let amber = rgb("835400")
#let wash = rgb("f2f4f7")
#let red-wash = rgb("fcebe9")
#let amber-wash = rgb("fdf3dc")
#let hairline = 0.4pt + rgb("cfd5dd")
#let cell-inset = (x: 4pt, y: 0.42em)
#let text-width = 176mm

#let statuses = (
  "fail", "conditional_fail", "undetermined", "conditional_pass", "pass", "not_applicable",
)
#let is-failed(status) = status in ("fail", "conditional_fail")
#let colours(status) = {
  if status == "pass" { (rgb("17693c"), rgb("e5f3ea")) }
  else if is-failed(status) { (red, red-wash) }
  else if status == "not_applicable" { (grey, wash) }
  else { (amber, amber-wash) }
}

#let words(name) = name.replace("_", " ")
#let capitalised(text) = text.replace(regex("^."), found => upper(found.text))
#let counted(number, noun) = str(number) + " " + noun + if number != 1 { "s" }
// Advice is shown with its status, and never counted.
#let count(requirements, status) = requirements.filter(one => one.status == status and not one.advisory).len()
#let shortened(text, most) = {
  let letters = text.replace("\n", " ").clusters()
  if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { letters.sum(default: "") }
}

#let requirements-of = {
  let found = (:)
  for item in data.items { found.insert(item.id, ()) }
  for one in data.requirements { found.at(one.item).push(one) }
  found
}

// A link to a place that is not on the pages would stop typst.
#let anchors = {
  let found = (:)
  let waiting = data.requirements.map(one => one.entry)
  for item in data.items { waiting += item.inputs + item.values }
  while waiting.len() > 0 {
    let entry = waiting.pop()
    found.insert(entry.anchor, found.at(entry.anchor, default: 0) + 1)
    if entry.kind != "input" or entry.is_default { waiting += entry.calls }
  }
  found
}
#let target(anchor) = [#metadata(none)#label(anchor)]
#let linked(anchor, body) = {
  if anchors.at(anchor, default: 0) == 1 { link(label(anchor), body) } else { body }
}

#let faint(body) = text(fill: grey, weight: "regular", body)
#let note(body) = block(above: 0.55em, below: 0.55em, text(size: 0.92em, faint(body)))
#let code(body) = text(font: "DejaVu Sans Mono", size: 0.76em, weight: "regular", fill: grey, body)
#let digest(hex) = code(hex.clusters().chunks(32).map(half => box(half.chunks(8).map(array.join).join(box()))).join())
#let clause(entry) = entry.clause + if not entry.clause_confirmed { "†" }

#let edition(standard) = [#standard.edition #faint[rev.~#standard.revision#if standard.period != "" [\ #standard.period]]]

#let badge(status) = {
  let (pen, fill) = if status == "fail" { (white, red) } else { colours(status) }
  let label = text(size: 0.9em, weight: "bold", fill: pen, words(status))
  box(fill: fill, radius: 2pt, inset: (x: 3pt), outset: (y: 2.2pt), label)
}
// A primary source is a strength, and every other mark a weakness.
#let mark(name) = {
  let (label, pen, edge) = if name == "primary" { ("primary source", blue, rgb("93b4d4")) } else { (name, amber, rgb("c9a75a")) }
  box(
    stroke: 0.4pt + edge, radius: 1.5pt, inset: (x: 2pt), outset: (y: 1.6pt),
    text(size: 0.8em, weight: "regular", fill: pen, label),
  )
}

// A requirement's status, with what must be read beside it.
#let standing(one, gap: linebreak()) = {
  if one.advisory { box(text(size: 0.9em, faint[advice: #words(one.status)])) } else { badge(one.status) }
  if one.stated_limits != () { gap + text(size: 0.85em, weight: "bold", fill: amber, "the applicant's limit") }
}
#let counts-as-failed(one) = is-failed(one.status) and not one.advisory

#let plus-minus(comparison) = "±\u{a0}" + comparison.uncertainty.trim(regex("[± ]"), at: start)

#let bar(comparison) = if comparison.bar != none {
  let (start, end, value) = comparison.bar
  box(width: 14mm, height: 5pt, fill: rgb("e3e7ec"), {
    place(left, dx: start * 1%, rect(width: (end - start) * 1%, height: 5pt, fill: rgb("93cba8")))
    let pen = if comparison.holds == false { red } else { ink }
    place(left, dx: value * 1% - 0.8pt, dy: -1.5pt, rect(width: 1.6pt, height: 8pt, fill: pen))
  })
}

// On one page if it is short. What is long must be free to break, or it would be cut off.
#let together(body, ..style) = context block(
  width: 100%, breakable: measure(body, width: text-width).height > 60mm, ..style, body,
)

#let facts(..pairs) = grid(
  columns: (30mm, 1fr), column-gutter: 3mm, row-gutter: 0.65em,
  ..pairs.pos().map(((name, value)) => (faint(name), [#value])).flatten(),
)
#let product-facts = data.product.filter(pair => pair.first() != "name").map(((key, value)) => (
  if key == "id" { "Product" } else { capitalised(words(key)) }, value,
))
#let product = data.product.to-dict()
#let product-name = product.at("name", default: product.id)

#let listing(columns, titles, align: left, ..cells) = table(
  columns: columns, align: align, inset: cell-inset,
  stroke: (_, y) => (bottom: hairline),
  table.header(
    ..titles.map(title => text(size: 0.9em, weight: "bold", fill: grey, title)),
    table.hline(stroke: 0.6pt + ink),
  ),
  ..cells,
)
// The cells of one row, which a page break divides only if `texts` are long.
#let row(texts, breakable: false, ..cells) = {
  let is-long = breakable or texts.any(one => one.len() > 400 or one.split("\n").len() > 10)
  cells.pos().map(cell => table.cell(breakable: is-long, [#cell]))
}
