// zonetab format = 2
// The displayed formulas, which every language shares. The words place them as {eq.NAME}.

#let Dx = $Delta x$
<% if doc.offset_has_index -%>
#let Dy = $Delta y_1$
#let Dy-to(power) = $Delta y_1^#power$
<% else -%>
#let Dy = $Delta y$
#let Dy-to(power) = $Delta y^#power$
<% endif -%>
#let dy0 = $delta y_0$

// The paper of 1956 knows its own formulas by letters, and so does its reconstruction.
#let lettered(letters, formula) = <% if book is defined and book.original %>math.equation(block: true, numbering: _ => letters, formula.body)<% else %>formula<% endif %>

#let eq = (
  // Transfer tables.
  offset: $ Dy = ± y_1 - y_0 $,
  series: $
    x_2 &= x_1 + m Dy + m_1 #Dy-to(2) + m_2 #Dy-to(3) + m_3 #Dy-to(4) \
    ∓ y_2 &= y_0 + n Dy + n_1 #Dy-to(2) + n_2 #Dy-to(3) + n_3 #Dy-to(4)
  $,
  delta-form: $
    x_2 &= x_1 + (m + m_1 Dy) Dy + delta x, quad & delta x &= m_2 #Dy-to(3) + m_3 #Dy-to(4) \
    ∓ y_2 &= y_0 + (n + n_1 Dy) Dy + delta y, & delta y &= n_2 #Dy-to(3) + n_3 #Dy-to(4)
  $,
  sigma-form: $
    x_2 &= x_1 + (m + (m_1 + m_2 Dy) Dy) Dy + sigma x, quad & sigma x &= m_3 #Dy-to(4) \
    ∓ y_2 &= y_0 + (n + (n_1 + n_2 Dy) Dy) Dy + sigma y, & sigma y &= n_3 #Dy-to(4)
  $,
  isometric: $ psi = op("arsinh") (tan B) - e op("artanh") (e sin B) $,
  projection: $ x + i y = G(w), quad w = psi + i l, quad (dif G) / (dif w) = r = R_N cos phi, quad (dif phi) / (dif w) = r / R_M $,
  exact: $ x_2 - i y_2 = x_1 + i y_0 + sum_(k >= 0) (m_k + i n_k) #Dy-to($k + 1$) $,
  formula-1980: $
    m &= -sin 2 gamma_0, & n &= -cos 2 gamma_0 \
    m_1 &= A sin 3 gamma_0, & n_1 &= A cos 3 gamma_0 \
    m_2 &= -C cos 4 gamma_0 - D sin 4 gamma_0, quad & n_2 &= C sin 4 gamma_0 - D cos 4 gamma_0 \
    m_3 &= (5 y_0 sin 2 gamma_0) / (8 R^4), & n_3 &= y_0 / (12 R^4)
  $,
  factors-1980: $
    A &= cos gamma_0 (y_0 / R^2 - (2 eta^2 t y_0^2 tan gamma_0) / R^3 - y_0^3 / (3 R^4)) \
    C &= (sin 2 gamma_0) / (6 R^2) + (4 eta^2 t y_0 cos 2 gamma_0) / (3 R^3), quad D = ((y_0 cos gamma_0) / R^2)^2
  $,
  hristow: $
    m = -2 t u - dots.c, quad n = -1 + 2 t^2 u^2 + dots.c, quad m_1 = (3 t (1 + eta^2)) / R_N u^2 + dots.c, quad
    n_1 = (1 + eta^2) / R_N u - dots.c
  $,
  interpolation: $ y_0 <- y_0 + Dx (dy0 + d(dy0)), quad m <- m + Dx dot delta m $,
  bend: $ d(dy0) = Dx (dy0' - dy0) / (2 h) $,
  short: $
    x_2 &= x_1 + m Dy + epsilon x, quad & epsilon x &= m_1 #Dy-to(2) \
    ∓ y_2 &= y_0 + n Dy + epsilon y, & epsilon y &= n_1 #Dy-to(2)
  $,

  // The method of 1956.
  turn: $
    Dx_2 &= Dx_1 cos theta - Dy_1 sin theta + d Dx + sigma x + d sigma x, quad & x_2 &= x_0 + Dx_2 \
    -Dy_2 &= Dy_1 cos theta + Dx_1 sin theta + d Dy + sigma y + d sigma y, & ∓ y_2 &= y_0 + Dy_2
  $,
  second-order: $
    d Dx &= -k_1 Dx_1 Dy_1 - k_2 (Dx_1^2 - Dy_1^2) / 2, quad & k_1 &= y_0 / R^2 (cos theta + cos 2 theta) \
    d Dy &= k_1 (Dx_1^2 - Dy_1^2) / 2 - k_2 Dx_1 Dy_1, & k_2 &= y_0 / R^2 (sin theta + sin 2 theta)
  $,
  sigma-x: lettered("(h)", $
    sigma x = & (2 y_0^3) / (3 R^4) Dx_1 Dy_1 + (3 y_0^2) / (2 R^4) Dx_1 Dy_1^2 + (sin theta) / (2 R^2) Dx_1^2 Dy_1
      + (sin^2 theta) / (3 R^2) Dx_1^3 \
    & - (sin theta) / (6 R^2) Dy_1^3 - (2 sin^2 theta) / (3 R^2) Dx_1 Dy_1^2 - y_0^2 / (2 R^4) Dx_1^3
  $),
  sigma-y: lettered("(i)", $
    sigma y = & y_0^3 / (3 R^4) (Dy_1^2 - Dx_1^2) + y_0^2 / (2 R^4) Dy_1^3 + (sin theta) / (2 R^2) Dx_1 Dy_1^2
      - (sin^2 theta) / (6 R^2) Dy_1^3 \
    & + (5 sin^2 theta) / (6 R^2) Dx_1^2 Dy_1 - (sin theta) / (6 R^2) Dx_1^3 - (3 y_0^2) / (2 R^4) Dx_1^2 Dy_1
  $),
  d-sigma: lettered("(j), (k)", $
    d sigma x = -y_0 / (2 R^2) (Dx_1 d Dy + Dy_1 d Dx), quad d sigma y = -y_0 / (2 R^2) (Dy_1 d Dy - Dx_1 d Dx)
  $),

  // Projection tables.
  coordinates: $ x = X + p (a_1 + a_2 p) + delta x, quad y = l (b_1 + b_2 p) + delta y, quad p = l^2 dot 10^(-8) $,
  constants: $
    a_1 &= 10^8 (N sin B cos B) / (2 rho^2), quad & a_2 &= 10^16 (N sin B cos^3 B) / (24 rho^4) (5 - t^2 + 9 eta^2 + 4 eta^4) \
    b_1 &= (N cos B) / rho, & b_2 &= 10^8 (N cos^3 B) / (6 rho^3) (1 - t^2 + eta^2)
  $,
  radii: $ M = (a (1 - e^2)) / (1 - e^2 sin^2 B)^(3 slash 2), quad N = a / (1 - e^2 sin^2 B)^(1 slash 2), quad R = sqrt(M N) $,
  psi-series: $
    Delta X &= N (u - t / 2 u^2 - (1 - t^2 + eta^2) / 6 u^3 + dots.c), quad & u &= Delta psi cos B \
    Delta B &= (1 + eta^2) (u - t / 2 (1 + 3 eta^2) u^2 - dots.c) \
    u &= v + t / 2 (1 + 3 eta^2) v^2 + dots.c, & v &= Delta B slash (1 + eta^2)
  $,
  excess: $ epsilon = m a b sin gamma, quad m = rho / (2 M N) $,
  newton: $ f(B + s h) = f(B) + s (Delta + (s - 1) / 2 (Delta' - Delta)) $,

  // Lattice tables.
  lattice-series: $ z_2 = c_0 + c_1 u + c_2 u^2 + dots.c, quad u = a + i b = (z_1 - z_0) / U, quad c_k = m_k + i n_k $,
  lattice-sine: $ (dif s) / (dif w) = ((1 - s^2)(1 - e^2 s^2)) / (1 - e^2) $,
  lattice-rates: $ (dif p) / (dif u) = s_1 p^2, quad (dif q) / (dif u) = (s_1 - s_2) p q $,
)
