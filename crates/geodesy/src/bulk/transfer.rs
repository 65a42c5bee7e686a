//! Moves points from one grid to another.

use super::map::{Map, OutOfReach};
use super::plane::Plane;
use crate::{Grid, GridPoint};

/// Moves points from one grid to another on the same datum: each keeps its latitude and longitude.
///
/// Make one `Transfer` for all your points, and share it between threads. It fits its polynomials when it
/// first meets a region, and then reuses them.
///
/// ```
/// use zonetab_geodesy::{Definition, Ellipsoid, Exact, Grid, GridPoint, Transfer};
///
/// let krasovsky = Ellipsoid::named("krasovsky").expect("a built-in ellipsoid");
/// let zone = |meridian, false_easting| {
///     let usual = Definition::transverse_mercator(Exact::whole(meridian));
///     Grid::new(&krasovsky, Definition { false_easting: Exact::whole(false_easting), ..usual })
/// };
/// let transfer = Transfer::new(&zone(117, 20_500_000)?, &zone(123, 21_500_000)?);
///
/// let mut points = [GridPoint { northing: 1_945_024.114, easting: 20_874_626.987 }];
/// transfer.apply(&mut points)?;
/// assert_eq!(format!("{:.3}", points[0].easting), "21237342.563");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Accuracy
///
/// In samples over the reach of 17 pairs of grids, each coordinate is the `f64` nearest to a value within
/// 1.2 nm of the exact transfer. That makes 5 nm for a coordinate under 2²⁶ m, which allows a zone prefix
/// up to 66. A point's result has the same bits on every platform, whatever its neighbours in the slice.
///
/// If the two ellipsoids differ in flattening, the map is not conformal. Each point then goes through its
/// latitude in plain `f64`, which is slower and less accurate. No datum shift is ever applied.
#[derive(Debug, Clone)]
pub struct Transfer(Route);

#[derive(Debug, Clone)]
enum Route {
    Conformal(Box<Map>),
    ByLatitude(Box<[Grid; 2]>),
}

impl Transfer {
    /// The transfer of coordinates in the grid `from` to coordinates in the grid `to`.
    pub fn new(from: &Grid, to: &Grid) -> Self {
        Self(if from.ellipsoid().flattening() == to.ellipsoid().flattening() {
            Route::Conformal(Box::new(Map::new(Plane::of_grid(from), Plane::of_grid(to))))
        } else {
            Route::ByLatitude(Box::new([from.clone(), to.clone()]))
        })
    }

    /// Transfers `points` in place.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfReach`] if some points are not numbers, or lie where one of the grids does not
    /// [reach](Grid::reaches). Those points become NaN, and all the others are still transferred.
    pub fn apply(&self, points: &mut [GridPoint]) -> Result<(), OutOfReach> {
        let [from, to] = match &self.0 {
            Route::Conformal(map) => return map.apply(points),
            Route::ByLatitude(grids) => &**grids,
        };
        let mut refused = None;
        for (index, point) in points.iter_mut().enumerate() {
            let moved = from.locate(*point).filter(|&place| to.reaches(place)).map(|place| to.forward(place));
            *point = moved.unwrap_or_else(|| OutOfReach::add(&mut refused, index));
        }
        refused.map_or(Ok(()), Err)
    }
}
