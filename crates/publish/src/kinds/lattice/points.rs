//! The points of a lattice volume's examples.

use zonetab_tables::Fixed;
use zonetab_tables::lattice::{LatticeDesign, LatticeQuery, Way};
use zonetab_tables::worksheet::Position;

/// Where the example of each table lies, as shares of the area's depth and width. They are untidy on
/// purpose, so that every step has work to show.
const EXAMPLES: [[f64; 2]; 2] = [[0.607_318_4, 0.413_276_9], [0.284_691_7, 0.652_843_1]];

/// The point with which a table is shown at work.
pub(super) fn example(design: &LatticeDesign, way: Way) -> LatticeQuery {
    let [source, _] = way.ends(&design.systems);
    let [northwards, eastwards] = EXAMPLES[way as usize];
    let point = source.grid().forward(design.area.at(northwards, eastwards));
    let decimals = design.lattice(way.reversed()).decimals;
    let [x, y] = [point.northing, point.easting].map(|coordinate| Fixed::nearest(coordinate, decimals));
    LatticeQuery { position: Position { x, y }, way }
}
