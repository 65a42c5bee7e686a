//! The lattice volume: between any two conformal grids, the passage as a power series around each
//! point of a square lattice. Table I goes there and Table II comes back.

mod area;
pub mod columns;
mod design;
mod settings;
mod spreads;
mod squares;
mod worksheet;

use std::path::Path;

use zonetab_geodesy::Unit;
use zonetab_io::{Problem, Settings};
use zonetab_systems::GridSystem;

pub use self::area::Area;
pub use self::columns::{HIGHEST_DEGREE, SeriesValues};
pub use self::design::Lattice;
pub use self::squares::Square;
pub use self::worksheet::Line;
use super::VolumeKind;
use crate::compiler::Compiler;
use crate::edition::Method;
use crate::layout::{Band, Part, Piece};
use crate::query::{Input, Position, Query, Refusal, Route};
use crate::setting::{Rows, Setting};
use crate::sheet::Sheet;
use crate::{Argument, Axis, Critical, Edition, Fixed, Place, Table, Volume};

const DEFAULT_TOLERANCE_MM: f64 = 1.0;
const ROWS_PER_GROUP: usize = 5;

/// One of a volume's two directions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Way {
    /// By Table I, from the edition's `from` to its `to`.
    There,
    /// By Table II.
    Back,
}

impl Way {
    /// In the order of their tables.
    pub const BOTH: [Self; 2] = [Self::There, Self::Back];

    /// The way of a worksheet's `route`.
    pub fn of(route: Route) -> Self {
        if route == Route::Short { Self::Back } else { Self::There }
    }

    /// The route that takes it.
    pub fn route(self) -> Route {
        if self == Self::There { Route::Usual } else { Route::Short }
    }

    /// The other.
    #[must_use]
    pub fn reversed(self) -> Self {
        if self == Self::There { Self::Back } else { Self::There }
    }

    /// The source and the target, out of a list with something for each of an edition's systems.
    pub fn ends<T>(self, each_system: &[T]) -> [&T; 2] {
        [self, self.reversed()].map(|way| &each_system[way as usize])
    }
}

/// A point of a lattice, at which one row is computed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LatticePoint {
    /// The table that has it.
    pub way: Way,
    /// x₀ and y₀, in the source's unit.
    pub origin: [i64; 2],
    /// U, the length by which offsets from it are divided.
    pub divisor: i64,
}

/// What an edition of this kind has decided.
#[derive(Debug, Clone, PartialEq)]
pub struct Lattices {
    /// The ground that both tables cover.
    pub area: Area,
    by_way: [Lattice; 2],
}

impl Lattices {
    /// Those of `edition`.
    ///
    /// # Panics
    ///
    /// If it is of another kind.
    pub fn of(edition: &Edition) -> &Self {
        edition.own.get().expect("a lattice edition")
    }

    /// The lattice of one table.
    pub fn lattice(&self, way: Way) -> &Lattice {
        &self.by_way[way as usize]
    }
}

pub(super) struct LatticeVolume;

impl VolumeKind for LatticeVolume {
    fn argument(&self) -> Argument {
        Argument::Point
    }

    fn input(&self) -> Input {
        Input::GridPoint
    }

    fn result_unit(&self, edition: &Edition, route: Route) -> Unit {
        let [_, target]: [&GridSystem; 2] = Way::of(route).ends(edition.systems());
        target.grid().definition().unit
    }

    fn is_mirrored(&self) -> bool {
        false
    }

    fn own_keys(&self) -> &'static [&'static str] {
        &["from", "to", "longitude"]
    }

    fn read(&self, edition: &mut Edition, file: &Settings, folder: &Path) -> Result<Rows, Problem> {
        settings::read(edition, file, folder)
    }

    fn grid_settings(&self, edition: &Edition) -> Vec<Setting> {
        settings::write_systems(edition)
    }

    fn settings(&self, edition: &Edition) -> Vec<Setting> {
        Lattices::of(edition).area.settings()
    }

    fn fitted_to_tolerance(&self, mut edition: Edition) -> Result<Edition, Problem> {
        let area = Lattices::of(&edition).area;
        edition.rows = settings::design(&mut edition, area)?;
        Ok(edition)
    }

    fn design(&self, edition: &Edition) -> String {
        let lattice = Lattices::of(edition).lattice(Way::There);
        let unit = super::grids::unit_label(edition.result_unit(Route::Short));
        format!("a point at every {} {unit}, with terms up to degree {}", lattice.spacing, lattice.degree)
    }

    fn default_tolerance_mm(&self, _: &Edition) -> f64 {
        DEFAULT_TOLERANCE_MM
    }

    fn methods(&self) -> &'static [Method] {
        &[]
    }

    fn most_extra_digits(&self) -> u8 {
        0
    }

    /// Its rows are simply counted, and each is a block.
    fn block_for(&self, _: &Edition, step: i64) -> Option<i64> {
        (step == 1).then_some(1)
    }

    fn full_block(&self, _: &Edition) -> Option<i64> {
        None
    }

    fn data_files(&self, _: &Edition) -> Vec<&'static str> {
        Way::BOTH.map(|way| columns::spec(way).name).into()
    }

    fn compile(&self, edition: &Edition, compiler: &mut Compiler) -> (Vec<Table>, Vec<Critical>) {
        let table = |way| {
            let lattice = Lattices::of(edition).lattice(way);
            let numbers = lattice.numbers().values().map(|number| [number]);
            compiler.plain_with(columns::spec(way), columns::printed(edition, way), numbers, |[number]| {
                let origin = lattice.origin(number as usize - 1);
                Place::Lattice(LatticePoint { way, origin, divisor: lattice.divisor })
            })
        };
        (Way::BOTH.map(table).into(), Vec::new())
    }

    /// The coefficients of x₂ stand on the left-hand page, and face those of y₂.
    fn lay_out(&self, volume: &Volume) -> Vec<Part> {
        let part = |way| {
            let lattice = Lattices::of(volume.edition()).lattice(way);
            let sides = Axis::BOTH.map(|axis| columns::of(way).on_page(axis, lattice.degree));
            let spread = |rows| {
                sides.each_ref().map(|side| vec![Band::alone(Piece::rows(side, &rows, ROWS_PER_GROUP))])
            };
            spreads::of(lattice.squares()).into_iter().flat_map(spread).collect()
        };
        Way::BOTH.map(part).into()
    }

    fn boundary(&self, _: &Volume, _: Query) -> Option<Fixed> {
        None
    }

    fn work(&self, volume: &Volume, query: Query, sheet: &mut Sheet) -> Result<Position, Refusal> {
        match query.route {
            Route::Usual | Route::Short => {
                worksheet::work(volume, Way::of(query.route), query.position, sheet)
            }
            _ => Err(Refusal::NoRoute),
        }
    }
}
