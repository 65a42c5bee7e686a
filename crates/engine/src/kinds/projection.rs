//! The values of the projection tables.
//!
//! Source: the usual series of the Gauss–Krüger projection in the longitude, cut after l⁴, with the remainders
//! taken from the exact projection of [`earth`](crate::earth). `docs/mathematics.md` has the formulas.
//!
//! Symbols: with the longitude l in seconds, p = l²·10⁻⁸. B is the latitude, t = tan B, and η² = e′² cos² B.
//!
//! Domain: latitudes up to 84°, and a few rows more; longitudes up to 3½°. Accuracy: every ball encloses the
//! true value.

use zonetab_tables::Minutes;
use zonetab_tables::projection::{ParallelValues, RemainderValues};

use crate::ball::{Ball, ComplexBall};
use crate::context::Values;
use crate::earth::{Earth, Latitude};
use crate::locate::Meridian;

/// The longitude at which p is 1, in seconds.
const UNIT_LONGITUDE: i64 = 10_000;

/// Computes the values on a parallel, and the sine of its latitude.
pub(super) fn on_parallel(earth: &Earth, latitude: Minutes) -> (ParallelValues<Ball>, Ball) {
    let latitude = Latitude::new(ComplexBall::real(earth.radians_of(latitude)));
    let here = earth.curvature(&latitude.sin_alpha);
    // N·(l cos B)ᵏ with l in radians, where p is 1.
    let l_cos_b = earth.radians(earth.whole(UNIT_LONGITUDE) / 3600) * &here.cosine;
    let term = |k: u32| l_cos_b.power(k) * &here.normal_radius;
    // The radii are the ellipsoid's own, so the grid's scale factor comes out again.
    let mean_radius = here.r2().sqrt() / &earth.scale;
    let seconds_per_radian = earth.degrees(earth.whole(3600));
    let values = ParallelValues {
        arc: earth.arc(&latitude).re,
        a1: term(2) * &here.t / 2,
        // 5 − t² + 9η² + 4η⁴
        a2: term(4) * &here.t * here.polynomial(&[(5, 0, 0), (-1, 1, 0), (9, 0, 1), (4, 0, 2)]) / 24,
        b1: term(1) / UNIT_LONGITUDE,
        // 1 − t² + η²
        b2: term(3) * here.polynomial(&[(1, 0, 0), (-1, 1, 0), (1, 0, 1)]) / (6 * UNIT_LONGITUDE),
        meridian_radius: &here.meridian_radius / &earth.scale,
        normal_radius: &here.normal_radius / &earth.scale,
        lg_m: (seconds_per_radian / mean_radius.square() / 2).log10() + 10,
        mean_radius,
        psi: earth.psi(&latitude.sin_alpha),
    };
    (values, latitude.sin_alpha)
}

/// Computes what the exact projection of a point has beyond the series. `longitude` is from the central meridian.
pub(super) fn remainders(earth: &Earth, latitude: Minutes, longitude: Minutes) -> Values {
    let (ParallelValues { arc, a1, a2, b1, b2, .. }, sine) = on_parallel(earth, latitude);
    let z = earth.at_geographic(&sine, &Meridian::new(earth.radians_of(longitude))).z;
    let l = earth.whole(longitude.seconds());
    let p = (&l / UNIT_LONGITUDE).square();
    RemainderValues { delta_x: z.re - arc - (a2 * &p + a1) * &p, delta_y: z.im - (b2 * p + b1) * l }
        .into_list()
}
