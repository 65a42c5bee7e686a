//! The transfer constants at a point of the boundary meridian, by each of the three methods.
//!
//! Going east, x₂ − iy₂ = x₀ + iy₀ + Σ (mₖ + inₖ)Δyᵏ⁺¹ for k = 0 … 3. B₀ is the point's latitude,
//! γ₀ the convergence there, and l₀ its longitude from either central meridian.

use rug::ops::Pow;
use rug::{Complex, Float};
use zonetab_tables::edition::Method;

use crate::Value;
use crate::earth::{Curvature, Earth, Latitude};

/// (mₖ, nₖ) for k = 0 … 3.
type Pairs = [(Float, Float); 4];

pub(crate) fn constants(earth: &Earth, method: Method, x0: &Float, l0: &Float) -> Vec<Value> {
    let (at, y0, b0) = earth.on_meridian(x0, l0);
    let r = earth.parallel_radius(&at);
    let gamma0 = -r.imag().clone().atan2(r.real());
    let pairs = match method {
        Method::Formula1980 => formula_1980(&earth.curvature(&b0), &y0, &gamma0),
        Method::Hristow => hristow(&earth.curvature(&b0), l0),
        _ => exact(earth, &at, r),
    };
    let mut values = vec![
        ("b0_degrees", 0, earth.degrees(b0)),
        ("gamma0_degrees", 0, earth.degrees(gamma0)),
        ("y0", 1, y0),
    ];
    let keys = [("m", "n"), ("m1", "n1"), ("m2", "n2"), ("m3", "n3")];
    for ((order, (m_key, n_key)), (m, n)) in (0..).zip(keys).zip(pairs) {
        values.extend([(m_key, -order, m), (n_key, -order, n)]);
    }
    values
}

/// The Taylor coefficients of the zone-to-zone map.
///
/// In the west zone ΔG/r = Δw + a₂Δw² + a₃Δw³ + a₄Δw⁴, and in the east zone the same with
/// conjugate coefficients. So: revert the first series (b), and put it into the second (c).
fn exact(earth: &Earth, at: &Latitude, r: Complex) -> Pairs {
    // With ′ for d/dw: r′ = −rs, and s′ = p = (1 − s²)(1 − e²s²)/(1 − e²).
    let s = &at.s;
    let s2 = s.clone().square();
    let p = earth.stretch(at) * &at.c;
    let dp_ds: Complex = (s2.clone() * &earth.e2 * 2u32 - &earth.e2 - 1u32) * s * 2u32 / &earth.e2m;
    let a2 = -s.clone() / 2u32;
    let a3 = (s2.clone() - &p) / 6u32;
    let a4 = ((p.clone() * 3u32 - s2) * s - p * dp_ds) / 24u32;

    let b2 = -a2.clone();
    let b3 = a2.clone().square() * 2u32 - &a3;
    let b4 = (a3.clone() - a2.clone().square()) * &a2 * 5u32 - &a4;

    let [a2, a3, a4] = [a2, a3, a4].map(Complex::conj);
    let c2 = b2.clone() + &a2;
    let c3 = a2.clone() * &b2 * 2u32 + &b3 + &a3;
    let c4 = (b2.clone().square() + b3 * 2u32) * a2 + a3 * b2 * 3u32 + b4 + a4;

    // ΔG = iΔy in the west zone.
    let per_metre = r.clone().recip().mul_i(false);
    let mut factor = r.conj();
    [Complex::with_val(earth.bits, 1), c2, c3, c4].map(|c| {
        factor *= &per_metre;
        (c * &factor).conj().into_real_imag()
    })
}

/// Formula (3) of the 1980 volume, with R³, y₀³ and the sign of m₃ as its printed table has them.
fn formula_1980(here: &Curvature, y0: &Float, gamma0: &Float) -> Pairs {
    let [(sin1, cos1), (sin2, cos2), (sin3, cos3), (sin4, cos4)] =
        [1u32, 2, 3, 4].map(|k| (gamma0.clone() * k).sin_cos(Float::new(y0.prec())));
    let r2 = here.r2();
    let (r3, r4) = (r2.clone().sqrt() * &r2, r2.clone().square());
    let u = y0.clone() / &r2;
    let v = here.eta2.clone() * &here.t * y0 / r3;
    let a = (u.clone() - v.clone() * y0 * sin1 / &cos1 * 2u32 - u.clone().square() * y0 / 3u32) * &cos1;
    let c = sin2.clone() / r2 / 6u32 + v * &cos2 * 4u32 / 3u32;
    let d = (u * cos1).square();
    let w = y0.clone() / r4;
    [
        (-sin2.clone(), -cos2),
        (a.clone() * sin3, a * cos3),
        (-c.clone() * &cos4 - d.clone() * &sin4, c * sin4 - d * cos4),
        (w.clone() * sin2 * 5u32 / 8u32, w / 12u32),
    ]
}

/// One term of Hristow's series: numerator, denominator, the power of l₀ cos B₀, and a polynomial
/// in t² and η² as [`Curvature::polynomial`] takes it.
type Term = (i32, u32, u32, &'static [(i32, u32, u32)]);

const ONE: &[(i32, u32, u32)] = &[(1, 0, 0)];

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

fn hristow(here: &Curvature, l0: &Float) -> Pairs {
    let base = l0.clone() * &here.cosine;
    std::array::from_fn(|order| {
        let [m, n] = HRISTOW[order].map(|terms| {
            let sum = terms.iter().fold(Float::new(l0.prec()), |sum, &(above, below, power, polynomial)| {
                sum + here.polynomial(polynomial) * base.clone().pow(power) * above / below
            });
            sum / here.n.clone().pow(order as u32)
        });
        (m * &here.t, n)
    })
}
