//! How to use the tables of the 1956 method: one point taken east, and back again.

use zonetab_io::Result;
use zonetab_proof::Pass;
use zonetab_tables::sigma::columns::{K1, LATITUDE, SIGMA, X0};
use zonetab_tables::sigma::{Line, SigmaDesign, SigmaKeys, SigmaQuery};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Axis, Fixed, Minutes};

use super::explanation::example_point;
use crate::describe::towards_zone;
use crate::explanation::Material;
use crate::format::{grouped, in_units, last_place};
use crate::how_to::{HowTo, Square, Writer, by_axis, page_of, value_on};

/// Metres are millimetres in units of 10 to minus this power.
const MILLIMETRES: u8 = 3;

/// The worksheet's four main terms, for x and for y, with g = Δx₁Δy₁ and h = (Δx₁² − Δy₁²)/2.
const MAIN_TERMS: [&str; 4] = ["Δx₁ cos θ; Δy₁ cos θ", "−Δy₁ sin θ; Δx₁ sin θ", "−k₁g; k₁h", "−k₂h; −k₂g"];

struct Example {
    pass: Pass,
    /// The latitude of the auxiliary point.
    latitude: Minutes,
    square: Square,
}

impl Example {
    fn new(design: &SigmaDesign, material: &Material, query: SigmaQuery) -> Result<Self> {
        let (volume, pass) = (material.volume, material.work(query)?.forward);
        let x0 = value_on(&pass, Line::X0);
        let row = (0..volume.constants().rows()).find(|&row| volume.cell(row, X0) == x0).unwrap_or(0);
        let (grid, latitude) = (SigmaKeys::of(design), volume.cell(row, LATITUDE).units());
        let [dx_km, dy_km] = Axis::BOTH.map(|axis| value_on(&pass, Line::Offset(axis)).to_f64() / 1000.0);
        let square = Square::around((SigmaKeys::DX_KM, dx_km), (SigmaKeys::DY_KM, dy_km), |axis, dy, dx| {
            volume.cell(grid.row(latitude, dy, dx), SIGMA[axis])
        });
        Ok(Self { pass, latitude: Minutes(latitude), square })
    }

    fn value(&self, line: Line) -> Fixed {
        value_on(&self.pass, line)
    }
}

pub(crate) fn how_to(design: &SigmaDesign, material: &Material) -> Result<HowTo> {
    let words = material.words;
    let there = SigmaQuery::new(example_point(material), Direction::East);
    let east = Example::new(design, material, there)?;
    let result = Position { x: east.pass.x2, y: east.pass.y2 };
    let back = SigmaQuery::new(result, Direction::West);
    let west = Example::new(design, material, back)?;
    let mut page = Writer::new(
        by_axis(words),
        [(towards_zone(words, there.direction), east), (towards_zone(words, back.direction), west)],
    );
    let pair = |page: &mut Writer<Example>, symbols: &str, lines: [Line; 2], exponent: u8| {
        page.pair(symbols, "", |example, axis| in_units(example.value(lines[axis]), exponent));
    };

    page.step("point");
    page.unit("m");
    pair(&mut page, "x₁; y₁", [Line::X1, Line::Y1], 0);

    page.step("auxiliary");
    page.pair("φ₀", words.get("how_to.and_page"), |example, axis| match axis {
        Axis::X => example.latitude.to_string(),
        Axis::Y => page_of(&example.pass, Line::X0),
    });
    pair(&mut page, "sin θ; cos θ", [Line::SinTheta, Line::CosTheta], 0);
    let exponent = material.volume.column(K1).exponent();
    page.unit(&last_place(exponent));
    pair(&mut page, "k₁; k₂", [Line::K1, Line::K2], exponent);
    page.unit("m");
    pair(&mut page, "x₀; y₀", [Line::X0, Line::Y0], 0);
    pair(&mut page, "Δx₁; Δy₁", Axis::BOTH.map(Line::Offset), 0);

    page.step("terms");
    page.unit("m²");
    page.pair("g; h", "", |example, axis| {
        let [dx, dy] = Axis::BOTH.map(|axis| example.value(Line::Offset(axis)).to_f64());
        grouped(Fixed::nearest([dx * dy, (dx * dx - dy * dy) / 2.0][axis], 0))
    });
    page.unit("m");
    for (term, symbols) in MAIN_TERMS.into_iter().enumerate() {
        pair(&mut page, symbols, Axis::BOTH.map(|axis| Line::Term(axis, term)), 0);
    }

    page.step("sigma");
    page.pair("", words.get("how_to.page"), |example, axis| page_of(&example.pass, Line::Sigma(axis)));
    page.square(words, |example| &example.square);
    pair(&mut page, "σx; σy = e + v(f − e)", Axis::BOTH.map(Line::Sigma), MILLIMETRES);

    page.step("d_sigma");
    page.unit("m");
    page.pair("dΔx; dΔy", "", |example, axis| {
        grouped(example.value(Line::Term(axis, 2)) + example.value(Line::Term(axis, 3)))
    });
    page.unit("mm");
    pair(&mut page, "dσx; dσy", Axis::BOTH.map(Line::DSigma), MILLIMETRES);

    page.step("result");
    page.unit("m");
    pair(&mut page, "Δx₂; −Δy₂", Axis::BOTH.map(Line::Sum), 0);
    pair(&mut page, "x₀ + Δx₂; y₀ + Δy₂", [Line::X2, Line::Y2], 0);
    Ok(page.result("x₂; y₂", "", |example, axis| grouped([example.pass.x2, example.pass.y2][axis])))
}
