//! Transfers between two zones, or between any two grids.

use super::Map;
use super::plane::Plane;
use crate::{Ellipsoid, Grid, GridPoint, Zone};

/// Some points were not numbers, or lay beyond a pole or [`Zone::REACH`] in either zone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("{count} of the points are out of the zones' reach; the first has index {first}")]
#[non_exhaustive]
pub struct OutOfReach {
    /// The index of the first such point.
    pub first: usize,
    /// How many there were.
    pub count: usize,
}

impl OutOfReach {
    /// Counts the point at `index` among the `refused`, and gives what takes its place.
    pub(super) fn add(refused: &mut Option<Self>, index: usize) -> GridPoint {
        refused.get_or_insert(Self { first: index, count: 0 }).count += 1;
        GridPoint { northing: f64::NAN, easting: f64::NAN }
    }
}

/// The transfer from one zone to another on the same ellipsoid.
///
/// Wherever both zones reach, each coordinate is the `f64` nearest to a value within 1.2 nm of the exact
/// transfer. So it is within 5 nm if it is under 2²⁶ m, which a prefix up to 66 allows. A point's result has
/// the same bits on every platform, whatever its neighbours in the slice.
///
/// Keep one for all the points, and share it between threads: it fits its polynomials as they
/// are needed.
///
/// ```
/// use zonetab_geodesy::{Ellipsoid, GridPoint, Transfer, Zone};
///
/// let zone = |meridian, easting| Zone::new(meridian, 1.0, GridPoint { northing: 0.0, easting });
/// let krasovsky = Ellipsoid::named("krasovsky").unwrap();
/// let transfer = Transfer::new(&krasovsky, zone(117.0, 20_500_000.0)?, zone(123.0, 21_500_000.0)?);
///
/// let mut points = [GridPoint { northing: 1_945_024.114, easting: 20_874_626.987 }];
/// transfer.apply(&mut points)?;
/// assert_eq!(format!("{:.3}", points[0].easting), "21237342.563");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Transfer(Map);

impl Transfer {
    /// The transfer of coordinates in the zone `from` to coordinates in the zone `to`.
    pub fn new(ellipsoid: &Ellipsoid, from: Zone, to: Zone) -> Self {
        Self(Map::new(Plane::of_zone(ellipsoid, from), Plane::of_zone(ellipsoid, to)))
    }

    /// Transfers `points` in place. Those out of reach become NaN, and the others are still done.
    pub fn apply(&self, points: &mut [GridPoint]) -> Result<(), OutOfReach> {
        self.0.apply(points)
    }
}

/// The transfer from one grid to another on the same datum: a point keeps its latitude and longitude.
///
/// It is as accurate as a [`Transfer`], and is kept and shared as one is. Only if the two ellipsoids differ in
/// flattening is the map not conformal: it then goes point by point through the latitude, in plain `f64`.
#[derive(Debug, Clone)]
pub struct GridTransfer(Route);

#[derive(Debug, Clone)]
enum Route {
    Conformal(Box<Map>),
    ByLatitude(Box<[Grid; 2]>),
}

impl GridTransfer {
    /// The transfer of coordinates in the grid `from` to coordinates in the grid `to`.
    pub fn new(from: &Grid, to: &Grid) -> Self {
        Self(if from.ellipsoid().flattening() == to.ellipsoid().flattening() {
            Route::Conformal(Box::new(Map::new(Plane::of_grid(from), Plane::of_grid(to))))
        } else {
            Route::ByLatitude(Box::new([from.clone(), to.clone()]))
        })
    }

    /// Transfers `points` in place. Those out of reach become NaN, and the others are still done.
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
