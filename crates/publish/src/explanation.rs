//! What every kind writes its explanation from. Each number that one quotes is computed.

use serde::Serialize;
use zonetab_check::Report;
use zonetab_io::{Problem, Result, Section};
use zonetab_proof::{Accuracy, Worked};
use zonetab_tables::layout::Plan;
use zonetab_tables::{Column, Query, Role, Table, Volume};

use crate::format::{grouped, last_place};
use crate::sections::Holds::{Numbers, Symbols, Text};
use crate::steps::{Detail, place};
use crate::{Words, sections, steps};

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
            sheet: steps::table(self.words, self.volume.edition(), "", &worked, Detail::Steps),
            from: worked.query.coordinates().map(grouped),
            to: [worked.forward.x2, worked.forward.y2].map(grouped),
        })
    }

    /// The columns of the main table, with their meanings, and their last places in this `unit`.
    pub(crate) fn legend(&self, unit: impl Fn(&Column) -> &'static str) -> Section {
        self.legend_of(self.volume.constants(), unit)
    }

    /// Returns the legend of any `table`.
    pub(crate) fn legend_of(&self, table: &Table, unit: impl Fn(&Column) -> &'static str) -> Section {
        let mut section =
            sections::table(self.words, "explanation.column_heads", &[Symbols, Text, Numbers, Text]);
        for column in table.columns() {
            let meaning = match column.role() {
                Role::Key => continue,
                Role::Forward => format!("column.forward-{}", self.volume.edition().kind()),
                _ => format!("column.{}", column.key()),
            };
            // The power of ten is that in the column's head.
            let power = if column.exponent() > 0 { last_place(column.exponent()) } else { String::new() };
            let gap = if power.is_empty() || unit(column).starts_with('/') { "" } else { " " };
            section.row([
                column.symbol(),
                self.words.get(&meaning),
                &place(column.decimals() - column.exponent()),
                format!("{power}{gap}{}", self.words.unit(unit(column))).trim_end(),
            ]);
        }
        section
    }
}
