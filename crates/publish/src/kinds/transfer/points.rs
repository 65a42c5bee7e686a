//! The points of a transfer volume's examples.

use zonetab_tables::Fixed;
use zonetab_tables::transfer::{Route, TransferDesign, TransferQuery, TransferTables};
use zonetab_tables::worksheet::{Direction, Position};

use crate::explanation::Material;

/// The points P and Q of the 1980 volume.
const ORIGINAL_POINTS: [Position; 2] = [
    Position { x: Fixed::new(1_945_024_114, 3), y: Fixed::new(374_626_987, 3) },
    Position { x: Fixed::new(1_923_011_354, 3), y: Fixed::new(201_641_064, 3) },
];

/// Where P and Q stand in other editions. The numbers are untidy on purpose, so that every step
/// has work to show.
const OWN_POINTS: [Placing; 2] = [
    Placing { past_row: 0.512_057_31, past_boundary: 0.466_759_13 },
    Placing { past_row: 1.805_677_93, past_boundary: -0.877_675_17 },
];

struct Placing {
    /// How far past the table's middle row, in steps.
    past_row: f64,
    /// Δy, as a share of the reach.
    past_boundary: f64,
}

/// The original's points where it is reconstructed, else two from the middle of the table.
pub(super) struct Points {
    /// A point beyond the boundary, for the δ form. It goes east.
    pub(super) p: TransferQuery,
    /// A point far short of it, for the σ form. It goes east too.
    pub(super) q: TransferQuery,
    /// Q's mirror image in the central meridian, which goes west.
    pub(super) westward: TransferQuery,
}

impl Points {
    pub(super) fn of(design: &TransferDesign, material: &Material) -> Self {
        let original = ORIGINAL_POINTS.map(eastward);
        let has_original = material.volume.edition().is_reconstruction()
            && original.iter().all(|&query| material.work(query).is_ok());
        let [p, q] = if has_original {
            original
        } else {
            OWN_POINTS.map(|placing| placing.query(TransferTables::new(design, material.volume)))
        };
        let mirrored = Position { y: -q.position.y, ..q.position };
        Self { p, q, westward: TransferQuery { position: mirrored, direction: Direction::West, ..q } }
    }
}

fn eastward(position: Position) -> TransferQuery {
    TransferQuery::new(position, Direction::East)
}

impl Placing {
    fn query(&self, tables: TransferTables) -> TransferQuery {
        let rows = tables.design.rows;
        let decimals = tables.design.result_decimals();
        let middle = rows.at((rows.count() - 1) / 2) as f64;
        // A table of few rows has no later one.
        let is_within = middle + self.past_row * rows.step() as f64 <= rows.to() as f64;
        let past_row = if is_within { self.past_row } else { self.past_row.fract() };
        let x = Fixed::nearest(middle + past_row * rows.step() as f64, decimals);
        let y0 = tables.boundary(x, Route::Usual).unwrap_or_default();
        let reach = tables.design.reach(Route::Usual, y0);
        eastward(Position { x, y: y0 + Fixed::nearest(self.past_boundary * reach.to_f64(), decimals) })
    }
}
