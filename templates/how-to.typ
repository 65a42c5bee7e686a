// zonetab format = 2
<# "How to use the table" and the blank form, within volume.typ, which places `how-to-pages`, and `after-tables` in a booklet. #>
<% set say = markup.how_to[book.kind] %>
// On narrow paper the steps of transfer tables would be too small to read on one page, so a booklet gives them two.
#let how-to-has-spread = book.matter == "brief" and book.kind == "transfer" and paper-width - margins.inside - margins.outside < 130mm
#let (how-to-pages, after-tables) = {
  let data = book.how_to
  let gap = if doc.language != "zh" [ ]
  let (intro, closing) = ([<< say.intro | trim >>#gap;<< markup.how_to.rounding >>], [<< say.closing >>])
  let instructions = (<% for step in book.how_to.steps %>[<< say[step.key] | trim >><% if book.kind == "transfer" and step.key == "row" %>#gap;<< say.last_row >><% endif %>], <% endfor %>)

  // Sets a page of its own, in about the largest type that fits under its `title`. The other parts are functions of
  // the area that is left: the `body`, the `widest` thing in it, which gets this `share` of the width, and a `trial`
  // that is as deep as the body must be. Setting the steps once takes as long as five pages of tables.
  let fitted-page(title, body, widest, trial, share: 100%) = {
    let title = if title != none { heading(title) }
    pagebreak(weak: true)
    show heading: set block(above: 0pt, below: 0.7em)
    title
    // A block that fills the rest of the page would be set twice.
    layout(page => {
      let area = (..page, height: page.height - measure(title + block(height: 0pt), width: page.width).height)
      let at(size, part) = block(width: area.width, breakable: false, text(size: size, part(area)))
      let (size, least, to-spare) = (calc.min(text.size, area.width / 44), 4pt, 0.995)
      let across = share * area.width / measure(text(size: size, widest(area))).width
      if across < 1 { size *= across * to-spare }
      while true {
        assert(size > least, message: "the steps of the table do not fit on a page: use larger paper")
        let down = area.height / measure(at(size, trial)).height
        if down >= 1 { break }
        // Smaller type also makes fewer lines, so the depth falls faster than the size.
        size *= calc.pow(down, 0.75) * to-spare
      }
      at(size, body)
    })
    pagebreak(weak: true)
  }

  // With `stacked`, a remark stands under its symbols.
  let label(line, stacked: false) = {
    box(symbols(line.symbols))
    if line.remark != "" {
      if line.symbols != "" { if stacked { linebreak() } else { h(0.6em) } }
      box(text(size: 0.92em, phrase(line.remark)))
    }
  }
  let unit(line) = text(size: 0.92em, raised(line.unit))
  let rounding(line) = text(size: 0.92em, box(raised(line.rounding.join("; ", default: ""))))
  let numbers(line) = box(strong(line.numbers.map(str).join("; ")))
  let heads(names) = (
    table.hline(stroke: heavy),
    table.cell(colspan: 2, rowspan: 2, align: left + bottom, inset: (bottom: 0.4em), text(size: 0.92em, t.how_to.step)),
    table.cell(rowspan: 2)[],
    table.cell(rowspan: 2, align: left + bottom, inset: (bottom: 0.4em), text(size: 0.92em, t.how_to.round_to.split(" ").join(linebreak()))),
    ..names.map(name => table.cell(colspan: 2, align: center, name)),
    ..names.map(_ => data.columns.map(head => table.cell(align: center, text(size: 0.92em, phrase(head))))).flatten(),
  )

  // With `bare`, only the lines, at the least width that they need.
  let worked(area, bare: false, from: 0, to: data.steps.len()) = {
    set par(justify: false, leading: if doc.language == "zh" { 0.55em } else { 0.45em }, spacing: 0.8em)
    // A spread is short of width, and has depth to spare.
    let (between-examples, between-values, air) = if how-to-has-spread { (1em, 0.8em, 0.36em) } else { (1.2em, 0.8em, 0.22em) }
    let across = 2 * data.examples.len()
    let step((index, step)) = (
      ..if not bare {
        (
          table.hline(stroke: if index == from { rule } else { hairline }),
          table.cell(colspan: 4 + across, inset: (x: 0pt, top: 0.5em, bottom: 0.4em), align: left + top, par(justify: true, instructions.at(index))),
        )
      },
      ..step.lines.enumerate().map(((place, line)) => {
        let cell = table.cell.with(inset: if place + 1 == step.lines.len() { (bottom: 0.5em) } else { auto })
        let figure(value) = cell(if value != none { box(if line.is_result { highlight(fill: luma(225), extent: 0.15em, value) } else { value }) })
        (..(numbers, label.with(stacked: how-to-has-spread), unit, rounding).map(part => cell(part(line))), ..line.cells.flatten().map(figure))
      }).flatten(),
    )
    let lines = table(
      columns: (auto, if bare { auto } else { 1fr }, auto, auto, ..(auto,) * across),
      align: (x, _) => (if how-to-has-spread { top } else { bottom }) + if x < 4 { left } else { right },
      inset: (x, y) => (left: if x == 0 { 0pt } else if x < 4 { 0.6em } else if calc.even(x) { between-examples } else { between-values }, right: 0pt, y: if y < 2 and not bare { 0.35em } else { air }),
      stroke: none,
      ..if not bare or how-to-has-spread { heads(data.examples.map(strong)) },
      ..data.steps.enumerate().slice(from, to).map(step).flatten(),
      table.hline(stroke: heavy),
    )
    if bare { return lines }
    if from == 0 { par(justify: true, intro) }
    lines
    if to == data.steps.len() { par(justify: true, closing) }
  }

  // The type is what the width of all the steps allows, so that the facing pages of a spread match.
  let worked-page(title, ..steps) = fitted-page(title, worked.with(..steps), worked.with(bare: true), worked.with(..steps))

  let form-page = {
    let lines = data.steps.map(step => step.lines).flatten()
    let to-fill(words) = [#words #box(width: 1fr, stroke: (bottom: hairline))]
    let blanks(..words) = grid(columns: words.pos().map(_ => 1fr), gutter: 1.5em, ..words.pos().map(to-fill))
    let above = block(width: 100%, [#set par(justify: false);#breakable(book.grid_and_range) #v(0.9em) #blanks(t.how_to.job, t.how_to.point)])
    let below = { set par(justify: false); blanks(t.worksheet.computed_by, t.check.checked_by, t.check.date) }
    // The depth of the heads and of the gaps, and the least and most depth of a line.
    let (other-depth, least-line, most-line) = (7.8em, 1.1em, 3em)

    let step(depth, step) = (
      table.hline(stroke: rule),
      ..step.lines.map(line => {
        let boxes = line.cells.first().map(value => table.cell(stroke: hairline, fill: if value == none { luma(225) })[])
        (numbers(line), box(height: depth, align(horizon, label(line))), unit(line), rounding(line), ..boxes, ..boxes)
      }).flatten(),
    )
    let halves = if book.has_way_back { (t.how_to.there, t.how_to.back) } else { (t.how_to.first_point, t.how_to.second_point) }
    let form(area) = context {
      set par(justify: false)
      let left-over = area.height - measure(stack(above, below), width: area.width).height - other-depth.to-absolute()
      let boxes = table(
        columns: (auto, auto, auto, auto, ..(1fr,) * 4),
        rows: (1.5em, 1.5em, auto),
        align: left + horizon,
        inset: (x, _) => (left: 0pt, right: if x < 4 { 0.6em } else { 0pt }, y: 0pt),
        stroke: none,
        ..heads(halves.map(strong)),
        ..data.steps.map(step.with(calc.min(left-over / lines.len(), most-line.to-absolute()))).flatten(),
        table.hline(stroke: heavy),
      )
      stack(above, 1em, boxes, 3em, below)
    }
    // The boxes need half of the width, and the other columns about ten ems.
    let widest(_) = stack(dir: ltr, stack(..lines.map(label)), h(10em))
    let trial(_) = stack(above, box(height: other-depth + lines.len() * least-line), below)
    fitted-page(t.how_to.form, form, widest, trial, share: 50%)
  }

  let middle = calc.ceil(data.steps.len() / 2)
  if how-to-has-spread {
    (worked-page(t.how_to.title, to: middle) + worked-page(none, from: middle), form-page)
  } else {
    (worked-page(t.how_to.title) + form-page, none)
  }
}
