//! Numbers as people and spreadsheets write them.

use std::borrow::Cow;

use crate::text::narrow;

/// Rewrites a cell as `-1234.5` or `1.5e-9`, or gives `None` if it is no number.
///
/// Full-width digits and typographic minus signs are understood. A space or an apostrophe may stand
/// between any decimals, but in the whole part only before three digits: `35 20 00` is an angle.
/// `decimal_comma` says which of `,` and `.` is the file's decimal mark. The other is accepted only
/// where it separates groups of three digits, or where it cannot be doing so.
pub fn plain_number(cell: &str, decimal_comma: bool) -> Option<String> {
    const GAPS: [char; 3] = [' ', '\'', '’'];
    let mut text = String::with_capacity(cell.len());
    text.extend(cell.trim().chars().map(narrow));
    if text.contains(GAPS) {
        let whole = text.split(['.', ',', 'e', 'E']).next()?.trim_start_matches(['-', '+', ' ', '\'']);
        if whole.trim_end().split(GAPS).skip(1).any(|group| group.len() != 3) {
            return None;
        }
        text.retain(|c| !GAPS.contains(&c));
    }
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, Some(exponent.parse::<i16>().ok()?)),
        None => (text.as_str(), None),
    };
    let sign = if mantissa.starts_with('-') { "-" } else { "" };
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (mark, other) = if decimal_comma { (',', '.') } else { ('.', ',') };
    let (whole, fraction) = unsigned.split_once(mark).unwrap_or((unsigned, ""));
    let mut groups = whole.split(other);
    let is_grouped =
        groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'))
            && groups.all(|group| group.len() == 3);
    let (whole, fraction): (Cow<str>, _) = match whole.split_once(other) {
        None => (whole.into(), fraction),
        Some(_) if is_grouped => (whole.replace(other, "").into(), fraction),
        Some((whole, fraction)) if !unsigned.contains(mark) => (whole.into(), fraction),
        Some(_) => return None,
    };
    let digits = || whole.bytes().chain(fraction.bytes());
    if digits().next().is_none() || !digits().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let point = if fraction.is_empty() { "" } else { "." };
    let exponent = exponent.map(|exponent| format!("e{exponent}")).unwrap_or_default();
    Some([sign, &whole, point, fraction, &exponent].concat())
}

/// Returns whether `cells` write their numbers with a decimal comma.
///
/// Each number that can be read in only one way has a vote for each of its characters, so that
/// coordinates outweigh short codes such as `1.2`.
pub fn uses_decimal_comma<'a>(cells: impl IntoIterator<Item = &'a str>) -> bool {
    let vote = |cell: &str| {
        let is_comma = cell.chars().map(narrow).rfind(|c| matches!(c, ',' | '.'))? == ',';
        let number = plain_number(cell, is_comma).filter(|number| number.contains('.'))?;
        // `641,207` is a number with either mark, and so proves nothing.
        let proves = plain_number(cell, !is_comma).is_none_or(|other| other == number);
        proves.then_some(cell.len() as i64 * if is_comma { 1 } else { -1 })
    };
    cells.into_iter().filter_map(vote).sum::<i64>() > 0
}

#[cfg(test)]
mod tests {
    use super::{plain_number, uses_decimal_comma};

    #[test]
    fn only_numbers_with_one_reading_vote() {
        assert!(uses_decimal_comma(["1.2", "1.3", "3382914,62"]));
        assert!(uses_decimal_comma(["641.207", "641.208", "0,5"]));
        assert!(!uses_decimal_comma(["641,207", "3,382,914"]));
    }

    #[test]
    fn spellings() {
        for (cell, comma, expected) in [
            ("334 117.8591", false, Some("334117.8591")),
            ("334,117.8591", false, Some("334117.8591")),
            ("334.117,8591", true, Some("334117.8591")),
            ("−６,84E-17", true, Some("-6.84e-17")),
            ("0,125", false, Some("0.125")),
            ("+7", false, Some("7")),
            ("− 0.123 45", false, Some("-0.12345")),
            ("117 30 00", false, None),
            ("1,23.4", false, None),
            ("NaN", false, None),
            ("-", false, None),
            ("1e", false, None),
        ] {
            assert_eq!(plain_number(cell, comma).as_deref(), expected, "{cell}");
        }
    }
}
