//! Any conformal grid, in balls: transverse Mercator by [`earth`](crate::earth), and Lambert's cone in
//! closed form.
//!
//! Each grid's z = northing + i·easting is an analytic function of w = ψ + iλ. Near a point it is
//! known from D = dz/dw and s = −D′/D. On a cone, z = apex − K·exp(−nw), so s is the constant n.
//!
//! Domain: wherever the grid [reaches](Grid::reaches). Accuracy: every ball encloses the true value.

use zonetab_geodesy::{Axes, Exact, Grid, Method};

use crate::ball::{Ball, ComplexBall, above, power_of_two};
use crate::earth::{Earth, Latitude};
use crate::locate::Meridian;

/// |d²s/dψ²| is less than this on the real axis, where ds/dψ = P(s).
const SINE_BEND: f64 = 7.0;
/// Newton's method doubles its digits, from two.
const MOST_ROUNDS: usize = 14;

/// A point of the ellipsoid.
pub(crate) struct Location {
    /// The sine of the point's latitude.
    pub(crate) sine: Ball,
    /// The point's longitude from Greenwich, in radians.
    pub(crate) longitude: Ball,
}

/// A grid near a point, in the grid's own unit and along its own axes.
pub(crate) struct Local {
    pub(crate) z: ComplexBall,
    /// D.
    pub(crate) slope: ComplexBall,
    pub(crate) s: ComplexBall,
}

/// Lambert's cone, in metres. South of the equator n and every radius are negative.
pub(crate) struct Cone {
    pub(crate) n: Ball,
    /// K, the radius of the equator.
    pub(crate) k: Ball,
}

impl Cone {
    fn new(earth: &Earth, parallels: [Exact; 2]) -> Self {
        let [first, second] = parallels.map(|latitude| sine_of(earth, latitude));
        let parallel_radius = |sine: &Ball| {
            let here = earth.curvature(sine);
            here.normal_radius * here.cosine
        };
        let n = if parallels[0] == parallels[1] {
            first.clone()
        } else {
            (parallel_radius(&first) / parallel_radius(&second)).ln()
                / (earth.psi(&second) - earth.psi(&first))
        };
        Self { k: parallel_radius(&first) / &n * (earth.psi(&first) * &n).exp(), n }
    }

    /// R = K·exp(−nψ).
    pub(crate) fn radius(&self, psi: &Ball) -> Ball {
        (-(psi * &self.n)).exp() * &self.k
    }
}

/// A grid at one working precision.
pub(crate) struct ConformalGrid {
    /// The ellipsoid, with the grid's scale.
    pub(crate) earth: Earth,
    /// The cone; none for transverse Mercator.
    pub(crate) cone: Option<Cone>,
    /// The central meridian, in radians.
    pub(crate) central_meridian: Ball,
    /// The length of a unit in metres; negative if the axes point south and west.
    pub(crate) signed_unit: Ball,
    /// The coordinates of the cone's apex, or of the central meridian's point on the equator.
    pub(crate) true_origin: ComplexBall,
}

fn radians_of(earth: &Earth, degrees: Exact) -> Ball {
    earth.radians(Ball::fraction(earth.bits, degrees))
}

fn sine_of(earth: &Earth, latitude: Exact) -> Ball {
    radians_of(earth, latitude).sin_cos().0
}

/// The argument of a number that is not on the negative real axis.
fn argument(z: &ComplexBall) -> Ball {
    (&z.im / (z.norm().sqrt() + &z.re)).atan() * 2
}

impl ConformalGrid {
    pub(crate) fn new(grid: &Grid, bits: u32) -> Self {
        let (given, exactly) = (grid.definition(), |value| Ball::fraction(bits, value));
        let earth = Earth::new(grid.ellipsoid(), exactly(given.scale));
        let cone = match given.method {
            Method::TransverseMercator => None,
            Method::Lambert { parallels } => Some(Cone::new(&earth, parallels)),
        };
        let at_pole = [90, -90].map(Exact::whole).contains(&given.origin_latitude);
        let origin_northing = match &cone {
            None => {
                earth.arc(&Latitude::new(ComplexBall::real(radians_of(&earth, given.origin_latitude)))).re
            }
            Some(_) if at_pole => earth.whole(0),
            Some(cone) => -cone.radius(&earth.psi(&sine_of(&earth, given.origin_latitude))),
        };
        let signed_unit = exactly(given.unit.metres) * if given.axes == Axes::SouthWest { -1 } else { 1 };
        let true_origin = ComplexBall {
            re: exactly(given.false_northing) - origin_northing / &signed_unit,
            im: exactly(given.false_easting),
        };
        Self {
            central_meridian: radians_of(&earth, given.central_meridian),
            earth,
            cone,
            signed_unit,
            true_origin,
        }
    }

    /// The point with the coordinates `z`.
    pub(crate) fn inverse(&self, z: &ComplexBall) -> Location {
        let (earth, plane) = (&self.earth, (z - &self.true_origin) * &self.signed_unit);
        let (sine, relative) = match &self.cone {
            None => {
                let point = earth.at_plane(&plane);
                (earth.sine_of_latitude(&point), earth.longitude(&point))
            }
            Some(Cone { n, k }) => {
                let exp_of_minus_nw = -plane / k;
                (self.sine_at(&-(exp_of_minus_nw.norm().ln() / n / 2)), -argument(&exp_of_minus_nw) / n)
            }
        };
        Location { sine, longitude: relative + &self.central_meridian }
    }

    /// The sine of the latitude whose ψ is given: one step along s′ = P(s), from a guess.
    fn sine_at(&self, psi: &Ball) -> Ball {
        let earth = &self.earth;
        let mut sine = ComplexBall::real(Ball::new(earth.bits, libm::tanh(psi.estimate()))).centre();
        let mut rounds = 0;
        loop {
            let step = psi - earth.psi(&sine.re);
            let slope = earth.slope_of_sine(&sine.square()).re;
            let enclosure = slope.widened(above(SINE_BEND * step.greatest_size())) * &step + &sine.re;
            rounds += 1;
            if step.estimate().powi(2) <= power_of_two(-(earth.bits as i32)) || rounds == MOST_ROUNDS {
                return enclosure;
            }
            sine = ComplexBall::real(enclosure).centre();
        }
    }

    /// The grid near a point.
    pub(crate) fn forward(&self, at: &Location) -> Local {
        let (earth, apart) = (&self.earth, &at.longitude - &self.central_meridian);
        let turns = (apart.estimate() / std::f64::consts::TAU).round() as i64;
        let relative = apart - Ball::pi(earth.bits) * (2 * turns);
        let (plane, slope, s) = match &self.cone {
            None => {
                let point = earth.at_geographic(&at.sine, &Meridian::new(relative));
                (point.z, point.r, point.s)
            }
            Some(cone) => {
                let (sine, cosine) = (relative * &cone.n).sin_cos();
                let to_apex = ComplexBall { re: cosine, im: -sine } * &cone.radius(&earth.psi(&at.sine));
                (-to_apex.clone(), to_apex * &cone.n, ComplexBall::real(cone.n.clone()))
            }
        };
        Local { z: plane / &self.signed_unit + &self.true_origin, slope: slope / &self.signed_unit, s }
    }
}
