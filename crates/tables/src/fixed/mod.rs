//! Decimal numbers as they are printed: an integer and a count of decimals.

mod shift;

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Neg, Sub};

pub use self::shift::nearest_quotient;
use self::shift::{POWERS, shifted, shifted_down, shifted_short, short_power};

/// An exact decimal. Every rounding is to nearest, with ties to even.
///
/// Arithmetic saturates, so a wildly wrong cell gives a wildly wrong result and no panic.
/// Equality and order go by value: 1.50 equals 1.5.
#[derive(Debug, Clone, Copy, Default)]
pub struct Fixed {
    units: i64,
    decimals: u8,
}

/// The number of significant digits that a spreadsheet keeps.
const SPREADSHEET_DIGITS: i32 = 15;
/// The most decimals that a number read from text keeps.
const MOST_DECIMALS: i32 = 60;

impl Fixed {
    /// Zero, with no decimals.
    pub const ZERO: Self = Self::new(0, 0);

    /// `units` of the last of `decimals` places: `Fixed::new(125, 2)` is 1.25.
    pub const fn new(units: i64, decimals: u8) -> Self {
        Self { units, decimals }
    }

    fn saturating(units: i128, decimals: u8) -> Self {
        Self::new(units.clamp(-i128::from(i64::MAX), i64::MAX.into()) as i64, decimals)
    }

    /// `units` times 10 to the power `places`, rounded, as a number of `decimals` places.
    #[inline(never)]
    fn from_shifted(units: i128, places: i32, decimals: u8) -> Self {
        Self::saturating(shifted(units, places), decimals)
    }

    /// The result of arithmetic in 64 bits, as a number of `decimals` places. If that has overflowed and there
    /// are no `units`, the result is `in_128_bits`. So it is for `i64::MIN`, which has no opposite.
    #[inline(always)]
    fn short_or(units: Option<i64>, decimals: u8, in_128_bits: impl FnOnce() -> Self) -> Self {
        match units {
            Some(units) if units != i64::MIN => Self::new(units, decimals),
            _ => seldom(in_128_bits),
        }
    }

    /// The nearest decimal to a float.
    #[inline]
    pub fn nearest(value: f64, decimals: u8) -> Self {
        Self::new(((value * scale(decimals)).round_ties_even() as i64).max(-i64::MAX), decimals)
    }

    /// Reads `-12.50` or `1.25e-7`, keeping the decimals as written.
    ///
    /// Digits past the fifteenth significant one are a spreadsheet's binary noise, and are
    /// rounded away. Magnitudes of 10¹⁵ and more give `None`.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        // So many digits fit an `i128`, with the zeros that lead a small constant or a whole part.
        let longest = if matches!(whole, "0" | "-0") { 45 } else { 24 };
        let fraction = &fraction[..fraction.len().min(longest)];
        let units: i128 = [whole, fraction].concat().parse().ok()?;
        let decimals = fraction.len() as i32 - i32::from(exponent.parse::<i16>().ok()?);
        let digits = units.unsigned_abs().checked_ilog10().map_or(0, |log| log as i32 + 1);
        let noise = (digits - SPREADSHEET_DIGITS).max(0);
        let kept = (decimals - noise).clamp(0, MOST_DECIMALS);
        (units == 0 || digits - decimals <= SPREADSHEET_DIGITS)
            .then(|| Self::from_shifted(units, kept - decimals, kept as u8))
    }

    /// The value in units of its last place.
    pub fn units(self) -> i64 {
        self.units
    }

    /// The number of decimal places.
    pub fn decimals(self) -> u8 {
        self.decimals
    }

    /// The value as a float.
    #[inline]
    pub fn to_f64(self) -> f64 {
        self.units as f64 / scale(self.decimals)
    }

    /// The magnitude.
    #[must_use]
    pub fn abs(self) -> Self {
        Self::new(self.units.saturating_abs(), self.decimals)
    }

    /// The value rounded, or filled out with zeros, to `decimals` places.
    #[must_use]
    #[inline(always)]
    pub fn round(self, decimals: u8) -> Self {
        let places = i32::from(decimals) - i32::from(self.decimals);
        let in_128_bits = move || Self::from_shifted(self.units.into(), places, decimals);
        Self::short_or(shifted_short(self.units, places), decimals, in_128_bits)
    }

    /// The value without trailing zeros.
    #[must_use]
    pub fn trimmed(mut self) -> Self {
        while self.decimals > 0 && self.units % 10 == 0 {
            self = Self::new(self.units / 10, self.decimals - 1);
        }
        self
    }

    /// The product, rounded to `decimals` places.
    #[must_use]
    #[inline(always)]
    pub fn times(self, other: Self, decimals: u8) -> Self {
        let places = i32::from(decimals) - i32::from(self.decimals) - i32::from(other.decimals);
        let short = self.units.checked_mul(other.units).and_then(|product| shifted_short(product, places));
        Self::short_or(short, decimals, move || {
            Self::from_shifted(i128::from(self.units) * i128::from(other.units), places, decimals)
        })
    }

    /// The sum of two products, rounded once to `decimals` places.
    #[inline]
    pub(crate) fn sum_of_products([first, second]: [(Self, Self); 2], decimals: u8) -> Self {
        let places = |(one, other): (Self, Self)| i32::from(one.decimals) + i32::from(other.decimals);
        let most_places = places(first).max(places(second));
        let short = |pair: (Self, Self)| {
            shifted_short(pair.0.units.checked_mul(pair.1.units)?, most_places - places(pair))
        };
        let short_sum =
            || shifted_short(short(first)?.checked_add(short(second)?)?, i32::from(decimals) - most_places);
        Self::short_or(short_sum(), decimals, move || {
            let long = |pair: (Self, Self)| {
                shifted(i128::from(pair.0.units) * i128::from(pair.1.units), most_places - places(pair))
            };
            // Held clear of the very least, at which a division would overflow.
            let sum = long(first).saturating_add(long(second)).max(i128::MIN / 2);
            Self::from_shifted(sum, i32::from(decimals) - most_places, decimals)
        })
    }

    /// `self + one × other`, rounded once to `decimals` places.
    #[inline]
    pub(crate) fn plus_product(self, one: Self, other: Self, decimals: u8) -> Self {
        Self::sum_of_products([(self, 1.into()), (one, other)], decimals)
    }

    /// `self × base⁴`, rounded once to `decimals` places, which must be at least 11 fewer than the product has.
    ///
    /// The whole product is too long for an `i128`. Of its last ten digits, only whether all are zero can
    /// affect the rounding, so one digit stands for them.
    pub(crate) fn times_fourth_power(self, base: Self, decimals: u8) -> Self {
        const SPLIT: i128 = POWERS[10];
        let square = i128::from(base.units).pow(2);
        let factor = square.saturating_mul(self.units.into());
        let [high, low] = [square / SPLIT, square % SPLIT].map(|part| factor.saturating_mul(part));
        let leading = high.saturating_add(low.div_euclid(SPLIT)).clamp(i128::MIN / 20, i128::MAX / 20);
        let places = i32::from(decimals) + 9 - i32::from(self.decimals) - 4 * i32::from(base.decimals);
        Self::from_shifted(10 * leading + low.rem_euclid(SPLIT).signum(), places, decimals)
    }

    /// `self × part / whole`, rounded once to `decimals` places. `whole` is positive.
    #[must_use]
    pub fn share(self, part: Self, whole: Self, decimals: u8) -> Self {
        let places = i32::from(decimals) + i32::from(whole.decimals)
            - i32::from(self.decimals)
            - i32::from(part.decimals);
        let widened = |units: i128, places: i32| {
            let short = i64::try_from(units).ok().and_then(|units| shifted_short(units, places));
            short.map_or_else(|| shifted(units, places), i128::from)
        };
        let numerator = widened(i128::from(self.units) * i128::from(part.units), places.max(0));
        Self::saturating(nearest_quotient(numerator, widened(whole.units.into(), (-places).max(0))), decimals)
    }

    /// The greatest whole number that is not above the value.
    #[inline]
    pub(crate) fn floor(self) -> i64 {
        shifted_down(self.units, self.decimals)
    }

    /// Metres as kilometres, exactly.
    pub(crate) fn in_km(self) -> Self {
        Self::new(self.units, self.decimals + 3)
    }

    /// The units of both numbers in the last place of the finer one, if they fit 64 bits.
    #[inline(always)]
    fn aligned_short(self, other: Self) -> Option<(i64, i64)> {
        let widen = |coarse: Self, fine: Self| {
            coarse.units.checked_mul(short_power(fine.decimals.wrapping_sub(coarse.decimals))?)
        };
        Some(match self.decimals.cmp(&other.decimals) {
            Ordering::Equal => (self.units, other.units),
            Ordering::Less => (widen(self, other)?, other.units),
            Ordering::Greater => (self.units, widen(other, self)?),
        })
    }

    /// The units of both numbers in the last place of the finer one.
    fn aligned(self, other: Self) -> (i128, i128) {
        let decimals = self.decimals.max(other.decimals);
        let widen = |value: Self| shifted(value.units.into(), (decimals - value.decimals).into());
        (widen(self), widen(other))
    }
}

/// Runs `work` that is seldom needed, and keeps its code out of the caller's way.
#[cold]
#[inline(never)]
fn seldom<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// 10 to the power `decimals`, with the same bits on every platform.
#[inline]
fn scale(decimals: u8) -> f64 {
    match short_power(decimals) {
        Some(power) => power as f64,
        None => seldom(|| 1e18 * scale(decimals - 18)),
    }
}

impl From<i64> for Fixed {
    fn from(whole: i64) -> Self {
        Self::new(whole, 0)
    }
}

impl Add for Fixed {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let decimals = self.decimals.max(other.decimals);
        let short = self.aligned_short(other).and_then(|(ours, theirs)| ours.checked_add(theirs));
        Self::short_or(short, decimals, move || {
            let (ours, theirs) = self.aligned(other);
            Self::saturating(ours.saturating_add(theirs), decimals)
        })
    }
}

impl Neg for Fixed {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(self.units.saturating_neg(), self.decimals)
    }
}

impl Sub for Fixed {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Ord for Fixed {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        let (this, other) = (*self, *other);
        match this.aligned_short(other) {
            Some((ours, theirs)) => ours.cmp(&theirs),
            None => seldom(move || {
                let (ours, theirs) = this.aligned(other);
                ours.cmp(&theirs)
            }),
        }
    }
}

impl PartialOrd for Fixed {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Fixed {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Fixed {}

impl fmt::Display for Fixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = usize::from(self.decimals);
        let mut digits = format!("{:01$}", self.units.unsigned_abs(), decimals + 1);
        if decimals > 0 {
            digits.insert(digits.len() - decimals, '.');
        }
        f.pad_integral(self.units >= 0, "", &digits)
    }
}

/// A JSON number: whole where it can be.
impl serde::Serialize for Fixed {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.trimmed() {
            Self { units, decimals: 0 } => serializer.serialize_i64(units),
            _ => serializer.serialize_f64(self.to_f64()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Fixed;

    #[test]
    fn ties_go_to_even_and_zero_has_no_sign() {
        let rounded = [25, 35, -25, -35, -4, 26].map(|units| Fixed::new(units, 2).round(1).to_string());
        assert_eq!(rounded, ["0.2", "0.4", "-0.2", "-0.4", "0.0", "0.3"]);
    }

    #[test]
    fn arithmetic_is_exact_on_both_sides_of_64_bits_and_saturates_beyond() {
        let (most, whole) = (i64::MAX, Fixed::from);
        // 3 037 000 499 is the last number whose square fits.
        let square = |units| Fixed::new(units, 1).times(Fixed::new(units, 1), 0).units();
        assert_eq!(
            [3_037_000_499, 3_037_000_500].map(square),
            [92_233_720_309_262_490, 92_233_720_370_002_500]
        );
        assert_eq!(whole(-1 << 62).times(whole(2), 0).units(), -most);

        assert_eq!((whole(most / 10) + Fixed::new(7, 1)).units(), most);
        assert_eq!((whole(most / 10 + 1) - Fixed::new(9, 1)).units(), most - 6);
        assert_eq!([whole(most) + whole(1), whole(-most) - whole(1)].map(Fixed::units), [most, -most]);
        assert!(whole(most / 10 + 1) > Fixed::new(most, 1) && Fixed::new(1, 30) < whole(1));

        let nearly_opposite = [(whole(most), whole(3)), (whole(most - 1), Fixed::new(-30, 1))];
        assert_eq!(Fixed::sum_of_products(nearly_opposite, 1).units(), 30);
        assert_eq!(whole(most).share(whole(10), whole(20), 0).units(), 1 << 62);
    }

    #[test]
    fn a_fourth_power_is_rounded_from_all_its_digits() {
        // 2.5·10⁻²⁴ × (100 km)⁴ is 0.25 mm, a tie. A hundredth of a millimetre more or less decides it.
        let sigma = |units, dy| Fixed::new(units, 29).times_fourth_power(Fixed::new(dy, 5), 4).units();
        let at = 10_000_000_000;
        assert_eq!([at - 1, at, at + 1, -at - 1].map(|dy| sigma(250_000, dy)), [2, 2, 3, 3]);
        assert_eq!([at - 1, at, at + 1].map(|dy| sigma(-350_000, dy)), [-3, -4, -4]);
    }

    #[test]
    fn the_floor_is_never_above() {
        let floors = [(1999, 3), (2000, 3), (-1, 3), (7, 0), (5, 19), (-5, 60)];
        assert_eq!(floors.map(|(units, decimals)| Fixed::new(units, decimals).floor()), [1, 2, -1, 7, 0, -1]);
    }

    #[test]
    fn parsing_keeps_written_digits_and_drops_binary_noise() {
        let shown = |text| Fixed::parse(text).map(|value| value.to_string());
        assert_eq!(shown("-6.84e-17").unwrap(), "-0.0000000000000000684");
        assert_eq!(shown("1.50").unwrap(), "1.50");
        assert_eq!(shown("1.2e3").unwrap(), "1200");
        assert_eq!(Fixed::parse("334117.85909999999"), Fixed::parse("334117.8591"));
        assert_eq!([shown("1e300"), shown("1.-5"), shown("1.五"), shown("")], [None, None, None, None]);
    }
}
