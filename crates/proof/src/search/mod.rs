//! Branch and bound: closes in on the worst error from both sides.
//!
//! From below, points are worked through the real worksheet, and the largest error that one attains is kept.
//! From above, the area is covered with boxes, and the error is enclosed in each. The box with the higher
//! bound is halved first, until its bound is within a margin of the attained error. Every box that is no
//! longer split adds its bound to the result. So the result is true however the search is steered, and
//! wherever it stops.

pub(crate) mod domain;
pub(crate) mod smooth;

use fastrand::Rng;
use rayon::prelude::*;
use zonetab_geodesy::Exact;
use zonetab_tables::{Axis, Fixed, Query};

use self::domain::{Domain, Part, Piece, Strip};
use crate::area::{ServiceArea, Spot};
use crate::enclosure::interval::Interval;
use crate::enclosure::over_box::Enclosure;
use crate::enclosure::range::Range;

/// A report rounds a bound and the share of finer input up, each to 10⁻⁷ m. This many metres cover both.
const ROUNDED_OUTWARDS: f64 = 3e-7;

/// The widest bracket that is accepted, as a share of the tolerance: 1%, less a little for rounding it outwards.
const OF_THE_TOLERANCE: f64 = 0.009;
/// Under a loose tolerance, a bracket is still narrowed to `FINE_WIDTH` metres or to `OF_THE_ERROR` times
/// the error, whichever is wider.
const FINE_WIDTH: f64 = 0.000_038;
const OF_THE_ERROR: f64 = 0.005;
/// A box's bound and a point's error each carry the arithmetic's noise, so they cannot be brought closer than
/// this many times that noise.
const NOISES: f64 = 2.5;
/// Each part is searched with these multiples of the final margin. The wide margins find a bad point quickly,
/// and the last round can then discard most boxes unsplit.
const MARGINS: [f64; 3] = [16.0, 4.0, 1.0];
/// How many points are tried in a box that is not split.
const TRIES: usize = 256;
/// Parts are searched in waves, each of which starts from the best point of those before. Their
/// sizes double from the first to the largest, whatever the number of threads.
const FIRST_WAVE: usize = 4;
const LARGEST_WAVE: usize = 256;
/// Limits on the boxes in one part and in the whole search. Past them, boxes keep their bounds unsplit.
const MOST_IN_A_PART: u64 = 2_000_000;
const MOST_IN_ALL: u64 = 50_000_000;
/// A bound above this many metres counts as infinite: a cell is so wrong that the worksheet would overflow.
const WILD: f64 = 1e8;
/// A finer point is tried this many thousandths of a last place from the one that it rounds to.
const NEARLY_HALF: i64 = 499;

/// A point, and an error that it is proved to reach.
#[derive(Clone, Copy)]
pub(crate) struct Attained {
    /// A lower bound of the error's absolute value, in metres.
    pub(crate) size: f64,
    pub(crate) stretch: usize,
    pub(crate) spot: Spot,
    pub(crate) query: Query,
}

/// What a search proved.
pub(crate) struct Findings {
    /// The worst point found for x and for y, unless no point could be worked.
    pub(crate) attained: [Option<Attained>; 2],
    /// For each stretch of the area, a bound on the error in x and in y, in metres. It is infinite where
    /// nothing could be proved, and zero where the search was not asked to look.
    pub(crate) bounds: Vec<[f64; 2]>,
    /// The most that rounding a finer point to the input's decimals adds to a bound, in metres.
    pub(crate) finer_input: f64,
    /// How many boxes and points were tried.
    pub(crate) boxes: u64,
}

/// An area whose worst error can be proved.
pub(crate) trait Provable: ServiceArea {
    /// The area's points and errors, in the form that the search needs.
    fn domain(&self) -> Box<dyn Searchable + '_>;
}

/// A [`Domain`] of any kind, whatever its pieces are.
pub(crate) trait Searchable {
    /// Brackets the worst error in some stretches of its `area`.
    fn prove(&self, area: &dyn ServiceArea, stretches: &[usize]) -> Findings;

    /// The error that a point found elsewhere is proved to attain, unless the worksheet refuses it.
    fn attained_at(&self, area: &dyn ServiceArea, axis: Axis, stretch: usize, spot: Spot)
    -> Option<Attained>;

    /// The worst of the points with more decimals that a reader would round to `point`, among its four corners.
    fn finer_than(&self, area: &dyn ServiceArea, axis: Axis, point: Attained) -> Option<Attained>;
}

impl<D: Domain> Searchable for D {
    fn prove(&self, area: &dyn ServiceArea, stretches: &[usize]) -> Findings {
        search(self, area, stretches)
    }

    fn attained_at(
        &self,
        area: &dyn ServiceArea,
        axis: Axis,
        stretch: usize,
        spot: Spot,
    ) -> Option<Attained> {
        let (query, _) = area.query(stretch, spot);
        let error = error_at(area, query, axis, self.truth(query.coordinates(), spot.direction))?;
        Some(Attained { size: error.least_size(), stretch, spot, query })
    }

    fn finer_than(&self, area: &dyn ServiceArea, axis: Axis, point: Attained) -> Option<Attained> {
        let ([x, y], shift) =
            (point.query.coordinates(), Fixed::new(NEARLY_HALF, area.extent().decimals + 3));
        let corners = [x - shift, x + shift].map(|x| [[x, y - shift], [x, y + shift]]);
        let attained = corners.into_iter().flatten().filter_map(|corner| {
            let query = point.query.at(corner);
            let error = error_at(area, query, axis, self.truth(corner, point.spot.direction))?;
            Some(Attained { size: error.least_size(), query, ..point })
        });
        attained.max_by(|one, other| one.size.total_cmp(&other.size))
    }
}

/// The real worksheet's result minus the `truth`, in metres, unless it refuses the point.
fn error_at(area: &dyn ServiceArea, query: Query, axis: Axis, truth: [Interval; 2]) -> Option<Interval> {
    let result = area.volume().result(query).ok()?;
    let error = Interval::decimal(result[axis]) - truth[axis];
    let unit = area.extent().result_unit.metres;
    Some(if unit == Exact::ONE { error } else { error * Interval::fraction(unit) })
}

fn bound_of(error: Interval) -> f64 {
    let size = error.greatest_size();
    if size < WILD { size } else { f64::INFINITY }
}

/// One box of a piece.
#[derive(Clone, Copy)]
struct Region<Along> {
    range: Range,
    along: Along,
    strip: Strip,
    enclosure: Enclosure,
}

impl<Along: Copy> Region<Along> {
    fn new(piece: &impl Piece<Along = Along>, range: Range, along: Along, strip: Strip) -> Option<Self> {
        Some(Self { range, along, strip, enclosure: piece.enclose(&along, strip)? })
    }

    fn bound(&self) -> f64 {
        bound_of(self.enclosure.error)
    }

    fn halves(&self, piece: &impl Piece<Along = Along>, axis: Axis) -> [Option<Self>; 2] {
        match axis {
            Axis::X => self.range.halves().map(|half| Self::new(piece, half, piece.along(half), self.strip)),
            Axis::Y => (self.strip.across.halves())
                .map(|across| Self::new(piece, self.range, self.along, Strip { across, ..self.strip })),
        }
    }
}

/// The boxes with which a piece begins.
fn first_regions<P: Piece>(piece: &P) -> impl Iterator<Item = Region<P::Along>> {
    let (range, strips) = piece.boxes();
    let along = piece.along(range);
    strips.iter().filter_map(move |&strip| Region::new(piece, range, along, strip))
}

/// The search for one coordinate in one part.
struct Descent<'a, D> {
    domain: &'a D,
    area: &'a dyn ServiceArea,
    axis: Axis,
    part: Part,
    /// The edition's tolerance, in metres.
    tolerance: f64,
    /// The most that rounding a finer point adds to an error, in metres.
    finer_input: f64,
    /// The point with the largest error so far, here or in an earlier wave.
    best: Option<Attained>,
    /// The largest bound of the boxes given up so far.
    bound: f64,
    boxes: u64,
    /// How many boxes earlier waves used.
    spent: u64,
}

impl<D: Domain> Descent<'_, D> {
    /// A box whose bound is at most this needs no more work, at `margins` times the final margin.
    fn good_enough(&self, margins: f64, noise: f64) -> f64 {
        let attained = self.best.map_or(f64::NEG_INFINITY, |best| best.size);
        let width = (OF_THE_TOLERANCE * self.tolerance).min(FINE_WIDTH.max(OF_THE_ERROR * attained));
        let least_widths = 1 + (self.spent + self.boxes) / D::PATIENCE;
        let mut enough = attained + margins * width.max(least_widths as f64 * self.domain.least_width());
        // A bracket is narrowed until it straddles neither the tolerance, nor what finer input leaves of it.
        for limit in [self.tolerance, self.tolerance - self.finer_input] {
            if margins == 1.0 && attained <= limit + ROUNDED_OUTWARDS {
                enough = enough.min(limit - ROUNDED_OUTWARDS);
            }
        }
        enough.max(attained + NOISES * noise)
    }

    /// Works a point through the real worksheet, and gives a bound of its error.
    fn attempt(&mut self, spot: Spot) -> f64 {
        let (query, _) = self.area.query(self.part.stretch, spot);
        let Some(error) =
            error_at(self.area, query, self.axis, self.domain.truth(query.coordinates(), spot.direction))
        else {
            return f64::INFINITY;
        };
        let size = error.least_size();
        if self.best.is_none_or(|best| size > best.size) {
            self.best = Some(Attained { size, stretch: self.part.stretch, spot, query });
        }
        self.boxes += 1;
        bound_of(error)
    }

    /// Tries points of a box that is not split, and gives its bound.
    fn sample(&mut self, piece: &D::Piece, [along, across]: [Range; 2], bound: f64) -> f64 {
        if along.is_single() && across.is_single() {
            return self.attempt(piece.spot(along.first, across.first));
        }
        let mut random = Rng::with_seed(self.boxes);
        for _ in 0..TRIES {
            self.attempt(
                piece.spot(random.i64(along.first..=along.last), random.i64(across.first..=across.last)),
            );
        }
        bound
    }

    fn descend(&mut self, piece: &D::Piece, first: Region<<D::Piece as Piece>::Along>, margins: f64) {
        let mut waiting = vec![first];
        while let Some(region) = waiting.pop() {
            let (mut bound, ranges) = (region.bound(), [region.range, region.strip.across]);
            if bound > self.good_enough(margins, piece.noise()) && self.boxes < MOST_IN_A_PART {
                // No halving helps where the truth itself could not be enclosed.
                let split =
                    region.enclosure.split(ranges, D::Piece::LEAST_GAIN).filter(|_| bound.is_finite());
                if let Some(axis) = split {
                    let mut halves = region.halves(piece, axis);
                    halves.sort_by(|one, other| {
                        one.map_or(0.0, |half| half.bound())
                            .total_cmp(&other.map_or(0.0, |half| half.bound()))
                    });
                    waiting.extend(halves.into_iter().flatten());
                    self.boxes += 2;
                    continue;
                }
                bound = self.sample(piece, ranges, bound);
            }
            self.bound = self.bound.max(bound);
        }
    }

    fn run(mut self) -> Self {
        let pieces = &self.domain.pieces(self.part).by_axis[self.axis];
        let mut firsts: Vec<_> =
            pieces.iter().flat_map(|piece| first_regions(piece).map(move |region| (piece, region))).collect();
        firsts.sort_by(|(_, one), (_, other)| other.bound().total_cmp(&one.bound()));
        for margins in MARGINS {
            // Each round covers the whole part anew, so the least of their bounds holds.
            let earlier = std::mem::replace(&mut self.bound, 0.0);
            for (piece, region) in &firsts {
                if region.bound() <= self.good_enough(margins, 0.0) {
                    self.bound = self.bound.max(region.bound());
                    break;
                }
                self.descend(piece, *region, margins);
            }
            self.bound = self.bound.min(earlier);
        }
        self
    }
}

/// A part's bounds for x and for y, before any box is split.
struct Survey {
    part: Part,
    bounds: [f64; 2],
    finer_input: f64,
    boxes: u64,
}

fn survey(domain: &impl Domain, part: Part) -> Survey {
    let (pieces, mut boxes) = (domain.pieces(part), 0);
    let bounds = pieces.by_axis.each_ref().map(|pieces| {
        pieces
            .iter()
            .flat_map(first_regions)
            .inspect(|_| boxes += 1)
            .map(|region| region.bound())
            .fold(0.0, f64::max)
    });
    Survey { part, bounds, finer_input: pieces.finer_input, boxes }
}

/// Brackets the worst error of `domain` in some `stretches` of its `area`.
fn search<D: Domain>(domain: &D, area: &dyn ServiceArea, stretches: &[usize]) -> Findings {
    let parts_of =
        |&stretch: &usize| domain.parts(stretch).into_iter().map(move |along| Part { stretch, along });
    let mut surveys: Vec<Survey> =
        stretches.par_iter().flat_map_iter(parts_of).map(|part| survey(domain, part)).collect();
    let mut findings = Findings {
        attained: [None; 2],
        bounds: vec![[0.0; 2]; area.extent().stretches],
        finer_input: surveys.iter().map(|survey| survey.finer_input).fold(0.0, f64::max),
        boxes: surveys.iter().map(|survey| survey.boxes).sum(),
    };
    let (tolerance, finer_input) = (area.extent().tolerance_mm / 1000.0, findings.finer_input);
    for axis in Axis::BOTH {
        surveys.sort_by(|one, other| other.bounds[axis].total_cmp(&one.bounds[axis]));
        let (mut rest, mut size, mut spent) = (&surveys[..], FIRST_WAVE, 0);
        while !rest.is_empty() {
            let (wave, best) =
                (rest.split_off(..size.min(rest.len())).unwrap_or_default(), findings.attained[axis]);
            let search_part = |&Survey { part, bounds, .. }: &Survey| {
                let descent = Descent {
                    domain,
                    area,
                    axis,
                    part,
                    tolerance,
                    finer_input,
                    best,
                    bound: bounds[axis],
                    boxes: 0,
                    spent,
                };
                if descent.bound > descent.good_enough(1.0, 0.0) && spent < MOST_IN_ALL {
                    descent.run()
                } else {
                    descent
                }
            };
            for descent in wave.par_iter().map(search_part).collect::<Vec<_>>() {
                let (bound, attained) =
                    (&mut findings.bounds[descent.part.stretch][axis], &mut findings.attained[axis]);
                *bound = bound.max(descent.bound);
                if descent.best.map(|best| best.size) > attained.map(|best| best.size) {
                    *attained = descent.best;
                }
                spent += descent.boxes;
            }
            size = LARGEST_WAVE.min(2 * size);
        }
        findings.boxes += spent;
    }
    findings
}
