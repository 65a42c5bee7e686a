// The pages of tables. zonetab has chosen what stands on each and spelled every figure; this file
// rules and spaces them, and stops the build if anything does not fit.
//
// A column is set as a few paragraphs, not as a cell for each number, which would take Typst ten
// times as long.

#import "style.typ": *

#let measures = << measures | typst >>

#let area-width = paper-width - margins.inside - margins.outside
#let area-height = paper-height - margins.top - margins.bottom
#let pitch = area-height / measures.lines
#let size = calc.min(area-width / measures.width, pitch / 1.1)
#let (strip-gap, least-strip, least-space) = (0.6 * size, 5.3 * size, 0.25 * size)

#let small = text.with(size: 0.82 * size)
#let head-line(body) = block(height: pitch, align(horizon, body))

#let head(column) = stack(
  head-line(symbols(column.symbol)),
  ..column.below.map(line => head-line(small(line))),
)

#let figures(column) = {
  let run((index, digits)) = if calc.odd(index) { highlight(fill: luma(205), extent: 0.02em, strong(digits)) } else { digits }
  block(align(right, for runs in column.groups { par(runs.enumerate().map(run).join()) }))
}

#let natural-widths(ruled) = ruled.columns.map(column => calc.max(measure(column.widest).width, measure(head(column)).width))

#let ruled-table(ruled, width) = {
  let natural = natural-widths(ruled)
  let space = (width - natural.sum()) / natural.len()
  assert(space >= least-space, message: "a table is too wide for its page")
  let caption = if ruled.caption != none {
    assert(measure(small(ruled.caption)).width <= width, message: "a caption is too wide for its table")
    (grid.cell(colspan: natural.len(), inset: (top: 0.3 * pitch), stroke: none, head-line(small(phrase(ruled.caption)))),)
  }
  let head-inset = (top: if ruled.caption == none { 0.3 * pitch } else { 0pt }, bottom: 0.4 * pitch)
  // A double-entry table has only the rule after its arguments.
  let ruled-before(x) = x == 1 or x > 1 and ruled.caption == none
  grid(
    columns: natural.map(width => width + space),
    align: center,
    stroke: (x, _) => (left: if ruled-before(x) { if x == 1 and natural.len() > 2 { rule } else { hairline } }),
    grid.hline(stroke: heavy),
    ..caption,
    ..ruled.columns.map(column => grid.cell(inset: head-inset, head(column))),
    grid.hline(stroke: rule),
    ..ruled.columns.map(column => grid.cell(inset: (y: 0.42 * pitch), figures(column))),
    grid.hline(stroke: heavy),
  )
}

#let band(band, width) = {
  let needs(ruled) = natural-widths(ruled).sum() + 1.01 * least-space * ruled.columns.len()
  let wanted(ruled) = if ruled.caption == none { needs(ruled) + 1.5 * size } else { needs(ruled) }
  let widths = band.strips.map(strip => calc.max(least-strip, ..strip.map(wanted)))
  let spare = width - widths.sum(default: 0pt) - strip-gap * (widths.len() - if band.main == none { 1 } else { 0 })
  assert(spare >= 0pt, message: "the critical tables are too wide for their page")
  // Strips widen a little where there is room, and the main table takes the rest.
  let free = if band.main == none { spare } else { (spare - needs(band.main)) / 4 }
  let extra = calc.max(0pt, calc.min(1.5 * size, free / calc.max(1, widths.len())))
  let strips = band.strips.zip(widths).map(((strip, width)) => {
    stack(spacing: 0.8 * pitch, ..strip.map(ruled => ruled-table(ruled, width + extra)))
  })
  let main = if band.main != none { (ruled-table(band.main, spare - extra * widths.len()),) }
  stack(dir: ltr, spacing: strip-gap, ..main, ..strips)
}

#let running-head(number, outer, inner) = {
  set text(size: 9pt)
  let parts = (str(number), outer, align(if calc.even(number) { right } else { left }, inner))
  if calc.even(number) {
    grid(columns: (3em, auto, 1fr), ..parts)
  } else {
    grid(columns: (1fr, auto, 3em), align: (left, right, right), ..parts.rev())
  }
}

// One page. `foot` is a line below the tables, and `level` that of the page's bookmark.
#let table-page(data, foot: none, level: 2) = {
  let (near, far) = (margins.outside, margins.inside)
  let (left, right) = if calc.even(data.number) { (near, far) } else { (far, near) }
  page(
    margin: (top: margins.top, bottom: margins.bottom, left: left, right: right),
    header: if data.bands.len() > 0 { running-head(data.number, phrase(data.range), data.name) },
    header-ascent: 3mm,
    footer: if foot != none { align(center, text(size: 7.5pt, foot)) },
    {
      if data.bookmark {
        show heading: none
        heading(level: level, outlined: false, bookmarked: true, data.range)
      }
      [#metadata(data.number) <page-of-tables>]
      set text(size: size, top-edge: 0.5 * pitch + 0.32 * size, bottom-edge: 0.32 * size - 0.5 * pitch)
      set par(justify: false, leading: 0pt, spacing: measures.group_gap * pitch, linebreaks: "simple")
      context {
        let body = stack(spacing: 1.5 * pitch, ..data.bands.map(each => band(each, area-width)))
        assert(measure(body).height <= area-height + 0.1pt, message: "page " + str(data.number) + " overflows")
        place(body)
      }
    },
  )
}
