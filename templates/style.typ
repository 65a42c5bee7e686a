// zonetab format = 2
// Paper, type and the small tables of running text. Every document imports this.

#let doc = << doc | typst >>
#let t = << text | typst >>

#let ink = luma(0)
#let (hairline, rule, heavy) = (0.3pt + ink, 0.5pt + ink, 0.9pt + ink)

#let (paper-width, paper-height) = doc.size.map(side => side * 1mm)
#let margins = (
  top: paper-height * doc.margins.top,
  bottom: paper-height * doc.margins.bottom,
  outside: paper-width * doc.margins.side,
  inside: paper-width * doc.margins.side + doc.gutter * 1mm,
)

// Crop marks stand clear of the bleed, in a strip of their own.
#let (mark-gap, mark-length) = (calc.max(doc.bleed, 2) * 1mm, 5mm)
#let bleed = if doc.crop_marks { mark-gap + mark-length } else { doc.bleed * 1mm }
#let crop-marks = for (x, dx) in ((bleed, -1), (bleed + paper-width, 1)) {
  for (y, dy) in ((bleed, -1), (bleed + paper-height, 1)) {
    let (near, far) = (mark-gap, mark-gap + mark-length)
    place(top + left, line(start: (x + dx * near, y), end: (x + dx * far, y), stroke: 0.25pt + ink))
    place(top + left, line(start: (x, y + dy * near), end: (x, y + dy * far), stroke: 0.25pt + ink))
  }
}

// Compiled once, here, and not at every use.
#let patterns = (
  superscripts: regex("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+"),
  subscripts: regex("[₀₁₂₃₄₅₆₇₈₉]+"),
  letters: regex("[A-Za-zα-ω]{2,}\b|[A-Za-zα-ω]"),
  symbol: regex(doc.functions.join("|") + "|\b[km]m\b|\p{L}"),
  lone-letters: regex("[Δδσεφλ][xy]?|(?-u:\b)[xylnuBL](?-u:\b)"),
  // Chinese has no spaces either, but its lines may break between any two characters.
  unspaced: regex("[^\s\u{2e80}-\u{d7af}\u{f900}-\u{faff}\u{ff00}-\u{ffef}\u{20000}-\u{3ffff}]{30,}"),
  has-symbol: regex("[⁻²³₀₁₂₃]|(^|\s)[xy](\s|$)"),
)

// Sets Unicode superscripts and subscripts as small figures of the text's own font.
#let raised(body) = {
  let plain(it, from, to) = it.text.clusters().map(c => to.clusters().at(from.clusters().position(d => d == c))).join()
  let small = (typographic: false, size: 0.72em)
  show patterns.superscripts: it => super(..small, baseline: -0.38em, plain(it, "⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789"))
  show patterns.subscripts: it => sub(..small, baseline: 0.2em, plain(it, "₀₁₂₃₄₅₆₇₈₉", "0123456789"))
  body
}

// Our symbols as the language writes them, by the table [symbols] of its words.
#let renamed(ours) = if doc.symbols == (:) { ours } else { ours.replace(patterns.symbol, it => doc.symbols.at(it.text, default: it.text)) }
#let upright-words = (..doc.functions.map(renamed), "km", "mm")

#let renamed-in-formulas(body) = {
  if doc.symbols == (:) { return body }
  let ours = regex((doc.functions + doc.symbols.keys()).join("|"))
  show math.equation: formula => {
    show ours: it => {
      let theirs = renamed(it.text)
      if it.text in doc.functions { theirs } else { theirs.clusters().map(letter => [#symbol(letter)]).join() }
    }
    formula
  }
  body
}

// Sets the letters of a symbol such as "δm₁" in italics, and leaves function names upright.
#let symbols(body) = {
  show patterns.letters: it => {
    if it.text in upright-words { it } else { text(style: "italic", it) }
  }
  raised(if type(body) == str { renamed(body) } else { body })
}

// The same for a phrase, in which only a letter standing alone or after a Greek one is a symbol.
#let phrase(body) = {
  show patterns.lone-letters: it => {
    if it.text.starts-with("Δ") { renamed("Δ") + text(style: "italic", renamed(it.text.slice("Δ".len()))) } else { text(style: "italic", renamed(it.text)) }
  }
  raised(body)
}

// One line is centred; several are set as a paragraph.
#let centred-if-short(body, share: 100%) = layout(area => {
  let width = share * area.width
  align(center, block(width: width, align(if measure(body).width <= width { center } else { left }, body)))
})

#let document-style(size: 10pt, body) = {
  let (year, month, day) = doc.date
  set document(
    title: doc.title,
    author: if doc.author == none { () } else { doc.author },
    description: doc.description,
    keywords: ("Gauss–Krüger", "zonetab " + doc.version),
    date: datetime(year: year, month: month, day: day),
  )
  set page(
    width: paper-width,
    height: paper-height,
    margin: margins,
    bleed: bleed,
    foreground: if doc.crop_marks { crop-marks },
  )
  let chinese = doc.language == "zh"
  // These fonts' circled figures overprint their neighbours, and Chinese has quotes and dashes of its own.
  let covers = regex("[^①-⓿" + if chinese { "“”‘’—…" } + "]")
  let latin = ("New Computer Modern", "New Computer Modern Math").map(name => (name: name, covers: covers))
  let others = (..doc.fonts, "Libertinus Serif")
  set text(font: (..latin, ..others), size: size, lang: doc.language, region: doc.region, fill: ink, weight: 450)
  show math.equation: set text(font: ("New Computer Modern Math", ..others))
  show: renamed-in-formulas
  show raw: set text(font: ("DejaVu Sans Mono", ..others), size: 0.95em)
  set par(justify: true, leading: if chinese { 0.85em } else { 0.62em }, spacing: if chinese { 1.15em } else { 1em })
  set math.equation(numbering: "(1)", supplement: none)
  show heading.where(level: 1): set text(size: 1.45 * size)
  show heading.where(level: 2): set text(size: 1.18 * size)
  show heading.where(level: 3): set text(size: size)
  show heading: set block(above: 1.7em, below: 1em, sticky: true)
  show heading: set par(justify: false)
  set figure(numbering: "1", supplement: t.figure, gap: 0.8em)
  show figure: set block(spacing: 1.5em)
  show figure.caption: it => centred-if-short(text(size: 0.88em, it), share: 90%)
  body
}

// Breaks a long unspaced text anywhere, so that it cannot run off the page.
#let breakable(body) = {
  // A rule around a name would hide its neighbours from the rules for Chinese spaces and stops.
  if type(body) == str and not body.contains(patterns.unspaced) { return [#body] }
  show patterns.unspaced: it => it.text.clusters().map(box).join()
  body
}

// A table of a computation form: ruled above, below and under its head.
#let sheet(section, size: 0.9em, air: 0.34em, whole: true) = block(width: 100%, breakable: not whole or section.rows.len() > 36, spacing: 1.4em, {
  set text(size: size, overhang: false)
  set par(justify: false)
  let kinds = section.flush_right.zip(section.symbols)
  let head = if section.columns.any(head => head != "") {
    (table.header(..section.columns.map(phrase), table.hline(stroke: rule)),)
  }
  let cell((body, (_, is-symbol))) = if is-symbol { symbols(body) } else if body.contains(patterns.has-symbol) { phrase(body) } else { body }
  // Chinese characters fill more of their line, and a rule must clear the tails of the letters above it.
  let air = air + if doc.language == "zh" { 0.07em } else { 0em }
  let above-rules = if head == none { (section.rows.len() - 1,) } else { (0, section.rows.len()) }
  let ruled = if section.rows.len() > 0 { table(
    columns: kinds.len(),
    align: kinds.map(((flush-right, _)) => top + if flush-right { right } else { left }),
    inset: (_, y) => (
      x: 0.6em,
      top: air + if y == 0 or y - 1 in above-rules { 0.12em } else { 0em },
      bottom: air + if y in above-rules { 0.15em } else { 0em },
    ),
    stroke: none,
    table.hline(stroke: heavy),
    ..head,
    ..section.rows.map(row => row.zip(kinds).map(cell)).flatten(),
    table.hline(stroke: heavy),
  ) }
  if section.heading != "" { heading(level: 3, outlined: false, section.heading) }
  if ruled != none { align(center, ruled) }
  for note in section.notes { block(above: 0.7em, centred-if-short(phrase(note))) }
})

// Keeps each paragraph on the page of the formula, figure or sheet that it leads up to.
#let keep-leads(body) = {
  let paragraphs = body.children.split(parbreak()).filter(parts => parts.any(part => part != [ ]))
  let is-display(parts) = {
    let first = parts.find(part => part != [ ])
    first.func() in (block, figure) or first.func() == math.equation and first.block
  }
  for (index, parts) in paragraphs.enumerate() {
    let leads = not is-display(parts) and paragraphs.len() > index + 1 and is-display(paragraphs.at(index + 1))
    if leads and parts.all(part => part.func() != heading) { block(sticky: true, width: 100%, parts.join() + parbreak()) } else { parts.join() }
    parbreak()
  }
}

// Loose papers: a title, and pages numbered at the foot.
#let paper-style(body) = {
  show: document-style
  set page(margin: (x: 22mm, top: 22mm, bottom: 24mm), numbering: "1", footer: context {
    set text(size: 8pt)
    grid(columns: (1fr, auto), gutter: 2em, breakable(doc.title), counter(page).display("1 / 1", both: true))
  })
  body
}

#let paper-title(title) = block(below: 1.2em, width: 100%, stroke: (bottom: heavy), inset: (bottom: 0.7em), {
  set par(justify: false)
  text(size: 17pt, weight: "bold", breakable(title))
})

// Labels and values in two columns.
#let particulars(..pairs) = {
  set par(justify: false)
  grid(columns: (auto, 1fr), column-gutter: 1.5em, row-gutter: 0.75em, ..pairs.pos().flatten())
}

#let hashed(subject) = [#breakable(subject.file) \ #text(size: 0.85em, raw(subject.sha256))]

#let signatures(labels) = block(breakable: false, above: 3.2em, grid(
  columns: labels.map(_ => 1fr),
  gutter: 2em,
  ..labels.map(label => block(width: 100%, stroke: (top: rule), inset: (top: 0.5em), text(size: 0.85em, label))),
))
