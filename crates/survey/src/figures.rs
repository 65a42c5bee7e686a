//! Numbers as the forms print them.

use zonetab_geodesy::Ellipsoid;
use zonetab_io::Section;

/// With its sign, unless it rounds to zero.
pub(crate) fn signed(value: f64, decimals: usize) -> String {
    let text = format!("{value:+.decimals$}");
    if text.contains(|c| matches!(c, '1'..='9')) { text } else { text[1..].to_owned() }
}

/// A relative error as `1/6000`.
pub(crate) fn ratio(relative: f64) -> String {
    match relative.abs().recip() {
        1e9.. => "0".to_owned(),
        denominator @ 10.0.. => format!("1/{denominator:.0}"),
        _ => format!("{:.2}", relative.abs()),
    }
}

/// Its name, or else its axis and flattening.
pub(crate) fn ellipsoid(ellipsoid: &Ellipsoid) -> String {
    let (axis, inverse_flattening) = ellipsoid.decimals();
    ellipsoid.name().map_or_else(|| format!("a = {axis} m, 1/f = {inverse_flattening}"), Into::into)
}

/// A section of labelled values.
pub(crate) fn listing<const N: usize>(heading: &str, rows: [(&str, String); N]) -> Section {
    let mut section = Section::new(heading, &["", ">"]);
    for (label, value) in rows {
        section.row([label.to_owned(), value]);
    }
    section
}
