//! The values of a Lambert volume, all in closed form.
//!
//! Source: Lambert's conformal cone, as [`conformal`](crate::conformal) has it, and Gauss's conformal sphere,
//! on which tan(45° + u/2) = k·exp(αψ). `docs/lambert.md` has the formulas.
//!
//! Symbols: B is the latitude and ψ the isometric latitude; R is the radius of a parallel on the cone, and
//! n the cone's constant; u is the latitude on the sphere.
//!
//! Domain: latitudes short of the poles. Accuracy: every ball encloses the true value.

use zonetab_tables::Minutes;
use zonetab_tables::lambert::{ConeValues, SphereValues};

use crate::ball::Ball;
use crate::conformal::ConformalGrid;
use crate::context::Values;
use crate::earth::Earth;

/// A parallel of the ellipsoid itself, at no grid's scale.
struct Parallel {
    radians: Ball,
    sine: Ball,
    psi: Ball,
    /// N cos B.
    radius: Ball,
}

impl Parallel {
    fn new(earth: &Earth, latitude: Minutes) -> Self {
        let radians = earth.radians_of(latitude);
        let (sine, cosine) = radians.sin_cos();
        let radius = earth.curvature(&sine).normal_radius * cosine / &earth.scale;
        Self { psi: earth.psi(&sine), radians, sine, radius }
    }
}

/// Computes the values on a parallel of the cone of `system`.
pub(super) fn on_cone(earth: &Earth, system: &ConformalGrid, latitude: Minutes) -> Values {
    let here = Parallel::new(earth, latitude);
    let cone = system.cone.as_ref().expect("a Lambert edition has a cone");
    let radius = cone.radius(&here.psi);
    ConeValues {
        scale: &radius * &cone.n / here.radius,
        radius: radius / &system.signed_unit,
        central_meridian_s: earth.seconds(system.central_meridian.clone()),
        cone_constant: cone.n.clone(),
        apex_x: system.true_origin.re.clone(),
        apex_y: system.true_origin.im.clone(),
    }
    .into_list()
}

/// Computes the values on a parallel of Gauss's sphere. At the latitude B₀ that the sphere is `fitted_at`,
/// the scale is 1 and its first two derivatives vanish.
pub(super) fn on_sphere(
    earth: &Earth,
    system: &ConformalGrid,
    latitude: Minutes,
    fitted_at: Minutes,
) -> Values {
    let [here, fitted] = [latitude, fitted_at].map(|latitude| Parallel::new(earth, latitude));
    let curvature = earth.curvature(&fitted.sine);
    let alpha = (curvature.cosine.square() * &curvature.eta2 + 1).sqrt();
    let radius = curvature.r2().sqrt() / &earth.scale;
    let k = ((fitted.sine / &alpha).atanh() - fitted.psi * &alpha).exp();
    let u = ((here.psi * &alpha).exp() * &k).atan() * 2 - Ball::pi(earth.bits) / 2;
    SphereValues {
        sphere_scale: u.sin_cos().1 * &alpha * &radius / here.radius,
        b_minus_u: earth.seconds(here.radians - u),
        central_meridian_s: earth.seconds(system.central_meridian.clone()),
        alpha,
        sphere_k: k,
        sphere_radius: radius,
    }
    .into_list()
}
