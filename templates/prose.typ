// zonetab format = 2
// Paragraphs by the customs of their language, and the publisher's own texts.

#import "style.typ": *

// How far a paragraph's first line is indented. Other languages part their paragraphs by a space.
#let indent = (zh: 2em, ru: 1.5em).at(doc.language, default: 0em)

// Indents each paragraph in the languages that do so, and then puts no space between them.
#let indented(body) = if indent == 0em { body } else {
  set par(first-line-indent: (amount: indent, all: true))
  show figure: set par(first-line-indent: 0em)
  show math.equation.where(block: true): set block(spacing: 1.15em)
  context { set par(spacing: par.leading); body }
}

// Leaves a paragraph flush if it follows a displayed formula, since it goes on with the same thought.
#let flush-after-formulas(body) = if indent == 0em { body } else {
  let is-formula(part) = part.func() == math.equation and part.block
  let is-text(part) = part.func() not in (block, figure, heading, place) and not is-formula(part)
  let follows-formula = false
  for parts in body.children.split(parbreak()) {
    let visible = parts.filter(part => part not in ([], [ ]))
    if visible == () { continue }
    let is-flush = follows-formula and visible.all(is-text)
    if is-flush { par(first-line-indent: 0em, parts.join()) } else { parts.join() }
    parbreak()
    follows-formula = is-formula(visible.last())
  }
}

// In Russian no line may open with a dash, or end with a word of one letter or the figure of "6-градусная".
#let russian-ties = regex(" — | [вксуоиВКСУО] ")
#let numbered-word = regex("\d-\p{Cyrillic}+")
#let tied(body) = if doc.language != "ru" { body } else {
  show russian-ties: it => if it.text == " — " { "\u{a0}— " } else { it.text.trim(at: end) + "\u{a0}" }
  show numbered-word: box
  body
}

// Chinese has no space between two of its characters, and its own comma, even where two entries or a name meet.
#let stray-space = regex("[\p{Han}。，；：）] \p{Han}|\p{Han}, ")
#let closed-up(body) = if doc.language != "zh" { body } else {
  show stray-space: it => it.text.replace(" ", "").replace(",", "，")
  body
}

// Keeps the points in the edition's names for its grids, such as MSK-50.2, where numbers get a decimal comma.
#let names-as-typed(book, body) = {
  let names = (book.grid_name, book.from_name, book.to_name).map(name => "" + name).join(" ")
  let numbers = names.matches(regex("\d+(\.\d+)+")).map(found => found.text.replace(".", "\\."))
  if numbers == () { return body }
  show regex("(" + numbers.join("|") + ")(?-u:\b)"): it => box(it.text.clusters().map(box).join())
  body
}

// Keeps each short formula of running text, such as x = 3, on one line.
#let whole-formulas(body) = {
  show math.equation.where(block: false): it => context if measure(it).width < 6 * text.size { box(it) } else { it }
  body
}

#let quantity = regex("\d (km|mm|cm|m|км|мм|см|м|г)($|\W|\p{Han})")
// A name such as GB/T, with the Chinese characters that touch it.
#let with-solidus = regex("(\p{Han}?)((?-u:\b)[A-Za-z]{1,8}/[A-Za-z]{1,8}(?-u:\b))(\p{Han}?)")

// A publisher's own text. No line ends between a number and its unit, nor after the solidus of a short name.
#let typed(words) = {
  show with-solidus: it => {
    let (before, name, after) = it.text.match(with-solidus).captures
    // A box loses the quarter em that Typst puts between Chinese and Latin.
    let apart(neighbour) = if neighbour != "" { h(0.25em, weak: true) }
    before + apart(before) + box(name) + apart(after) + after
  }
  breakable(words.replace(quantity, it => it.text.replace(" ", "\u{a0}", count: 1)))
}

// A publisher's longer text, from its `parts` and their `roles`.
#let prose(parts, roles) = {
  let with-role(..wanted) = parts.zip(roles).filter(((_, role)) => role in wanted.pos())
  for (words, role) in with-role("heading", "paragraph") {
    if role == "heading" { heading(level: 2, outlined: false, typed(words)) } else { typed(words) }
    parbreak()
  }
  let signature = with-role("signature").map(((line, _)) => typed(line))
  if signature != () {
    let lines = grid(align: center, row-gutter: 0.9em, ..signature)
    block(width: 100%, breakable: false, inset: (top: 1.2em, right: 2em), align(right, lines))
  }
}
