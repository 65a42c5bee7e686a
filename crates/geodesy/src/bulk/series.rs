//! The Taylor coefficients of one grid's coordinates as a function of another's.
//!
//! **Source.** The chain rule, which needs no reversion of series. The equations
//!
//! p′ = s₁p², q′ = (s₁ − s₂)pq, sᵢ′ = p·dsᵢ/dw
//!
//! are integrated as power series in u, and the second grid's z is the integral of q.
//!
//! **Symbols.** z is northing + i·easting, and w the isometric latitude + i·longitude. Each grid has
//! D = dz/dw and s = −D′/D. u is the first grid's z, p = dw/du = 1/D₁, and q = pD₂.
//!
//! **Domain.** Any point but a pole, where D is zero.
//!
//! **Accuracy.** The recurrences are exact but for rounding in `f64`. [`map`](super::map) estimates the
//! terms that a tile leaves out.

use num_complex::Complex64;

/// The highest power whose coefficient is found.
pub(super) const DEGREE: usize = 9;

/// One grid's derivatives at a point, from which the recurrences start.
#[derive(Clone, Copy)]
pub(super) struct Local {
    /// D, in the grid's unit and along its axes.
    pub(super) slope: Complex64,
    pub(super) s: Complex64,
    /// The coefficients of 1, s² and s⁴ in ds/dw.
    pub(super) rate_of_s: [f64; 3],
}

impl Local {
    /// Describes a grid whose s is the same everywhere, as a cone's is.
    pub(super) fn with_constant(slope: Complex64, s: f64) -> Self {
        Self { slope, s: s.into(), rate_of_s: [0.0; 3] }
    }
}

/// The coefficients of u⁰, u¹ and so on.
type Series = [Complex64; DEGREE];

fn starting_at(value: Complex64) -> Series {
    std::array::from_fn(|k| if k == 0 { value } else { Complex64::ZERO })
}

/// The coefficient of uᵏ in a product.
fn product(a: &Series, b: &Series, k: usize) -> Complex64 {
    (0..=k).map(|j| a[j] * b[k - j]).sum()
}

/// One grid's s, and the series that are made from it.
#[derive(Default)]
struct Sine {
    s: Series,
    square: Series,
    rate: Series,
    times_p: Series,
}

impl Sine {
    /// Finds the coefficient of uᵏ⁺¹ in s, from those up to uᵏ in s and p.
    fn advance(&mut self, [constant, quadratic, quartic]: [f64; 3], p: &Series, k: usize) {
        self.times_p[k] = product(&self.s, p, k);
        self.square[k] = product(&self.s, &self.s, k);
        self.rate[k] = quadratic * self.square[k] + quartic * product(&self.square, &self.square, k);
        if k == 0 {
            self.rate[0] += constant;
        }
        self.s[k + 1] = product(&self.rate, p, k) / (k + 1) as f64;
    }
}

/// The coefficients of uᵏ in the second grid's z, with a zero for the constant.
pub(super) fn coefficients(from: Local, to: Local) -> [Complex64; DEGREE + 1] {
    let (mut p, mut q) = (starting_at(from.slope.inv()), starting_at(to.slope / from.slope));
    let [mut first, mut second] = [from, to].map(|grid| Sine { s: starting_at(grid.s), ..Sine::default() });
    let mut difference = Series::default();
    for k in 0..DEGREE - 1 {
        first.advance(from.rate_of_s, &p, k);
        second.advance(to.rate_of_s, &p, k);
        difference[k] = first.times_p[k] - second.times_p[k];
        p[k + 1] = product(&first.times_p, &p, k) / (k + 1) as f64;
        q[k + 1] = product(&difference, &q, k) / (k + 1) as f64;
    }
    std::array::from_fn(|k| if k == 0 { Complex64::ZERO } else { q[k - 1] / k as f64 })
}
