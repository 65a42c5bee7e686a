//! The transfer constants at a point of the boundary meridian, by each of the three formulas.
//!
//! Source: the exact method is derived in `docs/mathematics.md`; the other two are formulas (3) and (3)′ of
//! the 1980 volume. [`makers`](crate::makers) rounds and interpolates (3) as that volume's makers did.
//!
//! Symbols: going east, x₂ − iy₂ = x₀ + iy₀ + Σ (mₖ + inₖ)Δyᵏ⁺¹ for k = 0 … 3. B₀ is the point's latitude,
//! γ₀ the convergence there, and l₀ its longitude from either central meridian. The other symbols are
//! those of [`earth`](crate::earth).
//!
//! Domain: zones up to 6° wide, from the equator to the pole. Accuracy: every ball encloses the true value of
//! its method's formula. The check of a volume measures how far that formula is from the projection.

use zonetab_tables::Fixed;
use zonetab_tables::transfer::{BoundaryValues, Method};

use crate::ball::{Ball, ComplexBall};
use crate::context::Values;
use crate::earth::{Curvature, Earth, Monomial};
use crate::locate::{Meridian, Point};

/// (mₖ, nₖ) for k = 0 … 3.
type Pairs = [(Ball, Ball); 4];

/// Computes the constants at the point of the `boundary` meridian with the northing `x0`, in metres.
pub(super) fn constants(earth: &Earth, boundary: &Meridian, method: Method, x0: Fixed) -> Values {
    let point = earth.on_meridian(&earth.decimal(x0), boundary);
    let curvature = || earth.curvature(&earth.sine_of_latitude(&point));
    let pairs = match method {
        Method::Exact => exact(earth, &point),
        Method::Formula1980 | Method::Makers1980 => formula_1980(&curvature(), &point.z.im, point.turn()),
        Method::Hristow => hristow(&curvature(), &boundary.radians),
    };
    BoundaryValues::new(point.z.im, pairs).into_list()
}

/// The Taylor coefficients of the zone-to-zone map.
///
/// In the west zone ΔG/r = Δw + a₂Δw² + a₃Δw³ + a₄Δw⁴, and in the east zone the same with
/// conjugate coefficients. So: revert the first series (b), and put it into the second (c).
fn exact(earth: &Earth, point: &Point) -> Pairs {
    let s = &point.s;
    let s2 = s.square();
    let p = earth.slope_of_sine(&s2);
    let dp_ds = (&s2 * &earth.e2 * 2 + &-(&earth.e2 + 1)) * s * 2 / &earth.one_minus_e2;
    let a2 = s.clone() / -2;
    let a3 = (&s2 - &p) / 6;
    let a4 = ((&p * 3 - s2) * s - p * dp_ds) / 24;

    let a2_squared = a2.square();
    let b2 = -a2.clone();
    let b3 = &a2_squared * 2 - &a3;
    let b4 = (&a3 - &a2_squared) * &a2 * 5 - &a4;

    let [a2, a3, a4] = [a2, a3, a4].map(ComplexBall::conj);
    let c2 = &b2 + &a2;
    let c3 = &a2 * &b2 * 2 + &b3 + &a3;
    let c4 = (a2_squared + b3 * 2) * a2 + a3 * b2 * 3 + b4 + a4;

    // ΔG = iΔy in the west zone, so each order brings a factor i/r; the east zone's r is the conjugate.
    let per_metre = point.r.recip().times_i();
    let first = point.r.clone().conj() * &per_metre;
    let second = &first * &per_metre;
    let third = &second * &per_metre;
    let fourth = &third * &per_metre;
    [first, second * c2, third * c3, fourth * c4].map(|coefficient| (coefficient.re, -coefficient.im))
}

/// Formula (3) of the 1980 volume, with R³, y₀³ and the sign of m₃ as its printed table has them.
/// The volume's A, C and D keep their letters, and `once` is cos γ₀ + i sin γ₀.
pub(crate) fn formula_1980(here: &Curvature, y0: &Ball, once: ComplexBall) -> Pairs {
    let twice = once.square();
    let (thrice, four_times) = (&twice * &once, twice.square());
    let r2 = here.r2();
    let y0_over_r2 = y0 / &r2;
    let y0_over_r4 = &y0_over_r2 / &r2;
    // η²t·y₀/R³
    let flattening = &here.eta2 * &here.t * &y0_over_r2 / r2.sqrt();
    let a = (&y0_over_r2 - y0_over_r2.square() * y0 / 3) * &once.re - &flattening * y0 * &once.im * 2;
    let c = &twice.im / r2 / 6 + flattening * &twice.re * 4 / 3;
    let d = (y0_over_r2 * once.re).square();
    [
        (-twice.im.clone(), -twice.re),
        (&a * thrice.im, a * thrice.re),
        (-(&c * &four_times.re) - &d * &four_times.im, c * four_times.im - d * four_times.re),
        (&y0_over_r4 * twice.im * 5 / 8, y0_over_r4 / 12),
    ]
}

/// One term of Hristow's series: numerator, denominator, the power of l₀ cos B₀, and a polynomial
/// in t² and η².
type Term = (i64, i64, u32, &'static [Monomial]);

const ONE: &[Monomial] = &[(1, 0, 0)];

/// The series (3)′ of the 1980 volume. Each mₖ has a further factor t/Nᵏ, and each nₖ 1/Nᵏ.
#[rustfmt::skip]
const HRISTOW: [[&[Term]; 2]; 4] = [
    [
        &[(-2, 1, 1, ONE), (-2, 3, 3, &[(1, 0, 0), (-2, 1, 0), (3, 0, 1), (2, 0, 2)]),
          (-1, 15, 5, &[(4, 0, 0), (-22, 1, 0), (4, 2, 0), (30, 0, 1), (-90, 1, 1)])],
        &[(-1, 1, 0, ONE), (2, 1, 2, &[(1, 1, 0)]), (2, 3, 4, &[(2, 1, 0), (-1, 2, 0), (6, 1, 1)])],
    ],
    [
        &[(3, 1, 2, &[(1, 0, 0), (1, 0, 1)]), (1, 2, 4, &[(1, 0, 0), (-13, 1, 0)])],
        &[(1, 1, 1, &[(1, 0, 0), (1, 0, 1)]), (-1, 6, 3, &[(1, 0, 0), (31, 1, 0), (-2, 0, 1), (55, 1, 1)])],
    ],
    [
        &[(-1, 3, 1, &[(1, 0, 0), (5, 0, 1)]), (-1, 9, 3, &[(37, 0, 0), (-26, 1, 0)])],
        &[(-1, 3, 2, &[(3, 0, 0), (-4, 1, 0), (6, 0, 1), (-20, 1, 1)])],
    ],
    [
        &[(5, 4, 2, ONE)],
        &[(1, 12, 1, &[(1, 0, 0), (6, 0, 1), (-12, 1, 1)])],
    ],
];

fn hristow(here: &Curvature, l0: &Ball) -> Pairs {
    let l0_cos_b0 = l0 * &here.cosine;
    let term = |&(numerator, denominator, power, polynomial): &Term| {
        here.polynomial(polynomial) * l0_cos_b0.power(power) * numerator / denominator
    };
    std::array::from_fn(|order| {
        let [m, n] = HRISTOW[order].map(|terms| {
            let sum = terms.iter().map(term).fold(Ball::new(l0.bits(), 0), |sum, term| sum + term);
            sum / here.normal_radius.power(order as u32)
        });
        (m * &here.t, n)
    })
}
