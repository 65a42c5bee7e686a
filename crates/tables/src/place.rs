//! Where a row's values are computed.

use crate::Fixed;
use crate::lattice::LatticePoint;

/// The place at which a row's values are computed. Angles are in minutes of arc.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Site {
    /// The point of the boundary meridian with this northing, in metres.
    Northing(Fixed),
    /// The point of the boundary meridian at this latitude.
    Auxiliary(i64),
    /// A point near an auxiliary one.
    Offset {
        /// The auxiliary point's latitude.
        latitude: i64,
        /// Kilometres north of it.
        dx: i64,
        /// Kilometres from it towards the other zone.
        dy: i64,
    },
    /// The parallel of this latitude.
    Parallel(i64),
    /// A point of a zone.
    Point {
        /// From the equator.
        latitude: i64,
        /// From the central meridian.
        longitude: i64,
    },
}

/// A [`Site`], or a place that none describes. A new variant of `Site` would break its users.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// A place of a Gauss–Krüger zone.
    Site(Site),
    /// The parallel of this latitude, on the cone of the edition's system.
    Cone(i64),
    /// A parallel on Gauss's conformal sphere.
    Sphere {
        /// Its latitude on the ellipsoid.
        latitude: i64,
        /// The latitude at which the sphere fits the ellipsoid.
        fitted_at: i64,
    },
    /// A point of a lattice.
    Lattice(LatticePoint),
}

impl Place {
    /// The site that it is, or else the one that comes nearest to describing it.
    pub(crate) fn nearest_site(self) -> Site {
        match self {
            Self::Site(site) => site,
            Self::Cone(latitude) | Self::Sphere { latitude, .. } => Site::Parallel(latitude),
            Self::Lattice(LatticePoint { origin: [x0, _], .. }) => Site::Northing(x0.into()),
        }
    }

    /// The site that it is, if it is one.
    pub fn as_site(self) -> Option<Site> {
        Some(self.nearest_site()).filter(|&site| Self::Site(site) == self)
    }
}

impl From<Site> for Place {
    fn from(site: Site) -> Self {
        Self::Site(site)
    }
}
