// The last section of a reconstruction: where it differs from the original.
#[
#let d = << original.differences | typst >>

// The differing cells of each column, as many to a line as fit.
#let differing-cells = for column in d.columns {
  set text(size: 0.88em)
  let entries = column.cells.map(((x0, theirs, ours)) => [#x0: #theirs (#ours)])
  let cells = layout(area => {
    let width = calc.max(..entries.map(entry => measure(entry).width)) + 1.6em.to-absolute()
    grid(columns: (width,) * calc.max(1, calc.floor(area.width / width)), align: right, row-gutter: 0.55em, ..entries)
  })
  block(above: 1em, grid(columns: (2.5em, 1fr), symbols(column.symbol), cells))
}

#show heading.where(level: 2): set heading(outlined: false, numbering: none)
#heading(t.originals.title)

<< markup.originals.differences[original.name] >>
]
