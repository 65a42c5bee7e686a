// zonetab format = 2
// The book: title, colophon, foreword, contents, how to use it, explanation and tables. A booklet has
// the title, how to use it, the tables and a last page of notes. Sample pages have the tables alone.

#import "style.typ": *
#import "matter.typ": *
#import "fitting.typ": *
#import "prose.typ": *
#import "tables.typ": table-page
#import "figures.typ": plotted, zones
#import "formulas.typ": *
#import "clauses.typ": book, clause

#let accuracy = parbreak() + { show " = ": "\u{a0}=\u{a0}"; [<< markup.accuracy[book.kind] >>] }
// For our own text. The publisher's stands as typed.
#let ours(body) = if book.decimal_comma { with-commas(names-as-typed(book, body)) } else { body }
#let title = if book.has_own_title { book.title } else { ours(book.title) }

#show: document-style.with(size: body-size)
#set page(numbering: "1", footer: none)

<% if book.is_sample %>
<% for part in parts %><% for page in part.pages %>
#counter(page).update(<< page.number >>)
#table-page(<< page | typst >>, level: 1, foot: ours[<< markup.sample_pages_footer >>])
<% endfor %><% endfor %>
<% else %>
// The instructions may keep a page for after a booklet's tables.
#let after-tables = none
<% include "how-to.typ" %>

#let paragraphs(body) = tied(whole-formulas(indented(running-text(flush-after-formulas(body)))))
#let chapter(body) = { set page(header: text-head); paragraphs(body) }
#let full-width(body) = { set page(header: text-head, margin: margins); ours(tied(closed-up(body))) }
#let how-to = full-width(how-to-pages)

#set page(numbering: "i", margin: text-margins)
// A word alone on a paragraph's last line is worth looser lines to avoid.
#set text(costs: (runt: 1000%))

#let title-lines = align(center, {
  show: tied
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
  v(zoom * 10mm)
  v(5fr)
  logo
  if book.publisher != none { display(13, book.publisher) }
  if book.date != none { display(10, book.date) }
  v(1fr)
})
#let title-page = page(header: none, filled(title-lines, title-texts(book), "the title page"))

// The cataloguing record has the head of the copyright page, and the imprint its foot.
#let record = if book.cataloguing != none {
  set par(justify: false)
  text(size: note-size, block(width: 100%, below: 1.5em, inset: 1em, stroke: hairline, typed(book.cataloguing)))
}
#let colophon = {
  set text(size: note-size)
  set par(justify: false)
  par(tied(breakable(strong(title) + linebreak() + ours(by-sentence(book.grid_and_range)))))
  [
    <% if book.original %><< markup.colophon.reconstruction >>

    << markup.colophon[book.kind] >>
    <% endif %>

    << markup.colophon.made >>
  ]
  let isbn = if book.isbn != none { "ISBN " + book.isbn }
  // What the imprint states already is not repeated.
  let trade = (isbn, book.price).filter(line => line != none and (book.imprint == none or line not in book.imprint))
  let imprint = (book.imprint, ..trade).filter(lines => lines != none).map(typed).join(linebreak())
  [#metadata(none) <page-of-text>]
  if imprint != none { block(width: 100%, above: 1.2em, inset: (top: 1.2em), stroke: (top: hairline), imprint) }
}
#let imprint-texts = (imprint: book.imprint, cataloguing: book.cataloguing, title: book.title, original: book.original)
#let copyright-page = page(header: none, filled(record + v(1fr) + colophon, imprint-texts, "the copyright page", least: note-scale))

// What a reader must know of each part of the tables.
#let part-notes = (<% for part in parts %>[<< markup.half_title[book.kind ~ "-" ~ part.number] >>

  <% if book.has_critical and part.number == 1 %><< markup.small_tables.key >><% endif %>
], <% endfor %>)

<% if book.matter == "brief" %>
#set page(numbering: "1")
#title-page
#how-to
<% for part in parts %>
#{ set page(header: none); pagebreak(weak: true, to: "even") }
#counter(page).update(<< part.pages[0].number >>)
<% for page in part.pages %>
#table-page(<< page | typst >>, level: 1)
<%- endfor %>
<% endfor %>
#if after-tables != none { full-width(after-tables) }

// The grids' parameters, and what a book has on its half-titles and in its contents.
#let notes = ours({
  show: closed-up
  show: tied
  set text(size: note-size)
  heading(t.matter.notes)
  show heading.where(level: 2): set text(size: note-size)
  show heading.where(level: 2): set block(above: 1.2em, below: 0.7em)
  <% if book.kind == "lattice" %>
  let both-grids = block({ show "B": set text(style: "normal"); sheet(book.systems, air: 0.24em) })
  [<< markup.lattice.grids >>]
  <% endif %>
  <% if book.kind == "lambert" %>sheet(book.definition)<% endif %>
  <% if book.zones %>sheet(book.zones.list)<% endif %>
  <% for part in parts %>
  heading(level: 2, outlined: false, << part.name | typst >>)
  part-notes.at(<< loop.index0 >>)
  index-of(none, << part.index | typst >>)
  <% endfor %>
})
#set page(header: text-head)
#context {
  // The imprint shares the page of the notes if it can.
  let both = notes + v(1.5 * note-size) + v(1fr) + record + colophon
  if fitting-scale(both, (width: text-width, height: text-height), note-scale) != none {
    filled(both, imprint-texts, "the last page", least: note-scale)
  } else {
    notes
    copyright-page
  }
}
<% else %>
#title-page
#copyright-page

#if book.foreword != () {
  let own-title = book.foreword_roles.first() == "title"
  chapter({
    v(zoom * 18mm)
    heading(outlined: false, bookmarked: true, if own-title { typed(book.foreword.first()) } else { t.matter.foreword })
    prose(book.foreword, book.foreword_roles)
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
  #show: closed-up
  #show heading.where(level: 2): set heading(numbering: (.., section) => [§#section])
  #paragraphs[
#heading(t.explanation.title)

<< explanation >>
  ]
  #metadata(none) <end-of-explanation>
<% if book.keeps_page_numbers %>
  // The tables keep the original's page numbers, so blank pages fill any gap before them. These come
  // from column breaks: a page break that appears late would have Typst set every table again.
  #context {
    let free = << parts[0].half_title >> - 1 - counter(page).at(<end-of-explanation>).first()
    assert(free >= 0, message: "the explanation runs into the tables; help: raise `first_table_page`, or use taller paper")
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
  show: tied
  show heading: it => display(20, it.body)
  v(1fr)
  heading(<< part.name | typst >>)
  v(zoom * 6mm)
  display(10.5, by-sentence(book.grid))
  display(10, << part.arguments | typst >>.map(phrase).join(linebreak()))
  v(zoom * 10mm)
  half-title-note(closed-up(part-notes.at(<< loop.index0 >>)))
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
<% endif %>
#fill-out(book.signature)
<% endif %>
