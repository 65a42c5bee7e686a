//! The points of a Lambert volume's examples.

use zonetab_tables::lambert::{LambertDesign, LambertQuery, Surface};
use zonetab_tables::{Fixed, Query, Volume};

/// Where an example's point lies. The numbers are untidy on purpose, so that every step has work to show.
pub(super) struct Placing {
    /// How far down Table I its row is, in per cent.
    row_percent: usize,
    /// How far it lies past that row, in steps.
    past_row: f64,
    /// In degrees east of the central meridian, if the volume reaches so far.
    aside: f64,
}

pub(super) const EAST: Placing = Placing { row_percent: 42, past_row: 0.456_189, aside: 1.715_265_3 };
pub(super) const WEST: Placing = Placing { row_percent: 69, past_row: 0.783_271, aside: -0.872_419_6 };
/// The decimals of an example's seconds.
const SECOND_DECIMALS: u8 = 4;

impl Placing {
    pub(super) fn query(&self, design: &LambertDesign, volume: &Volume, surface: Surface) -> Query {
        let (rows, reach) = (design.rows, design.reach.degrees());
        let row = rows.at((rows.count() - 1) * self.row_percent / 100);
        let latitude = (row as f64 + self.past_row * rows.step() as f64) * 60.0;
        let longitude = surface.middle(volume).to_f64() + self.aside * (reach / 2.0).min(1.0) * 3600.0;
        // Past the 180th meridian, a reader is given the longitude from the other side.
        let longitude = longitude - 1_296_000.0 * (longitude / 1_296_000.0).round();
        let [latitude, longitude] =
            [latitude, longitude].map(|seconds| Fixed::nearest(seconds, SECOND_DECIMALS));
        LambertQuery { latitude, longitude, surface }.into()
    }
}
