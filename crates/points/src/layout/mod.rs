//! Where the coordinates are in a table, decided once from its first rows.
//!
//! [`columns`] decides which two columns they are, and [`order`] which is which. Each takes the caller's
//! word first, then the header's, then that of the values. What those leave open is refused.

mod added;
mod columns;
mod evidence;
mod header;
mod order;

use std::borrow::Cow;

use zonetab_geodesy::GridPoint;
use zonetab_io::text::quoted;
use zonetab_io::xlsx::{column_index, column_letters};

pub(crate) use added::{ADDED_NAMES, Added};
pub(crate) use columns::holds_units;
pub(crate) use header::Label;
pub(crate) use order::Reason;

use crate::choice::comparable;
use crate::error::{Result, problem};
use crate::pair::Pair;
use crate::reader::Reader;
use crate::report::counted;
use crate::table::{Columns, Delimiter, Format, Row};
use columns::{Found, usual_width};
use evidence::{Likeness, leaders};

/// The layout is decided from this many points.
const SAMPLE_POINTS: usize = 1000;
/// A sample of this many rows leaves room for a title.
pub(crate) const SAMPLE_ROWS: usize = SAMPLE_POINTS + 200;

/// One of a table's first points.
pub(crate) struct SamplePoint<'a> {
    pub(crate) row: &'a Row<'a>,
    /// In the system's unit, or in degrees.
    pub(crate) given: Pair<f64>,
    pub(crate) grid: GridPoint,
}

/// The line that names the columns.
#[derive(Debug, Clone)]
pub(crate) struct Header {
    pub(crate) line: usize,
    pub(crate) cells: Vec<String>,
    pub(crate) labels: Vec<Label>,
    /// Which labels are those of the coordinates. Among spaces, they need not stand above the values.
    pub(crate) at: Pair<usize>,
    /// False where the line may as well be a title, whose words do not name columns.
    pub(crate) is_sure: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Layout {
    pub(crate) delimiter: Delimiter,
    pub(crate) format: Format,
    pub(crate) columns: Columns,
    pub(crate) reason: Reason,
    /// The coordinates of the tables beside the first, which the caller has named.
    pub(crate) further: Vec<Columns>,
    pub(crate) added: Added,
    pub(crate) header: Option<Header>,
    /// The heading of each column, where that is known.
    names: Vec<String>,
    /// How many lines of title stand above the header or the points.
    titles: usize,
    /// Everything before this line is title or header.
    pub(crate) first_line: usize,
    /// How many cells most points have.
    pub(crate) usual_width: usize,
    /// The most cells that the header or a point has.
    pub(crate) full_width: usize,
}

/// Returns the index of the best of several ways to split the same lines into cells.
pub(crate) fn best_split(splits: &[(Vec<Row>, Reader)]) -> usize {
    let look = |line: usize, (rows, reader): &(Vec<Row>, Reader)| {
        let is_comment = reader.delimiter.is_comment(&rows[line].cells);
        (if is_comment { Likeness::Nothing } else { reader.best_likeness(&rows[line]) }, ())
    };
    let lines = 0..splits[0].0.len();
    let looks =
        Vec::from_iter(lines.map(|line| Vec::from_iter(splits.iter().map(|split| look(line, split)))));
    let leaders =
        Some(leaders(&looks)).filter(|all| !all.is_empty()).unwrap_or_else(|| (0..splits.len()).collect());
    let has_header = |&&index: &&usize| splits[index].1.find_header(&splits[index].0).is_some();
    *leaders.iter().find(has_header).unwrap_or(&leaders[0])
}

/// Whether the rows of a sheet have a header that names coordinates, or a row that is surely a point.
pub(crate) fn holds_points(rows: &[Row], reader: Reader) -> bool {
    // Two sums of money are large numbers too.
    let is_latitude =
        |cell: &str| reader.value(cell).is_some_and(|value| reader.system().is_within_datum(value));
    let is_point = |row: &Row, columns: Columns| {
        reader.likeness(row, columns) >= Likeness::Whole
            && (reader.reads_angles()
                || columns.cells(&row.cells).both().iter().any(|cell| is_latitude(cell)))
    };
    let below = reader.find_header(rows).map_or(&[][..], |(index, _)| &rows[index + 1..]);
    rows.iter().any(|row| reader.candidates(row).any(|at| is_point(row, at)))
        || below.iter().any(|row| reader.best_likeness(row) > Likeness::Nothing)
}

impl Layout {
    /// Decides the layout of a table that starts with `rows`, none of which is blank.
    pub(crate) fn find(rows: &[Row], mut format: Format, reader: Reader) -> Result<Self> {
        let (delimiter, chosen) = (reader.delimiter, reader.job.chosen_columns());
        let mut found = match (format, chosen) {
            (Format::Sima, []) => Found::fixed(Columns::single(3, 4), rows, format),
            (Format::DroneList, []) => Found::fixed(Columns::single(1, 0), rows, format),
            _ => columns::decide(rows, reader)?,
        };
        let is_point = |row: &&Row| !format.excludes(&row.cells) && !delimiter.is_comment(&row.cells);
        let points = Vec::from_iter(rows[found.first..].iter().filter(is_point).take(SAMPLE_POINTS));
        let usual_width = usual_width(&points);
        if format == Format::Dat {
            let is_cass =
                delimiter == Delimiter::Commas && found.columns == Columns::single(2, 3) && usual_width >= 5;
            match is_cass && found.header.is_none() && chosen.is_empty() {
                true => found.columns = Columns::single(3, 2),
                false => format = Format::Table,
            }
        }
        if found.columns.span > 1 && delimiter != Delimiter::Spaces {
            let help = "join the parts of each angle in one cell, as in 35 20 00 or 35.5 S";
            return Err(problem("each angle is spread over several columns", help)
                .at_line(rows[found.first].line)
                .into());
        }

        let lines_up = |labels: &[Label]| delimiter != Delimiter::Spaces || labels.len() == usual_width;
        let mut header = found.header.map(|(index, at)| {
            let (row, labels) = (&rows[index], header::labels(&rows[index], delimiter));
            let cells = row.cells.iter().map(|cell| cell.to_string()).collect();
            Header { line: row.line, cells, is_sure: found.is_named || lines_up(&labels), labels, at }
        });
        let headings = header.as_ref().filter(|header| header.is_sure).map(Header::headings);
        let (columns, reason) = order::decide(&points, found.columns, headings, format, reader)?;
        if let Some(header) = header.as_mut().filter(|_| columns != found.columns) {
            header.at = header.at.swapped();
        }
        let aligned = header.as_ref().filter(|header| lines_up(&header.labels));
        let names = aligned.map(|header| column_names(header, rows, delimiter)).unwrap_or_default();
        let first_point = points.iter().find(|row| reader.point(&row.cells, columns).is_some());
        let widths =
            points.iter().map(|row| row.cells.len()).chain(header.iter().map(|header| header.labels.len()));
        Ok(Self {
            delimiter,
            format,
            columns,
            reason,
            further: columns::further(columns, rows, reader)?,
            added: first_point.map(|row| added::find(&names, row, columns)).unwrap_or_default(),
            titles: found.first - usize::from(header.is_some()),
            first_line: rows.get(found.first).map_or(usize::MAX, |row| row.line),
            usual_width,
            full_width: widths.max().unwrap_or(0),
            names,
            header,
        })
    }

    /// Returns the headings of the two coordinates, which are empty unless the header is sure.
    pub(crate) fn headings(&self) -> Pair<&str> {
        self.header.as_ref().filter(|header| header.is_sure).map_or(Pair::twice(""), Header::headings)
    }

    /// Returns the header, if it stands on `line`.
    pub(crate) fn header_at(&self, line: usize) -> Option<&Header> {
        self.header.as_ref().filter(|header| header.line == line)
    }

    pub(crate) fn has_usual_width(&self, cells: &[Cow<str>]) -> bool {
        self.delimiter == Delimiter::Sheet || cells.len() == self.usual_width
    }

    /// Returns the coordinates of every table.
    pub(crate) fn tables(&self) -> impl Iterator<Item = Columns> {
        [self.columns].into_iter().chain(self.further.iter().copied())
    }

    pub(crate) fn holds_coordinate(&self, column: usize) -> bool {
        self.tables().any(|columns| columns.includes(column))
    }

    /// Returns the columns that are neither coordinates nor our convergence and scale.
    pub(crate) fn other_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.full_width)
            .filter(|&at| !self.holds_coordinate(at) && !self.added.columns.contains(&Some(at)))
    }

    /// Returns a column's heading, which is empty if it has none.
    pub(crate) fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// Returns the column that a caller means by a number from 1, a heading or a spreadsheet's letters.
    pub(crate) fn column_called(&self, name: &str) -> Option<usize> {
        let by_number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let by_name = || self.names.iter().position(|own| comparable(own) == comparable(name));
        let by_letters = || column_index(name).filter(|_| self.delimiter == Delimiter::Sheet);
        by_number.or_else(by_name).or_else(by_letters).filter(|&column| column < self.full_width)
    }

    /// Returns the points among the `rows` from which the layout was found.
    pub(crate) fn sample_points<'a>(&self, rows: &'a [Row], reader: Reader) -> Vec<SamplePoint<'a>> {
        let point = |row: &'a Row| {
            let given =
                reader.point(&row.cells, self.columns).filter(|_| !self.format.excludes(&row.cells))?;
            Some(SamplePoint { row, given, grid: reader.on_grid(given)? })
        };
        rows.iter().filter(|row| row.line >= self.first_line).filter_map(point).collect()
    }

    /// Returns "column 2", or "column B".
    pub(crate) fn place(&self, column: usize) -> String {
        match self.delimiter {
            Delimiter::Sheet => format!("column {}", column_letters(column)),
            _ => format!("column {}", column + 1),
        }
    }

    /// Says which columns were taken for the coordinates called `names`, and why.
    pub(crate) fn describe(&self, names: Pair<&str>) -> String {
        let Pair { north, east } =
            names.zip(self.columns.at).zip(self.headings()).map(|((name, column), heading)| {
                let heading =
                    if heading.is_empty() { String::new() } else { format!(" ({})", quoted(heading)) };
                match self.columns.span {
                    1 => format!("{name} in {}{heading}", self.place(column)),
                    span => format!("{name} in columns {}–{}{heading}", column + 1, column + span),
                }
            });
        let mut description = format!("{north}, {east}, {}", self.reason);
        for Columns { at, .. } in &self.further {
            description += &format!(", and in {} and {}", self.place(at.north), self.place(at.east));
        }
        for (name, column) in ADDED_NAMES.into_iter().zip(self.added.columns) {
            description
                .extend(column.map(|column| format!("; {name} in {} computed again", self.place(column))));
        }
        if self.titles > 0 && matches!(self.format, Format::Table | Format::Dat) {
            description += &format!("; {} copied", counted(self.titles, "title line"));
        }
        description
    }
}

impl Header {
    /// Returns the headings of the two coordinates.
    fn headings(&self) -> Pair<&str> {
        self.at.map(|at| self.labels.get(at).map_or("", |label| &label.text))
    }
}

/// Returns the heading of each column. In a header of two rows, an empty heading has its name above it.
fn column_names(header: &Header, rows: &[Row], delimiter: Delimiter) -> Vec<String> {
    let is_heading = |row: &&Row| row.cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
    let above = rows
        .iter()
        .find(|row| row.line + 1 == header.line && delimiter != Delimiter::Spaces)
        .filter(is_heading);
    let name = |column: usize| match header.labels.get(column).filter(|label| !label.text.is_empty()) {
        Some(label) => label.text.clone(),
        None => above.map_or("", |row| row.cell(column)).to_owned(),
    };
    (0..above.map_or(0, |row| row.cells.len()).max(header.labels.len())).map(name).collect()
}
