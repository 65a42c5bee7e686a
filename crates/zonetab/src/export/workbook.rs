//! `tables.xlsx`: a sheet for each table, and one that names the edition.

use std::collections::HashMap;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};
use zonetab_io::rows::Rows;
use zonetab_publish::{Words, describe};
use zonetab_tables::{Fixed, Listing, Volume};

/// The name of the sheet that is no table.
pub(crate) const ABOUT_SHEET: &str = "edition";

/// LibreOffice shows no digit past this decimal place, except in scientific notation.
const MOST_DECIMALS_SHOWN: u8 = 20;
/// A column's width, in characters: at least the first, and the second more than its first cell.
const NARROWEST: usize = 14;
const SPARE_WIDTH: usize = 5;
/// The clock would make every workbook differ, so an edition without a date has this one.
const UNDATED: [u16; 3] = [1980, 1, 1];
const EARLIEST_YEAR: u16 = 1900;

/// Returns the workbook's bytes. No cell has more than 15 significant digits, so each is stored as a
/// number and shown with all of its digits. Text is written as text, never as a formula.
pub(super) fn write(volume: &Volume, words: &Words) -> Result<Vec<u8>, XlsxError> {
    let edition = volume.edition();
    let mut workbook = Workbook::new();
    let [year, month, day] = edition.book().date().unwrap_or(UNDATED);
    let created = ExcelDateTime::from_ymd(year.max(EARLIEST_YEAR), month as u8, day as u8)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
    for listing in volume.listings() {
        write_table(workbook.add_worksheet(), listing)?;
    }
    let (book, language) = (edition.book(), edition.language());
    let title = book.title(language).map_or_else(|| describe::title(words, edition), str::to_owned);
    let about = [
        ("name", edition.name()),
        ("title", &title),
        ("publisher", book.publisher(language).unwrap_or("")),
        ("grid", &describe::grid(words, edition)),
    ];
    let sheet = workbook.add_worksheet().set_name(ABOUT_SHEET)?;
    for (row, (key, value)) in (0..).zip(about) {
        sheet.write_string(row, 0, key)?.write_string(row, 1, value)?;
    }
    workbook.save_to_buffer()
}

fn write_table(sheet: &mut Worksheet, listing: Listing) -> Result<(), XlsxError> {
    sheet.set_name(listing.name)?.write_row(0, 0, listing.header.iter().copied())?.set_freeze_panes(1, 0)?;
    let mut formats = HashMap::new();
    for (row, cells) in (1..).zip(listing.rows) {
        for (column, cell) in (0..).zip(cells).filter(|(_, cell)| !cell.is_empty()) {
            if let Some((exact, number)) = Fixed::parse(&cell).zip(cell.parse::<f64>().ok()) {
                let format = formats.entry(Notation::of(exact)).or_insert_with_key(Notation::format);
                sheet.write_number_with_format(row, column, number, format)?;
            } else {
                sheet.write_string(row, column, &cell)?;
            }
            if row == 1 {
                sheet.set_column_width(column, (cell.len() + SPARE_WIDTH).max(NARROWEST) as f64)?;
            }
        }
    }
    Ok(())
}

/// How a spreadsheet is to show a number, so that it has just the printed digits.
#[derive(PartialEq, Eq, Hash)]
struct Notation {
    decimals: usize,
    scientific: bool,
}

impl Notation {
    fn of(number: Fixed) -> Self {
        if number.decimals() <= MOST_DECIMALS_SHOWN {
            return Self { decimals: number.decimals().into(), scientific: false };
        }
        let digits_after_the_first = number.units().unsigned_abs().checked_ilog10().unwrap_or(0);
        Self { decimals: digits_after_the_first as usize, scientific: true }
    }

    fn format(&self) -> Format {
        let exponent = if self.scientific { "E+00" } else { "" };
        Format::new().set_num_format(format!("{:.*}{exponent}", self.decimals, 0.0))
    }
}

/// The name that the workbook `bytes` gives for its edition.
pub(crate) fn workbook_name(bytes: &[u8]) -> Option<String> {
    let about = Rows::from_workbook(bytes).ok()?.into_iter().find(|sheet| sheet.name == ABOUT_SHEET)?;
    about.rows.plain_text().lines().find_map(|line| line.strip_prefix("name\t")).map(str::to_owned)
}
