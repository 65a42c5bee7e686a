//! The form of the angles in a field book.
//!
//! `35 20 15` speaks for itself, but a bare `35.2015` may be decimal degrees, packed degrees,
//! minutes and seconds, or gons. What the file states is honoured, and what it leaves open is refused.

use zonetab_geodesy::{Angle, AngleError};
use zonetab_io::heading::{Axis, Heading, Unit};
use zonetab_io::text::narrow;
use zonetab_io::{Problem, Result};

/// Among this many angles, one that cannot be packed is more likely a slip than a sign of decimals.
const ANGLES_TO_OUTWEIGH_ONE: usize = 8;

/// A packed angle with this many decimals is given to 0.0001″, far finer than any instrument reads.
const MOST_PACKED_DECIMALS: usize = 8;

/// Returns the remedy for angles whose form is open, in the column called `column`.
pub(super) fn how_to_state(column: &str) -> String {
    format!(
        "head the column `{column} (D.MMSS)`, `{column} (deg)` or `{column} (gon)`, or write angles as 35 20 15"
    )
}

/// Returns the unit that the `statements` about an angle agree on: its heading's bracket, the row of
/// units below that, and its cell's number format.
pub(super) fn stated_unit(statements: &[&str], column: &str) -> Result<Option<Unit>> {
    let mut found: Option<(Unit, &str)> = None;
    for &text in statements.iter().filter(|text| !text.is_empty()) {
        let statement = Heading::read(text);
        if statement.is_reversed(Axis::EastWest)
            || statement.length_unit().is_some() && statement.angle_unit().is_none()
        {
            return Err(Problem::new(format!("`{text}` cannot describe the {column}"))
                .help("give angles, counted clockwise from 0° to 360°"));
        }
        let Some(unit) = statement.angle_unit() else { continue };
        // A degree sign alone agrees with every form of degrees.
        let is_degrees = |unit| matches!(unit, Unit::DecimalDegrees | Unit::Sexagesimal | Unit::Packed);
        match found {
            Some((earlier, _)) if earlier == unit || (unit == Unit::Degrees && is_degrees(earlier)) => {}
            Some((Unit::Packed, _)) if unit == Unit::Sexagesimal => {}
            Some((Unit::Sexagesimal, _)) if unit == Unit::Packed => found = Some((unit, text)),
            Some((Unit::Degrees, _)) if is_degrees(unit) => found = Some((unit, text)),
            Some((_, other)) => {
                return Err(Problem::new(format!(
                    "`{other}` and `{text}` give the {column} different units"
                ))
                .help("remove the one that is wrong"));
            }
            None => found = Some((unit, text)),
        }
    }
    Ok(found.map(|(unit, _)| unit))
}

/// Reads a `cell` of the column called `column`, in the `unit` that the file states for it.
pub(super) fn read(cell: &str, unit: Option<Unit>, column: &str) -> Result<Angle> {
    let unreadable =
        |error: AngleError| Problem::new(format!("{column}: {error}")).help("correct it from the field book");
    let refuse =
        |why: &str| Err(Problem::new(format!("the {column} `{cell}` {why}")).help(how_to_state(column)));
    match (unit, bare_number(cell)) {
        (Some(Unit::GonsOrDegrees), Some(_)) => refuse("is in `grad`, which may mean gons or degrees"),
        (Some(Unit::Sexagesimal), Some(number)) if number.fract() != 0.0 => {
            refuse("is said to be in degrees, minutes and seconds, but has no marks or spaces between them")
        }
        (Some(Unit::Packed), Some(_)) => Angle::from_packed(cell).map_err(unreadable),
        (Some(Unit::Gons), Some(gons)) => Ok(Angle::from_degrees(gons * 360.0 / 400.0)),
        (Some(Unit::Radians), Some(radians)) => Ok(Angle::from_degrees(radians.to_degrees())),
        (Some(Unit::ArcSeconds), Some(seconds)) => Ok(Angle::from_degrees(seconds / 3600.0)),
        (Some(Unit::Gons | Unit::Radians | Unit::ArcSeconds), None) => {
            refuse("is not a plain number, as its stated unit requires")
        }
        _ => cell.parse().map_err(unreadable),
    }
}

/// Returns a cell with decimals if `cells`, which state no unit, may all be packed angles.
/// Only about one decimal degree in three could be, so a file of them seldom is.
pub(super) fn ambiguous<'a>(cells: &[&'a str]) -> Option<&'a str> {
    let with_decimals: Vec<&str> = cells
        .iter()
        .copied()
        .filter(|cell| bare_number(cell).is_some_and(|number| number.fract() != 0.0))
        .collect();
    let (packed, others): (Vec<&str>, Vec<&str>) =
        with_decimals.iter().partition(|cell| Angle::from_packed(cell).is_ok());
    let slips_allowed = usize::from(with_decimals.len() >= ANGLES_TO_OUTWEIGH_ONE);
    let is_legible =
        |cell: &&str| cell.chars().rev().take_while(|c| c.is_numeric()).count() <= MOST_PACKED_DECIMALS;
    packed.into_iter().find(is_legible).filter(|_| others.len() <= slips_allowed)
}

fn bare_number(cell: &str) -> Option<f64> {
    let plain: String = cell.chars().map(narrow).collect();
    plain.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}
