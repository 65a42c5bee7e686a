//! Recognises the mistakes that typists and typesetters commonly make in a number.

use zonetab_tables::Fixed;

/// Whether `found` is `expected` with two neighbouring digits exchanged.
pub fn swapped(found: Fixed, expected: Fixed) -> bool {
    let found = found.trimmed();
    if found.decimals() > expected.decimals() || found.units().signum() != expected.units().signum() {
        return false;
    }
    let [a, b] = [found.round(expected.decimals()), expected]
        .map(|value| format!("{:020}", value.units().unsigned_abs()).into_bytes());
    let differing: Vec<usize> = (0..a.len()).filter(|&i| a[i] != b[i]).collect();
    matches!(differing[..], [i, j] if j == i + 1 && a[i] == b[j] && a[j] == b[i])
}

/// Returns `found` minus `expected`, in units of the last place of `expected`.
pub fn units_apart(found: Fixed, expected: Fixed) -> i64 {
    (found - expected).round(expected.decimals()).units()
}

/// Whether `found` is `expected`, give or take `slack` units, without its leading digits.
pub fn lost_lead(found: Fixed, expected: Fixed, slack: i64) -> bool {
    let (found, expected) = (found.round(expected.decimals()).abs().units(), expected.abs().units());
    let mut powers = std::iter::successors(Some(10i64), |power| power.checked_mul(10))
        .take_while(|&power| power <= expected);
    // A few last digits match too easily by chance, so they must match exactly.
    powers.any(|power| (found - expected % power).abs() <= if power > 100 * slack { slack } else { 0 })
}
