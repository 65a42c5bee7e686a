//! The ground that a table serves, as a sweep needs to know it.

use zonetab_geodesy::GridPoint;
use zonetab_tables::edition::Span;
use zonetab_tables::worksheet::{Direction, Query, Route};
use zonetab_tables::{Fixed, Volume};

/// The ground's size. It is cut into stretches, one for each row or each interval between rows.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    /// The arguments of the table's rows.
    pub(crate) rows: Span,
    pub(crate) stretches: usize,
    /// The decimals of a point's coordinates.
    pub(crate) decimals: u8,
    /// The greatest reach to either side, in the unit of a point's y.
    pub(crate) reach: Fixed,
    /// How many of that unit make the kilometre or the degree in which a report gives the reach.
    pub(crate) reach_unit: f64,
    /// The most that a reader may be out.
    pub(crate) tolerance_mm: f64,
    /// How a reader usually goes through the table.
    pub(crate) route: Route,
}

impl Extent {
    /// The first and last x of the interval after `row`, where a unit of the rows is `scale` of x.
    /// Only the last interval includes its end.
    pub(crate) fn interval(&self, row: usize, scale: i64) -> (Fixed, Fixed) {
        let [from, to] =
            [row, row + 1].map(|row| Fixed::from(self.rows.at(row) * scale).round(self.decimals));
        (from, if row + 1 == self.stretches { to } else { to - Fixed::new(1, self.decimals) })
    }
}

/// A line across the ground, at one x.
pub(crate) struct Crossing {
    /// A query for a point of it, whose y is still to be set.
    pub(crate) query: Query,
    /// The y of its middle, without the sign of the direction.
    pub(crate) middle: Fixed,
    /// How far it runs to either side.
    pub(crate) reach: Fixed,
}

/// How far a point lies from the middle of its crossing.
#[derive(Clone, Copy)]
pub(crate) enum Across {
    /// A share of the reach at that place, from −1 to 1.
    Share(f64),
    /// So far, or as near as the reach allows.
    Offset(Fixed),
}

/// A point of a stretch, and the way that it is taken through the table.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    pub(crate) x: Fixed,
    pub(crate) across: Across,
    pub(crate) direction: Direction,
    pub(crate) route: Route,
}

/// One table's ground.
pub(crate) trait Ground: Sync {
    fn volume(&self) -> &Volume;

    fn extent(&self) -> Extent;

    /// The first and last x of a stretch.
    fn ends(&self, stretch: usize) -> (Fixed, Fixed);

    /// The crossing of a stretch on which the point of `query` lies. Its y is not looked at.
    fn crossing(&self, stretch: usize, query: Query) -> Crossing;

    /// The edge of its inner part, on the side of `sign`.
    fn inner_edge(&self, sign: i64) -> Across;

    /// A route that a reader may take there in place of the usual one.
    fn other_route(&self) -> Option<Route>;

    /// The points of a stretch at which a table that the reader looks up changes its value.
    fn steps(&self, stretch: usize) -> Vec<Spot>;

    /// What `query` should give.
    fn answer(&self, query: Query) -> GridPoint;
}
