// zonetab format = 2
// The cover, seen from outside: back, spine and front on one sheet.

#import "style.typ": *
#import "matter.typ": *
#import "fitting.typ": *
#import "prose.typ": *

#let book = << book | typst >>
#let cover = << cover | typst >>
#let spine = << spine | typst >> * 1mm
#let ours(body) = if book.decimal_comma { with-commas(names-as-typed(book, body)) } else { body }
#let title = if book.has_own_title { book.title } else { ours(book.title) }

// Type needs this much of a spine, since a binder may miss its middle by a millimetre.
#let least-lettered = 4mm

#show: document-style.with(size: body-size)
#show: tied
#set page(margin: 0pt, background: if doc.crop_marks {
  // The folds are marked like the corners, but dashed.
  for x in (bleed + leaf-width, bleed + leaf-width + spine) {
    for y in (0pt, bleed + paper-height + mark-gap) {
      let dashed = stroke(thickness: 0.25pt, paint: ink, dash: (1mm, 1mm))
      place(top + left, line(start: (x, y), end: (x, y + mark-length), stroke: dashed))
    }
  }
})

#let panel(x, texts, where, body, ..options) = {
  let body = block(width: leaf-width, height: leaf-height, inset: 0.1 * leaf-width, filled(body, texts, where, ..options))
  place(top + left, dx: x, body)
}

// An EAN-13 symbol at its nominal size, with the clear margins that a scanner needs.
#let barcode(symbol) = {
  let (module, height, margin-left, margin-right) = (0.33mm, 22.85mm, 11, 7)
  let at(modules) = (margin-left + modules) * module
  set text(font: "DejaVu Sans Mono", size: 9pt, weight: "regular")
  let bars = box(width: at(95 + margin-right), height: height + 10 * module, {
    for bar in symbol.bars {
      let depth = height + if bar.is_guard { 5 * module } else { 0pt }
      place(top + left, dx: at(bar.start), rect(width: bar.width * module, height: depth, fill: ink, stroke: none))
    }
    for (index, digit) in symbol.digits.enumerate() {
      // The first digit stands before the bars, and the others under their own.
      let start = if index == 0 { -9 } else if index <= 6 { 7 * index - 4 } else { 7 * index + 1 }
      place(top + left, dx: at(start), dy: height + 2 * module, box(width: 7 * module, align(center, str(digit))))
    }
  })
  let number = box(width: at(95 + margin-right), align(right, pad(right: margin-right * module, text(size: 6.8pt, box("ISBN\u{a0}" + book.isbn)))))
  stack(spacing: 1.2mm, number, bars)
}

// Nothing on the back is shrunk, since the barcode must keep its size.
#panel(0pt, (back_cover: cover.back_cover, publisher: book.publisher, price: book.price), "the back of the cover", least: 1, {
  set text(size: calc.max(body-size, 8.5pt))
  set par(justify: false)
  v(1fr)
  if cover.back_cover != () {
    set par(justify: true)
    indented(prose(cover.back_cover, cover.back_cover_roles))
    v(2em)
  }
  v(2fr)
  let publisher = if book.publisher != none { strong(typed(book.publisher)) }
  let trade = (
    if cover.barcode != none { barcode(cover.barcode) },
    if book.price != none { typed(book.price) },
  )
  grid(
    columns: (1fr, if trade == (none, none) { 0mm } else { 38mm }),
    column-gutter: 2em,
    align: (left + bottom, center + bottom),
    publisher,
    stack(spacing: 0.8em, ..trade.filter(part => part != none)),
  )
})

#if spine >= least-lettered {
  let size = calc.min(0.5 * spine, 14 * unit)
  // Chinese stands upright on a spine; other letters lie with their feet towards the back.
  let lettering(words) = {
    show regex("\p{Han}"): it => box(baseline: 0.12em, rotate(-90deg, text(top-edge: 0.88em, bottom-edge: -0.12em, it)))
    box(words)
  }
  let flat(words) = words.replace("\n", " ")
  let name = strong(lettering(if book.has_own_title { flat(book.title) } else { ours(book.title) }))
  let publisher = if book.publisher != none { text(size: 0.8em, lettering(flat(book.publisher))) }
  let length = 0.86 * leaf-height
  context {
    let needs(body) = measure(text(size: size, body)).width
    // The title comes first: the publisher gives way to it, and then its type shrinks.
    let both = [#name #h(3em) #h(1fr) #publisher]
    let words = if needs(both) <= length { both } else { name }
    let fitted = size * calc.min(1, 0.99 * length / needs(words))
    let line = block(width: length, height: spine, align(left + horizon, text(size: fitted, words)))
    place(center + horizon, rotate(90deg, reflow: true, line))
  }
}

#panel(leaf-width + spine, title-texts(book), "the front of the cover", align(center, {
  v(2fr)
  line(length: 100%, stroke: 2 * unit + ink)
  v(zoom * 6mm)
  display(1.1 * title-size(book.title), strong(title))
  v(zoom * 6mm)
  line(length: 100%, stroke: rule)
  v(zoom * 4mm)
  display(12, ours(by-sentence(book.grid_and_range)))
  if book.is_reconstruction { display(12, t.reconstruction) }
  if book.edition_statement != none { display(12, book.edition_statement) }
  v(zoom * 12mm)
  if book.authors != () { display(14, names(book.authors)) }
  v(zoom * 10mm)
  v(5fr)
  logo
  if book.publisher != none { display(14, book.publisher) }
  v(0.4fr)
}))
