//! Reads angles as surveyors write them.
//!
//! Degrees, minutes and seconds are split as text, never in floating point, where `35.2000`
//! would come apart as 35°19′99.99…″.

use std::str::FromStr;

use crate::dms::Dms;

/// The offset that Unicode adds to an ASCII character to make its full-width form.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// Why a text is not an angle. The first field of each variant is the text.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AngleError {
    /// The text has none of the known forms.
    #[error("`{0}` is not an angle such as 35°20′00″, 35 20 00, 35:20:00 or 35.3333")]
    Form(String),
    /// The text is not a packed angle.
    #[error("`{0}` is not a packed angle such as 35.2000 for 35°20′00″")]
    PackedForm(String),
    /// The minutes, in the second field, are 60 or more.
    #[error("`{0}` has {1} minutes, but minutes are below 60")]
    Minutes(String, String),
    /// The seconds, in the second field, are 60 or more.
    #[error("`{0}` has {1} seconds, but seconds are below 60")]
    Seconds(String, String),
    /// A part other than the last has decimals.
    #[error("`{0}` has decimals before its last part")]
    Fraction(String),
    /// The text has a minus sign as well as N, S, E or W.
    #[error("`{0}` has both a minus sign and a hemisphere")]
    TwoSigns(String),
}

/// A plane angle.
///
/// An angle parses from `35°20′00″` (with ASCII, typographic or Chinese marks), `35 20 00`, `35:20:00`,
/// `109°14.6′` and decimal degrees, with a sign or with N, S, E or W at either end. The decimal mark is a
/// point or a comma.
///
/// ```
/// use zonetab_geodesy::Angle;
///
/// let angle: Angle = "109°14.6′ W".parse()?;
/// assert_eq!(angle.dms(1), "-109°14′36.0″");
/// # Ok::<(), zonetab_geodesy::AngleError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Default)]
pub struct Angle(f64);

impl Angle {
    /// The angle of so many degrees.
    pub const fn from_degrees(degrees: f64) -> Self {
        Self(degrees)
    }

    /// Reads the packed form `D.MMSSs…`, in which `35.2` and `35.2000` are both 35°20′00″.
    ///
    /// # Errors
    ///
    /// Fails if `text` is not one decimal number, or has 60 or more minutes or seconds.
    pub fn from_packed(text: &str) -> Result<Self, AngleError> {
        let plain = plain(text);
        let (sign, body) = split_sign(&plain, text)?;
        if !is_decimal(body) {
            return Err(AngleError::PackedForm(text.trim().into()));
        }
        let (degrees, rest) = body.split_once('.').unwrap_or((body, ""));
        let digits = format!("{rest:0<4}");
        let (minutes, seconds) = digits.split_at(2);
        let (whole_seconds, fraction) = seconds.split_at(2);
        let seconds = format!("{whole_seconds}.{fraction}");
        let degrees = if degrees.is_empty() { "0" } else { degrees };
        Self::from_parts(sign, &[degrees, minutes, seconds.trim_end_matches('.')], text)
    }

    /// The letter N, S, E or W at either end of `text`, in upper case.
    pub fn hemisphere(text: &str) -> Option<char> {
        split_hemisphere(plain(text).trim()).0
    }

    /// The angle in degrees.
    pub const fn degrees(self) -> f64 {
        self.0
    }

    /// Writes the angle as `35°20′00.00″`, with so many `decimals` of a second. [`Dms`] has other forms.
    pub fn dms(self, decimals: usize) -> String {
        Dms::from_degrees(self.0, decimals).to_string()
    }

    fn from_parts(sign: f64, parts: &[&str], text: &str) -> Result<Self, AngleError> {
        let text = || text.trim().to_owned();
        let mut values = [0.0; 3];
        if parts.is_empty() || parts.len() > values.len() {
            return Err(AngleError::Form(text()));
        }
        for (value, part) in values.iter_mut().zip(parts) {
            let number = part.parse().ok().filter(|number: &f64| is_decimal(part) && number.is_finite());
            *value = number.ok_or_else(|| AngleError::Form(text()))?;
        }
        match values {
            _ if parts[..parts.len() - 1].iter().any(|part| part.contains('.')) => {
                Err(AngleError::Fraction(text()))
            }
            [_, minutes, _] if minutes >= 60.0 => Err(AngleError::Minutes(text(), parts[1].into())),
            [_, _, seconds] if seconds >= 60.0 => Err(AngleError::Seconds(text(), parts[2].into())),
            [degrees, minutes, seconds] => Ok(Self(sign * (degrees + (minutes * 60.0 + seconds) / 3600.0))),
        }
    }
}

impl FromStr for Angle {
    type Err = AngleError;

    fn from_str(text: &str) -> Result<Self, AngleError> {
        let plain = plain(text).replace("''", "\"");
        let (sign, mut rest) = split_sign(&plain, text)?;
        let mut parts = Vec::new();
        for mark in ['°', '\'', '"'] {
            let end = rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(rest.len());
            parts.push(&rest[..end]);
            rest = rest[end..].trim_start();
            let colon = rest.strip_prefix(':').filter(|after| !after.is_empty());
            rest = rest.strip_prefix(mark).or(colon).unwrap_or(rest).trim_start();
            if rest.is_empty() {
                return Self::from_parts(sign, &parts, text);
            }
        }
        Err(AngleError::Form(text.trim().into()))
    }
}

/// Rewrites `text` with one form of each digit, mark and sign.
fn plain(text: &str) -> String {
    let narrow = |c| match c {
        '！'..='～' => char::from((c as u32 - FULL_WIDTH_OFFSET) as u8),
        _ => c,
    };
    let unify = |c: char| match c {
        'º' | '˚' | '度' | 'd' | 'D' => '°',
        '′' | '’' | '‘' | '´' | '分' => '\'',
        '″' | '”' | '“' | '秒' => '"',
        '−' | '–' => '-',
        ',' => '.',
        _ => c.to_ascii_uppercase(),
    };
    let mut plain = String::with_capacity(text.len());
    plain.extend(text.chars().map(narrow).map(unify));
    plain
}

/// Splits off a hemisphere's letter at either end of the text.
fn split_hemisphere(plain: &str) -> (Option<char>, &str) {
    let find = |letter| Some((Some(letter), plain.strip_prefix(letter).or(plain.strip_suffix(letter))?));
    "NSEW".chars().find_map(find).unwrap_or((None, plain))
}

/// Returns the sign as ±1, and the text without its sign or hemisphere.
fn split_sign<'a>(plain: &'a str, text: &str) -> Result<(f64, &'a str), AngleError> {
    let (letter, rest) = split_hemisphere(plain.trim());
    let rest = rest.trim();
    let body = rest.strip_prefix(['-', '+']).unwrap_or(rest).trim_start();
    match (rest.starts_with('-'), letter) {
        (true, Some(_)) => Err(AngleError::TwoSigns(text.trim().into())),
        (true, None) | (_, Some('S' | 'W')) => Ok((-1.0, body)),
        _ => Ok((1.0, body)),
    }
}

fn is_decimal(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    digits > 0 && text.len() - digits == usize::from(text.contains('.'))
}

#[cfg(test)]
mod tests {
    use crate::{Angle, Dms, DmsStyle};

    #[test]
    fn every_spelling_is_read() {
        for (text, seconds) in [
            ("35°20′07.5″", 127207.5),
            ("35° 20' 07.5\"", 127207.5),
            ("35º20’07,5’’", 127207.5),
            ("35d20'7.5\"N", 127207.5),
            ("３５度20分07.5秒", 127207.5),
            (" 35 20 07.5 ", 127207.5),
            ("s 35:20:07.5", -127207.5),
            ("109°14.6′", 393276.0),
            ("−0 30", -1800.0),
            ("+35.25°", 126900.0),
            ("35.25W", -126900.0),
        ] {
            let angle: Angle = text.parse().unwrap();
            assert!((angle.degrees() * 3600.0 - seconds).abs() < 1e-9, "{text}: {angle:?}");
        }
    }

    #[test]
    fn impossible_angles_are_named() {
        for (text, cause) in [
            ("35 61 00", "61 minutes"),
            ("35°20′60″", "60 seconds"),
            ("35.5 20", "decimals before"),
            ("-35 S", "both a minus"),
            ("35°20″", "not an angle"),
            ("35 -20", "not an angle"),
            ("35:20:", "not an angle"),
            ("1 2 3 4", "not an angle"),
            ("NaN", "not an angle"),
            ("1e5", "not an angle"),
            ("", "not an angle"),
        ] {
            let error = text.parse::<Angle>().unwrap_err().to_string();
            assert!(error.contains(cause), "{text}: {error}");
        }
    }

    #[test]
    fn packed_angles_are_split_as_text() {
        for (text, expected) in [
            ("35.2000", "35°20′00.00″"),
            ("35.2", "35°20′00.00″"),
            ("35", "35°00′00.00″"),
            ("-0.005912", "-0°00′59.12″"),
        ] {
            assert_eq!(Angle::from_packed(text).unwrap().dms(2), expected);
        }
        for (text, cause) in [("35.6", "60 minutes"), ("35.2075", "75 seconds"), ("35°20′", "not a packed")]
        {
            assert!(Angle::from_packed(text).unwrap_err().to_string().contains(cause), "{text}");
        }
    }

    #[test]
    fn seconds_that_round_to_sixty_carry() {
        let angle = |text: &str| text.parse::<Angle>().unwrap();
        assert_eq!(angle("35 59 59.996").dms(2), "36°00′00.00″");
        assert_eq!(angle("-35 19 59.6").dms(0), "-35°20′00″");
        let packed = Dms::from_degrees(angle("35 19 59.996").degrees(), 2).style(DmsStyle::Packed);
        assert_eq!(packed.to_string(), "35.200000");
        assert_eq!(angle("-0 0 0.004").dms(2), "0°00′00.00″");
    }
}
