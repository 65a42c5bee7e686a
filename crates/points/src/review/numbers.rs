//! Numbers long enough to be grid coordinates, wherever they stand in a text.

use std::ops::RangeInclusive;

/// How many whole digits such a number has.
pub(crate) const LONG_DIGITS: RangeInclusive<usize> = 5..=9;

/// A number in a text, without its decimals.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Figure {
    pub(crate) value: f64,
    pub(crate) has_decimals: bool,
}

/// Every long number in `text`, whose decimal mark is `mark`.
///
/// The fast path asks this of every line, so it looks at one byte in five until it meets a digit.
#[inline]
pub(crate) fn long_numbers(text: &[u8], mark: u8) -> impl Iterator<Item = Figure> {
    // No digit stands just before this.
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let probe = at + LONG_DIGITS.start() - 1;
            if !text.get(probe)?.is_ascii_digit() {
                at = probe + 1;
                continue;
            }
            let start = probe - text[at..probe].iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
            let end = probe + text[probe..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            at = end + 1;
            let (before, digits) = (&text[..start], &text[start..end]);
            if !LONG_DIGITS.contains(&digits.len())
                || matches!(before, [.., b'0'..=b'9', last] if [b'.', mark].contains(last))
            {
                continue;
            }
            let value = digits.iter().fold(0, |value, digit| 10 * value + u32::from(digit - b'0'));
            let is_negative = before.ends_with(b"-")
                && !matches!(before, [.., joined, _] if joined.is_ascii_alphanumeric());
            return Some(Figure {
                value: if is_negative { -f64::from(value) } else { value.into() },
                has_decimals: matches!(&text[end..], [first, b'0'..=b'9', ..] if [b'.', mark].contains(first)),
            });
        }
    })
}

#[cfg(test)]
mod tests {
    use super::long_numbers;

    #[test]
    fn decimals_and_short_numbers_are_passed_over() {
        let found = long_numbers(b"12345 K-67890,0.123456;x=-3382914.62 1234 1234567890 55555", b'.');
        let found: Vec<_> = found.map(|figure| (figure.value, figure.has_decimals)).collect();
        assert_eq!(found, [(12345.0, false), (67890.0, false), (-3382914.0, true), (55555.0, false)]);
    }
}
