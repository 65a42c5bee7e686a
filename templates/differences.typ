// zonetab format = 2
// The last section of a reconstruction: where it differs from the original.

// The differing cells of one column, as many to a line as fit.
#let differing-cells(column) = {
  let entries = column.cells.map(((x0, theirs, ours)) => [#x0: #theirs (#ours)])
  let cells = layout(area => {
    let width = calc.max(..entries.map(entry => measure(entry).width)) + 1.6em.to-absolute()
    grid(columns: (width,) * calc.max(1, calc.floor(area.width / width)), align: right, row-gutter: 0.55em, ..entries)
  })
  block(above: 1.2em, text(size: 0.88em, grid(columns: (2.5em, 1fr), symbols(column.symbol), cells)))
}

#let topic = heading.with(level: 2, outlined: false, numbering: none)

#heading(t.originals.title)

<< markup.originals.differences[book.differences.name] >>
<% for column in book.differences.columns %>

#differing-cells(<< column | typst >>)
<% endfor %>
