// zonetab format = 2
// How the values in the words are set. An entry says only what stands where, as {book.columns} or
// {figure book.map}; zonetab turns each such placeholder into a call of a function of this file.

#import "style.typ": *
#import "figures.typ": plot

#let formula(it) = box(symbols(it))

// Texts and lists that need a setting of their own, by the last part of their names.
#let settings = (
  point: phrase,
  witnessed: phrase,
  off: formula,
  on: formula,
  source: breakable,
  system: breakable,
  original: it => pad(left: 1.5em, par(justify: false, breakable(it))),
  commands: lines => block(for line in lines { block(spacing: 0.6em, text(size: 8.5pt, breakable(raw(line)))) }),
  subjects: files => str(files.len()),
)

// A small table of the explanation under its caption and its number, which counts within the section.
#let numbered(caption, body) = block(width: 100%, spacing: 1.4em, {
  counter("tables").step()
  block(sticky: true, width: 100%, below: 0.7em, context {
    let opening = query(heading.where(level: 2).before(here())).at(-1, default: none)
    let earlier = if opening == none { 0 } else { counter("tables").at(opening.location()).first() }
    let number = str(counter(heading).get().at(1, default: 0)) + "-" + str(counter("tables").get().first() - earlier)
    let line = t.matter.table_caption.replace("{number}", number).replace("{caption}", caption)
    centred-if-short(text(size: 0.88em, raised(line)), share: 90%)
  })
  block(above: 0pt, width: 100%, body)
})

#let small-table(key, section) = {
  if key.starts-with("collation.") { return sheet(section, size: 8pt, air: 0.25em, whole: false) }
  if key.starts-with("report.") { return sheet(section) }
  let table = sheet(section, air: if section.rows.len() > 16 { 0.24em } else { 0.27em })
  // A caption goes by the last part of the table's name, unless one has the whole name.
  let names = (key.trim("book.", at: start).replace(".", "_"), key.split(".").last())
  let name = names.find(name => name in t.captions)
  if name == none or t.matter.table_caption == "" { table } else { numbered(t.captions.at(name), table) }
}

// `key` is the placeholder's name, such as "book.accuracy.x.bound".
#let entry-value(key, it) = {
  if type(it) == dictionary and "rows" in it { return small-table(key, it) }
  assert(type(it) != dictionary, message: "{" + key + "} is not a value, but has several")
  if type(it) in (str, array) { settings.at(key.split(".").last(), default: it => it)(it) } else { it }
}

// How each figure is drawn from its data, where it floats to, and the label by which the text refers to it.
#let figure-settings = (
  "zones": (float: bottom, label: <two-zones>),
  "book.map": (draw: plot.with(height: 42mm), label: <error-map>),
  "book.methods": (draw: plot.with(height: 42mm), float: bottom, label: <methods>),
  "book.by_block": (draw: pair => stack(spacing: 4mm, ..pair.map(plot.with(height: 28mm))), label: <by-block>),
  "report.methods": (draw: plot.with(height: 40mm)),
  "report.histograms": (draw: pair => grid(columns: (1fr, 1fr), ..pair.map(plot.with(height: 36mm)))),
  "report.by_block": (draw: pair => stack(spacing: 4mm, ..pair.map(plot.with(height: 38mm)))),
)

// `data` is a plot, a pair of them, or a finished drawing.
#let entry-figure(key, data, caption) = {
  let own = figure-settings.at(key, default: (:))
  let drawing = if type(data) == content { data } else { own.at("draw", default: plot)(data) }
  let body = figure(drawing, kind: image, caption: caption)
  if "label" in own { body = [#body#own.label] }
  if "float" in own { place(own.float + center, float: true, body) } else { body }
}
