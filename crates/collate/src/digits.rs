//! A number as a string of digits, which OCR may have damaged, and a score for how like another number it is.

use zonetab_check::pdf::{Sign, plain};
use zonetab_tables::Fixed;

/// More digits than this would not fit an `i64`.
const MOST_DIGITS: u8 = 18;
/// Stands for a character that is not a digit and does not resemble one.
const ILLEGIBLE: u8 = 0xF;
/// Numbers with this many digits or more seldom agree by chance.
pub(crate) const DISTINCTIVE_LENGTH: u8 = 3;
/// Two computations of one value differ by no more than this many units of the last place.
const NEAR: u64 = 5;

/// The pairs of digits that OCR often confuses.
const LOOKALIKES: [[u8; 2]; 15] = [
    *b"06", *b"08", *b"09", *b"14", *b"17", *b"27", *b"29", *b"35", *b"38", *b"39", *b"56", *b"58", *b"59",
    *b"68", *b"89",
];

/// Returns the digit that OCR is likely to have misread as this letter or mark.
fn digit_behind(character: char) -> Option<u8> {
    let letters = ["OoDQ〇Оо", "lIi!", "Zz", "Зз", "A", "Ss§$", "Gbб", "T", "B&", "gq"];
    letters.iter().position(|letters| letters.contains(character)).map(|digit| digit as u8)
}

/// Whether `found` is `right` with one digit taken for another that looks like it.
pub(crate) fn looks_alike(found: Fixed, right: Fixed) -> bool {
    let [a, b] = [found.round(right.decimals()), right].map(|value| format!("{:020}", value.abs().units()));
    let mut differing = a.bytes().zip(b.bytes()).filter(|(a, b)| a != b);
    let is_lookalike = |(a, b): (u8, u8)| LOOKALIKES.contains(&[a.min(b), a.max(b)]);
    differing.next().is_some_and(is_lookalike) && differing.next().is_none()
}

/// Whether `text` is a number in which OCR has written a letter for some digit.
pub(crate) fn has_letters_for_digits(text: &str) -> bool {
    Digits::read(&plain(text)).is_some_and(|digits| digits.has_letters)
}

/// The digits of a number, without its spaces. An angle has the digits of its degrees, minutes and seconds.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Digits {
    /// Four bits for each digit, with the last digit lowest.
    nibbles: u128,
    /// All the digits as one whole number, with 0 for any that is illegible.
    pub(crate) value: u64,
    pub(crate) count: u8,
    /// How many digits follow the decimal mark, if there is one.
    pub(crate) decimals: Option<u8>,
    pub(crate) sign: Sign,
    /// Whether a letter was read as a digit.
    pub(crate) has_letters: bool,
    /// Whether one of the characters could not be read as a digit at all.
    pub(crate) is_illegible: bool,
}

/// The key of some digits in an index: their nibbles, count and decimals.
pub(crate) type Key = (u128, u8, Option<u8>);

/// How well a number that was read agrees with the one that should be printed, from worst to best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Agreement {
    /// The number has more digits, or fewer.
    OtherLength,
    /// The number has as many digits, and agrees no better than that.
    SameLength,
    /// One digit differs, or two have changed places, or a short number is out by a few units.
    Slip,
    /// The number is out by a few units of the last place.
    Near,
    Exact,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Likeness {
    pub(crate) agreement: Agreement,
    /// Two points for each digit that agrees, less a penalty for each kind of difference.
    pub(crate) score: i32,
}

impl Digits {
    const NONE: Self = Self {
        nibbles: 0,
        value: 0,
        count: 0,
        decimals: None,
        sign: Sign::None,
        has_letters: false,
        is_illegible: false,
    };

    /// Returns the digits of `value`, padded with zeros on the left to at least `least` digits.
    pub(crate) fn of(value: u64, least: u8, decimals: u8) -> Self {
        let (mut nibbles, mut count, mut rest) = (0, 0, value);
        while rest > 0 || count < least {
            nibbles |= u128::from(rest % 10) << (4 * count);
            (count, rest) = (count + 1, rest / 10);
        }
        Self { nibbles, value, count, decimals: (decimals > 0).then_some(decimals), ..Self::NONE }
    }

    /// Reads a number, or one group of its digits, from text that has been through [`plain`].
    pub(crate) fn read(text: &str) -> Option<Self> {
        let text = text.trim_end_matches(['.', ',']);
        let (sign, text) = Sign::split(text);
        let mut digits = Self { sign, ..Self::NONE };
        let (mut point, mut true_digits, mut illegible) = (None, 0, 0);
        for character in text.chars() {
            let digit = match character {
                '.' | ',' | '·' => {
                    point = Some(digits.count);
                    continue;
                }
                '°' | '′' | '″' => continue,
                // These marks belong to a range or a power of ten.
                '−' | '–' | '—' | '~' | '/' => return None,
                _ if digits.count == MOST_DIGITS => return None,
                '0'..='9' => {
                    true_digits += 1;
                    character as u8 - b'0'
                }
                _ => digit_behind(character).unwrap_or(ILLEGIBLE),
            };
            illegible += u8::from(digit == ILLEGIBLE);
            digits.nibbles = digits.nibbles << 4 | u128::from(digit);
            digits.value = digits.value * 10 + u64::from(digit % ILLEGIBLE);
            digits.count += 1;
        }
        let is_numeral = match true_digits {
            0 => matches!(text, "O" | "o" | "l" | "I"),
            _ => 2 * true_digits >= digits.count && true_digits >= 2 * illegible,
        };
        (is_numeral && sign != Sign::Either).then(|| Self {
            decimals: point.map(|before| digits.count - before).filter(|&decimals| decimals > 0),
            has_letters: true_digits + illegible < digits.count,
            is_illegible: illegible > 0,
            ..digits
        })
    }

    /// Appends the `next` group of digits, if the two can be one number.
    pub(crate) fn then(self, next: Self) -> Option<Self> {
        let count = self.count + next.count;
        let has_two_points = self.decimals.is_some() && next.decimals.is_some();
        (count <= MOST_DIGITS && next.sign == Sign::None && !has_two_points).then(|| Self {
            nibbles: self.nibbles << (4 * next.count) | next.nibbles,
            value: self.value * 10u64.pow(next.count.into()) + next.value,
            count,
            decimals: self.decimals.map(|decimals| decimals + next.count).or(next.decimals),
            sign: self.sign,
            has_letters: self.has_letters || next.has_letters,
            is_illegible: self.is_illegible || next.is_illegible,
        })
    }

    /// Returns the last `count` digits. The decimal mark is dropped too, unless a digit remains before it.
    pub(crate) fn tail(self, count: u8) -> Self {
        let value = self.value % 10u64.pow(count.min(MOST_DIGITS).into());
        Self::of(value, count, self.decimals.filter(|&decimals| decimals < count).unwrap_or(0))
    }

    pub(crate) fn starts_with(self, first: Self) -> bool {
        self.count.checked_sub(first.count).is_some_and(|rest| self.nibbles >> (4 * rest) == first.nibbles)
    }

    pub(crate) fn key(self) -> Key {
        (self.nibbles, self.count, self.decimals)
    }

    /// Whether these digits are a reading of `printed` with `at_least` this agreement.
    pub(crate) fn agrees(self, printed: Self, at_least: Agreement) -> bool {
        self.likeness(printed).is_some_and(|like| like.agreement >= at_least)
    }

    /// Scores these digits as a reading of `printed`. Returns `None` if they cannot be one.
    pub(crate) fn likeness(self, printed: Self) -> Option<Likeness> {
        let point_differs = self.decimals != printed.decimals;
        // OCR loses a decimal point far more often than it adds one to a short number.
        if point_differs && printed.decimals.is_none() && self.count <= DISTINCTIVE_LENGTH + 1 {
            return None;
        }
        let (agreement, score) =
            if self.count == printed.count { self.same_length(printed) } else { self.other_length(printed) };
        let for_point = match (point_differs, agreement) {
            (false, _) => 0,
            (true, Agreement::Exact) => 2,
            (true, _) => 3,
        };
        Some(Likeness { agreement, score: score - for_point })
    }

    fn same_length(self, printed: Self) -> (Agreement, i32) {
        const LOW_BITS: u128 = u128::MAX / 0xF;
        let bits = self.nibbles ^ printed.nibbles;
        let differing = (bits | bits >> 1 | bits >> 2 | bits >> 3) & LOW_BITS;
        let (count, wrong) = (i32::from(self.count), differing.count_ones() as i32);
        if wrong == 0 {
            return (Agreement::Exact, 2 + 2 * count);
        }
        // A shortened number may have carried into the digits that it drops.
        let apart = self.value.abs_diff(printed.value);
        let apart = apart.min(10u64.pow(self.count.into()).abs_diff(apart));
        let pair = |digits: Self| (digits.nibbles >> differing.trailing_zeros()) as u8;
        let agreement = match wrong {
            _ if apart <= NEAR && self.count >= DISTINCTIVE_LENGTH && !self.is_illegible => Agreement::Near,
            _ if wrong == 1 || apart <= NEAR && !self.is_illegible => Agreement::Slip,
            2 if pair(self) == pair(printed).rotate_left(4) => Agreement::Slip,
            _ => return (Agreement::SameLength, (2 + 2 * count - 3 * wrong).max(0)),
        };
        (agreement, 2 * count - 1)
    }

    fn other_length(self, printed: Self) -> (Agreement, i32) {
        let from_front = |digits: Self| digits.nibbles << (128 - 4 * u32::from(digits.count));
        let same_ends = (self.nibbles ^ printed.nibbles).trailing_zeros() / 4
            + (from_front(self) ^ from_front(printed)).leading_zeros() / 4;
        let same = same_ends.min(self.count.min(printed.count).into()) as i32;
        (Agreement::OtherLength, 2 * same - 3 * (i32::from(self.count.max(printed.count)) - same))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Digits {
        Digits::read(text).unwrap()
    }

    #[test]
    fn letters_are_read_as_the_digits_that_they_resemble() {
        assert_eq!(read("O7l,539I").key(), read("071.5391").key());
        assert!(read("06S").has_letters && !read("065").has_letters && read("117.84?7").is_illegible);
        for word in ["m1", "km", "Li", "156–158", "−10−8", "±5", "1234567890123456789"] {
            assert!(Digits::read(word).is_none(), "{word}");
        }
    }

    #[test]
    fn each_degree_of_agreement() {
        use Agreement::*;
        for (found, printed, agreement) in [
            ("45", "4.5", Some(Exact)),
            ("000", "999", Some(Near)),
            ("4744", "4144", Some(Slip)),
            ("7444", "4744", Some(Slip)),
            ("1234", "4744", Some(SameLength)),
            ("474", "4744", Some(OtherLength)),
            ("68.3", "683", None),
        ] {
            assert_eq!(read(found).likeness(read(printed)).map(|like| like.agreement), agreement, "{found}");
        }
    }

    #[test]
    fn only_one_lookalike_digit_is_put_down_to_ocr() {
        let alike = |found, right| looks_alike(Fixed::new(found, 1), Fixed::new(right, 1));
        assert_eq!(
            [alike(332, 382), alike(322, 382), alike(337, 382), alike(382, 382)],
            [true, false, false, false]
        );
    }
}
