//! The procedure of the 1980 volume's makers, worked a second time in floats, for the witness.
//!
//! Source: §2 of that volume, as `docs/originals.md` reads it. The engine works the same steps from its own
//! projection and in whole numbers. This file repeats them on purpose, from Krüger's series, and shares no code
//! with the engine.
//!
//! Symbols: B₀, y₀ and γ₀ are the latitude, easting and convergence at the point of the boundary meridian with
//! the northing x₀. Every value is counted in its own last place.
//!
//! Domain: northings up to 85° of latitude. Accuracy: a float cannot tell on which side of a tie a value lies
//! when it is very near. Such a rounding keeps both digits, as a [`Digits`] range, and so does what follows
//! from it. Nearly every range holds one digit.

use libm::{cbrt, cos, sin, sincos, sqrt, tan};
use zonetab_geodesy::{Geographic, Projection};
use zonetab_tables::transfer::BoundaryValues;
use zonetab_tables::{Axis, Fixed, Side, ZoneGeometry};

/// The doubt of a float, in last places: of the projection, which is good to 10 nm, and of all else.
const PROJECTION_DOUBT: f64 = 5e-4;
const FLOAT_DOUBT: f64 = 1e-5;
/// The degrees between the nodes of the boundary meridian.
const NODE_DEGREES: f64 = 5.0 / 60.0;
/// The last places in a metre, and in a degree that is counted in 0.0001″.
const PER_METRE: f64 = 1e4;
const PER_DEGREE: f64 = 3600e4;

/// The least and the greatest that a value may be, in its last place.
#[derive(Debug, Clone, Copy)]
pub(super) struct Digits {
    pub(super) least: f64,
    pub(super) most: f64,
}

impl Digits {
    /// The whole numbers to which `value` may round, if it may be out by `doubt`.
    fn rounded(value: f64, doubt: f64) -> Self {
        let doubt = doubt + FLOAT_DOUBT;
        Self { least: (value - doubt).round(), most: (value + doubt).round() }
    }

    /// Rounds the sum of some values, each times its weight.
    fn weighted<const N: usize>(values: [Self; N], weights: [f64; N], doubt: f64) -> Self {
        let terms = || values.iter().zip(weights);
        let spread: f64 = terms().map(|(value, weight)| value.doubt() * weight.abs()).sum();
        Self::rounded(terms().map(|(value, weight)| value.middle() * weight).sum(), spread + doubt)
    }

    fn middle(self) -> f64 {
        self.least.midpoint(self.most)
    }

    fn doubt(self) -> f64 {
        (self.most - self.least) / 2.0
    }

    /// The same range, with its ends as decimals whose last place is the last of `decimals`.
    fn with_decimals(self, decimals: u8) -> [Fixed; 2] {
        [self.least, self.most].map(|units| Fixed::new(units as i64, decimals))
    }
}

/// Bessel's formula to second differences, as weights of the four values around the share `n` of an interval.
fn bessel(n: f64) -> [f64; 4] {
    let b2 = n * (n - 1.0) / 4.0;
    [b2, 1.0 - n - b2, n - b2, b2]
}

/// Splits a count of intervals into the number of a node and the share of the interval after it.
fn split(intervals: f64) -> (f64, f64) {
    (intervals.floor(), intervals - intervals.floor())
}

/// The makers' procedure for one pair of zones.
pub struct Makers {
    projection: Projection,
    half_width: f64,
    /// The semi-major axis at the zone's scale, and e².
    axis: f64,
    e2: f64,
}

impl Makers {
    /// The procedure for zones with this geometry.
    pub fn new(zone: &ZoneGeometry) -> Self {
        Self {
            projection: zone.projection(),
            half_width: zone.width.to_f64() / 2.0,
            axis: zone.ellipsoid.axis() * zone.scale_factor.to_f64(),
            e2: zone.ellipsoid.eccentricity_squared(),
        }
    }

    /// The least and the greatest that the procedure may give for each constant at the northing `x0`, with its
    /// guard digits.
    pub fn constants(&self, x0: f64) -> BoundaryValues<[Fixed; 2]> {
        let (_, y0, gamma) = self.start(x0);

        // The table of sines has a line at every 10″. A unit of γ₀ moves a sine by less than 0.1 of its own.
        let (line, n) = split(2.0 * gamma.middle() / 1e5);
        let from_table = |function: fn(f64) -> f64| {
            let at = |line: f64| Digits::rounded(-1e8 * function((line / 360.0).to_radians()), 0.0);
            Digits::weighted([at(line), at(line + 1.0)], [1.0 - n, n], 0.1 * gamma.doubt()).with_decimals(8)
        };

        let (node, n) = split(x0 / 20e3);
        let nodes = [-1.0, 0.0, 1.0, 2.0].map(|offset| self.by_formula((node + offset) * 20e3));
        let [m1, n1] =
            [0, 1].map(|which| Digits::weighted(nodes.map(|at| at[which]), bessel(n), 0.0).with_decimals(16));

        let (node, n) = split(x0 / 40e3);
        let nodes = [0.0, 1.0].map(|offset| self.by_formula((node + offset) * 40e3));
        let [m2, n2, m3, n3] = [(2, 21), (3, 21), (4, 27), (5, 27)].map(|(which, decimals)| {
            Digits::weighted(nodes.map(|at| at[which]), [1.0 - n, n], 0.0).with_decimals(decimals)
        });
        let (m, n) = (from_table(sin), from_table(cos));
        BoundaryValues { y0: y0.with_decimals(4), m, n, m1, n1, m2, n2, m3, n3 }
    }

    /// x, y and γ at a node of the boundary meridian.
    fn node(&self, number: f64) -> [Digits; 3] {
        let place = Geographic { latitude: number * NODE_DEGREES, longitude: self.half_width };
        let (point, gamma) = (self.projection.forward(place), self.projection.distortion(place).convergence);
        [point.northing * PER_METRE, point.easting * PER_METRE, gamma * PER_DEGREE]
            .map(|value| Digits::rounded(value, PROJECTION_DOUBT))
    }

    /// B₀ in radians, y₀ and γ₀ at the northing `x0`.
    fn start(&self, x0: f64) -> (f64, Digits, Digits) {
        let wanted = x0 * PER_METRE;
        let mut node = (x0 / self.projection.quadrant() * 90.0 / NODE_DEGREES).floor() - 1.0;
        while self.node(node + 1.0)[0].middle() <= wanted {
            node += 1.0;
        }
        let nodes = [-1.0, 0.0, 1.0, 2.0].map(|offset| self.node(node + offset));
        let [xs, ys, gammas] = [0, 1, 2].map(|which| nodes.map(|at| at[which]));

        let [before, first, second, after] = xs.map(Digits::middle);
        let straight = (wanted - first) / (second - first);
        let x_doubt: f64 = xs.iter().map(|x| x.doubt()).sum();
        let correction = Digits::rounded(-bessel(straight)[0] * (after - second - first + before), x_doubt);
        let n = straight + correction.middle() / (second - first);
        let n_doubt = (x_doubt + correction.doubt()) / (second - first);
        let interpolate = |values: [Digits; 4]| {
            let steepest = (values[3].middle() - values[0].middle()).abs();
            Digits::weighted(values, bessel(n), steepest * n_doubt)
        };
        (((node + n) * NODE_DEGREES).to_radians(), interpolate(ys), interpolate(gammas))
    }

    /// m₁, n₁, m₂, n₂, m₃ and n₃ at a node, by the volume's formula (3).
    fn by_formula(&self, x0: f64) -> [Digits; 6] {
        let (latitude, y0, gamma) = self.start(x0);
        // A unit of y₀ or of γ₀ moves none of the six by as much as this share of a unit.
        let doubt = 0.2 * (y0.doubt() + gamma.doubt());
        let (y0, gamma) = (y0.middle() / PER_METRE, (gamma.middle() / PER_DEGREE).to_radians());
        let (sine, cosine) = sincos(latitude);
        let r = self.axis * sqrt(1.0 - self.e2) / (1.0 - self.e2 * sine * sine);
        let (r2, eta2_t) = (r * r, self.e2 / (1.0 - self.e2) * sine * cosine);
        let (r3, r4) = (r2 * r, r2 * r2);
        let [(sin2, cos2), (sin3, cos3), (sin4, cos4)] = [2.0, 3.0, 4.0].map(|times| sincos(times * gamma));
        let a = cos(gamma) * (y0 / r2 - 2.0 * eta2_t * y0 * y0 * tan(gamma) / r3 - y0 * y0 * y0 / (3.0 * r4));
        let c = sin2 / (6.0 * r2) + 4.0 * eta2_t * y0 * cos2 / (3.0 * r3);
        let d = (y0 * cos(gamma) / r2) * (y0 * cos(gamma) / r2);
        [
            1e16 * a * sin3,
            1e16 * a * cos3,
            1e21 * (-c * cos4 - d * sin4),
            1e21 * (c * sin4 - d * cos4),
            1e27 * 5.0 * y0 * sin2 / (8.0 * r4),
            1e27 * y0 / (12.0 * r4),
        ]
        .map(|value| Digits::rounded(value, doubt))
    }
}

/// The values, in millimetres, that a critical table of the makers may give at each of `arguments`, in metres.
///
/// The table is that of δ on one `side` or, with none, that of σ, for a block with these `constants`.
pub(super) fn small_terms(
    constants: &BoundaryValues<[Fixed; 2]>,
    axis: Axis,
    side: Option<Side>,
    arguments: impl Iterator<Item = i64>,
) -> impl Iterator<Item = Digits> {
    let [_, _, cubic, quartic] = constants.series(axis).map(|ends| ends.map(Fixed::to_f64));
    let towards = if side == Some(Side::Short) { -1.0 } else { 1.0 };
    let sign = side.map_or(quartic[0] + quartic[1], |_| towards * (cubic[0] + cubic[1])).signum();
    // The printed argument of a step, by series (14) or (15) with each term in 0.01 km.
    let argument = |step: u32, cubic: f64, quartic: f64| {
        let size = (f64::from(step) - 0.5) / 1000.0;
        let u = cbrt(size / cubic.abs());
        let ku = towards * quartic / cubic * u;
        let terms = side
            .map_or([sqrt(sqrt(size / quartic.abs())), 0.0, 0.0], |_| [u, -u * ku / 3.0, u * ku * ku / 3.0]);
        let terms = terms.map(|term| Digits::rounded(term / 10.0, 0.0));
        [terms.map(|term| term.least), terms.map(|term| term.most)]
            .map(|terms| 100.0 * (terms.iter().sum::<f64>() / 10.0).round_ties_even())
    };
    // The earliest and the latest that each step may stand. With a constant of zero, none is ever reached.
    let range = move |step: u32| {
        let corners = cubic.into_iter().flat_map(|cubic| quartic.map(|quartic| (cubic, quartic)));
        let all = corners.flat_map(|(cubic, quartic)| argument(step, cubic, quartic));
        let all = all.map(|metres| if metres.is_nan() { f64::INFINITY } else { metres });
        all.fold([f64::INFINITY, 0.0], |[least, most], metres| [least.min(metres), most.max(metres)])
    };
    let arguments: Vec<f64> = arguments.map(|metres| metres as f64).collect();
    let last = arguments.last().copied().unwrap_or_default();
    let steps: Vec<[f64; 2]> = (1..).map(range).take_while(|&[earliest, _]| earliest <= last).collect();
    arguments.into_iter().map(move |dy| {
        let [one, other] = [0, 1].map(|end| sign * steps.partition_point(|step| step[end] <= dy) as f64);
        Digits { least: one.min(other), most: one.max(other) }
    })
}
