//! The kinds of volume. Nothing outside this folder asks which kind an edition is of: it asks one
//! of the questions below.

mod by_latitude;
pub(crate) mod grids;
pub mod lambert;
pub mod lattice;
pub mod projection;
pub mod sigma;
pub mod transfer;

use std::path::Path;

use zonetab_geodesy::Unit;
use zonetab_io::{Problem, Settings};

use crate::compiler::Compiler;
use crate::edition::{Kind, Method};
use crate::layout::{Part, Plan};
use crate::query::{Input, Position, Query, Refusal, Route};
use crate::setting::{Rows, Setting};
use crate::sheet::{Sheet, Step};
use crate::{Argument, Calculator, Critical, Digits, Edition, Fixed, Table, Volume};

/// What a kind of volume must provide. No method has a default, so that a new kind cannot take on
/// another's behaviour unnoticed.
pub(crate) trait VolumeKind {
    /// What the rows of its main table are looked up by.
    fn argument(&self) -> Argument;

    /// What its worksheet starts from.
    fn input(&self) -> Input;

    /// The unit of what its worksheet gives by `route`.
    fn result_unit(&self, edition: &Edition, route: Route) -> Unit;

    /// Whether its tables serve south of the equator too, by symmetry.
    fn is_mirrored(&self) -> bool;

    /// The keys of an edition file that it takes, besides those that every kind knows.
    fn own_keys(&self) -> &'static [&'static str];

    /// Reads its grid and its rows from an edition `file` in `folder`, and refuses keys that do not
    /// apply. `edition` has everything else already.
    fn read(&self, edition: &mut Edition, file: &Settings, folder: &Path) -> Result<Rows, Problem>;

    /// The keys that give its grid, the ellipsoid apart, as they are written to a draft or a manifest.
    fn grid_settings(&self, edition: &Edition) -> Vec<Setting>;

    /// Likewise those that give its tables.
    fn settings(&self, edition: &Edition) -> Vec<Setting>;

    /// An edition whose tolerance has changed, with whatever follows from that.
    fn fitted_to_tolerance(&self, edition: Edition) -> Result<Edition, Problem>;

    /// The settings that the designer chooses, as a phrase.
    fn design(&self, edition: &Edition) -> String;

    /// The tolerance in millimetres, where the edition gives none.
    fn default_tolerance_mm(&self, edition: &Edition) -> f64;

    /// The methods among which an edition may choose; none if there is no choice.
    fn methods(&self) -> &'static [Method];

    /// The most digits that an edition may add.
    fn most_extra_digits(&self) -> u8;

    /// The length of a block if the edition's rows were `step` apart, unless they cannot be.
    fn block_for(&self, edition: &Edition, step: i64) -> Option<i64>;

    /// The length of a block that fills a spread, if the edition may choose that.
    fn full_block(&self, edition: &Edition) -> Option<i64>;

    /// The stems of the names of its CSV files, the main table's first.
    fn data_files(&self, edition: &Edition) -> Vec<&'static str>;

    /// Its tables, the main one first, and its critical tables.
    fn compile(&self, edition: &Edition, compiler: &mut Compiler) -> (Vec<Table>, Vec<Critical>);

    /// The pages of Table I, then those of Table II.
    fn lay_out(&self, volume: &Volume) -> Vec<Part>;

    /// The y₀ that its worksheet takes for `query`, if it has one and covers that northing.
    fn boundary(&self, volume: &Volume, query: Query) -> Option<Fixed>;

    /// Takes a point through the printed tables, as a reader would.
    fn work(&self, volume: &Volume, query: Query, sheet: &mut Sheet) -> Result<Position, Refusal>;
}

/// The one dispatch.
pub(crate) fn of(kind: Kind) -> &'static dyn VolumeKind {
    match kind {
        Kind::Transfer => &transfer::Transfer,
        Kind::Sigma => &sigma::Sigma,
        Kind::Projection => &projection::Projection,
        Kind::Lambert => &lambert::Lambert,
        Kind::Lattice => &lattice::LatticeVolume,
    }
}

impl Edition {
    /// What its [`rows`](Self::rows) count.
    pub fn argument(&self) -> Argument {
        of(self.kind).argument()
    }

    /// What its worksheet starts from.
    pub fn input(&self) -> Input {
        of(self.kind).input()
    }

    /// The unit of what its worksheet gives by `route`.
    #[doc(hidden)]
    pub fn result_unit(&self, route: Route) -> Unit {
        of(self.kind).result_unit(self, route)
    }

    /// Whether its tables serve south of the equator too. A reconstruction covers only what its original did.
    #[doc(hidden)]
    pub fn is_mirrored(&self) -> bool {
        of(self.kind).is_mirrored() && !self.is_reconstruction()
    }

    /// The methods that it could have; none if its kind of volume has no choice.
    pub fn methods(&self) -> &'static [Method] {
        of(self.kind).methods()
    }

    /// Its step, and whatever else the designer may choose, as a phrase.
    pub fn design(&self) -> String {
        of(self.kind).design(self)
    }

    /// The stems of the names of its CSV files, the main table's first.
    pub fn data_files(&self) -> Vec<&'static str> {
        of(self.kind).data_files(self)
    }

    /// The check fails where a reader may end further than this from the truth, in either coordinate.
    pub fn tolerance_mm(&self) -> f64 {
        self.tolerance_mm.unwrap_or_else(|| of(self.kind).default_tolerance_mm(self))
    }
}

impl Volume {
    /// Compiles every table of `edition`.
    pub fn compile(edition: &Edition, calculator: &impl Calculator) -> Self {
        let mut compiler = Compiler { calculator, digits: Digits::default() };
        let (mut tables, critical) = of(edition.kind).compile(edition, &mut compiler);
        tables.iter_mut().for_each(|table| table.fit_figures(edition.has_full_figures()));
        Self { edition: edition.clone(), tables, critical, digits: compiler.digits }
    }

    /// Takes a point through the printed tables, handing each line of the worksheet to `line`.
    pub fn work(&self, query: Query, mut line: impl FnMut(Step)) -> Result<Position, Refusal> {
        of(self.edition.kind).work(self, query, &mut Sheet(Some(&mut line)))
    }

    /// The y₀ that the worksheet takes for `query`, if the volume covers its northing.
    pub fn boundary(&self, query: Query) -> Option<Fixed> {
        of(self.edition.kind).boundary(self, query)
    }

    /// What [`work`](Self::work) comes to, for a caller who does not want its lines.
    pub fn result(&self, query: Query) -> Result<Position, Refusal> {
        of(self.edition.kind).work(self, query, &mut Sheet(None))
    }
}

impl Plan {
    /// Lays `volume` out.
    pub fn new(volume: &Volume) -> Self {
        let edition = volume.edition();
        Self::of_parts(of(edition.kind).lay_out(volume), edition.first_table_page())
    }
}
