//! Angles in seconds of arc, with the arithmetic that the computations need.

use std::iter::Sum;
use std::ops::{Add, Div, Neg, Sub};

use zonetab_geodesy::Angle;

/// ρ, the seconds in a radian.
pub(crate) const RHO: f64 = 648_000.0 / std::f64::consts::PI;

/// An angle, kept in seconds of arc: the unit of every misclosure, residual and mean error.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Default)]
pub(crate) struct Seconds(pub(crate) f64);

impl Seconds {
    pub(crate) const HALF_TURN: Self = Self::from_degrees(180.0);
    pub(crate) const TURN: Self = Self::from_degrees(360.0);

    pub(crate) const fn from_degrees(degrees: f64) -> Self {
        Self(degrees * 3600.0)
    }

    pub(crate) fn degrees(self) -> f64 {
        self.0 / 3600.0
    }

    pub(crate) fn radians(self) -> f64 {
        self.0 / RHO
    }

    pub(crate) fn sin(self) -> f64 {
        libm::sin(self.radians())
    }

    pub(crate) fn cos(self) -> f64 {
        libm::cos(self.radians())
    }

    pub(crate) fn cot(self) -> f64 {
        self.cos() / self.sin()
    }

    /// Turns the angle to lie from 0° up to but not including 360°.
    pub(crate) fn clockwise(self) -> Self {
        // The remainder of a tiny negative angle rounds up to a whole turn.
        Self(self.0.rem_euclid(Self::TURN.0) % Self::TURN.0)
    }

    /// Turns the angle to lie within 180° of zero.
    pub(crate) fn shortest(self) -> Self {
        Self(libm::remainder(self.0, Self::TURN.0))
    }

    /// Writes the angle as `35°20′00.00″`.
    pub(crate) fn dms(self, decimals: usize) -> String {
        Angle::from_degrees(self.degrees()).dms(decimals)
    }

    /// Writes the angle as a circle reads, so that what rounds to 360° shows as 0°.
    pub(crate) fn reading(self, decimals: usize) -> String {
        self.clockwise().dms(decimals).replace("360°", "0°")
    }

    /// Writes the angle as `+1.25″`.
    pub(crate) fn signed(self, decimals: usize) -> String {
        crate::format::signed(self.0, decimals) + "″"
    }
}

impl Add for Seconds {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Seconds {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Seconds {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Div<usize> for Seconds {
    type Output = Self;
    fn div(self, parts: usize) -> Self {
        Self(self.0 / parts as f64)
    }
}

impl Sum for Seconds {
    fn sum<I: Iterator<Item = Self>>(angles: I) -> Self {
        angles.fold(Self(0.0), Add::add)
    }
}
