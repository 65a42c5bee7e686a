//! Enclosures of any transverse Mercator or Lambert grid, and of the passage from one such grid to another.
//!
//! Like [`zone`](super::zone), they are solved from differential equations alone, with the symbols of
//! [`shape`](super::shape). A grid's ζ is its northing + i·easting in units of its scaled axis. It is a
//! function of w, and with ′ for d/dw,
//!
//! ```text
//! ζ′ = D        D′ = −sD        s′ = (1 − s²)(1 − e²s²)/(1 − e²) on transverse Mercator, and 0 on a cone
//! ```
//!
//! Transverse Mercator starts on the equator, where s = 0 and D = 1. A cone starts on its first standard
//! parallel, where s is the cone constant and D the parallel's radius.
//!
//! On seeded pairs of grids between 84° S and 84° N, the tests hold the radius under 10 µm.

use std::ops::RangeInclusive;

use num_complex::Complex64;
use zonetab_geodesy::{Axes, Exact, Grid, GridPoint, Method};

use super::shape::Shape;
use crate::enclosure::chart::{Chart, Flow, walk};
use crate::enclosure::disc::Disc;
use crate::enclosure::interval::Interval;
use crate::enclosure::model::Model;
use crate::enclosure::series::Series;

/// A grid keeps its state along the central meridian at every multiple of this much ψ.
const MERIDIAN_STEP: f64 = 0.125;

/// sin φ, cos φ and W on the equator.
const EQUATOR: [Disc; 3] = [Disc::ZERO, Disc::ONE, Disc::ONE];

fn radians(degrees: Exact) -> Disc {
    Disc::real(Interval::fraction(degrees).to_radians())
}

/// sin φ, cos φ, W and the meridian arc, as functions of the latitude. It reaches the poles.
struct MeridianArc(Shape);

impl Flow<4> for MeridianArc {
    fn slopes<'t>(&self, [s, c, w, _]: [Series<'t>; 4]) -> [Series<'t>; 4] {
        let one = s.constant(Interval::ONE);
        let [of_s, of_c, of_w] = self.0.turning([s, c, w], one);
        [of_s, of_c, of_w, one / self.0.per_length(w)]
    }
}

/// sin φ, cos φ, W, ψ and −ln r, as functions of the latitude. r is the parallel's radius.
struct Parallels(Shape);

impl Flow<5> for Parallels {
    fn slopes<'t>(&self, [s, c, w, ..]: [Series<'t>; 5]) -> [Series<'t>; 5] {
        let one = s.constant(Interval::ONE);
        let [of_s, of_c, of_w] = self.0.turning([s, c, w], one);
        let of_psi = one / self.0.per_isometric(c, w);
        [of_s, of_c, of_w, of_psi, s * of_psi]
    }
}

/// s, D and ζ, as functions of w.
#[derive(Clone, Copy)]
struct Surface {
    shape: Shape,
    is_cone: bool,
}

impl Surface {
    fn slope_of_s<'t>(&self, s: Series<'t>) -> Series<'t> {
        if self.is_cone { s.constant(Interval::ZERO) } else { self.shape.slope_of_sine(s) }
    }
}

impl Flow<3> for Surface {
    fn slopes<'t>(&self, [s, d, _]: [Series<'t>; 3]) -> [Series<'t>; 3] {
        [self.slope_of_s(s), -(s * d), d]
    }
}

/// Where on its central meridian a surface is known.
struct Start {
    psi: Disc,
    /// s, D and ζ there.
    state: [Disc; 3],
    /// ζ at the grid's origin.
    origin: Disc,
}

impl Start {
    fn on_equator(shape: Shape, origin_latitude: Exact) -> Self {
        let [s, c, w] = EQUATOR;
        let [.., origin] = walk(&MeridianArc(shape), [s, c, w, Disc::ZERO], radians(origin_latitude));
        Self { psi: Disc::ZERO, state: [Disc::ZERO, Disc::ONE, Disc::ZERO], origin }
    }

    fn on_cone(surface: Surface, [first, second]: [Exact; 2], origin_latitude: Exact) -> Self {
        // ψ and −ln r count from where each walk begins, so that near parallels lose no digits.
        let from = |[s, c, w]: [Disc; 3], length| {
            walk(&Parallels(surface.shape), [s, c, w, Disc::ZERO, Disc::ZERO], length)
        };
        let [s, c, w, psi, _] = from(EQUATOR, radians(first));
        let onwards_to = |latitude| from([s, c, w], radians(latitude) - radians(first));
        let constant = if first == second {
            s
        } else {
            let [.., psi_gained, log_radius_lost] = onwards_to(second);
            log_radius_lost * psi_gained.recip()
        };
        let radius = c * w.recip();
        let state = [constant, radius, Disc::ZERO];
        let origin = if [90, -90].map(Exact::whole).contains(&origin_latitude) {
            radius * constant.recip()
        } else {
            let [.., psi_gained, _] = onwards_to(origin_latitude);
            let [.., origin] = walk(&surface, state, psi_gained);
            origin
        };
        Self { psi, state, origin }
    }
}

/// A grid at one point.
struct Local {
    s: Disc,
    d: Disc,
    /// The point's northing and easting, with the grid's unit and false origin.
    z: [Interval; 2],
}

/// A grid, over some range of ψ.
struct ConformalGrid<'a> {
    grid: &'a Grid,
    surface: Surface,
    /// What a unit of ζ is in the grid's unit; negative if the axes point south and west.
    length: Interval,
    origin: Disc,
    /// The multiple of [`MERIDIAN_STEP`] at which `meridian` begins.
    first_step: i32,
    meridian: Vec<[Disc; 3]>,
}

fn step_nearest(psi: f64) -> i32 {
    (psi / MERIDIAN_STEP).round() as i32
}

fn psi_at(step: i32) -> Disc {
    Disc::real(Interval::exact(f64::from(step) * MERIDIAN_STEP))
}

impl<'a> ConformalGrid<'a> {
    fn new(grid: &'a Grid, psi: &RangeInclusive<f64>) -> Self {
        let given = grid.definition();
        let shape = Shape::new(grid.ellipsoid(), Interval::fraction(given.scale));
        let surface = Surface { shape, is_cone: given.method != Method::TransverseMercator };
        let start = match given.method {
            Method::TransverseMercator => Start::on_equator(shape, given.origin_latitude),
            Method::Lambert { parallels } => Start::on_cone(surface, parallels, given.origin_latitude),
        };

        // Errors grow along the way, so it is walked outwards from the step nearest the start.
        let (first_step, last_step) = (step_nearest(*psi.start()), step_nearest(*psi.end()));
        let middle_step = step_nearest(start.psi.centre.re).clamp(first_step, last_step);
        let middle = walk(&surface, start.state, psi_at(middle_step) - start.psi);
        let outwards = |direction| {
            std::iter::successors(Some(middle), move |&state| Some(walk(&surface, state, psi_at(direction))))
        };
        let mut meridian: Vec<_> = outwards(-1).take((middle_step - first_step) as usize + 1).collect();
        meridian.reverse();
        meridian.extend(outwards(1).skip(1).take((last_step - middle_step) as usize));

        let length = shape.axis / Interval::fraction(given.unit.metres);
        let length = if given.axes == Axes::SouthWest { -length } else { length };
        Self { grid, surface, length, origin: start.origin, first_step, meridian }
    }

    /// The grid at exactly this `psi`, and this `longitude` in degrees from Greenwich.
    fn at(&self, psi: f64, longitude: f64) -> Local {
        let given = self.grid.definition();
        let turns = ((longitude - given.central_meridian.to_f64()) / 360.0).round();
        let relative = Interval::exact(longitude)
            - Interval::exact(360.0 * turns)
            - Interval::fraction(given.central_meridian);
        let step = step_nearest(psi).clamp(self.first_step, self.first_step + self.meridian.len() as i32 - 1);
        let away = Disc::new(Interval::exact(psi), relative.to_radians()) - psi_at(step);
        let [s, d, zeta] = walk(&self.surface, self.meridian[(step - self.first_step) as usize], away);
        let from_origin = zeta - self.origin;
        let z = [
            from_origin.re() * self.length + Interval::fraction(given.false_northing),
            from_origin.im() * self.length + Interval::fraction(given.false_easting),
        ];
        Local { s, d, z }
    }
}

/// D₁, s₁ and s₂, then ρ/ρ₀ − 1 and its integral, as functions of ζ₁. ρ is dζ₂/dζ₁, and ρ₀ its first value.
struct BetweenGrids([Surface; 2]);

impl BetweenGrids {
    const BEND: usize = 4;
}

impl Flow<5> for BetweenGrids {
    fn slopes<'t>(&self, [d1, s1, s2, excess, _]: [Series<'t>; 5]) -> [Series<'t>; 5] {
        let ([source, target], one) = (self.0, d1.constant(Interval::ONE));
        let of_w = one / d1;
        [
            -s1,
            source.slope_of_s(s1) * of_w,
            target.slope_of_s(s2) * of_w,
            (one + excess) * (s1 - s2) * of_w,
            excess,
        ]
    }
}

/// Two grids on one ellipsoid.
pub(crate) struct GridPair<'a>([ConformalGrid<'a>; 2]);

impl<'a> GridPair<'a> {
    /// Prepares the source and the target for points between `latitudes`, in degrees. Points outside are slower.
    pub(crate) fn new(grids: [&'a Grid; 2], latitudes: [f64; 2]) -> Self {
        let [south, north] = latitudes.map(|latitude| grids[0].ellipsoid().isometric_latitude(latitude));
        Self(grids.map(|grid| ConformalGrid::new(grid, &(south..=north))))
    }

    /// The passage around a point of the source. Floats choose the place to start from, and any near one would do.
    pub(crate) fn passage(&self, near: GridPoint) -> Passage {
        let [source, target] = &self.0;
        let place = source.grid.inverse(near);
        let psi = source.grid.ellipsoid().isometric_latitude(place.latitude);
        let [here, there] = [source, target].map(|grid| grid.at(psi, place.longitude));
        let flow = BetweenGrids([source.surface, target.surface]);
        let slope = there.d * here.d.recip() * Disc::real(target.length);
        Passage {
            start: here.z,
            image: there.z,
            per_unit: Interval::ONE / source.length,
            slope: [slope.re(), slope.im()],
            chart: Chart::new(&flow, Complex64::ZERO, [here.d, here.s, there.s, Disc::ZERO, Disc::ZERO]),
        }
    }
}

/// The passage from one grid to another near one point: z₂ = image + slope·(t + bend(t)), where t is the
/// change of ζ₁ from the start.
pub(crate) struct Passage {
    start: [Interval; 2],
    image: [Interval; 2],
    /// The change of ζ₁ for a unit of the source.
    per_unit: Interval,
    slope: [Interval; 2],
    chart: Chart<5>,
}

impl Passage {
    /// The target's coordinates, where the source's are models.
    pub(crate) fn model(&self, [x, y]: [Model; 2]) -> [Model; 2] {
        let t = [(x - self.start[0]) * self.per_unit, (y - self.start[1]) * self.per_unit];
        let bend = self.chart.model(BetweenGrids::BEND, t);
        let ([re, im], [slope_re, slope_im]) = ([t[0] + bend[0], t[1] + bend[1]], self.slope);
        [re * slope_re - im * slope_im + self.image[0], re * slope_im + im * slope_re + self.image[1]]
    }

    /// The target's coordinates of one point of the source.
    pub(crate) fn point(&self, [x, y]: [Interval; 2]) -> [Interval; 2] {
        let t = Disc::new((x - self.start[0]) * self.per_unit, (y - self.start[1]) * self.per_unit);
        let moved = (t + self.chart.value(BetweenGrids::BEND, t)) * Disc::new(self.slope[0], self.slope[1]);
        [moved.re() + self.image[0], moved.im() + self.image[1]]
    }
}
