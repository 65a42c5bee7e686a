//! How far a reader of a volume ends from the truth, and the commands that show it.

use std::path::Path;

use zonetab_check::Report;
use zonetab_check::files::Comparison;
use zonetab_engine::Engine;
use zonetab_geodesy::{Dms, DmsStyle};
use zonetab_proof::{Curves, Departure};
use zonetab_tables::edition::Method;
use zonetab_tables::lambert::{LambertQuery, Surface};
use zonetab_tables::lattice::{LatticeQuery, Way};
use zonetab_tables::sigma::SigmaQuery;
use zonetab_tables::transfer::{Route, TransferQuery};
use zonetab_tables::{Edition, Fixed, Query, Volume};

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

/// Quotes `text` as one word of a shell command.
fn quoted(text: &str) -> String {
    let plain = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "-_./".contains(c));
    if plain { text.to_owned() } else { format!("'{}'", text.replace('\'', r"'\''")) }
}

/// Writes the point of `query`, and the options that choose its way through `edition`, for `zonetab worksheet`.
fn worksheet_arguments(edition: &Edition, query: Query) -> String {
    let [x, y] = query.coordinates();
    let angle = |seconds: Fixed| {
        Dms::from_seconds(seconds.units(), seconds.decimals().into()).style(DmsStyle::Colons)
    };
    let point = match query {
        Query::Transfer(TransferQuery { direction, .. }) | Query::Sigma(SigmaQuery { direction, .. }) => {
            format!("--to {direction} {x} {y}")
        }
        Query::Projection(_) | Query::Lambert(_) => format!("{} {}", angle(x), angle(y)),
        Query::Lattice(_) => format!("{x} {y}"),
    };
    match query {
        Query::Transfer(TransferQuery { route: Route::SigmaForm, .. }) => point + " --form sigma",
        Query::Transfer(TransferQuery { route: Route::TableTwo, .. })
        | Query::Lambert(LambertQuery { surface: Surface::Sphere, .. })
        | Query::Lattice(LatticeQuery { way: Way::Back, .. }) => point + " --part 2",
        Query::Sigma(SigmaQuery { auxiliary: Some(row), .. }) => {
            format!(
                "{point} --auxiliary {}",
                Dms::from_minutes(edition.rows().at(row)).style(DmsStyle::Colons)
            )
        }
        _ => point,
    }
}

impl Job<'_> {
    /// Writes the command that works `query` through the edition, or through `table`.
    fn command(&self, table: Option<&Path>, query: Query) -> String {
        let table =
            table.map(|table| format!(" --table {}", quoted(&table.to_string_lossy()))).unwrap_or_default();
        format!(
            "zonetab worksheet {} {}{table}",
            quoted(&self.argument),
            worksheet_arguments(&self.edition, query)
        )
    }

    /// The report on the volume that was `found` in the user's `table`, or in fresh files.
    pub(crate) fn report(&self, found: &Volume, comparison: Comparison, table: Option<&Path>) -> Report {
        let (curves, methods) = (curves(&self.edition), departures(&self.edition));
        Report::new(found, comparison, curves.as_ref(), methods, &|query| self.command(table, query))
    }
}
