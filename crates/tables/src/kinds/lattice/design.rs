//! The design of a lattice volume: two systems, an area, and the lattice of each table.

use zonetab_geodesy::{Ellipsoid, Grid, Unit};
use zonetab_systems::GridSystem;

use super::area::Area;
use super::spacing::Lattice;
use crate::table::{ColumnUnit, Way};

/// The settings of a lattice volume, and the lattices that follow from them.
#[derive(Debug, Clone, PartialEq)]
pub struct LatticeDesign {
    /// The edition's `from` and `to`.
    pub systems: [GridSystem; 2],
    /// The ellipsoid of both systems, as the edition gives it.
    pub ellipsoid: Ellipsoid,
    /// The area that both tables cover.
    pub area: Area,
    pub(super) by_way: [Lattice; 2],
}

impl LatticeDesign {
    /// The lattice of the table that goes this `way`.
    pub fn lattice(&self, way: Way) -> &Lattice {
        &self.by_way[way as usize]
    }

    /// The source grid and the target grid of the table that goes this `way`.
    pub fn grids(&self, way: Way) -> [&Grid; 2] {
        way.ends(&self.systems).map(GridSystem::grid)
    }

    /// The unit of the coordinates that go into the table for `way`.
    pub fn source_unit(&self, way: Way) -> Unit {
        self.systems[way as usize].grid().definition().unit
    }

    /// The unit of the coordinates that come out of the table for `way`.
    pub fn result_unit(&self, way: Way) -> Unit {
        self.source_unit(way.reversed())
    }

    /// States the spacing and the degree of Table I, as a phrase.
    pub(in crate::kinds) fn summary(&self) -> String {
        let (lattice, unit) = (self.lattice(Way::There), ColumnUnit::from(self.source_unit(Way::There)));
        format!("a point at every {} {unit}, with terms up to degree {}", lattice.spacing, lattice.degree)
    }
}
