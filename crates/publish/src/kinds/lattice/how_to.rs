//! How to use lattice tables: one point there, and another back.

use zonetab_io::{Result, Section};
use zonetab_proof::Pass;
use zonetab_tables::Axis;
use zonetab_tables::lattice::{LatticeDesign, Line, Way};
use zonetab_tables::worksheet::Position;

use super::points::example;
use crate::describe::way_heading;
use crate::explanation::Material;
use crate::format::grouped;
use crate::how_to::{HowTo, Writer, by_axis, page_of, value_on};
use crate::sections::{self, Holds};

struct Example {
    way: Way,
    degree: usize,
    point: Position,
    pass: Pass,
}

impl Example {
    fn new(design: &LatticeDesign, material: &Material, way: Way) -> Result<Self> {
        let (query, degree) = (example(design, way), design.lattice(way).degree);
        Ok(Self { way, degree, point: query.position, pass: material.work(query)?.forward })
    }

    fn grouped(&self, line: Line) -> String {
        grouped(value_on(&self.pass, line))
    }

    /// Horner's rule, with a line for each degree.
    fn series(&self) -> Section {
        let mark = if self.way == Way::Back { "′" } else { "" };
        let heads = ["k", &format!("m{mark}"), "Pa − Qb", "P", &format!("n{mark}"), "Pb + Qa", "Q"]
            .map(str::to_owned);
        let mut table = sections::with_heads("", heads.map(|head| (Holds::Numbers, head)));
        for degree in (0..=self.degree).rev() {
            let lines = Axis::BOTH.map(|axis| {
                [
                    Line::Coefficient(self.way, degree, axis),
                    Line::Product(degree, axis),
                    Line::Sum(degree, axis),
                ]
            });
            // The first line has no product.
            let cell = |&line: &Line| match line {
                Line::Product(..) if degree == self.degree => String::new(),
                _ => self.grouped(line),
            };
            table.row([degree.to_string()].into_iter().chain(lines.as_flattened().iter().map(cell)));
        }
        table
    }
}

pub(crate) fn how_to(design: &LatticeDesign, material: &Material) -> Result<HowTo> {
    let words = material.words;
    let [there, back] = Way::BOTH
        .map(|way| Example::new(design, material, way).map(|example| (way_heading(words, way), example)));
    let mut page = Writer::new(by_axis(words), [there?, back?]);

    page.step("point");
    page.pair("x₁; y₁", words.get("how_to.given"), |example, axis| {
        grouped([example.point.x, example.point.y][axis])
    });

    page.step("row");
    page.pair("x₀; y₀", "", |example, axis| example.grouped(Line::Origin(example.way, axis)));
    page.pair("№", words.get("how_to.and_page"), |example, axis| match axis {
        Axis::X => example.grouped(Line::Number),
        Axis::Y => page_of(&example.pass, Line::Coefficient(example.way, 0, Axis::X)),
    });

    page.step("offsets");
    page.pair("a; b", "", |example, axis| example.grouped(Line::Offset(axis)));

    page.step("series");
    page.table(Example::series);

    page.step("result");
    Ok(page.result("x₂; y₂", "", |example, axis| example.grouped(Line::Result(axis))))
}
