//! The `zonetab worksheet` commands that a report quotes, each of which must work as it stands.

use std::path::Path;

use zonetab_check::Report;
use zonetab_geodesy::{Dms, DmsStyle};
use zonetab_io::text::shell_word;
use zonetab_tables::lambert::{LambertQuery, Surface};
use zonetab_tables::lattice::{LatticeQuery, Way};
use zonetab_tables::sigma::SigmaQuery;
use zonetab_tables::transfer::{Route, TransferQuery};
use zonetab_tables::{Edition, Fixed, Query};

use crate::Job;
use crate::job::is_built_in;

/// The tables that a command is to read.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Tables<'a> {
    /// Fresh tables of the job's edition.
    Fresh,
    /// The tables in the report's own folder. Whoever receives that folder has no edition file.
    Published,
    /// This file, and those beside it.
    File(&'a Path),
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
    /// Writes the command that works `query` through `tables`.
    pub(crate) fn command(&self, tables: Tables, query: Query) -> String {
        let point = worksheet_arguments(&self.edition, query);
        let table = match tables {
            Tables::Published if !is_built_in(&self.argument) => {
                return Report::COMMAND_IN_FOLDER.to_owned() + &point;
            }
            Tables::Published | Tables::Fresh => String::new(),
            Tables::File(path) => format!(" --table {}", shell_word(&path.to_string_lossy())),
        };
        let encoding = self.encoding.iter().map(|name| format!(" --encoding {}", shell_word(name)));
        format!(
            "zonetab worksheet {} {point}{table}{}",
            shell_word(&self.argument),
            String::from_iter(encoding)
        )
    }

    /// Rewrites any command in a `sentence` of a build's report, so that it works where the build was run.
    pub(crate) fn for_the_terminal(&self, sentence: &str) -> String {
        sentence
            .replace(Report::COMMAND_IN_FOLDER, &format!("zonetab worksheet {} ", shell_word(&self.argument)))
    }
}
