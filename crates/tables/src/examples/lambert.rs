//! The points of a Lambert volume's examples.

use super::row::ExampleRows;
use crate::fixed::Fixed;
use crate::kinds::Query;
use crate::kinds::lambert::{LambertDesign, LambertQuery, Surface};
use crate::volume::Volume;

/// Where an example's point lies.
#[derive(Debug, Clone, Copy)]
pub struct Placing {
    /// How far it lies past the examples' row, in steps.
    past_row: f64,
    /// In degrees east of the central meridian, if the volume reaches so far.
    aside: f64,
}

/// A point east of the central meridian.
pub const EAST: Placing = Placing { past_row: 0.456_189, aside: 1.715_265_3 };
/// A point west of it.
pub const WEST: Placing = Placing { past_row: 2.783_271, aside: -0.872_419_6 };
/// The decimals of an example's seconds.
const SECOND_DECIMALS: u8 = 4;

impl Placing {
    /// Returns the point, on its way to `surface`.
    pub fn query(&self, design: &LambertDesign, volume: &Volume, surface: Surface) -> Query {
        let (rows, reach) = (design.rows, design.reach.degrees());
        let area = design.system.bounds().map(|area| [area.south, area.north]);
        let row = ExampleRows::by_latitude(area, rows.step(), 3).row_in(rows);
        let latitude = ExampleRows::past(rows, row, self.past_row) * 60.0;
        let longitude = surface.middle(volume).to_f64() + self.aside * (reach / 2.0).min(1.0) * 3600.0;
        // Past the 180th meridian, a reader is given the longitude from the other side.
        let longitude = longitude - 1_296_000.0 * (longitude / 1_296_000.0).round();
        let [latitude, longitude] =
            [latitude, longitude].map(|seconds| Fixed::nearest(seconds, SECOND_DECIMALS));
        LambertQuery { latitude, longitude, surface }.into()
    }
}
