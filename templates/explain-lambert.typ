// zonetab format = 2
<# The explanation of Lambert tables, within volume.typ. #>
<% set say = markup.lambert %>
#let lambert = (
  radius: $ R = K exp(-n psi), quad psi = "arsinh" tan B - e "artanh" (e sin B) $,
  coordinates: $ theta = n l = n (L - L_0), quad x = X_0 - R cos theta, quad y = Y_0 + R sin theta $,
  worked: $ y' = R sin theta, quad x = X_0 - R + y' tan theta / 2, quad y = Y_0 + y' $,
  tangent: $ n = sin B_s, quad K = (k_0 r_s) / n exp(n psi_s) $,
  secant: $ n = (ln r_s - ln r_t) / (psi_t - psi_s), quad K = (k_0 r_s) / n exp(n psi_s) $,
  scale: $ m = (n R) / (N cos B) $,
  newton: $ R = R_1 + p thin Delta R + q thin Delta^2 R, quad q = (p (p - 1)) / 2 $,
  sphere: $ tan(45° + u / 2) = k exp(alpha psi), quad lambda = alpha l, quad mu = (alpha A cos u) / (N cos B) $,
  fit: $ alpha^2 = 1 + e'^2 cos^4 B_0, quad sin u_0 = (sin B_0) / alpha, quad A = sqrt(M_0 N_0) $,
  shift: $ delta = delta_1 + p thin Delta delta + q thin Delta^2 delta, quad u = B - delta $,
)
#lambert.insert("cone", lambert.at(clause.cone))

// The unrolled cone, with its apex towards the pole. Lengths are in ems.
#let unrolled-cone = box(width: 26em, height: 16em, {
  let (near, radius, far, turn, edge) = (7, 11.5, 14, 30deg, 48deg)
  let at((x, y)) = ((13 + x) * 1em, if book.southern { 14.8 - y } else { 1.2 + y } * 1em)
  let polar(length, angle) = (length * calc.sin(angle), length * calc.cos(angle))
  let draw(stroke, ..points) = {
    let points = points.pos().map(at)
    place(top + left, curve(stroke: stroke, curve.move(points.first()), ..points.slice(1).map(curve.line)))
  }
  let arc(stroke, length, from, to) = draw(stroke, ..range(33).map(step => polar(length, from + (to - from) * step / 32)))
  let put(point, body) = {
    let (x, y) = at(point)
    place(top + left, dx: x - 6em, dy: y - 1em, box(width: 12em, height: 2em, align(center + horizon, body)))
  }
  let dashed = (paint: ink, thickness: 0.4pt, dash: "dashed")
  let point = polar(radius, turn)

  for length in (near, far) { arc(hairline, length, -edge, edge) }
  for side in (-edge, edge) { draw(hairline, polar(near, side), polar(far, side)) }
  arc(heavy, radius, -edge, edge)
  draw(rule, (0, 0), (0, far))
  draw(rule, (0, 0), polar(far, turn))
  draw(dashed, (0, point.last()), point)
  arc(hairline, 3, 0deg, turn)
  for dot in ((0, 0), point) { put(dot, circle(radius: 0.17em, fill: ink)) }
  put((2.4, -0.2), $(X_0, Y_0)$)
  put(polar(3.8, turn / 2), $theta$)
  put(polar(5.6, turn + 8deg), $R$)
  put((point.first() + 1.2, point.last() + 0.15), $P$)
  put((point.first() / 2, point.last() - 0.7), $y'$)
  put(polar(radius + 0.8, -edge / 2), $B$)
  put((-0.9, 12.9), $L_0$)
  put(polar(13.1, turn - 3deg), $L$)
})

<< say.projection >>

<< say.reading >>

<< say.example >>

<< say.sphere >>

<< say.accuracy >>

<< say.layout >>
