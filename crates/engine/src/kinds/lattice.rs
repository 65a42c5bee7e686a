//! The coefficients of a lattice point: the passage between two grids as a power series in u = (z₁ − z₀)/U.
//!
//! Both grids are functions of one w = ψ + iλ, so no series need be reverted. With p = dw/du, q = dz₂/du
//! and ′ for d/du, p starts at U/D₁ and q at pD₂, and
//!
//! ```text
//! p′ = s₁p²        q′ = (s₁ − s₂)pq        sᵢ′ = p·dsᵢ/dw        cₖ₊₁ = qₖ/(k + 1)
//! ```
//!
//! Each order follows from those before it by a finite sum, so there is no tail to bound, and every ball
//! encloses the true coefficient wherever both grids reach. D and s are those of [`conformal`](crate::conformal),
//! with the index 1 for the source grid and 2 for the target.

use zonetab_tables::lattice::{HIGHEST_DEGREE, LatticePoint, columns};

use crate::ball::ComplexBall;
use crate::conformal::ConformalGrid;
use crate::context::Values;

/// The first coefficients of a power series in u.
type Series = Vec<ComplexBall>;

/// The product of two series of one length, to that length.
fn product(one: &[ComplexBall], other: &[ComplexBall]) -> Series {
    let coefficient = |order: usize| {
        (1..=order).fold(&one[0] * &other[order], |sum, own| sum + &one[own] * &other[order - own])
    };
    (0..one.len()).map(coefficient).collect()
}

/// 1 minus a series.
fn one_minus(series: impl IntoIterator<Item = ComplexBall>) -> Series {
    let mut terms = series.into_iter();
    terms.next().map(ComplexBall::one_minus).into_iter().chain(terms.map(|term| -term)).collect()
}

/// ds/dw: zero on a cone, and (1 − s²)(1 − e²s²)/(1 − e²) on transverse Mercator.
fn slope_of_s(grid: &ConformalGrid, s: &[ComplexBall]) -> Series {
    let earth = &grid.earth;
    if grid.cone.is_some() {
        return vec![ComplexBall::real(earth.whole(0)); s.len()];
    }
    let square = product(s, s);
    let w_squared = one_minus(square.iter().map(|term| term * &earth.e2));
    product(&one_minus(square), &w_squared).into_iter().map(|term| term / &earth.one_minus_e2).collect()
}

/// Computes the coefficients around a lattice `point`. `grids` are those of the edition's `from` and `to`.
pub(super) fn series(grids: &[ConformalGrid; 2], point: LatticePoint) -> Values {
    let [source, target] = point.way.ends(grids);
    let [x0, y0] = point.origin.map(|coordinate| source.earth.whole(coordinate));
    let location = source.inverse(&ComplexBall { re: x0.clone(), im: y0.clone() });
    let (here, there) = (source.forward(&location), target.forward(&location));

    let mut p = vec![here.slope.recip() * point.divisor];
    let mut q = vec![&p[0] * &there.slope];
    let (mut s1, mut s2) = (vec![here.s], vec![there.s]);
    for order in 1..HIGHEST_DEGREE {
        let gap: Series = s1.iter().zip(&s2).map(|(own, other)| own - other).collect();
        let factors = [product(&s1, &p), product(&gap, &q), slope_of_s(source, &s1), slope_of_s(target, &s2)];
        // Each slope is p times one of these, and its last known term gives the next of the series.
        let next_terms = factors.map(|factor| product(&factor, &p)[order - 1].clone() / order as i64);
        for (series, term) in [&mut p, &mut q, &mut s1, &mut s2].into_iter().zip(next_terms) {
            series.push(term);
        }
    }
    let coefficients = std::array::from_fn(|degree| {
        let ComplexBall { re, im } =
            if degree == 0 { there.z.clone() } else { q[degree - 1].clone() / degree as i64 };
        [re, im]
    });
    columns::values([x0, y0], coefficients)
}
