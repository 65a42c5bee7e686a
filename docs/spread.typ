// The source of spread.png: pages 50 and 51 of the 1980 volume, with labels. To make it again:
//
//     zonetab build 1980 --lang en
//     typst compile --root . --ppi 130 docs/spread.typ docs/spread.png
//     pngquant --nofs --strip --force --output docs/spread.png 32 docs/spread.png

#let volume = "/generated/1980-en/volume.pdf"
#let (leaf-width, leaf-height) = (185mm, 260mm)
#let accent = rgb("#b3261e")

// Places are in millimetres from the top left corner of the left-hand page.
#let at(x, y, body) = place(dx: x * 1mm, dy: y * 1mm, body)
#let mark(x, y, width, height) = at(x, y, rect(
  width: width * 1mm,
  height: height * 1mm,
  radius: 1mm,
  stroke: 1pt + accent,
  fill: accent.transparentize(93%),
))
#let leader(..points) = {
  let (first, ..rest) = points.pos().map(point => point.map(value => value * 1mm))
  place(curve(stroke: 1pt + accent, curve.move(first), ..rest.map(curve.line)))
}
#let note(x, y, width, name, body) = at(x, y, block(width: width * 1mm)[*#name.* #body])

#set page(width: 2 * leaf-width, height: auto, margin: (top: 14mm, bottom: 10mm, x: 0mm), fill: white)
#set text(font: "Libertinus Serif", size: 17pt, fill: accent)
#set par(leading: 0.45em)

#block(width: 100%, height: leaf-height, {
  for (side, page) in (54, 55).enumerate() {
    place(dx: side * leaf-width, image(volume, page: page, width: leaf-width))
  }

  mark(22, 15, 69.5, 5.6)
  leader((56, 15), (56, 7))
  note(13, -7, 110)[Running header][The northings and latitudes that these two pages serve.]

  mark(212.8, 22.5, 69.8, 12.3)
  leader((248, 22.5), (248, 7))
  note(203, -7, 150)[Column headings][Each gives the symbol, then the sign, the power of ten and the unit of the numbers below.]

  mark(13, 123.6, 108.5, 3.9)
  mark(203, 123.6, 79.6, 3.9)
  leader((121.5, 125.5), (123, 125.5))
  leader((146.5, 125.5), (149, 125.5))
  leader((199, 125.5), (203, 125.5))
  note(151, 123.5, 47)[A row][It runs across both pages. This is the row for 1944~km.]

  mark(25.3, 216.3, 20.2, 7.6)
  leader((25.3, 220.1), (9, 220.1), (9, 254), (12, 254))
  note(13, 252, 165)[Dropped digits][A short number takes its leading digits from above: 864.3622 under 317~896.7118 means 317~864.3622.]

  mark(203, 22.5, 9, 219)
  leader((207.5, 241.5), (207.5, 250.5))
  note(203, 252, 150)[Row key][The northing $x_0$, one row every 2~km. These rows, from 1900 to 2000~km, are one _block_.]

  mark(283.7, 21, 74.6, 142.5)
  leader((320, 163.5), (320, 168))
  note(287, 170, 72)[Critical tables][Small corrections that you look up without interpolating. Take the value beside the last entry that is not more than yours. At 56.0~km, $delta x$ is −24~mm.]

  mark(122.7, 21, 24.2, 176.5)
  mark(147.5, 21, 20.6, 73.5)
  leader((135, 197.5), (135, 202))
  note(125, 204, 56)[More critical tables][Each block has its own set.]
})
