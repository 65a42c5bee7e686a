//! Enclosures of the Gauss–Krüger projection, and of the map from one zone to the next.
//!
//! They are solved from the differential equations in [`shape`](super::shape), which also defines the
//! symbols. They use neither Krüger's series, nor the engine's formulas, nor the maths library.
//!
//! [`ZoneMap`] holds along the boundary meridian, from the equator to a northing of 9,800 km. [`ZoneProjection`]
//! holds up to 84° and out to 3½° from the central meridian. On a seeded sample of points, the tests hold
//! their radii under 1 µm and 10 µm. Further out the radius grows, but the enclosure stays true.

use num_complex::Complex64;
use zonetab_tables::ZoneGeometry;
use zonetab_tables::worksheet::Direction;

use super::shape::Shape;
use crate::enclosure::chart::{Chart, Flow};
use crate::enclosure::disc::Disc;
use crate::enclosure::interval::Interval;
use crate::enclosure::model::Model;
use crate::enclosure::series::Series;

/// No step from one chart to the next is longer, in radians. It is about 200 km.
const STRIDE: f64 = 1.0 / 32.0;

/// s, c, W and z, as functions of w.
struct ByIsometric(Shape);

impl ByIsometric {
    const Z: usize = 3;
}

impl Flow<4> for ByIsometric {
    fn slopes<'t>(&self, [s, c, w, _]: [Series<'t>; 4]) -> [Series<'t>; 4] {
        let [of_s, of_c, of_w] = self.0.turning([s, c, w], self.0.per_isometric(c, w));
        [of_s, of_c, of_w, c / w]
    }
}

/// s, c, W, z and ψ on the central meridian, as functions of the latitude.
struct ByLatitude(Shape);

impl ByLatitude {
    const PSI: usize = 4;
}

impl Flow<5> for ByLatitude {
    fn slopes<'t>(&self, [s, c, w, ..]: [Series<'t>; 5]) -> [Series<'t>; 5] {
        let one = s.constant(Interval::ONE);
        let [of_s, of_c, of_w] = self.0.turning([s, c, w], one);
        [of_s, of_c, of_w, one / self.0.per_length(w), one / self.0.per_isometric(c, w)]
    }
}

/// s, c and W in each of two zones, then ρ − 1 and z₂ − z₁, as functions of z₁. ρ is dz₂/dz₁.
struct BetweenZones(Shape);

impl BetweenZones {
    const SLOPE: usize = 6;
    const DISPLACEMENT: usize = 7;
}

impl Flow<8> for BetweenZones {
    fn slopes<'t>(&self, [s1, c1, w1, s2, c2, w2, slope, _]: [Series<'t>; 8]) -> [Series<'t>; 8] {
        let one = slope.constant(Interval::ONE);
        let rho = one + slope;
        let [of_s1, of_c1, of_w1] = self.0.turning([s1, c1, w1], self.0.per_length(w1));
        let [of_s2, of_c2, of_w2] = self.0.turning([s2, c2, w2], self.0.per_length(w2) * rho);
        // ρ′ = ρ(s₁ − s₂)W₁/c₁, which is 0/0 at the pole. With 1 − s = c²/(1 + s), it is not.
        let of_rho = rho * (rho * w2 * c2 / (one + s2) - w1 * c1 / (one + s1));
        [of_s1, of_c1, of_w1, of_s2, of_c2, of_w2, of_rho, slope]
    }
}

/// The map from a zone to the one east of it, along their boundary.
pub(crate) struct ZoneMap {
    axis: Interval,
    /// A stride apart, from the equator northwards.
    charts: Vec<Chart<8>>,
}

impl ZoneMap {
    /// Solves the map from the equator to the northing `highest`, in metres.
    pub(crate) fn new(zone: &ZoneGeometry, highest: f64) -> Self {
        let (shape, width) = (Shape::of(zone), Interval::decimal(zone.width).to_radians());
        // The first zone's origin lies on the equator, a zone's width west in the second.
        let (flow, origin) = (ByIsometric(shape), [Disc::ZERO, Disc::ONE, Disc::ONE, Disc::ZERO]);
        let mut westwards = Chart::new(&flow, Complex64::ZERO, origin);
        for stride in 1..=(width.mid / STRIDE) as u32 {
            westwards = westwards.continued(&flow, Complex64::new(0.0, -f64::from(stride) * STRIDE));
        }
        let [s2, c2, w2, z2] = westwards.state(Disc::new(Interval::ZERO, -width));
        let at_origin = [Disc::ZERO, Disc::ONE, Disc::ONE, s2, c2, w2, c2 * w2.recip() - Disc::ONE, z2];

        // The centres follow the boundary of a sphere. Any place near it would do.
        let near_boundary = |x: f64| Complex64::new(x, width.mid / 2.0 * libm::cos(x));
        let flow = BetweenZones(shape);
        let half_way =
            Chart::new(&flow, Complex64::ZERO, at_origin).continued(&flow, near_boundary(0.0) / 2.0);
        let mut charts = vec![half_way.continued(&flow, near_boundary(0.0))];
        for stride in 1..=(highest / shape.axis.mid / STRIDE).round() as usize {
            charts.push(charts[stride - 1].continued(&flow, near_boundary(stride as f64 * STRIDE)));
        }
        Self { axis: shape.axis, charts }
    }

    fn chart(&self, northing: f64) -> &Chart<8> {
        &self.charts[((northing / self.axis.mid / STRIDE).round() as usize).min(self.charts.len() - 1)]
    }

    fn value(&self, component: usize, [x, y]: [Interval; 2]) -> [Interval; 2] {
        let value = self.chart(x.mid).value(component, Disc::new(x / self.axis, y / self.axis));
        [value.re(), value.im()]
    }

    /// x₂ and y₂ of the point x₁, y₁ in the next zone in this `direction`, all in metres. Going west is the
    /// mirror image of going east.
    pub(crate) fn transfer(&self, [x, y]: [Interval; 2], direction: Direction) -> [Interval; 2] {
        let y = direction.signed(y);
        let [northwards, eastwards] = self.value(BetweenZones::DISPLACEMENT, [x, y]);
        [x + northwards * self.axis, direction.signed(y + eastwards * self.axis)]
    }

    /// The real and imaginary parts of ρ − 1, anywhere in a rectangle.
    pub(crate) fn slope(&self, rectangle: [Interval; 2]) -> [Interval; 2] {
        self.value(BetweenZones::SLOPE, rectangle)
    }

    /// The most that x₂ or y₂ moves when a point of a rectangle is rounded to `decimals` places.
    pub(crate) fn finer_input(&self, rectangle: [Interval; 2], decimals: u8) -> f64 {
        let [re, im] = self.slope(rectangle);
        let per_metre =
            Interval::exact((re + Interval::ONE).greatest_size()) + Interval::exact(im.greatest_size());
        (per_metre * Interval::last_place(decimals) * Interval::exact(0.5)).high()
    }

    /// x₂ − x₁ and y₂ − y₁, where x₁ and y₁ are models.
    pub(crate) fn displacement(&self, [x, y]: [Model; 2]) -> [Model; 2] {
        let point = [x, y].map(|metres| metres * (Interval::ONE / self.axis));
        self.chart(x.middle()).model(BetweenZones::DISPLACEMENT, point).map(|part| part * self.axis)
    }
}

/// The projection of one zone, in bands of latitude from the equator northwards.
pub(crate) struct ZoneProjection {
    axis: Interval,
    /// Two charts for each band: ψ as a function of the latitude, and z as a function of w. Both count ψ
    /// from the middle of the band.
    bands: Vec<(Chart<5>, Chart<4>)>,
}

impl ZoneProjection {
    /// A band's depth, in degrees. ψ grows without bound at the pole, so its charts are small.
    pub(crate) const BAND: f64 = 0.5;

    /// Solves the projection north to the latitude `highest` and east to the longitude `widest`, in degrees.
    pub(crate) fn new(zone: &ZoneGeometry, highest: f64, widest: f64) -> Self {
        let shape = Shape::of(zone);
        let (northwards, sideways) = (ByLatitude(shape), ByIsometric(shape));
        let equator = Chart::new(
            &northwards,
            Complex64::ZERO,
            [Disc::ZERO, Disc::ONE, Disc::ONE, Disc::ZERO, Disc::ZERO],
        );
        let mut bands: Vec<(Chart<5>, Chart<4>)> = Vec::new();
        for band in 0..(highest / Self::BAND).ceil() as u32 {
            let middle = Complex64::from(((f64::from(band) + 0.5) * Self::BAND).to_radians());
            let [s, c, w, z, _] =
                bands.last().map_or(&equator, |(south, _)| south).state(Disc::exact(middle));
            let half_way_out = Complex64::new(0.0, widest.to_radians() / 2.0);
            bands.push((
                Chart::new(&northwards, middle, [s, c, w, z, Disc::ZERO]),
                Chart::new(&sideways, Complex64::ZERO, [s, c, w, z]).continued(&sideways, half_way_out),
            ));
        }
        Self { axis: shape.axis, bands }
    }

    fn band(&self, radians: f64) -> &(Chart<5>, Chart<4>) {
        &self.bands[((radians.to_degrees() / Self::BAND) as usize).min(self.bands.len() - 1)]
    }

    /// x and y in metres, where the latitude and the longitude are models in radians.
    pub(crate) fn project(&self, latitude: Model, longitude: Model) -> [Model; 2] {
        let (by_latitude, by_isometric) = self.band(latitude.middle());
        let [psi, _] = by_latitude.model(ByLatitude::PSI, [latitude, Model::ZERO]);
        by_isometric.model(ByIsometric::Z, [psi, longitude]).map(|part| part * self.axis)
    }

    /// x and y in metres of one point, given in radians. The charts lie east of the central meridian, so a
    /// point west of it is taken as its mirror image.
    pub(crate) fn project_point(&self, latitude: Interval, longitude: Interval) -> [Interval; 2] {
        let side = if longitude.mid < 0.0 { Direction::West } else { Direction::East };
        let (by_latitude, by_isometric) = self.band(latitude.mid);
        let psi = by_latitude.value(ByLatitude::PSI, Disc::real(latitude)).re();
        let z = by_isometric.value(ByIsometric::Z, Disc::new(psi, side.signed(longitude)));
        [z.re() * self.axis, side.signed(z.im() * self.axis)]
    }
}
