//! Writes numbers and ellipsoids as the forms print them.

use zonetab_geodesy::Ellipsoid;

use crate::phrase::Phrase;

/// Writes a number with its sign, unless it rounds to zero.
pub(crate) fn signed(value: f64, decimals: usize) -> String {
    let text = format!("{value:+.decimals$}");
    if text.contains(|c| matches!(c, '1'..='9')) { text } else { text[1..].to_owned() }
}

/// Writes a relative error as `1/6000`.
pub(crate) fn ratio(relative: f64) -> String {
    match relative.abs().recip() {
        1e9.. => "0".to_owned(),
        denominator @ 10.0.. => format!("1/{denominator:.0}"),
        _ => format!("{:.2}", relative.abs()),
    }
}

/// An ellipsoid's name, or else its axis and inverse flattening.
pub(crate) fn ellipsoid(ellipsoid: &Ellipsoid) -> Phrase {
    let (axis, inverse_flattening) = ellipsoid.decimals();
    match ellipsoid.name() {
        Some(name) => Phrase::new(&format!("ellipsoid.{name}")),
        None => Phrase::new("ellipsoid.by_numbers")
            .with("axis", axis)
            .with("inverse_flattening", inverse_flattening),
    }
}
