// The summary, each item's results, and the scope.

#import "style.typ": *

#let where(comparison) = if comparison.place != "" {
  "at " + comparison.place
  if comparison.rows_failing > 1 { ", the worst of " + str(comparison.rows_failing) + " rows" }
}

// Every qualification but the scope, the weightiest first.
#let qualifying = ("limits", "cautions", "advice", "unassessed").map(kind => data.qualifications.at(kind)).flatten()

#let covered(deviation) = deviation.covers + if deviation.value != "" { ". Conceded: " + deviation.value }

#let remarks(requirement) = {
  let lines = requirement.reasons
  if requirement.to_add != () { lines.insert(0, [Add #requirement.to_add.map(code).join(", ")]) }
  lines += requirement.stated_limits.map(limit => text(fill: amber, capitalised(limit)))
  lines += requirement.remarks + requirement.would_pass
  let deviation = requirement.deviation
  if deviation != none {
    lines.push[*Deviation #deviation.reference*, granted by #deviation.granted_by on #deviation.date: #deviation.reason]
    if deviation.covers != "" { lines.push[It covers: #covered(deviation)] }
  }
  lines
}

// The whole product, its parts under it, and then any items that stand beside it.
#let product-tree() = {
  let items = data.tree.map(((id, verdict)) => (..all-items.find(item => item.id == id), verdict: verdict))
  let last-part = items.filter(item => item.part != "").last(default: none)
  let shown = (("kind", "Kind"), ("serial", "Serial number"), ("heat", "Heat"))
    .filter(((key, _)) => items.any(item => item.at(key) != ""))
  listing(
    (1fr, ..shown.map(_ => 1fr), 28mm), ("Item", ..shown.map(pair => pair.last()), "Verdict"),
    ..for item in items {
      let branch = if item.part != "" { code(if item.id == last-part.id { "└─ " } else { "├─ " }) }
      let name = if item.is_missing { strong(item.id) } else { link(label(item.anchor), text(fill: blue, strong(item.id))) }
      let texts = shown.map(((key, _)) => item.at(key))
      row((item.id, ..texts), [#branch#name], ..texts, badge(if item.is_missing { "missing" } else { item.verdict }))
    },
  )
  for line in data.qualifications.missing {
    block(width: 100%, fill: amber-wash, stroke: (left: 2pt + amber), inset: 6pt, line)
  }
}

#let summary() = {
  let always = ("pass", "fail", "undetermined", "not_applicable")
  let shown = ("pass", "conditional_pass", "conditional_fail", "fail", "undetermined", "not_applicable")
    .filter(status => status in always or count(data.requirements, status) > 0)
  let titles = (conditional_pass: "Cond. pass", conditional_fail: "Cond. fail", undetermined: "Undeter\u{ad}mined")
  listing(
    (1fr, 1.5fr, 1.4fr, ..shown.map(status => if status in ("undetermined", "not_applicable") { 18mm } else { 12mm }), auto),
    ("Item", "Standard", "Edition", ..shown.map(one => titles.at(one, default: capitalised(words(one)))), "Result"),
    align: (left, left, left, ..shown.map(_ => right), left),
    ..for item in data.items {
      for (index, standard) in item.standards.enumerate() {
        let own = requirements-of.at(item.id).filter(one => one.standard == standard.id)
        row(
          (item.id, standard.name, standard.edition),
          if index == 0 { link(label(item.anchor), text(fill: blue, strong(item.id))) },
          standard.name, edition(standard),
          ..shown.map(status => count(own, status)).map(n => if n == 0 { "–" } else { str(n) }),
          badge(standard.verdict),
        )
      }
    },
  )
  note[
    #data.confirmations The remaining rules rest on the sources that they name. The verdict holds for the
    listed requirements only: see #link(<scope>, text(fill: blue)[what is out of scope]) and
    #link(<reading>, text(fill: blue)[how to read the marks]).
  ]
}

#let decision-rule = [*Decision rule: #words(data.decision.rule).* #data.decision.statement]

#let without-uncertainty() = {
  for (key, lead) in (
    not_given: "No uncertainty was given for",
    not_propagated: "The uncertainty could not be propagated in full to",
  ) {
    let names = data.decision.at(key)
    if names != () { note[*#lead #counted(names.len(), "requirement"):* #names.join("; ").] }
  }
}

#let deviated = data.requirements.filter(one => one.deviation != none)

#let deviations(most: none) = listing(
  (1.5fr, 2.3fr, auto, 2.7fr, 2.3fr, 2fr), ("Item", "Requirement", "Status", "Value covered", "Reason", "Granted"),
  ..for one in deviated {
    let (reason, reference, granted_by, date) = one.deviation
    let fitted(text) = if most == none { text } else { shortened(text, most) }
    row(
      (one.item, one.entry.title, covered(one.deviation), reason, reference, granted_by),
      one.item,
      [#linked(one.entry.anchor, text(fill: blue, one.entry.title)) \ #faint[#one.entry.standard, #clause(one.entry)]],
      badge(one.status), fitted(covered(one.deviation)), fitted(reason),
      [*#reference* \ #granted_by, #box(date)],
    )
  },
)

#let result-columns = (1fr, 18mm, 20mm, 31mm, 20mm, 17mm, 28mm)
#let result-align = (left, left, right, left, right, left, left)

// The cells of the value, the limit, the margin and the bar.
#let measured(shown, is-stressed) = if shown == none { (none,) * 4 } else {
  let number(body) = if is-stressed { text(fill: red, strong(body)) } else { body }
  let margin = number(shown.margin)
  if shown.uncertainty != "" { margin += linebreak() + faint(plus-minus(shown)) }
  (number(shown.value), shown.limit, margin, bar(shown))
}

// The rows of a requirement with for_each, in the columns of the table of results.
#let named-rows(one) = {
  let subjects = one.rows.filter(row => row.comparison != none).map(row => row.comparison.subject).dedup()
  for row in one.rows {
    let is-stressed = is-failed(row.status) and not one.advisory
    let cell = table.cell.with(fill: if is-stressed { red-wash }, breakable: row.label.len() > 400, inset: (y: 0.3em))
    let subject = if subjects.len() > 1 and row.comparison != none [ #code(row.comparison.subject)]
    let status = if one.advisory { faint(words(row.status)) } else { badge(row.status) }
    (cell(colspan: 2, pad(left: 4mm)[#row.label#subject]),)
    (..measured(row.comparison, is-stressed), status).map(body => cell([#body]))
  }
  if one.rows_left_out != "" { (table.cell(colspan: 7, pad(left: 4mm, faint(one.rows_left_out))),) }
}

#let result-rows(one) = {
  let shown = one.governing
  let lines = remarks(one)
  if shown != none and shown.place != "" and is-failed(one.status) { lines.insert(0, where(shown)) }
  let fill = if counts-as-failed(one) { red-wash }
  let pen = if one.status == "not_applicable" { grey } else { blue }
  let marks = if one.entry.is_primary { ("primary", ..one.marks) } else { one.marks }
  // One cell holds the row and its remarks, so that a page break does not part them.
  let body = grid(
    columns: result-columns, align: result-align, inset: cell-inset,
    [#linked(one.entry.anchor, text(fill: pen, one.entry.title)) #marks.map(mark).join(" ")],
    clause(one.entry), ..measured(shown, counts-as-failed(one)), standing(one),
    ..if lines != () {
      let body = text(size: 0.92em, lines.map(line => [#line]).join(linebreak()))
      (grid.cell(colspan: 7, inset: (left: 4mm, top: 1pt), body),)
    },
  )
  (table.cell(colspan: 7, inset: 0pt, fill: fill, together(body)), ..named-rows(one))
}

#let results(item) = {
  [#heading[#item.id#if item.check_title != "" { faint[ · #item.check_title] } #badge(item.verdict)]#label(item.anchor)]
  if item.part != "" { block(sticky: true, faint(item.description)) }
  if item.is_whole { block(sticky: true, faint[The rules on the whole product. Each part has its own results.]) }
  for caution in item.cautions {
    block(width: 100%, fill: amber-wash, stroke: (left: 2pt + amber), inset: 6pt)[*Caution.* #caution]
  }
  if item.unassessed != () { note[*Given, but not assessed:* #item.unassessed.map(code).join(", ")] }
  set text(size: 0.92em)
  listing(
    result-columns,
    ("Requirement", "Clause", "Value", "Limit", "Margin", "", "Status"),
    align: result-align,
    ..for standard in item.standards {
      let title = [*#standard.name, edition #standard.edition* #faint[#if standard.period != "" [(#standard.period) ]#standard.title · #standard.coverage#if standard.elsewhere_note != "" [, #standard.elsewhere_note]]]
      let cell = table.cell(colspan: 7, fill: wash, title)
      (if standard.title.len() + standard.name.len() > 400 { cell } else { table.header(level: 2, cell) },)
      for one in requirements-of.at(item.id) { if one.standard == standard.id { result-rows(one) } }
    },
  )
  for plot in item.figures {
    let drawing = plot.svg.replace("font-size=\"12\" font-family=\"sans-serif\"", "font-size=\"14\" font-family=\"Libertinus Serif\"")
    let picture = image(bytes(drawing), format: "svg", width: 160mm, alt: plot.title)
    context block(width: 100%, above: 1.5em, sticky: true, align(center, {
      if measure(picture).height > 200mm { image(bytes(drawing), format: "svg", height: 200mm) } else { picture }
    }))
    together(align(center)[*#plot.title*, item #item.id. #plot.caption])
  }
}

#let out-of-scope(level) = for ids in data.scopes {
  let item = data.items.find(item => item.id == ids.first())
  if data.scopes.len() > 1 { heading(level: level, outlined: false, ids.join(", ")) }
  let points = ()
  for standard in item.standards {
    if standard.not_assessed != () {
      let titles = standard.not_assessed.map(((title, clause)) => title + " (" + clause + ")")
      points.push[*#standard.name, left out of this check:* #titles.join("; ").]
    }
    if standard.not_covered != () {
      points.push[*#standard.name, not in the rule file:* #list(..standard.not_covered)]
    }
  }
  if item.referred_to != () { points.push[*Used for values only:* #item.referred_to.join("; ").] }
  list(..points, ..item.out_of_scope, [Every other standard, and whether the dossier's data are true.])
}

#let evidence() = if data.items.any(item => item.evidence != ()) {
  [= Evidence]
  text(size: 0.92em, listing(
    (1fr, 2fr, 2fr, 58mm), ("Item", "File", "Field", "SHA-256"),
    ..for item in data.items {
      for file in item.evidence {
        let paths = file.paths.join(", ")
        let name = [#file.name#if file.is_document [\ #faint[a document: its content is not assessed]]]
        row((item.id, file.name, paths), item.id, name, code(paths), digest(file.sha256))
      }
    },
  ))
}

#let reading() = {
  [= Sources and marks <reading>]
  for (index, work) in data.works.enumerate(start: 1) {
    par(hanging-indent: 1.5em)[#target("work" + str(index))\[#index\] #work]
  }
  v(0.5em)
  facts(
    (mark("primary"), [
      The rule is taken from the law or the standard itself, and not from a work that reports it.
      The values that it uses name their own sources.
    ]),
    (mark("corrected"), [The source misprints the rule. The note says how it was put right.]),
    (mark("reconstructed"), [The source is illegible or incomplete here, and the rule was derived.]),
    (mark("unconfirmed"), [No source at hand gives the rule for this edition.]),
    ("†", [No source at hand confirms the clause number.]),
    ("Advice", [A source only recommends it. Its status is in no count and no verdict.]),
    ("The applicant's limit", [The dossier itself sets or moves the limit. The line below the result says how.]),
    ("Margin", [
      The distance to the nearest limit, negative outside it. For a series, that of its worst row.
      After ± stands its expanded uncertainty. In a bar, the band is what is permitted and the
      pointer is the value.
    ]),
    ("Numbers", [
      Statuses follow exact arithmetic on the numbers as written. Printed numbers are rounded, but
      never so far that a value looks equal to a limit that it differs from.
    ]),
    ("[U+…]", [A character that the fonts lack, by its Unicode number.]),
  )
  v(0.8em)
  line(length: 100%, stroke: hairline)
  note[Assessed by #data.engine from #data.dossier, SHA-256 #digest(data.sha256)]
}
