//! Numbers as people and spreadsheets write them.

use crate::text::narrow;

/// Rewrites a cell as `-1234.5` or `1.5e-9`, or gives `None` if it is no number.
///
/// Spaces and apostrophes between digits, full-width digits and typographic minus signs are
/// understood. `decimal_comma` says which of `,` and `.` is the file's decimal mark; the other
/// is accepted only where it parts groups of three digits, or where it cannot be doing so.
pub fn plain_number(cell: &str, decimal_comma: bool) -> Option<String> {
    let text: String = cell.chars().map(narrow).filter(|c| !matches!(c, ' ' | '\'' | '’')).collect();
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, Some(exponent.parse::<i16>().ok()?)),
        None => (text.as_str(), None),
    };
    let sign = if mantissa.starts_with('-') { "-" } else { "" };
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (mark, other) = if decimal_comma { (',', '.') } else { ('.', ',') };
    let (whole, fraction) = unsigned.split_once(mark).unwrap_or((unsigned, ""));
    let groups: Vec<&str> = whole.split(other).collect();
    let thousands = (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let (whole, fraction) = match groups[..] {
        [_] => (whole.to_owned(), fraction),
        _ if thousands => (groups.concat(), fraction),
        [whole, fraction] if !unsigned.contains(mark) => (whole.to_owned(), fraction),
        _ => return None,
    };
    let digits = || whole.bytes().chain(fraction.bytes());
    if digits().next().is_none() || !digits().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let point = if fraction.is_empty() { "" } else { "." };
    let exponent = exponent.map(|exponent| format!("e{exponent}")).unwrap_or_default();
    Some(format!("{sign}{whole}{point}{fraction}{exponent}"))
}

#[cfg(test)]
mod tests {
    use super::plain_number;

    #[test]
    fn spellings() {
        for (cell, comma, expected) in [
            ("334 117.8591", false, Some("334117.8591")),
            ("334,117.8591", false, Some("334117.8591")),
            ("334.117,8591", true, Some("334117.8591")),
            ("−６,84E-17", true, Some("-6.84e-17")),
            ("0,125", false, Some("0.125")),
            ("+7", false, Some("7")),
            ("1,23.4", false, None),
            ("NaN", false, None),
            ("-", false, None),
            ("1e", false, None),
        ] {
            assert_eq!(plain_number(cell, comma).as_deref(), expected, "{cell}");
        }
    }
}
