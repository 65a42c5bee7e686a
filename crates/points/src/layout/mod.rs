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

use zonetab_geodesy::GridPoint;
use zonetab_io::xlsx::{column_index, column_letters};
use zonetab_io::{Problem, Result};

pub use choice::ColumnChoice;
pub(crate) use evidence::Scorer;
pub(crate) use header::{has_length_unit, is_unit};
pub(crate) use search::{holds_points, table_score};

use crate::operation::Operation;
use crate::pair::Pair;
use crate::report::{counted, quoted};
use choice::Choice;
use evidence::PLAUSIBLE;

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

/// One of a table's first points.
pub(crate) struct SamplePoint<'a> {
    pub(crate) row: &'a Row<'a>,
    /// In metres or in degrees.
    pub(crate) given: Pair<f64>,
    pub(crate) grid: GridPoint,
}

impl SamplePoint<'_> {
    /// Empty where the row is short.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.row.cells.get(column).map_or("", AsRef::as_ref)
    }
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

    pub(crate) fn start(self) -> usize {
        self.at.north.min(self.at.east)
    }

    /// The column after the last.
    pub(crate) fn end(self) -> usize {
        self.at.north.max(self.at.east) + self.span
    }

    fn includes(self, column: usize) -> bool {
        self.at.both().into_iter().any(|start| (start..start + self.span).contains(&column))
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        other.at.both().into_iter().any(|column| self.includes(column))
    }

    /// The columns so many further to the right.
    pub(crate) fn shifted(self, by: isize) -> Option<Self> {
        Some(Self { at: self.at.map(|column| column.checked_add_signed(by)).transposed()?, ..self })
    }

    pub(crate) fn is_north_first(self) -> bool {
        self.at.north < self.at.east
    }

    pub(crate) fn with_north_first(self, north_first: bool) -> Self {
        let at = if self.is_north_first() == north_first { self.at } else { self.at.swapped() };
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
    /// False where it may as well be a title, whose words are no names of columns.
    pub(crate) is_sure: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Layout {
    pub(crate) delimiter: Delimiter,
    pub(crate) columns: Columns,
    /// The coordinates of the tables beside the first, which the user has named.
    pub(crate) further: Vec<Columns>,
    /// Whether the user has named the columns.
    pub(crate) is_chosen: bool,
    /// Whether the user or the header has said which is which.
    pub(crate) is_settled: bool,
    pub(crate) header: Option<Header>,
    /// The heading of each column, where that is known.
    names: Vec<String>,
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
            (Some(Choice::Columns(..)), _) => (found.columns, "as given by --columns"),
            (Some(&Choice::Order { north_first }), _) => (ordered(north_first), "as given by --columns"),
            _ if found.ordered && found.named => (found.columns, "by the header"),
            _ if found.ordered => (found.columns, "by their letters"),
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
        // Among spaces, a header's words need not be as many as the columns.
        let lines_up = |row: &Row| delimiter != Delimiter::Spaces || row.cells.len() == usual_width;
        let headings = found.header.map(|(row, _)| row).filter(|row| lines_up(row));
        let header = found.header.map(|(row, at)| Header {
            line: row.line,
            cells: row.cells.iter().map(|cell| cell.to_string()).collect(),
            columns: Columns { at, span: 1 }.with_north_first(columns.is_north_first()),
            is_sure: found.named || lines_up(row),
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
            further: further_tables(choice, rows, delimiter, columns)?,
            is_chosen: matches!(choice, Some(Choice::Columns(..))),
            is_settled: choice.is_some() || found.ordered,
            names: headings.map(|header| column_names(header, rows, delimiter)).unwrap_or_default(),
            header,
            description: String::new(),
            warnings,
        };
        layout.description = format!(
            "{} in {}, {} in {}, {reason}",
            names.north,
            layout.place_of(|pair| pair.north),
            names.east,
            layout.place_of(|pair| pair.east)
        );
        for Columns { at, .. } in layout.further.clone() {
            layout.description +=
                &format!(", and in {} and {}", layout.place(at.north), layout.place(at.east));
        }
        let titles = found.first - usize::from(layout.header.is_some());
        if titles > 0 {
            layout.description += &format!("; {} copied", counted(titles, "title line"));
        }
        Ok(layout)
    }

    /// The coordinates of every table.
    pub(crate) fn tables(&self) -> impl Iterator<Item = Columns> {
        [self.columns].into_iter().chain(self.further.iter().copied())
    }

    pub(crate) fn holds_coordinate(&self, column: usize) -> bool {
        self.tables().any(|columns| columns.includes(column))
    }

    /// A column's heading; empty if it has none.
    pub(crate) fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// The column that a user means by a number from 1, a heading or a spreadsheet's letters.
    pub(crate) fn column_called(&self, name: &str) -> Option<usize> {
        let by_number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let by_name = || self.names.iter().position(|own| own.to_lowercase() == name.to_lowercase());
        let by_letters = || column_index(name).filter(|_| self.delimiter == Delimiter::Sheet);
        by_number.or_else(by_name).or_else(by_letters).filter(|&column| column < self.full_width)
    }

    /// The points among `rows`, from which the layout was found.
    pub(crate) fn sample_points<'a>(&self, rows: &'a [Row], scorer: Scorer) -> Vec<SamplePoint<'a>> {
        let point = |row: &'a Row| {
            let given = scorer.point(&row.cells, self.columns)?;
            Some(SamplePoint { row, given, grid: scorer.on_grid(given)? })
        };
        rows.iter().filter(|row| row.line >= self.first_line).filter_map(point).collect()
    }

    /// "column 2", or "column B".
    pub(crate) fn place(&self, column: usize) -> String {
        match self.delimiter {
            Delimiter::Sheet => format!("column {}", column_letters(column)),
            _ => format!("column {}", column + 1),
        }
    }

    /// "column 2 (`X`)", for one of the coordinates.
    fn place_of(&self, pick: impl Fn(Pair<usize>) -> usize) -> String {
        let column = pick(self.columns.at);
        let place = match self.columns.span {
            1 => self.place(column),
            span => format!("columns {}–{}", column + 1, column + span),
        };
        match self.header.as_ref().and_then(|header| header.cells.get(pick(header.columns.at))) {
            Some(name) => format!("{place} ({})", quoted(name)),
            None => place,
        }
    }
}

/// The columns that the user has named after the `first` two.
fn further_tables(
    choice: Option<&Choice>,
    rows: &[Row],
    delimiter: Delimiter,
    first: Columns,
) -> Result<Vec<Columns>> {
    let Some(Choice::Columns(_, further)) = choice else { return Ok(Vec::new()) };
    let mut tables: Vec<Columns> = Vec::new();
    for names in further {
        let columns = Columns { at: choice::locate(names, rows, delimiter == Delimiter::Sheet)?.0, span: 1 };
        if tables.iter().chain([&first]).any(|earlier| earlier.overlaps(columns)) {
            return Err(Problem::new("--columns names a column twice")
                .help("give each column once, by its number from 1"));
        }
        tables.push(columns);
    }
    Ok(tables)
}

/// The cells of `header`. In a table with two rows of headings, an empty one has its name above it.
fn column_names(header: &Row, rows: &[Row], delimiter: Delimiter) -> Vec<String> {
    let is_heading = |row: &&Row| row.cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
    let above = rows
        .iter()
        .find(|row| row.line + 1 == header.line)
        .filter(is_heading)
        .filter(|_| delimiter != Delimiter::Spaces);
    let width = above.map_or(0, |row| row.cells.len()).max(header.cells.len());
    let name = |column| {
        [Some(header), above]
            .into_iter()
            .flatten()
            .filter_map(|row| row.cells.get(column))
            .find(|cell: &&Cow<str>| !cell.is_empty())
    };
    (0..width).map(|column| name(column).map(|cell| cell.to_string()).unwrap_or_default()).collect()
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
