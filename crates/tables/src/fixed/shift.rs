//! Moving the decimal point of a whole number, and rounding it to nearest with ties to even.
//!
//! [`shifted`] takes any number. The sweep shifts some twenty million, and nearly all of those fit 64 bits, for
//! which [`shifted_short`] gives the same result several times sooner.

/// So many powers of ten, from 1 upwards, fit 64 bits.
const SHORT_POWERS: usize = 19;
/// Every power of ten that fits 128 bits.
pub(super) const POWERS: [i128; 39] = {
    let mut powers = [1; 39];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// A power of ten, with the means to divide by it in one multiplication.
///
/// Source: Granlund and Montgomery, *Division by invariant integers using multiplication* (1994), theorem 4.2.
/// The quotient is exact for every number up to 2⁶³.
#[derive(Clone, Copy)]
struct ShortPower {
    value: i64,
    /// 2⁶³⁺ᵇ divided by the value and rounded up, where b is [`Self::bits`].
    reciprocal: u64,
    /// The least b for which 2ᵇ is not below the value.
    bits: u32,
}

static SHORT: [ShortPower; SHORT_POWERS] = {
    let mut powers = [ShortPower { value: 1, reciprocal: 1 << 63, bits: 0 }; SHORT_POWERS];
    let mut exponent = 1;
    while exponent < SHORT_POWERS {
        let (value, bits) = (POWERS[exponent], POWERS[exponent].ilog2() + 1);
        let reciprocal = ((1 << (63 + bits)) / value + 1) as u64;
        powers[exponent] = ShortPower { value: value as i64, reciprocal, bits };
        exponent += 1;
    }
    powers
};

impl ShortPower {
    /// The quotient, rounded down, and the remainder of a `size` up to 2⁶³.
    #[inline(always)]
    fn divide(self, size: u64) -> (u64, u64) {
        let quotient = ((u128::from(size) * u128::from(self.reciprocal)) >> 63) as u64 >> self.bits;
        (quotient, size.wrapping_sub(quotient.wrapping_mul(self.value as u64)))
    }
}

/// 10 to the power `exponent`, if that fits 64 bits.
#[inline(always)]
pub(super) fn short_power(exponent: u8) -> Option<i64> {
    Some(SHORT.get(usize::from(exponent))?.value)
}

/// `numerator / denominator` to the nearest integer, for a positive denominator.
pub fn nearest_quotient(numerator: i128, denominator: i128) -> i128 {
    // A division in 64 bits is one instruction.
    let floor = match (i64::try_from(numerator), i64::try_from(denominator)) {
        (Ok(numerator), Ok(denominator)) => numerator.div_euclid(denominator).into(),
        _ => numerator.div_euclid(denominator),
    };
    let rest = numerator - floor * denominator;
    // The quotient goes up past the half, and at the half from an odd number. A sum says so without a branch,
    // which would be mispredicted every other time.
    floor + i128::from(rest + (floor & 1) > denominator - rest)
}

/// `units` times 10 to the power `places`, rounded. It saturates.
#[inline(never)]
pub(super) fn shifted(units: i128, places: i32) -> i128 {
    match POWERS.get(places.unsigned_abs() as usize) {
        Some(&power) if places < 0 => nearest_quotient(units, power),
        None if places < 0 => 0,
        power => units.saturating_mul(power.copied().unwrap_or(i128::MAX)),
    }
}

/// What [`shifted`] gives, if the power and the result fit 64 bits.
#[inline(always)]
pub(super) fn shifted_short(units: i64, places: i32) -> Option<i64> {
    let power = SHORT.get(places.unsigned_abs() as usize)?;
    if places >= 0 {
        return units.checked_mul(power.value);
    }
    let (quotient, rest) = power.divide(units.unsigned_abs());
    let size =
        quotient.wrapping_add(u64::from(rest.wrapping_add(quotient & 1) > power.value as u64 / 2)) as i64;
    Some(if units < 0 { size.wrapping_neg() } else { size })
}

/// `units` divided by 10 to the power `places`, and rounded down.
#[inline]
pub(super) fn shifted_down(units: i64, places: u8) -> i64 {
    // Below zero, rounding n down is rounding −n − 1 down and flipping its bits.
    let flip = units >> 63;
    SHORT.get(usize::from(places)).map_or(0, |power| power.divide((units ^ flip) as u64).0 as i64) ^ flip
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The ends of the range, and both sides of multiples of `power` and of their halves, small and large.
    fn awkward_numbers(power: i64) -> impl Iterator<Item = i64> {
        let most = i64::MAX / power;
        let multiples =
            [0, 1, 2, 3, most / 3, most / 2, most - 1, most].map(|count| count.saturating_mul(power));
        let centres = multiples.into_iter().flat_map(move |at| [at, at.saturating_add(power / 2)]);
        let sizes = centres.flat_map(|centre| [centre - 1, centre, centre.saturating_add(1)]);
        sizes.flat_map(|size| [size, -size]).chain([i64::MIN, i64::MAX])
    }

    #[test]
    fn multiplying_by_the_reciprocal_gives_what_division_does() {
        for places in 0..SHORT_POWERS as u8 {
            let power = 10_i64.pow(places.into());
            for units in awkward_numbers(power) {
                assert_eq!(shifted_down(units, places), units.div_euclid(power), "{units} / {power}");
                for places in [i32::from(places), -i32::from(places)] {
                    let by_division = i64::try_from(shifted(units.into(), places)).ok();
                    assert_eq!(shifted_short(units, places), by_division, "{units}e{places}");
                }
            }
        }
    }
}
