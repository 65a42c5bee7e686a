//! How to use Table I of a Lambert volume: a point east of the central meridian, and one west of it.

use zonetab_io::Result;
use zonetab_proof::Worked;
use zonetab_tables::lambert::Surface::Cone;
use zonetab_tables::lambert::{LambertDesign, Line};
use zonetab_tables::{Axis, ColumnUnit, Fixed, Minutes};

use super::points::{EAST, WEST};
use crate::explanation::Material;
use crate::format::angle;
use crate::format::{grouped, minus};
use crate::how_to::{HowTo, Writer, page_of, value_on};

fn value(example: &Worked, line: Line) -> Fixed {
    value_on(&example.forward, line)
}

fn pair(page: &mut Writer<Worked>, symbols: &str, remark: &str, lines: [Line; 2]) {
    page.pair(symbols, remark, |example, axis| grouped(value(example, lines[axis])));
}

fn single(page: &mut Writer<Worked>, symbols: &str, remark: &str, column: Axis, line: Line) {
    page.single(symbols, remark, column, |example| grouped(value(example, line)));
}

/// The first column holds what follows from the latitude, and the second what follows from the longitude.
pub(crate) fn how_to(design: &LambertDesign, material: &Material) -> Result<HowTo> {
    let Material { volume, words, .. } = material;
    let [east, west] = [EAST, WEST].map(|placing| material.work(placing.query(design, volume, Cone)));
    let heading = |key| words.get(key).to_owned();
    let mut page = Writer::new(
        [words.get("lambert.first_column"), words.get("lambert.second_column")],
        [(heading("how_to.east_of_meridian"), east?), (heading("how_to.west_of_meridian"), west?)],
    );
    let unit = ColumnUnit::from(design.result_unit(Cone)).symbol();
    let (in_row, beside) = (words.get("how_to.in_row"), words.get("lambert.beside_rows"));

    page.step("point");
    page.pair("B; L", words.get("how_to.given"), |example, axis| angle(example.query.coordinates()[axis]));
    page.pair("B₁", words.get("how_to.and_page"), |example, axis| match axis {
        Axis::X => minus(Minutes(value(example, Line::Row).units() / 60)),
        Axis::Y => page_of(&example.forward, Line::Row),
    });
    page.single("L₀", beside, Axis::Y, |example| angle(value(example, Line::CentralMeridian).trimmed()));
    page.unit("″");
    page.pair("B − B₁; l", "", |example, axis| {
        let past_row = value(example, Line::Latitude) - value(example, Line::Row);
        grouped([past_row, value(example, Line::FromMeridian)][axis].trimmed())
    });

    page.step("radius");
    single(&mut page, "p", "", Axis::X, Line::P);
    single(&mut page, "q", "", Axis::X, Line::Q);
    page.unit(unit);
    single(&mut page, "ΔR", in_row, Axis::X, Line::First(Cone));
    single(&mut page, "Δ²R", in_row, Axis::X, Line::Second(Cone));
    single(&mut page, "R₁", in_row, Axis::X, Line::Tabulated(Cone));
    single(&mut page, "pΔR", "", Axis::X, Line::FirstTerm(Cone));
    single(&mut page, "qΔ²R", "", Axis::X, Line::SecondTerm(Cone));
    single(&mut page, "R", words.get("how_to.interpolated"), Axis::X, Line::Interpolated(Cone));

    page.step("angle");
    single(&mut page, "n", beside, Axis::Y, Line::Factor(Cone));
    page.unit("″");
    single(&mut page, "θ = n·l", "", Axis::Y, Line::Theta);
    page.unit("");
    pair(&mut page, "tan ½θ; sin θ", "", [Line::HalfTangent, Line::Sine]);

    page.step("result");
    page.unit(unit);
    single(&mut page, "y′ = R sin θ", "", Axis::Y, Line::Product(Axis::Y));
    single(&mut page, "y′ tan ½θ", "", Axis::X, Line::Product(Axis::X));
    pair(&mut page, "X₀; Y₀", beside, Axis::BOTH.map(Line::Apex));
    Ok(page.result("x; y", "", |example, axis| grouped(value(example, Line::Result(Cone, axis)))))
}
