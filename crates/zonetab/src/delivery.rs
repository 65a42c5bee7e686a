//! The tables that are to be checked, from CSV files, a workbook or `tables.json`.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::{Map, Value};
use zonetab_check::Unchecked;
use zonetab_check::files::{CRITICAL_COLUMNS, Comparison, Extent, File, columns_named};
use zonetab_engine::Engine;
use zonetab_io::encoding::Decoder;
use zonetab_io::rows::{NamedRows, Record, Rows};
use zonetab_io::xlsx::Hidden;
use zonetab_io::{Problem, Result, sha256, text, xlsx};
use zonetab_publish::Subject;
use zonetab_tables::{Calculator, Edition, Table, Volume};

use crate::export::ABOUT_SHEET;

/// Reads a file that is to hold tables of `edition`.
pub(crate) fn read_table_file(path: &Path, edition: &Edition) -> Result<Vec<u8>> {
    // Generous for UTF-16 with quotes, yet a wrong file is refused before it is read.
    text::read_bytes(path, 20 + edition.rows().count() as u64 / 1000)
}

/// Names the file at `path`, which has these `bytes`, for a report.
pub(crate) fn subject(path: &Path, bytes: &[u8]) -> Subject {
    Subject { file: file_name(path), sha256: sha256(bytes) }
}

/// One of an edition's tables, as it was given.
struct GivenTable {
    /// The stem of the table's usual name.
    stem: &'static str,
    /// The file, with the sheet in brackets if there is one.
    place: PathBuf,
    rows: Rows,
    hidden: Hidden,
}

/// The tables that were given, and the files that held them.
#[derive(Default)]
pub(crate) struct Delivery {
    tables: Vec<GivenTable>,
    pub(crate) subjects: Vec<Subject>,
    /// Sheets that are none of the tables.
    pub(crate) unchecked: Vec<Unchecked>,
}

/// Refuses a file that is named for another table with the main one's header, which could not be told from it.
fn refuse_twin(path: &Path, volume: &Volume) -> Result<()> {
    let main = volume.constants();
    let has_main_header = |table: &&Table| {
        table.columns().iter().zip(main.columns()).all(|(own, other)| own.key() == other.key())
    };
    let is_named = |table: &&Table| file_name(path).eq_ignore_ascii_case(&format!("{}.csv", table.name()));
    match volume.tables()[1..].iter().filter(has_main_header).find(is_named) {
        None => Ok(()),
        Some(table) => Err(Problem::new("by its name, this is not the main table")
            .in_file(path)
            .help(format!("give {}.csv; a {}.csv beside it is read with it", main.name(), table.name()))),
    }
}

impl Delivery {
    /// Reads the tables of `volume` in the `bytes` of `main`, and any others that lie beside it as CSV files.
    pub(crate) fn with_companions(
        main: &Path,
        bytes: &[u8],
        volume: &Volume,
        decoder: &Decoder,
    ) -> Result<Self> {
        refuse_twin(main, volume)?;
        let mut delivery = Self::default();
        delivery.add(main, bytes, volume.constants().name(), volume, decoder)?;
        for stem in volume.edition().data_files() {
            let path = main.with_file_name(format!("{stem}.csv"));
            if delivery.table(stem).is_none() && path.is_file() && path != main {
                delivery.add(&path, &read_table_file(&path, volume.edition())?, stem, volume, decoder)?;
            }
        }
        Ok(delivery)
    }

    /// Adds a file: as the table called `stem` or, if it has sheets, as whichever tables they are.
    pub(crate) fn add(
        &mut self,
        path: &Path,
        bytes: &[u8],
        stem: &'static str,
        volume: &Volume,
        decoder: &Decoder,
    ) -> Result<()> {
        self.subjects.push(subject(path, bytes));
        let mut read = || {
            if xlsx::is_workbook(bytes) {
                let mut sheets = Rows::from_workbook_as_displayed(bytes)?;
                sheets.retain(|sheet| sheet.name != ABOUT_SHEET);
                return self.add_sheets(path, sheets, volume);
            }
            let text = decoder.decode(path, bytes)?;
            let after_brace = text.trim_start().strip_prefix('{');
            if after_brace.is_some_and(|rest| rest.trim_start().starts_with('"')) {
                return self.add_sheets(path, json_tables(&text)?, volume);
            }
            self.tables.push(GivenTable {
                stem,
                place: path.to_owned(),
                rows: Rows::from_text(text),
                hidden: Hidden::default(),
            });
            Ok(())
        };
        read().map_err(|problem| problem.in_file(path))
    }

    /// Adds each sheet as the table that it is named for, or else as the one whose headings it has.
    fn add_sheets(&mut self, path: &Path, mut sheets: Vec<NamedRows>, volume: &Volume) -> Result<()> {
        let mut take = |stem: &'static str, sheet: NamedRows| {
            let name = sheet.name.replace(['/', '\\'], " ");
            let place = path.with_file_name(format!("{} [{name}]", file_name(path)));
            self.tables.push(GivenTable { stem, place, rows: sheet.rows, hidden: sheet.hidden });
        };
        let mut unnamed = Vec::new();
        for stem in volume.edition().data_files() {
            match sheets.iter().position(|sheet| sheet.name.trim().eq_ignore_ascii_case(stem)) {
                Some(index) => take(stem, sheets.remove(index)),
                None => unnamed.push(stem),
            }
        }
        for stem in unnamed {
            let index = if stem == volume.constants().name() {
                Some(main_sheet(&sheets, volume)?)
            } else {
                sheets.iter().position(|sheet| has_all_headings(sheet, stem, volume))
            };
            index.into_iter().for_each(|index| take(stem, sheets.remove(index)));
        }
        self.unchecked.extend(
            sheets.into_iter().map(|sheet| Unchecked::Sheet { file: file_name(path), sheet: sheet.name }),
        );
        Ok(())
    }

    fn table(&self, stem: &str) -> Option<&GivenTable> {
        self.tables.iter().find(|table| table.stem == stem)
    }

    /// Compares every cell with `expected`. Also gives the volume as the files have it.
    pub(crate) fn compare(&self, expected: &Volume, extent: Extent) -> Result<(Comparison, Volume)> {
        let file = |stem: &str| {
            self.table(stem).map(|GivenTable { place, rows, hidden, .. }| File { path: place, rows, hidden })
        };
        Comparison::read(expected, file, extent, &|edition, places, columns| {
            Engine::new(edition).round(places, columns)
        })
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Finds the one sheet that names the most of the main table's columns.
fn main_sheet(sheets: &[NamedRows], volume: &Volume) -> Result<usize> {
    let table = volume.constants();
    let counts: Vec<usize> = sheets.iter().map(|sheet| columns_named(&sheet.rows, table)).collect();
    let most = counts.iter().copied().max().unwrap_or(0);
    let best: Vec<usize> = (0..sheets.len()).filter(|&index| most > 0 && counts[index] == most).collect();
    match best[..] {
        [index] => Ok(index),
        [] => {
            let names: Vec<&str> = table.columns().iter().map(|column| column.key()).collect();
            Err(Problem::new(format!("no sheet has a header with the columns {}", names.join(", ")))
                .help("put these names, or their symbols, above the table; and name the right edition"))
        }
        [one, other, ..] => Err(Problem::new(format!(
            "the sheets `{}` and `{}` could both be the main table",
            sheets[one].name, sheets[other].name
        ))
        .help(format!("put the whole table on one sheet, and call that `{}`", table.name()))),
    }
}

/// Whether `sheet` has every column of the table called `stem`, and is no copy of the main table.
fn has_all_headings(sheet: &NamedRows, stem: &str, volume: &Volume) -> bool {
    match volume.tables().iter().find(|table| table.name() == stem) {
        Some(table) => {
            let all = table.columns().len();
            columns_named(&sheet.rows, table) == all && columns_named(&sheet.rows, volume.constants()) <= all
        }
        None => sheet.rows.find_header(&CRITICAL_COLUMNS).is_some(),
    }
}

/// Reads the tables of a `tables.json`. Their rows are numbered as the lines of their CSV files.
fn json_tables(text: &str) -> Result<Vec<NamedRows>> {
    #[derive(Deserialize)]
    struct File {
        format: u32,
        tables: Map<String, Value>,
    }
    #[derive(Deserialize)]
    struct Table {
        columns: Vec<Value>,
        rows: Vec<Vec<Value>>,
    }
    let foreign = |error| {
        Problem::new(format!("this JSON is not laid out as zonetab's tables.json is: {error}"))
            .help("give it `format` and `tables`, each with `columns` and `rows`; or save the table as CSV")
    };
    let file: File = serde_json::from_str(text).map_err(foreign)?;
    if file.format != 1 {
        return Err(Problem::new(format!("format {} is not one that this zonetab reads", file.format))
            .help("use a newer zonetab"));
    }
    let text = |cell: &Value| match cell {
        Value::Null => String::new(),
        Value::String(text) => text.replace(['\r', '\n'], " "),
        other => other.to_string(),
    };
    let read = |(name, table)| {
        let Table { columns, rows } = serde_json::from_value(table).map_err(foreign)?;
        let records = (1..).zip([&columns].into_iter().chain(&rows));
        let records = records.map(|(line, cells)| Record::new(line, cells.iter().map(text)));
        Ok(NamedRows { name, rows: Rows::from_records(records), hidden: Hidden::default() })
    };
    file.tables.into_iter().map(read).collect()
}
