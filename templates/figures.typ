// Plots and diagrams, in black and grey. Plots arrive as geometry in the unit square.

#import "style.typ": *

#let strokes = (
  solid: 0.5pt + ink,
  heavy: stroke(thickness: 1.2pt, paint: ink, cap: "round", join: "round"),
  dashed: stroke(thickness: 0.8pt, paint: ink, dash: "dashed"),
  dotted: stroke(thickness: 0.8pt, paint: ink, dash: "densely-dotted"),
)
#let shade(darkness) = luma(100% - darkness * 100%)
#let path(points) = (curve.move(points.first()), ..points.slice(1).map(curve.line))
#let centred(x, y, body) = place(top + left, dx: x - 40mm, dy: y - 10mm, box(width: 80mm, height: 20mm, align(center + horizon, body)))

#let plot(data, height: 48mm) = layout(available => {
  set text(size: 8pt)
  set par(justify: false)
  let (indent, foot) = (13mm, 9.5mm)
  let width = available.width - indent - 4mm
  let at((x, y)) = (indent + x * width, (1 - y) * height)
  block(width: 100%, height: height + foot, below: 0pt, {
    // One shape for each grey, so that no seams show between its patches.
    for darkness in data.patches.map(patch => patch.last()).dedup() {
      let outline((x0, y0, x1, y1, _)) = (..path(((x0, y0), (x1, y0), (x1, y1), (x0, y1)).map(at)), curve.close())
      let own = data.patches.filter(patch => patch.last() == darkness)
      place(top + left, curve(fill: shade(darkness), stroke: none, ..own.map(outline).flatten()))
    }
    for each in data.lines.filter(each => each.paths.len() > 0) {
      place(top + left, curve(stroke: strokes.at(each.style), ..each.paths.map(points => path(points.map(at))).flatten()))
    }
    place(top + left, dx: indent, rect(width: width, height: height, stroke: rule))
    for (position, label) in data.x.ticks {
      let (x, y) = at((position, 0))
      place(top + left, line(start: (x, y), end: (x, y + 1mm), stroke: rule))
      centred(x, y + 3mm, label)
    }
    for (position, label) in data.y.ticks {
      let (x, y) = at((0, position))
      place(top + left, line(start: (x, y), end: (x - 1mm, y), stroke: rule))
      place(top + left, dx: x - 31.7mm, dy: y - 2mm, box(width: 30mm, height: 4mm, align(right + horizon, label)))
    }
    centred(indent + width / 2, height + 7mm, phrase(data.x.label))
    centred(2mm, height / 2, rotate(-90deg, phrase(data.y.label)))
  })
  let key(sample, label) = box[#box(baseline: -0.1em, sample)~#phrase(label)]
  let keys = data.shades.map(((darkness, label)) => key(rect(width: 4mm, height: 0.55em, fill: shade(darkness)), label))
  keys += data.lines.map(each => key(pad(y: 0.2em, line(length: 7mm, stroke: strokes.at(each.style))), each.label))
  if keys.len() > 0 { block(above: 1.5mm, width: 100%, align(center, keys.join([#h(1.2em) ]))) }
})

#let plotted(data, caption, ..options) = figure(plot(data, ..options), caption: caption, kind: image)

// Two zones with their common boundary, the auxiliary point A and a point P beyond it.
#let zones = box(width: 120mm, height: 68mm, {
  set text(size: 9pt)
  let at(x, y) = (x * 1mm, y * 1mm)
  let draw(stroke, ..points) = place(top + left, curve(stroke: stroke, ..path(points.pos().map(point => at(..point)))))
  let label(x, y, body) = centred(..at(x, y), body)
  let dot(x, y) = centred(..at(x, y), circle(radius: 0.6mm, fill: ink))
  // A meridian `side` half-zones from the central one at `centre`: it bends towards the pole.
  let edge(centre, side, y) = centre + side * 30 * calc.cos((60 - y) * 0.82deg)
  let meridian(stroke, centre, side) = draw(stroke, ..range(6, 61, step: 3).map(y => (edge(centre, side, y), y)))
  let (west, east, level) = (30, 90, 24)
  draw(rule, (0, 60), (120, 60))
  for (centre, side, name) in ((west, 1, t.diagram.west), (east, -1, t.diagram.east)) {
    draw(rule, (centre, 60), (centre, 3))
    meridian(strokes.heavy, centre, side)
    meridian(hairline, centre, -side)
    label(centre, 0.5, $x$)
    label(centre, 64, name)
  }
  let (a, b) = (edge(west, 1, level), edge(east, -1, level))
  draw(strokes.dashed, (west, level), (a + 7.5, level))
  draw(strokes.dashed, (b, level), (east, level))
  draw(strokes.dotted, (b, level), (b + 7.2, level + 2.6))
  for (x, y, name, dx, dy) in ((a, level, $A$, -2, 3), (a + 7.5, level, $P$, 0.6, 3), (b, level, $A$, 2.8, -2.6), (b + 7.2, level + 2.6, $P$, 2.2, 2)) {
    dot(x, y)
    label(x + dx, y + dy, name)
  }
  label((west + a) / 2, level - 2.6, $y_0$)
  label((east + b) / 2 + 2, level - 2.6, $-y_0$)
  label(a + 3.8, level - 2.6, $Delta y$)
  label(west - 3, 42, $x_0$)
  label(east + 3, 42, $x_0$)
  label(60, 64, text(size: 8pt, t.diagram.equator))
  label(60, 2, text(size: 8pt, t.diagram.boundary))
  draw(hairline, (57, 4.2), (edge(west, 1, 9) + 0.7, 9))
  draw(hairline, (63, 4.2), (edge(east, -1, 9) - 0.7, 9))
})
