//! The error of one coordinate, by one form of the worksheet, over a box of Δx and Δy.
//!
//! With each constant written as its smooth function plus a departure e, and each rounded product as
//! the product plus an e of its own, the reader's result is exactly
//!
//! ```text
//! the unrounded formula + (e(m) + e(M₁Δy))Δy + (e(m₁) + e(m₂Δy))Δy² + e(m₂)Δy³ + e(MΔy) + δ or σ
//! ```
//!
//! and likewise in the n's. The departure of y₀ moves the point itself, so the truth answers it.

use std::sync::Arc;

use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Axis, DELTA_RANGE, Fixed};

use super::number::{LastPlace, Number, Offset};
use super::reading::{Boundary, Constant, Read};
use crate::area::{Across, Spot};
use crate::enclosure::interval::Interval;
use crate::enclosure::model::{Model, Section, Variable};
use crate::enclosure::over_box::Enclosure;
use crate::enclosure::range::Range;
use crate::search::domain::{Piece, Strip};

/// The most factors that a form multiplies out: m, m₁ and m₂.
const MOST_FACTORS: usize = 3;

/// One form of the worksheet, in one coordinate.
pub(super) struct Formula {
    /// The factors of Δy, Δy² and on, as far as the form multiplies them out.
    pub(super) factors: Vec<Constant>,
    /// The factor of Δy⁴, where σ is worked out and not looked up.
    pub(super) quartic: Option<Interval>,
    pub(super) strips: Arc<[Strip]>,
    /// Whether a reader takes this form within the reach of the δ tables only by choice.
    pub(super) must_be_asked_for: bool,
}

impl Formula {
    /// What the reader adds to x₁ or y₀, before any rounding and without what is looked up.
    pub(super) fn smooth(&self, along: Model, dy: Model) -> Model {
        let innermost = self.quartic.map_or(Model::ZERO, |quartic| dy * quartic);
        self.factors.iter().rfold(innermost, |sum, factor| (sum + factor.smooth(along)) * dy)
    }
}

pub(in crate::kinds::transfer) struct FormPiece<'a> {
    pub(super) axis: Axis,
    pub(super) formula: Formula,
    pub(super) boundary: Boundary<'a>,
    /// The unrounded formula minus the truth.
    pub(super) smooth_error: Model,
    /// What the error gains for each metre that the reader's y₀ is above the smooth one.
    pub(super) per_y0: Interval,
    pub(super) noise: f64,
    pub(super) along: Range,
    pub(super) variables: [Variable; 2],
    /// The row's x₀.
    pub(super) x0: Fixed,
    /// The last place of points and results.
    pub(super) metres: LastPlace,
}

/// What the reader has over a range of Δx.
#[derive(Clone, Copy)]
pub(in crate::kinds::transfer) struct Along {
    smooth_error: Section,
    /// No point has a greater |Δy|, as none is served beyond y₀.
    reach: i64,
    by_y0: Enclosure,
    factors: [Option<Read>; MOST_FACTORS],
}

impl FormPiece<'_> {
    /// The rounding of MΔy or NΔy.
    fn last_product(&self, factor: Number, dy: Offset) -> Enclosure {
        // N is nearly −1, so NΔy changes its last digit at every point. −Δy has no digits to lose,
        // and the rest is rounded just as far, though a tie may go the other way.
        let whole = [Number::ZERO, Number::ONE][self.axis];
        let at_one_point = || {
            let ([end, other_end], digits) = (dy.ends, factor.digits?);
            (end == other_end)
                .then(|| [digits.times(end, self.metres.decimals) + [Fixed::ZERO, end][self.axis]; 2])
        };
        (factor + whole).times_with(dy, self.metres, at_one_point).departure
    }

    /// The rounding of σ = m₃Δy⁴.
    fn computed_sigma(&self, quartic: Interval, dy: Offset) -> Enclosure {
        let factor = Number::varying(Axis::Y, quartic * dy.value * dy.value * dy.value);
        factor.times_with(dy, self.metres, || None).departure
    }
}

impl Piece for FormPiece<'_> {
    type Along = Along;

    /// Boxes are halved down to single points.
    const LEAST_GAIN: f64 = 0.0;

    fn boxes(&self) -> (Range, &[Strip]) {
        (self.along, &self.formula.strips)
    }

    fn along(&self, range: Range) -> Along {
        let y0 = self.boundary.read(range);
        // A y₀ that may be negative serves nothing, and the table should: that is no proof.
        let served = if y0.number.value.low() > 0.0 { 0.0 } else { f64::INFINITY };
        let reach = (y0.number.value / self.metres.worth).greatest_size().min(i64::MAX as f64) as i64;
        let by_y0 = Enclosure {
            error: (y0.departure.error * self.per_y0).widened(served),
            gain: y0.departure.gain.map(|gain| gain * self.per_y0.mid.abs()),
        };
        Along {
            smooth_error: self.smooth_error.section(self.variables[Axis::X].over(range)),
            reach,
            by_y0,
            factors: std::array::from_fn(|order| Some(self.formula.factors.get(order)?.read(range))),
        }
    }

    fn enclose(&self, along: &Along, strip: Strip) -> Option<Enclosure> {
        let across = strip.across.within(Range::either_way(along.reach))?;
        let dy = Offset::new(Axis::Y, across, self.metres);
        // From the innermost bracket outwards: its value, and its departure from the unrounded one.
        let mut bracket: Option<Read> = None;
        for (constant, read) in self.formula.factors.iter().zip(&along.factors).rev() {
            let read = (*read)?;
            bracket = Some(bracket.map_or(read, |inner| {
                let product = inner.number.times(dy, constant.place);
                Read {
                    number: read.number + product.rounded,
                    departure: inner.departure * dy.value + read.departure + product.departure,
                }
            }));
        }
        let bracket = bracket?;
        let small_term = match self.formula.quartic {
            Some(quartic) => self.computed_sigma(quartic, dy),
            None => Enclosure::constant(strip.looked_up),
        };
        let smooth = along.smooth_error.over(self.variables[Axis::Y].over(across));
        Some(
            smooth
                + along.by_y0
                + bracket.departure * dy.value
                + self.last_product(bracket.number, dy)
                + small_term,
        )
    }

    fn noise(&self) -> f64 {
        self.noise
    }

    fn spot(&self, along: i64, across: i64) -> Spot {
        let dy = Fixed::new(across, self.metres.decimals);
        Spot {
            x: self.x0 + Fixed::new(along, self.metres.decimals),
            across: Across::Offset(dy),
            direction: Direction::East,
            by_sigma_form: self.formula.must_be_asked_for && dy.abs() <= DELTA_RANGE.into(),
        }
    }
}
