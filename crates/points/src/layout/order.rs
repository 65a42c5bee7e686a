//! The second decision: which of the two columns is the northing, or the latitude.

use std::fmt;

use zonetab_geodesy::Geographic;
use zonetab_io::heading::{Axis, Heading, NamedAxis};
use zonetab_io::text::quoted;
use zonetab_io::vocabulary::Token;

use super::evidence::Fit;
use crate::choice::{Choice, ColumnChoice};
use crate::error::{Error, Result, problem};
use crate::pair::Pair;
use crate::reader::Reader;
use crate::table::{Columns, Format, Row};

/// What settled the order, from the strongest reason to the weakest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reason {
    Chosen,
    Header,
    /// `N` and `E` stand beside the values.
    Letters,
    /// The values suit the system in only one order.
    Values,
    Format(Format),
    /// The first points are refused in either order, so the order is not what is wrong with them.
    NoneFits,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Chosen => "as given",
            Self::Header => "by the header",
            Self::Letters => "by their letters",
            Self::Values => "by their values",
            Self::Format(Format::Boundary) => "by the land-boundary layout",
            Self::Format(Format::Sima) => "by the SIMA layout",
            Self::Format(Format::DroneList) => "by the layout of a drone control list",
            Self::Format(_) => "by the CASS layout",
            Self::NoneFits => "which fit in neither order",
        })
    }
}

/// Puts `columns` in order, or refuses. `headings` are those of `columns`. Where the file's `format` has a
/// usual order, `columns` are in it already.
pub(super) fn decide(
    points: &[&Row],
    columns: Columns,
    headings: Option<Pair<&str>>,
    format: Format,
    reader: Reader,
) -> Result<(Columns, Reason)> {
    let swapped = columns.swapped();
    let keeping = |keep: bool| if keep { columns } else { swapped };
    match reader.job.columns {
        Some(ColumnChoice(Choice::Columns(_))) => return Ok((columns, Reason::Chosen)),
        Some(ColumnChoice(Choice::Order { north_first })) => {
            return Ok((columns.with_north_first(north_first), Reason::Chosen));
        }
        None if matches!(format, Format::Sima | Format::DroneList) => {
            return Ok((columns, Reason::Format(format)));
        }
        None => {}
    }
    if let Some(keep) = headings.and_then(|headings| by_headings(headings, reader)) {
        return Ok((keeping(keep), Reason::Header));
    }
    let lettered = points.iter().find_map(|row| reader.lettered(row));
    if let Some(lettered) = lettered.filter(|own| [columns, swapped].contains(own)) {
        return Ok((lettered, Reason::Letters));
    }
    if let Some(keep) = by_values(points, columns, reader) {
        return Ok((keeping(keep), Reason::Values));
    } else if format != Format::Table {
        return Ok((columns, Reason::Format(format)));
    }
    let Some(row) = points.iter().find(|row| reader.accepts(row, columns)) else {
        return Ok((columns.with_north_first(true), Reason::NoneFits));
    };
    let message = format!("nothing shows which column is the {}", reader.operation.names().north);
    let options = [true, false].map(|north_first| columns.with_north_first(north_first));
    let (point, setting) = (quoted(&options[0].cells(&row.cells).both().join(" ")), reader.job.names.columns);
    let help = format!(
        "choose a reading of {point}; {setting} ne and {setting} en are short for the two:{}",
        readings(row, &options, reader)
    );
    Err(Error::Ambiguous(problem(message, help).at_line(row.line)))
}

/// Whether the headings say that the columns are in order. One whole word settles its partner too.
fn by_headings(headings: Pair<&str>, reader: Reader) -> Option<bool> {
    let headings = headings.map(Heading::read);
    // Among words that are not known, `North` may be part of a title.
    let is_clear = |named: NamedAxis, heading: &Heading| {
        !named.by_letter && !heading.tokens().iter().any(Token::is_unknown)
    };
    match [reader.axis(&headings.north), reader.axis(&headings.east)] {
        [Some(first), Some(second)] => (first.axis != second.axis).then_some(first.axis == Axis::NorthSouth),
        [Some(first), None] => is_clear(first, &headings.north).then_some(first.axis == Axis::NorthSouth),
        [None, Some(second)] => is_clear(second, &headings.east).then_some(second.axis == Axis::EastWest),
        [None, None] => None,
    }
}

/// Whether more points suit the system as `columns` has them than the other way round.
fn by_values(points: &[&Row], columns: Columns, reader: Reader) -> Option<bool> {
    let vote = |row: &&Row| {
        let [as_is, swapped] = reader.fits(row, columns);
        // Of two possible places outside the area of use, neither is evidence.
        let is_moot = as_is.is_possible() && swapped.is_possible() && as_is.max(swapped) < Fit::InArea;
        if is_moot { 0 } else { as_is.cmp(&swapped) as i32 }
    };
    let votes: i32 = points.iter().map(vote).sum();
    (votes != 0).then_some(votes > 0)
}

/// Returns a line for each of `options`: how to choose it, and where it would put the point in `row`.
pub(super) fn readings(row: &Row, options: &[Columns], reader: Reader) -> String {
    let (system, mut lines) = (reader.system(), String::new());
    for &columns in options {
        lines += &format!("\n    {} {} puts it ", reader.job.names.columns, columns.numbers());
        let grid = reader.point(&row.cells, columns).and_then(|point| reader.on_grid(point));
        let Some(grid) = grid.filter(|&point| system.holds(point)) else {
            lines += "beyond the system's reach";
            continue;
        };
        let Geographic { latitude, longitude } = system.grid().inverse(grid);
        let (north, east) = (if latitude < 0.0 { 'S' } else { 'N' }, if longitude < 0.0 { 'W' } else { 'E' });
        lines += &format!("at {:.4}° {north}, {:.4}° {east}", latitude.abs(), longitude.abs());
    }
    lines
}

impl Reader<'_> {
    /// Whether the cells at `columns` would be taken for a point in some order.
    pub(super) fn accepts(self, row: &Row, columns: Columns) -> bool {
        let cells = columns.cells(&row.cells);
        [cells.as_str(), cells.as_str().swapped()]
            .into_iter()
            .any(|cells| self.fit(cells).is_possible() && self.read(cells).is_ok())
    }
}
