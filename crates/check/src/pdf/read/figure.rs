//! A figure as it is printed, before its head and the rows above say what it is worth.

use zonetab_tables::Fixed;

/// More digits than this would not fit an `i64`.
const MOST_DIGITS: u8 = 18;

/// The sign before a figure, or in a head.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    None,
    Plus,
    Minus,
    /// In a head: each figure has its own.
    Either,
}

impl Sign {
    /// The sign that `text` opens with, and the rest of it.
    pub fn split(text: &str) -> (Self, &str) {
        let signed = [Self::Plus, Self::Minus, Self::Either].into_iter();
        signed
            .filter_map(|sign| Some((sign, text.strip_prefix(sign.text())?)))
            .next()
            .unwrap_or((Self::None, text))
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Plus => "+",
            Self::Minus => "−",
            Self::Either => "±",
        }
    }
}

/// A figure without its sign.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Decimal {
        /// All of its digits, as one number.
        digits: i64,
        /// How many they are, leading zeros included.
        count: u8,
        /// How many follow the decimal mark, if it has one.
        decimals: Option<u8>,
    },
    /// Degrees, perhaps with minutes and seconds; in seconds.
    Angle(Fixed),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Figure {
    pub sign: Sign,
    pub form: Form,
}

impl Figure {
    /// Reads `319 319.8863`, `−20`, `35°` or `1°43′19.683″`.
    pub fn parse(text: &str) -> Option<Self> {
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
    fn figures_keep_their_leading_zeros_and_their_point() {
        let form = |text| Figure::parse(text).map(|figure| figure.form);
        assert_eq!(form("071.5391"), Some(Form::Decimal { digits: 715_391, count: 7, decimals: Some(4) }));
        assert_eq!(form("0 3594"), Some(Form::Decimal { digits: 3594, count: 5, decimals: None }));
        assert_eq!(form("1°43′19.683″"), Some(Form::Angle(Fixed::new(6_199_683, 3))));
        assert_eq!(form("35°"), Some(Form::Angle(126_000.into())));
    }

    #[test]
    fn the_lines_of_heads_and_malformed_angles_are_no_figures() {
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
            assert_eq!(Figure::parse(text), None, "{text}");
        }
    }
}
