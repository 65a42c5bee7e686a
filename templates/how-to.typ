// zonetab format = 2
<# "How to use the table" and the blank form, within volume.typ, which places `how-to-pages`. #>
<% set say = markup.how_to[book.kind] %>
#let how-to-pages = {
  let data = book.how_to
  let (intro, closing) = ([<< say.intro >>], [<< say.closing >>])
  let instructions = (<% for step in book.how_to.steps %>[<< say[step.key] >>], <% endfor %>)

  // Sets `body` in about the largest type at which it fits on what is left of the page. A trial setting
  // takes as long as ten pages of tables, so each one shrinks the type by what it was found to need.
  let fitted(body) = block(height: 1fr, width: 100%, layout(area => {
    let at(size) = block(width: area.width, text(size: size, body(area)))
    // The factor by which the type must shrink, or 1 and more if it fits.
    let needed(size) = {
      let across = area.width / measure(text(size: size, body(area, bare: true))).width
      // Smaller type also makes fewer lines, so the depth falls faster than the size.
      if across < 1 { across } else { calc.pow(area.height / measure(at(size)).height, 0.75) }
    }
    let (size, least, to-spare) = (calc.min(text.size, area.width / 44), 4pt, 0.995)
    while true {
      let factor = needed(size)
      if factor >= 1 { break }
      size *= factor * to-spare
      assert(size > least, message: "the steps of the table do not fit on a page: use larger paper")
    }
    at(size)
  }))

  let label(line) = {
    box(symbols(line.symbols))
    if line.remark != "" {
      if line.symbols != "" { h(0.6em) }
      box(text(size: 0.92em, phrase(line.remark)))
    }
  }
  let unit(line) = text(size: 0.92em, raised(line.unit))
  let heads(first, names) = (
    table.hline(stroke: heavy),
    table.cell(colspan: first, rowspan: 2)[],
    ..names.map(name => table.cell(colspan: 2, align: center, name)),
    ..names.map(_ => data.columns.map(head => table.cell(align: center, text(size: 0.92em, phrase(head))))).flatten(),
  )

  // A step's own table. A blank one has boxes of this `depth`.
  let inner(section, depth: none) = {
    let cell(row, column) = {
      let body = row.at(column)
      if column == 0 { box(symbols(body)) } else if depth == none { box(raised(body)) } else {
        table.cell(stroke: hairline, fill: if body == "" { luma(225) })[]
      }
    }
    let count = section.columns.len()
    table(
      columns: if depth == none { count } else { (auto, ..(1fr,) * (count - 1)) },
      rows: if depth == none { auto } else { depth },
      align: (x, _) => horizon + if x == 0 { left } else if depth == none { right } else { center },
      inset: (x, _) => (left: if x == 0 { 0pt } else { 1em }, right: if depth == none { 0pt } else { 0.6em }, y: if depth == none { 0.22em } else { 0pt }),
      stroke: none,
      ..section.columns.map(head => box(symbols(head))),
      table.hline(stroke: hairline),
      ..section.rows.map(row => range(count).map(cell.with(row))).flatten(),
    )
  }

  // With `bare`, only the lines, at the least width that they need.
  let worked(area, bare: false) = {
    set par(justify: false, leading: if doc.language == "zh" { 0.55em } else { 0.45em }, spacing: 0.8em)
    let across = 2 * data.examples.len()
    let step((index, step)) = (
      ..if not bare {
        (
          table.hline(stroke: if index == 0 { rule } else { hairline }),
          table.cell(inset: (x: 0pt, top: 0.5em), align: left + top, strong[#(index + 1)]),
          table.cell(colspan: 2 + across, inset: (x: 0pt, top: 0.5em, bottom: 0.4em), align: left + top, par(justify: true, instructions.at(index))),
        )
      },
      ..step.lines.enumerate().map(((place, line)) => {
        let cell = table.cell.with(inset: if place + 1 == step.lines.len() { (bottom: 0.5em) } else { auto })
        let figure(value) = cell(if value != none { box(if line.is_result { highlight(fill: luma(225), extent: 0.15em, value) } else { value }) })
        ([], cell(label(line)), cell(unit(line)), ..line.cells.flatten().map(figure))
      }).flatten(),
      ..step.tables.map(copies => data.examples.zip(copies).map(((name, section)) => (
        [],
        table.cell(colspan: 2 + across, inset: (left: 0pt, bottom: 0.5em), align: left, {
          let title = if section.heading == "" { name } else { section.heading }
          stack(spacing: 0.3em, text(size: 0.92em, strong(title)), inner(section))
        }),
      ))).flatten(),
    )
    let lines = table(
      columns: (1.3em, if bare { auto } else { 1fr }, auto, ..(auto,) * across),
      align: (x, _) => bottom + if x < 3 { left } else { right },
      inset: (x, y) => (left: if x < 2 { 0pt } else if x > 2 and calc.odd(x) { 1.4em } else { 0.9em }, right: 0pt, y: if y < 2 and not bare { 0.35em } else { 0.22em }),
      stroke: none,
      ..if not bare { heads(3, data.examples.map(strong)) },
      ..data.steps.enumerate().map(step).flatten(),
      table.hline(stroke: heavy),
    )
    if bare { lines } else { par(justify: true, intro) + lines + par(justify: true, closing) }
  }

  let blank-form(area, bare: false) = {
    let lines = data.steps.map(step => step.lines).flatten()
    // The boxes need half of the width.
    if bare { return stack(dir: ltr, stack(..lines.map(label)), h(area.width / 2 + 6em)) }
    set par(justify: false)
    let to-fill(words) = [#words #box(width: 1fr, stroke: (bottom: hairline))]
    let blanks(..words) = grid(columns: words.pos().map(_ => 1fr), gutter: 1.5em, ..words.pos().map(to-fill))
    let tables-of(step) = step.tables.map(copies => (copies.first(), copies.last())).flatten()
    let step(depth, (index, step)) = if step.lines.len() + step.tables.len() == 0 { () } else {
      let number = strong[#(index + 1)]
      (
        table.hline(stroke: rule),
        table.cell(rowspan: step.lines.len() + tables-of(step).len(), align: left + top, box(height: depth, align(horizon, number))),
        ..step.lines.map(line => {
          let boxes = line.cells.first().map(value => table.cell(stroke: hairline, fill: if value == none { luma(225) })[])
          (box(height: depth, align(horizon, label(line))), unit(line), ..boxes, ..boxes)
        }).flatten(),
        ..tables-of(step).map(section => table.cell(colspan: 6, inner(section, depth: depth))),
      )
    }
    let count = lines.len() + data.steps.map(tables-of).flatten().map(section => section.rows.len() + 1).sum(default: 0)
    let halves = if book.has_way_back { (t.how_to.there, t.how_to.back) } else { (t.how_to.first_point, t.how_to.second_point) }
    context {
      let above = block(width: area.width, [#breakable(book.grid_and_range) #v(0.9em) #blanks(t.how_to.job, t.how_to.point)])
      let below = blanks(t.worksheet.computed_by, t.check.checked_by, t.check.date)
      let left-over = area.height - measure(above).height - 8.5 * text.size
      stack(
        above,
        1em,
        table(
          columns: (1.3em, auto, auto, ..(1fr,) * 4),
          rows: (1.5em, 1.5em, auto),
          align: left + horizon,
          inset: (x, _) => (left: 0pt, right: if x in (1, 2) { 0.6em } else { 0pt }, y: 0pt),
          stroke: none,
          ..heads(3, halves.map(strong)),
          ..data.steps.enumerate().map(step.with(calc.max(1.1 * text.size, calc.min(left-over / count, 3 * text.size)))).flatten(),
          table.hline(stroke: heavy),
        ),
        3em,
        below,
      )
    }
  }

  for (title, body) in ((t.how_to.title, worked), (t.how_to.form, blank-form)) {
    pagebreak(weak: true)
    show heading: set block(above: 0pt, below: 0.7em)
    heading(title)
    fitted(body)
  }
  pagebreak(weak: true)
}
