//! The points of a projection volume's examples.

use zonetab_tables::Fixed;
use zonetab_tables::projection::{ProjectionDesign, ProjectionQuery};

/// The examples' points. Their numbers are untidy on purpose, so that every step has work to show.
pub(super) const EXAMPLES: [Placing; 2] = [
    Placing { row_percent: 42, past_row: 0.456_189, across: 0.715_265_3 },
    Placing { row_percent: 57, past_row: 0.782_431, across: -0.934_172_9 },
];
/// The decimals of their seconds of arc.
const SECOND_DECIMALS: u8 = 4;

pub(super) struct Placing {
    /// How far down the table its row is.
    row_percent: usize,
    /// How far it lies past that row, in steps.
    pub(super) past_row: f64,
    /// The longitude, as a share of the widest.
    across: f64,
}

impl Placing {
    pub(super) fn row(&self, design: &ProjectionDesign) -> usize {
        (design.rows.count() - 1) * self.row_percent / 100
    }

    /// Returns the point's latitude and longitude, in seconds.
    pub(super) fn point(&self, design: &ProjectionDesign) -> ProjectionQuery {
        let rows = design.rows;
        let minutes = rows.at(self.row(design)) as f64 + self.past_row * rows.step() as f64;
        ProjectionQuery {
            latitude: Fixed::nearest(minutes * 60.0, SECOND_DECIMALS),
            longitude: Fixed::nearest(design.widest_longitude() as f64 * self.across, SECOND_DECIMALS),
        }
    }
}
