//! Positions, with named fields so that the two coordinates cannot change places unseen.

/// A position on the ellipsoid, in degrees.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Geographic {
    /// North of the equator.
    pub latitude: f64,
    /// East of a meridian: for a [`Projection`](crate::Projection), its central meridian.
    pub longitude: f64,
}

/// A position on a zone's plane, in metres.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct GridPoint {
    /// The surveyor's x.
    pub northing: f64,
    /// The surveyor's y.
    pub easting: f64,
}
