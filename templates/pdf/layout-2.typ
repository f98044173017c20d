// Layout 2: the report, or an approval with the report as its annex.
// Approvals are verified by typesetting them again. Once released, this file and layout-2/ must
// not change: copy them to the next number.

#import "layout-2/style.typ": *
#import "layout-2/results.typ": *
#import "layout-2/calculation.typ": calculation

#let approval = data.approval
#let running-title = if approval == none {
  "Assessment report · " + shortened(product.id, 50)
} else {
  "Approval " + shortened(approval.number, 36) + " · " + approval.date + " · " + shortened(product.id, 30)
}

#set document(title: running-title, author: if approval == none { () } else { approval.issuer })
#set text(font: "Libertinus Serif", size: 10pt, fill: ink, lang: "en", ligatures: false, hyphenate: false)
#set par(leading: 0.5em, spacing: 0.75em)
#set list(spacing: 0.6em)
#set page(paper: "a4", margin: (x: 17mm, top: 18mm, bottom: 21mm), footer: context text(size: 8.5pt, faint(grid(
  columns: (1fr, auto), column-gutter: 5mm,
  running-title, [page #counter(page).display() of #counter(page).final().first()],
))))
#show heading: set block(above: 1.5em, below: 0.75em)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): set text(size: 11pt)
// An empty box lets a line break inside a word that could overrun its column.
#show regex("[^ \n]{19,}"): word => {
  // After a dot or the like where there is one, though not at a decimal point.
  let parts = word.text.matches(regex("(?:[^._/-]|\\.\\d)+[._/-]*|[._/-]+")).map(part => part.text.clusters())
  parts.map(part => part.chunks(if part.len() > 16 { 6 } else { 16 }).map(array.join)).flatten().join(box())
}

#for (number, (name, kind)) in given.attachments.enumerate() {
  let content = read("/attachment-" + str(number), encoding: none)
  pdf.attach("/" + name, content, relationship: "source", mime-type: kind, description: name)
}

#if approval == none {
  let (pen, fill) = colours(data.verdict)
  grid(
    columns: (1fr, 58mm), column-gutter: 8mm,
    {
      faint(upper[Assessment report])
      block(above: 0.9em, below: 1.1em, text(size: 19pt, strong(product-name)))
      facts(..product-facts)
    },
    block(width: 100%, fill: fill, stroke: 1.2pt + pen, radius: 3pt, inset: 9pt, text(fill: pen, {
      [Verdict]
      block(text(size: 17pt, strong(upper(words(data.verdict)))))
      statuses.filter(status => count(data.requirements, status) > 0)
        .map(status => box[#count(data.requirements, status) #words(status)]).join(", ")
      if missing-parts != () [\ #counted(missing-parts.len(), "part") missing]
    })),
  )
  line(length: 100%, stroke: 1.2pt + ink)
  if data.tree != () {
    [= Product and parts]
    product-tree()
  }
  [= Summary]
  summary()
  [== What qualifies this result]
  list(..data.qualifications.scope, ..qualifying)
  if deviated != () {
    [== Deviations]
    deviations()
  }
  par(decision-rule)
  without-uncertainty()
  outline(depth: 1)
} else {
  import "layout-2/approval.typ": front
  front()
  pagebreak()
  [= Annex: results and calculation <annex>]
  if data.tree != () { product-tree() }
  summary()
}

#for item in data.items { results(item) }
#if approval == none {
  [= Out of scope <scope>]
  out-of-scope(2)
}
#for item in data.items { calculation(item) }
#evidence()
#reading()
