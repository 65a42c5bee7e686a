//! A volume's tables as the rows of data files.

use std::io::{self, Write};

use crate::table::{Critical, Entry, Table};

/// The content of one data file: a header, and rows of text with exactly the printed digits.
pub struct Listing<'a> {
    /// The file's name, without `.csv`.
    pub name: &'static str,
    /// The column names.
    pub header: Vec<&'static str>,
    /// The rows, made as they are asked for.
    pub rows: Box<dyn Iterator<Item = Vec<String>> + 'a>,
}

impl<'a> Listing<'a> {
    /// The columns of a file of critical tables.
    pub const CRITICAL_HEADER: [&'static str; 5] = ["block_km", "table", "branch", "argument", "value"];

    pub(super) fn of_table(table: &'a Table) -> Self {
        let row =
            move |row| (0..table.columns().len()).map(|column| table.cell(row, column).to_string()).collect();
        Self {
            name: table.name(),
            header: table.columns().iter().map(|column| column.key()).collect(),
            rows: Box::new((0..table.rows()).map(row)),
        }
    }

    /// Lists those of `tables` that belong in the file called `name`.
    pub(super) fn of_critical(name: &'static str, tables: &'a [Critical]) -> Self {
        let row = |table: &Critical, entry: &Entry| {
            vec![
                table.northings_km().0.to_string(),
                table.function().key().to_owned(),
                table.function().branch().to_owned(),
                entry.argument.to_string(),
                entry.value.map(|value| value.to_string()).unwrap_or_default(),
            ]
        };
        let in_file = tables.iter().filter(move |table| table.function().file() == name);
        let rows = in_file.flat_map(move |table| table.entries().iter().map(move |entry| row(table, entry)));
        Self { name, header: Self::CRITICAL_HEADER.to_vec(), rows: Box::new(rows) }
    }

    /// Writes the header and the rows as CSV.
    pub fn write_csv(self, out: impl Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(&self.header)?;
        for row in self.rows {
            writer.write_record(&row)?;
        }
        writer.flush()
    }
}
