//! Where in a table its worked examples stand.
//!
//! The examples must stay where they are when a later printing has a longer range, or their pages would change
//! for nothing. So their row never depends on where the table ends, unless it ends too soon to hold them.

use crate::span::Span;

/// What decides the place of one kind's examples. All values are in the unit of the rows.
pub(super) struct ExampleRows {
    /// The southern and northern limits of the grid's area of use, if it has one.
    pub(super) area: Option<[i64; 2]>,
    /// The place in a table that starts at the equator, where most terms vanish and an example shows little.
    pub(super) clear_of_equator: Option<i64>,
    /// How much of the table the examples need before their row, and after it.
    pub(super) before: i64,
    pub(super) after: i64,
}

impl ExampleRows {
    /// The place for rows of latitude that are `step` minutes apart, where the examples need so many `steps`.
    /// The limits of the `area` of use are in degrees.
    pub(super) fn by_latitude(area: Option<[f64; 2]>, step: i64, steps: i64) -> Self {
        let area = area.map(|limits| limits.map(|degrees| (degrees * 60.0).round() as i64));
        Self { area, clear_of_equator: Some(20 * 60), before: step, after: steps * step }
    }

    /// Returns the place that lies so many `steps` past `row`. A table of few rows leaves out the whole steps.
    pub(super) fn past(rows: Span, row: usize, steps: f64) -> f64 {
        let place = |steps: f64| rows.at(row) as f64 + steps * rows.step() as f64;
        if place(steps) <= rows.to() as f64 { place(steps) } else { place(steps.fract()) }
    }

    /// Returns the index of the examples' row among `rows`.
    ///
    /// In a table of the whole area of use, it is in the middle of that area, and stays there whichever way the
    /// table grows. Otherwise it is near the first row: if that moves, every page is numbered anew anyway.
    pub(super) fn row_in(&self, rows: Span) -> usize {
        let is_covered =
            |limits: &[i64; 2]| limits.iter().all(|limit| (rows.from()..=rows.to()).contains(limit));
        let middle = self.area.filter(is_covered).map(|[south, north]| (south + north) / 2);
        let places =
            [middle, self.clear_of_equator.filter(|_| rows.from() == 0), Some(rows.from() + self.before)];
        let row_from = |place: i64| ((place - rows.from()) as u64).div_ceil(rows.step() as u64) as usize;
        let has_room = |&row: &usize| {
            rows.from() + self.before <= rows.at(row) && rows.at(row) + self.after <= rows.to()
        };
        places.into_iter().flatten().map(row_from).find(has_room).unwrap_or((rows.count() - 1) / 2)
    }
}
