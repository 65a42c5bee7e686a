//! The values of a Lambert volume, all in closed form.

use zonetab_tables::Minutes;
use zonetab_tables::lambert::{ConeValues, SphereValues};

use super::{Formulas, Grid, Values};
use crate::ball::Ball;
use crate::earth::Earth;

fn seconds(earth: &Earth, radians: Ball) -> Ball {
    earth.degrees(radians) * 3600
}

/// L₀, in seconds.
fn central_meridian(grid: &Grid) -> Ball {
    seconds(&grid.earth, grid.systems[0].central_meridian.clone())
}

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

/// A parallel on the cone of the edition's system.
pub(super) struct OnCone(pub(super) Minutes);

impl Formulas for OnCone {
    fn printed(&self, grid: &Grid) -> Values {
        let (system, here) = (&grid.systems[0], Parallel::new(&grid.earth, self.0));
        let cone = system.cone.as_ref().expect("a Lambert edition has a cone");
        let radius = cone.radius(&here.psi);
        ConeValues {
            scale: &radius * &cone.n / here.radius,
            radius: radius / &system.signed_unit,
            central_meridian_s: central_meridian(grid),
            cone_constant: cone.n.clone(),
            apex_x: system.true_origin.re.clone(),
            apex_y: system.true_origin.im.clone(),
        }
        .into_list()
    }

    fn unprinted(&self, _: &Grid) -> Values {
        Values::new()
    }
}

/// A parallel on Gauss's sphere.
pub(super) struct OnSphere {
    pub(super) latitude: Minutes,
    /// B₀, where the scale is 1 and its first two derivatives vanish.
    pub(super) fitted_at: Minutes,
}

impl Formulas for OnSphere {
    fn printed(&self, grid: &Grid) -> Values {
        let earth = &grid.earth;
        let [here, fitted] = [self.latitude, self.fitted_at].map(|latitude| Parallel::new(earth, latitude));
        let curvature = earth.curvature(&fitted.sine);
        let alpha = (curvature.cosine.square() * &curvature.eta2 + 1).sqrt();
        let radius = curvature.r2().sqrt() / &earth.scale;
        let k = ((fitted.sine / &alpha).atanh() - fitted.psi * &alpha).exp();
        let u = ((here.psi * &alpha).exp() * &k).atan() * 2 - Ball::pi(earth.bits) / 2;
        SphereValues {
            sphere_scale: u.sin_cos().1 * &alpha * &radius / here.radius,
            b_minus_u: seconds(earth, here.radians - u),
            central_meridian_s: central_meridian(grid),
            alpha,
            sphere_k: k,
            sphere_radius: radius,
        }
        .into_list()
    }

    fn unprinted(&self, _: &Grid) -> Values {
        Values::new()
    }
}
