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

// One panel of the figure: rings for the original's departures from the true values, and dots for the predicted
// ones. A correctly rounded value lies in the grey band.
#let departure-panel(column, width, unit) = {
  let all = column.rows.map(row => row.slice(1)).flatten()
  let (low, high) = (calc.min(-1, calc.round(calc.min(..all))) - 0.5, calc.max(1, calc.round(calc.max(..all))) + 0.5)
  let (indent, height, last) = (13mm, (high - low) * unit, column.rows.last().first())
  let across(km) = indent + 2mm + km / last * (width - indent - 4mm)
  let down(units) = (high - units) * unit
  let at(x, y, body) = place(top + left, dx: x - 10mm, dy: y - 5mm, box(width: 20mm, height: 10mm, align(center + horizon, body)))
  block(width: width, height: height + 4.5mm, spacing: 1mm, {
    place(top + left, dx: indent, dy: down(0.5), rect(width: width - indent, height: unit, fill: luma(225), stroke: none))
    place(top + left, dx: indent, rect(width: width - indent, height: height, stroke: rule))
    at(3mm, height / 2, text(size: 1.2em, symbols(column.symbol)))
    for units in range(calc.ceil(low), calc.ceil(high)) {
      place(top + left, line(start: (indent - 1mm, down(units)), length: 1mm, stroke: rule))
      at(indent - 3.5mm, down(units), if units > 0 { "+" } + str(units))
    }
    for km in range(0, int(last) + 1, step: 20) {
      place(top + left, line(start: (across(km), height), end: (across(km), height + 1mm), stroke: rule))
      at(across(km), height + 2.8mm, str(km))
    }
    for (km, theirs, predicted) in column.rows {
      at(across(km), down(theirs), circle(radius: 0.36% * 2 * width, stroke: 0.45pt + ink))
      at(across(km), down(predicted), circle(radius: 0.36% * width, fill: ink, stroke: none))
    }
  })
}

#let departures = layout(area => {
  set text(size: 8pt)
  for column in book.differences.departures { departure-panel(column, area.width, 7mm) }
})

<% if book.differences.checks %>
#let checks = sheet(book.differences.checks, size: 0.9em)
// A list must start its own line, or the later lines of its first item fall out of it.
#let arithmetic = [
<< markup.originals.arithmetic[book.method] >>
]
<% endif %>

#heading(t.originals.title)

<< markup.originals.differences[book.differences.name] >>
<% for column in book.differences.columns %>

#differing-cells(<< column | typst >>)
<% endfor %>
