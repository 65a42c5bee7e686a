//! Coordinates to and from text.
//!
//! Reading and printing numbers is most of the work on a large file, so plain decimals are taken
//! eight digits at a time in one machine word (Lemire, "Number parsing at a gigabyte per second").

use zonetab_io::plain_number;

/// The most decimals that can be printed.
pub(crate) const MOST_DECIMALS: usize = 15;

/// 10⁰ to 10¹⁶, all exact.
const POWERS: [f64; 17] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16];

/// The reciprocals of those powers. A product is quicker than a quotient, and as good for a fraction of a metre.
const UNITS: [f64; 17] = [
    1e0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12, 1e-13, 1e-14, 1e-15,
    1e-16,
];

/// The room that writing any number needs, in bytes.
pub(crate) const LONGEST: usize = 40;

/// Heights, numbers of points and years are below this; nearly all coordinates are above.
pub(crate) const LARGE: f64 = 10_000.0;

/// Eight digits differ from their values by these bits.
const ZEROS: u64 = u64::from_le_bytes(*b"00000000");

/// A number, and how many decimals it was written with.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Decimal {
    pub(crate) value: f64,
    pub(crate) decimals: usize,
}

impl Decimal {
    /// Reads a cell in any spelling that [`plain_number`] knows.
    pub(crate) fn parse(cell: &str, decimal_comma: bool) -> Option<Self> {
        // Deciding a layout reads every cell many times, and most cells are names or plain decimals.
        let is_plain = !decimal_comma && cell.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-'));
        if cell.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        } else if is_plain && let Some(value) = cell.parse().ok().filter(|value: &f64| value.is_finite()) {
            return Some(Self { value, decimals: cell.find('.').map_or(0, |mark| cell.len() - mark - 1) });
        }
        let plain = plain_number(cell, decimal_comma)?;
        let (mantissa, exponent) = plain.split_once('e').unwrap_or((&plain, "0"));
        let written = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        Some(Self {
            value: plain.parse().ok().filter(|value: &f64| value.is_finite())?,
            decimals: written.saturating_add_signed(-exponent.parse::<isize>().ok()?),
        })
    }

    /// Reads a decimal with up to 8 digits before `mark` and 16 after, and returns its end.
    #[inline(always)]
    pub(crate) fn scan(bytes: &[u8], start: usize, mark: u8) -> Option<(Self, usize)> {
        if bytes.get(start) != Some(&b'-') {
            return Self::scan_unsigned(bytes, start, mark);
        }
        let (size, end) = Self::scan_unsigned(bytes, start + 1, mark)?;
        Some((Self { value: -size.value, ..size }, end))
    }

    #[inline(always)]
    fn scan_unsigned(bytes: &[u8], start: usize, mark: u8) -> Option<(Self, usize)> {
        let (whole, length) = digits(bytes, start).filter(|&(_, length)| length > 0)?;
        let end = start + length;
        if bytes.get(end) != Some(&mark) {
            return Some((Self { value: whole.into(), decimals: 0 }, end));
        }
        let (fraction, mut decimals) = digits(bytes, end + 1)?;
        let mut fraction = f64::from(fraction);
        if decimals == 8 {
            let (more, length) = digits(bytes, end + 9)?;
            (fraction, decimals) = (fraction * POWERS[length] + f64::from(more), 8 + length);
        }
        Some((Self { value: f64::from(whole) + fraction * UNITS[decimals], decimals }, end + 1 + decimals))
    }
}

/// Returns the value and count of up to eight digits, if eight bytes are left to look at.
#[inline(always)]
fn digits(bytes: &[u8], start: usize) -> Option<(u32, usize)> {
    const HIGH_BITS: u64 = 0x8080_8080_8080_8080;
    // Adding 118 to a byte sets its high bit if it is over 9.
    const OVER_NINE: u64 = 0x7676_7676_7676_7676;
    let word = u64::from_le_bytes(*bytes.get(start..)?.first_chunk()?) ^ ZEROS;
    let not_digits = (word | word.wrapping_add(OVER_NINE)) & HIGH_BITS;
    let count = not_digits.trailing_zeros() / 8;
    // This drops what follows the digits, and puts zeros before them.
    let word = word.unbounded_shl(64 - 8 * count);
    // Each product joins neighbours: digits into pairs, pairs into fours, fours into all eight.
    let pairs = (word.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    let eight = fours.wrapping_mul(1 + (10_000 << 32)) >> 32;
    Some((eight as u32, count as usize))
}

/// Returns half a unit in the last of so many decimals.
#[inline]
pub(crate) fn half_unit(decimals: usize) -> f64 {
    0.5 * UNITS[decimals]
}

/// Writes `value`, which is below 10¹⁵ in size, rounded to `decimals`, and returns its length.
///
/// `out` must have [`LONGEST`] bytes, and those after the number are left as rubbish.
#[inline(always)]
pub(crate) fn write_fixed(out: &mut [u8], value: f64, decimals: usize, mark: u8) -> usize {
    // Adding this rounds to an integer, and leaves that in the lowest bits.
    const ROUNDER: f64 = (3_u64 << 51) as f64;
    let integer = |sum: f64| sum.to_bits() as i64 - ROUNDER.to_bits() as i64;
    let nearest = value.abs() + ROUNDER;
    let excess = integer((value.abs() - (nearest - ROUNDER)) * POWERS[decimals] + ROUNDER);
    // All ones, or −1, if the nearest integer lies above: the fraction then borrows one from it.
    let borrow = excess >> 63;
    let whole = (integer(nearest) + borrow) as u64;
    let fraction = (excess + (borrow & integer(POWERS[decimals] + ROUNDER))) as u64;

    let mut length = 0;
    if value < 0.0 && whole + fraction > 0 {
        (out[0], length) = (b'-', 1);
    }
    length += write_digits(&mut out[length..], whole, 1);
    if decimals > 0 {
        out[length] = mark;
        write_digits(&mut out[length + 1..], fraction, decimals);
        length += 1 + decimals;
    }
    length
}

/// Returns `value` rounded to `decimals`, with a decimal point. Zero has no sign.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let mut bytes = Vec::new();
    append_fixed(value, decimals, &mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Appends to `out` what [`fixed`] returns.
pub(crate) fn append_fixed(value: f64, decimals: usize, out: &mut Vec<u8>) {
    let start = out.len();
    out.extend([0; LONGEST]);
    let length = write_fixed(&mut out[start..], value, decimals, b'.');
    out.truncate(start + length);
}

/// Writes `value` with at least `width` digits, and returns their count.
#[inline(always)]
fn write_digits(out: &mut [u8], value: u64, width: usize) -> usize {
    const EIGHT_DIGITS: u64 = 100_000_000;
    if value < EIGHT_DIGITS && width <= 8 {
        return write_word(out, value as u32, width);
    }
    let length = write_word(out, (value / EIGHT_DIGITS) as u32, width.saturating_sub(8));
    length + write_word(&mut out[length..], (value % EIGHT_DIGITS) as u32, 8)
}

/// Does what [`write_digits`] does, for up to eight digits.
#[inline(always)]
fn write_word(out: &mut [u8], value: u32, width: usize) -> usize {
    /// The four digits of each number, one to a byte, from the first up.
    static DIGITS: [u32; 10_000] = {
        let (mut table, mut n) = ([0; 10_000], 0);
        while n < 10_000 {
            table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
            n += 1;
        }
        table
    };
    let word =
        u64::from(DIGITS[(value / 10_000) as usize]) | u64::from(DIGITS[(value % 10_000) as usize]) << 32;
    let leading_zeros = (word.trailing_zeros() / 8).min(8 - width as u32);
    out[..8].copy_from_slice(&(word | ZEROS).unbounded_shr(8 * leading_zeros).to_le_bytes());
    8 - leading_zeros as usize
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::{Decimal, fixed};

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 50_000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn reading_and_printing_agree_with_the_standard_library(
            fraction in 0.0..1.0,
            whole_digits in 0..=8,
            decimals in 0..=9_usize,
        ) {
            let value: f64 = fraction * 10_f64.powi(whole_digits);
            let text = format!("{value:.decimals$}");
            prop_assert_eq!(&fixed(value, decimals), &text);
            let (read, end) = Decimal::scan(format!("{text};«padding»").as_bytes(), 0, b'.').unwrap();
            prop_assert_eq!((read.decimals, end), (decimals, text.len()));
            prop_assert!((read.value - text.parse::<f64>().unwrap()).abs() <= 2.0 * value * f64::EPSILON);
        }
    }

    #[test]
    fn rounding_carries_and_zero_has_no_sign() {
        assert_eq!(fixed(99_999_999.999_6, 3), "100000000.000");
        assert_eq!(fixed(-0.0004, 3), "0.000");
        assert_eq!(fixed(-0.0006, 3), "-0.001");
        assert_eq!(fixed(120_500_000.25, 15), "120500000.250000000000000");
    }

    #[test]
    fn gaps_separate_thousands_only() {
        assert_eq!(Decimal::parse("3 382 914,62", true), Some(Decimal { value: 3382914.62, decimals: 2 }));
        assert_eq!(Decimal::parse("3.38291462E+06", false), Some(Decimal { value: 3382914.62, decimals: 2 }));
        assert_eq!(Decimal::parse("117 30 00", false), None);
        assert_eq!(Decimal::parse("1e999", false), None);
    }
}
