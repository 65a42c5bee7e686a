// zonetab format = 2
// How the values in the words are set. An entry says only what stands where, as {book.columns} or
// {figure book.map}; zonetab turns each such placeholder into a call of a function of this file.

#import "style.typ": *
#import "figures.typ": plot

#let formula(it) = box(symbols(it))

// Texts and lists that need a setting of their own, by the last part of their names.
#let settings = (
  point: phrase,
  off: formula,
  on: formula,
  source: breakable,
  system: breakable,
  original: it => pad(left: 1.5em, par(justify: false, breakable(it))),
  commands: lines => block(for line in lines { block(spacing: 0.6em, text(size: 8.5pt, breakable(raw(line)))) }),
  subjects: files => str(files.len()),
)

#let small-table(key, section) = {
  if key.starts-with("collation.") { return sheet(section, size: 8pt, air: 0.25em, whole: false) }
  if key.starts-with("report.") { return sheet(section) }
  sheet(section, air: if section.rows.len() > 16 { 0.24em } else { 0.27em })
}

// `key` is the placeholder's name, such as "book.accuracy.x.bound".
#let entry-value(key, it) = {
  if type(it) == dictionary and "rows" in it { return small-table(key, it) }
  assert(type(it) != dictionary, message: "{" + key + "} is not a value, but has several")
  if type(it) in (str, array) { settings.at(key.split(".").last(), default: it => it)(it) } else { it }
}

// How each figure is drawn from its data, where it floats to, and the label by which the text refers to it.
#let figure-settings = (
  "zones": (float: bottom + center, label: <two-zones>),
  "book.map": (draw: plot.with(height: 42mm), float: auto, label: <error-map>),
  "book.methods": (draw: plot.with(height: 42mm), float: auto, label: <methods>),
  "book.by_block": (draw: plot.with(height: 40mm), float: auto, label: <by-block>),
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
  if "float" in own { place(own.float, float: true, body) } else { body }
}
