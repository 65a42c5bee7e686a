//! What every kind writes its explanation from. Each number that one quotes is computed.

use serde::Serialize;
use zonetab_check::Report;
use zonetab_io::{Problem, Result, Section};
use zonetab_proof::{Accuracy, Worked};
use zonetab_tables::layout::Plan;
use zonetab_tables::{ColumnUnit, Query, Role, Table, Volume};

use crate::format::{grouped, power_of};
use crate::sections::Holds::{Numbers, Symbols, Text};
use crate::worksheet::{Detail, place};
use crate::{Words, sections, worksheet};

/// A volume with its pages and its check, and the words to describe them in.
pub(crate) struct Material<'a> {
    pub(crate) volume: &'a Volume,
    pub(crate) plan: &'a Plan,
    pub(crate) report: &'a Report,
    /// The report's accuracy of the main table.
    pub(crate) accuracy: &'a Accuracy,
    pub(crate) words: &'a Words,
}

/// A worked example: its worksheet, and its point before and after for running text.
#[derive(Serialize)]
pub(crate) struct Example {
    sheet: Section,
    from: [String; 2],
    to: [String; 2],
}

impl Material<'_> {
    pub(crate) fn work(&self, query: impl Into<Query>) -> Result<Worked> {
        Worked::new(self.volume, self.plan, query)
            .map_err(|refusal| Problem::new(format!("the volume's example fails: {refusal}")))
    }

    pub(crate) fn example(&self, query: impl Into<Query>) -> Result<Example> {
        let worked = self.work(query)?;
        Ok(Example {
            sheet: worksheet::table(self.words, self.volume.edition(), "", &worked, Detail::Steps),
            from: worked.query.coordinates().map(grouped),
            to: [worked.forward.x2, worked.forward.y2].map(grouped),
        })
    }

    /// The columns of `table`, with their meanings and their last places.
    pub(crate) fn legend(&self, table: &Table) -> Section {
        let mut section =
            sections::table(self.words, "explanation.column_heads", &[Symbols, Text, Numbers, Text]);
        for column in table.columns() {
            let meaning = match column.role() {
                Role::Key => continue,
                Role::Forward => format!("column.forward-{}", self.volume.edition().kind()),
                _ => format!("column.{}", column.key()),
            };
            let unit = match column.unit() {
                // The "+ 10" in the head of a logarithm is no unit, and its meaning mentions it.
                ColumnUnit::Logarithm => "",
                // θ is printed with its degrees and minutes, and its last place is one of seconds.
                ColumnUnit::AngleInSeconds => "″",
                unit => unit.symbol(),
            };
            let power = power_of(column);
            let gap = if power.is_empty() || unit.starts_with('/') { "" } else { " " };
            section.row([
                column.symbol(),
                self.words.get(&meaning),
                &place(column.decimals() - column.exponent()),
                format!("{power}{gap}{}", self.words.unit(unit)).trim_end(),
            ]);
        }
        section
    }
}
