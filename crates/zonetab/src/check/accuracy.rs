//! How far a reader of a volume ends from the truth, and what each wrong cell adds to that.

use zonetab_check::Report;
use zonetab_check::files::Comparison;
use zonetab_engine::Engine;
use zonetab_proof::{Curves, Departure};
use zonetab_tables::edition::Method;
use zonetab_tables::layout::Plan;
use zonetab_tables::{Edition, Volume};

use super::Tables;
use crate::Job;

/// The unrounded constants of a transfer volume. No other kind has them.
pub(crate) fn curves(edition: &Edition) -> Option<Curves> {
    let engine = Engine::new(edition);
    edition.design().method().map(|_| Curves::new(edition.rows(), |place| engine.floats(place)))
}

/// How far each of the older methods of a transfer volume stands from the exact one.
fn departures(edition: &Edition) -> Vec<Departure> {
    let curves_by = |method| curves(&edition.with_method(method)?);
    let Some(exact) = curves_by(Method::Exact) else { return Vec::new() };
    let older = [Method::Formula1980, Method::Hristow].into_iter();
    older.filter_map(|method| Some(curves_by(method)?.departure(method.into(), &exact))).collect()
}

impl Job<'_> {
    /// Gives each wrong cell of `tables` its page in the `proved` volume, and its effect on the ground.
    pub(crate) fn trace(&self, comparison: &mut Comparison, proved: &Volume, tables: Tables) {
        if !comparison.passed() {
            let plan = Plan::new(proved);
            comparison
                .trace(proved, &|address| plan.page_of(address, 0), &|query| self.command(tables, query));
        }
    }

    /// The report on the volume that was `found` in `tables`.
    pub(crate) fn report(&self, found: &Volume, comparison: Comparison, tables: Tables) -> Report {
        let (curves, methods) = (curves(&self.edition), departures(&self.edition));
        Report::new(found, comparison, curves.as_ref(), methods, &|query| self.command(tables, query))
    }
}
