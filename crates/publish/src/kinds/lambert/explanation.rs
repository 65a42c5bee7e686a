//! The figures that the explanation of a Lambert volume quotes.

use serde::Serialize;
use zonetab_geodesy::{Axes, Method};
use zonetab_io::{Result, Section};
use zonetab_tables::lambert::columns::{APEX, SPHERE_SIZE, TABLE_1, TABLE_2};
use zonetab_tables::lambert::{Scope, Surface, grid};
use zonetab_tables::{Column, ColumnId, Fixed, Minutes, unit_label};

use super::{EAST, Lambert};
use crate::explanation::{Example, Material};
use crate::findings::{SweepFigures, table_two};
use crate::kinds::presentation::Presentation;
use crate::kinds::projection::angle;
use crate::spell::{figure, measured, minus};
use crate::systems;

#[derive(Serialize)]
pub(super) struct Explanation {
    /// What defines the grid.
    definition: Section,
    /// The symbol of its unit of length.
    unit: &'static str,
    /// Whether n is negative, and whether the axes point south and west.
    southern: bool,
    reversed_axes: bool,
    /// Whether it has two standard parallels.
    secant: bool,
    /// The step of Table I.
    step_seconds: i64,
    /// The decimals of θ in seconds, and of its functions.
    theta_decimals: u8,
    function_decimals: u8,
    /// The legend of Table I.
    columns: Section,
    /// The latitude and longitude of the examples.
    point: String,
    cone: Table,
    sphere: Table,
    /// B₀.
    fitted_at: String,
    /// The legend of Table II.
    sphere_columns: Section,
    /// The metres that a second of arc counts for in its errors.
    second: String,
    /// Its sweep and its proof, unless they were not measured.
    sphere_sweep: Option<SweepFigures>,
}

/// What is said of each table.
#[derive(Serialize)]
struct Table {
    from: String,
    to: String,
    step: String,
    /// L₀; n or α; and X₀ and Y₀, or k and A.
    constants: [String; 4],
    example: Example,
    /// The largest error found in its scale, half-way between rows, in units of the last place.
    scale_error: Option<String>,
}

impl Table {
    fn new(material: &Material, surface: Surface, more: [ColumnId; 2]) -> Result<Self> {
        let (volume, columns) = (material.volume, surface.columns());
        let rows = surface.rows(volume.edition());
        let [from, to, step] = [rows.from(), rows.to(), rows.step()].map(|at| minus(Minutes(at).brief()));
        let [factor, third, fourth] =
            [columns.factor, more[0], more[1]].map(|column| figure(volume.cell(0, column)));
        let scale = material
            .report
            .interpolation
            .iter()
            .find(|found| found.column == volume.column(columns.scale).key());
        Ok(Self {
            from,
            to,
            step,
            constants: [angle(volume.cell(0, columns.central_meridian).trimmed()), factor, third, fourth],
            example: material.example(EAST.query(volume, surface))?,
            scale_error: scale.map(|found| measured(found.worst_units)),
        })
    }
}

impl Explanation {
    pub(super) fn new(material: &Material) -> Result<Self> {
        let &Material { kind, volume, report, words, .. } = material;
        let (edition, scope) = (volume.edition(), Scope::of(volume.edition()));
        let given = grid(edition).definition();
        Ok(Self {
            definition: systems::parameters(words, "lambert.definition_heads", edition.systems()),
            unit: unit_label(given.unit),
            southern: volume.cell(0, TABLE_1.factor) < Fixed::ZERO,
            reversed_axes: given.axes == Axes::SouthWest,
            secant: matches!(given.method, Method::Lambert { parallels: [first, second] } if first != second),
            step_seconds: Minutes(edition.rows().step()).seconds(),
            theta_decimals: scope.theta_decimals(),
            function_decimals: scope.function_decimals(),
            columns: material.legend(Column::unit),
            point: Lambert.spell_point(words, edition, EAST.query(volume, Surface::Cone)),
            cone: Table::new(material, Surface::Cone, APEX)?,
            sphere: Table::new(material, Surface::Sphere, SPHERE_SIZE)?,
            fitted_at: minus(scope.sphere_latitude.brief()),
            sphere_columns: material.legend_of(&volume.tables()[TABLE_2.value.table()], Column::unit),
            second: scope.sphere_second.metres.to_string(),
            sphere_sweep: table_two(report)
                .map(|(sweep, proof)| SweepFigures::new(words, kind, edition, sweep, Some(proof))),
        })
    }
}
