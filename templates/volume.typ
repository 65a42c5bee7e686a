// The book: title, colophon, contents, explanation and tables. A proof has the tables alone.

#import "style.typ": *
#import "tables.typ": table-page
#import "figures.typ": plotted, zones
#import "formulas.typ": *

#let f = << f | typst >>
#let accuracy = [<< markup.accuracy[f.kind] >>]

#show: document-style.with(size: calc.min(1.05, (paper-width - doc.gutter * 1mm) / 180mm) * if doc.language == "zh" { 10.5pt } else { 10pt })
#set page(numbering: "1", footer: none)

<% if proof %>
<% for part in parts %><% for page in part.pages %>
#counter(page).update(<< page.number >>)
#table-page(<< page | typst >>, level: 1, foot: [<< markup.proof >>])
<% endfor %><% endfor %>
<% else %>
<% include "how-to.typ" %>

#let blank = page(header: none)[]
#let to-recto = { set page(header: none); pagebreak(weak: true, to: "odd") }
#let display(size, body) = {
  set par(justify: false, leading: 0.7em)
  text(size: size, hyphenate: false, breakable(body))
}
// A page that must hold all of its content.
#let leaf(body) = page(header: none, layout(area => {
  let body = block(width: area.width, body)
  assert(measure(body).height <= area.height, message: "the title page or its back overflows: shorten the title or imprint")
  block(height: area.height, width: area.width, body.body)
}))

#set page(numbering: "i", margin: (..margins, inside: margins.inside + 5mm, outside: margins.outside + 6mm))

#leaf(align(center, {
  v(2fr)
  display(if f.title.len() > 120 { 17pt } else { 23pt }, strong(f.title))
  v(7mm)
  line(length: 30%, stroke: rule)
  v(5mm)
  display(11pt, f.grid)
  if f.original != none {
    v(10mm)
    display(13pt, t.reconstruction)
  }
  v(5fr)
  if f.publisher != none { block(display(13pt, f.publisher)) }
  if f.date != none { block(display(10pt, f.date)) }
  v(1fr)
}))

#leaf[
  #set text(size: 8.8pt)
  #v(1fr)
  <% if f.original %><< markup.colophon.reconstruction >>

  << markup.colophon[f.kind] >>
  <% endif %>

  #accuracy

  << markup.colophon.made >>

  #if f.imprint != none { par(justify: false, breakable(f.imprint)) }
]

#{
  show outline.entry.where(level: 1): set block(above: 1.3em)
  v(18mm)
  heading(outlined: false, bookmarked: true, t.contents)
  outline(title: none, depth: 2, indent: 1.5em)
}

#to-recto
<% if not f.original %>#{ set page(margin: margins); how-to-pages }<% endif %>
<% if f.keeps_page_numbers %>
#set page(numbering: "1")
#counter(page).update(1)
<% endif %>
#[
  #set page(header: context if here().page() <= locate(<end-of-explanation>).page() {
    set text(size: 9pt)
    let number = counter(page).display()
    if calc.even(here().page()) [#number #h(1fr) #t.explanation.title] else [#t.explanation.title #h(1fr) #number]
  })
  #show heading.where(level: 2): set heading(numbering: (.., section) => [§#section])
  #show: keep-leads
  #heading(t.explanation.title)

<< explanation >>

  #metadata(none) <end-of-explanation>
<% if f.keeps_page_numbers %>
  // The tables keep the original's page numbers, so blank pages fill any gap before them. These come
  // from column breaks: a page break that appears late would have Typst set every table again.
  #context {
    let free = << parts[0].half_title >> - 1 - counter(page).at(<end-of-explanation>).first()
    assert(free >= 0, message: "the explanation runs into the tables: raise first_table_page, or use larger paper")
    for _ in range(free) { colbreak() + block() }
  }
<% endif %>
]

<% if not f.keeps_page_numbers %>
#to-recto
#set page(numbering: "1")
<% endif %>

<% for part in parts %>
#to-recto
#counter(page).update(<< part.half_title >>)
#leaf(align(center, {
  show heading: it => display(20pt, it.body)
  v(1fr)
  heading(<< part.name | typst >>)
  v(6mm)
  display(10pt, f.grid)
  v(10mm)
  block(width: 80%, align(left, text(size: 9pt)[<< markup.half_title[f.kind ~ "-" ~ part.number] >>]))
  v(2fr)
}))
<% for page in part.pages %>
#table-page(<< page | typst >>)
<%- endfor %>
<% endfor %>

<% if f.original %>#{ set page(margin: margins); how-to-pages }<% endif %>
#context for _ in range(calc.rem-euclid(-query(<page-of-tables>).last().location().page()<% if f.original %> - 2<% endif %>, f.signature)) { blank }
<% endif %>
