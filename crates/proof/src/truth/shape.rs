//! The differential equations of an ellipsoid, from which every enclosed projection is solved.
//!
//! Symbols: φ is the latitude, continued to complex values; s and c are sin φ and cos φ; W = √(1 − e²s²);
//! w = ψ + iλ is the isometric latitude with the longitude; and z = (x + iy)/a, with the grid's scale
//! taken into a. Transverse Mercator is then dz/dφ = (1 − e²)/W³ and dz/dw = c/W: the equations of the
//! meridian arc, continued off the meridian.

use zonetab_geodesy::Ellipsoid;
use zonetab_tables::ZoneGeometry;

use crate::enclosure::interval::Interval;
use crate::enclosure::series::Series;

/// An edition's ellipsoid, at the scale of its grid.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) axis: Interval,
    pub(crate) e2: Interval,
    /// 1/(1 − e²).
    stretch: Interval,
}

impl Shape {
    pub(crate) fn of(zone: &ZoneGeometry) -> Self {
        Self::new(&zone.ellipsoid, Interval::decimal(zone.scale_factor))
    }

    pub(crate) fn new(ellipsoid: &Ellipsoid, scale: Interval) -> Self {
        // Rust reads a decimal to the nearest float.
        let decimal = |text: &str| Interval::nearest(text.parse().unwrap_or(f64::NAN));
        let (axis, inverse_flattening) = ellipsoid.decimals();
        let f = Interval::ONE / decimal(inverse_flattening);
        let e2 = f * (Interval::exact(2.0) - f);
        Self { axis: decimal(axis) * scale, e2, stretch: Interval::ONE / (Interval::ONE - e2) }
    }

    /// The slopes of s, c and W, given that of φ.
    pub(super) fn turning<'t>(&self, [s, c, w]: [Series<'t>; 3], slope: Series<'t>) -> [Series<'t>; 3] {
        let of_s = c * slope;
        [of_s, -(s * slope), s * of_s / w * -self.e2]
    }

    /// ds/dw, from s alone.
    pub(super) fn slope_of_sine<'t>(&self, s: Series<'t>) -> Series<'t> {
        let (one, square) = (s.constant(Interval::ONE), s * s);
        (one - square) * (one - square * self.e2) * self.stretch
    }

    /// dφ/dz.
    pub(super) fn per_length<'t>(&self, w: Series<'t>) -> Series<'t> {
        w * w * w * self.stretch
    }

    /// dφ/dw.
    pub(super) fn per_isometric<'t>(&self, c: Series<'t>, w: Series<'t>) -> Series<'t> {
        c * w * w * self.stretch
    }
}
