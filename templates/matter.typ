// zonetab format = 2
// The pages of a book that are not tables: their proportions, their running heads, and what keeps
// them from breaking badly.

#import "style.typ": *

// The width and height of one page of the book. A cover has two of them side by side.
#let (leaf-width, leaf-height) = doc.leaf.map(side => side * 1mm)

// Every size is in proportion to the paper, so that lines and pages break alike on all papers.
#let zoom = {
  let room = calc.min((leaf-width - doc.gutter * 1mm) / 180mm, leaf-height / 260mm)
  calc.min(room, calc.max(1.05, room / 1.1))
}
#let unit = zoom * 1pt
#let body-size = unit * if doc.language == "zh" { 10.5 } else { 10 }

// Running text has shorter lines than the tables. A line of Chinese holds a whole number of characters.
#let text-width = {
  let width = calc.min(paper-width - margins.inside - margins.outside - zoom * 11mm, zoom * 158mm)
  if doc.language == "zh" { calc.floor(width / body-size) * body-size + 0.01pt } else { width }
}
#let text-height = paper-height - margins.top - margins.bottom
#let text-margins = {
  let spare = paper-width - margins.inside - margins.outside - text-width
  (..margins, inside: margins.inside + 0.45 * spare, outside: margins.outside + 0.55 * spare)
}

#let matter-patterns = (
  // A name such as Gauss–Krüger, a short compound, or a number with its unit.
  compound: regex("\d+([.,]\d+)?(° \p{Latin}{1,8}| km)|\p{Latin}{1,12}[–-]\p{Latin}{1,12}|\p{Lu}\p{Cyrillic}{1,12}\s—\s\p{Lu}\p{Cyrillic}{1,12}|\p{Han}–\p{Han}|[与至]?\p{Han}度带(第 ?\d+ ?带)?"),
  // A full stop before anything but a capital or a digit belongs to an abbreviation.
  stop: regex("\. ([\p{Lu}\d])|；|; "),
  // Not a version, which has more points, nor a setting such as +k=0.9996.
  decimals: regex("=?\d+(\.\d+)+(, [−+]?\d+(\.\d+)+)*"),
)

// Sets the decimals of `body` with a comma, and parts a list of them with semicolons.
#let with-commas(body) = {
  show matter-patterns.decimals: it => {
    let numbers = it.text.split(", ")
    if it.text.starts-with("=") or numbers.any(number => number.split(".").len() > 2) { return it }
    numbers.map(number => number.replace(".", ",")).join("; ")
  }
  // A command is typed with points.
  show raw: it => {
    show matter-patterns.decimals: number => number.text.clusters().map(box).join()
    it
  }
  body
}

// Centred lines of about one length, at `size` points on a page of 16k.
#let display(size, body) = block(width: 100%, layout(area => {
  let at(width) = block(width: width, {
    set par(justify: false, leading: 0.7em)
    show matter-patterns.compound: box
    align(center, text(size: size * unit, hyphenate: false, breakable(body)))
  })
  let depth = measure(at(area.width)).height
  // One line needs no search.
  if depth < 1.5 * size * unit { return align(center, at(area.width)) }
  let (narrow, wide) = (area.width / 2, area.width)
  for _ in range(6) {
    let width = (narrow + wide) / 2
    if measure(at(width)).height <= depth { wide = width } else { narrow = width }
  }
  align(center, at(wide))
}))

// A line for each sentence, as where a volume is for two grids.
#let by-sentence(words) = words.replace(matter-patterns.stop, it => "\n" + it.captures.join())
#let title-size(title) = if title.clusters().len() + title.matches(regex("\p{Han}")).len() > 100 { 17 } else { 23 }
#let names(authors) = authors.map(box).join(t.matter.between_authors)
#let logo = if doc.logo != none { block(image(doc.logo, width: zoom * 50mm, height: zoom * 18mm, fit: "contain")) }

// A line or two are centred like the title above them; more are set as paragraphs.
#let half-title-note(body) = block(width: 80%, layout(area => {
  let paragraphs = block(width: area.width, align(left, text(size: 9 * unit, body)))
  if measure(paragraphs).height < 25 * unit { display(9, body) } else { paragraphs }
}))

#let blank = page(header: none)[]
#let to-recto = { set page(header: none); pagebreak(weak: true, to: "odd") }

// A page that must hold all of its content.
#let leaf(body) = page(header: none, layout(area => {
  let body = block(width: area.width, body)
  assert(measure(body).height <= area.height, message: "a title or its note overflows the page; help: shorten it, or use larger paper")
  block(height: area.height, width: area.width, body.body)
}))

// The page's number and, unless a title stands on this very page, the last title before it.
#let text-head = context {
  [#metadata(none) <page-of-text>]
  set text(size: 9 * unit)
  let titles = query(heading.where(level: 1)).filter(title => title.location().page() <= here().page())
  let name = if titles.last().location().page() < here().page() { titles.last().body }
  let number = counter(page).display()
  if calc.even(here().page()) [#number #h(1fr) #name] else [#name #h(1fr) #number]
}

// Blank pages that bring the count up to a multiple of `signature`.
#let fill-out(signature) = context {
  let last = query(selector(<page-of-tables>).or(<page-of-text>)).map(mark => mark.location().page())
  for _ in range(calc.rem-euclid(-calc.max(..last), signature)) { blank }
}

// Figures are drawn for a page of 16k or near it, and shrink with a smaller one.
#let shrink-figures(body) = {
  show figure: it => if zoom >= 0.95 { it } else {
    let full-size = block(width: text-width / zoom, text(size: body-size / zoom, it))
    block(spacing: 1.5em, breakable: false, scale(zoom * 100%, reflow: true, full-size))
  }
  body
}

// Keeps the last paragraphs of `body` together, so that its last page cannot have a mere line or two.
#let keep-tail(body) = {
  // The tail is about ten lines deep, but never nearly a page.
  let (least-depth, most-depth, paragraph-gap) = (14 * body-size, 0.9 * text-height, 1.4 * body-size)
  // A `set` or `show` rule wraps all that follows it.
  if body.has("styles") { return body.func()(keep-tail(body.child), body.styles) }
  if not body.has("children") { return body }
  let children = body.children.map(child => if child.func() == heading { (parbreak(), child, parbreak()) } else { child })
  let paragraphs = children.flatten().split(parbreak()).map(parts => parts.filter(part => part != []))
  let paragraphs = paragraphs.filter(parts => parts.any(part => part != [ ]))
  context {
    // From the end backwards, to the first paragraph of the tail.
    let (first, depth) = (paragraphs.len(), 0pt)
    while first > 0 and depth < least-depth {
      let parts = paragraphs.at(first - 1)
      if parts.any(part => part.func() == pagebreak or part.has("styles")) { break }
      depth += measure(parts.join(), width: text-width).height + paragraph-gap
      if depth > most-depth { break }
      first -= 1
    }
    // Each paragraph of the tail is a block that sticks to the next. Headings stick by themselves.
    for (index, parts) in paragraphs.enumerate() {
      let is-last = index + 1 == paragraphs.len()
      if is-last and parts.last().has("styles") {
        parts.slice(0, -1).join() + keep-tail(parts.last())
      } else if index < first or parts.first().func() == heading {
        parts.join()
      } else {
        let opening = parts.find(part => part != [ ])
        let is-display = opening.func() in (block, figure) and not opening.at("sticky", default: false)
        block(width: 100%, breakable: false, sticky: not is-last, spacing: if is-display { 1.4em } else { auto }, parts.join() + parbreak())
      }
      parbreak()
    }
  }
}

// Paragraphs, headings and figures that run on from page to page.
#let running-text(body) = shrink-figures(keep-tail(keep-leads(body)))

// The pages of one part of the tables by the ground that they serve, in as many columns as fit.
#let index-of(name, index) = context {
  // A part of one spread needs no index.
  if index.lines.len() < 2 { return }
  let size = calc.max(8 * unit, 6.5pt)
  set text(size: size, overhang: false)
  set par(justify: false)
  let ruled(lines, columns) = table(
    columns: columns,
    align: right,
    inset: (x, y) => (left: if x == 0 { 0pt } else { 0.7em }, right: 0pt, top: if y == 0 or calc.rem(y, 5) == 1 { 0.6em } else { 0.22em }, bottom: if y in (0, lines.len()) { 0.5em } else { 0.22em }),
    stroke: none,
    table.hline(stroke: rule),
    ..index.heads,
    table.hline(stroke: hairline),
    ..lines.flatten(),
    table.hline(stroke: rule),
  )
  // Every column of the index is as wide as its widest cell in any.
  let widths = array.zip(index.heads, ..index.lines).enumerate().map(((place, cells)) => {
    calc.max(..cells.map(cell => measure(text(size: size, cell)).width)) + if place == 0 { 0.1pt } else { 0.71 * size }
  })
  let (width, gutter) = (widths.sum(), 10 * unit)
  let across = calc.max(1, calc.min(5, calc.floor((text-width + gutter) / (width + gutter))))
  // Blocks of one depth, each of which fits a page.
  let per-block = calc.ceil(index.lines.len() / calc.ceil(index.lines.len() / (45 * across)))
  for (number, lines) in index.lines.chunks(per-block).enumerate() {
    block(breakable: false, sticky: true, above: 2.2em, width: 100%, {
      if number == 0 and name != none { block(below: 0.8em, text(size: 1.125 * size, strong(name))) }
      // Whole groups of five, and no column for the sake of a few lines.
      let depth = if lines.len() < 10 { lines.len() } else { 5 * calc.ceil(lines.len() / across / 5) }
      if calc.rem(lines.len(), depth) in (1, 2) { depth = calc.ceil(lines.len() / calc.ceil(lines.len() / depth)) }
      let columns = lines.chunks(depth).map(lines => ruled(lines, widths))
      grid(columns: (width,) * across, column-gutter: (text-width - across * width) / calc.max(1, across - 1), ..columns)
    })
  }
}
