//! Lambert tables: from latitude and longitude to a conic grid, or to Gauss's sphere.

use serde::Serialize;
use zonetab_geodesy::{Axes, Method};
use zonetab_io::{Result, Section};
use zonetab_tables::examples::lambert::{EAST, WEST};
use zonetab_tables::lambert::columns::{APEX, SPHERE_SIZE, TABLE_1, TABLE_2};
use zonetab_tables::lambert::{LambertDesign, Surface};
use zonetab_tables::{ColumnId, ColumnUnit, Fixed, Minutes};

use crate::explanation::{Example, Material};
use crate::findings::QuotedAccuracy;
use crate::format::{angle, grouped, measured, minus};
use crate::how_to::HowTo;
use crate::{describe, systems};

/// An example's first column holds what follows from the latitude, and its second what follows from the longitude.
const EXAMPLE_HEADS: [&str; 2] = ["lambert.first_column", "lambert.second_column"];

#[derive(Serialize)]
pub(super) struct Chapters {
    /// What defines the grid.
    definition: Section,
    /// The symbol of its unit of length.
    unit: String,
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
    /// The accuracy of Table II, unless it was not measured.
    sphere_accuracy: Option<QuotedAccuracy>,
    how_to: HowTo,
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
    fn new(
        design: &LambertDesign,
        material: &Material,
        surface: Surface,
        more: [ColumnId; 2],
    ) -> Result<Self> {
        let (volume, columns) = (material.volume, surface.columns());
        let rows = design.rows_of(surface);
        let [from, to, step] = [rows.from(), rows.to(), rows.step()].map(|at| minus(Minutes(at).brief()));
        let [factor, third, fourth] =
            [columns.factor, more[0], more[1]].map(|column| grouped(volume.cell(0, column)));
        let scale_key = volume.column(columns.scale).key();
        let scale = material.report.interpolation.iter().find(|found| found.column == scale_key);
        Ok(Self {
            from,
            to,
            step,
            constants: [angle(volume.cell(0, columns.central_meridian).trimmed()), factor, third, fourth],
            example: material.example(EAST.query(design, volume, surface))?,
            scale_error: scale.map(|found| measured(found.worst_units)),
        })
    }
}

impl Chapters {
    pub(super) fn new(design: &LambertDesign, material: &Material) -> Result<Self> {
        let &Material { volume, report, words, .. } = material;
        let edition = volume.edition();
        let given = design.grid().definition();
        let [east, west] = [EAST, WEST].map(|placing| placing.query(design, volume, Surface::Cone));
        Ok(Self {
            definition: systems::parameters(words, "lambert.definition_heads", edition.design().systems()),
            unit: words.unit(ColumnUnit::from(given.unit).symbol()),
            southern: volume.cell(0, TABLE_1.factor) < Fixed::ZERO,
            reversed_axes: given.axes == Axes::SouthWest,
            secant: matches!(given.method, Method::Lambert { parallels: [first, second] } if first != second),
            step_seconds: Minutes(edition.rows().step()).seconds(),
            theta_decimals: design.theta_decimals(),
            function_decimals: design.function_decimals(),
            columns: material.legend(volume.constants()),
            point: describe::point(words, edition, east),
            cone: Table::new(design, material, Surface::Cone, APEX)?,
            sphere: Table::new(design, material, Surface::Sphere, SPHERE_SIZE)?,
            fitted_at: minus(design.sphere_latitude.brief()),
            sphere_columns: material.legend(&volume.tables()[TABLE_2.value.table()]),
            second: design.result_unit(Surface::Sphere).metres.to_string(),
            sphere_accuracy: report
                .table_2
                .as_ref()
                .map(|accuracy| QuotedAccuracy::new(words, edition, accuracy)),
            how_to: HowTo::on_either_side(material, EXAMPLE_HEADS, [east, west])?,
        })
    }
}
