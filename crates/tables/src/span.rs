//! Evenly spaced whole numbers, such as the keys of a table's rows.

use std::ops::RangeInclusive;

use crate::fixed::Fixed;

/// The whole numbers `from`, `from + step`, … `to`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Span {
    from: i64,
    to: i64,
    step: i64,
}

impl Span {
    pub(crate) const fn new(from: i64, to: i64, step: i64) -> Self {
        Self { from, to, step }
    }

    /// The first number.
    pub fn from(self) -> i64 {
        self.from
    }

    /// The last number.
    pub fn to(self) -> i64 {
        self.to
    }

    /// The distance between neighbours.
    pub fn step(self) -> i64 {
        self.step
    }

    /// How many numbers there are.
    pub fn count(self) -> usize {
        ((self.to - self.from) / self.step) as usize + 1
    }

    /// The number at `index`.
    pub fn at(self, index: usize) -> i64 {
        self.from + index as i64 * self.step
    }

    /// All the numbers, in order.
    pub fn values(self) -> impl Iterator<Item = i64> {
        (self.from..=self.to).step_by(self.step as usize)
    }

    /// The index that starts the interval holding `value`. The last interval includes its end.
    #[inline]
    pub fn interval_of(self, value: Fixed) -> usize {
        ((value.floor().min(self.to - self.step).max(self.from) - self.from) / self.step) as usize
    }

    /// The same numbers in a unit of which `factor` make the present one.
    #[must_use]
    pub fn times(self, factor: i64) -> Self {
        Self::new(self.from * factor, self.to * factor, self.step * factor)
    }

    /// The numbers at these `indices`.
    pub(crate) fn part(self, indices: &RangeInclusive<usize>) -> Self {
        Self::new(self.at(*indices.start()), self.at(*indices.end()), self.step)
    }

    /// Cuts `rows` into runs of at most `intervals` intervals, each ending where the next begins.
    pub(crate) fn runs(
        rows: RangeInclusive<usize>,
        intervals: usize,
    ) -> impl Iterator<Item = RangeInclusive<usize>> {
        let (first, last) = rows.into_inner();
        (first..last).step_by(intervals).map(move |start| start..=last.min(start + intervals))
    }
}
