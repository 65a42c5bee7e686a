//! Parses a number as it is printed. Its value is not yet known, since that depends on its column's heading
//! and on the rows above.

use zonetab_tables::Fixed;

/// More digits than this would not fit an `i64`.
const MOST_DIGITS: u8 = 18;

/// The sign before a number, or in a column's heading.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    /// No sign is printed.
    None,
    /// `+`.
    Plus,
    /// `−`.
    Minus,
    /// `±` in a heading, which means that each number below has its own sign.
    Either,
}

impl Sign {
    /// Splits `text` into the sign that it starts with, and the rest. Text must have been through
    /// [`plain`](super::word::plain).
    pub fn split(text: &str) -> (Self, &str) {
        let signed = [Self::Plus, Self::Minus, Self::Either].into_iter();
        signed
            .filter_map(|sign| Some((sign, text.strip_prefix(sign.text())?)))
            .next()
            .unwrap_or((Self::None, text))
    }

    pub(crate) fn text(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Plus => "+",
            Self::Minus => "−",
            Self::Either => "±",
        }
    }
}

/// The digits of a printed number, without its sign.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Decimal {
        /// All the digits, as one whole number.
        digits: i64,
        /// How many digits there are, leading zeros included.
        count: u8,
        /// How many digits follow the decimal mark, if there is one.
        decimals: Option<u8>,
    },
    /// An angle in degrees, perhaps with minutes and seconds, converted to seconds.
    Angle(Fixed),
}

/// A number as it is printed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Numeral {
    pub(crate) sign: Sign,
    pub(crate) form: Form,
}

impl Numeral {
    /// Parses `319 319.8863`, `−20`, `35°` or `1°43′19.683″`.
    ///
    /// The read-back keeps this parser of its own, so that it shares no mistake with the code that formats
    /// numbers.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (sign, rest) = Sign::split(text);
        if sign == Sign::Either || !rest.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let form = match rest.split_once('°') {
            Some((degrees, rest)) => Form::Angle(angle(degrees, rest.trim_start())?),
            None => decimal(rest)?,
        };
        Some(Self { sign, form })
    }
}

fn decimal(text: &str) -> Option<Form> {
    let (mut digits, mut count, mut point) = (0, 0, None);
    for byte in text.bytes() {
        match byte {
            b'0'..=b'9' if count < MOST_DIGITS => {
                (digits, count) = (digits * 10 + i64::from(byte - b'0'), count + 1)
            }
            b'.' | b',' if point.is_none() => point = Some(count),
            b' ' => {}
            _ => return None,
        }
    }
    (count > 0).then_some(Form::Decimal { digits, count, decimals: point.map(|before| count - before) })
}

fn angle(degrees: &str, rest: &str) -> Option<Fixed> {
    let sixtieths = |text: &str| match decimal(text)? {
        Form::Decimal { digits, count, decimals } if count == 2 + decimals.unwrap_or(0) => {
            Some(Fixed::new(digits, decimals.unwrap_or(0))).filter(|part| *part < 60.into())
        }
        _ => None,
    };
    let mut seconds = Fixed::from(i64::from(degrees.parse::<u16>().ok()?) * 3600);
    if !rest.is_empty() {
        let (minutes, rest) = rest.split_once('′')?;
        seconds =
            seconds + (sixtieths(minutes).filter(|minutes| minutes.decimals() == 0)?.units() * 60).into();
        if !rest.is_empty() {
            seconds = seconds + sixtieths(rest.strip_suffix('″')?)?;
        }
    }
    Some(seconds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numerals_keep_their_leading_zeros_and_their_point() {
        let form = |text| Numeral::parse(text).map(|numeral| numeral.form);
        assert_eq!(form("071.5391"), Some(Form::Decimal { digits: 715_391, count: 7, decimals: Some(4) }));
        assert_eq!(form("0 3594"), Some(Form::Decimal { digits: 3594, count: 5, decimals: None }));
        assert_eq!(form("1°43′19.683″"), Some(Form::Angle(Fixed::new(6_199_683, 3))));
        assert_eq!(form("35°"), Some(Form::Angle(126_000.into())));
    }

    #[test]
    fn the_lines_of_headings_and_malformed_angles_are_no_numerals() {
        for text in [
            "+ 10",
            "−10−8",
            "156–158",
            "10′",
            "±5",
            "1.2.3",
            "35°60′",
            "35°2′",
            "35°20",
            "1234567890123456789",
        ] {
            assert_eq!(Numeral::parse(text), None, "{text}");
        }
    }
}
