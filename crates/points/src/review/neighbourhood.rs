//! Where most of a table's points lie.

use std::ops::RangeInclusive;

use crate::pair::Pair;

/// The radius is this many times the median distance from the centre: twice what would just
/// take in points that are spread evenly.
const SPREADS: f64 = 4.0;

/// A box about the median of some points, which a few wrong ones do not move.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Neighbourhood {
    pub(super) centre: Pair<f64>,
    radius: Pair<f64>,
}

impl Neighbourhood {
    /// Returns the neighbourhood of `points`, reaching at least `margin` from their centre.
    pub(super) fn of(points: &[Pair<f64>], margin: f64) -> Option<Self> {
        let along = |axis: fn(&Pair<f64>) -> f64| {
            let centre = median(points.iter().map(axis).collect())?;
            let spread = median(points.iter().map(|point| (axis(point) - centre).abs()).collect())?;
            Some((centre, margin + SPREADS * spread))
        };
        let both = Pair { north: along(|point| point.north)?, east: along(|point| point.east)? };
        Some(Self { centre: both.map(|(centre, _)| centre), radius: both.map(|(_, radius)| radius) })
    }

    /// Returns the box with `margin` more on every side.
    pub(super) fn widened(self, margin: f64) -> Self {
        Self { radius: self.radius.map(|radius| radius + margin), ..self }
    }

    pub(crate) fn ranges(self) -> Pair<RangeInclusive<f64>> {
        self.centre.zip(self.radius).map(|(centre, radius)| centre - radius..=centre + radius)
    }

    /// Returns for each coordinate whether it is within the box's range.
    #[inline]
    pub(super) fn spans(self, point: Pair<f64>) -> Pair<bool> {
        point
            .zip(self.centre)
            .zip(self.radius)
            .map(|((value, centre), radius)| (value - centre).abs() <= radius)
    }

    #[inline]
    pub(super) fn contains(self, point: Pair<f64>) -> bool {
        self.spans(point).both() == [true; 2]
    }
}

/// Returns the middle value; of two, the lower.
fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len().checked_sub(1)? / 2).copied()
}
