//! A grid's z = northing + i·easting as an analytic function of w = ψ + iλ, in [`Wide`] numbers.
//!
//! ψ is the isometric latitude. All grids on one ellipsoid share it, so a transfer never needs the
//! latitude itself. An `f64` holds ψ or λ only to a few nanometres on the ground, which is why these
//! formulas stand here a second time, beside those of [`Projection`] and [`Grid`].

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use libm::{atan2, expm1, hypot, log, sqrt};
use num_complex::Complex64;

use super::series::Local;
use super::wide::Wide;
use crate::grid::CONE_REACH_IN_LONGITUDE;
use crate::projection::exp;
use crate::{Definition, Ellipsoid, Exact, Grid, GridPoint, Method, Projection, Zone};

/// Krüger's series are not used at a greater η than this, which is about 2,200 km from the meridian.
const FURTHEST_ETA: f64 = 0.35;
/// Tiles cover a cone to this many metres from its first parallel's point on the central meridian.
const CONE_EXTENT: f64 = 8e6;
/// The length of a radian on [`Plane::isometric`]: a power of two, near the radius of a middle parallel.
pub(super) const RADIAN: f64 = (1 << 22) as f64;
/// Tiles cover that plane to this ψ, which is at about 89°.
const ISOMETRIC_EXTENT: f64 = 4.75;
/// Each step towards the complex latitude gains more than two digits.
const LATITUDE_STEPS: usize = 8;

/// A point of the ellipsoid, in radians.
#[derive(Clone, Copy)]
pub(super) struct Place {
    psi: Wide,
    /// From Greenwich.
    longitude: Wide,
}

/// Where a point lies on one plane.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    /// With λ counted from the central meridian.
    pub(super) w: Complex64,
    /// The grid reaches every point within this many of its units. It is negative out of reach.
    pub(super) room: f64,
}

#[derive(Debug, Clone)]
enum Surface {
    /// z counts from the equator.
    Cylinder {
        /// Its sine series are below 10⁻³, so `f64` is enough for them.
        series: Projection,
        /// k₀A.
        radius: Wide,
        /// k₀a.
        axis: f64,
        eccentricity: f64,
    },
    /// z = −K·exp(−nw) counts from the apex. South of the equator n and K are negative.
    Cone { n: Wide, k: Wide, reach: RangeInclusive<f64>, parallels: [f64; 2] },
    /// z = [`RADIAN`]·w.
    Isometric,
}

/// A surface, with the grid's meridian, unit and axes.
#[derive(Debug, Clone)]
pub(super) struct Plane {
    surface: Surface,
    /// In radians.
    central_meridian: Wide,
    /// The length of a unit in metres; negative if the axes point south and west.
    signed_unit: Wide,
    /// The coordinates of the surface's z = 0.
    origin: [Wide; 2],
}

/// The two numbers of an ellipsoid.
struct Shape {
    axis: Wide,
    flattening: Wide,
}

impl Shape {
    fn of(ellipsoid: &Ellipsoid) -> Self {
        let read = |text: &str, nearest: f64| text.parse::<Exact>().map_or(nearest.into(), Wide::from);
        let (axis, inverse_flattening) = ellipsoid.decimals();
        Self {
            axis: read(axis, ellipsoid.axis()),
            flattening: Wide::from(1.0) / read(inverse_flattening, ellipsoid.flattening().recip()),
        }
    }

    /// ψ and N cos φ of a parallel.
    fn parallel(&self, latitude: Exact) -> (Wide, Wide) {
        let (sine, cosine) = Wide::from(latitude).to_radians().sin_cos();
        let e = (self.flattening * (-self.flattening + 2.0)).sqrt();
        let e_sine = e * sine;
        ((sine / cosine).asinh() - e * e_sine.atanh(), self.axis * cosine / (-e_sine * e_sine + 1.0).sqrt())
    }
}

impl Surface {
    fn cylinder(ellipsoid: &Ellipsoid, scale: Wide) -> Self {
        let Shape { axis, flattening } = Shape::of(ellipsoid);
        let n = flattening / (-flattening + 2.0);
        let n2 = n.high * n.high;
        let growth = Wide::from(1.0) + n2 * (1. / 4. + n2 * (1. / 64. + n2 / 256.));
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
            Wide::from(parallels[0]).to_radians().sin_cos().0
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

    /// z in metres, unless the point is too far out for the series.
    fn forward(&self, psi: Wide, lambda: Wide) -> Option<[Wide; 2]> {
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

    /// ψ and λ, unless the point is too far out for the series.
    fn inverse(&self, [x, y]: [Wide; 2]) -> Option<[Wide; 2]> {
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
            Self::Cylinder { series, .. } => (Zone::REACH - y.abs()).min(series.quadrant() - x.abs()),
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
                *radius * Wide::from(pole).to_radians()
            }
            (_, 90.0 | -90.0) => 0.0.into(),
            _ => {
                let (psi, _) = Shape::of(grid.ellipsoid()).parallel(origin_latitude);
                surface.forward(psi, 0.0.into()).expect("the central meridian is within reach")[0]
            }
        };
        let signed_unit = Wide::from(grid.definition().unit.metres) * grid.signed_unit().signum();
        Self {
            surface,
            central_meridian: Wide::from(grid.definition().central_meridian).to_radians(),
            signed_unit,
            origin: [Wide::from(false_northing) - origin_northing / signed_unit, false_easting.into()],
        }
    }

    /// A zone's numbers are taken for the shortest decimals that give them, as 0.9996.
    pub(super) fn of_zone(ellipsoid: &Ellipsoid, zone: Zone) -> Self {
        let decimal = |value: f64| Exact::from_f64(value).map_or(value.into(), Wide::from);
        Self {
            surface: Surface::cylinder(ellipsoid, decimal(zone.scale())),
            central_meridian: decimal(zone.central_meridian()).to_radians(),
            signed_unit: 1.0.into(),
            origin: [zone.false_origin().northing, zone.false_origin().easting].map(decimal),
        }
    }

    /// The plane of w itself, about this one's central meridian.
    pub(super) fn isometric(&self) -> Self {
        Self { surface: Surface::Isometric, signed_unit: 1.0.into(), origin: [0.0.into(); 2], ..*self }
    }

    /// The length of its unit in metres.
    pub(super) fn unit(&self) -> f64 {
        self.signed_unit.high.abs()
    }

    /// The place that has these coordinates.
    pub(super) fn inverse(&self, point: GridPoint) -> Option<(Place, Spot)> {
        let given = [point.northing, point.easting];
        let z = [0, 1].map(|axis| (Wide::from(given[axis]) - self.origin[axis]) * self.signed_unit);
        let [psi, lambda] = self.surface.inverse(z)?;
        Some((Place { psi, longitude: lambda + self.central_meridian }, self.spot(z, psi, lambda)?))
    }

    /// The coordinates of a place.
    pub(super) fn forward(&self, place: Place) -> Option<([Wide; 2], Spot)> {
        let lambda = self.relative(place.longitude);
        let z = self.surface.forward(place.psi, lambda)?;
        let coordinates = [0, 1].map(|axis| z[axis] / self.signed_unit + self.origin[axis]);
        Some((coordinates, self.spot(z, place.psi, lambda)?))
    }

    /// How far east of the central meridian `longitude` lies, the short way round.
    fn relative(&self, longitude: Wide) -> Wide {
        let apart = longitude - self.central_meridian;
        apart - Wide::PI * (2.0 * (apart.high / TAU).round())
    }

    fn spot(&self, z: [Wide; 2], psi: Wide, lambda: Wide) -> Option<Spot> {
        let (z, w) = (z.map(|part| part.high), Complex64::new(psi.high, lambda.high));
        (w.is_finite() && z.iter().all(|part| part.is_finite()))
            .then(|| Spot { w, room: self.surface.room(z, w) / self.unit() })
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
            Surface::Cylinder { series, .. } => (0.0, [series.quadrant(), Zone::REACH]),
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

    /// The w on each of two planes of a place where both are likely to be used: on the standard parallel nearest
    /// to a pole, or else the equator, and on the meridian of a transverse Mercator grid if there is one.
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
