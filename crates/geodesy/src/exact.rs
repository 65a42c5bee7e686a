//! The numbers that define a grid, kept as fractions: 37°50′ and 1200/3937 have no exact decimal.

use std::fmt;
use std::str::FromStr;

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub};

/// A number has at most this many digits, and its point moves at most this far.
const MOST_DIGITS: usize = 30;

/// The text is neither a decimal of at most 30 digits nor a fraction of two such.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not a number of at most 30 digits")]
pub struct ExactError(String);

/// A rational number, which reads and prints as a decimal, or as `227/6` if it has no finite decimal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub struct Exact(Ratio<i128>);

impl Exact {
    /// Zero.
    pub const ZERO: Self = Self::whole(0);
    /// One.
    pub const ONE: Self = Self::whole(1);

    /// A whole number.
    pub const fn whole(number: i64) -> Self {
        Self(Ratio::new_raw(number as i128, 1))
    }

    /// A quotient, unless the denominator is zero.
    pub fn fraction(numerator: i64, denominator: i64) -> Option<Self> {
        Self::whole(numerator).checked_div(Self::whole(denominator))
    }

    /// The shortest decimal that reads as `value`, unless that has too many digits.
    pub fn from_f64(value: f64) -> Option<Self> {
        format!("{value:e}").parse().ok()
    }

    /// The numerator, in lowest terms.
    pub fn numerator(self) -> i128 {
        *self.0.numer()
    }

    /// The denominator, which is positive.
    pub fn denominator(self) -> i128 {
        *self.0.denom()
    }

    /// Converts to `f64`: to the nearest for a decimal, and otherwise to within two units of the last place.
    pub fn to_f64(self) -> f64 {
        let quotient = self.numerator() as f64 / self.denominator() as f64;
        let both_exact = self.numerator().abs().max(self.denominator()) < 1 << f64::MANTISSA_DIGITS;
        if both_exact { quotient } else { self.to_string().parse().unwrap_or(quotient) }
    }

    /// The sum, unless it overflows.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        self.0.checked_add(&other.0).map(Self)
    }

    /// The difference, unless it overflows.
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        self.0.checked_sub(&other.0).map(Self)
    }

    /// The product, unless it overflows.
    pub fn checked_mul(self, other: Self) -> Option<Self> {
        self.0.checked_mul(&other.0).map(Self)
    }

    /// The quotient, unless it overflows or `other` is zero.
    pub fn checked_div(self, other: Self) -> Option<Self> {
        self.0.checked_div(&other.0).map(Self)
    }

    /// The nearest decimal with so many `places`, unless that overflows. A half goes away from zero.
    pub fn rounded(self, places: u32) -> Option<Self> {
        let power = Self(Ratio::from_integer(10_i128.checked_pow(places)?));
        Self(self.checked_mul(power)?.0.round()).checked_div(power)
    }

    /// The number's digits and how many of them follow the point, if it has a finite decimal.
    fn as_decimal(self) -> Option<(i128, usize)> {
        (0..=MOST_DIGITS).find_map(|places| {
            let power = 10_i128.pow(places as u32);
            (power % self.denominator() == 0)
                .then(|| Some((self.numerator().checked_mul(power / self.denominator())?, places)))?
        })
    }

    fn from_decimal(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = format!("{whole}{decimals}");
        if digits.len() > MOST_DIGITS + 1 || !decimals.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let digits = Self(Ratio::from_integer(digits.parse().ok()?));
        let shift = exponent.parse::<i32>().ok()?.checked_sub(decimals.len() as i32)?;
        let places = Some(shift.unsigned_abs()).filter(|&places| places as usize <= MOST_DIGITS)?;
        let power = Self(Ratio::from_integer(10_i128.pow(places)));
        if shift < 0 { digits.checked_div(power) } else { digits.checked_mul(power) }
    }
}

impl std::ops::Neg for Exact {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl FromStr for Exact {
    type Err = ExactError;

    fn from_str(text: &str) -> Result<Self, ExactError> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let parts = Self::from_decimal(numerator).zip(Self::from_decimal(denominator));
        parts.and_then(|(above, below)| above.checked_div(below)).ok_or_else(|| ExactError(text.into()))
    }
}

impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((digits, places)) = self.as_decimal() else {
            return write!(f, "{}/{}", self.numerator(), self.denominator());
        };
        let padded = format!("{:0>width$}", digits.unsigned_abs(), width = places + 1);
        let (whole, decimals) = padded.split_at(padded.len() - places);
        let sign = if digits < 0 { "-" } else { "" };
        let point = if places > 0 { "." } else { "" };
        write!(f, "{sign}{whole}{point}{decimals}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_and_fractions_read_back_as_they_print() {
        for text in ["0", "-0.05", "1.00023529", "20500000", "227/6", "-1200/3937"] {
            assert_eq!(text.parse::<Exact>().unwrap().to_string(), text);
        }
        assert_eq!(Exact::fraction(-2, 3).unwrap().rounded(3), Exact::fraction(-667, 1000));
        assert_eq!("5e5".parse(), Ok(Exact::whole(500_000)));
        assert_eq!(Exact::from_f64(0.9996), Exact::fraction(2499, 2500));
    }

    #[test]
    fn what_is_no_number_is_refused() {
        for text in ["", ".", "1/0", "1.-5", "nan", "1e99", "1e-2147483648", "1,5"] {
            assert!(text.parse::<Exact>().is_err(), "{text}");
        }
    }
}
