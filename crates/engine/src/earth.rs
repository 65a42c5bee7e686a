//! The projection as the meridian arc continued to a complex latitude φ.
//!
//! With the isometric latitude ψ and w = ψ + iλ, x + iy = G(φ), where G is the arc,
//! dG/dφ = M, dw/dφ = M/r and r = N cos φ. Nothing is expanded in the longitude.
//!
//! Symbols: s and c are sin φ and cos φ; M and N the radii of curvature; n the third flattening.

use num_complex::Complex64;
use rug::float::Constant;
use rug::{Complex, Float};
use zonetab_geodesy::{Ellipsoid, Geographic, GridPoint, Projection};
use zonetab_tables::Fixed;

/// An ellipsoid at one working precision, with the scale factor taken into its axis.
pub(crate) struct Earth {
    pub(crate) bits: u32,
    pub(crate) scale: Float,
    pub(crate) axis: Float,
    pub(crate) e2: Float,
    /// 1 − e².
    pub(crate) e2m: Float,
    e: Float,
    /// G(φ) = arc[0]·φ + Σ arc[j]·sin 2jφ.
    arc: Vec<Float>,
    /// Gives Newton's method its start, and has no bearing on where it ends.
    rough: Projection,
}

/// A complex latitude with the functions of it that everything needs.
pub(crate) struct Latitude {
    phi: Complex,
    pub(crate) s: Complex,
    pub(crate) c: Complex,
}

impl Latitude {
    fn new(phi: Complex) -> Self {
        // Two real pairs cost less than one correctly rounded complex pair.
        let blank = || Float::new(phi.prec().0);
        let (sine, cosine) = phi.real().clone().sin_cos(blank());
        let (sinh, cosh) = phi.imag().clone().sinh_cosh(blank());
        let s = Complex::from((sine.clone() * &cosh, cosine.clone() * &sinh));
        Self { phi, s, c: Complex::from((cosine * cosh, -sine * sinh)) }
    }

    /// The latitude a `step` further on, for a step whose square is below the last bit.
    fn nudged(self, step: &Complex) -> Self {
        Self { phi: self.phi + step, s: self.c.clone() * step + &self.s, c: self.c - self.s * step }
    }
}

/// Whether the square of a Newton step is below the last of `bits`.
fn negligible(step: &Float, bits: u32) -> bool {
    step.get_exp().is_none_or(|exponent| exponent < -(bits as i32) / 2 - 2)
}

impl Earth {
    pub(crate) fn new(ellipsoid: &Ellipsoid, scale: &str, bits: u32) -> Self {
        let decimal = |text| Float::with_val(bits, Float::parse(text).expect("a decimal number"));
        let (axis, inverse_flattening) = ellipsoid.decimals();
        let (scale, f) = (decimal(scale), decimal(inverse_flattening).recip());
        let axis = decimal(axis) * &scale;
        let e2: Float = (2 - f.clone()) * &f;
        let n: Float = f.clone() / (2 - f);
        // M = a(1 − n)²(1 + n)·|Σ bₖ e^(2ikφ)|², where bₖ = nᵏ·binomial(−3/2, k). Each harmonic
        // is worth 8 bits or more, out to 2000 km from the central meridian.
        let mut b = vec![Float::with_val(bits, 1)];
        for k in 1..=bits / 8 {
            b.push(-b[k as usize - 1].clone() * &n * (2 * k + 1) / (2 * k));
        }
        let factor: Float = (1u32 - n.clone()).square() * (1u32 + n) * &axis;
        let harmonic =
            |j: usize| Float::with_val(bits, Float::dot(b.iter().zip(&b[j..]))) * &factor / j.max(1) as u32;
        Self {
            bits,
            arc: (0..b.len()).map(harmonic).collect(),
            rough: Projection::new(ellipsoid, scale.to_f64()),
            e: e2.clone().sqrt(),
            e2m: 1 - e2.clone(),
            e2,
            axis,
            scale,
        }
    }

    pub(crate) fn number(&self, value: impl Into<f64>) -> Float {
        Float::with_val(self.bits, value.into())
    }

    pub(crate) fn fixed(&self, value: Fixed) -> Float {
        Float::with_val(self.bits, value.units())
            / Float::with_val(self.bits, Float::u_pow_u(10, value.decimals().into()))
    }

    pub(crate) fn radians(&self, degrees: Float) -> Float {
        degrees * Float::with_val(self.bits, Constant::Pi) / 180
    }

    pub(crate) fn degrees(&self, radians: Float) -> Float {
        radians * 180 / Float::with_val(self.bits, Constant::Pi)
    }

    /// W² = 1 − e² sin² φ.
    fn w2(&self, at: &Latitude) -> Complex {
        1 - at.s.clone().square() * &self.e2
    }

    /// r = N cos φ, which is dG/dw.
    pub(crate) fn parallel_radius(&self, at: &Latitude) -> Complex {
        at.c.clone() * &self.axis / self.w2(at).sqrt()
    }

    /// dφ/dw = r/M.
    pub(crate) fn stretch(&self, at: &Latitude) -> Complex {
        self.w2(at) * &at.c / &self.e2m
    }

    /// G(φ), by Clenshaw's recurrence.
    pub(crate) fn arc(&self, at: &Latitude) -> Complex {
        let twice_cosine: Complex = 2 - (at.s.clone().square() << 2u32);
        let (mut b1, mut b2) = (Complex::new(self.bits), Complex::new(self.bits));
        for coefficient in self.arc[1..].iter().rev() {
            b2 = twice_cosine.clone() * &b1 - b2 + coefficient;
            std::mem::swap(&mut b1, &mut b2);
        }
        ((b1 * &at.s * &at.c) << 1u32) + at.phi.clone() * &self.arc[0]
    }

    /// `part` of w = atanh s − e·atanh es, given that part of atanh.
    fn isometric(&self, s: &Complex, part: impl Fn(&Complex) -> Float) -> Float {
        part(s) - part(&(s.clone() * &self.e)) * &self.e
    }

    /// λ = Im w.
    fn longitude(&self, at: &Latitude) -> Float {
        self.isometric(&at.s, |z| {
            (z.imag().clone() << 1u32).atan2(&(1 - Float::with_val(self.bits, z.norm_ref()))) >> 1u32
        })
    }

    /// ψ = Re w, at the latitude whose sine is `s`.
    pub(crate) fn psi(&self, s: &Complex) -> Float {
        self.isometric(s, |z| {
            let distance = (1u32 - z.real().clone()).square() + z.imag().clone().square();
            ((z.real().clone() << 2u32) / distance).ln_1p() >> 2u32
        })
    }

    pub(crate) fn w(&self, at: &Latitude) -> Complex {
        Complex::from((self.psi(&at.s), self.longitude(at)))
    }

    pub(crate) fn real_latitude(&self, radians: Float) -> Latitude {
        Latitude::new(Complex::from((radians, self.number(0))))
    }

    /// Newton's method from the latitude that projects to about `near`. `step` gives the change
    /// of φ that is still needed.
    fn solve(&self, near: GridPoint, mut step: impl FnMut(&Latitude) -> Complex) -> Latitude {
        let coefficients: Vec<f64> = self.arc.iter().take(8).map(Float::to_f64).collect();
        let z = Complex64::new(near.northing, near.easting);
        let mut start = z / coefficients[0];
        for _ in 0..7 {
            let waves = (1..coefficients.len()).map(|j| (start * (2 * j) as f64).sin() * coefficients[j]);
            start = (z - waves.sum::<Complex64>()) / coefficients[0];
        }
        let mut at = Latitude::new(Complex::with_val(self.bits, (start.re, start.im)));
        for _ in 0..16 {
            let change = step(&at);
            if negligible(change.real(), self.bits) && negligible(change.imag(), self.bits) {
                return at.nudged(&change);
            }
            at = Latitude::new(at.phi + change);
        }
        unreachable!("Newton's method doubles its digits from a start that has fifteen")
    }

    /// The complex latitude of the point with this w, which lies `near` a known grid point.
    pub(crate) fn at_isometric(&self, w: &Complex, near: GridPoint) -> Latitude {
        self.solve(near, |at| (w - self.w(at)) * self.stretch(at))
    }

    /// The complex latitude of a point given in radians.
    pub(crate) fn at_geographic(&self, latitude: &Float, longitude: &Float) -> Latitude {
        let [b, l] = [latitude, longitude].map(|angle| angle.to_f64().to_degrees());
        let psi = self.psi(&self.real_latitude(latitude.clone()).s);
        self.at_isometric(
            &Complex::from((psi, longitude.clone())),
            self.rough.forward(Geographic { latitude: b, longitude: l }),
        )
    }

    /// The complex latitude of a grid point.
    pub(crate) fn at_grid(&self, point: GridPoint) -> Latitude {
        let z = Complex::with_val(self.bits, (point.northing, point.easting));
        self.solve(point, |at| (&z - self.arc(at)) * self.stretch(at) / self.parallel_radius(at))
    }

    /// The point of the meridian `l0` with northing `x0`: its complex latitude, y₀ and B₀.
    pub(crate) fn on_meridian(&self, x0: &Float, l0: &Float) -> (Latitude, Float, Float) {
        let (northing, longitude) = (x0.to_f64(), l0.to_f64().to_degrees());
        let mut near = GridPoint { northing, easting: 0.0 };
        let mut latitude = 0.0;
        // Each round gains a factor of about γ₀².
        for _ in 0..7 {
            latitude = self.rough.inverse(near).latitude;
            near.easting = self.rough.forward(Geographic { latitude, longitude }).easting;
        }
        let mut y0 = self.number(0);
        let at = self.solve(near, |at| {
            // Choose dw = dψ + i·dλ so that λ becomes l₀ and, as dG = r·dw, x becomes x₀.
            let (r, z) = (self.parallel_radius(at), self.arc(at));
            let d_lambda = l0 - self.longitude(at);
            let d_psi = (x0.clone() - z.real() + r.imag().clone() * &d_lambda) / r.real();
            let dw = Complex::from((d_psi, d_lambda));
            y0 = (z + r * &dw).into_real_imag().1;
            dw * self.stretch(at)
        });
        let b0 = self.latitude_of(&self.psi(&at.s), latitude.to_radians());
        (at, y0, b0)
    }

    /// The real latitude whose isometric latitude is `psi`, from a `start` near it.
    fn latitude_of(&self, psi: &Float, start: f64) -> Float {
        let mut latitude = self.number(start);
        loop {
            let at = self.real_latitude(latitude.clone());
            let change = (psi - self.psi(&at.s)) * self.stretch(&at).real();
            latitude += &change;
            if negligible(&change, self.bits) {
                return latitude;
            }
        }
    }

    /// What the books' series need at a real latitude.
    pub(crate) fn curvature(&self, latitude: &Float) -> Curvature {
        let (sine, cosine) = latitude.clone().sin_cos(self.number(0));
        let w2: Float = 1 - sine.clone().square() * &self.e2;
        let n = self.axis.clone() / w2.clone().sqrt();
        Curvature {
            m: n.clone() * &self.e2m / w2,
            n,
            t: sine / &cosine,
            eta2: cosine.clone().square() * &self.e2 / &self.e2m,
            cosine,
        }
    }
}

/// M, N, t = tan B, η² = e′² cos² B and cos B.
pub(crate) struct Curvature {
    pub(crate) m: Float,
    pub(crate) n: Float,
    pub(crate) t: Float,
    pub(crate) eta2: Float,
    pub(crate) cosine: Float,
}

impl Curvature {
    /// R² = MN.
    pub(crate) fn r2(&self) -> Float {
        self.m.clone() * &self.n
    }

    /// Σ coefficient × t²ⁱ × η²ʲ over the `terms` (coefficient, i, j).
    pub(crate) fn polynomial(&self, terms: &[(i32, u32, u32)]) -> Float {
        use rug::ops::Pow;
        let term = |&(coefficient, i, j): &(i32, u32, u32)| {
            self.t.clone().pow(2 * i) * self.eta2.clone().pow(j) * coefficient
        };
        terms.iter().map(term).fold(Float::new(self.t.prec()), |sum, term| sum + term)
    }
}
