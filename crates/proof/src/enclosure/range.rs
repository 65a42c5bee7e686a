//! Runs of whole numbers: a point's coordinates, counted in their last place.

use super::interval::Interval;

/// The whole numbers from `first` to `last`. It is never empty.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Range {
    pub(crate) first: i64,
    pub(crate) last: i64,
}

impl Range {
    pub(crate) fn new(first: i64, last: i64) -> Self {
        Self { first, last }
    }

    /// From −`size` to `size`.
    pub(crate) fn either_way(size: i64) -> Self {
        Self::new(-size, size)
    }

    pub(crate) fn is_single(self) -> bool {
        self.first == self.last
    }

    pub(crate) fn negated(self) -> Self {
        Self::new(-self.last, -self.first)
    }

    /// The numbers that are in both ranges, if there are any.
    pub(crate) fn within(self, other: Self) -> Option<Self> {
        let common = Self::new(self.first.max(other.first), self.last.min(other.last));
        (common.first <= common.last).then_some(common)
    }

    /// Cuts the range in two. It must hold more than one number.
    pub(crate) fn halves(self) -> [Self; 2] {
        let middle = self.first + (self.last - self.first) / 2;
        [Self::new(self.first, middle), Self::new(middle + 1, self.last)]
    }

    /// Cuts the range so that a new part begins at each of `starts`, which must be in rising order.
    pub(crate) fn cut_at(self, starts: impl IntoIterator<Item = i64>) -> Vec<Self> {
        let (mut parts, mut first) = (Vec::new(), self.first);
        for start in starts.into_iter().take_while(|&start| start <= self.last) {
            if start > first {
                parts.push(Self::new(first, start - 1));
                first = start;
            }
        }
        parts.push(Self::new(first, self.last));
        parts
    }

    /// The range as an interval. A coordinate has at most thirteen digits, so a float holds it exactly.
    pub(crate) fn interval(self) -> Interval {
        Interval::between(self.first as f64, self.last as f64)
    }
}
