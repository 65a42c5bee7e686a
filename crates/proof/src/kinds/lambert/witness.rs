//! The cone and the sphere in `f64`: a point's true place, the printed values derived again, and the error
//! of reading a scale between rows.

use libm::{asinh, atan, cos, cosh, exp, sin, sinh, sqrt, tan};
use zonetab_geodesy::{Geographic, Grid, GridPoint, Method};
use zonetab_tables::lambert::{ConeValues, LambertDesign, LambertQuery, Line, SphereValues, Surface};
use zonetab_tables::{Fixed, Minutes, Place, Volume};

use super::SECONDS_PER_DEGREE;
use crate::extra::Interpolation;
use crate::given::Given;
use crate::tidy;
use crate::witness::{self, Agreement, Values};

/// The radius of a parallel is measured by a point of it this many degrees from the central meridian.
const MEASURED_AT: f64 = 60.0;
/// What a short formula in floats may lose, relative to numbers near 1.
const FLOAT_NOISE: f64 = 2e-15;

/// An edition's two projections.
pub(in crate::kinds) struct Direct<'a> {
    grid: &'a Grid,
    /// L₀, in degrees.
    meridian: f64,
    alpha: f64,
    ln_k: f64,
    sphere_radius: f64,
}

impl<'a> Direct<'a> {
    pub(in crate::kinds) fn of(design: &'a LambertDesign) -> Self {
        let grid = design.grid();
        let (ellipsoid, fitted_at) = (grid.ellipsoid(), design.sphere_latitude.degrees());
        // With V² = N/M: α² = sin²B₀ + V²cos²B₀, and tan u₀ = tan B₀/V.
        let v = sqrt(ellipsoid.normal_radius(fitted_at) / ellipsoid.meridian_radius(fitted_at));
        let alpha = libm::hypot(sin(fitted_at.to_radians()), v * cos(fitted_at.to_radians()));
        Self {
            grid,
            meridian: design.central_meridian().to_f64(),
            alpha,
            ln_k: asinh(tan(fitted_at.to_radians()) / v) - alpha * ellipsoid.isometric_latitude(fitted_at),
            sphere_radius: ellipsoid.mean_radius(fitted_at),
        }
    }

    /// Where a latitude and a longitude in seconds fall on `surface`: grid coordinates, or seconds of arc.
    pub(in crate::kinds) fn answer(&self, point: [Fixed; 2], surface: Surface) -> GridPoint {
        let [latitude, longitude] = point.map(|seconds| seconds.to_f64() / SECONDS_PER_DEGREE);
        match surface {
            Surface::Cone => self.grid.forward(Geographic { latitude, longitude }),
            Surface::Sphere => GridPoint {
                northing: point[0].to_f64() - self.on_sphere(latitude).b_minus_u,
                easting: self.alpha * self.grid.relative_longitude(longitude) * SECONDS_PER_DEGREE,
            },
        }
    }

    /// Measured on the grid, from where two points of the parallel fall.
    fn on_cone(&self, latitude: f64) -> ConeValues<f64> {
        let [middle, aside] =
            [0.0, MEASURED_AT].map(|l| Geographic { latitude, longitude: self.meridian + l });
        let (origin, theta) = (self.grid.forward(middle), self.grid.distortion(aside).convergence);
        let radius = (self.grid.forward(aside).easting - origin.easting) / sin(theta.to_radians());
        let (n, at_middle) = (theta / MEASURED_AT, self.grid.distortion(middle));
        ConeValues {
            radius,
            scale: at_middle.scale,
            central_meridian_s: (self.meridian - at_middle.convergence / n) * SECONDS_PER_DEGREE,
            cone_constant: n,
            apex_x: origin.northing + radius,
            apex_y: origin.easting,
        }
    }

    fn on_sphere(&self, latitude: f64) -> SphereValues<f64> {
        let ellipsoid = self.grid.ellipsoid();
        let isometric = self.alpha * ellipsoid.isometric_latitude(latitude) + self.ln_k;
        let parallel = ellipsoid.normal_radius(latitude) * cos(latitude.to_radians());
        SphereValues {
            b_minus_u: (latitude - atan(sinh(isometric)).to_degrees()) * SECONDS_PER_DEGREE,
            sphere_scale: self.alpha * self.sphere_radius / cosh(isometric) / parallel,
            central_meridian_s: self.meridian * SECONDS_PER_DEGREE,
            alpha: self.alpha,
            sphere_k: exp(self.ln_k),
            sphere_radius: self.sphere_radius,
        }
    }

    /// How far the floats' own n may be out. From two parallels it is a quotient of two small differences.
    fn noise_of_n(&self) -> f64 {
        match self.grid.definition().method {
            Method::Lambert { parallels } if parallels[0] != parallels[1] => {
                let [first, second] =
                    parallels.map(|at| self.grid.ellipsoid().isometric_latitude(at.to_f64()));
                FLOAT_NOISE * cosh(first).max(cosh(second)) / (second - first).abs()
            }
            _ => 0.0,
        }
    }
}

pub(super) fn compare(design: &LambertDesign, volume: &Volume, given: &Given) -> Vec<Agreement> {
    let direct = Direct::of(design);
    let derive = |place| match place {
        Place::Cone(latitude) => direct.on_cone(latitude.degrees()).into_list(),
        Place::Sphere(latitude) => direct.on_sphere(latitude.degrees()).into_list(),
        _ => Values::new(),
    };
    let ConeValues { radius, cone_constant, .. } = direct.on_cone(Minutes(design.rows.from()).degrees());
    let noise = |key: &str| match key {
        "cone_constant" => direct.noise_of_n(),
        "radius" | "apex_x" => radius.abs() * (direct.noise_of_n() / cone_constant.abs() + FLOAT_NOISE),
        _ => 0.0,
    };
    volume.tables().iter().flat_map(|table| witness::compare(table, given, derive, noise)).collect()
}

/// The scale of `surface` as the worksheet reads it half-way between each two rows.
pub(super) fn scale_between_rows(design: &LambertDesign, volume: &Volume, surface: Surface) -> Interpolation {
    let (direct, rows) = (Direct::of(design), design.rows_of(surface));
    let error = |row: usize| {
        let seconds = Minutes(rows.at(row)).seconds() + Minutes(rows.step()).seconds() / 2;
        let query = LambertQuery { latitude: seconds.into(), longitude: surface.middle(volume), surface };
        let mut read = None;
        let worked =
            volume.work(query, |step| read = read.or(step.value.filter(|_| step.is(Line::Scale(surface)))));
        let exact = match (surface, seconds as f64 / SECONDS_PER_DEGREE) {
            (Surface::Cone, latitude) => direct.on_cone(latitude).scale,
            (Surface::Sphere, latitude) => direct.on_sphere(latitude).sphere_scale,
        };
        worked.ok().and(read).map_or(f64::INFINITY, |read| (read.to_f64() - exact).abs())
    };
    let (largest, column) =
        ((0..rows.count() - 1).map(error).fold(0.0, f64::max), volume.column(surface.columns().scale));
    Interpolation {
        column: column.key(),
        symbol: column.symbol(),
        worst_units: tidy(largest / column.last_place()),
    }
}
