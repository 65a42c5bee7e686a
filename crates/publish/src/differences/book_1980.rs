//! The 1980 volume's worked examples, and the figures that its explanation quotes, against ours.

use zonetab_io::{Result, Section};
use zonetab_proof::Makers;
use zonetab_tables::transfer::{Line, TransferDesign, TransferQuery, TransferTables};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Axis, DELTA_RANGE, Design, Fixed, Function, Side};

use super::first_spread::FirstSpread;
use super::{Differences, Example, side_by_side};
use crate::explanation::Material;
use crate::format::{DASH, grouped, in_units};
use crate::sections::{self, Holds};

/// The lines that are compared, each with its symbol and the power of ten that it is counted in.
const LINES: [(Line, &str, u8); 10] = [
    (Line::Y0, "y₀", 0),
    (Line::Linear(Axis::X), "m·10⁸", 8),
    (Line::Linear(Axis::Y), "n·10⁸", 8),
    (Line::Quadratic(Axis::X), "m₁·10¹⁴", 14),
    (Line::Quadratic(Axis::Y), "n₁·10¹⁴", 14),
    (Line::DeltaY, "Δy₁", 0),
    (Line::CubicProduct(Axis::X), "m₂Δy₁·10¹⁴", 14),
    (Line::CubicProduct(Axis::Y), "n₂Δy₁·10¹⁴", 14),
    (Line::X2, "x₂", 0),
    (Line::Y2, "∓y₂", 0),
];

/// A pass through the book's form: its direction, x₁ and y₁ in millimetres, and its numbers for `LINES`.
type Pass = (Direction, [i64; 2], [&'static str; 10]);

/// The points P and Q, each with its check back.
#[rustfmt::skip]
const EXAMPLES: [(&str, [Pass; 2]); 2] = [
    ("P", [
        (Direction::East, [1_945_024_114, 374_626_987],
         ["318 615.886", "−3 161 884", "−99 950 000", "37 305", "785 859", "56 011.101", DASH, DASH, "1 943 254.254", "262 657.436"]),
        (Direction::West, [1_943_254_254, -262_657_436],
         ["318 643.861", "−3 159 100", "−99 950 088", "37 276", "785 931", "−55 986.425", DASH, DASH, "1 945 024.114", "374 626.987"]),
    ]),
    ("Q", [
        (Direction::East, [1_923_011_354, 201_641_064],
         ["318 962.075", "−3 127 240", "−99 951 090", "36 938", "786 754", "−117 321.011", "1591", "631", "1 926 685.567", "436 334.085"]),
        (Direction::West, [1_926_685_567, -436_334_085],
         ["318 904.557", "−3 133 025", "−99 950 908", "37 000", "786 606", "117 429.528", "−1595", "−631", "1 923 011.354", "201 641.064"]),
    ]),
];

/// The x₁ of the example of Table II, in kilometres.
const SHORT_EXAMPLE_KM: i64 = 1945;

pub(super) fn differences(material: &Material) -> Result<Differences> {
    let (volume, words) = (material.volume, material.words);
    let Design::Transfer(design) = volume.edition().design() else {
        unreachable!("the 1980 volume is of transfers")
    };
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

    let band =
        TransferTables::new(design, volume).epsilon_for((1000 * SHORT_EXAMPLE_KM).into(), Function::EpsilonY);
    Ok(Differences {
        examples: EXAMPLES.iter().map(table).collect::<Result<_>>()?,
        band: <[Fixed; 2]>::from(band.map(|table| table.northings_km()).unwrap_or_default()).map(grouped),
        checks: Some(checks(design, material)),
        first_spread: FirstSpread::new(volume, &design.zone)?,
        ..Differences::default()
    })
}

/// The figures by which the book's explanation shows something of pages that we have not seen. All are for
/// |Δy| = 60 km, and none was an input to our computation.
fn checks(design: &TransferDesign, material: &Material) -> Section {
    let (makers, dy) = (Makers::new(&design.zone), DELTA_RANGE as f64);
    let cubic_and_quartic = |axis, km: i64| {
        let [_, _, cubic, quartic] = makers.constants(1000.0 * km as f64).series(axis);
        [cubic, quartic].map(|[least, _]| least.to_f64())
    };
    // §2: how fast series (15) converges.
    let ratio = |axis, km, decimals| {
        let [cubic, quartic] = cubic_and_quartic(axis, km);
        Fixed::nearest((quartic * dy / cubic).abs(), decimals)
    };
    // §2: where it converges slowly, the δy tables have no step.
    let largest_delta_y = |km: i64| {
        let row = design.rows.interval_of((1000 * km).into());
        let tables = [Side::Beyond, Side::Short].map(|side| {
            TransferTables::new(design, material.volume).critical_for(row, Function::DeltaY(side))
        });
        let sizes =
            tables.into_iter().flatten().map(|table| table.value_at(DELTA_RANGE.into()).abs().units());
        sizes.max().unwrap_or_default().into()
    };
    // §3: how far δ at the end of a block is from δ at its `middle`, in millimetres.
    let drift = |axis, km, middle| {
        let [[at_end, _], [in_middle, _]] = [km, middle].map(|km| cubic_and_quartic(axis, km));
        Fixed::nearest(1000.0 * ((at_end - in_middle) * dy * dy * dy).abs(), 2)
    };
    let mm = material.words.unit("mm");
    let lines: [(String, i64, &str, Fixed); 7] = [
        ("|m₃Δy₁/m₂|".into(), 50, "0.0017", ratio(Axis::X, 50, 5)),
        ("|n₃Δy₁/n₂|".into(), 4450, "0.59", ratio(Axis::Y, 4450, 3)),
        ("|n₃Δy₁/n₂|".into(), 4550, "0.66", ratio(Axis::Y, 4550, 3)),
        (format!("δy ({mm})"), 4450, "0", largest_delta_y(4450)),
        (format!("δy ({mm})"), 4550, "0", largest_delta_y(4550)),
        (format!("Δδx ({mm})"), 0, "0.78", drift(Axis::X, 0, 50)),
        (format!("Δδy ({mm})"), 6100, "0.26", drift(Axis::Y, 6100, 6050)),
    ];
    let holds = [Holds::Symbols, Holds::Numbers, Holds::Numbers, Holds::Numbers];
    let mut section = sections::table(material.words, "originals.check_heads", &holds);
    for (symbol, km, theirs, ours) in lines {
        section.row([symbol, km.to_string(), theirs.into(), ours.to_string()]);
    }
    section
}
