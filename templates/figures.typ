// zonetab format = 2
// Plots and diagrams, in black and grey. Plots arrive as geometry in the unit square.

#import "style.typ": *

#let strokes = (
  solid: 0.5pt + ink,
  heavy: stroke(thickness: 1.2pt, paint: ink, cap: "round", join: "round"),
  dashed: stroke(thickness: 0.7pt, paint: ink, dash: (4.5pt, 2.5pt)),
  dotted: stroke(thickness: 1pt, paint: ink, cap: "round", dash: (0pt, 2.2pt)),
)
#let shade(darkness) = luma(100% - darkness * 100%)
#let path(points) = (curve.move(points.first()), ..points.slice(1).map(curve.line))
#let centred(x, y, body) = place(top + left, dx: x - 40mm, dy: y - 10mm, box(width: 80mm, height: 20mm, align(center + horizon, body)))

#let plot(data, height: 48mm) = layout(available => {
  set text(size: 8pt)
  set par(justify: false)
  let foot = 9.5mm
  // The label of the upright axis stands clear of the widest of its ticks.
  let margin = calc.max(13mm, ..data.y.ticks.map(tick => measure(text(size: 8pt, tick.last())).width + 6.5mm))
  let room = available.width - margin - 4mm
  let width = if data.aspect == none { room } else { calc.min(room, data.aspect * height) }
  let height = if data.aspect == none { height } else { width / data.aspect }
  let indent = margin + (room - width) / 2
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
    centred(indent - margin + 2mm, height / 2, rotate(-90deg, phrase(data.y.label)))
  })
  let key(sample, label) = box[#box(baseline: -0.1em, sample)~#phrase(label)]
  let keys = data.shades.map(((darkness, label)) => key(rect(width: 1.3em, height: 0.65em, fill: shade(darkness), stroke: hairline), label))
  keys += data.lines.map(each => key(pad(y: 0.2em, line(length: 2.2em, stroke: strokes.at(each.style))), each.label))
  if keys.len() > 0 { block(above: 1.5mm, width: 100%, align(center, keys.join([#h(0.8em) ]))) }
})

#let plotted(data, caption, ..options) = figure(plot(data, ..options), caption: caption, kind: image)

// One point in two neighbouring zones, each in a panel of its own. Lengths are in 130ths of the measure.
#let zones = layout(available => {
  let unit = calc.min(available.width / 130, 0.32 * text.size)
  set text(size: 0.88em)
  set par(justify: false)
  let at(x, y) = (x * unit, y * unit)
  let through(points) = path(points.map(point => at(..point)))
  let draw(stroke, ..points) = place(top + left, curve(stroke: stroke, ..through(points.pos())))
  let fill(paint, ..points) = place(top + left, curve(fill: paint, stroke: none, ..through(points.pos()), curve.close()))
  let label(x, y, body) = centred(..at(x, y), body)
  let note(x, y, body) = label(x, y, text(size: 0.9em, body))
  let dot(x, y) = label(x, y, circle(radius: 0.65 * unit, fill: ink))
  // An arrowhead whose tip is at (x, y), pointing along (dx, dy).
  let tip(x, y, dx, dy) = fill(ink, (x, y), ..(1, -1).map(side => (x - 1.8 * dx + 0.5 * side * dy, y - 1.8 * dy + 0.5 * side * dx)))
  // A dimension line across or up, with its name above it or to the left.
  let across(from, to, y, name) = {
    draw(hairline, (from, y), (to, y))
    tip(from, y, -1, 0) + tip(to, y, 1, 0)
    label((from + to) / 2, y - 2.2, name)
  }
  let up(x, from, to, name, side: 1) = {
    draw(hairline, (x, from), (x, to))
    tip(x, from, 0, 1) + tip(x, to, 0, -1)
    place(top + left, dx: x * unit + if side > 0 { unit } else { -21 * unit }, dy: (from + to) / 2 * unit - 1em, {
      box(width: 20 * unit, height: 2em, align(horizon + if side > 0 { left } else { right }, name))
    })
  }
  let (top-edge, level, equator) = (11, 27, 56)
  // How far the boundary lies from a central meridian: it bends towards the pole.
  let half-width(y) = 33 * calc.cos((equator - y) * 0.85deg)
  let panel(centre, side, name) = {
    let boundary = range(top-edge, equator + 1, step: 3).map(y => (centre + side * half-width(y), y))
    fill(luma(232), (centre - side * 6, equator), (centre - side * 6, top-edge), ..boundary)
    draw(strokes.heavy, ..boundary)
    draw(rule, (centre, equator), (centre, top-edge - 4))
    tip(centre, top-edge - 5, 0, -1)
    label(centre + 2.2, top-edge - 4.5, $x$)
    let (start, end) = (centre - side * 6, centre + side * 50).sorted()
    draw(rule, (start, equator), (end + 2, equator))
    tip(end + 3, equator, 1, 0)
    label(end + 2.2, equator - 2.4, $y$)
    note(centre + side * 17, equator + 2.8, t.diagram.equator)
    note(centre - side * 2.6, (top-edge + equator) / 2, rotate(-90deg, reflow: true, box(width: 40 * unit, t.diagram.central)))
    note(centre + side * 27, top-edge - 2.6, t.diagram.boundary)
    label(centre + side * 22, 1.5, strong(name))
  }
  let (auxiliary, offset) = (eval(t.diagram.auxiliary, mode: "markup"), symbols(t.diagram.offset))
  let (west, east, y0, beyond) = (6, 121, half-width(level), 14)
  box(width: 130 * unit, height: 61 * unit, {
    panel(west, 1, t.diagram.west)
    let (a, p) = (west + y0, west + y0 + beyond)
    across(west, a - 0.7, level, $y_0$)
    across(a + 0.7, p - 0.7, level, offset)
    across(west, p, level + 12, $y_1$)
    up(p, equator, level + 0.7, $x_1$)
    dot(a, level) + label(a - 2.2, level + 2.8, auxiliary)
    dot(p, level) + label(p + 2.4, level - 1.8, $P$)

    panel(east, -1, t.diagram.east)
    // There the way from A to P is turned by twice the convergence.
    let (a, turn) = (east - y0, 2 * calc.atan((half-width(level + 0.5) - half-width(level - 0.5))))
    let (p, p-level) = (a + beyond * calc.cos(turn), level + beyond * calc.sin(turn))
    across(a + 0.7, east, level, $y_0$)
    draw(strokes.dashed, (a, level), (p, p-level))
    across(p + 0.7, east, p-level, $-y_2$)
    up(p, equator, p-level + 0.7, $x_2$)
    dot(a, level) + label(a - 2.8, level - 1.2, auxiliary)
    dot(p, p-level) + label(p - 2.8, p-level + 1.4, $P$)
  })
})
