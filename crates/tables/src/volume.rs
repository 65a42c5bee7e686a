//! All the tables of one edition, and their form as files.

use std::io::{self, Write};

use crate::{Column, ColumnId, Critical, Digits, Edition, Fixed, Table};

/// The numbers of one edition, as printed.
#[derive(Debug, Clone, PartialEq)]
pub struct Volume {
    pub(crate) edition: Edition,
    pub(crate) tables: Vec<Table>,
    pub(crate) critical: Vec<Critical>,
    pub(crate) digits: Digits,
}

impl Volume {
    /// The edition that it was compiled for.
    pub fn edition(&self) -> &Edition {
        &self.edition
    }

    /// The main table, `constants`.
    pub fn constants(&self) -> &Table {
        &self.tables[0]
    }

    /// Its tables, the main one first.
    pub fn tables(&self) -> &[Table] {
        &self.tables
    }

    /// A cell of the table that `column` belongs to.
    pub fn cell(&self, row: usize, column: ColumnId) -> Fixed {
        self.tables[column.table()].cell(row, column.index())
    }

    /// The description of `column`, with this edition's digits.
    pub fn column(&self, column: ColumnId) -> &Column {
        &self.tables[column.table()].columns()[column.index()]
    }

    /// Replaces a cell, as [`Table::set`] does.
    pub fn set(&mut self, row: usize, column: ColumnId, value: Fixed) {
        self.tables[column.table()].set(row, column.index(), value);
    }

    /// What its calculator proved of the digits that it was compiled with.
    pub fn digits(&self) -> &Digits {
        &self.digits
    }

    /// Its critical tables, block by block, then those of Table II.
    pub fn critical(&self) -> &[Critical] {
        &self.critical
    }

    /// Its tables, to be overwritten with cells that were read elsewhere.
    pub fn parts_mut(&mut self) -> (&mut [Table], &mut [Critical]) {
        (&mut self.tables, &mut self.critical)
    }

    /// The names of the listings that hold critical tables. A transfer volume always has
    /// `critical`, though with extra digits it is empty.
    pub fn critical_files(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.edition.data_files().into_iter().filter(|name| name.ends_with("critical"))
    }

    /// One listing for each data file.
    pub fn listings(&self) -> Vec<Listing<'_>> {
        let tables = self.tables.iter().map(|table| Listing {
            name: table.name(),
            header: table.columns().iter().map(|column| column.key()).collect(),
            rows: Box::new((0..table.rows()).map(move |row| {
                (0..table.columns().len()).map(|column| table.cell(row, column).to_string()).collect()
            })),
        });
        let critical = self.critical_files().map(|name| Listing {
            name,
            header: Listing::CRITICAL_HEADER.to_vec(),
            rows: Box::new(
                self.critical.iter().filter(move |table| table.function().file() == name).flat_map(|table| {
                    table.entries().iter().map(|entry| {
                        vec![
                            table.northings_km().0.to_string(),
                            table.function().key().to_owned(),
                            table.function().branch().to_owned(),
                            entry.argument.to_string(),
                            entry.value.map(|value| value.to_string()).unwrap_or_default(),
                        ]
                    })
                }),
            ),
        });
        tables.chain(critical).collect()
    }
}

/// The content of one data file: a header, and rows of text with exactly the printed digits.
#[non_exhaustive]
pub struct Listing<'a> {
    /// The stem of the file's name.
    pub name: &'static str,
    /// The column names.
    pub header: Vec<&'static str>,
    /// The rows, made as they are asked for.
    pub rows: Box<dyn Iterator<Item = Vec<String>> + 'a>,
}

impl Listing<'_> {
    /// The columns of a file of critical tables.
    pub const CRITICAL_HEADER: [&'static str; 5] = ["block_km", "table", "branch", "argument", "value"];

    /// Writes it as CSV.
    pub fn write_csv(self, out: impl Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(&self.header)?;
        for row in self.rows {
            writer.write_record(&row)?;
        }
        writer.flush()
    }
}
