//! The checks of a lattice volume. Each of its two tables is an area of its own, with a square for each row.

mod proof;

use zonetab_geodesy::GridPoint;
use zonetab_tables::lattice::{Lattice, LatticeDesign, LatticePoint, LatticeQuery, Way, columns};
use zonetab_tables::worksheet::Position;
use zonetab_tables::{Axis, Fixed, Place, Query, Volume};

use self::proof::LatticeDomain;
use super::Checks;
use crate::area::{Crossing, Extent, ServiceArea, Spot};
use crate::extra::ExtraTests;
use crate::given::Given;
use crate::search::{Provable, Searchable};
use crate::truth::tiled::BetweenGrids;
use crate::witness::{self, Agreement, Values};

/// The witness goes round a lattice point in so many steps. That separates the terms even where the circle
/// reaches half-way to a pole.
const WITNESS_POINTS: usize = 48;

impl Checks for LatticeDesign {
    fn witness(&self, volume: &Volume, given: &Given) -> Vec<Agreement> {
        let derive = |place| match place {
            Place::Lattice(point) => series_around(point, self),
            _ => Values::new(),
        };
        volume.tables().iter().flat_map(|table| witness::compare(table, given, derive, |_| 0.0)).collect()
    }

    fn main_table<'a>(&'a self, volume: &'a Volume) -> Box<dyn Provable + 'a> {
        Box::new(Squares::new(self, volume, Way::There))
    }

    fn second_table<'a>(&'a self, volume: &'a Volume) -> Option<Box<dyn Provable + 'a>> {
        Some(Box::new(Squares::new(self, volume, Way::Back)))
    }

    fn extra_tests(&self, _: &Volume, _: &Given) -> ExtraTests {
        ExtraTests::default()
    }
}

/// A row's values, from the direct projection of points on a circle around it.
fn series_around(point: LatticePoint, design: &LatticeDesign) -> Values {
    let [source, target] = design.grids(point.way);
    let origin @ [northing, easting] = point.origin.map(|coordinate| coordinate as f64);
    let series =
        source.series_to::<WITNESS_POINTS>(target, GridPoint { northing, easting }, point.divisor as f64);
    columns::values(origin, std::array::from_fn(|degree| [series[degree].re, series[degree].im]))
}

/// The squares of one table.
struct Squares<'a> {
    design: &'a LatticeDesign,
    volume: &'a Volume,
    way: Way,
    lattice: &'a Lattice,
    truth: BetweenGrids,
    extent: Extent,
}

impl<'a> Squares<'a> {
    fn new(design: &'a LatticeDesign, volume: &'a Volume, way: Way) -> Self {
        let lattice = design.lattice(way);
        // Points are tried with the decimals that results in their grid have, and at least one, for half a side.
        let decimals = design.lattice(way.reversed()).decimals.max(1);
        let half_side = Fixed::new(5 * lattice.spacing, 1).round(decimals);
        let extent = Extent {
            table: volume.tables()[way as usize].name(),
            rows: lattice.numbers(),
            stretches: lattice.squares().len(),
            block: 1,
            decimals,
            reach: half_side,
            reach_unit: 1000.0 / design.source_unit(way).metres.to_f64(),
            tolerance_mm: volume.edition().tolerance_mm(),
            result_unit: design.result_unit(way),
        };
        Self { design, volume, way, lattice, truth: BetweenGrids::new(design.grids(way)), extent }
    }

    /// How far from its lattice point a point is tried. On the very edge, a neighbour's row might serve it.
    fn inside(&self) -> Fixed {
        self.extent.reach - Fixed::new(1, self.extent.decimals)
    }

    fn origin(&self, row: usize) -> [Fixed; 2] {
        self.lattice.origin(row).map(Fixed::from)
    }
}

impl ServiceArea for Squares<'_> {
    fn volume(&self) -> &Volume {
        self.volume
    }

    fn extent(&self) -> Extent {
        self.extent
    }

    fn ends(&self, row: usize) -> (Fixed, Fixed) {
        let x0 = self.origin(row)[Axis::X];
        (x0 - self.inside(), x0 + self.inside())
    }

    fn crossing(&self, row: usize, _: Fixed) -> Crossing {
        Crossing { middle: self.origin(row)[Axis::Y], reach: self.inside() }
    }

    fn query_at(&self, _: usize, spot: Spot, y: Fixed) -> Query {
        LatticeQuery { position: Position { x: spot.x, y }, way: self.way }.into()
    }

    fn steps(&self, _: usize) -> Vec<Spot> {
        Vec::new()
    }

    fn answers(&self, queries: &[Query]) -> Vec<GridPoint> {
        self.truth.transfer(&Vec::from_iter(queries.iter().map(|query| query.coordinates())))
    }
}

impl Provable for Squares<'_> {
    fn domain(&self) -> Box<dyn Searchable + '_> {
        Box::new(LatticeDomain::new(self))
    }
}

#[cfg(test)]
mod tests;
