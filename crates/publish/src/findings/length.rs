//! Lengths on the ground, in the unit that a person would say them in.

use zonetab_tables::Fixed;

use crate::Words;

/// An error of so many millimetres is easier to take in as metres or kilometres.
pub(super) const GROSS_MM: f64 = 10_000.0;
const SIGNIFICANT_DIGITS: i32 = 3;

/// Writes `millimetres` to three digits, as `184 mm`, `6.08 m` or `6.08 km`. It is no bound, since it is
/// rounded to the nearest.
pub fn length(words: &Words, millimetres: f64) -> String {
    let (key, value) = match millimetres {
        ..999.5 => ("length.mm", millimetres),
        ..999_500.0 => ("length.m", millimetres / 1e3),
        _ => ("length.km", millimetres / 1e6),
    };
    let decimals =
        (0..9).find(|&decimals| value * 10f64.powi(decimals) >= 10f64.powi(SIGNIFICANT_DIGITS - 1));
    words.fill(key, &[("n", &Fixed::nearest(value, decimals.unwrap_or(9) as u8).trimmed())])
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_length_has_three_digits_in_its_own_unit() {
        let words = crate::Words::english().unwrap();
        let written =
            [0.1, 184.2, 999.7, 6_083_412.0].map(|mm| super::length(&words, mm).replace('\u{a0}', " "));
        assert_eq!(written, ["0.1 mm", "184 mm", "1 m", "6.08 km"]);
    }
}
