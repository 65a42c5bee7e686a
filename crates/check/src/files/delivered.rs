//! A table as it was delivered: its own heads, order of columns and units, read as the edition's.

use zonetab_geodesy::Angle;
use zonetab_io::{Grid, Problem, Record, Result};
use zonetab_tables::{Column, Fixed, Role, Table};

use super::header::Header;
use super::{Extent, excerpt, number};

/// The units are judged from about this many lines.
const LINES_SAMPLED: usize = 200;

/// Where a column stands in the file, and how its figures count.
#[derive(Clone, Copy)]
struct Place {
    index: usize,
    /// In units of 10 to minus this power.
    power: u8,
    negated: bool,
}

/// The lines of a file, and how to find each of a table's columns in them.
pub(super) struct Delivered<'a> {
    grid: Grid,
    columns: &'a [Column],
    /// One for each of the columns, unless the file lacks it.
    places: Vec<Option<Place>>,
}

impl<'a> Delivered<'a> {
    /// Reads `text` as a copy of `table`.
    pub(super) fn read(text: &str, table: &'a Table, extent: Extent) -> Result<Self> {
        let columns = table.columns();
        let Some(header) = Header::find(text, columns) else {
            let names: Vec<&str> = columns.iter().map(Column::key).collect();
            return Err(Problem::new(format!("no header with the columns {}", names.join(", "))).help(format!(
                "put these names, or symbols such as {}, on one of the first 50 lines; and name the right edition",
                columns[0].symbol()
            )));
        };
        if let Some((head, column)) = header.unsuited() {
            let remedy = match columns[column].unit() {
                "" => "it has no unit, so give at most a power of ten".to_owned(),
                unit => format!("give `{unit}`, after a power of ten if need be"),
            };
            let (head, key) = (excerpt(head), columns[column].key());
            return Err(Problem::new(format!(
                "the head `{head}` gives a unit that does not suit the column `{key}`"
            ))
            .help(remedy));
        }
        let lacking: Vec<String> = (0..columns.len())
            .filter(|&column| header.head(column).is_none())
            .map(|column| format!("`{}`", columns[column].key()))
            .collect();
        if extent == Extent::Whole && !lacking.is_empty() {
            return Err(Problem::new(format!("the header has no column {}", lacking.join(", ")))
                .help("restore what it lacks; `zonetab check --partial` checks the columns that it has"));
        }
        let grid = header.grid(text, columns)?;
        let place = |column: usize| {
            let head = header.head(column)?;
            let index = grid.column(columns[column].key())?;
            // A form may be handed in with some of its columns not yet filled.
            let is_blank = || grid.records().iter().all(|record| record.cell(index).is_empty());
            if extent == Extent::Partial && column >= table.key_count() && is_blank() {
                return None;
            }
            Some(Place { index, power: head.power.unwrap_or(0), negated: head.negated })
        };
        let places = (0..columns.len()).map(place).collect();
        let mut delivered = Self { grid, columns, places };

        let unstated =
            header.heads().filter(|head| head.power.is_none() && columns[head.column].exponent() > 0);
        let unstated: Vec<usize> = unstated.map(|head| head.column).collect();
        if delivered.looks_like_the_page(table, &unstated) {
            for column in unstated {
                if let Some(place) = &mut delivered.places[column] {
                    place.power = columns[column].exponent();
                }
            }
        }
        Ok(delivered)
    }

    /// Whether most figures of these columns are nearer in size to the page's than to the CSV file's.
    ///
    /// It is decided for all of them at once, so that one column in the wrong unit is found wrong.
    fn looks_like_the_page(&self, table: &Table, columns: &[usize]) -> bool {
        let lines = self.records().iter().step_by(self.records().len().div_ceil(LINES_SAMPLED).max(1));
        let mut majority = 0;
        for (record, row) in lines.filter_map(|record| Some((record, self.row_of(record, table)?))) {
            for &column in columns {
                let ratio = self.value(record, column).unwrap_or_default().to_f64()
                    / table.cell(row, column).to_f64();
                // A zero is the same in any unit.
                if ratio.is_normal() {
                    let half_way = f64::from(self.columns[column].exponent()) / 2.0;
                    majority += if libm::log10(ratio.abs()) > half_way { 1 } else { -1 };
                }
            }
        }
        majority > 0
    }

    /// The lines below the header.
    pub(super) fn records(&self) -> &[Record] {
        self.grid.records()
    }

    /// Whether the file has this column of the table.
    pub(super) fn has(&self, column: usize) -> bool {
        self.places[column].is_some()
    }

    /// Whether any column counts in a power of ten.
    pub(super) fn is_scaled(&self) -> bool {
        self.places.iter().flatten().any(|place| place.power > 0)
    }

    /// A cell as it is written.
    pub(super) fn text<'r>(&self, record: &'r Record, column: usize) -> &'r str {
        self.places[column].map_or("", |place| record.cell(place.index))
    }

    /// A cell's value, in the unit of the CSV files.
    pub(super) fn value(&self, record: &Record, column: usize) -> Option<Fixed> {
        let (place, text) = (self.places[column]?, self.text(record, column));
        let text = text.strip_suffix(self.columns[column].unit()).unwrap_or(text);
        let figure =
            if text.contains('°') { angle(text, &self.columns[column]) } else { number(&self.grid, text) }?;
        let value = Fixed::new(figure.units(), figure.decimals() + place.power);
        Some(if place.negated { -value } else { value })
    }

    /// How the file would write `value` in this column.
    pub(super) fn spell(&self, value: Fixed, column: usize) -> String {
        let Some(place) = self.places[column] else { return value.to_string() };
        let value = value.round(value.decimals().max(place.power));
        let figure = Fixed::new(value.units(), value.decimals() - place.power);
        if place.negated { -figure } else { figure }.to_string()
    }

    /// The row of `table` whose keys a line has.
    pub(super) fn row_of(&self, record: &Record, table: &Table) -> Option<usize> {
        let keys = (0..table.key_count()).map(|key| self.value(record, key));
        table.find(&keys.collect::<Option<Vec<_>>>()?)
    }
}

/// An angle as the page has it, such as `35°20′`, in the minutes or seconds that its column's name ends in.
fn angle(text: &str, column: &Column) -> Option<Fixed> {
    let per_degree = match column.key().rsplit('_').next()? {
        "min" if column.role() == Role::Key => 60.0,
        "s" => 3600.0,
        _ => return None,
    };
    // Far finer than any column, and far coarser than the noise of the float.
    const DECIMALS: u8 = 7;
    Some(Fixed::nearest(text.parse::<Angle>().ok()?.degrees() * per_degree, DECIMALS).trimmed())
}
