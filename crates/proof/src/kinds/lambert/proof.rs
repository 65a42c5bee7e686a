//! The domain of either table of a Lambert volume, for the proof: each interval between rows, in strips
//! of longitude. `docs/proof.md` has the argument.

use zonetab_tables::lambert::columns::APEX;
use zonetab_tables::lambert::{ANGLE_DECIMALS, FRACTION_DECIMALS, LambertDesign, RESULT_DECIMALS, Surface};
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Axis, ColumnId, Fixed, Minutes, Volume};

use super::truth::{Cone, Sphere};
use crate::enclosure::interval::{Interval, radians_per_second};
use crate::enclosure::model::{Model, Variable};
use crate::enclosure::range::Range;
use crate::search::domain::{Domain, Part, Pieces};
use crate::search::smooth::{self, Frame, SmoothPiece};

/// The cone's whole reach is cut into this many strips, over each of which sin θ and cos θ are one interval.
const STRIPS: i64 = 24;

/// The narrowest bracket that is asked of Table II, in metres. Its worksheet has few roundings to line up.
const SPHERE_WIDTH: f64 = 0.000_08;

/// An angle of whole minutes, in the last place of a point.
fn count(minutes: i64) -> i64 {
    Fixed::from(Minutes(minutes).seconds()).round(ANGLE_DECIMALS).units()
}

/// An error of at most `places` units in the last of `decimals` decimal places.
fn slip(places: f64, decimals: u8) -> Interval {
    Interval::ZERO.widened((Interval::last_place(decimals) * Interval::exact(places)).high())
}

/// The most that a calculator of so many `digits` misses a number of at most this `size` by, if it is out by
/// `places` units in its last digit. A number below 1 has `digits` decimals.
fn on_calculator(size: f64, places: f64, digits: u8) -> Interval {
    let before_the_point =
        (0..digits).take_while(|&power| size >= Interval::power_of_ten(power).low()).count();
    if before_the_point == usize::from(digits) {
        return Interval::ZERO.widened(f64::INFINITY);
    }
    slip(places, digits - before_the_point as u8)
}

/// How far the reader's sin θ and tan ½θ can be from those of the θ in `seconds` that is written down.
///
/// A calculator of so many `digits` rounds θ/3600 and its half, and each function may be out by a unit in
/// its last digit. The reader then rounds both to `digits` decimals.
fn function_slips(seconds: Interval, digits: u8) -> [Interval; 2] {
    let (degrees, half) = (seconds / Interval::exact(3600.0), Interval::exact(0.5));
    let of_whole = on_calculator(degrees.greatest_size(), 0.5, digits);
    let halved = (degrees + of_whole) * half;
    let of_half = of_whole * half + on_calculator(halved.greatest_size(), 0.5, digits);
    let (sine, cosine) = (degrees * half + of_half).to_radians().sin_cos();
    let of_tangent = of_half.to_radians() / (cosine * cosine)
        + on_calculator((sine / cosine).greatest_size(), 1.0, digits);
    // The sine changes no faster than its angle.
    [of_whole.to_radians() + slip(1.0, digits), of_tangent].map(|function| function + slip(0.5, digits))
}

/// A strip of longitude, as the reader has it.
struct Strip {
    /// Counted from the table's middle.
    across: Range,
    /// The reader's θ or λ minus the true one, in seconds.
    angle_error: Interval,
    /// The sine and cosine of the reader's angle, of the true one, and of any angle between them.
    sine: Interval,
    cosine: Interval,
    /// What the calculator can add to sin θ and to tan ½θ.
    function_slips: [Interval; 2],
}

pub(super) struct LambertDomain<'a> {
    design: &'a LambertDesign,
    volume: &'a Volume,
    surface: Surface,
    cone: Cone,
    sphere: Sphere,
    /// The true L₀, in seconds.
    central_meridian: Interval,
    strips: Vec<Strip>,
}

impl<'a> LambertDomain<'a> {
    pub(super) fn new(design: &'a LambertDesign, volume: &'a Volume, surface: Surface) -> Self {
        let mut domain = Self {
            design,
            volume,
            surface,
            cone: Cone::of(design),
            sphere: Sphere::of(design),
            central_meridian: Interval::fraction(design.central_meridian()) * Interval::exact(3600.0),
            strips: Vec::new(),
        };
        let (factor, decimals, strips) = match surface {
            Surface::Cone => (domain.cone.n, design.theta_decimals(), STRIPS),
            Surface::Sphere => (domain.sphere.alpha, ANGLE_DECIMALS, 1),
        };
        let reach = count(design.reach.0);
        let starts = (1..strips).map(|strip| 2 * reach * strip / strips - reach);
        let ranges = Range::either_way(reach).cut_at(starts).into_iter();
        domain.strips = ranges.map(|across| domain.strip(across, factor, decimals)).collect();
        domain
    }

    fn cell(&self, row: usize, column: ColumnId) -> Interval {
        Interval::decimal(self.volume.cell(row, column))
    }

    /// The reader multiplies l by the printed n or α, and rounds to `decimals`. `factor` is the true one.
    fn strip(&self, across: Range, factor: Interval, decimals: u8) -> Strip {
        let columns = self.surface.columns();
        let (printed, meridian) = (self.cell(0, columns.factor), self.cell(0, columns.central_meridian));
        let middle = Interval::decimal(self.surface.middle(self.volume));
        let l = across.interval() * Interval::last_place(ANGLE_DECIMALS) + (middle - meridian);
        let rounding = slip(0.5, decimals);
        let angle_error = (printed - factor) * l + factor * (self.central_meridian - meridian) + rounding;
        let angle = printed * l + rounding;
        // A last place more takes in the finer points that are rounded into the strip.
        let nearby = angle.widened(angle_error.greatest_size()) + slip(1.0, ANGLE_DECIMALS);
        let (sine, cosine) = (nearby * radians_per_second()).sin_cos();
        Strip {
            across,
            angle_error,
            sine,
            cosine,
            function_slips: function_slips(angle, self.design.function_decimals()),
        }
    }

    /// R or δ as the reader interpolates it past `row`, at the latitude `counted`.
    fn interpolated(&self, row: usize, counted: Model) -> Model {
        let (columns, rows) = (self.surface.columns(), self.design.rows_of(self.surface));
        let per_step = Interval::ONE / Interval::whole(count(rows.step()));
        let p = ((counted - Interval::whole(count(rows.at(row)))) * per_step).rounded(FRACTION_DECIMALS);
        let q = (p * (p - Interval::ONE) * Interval::exact(0.5)).rounded(FRACTION_DECIMALS);
        let term =
            |weight: Model, column| (weight * self.cell(row, column)).rounded(self.surface.term_decimals());
        term(p, columns.first) + term(q, columns.second) + self.cell(row, columns.value)
    }

    /// The errors of x and y in a strip, where the reader has the radius `read` in place of `radius`.
    fn on_cone(&self, strip: &Strip, read: Model, radius: Model) -> [Model; 2] {
        let &Strip { sine, cosine, function_slips: [of_sine, of_tangent], .. } = strip;
        let (radius_error, turn) = (read - radius, radius.range() * strip.angle_error * radians_per_second());
        let product = slip(0.5, self.surface.term_decimals());
        // What y′ has beyond R sin θ, and y′ tan ½θ beyond R(1 − cos θ), in the reader's own R and θ.
        let sideways = read.range() * of_sine + product;
        let rise = sideways * sine / (Interval::ONE + cosine)
            + (read.range() * sine + sideways) * of_tangent
            + product;
        let [apex_x, apex_y] = Axis::BOTH.map(|axis| self.cell(0, APEX[axis]) - self.cone.apex[axis]);
        [
            radius_error * -cosine + (turn * sine + rise + apex_x),
            radius_error * sine + (turn * cosine + sideways + apex_y),
        ]
        .map(|error| error.rounded(RESULT_DECIMALS))
    }
}

impl Domain for LambertDomain<'_> {
    type Piece = SmoothPiece;

    fn least_width(&self) -> f64 {
        if self.surface == Surface::Cone { smooth::LEAST_WIDTH } else { SPHERE_WIDTH }
    }

    fn parts(&self, stretch: usize) -> Vec<Range> {
        let rows = self.design.rows_of(self.surface);
        let (from, to) = (rows.at(stretch), rows.at(stretch + 1));
        vec![Range::new(count(from), count(to) - i64::from(to < rows.to()))]
    }

    fn pieces(&self, Part { stretch: row, along }: Part) -> Pieces<SmoothPiece> {
        let whole_reach = Range::either_way(count(self.design.reach.0));
        let variables = [Variable::new(Axis::X, along), Variable::new(Axis::Y, whole_reach)];
        let frame = Frame { variables, origin: Fixed::ZERO, decimals: ANGLE_DECIMALS };
        let (counted, last_place) = (variables[Axis::X].count(), Interval::last_place(ANGLE_DECIMALS));
        let latitude = counted * (last_place * radians_per_second());
        let read = self.interpolated(row, counted);

        // A finer point lies within half a last place of one of the part's. The slopes are taken over those too.
        let half_place = last_place * Interval::exact(0.5);
        let finer = latitude.widened((half_place * radians_per_second()).high());
        let nearby = finer.range();
        let (errors, per_second): (Vec<[Model; 2]>, _) = match self.surface {
            Surface::Cone => {
                let radius = self.cone.radius(latitude);
                // A radian of longitude is nR long, and one of latitude, at right angles, less than nR/cos B.
                // Both are turned by θ against the grid.
                let eastwards = self.cone.n * self.cone.radius(nearby);
                let northwards = eastwards / nearby.sin_cos().1;
                let [east, north] =
                    [eastwards, northwards].map(|length| Interval::exact(length.greatest_size()));
                let moves = self.strips.iter().map(|strip| {
                    let [sine, cosine] =
                        [strip.sine, strip.cosine].map(|part| Interval::exact(part.greatest_size()));
                    (north * cosine + east * sine).hull(north * sine + east * cosine)
                });
                let longest = Interval::exact(moves.map(Interval::greatest_size).fold(0.0, f64::max));
                let errors = self.strips.iter().map(|strip| self.on_cone(strip, read, radius));
                (errors.collect(), longest * radians_per_second())
            }
            Surface::Sphere => {
                let u = self.sphere.latitude(latitude) * (Interval::ONE / radians_per_second());
                let of_u = (counted * last_place - read).rounded(ANGLE_DECIMALS) - u;
                // dλ/dL = α, and du/dB is less than α cos u/cos B. Near a pole, only a model keeps u narrow.
                let cosines = self.sphere.latitude(finer).range().sin_cos().1 / nearby.sin_cos().1;
                let errors = self.strips.iter().map(|strip| [of_u, strip.angle_error.into()]);
                (errors.collect(), self.sphere.alpha * cosines.hull(Interval::ONE))
            }
        };
        let metres = Interval::fraction(self.design.result_unit(self.surface).metres);
        let pieces = |axis: Axis| {
            let piece = |(errors, strip): (&[Model; 2], &Strip)| {
                SmoothPiece::new(errors[axis] * metres, frame, along, strip.across)
            };
            errors.iter().zip(&self.strips).map(piece).collect()
        };
        Pieces {
            by_axis: Axis::BOTH.map(pieces),
            finer_input: (half_place * per_second * metres).greatest_size(),
        }
    }

    fn truth(&self, [latitude, longitude]: [Fixed; 2], _: Direction) -> [Interval; 2] {
        let latitude = Interval::decimal(latitude) * radians_per_second();
        let l = Interval::decimal(longitude) - self.central_meridian;
        match self.surface {
            Surface::Cone => self.cone.project(latitude, l * radians_per_second()),
            Surface::Sphere => [self.sphere.latitude(latitude) / radians_per_second(), self.sphere.alpha * l],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_allowance_covers_what_twelve_digits_lose_of_an_angle_past_100_degrees() {
        // 100.000 000 000 5° less a hair, which the calculator takes for 100°. Its half loses nothing more.
        let (written, taken) = (360_000.000_001_79_f64, 100.0_f64.to_radians());
        let angle = (written / 3600.0).to_radians();
        let lost = [angle.sin() - taken.sin(), (angle / 2.0).tan() - (taken / 2.0).tan()];
        assert!(lost[1] > 1e-11, "{lost:?}");
        let allowed = function_slips(Interval::nearest(written), 12);
        assert!(lost.iter().zip(allowed).all(|(lost, allowed)| lost.abs() < allowed.high()), "{allowed:?}");
        // A small angle is not charged for that.
        assert!(function_slips(Interval::exact(18_000.0), 12).iter().all(|allowed| allowed.high() < 2e-12));
    }
}
