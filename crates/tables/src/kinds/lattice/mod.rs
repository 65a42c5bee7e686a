//! The lattice volume: between any two conformal grids, the passage as a power series around each
//! point of a square lattice. Table I goes there and Table II comes back.

mod area;
pub mod columns;
mod design;
mod settings;
mod spacing;
mod spreads;
mod squares;
mod worksheet;

pub use self::area::Area;
pub use self::columns::HIGHEST_DEGREE;
pub use self::design::LatticeDesign;
pub use self::spacing::Lattice;
pub use self::squares::Square;
pub use self::worksheet::{LatticeQuery, Line};
use super::volume_kind::{Facts, VolumeKind};
use crate::argument::Argument;
use crate::axis::Axis;
use crate::layout::{Band, Part, Piece};
use crate::setting::Setting;
use crate::table::{ColumnUnit, Place, TableBuilder, TableSet};
pub use crate::table::{LatticePoint, Way};

pub(super) const FACTS: Facts = Facts {
    argument: Argument::Point,
    is_mirrored: false,
    keys: &["from", "to", "ellipsoid", "latitude", "longitude"],
    how_it_is_given: "`from` and `to` give the grids, and tolerance_mm decides the spacing and digits",
};
const ROWS_PER_GROUP: usize = 5;

impl VolumeKind for LatticeDesign {
    fn grid_settings(&self) -> Vec<Setting> {
        vec![
            Setting::text("from", self.systems[0].portable(), "Table I starts in this system"),
            Setting::text("to", self.systems[1].portable(), "and Table II in this"),
        ]
    }

    fn table_settings(&self) -> Vec<Setting> {
        self.area.settings()
    }

    fn default_tolerance_mm(&self) -> f64 {
        settings::DEFAULT_TOLERANCE_MM
    }

    fn data_files(&self) -> Vec<&'static str> {
        Way::BOTH.map(|way| columns::spec(way).name).into()
    }

    fn compile(&self, builder: &mut TableBuilder) -> TableSet {
        TableSet::of(Way::BOTH.map(|way| {
            let lattice = self.lattice(way);
            let units = [self.source_unit(way), self.result_unit(way)].map(ColumnUnit::from);
            let columns = columns::printed(way, units, lattice.degree, lattice.carried_decimals());
            let numbers = lattice.numbers().values().map(|number| [number]);
            builder.plain(columns::spec(way), columns, numbers, |[number]| {
                let origin = lattice.origin(number as usize - 1);
                Place::Lattice(LatticePoint { way, origin, divisor: lattice.divisor })
            })
        }))
    }

    /// The coefficients of x₂ stand on the left-hand page, and face those of y₂.
    fn lay_out(&self, _: &TableSet) -> Vec<Part> {
        let part = |way| {
            let lattice = self.lattice(way);
            let sides = Axis::BOTH.map(|axis| columns::of(way).on_page(axis, lattice.degree));
            let spread = |rows| {
                sides.each_ref().map(|side| vec![Band::alone(Piece::rows(side, &rows, ROWS_PER_GROUP))])
            };
            spreads::of(lattice.squares()).into_iter().flat_map(spread).collect()
        };
        Way::BOTH.map(part).into()
    }
}
