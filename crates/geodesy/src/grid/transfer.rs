//! Transfers between any two grids, for many points at once.

use crate::{Grid, GridPoint, OutOfReach, Transfer};

/// The transfer from one grid to another on the same datum: a point keeps its latitude and longitude.
///
/// Keep one for all the points, and share it between threads.
#[derive(Debug, Clone)]
pub struct GridTransfer(Route);

#[derive(Debug, Clone)]
enum Route {
    Zones(Transfer),
    Grids(Box<[Grid; 2]>),
}

impl GridTransfer {
    /// The transfer of coordinates in the grid `from` to coordinates in the grid `to`.
    pub fn new(from: &Grid, to: &Grid) -> Self {
        let shape = |grid: &Grid| (grid.ellipsoid.axis(), grid.ellipsoid.flattening());
        Self(match from.as_zone().zip(to.as_zone()) {
            Some((first, second)) if shape(from) == shape(to) => {
                Route::Zones(Transfer::new(&from.ellipsoid, first, second))
            }
            _ => Route::Grids(Box::new([from.clone(), to.clone()])),
        })
    }

    /// Transfers `points` in place. Those out of reach become NaN, and the others are still done.
    pub fn apply(&self, points: &mut [GridPoint]) -> Result<(), OutOfReach> {
        let [from, to] = match &self.0 {
            Route::Zones(transfer) => return transfer.apply(points),
            Route::Grids(grids) => &**grids,
        };
        let mut refused: Option<OutOfReach> = None;
        for (index, point) in points.iter_mut().enumerate() {
            let moved = from.locate(*point).filter(|&place| to.reaches(place)).map(|place| to.forward(place));
            *point = moved.unwrap_or_else(|| {
                refused.get_or_insert(OutOfReach { first: index, count: 0 }).count += 1;
                GridPoint { northing: f64::NAN, easting: f64::NAN }
            });
        }
        refused.map_or(Ok(()), Err)
    }
}
