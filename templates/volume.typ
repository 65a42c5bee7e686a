// zonetab format = 2
// The book: title, colophon, foreword, contents, how to use it, explanation and tables. Sample pages
// have the tables alone.

#import "style.typ": *
#import "matter.typ": *
#import "tables.typ": table-page
#import "figures.typ": plotted, zones
#import "formulas.typ": *
#import "clauses.typ": book, clause

#let accuracy = parbreak() + { show " = ": "\u{a0}=\u{a0}"; [<< markup.accuracy[book.kind] >>] }
// For our own text. The publisher's stands as typed.
#let ours = if book.decimal_comma { with-commas } else { body => body }
#let title = if book.has_own_title { book.title } else { ours(book.title) }

#show: document-style.with(size: body-size)
#set page(numbering: "1", footer: none)

<% if book.is_sample %>
<% for part in parts %><% for page in part.pages %>
#counter(page).update(<< page.number >>)
#table-page(<< page | typst >>, level: 1, foot: ours[<< markup.sample_pages_footer >>])
<% endfor %><% endfor %>
<% else %>
<% include "how-to.typ" %>

#let chapter(body) = { set page(header: text-head); running-text(body) }
#let how-to = { set page(header: text-head, margin: margins); ours(how-to-pages) }

#set page(numbering: "i", margin: text-margins)
// A word alone on a paragraph's last line is worth looser lines to avoid.
#set text(costs: (runt: 1000%))

#leaf(align(center, {
  v(2fr)
  display(title-size(book.title), strong(title))
  v(zoom * 7mm)
  line(length: 30%, stroke: rule)
  v(zoom * 5mm)
  display(11, ours(by-sentence(book.grid_and_range)))
  if book.original != none {
    v(zoom * 10mm)
    display(13, t.reconstruction)
    if book.credit != none { display(10.5, book.credit) }
  }
  if book.edition_statement != none {
    v(zoom * 6mm)
    display(12, book.edition_statement)
  }
  if book.authors != () {
    v(zoom * 14mm)
    display(13, names(book.authors))
  }
  v(5fr)
  logo
  if book.publisher != none { display(13, book.publisher) }
  if book.date != none { display(10, book.date) }
  v(1fr)
}))

#leaf[
  #set text(size: 8.8 * unit)
  #v(1fr)
  #par(justify: false, breakable(strong(title) + linebreak() + ours(by-sentence(book.grid_and_range))))

  <% if book.original %><< markup.colophon.reconstruction >>

  << markup.colophon[book.kind] >>
  <% endif %>

  #ours(accuracy + parbreak())

  << markup.colophon.made >>

  #if book.imprint != none { par(justify: false, breakable(book.imprint)) }
]

#if book.foreword != () {
  chapter({
    v(zoom * 18mm)
    heading(outlined: false, bookmarked: true, t.matter.foreword)
    for paragraph in book.foreword { breakable(paragraph) + parbreak() }
  })
  to-recto
}

#ours({
  set page(header: text-head)
  show outline.entry.where(level: 1): set block(above: 1.1em)
  heading(outlined: false, bookmarked: true, t.contents)
  outline(title: none, depth: 2, indent: 1.5em)
  <% for part in parts %>index-of(<< part.name | typst >>, << part.index | typst >>)
  <% endfor %>
})

#to-recto
<% if not book.original %>#how-to<% endif %>
<% if book.keeps_page_numbers %>
#set page(numbering: "1")
#counter(page).update(1)
<% endif %>
#[
  #set page(header: context if here().page() <= locate(<end-of-explanation>).page() { text-head })
  #show: ours
  #show heading.where(level: 2): set heading(numbering: (.., section) => [§#section])
  #running-text[
#heading(t.explanation.title)

<< explanation >>
  ]
  #metadata(none) <end-of-explanation>
<% if book.keeps_page_numbers %>
  // The tables keep the original's page numbers, so blank pages fill any gap before them. These come
  // from column breaks: a page break that appears late would have Typst set every table again.
  #context {
    let free = << parts[0].half_title >> - 1 - counter(page).at(<end-of-explanation>).first()
    assert(free >= 0, message: "the explanation runs into the tables: raise first_table_page, or use taller paper")
    for _ in range(free) { colbreak() + block() }
  }
<% endif %>
]

<% if not book.keeps_page_numbers %>
#to-recto
#set page(numbering: "1")
<% endif %>

<% for part in parts %>
#to-recto
#counter(page).update(<< part.half_title >>)
#leaf(ours(align(center, {
  show heading: it => display(20, it.body)
  v(1fr)
  heading(<< part.name | typst >>)
  v(zoom * 6mm)
  display(10.5, by-sentence(book.grid))
  display(10, << part.arguments | typst >>.map(phrase).join(linebreak()))
  v(zoom * 10mm)
  half-title-note[<< markup.half_title[book.kind ~ "-" ~ part.number] >>

    <% if book.has_critical and part.number == 1 %><< markup.small_tables.key >><% endif %>
  ]
  v(2fr)
})))
<% for page in part.pages %>
#table-page(<< page | typst >>)
<%- endfor %>
<% endfor %>

<% if book.original %>
#to-recto
#how-to
<% endif %>
<% if book.differences %>
#ours(chapter[
<% include "differences.typ" %>
])
<% endif %>
#fill-out(book.signature)
<% endif %>
