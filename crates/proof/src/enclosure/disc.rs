//! Complex numbers in `f64`, each enclosed in a disc with a centre and a radius.
//!
//! Rounding is covered as in [`Interval`], and an infinite or NaN radius again means that nothing is known.
//! Discs suit products better than rectangles, which grow each time that they are turned.

use std::ops::{Add, Mul, Neg, Sub};

use num_complex::Complex64;

use super::interval::{Interval, ROUNDING, above, below};

/// A bound on the rounding error of a complex product or reciprocal, relative to its modulus.
const COMPLEX_ROUNDING: f64 = 4.0 * ROUNDING;

/// A complex number that is known to lie within `radius` of `centre`.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Disc {
    pub(crate) centre: Complex64,
    pub(crate) radius: f64,
}

fn modulus(number: Complex64) -> f64 {
    number.norm_sqr().sqrt()
}

impl Disc {
    pub(crate) const ZERO: Self = Self::exact(Complex64::ZERO);
    pub(crate) const ONE: Self = Self::exact(Complex64::ONE);

    pub(crate) const fn exact(centre: Complex64) -> Self {
        Self { centre, radius: 0.0 }
    }

    pub(crate) fn new(re: Interval, im: Interval) -> Self {
        let radius = above((re.radius * re.radius + im.radius * im.radius).sqrt());
        Self { centre: Complex64::new(re.mid, im.mid), radius }
    }

    pub(crate) fn real(re: Interval) -> Self {
        Self::new(re, Interval::ZERO)
    }

    pub(crate) fn re(self) -> Interval {
        Interval { mid: self.centre.re, radius: self.radius }
    }

    pub(crate) fn im(self) -> Interval {
        Interval { mid: self.centre.im, radius: self.radius }
    }

    /// An upper bound of the modulus.
    pub(crate) fn greatest_size(self) -> f64 {
        above(modulus(self.centre) + self.radius)
    }

    pub(crate) fn widened(self, more: f64) -> Self {
        Self { radius: above(self.radius + more), ..self }
    }

    /// |1/z − 1/z̃| ≤ |z − z̃|/(|z|·|z̃|).
    pub(crate) fn recip(self) -> Self {
        let size = below(modulus(self.centre));
        let inherited = self.radius / below(size - self.radius) / size;
        Self {
            centre: self.centre.conj() / self.centre.norm_sqr(),
            radius: above(inherited + COMPLEX_ROUNDING / size),
        }
    }
}

impl Neg for Disc {
    type Output = Self;

    fn neg(self) -> Self {
        Self { centre: -self.centre, ..self }
    }
}

impl Add for Disc {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let centre = self.centre + other.centre;
        Self { centre, radius: above(self.radius + other.radius + centre.l1_norm() * ROUNDING) }
    }
}

impl Sub for Disc {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Disc {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (size, other_size) = (above(modulus(self.centre)), above(modulus(other.centre)));
        let inherited = size * other.radius + self.radius * (other_size + other.radius);
        Self {
            centre: self.centre * other.centre,
            radius: above(inherited + size * other_size * COMPLEX_ROUNDING),
        }
    }
}
