//! What headings and titles say of units, forms of angles and hemispheres. Each statement is honoured or
//! refused, and is rewritten where the results would make it false.

use std::ops::Range;

use zonetab_io::heading::{Axis, Heading, Unit};
use zonetab_io::text::quoted;
use zonetab_io::vocabulary::Term;
use zonetab_io::{Problem, Result};

use crate::error::problem;
use crate::layout::{Layout, holds_units};
use crate::notation::Notation;
use crate::pair::Pair;
use crate::reader::{Form, Reader, Sign};
use crate::table::{Delimiter, Role, Row, splice};

/// A title with one of these words speaks of the coordinates.
const SUBJECTS: [Term; 5] =
    [Term::Coordinates, Term::Northing, Term::Easting, Term::Latitude, Term::Longitude];

/// A unit that a text gives the coordinates.
struct Statement {
    unit: Unit,
    range: Range<usize>,
    /// Whether it may be about other columns too, as `Units: feet` and `angles in DD.MMSS` are.
    is_general: bool,
}

/// Returns what `text` says of the unit of the coordinates.
///
/// A title says nothing unless it speaks of coordinates, or is nothing but `Units: feet`.
fn statement(text: &str, role: Role, of_angles: bool) -> Option<Statement> {
    let heading = Heading::read(text);
    let (unit, range) = if of_angles { heading.angle_unit_at() } else { heading.length_unit() }?;
    // In a title, millimetres are the unit of an accuracy or of some other column.
    if role == Role::Title && matches!(unit, Unit::Length(..0.1)) {
        return None;
    }
    let words = || heading.tokens().iter().filter(|word| word.range != range && !word.is_letter);
    // `within 30 ft` is a distance, and `from feet to metres` is history.
    let is_prose = heading.has(Term::Height)
        || text[..range.start].trim_end_matches([' ', '\u{1f}']).ends_with(|c: char| c.is_ascii_digit())
        || words().any(|word| Heading::read(&text[word.range.clone()]).is_only_a_unit());
    let is_specific =
        role == Role::CoordinateHeading || (words().any(|word| word.is_any(&SUBJECTS)) && !is_prose);
    let is_general = (unit == Unit::Packed && text[range.clone()].contains('.'))
        || (heading.has(Term::Unit) && words().all(|word| word.is(Term::Unit)));
    (is_specific || is_general).then_some(Statement { unit, range, is_general: !is_specific })
}

/// Returns the form that a unit of angles gives to bare numbers, if it gives one.
fn form_of(unit: Unit, text: &str, reader: Reader) -> Result<Option<Form>> {
    let (is_packed, packed, text) = (reader.job.asks_for_packed(), reader.job.names.packed, quoted(text));
    match unit {
        Unit::Packed => Ok(Some(Form::Packed)),
        Unit::Sexagesimal => Ok(Some(if is_packed { Form::Packed } else { Form::Unknown })),
        Unit::DecimalDegrees if is_packed => Err(problem(
            format!("{text} says that the angles are decimal, not packed"),
            format!("leave out {packed}, or correct the heading"),
        )),
        Unit::Degrees | Unit::DecimalDegrees => Ok(None),
        _ => Err(problem(
            format!("{text} says that the angles are not in degrees"),
            "convert them to degrees from Greenwich; if they are degrees already, write `deg` there",
        )),
    }
}

/// Returns `reader` set to read angles in the form and hemisphere that the lines above the points state.
pub(crate) fn honour<'a>(mut reader: Reader<'a>, layout: &Layout, rows: &[Row]) -> Result<Reader<'a>> {
    let Some(usual) = reader.angles else { return Ok(reader) };
    // A number format may show a packed angle with its marks.
    let usual = match (layout.delimiter, usual.north) {
        (Delimiter::Sheet, Form::OnlyPacked) => Form::Packed,
        (_, form) => form,
    };
    let is_above = |row: &&Row| row.line < layout.first_line || holds_units(&row.cells, layout.columns);
    let above = Vec::from_iter(rows.iter().take_while(is_above));
    let form = |(heading, column)| {
        Ok::<_, Problem>(stated_form(&above, heading, column, layout, reader)?.unwrap_or(usual))
    };
    let forms = layout.headings().zip(layout.columns.at).map(form);
    reader.angles = Some(Pair { north: forms.north?, east: forms.east? });

    let first_point =
        |reader: Reader| rows[above.len()..].iter().find_map(|row| reader.point(&row.cells, layout.columns));
    let Some(written) = first_point(reader) else { return Ok(reader) };
    let sign = |heading, axis, value: f64| match Heading::read(heading).is_reversed(axis) {
        false => Sign::AsWritten,
        true if value < 0.0 => Sign::Repeated,
        true => Sign::Omitted,
    };
    let Pair { north, east } = layout.headings();
    let signs = Pair {
        north: sign(north, Axis::NorthSouth, written.north),
        east: sign(east, Axis::EastWest, written.east),
    };
    let (signed, system) = (Reader { signs, ..reader }, reader.system());
    let is_in_area = |own: Reader| {
        first_point(own)
            .and_then(|point| own.on_grid(point))
            .is_some_and(|point| system.area_of_use().contains(point))
    };
    if is_in_area(reader) && !is_in_area(signed) {
        return Err(problem(
            format!("{} and {} name a hemisphere in which {system} is not used", quoted(north), quoted(east)),
            format!("check {}, or correct the headings", reader.job.names.system),
        ));
    }
    Ok(signed)
}

/// Returns the form that the rows `above` the points give the angles in `column`. The lowest statement wins.
fn stated_form(
    above: &[&Row],
    heading: &str,
    column: usize,
    layout: &Layout,
    reader: Reader,
) -> Result<Option<Form>> {
    for row in above.iter().rev() {
        let (text, role) = match layout.header_at(row.line) {
            Some(header) if header.is_sure => (heading.into(), Role::CoordinateHeading),
            _ if holds_units(&row.cells, layout.columns) => {
                (row.cell(column).into(), Role::CoordinateHeading)
            }
            _ => (row.cells.join(" "), Role::Title),
        };
        if let Some(said) = statement(&text, role, true).filter(|said| said.unit != Unit::Degrees) {
            return form_of(said.unit, &text, reader).map_err(|problem| problem.at_line(row.line));
        }
    }
    Ok(None)
}

/// Returns what the summary says of the statements in the coordinates' headings.
pub(crate) fn notes(reader: Reader, layout: &Layout) -> Vec<String> {
    let honoured = [
        (reader.angles.is_some_and(|forms| forms.both().contains(&Form::Packed)), "angles read as packed"),
        (reader.signs.north == Sign::Omitted, "latitudes read as south"),
        (reader.signs.east == Sign::Omitted, "longitudes read as west"),
    ];
    let mut notes = Vec::from_iter(honoured.iter().filter(|own| own.0).map(|own| own.1.to_owned()));
    for bracket in
        layout.headings().both().into_iter().filter_map(|text| Heading::read(text).unknown_bracket())
    {
        notes.push(format!("{} in a heading is not understood", quoted(bracket)));
    }
    notes.dedup();
    notes
}

/// Checks what `text` says of the coordinates' unit, and rewrites it for the results.
///
/// Returns `false` if it is left naming the old unit, because it may be about other columns too.
pub(crate) fn restate(text: &mut String, role: Role, reader: Reader) -> Result<bool> {
    let (operation, system, heading) = (reader.operation, reader.system(), Heading::read(text));
    let (shown, angle_unit) = (quoted(text), operation.notation().unwrap_or_default().unit());
    let contradiction = |truth: &str| {
        let help = format!(
            "give {} the system that the points are in, or correct the file",
            reader.job.names.system
        );
        Err(problem(format!("{shown} contradicts {system}, which {truth}"), help))
    };
    let is_reversed = heading.has(Term::Southing) || heading.has(Term::Westing);
    if role == Role::CoordinateHeading && is_reversed && operation.names().north == "northing" {
        return contradiction("counts north and east");
    }
    // A title that is left over from packed angles must not describe the new ones.
    if operation.target().is_none()
        && let Some(Statement { unit: Unit::Packed, range, .. }) = statement(text, role, true)
    {
        splice(text, range, angle_unit);
    }
    let Some(Statement { unit, range, is_general }) = statement(text, role, reader.reads_angles()) else {
        return Ok(true);
    };
    match reader.angles {
        Some(forms) if form_of(unit, text, reader)?.is_some_and(|form| !forms.both().contains(&form)) => {
            let message = format!("{shown} changes the form of the angles");
            return Err(problem(message, "put the points of each form in a file of their own"));
        }
        None if !unit.is_name_of(system.unit_in_metres()) => {
            return contradiction(&format!("is in {}", system.grid().definition().unit.symbol()));
        }
        _ => {}
    }
    let new = match operation.target() {
        Some(to) if unit.is_name_of(to.unit_in_metres()) => return Ok(true),
        // The only angle that a projection leaves is its convergence.
        _ if is_general && unit == Unit::Packed && operation.notation() != Some(Notation::Packed) => {
            angle_unit.into()
        }
        _ if is_general => return Ok(operation.notation().is_some()),
        // Another unit would not make a title about latitude true of a grid.
        Some(_) if role == Role::Title && Heading::read(text).has(Term::Latitude) => return Ok(false),
        Some(to) => to.grid().definition().unit.symbol(),
        None => angle_unit.into(),
    };
    // A unit without a symbol is called by its length in metres, which would be read back as metres.
    splice(text, range, if new.contains(' ') { "units" } else { &new });
    Ok(true)
}
