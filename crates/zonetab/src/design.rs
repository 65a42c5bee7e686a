//! The table designer: the fewest digits, and then the coarsest step, whose proven bound is within
//! the tolerance.

use zonetab_engine::Engine;
use zonetab_proof::{Accuracy, Bounds, Budget, Effort, ErrorSource, GivenTable, Sweep};
use zonetab_tables::layout::Plan;
use zonetab_tables::transfer::MOST_EXTRA_DIGITS;
use zonetab_tables::{Axis, Edition, Query, Volume};

use crate::Job;
use crate::check::accuracy::curves;

/// Enough points to turn most candidates down without a proof.
const SAMPLE: Effort = Effort(20_000);
/// Once a finer step leaves more than this share of the error, the step no longer matters, and no
/// finer one will make up a gap of this many tolerances.
const SHARE_LEFT: f64 = 0.9;
const WIDE_GAP: f64 = 1.5;

/// The range that the designer gives each candidate.
#[derive(Clone, Copy)]
pub(crate) enum Rows {
    /// The edition's own.
    Kept,
    /// For a transfer volume, whatever covers these southern and northern latitudes at the candidate's step.
    Covering([f64; 2]),
}

impl Rows {
    /// Returns `edition` with this range, for rows that are `step` apart, if that is valid.
    pub(crate) fn fit(self, edition: &Edition, step: i64) -> Option<Edition> {
        match self {
            Self::Kept => Some(edition.clone()),
            Self::Covering(latitudes) => edition.covering(latitudes, step),
        }
    }
}

/// A step and a number of digits that the designer has tried, with what they give.
pub(crate) struct Proposal {
    /// The edition with that step and those digits.
    pub(crate) edition: Edition,
    /// Whether the edition meets its tolerance.
    pub(crate) passed: bool,
    /// The proven bound on a reader's error, for points with any number of decimals.
    pub(crate) worst_mm: f64,
    /// The pages that the tables fill.
    pub(crate) pages: usize,
    /// If the edition fails: the largest term of its error budget, with that term's size in millimetres.
    pub(crate) limit: Option<(ErrorSource, f64)>,
}

/// A candidate's tables, and how they fare.
struct Trial {
    volume: Volume,
    sample: Sweep,
    /// The proof; none where a point of the sample has failed already.
    bounds: Option<Bounds>,
}

fn no_command(_: Query) -> String {
    String::new()
}

/// Proves the main table and, if a second one is held to the same tolerance, that too. Returns the worse proof.
fn prove(volume: &Volume) -> Bounds {
    let main = Bounds::of(volume, &no_command);
    let whole = |rows| GivenTable { legible_rows: vec![true; rows], ..GivenTable::default() };
    let tables: Vec<_> = volume.tables().iter().map(|table| (table.name(), whole(table.rows()))).collect();
    let given = tables.iter().map(|(name, table)| (*name, table)).collect();
    let second = Accuracy::of_table_2(volume, &given, &no_command).map(|accuracy| accuracy.bounds);
    let is_worse =
        |second: &Bounds| second.tolerance_mm == main.tolerance_mm && worst_mm(second) > worst_mm(&main);
    second.filter(is_worse).unwrap_or(main)
}

fn worst_mm(bounds: &Bounds) -> f64 {
    bounds.overall_mm().unwrap_or(f64::INFINITY)
}

impl Trial {
    fn run(edition: Edition) -> Self {
        let volume = Volume::compile(&edition, &Engine::new(&edition));
        let sample = Sweep::run(&volume, SAMPLE, &no_command);
        Self { bounds: sample.passed.then(|| prove(&volume)), volume, sample }
    }

    fn passed(&self) -> bool {
        self.bounds.as_ref().is_some_and(|bounds| bounds.passed)
    }

    /// Bounds the error, counts the pages and, if the candidate fails, finds what limits it.
    fn proposal(self) -> Proposal {
        let Self { volume, sample, bounds } = self;
        let (edition, bounds) = (volume.edition(), bounds.unwrap_or_else(|| prove(&volume)));
        let largest_term = |curves| {
            let terms = Budget::of(&volume, &curves, &sample)?.terms.into_iter();
            let sizes =
                terms.map(|term| (term.source, term.sigma_form_mm[Axis::X].max(term.sigma_form_mm[Axis::Y])));
            sizes.max_by(|(_, one), (_, other)| one.total_cmp(other))
        };
        let limit = if bounds.passed { None } else { curves(edition).and_then(largest_term) };
        Proposal {
            passed: bounds.passed,
            worst_mm: worst_mm(&bounds),
            pages: Plan::new(&volume).pages().len(),
            limit,
            edition: edition.clone(),
        }
    }
}

impl Job<'_> {
    /// Proposes the first design with at least `least_digits` extra digits that meets the edition's
    /// tolerance or, if none does, the one that comes nearest.
    pub(crate) fn design(&self, least_digits: u8, rows: Rows) -> Option<Proposal> {
        self.begin("trying steps and digits");
        let edition = self.edition.with_tolerance(self.edition.tolerance_mm()).ok()?;
        let mut steps = edition.argument().round_steps().to_vec();
        // The edition's own step always divides its range, which the round ones may not.
        steps.push(edition.rows().step());
        steps.sort_unstable_by(|a, b| b.cmp(a));
        steps.dedup();
        let mut nearest: Option<Trial> = None;
        for digits in least_digits..=MOST_EXTRA_DIGITS {
            let mut coarser_mm = f64::INFINITY;
            for candidate in
                steps.iter().filter_map(|&step| rows.fit(&edition, step)?.redesigned(step, digits))
            {
                let trial = Trial::run(candidate);
                if trial.passed() {
                    let design = trial.proposal();
                    // A coarser step saves paper only if the blocks grow with it.
                    let fuller = design.edition.with_full_spreads();
                    let fuller =
                        fuller.and_then(|fuller| rows.fit(&fuller, fuller.rows().step())).map(Trial::run);
                    return fuller
                        .filter(Trial::passed)
                        .map(Trial::proposal)
                        .filter(|fuller| fuller.pages < design.pages)
                        .or(Some(design));
                }
                let found_mm = trial.sample.max_mm();
                let hopeless =
                    found_mm > SHARE_LEFT * coarser_mm && found_mm > WIDE_GAP * edition.tolerance_mm();
                coarser_mm = found_mm;
                nearest = nearest.filter(|nearest| nearest.sample.max_mm() <= found_mm).or(Some(trial));
                if hopeless {
                    break;
                }
            }
        }
        nearest.map(Trial::proposal)
    }
}
