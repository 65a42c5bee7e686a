//! What a kind of volume tells the search: how its points divide into pieces, and how to enclose the error
//! over a box of points.
//!
//! A point is two whole numbers, *along* the table and *across* it, counted in the last place of the
//! input. Errors are the worksheet minus the truth, in metres, or all with the opposite sign.

use zonetab_tables::Fixed;
use zonetab_tables::worksheet::Direction;

use crate::area::Spot;
use crate::enclosure::interval::Interval;
use crate::enclosure::over_box::Enclosure;
use crate::enclosure::range::Range;

/// A length of one stretch, across the whole width of the area.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Part {
    pub(crate) stretch: usize,
    pub(crate) along: Range,
}

/// A range across, in which the reader looks up one and the same value.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Strip {
    pub(crate) across: Range,
    /// The value that is looked up, in metres, or zero if there is none.
    pub(crate) looked_up: Interval,
}

/// Points at which one coordinate follows one formula.
pub(crate) trait Piece {
    /// Whatever depends on the range along alone, so that boxes side by side can share it.
    type Along: Copy;

    /// A box whose gains are both below this is not split: points of it are tried instead.
    const LEAST_GAIN: f64;

    /// The piece's range along, and the strips that together make its range across.
    fn boxes(&self) -> (Range, &[Strip]);

    /// Does the work that all boxes with this `range` along have in common.
    fn along(&self, range: Range) -> Self::Along;

    /// The error in a box, unless the table serves none of its points.
    fn enclose(&self, along: &Self::Along, strip: Strip) -> Option<Enclosure>;

    /// An estimate of the width that an enclosure has even at a single point, because floats have few digits.
    fn noise(&self) -> f64;

    /// The point with these counts, as a reader would be given it.
    fn spot(&self, along: i64, across: i64) -> Spot;
}

/// One part's pieces.
pub(crate) struct Pieces<P> {
    /// The pieces for x and those for y. Each list covers the whole part.
    pub(crate) by_axis: [Vec<P>; 2],
    /// The most that the true result moves when a point of the part is rounded to the domain's last place.
    pub(crate) finer_input: f64,
}

/// All the points that a table serves. The rest follow from these by an exact symmetry.
pub(crate) trait Domain: Sync {
    type Piece: Piece;

    /// Each time the search has spent this many boxes on one coordinate, it accepts a bracket that is
    /// wider by one [`least_width`](Self::least_width).
    const PATIENCE: u64 = u64::MAX;

    /// No bracket need be narrower than this, in metres, unless the verdict hangs on it.
    fn least_width(&self) -> f64;

    /// The parts that make up a stretch.
    fn parts(&self, stretch: usize) -> Vec<Range>;

    /// The pieces that cover `part`.
    fn pieces(&self, part: Part) -> Pieces<Self::Piece>;

    /// Encloses the true x and y for any query that the table serves, in the unit of the results. The
    /// sweep's points come here too, so this must hold on both sides of the symmetry.
    fn truth(&self, coordinates: [Fixed; 2], direction: Direction) -> [Interval; 2];
}
