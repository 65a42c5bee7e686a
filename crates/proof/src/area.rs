//! The area that a table serves, described so that the sweep and the proof can treat every kind of volume alike.
//!
//! An area runs *along* the table's rows, and reaches some way *across* them to either side. It is cut into
//! *stretches*: one for each row, or for each interval between two rows.

use std::ops::RangeInclusive;

use zonetab_geodesy::{GridPoint, Unit};
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Fixed, Query, Span, Volume};

/// The size of a service area, and what is asked of the table within it.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    /// The stem of the name of the table's file.
    pub(crate) table: &'static str,
    /// The keys of the table's rows.
    pub(crate) rows: Span,
    /// How many stretches the area has.
    pub(crate) stretches: usize,
    /// The length of a block, over which errors are summarised, in the unit of the rows.
    pub(crate) block: i64,
    /// The decimals of a point's coordinates.
    pub(crate) decimals: u8,
    /// The greatest reach to either side, in the unit of a point's y.
    pub(crate) reach: Fixed,
    /// How many of that unit make the kilometre or the degree in which a report gives the reach.
    pub(crate) reach_unit: f64,
    /// The most that a reader may be out.
    pub(crate) tolerance_mm: f64,
    /// The unit of the table's results.
    pub(crate) result_unit: Unit,
}

impl Extent {
    /// How many blocks the area has.
    pub(crate) fn blocks(&self) -> usize {
        if self.block == self.rows.step() {
            return self.stretches;
        }
        ((self.rows.to() - self.rows.from()) as usize).div_ceil(self.block as usize).max(1)
    }

    /// Every stretch.
    pub(crate) fn all_stretches(&self) -> Vec<usize> {
        self.stretches_within(&[0..=self.rows.count() - 1])
    }

    /// The stretches for which a reader needs no rows but those of `runs`.
    pub(crate) fn stretches_within(&self, runs: &[RangeInclusive<usize>]) -> Vec<usize> {
        let further_rows = self.rows.count() - self.stretches;
        runs.iter().flat_map(|run| *run.start()..run.end() + 1 - further_rows).collect()
    }

    /// The first and last x of the interval after `row`, where a unit of the rows is `scale` of x.
    /// Only the last interval includes its end.
    pub(crate) fn interval(&self, row: usize, scale: i64) -> (Fixed, Fixed) {
        let [from, to] =
            [row, row + 1].map(|row| Fixed::from(self.rows.at(row) * scale).round(self.decimals));
        (from, if row + 1 == self.stretches { to } else { to - Fixed::new(1, self.decimals) })
    }
}

/// A line across the area, at one x.
pub(crate) struct Crossing {
    /// The y of the line's middle, as for a point going east.
    pub(crate) middle: Fixed,
    /// How far the line runs to either side.
    pub(crate) reach: Fixed,
}

/// How far a point lies from the middle of its crossing.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Across {
    /// A share of the reach at that place, from −1 to 1.
    Share(f64),
    /// A fixed distance, or the reach if that is less.
    Offset(Fixed),
}

/// A point of a stretch, and the way that it is taken through the table.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Spot {
    pub(crate) x: Fixed,
    pub(crate) across: Across,
    /// The zone that the point goes to. A table that does not go from zone to zone ignores this.
    pub(crate) direction: Direction,
    /// Whether a transfer table's σ form is asked for, even where the δ form would do.
    pub(crate) by_sigma_form: bool,
}

/// The points that one table serves.
pub(crate) trait ServiceArea: Sync {
    fn volume(&self) -> &Volume;

    fn extent(&self) -> Extent;

    /// The first and last x of a stretch.
    fn ends(&self, stretch: usize) -> (Fixed, Fixed);

    /// The line across a stretch at this `x`.
    fn crossing(&self, stretch: usize, x: Fixed) -> Crossing;

    /// The query for a `spot` of a stretch, which lies at `y` if it goes east.
    fn query_at(&self, stretch: usize, spot: Spot, y: Fixed) -> Query;

    /// The edge of the area's inner part, on the side of `sign`. The report gives the errors within it separately.
    /// Unless a kind says otherwise, it lies at half the reach.
    fn inner_edge(&self, sign: i64) -> Across {
        Across::Share(sign as f64 / 2.0)
    }

    /// Whether the reader must round even a point that is given to the last place, because its grid's false
    /// origin is finer than that.
    fn rounds_every_point(&self) -> bool {
        false
    }

    /// The points of a stretch at which a table that the reader looks up changes its value.
    fn steps(&self, stretch: usize) -> Vec<Spot>;

    /// What the table should give for each of its `queries`, in the unit of the results.
    fn answers(&self, queries: &[Query]) -> Vec<GridPoint>;
}

impl dyn ServiceArea + '_ {
    /// The query for a spot of a stretch, and how far across it comes to lie.
    pub(crate) fn query(&self, stretch: usize, spot: Spot) -> (Query, Fixed) {
        let Crossing { middle, reach } = self.crossing(stretch, spot.x);
        let offset = match spot.across {
            Across::Share(share) => Fixed::nearest(share * reach.to_f64(), self.extent().decimals),
            Across::Offset(offset) => offset.min(reach).max(-reach),
        };
        (self.query_at(stretch, spot, middle + offset), offset)
    }

    /// The block in which a stretch begins. One around the last row belongs to the last block.
    pub(crate) fn block_of(&self, stretch: usize) -> usize {
        let extent @ Extent { rows, block, .. } = self.extent();
        (((rows.at(stretch) - rows.from()) / block) as usize).min(extent.blocks() - 1)
    }
}
