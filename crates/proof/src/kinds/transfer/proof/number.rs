//! The numbers on a reader's worksheet over a whole box of points, and what their roundings add to the error.

use std::ops::Add;

use zonetab_tables::{Axis, Fixed};

use crate::enclosure::interval::Interval;
use crate::enclosure::over_box::Enclosure;
use crate::enclosure::range::Range;

/// The last place to which something is rounded.
#[derive(Debug, Clone, Copy)]
pub(super) struct LastPlace {
    pub(super) decimals: u8,
    pub(super) worth: Interval,
    per_whole: Interval,
}

impl LastPlace {
    pub(super) fn new(decimals: u8) -> Self {
        Self { decimals, worth: Interval::last_place(decimals), per_whole: Interval::power_of_ten(decimals) }
    }
}

/// Δx or Δy over a box.
#[derive(Debug, Clone, Copy)]
pub(super) struct Offset {
    axis: Axis,
    pub(super) ends: [Fixed; 2],
    pub(super) value: Interval,
}

impl Offset {
    /// A `range` of whole numbers of `place`.
    pub(super) fn new(axis: Axis, range: Range, place: LastPlace) -> Self {
        let ends = [range.first, range.last].map(|units| Fixed::new(units, place.decimals));
        Self { axis, ends, value: range.interval() * place.worth }
    }
}

/// A number on the worksheet.
#[derive(Debug, Clone, Copy)]
pub(super) struct Number {
    pub(super) value: Interval,
    /// The number's digits, if they are the same throughout the box.
    pub(super) digits: Option<Fixed>,
    /// About how much it varies along the box, and across. This only guides the search.
    spread: [f64; 2],
}

impl Number {
    pub(super) const ZERO: Self = Self { value: Interval::ZERO, digits: Some(Fixed::ZERO), spread: [0.0; 2] };
    pub(super) const ONE: Self =
        Self { value: Interval::ONE, digits: Some(Fixed::new(1, 0)), spread: [0.0; 2] };

    pub(super) fn printed(digits: Fixed) -> Self {
        Self { value: Interval::decimal(digits), digits: Some(digits), spread: [0.0; 2] }
    }

    /// `numerator`/`denominator`, which need not be a decimal.
    pub(super) fn exact_ratio(numerator: Fixed, denominator: i64) -> Self {
        let value = Interval::decimal(numerator) / Interval::whole(denominator);
        Self { value, digits: None, spread: [0.0; 2] }
    }

    /// A number that changes along the box, or across it.
    pub(super) fn varying(axis: Axis, value: Interval) -> Self {
        let mut spread = [0.0; 2];
        spread[axis] = 2.0 * value.radius;
        Self { value, digits: None, spread }
    }

    /// Multiplies by `offset`, and rounds the product to `place`.
    pub(super) fn times(self, offset: Offset, place: LastPlace) -> Rounding {
        let at_the_ends =
            || self.digits.map(|digits| offset.ends.map(|end| digits.times(end, place.decimals)));
        self.times_with(offset, place, at_the_ends)
    }

    /// Multiplies like [`Self::times`]. `at_the_ends` gives the rounded product at both ends of `offset`, if it
    /// knows them. Rounding is monotonic, so where those agree they settle a tie that intervals cannot.
    pub(super) fn times_with(
        self,
        offset: Offset,
        place: LastPlace,
        at_the_ends: impl FnOnce() -> Option<[Fixed; 2]>,
    ) -> Rounding {
        let mut spread = self.spread.map(|spread| spread * offset.value.mid.abs());
        spread[offset.axis] += 2.0 * offset.value.radius * self.value.mid.abs();
        Self { value: self.value * offset.value, digits: None, spread }.round_with(place, at_the_ends)
    }

    pub(super) fn round(self, place: LastPlace) -> Rounding {
        self.round_with(place, || self.digits.map(|digits| [digits.round(place.decimals); 2]))
    }

    fn round_with(self, place: LastPlace, at_the_ends: impl FnOnce() -> Option<[Fixed; 2]>) -> Rounding {
        let units = self.value * place.per_whole;
        let decided = if units.radius < 1.0 {
            let nearest = (units.mid + 0.5f64.copysign(units.mid)) as i64;
            if (units - Interval::whole(nearest)).greatest_size() < 0.5 {
                Some(nearest)
            } else {
                at_the_ends().and_then(|[first, last]| (first == last).then_some(first.units()))
            }
        } else {
            None
        };
        match decided {
            Some(units) => {
                let value = Interval::whole(units) * place.worth;
                let rounded =
                    Self { value, digits: Some(Fixed::new(units, place.decimals)), spread: [0.0; 2] };
                Rounding { rounded, departure: Enclosure { error: value - self.value, gain: self.spread } }
            }
            None => {
                let half = (place.worth * Interval::exact(0.5)).high();
                // The more steps the box holds, the further off is any gain from halving it.
                let total = self.spread[Axis::X] + self.spread[Axis::Y] + f64::MIN_POSITIVE;
                let hope = place.worth.mid / (2.0 * units.radius).max(1.0);
                let shares = self.spread.map(|spread| spread / total);
                let rounded = Self {
                    value: self.value.widened(half),
                    digits: None,
                    spread: shares.map(|share| share * total.max(place.worth.mid)),
                };
                let gain = shares.map(|share| share * hope);
                Rounding { rounded, departure: Enclosure { error: Interval::ZERO.widened(half), gain } }
            }
        }
    }
}

impl Add for Number {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            digits: self.digits.zip(other.digits).map(|(one, other)| one + other),
            spread: Axis::BOTH.map(|axis| self.spread[axis] + other.spread[axis]),
        }
    }
}

/// One rounding on the worksheet.
#[derive(Debug, Clone, Copy)]
pub(super) struct Rounding {
    pub(super) rounded: Number,
    /// The rounded number minus the unrounded.
    pub(super) departure: Enclosure,
}
