//! Converts many points between latitude and longitude and a grid, with the convergence and scale.
//!
//! **Source.** The tiles of [`map`](super::map) take w to z, or back. Their derivative D = dz/dw gives the
//! convergence, −arg D, and the scale, |D|/(N cos φ). Only the step between φ and ψ is left to each point.
//!
//! **Symbols.** z is northing + i·easting, w = ψ + iλ the isometric latitude with the longitude, φ the
//! latitude, and N the radius of curvature across the meridian.
//!
//! **Domain.** Wherever the grid reaches. A point that no tile serves is projected by [`Grid`] alone.
//!
//! **Accuracy.** Within 20 nm of PROJ, both ways, at one point in each of 1,077 Gauss–Krüger and UTM zones.

use std::sync::OnceLock;

use libm::{atan, atan2, sincos, sinh, sqrt};
use num_complex::Complex64;

use super::map::{Map, size};
use super::plane::{Plane, RADIAN};
use crate::point::wrapped;
use crate::projection::{Series, coefficients};
use crate::{Distortion, Geographic, Grid, GridPoint};

/// The latitude less the conformal latitude χ, in sines of 2χ, 4χ and so on.
#[rustfmt::skip]
const TO_LATITUDE: Series = [
    &[2., -2. / 3., -2., 116. / 45., 26. / 45., -2854. / 675.],
    &[7. / 3., -8. / 5., -227. / 45., 2704. / 315., 2323. / 945.],
    &[56. / 15., -136. / 35., -1262. / 105., 73814. / 2835.],
    &[4279. / 630., -332. / 35., -399572. / 14175.],
    &[4174. / 315., -144838. / 6237.],
    &[601676. / 22275.],
];

/// A point on the ellipsoid and on a grid.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Projected {
    /// The point's latitude, and its longitude from Greenwich.
    pub place: Geographic,
    /// The point's grid coordinates.
    pub point: GridPoint,
    /// The grid's convergence and scale there.
    pub distortion: Distortion,
}

/// A grid's projection, for many points at once. Keep one for all the points, and share it between threads.
///
/// A point's result has the same bits whatever its neighbours in the slice.
#[derive(Debug, Clone)]
pub struct GridProjection {
    grid: Grid,
    to_latitude: [f64; 6],
    onto_grid: OnceLock<Map>,
    off_grid: OnceLock<Map>,
}

impl GridProjection {
    /// The projection of `grid`.
    pub fn new(grid: &Grid) -> Self {
        let f = grid.ellipsoid().flattening();
        let to_latitude = coefficients(TO_LATITUDE, f / (2.0 - f));
        Self { grid: grid.clone(), to_latitude, onto_grid: OnceLock::new(), off_grid: OnceLock::new() }
    }

    /// Projects `places`. The result is `None` for one that the grid does not [reach](Grid::reaches).
    pub fn forward(&self, places: &[Geographic]) -> Vec<Option<Projected>> {
        let grid = &self.grid;
        let map = self.onto_grid.get_or_init(|| {
            let plane = Plane::of_grid(grid);
            Map::new(plane.isometric(), plane)
        });
        let isometric = |place: &Geographic| GridPoint {
            northing: grid.ellipsoid().isometric_latitude(place.latitude) * RADIAN,
            easting: grid.relative_longitude(place.longitude).to_radians() * RADIAN,
        };
        let given: Vec<GridPoint> = places.iter().map(isometric).collect();
        let project = |(&place, tiled): (&Geographic, Option<(GridPoint, Complex64)>)| match tiled {
            // The tangent repeats past a pole, and so would ψ.
            Some((point, slope)) if place.latitude.abs() < 90.0 => Some(self.with_slope(place, point, slope)),
            _ => grid.reaches(place).then(|| self.alone(place, grid.forward(place))),
        };
        places.iter().zip(with_slopes(map, &given)).map(project).collect()
    }

    /// Finds the latitudes and longitudes of `points`. The result is `None` for one that the grid cannot
    /// [locate](Grid::locate).
    pub fn inverse(&self, points: &[GridPoint]) -> Vec<Option<Projected>> {
        let map = self.off_grid.get_or_init(|| {
            let plane = Plane::of_grid(&self.grid);
            Map::new(plane.clone(), plane.isometric())
        });
        let meridian = self.grid.definition().central_meridian.to_f64();
        let locate = |(&point, tiled): (&GridPoint, Option<(GridPoint, Complex64)>)| match tiled {
            Some((w, slope)) => {
                let longitude = wrapped(meridian + (w.easting / RADIAN).to_degrees());
                let place = Geographic { latitude: self.latitude(w.northing / RADIAN), longitude };
                Some(self.with_slope(place, point, slope.inv()))
            }
            None => self.grid.locate(point).map(|place| self.alone(place, point)),
        };
        points.iter().zip(with_slopes(map, points)).map(locate).collect()
    }

    /// The latitude in degrees at ψ, by Clenshaw's recurrence.
    fn latitude(&self, psi: f64) -> f64 {
        let tangent = sinh(psi);
        let squared_cosine = (1.0 + tangent * tangent).recip();
        let (sine, cosine) = (2.0 * tangent * squared_cosine, 2.0 * squared_cosine - 1.0);
        let step = |(last, before_last), coefficient| (2.0 * cosine * last - before_last + coefficient, last);
        let (last, _): (f64, f64) = self.to_latitude.iter().rfold((0.0, 0.0), step);
        (atan(tangent) + sine * last).to_degrees()
    }

    /// Adds convergence and scale from `slope`, the derivative of the grid's coordinates by those of the
    /// isometric plane.
    fn with_slope(&self, place: Geographic, point: GridPoint, slope: Complex64) -> Projected {
        let (ellipsoid, metres) = (self.grid.ellipsoid(), slope * (RADIAN * self.grid.signed_unit()));
        let (sine, cosine) = sincos(place.latitude.to_radians());
        let radius = ellipsoid.axis() * cosine / sqrt(1.0 - ellipsoid.eccentricity_squared() * sine * sine);
        let convergence = -atan2(metres.im, metres.re).to_degrees();
        Projected { place, point, distortion: Distortion { convergence, scale: size(metres) / radius } }
    }

    /// Adds convergence and scale to a point that no tile serves.
    fn alone(&self, place: Geographic, point: GridPoint) -> Projected {
        Projected { place, point, distortion: self.grid.distortion(place) }
    }
}

/// The image of each point that has a tile, and the map's derivative there.
fn with_slopes(map: &Map, given: &[GridPoint]) -> impl Iterator<Item = Option<(GridPoint, Complex64)>> {
    let mut moved = given.to_vec();
    // A point that is refused has no tile either.
    map.apply(&mut moved).ok();
    given.iter().zip(moved).map(|(&given, moved)| Some((moved, map.tile(given)?.slope(given))))
}
