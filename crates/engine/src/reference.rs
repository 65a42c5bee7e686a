//! Single points to some 25 digits: the yardstick in the tests of everything that works in `f64`.

use zonetab_geodesy::{Geographic, Grid, GridPoint};

use crate::ball::{Ball, ComplexBall};
use crate::conformal::{ConformalGrid, Location};

const BITS: u32 = 128;
/// A point is given out only if each coordinate is enclosed to this share of the grid's unit.
const WIDEST_ENCLOSURE: f64 = 1e-15;

/// A grid point with more digits than a float can hold.
#[derive(Debug, Clone)]
pub struct ExactPoint(ComplexBall);

impl ExactPoint {
    fn if_enclosed(z: ComplexBall) -> Option<Self> {
        let is_narrow = |part: &Ball| part.radius() < WIDEST_ENCLOSURE;
        (is_narrow(&z.re) && is_narrow(&z.im)).then_some(Self(z))
    }

    /// Returns `point` minus this point, in the grid's unit.
    pub fn offset_of(&self, point: GridPoint) -> GridPoint {
        let offset = |given: f64, exact: &Ball| (Ball::new(BITS, given) - exact).estimate();
        GridPoint { northing: offset(point.northing, &self.0.re), easting: offset(point.easting, &self.0.im) }
    }
}

/// Projects `point` to `grid`. There is no result where it cannot be enclosed to 10⁻¹⁵ of a unit, as at a
/// pole, or far beyond the grid's reach.
pub fn project(grid: &Grid, point: Geographic) -> Option<ExactPoint> {
    let grid = ConformalGrid::new(grid, BITS);
    let [latitude, longitude] =
        [point.latitude, point.longitude].map(|degrees| grid.earth.radians(Ball::new(BITS, degrees)));
    ExactPoint::if_enclosed(grid.forward(&Location { sine: latitude.sin_cos().0, longitude }).z)
}

/// Transfers `point` between two grids on one ellipsoid. There is no result where it cannot be enclosed to
/// 10⁻¹⁵ of a unit.
pub fn transfer(from: &Grid, to: &Grid, point: GridPoint) -> Option<ExactPoint> {
    let given = ComplexBall { re: Ball::new(BITS, point.northing), im: Ball::new(BITS, point.easting) };
    ExactPoint::if_enclosed(
        ConformalGrid::new(to, BITS).forward(&ConformalGrid::new(from, BITS).inverse(&given)).z,
    )
}
