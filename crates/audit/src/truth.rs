//! The right answer, by direct projection.

use libm::sincos;
use zonetab_geodesy::{Geographic, GridPoint, Projection};
use zonetab_tables::Edition;
use zonetab_tables::edition::Kind;
use zonetab_tables::worksheet::{Auxiliary, Direction, Query};

/// An edition's direct projection.
pub(crate) struct Truth {
    pub(crate) projection: Projection,
    pub(crate) zone_width: f64,
    kind: Kind,
}

impl Truth {
    pub(crate) fn new(edition: &Edition) -> Self {
        Self {
            projection: edition.projection(),
            zone_width: edition.zone_width().to_f64(),
            kind: edition.kind(),
        }
    }

    pub(crate) fn answer(&self, query: Query) -> GridPoint {
        let (x, y) = (query.position.x.to_f64(), query.position.y.to_f64());
        if self.kind == Kind::Projection {
            self.projection.forward(Geographic { latitude: x / 3600.0, longitude: y / 3600.0 })
        } else {
            self.projection
                .transfer(GridPoint { northing: x, easting: y }, query.direction.signed(self.zone_width))
        }
    }

    pub(crate) fn east(&self, northing: f64, easting: f64) -> GridPoint {
        self.projection.transfer(GridPoint { northing, easting }, Direction::East.signed(self.zone_width))
    }

    /// y₀: the easting at which a point and its transfer are mirror images.
    pub(crate) fn boundary(&self, northing: f64) -> f64 {
        let mut y0 = 0.0;
        // The gap closes at a rate of 1 + cos 2γ₀, so each round gains a factor of γ₀² < 0.003.
        for _ in 0..7 {
            y0 -= (y0 + self.east(northing, y0).easting) / 2.0;
        }
        y0
    }
}

/// What `query` should give, within 10 nm.
pub fn exact(edition: &Edition, query: Query) -> GridPoint {
    Truth::new(edition).answer(query)
}

/// x₀, θ in degrees and the other constants of the auxiliary point at `latitude` minutes, unrounded.
pub fn auxiliary_point(edition: &Edition, latitude: i64) -> (f64, f64, Auxiliary) {
    let (projection, scale) = (edition.projection(), edition.scale_factor().to_f64());
    let point =
        Geographic { latitude: latitude as f64 / 60.0, longitude: edition.zone_width().to_f64() / 2.0 };
    let GridPoint { northing: x0, easting: y0 } = projection.forward(point);
    let theta = 2.0 * projection.distortion(point).convergence;
    let ((sin_theta, cos_theta), (sin2, cos2)) =
        (sincos(theta.to_radians()), sincos(2.0 * theta.to_radians()));
    let radius = edition.ellipsoid().mean_radius(point.latitude) * scale;
    let [k1, k2] = [cos_theta + cos2, sin_theta + sin2].map(|sum| sum * y0 / (radius * radius));
    (x0, theta, Auxiliary { y0, sin_theta, cos_theta, k1, k2, scale })
}
