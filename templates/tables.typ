// zonetab format = 2
// The pages of tables. zonetab has chosen what stands on each and formatted every number; this file
// rules and spaces them, and stops the build if anything does not fit.
//
// A column is one paragraph, placed by its known depth. A cell for each number, or a grid that
// lays its cells out twice to measure them, would cost Typst several times the time and memory.
// Typst also remembers what it has set before under the same styles. So every page has the same
// ones, and what recurs, such as a head, is made from nothing but its own text.

#import "style.typ": *

#let measures = << measures | typst >>

// The type is as large as the paper allows. Paper of another shape than the tables' gets wider margins.
#let (room-across, room-down) = (paper-width - margins.inside - margins.outside, paper-height - margins.top - margins.bottom)
#let size = calc.min(room-across / measures.width, room-down / measures.lines / 1.1)
#let pitch = calc.min(room-down / measures.lines, 1.35 * size)
#let (area-width, area-height) = (calc.min(room-across, 1.15 * measures.width * size), measures.lines * pitch)
#let (strip-gap, least-space) = (0.6 * size, 0.25 * size)

#let (ascent, descent) = (0.5 * pitch + 0.32 * size, 0.5 * pitch - 0.32 * size)
#let (head-depth, air) = (3.7 * pitch, 0.42 * pitch)
#let small = text.with(size: 0.82 * size)

#let head(symbol, below) = {
  symbols(symbol)
  for line in below [\ #small(raised(line))]
}

// A strut on a group's first line makes the gap above it.
#let between-groups = "\n" + box(height: measures.group_gap * pitch + ascent)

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
    let caption = if column.caption != none { small(phrase(column.caption)) }
    let width = calc.max(figures-width, measure(head).width, if caption == none { 0pt } else { measure(caption).width })
    (caption: caption, head: head, figures: figures(column.groups), figures-width: figures-width, width: width)
  })
  (..ruled, columns: columns, width: columns.map(column => column.width).sum(), depth: depth(ruled))
}

// Rules a measured table, with what it does not need of `width` shared among its columns.
#let ruled-table(ruled, width) = block(width: width, height: ruled.depth, {
  let space = (width - ruled.width) / ruled.columns.len()
  assert(space >= least-space, message: "a table is too wide for its page; help: shorten the units under [text.unit] or the symbols under [symbols] in the words, or use a narrower font")
  let head-top = 0.3 * pitch
  if ruled.caption != none {
    let caption = small(phrase(ruled.caption))
    let fit = width / measure(caption).width
    assert(fit >= 0.8, message: "a caption is too wide for its table; help: shorten `text.page.matrix` or `text.table_page.continued` in the words")
    if fit < 1 { caption = text(size: 0.81 * size * fit, phrase(ruled.caption)) }
    place(top + center, dy: head-top, caption)
    head-top += pitch
  }
  if ruled.columns.any(column => column.caption != none) { head-top += pitch }
  let x = 0pt
  for (index, column) in ruled.columns.enumerate() {
    let own = column.width + space
    let centred = place.with(top + center, dx: x + (own - width) / 2)
    if column.caption != none { centred(dy: head-top - pitch, column.caption) }
    centred(dy: head-top, column.head)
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
  if ruled.note != none { place(top + center, dy: ruled.depth + 0.1 * pitch, small(emph(ruled.note))) }
})

#let band-depth(band) = {
  let ends = band.strips.flatten().map(ruled => ruled.top * pitch + depth(ruled))
  calc.max(..ends, if band.main == none { 0pt } else { depth(band.main) })
}

// Each small table has its strip and its height on the page, and the main table takes what the strips leave.
#let band(band, width) = block(width: width, height: band-depth(band), {
  let tables = band.strips.flatten().map(measured)
  // A strip widens for a table that needs more than was kept for it, as in a wider font than ours.
  let needs(ruled) = ruled.width + 1.01 * least-space * ruled.columns.len() + strip-gap
  let widths = band.widths.enumerate().map(((strip, ems)) => {
    calc.max(ems * size, ..tables.filter(ruled => ruled.strip == strip).map(needs))
  })
  let spare = width - widths.sum(default: 0pt)
  assert(spare >= -strip-gap, message: "the critical tables are too wide for their page; help: shorten the units under [text.unit] or the symbols under [symbols] in the words, or use a narrower font")
  let start = spare + strip-gap
  if band.main == none {
    widths = widths.map(own => own + calc.min(1.5 * size, start / widths.len()))
    start = 0pt
  } else {
    place(top + left, ruled-table(measured(band.main), spare))
  }
  for ruled in tables {
    let x = start + widths.slice(0, ruled.strip).sum(default: 0pt)
    place(top + left, dx: x, dy: ruled.top * pitch, ruled-table(ruled, widths.at(ruled.strip) - strip-gap))
  }
})

// A band that holds more than a page does is set for a larger page, and scaled down.
#let fitted(each) = {
  let whole = band(each, area-width / each.scale)
  if each.scale == 1 { return whole }
  let scaled = scale(each.scale * 100%, origin: top + left, whole)
  block(width: area-width, height: each.scale * band-depth(each), place(top + left, scaled))
}

// From the fore-edge inwards: the number, the arguments, the ground that they cover, and the table's name.
#let running-head(number, outer, inner, ground: ()) = {
  set text(size: calc.min(1.03 * size, area-width / if ground.len() > 1 { 56 } else { 48 }))
  set par(justify: false)
  let (near, far) = if calc.even(number) { (left, right) } else { (right, left) }
  let cells = ((2em, near, str(number)), (auto, near, outer), ..ground.map(words => (auto, near, words)), (1fr, far, inner))
  if near == right { cells = cells.rev() }
  grid(
    columns: cells.map(cell => cell.at(0)),
    align: cells.map(cell => cell.at(1) + bottom),
    column-gutter: 1.4em,
    ..cells.map(cell => cell.at(2)),
  )
}

// A grid that is given by its parameters may have a name of more than two lines.
#let abridged(name) = breakable(if name.clusters().len() <= 200 { name } else { name.clusters().slice(0, 200).join() + "…" })

// One page. `foot` is a line below the name of the grid, and `level` that of the page's bookmark.
#let table-page(data, foot: none, level: 2) = {
  let spare = (room-across - area-width) / 2
  let (near, far) = (margins.outside + spare, margins.inside + spare)
  let (left, right) = if calc.even(data.number) { (near, far) } else { (far, near) }
  let has-tables = data.bands.len() > 0
  let foot-lines = (if has-tables { abridged(data.grid) }, foot).filter(line => line != none)
  page(
    margin: (top: margins.top, bottom: paper-height - margins.top - area-height, left: left, right: right),
    header: none,
    footer-descent: 0.8 * pitch,
    footer: if foot-lines != () {
      set text(size: 0.88 * size)
      set par(justify: false, leading: 0.5em)
      align(center, foot-lines.join(linebreak()))
    },
    {
      if has-tables {
        let head = running-head(data.number, phrase(data.range), data.name, ground: data.ground)
        place(top, dy: -margins.top, block(height: margins.top - size, align(bottom, head)))
      }
      if data.bookmark {
        show heading: none
        heading(level: level, outlined: false, bookmarked: true, data.range)
      }
      [#metadata(data.number) <page-of-tables>]
      if has-tables {
        set text(size: size, top-edge: ascent, bottom-edge: -descent)
        set par(justify: false, leading: 0pt, linebreaks: "simple")
        let used = data.bands.map(each => each.scale * band-depth(each)).intersperse(1.5 * pitch).sum()
        assert(used <= area-height, message: "page " + str(data.number) + " overflows")
        context place(stack(spacing: 1.5 * pitch, ..data.bands.map(fitted)))
      }
    },
  )
}
