//! How far a reader ends from the truth: the proof, and the sweep that checks it.

use zonetab_tables::worksheet::Query;
use zonetab_tables::{Axis, Volume};

use crate::bounds::Bounds;
use crate::kinds;
use crate::proof::search::Provable;
use crate::sweep::{Effort, Sweep};

/// One table's accuracy.
pub(crate) struct Accuracy {
    pub(crate) sweep: Sweep,
    pub(crate) bounds: Bounds,
}

impl Accuracy {
    /// Proves and sweeps some `stretches` of `ground`. `command` spells the worksheet command for a point.
    pub(crate) fn measure(
        ground: &dyn Provable,
        stretches: &[usize],
        effort: Effort,
        command: &dyn Fn(Query) -> String,
    ) -> Self {
        let domain = ground.domain();
        let mut findings = domain.prove(ground, stretches);
        let sweep = Sweep::over(ground, stretches, Some(&findings), effort, command);
        // The search stops within a margin of the bound, so the sweep may have come nearer.
        for axis in Axis::BOTH {
            if let Some((stretch, spot)) = sweep.worst_spots[axis]
                && let Some(found) = domain.attained_at(ground, axis, stretch, spot)
                && findings.attained[axis].is_some_and(|best| found.size > best.size)
            {
                findings.attained[axis] = Some(found);
            }
        }
        let mut bounds = Bounds::new(&findings, ground, command);
        bounds.sample_within_bound = sweep.past_their_bound == 0;
        bounds.passed &= bounds.sample_within_bound;
        Self { sweep, bounds }
    }

    /// The sweep with the proof inside it, as a report has them for Table II.
    pub(crate) fn into_sweep(self) -> Sweep {
        Sweep { proof: Some(self.bounds), ..self.sweep }
    }
}

impl Sweep {
    /// Sweeps the main tables of `volume`, with no proof. `command` spells the worksheet command for a point.
    pub fn run(volume: &Volume, effort: Effort, command: &dyn Fn(Query) -> String) -> Self {
        let ground = kinds::of(volume.edition()).main_table(volume);
        Self::over(&*ground, &ground.extent().all_stretches(), None, effort, command)
    }
}

impl Bounds {
    /// Brackets the worst error of the main tables of `volume`, with no sweep.
    pub fn of(volume: &Volume, command: &dyn Fn(Query) -> String) -> Self {
        Self::whole(&*kinds::of(volume.edition()).main_table(volume), command)
    }

    /// The same for Table II, if a reader can use it by itself.
    pub fn of_table_2(volume: &Volume, command: &dyn Fn(Query) -> String) -> Option<Self> {
        Some(Self::whole(&*kinds::of(volume.edition()).second_table(volume)?, command))
    }

    fn whole(ground: &dyn Provable, command: &dyn Fn(Query) -> String) -> Self {
        Self::new(&ground.domain().prove(ground, &ground.extent().all_stretches()), ground, command)
    }
}
