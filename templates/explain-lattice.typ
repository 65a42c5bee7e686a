// zonetab format = 2
<# The explanation of lattice tables, within volume.typ. #>
<% set say = markup.lattice %>
// One lattice over its area, in squares with this `side`.
#let (map-indent, map-foot) = (5.2em, 5.6em)
#let index-map(data, side) = {
  let (lines, columns) = (data.lines.len(), data.columns.len())
  let at(right, down) = (right * side, down * side)
  let put(x, y, width, height, alignment, body) = place(top + left, dx: x, dy: y, box(width: width, height: height, align(alignment, body)))
  // Small squares are not numbered, and only some of their lines and columns are labelled.
  let digits = str(calc.max(..data.runs.map(run => calc.max(..run.numbers)))).len()
  let size = calc.min(text.size, side / calc.max(1.5, 0.5 * digits + 0.35))
  let numbered = size >= 0.7 * text.size
  let every = calc.ceil(0.95 * text.size / side)
  let labelled(texts) = texts.enumerate().filter(((index, _)) => calc.rem(index, every) == 0)
  pad(left: map-indent, bottom: map-foot, box(width: columns * side, height: lines * side, {
    let corners = data.edge.map(corner => at(..corner))
    place(top + left, curve(fill: luma(218), stroke: none, curve.move(corners.first()), ..corners.slice(1).map(curve.line), curve.close()))
    for run in data.runs {
      let (x, y) = at(run.column, run.line)
      place(top + left, dx: x, dy: y, rect(width: run.numbers.len() * side, height: side, stroke: hairline))
      if numbered {
        for (index, number) in run.numbers.enumerate() {
          if index > 0 { place(top + left, line(start: (x + index * side, y), angle: 90deg, length: side, stroke: hairline)) }
          put(x + index * side, y, side, side, center + horizon, text(size: size, str(number)))
        }
      }
    }
    for (index, label) in labelled(data.lines) {
      put(-map-indent, (index + 0.5) * side - 1em, map-indent - 0.4em, 2em, right + horizon, label)
    }
    for (index, label) in labelled(data.columns) {
      put((index + 0.5) * side - 1em, lines * side + 0.4em, 2em, map-foot, center + top, rotate(-90deg, reflow: true, box(label)))
    }
    let axis(symbol) = box[#symbol (#data.unit)]
    put(-map-indent, lines * side / 2 - 5em, 1em, 10em, center + horizon, rotate(-90deg, reflow: true, axis($x_0$)))
    put(columns * side / 2 - 5em, lines * side + map-foot - 1.2em, 10em, 1em, center + top, axis($y_0$))
  }))
}

// Both maps, side by side or one above the other, whichever gives the larger squares.
#let index-maps = layout(area => text(size: 0.78em, context {
  set par(justify: false)
  let tables = (book.there, book.back)
  let (indent, foot, gap) = (map-indent, map-foot + 2em, 2em).map(length => length.to-absolute())
  let depth = paper-height * 0.74
  let (lines, columns) = (tables.map(table => table.map.lines.len()), tables.map(table => table.map.columns.len()))
  let beside = calc.min((area.width - 2 * indent - gap) / columns.sum(), (depth - foot) / calc.max(..lines), 4 * text.size)
  let above = calc.min((area.width - indent) / calc.max(..columns), (depth - 2 * foot - gap) / lines.sum(), 4 * text.size)
  let titled(table) = stack(spacing: 0.9em, pad(left: map-indent, strong(table.heading)), index-map(table.map, calc.max(beside, above)))
  grid(columns: if beside >= above { 2 } else { 1 }, gutter: gap, align: center + top, ..tables.map(titled))
}))

// Here B names a grid, and is no symbol for the latitude.
#let both-grids = block(width: 100%, spacing: 1.4em, {
  show "B": set text(style: "normal")
  [#entry-value("book.systems", book.systems)]
})

<< say.grids >>

<< say.formulas >>

<< say.tables >>

<< say.index_map >>

<< say.accuracy >>

<< say.example >>
