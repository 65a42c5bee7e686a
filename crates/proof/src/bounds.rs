//! What is proved of a table, as a report gives it.

use serde::Serialize;
use zonetab_tables::{Axis, Digits, Fixed, Query};

use crate::area::ServiceArea;
use crate::enclosure::interval::Interval;
use crate::search::{Findings, Searchable};

/// Errors are reported in this many parts of a millimetre. Bounds are rounded up, and attained errors down.
const PARTS_PER_MM: f64 = 1e4;

fn in_parts(metres: f64) -> Interval {
    Interval::exact(metres) * Interval::exact(1000.0 * PARTS_PER_MM)
}

fn mm_at_least(metres: f64) -> f64 {
    if metres == 0.0 { 0.0 } else { in_parts(metres).high().ceil() / PARTS_PER_MM }
}

fn mm_at_most(metres: f64) -> f64 {
    in_parts(metres).least_size().floor() / PARTS_PER_MM
}

/// Adds two reported lengths. Both are whole parts, so rounding only takes off the noise of the floats.
fn sum(one_mm: f64, other_mm: f64) -> f64 {
    ((one_mm + other_mm) * PARTS_PER_MM).round() / PARTS_PER_MM
}

/// The worst error in one coordinate lies between an error that a point attains and a bound.
#[derive(Debug, Clone, Serialize)]
pub struct Bracket {
    /// The size of the error at the point in `command`, rounded down.
    pub attained_mm: f64,
    /// No point that is given to the input's decimals is further out. None for a table so damaged that
    /// nothing could be proved.
    pub bound_mm: Option<f64>,
    /// No point is further out, however many decimals it has. The verdict goes by this bound.
    pub overall_mm: Option<f64>,
    /// A point with more decimals that comes near `overall_mm`, if the reader has to round such points.
    pub finer: Option<FinerPoint>,
    /// The command that works the worst point found; empty if the table serves none.
    pub command: String,
    /// The x₁ of the point in `command`, or its latitude in seconds.
    pub x1: Fixed,
    /// The y₁ of the point in `command`, or its longitude in seconds.
    pub y1: Fixed,
    /// The point, and the way that it is taken through the table.
    #[serde(skip)]
    pub query: Option<Query>,
}

/// A point with more decimals than the worksheet takes, and its error.
#[derive(Debug, Clone, Serialize)]
pub struct FinerPoint {
    /// The size of the error, rounded down.
    pub attained_mm: f64,
    /// The command that works the point.
    pub command: String,
    /// The point, and the way that it is taken through the table.
    #[serde(skip)]
    pub query: Query,
}

impl Bracket {
    /// The largest error that any point is known to attain, with the command that shows it.
    pub fn worst(&self) -> (f64, &str) {
        match &self.finer {
            Some(finer) => (finer.attained_mm, &finer.command),
            None => (self.attained_mm, &self.command),
        }
    }
}

/// How the worst error stands to the tolerance.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// Both overall bounds are within the tolerance.
    Within,
    /// A point's error is beyond the tolerance.
    Beyond,
    /// The tolerance lies inside a bracket that could not be narrowed further. The check fails.
    CannotTell,
}

/// The proof of one table: the content of `proof` in `check.json`.
#[derive(Debug, Clone, Serialize)]
pub struct Bounds {
    /// Whether the verdict is [`Verdict::Within`], and the sweep bears the proof out.
    pub passed: bool,
    /// The verdict.
    pub verdict: Verdict,
    /// How many of the edition's cells are proved correctly rounded. Only the main table's proof has this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cells: Option<Digits>,
    /// The worst error in x.
    pub x: Bracket,
    /// The worst error in y.
    pub y: Bracket,
    /// The largest error that the edition allows in either coordinate.
    pub tolerance_mm: f64,
    /// The brackets are for points given to this many decimals, of a metre or of a second.
    pub input_decimals: u8,
    /// The most that is added to a bound when a reader rounds a finer point to those. Zero where the
    /// brackets cover finer points already.
    pub finer_input_mm: f64,
    /// Whether every point of the sweep stayed within the bound of its own row.
    pub sample_within_bound: bool,
    /// How many boxes were bounded.
    pub boxes: u64,
    /// A bound for each block, in x and in y. Only the largest are narrowed.
    pub blocks_mm: Vec<[f64; 2]>,
}

impl Bounds {
    /// What `findings` say of `area`, before any sweep. `command` writes the command for a point.
    pub(crate) fn new(
        findings: &Findings,
        area: &dyn ServiceArea,
        domain: &dyn Searchable,
        command: &dyn Fn(Query) -> String,
    ) -> Self {
        let finer_mm = mm_at_least(findings.finer_input);
        let (in_every_point_mm, finer_input_mm) =
            if area.rounds_every_point() { (finer_mm, 0.0) } else { (0.0, finer_mm) };
        let mut blocks_mm = vec![[0.0f64; 2]; area.extent().blocks()];
        for (stretch, bounds) in findings.bounds.iter().enumerate() {
            let block = &mut blocks_mm[area.block_of(stretch)];
            *block =
                Axis::BOTH.map(|axis| block[axis].max(sum(mm_at_least(bounds[axis]), in_every_point_mm)));
        }
        let [x, y] = Axis::BOTH.map(|axis| {
            let bound_mm = blocks_mm.iter().map(|block| block[axis]).fold(0.0, f64::max);
            let attained = findings.attained[axis];
            let bound_mm = attained.and(Some(bound_mm)).filter(|bound| bound.is_finite());
            let finer =
                attained.filter(|_| finer_mm > 0.0).and_then(|point| domain.finer_than(area, axis, point));
            Bracket {
                attained_mm: attained.map_or(0.0, |point| mm_at_most(point.size)),
                bound_mm,
                overall_mm: bound_mm.map(|bound| sum(bound, finer_input_mm)),
                finer: finer.map(|point| FinerPoint {
                    attained_mm: mm_at_most(point.size),
                    command: command(point.query),
                    query: point.query,
                }),
                command: attained.map(|point| command(point.query)).unwrap_or_default(),
                x1: attained.map_or(Fixed::ZERO, |point| point.query.coordinates()[Axis::X]),
                query: attained.map(|point| point.query),
                y1: attained.map_or(Fixed::ZERO, |point| point.query.coordinates()[Axis::Y]),
            }
        });
        let tolerance_mm = area.extent().tolerance_mm;
        let verdict = if [&x, &y].iter().any(|bracket| bracket.worst().0 > tolerance_mm) {
            Verdict::Beyond
        } else if [&x, &y].iter().all(|bracket| bracket.overall_mm.is_some_and(|bound| bound <= tolerance_mm))
        {
            Verdict::Within
        } else {
            Verdict::CannotTell
        };
        Self {
            passed: verdict == Verdict::Within,
            verdict,
            cells: None,
            x,
            y,
            tolerance_mm,
            input_decimals: area.extent().decimals,
            finer_input_mm,
            sample_within_bound: true,
            boxes: findings.boxes,
            blocks_mm,
        }
    }

    /// The larger of the two bounds, if both were proved.
    pub fn bound_mm(&self) -> Option<f64> {
        Some(self.x.bound_mm?.max(self.y.bound_mm?))
    }

    /// The larger of the two overall bounds: how far out a reader can be, from any point.
    pub fn overall_mm(&self) -> Option<f64> {
        Some(self.x.overall_mm?.max(self.y.overall_mm?))
    }

    /// Whether the tolerance holds for points that are given to the input's decimals. A report that has no
    /// `overall_mm` claimed no more than that.
    pub fn holds_without_finer_input(&self) -> bool {
        self.sample_within_bound && self.bound_mm().is_some_and(|bound| bound <= self.tolerance_mm)
    }
}
