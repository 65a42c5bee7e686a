//! The points of a lattice volume's examples.

use zonetab_geodesy::Geographic;
use zonetab_systems::{Bounds, GridSystem};

use super::row::ExampleRows;
use crate::fixed::Fixed;
use crate::kinds::lattice::{LatticeDesign, LatticeQuery, Way};
use crate::minutes::Minutes;
use crate::span::Span;
use crate::worksheet::Position;

/// How many minutes north and east of the examples' place the point of each table lies.
const PAST: [[f64; 2]; 2] = [[3.607_318_4, 1.413_276_9], [0.284_691_7, 3.652_843_1]];
/// The minutes that the examples keep clear of the area's edges.
const ROOM: i64 = 4;

/// Places a point `past` the examples' place between two `limits`. `of_use` gives those of an area of use.
fn degrees(design: &LatticeDesign, limits: [Minutes; 2], of_use: fn(Bounds) -> [f64; 2], past: f64) -> f64 {
    let areas = design.systems.iter().filter_map(GridSystem::bounds).map(of_use);
    let shared = areas.reduce(|[from, to], other| [from.max(other[0]), to.min(other[1])]);
    let minutes = Span::new(limits[0].0, limits[1].0, 1);
    let place =
        ExampleRows { clear_of_equator: None, before: ROOM, ..ExampleRows::by_latitude(shared, 1, ROOM) };
    ExampleRows::past(minutes, place.row_in(minutes), past) / 60.0
}

/// Returns the point with which a table is shown at work.
pub fn example(design: &LatticeDesign, way: Way) -> LatticeQuery {
    let [source, _] = way.ends(&design.systems);
    let [northwards, eastwards] = PAST[way as usize];
    let point = source.grid().forward(Geographic {
        latitude: degrees(design, design.area.latitudes(), |area| [area.south, area.north], northwards),
        longitude: degrees(design, design.area.longitudes(), |area| [area.west, area.east], eastwards),
    });
    let decimals = design.lattice(way.reversed()).decimals;
    let [x, y] = [point.northing, point.easting].map(|coordinate| Fixed::nearest(coordinate, decimals));
    LatticeQuery { position: Position { x, y }, way }
}
