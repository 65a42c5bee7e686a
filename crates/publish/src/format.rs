//! Numbers as running text has them.

use std::fmt::Display;

use zonetab_geodesy::{Dms, Exact};
use zonetab_tables::{Column, Fixed, Table};

/// Stands where a value is absent.
pub(crate) const DASH: &str = "—";

/// A value, or a dash if it is absent.
pub(crate) fn or_dash(value: Option<impl Display>) -> String {
    value.map_or_else(|| DASH.into(), |value| value.to_string())
}

/// Two ends with a `dash` between them, or the one value that both are.
pub(crate) fn range([from, to]: [String; 2], dash: &str) -> String {
    if from == to { from } else { format!("{from}{dash}{to}") }
}

/// A number with a true minus sign.
pub(crate) fn minus(value: impl Display) -> String {
    value.to_string().replace('-', "−")
}

fn decimals_for(value: f64) -> u8 {
    if value.abs() < 100.0 { 2 } else { 0 }
}

/// A measured number: to two decimals below 100, and whole from there on.
pub(crate) fn measured(value: f64) -> String {
    minus(Fixed::nearest(value, decimals_for(value)))
}

/// A bound, to so many `decimals`. It is rounded up, so that it is still one.
pub(crate) fn at_most(bound: f64, decimals: u8) -> String {
    let nearest = Fixed::nearest(bound, decimals);
    (if nearest.to_f64() < bound { nearest + Fixed::new(1, decimals) } else { nearest }).to_string()
}

/// Writes a bound, rounded up, with the decimals of a [`measured`] number.
pub(crate) fn bound(value: f64) -> String {
    at_most(value, decimals_for(value))
}

/// A length in metres, as measured millimetres.
pub(crate) fn millimetres(metres: f64) -> String {
    measured(metres * 1000.0)
}

/// A count, in groups of three if it has five digits or more.
pub(crate) fn count(value: impl Display) -> String {
    let digits = value.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    if digits.len() > 4 { groups.join("\u{a0}") } else { digits }
}

/// A number with a true minus sign, and its whole part in groups of three as [`count`] has it.
pub(crate) fn grouped(value: Fixed) -> String {
    let digits = value.abs().to_string();
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    format!("{}{}{fraction}", if value < Fixed::ZERO { "−" } else { "" }, count(whole))
}

/// A [`grouped`] number in units of 10 to minus `exponent`, as a column with that power in its head has it.
pub(crate) fn in_units(value: Fixed, exponent: u8) -> String {
    let value = value.round(value.decimals().max(exponent));
    grouped(Fixed::new(value.units(), value.decimals() - exponent))
}

/// The worth of the last of so many `decimals`: 10⁻⁸ for 8.
pub(crate) fn last_place(decimals: u8) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raised: String =
        decimals.to_string().bytes().map(|digit| RAISED[usize::from(digit - b'0')]).collect();
    format!("10⁻{raised}")
}

/// The power of ten in the head of `column`. It may be empty.
pub(crate) fn power_of(column: &Column) -> String {
    if column.exponent() > 0 { last_place(column.exponent()) } else { String::new() }
}

/// A `value` of `column` in the unit of its page, in full and with its sign.
pub(crate) fn on_page(column: &Column, value: Fixed) -> String {
    format!("{}{}", if value.units() < 0 { "−" } else { "" }, column.format(value))
}

/// The symbol of each key of a `row`, with its value as the page has it.
pub(crate) fn row_keys(table: &Table, row: usize) -> Vec<(&'static str, String)> {
    let keys = table.columns()[..table.key_count()].iter().enumerate();
    keys.map(|(index, key)| (key.symbol(), on_page(key, table.cell(row, index)))).collect()
}

/// Writes `seconds` of arc as degrees, minutes and seconds, with all of their decimals.
pub(crate) fn angle(seconds: Fixed) -> String {
    minus(Dms::from_seconds(seconds.units(), seconds.decimals().into()))
}

/// Writes `degrees` to five decimals of a second, without the parts at the end that are zero.
pub(crate) fn brief_angle(degrees: Exact) -> String {
    minus(Dms::from_degrees(degrees.to_f64(), 5).trim_parts())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_bound_is_never_rounded_down() {
        assert_eq!(
            [6.4, 6.4001, 3.15, 0.001, 2903.1].map(super::bound),
            ["6.40", "6.41", "3.15", "0.01", "2904"]
        );
    }
}
