// Typeset boxes to maths that wraps within a given width.

#import "style.typ": blue, linked

// The nodes come parts first, each as kind, text and number of parts.
#let tree(nodes) = {
  let stack = ()
  for (kind, text, count) in nodes {
    let parts = ()
    for _ in range(count) { parts.push(stack.pop()) }
    stack.push((
      kind: kind, text: text, parts: parts.rev(),
      is-tall: kind in ("fraction", "root", "limits") or parts.any(part => part.is-tall),
      storeys: int(kind == "fraction") + calc.max(0, ..parts.map(part => part.storeys)),
      depth: 1 + calc.max(0, ..parts.map(part => part.depth)),
    ))
  }
  stack.first()
}

#let leaf(kind, text) = (kind: kind, text: text, parts: (), is-tall: false, storeys: 0, depth: 1)
// The maths font hangs its root sign below the line, which spoils MPa√m.
#let fonts = ((name: "Libertinus Serif", covers: regex("√")), "New Computer Modern", "Libertinus Serif")
#let plain(body) = text(font: fonts, body)

#let element(node) = {
  let (kind, text: written) = node
  let parts = ()
  for part in node.parts { parts.push(element(part)) }
  if kind == "row" { parts.sum(default: []) }
  else if kind == "link" { linked(written, text(fill: blue, parts.first())) }
  else if kind == "fraction" {
    // Stacked bars of one length would not show which division comes first.
    math.frac(..node.parts.zip(parts).map(((part, body)) => {
      if part.kind == "fraction" { $lr((#body))$.body } else { body }
    }))
  }
  else if kind == "power" { math.attach(parts.at(0), tr: parts.at(1)) }
  else if kind == "index" { math.attach(parts.at(0), br: parts.at(1)) }
  else if kind == "limits" { math.attach($integral$.body, br: parts.at(1), tr: parts.at(2)) }
  else if kind == "root" { math.sqrt(parts.first()) }
  else if kind == "brackets" { if node.is-tall { $lr((#parts.first()))$.body } else { plain("(") + parts.first() + plain(")") } }
  else if kind == "bars" { math.abs(parts.first()) }
  else if kind == "word" { h(0.4em) + plain(strong(written)) + h(0.4em) }
  else if kind == "operator" {
    let (before, after) = if written == "," { (0em, 0.25em) } else if written in "{}" { (0em, 0em) } else { (0.22em, 0.22em) }
    h(before) + math.class("normal", symbol(written)) + h(after)
  }
  else if kind == "symbol" and written.clusters().len() == 1 { $#symbol(written)$.body }
  else if kind == "symbol" { plain(text(style: "italic", written)) }
  else { plain(written) }
}

// The edges follow the ink, so that tall formulas push their lines apart.
#let set-out(node) = box({
  set text(top-edge: "bounds", bottom-edge: "bounds")
  math.equation(math.display(element(node)))
})

// The same, written on a line, for what is too wide or too deep to be set in one piece.
#let unfolded(node) = {
  let (kind, parts) = node
  let sign(text) = (leaf("function", text),)
  let closed(part) = {
    while part.kind == "row" and part.parts.len() == 1 { part = part.parts.first() }
    if part.parts == () or part.kind == "brackets" { (part,) } else { sign("(") + (part,) + sign(")") }
  }
  if kind == "brackets" { sign("(") + parts + sign(")") }
  else if kind == "bars" { sign("|") + parts + sign("|") }
  else if kind == "root" { sign("sqrt(") + parts + sign(")") }
  else if kind == "fraction" { sign("(") + closed(parts.at(0)) + (leaf("operator", "/"),) + closed(parts.at(1)) + sign(")") }
  else if kind == "power" { (parts.at(0),) + sign("^") + closed(parts.at(1)) }
  else if kind == "index" { (parts.at(0),) + sign("_") + (parts.at(1),) }
  else if kind == "limits" { sign("∫ from ") + closed(parts.at(1)) + sign(" to ") + closed(parts.at(2)) + sign(" of ") }
  else if parts != () { parts }
  else { node.text.clusters().chunks(3).map(letters => leaf("unit", letters.join())) }
}

#let fits(node, width) = {
  if node.parts == () and node.text.clusters().len() <= 3 { return true }
  if node.depth > 24 or node.storeys > 4 { return false }
  let size = measure(set-out(node))
  size.width <= width and size.height <= 40mm
}

#let maths(nodes, width) = context {
  // Each group is what stands between two outer operators. A line breaks between groups.
  let groups = ((),)
  let waiting = (tree(nodes),)
  while waiting.len() > 0 {
    let node = waiting.pop()
    let is-outer = node.kind == "row" or (node.kind == "brackets" and not node.is-tall)
    if is-outer or not fits(node, width) {
      waiting += unfolded(node).rev()
    } else if node.kind == "word" or (node.kind == "operator" and node.text not in ",}") {
      groups.push((node,))
    } else {
      groups.last().push(node)
      if node.kind == "operator" and node.text == "," { groups.push(()) }
    }
  }
  for group in groups.filter(group => group != ()) {
    let whole = set-out((..leaf("row", ""), parts: group))
    if measure(whole).width <= width { whole } else { group.map(set-out).join() }
  }
}
