//! The Lambert volume: by latitude, the radii of one cone's parallels and, as Table II, the conformal
//! sphere of Gauss's double projection. Each has a table of one row for its constants.

pub mod columns;
mod settings;
mod worksheet;

use std::path::Path;

use zonetab_geodesy::Unit;
use zonetab_io::{Problem, Settings};

use self::columns::{APEX, CONE, Columns, LATITUDES, RADII, SPHERE, SPHERE_SIZE, TABLE_1, TABLE_2};
pub use self::columns::{ConeValues, SphereValues};
pub use self::settings::{Scope, grid};
pub use self::worksheet::{ANGLE_DECIMALS, FRACTION_DECIMALS, Line, RESULT_DECIMALS, Surface};
use super::{VolumeKind, by_latitude, grids};
use crate::column::TableSpec;
use crate::compiler::Compiler;
use crate::edition::Method;
use crate::layout::{Band, Part, Piece};
use crate::query::{Input, Position, Query, Refusal, Route};
use crate::setting::{Rows, Setting};
use crate::sheet::Sheet;
use crate::span::Span;
use crate::{Argument, Column, ColumnId, Critical, Edition, Fixed, Place, Table, Volume};

/// The first of these that leaves the last page more than one interval.
const INTERVALS_PER_PAGE: [usize; 3] = [50, 45, 40];
const ROWS_PER_GROUP: usize = 5;
/// The ems that are kept for the strip of constants.
const CONSTANTS_WIDTH: f64 = 9.0;

pub(super) struct Lambert;

impl VolumeKind for Lambert {
    fn argument(&self) -> Argument {
        Argument::Latitude
    }

    fn input(&self) -> Input {
        Input::Greenwich
    }

    fn result_unit(&self, edition: &Edition, route: Route) -> Unit {
        match Surface::of(route) {
            Some(Surface::Sphere) => Scope::of(edition).sphere_second,
            _ => grid(edition).definition().unit,
        }
    }

    fn is_mirrored(&self) -> bool {
        false
    }

    fn own_keys(&self) -> &'static [&'static str] {
        &settings::KEYS
    }

    fn read(&self, edition: &mut Edition, file: &Settings, folder: &Path) -> Result<Rows, Problem> {
        settings::read(edition, file, folder)
    }

    fn grid_settings(&self, edition: &Edition) -> Vec<Setting> {
        vec![grids::system_setting("system", &edition.systems[0], "any system on Lambert's conformal conic")]
    }

    fn settings(&self, edition: &Edition) -> Vec<Setting> {
        settings::of_tables(edition)
    }

    fn fitted_to_tolerance(&self, edition: Edition) -> Result<Edition, Problem> {
        Ok(edition)
    }

    fn design(&self, edition: &Edition) -> String {
        by_latitude::design(edition)
    }

    fn default_tolerance_mm(&self, edition: &Edition) -> f64 {
        settings::default_tolerance_mm(edition)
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
        vec![RADII.name, CONE.name, LATITUDES.name, SPHERE.name]
    }

    fn compile(&self, edition: &Edition, compiler: &mut Compiler) -> (Vec<Table>, Vec<Critical>) {
        let (rows, scope) = (edition.rows(), Scope::of(edition));
        let unit = grids::unit_label(grid(edition).definition().unit);
        let in_grid_unit = |spec: &TableSpec| -> Vec<Column> {
            let measured = |&column: &Column| match column.unit() {
                "m" => column.measured_in(unit, column.decimals()),
                _ => column,
            };
            spec.columns.iter().map(measured).collect()
        };
        let fitted_at = scope.sphere_latitude.0;
        let on_sphere = |latitude| Place::Sphere { latitude, fitted_at };
        let tables = vec![
            compiler.differenced_with(&RADII, in_grid_unit(&RADII), rows, 1.into(), Place::Cone),
            compiler
                .plain_with(&CONE, in_grid_unit(&CONE), [[rows.from()]].into_iter(), |[at]| Place::Cone(at)),
            compiler.differenced(&LATITUDES, 0, scope.sphere_rows, 1.into(), on_sphere),
            compiler.plain(&SPHERE, 0, [[fitted_at]].into_iter(), |[at]| on_sphere(at)),
        ];
        (tables, Vec::new())
    }

    fn lay_out(&self, volume: &Volume) -> Vec<Part> {
        vec![pages(volume, TABLE_1, APEX), pages(volume, TABLE_2, SPHERE_SIZE)]
    }

    fn boundary(&self, _: &Volume, _: Query) -> Option<Fixed> {
        None
    }

    fn work(&self, volume: &Volume, query: Query, sheet: &mut Sheet) -> Result<Position, Refusal> {
        worksheet::work(volume, Surface::of(query.route).ok_or(Refusal::NoRoute)?, query.position, sheet)
    }
}

/// The rows of one table, with L₀, its factor and two `more` constants beside them on every page.
fn pages(volume: &Volume, columns: Columns, more: [ColumnId; 2]) -> Part {
    let Columns { latitude, value, first, second, scale, central_meridian, factor } = columns;
    let intervals = volume.tables()[value.table()].rows() - 1;
    let per_page = INTERVALS_PER_PAGE.into_iter().find(|per_page| intervals % per_page != 1);
    let constants =
        [central_meridian, factor, more[0], more[1]].map(|column| Piece::rows(&[column], &(0..=0), 1));
    let page = |run| {
        let main = Piece::rows(&[latitude, value, first, second, scale], &run, ROWS_PER_GROUP);
        vec![Band { main: Some(main), ..Band::of_constants(constants.to_vec(), CONSTANTS_WIDTH) }]
    };
    Span::runs(0..=intervals, per_page.unwrap_or(INTERVALS_PER_PAGE[0])).map(page).collect()
}
