//! A number that the data says is due, and the ways in which it may rightly be printed.

use std::fmt;

use zonetab_tables::{Column, Fixed, Minutes};

use super::scan::{Number, written_out};

/// Two values that differ by less than this share are the same decimal number.
const SAME: f64 = 2e-15;
/// A measured value that lies this near a tie, as a share of its last place, may be rounded either way.
const TIE: f64 = 1e-6;

#[derive(Debug, Clone, Copy)]
enum Rounding {
    /// The value is printed as it is. Only its trailing zeros may differ.
    None,
    /// The value is rounded to the nearest, at a place that is worth this much or less.
    Nearest(f64),
    /// The value is a bound, which may be rounded up and never down.
    Up,
    /// The value is a reach, which may be rounded down and never up.
    Down,
    /// The value is a grid's parameter, which is printed without trailing zeros, and is right to within this.
    Within(f64),
    /// The value is a cell of a table, printed without its sign and without at most so many leading digits.
    Shortened(usize),
}

/// A number that is due.
#[derive(Debug, Clone)]
pub(super) struct Due {
    value: f64,
    rounding: Rounding,
    /// Whether the value is in seconds, and must be printed as an angle in any unit.
    is_angle: bool,
    /// The value may also be printed in units of ten to minus this power.
    exponent: u8,
    /// The value, for a finding.
    text: String,
}

impl Due {
    fn new(value: f64, rounding: Rounding, text: impl ToString) -> Self {
        Self { value, rounding, is_angle: false, exponent: 0, text: text.to_string().replace('-', "−") }
    }

    pub(super) fn exact(value: impl Into<Fixed>) -> Self {
        let value = value.into();
        Self::new(value.to_f64(), Rounding::None, value)
    }

    pub(super) fn count(count: impl TryInto<i64>) -> Self {
        Self::exact(count.try_into().unwrap_or(i64::MAX))
    }

    pub(super) fn power_of_ten(exponent: i32) -> Self {
        Self::new(libm::exp10(exponent.into()), Rounding::None, written_out(exponent))
    }

    /// The worth of the last of so many `decimals`.
    pub(super) fn last_place(decimals: u8) -> Self {
        Self::power_of_ten(-i32::from(decimals))
    }

    /// The number that an entry of the words has written out.
    pub(super) fn written(number: &Number) -> Self {
        Self::new(number.value, Rounding::None, &number.text)
    }

    /// A value that is rounded to so many `decimals`, or to more.
    pub(super) fn rounded(value: f64, decimals: u8) -> Self {
        let place = libm::exp10(-f64::from(decimals));
        Self::new(value, Rounding::Nearest(place), format_args!("{value:.*}", decimals.into()))
    }

    /// An error that was measured: to two decimals below 100, and to whole units from there on.
    pub(super) fn measured(value: f64) -> Self {
        Self::rounded(value, if value.abs() < 100.0 { 2 } else { 0 })
    }

    pub(super) fn bound(value: f64) -> Self {
        Self::new(value, Rounding::Up, format_args!("{:.2}", (value * 100.0 - TIE).ceil() / 100.0))
    }

    pub(super) fn reach(value: f64) -> Self {
        Self::new(value, Rounding::Down, (value * 10.0).floor() / 10.0)
    }

    pub(super) fn parameter(value: f64, tolerance: f64) -> Self {
        Self::new(value, Rounding::Within(tolerance), value)
    }

    /// A cell in the unit of its column's heading, where it may leave out the leading digits that it shares with the cell `above`.
    pub(super) fn shortened(cell: Fixed, above: Option<Fixed>) -> Self {
        let [own, above] = [Some(cell), above]
            .map(|cell| cell.map(|cell| cell.abs().units().to_string()).unwrap_or_default());
        let shared = own.bytes().zip(above.bytes()).take_while(|(own, above)| own == above).count();
        let shared = if own.len() == above.len() { shared } else { 0 };
        Self::new(cell.abs().to_f64(), Rounding::Shortened(shared), cell.abs())
    }

    pub(super) fn minutes(minutes: i64) -> Self {
        Self { is_angle: true, ..Self::new(minutes as f64 * 60.0, Rounding::None, Minutes(minutes)) }
    }

    /// A `value` of the key `column`.
    pub(super) fn key(column: &Column, value: Fixed) -> Self {
        if column.is_in_minutes() { Self::minutes(value.units()) } else { Self::exact(value) }
    }

    /// An angle that is rounded to the nearest minute, or more finely.
    pub(super) fn to_the_minute(degrees: f64) -> Self {
        let text = Minutes((degrees * 60.0).round() as i64);
        Self { is_angle: true, ..Self::new(degrees * 3600.0, Rounding::Nearest(60.0), text) }
    }

    /// Returns this value, which is in seconds, as one that is printed as an angle.
    pub(super) fn into_angle(self) -> Self {
        let text = zonetab_geodesy::Dms::from_degrees(self.value / 3600.0, 5).trim_parts().to_string();
        Self { is_angle: true, text: text.replace('-', "−"), ..self }
    }

    /// Allows the value to be printed in units of ten to minus `exponent` as well.
    pub(super) fn or_in_units(self, exponent: u8) -> Self {
        Self { exponent, ..self }
    }

    /// Whether `number` is a right way to print this value.
    pub(super) fn is(&self, number: &Number) -> bool {
        let unit = match (self.is_angle, number.seconds) {
            (true, Some(seconds)) => seconds,
            (true, None) => return false,
            (false, _) => 1.0,
        };
        let agrees = |unit: f64| {
            let (excess, place) = (number.value * unit - self.value, number.place * unit);
            let noise = SAME * self.value.abs();
            match self.rounding {
                _ if excess.abs() <= noise => true,
                Rounding::None => false,
                Rounding::Nearest(most) => {
                    place <= most * (1.0 + TIE) && excess.abs() <= (0.5 + TIE) * place + noise
                }
                Rounding::Up => (0.0..place * (1.0 + TIE)).contains(&excess),
                Rounding::Down => (0.0..place * (1.0 + TIE)).contains(&-excess),
                Rounding::Within(tolerance) => excess.abs() <= tolerance,
                Rounding::Shortened(shared) => {
                    let marks = number.text.chars().filter(|mark| !mark.is_whitespace());
                    let printed = marks.map(|mark| if mark == ',' { '.' } else { mark });
                    let dropped =
                        printed.rev().try_fold(self.text.as_str(), |rest, mark| rest.strip_suffix(mark));
                    dropped.is_some_and(|lead| lead.replace('.', "").trim_start_matches('0').len() <= shared)
                }
            }
        };
        agrees(unit) || self.exponent > 0 && agrees(libm::exp10(-f64::from(self.exponent)))
    }

    /// Returns how far `number` is from this value, as a share of the value.
    pub(super) fn distance(&self, number: &Number) -> f64 {
        let printed = number.value * number.seconds.filter(|_| self.is_angle).unwrap_or(1.0);
        let share = |value: f64| (printed.abs() - value.abs()).abs() / value.abs().max(f64::MIN_POSITIVE);
        share(self.value).min(share(self.value * libm::exp10(self.exponent.into())))
    }

    /// Returns how unlikely the value is to be met by chance, as a count of digits.
    pub(super) fn rarity(&self) -> u32 {
        const MOST: usize = 8;
        let digits = self.text.chars().filter(char::is_ascii_digit).skip_while(|&digit| digit == '0');
        digits.count().clamp(1, MOST) as u32
    }

    /// Returns the value as a finding gives it, in the unit in which a `neighbour` on the page is printed.
    pub(super) fn beside(&self, neighbour: &Number) -> String {
        let in_units = self.value * libm::exp10(self.exponent.into());
        if (neighbour.value - in_units).abs() < (neighbour.value - self.value).abs() {
            format!("{in_units:.*}", (-libm::log10(neighbour.place)).round().max(0.0) as usize)
                .replace('-', "−")
        } else {
            self.text.clone()
        }
    }
}

impl fmt::Display for Due {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::super::scan::Scanned;
    use super::*;

    fn accepted<'a>(due: &Due, texts: &[&'a str]) -> Vec<&'a str> {
        texts.iter().copied().filter(|text| due.is(&Scanned::of_text(text).numbers[0])).collect()
    }

    #[test]
    fn a_bound_may_only_be_rounded_up_and_a_reach_down() {
        assert_eq!(accepted(&Due::bound(4.7431), &["4.75", "4.8", "4.74", "4.76", "0.5"]), ["4.75", "4.8"]);
        assert_eq!(accepted(&Due::reach(55.66), &["55.6", "55.7", "55.5"]), ["55.6"]);
    }

    #[test]
    fn a_value_keeps_its_sign_and_its_digits_in_either_unit() {
        let due = Due::exact(Fixed::new(-3_161_884, 8)).or_in_units(8);
        let texts = ["−0.03161884", "−3 161 884", "3 161 884", "−0.0316188", "−3 161 885"];
        assert_eq!(accepted(&due, &texts), texts[..2]);
        assert_eq!(accepted(&Due::measured(0.523), &["0.52", "0.5", "0.53"]), ["0.52"]);
    }

    #[test]
    fn a_cell_may_drop_only_the_digits_that_stand_above_it() {
        let due = Due::shortened(Fixed::new(-99_947_030, 0), Some(Fixed::new(-99_947_131, 0)));
        let texts = ["99 947 030", "7030", "030", "30", "031", "77 947 030", "−030"];
        assert_eq!(accepted(&due, &texts), texts[..3]);

        let due = Due::shortened(Fixed::new(1_178_426, 4), Some(Fixed::new(1_152_107, 4)));
        let texts = ["117.8426", "7.8426", "7,8426", "8426", "1178.426", "78.426", "1178426"];
        assert_eq!(accepted(&due, &texts), texts[..3]);
    }

    #[test]
    fn an_angle_is_read_in_any_unit() {
        assert_eq!(
            accepted(&Due::minutes(120), &["2°", "2°00′", "120′", "7200", "2′"]),
            ["2°", "2°00′", "120′"]
        );
    }
}
