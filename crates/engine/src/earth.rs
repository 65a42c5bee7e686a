//! The projection as the meridian arc continued to a complex latitude φ = α + iβ.
//!
//! With the isometric latitude ψ and w = ψ + iλ, x + iy = G(φ), where G is the arc. The idea is
//! Gauss's; the 1953 textbook cited in `docs/mathematics.md` derives it, and then expands in the
//! longitude, which is not done here. The arc's series in the third flattening is Bessel's.
//!
//! Symbols: s and c are sin φ and cos φ; W² = 1 − e²s²; M and N are the radii of curvature, and
//! r = N cos φ; n is the third flattening. With ′ for d/dw:
//!
//! ```text
//! G′ = r        r′ = −rs        s′ = P(s) = (1 − s²)W²/(1 − e²)        φ′ = cW²/(1 − e²)
//! ```
//!
//! Domain: up to 2000 km from the central meridian, on ellipsoids with 1/f from 250 to 350.
//!
//! Accuracy: every ball encloses the true value, since a bound on the series' tail goes into its radius.

use zonetab_geodesy::Ellipsoid;
use zonetab_tables::{Fixed, Minutes};

use crate::ball::{Ball, ComplexBall, above, below, power_of_two};
use crate::estimate::Estimator;

/// The arc's series is cut where its tail falls below this many bits short of the precision.
const SPARED_BITS: i32 = 28;
/// Each harmonic is worth at least this many bits, out to 2000 km from the central meridian.
const BITS_PER_HARMONIC: u32 = 7;
/// No column has more decimals.
const MOST_DECIMALS: usize = 40;

/// An ellipsoid at one working precision, with the scale factor taken into its axis.
pub(crate) struct Earth {
    pub(crate) bits: u32,
    pub(crate) scale: Ball,
    pub(crate) axis: Ball,
    pub(crate) e: Ball,
    pub(crate) e2: Ball,
    pub(crate) one_minus_e2: Ball,
    /// Gives Newton's method its start, and has no bearing on what is proved.
    pub(crate) estimator: Estimator,
    arc: ArcSeries,
    powers_of_ten: Vec<Ball>,
}

/// G(φ) = A₀φ + Σ Aⱼ sin 2jφ.
///
/// M = F·|Σ bₖe^(2ikφ)|², where F = a(1 − n)²(1 + n) and bₖ = nᵏ·binomial(−3/2, k). So
/// Aⱼ = (F/j)·Σ bₖbₖ₊ⱼ. With q = 3n/2, |bₖ| ≤ qᵏ, and therefore |Aⱼ| ≤ F·qʲ/(1 − q²).
struct ArcSeries {
    coefficients: Vec<Ball>,
    /// An upper bound of q.
    ratio: f64,
    /// An upper bound of F/(1 − q²).
    envelope: f64,
}

impl ArcSeries {
    fn new(axis: &Ball, n: &Ball) -> Self {
        let harmonics = axis.bits() / BITS_PER_HARMONIC;
        let factor = n.clone().one_minus().square() * (n + 1) * axis;
        let ratio = above(1.5 * n.greatest_size());
        let envelope = above(factor.greatest_size() / below(1.0 - above(ratio * ratio)));
        let mut b = vec![Ball::new(axis.bits(), 1)];
        for k in 1..=i64::from(harmonics) {
            b.push(&b[b.len() - 1] * n * -(2 * k + 1) / (2 * k));
        }
        // The products left out of a coefficient's sum each have a factor past the last bₖ.
        let left_out = (0..=harmonics).fold(envelope, |bound, _| above(bound * ratio));
        let coefficient = |j: usize| {
            let sum =
                b.iter().zip(&b[j..]).fold(Ball::new(axis.bits(), 0), |sum, (low, high)| sum + low * high);
            (sum * &factor).widened(left_out) / j.max(1) as i64
        };
        Self { coefficients: (0..b.len()).map(coefficient).collect(), ratio, envelope }
    }

    /// How many harmonics to sum where |sin 2jφ| ≤ `growth`ʲ, and a bound of all the rest.
    fn cut(&self, growth: f64, bits: u32) -> (usize, f64) {
        let (ratio, negligible) = (above(self.ratio * growth), power_of_two(SPARED_BITS - bits as i32));
        let (mut harmonics, mut first_left_out) = (0, ratio);
        while first_left_out > negligible && harmonics + 1 < self.coefficients.len() {
            harmonics += 1;
            first_left_out = above(first_left_out * ratio);
        }
        (harmonics, above(self.envelope * first_left_out / below(1.0 - ratio)))
    }
}

/// A complex latitude, with the functions of it that everything needs.
pub(crate) struct Latitude {
    pub(crate) phi: ComplexBall,
    pub(crate) sin_alpha: Ball,
    pub(crate) cos_alpha: Ball,
    pub(crate) sinh_beta: Ball,
    pub(crate) cosh_beta: Ball,
    pub(crate) s: ComplexBall,
    pub(crate) c: ComplexBall,
    pub(crate) s2: ComplexBall,
}

impl Latitude {
    pub(crate) fn new(phi: ComplexBall) -> Self {
        let (sin_alpha, cos_alpha) = phi.re.sin_cos();
        let rising = phi.im.exp();
        let falling = rising.recip();
        let (sinh_beta, cosh_beta) = ((&rising - &falling) / 2, (rising + falling) / 2);
        let s = ComplexBall { re: &sin_alpha * &cosh_beta, im: &cos_alpha * &sinh_beta };
        let c = ComplexBall { re: &cos_alpha * &cosh_beta, im: -(&sin_alpha * &sinh_beta) };
        Self { s2: s.square(), phi, sin_alpha, cos_alpha, sinh_beta, cosh_beta, s, c }
    }
}

impl Earth {
    /// Works at the precision of `scale`.
    pub(crate) fn new(ellipsoid: &Ellipsoid, scale: Ball) -> Self {
        let bits = scale.bits();
        let (axis, inverse_flattening) = ellipsoid.decimals();
        let f = Ball::parse(bits, inverse_flattening).recip();
        let axis = Ball::parse(bits, axis) * &scale;
        let two_minus_f = -f.clone() + 2;
        let (e2, n) = (&f * &two_minus_f, f / two_minus_f);
        let arc = ArcSeries::new(&axis, &n);
        let powers_of_ten = std::iter::successors(Some(Ball::new(bits, 1)), |power| Some(power * 10));
        Self {
            bits,
            estimator: Estimator::new(
                ellipsoid,
                scale.estimate(),
                arc.coefficients.iter().map(Ball::estimate),
            ),
            powers_of_ten: powers_of_ten.take(MOST_DECIMALS + 1).collect(),
            e: e2.sqrt(),
            one_minus_e2: e2.clone().one_minus(),
            e2,
            arc,
            axis,
            scale,
        }
    }

    pub(crate) fn whole(&self, value: i64) -> Ball {
        Ball::new(self.bits, value)
    }

    /// `value` in units of the last of `decimals` places.
    pub(crate) fn in_last_places(&self, value: &Ball, decimals: u8) -> Ball {
        value * &self.powers_of_ten[usize::from(decimals)]
    }

    pub(crate) fn decimal(&self, value: Fixed) -> Ball {
        self.whole(value.units()) / self.whole(10).power(value.decimals().into())
    }

    pub(crate) fn radians(&self, degrees: Ball) -> Ball {
        degrees * Ball::pi(self.bits) / 180
    }

    pub(crate) fn radians_of(&self, angle: Minutes) -> Ball {
        self.radians(self.whole(angle.0) / Minutes::PER_DEGREE)
    }

    pub(crate) fn degrees(&self, radians: Ball) -> Ball {
        radians * 180 / Ball::pi(self.bits)
    }

    pub(crate) fn seconds(&self, radians: Ball) -> Ball {
        self.degrees(radians) * 3600
    }

    /// W², given s².
    pub(crate) fn w2(&self, s2: &ComplexBall) -> ComplexBall {
        (s2 * &self.e2).one_minus()
    }

    /// P(s), given s².
    pub(crate) fn slope_of_sine(&self, s2: &ComplexBall) -> ComplexBall {
        self.w2(s2) * s2.clone().one_minus() / &self.one_minus_e2
    }

    /// r = N cos φ.
    pub(crate) fn parallel_radius(&self, at: &Latitude) -> ComplexBall {
        self.w2(&at.s2).sqrt().recip() * &at.c * &self.axis
    }

    /// G(φ), by Clenshaw's recurrence.
    pub(crate) fn arc(&self, at: &Latitude) -> ComplexBall {
        let exp_beta = above(at.cosh_beta.greatest_size() + at.sinh_beta.greatest_size());
        let (harmonics, tail) = self.arc.cut(above(exp_beta * exp_beta), self.bits);
        let twice_cos_2phi = (&at.s2 * 2).one_minus() * 2;
        let zero = ComplexBall::real(self.whole(0));
        let (mut latest, mut before) = (zero.clone(), zero);
        for coefficient in self.arc.coefficients[1..=harmonics].iter().rev() {
            (latest, before) = (&twice_cos_2phi * &latest - before + coefficient, latest);
        }
        let sin_2phi = &at.s * &at.c * 2;
        (latest * sin_2phi + &at.phi * &self.arc.coefficients[0]).widened(tail)
    }

    /// ψ at the real latitude whose sine is given.
    pub(crate) fn psi(&self, sine: &Ball) -> Ball {
        sine.atanh() - (sine * &self.e).atanh() * &self.e
    }

    /// What the books' series need at the real latitude whose sine is given.
    pub(crate) fn curvature(&self, sine: &Ball) -> Curvature {
        let sine2 = sine.square();
        let (w2, cosine2) = ((&sine2 * &self.e2).one_minus(), sine2.one_minus());
        let (normal_radius, cosine) = (&self.axis / w2.sqrt(), cosine2.sqrt());
        Curvature {
            meridian_radius: &normal_radius * &self.one_minus_e2 / w2,
            normal_radius,
            t: sine / &cosine,
            eta2: cosine2 * &self.e2 / &self.one_minus_e2,
            cosine,
        }
    }
}

/// The books' quantities at a latitude B.
pub(crate) struct Curvature {
    /// M.
    pub(crate) meridian_radius: Ball,
    /// N.
    pub(crate) normal_radius: Ball,
    /// tan B.
    pub(crate) t: Ball,
    /// η² = e′² cos² B.
    pub(crate) eta2: Ball,
    /// cos B.
    pub(crate) cosine: Ball,
}

/// A term of the books' series: its whole coefficient, its power of t², and its power of η².
pub(crate) type Monomial = (i64, u32, u32);

impl Curvature {
    /// R² = MN.
    pub(crate) fn r2(&self) -> Ball {
        &self.meridian_radius * &self.normal_radius
    }

    /// The sum of `terms`.
    pub(crate) fn polynomial(&self, terms: &[Monomial]) -> Ball {
        let term = |&(coefficient, of_t2, of_eta2): &Monomial| {
            self.t.power(2 * of_t2) * self.eta2.power(of_eta2) * coefficient
        };
        terms.iter().map(term).fold(Ball::new(self.t.bits(), 0), |sum, term| sum + term)
    }
}
