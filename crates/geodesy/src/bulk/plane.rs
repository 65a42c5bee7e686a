//! The two projections in [`DoubleDouble`] numbers, for the centres of tiles.
//!
//! **Source.** The formulas of [`Projection`] and of the cone in [`Grid`]. They stand here a second time
//! because an `f64` holds ψ or λ only to a few nanometres on the ground.
//!
//! **Symbols.** A grid's z = northing + i·easting is an analytic function of w = ψ + iλ, where ψ is the
//! isometric latitude and λ the longitude. All grids on one ellipsoid share ψ, so a transfer never needs the
//! latitude φ. D is dz/dw, and s is −D′/D.
//!
//! **Domain.** Transverse Mercator to about 2,200 km from its meridian, and a cone everywhere. Each result
//! says how far inside the grid's reach it lies.
//!
//! **Accuracy.** Krüger's sine series, which are below 10⁻³ of the result, are summed in `f64`, and they
//! set the error: a fraction of a nanometre.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use libm::{atan2, expm1, hypot, log, sqrt};
use num_complex::Complex64;

use super::double_double::DoubleDouble;
use super::series::Local;
use crate::grid::CONE_REACH_IN_LONGITUDE;
use crate::projection::exp;
use crate::{Definition, Ellipsoid, Exact, Geographic, Grid, GridPoint, Method, Projection};

/// Krüger's series are not used at a greater η than this, which is about 2,200 km from the meridian.
const FURTHEST_ETA: f64 = 0.35;
/// Tiles cover a cone to this many metres from its first parallel's point on the central meridian.
const CONE_EXTENT: f64 = 8e6;
/// The length of a radian on [`Plane::isometric`]: a power of two, near the radius of a middle parallel.
pub(super) const RADIAN: f64 = (1 << 22) as f64;
/// Tiles cover that plane to this ψ, which is at about 89°.
const ISOMETRIC_EXTENT: f64 = 4.75;
/// The complex latitude is found by iteration, and each step gains more than two digits.
const LATITUDE_STEPS: usize = 8;

/// A point of the ellipsoid, in radians.
#[derive(Clone, Copy)]
pub(super) struct Place {
    psi: DoubleDouble,
    /// The longitude from Greenwich.
    longitude: DoubleDouble,
}

/// Where a point lies on one plane.
#[derive(Clone, Copy)]
pub(super) struct Location {
    /// The point's w = ψ + iλ, with λ counted from the central meridian.
    pub(super) w: Complex64,
    /// The distance to the edge of the grid's reach, or less, in the grid's unit. It is negative out of
    /// reach.
    pub(super) room: f64,
}

#[derive(Debug, Clone)]
enum Surface {
    /// z counts from the equator.
    Cylinder {
        /// The projection in `f64`, which is enough for its sine series because they are below 10⁻³.
        series: Projection,
        /// k₀A: the scale times the rectifying radius.
        radius: DoubleDouble,
        /// k₀a: the scale times the semi-major axis.
        axis: f64,
        eccentricity: f64,
    },
    /// z = −K·exp(−nw) counts from the apex. South of the equator n and K are negative.
    Cone { n: DoubleDouble, k: DoubleDouble, reach: RangeInclusive<f64>, parallels: [f64; 2] },
    /// z = [`RADIAN`]·w.
    Isometric,
}

/// A surface, with the grid's meridian, unit and axes.
#[derive(Debug, Clone)]
pub(super) struct Plane {
    surface: Surface,
    /// The central meridian, in radians.
    central_meridian: DoubleDouble,
    /// The length of a unit in metres; negative if the axes point south and west.
    signed_unit: DoubleDouble,
    /// The coordinates of the surface's z = 0.
    origin: [DoubleDouble; 2],
}

/// The two numbers of an ellipsoid.
struct Shape {
    axis: DoubleDouble,
    flattening: DoubleDouble,
}

impl Shape {
    fn of(ellipsoid: &Ellipsoid) -> Self {
        let read =
            |text: &str, nearest: f64| text.parse::<Exact>().map_or(nearest.into(), DoubleDouble::from);
        let (axis, inverse_flattening) = ellipsoid.decimals();
        Self {
            axis: read(axis, ellipsoid.axis()),
            flattening: DoubleDouble::from(1.0) / read(inverse_flattening, ellipsoid.flattening().recip()),
        }
    }

    /// ψ and N cos φ of a parallel.
    fn parallel(&self, latitude: Exact) -> (DoubleDouble, DoubleDouble) {
        let (sine, cosine) = DoubleDouble::from(latitude).to_radians().sin_cos();
        let e = (self.flattening * (-self.flattening + 2.0)).sqrt();
        let e_sine = e * sine;
        ((sine / cosine).asinh() - e * e_sine.atanh(), self.axis * cosine / (-e_sine * e_sine + 1.0).sqrt())
    }
}

impl Surface {
    fn cylinder(ellipsoid: &Ellipsoid, scale: DoubleDouble) -> Self {
        let Shape { axis, flattening } = Shape::of(ellipsoid);
        let n = flattening / (-flattening + 2.0);
        let n2 = n.high * n.high;
        let growth = DoubleDouble::from(1.0) + n2 * (1. / 4. + n2 * (1. / 64. + n2 / 256.));
        Self::Cylinder {
            series: Projection::new(ellipsoid, scale.high),
            radius: scale * axis * growth / (n + 1.0),
            axis: (scale * axis).high,
            eccentricity: sqrt(ellipsoid.eccentricity_squared()),
        }
    }

    fn cone(grid: &Grid, parallels: [Exact; 2]) -> Self {
        let shape = Shape::of(grid.ellipsoid());
        let [(psi, radius), (other_psi, other_radius)] = parallels.map(|latitude| shape.parallel(latitude));
        let n = if parallels[0] == parallels[1] {
            DoubleDouble::from(parallels[0]).to_radians().sin_cos().0
        } else {
            (radius / other_radius).ln() / (other_psi - psi)
        };
        let (south, north) = grid.latitudes().into_inner();
        Self::Cone {
            n,
            k: radius * grid.definition().scale / n * (n * psi).exp(),
            reach: grid.ellipsoid().isometric_latitude(south)..=grid.ellipsoid().isometric_latitude(north),
            parallels: [psi.high, other_psi.high],
        }
    }

    /// Returns z in metres, unless the point is too far out for Krüger's series.
    fn forward(&self, psi: DoubleDouble, lambda: DoubleDouble) -> Option<[DoubleDouble; 2]> {
        match self {
            Self::Cylinder { series, radius, .. } => {
                let ((sine, cosine), tangent) = (lambda.sin_cos(), psi.sinh());
                let (xi, eta) = (tangent.atan2(cosine), (sine / tangent.hypot(cosine)).asinh());
                let added = series.sphere_to_plane(Complex64::new(xi.high, eta.high));
                (eta.high.abs() <= FURTHEST_ETA).then(|| [xi + added.re, eta + added.im].map(|x| x * *radius))
            }
            &Self::Cone { n, k, .. } => {
                let ((sine, cosine), radius) = ((n * lambda).sin_cos(), k * (-n * psi).exp());
                Some([-radius * cosine, radius * sine])
            }
            Self::Isometric => Some([psi * RADIAN, lambda * RADIAN]),
        }
    }

    /// Returns ψ and λ, unless the point is too far out for Krüger's series.
    fn inverse(&self, [x, y]: [DoubleDouble; 2]) -> Option<[DoubleDouble; 2]> {
        match self {
            Self::Cylinder { series, radius, .. } => {
                let (xi, eta) = (x / *radius, y / *radius);
                (eta.high.abs() <= FURTHEST_ETA).then(|| {
                    let added = series.plane_to_sphere(Complex64::new(xi.high, eta.high));
                    let ((sine, cosine), east) = ((xi + added.re).sin_cos(), (eta + added.im).sinh());
                    [(sine / east.hypot(cosine)).asinh(), east.atan2(cosine)]
                })
            }
            &Self::Cone { n, k, .. } => {
                let (along, across) = (-x / k, y / k);
                Some([-(along * along + across * across).ln() / (n * 2.0), across.atan2(along) / n])
            }
            Self::Isometric => Some([x / RADIAN, y / RADIAN]),
        }
    }

    /// How many metres lie between a point and the edge of the reach, at least.
    fn room(&self, [x, y]: [f64; 2], w: Complex64) -> f64 {
        match self {
            Self::Cylinder { series, .. } => (Grid::REACH - y.abs()).min(series.quadrant() - x.abs()),
            Self::Cone { n, reach, .. } => {
                let in_latitude = (w.re - reach.start()).min(reach.end() - w.re);
                let in_w = in_latitude.min(CONE_REACH_IN_LONGITUDE.to_radians() - w.im.abs());
                // A step d from a point at the radius R changes nw by at most −ln(1 − d/R).
                -hypot(x, y) * expm1(-n.high.abs() * in_w)
            }
            Self::Isometric => f64::INFINITY,
        }
    }
}

impl Plane {
    pub(super) fn of_grid(grid: &Grid) -> Self {
        let &Definition { method, origin_latitude, false_northing, false_easting, .. } = grid.definition();
        let surface = match method {
            Method::TransverseMercator => Surface::cylinder(grid.ellipsoid(), grid.definition().scale.into()),
            Method::Lambert { parallels } => Surface::cone(grid, parallels),
        };
        let origin_northing = match (&surface, origin_latitude.to_f64()) {
            (Surface::Cylinder { radius, .. }, pole @ (90.0 | -90.0)) => {
                *radius * DoubleDouble::from(pole).to_radians()
            }
            (_, 90.0 | -90.0) => 0.0.into(),
            _ => {
                let (psi, _) = Shape::of(grid.ellipsoid()).parallel(origin_latitude);
                surface.forward(psi, 0.0.into()).expect("the central meridian is within reach")[0]
            }
        };
        let signed_unit = DoubleDouble::from(grid.definition().unit.metres) * grid.signed_unit().signum();
        Self {
            surface,
            central_meridian: DoubleDouble::from(grid.definition().central_meridian).to_radians(),
            signed_unit,
            origin: [
                DoubleDouble::from(false_northing) - origin_northing / signed_unit,
                false_easting.into(),
            ],
        }
    }

    /// The plane of w itself, about this one's central meridian.
    pub(super) fn isometric(&self) -> Self {
        Self { surface: Surface::Isometric, signed_unit: 1.0.into(), origin: [0.0.into(); 2], ..*self }
    }

    /// The length of the plane's unit in metres.
    pub(super) fn unit(&self) -> f64 {
        self.signed_unit.high.abs()
    }

    /// The place that has these coordinates.
    pub(super) fn inverse(&self, point: GridPoint) -> Option<(Place, Location)> {
        let given = [point.northing, point.easting];
        let z = [0, 1].map(|axis| (DoubleDouble::from(given[axis]) - self.origin[axis]) * self.signed_unit);
        let [psi, lambda] = self.surface.inverse(z)?;
        Some((Place { psi, longitude: lambda + self.central_meridian }, self.location(z, psi, lambda)?))
    }

    /// The coordinates of a place.
    pub(super) fn forward(&self, place: Place) -> Option<([DoubleDouble; 2], Location)> {
        let lambda = self.relative(place.longitude);
        let z = self.surface.forward(place.psi, lambda)?;
        let coordinates = [0, 1].map(|axis| z[axis] / self.signed_unit + self.origin[axis]);
        Some((coordinates, self.location(z, place.psi, lambda)?))
    }

    /// How far east of the central meridian `longitude` lies, the short way round.
    fn relative(&self, longitude: DoubleDouble) -> DoubleDouble {
        let apart = longitude - self.central_meridian;
        apart - DoubleDouble::PI * (2.0 * (apart.high / TAU).round())
    }

    fn location(&self, z: [DoubleDouble; 2], psi: DoubleDouble, lambda: DoubleDouble) -> Option<Location> {
        let (z, w) = (z.map(|part| part.high), Complex64::new(psi.high, lambda.high));
        (w.is_finite() && z.iter().all(|part| part.is_finite()))
            .then(|| Location { w, room: self.surface.room(z, w) / self.unit() })
    }

    /// How the grid changes near w.
    pub(super) fn local(&self, w: Complex64) -> Local {
        let metres = match self.surface {
            Surface::Cylinder { axis, eccentricity, .. } => on_cylinder(axis, eccentricity, w),
            Surface::Cone { n, k, .. } => Local::with_constant(exp(w * -n.high) * (n * k).high, n.high),
            Surface::Isometric => Local::with_constant(RADIAN.into(), 0.0),
        };
        Local { slope: metres.slope / self.signed_unit.high, ..metres }
    }

    /// The least and the greatest of each coordinate that tiles need to cover.
    pub(super) fn extent(&self) -> [RangeInclusive<f64>; 2] {
        let (middle, half) = match &self.surface {
            Surface::Cylinder { series, .. } => (0.0, [series.quadrant(), Grid::REACH]),
            Surface::Cone { n, k, parallels, .. } => {
                ((-*k * (-*n * parallels[0]).exp()).high, [CONE_EXTENT; 2])
            }
            Surface::Isometric => {
                (0.0, [ISOMETRIC_EXTENT, CONE_REACH_IN_LONGITUDE.to_radians()].map(|angle| angle * RADIAN))
            }
        };
        let centre = [self.origin[0].high + middle / self.signed_unit.high, self.origin[1].high];
        [0, 1].map(|axis| centre[axis] - half[axis] / self.unit()..=centre[axis] + half[axis] / self.unit())
    }

    /// Picks a place where both planes are likely to be used, and returns its w on each. The place is on the
    /// standard parallel nearest to a pole, or else the equator, and on the meridian of a transverse Mercator
    /// grid if there is one.
    pub(super) fn common_ground(planes: [&Self; 2]) -> [Complex64; 2] {
        let parallels = planes.iter().flat_map(|plane| match plane.surface {
            Surface::Cone { parallels, .. } => parallels,
            _ => [0.0; 2],
        });
        let psi = parallels.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or_default();
        let narrow = planes.into_iter().find(|plane| matches!(plane.surface, Surface::Cylinder { .. }));
        let longitude = narrow.unwrap_or(planes[0]).central_meridian;
        planes.map(|plane| Complex64::new(psi, plane.relative(longitude).high))
    }
}

impl Grid {
    /// The gradient of the scale at a point, (sin B − s)/D, per unit of the grid. D is dz/dw, s is −D′/D and
    /// B is the latitude.
    ///
    /// Times a short step Δz, its real part is the growth of the scale's logarithm along the step, and its
    /// imaginary part is the angle through which a geodesic turns clockwise on the grid.
    pub fn scale_gradient(&self, point: Geographic) -> Complex64 {
        let psi = self.ellipsoid().isometric_latitude(point.latitude);
        let w = Complex64::new(psi, self.relative_longitude(point.longitude).to_radians());
        let local = Plane::of_grid(self).local(w);
        (libm::sin(point.latitude.to_radians()) - local.s) / local.slope
    }
}

/// Transverse Mercator has D = k₀N cos φ and s = sin φ, at the complex latitude φ whose ψ is w.
///
/// With t = w + e·atanh(es), s is tanh t and cos φ is sech t.
fn on_cylinder(axis: f64, e: f64, w: Complex64) -> Local {
    let ln = |z: Complex64| Complex64::new(log(z.norm_sqr()) / 2.0, atan2(z.im, z.re));
    let (mut sine, mut cosine) = (Complex64::ZERO, Complex64::ONE);
    for _ in 0..=LATITUDE_STEPS {
        let growth = exp(w + ln((1.0 + e * sine) / (1.0 - e * sine)) * (e / 2.0));
        let twice_cosh = growth + growth.inv();
        (sine, cosine) = ((growth - growth.inv()) / twice_cosh, 2.0 / twice_cosh);
    }
    let e2 = e * e;
    Local {
        slope: axis * cosine * exp(-ln(1.0 - e2 * sine * sine) / 2.0),
        s: sine,
        rate_of_s: [1.0, -1.0 - e2, e2].map(|coefficient| coefficient / (1.0 - e2)),
    }
}
