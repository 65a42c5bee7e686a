//! The points of a projection volume's examples.

use super::row::ExampleRows;
use crate::fixed::Fixed;
use crate::kinds::projection::{ProjectionDesign, ProjectionQuery};

/// A point east of the central meridian, and one west of it.
pub const EXAMPLES: [Placing; 2] = [
    Placing { past_row: 0.456_189, across: 0.715_265_3 },
    Placing { past_row: 2.782_431, across: -0.934_172_9 },
];
/// The decimals of their seconds of arc.
const SECOND_DECIMALS: u8 = 4;

/// Where an example's point lies.
#[derive(Debug, Clone, Copy)]
pub struct Placing {
    /// How far it lies past the examples' row, in steps.
    pub past_row: f64,
    /// The longitude, as a share of the widest.
    across: f64,
}

impl Placing {
    /// Returns the index of the examples' row.
    pub fn row(&self, design: &ProjectionDesign) -> usize {
        ExampleRows::by_latitude(None, design.rows.step(), 3).row_in(design.rows)
    }

    /// Returns the point's latitude and longitude, in seconds.
    pub fn point(&self, design: &ProjectionDesign) -> ProjectionQuery {
        let minutes = ExampleRows::past(design.rows, self.row(design), self.past_row);
        ProjectionQuery {
            latitude: Fixed::nearest(minutes * 60.0, SECOND_DECIMALS),
            longitude: Fixed::nearest(design.widest_longitude() as f64 * self.across, SECOND_DECIMALS),
        }
    }
}
