//! The 1980 volume's worked examples and first spread, against ours.

use std::path::Path;

use serde::Serialize;
use zonetab_collate::{Cell, Collator, Verdict};
use zonetab_io::Result;
use zonetab_io::encoding::Decoder;
use zonetab_tables::transfer::Line;
use zonetab_tables::transfer::TransferQuery;
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Address, Axis, Fixed, Function};

use super::{Differences, Example, side_by_side};
use crate::explanation::Material;
use crate::format::{grouped, in_units};

/// The first spread, as it was transcribed.
const FIRST_SPREAD: &str = include_str!("1980-first-spread.csv");

/// The lines that are compared, each with its symbol and the power of ten that it is counted in.
const LINES: [(Line, &str, u8); 8] = [
    (Line::Y0, "y₀", 0),
    (Line::Linear(Axis::X), "m·10⁸", 8),
    (Line::Linear(Axis::Y), "n·10⁸", 8),
    (Line::Quadratic(Axis::X), "m₁·10¹⁴", 14),
    (Line::Quadratic(Axis::Y), "n₁·10¹⁴", 14),
    (Line::DeltaY, "Δy₁", 0),
    (Line::X2, "x₂", 0),
    (Line::Y2, "∓y₂", 0),
];

/// A pass through the book's form: its direction, x₁ and y₁ in millimetres, and its numbers for `LINES`.
type Pass = (Direction, [i64; 2], [&'static str; 8]);

/// The points P and Q, each with its check back.
#[rustfmt::skip]
const EXAMPLES: [(&str, [Pass; 2]); 2] = [
    ("P", [
        (Direction::East, [1_945_024_114, 374_626_987],
         ["318 615.886", "−3 161 884", "−99 950 000", "37 305", "785 859", "56 011.101", "1 943 254.254", "262 657.436"]),
        (Direction::West, [1_943_254_254, -262_657_436],
         ["318 643.861", "−3 159 100", "−99 950 088", "37 276", "785 931", "−55 986.425", "1 945 024.114", "374 626.987"]),
    ]),
    ("Q", [
        (Direction::East, [1_923_011_354, 201_641_064],
         ["318 962.075", "−3 127 240", "−99 951 090", "36 938", "786 754", "−117 321.011", "1 926 685.567", "436 334.085"]),
        (Direction::West, [1_926_685_567, -436_334_085],
         ["318 904.557", "−3 133 025", "−99 950 908", "37 000", "786 606", "117 429.528", "1 923 011.354", "201 641.064"]),
    ]),
];

/// The x₁ of the example of Table II, in kilometres.
const SHORT_EXAMPLE_KM: i64 = 1945;

/// The cells of one column in which the transcription differs.
#[derive(Serialize)]
pub(super) struct DifferingColumn {
    symbol: &'static str,
    /// For each: its x₀, the original's number and ours, all in full and without their signs.
    cells: Vec<[String; 3]>,
}

pub(super) fn differences(material: &Material) -> Result<Differences> {
    let (volume, words) = (material.volume, material.words);
    let example = |name: String, &(direction, [x, y], theirs): &Pass| {
        let position = Position { x: Fixed::new(x, 3), y: Fixed::new(y, 3) };
        let ours = material.work(TransferQuery::new(position, direction))?.forward;
        let ours = LINES.map(|(line, _, power)| ours.value(line).map(|value| in_units(value, power)));
        Result::Ok(Example { name, figures: theirs.into_iter().zip(ours).collect() })
    };
    let table = |(name, [there, back]): &(&str, [Pass; 2])| {
        let passes = [example((*name).into(), there)?, example(words.get("originals.back").into(), back)?];
        Ok(side_by_side(words, &LINES.map(|(_, symbol, _)| symbol), &passes))
    };

    let bands = volume.critical().iter().filter(|table| table.function() == Function::EpsilonY);
    let band = bands.map(|table| table.northings_km()).find(|&(_, to)| to > SHORT_EXAMPLE_KM.into());
    let mut collator = Collator::new(volume, None)?;
    collator.add(Path::new("1980-first-spread.csv"), FIRST_SPREAD.as_bytes(), &Decoder::default())?;
    let collation = collator.finish()?;
    let column = |(index, description): (usize, &zonetab_tables::Column)| {
        let differs = |cell: &&Cell| {
            cell.verdict != Verdict::Identical
                && matches!(cell.address, Some(Address::Cell { column, .. }) if column == index)
        };
        let figures = |cell: &Cell| {
            Some([
                cell.row_key.clone(),
                description.format(cell.transcribed?),
                description.format(cell.regenerated?),
            ])
        };
        let cells: Vec<_> = collation.cells.iter().filter(differs).filter_map(figures).collect();
        (!cells.is_empty()).then_some(DifferingColumn { symbol: description.symbol(), cells })
    };
    Ok(Differences {
        examples: EXAMPLES.iter().map(table).collect::<Result<_>>()?,
        band: <[Fixed; 2]>::from(band.unwrap_or_default()).map(grouped),
        identical: collation.primary_identical().into(),
        columns: volume.constants().columns().iter().enumerate().filter_map(column).collect(),
        ..Differences::default()
    })
}
