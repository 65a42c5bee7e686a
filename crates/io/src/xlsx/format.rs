//! What a number format says of the number that it shows.
//!
//! The codes are those of ECMA-376, part 1, 18.8.30 and 18.8.31. Only a code's first section is
//! read, which is the one for positive numbers.

use std::sync::Arc;

use super::digits::Digits;

const DEGREE_MARKS: [char; 4] = ['°', 'º', '˚', '度'];
const MINUTE_MARKS: [char; 5] = ['′', '\'', '’', '´', '分'];
/// The marks of seconds and hours, and whatever else stands between the parts of an angle or a time.
const OTHER_MARKS: [char; 9] = ['″', '"', '”', '秒', '时', '時', ':', '-', '.'];

/// What a format takes a stored number for. Times and dates are stored in days.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum Meaning {
    #[default]
    Number,
    /// A time that starts with its hours.
    Hours,
    /// A time that counts all its minutes, as `[mm]:ss` does.
    Minutes,
    /// A time that shows only the minutes past the hour, as `mm:ss.0` does.
    MinutesPastTheHour,
    Date,
    /// An angle whose digits the format cuts into degrees, minutes and perhaps seconds.
    Packed {
        /// How many digits lie between the degrees and the decimal point: 0 in 35.2007, 4 in 352007.
        whole_digits: usize,
        has_seconds: bool,
    },
}

#[derive(Debug, Clone, Default)]
pub(super) struct NumberFormat {
    pub(super) meaning: Meaning,
    /// The text that is printed with the number, but for the marks within a time or a packed angle.
    pub(super) label: Option<Arc<str>>,
    pub(super) digits: Digits,
}

impl NumberFormat {
    /// Returns the built-in format with this identifier. Those from 27 to 36 and 50 to 58 are East Asian.
    pub(super) fn built_in(id: u32) -> Self {
        let meaning = match id {
            18..=21 | 32..=35 | 46 | 55 | 56 => Meaning::Hours,
            45 | 47 => Meaning::MinutesPastTheHour,
            14..=17 | 22 | 27..=31 | 36 | 50..=54 | 57 | 58 => Meaning::Date,
            _ => Meaning::Number,
        };
        Self { meaning, label: None, digits: Digits::built_in(id) }
    }

    /// Reads a format code such as `[h]°mm\'ss\"` or `0.000" ft"`.
    pub(super) fn parse(code: &str) -> Self {
        let (code, digits) = (Code::parse(code), Digits::parse(code));
        let has = |letter| code.letters.contains(letter);
        let meaning = if has('y') || has('d') {
            Meaning::Date
        } else if has('h') {
            Meaning::Hours
        } else if has('m') && has('s') {
            if code.is_elapsed { Meaning::Minutes } else { Meaning::MinutesPastTheHour }
        } else {
            code.packed_angle().unwrap_or(Meaning::Number)
        };
        let is_mark =
            |c: &char| DEGREE_MARKS.contains(c) || MINUTE_MARKS.contains(c) || OTHER_MARKS.contains(c);
        let text =
            code.literals.iter().map(|&(_, c)| c).filter(|c| meaning == Meaning::Number || !is_mark(c));
        let text: String = text.collect();
        // Thousands may be set apart by spaces or apostrophes.
        let label = text.trim_matches(|c: char| c.is_whitespace() || c == '\'');
        Self { meaning, label: (!label.is_empty()).then(|| label.into()), digits }
    }
}

/// The first section of a format code, taken apart.
#[derive(Default)]
struct Code {
    /// The letters that stand for parts of a date or a time, in lower case.
    letters: String,
    /// Whether one of those is in brackets, and so counts past 24 or 60.
    is_elapsed: bool,
    /// The number of placeholders for digits.
    digits: usize,
    /// The number of those before the decimal point, if there is a point.
    before_point: Option<usize>,
    /// Each character that is printed as it stands, with the number of placeholders before it.
    literals: Vec<(usize, char)>,
}

impl Code {
    fn parse(text: &str) -> Self {
        let (mut code, mut rest) = (Self::default(), text.chars());
        while let Some(c) = rest.next() {
            let at = code.digits;
            match c {
                ';' => break,
                '0' | '#' | '?' => code.digits += 1,
                '.' => _ = code.before_point.get_or_insert(at),
                ',' | '%' | '@' | '+' | '/' => {}
                '-' if code.letters.ends_with('e') => {}
                // These two pad the cell with the next character, or with its width.
                '_' | '*' => _ = rest.next(),
                '\\' => code.literals.extend(rest.next().map(|c| (at, c))),
                '"' => code.literals.extend(rest.by_ref().take_while(|&c| c != '"').map(|c| (at, c))),
                '[' => {
                    // Brackets also hold colours, conditions and locales.
                    let inside: String = rest.by_ref().take_while(|&c| c != ']').collect();
                    if inside.chars().all(|c| "hmsHMS".contains(c)) {
                        code.letters += &inside.to_ascii_lowercase();
                        code.is_elapsed = true;
                    }
                }
                _ if c.is_ascii_alphabetic() => code.letters.push(c.to_ascii_lowercase()),
                _ => code.literals.push((at, c)),
            }
        }
        code
    }

    /// Recognises digits that are cut into an angle: `0"°".00"′"00"″"`, `0°00.0′` or `0 00 00.0`.
    fn packed_angle(&self) -> Option<Meaning> {
        let after_digits = || self.literals.iter().filter(|&&(at, _)| at > 0);
        let place_of = |marks: &[char]| after_digits().find(|(_, c)| marks.contains(c)).map(|&(at, _)| at);
        let point = self.before_point.unwrap_or(self.digits);
        let mut cuts: Vec<usize> = after_digits().map(|&(at, _)| at).filter(|&at| at < self.digits).collect();
        cuts.dedup();
        let degrees_end = match (place_of(&DEGREE_MARKS), place_of(&MINUTE_MARKS), &cuts[..]) {
            (Some(degrees), ..) => degrees,
            (None, _, &[degrees, minutes]) if minutes == degrees + 2 => degrees,
            // The point ends the degrees, as in `0.00"′"00"″"`.
            (None, Some(minutes), _) if minutes == point + 2 => point,
            _ => return None,
        };
        let whole_digits = point.checked_sub(degrees_end).filter(|digits| [0, 2, 4].contains(digits))?;
        let has_seconds = cuts.contains(&(degrees_end + 2)) || whole_digits != 2;
        // In `0"°".0000`, the digits after the mark are plain decimals of a degree.
        let minutes_end = degrees_end + 2;
        let has_minutes =
            whole_digits > 0 || cuts.contains(&minutes_end) || place_of(&MINUTE_MARKS) == Some(minutes_end);
        has_minutes.then_some(Meaning::Packed { whole_digits, has_seconds })
    }
}

#[cfg(test)]
mod tests {
    use super::Meaning::{Date, Hours, Minutes, MinutesPastTheHour, Number, Packed};
    use super::NumberFormat;

    #[test]
    fn a_code_gives_its_meaning_and_its_label() {
        let packed = |whole_digits, has_seconds| Packed { whole_digits, has_seconds };
        for (code, meaning, label) in [
            ("[h]°mm\\'ss\\\"", Hours, ""),
            ("[h]°mm′ss.0″\" W\"", Hours, "W"),
            ("[$-F400]h:mm:ss\\ AM/PM", Hours, ""),
            ("[mm]:ss.0", Minutes, ""),
            ("mm:ss.00", MinutesPastTheHour, ""),
            ("dd.mm.yy", Date, ""),
            ("0.000\" deg, north\"", Number, "deg, north"),
            ("[Red]0.000\\m_h;[h]", Number, "m"),
            ("General", Number, ""),
            ("0.00E+00", Number, ""),
            ("0.00E-00", Number, ""),
            ("#\\ ###\\ ##0.000\\ 000", Number, ""),
            ("#\\'###\\'##0.00", Number, ""),
            ("\"39\"000000.000", Number, "39"),
            ("0.0000\"°S\"", Number, "°S"),
            ("0\"°\".0000", Number, "°"),
            ("0\"°\".00\"′\"00\"″\"", packed(0, true), ""),
            ("0.00\"′\"00\"″\"", packed(0, true), ""),
            ("0°00′00.0″", packed(4, true), ""),
            ("0\\ 00\\ 00.0", packed(4, true), ""),
            ("0\"度\"00.000\"分\"\"S\"", packed(2, false), "S"),
        ] {
            let format = NumberFormat::parse(code);
            assert_eq!((format.meaning, format.label.as_deref().unwrap_or("")), (meaning, label), "{code}");
        }
    }
}
