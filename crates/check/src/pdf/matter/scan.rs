//! Splits a line of running text into its letters and its numbers.
//!
//! Lines of glyphs and entries of the words go through the same rules, so that they can be compared. Spaces,
//! punctuation, case and the digits of subscripts are left out, since a typesetter is free to change them.

use crate::pdf::read::simplified;

/// What parts a character from the one before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    None,
    /// A space, which may be one between the digit groups of a number.
    Space,
    /// The room between two columns.
    Wide,
}

/// Where a character stands against the baseline.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Base,
    Raised,
    Lowered,
}

/// A character other than a space.
#[derive(Debug, Clone, Copy)]
pub(super) struct Character {
    pub(super) form: char,
    pub(super) gap: Gap,
    pub(super) level: Level,
    /// The left and right edges, in points. They are zero in an entry of the words.
    pub(super) edges: (f32, f32),
}

impl Character {
    pub(super) fn new(character: char, gap: Gap) -> Self {
        let level = match character {
            '⁻' | '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => Level::Raised,
            '₀'..='₉' => Level::Lowered,
            _ => Level::Base,
        };
        // A Chinese comma is never a decimal mark.
        let form = if character == '，' { character } else { simplified(character) };
        Self { form, gap, level, edges: (0.0, 0.0) }
    }

    fn is_digit(&self) -> bool {
        self.form.is_ascii_digit() && self.level == Level::Base
    }
}

/// A number in running text.
#[derive(Debug, Clone, Default)]
pub(super) struct Number {
    /// The value. An angle of several parts is in seconds.
    pub(super) value: f64,
    /// What the last digit is worth.
    pub(super) place: f64,
    /// For an angle, the seconds in a unit of `value`.
    pub(super) seconds: Option<f64>,
    /// The number as it is printed. A bare power of ten, such as 10⁻⁸, is written out.
    pub(super) text: String,
    /// The character before the number, or a space.
    pub(super) before: char,
    /// The word that follows, which may be its unit.
    pub(super) after: String,
    /// How many bytes of letters come before the number.
    pub(super) at: usize,
    pub(super) edges: (f32, f32),
}

impl Number {
    /// Returns the digits, without leading zeros.
    pub(super) fn digits(&self) -> String {
        self.text.chars().filter(char::is_ascii_digit).skip_while(|&digit| digit == '0').collect()
    }
}

/// The letters of some text, in lower case, and its numbers.
#[derive(Debug, Clone, Default)]
pub(super) struct Scanned {
    pub(super) letters: String,
    pub(super) numbers: Vec<Number>,
}

/// Returns the letters of `text`, as [`Scanned`] has them.
pub(super) fn letters(text: &str) -> String {
    Scanned::of_text(text).letters
}

/// Returns the letters and digits of `text`, which is how names such as "WGS 84" are compared.
pub(super) fn name(text: &str) -> String {
    text.chars().map(simplified).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Returns how much `letters` say, in Latin letters. A Chinese character says about as much as three.
pub(super) fn weight(letters: &str) -> usize {
    letters.chars().map(|letter| if letter.len_utf8() > 2 { 3 } else { 1 }).sum()
}

impl Scanned {
    pub(super) fn of_text(text: &str) -> Self {
        let (mut characters, mut gap) = (Vec::new(), Gap::None);
        for character in text.chars() {
            if character.is_whitespace() {
                gap = Gap::Space;
            } else {
                characters.push(Character::new(character, std::mem::replace(&mut gap, Gap::None)));
            }
        }
        Self::of(&characters)
    }

    pub(super) fn of(line: &[Character]) -> Self {
        let (mut scanned, mut cursor) = (Self::default(), Cursor { line, at: 0 });
        while let Some(character) = line.get(cursor.at) {
            if character.is_digit() {
                scanned.numbers.push(Number { at: scanned.letters.len(), ..cursor.number() });
                continue;
            }
            if character.form.is_alphabetic() {
                scanned.letters.extend(character.form.to_lowercase());
            }
            cursor.at += 1;
        }
        scanned
    }
}

/// A digit group has at least this many digits, unless it is the first.
const LEAST_GROUP: usize = 3;

/// A position in a line.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    line: &'a [Character],
    at: usize,
}

impl Cursor<'_> {
    /// Reads the number whose first digit is here.
    fn number(&mut self) -> Number {
        let is_negative = self.follows_minus();
        let start = self.at - usize::from(is_negative);
        let (mut value, mut place) = self.decimal();
        let mut seconds = self.angle_mark();
        let mut last_mark = seconds;
        while let Some(mark) = last_mark
            && let Some((part, last_place, smaller)) = self.next_part_of_angle(mark)
        {
            // Only the first part is not yet in seconds.
            let so_far = value * seconds.unwrap_or(1.0);
            (value, place) = (so_far + part * smaller, last_place * smaller);
            (seconds, last_mark) = (Some(1.0), Some(smaller));
        }
        let own_power = if value == 10.0 { self.exponent() } else { None };
        if let Some(exponent) = own_power {
            value = libm::exp10(exponent.into());
            place = value;
        } else if let Some(exponent) = self.times_power() {
            let factor = libm::exp10(exponent.into());
            (value, place) = (value * factor, place * factor);
        }

        let own = &self.line[start..self.at];
        let rest = self.line[self.at..].iter().enumerate().take_while(|(index, next)| {
            next.form.is_alphabetic() && (next.gap == Gap::None || *index == 0 && next.gap == Gap::Space)
        });
        Number {
            value: if is_negative { -value } else { value },
            place,
            seconds,
            text: own_power.map_or_else(|| text_of(own), written_out),
            before: start.checked_sub(1).map_or(' ', |before| self.line[before].form),
            after: rest.flat_map(|(_, next)| next.form.to_lowercase()).collect(),
            at: 0,
            edges: (own[0].edges.0, own[own.len() - 1].edges.1),
        }
    }

    /// Whether a minus sign stands directly before this digit, and is no hyphen as in GSK-2011.
    fn follows_minus(&self) -> bool {
        let is_minus = |sign: &Character| sign.form == '−' && sign.level == Level::Base;
        self.line[self.at].gap == Gap::None
            && match &self.line[..self.at] {
                [.., before, sign] => {
                    is_minus(sign) && (sign.gap != Gap::None || !before.form.is_alphanumeric())
                }
                [sign] => is_minus(sign),
                [] => false,
            }
    }

    /// Counts the digits that stand together from the character at `start`.
    fn digits_from(&self, start: usize) -> usize {
        let rest = self.line.iter().skip(start).enumerate();
        rest.take_while(|(index, next)| next.is_digit() && (*index == 0 || next.gap == Gap::None)).count()
    }

    /// Reads digits, in groups or not, with one decimal mark at most. Returns their value and last place.
    fn decimal(&mut self) -> (f64, f64) {
        let (mut digits, mut decimals) = (0.0, None::<i32>);
        loop {
            let count = self.digits_from(self.at);
            for digit in &self.line[self.at..self.at + count] {
                digits = digits * 10.0 + f64::from(digit.form.to_digit(10).unwrap_or(0));
                decimals = decimals.map(|decimals| decimals + 1);
            }
            self.at += count;
            match &self.line[self.at..] {
                [mark, digit, ..]
                    if decimals.is_none()
                        && matches!(mark.form, '.' | ',')
                        && digit.is_digit()
                        && [mark.gap, digit.gap] == [Gap::None; 2] =>
                {
                    (self.at, decimals) = (self.at + 1, Some(0));
                }
                [next, ..] if next.gap == Gap::Space && self.digits_from(self.at) >= LEAST_GROUP => {}
                _ => break,
            }
        }
        let place = libm::exp10((-decimals.unwrap_or(0)).into());
        (digits * place, place)
    }

    /// Passes a mark of degrees, minutes or seconds, and returns its worth in seconds.
    fn angle_mark(&mut self) -> Option<f64> {
        let seconds = match self.line.get(self.at).filter(|mark| mark.gap == Gap::None)?.form {
            '°' => 3600.0,
            '′' => 60.0,
            '″' => 1.0,
            _ => return None,
        };
        self.at += 1;
        Some(seconds)
    }

    /// Passes a part of an angle in a smaller unit than `unit`. Returns its value, last place and unit.
    fn next_part_of_angle(&mut self, unit: f64) -> Option<(f64, f64, f64)> {
        self.line.get(self.at).filter(|next| next.is_digit() && next.gap != Gap::Wide)?;
        let mut ahead = *self;
        let (value, place) = ahead.decimal();
        let smaller = ahead.angle_mark().filter(|&smaller| smaller < unit)?;
        *self = ahead;
        Some((value, place, smaller))
    }

    /// Passes a raised whole number, and returns it.
    fn exponent(&mut self) -> Option<i32> {
        let is_part = |next: &&Character| {
            next.level == Level::Raised && (next.form.is_ascii_digit() || next.form == '−')
        };
        let raised: Vec<char> =
            self.line[self.at..].iter().take_while(is_part).map(|next| next.form).collect();
        let exponent: i8 = String::from_iter(&raised).replace('−', "-").parse().ok()?;
        self.at += raised.len();
        Some(exponent.into())
    }

    /// Passes a factor such as `× 10⁻¹⁴`, and returns its exponent.
    fn times_power(&mut self) -> Option<i32> {
        let [times, one, zero, ..] = &self.line[self.at..] else { return None };
        if !matches!(times.form, '×' | '·' | '⋅')
            || times.gap == Gap::Wide
            || [one.form, zero.form] != ['1', '0']
        {
            return None;
        }
        let mut ahead = Self { at: self.at + 3, ..*self };
        let exponent = ahead.exponent()?;
        *self = ahead;
        Some(exponent)
    }
}

/// Writes 10 to the power `exponent` in full, such as 0.001.
pub(super) fn written_out(exponent: i32) -> String {
    let decimals = exponent.min(0).unsigned_abs() as usize;
    format!("{:.decimals$}", libm::exp10(exponent.into()))
}

/// Returns `characters` as text, with a space for each gap.
pub(super) fn text_of(characters: &[Character]) -> String {
    let spaced = |(index, character): (usize, &Character)| {
        (index > 0 && character.gap != Gap::None).then_some(' ').into_iter().chain([character.form])
    };
    characters.iter().enumerate().flat_map(spaced).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_values(text: &str, expected: &[f64]) {
        let values: Vec<f64> = Scanned::of_text(text).numbers.iter().map(|number| number.value).collect();
        let is_near = |(found, due): (&f64, &f64)| (found - due).abs() <= 1e-14 * due.abs();
        assert!(
            values.len() == expected.len() && values.iter().zip(expected).all(is_near),
            "{text}: {values:?}"
        );
    }

    #[test]
    fn numbers_are_read_in_any_grouping_and_with_either_decimal_mark() {
        assert_values("x₁ = 1 945 024.114, y₁ = −262657,438", &[1_945_024.114, -262_657.438]);
        assert_values("3.13，6.39；4839 0815", &[3.13, 6.39, 48_390_815.0]);
        assert_values("37305 × 10⁻¹⁴ in 10⁻⁸", &[3.7305e-10, 1e-8]);
    }

    #[test]
    fn a_hyphen_or_a_dash_is_no_sign() {
        assert_values("GSK-2011, 2027-01, 0–100, −5–−3", &[2011.0, 2027.0, 1.0, 0.0, 100.0, -5.0, -3.0]);
    }

    #[test]
    fn an_angle_of_several_parts_is_in_seconds() {
        assert_values("3°19′59.39506″, −0°54′, 6° 带, 35°–36°", &[11_999.395_06, -3240.0, 6.0, 35.0, 36.0]);
    }

    #[test]
    fn letters_lose_their_case_their_hyphens_and_their_subscripts() {
        assert_eq!(letters("No re-sult, 𝑥₁; Пулково"), "noresultxпулково");
    }
}
