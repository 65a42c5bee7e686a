//! The projection volume: constants by latitude from which x and y follow, with the radii of
//! curvature and the isometric latitude.

pub mod columns;
mod worksheet;

use std::path::Path;

use zonetab_geodesy::Unit;
use zonetab_io::{Problem, Settings};

pub use self::columns::{ParallelValues, RemainderGrid, RemainderValues};
pub use self::worksheet::{ANGLE_DECIMALS, Line, P_DECIMALS, P_SHIFT, RESULT_DECIMALS, TERM_DECIMALS};
use super::{VolumeKind, by_latitude, grids};
use crate::compiler::Compiler;
use crate::edition::Method;
use crate::layout::{self, Part};
use crate::query::{Input, Position, Query, Refusal, Route};
use crate::setting::{Rows, Setting};
use crate::sheet::Sheet;
use crate::span::Span;
use crate::{Argument, Critical, Edition, Fixed, Minutes, Site, Table, Volume};

const DEFAULT_ROWS: Span = Span::new(0, by_latitude::HIGHEST.0, 5);
const DEFAULT_TOLERANCE_MM: f64 = 5.0;
const COARSEST_STEP: Minutes = Minutes::of_degrees(2);
const INTERVALS_PER_PAGE: usize = 48;
const ROWS_PER_GROUP: usize = 6;
const DEGREES_PER_REMAINDER_PAGE: usize = 45;

pub(super) struct Projection;

impl VolumeKind for Projection {
    fn argument(&self) -> Argument {
        Argument::Latitude
    }

    fn input(&self) -> Input {
        Input::Geographic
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
        vec![columns::PARALLELS.name, columns::REMAINDERS.name]
    }

    fn compile(&self, edition: &Edition, compiler: &mut Compiler) -> (Vec<Table>, Vec<Critical>) {
        // The differences are from row to row, whatever the step.
        let parallels =
            compiler.differenced(&columns::PARALLELS, 0, edition.rows(), 1.into(), Site::Parallel);
        let remainders = compiler.plain(
            &columns::REMAINDERS,
            0,
            RemainderGrid::of(edition).keys(),
            |[latitude, longitude]| Site::Point { latitude, longitude },
        );
        (vec![parallels, remainders], Vec::new())
    }

    /// Table I runs across facing pages. In Table II, δx faces δy.
    fn lay_out(&self, volume: &Volume) -> Vec<Part> {
        let grid = RemainderGrid::of(volume.edition());
        let facing = |lines| {
            columns::DELTA.map(|column| vec![layout::matrix(column, &lines, grid.longitudes.count())])
        };
        vec![
            layout::by_rows(
                volume,
                &[&columns::LEFT_PAGE, &columns::RIGHT_PAGE],
                INTERVALS_PER_PAGE,
                ROWS_PER_GROUP,
            ),
            Span::runs(0..=grid.latitudes.count() - 1, DEGREES_PER_REMAINDER_PAGE).flat_map(facing).collect(),
        ]
    }

    fn boundary(&self, _: &Volume, _: Query) -> Option<Fixed> {
        None
    }

    fn work(&self, volume: &Volume, query: Query, sheet: &mut Sheet) -> Result<Position, Refusal> {
        match query.route {
            Route::Usual => worksheet::work(volume, query.position, sheet),
            _ => Err(Refusal::NoRoute),
        }
    }
}
