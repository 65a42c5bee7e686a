// The pages of tables. zonetab has chosen what stands on each and spelled every figure; this file
// rules and spaces them, and stops the build if anything does not fit.
//
// A column is one paragraph, placed by its known depth. A cell for each number, or a grid that
// lays its cells out twice to measure them, would cost Typst several times the time and memory.
// Typst also remembers what it has set before under the same styles. So every page has the same
// ones, and what recurs, such as a head, is made from nothing but its own text.

#import "style.typ": *

#let measures = << measures | typst >>

#let area-width = paper-width - margins.inside - margins.outside
#let area-height = paper-height - margins.top - margins.bottom
#let pitch = area-height / measures.lines
#let size = calc.min(area-width / measures.width, pitch / 1.1)
#let (strip-gap, least-strip, least-space) = (0.6 * size, 5.3 * size, 0.25 * size)

#let (ascent, descent) = (0.5 * pitch + 0.32 * size, 0.5 * pitch - 0.32 * size)
#let (head-depth, air) = (3.7 * pitch, 0.42 * pitch)
#let small = text.with(size: 0.82 * size)

#let head(symbol, below) = {
  symbols(symbol)
  for line in below [\ #small(raised(line))]
}

#let between-groups = "\n" + text(top-edge: measures.group_gap * pitch, bottom-edge: 0pt, "\u{a0}") + "\n"

// A group's runs are plain and marked by turns. Outside a collation, it has only one.
#let figures(groups) = {
  let run((index, digits)) = if calc.odd(index) { highlight(fill: luma(205), strong(digits)) } else { digits }
  let texts = groups.flatten()
  if texts.len() > groups.len() { texts = groups.map(runs => runs.enumerate().map(run).join()) }
  texts.join(between-groups)
}

#let depth(ruled) = {
  let groups = calc.max(..ruled.columns.map(column => column.groups.len()))
  head-depth + 2 * air + (ruled.lines + (groups - 1) * measures.group_gap) * pitch
}

#let digit = regex("[0-9]")

// A table with its heads and figures set, and with the least room that they need.
#let measured(ruled) = {
  let columns = ruled.columns.map(column => {
    let head = head(column.symbol, column.below)
    // All digits are equally wide.
    let figures-width = measure(column.widest.replace(digit, "0")).width
    let width = calc.max(figures-width, measure(head).width)
    (head: head, figures: figures(column.groups), figures-width: figures-width, width: width)
  })
  (caption: ruled.caption, columns: columns, width: columns.map(column => column.width).sum(), depth: depth(ruled))
}

// Rules a measured table, with what it does not need of `width` shared among its columns.
#let ruled-table(ruled, width) = block(width: width, height: ruled.depth, {
  let space = (width - ruled.width) / ruled.columns.len()
  assert(space >= least-space, message: "a table is too wide for its page")
  let head-top = 0.3 * pitch
  if ruled.caption != none {
    let caption = small(phrase(ruled.caption))
    assert(measure(caption).width <= width, message: "a caption is too wide for its table")
    place(top + center, dy: head-top, caption)
    head-top += pitch
  }
  let x = 0pt
  for (index, column) in ruled.columns.enumerate() {
    let own = column.width + space
    place(top + center, dx: x + (own - width) / 2, dy: head-top, column.head)
    place(top + right, dx: x + (own + column.figures-width) / 2 - width, dy: head-depth + air, column.figures)
    // A double-entry table has only the rule after its arguments.
    if index == 1 or index > 1 and ruled.caption == none {
      let top-end = if ruled.caption == none { 0pt } else { head-top }
      place(top + left, line(start: (x, top-end), end: (x, ruled.depth), stroke: hairline))
    }
    x += own
  }
  for (y, stroke) in ((0pt, heavy), (head-depth, rule), (ruled.depth, heavy)) {
    place(top + left, dy: y, line(length: width, stroke: stroke))
  }
})

#let band-depth(band) = {
  let strips = band.strips.map(strip => strip.map(depth).intersperse(0.8 * pitch).sum())
  calc.max(..strips, if band.main == none { 0pt } else { depth(band.main) })
}

#let band(band, width) = {
  let band = (main: if band.main != none { measured(band.main) }, strips: band.strips.map(strip => strip.map(measured)))
  let needs(ruled) = ruled.width + 1.01 * least-space * ruled.columns.len()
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
    header: none,
    footer: if foot != none { align(center, text(size: 7.5pt, foot)) },
    {
      if data.bands.len() > 0 {
        let head = running-head(data.number, phrase(data.range), data.name)
        place(top, dy: -margins.top, block(height: margins.top - 3mm, align(bottom, head)))
      }
      if data.bookmark {
        show heading: none
        heading(level: level, outlined: false, bookmarked: true, data.range)
      }
      [#metadata(data.number) <page-of-tables>]
      set text(size: size, top-edge: ascent, bottom-edge: -descent)
      set par(justify: false, leading: 0pt, linebreaks: "simple")
      let used = data.bands.map(band-depth).intersperse(1.5 * pitch).sum(default: 0pt)
      assert(used <= area-height, message: "page " + str(data.number) + " overflows")
      context place(stack(spacing: 1.5 * pitch, ..data.bands.map(each => band(each, area-width))))
    },
  )
}
