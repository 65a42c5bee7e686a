//! The text that a spreadsheet shows for a cell.

use std::borrow::Cow;
use std::sync::Arc;

use zonetab_geodesy::{Dms, DmsStyle};

use super::digits::SHOWN_DIGITS;
use super::format::Meaning;
use super::iso_time::DayZero;
use super::sheet::{Cell, Storage};
use super::styles::Styles;
use super::xml::Walker;
use crate::Result;

/// The 15 digits of an angle typed as a time hold this many decimals of a second.
const SECOND_DECIMALS: usize = 8;
/// The number of the last day that a spreadsheet can show, in the year 9999.
const LAST_DAY: f64 = 2_958_465.0;
const MINUTES_PER_DAY: f64 = 24.0 * 60.0;

/// The shared strings and the styles of a workbook.
pub struct Values {
    /// All the strings, end to end: a `String` for each could take many times their XML.
    strings: String,
    /// Where each string starts, and then where the last ends.
    bounds: Vec<u32>,
    day_zero: DayZero,
    /// Whether times that are shown as `mm:ss` have hours, which that format hides.
    pub(super) has_hidden_hours: bool,
    /// The styles, which say how numbers are shown.
    pub styles: Styles,
}

impl Values {
    pub(super) fn read(
        strings_xml: Option<String>,
        styles_xml: Option<String>,
        day_zero: DayZero,
    ) -> Result<Self> {
        let (mut strings, mut bounds) = (String::new(), vec![0]);
        if let Some(xml) = strings_xml {
            let (mut walker, root) = Walker::open(&xml)?;
            while let Some(string) = walker.child_called(&root, "si")? {
                strings += walker.rich_text(&string)?.trim();
                bounds.push(strings.len() as u32);
            }
        }
        let styles = styles_xml.map(Styles::read).transpose()?.unwrap_or_default();
        Ok(Self { strings, bounds, day_zero, has_hidden_hours: false, styles })
    }

    /// Returns the trimmed text of a cell. A number has the fewest digits that give the 15 shown.
    ///
    /// People type angles as times, so a time reads `50:20:00`. A number whose format cuts it into
    /// degrees, minutes and seconds reads `50°20′00″`.
    pub fn shown<'a>(&'a self, cell: &'a Cell) -> Cow<'a, str> {
        let value = cell.value.trim();
        match (cell.storage, self.stored_number(cell)) {
            (_, Some(number)) => self.number(number, cell.style).into(),
            (Storage::Shared, _) if !value.is_empty() => {
                value.parse().ok().and_then(|index| self.string(index)).unwrap_or("(lost text)").into()
            }
            (Storage::Boolean, _) => if value == "1" { "TRUE" } else { "FALSE" }.into(),
            _ => value.into(),
        }
    }

    /// Returns what [`shown`](Self::shown) does, but with a number rounded as its format rounds it.
    pub(crate) fn displayed<'a>(&'a self, cell: &'a Cell) -> Cow<'a, str> {
        let format = self.styles.format(cell.style);
        let number = self.stored_number(cell).filter(|_| format.meaning == Meaning::Number);
        number.and_then(|number| format.digits.show(number)).map_or_else(|| self.shown(cell), Cow::Owned)
    }

    /// Returns the text that a cell's number format prints with its number, such as `ft`, `°S` or a
    /// zone's `39`. This is no part of what [`shown`](Self::shown) gives.
    pub fn label(&self, cell: &Cell) -> &str {
        self.shared_label(cell).map_or("", |label| label)
    }

    pub(crate) fn shared_label(&self, cell: &Cell) -> Option<&Arc<str>> {
        self.styles.format(cell.style).label.as_ref().filter(|_| self.stored_number(cell).is_some())
    }

    /// Whether `cell` is shown as `mm:ss`, but has more minutes than an angle has degrees. Excel
    /// gives that format both to `35:20.5` and to `35:20:07.5`, and only the size tells them apart.
    pub(super) fn hides_hours(&self, cell: &Cell) -> bool {
        self.styles.format(cell.style).meaning == Meaning::MinutesPastTheHour
            && self.stored_number(cell).is_some_and(|days| days.abs() * MINUTES_PER_DAY > 360.0)
    }

    fn stored_number(&self, cell: &Cell) -> Option<f64> {
        let value = cell.value.trim();
        let is_time = || {
            let meaning = self.styles.format(cell.style).meaning;
            matches!(meaning, Meaning::Hours | Meaning::Minutes | Meaning::MinutesPastTheHour)
        };
        match cell.storage {
            Storage::Number => value.parse().ok(),
            Storage::IsoTime if is_time() => self.day_zero.days_to(value),
            _ => None,
        }
        .filter(|number: &f64| number.is_finite())
    }

    fn string(&self, index: usize) -> Option<&str> {
        let [start, end] = *self.bounds.get(index..)?.first_chunk()?;
        self.strings.get(start as usize..end as usize)
    }

    fn number(&self, number: f64, style: Option<usize>) -> String {
        let time = |per_day: f64| {
            let angle = Dms::from_degrees(number * per_day, SECOND_DECIMALS);
            angle.trim_decimals().style(DmsStyle::Colons).to_string()
        };
        let digits = || format!("{number:.0$e}", SHOWN_DIGITS - 1).parse().unwrap_or(number).to_string();
        match self.styles.format(style).meaning {
            Meaning::Packed { whole_digits, has_seconds } => unpack(&digits(), whole_digits, has_seconds),
            Meaning::Number => digits(),
            _ if number.abs() > LAST_DAY => digits(),
            Meaning::Hours => time(24.0),
            Meaning::MinutesPastTheHour if self.has_hidden_hours => time(24.0),
            Meaning::Minutes | Meaning::MinutesPastTheHour => time(MINUTES_PER_DAY),
            // Whatever was typed, this number is not it.
            Meaning::Date => format!("a date (day {})", number.floor()),
        }
    }
}

/// Puts the marks of an angle among the digits of `number`. Nothing is carried, so that 75 minutes
/// stay there to be refused.
fn unpack(number: &str, whole_digits: usize, has_seconds: bool) -> String {
    let (sign, unsigned) = number.split_at(usize::from(number.starts_with('-')));
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let whole = format!("{whole:0>0$}", whole_digits + 1);
    let (degrees, rest) = whole.split_at(whole.len() - whole_digits);
    let rest = format!("{:0<1$}", format!("{rest}{fraction}"), if has_seconds { 4 } else { 2 });
    let with_point =
        |digits: &str| format!("{}.{}", &digits[..2], &digits[2..]).trim_end_matches('.').to_owned();
    match has_seconds {
        true => format!("{sign}{degrees}°{}′{}″", &rest[..2], with_point(&rest[2..])),
        false => format!("{sign}{degrees}°{}′", with_point(&rest)),
    }
}

#[cfg(test)]
mod tests {
    use super::unpack;

    #[test]
    fn packed_digits_are_cut_where_the_format_cuts_them() {
        assert_eq!(unpack("35.2", 0, true), "35°20′00″");
        assert_eq!(unpack("-35.20075", 0, true), "-35°20′07.5″");
        assert_eq!(unpack("307.5", 4, true), "0°03′07.5″");
        assert_eq!(unpack("11730.125", 2, false), "117°30.125′");
    }
}
