//! How far a reader of a volume ends from the truth, and the commands that show it.

use std::path::Path;

use zonetab_check::Report;
use zonetab_check::files::Comparison;
use zonetab_engine::Engine;
use zonetab_proof::{Curves, Departure};
use zonetab_tables::edition::Method;
use zonetab_tables::worksheet::{Input, Position, Query, Route};
use zonetab_tables::{Edition, Fixed, Minutes, Volume};

use crate::Job;

/// The unrounded constants of an edition that has a choice of methods.
pub(crate) fn curves(edition: &Edition) -> Option<Curves> {
    let engine = Engine::new(edition);
    (!edition.methods().is_empty()).then(|| Curves::new(edition.rows(), |site| engine.floats(site)))
}

/// How far each of the edition's older methods stands from the exact one.
fn departures(edition: &Edition) -> Vec<Departure> {
    let curves_by = |method| curves(&edition.with_method(method));
    let Some(exact) = curves_by(Method::Exact) else { return Vec::new() };
    let older = edition.methods().iter().filter(|&&method| method != Method::Exact);
    older.filter_map(|&method| Some(curves_by(method)?.departure(method.word(), &exact))).collect()
}

/// `text` as one word of a shell command.
fn quoted(text: &str) -> String {
    let plain = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "-_./".contains(c));
    if plain { text.to_owned() } else { format!("'{}'", text.replace('\'', r"'\''")) }
}

/// An angle in seconds, as a command takes it: `-3:30:07.5000`.
fn sexagesimal(seconds: Fixed) -> String {
    let sign = if seconds < Fixed::ZERO { "-" } else { "" };
    let minutes = Minutes(seconds.abs().to_f64() as i64 / 60);
    let rest = seconds.abs() - minutes.seconds().into();
    let padding = if rest < 10.into() { "0" } else { "" };
    format!("{sign}{}:{padding}{rest}", minutes.in_command())
}

impl Job<'_> {
    /// The command that works `query` through the edition, or through `table`.
    fn command(&self, table: Option<&Path>, query: Query) -> String {
        let Position { x, y } = query.position;
        let point = match self.edition.input() {
            input if input.is_angles() => format!("{} {}", sexagesimal(x), sexagesimal(y)),
            Input::GridPoint => format!("{x} {y}"),
            _ => format!("--to {} {x} {y}", query.direction.word()),
        };
        let route = match query.route {
            Route::Sigma => " --form sigma".into(),
            Route::Short => " --part 2".into(),
            Route::Auxiliary(row) => {
                format!(" --auxiliary {}", Minutes(self.edition.rows().at(row)).in_command())
            }
            _ => String::new(),
        };
        let table =
            table.map(|table| format!(" --table {}", quoted(&table.to_string_lossy()))).unwrap_or_default();
        format!("zonetab worksheet {} {point}{route}{table}", quoted(&self.argument))
    }

    /// The report on the volume that was `found` in the user's `table`, or in fresh files.
    pub(crate) fn report(&self, found: &Volume, comparison: Comparison, table: Option<&Path>) -> Report {
        let (curves, methods) = (curves(&self.edition), departures(&self.edition));
        Report::new(found, comparison, curves.as_ref(), methods, &|query| self.command(table, query))
    }
}
