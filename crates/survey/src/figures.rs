//! Numbers as the forms print them.

use zonetab_geodesy::Ellipsoid;

use crate::words::{Phrase, phrase};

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

/// What Chinese surveyors call the ellipsoids whose names are not initials.
const CHINESE_NAMES: [(&str, &str); 4] = [
    ("krasovsky", "克拉索夫斯基椭球"),
    ("iag75", "1975 国际椭球"),
    ("bessel", "贝塞尔椭球"),
    ("international", "海福特椭球（1924 国际椭球）"),
];

/// Its name, or else its axis and flattening.
pub(crate) fn ellipsoid(ellipsoid: &Ellipsoid) -> Phrase {
    let (axis, inverse_flattening) = ellipsoid.decimals();
    let Some(name) = ellipsoid.name() else {
        return phrase!(
            "a = {axis} m, 1/f = {inverse_flattening}",
            "a = {axis} m，1/f = {inverse_flattening}"
        );
    };
    let known = CHINESE_NAMES.iter().find(|(english, _)| *english == name);
    let chinese =
        known.map_or_else(|| format!("{} 椭球", name.to_uppercase()), |&(_, chinese)| chinese.into());
    Phrase { english: name.into(), chinese }
}
