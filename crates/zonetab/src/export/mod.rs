//! The data files: CSV always, and JSON or a workbook on request. None loses a digit.

mod workbook;

use serde_json::json;
use zonetab_io::{Problem, Result};
use zonetab_publish::Words;
use zonetab_tables::{Listing, Volume};

pub(crate) use self::workbook::{ABOUT_SHEET, workbook_labels, workbook_name};
use crate::names::{JSON, WORKBOOK};

/// A form of the data beside the CSV files.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// `tables.json`.
    Json,
    /// `tables.xlsx`.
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

impl Format {
    pub(crate) fn file(self, volume: &Volume) -> Result<DataFile> {
        let (name, bytes) = match self {
            Self::Json => (JSON, as_json(volume).into_bytes()),
            Self::Xlsx => {
                let workbook = workbook::write(volume, &Words::english()?);
                (
                    WORKBOOK,
                    workbook.map_err(|error| Problem::new(format!("cannot make the workbook: {error}")))?,
                )
            }
        };
        Ok(DataFile { name: name.to_owned(), bytes })
    }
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
