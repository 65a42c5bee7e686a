//! A table as it was delivered: its own headings, order of columns and units, read as the edition's.

use zonetab_geodesy::Angle;
use zonetab_io::rows::{Body, HEADER_SEARCH, Record, Rows};
use zonetab_io::{Problem, Result};
use zonetab_tables::{Column, Fixed, Table};

use super::heading::{Heading, TableHeader, headings};
use super::{Extent, number};

/// The units are judged from about this many lines.
const LINES_SAMPLED: usize = 200;

/// The rows of a file, and how to find each of a table's columns in them.
pub(super) struct Delivered<'a> {
    body: Body,
    columns: &'a [Column],
    /// For each of the columns that the file has, its index there and its heading.
    headings: Vec<Option<(usize, Heading)>>,
}

impl<'a> Delivered<'a> {
    /// Reads `rows` as a copy of `table`.
    pub(super) fn read(rows: &Rows, table: &'a Table, extent: Extent) -> Result<Self> {
        let columns = table.columns();
        let Some(header) = rows.find_header(&TableHeader(table)) else {
            let names: Vec<&str> = columns.iter().map(Column::key).collect();
            return Err(Problem::new(format!("no header with the columns {}", names.join(", "))).help(format!(
                "put these names, or symbols such as {}, on one of the first {HEADER_SEARCH} lines; and name the right edition",
                columns[0].symbol()
            )));
        };
        let mut body = rows.below(header)?;
        let mut headings = headings(&mut body, columns)?;
        let lacking = columns.iter().zip(&headings).filter(|(_, heading)| heading.is_none());
        let lacking: Vec<String> = lacking.map(|(column, _)| format!("`{}`", column.key())).collect();
        if extent == Extent::Whole && !lacking.is_empty() {
            return Err(Problem::new(format!("the header has no column {}", lacking.join(", ")))
                .help("restore what it lacks; `zonetab check --partial` checks the columns that it has"));
        }
        if extent == Extent::Partial {
            // A form may be handed in with some of its columns not yet filled.
            for heading in &mut headings[table.key_count()..] {
                heading
                    .take_if(|(index, _)| body.records().iter().all(|record| record.cell(*index).is_empty()));
            }
        }
        let mut delivered = Self { body, columns, headings };

        let has_no_power =
            |heading: &Heading| heading.power.is_none() && columns[heading.column].exponent() > 0;
        let unstated = delivered.headings.iter().flatten().filter(|(_, heading)| has_no_power(heading));
        let unstated: Vec<usize> = unstated.map(|(_, heading)| heading.column).collect();
        if delivered.looks_like_the_page(table, &unstated) {
            for (_, heading) in
                delivered.headings.iter_mut().flatten().filter(|(_, heading)| has_no_power(heading))
            {
                heading.power = Some(columns[heading.column].exponent());
            }
        }
        Ok(delivered)
    }

    /// Whether most numbers of these columns are nearer in size to the page's than to the CSV file's.
    ///
    /// All these columns are judged together, so that one column in the wrong unit is found wrong.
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

    /// Returns the rows below the header.
    pub(super) fn records(&self) -> &[Record] {
        self.body.records()
    }

    /// Whether the file has this column of the table.
    pub(super) fn has(&self, column: usize) -> bool {
        self.headings[column].is_some()
    }

    /// Returns the index in the file of this column of the table.
    pub(super) fn place_of(&self, column: usize) -> Option<usize> {
        self.headings[column].map(|(index, _)| index)
    }

    /// Whether any column counts in a power of ten.
    pub(super) fn is_scaled(&self) -> bool {
        self.headings.iter().flatten().any(|(_, heading)| heading.power.is_some_and(|power| power > 0))
    }

    /// Returns a cell as it is written.
    pub(super) fn text<'r>(&self, record: &'r Record, column: usize) -> &'r str {
        self.headings[column].map_or("", |(index, _)| record.cell(index))
    }

    /// Returns a cell's value, in the unit of the CSV files.
    pub(super) fn value(&self, record: &Record, column: usize) -> Option<Fixed> {
        let ((_, heading), text) = (self.headings[column]?, self.text(record, column));
        let text = text.strip_suffix(self.columns[column].unit().symbol()).unwrap_or(text);
        let is_angle = text.contains(['°', ':']);
        let written = if is_angle { angle(text, &self.columns[column]) } else { number(&self.body, text) };
        Some(heading.value(written?))
    }

    /// Writes `value` as the file would have it in this column.
    pub(super) fn format(&self, value: Fixed, column: usize) -> String {
        let Some((_, heading)) = self.headings[column] else { return value.to_string() };
        let power = heading.power.unwrap_or(0);
        let value = value.round(value.decimals().max(power));
        let written = Fixed::new(value.units(), value.decimals() - power);
        if heading.negated { -written } else { written }.to_string()
    }

    /// Finds the row of `table` whose keys a line has.
    pub(super) fn row_of(&self, record: &Record, table: &Table) -> Option<usize> {
        let keys = (0..table.key_count()).map(|key| self.value(record, key));
        table.find(&keys.collect::<Option<Vec<_>>>()?)
    }
}

/// An angle as the page has it, such as `35°20′`, in the minutes or seconds that its column's name ends in.
fn angle(text: &str, column: &Column) -> Option<Fixed> {
    let per_degree = column.unit().per_degree()? as f64;
    // Far finer than any column, and far coarser than the noise of the float.
    const DECIMALS: u8 = 7;
    Some(Fixed::nearest(text.parse::<Angle>().ok()?.degrees() * per_degree, DECIMALS).trimmed())
}
