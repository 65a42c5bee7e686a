//! Recognises the header of a list, and works out which layout and which tables it stands for.

use zonetab_check::files::Heading;
use zonetab_io::rows::{Body, Matcher, NamedColumns};
use zonetab_io::{Problem, Result};
use zonetab_tables::{Column, Table, Volume};

/// The columns of a list that are not columns of the volume's tables.
const OWN_COLUMNS: NamedColumns =
    NamedColumns::new(&["column", "value", "as_transcribed", "block_km", "table", "branch", "argument"]);

/// How a header may name the column of row keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum KeyHeading {
    /// Only by its name in the CSV files, such as `x0_km`. No printed page has that, so the file must be a
    /// list.
    CsvName,
    /// By its symbol too, such as `x₀`, as a printed page also does.
    Any,
}

/// Matches the headers that a list of this volume's numbers may have.
pub(super) struct ListHeaders<'a> {
    pub(super) volume: &'a Volume,
    pub(super) key: KeyHeading,
}

impl Matcher for ListHeaders<'_> {
    fn column(&self, heading: &str) -> Option<&'static str> {
        let mut columns = self.volume.tables().iter().flat_map(Table::columns);
        let is_named = |column: &&Column| NamedColumns::new(&[column.key()]).column(heading).is_some();
        let by_symbol = |table: &Table| {
            let column = Heading::read(heading, table.columns())?.column;
            (column > 0 || self.key == KeyHeading::Any).then(|| table.columns()[column].key())
        };
        (OWN_COLUMNS.column(heading))
            .or_else(|| columns.find(is_named).map(Column::key))
            .or_else(|| self.volume.tables().iter().find_map(by_symbol))
    }

    fn is_header(&self, columns: &[&str]) -> bool {
        Layout::of(self.volume, |name| columns.contains(&name)).is_some()
    }
}

/// What each line under a header holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// One cell, with the name of its column.
    Cell,
    /// One row of a table.
    Row,
    /// One entry of a critical table, as in `critical.csv`.
    Entry,
}

impl Layout {
    /// Returns the layout of a header that `has` certain columns, or `None` if they make no header.
    fn of(volume: &Volume, has: impl Fn(&str) -> bool) -> Option<Self> {
        let keyed = || volume.tables().iter().filter(|table| has(table.columns()[0].key()));
        if keyed().next().is_some() && has("column") {
            Some(Self::Cell)
        } else if !volume.critical().is_empty() && has("block_km") && has("table") {
            Some(Self::Entry)
        } else {
            keyed().any(|table| values(table).any(&has)).then_some(Self::Row)
        }
    }
}

/// Returns the names of the columns of `table` that are not keys.
fn values(table: &Table) -> impl Iterator<Item = &'static str> {
    table.columns()[table.key_count()..].iter().map(Column::key)
}

/// A header with the lines under it. A file may have several.
pub(super) struct Section {
    pub(super) layout: Layout,
    pub(super) body: Body,
    /// The indices of the tables that the header fits. There is at least one.
    pub(super) tables: Vec<usize>,
}

impl Section {
    /// Interprets a `body` whose header [`ListHeaders`] has matched. Fails if it lacks a column that it
    /// needs.
    pub(super) fn new(volume: &Volume, body: Body) -> Result<Self> {
        let has = |name: &str| body.column(name).is_some();
        let refuse =
            |message: String, help| Err(Problem::new(message).at_line(body.header().line()).help(help));
        let layout = Layout::of(volume, has).unwrap_or(Layout::Row);
        if layout == Layout::Entry {
            return Ok(Self { layout, body, tables: vec![0] });
        }
        if layout == Layout::Cell && !has("value") && !has("as_transcribed") {
            let message = "there is neither a `value` nor an `as_transcribed` column";
            return refuse(message.into(), "put the numbers under one of them");
        }
        let (mut tables, mut lacking) = (Vec::new(), None);
        for (index, table) in volume.tables().iter().enumerate() {
            if layout == Layout::Cell || values(table).any(has) {
                match table.columns()[..table.key_count()].iter().map(Column::key).find(|key| !has(key)) {
                    None => tables.push(index),
                    key => lacking = lacking.or(key),
                }
            }
        }
        if tables.is_empty() {
            let key = lacking.unwrap_or(volume.constants().columns()[0].key());
            return refuse(format!("the header has no column `{key}`"), "restore that column");
        }
        Ok(Self { layout, body, tables })
    }
}
