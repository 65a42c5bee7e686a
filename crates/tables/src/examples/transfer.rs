//! The points of a transfer volume's examples.

use super::row::ExampleRows;
use crate::fixed::Fixed;
use crate::kinds::transfer::{Route, TransferDesign, TransferQuery, TransferTables};
use crate::volume::Volume;
use crate::worksheet::{Direction, Position};

/// The points P and Q of the 1980 volume.
const ORIGINAL_POINTS: [Position; 2] = [
    Position { x: Fixed::new(1_945_024_114, 3), y: Fixed::new(374_626_987, 3) },
    Position { x: Fixed::new(1_923_011_354, 3), y: Fixed::new(201_641_064, 3) },
];

/// The transfer changes a northing by less than this many metres, and the check back must find its row.
const ROOM: i64 = 14_000;
const CLEAR_OF_EQUATOR: i64 = 2_000_000;

/// Where P and Q stand in other editions.
const OWN_POINTS: [Placing; 2] = [
    Placing { past_row: 0.512_057_31, past_boundary: 0.466_759_13 },
    Placing { past_row: 1.805_677_93, past_boundary: -0.877_675_17 },
];

struct Placing {
    /// How far past the examples' row, in steps.
    past_row: f64,
    /// Δy, as a share of the reach.
    past_boundary: f64,
}

/// The original's points where it is reconstructed, else two of our own.
#[derive(Debug, Clone, Copy)]
pub struct Points {
    /// A point beyond the boundary, for the δ form. It goes east.
    pub p: TransferQuery,
    /// A point far short of it, for the σ form. It goes east too.
    pub q: TransferQuery,
    /// Q's mirror image in the central meridian, which goes west.
    pub westward: TransferQuery,
}

impl Points {
    /// Chooses the points for `volume`, which has this `design`.
    pub fn of(design: &TransferDesign, volume: &Volume) -> Self {
        let original = ORIGINAL_POINTS.map(eastward);
        let has_original = volume.edition().is_reconstruction()
            && original.iter().all(|&query| volume.result(query).is_ok());
        let [p, q] = if has_original {
            original
        } else {
            OWN_POINTS.map(|placing| placing.query(TransferTables::new(design, volume)))
        };
        let mirrored = Position { y: -q.position.y, ..q.position };
        Self { p, q, westward: TransferQuery { position: mirrored, direction: Direction::West, ..q } }
    }
}

fn eastward(position: Position) -> TransferQuery {
    TransferQuery::new(position, Direction::East)
}

/// Returns the index of the examples' row.
fn row(design: &TransferDesign) -> usize {
    let area = design.zones.as_ref().and_then(|zones| zones.system().bounds());
    ExampleRows {
        area: area.map(|area| design.northings_of([area.south, area.north])),
        clear_of_equator: Some(CLEAR_OF_EQUATOR),
        before: ROOM,
        after: 2 * design.rows.step() + ROOM,
    }
    .row_in(design.rows)
}

impl Placing {
    fn query(&self, tables: TransferTables) -> TransferQuery {
        let design = tables.design;
        let decimals = design.result_decimals();
        let x = Fixed::nearest(ExampleRows::past(design.rows, row(design), self.past_row), decimals);
        let y0 = tables.boundary(x, Route::Usual).unwrap_or_default();
        let reach = tables.design.reach(Route::Usual, y0);
        eastward(Position { x, y: y0 + Fixed::nearest(self.past_boundary * reach.to_f64(), decimals) })
    }
}
