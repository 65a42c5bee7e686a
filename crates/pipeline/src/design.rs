//! The table designer: the fewest digits, and then the coarsest step, that pass the sweep.

use zonetab_audit::{Budget, Effort, Sweep};
use zonetab_engine::Engine;
use zonetab_tables::layout::Plan;
use zonetab_tables::{Edition, Volume};

use crate::check::accuracy::curves;
use crate::{Job, Progress};

/// A step and a number of digits, tried out.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Design {
    /// The edition with them.
    pub edition: Edition,
    /// Whether it meets its tolerance.
    pub passed: bool,
    /// The worst error found.
    pub worst_mm: f64,
    /// The pages that its tables fill.
    pub pages: usize,
    /// If it fails: the largest term of its error budget, with that term's size in millimetres.
    pub limit: Option<(&'static str, f64)>,
}

/// A candidate's tables, swept.
struct Trial {
    volume: Volume,
    sweep: Sweep,
}

impl Trial {
    fn run(edition: Edition) -> Self {
        let volume = Volume::compile(&edition, &Engine::new(&edition));
        // The thin sweep's points are among the full one's, so what fails it would fail that too.
        let mut sweep = Sweep::run(&volume, Effort(20_000), &|_| String::new());
        if sweep.passed {
            sweep = Sweep::run(&volume, Effort::default(), &|_| String::new());
        }
        Self { volume, sweep }
    }

    /// Counts its pages and, if it fails, finds what limits it.
    fn design(self) -> Design {
        let Self { volume, sweep } = self;
        let edition = volume.edition();
        let limit =
            curves(edition).filter(|_| !sweep.passed).map(|curves| Budget::measure(&volume, &curves, &sweep));
        let terms = limit
            .into_iter()
            .flat_map(|budget| budget.terms)
            .map(|term| (term.name, term.sigma_form_mm[0].max(term.sigma_form_mm[1])));
        Design {
            passed: sweep.passed,
            worst_mm: sweep.max_mm(),
            pages: Plan::new(&volume).pages().len(),
            limit: terms.max_by(|a, b| a.1.total_cmp(&b.1)),
            edition: edition.clone(),
        }
    }
}

impl Job<'_> {
    /// The first design with at least `least_digits` extra digits that meets the edition's
    /// tolerance or, if none does, the one that comes nearest.
    pub fn design(&self, least_digits: u8) -> Option<Design> {
        (self.progress)(Progress::Stage("trying steps and digits"));
        let edition = self.edition.with_tolerance(self.edition.tolerance_mm()).ok()?;
        let mut steps = edition.argument().round_steps().to_vec();
        // The edition's own step always divides its range, which the round ones may not.
        steps.push(edition.rows().step());
        steps.sort_unstable_by(|a, b| b.cmp(a));
        steps.dedup();
        let mut nearest: Option<Trial> = None;
        for digits in least_digits..=Edition::MOST_EXTRA_DIGITS {
            let mut coarser_mm = f64::INFINITY;
            for candidate in steps.iter().filter_map(|&step| edition.redesigned(step, digits)) {
                let trial = Trial::run(candidate);
                if trial.sweep.passed {
                    let design = trial.design();
                    // A coarser step saves paper only if the blocks grow with it.
                    let fuller = design.edition.with_full_spreads().map(Trial::run);
                    return fuller
                        .filter(|fuller| fuller.sweep.passed)
                        .map(Trial::design)
                        .filter(|fuller| fuller.pages < design.pages)
                        .or(Some(design));
                }
                let worst_mm = trial.sweep.max_mm();
                // Once the step no longer matters, a finer one cannot make up a wide gap.
                let hopeless = worst_mm > 0.9 * coarser_mm && worst_mm > 1.5 * edition.tolerance_mm();
                coarser_mm = worst_mm;
                nearest = nearest.filter(|nearest| nearest.sweep.max_mm() <= worst_mm).or(Some(trial));
                if hopeless {
                    break;
                }
            }
        }
        nearest.map(Trial::design)
    }
}
