//! The data files: CSV always, and JSON or a workbook on request. None loses a digit.

mod workbook;

use serde_json::json;
use zonetab_io::{Problem, Result};
use zonetab_publish::Words;
use zonetab_tables::{Listing, Volume};

pub(crate) use self::workbook::{ABOUT_SHEET, workbook_name};
use crate::names::{JSON, WORKBOOK};

/// A form in which the data can be written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// The CSV files, which are always written
    Csv,
    /// tables.json
    Json,
    /// tables.xlsx
    Xlsx,
}

/// A file that is yet to be written.
pub struct DataFile {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

/// Returns a CSV file for each of the volume's listings, in their order.
pub fn csv_files(volume: &Volume) -> Result<Vec<DataFile>> {
    let file = |listing: Listing| {
        let mut file = DataFile { name: format!("{}.csv", listing.name), bytes: Vec::new() };
        listing.write_csv(&mut file.bytes).map_err(Problem::new)?;
        Ok(file)
    };
    volume.listings().into_iter().map(file).collect()
}

/// Returns the files that `formats` ask for beside the CSV files.
pub(crate) fn other_files(volume: &Volume, formats: &[Format]) -> Result<Vec<DataFile>> {
    let mut files = Vec::new();
    if formats.contains(&Format::Json) {
        files.push(DataFile { name: JSON.into(), bytes: as_json(volume).into_bytes() });
    }
    if formats.contains(&Format::Xlsx) {
        let bytes = workbook::write(volume, &Words::english()?)
            .map_err(|error| Problem::new(format!("cannot make the workbook: {error}")))?;
        files.push(DataFile { name: WORKBOOK.into(), bytes });
    }
    Ok(files)
}

/// Returns `tables.json`, with a line for each row. Cells are strings, since a JSON reader would turn
/// numbers into floats and drop trailing zeros.
fn as_json(volume: &Volume) -> String {
    let separator = |index| if index == 0 { "\n" } else { ",\n" };
    let mut text = format!("{{\n\"format\": 1,\n\"edition\": {},\n\"tables\": {{", json!(volume.edition()));
    for (index, listing) in volume.listings().into_iter().enumerate() {
        text += separator(index);
        text += &format!("\"{}\": {{\"columns\": {}, \"rows\": [", listing.name, json!(listing.header));
        for (index, row) in listing.rows.enumerate() {
            text += separator(index);
            text += &json!(row).to_string();
        }
        text += "\n]}";
    }
    text + "\n}\n}\n"
}
