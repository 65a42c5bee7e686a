// zonetab format = 2
// The cover, seen from outside: back, spine and front on one sheet.

#import "style.typ": *
#import "matter.typ": *

#let book = << book | typst >>
#let spine = << spine | typst >> * 1mm
#let ours = if book.decimal_comma { with-commas } else { body => body }
#let title = if book.has_own_title { book.title } else { ours(book.title) }

// Type needs this much of a spine, since a binder may miss its middle by a millimetre.
#let least-lettered = 4mm

#show: document-style.with(size: body-size)
#set page(margin: 0pt, background: if doc.crop_marks {
  // The folds are marked like the corners, but dashed.
  for x in (bleed + leaf-width, bleed + leaf-width + spine) {
    for y in (0pt, bleed + paper-height + mark-gap) {
      let dashed = stroke(thickness: 0.25pt, paint: ink, dash: (1mm, 1mm))
      place(top + left, line(start: (x, y), end: (x, y + mark-length), stroke: dashed))
    }
  }
})

#let panel(x, body) = {
  let inset = 0.1 * leaf-width
  let body = block(width: leaf-width - 2 * inset, align(center, body))
  context assert(measure(body).height <= leaf-height - 2 * inset, message: "the cover overflows: shorten the title, authors or imprint")
  place(top + left, dx: x, block(width: leaf-width, height: leaf-height, inset: inset, body.body))
}

#panel(0pt, {
  v(1fr)
  if book.publisher != none { display(10, strong(book.publisher)) }
  if book.imprint != none { display(8.8, book.imprint) }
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

#panel(leaf-width + spine, {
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
  v(5fr)
  logo
  if book.publisher != none { display(14, book.publisher) }
  v(0.4fr)
})
