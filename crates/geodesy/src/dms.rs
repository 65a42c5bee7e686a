//! Writes angles in degrees, minutes and seconds.
//!
//! An angle is rounded once, to a whole number of its last digit, and then split with integers. So 59.999″
//! carries into the minutes, and an angle that rounds to zero has no sign.

use std::fmt;

/// An `f64` of 360° holds no more decimals of a second than this.
const MOST_DECIMALS: usize = 10;

/// The marks between the degrees, minutes and seconds of a [`Dms`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum DmsStyle {
    /// `35°20′07.5″`, for print.
    #[default]
    Symbols,
    /// `35°20'07.5"`, as on a keyboard.
    Ascii,
    /// `35:20:07.5`, which needs no quoting in a command.
    Colons,
    /// `35.20075`, as in a calculator.
    Packed,
}

/// An angle that displays as degrees, minutes and seconds.
///
/// ```
/// use zonetab_geodesy::{Dms, DmsStyle};
///
/// let meridian = Dms::from_degrees(118.0 + 50.0 / 60.0, 2);
/// assert_eq!(meridian.to_string(), "118°50′00.00″");
/// assert_eq!(meridian.trim_parts().style(DmsStyle::Colons).to_string(), "118:50");
/// assert_eq!(Dms::from_seconds(-75, 1).to_string(), "-0°00′07.5″");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Dms {
    is_negative: bool,
    /// The whole seconds in the angle, and the digits that follow them.
    seconds: u64,
    fraction: u64,
    decimals: usize,
    /// The parts that are written.
    first: Part,
    last: Part,
    style: DmsStyle,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Degrees,
    Minutes,
    Seconds,
}

impl Dms {
    /// Rounds `degrees` to so many `decimals` of a second, of which there are at most 10.
    pub fn from_degrees(degrees: f64, decimals: usize) -> Self {
        let decimals = decimals.min(MOST_DECIMALS);
        let second = 10_u64.pow(decimals as u32);
        // Only the fraction is multiplied in floating point, so that it loses no digits to the degrees.
        let units = (degrees.abs().fract() * 3600.0 * second as f64).round() as u64;
        let seconds = (degrees.abs() as u64).saturating_mul(3600).saturating_add(units / second);
        Self::new(degrees < 0.0, seconds, units % second, decimals)
    }

    /// The exact angle of `units` × 10^−`decimals` seconds.
    pub fn from_seconds(units: i64, decimals: usize) -> Self {
        let (size, second) = (units.unsigned_abs(), 10_u64.saturating_pow(decimals as u32));
        Self::new(units < 0, size / second, size % second, decimals)
    }

    /// The exact angle of so many `minutes`, which is written without seconds.
    pub fn from_minutes(minutes: i64) -> Self {
        Self { last: Part::Minutes, ..Self::from_seconds(minutes.saturating_mul(60), 0) }
    }

    fn new(is_negative: bool, seconds: u64, fraction: u64, decimals: usize) -> Self {
        let is_negative = is_negative && (seconds, fraction) != (0, 0);
        let (first, last, style) = (Part::Degrees, Part::Seconds, DmsStyle::default());
        Self { is_negative, seconds, fraction, decimals, first, last, style }
    }

    /// Chooses the marks between the parts.
    #[must_use]
    pub fn style(self, style: DmsStyle) -> Self {
        Self { style, ..self }
    }

    /// Leaves out the zeros at the end of the decimals: `35°20′07.5″`, `35°20′00″`.
    #[must_use]
    pub fn trim_decimals(mut self) -> Self {
        while self.decimals > 0 && self.fraction.is_multiple_of(10) {
            self.fraction /= 10;
            self.decimals -= 1;
        }
        self
    }

    /// Leaves out the decimals, seconds and minutes at the end that are zero: `35°20′`, `35°`.
    #[must_use]
    pub fn trim_parts(self) -> Self {
        let trimmed = self.trim_decimals();
        let last = match trimmed.parts() {
            [_, 0, 0, 0] => Part::Degrees,
            [_, _, 0, 0] => Part::Minutes,
            _ => Part::Seconds,
        };
        Self { last, ..trimmed }
    }

    /// Does what [`trim_parts`](Self::trim_parts) does, and writes an angle under 1° without `0°`: `20′`.
    #[must_use]
    pub fn brief(self) -> Self {
        let trimmed = self.trim_parts();
        let first = if trimmed.parts()[0] == 0 { trimmed.last.min(Part::Minutes) } else { Part::Degrees };
        Self { first, ..trimmed }
    }

    /// The degrees, minutes, seconds and decimals of the seconds, without the sign.
    fn parts(self) -> [u64; 4] {
        [self.seconds / 3600, self.seconds / 60 % 60, self.seconds % 60, self.fraction]
    }

    /// Appends the angle to `out` in UTF-8. For a large file, this is much quicker than formatting it.
    pub fn append_to(self, out: &mut Vec<u8>) {
        let [degrees, minutes, seconds, fraction] = self.parts();
        // What stands before each part, what stands after it, and the decimal point of the seconds.
        let (before, after, point) = match self.style {
            DmsStyle::Symbols => (["", "", ""], ["°", "′", "″"], "."),
            DmsStyle::Ascii => (["", "", ""], ["°", "'", "\""], "."),
            DmsStyle::Colons => (["", ":", ":"], ["", "", ""], "."),
            DmsStyle::Packed => (["", ".", ""], ["", "", ""], ""),
        };
        // Without marks after the parts, only its place shows what a part is, so the degrees stay.
        let first = if after[0].is_empty() { Part::Degrees } else { self.first };
        out.extend(self.is_negative.then_some(b'-'));
        for (part, value) in [(Part::Degrees, degrees), (Part::Minutes, minutes), (Part::Seconds, seconds)] {
            if !(first..=self.last).contains(&part) {
                continue;
            }
            out.extend(before[part as usize].bytes());
            append_digits(value, if part == first { 1 } else { 2 }, out);
            if part == Part::Seconds && self.decimals > 0 {
                out.extend(point.bytes());
                append_digits(fraction, self.decimals, out);
            }
            out.extend(after[part as usize].bytes());
        }
    }
}

/// Appends `value` with at least `width` digits.
fn append_digits(mut value: u64, width: usize, out: &mut Vec<u8>) {
    let start = out.len();
    while value > 0 || out.len() - start < width {
        out.push(b'0' + (value % 10) as u8);
        value /= 10;
    }
    out[start..].reverse();
}

impl fmt::Display for Dms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut bytes = Vec::new();
        self.append_to(&mut bytes);
        f.write_str(&String::from_utf8_lossy(&bytes))
    }
}

#[cfg(test)]
mod tests {
    use super::{Dms, DmsStyle};

    #[test]
    fn each_style_has_its_marks() {
        for (style, expected) in [
            (DmsStyle::Symbols, "-3°05′07.50″"),
            (DmsStyle::Ascii, "-3°05'07.50\""),
            (DmsStyle::Colons, "-3:05:07.50"),
            (DmsStyle::Packed, "-3.050750"),
        ] {
            assert_eq!(Dms::from_seconds(-1_110_750, 2).style(style).to_string(), expected);
        }
    }

    #[test]
    fn only_zeros_are_trimmed() {
        for (angle, expected) in [
            (Dms::from_minutes(2120), "35°20′"),
            (Dms::from_minutes(2100), "35°00′"),
            (Dms::from_minutes(2100).brief(), "35°"),
            (Dms::from_minutes(0).brief(), "0°"),
            (Dms::from_minutes(-5).brief(), "-5′"),
            (Dms::from_minutes(-5).trim_parts(), "-0°05′"),
            (Dms::from_minutes(5).brief().style(DmsStyle::Colons), "0:05"),
            (Dms::from_degrees(10.0, 5).trim_decimals(), "10°00′00″"),
            (Dms::from_seconds(3_601_000, 2).trim_parts(), "10°00′10″"),
            (Dms::from_seconds(3_600_050, 2).trim_parts(), "10°00′00.5″"),
        ] {
            assert_eq!(angle.to_string(), expected);
        }
    }
}
