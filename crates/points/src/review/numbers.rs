//! Numbers long enough to be grid coordinates, wherever they stand in a text.

use std::ops::RangeInclusive;

use zonetab_io::text::narrow;

/// How many whole digits such a number has.
pub(crate) const LONG_DIGITS: RangeInclusive<usize> = 5..=9;

/// A number in a text, without its decimals.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Figure {
    pub(crate) value: f64,
    pub(crate) has_decimals: bool,
}

/// Every long number in `text`, whose decimal mark is `mark`.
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

/// Whether `text` has `length` digits in a row. The fast path asks this of every line, so it looks
/// at the last byte of each place where they could be, and moves past any that is no digit.
#[inline(always)]
pub(super) fn has_digits(text: &[u8], length: usize) -> bool {
    let mut last = length - 1;
    while let Some(byte) = text.get(last) {
        if byte.is_ascii_digit() {
            let end = last;
            // Back to the byte before these digits, which the next place must lie beyond.
            while text[last].is_ascii_digit() {
                if last + length == end + 1 {
                    return true;
                }
                last -= 1;
            }
        }
        last += length;
    }
    false
}

/// `text` in ASCII digits, and without the gaps that part the thousands of `3 382 914`.
pub(super) fn ungrouped(text: &str) -> String {
    let letters: Vec<char> = text.chars().map(narrow).collect();
    let runs: Vec<&[char]> = letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).collect();
    let digits =
        |index: usize| runs.get(index).filter(|run| run[0].is_ascii_digit()).map_or(0, |run| run.len());
    let is_gap = |index: usize| {
        let follows_decimals = index > 1 && matches!(runs[index - 2], ['.' | ',']);
        let follows_group = index > 0 && (1..=3).contains(&digits(index - 1)) && !follows_decimals;
        matches!(runs[index], [' ' | '\'' | '’']) && follows_group && digits(index + 1) == 3
    };
    (0..runs.len()).filter(|&index| !is_gap(index)).flat_map(|index| runs[index]).collect()
}

#[cfg(test)]
mod tests {
    use super::{has_digits, long_numbers};

    #[test]
    fn decimals_and_short_numbers_are_passed_over() {
        let found = long_numbers(b"12345 K-67890,0.123456;x=-3382914.62 1234 1234567890 55555", b'.');
        let found: Vec<_> = found.map(|figure| (figure.value, figure.has_decimals)).collect();
        assert_eq!(found, [(12345.0, false), (67890.0, false), (-3382914.0, true), (55555.0, false)]);
    }

    #[test]
    fn a_run_of_digits_is_found_wherever_it_stands() {
        // Every text of 12 bytes, each a digit or not.
        for bits in 0..1_u32 << 12 {
            let text = format!("{bits:012b}").replace('0', "x");
            assert_eq!(has_digits(text.as_bytes(), 5), text.contains("11111"), "{text}");
        }
    }
}
