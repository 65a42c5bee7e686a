//! How to use projection tables: a point east of the central meridian, and one west of it.

use zonetab_io::Result;
use zonetab_proof::Pass;
use zonetab_tables::projection::columns::{A1, A2, ARC, B1, B2, D_A1, D_ARC, D_B1, DELTA};
use zonetab_tables::projection::{Line, ProjectionDesign, ProjectionQuery, RemainderKeys};
use zonetab_tables::{Axis, ColumnId, Fixed, Minutes};

use super::points::{EXAMPLES, Placing};
use crate::explanation::Material;
use crate::format::angle;
use crate::format::{grouped, in_units};
use crate::how_to::{HowTo, Square, Writer, by_axis, page_of, value_on};

/// s must carry a difference of X, of up to 222 km, to a tenth of a millimetre.
const FRACTION_DECIMALS: u8 = 10;

struct Example {
    point: ProjectionQuery,
    row: usize,
    /// s, the share of a step by which it lies past that row.
    past_row: f64,
    pass: Pass,
    square: Square,
}

impl Example {
    fn new(design: &ProjectionDesign, material: &Material, placing: &Placing) -> Result<Self> {
        let (volume, rows) = (material.volume, design.rows);
        let (point, row) = (placing.point(design), placing.row(design));
        let grid = RemainderKeys::of(design);
        let [latitude, longitude] =
            [point.latitude, point.longitude.abs()].map(|seconds| seconds.to_f64() / 60.0);
        Ok(Self {
            point,
            row,
            past_row: (latitude - rows.at(row) as f64) / rows.step() as f64,
            pass: material.work(point)?.forward,
            square: Square::around((grid.longitudes, longitude), (grid.latitudes, latitude), |axis, b, l| {
                volume.cell(grid.row(b, l), DELTA[axis])
            }),
        })
    }

    fn value(&self, line: Line) -> Fixed {
        value_on(&self.pass, line)
    }
}

pub(crate) fn how_to(design: &ProjectionDesign, material: &Material) -> Result<HowTo> {
    let Material { volume, words, .. } = material;
    let [east, west] = EXAMPLES.each_ref().map(|placing| Example::new(design, material, placing));
    let heading = |key| words.get(key).to_owned();
    let mut page = Writer::new(
        by_axis(words),
        [(heading("how_to.east_of_meridian"), east?), (heading("how_to.west_of_meridian"), west?)],
    );
    let (in_row, in_next) = (words.get("how_to.in_row"), words.get("how_to.in_next_row"));
    let interpolated = words.get("how_to.interpolated");
    let cell = |example: &Example, ahead, column: ColumnId| grouped(volume.cell(example.row + ahead, column));
    let pair = |page: &mut Writer<Example>, symbols: &str, remark: &str, lines: [Line; 2]| {
        page.pair(symbols, remark, |example, axis| grouped(example.value(lines[axis])));
    };

    page.step("point");
    page.pair("B; l", "", |example, axis| angle([example.point.latitude, example.point.longitude][axis]));
    page.pair("p = l²/10⁸; l″", "", |example, axis| {
        grouped([example.value(Line::P), example.point.longitude][axis])
    });

    page.step("row");
    page.pair("B", words.get("how_to.row_and_page"), |example, axis| match axis {
        Axis::X => Minutes(design.rows.at(example.row)).to_string(),
        Axis::Y => page_of(&example.pass, Line::Arc),
    });
    page.single("s", "", Axis::X, |example| {
        grouped(Fixed::nearest(example.past_row, FRACTION_DECIMALS).trimmed())
    });

    page.step("interpolate");
    page.unit("m");
    page.single("X", in_row, Axis::X, |example| cell(example, 0, ARC));
    page.single("Δ", in_row, Axis::X, |example| cell(example, 0, D_ARC));
    page.single("Δ′", in_next, Axis::X, |example| cell(example, 1, D_ARC));
    page.single("X", interpolated, Axis::X, |example| grouped(example.value(Line::Arc)));
    page.pair("a₁; b₁", in_row, |example, axis| cell(example, 0, [A1, B1][axis]));
    page.pair("Δ", in_row, |example, axis| cell(example, 0, [D_A1, D_B1][axis]));
    page.pair("Δ′", in_next, |example, axis| cell(example, 1, [D_A1, D_B1][axis]));
    pair(&mut page, "a₁; b₁", interpolated, [Line::A1, Line::B1]);
    page.pair("a₂; b₂", in_row, |example, axis| cell(example, 0, [A2, B2][axis]));
    page.pair("a₂; b₂", in_next, |example, axis| cell(example, 1, [A2, B2][axis]));
    pair(&mut page, "a₂; b₂", interpolated, [Line::A2, Line::B2]);

    page.step("remainders");
    page.pair("", words.get("how_to.page"), |example, axis| page_of(&example.pass, Line::Delta(axis)));
    page.square(words, |example| &example.square);
    page.pair("δx; δy = e + v(f − e)", "", |example, axis| in_units(example.value(Line::Delta(axis)), 3));

    page.step("result");
    page.unit("m");
    pair(&mut page, "a₁ + a₂p; b₁ + b₂p", "", Axis::BOTH.map(Line::Factor));
    pair(&mut page, "p(a₁ + a₂p); l(b₁ + b₂p)", "", Axis::BOTH.map(Line::Product));
    Ok(page.result("x; y", "", |example, axis| grouped(example.value(Line::Result(axis)))))
}
