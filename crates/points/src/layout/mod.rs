//! Where the coordinates are in a table, decided once from its first rows.
//!
//! The user's word comes first, then the header's, then that of the values, then the convention of
//! the file's kind. What is left open is either refused or announced with a warning.

mod choice;
mod evidence;
mod header;
mod search;

use std::borrow::Cow;
use std::cmp::Ordering;

use zonetab_io::{Problem, Result};

pub use choice::ColumnChoice;
pub(crate) use choice::{column_index, column_letters};
pub(crate) use header::is_unit;
pub(crate) use search::{holds_points, table_score};

use crate::operation::Operation;
use crate::pair::Pair;
use crate::report::{counted, quoted};
use choice::Choice;
use evidence::{PLAUSIBLE, Scorer};

/// The layout is decided from this many points.
const SAMPLE_POINTS: usize = 1000;
/// A sample of this many rows leaves room for a title.
pub(crate) const SAMPLE_ROWS: usize = SAMPLE_POINTS + 200;

/// A line of CASS is `name,code,easting,northing,height`.
const CASS_WIDTH: usize = 5;
const CASS_COORDINATES: [usize; 2] = [2, 3];

/// The trimmed cells of one line, or of one row of a sheet.
#[derive(Debug, Clone)]
pub(crate) struct Row<'a> {
    pub(crate) line: usize,
    pub(crate) cells: Vec<Cow<'a, str>>,
}

/// What parts the cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Sheet,
    /// A decimal comma looks like one more cell.
    Commas,
    /// So does a space in a name or an angle.
    Spaces,
    OtherText,
}

/// The kind of file, where it has a convention of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Convention {
    None,
    /// Easting first, if the lines have the shape of CASS.
    Dat,
    /// Northing first.
    Boundary,
}

/// The first cell of each coordinate, and how many cells each fills.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Columns {
    pub(crate) at: Pair<usize>,
    pub(crate) span: usize,
}

impl Columns {
    /// The text of each coordinate; empty where the row is short.
    pub(crate) fn cells<'a>(self, cells: &'a [Cow<str>]) -> Pair<Cow<'a, str>> {
        self.at.map(|start| match cells.get(start..start + self.span) {
            Some([cell]) => Cow::Borrowed(cell.as_ref()),
            Some(parts) => parts.join(" ").into(),
            None => "".into(),
        })
    }

    fn with_north_first(self, north_first: bool) -> Self {
        let at = if (self.at.north < self.at.east) == north_first { self.at } else { self.at.swapped() };
        Self { at, ..self }
    }
}

/// The line that names the columns.
#[derive(Debug, Clone)]
pub(crate) struct Header {
    pub(crate) line: usize,
    pub(crate) cells: Vec<String>,
    /// Where it names the coordinates. Among spaces, that need not be where the values are.
    pub(crate) columns: Columns,
}

#[derive(Debug, Clone)]
pub(crate) struct Layout {
    pub(crate) delimiter: Delimiter,
    pub(crate) columns: Columns,
    pub(crate) header: Option<Header>,
    /// Everything before this line is title or header.
    pub(crate) first_line: usize,
    pub(crate) decimal_comma: bool,
    /// The most decimals among the first points.
    pub(crate) decimals: usize,
    /// How many cells most points have.
    pub(crate) usual_width: usize,
    /// The most cells that the header or a point has.
    pub(crate) full_width: usize,
    /// Which columns were taken for what, and why.
    pub(crate) description: String,
    pub(crate) warnings: Vec<String>,
}

impl Layout {
    /// Finds the layout of a table that starts with `rows`, none of which is blank.
    pub(crate) fn find(
        rows: &[Row],
        delimiter: Delimiter,
        convention: Convention,
        operation: &Operation,
        choice: Option<&ColumnChoice>,
    ) -> Result<Self> {
        let scorer = Scorer::new(operation, rows);
        let choice = choice.map(|choice| &choice.0);
        let found = search::search(rows, delimiter, scorer, choice)?;
        let points = &rows[found.first..rows.len().min(found.first + SAMPLE_POINTS)];
        let usual_width = usual_width(points);
        let cass = convention == Convention::Dat && delimiter == Delimiter::Commas && found.header.is_none();
        let cass = cass && found.columns.at.both() == CASS_COORDINATES && usual_width >= CASS_WIDTH;
        let names = operation.names();
        let mut warnings = Vec::from_iter(found.warning);

        let ordered = |north_first| found.columns.with_north_first(north_first);
        let (columns, reason) = match (choice, order_of_values(points, ordered(true), scorer)) {
            (Some(Choice::Columns(_)), _) => (found.columns, "as given by --columns"),
            (Some(&Choice::Order { north_first }), _) => (ordered(north_first), "as given by --columns"),
            _ if found.ordered => (found.columns, "by the header"),
            (_, Ordering::Greater) => (ordered(true), "by their values"),
            (_, Ordering::Less) => (ordered(false), "by their values"),
            _ if cass => (ordered(false), "by the CASS layout"),
            _ if convention == Convention::Boundary => (ordered(true), "by the land-boundary layout"),
            // The order is not what is wrong with these points.
            _ if points.iter().all(|row| scorer.score(row, found.columns) < PLAUSIBLE) => {
                (ordered(true), "by default")
            }
            _ => {
                warnings.push(format!(
                    "nothing shows which column is the {}, so the first is taken; \
                     confirm that with --columns ne, or reverse it with --columns en",
                    names.north
                ));
                (ordered(true), "by default")
            }
        };
        let header = found.header.map(|(row, at)| Header {
            line: row.line,
            cells: row.cells.iter().map(|cell| cell.to_string()).collect(),
            columns: Columns { at, span: 1 }.with_north_first(columns.at.north < columns.at.east),
        });
        if columns.span > 1 && delimiter != Delimiter::Spaces {
            return Err(Problem::new("each angle is spread over several columns")
                .at_line(points.first().map_or(1, |row| row.line))
                .help("join the parts of each angle in one cell, as in 35 20 00"));
        }

        let decimals = points
            .iter()
            .filter_map(|row| scorer.numbers(columns.cells(&row.cells).as_ref().map(AsRef::as_ref)));
        let widths =
            points.iter().map(|row| row.cells.len()).chain(header.iter().map(|header| header.cells.len()));
        let mut layout = Self {
            delimiter,
            columns,
            first_line: points.first().map_or(usize::MAX, |row| row.line),
            decimal_comma: scorer.decimal_comma,
            decimals: decimals.flat_map(Pair::both).map(|number| number.decimals).max().unwrap_or(0),
            usual_width,
            full_width: widths.max().unwrap_or(0),
            header,
            description: String::new(),
            warnings,
        };
        layout.description = format!(
            "{} in {}, {} in {}, {reason}",
            names.north,
            layout.place(|pair| pair.north),
            names.east,
            layout.place(|pair| pair.east)
        );
        let titles = found.first - usize::from(layout.header.is_some());
        if titles > 0 {
            layout.description += &format!("; {} copied", counted(titles, "title line"));
        }
        Ok(layout)
    }

    /// "column 2 (`X`)".
    fn place(&self, pick: impl Fn(Pair<usize>) -> usize) -> String {
        let column = pick(self.columns.at);
        let place = match (self.delimiter, self.columns.span) {
            (Delimiter::Sheet, _) => format!("column {}", column_letters(column)),
            (_, 1) => format!("column {}", column + 1),
            (_, span) => format!("columns {}–{}", column + 1, column + span),
        };
        match self.header.as_ref().and_then(|header| header.cells.get(pick(header.columns.at))) {
            Some(name) => format!("{place} ({})", quoted(name)),
            None => place,
        }
    }
}

/// Whether more points suit the system as `columns` has them, or the other way round.
fn order_of_values(points: &[Row], columns: Columns, scorer: Scorer) -> Ordering {
    let vote = |row: &Row| {
        let cells = columns.cells(&row.cells);
        let cells = cells.as_ref().map(AsRef::as_ref);
        scorer.likelihood(cells).cmp(&scorer.likelihood(cells.swapped())) as i32
    };
    points.iter().map(vote).sum::<i32>().cmp(&0)
}

/// The commonest number of cells; of two as common, the first to occur.
fn usual_width(rows: &[Row]) -> usize {
    let widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    let count = |width: &usize| widths.iter().filter(|&other| other == width).count();
    widths.iter().copied().rev().max_by_key(count).unwrap_or(0)
}
