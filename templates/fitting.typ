// zonetab format = 2
// Pages that must hold all of their content, such as the title page. Their type shrinks a little to fit, and
// beyond that the build stops and names the text that is too long.

#import "matter.typ": unit

// Notes and imprints stay legible on small paper, and may shrink by `note-scale`, to 6 pt.
#let note-size = calc.max(8.8 * unit, 7.5pt)
#let note-scale = 6pt / note-size

// The largest scale, down to `least`, at which `body` fits in `area`, or none.
#let fitting-scale(body, area, least) = {
  let scales = range(6).map(step => 1 - (1 - least) * step / 5)
  scales.find(scale => scale * measure(block(width: area.width / scale, body)).height <= area.height)
}

// Stops the build, and names the longest of `texts`, which are the edition's by their keys.
#let too-long(texts, where) = {
  let lines(words) = (words,).flatten().join("\n").split("\n").map(line => calc.ceil((line.len() + 1) / 80)).sum()
  let given = texts.pairs().filter(((_, words)) => words not in (none, ()))
  let (longest, ..others) = given.sorted(key: ((_, words)) => -lines(words)).map(((key, _)) => "`" + key + "`")
  let remedy = ("it", ..others).join(", ", last: " or ")
  assert(false, message: "the edition's " + longest + " is too long for " + where + "; help: shorten " + remedy + ", or use larger paper")
}

// Fills the area at hand with `body`, at no less than `least` of its size. `texts` and `where` are for the error.
#let filled(body, texts, where, least: 0.7) = layout(area => {
  let factor = fitting-scale(body, area, least)
  if factor == none { too-long(texts, where) }
  let body = block(width: area.width / factor, height: area.height / factor, body)
  if factor == 1 { body } else { scale(factor * 100%, reflow: true, body) }
})

// The edition's texts that stand on the title page and on the front of the cover.
#let title-texts(book) = {
  let keys = ("title", "authors", "edition_statement", "publisher", "grid_name", "from_name", "to_name")
  keys.map(key => (key, book.at(key))).to-dict()
}
