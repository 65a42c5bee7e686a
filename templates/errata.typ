// zonetab format = 2
// The errata slip: on the book's own paper, so that it can be laid in or bound in.

#import "style.typ": *
#import "matter.typ": with-commas
#import "prose.typ": tied

#let errata = << errata | typst >>
#let ours = if errata.decimal_comma { with-commas } else { body => body }
// The type follows the paper, as that of the book does.
#let size = calc.clamp(paper-width / 185mm, 0.75, 1.1) * 10.5pt

#show: document-style.with(size: size)
#set par(justify: false, first-line-indent: 0pt)
#set page(numbering: "1", footer: context {
  if counter(page).final().first() > 1 { align(center, counter(page).display()) }
})

#align(center, {
  show: tied
  v(1.5em)
  text(size: 1.8em, strong(t.errata.heading))
  v(0.2em)
  par(text(size: 1.15em, breakable(errata.title)))
  if errata.edition_statement != none { par(breakable(errata.edition_statement)) }
  par(text(size: 0.9em, ours(errata.grid_and_range)))
  v(1em)
})

#if errata.corrections != none {
  breakable(sheet(errata.corrections, size: 0.92em, air: 0.45em, whole: false))
  par(text(size: 0.9em, t.errata.in_full))
} else if errata.remarks == () {
  align(center, t.errata.nothing)
}

// Only a range of rows has a symbol. In a list of pages, x is ten.
#for remark in errata.remarks { par(ours(if "=" in remark { phrase(remark) } else { remark })) }
