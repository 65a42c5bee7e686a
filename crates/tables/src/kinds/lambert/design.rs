//! The design of a Lambert volume, and the two surfaces that its tables lead to.

use zonetab_geodesy::{Ellipsoid, Exact, Grid, Unit};
use zonetab_systems::GridSystem;

use super::columns::{Columns, TABLE_1, TABLE_2};
use crate::minutes::Minutes;
use crate::span::Span;

/// The surface that a table leads to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Surface {
    /// The grid, by Table I.
    Cone,
    /// Gauss's sphere, by Table II.
    Sphere,
}

impl Surface {
    /// The columns of the surface's table.
    pub fn columns(self) -> Columns {
        self.choose(TABLE_1, TABLE_2)
    }

    /// The decimals of a term: those of R, or one more than δ has.
    pub fn term_decimals(self) -> u8 {
        self.choose(4, 6)
    }

    pub(super) fn choose<T>(self, of_cone: T, of_sphere: T) -> T {
        if self == Self::Cone { of_cone } else { of_sphere }
    }
}

/// The settings of a Lambert volume, and what follows from them.
#[derive(Debug, Clone, PartialEq)]
pub struct LambertDesign {
    /// The system, which is on Lambert's conformal conic projection.
    pub system: GridSystem,
    /// The system's ellipsoid, as the edition gives it.
    pub ellipsoid: Ellipsoid,
    /// The latitudes of Table I, in minutes.
    pub rows: Span,
    /// How far from the central meridian a point may lie.
    pub reach: Minutes,
    /// B₀, at which the sphere fits the ellipsoid.
    pub sphere_latitude: Minutes,
    /// The latitudes of Table II, in minutes.
    pub(crate) sphere_rows: Span,
    /// A second of arc of the sphere's great circle, rounded up to the centimetre.
    pub(crate) sphere_second: Unit,
    /// The decimals that θ and its functions get beyond the usual ones, where a flat cone has long radii.
    pub(crate) more_decimals: u8,
}

impl LambertDesign {
    /// The system's grid.
    pub fn grid(&self) -> &Grid {
        self.system.grid()
    }

    /// L₀ in degrees, no more than 180° from Greenwich.
    pub fn central_meridian(&self) -> Exact {
        self.grid().definition().central_meridian
    }

    /// The latitudes of the table that leads to `surface`, in minutes.
    pub fn rows_of(&self, surface: Surface) -> Span {
        surface.choose(self.rows, self.sphere_rows)
    }

    /// The unit of the results on `surface`: the grid's, or a second of arc on the sphere.
    pub fn result_unit(&self, surface: Surface) -> Unit {
        surface.choose(self.grid().definition().unit, self.sphere_second)
    }

    /// The decimals of θ in seconds.
    pub fn theta_decimals(&self) -> u8 {
        6 + self.more_decimals
    }

    /// The decimals of sin θ and tan ½θ, which a reader takes from a calculator.
    pub fn function_decimals(&self) -> u8 {
        12 + self.more_decimals
    }
}
