// An agency's own tables.typ. Unlike ours, it sets each table row by row in a grid, without rules.
// The tests change the settings below.

#import "style.typ": *

#let dress(body) = body
#let alignment = right
#let head-symbol(ruled, column) = column.symbol
#let header(data) = [#data.number #h(1fr) #phrase(data.range)]
#let footer(data) = none
#let overlay = none

#let ruled-table(ruled) = {
  let groups = ruled.columns.map(column => column.groups.map(runs => runs.join().split("\n")))
  let rows = for (group, lines) in groups.first().enumerate() {
    for line in range(lines.len()) {
      let cells = groups.map(column => column.at(group, default: ()).at(line, default: ""))
      cells.map(cell => grid.cell(inset: (top: if line == 0 { 0.6em } else { 0pt }), cell))
    }
  }
  let head(column) = grid.cell(align: center, {
    symbols(head-symbol(ruled, column))
    for line in column.below [\ #raised(line)]
  })
  let body = grid(columns: groups.len(), align: alignment, gutter: 0.6em, ..ruled.columns.map(head), ..rows)
  if ruled.caption == none { body } else { align(center, stack(spacing: 0.6em, phrase(ruled.caption), body)) }
}

#let band(band) = {
  let strips = band.strips.map(strip => stack(spacing: 2em, ..strip.map(ruled => box(ruled-table(ruled)))))
  stack(dir: ltr, spacing: 1.5em, ..if band.main != none { (box(ruled-table(band.main)),) }, ..strips)
}

#let table-page(data, ..rest) = page(header: header(data), footer: footer(data), foreground: overlay, {
  [#metadata(data.number) <page-of-tables>]
  set text(size: 7pt)
  set par(justify: false, leading: 0.6em)
  dress(place(stack(spacing: 3em, ..data.bands.map(band))))
})
