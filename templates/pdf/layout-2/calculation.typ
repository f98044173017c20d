// An item's inputs, values and requirements, each with its working.

#import "style.typ": *
#import "maths.typ": maths, plain
#import "results.typ": remarks, where

#let reference(entry) = {
  let parts = ()
  if entry.clause != "" { parts.push(entry.standard + ", " + clause(entry)) }
  for source in entry.sources.dedup(key: source => source.at).filter(source => source.work != "") {
    let index = data.works.position(work => work == source.work)
    let number = if index != none { link(label("work" + str(index + 1)), text(fill: blue)[\[#(index + 1)\]]) }
    parts.push[#number#if source.at != entry.clause [ #source.at]]
  }
  if entry.sources.any(source => source.basis == "primary") { parts.push(mark("primary")) }
  if entry.layer != "" { parts.push("from edition " + entry.layer) }
  if entry.confirmed_by != () { parts.push(strong("confirmed by " + entry.confirmed_by.join("; "))) }
  text(size: 0.9em, faint(parts.join(" · ")))
}

#let is-weak(source) = source.basis not in ("primary", "quoted")

#let notes(entry) = {
  for source in entry.sources.filter(source => is-weak(source) or source.note != "") {
    note[#if is-weak(source) { mark(source.basis) } #source.note]
  }
  if entry.note != "" { note(entry.note) }
}

#let title-line(title, entry) = block(sticky: true, below: 0.7em, grid(
  columns: (3fr, 2fr), column-gutter: 4mm, align: (left, right),
  target(entry.anchor) + title, reference(entry),
))

#let formula-line(body) = block(above: 0.75em, below: 0.75em, par(leading: 0.7em, hanging-indent: 1.5em, body))
#let joint(sign) = box(inset: (x: 0.3em), plain(sign))

#let condition-words = (when: "When ", valid: "Valid where ", premise: "The check presumes ", evidence: "The evidence suffices if ")

#let equation-lines(entry, equation, width) = {
  let shown(nodes) = maths(nodes, width - 7mm)
  if equation.role != "formula" {
    formula-line(text(size: 0.92em, {
      faint(condition-words.at(equation.role))
      shown(equation.formula)
      if equation.numbers != none { faint(", here ") + shown(equation.numbers) }
      faint(": " + equation.result)
    }))
  } else if entry.kind == "requirement" {
    if entry.for_each != "" { formula-line(text(size: 0.92em, faint[For each #code(entry.for_each):])) }
    formula-line(shown(equation.formula))
    if equation.numbers != none { formula-line(shown(equation.numbers)) }
  } else {
    let sign = joint(if entry.has_unit { "=" } else { ":" })
    let steps = (shown(entry.symbol) + sign + shown(equation.formula),)
    if equation.numbers != none { steps.push(sign + shown(equation.numbers)) }
    if entry.result != "varies" {
      // One of several cases over a series gives only its own rows.
      let value = if equation.own_result != "" { equation.own_result } else { entry.result }
      let result = sign + plain(strong(value))
      steps.push(if value.len() < 40 { box(result) } else { result })
    }
    // What does not fit on one line starts each step on a new one.
    context formula-line(if measure(steps.join()).width <= width or equation.numbers == none { steps.join() } else {
      steps.first() + linebreak() + steps.slice(1).join()
    })
  }
}

#let working(entry, width, depth: 0, with-own: true) = {
  if with-own {
    for equation in entry.equations { equation-lines(entry, equation, width) }
    if entry.kind == "table" and entry.equations == () and entry.table_rows == () { note[No row was read.] }
    for row in entry.table_rows {
      let cells = row.cells.enumerate(start: 1).map(((number, (name, value))) => {
        faint(name + " ") + plain(if number == row.cells.len() { strong(value) } else { value })
      })
      formula-line(text(size: 0.92em)[#faint[Row] #cells.join(", ") #faint(row.place)])
    }
    if entry.kind != "requirement" { for reason in entry.reasons { par[Not determined: #reason.] } }
    notes(entry)
  }
  for call in entry.calls {
    let arguments = call.arguments.map(((name, value)) => {
      if value == "varies" { "each " + name } else { name + " = " + value }
    })
    let title = faint(call.title + if arguments != () { ", for " + arguments.join(", ") })
    // Calls within calls must leave room for their formulas.
    let indent = if depth < 5 { 3mm } else { 0mm }
    let body = title-line(title, call) + working(call, width - indent, depth: depth + 1)
    if depth < 5 { block(width: 100%, stroke: (left: hairline), inset: (left: indent, y: 2pt), body) } else { body }
  }
}

#let origin(entry) = {
  if entry.is_from_parts { entry.origin } else if entry.columns != () and entry.evidence != () {
    for file in entry.evidence {
      [#file.name, #file.extent]
      note[#for (name, heading) in file.headings [#name from #heading\; ]SHA-256 #digest(file.sha256)]
    }
  } else if entry.is_given {
    entry.origin
    if entry.written != entry.result and not entry.is_document { faint[ written “#entry.written”] }
    for file in entry.evidence { note[SHA-256 #digest(file.sha256)] }
  } else if entry.is_default {
    [*Default* ]
    for (index, equation) in entry.equations.enumerate() {
      if entry.columns != () [\ #entry.columns.at(index, default: ""): ]
      maths(equation.formula, 62mm)
      if equation.numbers != none { joint("=") + maths(equation.numbers, 62mm) }
    }
    [ #reference(entry)]
    notes(entry)
    working(entry, 62mm, with-own: false)
  } else [*Not given*]
  if entry.obtained != "" { note(entry.obtained) }
}

#let series-table(series) = {
  let is-of-parts = series.rows.any(one => one.part != none)
  let titles = if is-of-parts { ("Part", ..series.columns) } else { series.columns }
  listing(
    (1fr,) * titles.len(), titles,
    ..for one in series.rows {
      let part = if one.part == none { () } else if one.part.is_missing { ([#one.part.id (missing)],) } else {
        (link(label(one.part.anchor + "-calculation"), text(fill: blue, one.part.id)),)
      }
      row(one.cells, ..part, ..one.cells)
    },
  )
  if series.left_out > 0 { note[and #counted(series.left_out, "more row")] }
}

#let inputs(item) = text(size: 0.92em, listing(
  (24mm, 1fr, 27mm, 66mm), ("Symbol", "Input", "Value", "From"), align: (left, left, right, left),
  ..for entry in item.inputs {
    let worked = if entry.is_default { (entry.note, entry.sources.map(one => one.note).sum(default: "")) } else { () }
    let is-tall = entry.calls != () or entry.evidence.len() > 3 or entry.equations.map(one => one.formula.len()).sum(default: 0) > 100
    row(
      (entry.title, entry.path, entry.result, entry.written, entry.origin, entry.obtained, ..worked),
      breakable: is-tall,
      target(entry.anchor) + maths(entry.symbol, 21mm),
      [#entry.title #code(entry.path)], if entry.known { entry.result } else { "–" }, origin(entry),
    )
    if entry.series != none { (table.cell(colspan: 4, inset: (left: 24mm, top: 0pt), series-table(entry.series)),) }
  },
))

#let article(entry, lead: none, pen: none, body) = together(
  stroke: (top: hairline, left: pen), inset: (top: 6pt, bottom: 2pt, left: if pen != none { 2mm } else { 0mm }),
  above: 0.6em, below: 0.6em,
  {
    title-line([#lead *#entry.title* #code(entry.id)], entry)
    pad(left: 4mm, working(entry, text-width - 6mm) + body)
  },
)

#let comparison-lines(comparison) = {
  par({
    [#bar(comparison) #code(comparison.subject) is *#comparison.value* #where(comparison) · required #comparison.limit]
    if comparison.margin != "" [ · margin #comparison.margin]
    if comparison.uncertainty != "" [ #plus-minus(comparison)]
    if comparison.holds == false [ · not met]
  })
  if comparison.contributions != () {
    note[Shares of the squared uncertainty: #comparison.contributions.map(pair => pair.join(" ")).join(", ").]
  }
}

#let requirement(one) = article(one.entry, lead: standing(one, gap: [ ]), pen: if counts-as-failed(one) { 2pt + red }, {
  for comparison in one.comparisons { comparison-lines(comparison) }
  if one.uncertainty == "not_propagated" { note[The uncertainty could not be propagated in full to this requirement.] }
  for line in remarks(one) { par(line) }
  if one.rests_on != () {
    let sources = one.rests_on.map(source => [#linked(source.anchor, text(fill: blue, source.title)) #mark(source.basis)])
    note[Rests on #sources.join(", ")]
  }
})

#let calculation(item) = {
  pagebreak(weak: true)
  [#heading[Calculation for #item.id]#label(item.anchor + "-calculation")]
  [== Inputs]
  inputs(item)
  if item.values != () [== Values]
  for entry in item.values { article(entry, none) }
  [== Requirements]
  for one in requirements-of.at(item.id) { requirement(one) }
}
