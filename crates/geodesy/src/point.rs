//! Positions, with named fields so that the two coordinates cannot change places unseen.

/// A position on the ellipsoid, in degrees.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Geographic {
    /// Degrees north of the equator.
    pub latitude: f64,
    /// Degrees east of Greenwich or, for a [`Projection`](crate::Projection), of its central meridian.
    pub longitude: f64,
}

/// A position on a grid, in the grid's unit.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct GridPoint {
    /// The northing, which surveyors call x. On a south-orientated grid it is the southing.
    pub northing: f64,
    /// The easting, which surveyors call y. On a south-orientated grid it is the westing.
    pub easting: f64,
}

/// Adds whole turns to `longitude` until it is above −180° and at most 180°.
pub(crate) fn wrapped(longitude: f64) -> f64 {
    longitude - 360.0 * ((longitude - 180.0) / 360.0).ceil()
}
