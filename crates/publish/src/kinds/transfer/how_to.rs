//! How to use a transfer table: one point taken east and another west, with every interpolation.

use zonetab_io::Result;
use zonetab_proof::Pass;
use zonetab_tables::transfer::columns::{D_Y0, Differenced, SERIES, X0, Y0};
use zonetab_tables::transfer::{Form, Line, TransferDesign, TransferQuery, TransferTables};
use zonetab_tables::worksheet::Position;
use zonetab_tables::{Axis, ColumnId, Fixed};

use super::points::Points;
use super::zones::{example_heading, example_passage, on_its_side};
use crate::Words;
use crate::describe::towards_zone;
use crate::explanation::Material;
use crate::format::{DASH, grouped, in_units, last_place};
use crate::how_to::{HowTo, Writer, by_axis, page_of, value_on};
use zonetab_tables::transfer::Passage;

struct Example<'a> {
    volume: TransferTables<'a>,
    pass: Pass,
    row: usize,
    /// Δx, in metres.
    dx: Fixed,
    form: Form,
    /// The point in the grid's own coordinates, if the edition names a grid.
    given_in_grid: Option<Position>,
    /// The result in those coordinates.
    result_in_grid: Option<Position>,
}

impl<'a> Example<'a> {
    fn new(
        volume: TransferTables<'a>,
        material: &Material,
        query: TransferQuery,
        passage: Option<Passage>,
    ) -> Result<Self> {
        let pass = material.work(query)?.forward;
        let (rows, x) = (volume.design.rows, value_on(&pass, Line::X1));
        let row = rows.interval_of(x.to_f64());
        let form = pass.value(Line::CubicProduct(Axis::X)).map_or(Form::Delta, |_| Form::Sigma);
        let result = Position { x: pass.x2, y: pass.y2 };
        let given_in_grid = passage.map(|passage| passage.in_source(on_its_side(passage, query.position)));
        let result_in_grid = passage.map(|passage| passage.in_target(on_its_side(passage, result)));
        Ok(Self { volume, pass, row, dx: x - rows.at(row).into(), form, given_in_grid, result_in_grid })
    }

    fn value(&self, line: Line) -> Fixed {
        value_on(&self.pass, line)
    }

    fn cell(&self, column: ColumnId) -> Fixed {
        self.volume.cell(self.row, column)
    }

    /// Δx in kilometres.
    fn dx_km(&self) -> Fixed {
        Fixed::new(self.dx.units(), self.dx.decimals() + 3)
    }

    /// `value` in the units of `column`.
    fn like(&self, column: ColumnId, value: Fixed) -> String {
        in_units(value, self.volume.column(column).exponent())
    }

    /// Returns `value` in the units of `column`, on a line that only the σ form has.
    fn in_sigma_form(&self, column: ColumnId, value: Fixed) -> String {
        if self.form == Form::Sigma { self.like(column, value) } else { DASH.into() }
    }
}

/// One coordinate of a `point`, or nothing if there is none.
fn coordinate(point: Option<Position>, axis: Axis) -> String {
    point.map(|point| grouped([point.x, point.y][axis])).unwrap_or_default()
}

/// Writes the page, step by step.
struct Steps<'a> {
    page: Writer<Example<'a>>,
    volume: TransferTables<'a>,
    words: &'a Words,
}

pub(crate) fn how_to(design: &TransferDesign, material: &Material) -> Result<HowTo> {
    let (volume, words) = (TransferTables::new(design, material.volume), material.words);
    let points = Points::of(design, material);
    let example = |query: TransferQuery| {
        let passage = volume.design.zones.as_ref().map(|zones| example_passage(zones, query.direction));
        let heading = passage.map_or_else(
            || towards_zone(words, query.direction),
            |passage| example_heading(words, passage.zones, query.direction),
        );
        Ok((heading, Example::new(volume, material, query, passage)?))
    };
    let examples: Result<Vec<_>> = [points.p, points.westward].map(example).into_iter().collect();
    let mut steps = Steps { page: Writer::new(by_axis(words), examples?), volume, words };
    steps.point();
    steps.row();
    steps.boundary();
    steps.constants();
    steps.small_terms();
    steps.products();
    Ok(steps.result())
}

impl Steps<'_> {
    fn unit_of(&mut self, column: ColumnId) {
        self.page.unit(&last_place(self.volume.column(column).exponent()));
    }

    fn has_critical_tables(&self) -> bool {
        self.volume.design.has_critical_tables()
    }

    fn names_grid(&self) -> bool {
        self.volume.design.zones.is_some()
    }

    fn point(&mut self) {
        self.page.step(if self.names_grid() { "grid_point" } else { "point" });
        self.page.unit("m");
        if self.names_grid() {
            self.page.pair("X₁; Y₁", self.words.get("how_to.given"), |example, axis| {
                coordinate(example.given_in_grid, axis)
            });
        }
        self.page.pair("x₁; y₁", "", |example, axis| grouped(example.value([Line::X1, Line::Y1][axis])));
    }

    fn row(&mut self) {
        let page = &mut self.page;
        page.step("row");
        page.pair("x₀", self.words.get("how_to.km_and_page"), |example, axis| match axis {
            Axis::X => grouped(example.cell(X0)),
            Axis::Y => page_of(&example.pass, Line::Y0),
        });
        page.unit("km");
        page.single("Δx = x₁ − x₀", "", Axis::X, |example| grouped(example.dx_km()));
    }

    fn boundary(&mut self) {
        let bend = |example: &Example| example.volume.bend(example.row, example.dx);
        let (has_critical_tables, in_row) = (self.has_critical_tables(), self.words.get("how_to.in_row"));
        let page = &mut self.page;
        page.step("boundary");
        page.unit("m/km");
        page.single("δy₀", in_row, Axis::Y, |example| grouped(example.cell(D_Y0)));
        if !has_critical_tables {
            page.single("δy₀′", self.words.get("how_to.in_next_row"), Axis::Y, |example| {
                grouped(example.volume.cell(example.row + 1, D_Y0))
            });
        }
        page.single("d(δy₀)", "", Axis::Y, |example| {
            grouped(bend(example).round(example.cell(D_Y0).decimals()))
        });
        page.unit("m");
        page.single("y₀", in_row, Axis::Y, |example| grouped(example.cell(Y0)));
        page.single("Δx × (δy₀ + d(δy₀))", "", Axis::Y, |example| {
            grouped((example.cell(D_Y0) + bend(example)).times(example.dx_km(), example.cell(Y0).decimals()))
        });
        page.single("y₀", self.words.get("how_to.interpolated"), Axis::Y, |example| {
            grouped(example.value(Line::Y0))
        });
        page.single("Δy = ±y₁ − y₀", "", Axis::Y, |example| grouped(example.value(Line::DeltaY)));
    }

    fn constants(&mut self) {
        self.page.step("constants");
        self.by_difference(["m", "n"], SERIES.map(|series| series.linear), Line::Linear);
        self.by_difference(["m₁", "n₁"], SERIES.map(|series| series.quadratic), Line::Quadratic);

        let columns = SERIES.map(|series| series.cubic);
        self.unit_of(columns[Axis::X]);
        for (ahead, remark) in ["how_to.in_row", "how_to.in_next_row"].into_iter().enumerate() {
            self.page.pair("m₂; n₂", self.words.get(remark), |example, axis| {
                example.in_sigma_form(columns[axis], example.volume.cell(example.row + ahead, columns[axis]))
            });
        }
        self.page.pair("m₂; n₂", self.words.get("how_to.interpolated"), |example, axis| {
            let value = example.volume.cubic_at(columns[axis], example.value(Line::X1));
            example.in_sigma_form(columns[axis], value)
        });
    }

    /// The four lines that carry a pair of constants along by their differences, to their `line`.
    fn by_difference(&mut self, [m, n]: [&str; 2], columns: [Differenced; 2], line: fn(Axis) -> Line) {
        self.unit_of(columns[Axis::X].value);
        let (page, in_row) = (&mut self.page, self.words.get("how_to.in_row"));
        let value = |example: &Example, axis: Axis, value| example.like(columns[axis].value, value);
        page.pair(&format!("δ{m}; δ{n}"), in_row, |example, axis| {
            value(example, axis, example.cell(columns[axis].per_km))
        });
        page.pair(&format!("{m}; {n}"), in_row, |example, axis| {
            value(example, axis, example.cell(columns[axis].value))
        });
        page.pair(&format!("Δx × δ{m}; Δx × δ{n}"), "", |example, axis| {
            value(example, axis, example.value(line(axis)) - example.cell(columns[axis].value))
        });
        page.pair(&format!("{m}; {n}"), self.words.get("how_to.interpolated"), |example, axis| {
            value(example, axis, example.value(line(axis)))
        });
    }

    fn small_terms(&mut self) {
        let symbols = if self.has_critical_tables() {
            self.page.step("critical");
            "δx; δy (σx; σy)"
        } else {
            let columns = SERIES.map(|series| series.quartic);
            self.page.step("no_critical");
            self.unit_of(columns[Axis::X]);
            self.page.pair("m₃; n₃", "", |example, axis| {
                let block = example.volume.design.block_of(example.row);
                example.like(columns[axis], example.volume.cell(block, columns[axis]))
            });
            "σx = m₃Δy⁴; σy"
        };
        self.page.unit("m");
        self.page.pair(symbols, "", |example, axis| grouped(example.value(Line::Small(example.form, axis))));
    }

    fn products(&mut self) {
        let (linear, quadratic) = (SERIES[Axis::X].linear.value, SERIES[Axis::X].quadratic.value);
        let [of_cubic, of_quadratic, of_linear] =
            [SERIES[Axis::X].cubic, quadratic, linear].map(|column| self.volume.column(column).exponent());
        // A product is in the unit of its constant, and is wanted in that of the next.
        let divided = |places: u8| format!("÷ {}", last_place(places).replace('⁻', ""));
        self.page.step("products");
        self.unit_of(quadratic);
        self.page.pair("m₂Δy; n₂Δy", &divided(of_cubic - of_quadratic), |example, axis| {
            example.in_sigma_form(quadratic, example.value(Line::CubicProduct(axis)))
        });
        self.page.pair("M₁ = m₁ + m₂Δy; N₁", "", |example, axis| {
            example.like(
                quadratic,
                example.value(Line::Quadratic(axis)) + example.value(Line::CubicProduct(axis)),
            )
        });
        self.unit_of(linear);
        self.page.pair("M₁Δy; N₁Δy", &divided(of_quadratic - of_linear), |example, axis| {
            example.like(linear, example.value(Line::QuadraticProduct(axis)))
        });
        self.page.pair("M = m + M₁Δy; N", "", |example, axis| {
            example
                .like(linear, example.value(Line::Linear(axis)) + example.value(Line::QuadraticProduct(axis)))
        });
        self.page.unit("m");
        self.page.pair("MΔy; NΔy", &divided(of_linear), |example, axis| {
            grouped(example.value(Line::LinearProduct(axis)))
        });
    }

    fn result(self) -> HowTo {
        let (names_grid, mut page) = (self.names_grid(), self.page);
        let result = |example: &Example, axis: Axis| grouped([example.pass.x2, example.pass.y2][axis]);
        page.step(if names_grid { "grid_result" } else { "result" });
        page.unit("m");
        page.pair("x₂; ∓y₂", self.words.get("how_to.sums"), |example, axis| {
            grouped(example.value([Line::X2, Line::Y2][axis]))
        });
        if !names_grid {
            return page.result("x₂; y₂", "", result);
        }
        page.pair("x₂; y₂", "", result);
        page.result("X₂; Y₂", "", |example, axis| coordinate(example.result_in_grid, axis))
    }
}
