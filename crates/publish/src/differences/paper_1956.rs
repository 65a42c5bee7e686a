//! The first example of the 1956 paper, against our tables. Our copy breaks off in the second.

use zonetab_io::Result;
use zonetab_tables::sigma::Line;
use zonetab_tables::sigma::SigmaQuery;
use zonetab_tables::sigma::columns::THETA;
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Axis, Fixed};

use super::{Differences, Example, side_by_side};
use crate::explanation::Material;
use crate::format::grouped;

const POINT: Position = Position { x: Fixed::new(3_914_512_670, 3), y: Fixed::new(227_318_949, 3) };
/// The row of its auxiliary point, 35°20′.
const ROW: usize = 1;
const THEIR_THETA: &str = "3°28′19.678″";

/// The lines that are compared, each with its symbol and the paper's number.
const LINES: [(Line, &str, &str); 9] = [
    (Line::X0, "x₀", "3 915 775.993"),
    (Line::Y0, "y₀", "272 795.444"),
    (Line::SinTheta, "sin θ", "0.06056306"),
    (Line::Offset(Axis::X), "Δx₁", "−1263.323"),
    (Line::Offset(Axis::Y), "Δy₁", "−45 476.495"),
    (Line::Sigma(Axis::X), "|σx|", "0.024"),
    (Line::Sigma(Axis::Y), "|σy|", "0.008"),
    (Line::X2, "x₂", "3 917 269.700"),
    (Line::Y2, "∓y₂", "318 278.861"),
];

pub(super) fn differences(material: &Material) -> Result<Differences> {
    let volume = material.volume;
    let ours = material
        .work(SigmaQuery { position: POINT, direction: Direction::East, auxiliary: Some(ROW) })?
        .forward;
    let of_line = |(line, _, theirs): (Line, _, _)| {
        let value =
            ours.value(line).map(|value| if matches!(line, Line::Sigma(_)) { value.abs() } else { value });
        (theirs, value.map(grouped))
    };
    let theta = (THEIR_THETA, Some(volume.column(THETA).format(volume.cell(ROW, THETA))));
    let example =
        Example { name: "P".into(), figures: [theta].into_iter().chain(LINES.map(of_line)).collect() };
    let symbols: Vec<&str> = ["θ"].into_iter().chain(LINES.map(|(_, symbol, _)| symbol)).collect();
    Ok(Differences {
        examples: vec![side_by_side(material.words, &symbols, &[example])],
        ..Differences::default()
    })
}
