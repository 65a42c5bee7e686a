//! The data files: CSV always, and JSON or a workbook on request. None loses a digit.

use std::fmt::Write;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};
use serde_json::json;
use zonetab_io::{Problem, Result};
use zonetab_publish::{Words, describe};
use zonetab_tables::{Fixed, Volume};

/// A form of the data beside the CSV files.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `tables.json`.
    Json,
    /// `tables.xlsx`.
    Xlsx,
}

/// A file's name and content.
pub(crate) type DataFile = (String, Vec<u8>);

pub(crate) fn csv_files(volume: &Volume) -> Result<Vec<DataFile>> {
    let file = |listing: zonetab_tables::Listing| {
        let (name, mut bytes) = (format!("{}.csv", listing.name), Vec::new());
        listing.write_csv(&mut bytes).map_err(Problem::new)?;
        Ok((name, bytes))
    };
    volume.listings().into_iter().map(file).collect()
}

impl Format {
    pub(crate) fn file(self, volume: &Volume) -> Result<DataFile> {
        Ok(match self {
            Self::Json => ("tables.json".into(), as_json(volume).into_bytes()),
            Self::Xlsx => {
                let workbook = as_workbook(volume, &Words::english()?);
                (
                    "tables.xlsx".into(),
                    workbook.map_err(|error| Problem::new(format!("cannot make the workbook: {error}")))?,
                )
            }
        })
    }
}

/// Cells are strings, since a JSON reader would turn numbers into floats and drop trailing zeros.
fn as_json(volume: &Volume) -> String {
    let mut text = format!("{{\n\"format\": 1,\n\"edition\": {},\n\"tables\": {{", json!(volume.edition()));
    for (index, listing) in volume.listings().into_iter().enumerate() {
        let comma = |index| if index > 0 { "," } else { "" };
        let _ = write!(
            text,
            "{}\n\"{}\": {{\"columns\": {}, \"rows\": [",
            comma(index),
            listing.name,
            json!(listing.header)
        );
        for (index, row) in listing.rows.enumerate() {
            let _ = write!(text, "{}\n{}", comma(index), json!(row));
        }
        text += "\n]}";
    }
    text + "\n}\n}\n"
}

/// No cell has more than 15 significant digits, so each is a true number, shown with all of its
/// decimals. Text is written as text, never as a formula.
fn as_workbook(volume: &Volume, words: &Words) -> std::result::Result<Vec<u8>, XlsxError> {
    let edition = volume.edition();
    let mut workbook = Workbook::new();
    let [year, month, day] = edition.date().unwrap_or([1980, 1, 1]);
    let created = ExcelDateTime::from_ymd(year.max(1900), month as u8, day as u8)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
    // Spreadsheets show at most 30 decimals; no column has as many.
    let formats: Vec<_> = (0..=30)
        .map(|decimals| rust_xlsxwriter::Format::new().set_num_format(format!("{:.decimals$}", 0.0)))
        .collect();
    for listing in volume.listings() {
        let sheet = workbook.add_worksheet().set_name(listing.name)?;
        sheet.write_row(0, 0, listing.header.iter().copied())?.set_freeze_panes(1, 0)?;
        for (row, cells) in (1..).zip(listing.rows) {
            for (column, cell) in (0..).zip(cells).filter(|(_, cell)| !cell.is_empty()) {
                match Fixed::parse(&cell).zip(cell.parse::<f64>().ok()) {
                    Some((exact, number)) => sheet.write_number_with_format(
                        row,
                        column,
                        number,
                        &formats[usize::from(exact.decimals()).min(30)],
                    )?,
                    None => sheet.write_string(row, column, &cell)?,
                };
                if row == 1 {
                    sheet.set_column_width(column, (cell.len() + 5).max(14) as f64)?;
                }
            }
        }
    }
    let language = edition.language();
    let title = edition.title(language).map_or_else(|| describe::title(words, edition), str::to_owned);
    let about = [
        ("name", edition.name()),
        ("title", &title),
        ("publisher", edition.publisher(language).unwrap_or("")),
        ("grid", &describe::grid(words, edition)),
    ];
    let sheet = workbook.add_worksheet().set_name("edition")?;
    for (row, (key, value)) in (0..).zip(about) {
        sheet.write_string(row, 0, key)?.write_string(row, 1, value)?;
    }
    workbook.save_to_buffer()
}
