//! The index map of a lattice: its numbered squares over the area, north upwards.

use serde::Serialize;
use zonetab_geodesy::Axes;
use zonetab_tables::Fixed;
use zonetab_tables::lattice::{LatticeDesign, Square, Way};

use crate::Words;
use crate::describe::source_unit;
use crate::format::grouped;

/// The area's edge has a corner at about every so many metres.
const EDGE_STEP: f64 = 20_000.0;

/// Lengths are in sides of a square, from the top left corner.
#[derive(Serialize)]
pub(super) struct IndexMap {
    runs: Vec<Run>,
    /// The area's edge, as right and down.
    edge: Vec<[f64; 2]>,
    /// x₀ of each line of squares, from the top, and y₀ of each column, from the left, in thousands.
    lines: Vec<String>,
    columns: Vec<String>,
    /// The unit of those.
    unit: String,
}

/// Squares that stand side by side.
#[derive(Serialize)]
struct Run {
    line: i64,
    /// The column of the leftmost square.
    column: i64,
    /// From left to right.
    numbers: Vec<usize>,
}

impl IndexMap {
    pub(super) fn new(words: &Words, design: &LatticeDesign, way: Way) -> Self {
        let [source, _] = way.ends(&design.systems);
        let (lattice, grid) = (design.lattice(way), source.grid());
        // Counted in sides of a square, down and to the right.
        let eastwards = if grid.definition().axes == Axes::SouthWest { -1 } else { 1 };
        let placed = |square: &Square| (-eastwards * square.line, eastwards * square.place);
        let mut squares: Vec<((i64, i64), usize)> = lattice.squares().iter().map(placed).zip(1..).collect();
        squares.sort_unstable();
        let (downs, rights) =
            (squares.iter().map(|((down, _), _)| *down), squares.iter().map(|((_, right), _)| *right));
        let (top, bottom) = (downs.clone().min().unwrap_or(0), downs.max().unwrap_or(0));
        let (left, right) = (rights.clone().min().unwrap_or(0), rights.max().unwrap_or(0));

        let side_by_side = squares.chunk_by(|&((down, right), _), &(next, _)| next == (down, right + 1));
        let run = |squares: &[((i64, i64), usize)]| {
            let ((down, right), _) = squares[0];
            Run {
                line: down - top,
                column: right - left,
                numbers: squares.iter().map(|&(_, number)| number).collect(),
            }
        };
        let corner = |point| {
            let (point, side) = (grid.forward(point), (eastwards * lattice.spacing) as f64);
            let from_first_centre = [point.easting / side - left as f64, -point.northing / side - top as f64];
            from_first_centre.map(|sides| ((sides + 0.5) * 1000.0).round() / 1000.0)
        };
        let in_thousands = |sides: i64| grouped(Fixed::new(sides * lattice.spacing, 3).trimmed());
        Self {
            runs: side_by_side.map(run).collect(),
            edge: design.area.outline(EDGE_STEP).into_iter().map(corner).collect(),
            lines: (top..=bottom).map(|down| in_thousands(-eastwards * down)).collect(),
            columns: (left..=right).map(|right| in_thousands(eastwards * right)).collect(),
            unit: match source_unit(design, way) {
                "m" => words.unit("km"),
                unit => format!("1000 {}", words.unit(unit)),
            },
        }
    }
}
