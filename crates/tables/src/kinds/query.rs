//! The question that a reader brings to a volume, with a variant for each kind of volume.

use super::lambert::LambertQuery;
use super::lattice::LatticeQuery;
use super::projection::ProjectionQuery;
use super::sigma::SigmaQuery;
use super::transfer::TransferQuery;
use crate::fixed::Fixed;
use crate::worksheet::Direction;

/// A point, and the way that it is to be taken through a volume.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Query {
    /// A point of one zone goes to its neighbour, by transfer tables.
    Transfer(TransferQuery),
    /// A point of one zone goes to its neighbour, by an auxiliary point of a 1956 volume.
    Sigma(SigmaQuery),
    /// A latitude and a longitude go to a Gauss–Krüger zone.
    Projection(ProjectionQuery),
    /// A latitude and a longitude go to a Lambert grid, or to Gauss's sphere.
    Lambert(LambertQuery),
    /// A point of one grid goes to the other grid of a lattice volume.
    Lattice(LatticeQuery),
}

impl Query {
    /// The two numbers that the reader is given: x and y, or the latitude and the longitude in seconds.
    pub fn coordinates(self) -> [Fixed; 2] {
        match self {
            Self::Transfer(TransferQuery { position, .. })
            | Self::Sigma(SigmaQuery { position, .. })
            | Self::Lattice(LatticeQuery { position, .. }) => position.into(),
            Self::Projection(ProjectionQuery { latitude, longitude })
            | Self::Lambert(LambertQuery { latitude, longitude, .. }) => [latitude, longitude],
        }
    }

    /// Asks the same question about the point with other [`coordinates`](Self::coordinates).
    #[must_use]
    pub fn at(self, coordinates: [Fixed; 2]) -> Self {
        let (position, [latitude, longitude]) = (coordinates.into(), coordinates);
        match self {
            Self::Transfer(query) => TransferQuery { position, ..query }.into(),
            Self::Sigma(query) => SigmaQuery { position, ..query }.into(),
            Self::Projection(_) => ProjectionQuery { latitude, longitude }.into(),
            Self::Lambert(query) => LambertQuery { latitude, longitude, ..query }.into(),
            Self::Lattice(query) => LatticeQuery { position, ..query }.into(),
        }
    }

    /// The neighbouring zone that the point goes to, if it goes from zone to zone.
    pub fn direction(self) -> Option<Direction> {
        match self {
            Self::Transfer(TransferQuery { direction, .. }) | Self::Sigma(SigmaQuery { direction, .. }) => {
                Some(direction)
            }
            Self::Projection(_) | Self::Lambert(_) | Self::Lattice(_) => None,
        }
    }

    /// The question that takes this one's `result` back to where it came from, if the tables can do that.
    pub fn way_back(self, result: [Fixed; 2]) -> Option<Self> {
        let position = result.into();
        match self {
            Self::Transfer(query) => {
                Some(TransferQuery { position, direction: query.direction.reversed(), ..query }.into())
            }
            Self::Sigma(query) => Some(SigmaQuery::new(position, query.direction.reversed()).into()),
            Self::Lattice(query) => Some(LatticeQuery { position, way: query.way.reversed() }.into()),
            Self::Projection(_) | Self::Lambert(_) => None,
        }
    }
}

impl From<TransferQuery> for Query {
    fn from(query: TransferQuery) -> Self {
        Self::Transfer(query)
    }
}

impl From<SigmaQuery> for Query {
    fn from(query: SigmaQuery) -> Self {
        Self::Sigma(query)
    }
}

impl From<ProjectionQuery> for Query {
    fn from(query: ProjectionQuery) -> Self {
        Self::Projection(query)
    }
}

impl From<LambertQuery> for Query {
    fn from(query: LambertQuery) -> Self {
        Self::Lambert(query)
    }
}

impl From<LatticeQuery> for Query {
    fn from(query: LatticeQuery) -> Self {
        Self::Lattice(query)
    }
}
