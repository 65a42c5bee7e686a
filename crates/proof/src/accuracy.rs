//! How far a reader ends from the truth: the proof, and the sweep that checks it.

use zonetab_tables::{Axis, Query, Volume};

use crate::bounds::Bounds;
use crate::extra::ExtraTests;
use crate::given::{Given, GivenTable};
use crate::kinds;
use crate::search::Provable;
use crate::sweep::{Effort, Sweep};
use crate::witness::Witness;

/// Table II has a tenth of Table I's rows.
const SECOND_TABLE_EFFORT: Effort = Effort(100_000);

/// One table's accuracy.
#[derive(Debug, Clone)]
pub struct Accuracy {
    /// The errors at a sample of points.
    pub sweep: Sweep,
    /// The proven bounds on the error at every point.
    pub bounds: Bounds,
}

impl Accuracy {
    /// Measures the rows of the main table that were `given`. `command` writes the worksheet command for a point.
    pub fn of_main_table(volume: &Volume, given: &Given, command: &dyn Fn(Query) -> String) -> Self {
        let area = kinds::of(volume.edition()).main_table(volume);
        let rows = given.table(volume.constants().name()).map(GivenTable::whole_rows).unwrap_or_default();
        Self::measure(&*area, &area.extent().stretches_within(&rows), Effort::default(), command)
    }

    /// Measures Table II, if it was `given` and a reader can use it by itself.
    pub fn of_table_2(volume: &Volume, given: &Given, command: &dyn Fn(Query) -> String) -> Option<Self> {
        let area = kinds::of(volume.edition()).second_table(volume)?;
        let rows = given.table(area.extent().table)?.whole_rows();
        Some(Self::measure(&*area, &area.extent().stretches_within(&rows), SECOND_TABLE_EFFORT, command))
    }

    /// Proves and sweeps some `stretches` of `area`. `command` writes the worksheet command for a point.
    pub(crate) fn measure(
        area: &dyn Provable,
        stretches: &[usize],
        effort: Effort,
        command: &dyn Fn(Query) -> String,
    ) -> Self {
        let domain = area.domain();
        let mut findings = domain.prove(area, stretches);
        let sweep = Sweep::over(area, stretches, Some(&findings), effort, command);
        // The search stops within a margin of the bound, so the sweep may have come nearer.
        for axis in Axis::BOTH {
            if let Some((stretch, spot)) = sweep.worst_spots[axis]
                && let Some(found) = domain.attained_at(area, axis, stretch, spot)
                && findings.attained[axis].is_some_and(|best| found.size > best.size)
            {
                findings.attained[axis] = Some(found);
            }
        }
        let mut bounds = Bounds::new(&findings, area, &*domain, command);
        bounds.sample_within_bound = sweep.past_their_bound == 0;
        bounds.passed &= bounds.sample_within_bound;
        Self { sweep, bounds }
    }
}

impl Witness {
    /// Compares the values of `volume` that were `given` with those that direct projection gives.
    pub fn of(volume: &Volume, given: &Given) -> Self {
        Self::new(kinds::of(volume.edition()).witness(volume, given))
    }
}

impl ExtraTests {
    /// Runs the tests of the volume's own kind, as far as what was `given` allows.
    pub fn of(volume: &Volume, given: &Given) -> Self {
        kinds::of(volume.edition()).extra_tests(volume, given)
    }
}

impl Sweep {
    /// Sweeps the main tables of `volume`, with no proof. `command` writes the worksheet command for a point.
    pub fn run(volume: &Volume, effort: Effort, command: &dyn Fn(Query) -> String) -> Self {
        let area = kinds::of(volume.edition()).main_table(volume);
        Self::over(&*area, &area.extent().all_stretches(), None, effort, command)
    }
}

impl Bounds {
    /// Brackets the worst error of the main tables of `volume`, with no sweep.
    pub fn of(volume: &Volume, command: &dyn Fn(Query) -> String) -> Self {
        let area = &*kinds::of(volume.edition()).main_table(volume);
        let domain = area.domain();
        Self::new(&domain.prove(area, &area.extent().all_stretches()), area, &*domain, command)
    }
}
