//! The volume of the 1956 paper: auxiliary points at round latitudes, and tables of the small
//! corrections σ around them.

pub mod columns;
mod terms;
mod worksheet;

use std::path::Path;

use zonetab_geodesy::Unit;
use zonetab_io::{Problem, Settings};

pub use self::columns::{AuxiliaryValues, SigmaGrid, SigmaValues};
pub use self::terms::{Auxiliary, SigmaTerms};
pub use self::worksheet::{Line, RESULT_DECIMALS, TERM_DECIMALS};
use super::{VolumeKind, by_latitude, grids};
use crate::compiler::Compiler;
use crate::edition::Method;
use crate::layout::{self, Part};
use crate::query::{Input, Position, Query, Refusal, Route};
use crate::setting::{Rows, Setting};
use crate::sheet::Sheet;
use crate::span::Span;
use crate::{Argument, Critical, Edition, Fixed, Minutes, Site, Table, Volume};

/// The paper claims a centimetre north of 35°.
const DEFAULT_ROWS: Span = Span::new(Minutes::of_degrees(35).0, Minutes::of_degrees(55).0, 20);
const DEFAULT_TOLERANCE_MM: f64 = 10.0;
/// Further apart, auxiliary points would leave ground that no σ table reaches.
const COARSEST_STEP: Minutes = Minutes(30);
const INTERVALS_PER_PAGE: usize = 30;
const ROWS_PER_GROUP: usize = 3;

pub(super) struct Sigma;

impl VolumeKind for Sigma {
    fn argument(&self) -> Argument {
        Argument::Latitude
    }

    fn input(&self) -> Input {
        Input::ZonePoint
    }

    fn result_unit(&self, _: &Edition, _: Route) -> Unit {
        Unit::METRE
    }

    fn is_mirrored(&self) -> bool {
        true
    }

    fn own_keys(&self) -> &'static [&'static str] {
        &[]
    }

    fn read(&self, edition: &mut Edition, file: &Settings, _: &Path) -> Result<Rows, Problem> {
        by_latitude::read_rows(edition, file, DEFAULT_ROWS, COARSEST_STEP)
    }

    fn grid_settings(&self, edition: &Edition) -> Vec<Setting> {
        grids::zone_settings(edition)
    }

    fn settings(&self, edition: &Edition) -> Vec<Setting> {
        by_latitude::settings(edition)
    }

    fn fitted_to_tolerance(&self, edition: Edition) -> Result<Edition, Problem> {
        Ok(edition)
    }

    fn design(&self, edition: &Edition) -> String {
        by_latitude::design(edition)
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

    fn block_for(&self, _: &Edition, step: i64) -> Option<i64> {
        Some(by_latitude::block(step))
    }

    fn full_block(&self, _: &Edition) -> Option<i64> {
        None
    }

    fn data_files(&self, _: &Edition) -> Vec<&'static str> {
        vec![columns::AUXILIARY_POINTS.name, columns::CORRECTIONS.name]
    }

    fn compile(&self, edition: &Edition, compiler: &mut Compiler) -> (Vec<Table>, Vec<Critical>) {
        let latitudes = edition.rows().values().map(|latitude| [latitude]);
        let points =
            compiler.plain(&columns::AUXILIARY_POINTS, 0, latitudes, |[latitude]| Site::Auxiliary(latitude));
        let corrections =
            compiler.plain(&columns::CORRECTIONS, 0, SigmaGrid::of(edition).keys(), |[latitude, dy, dx]| {
                Site::Offset { latitude, dx, dy }
            });
        (vec![points, corrections], Vec::new())
    }

    /// Table I lists the auxiliary points. Table II has a page for each degree, with σx above σy.
    fn lay_out(&self, volume: &Volume) -> Vec<Part> {
        let page = |degree: usize| {
            let lines_per_table = SigmaGrid::DY_KM.count();
            let lines = degree * lines_per_table..=(degree + 1) * lines_per_table - 1;
            columns::SIGMA.map(|column| layout::matrix(column, &lines, SigmaGrid::DX_KM.count())).into()
        };
        vec![
            layout::by_rows(volume, &[&columns::PAGE], INTERVALS_PER_PAGE, ROWS_PER_GROUP),
            (0..SigmaGrid::of(volume.edition()).latitudes.count()).map(page).collect(),
        ]
    }

    fn boundary(&self, volume: &Volume, query: Query) -> Option<Fixed> {
        let mut y0 = None;
        // A point that is refused for its Δy₁ has had its y₀ read all the same.
        let _ = volume.work(query, |step| y0 = y0.or(step.value.filter(|_| step.is(Line::Y0))));
        y0
    }

    fn work(&self, volume: &Volume, query: Query, sheet: &mut Sheet) -> Result<Position, Refusal> {
        worksheet::work(volume, query, sheet)
    }
}
