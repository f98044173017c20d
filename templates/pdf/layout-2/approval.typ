// The pages that an approval has before its annex.

#import "style.typ": *
#import "results.typ": decision-rule, deviated, deviations, out-of-scope, qualifying, without-uncertainty

#let approval = data.approval
#let applicable = data.requirements.filter(one => one.status != "not_applicable" and not one.advisory)
#let passed = count(applicable, "pass")
#let conforms = passed > 0 and passed == applicable.len() and missing-parts == ()
#let title = if deviated == () { "Approval" } else { "Approval with " + counted(deviated.len(), "deviation") }

// Conformity is claimed for what passes and for nothing else, whatever was granted.
#let statement = {
  let total = applicable.len()
  if conforms [
    *The items assessed conform to the requirements in scope* of the standards and editions named
    here. #if total == 1 [The one result passes.] else [All #total results pass.]
  ] else {
    let failed = count(applicable, "fail")
    strong(if failed > 0 [The items assessed do not conform to all the requirements in scope.]
      else [The items assessed are not shown to conform to all the requirements in scope.])
    [ Conformity is stated only for the results that pass: #passed of #total. It is not stated for the rest: ]
    let rest = statuses.filter(status => status != "pass" and count(applicable, status) > 0)
      .map(status => str(count(applicable, status)) + " " + words(status))
    if missing-parts != () { rest.push(counted(missing-parts.len(), "missing part")) }
    rest.join(", ")
    [.]
    let uncovered = applicable.filter(one => one.status != "pass" and one.deviation == none).len()
    if uncovered > 0 [ *No deviation covers #uncovered of them.*]
    if deviated != () [ A deviation is a concession: it does not make a requirement conform.]
  }
  let others = count(data.requirements, "not_applicable")
  if others > 0 [ Not applicable: #others more.]
  let own = applicable.filter(one => one.stated_limits != ()).len()
  if own > 0 [ *#counted(own, "result") #if own == 1 [rests] else [rest] on #"the applicant's limits".*]
  let advice = data.requirements.filter(one => one.advisory and one.status != "not_applicable").len()
  if advice > 0 [ Advice (#advice) is not counted.]
}

#let standards = {
  let found = (:)
  for item in data.items {
    for one in item.standards {
      let key = repr((one.id, one.edition, one.revision))
      found.insert(key, (..one, items: found.at(key, default: (items: ())).items + (item.id,)))
    }
  }
  found.values()
}

#let standards-table = listing(
  (1.3fr, 1.3fr, 3fr, 1.3fr), ("Standard", "Edition", "Title", "Items"),
  ..for one in standards {
    let items = if one.items.len() == data.items.len() { "all" } else { one.items.join(", ") }
    row((one.name, one.title, items), strong(one.name), edition(one), one.title, items)
  },
)

#let items-assessed = data.items.map(item => {
  if item.description == "" { item.id } else { item.id + " (" + item.description + ")" }
}).join(if data.tree == () { ", " } else { "; " })

#let part(title) = block(above: 1.3em, below: 0.7em, sticky: true, text(size: 1.2em, strong(title)))

#let qualification-nouns = (
  limits: "limit that the applicant set", cautions: "caution", advice: "point of advice not met",
  unassessed: "list of data not assessed",
)
#let left-over(kind, number) = {
  let (first, ..rest) = qualification-nouns.at(kind).split(" ")
  strong((counted(number, "further " + first), ..rest).join(" ") + ": see the particulars.")
}

// Up to `most` of each kind, and the number of those that are left out.
#let qualifications(most, fitted) = for kind in qualification-nouns.keys() {
  let lines = data.qualifications.at(kind)
  lines.slice(0, calc.min(most, lines.len())).map(line => fitted(line, 260))
  if lines.len() > most { (left-over(kind, lines.len() - most),) }
}

#let deviation-line(one, fitted) = {
  let value = if one.governing != none and one.deviation.covers != "" [ at #fitted(one.governing.value, 30)]
  [#fitted(one.item, 30): #fitted(one.id, 60), *#words(one.status)*#value (#fitted(one.deviation.reference, 30))]
}

// `brevity` 1 shortens long texts. 2 also names the standards and the deviations without tables.
// `most` is how many qualifications of each kind are set out.
#let first-page(brevity, most) = {
  let fitted(text, most) = if brevity == 0 { text } else { shortened(text, most) }
  grid(
    columns: (1fr, auto), column-gutter: 6mm,
    {
      text(size: 1.2em, faint(fitted(approval.issuer, 160)))
      block(above: 1em, text(size: 2.3em, strong(title)))
    },
    if given.has_logo { box(width: 45mm, height: 20mm, align(right, context {
      let logo = image.with(read("/logo", encoding: none), alt: "Logo of the issuer")
      if measure(logo(height: 20mm)).width > 45mm { logo(width: 45mm) } else { logo(height: 20mm) }
    })) },
  )
  line(length: 100%, stroke: 1.2pt + ink)
  let described = (..if "name" in product { (("Name", product.name),) }, ..product-facts)
  facts(
    ("Number", strong(fitted(approval.number, 100))), ("Date of issue", approval.date),
    ("Issued by", fitted(approval.by, 160)),
    ..(if brevity == 2 { described.slice(0, calc.min(6, described.len())) } else { described })
      .map(((name, value)) => (fitted(name, 40), fitted(value, 160))),
    ("Items assessed", fitted(items-assessed, 240)),
  )
  part[Statement of conformity]
  let (pen, fill) = colours(if conforms { "pass" } else { "undetermined" })
  block(width: 100%, fill: fill, stroke: (left: 2pt + pen), inset: 8pt, {
    par(statement)
    let (not_given, not_propagated) = data.decision
    par({
      decision-rule
      let has-any = data.requirements.any(one => one.uncertainty in ("propagated", "not_propagated"))
      if not_given != () [
        No uncertainty was given for #if has-any { counted(not_given.len(), "result") } else [any result].
      ]
      if not_propagated != () [ It could not be propagated in full to #counted(not_propagated.len(), "result").]
    })
    context par[
      This statement relates only to the items assessed, as the dossier describes them, and to the
      results listed in the annex, from page #locate(<annex>).page(). Its scope, and the rules that
      nobody has confirmed against the standard's text (#data.unconfirmed.len()), follow from page
      #locate(<scope>).page().
    ]
  })
  part[What was checked]
  let scopes = data.qualifications.scope
  let room = calc.max(most, 12)
  list(
    ..scopes.slice(0, calc.min(room, scopes.len())).map(line => fitted(line, 400)),
    ..if scopes.len() > room { (strong[#counted(scopes.len() - room, "further check"): see the particulars.],) },
  )
  if qualifying != () {
    part[What qualifies this approval]
    block(width: 100%, fill: amber-wash, stroke: (left: 2pt + amber), inset: 8pt, list(..qualifications(most, fitted)))
  }
  part[Deviations]
  if deviated == () [None.] else if brevity < 2 { deviations(most: if brevity == 1 { 120 }) } else {
    deviated.map(one => deviation-line(one, fitted)).join("; ") + [.]
  }
  part[Standards and editions]
  if brevity < 2 { standards-table } else { standards.map(one => one.name + ", edition " + one.edition).join("; ") + "." }
  if brevity > 0 { note[This page is abridged to fit. The particulars follow in full.] }
}

#let front() = {
  // The qualifications and deviations must stand on the first page, so it gives way until they do.
  context {
    let all = qualifying.len() + data.qualifications.scope.len()
    let ways = (
      (1em, 0, all), (0.9em, 0, all), (0.9em, 1, all), (0.8em, 1, all), (0.9em, 2, all), (0.8em, 2, all),
      (0.8em, 2, 8), (0.8em, 2, 4), (0.75em, 2, 2), (0.75em, 2, 1),
    )
    let page((size, brevity, most)) = text(size: size, first-page(brevity, most))
    let way = ways.find(way => measure(page(way), width: text-width).height < 252mm)
    if way == none { way = ways.last() }
    page(way)
    pagebreak()
    if way.at(1) > 0 {
      [= Particulars]
      facts(
        ("Number", approval.number), ("Issuer", approval.issuer), ("Issued by", approval.by),
        ("Name", product-name), ..product-facts,
        ("Items assessed", items-assessed),
      )
      part[What was checked] + list(..data.qualifications.scope)
      if qualifying != () { part[What qualifies this approval] + list(..qualifying) }
      if deviated != () { part[Deviations] + deviations() }
      part[Standards and editions] + standards-table
    }
  }
  outline(depth: 1)
  [= Scope <scope>]
  listing(
    (1fr, 2fr, 1fr), ("Item", "Checked for", "Requirements in scope"), align: (left, left, right),
    ..for item in data.items {
      let check = if item.check_title != "" { item.check_title } else { item.standards.map(one => one.name).join(", ") }
      row((item.id, check), item.id, check, str(requirements-of.at(item.id).len()))
    },
  )
  [== Out of scope]
  out-of-scope(3)
  if data.decision.not_given + data.decision.not_propagated != () {
    [== Decided without an uncertainty]
    without-uncertainty()
  }
  [= Rules that nobody has confirmed]
  par(data.confirmations)
  if data.unconfirmed != () {
    par[Nobody has confirmed the following. They rest on the sources that the annex names for them.]
    text(size: 0.92em, listing(
      (3fr, 2fr, 1.7fr), ("Rule", "Id", "Standard, clause"),
      ..for rule in data.unconfirmed {
        row(
          (rule.title, rule.id, rule.clause),
          [#linked(rule.anchor, text(fill: blue, rule.title)) #rule.marks.map(mark).join(" ")],
          code(rule.id), rule.standard + if rule.clause != "" { ", " + clause(rule) },
        )
      },
    ))
  }
  [= Record]
  par[
    The record embedded in this file holds the dossier, its evidence, the rules and the result.
    #code[railnorm verify] checks it, and that these pages belong to it. A printed copy does not carry it.
  ]
  facts(
    ("Record, SHA-256", digest(approval.record_sha256)),
    ("Dossier, SHA-256", digest(data.sha256)), ("Engine", data.engine),
  )
}
