//! The text that a spreadsheet shows for a cell.

use std::borrow::Cow;

use super::sheet::{Cell, Storage};
use super::styles::{Styles, Unit};
use super::xml::Walker;
use crate::Result;

/// A spreadsheet stores 17 digits, but shows and lets people type only this many.
const SHOWN_DIGITS: usize = 15;
/// The 15 digits of an angle typed as a time hold this many decimals of a second.
const SECOND_DECIMALS: usize = 8;
/// The number of the last day that a spreadsheet can show, in the year 9999.
const LAST_DAY: f64 = 2_958_465.0;

/// The shared strings and the styles of a workbook.
pub struct Values {
    /// All the strings, end to end: a `String` for each could take many times their XML.
    strings: String,
    /// Where each starts, and then where the last ends.
    bounds: Vec<u32>,
    /// The styles, which say how numbers are shown.
    pub styles: Styles,
}

impl Values {
    pub(super) fn read(strings_xml: Option<String>, styles_xml: Option<String>) -> Result<Self> {
        let (mut strings, mut bounds) = (String::new(), vec![0]);
        if let Some(xml) = strings_xml {
            let (mut walker, root) = Walker::open(&xml)?;
            while let Some(string) = walker.child_called(&root, "si")? {
                strings += walker.rich_text(&string)?.trim();
                bounds.push(strings.len() as u32);
            }
        }
        Ok(Self { strings, bounds, styles: styles_xml.map(Styles::read).transpose()?.unwrap_or_default() })
    }

    /// The trimmed text of a cell. A number has the fewest digits that give the 15 shown, and one
    /// in a format for time reads `50:20:00`, since that is how angles are typed.
    pub fn shown<'a>(&'a self, cell: &'a Cell) -> Cow<'a, str> {
        let value = cell.value.trim();
        match (cell.storage, value.parse::<f64>()) {
            (Storage::Number, Ok(number)) if number.is_finite() => self.number(number, cell.style).into(),
            (Storage::Shared, _) => {
                value.parse().ok().and_then(|index| self.string(index)).unwrap_or("").into()
            }
            (Storage::Boolean, _) => if value == "1" { "TRUE" } else { "FALSE" }.into(),
            _ => value.into(),
        }
    }

    fn string(&self, index: usize) -> Option<&str> {
        let [start, end] = *self.bounds.get(index..)?.first_chunk()?;
        self.strings.get(start as usize..end as usize)
    }

    fn number(&self, number: f64, style: Option<usize>) -> String {
        let unit = if number.abs() <= LAST_DAY { self.styles.unit(style) } else { Unit::Number };
        match unit {
            Unit::Hours => sexagesimal(number * 24.0),
            Unit::Minutes => sexagesimal(number * 24.0 * 60.0),
            // Whatever was typed, this number is not it.
            Unit::Date => format!("a date (day {})", number.floor()),
            Unit::Number => {
                let rounded = format!("{number:.0$e}", SHOWN_DIGITS - 1);
                rounded.parse().unwrap_or(number).to_string()
            }
        }
    }
}

/// `50:20:07.5` for so many hours, or degrees.
fn sexagesimal(wholes: f64) -> String {
    let second = 10_u128.pow(SECOND_DECIMALS as u32);
    let units = (wholes.abs() * 3600.0 * second as f64).round() as u128;
    let (seconds, fraction) = (units / second, units % second);
    let sign = if wholes < 0.0 { "-" } else { "" };
    let fraction = format!(".{fraction:0SECOND_DECIMALS$}");
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{sign}{}:{:02}:{:02}{fraction}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}
