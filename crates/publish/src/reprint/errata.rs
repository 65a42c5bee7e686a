//! The changes in words: for a terminal, and as `errata.pdf`.

use serde_json::json;
use zonetab_io::{Result, Section};
use zonetab_tables::{ColumnUnit, Edition};

use super::cells::{ChangedCell, Printed, TableChanges};
use super::pages::PageChanges;
use super::pairing::runs;
use crate::collation::settable;
use crate::format::{DASH, count, minus, range};
use crate::sections::Holds::{Numbers, Symbols, Text};
use crate::typesetter::{Document, PageSetup};
use crate::words::key_of;
use crate::{Typesetter, Words, describe, sections};

/// The most cells on a slip. Nobody would correct more by hand.
const MOST_ON_A_SLIP: usize = 300;
/// The most runs of added and removed rows that are named one by one.
const MOST_RUNS: usize = 6;

/// What an errata slip reports.
pub struct Errata<'a> {
    /// The changes to the tables.
    pub tables: &'a TableChanges,
    /// The changes to the pages, if there are two volumes to compare.
    pub pages: Option<&'a PageChanges>,
    /// Whether the cover has changed.
    pub has_new_cover: bool,
    /// Whether a check found rows missing, repeated or out of place. A slip cannot correct those.
    pub has_row_faults: bool,
}

/// Writes a line of the table of corrections. `number` gives a number its decimal mark.
fn correction(words: &Words, cell: &ChangedCell, number: &dyn Fn(&str) -> String) -> [String; 6] {
    let separator = words.get("errata.separator");
    let key = |(symbol, value): &(&str, String)| match *symbol {
        "№" => format!("{symbol}\u{a0}{value}"),
        _ => format!("{symbol}\u{a0}=\u{a0}{}", number(value)),
    };
    let line = cell.line.map(|line| format!("№\u{a0}{line}"));
    let unit =
        |printed: &Printed| format!("{} {}", printed.power, words.unit(printed.unit)).trim().to_owned();
    let mut units: Vec<String> = cell.old.iter().chain(&cell.new).map(unit).collect();
    units.dedup();
    let [old, new] = [&cell.old, &cell.new].map(|printed| match printed {
        Some(printed) => number(&printed.text).replace(' ', "\u{a0}"),
        None => DASH.to_owned(),
    });
    let pages: Vec<String> = cell.pages.iter().map(u32::to_string).collect();
    [
        if pages.is_empty() { DASH.to_owned() } else { pages.join(separator) },
        cell.keys.iter().map(key).chain(line).collect::<Vec<_>>().join(separator),
        cell.symbol.clone(),
        units.join(" → "),
        old,
        new,
    ]
}

impl Errata<'_> {
    /// Returns a table of the first `most` corrections, unless there are none.
    pub fn corrections(&self, words: &Words, most: usize) -> Option<Section> {
        self.corrections_with(words, most, &str::to_owned)
    }

    fn corrections_with(
        &self,
        words: &Words,
        most: usize,
        number: &dyn Fn(&str) -> String,
    ) -> Option<Section> {
        let cells = &self.tables.cells;
        let mut section =
            sections::table(words, "errata.heads", &[Numbers, Symbols, Symbols, Text, Numbers, Numbers]);
        cells.iter().take(most).for_each(|cell| section.row(correction(words, cell, number)));
        if cells.len() > most {
            section.note(words.fill("errata.more", &[("shown", &count(most)), ("all", &count(cells.len()))]));
        }
        (!cells.is_empty()).then_some(section)
    }

    /// Returns a sentence for each other change: to the rows, the pages, the signatures and the cover.
    pub fn remarks(&self, words: &Words) -> Vec<String> {
        let mut remarks = Vec::new();
        let rows: Vec<_> = self.tables.rows.iter().filter(|run| run.is_main).collect();
        if (1..=MOST_RUNS).contains(&rows.len()) {
            for run in rows {
                let ends = range([run.first.clone(), run.last.clone()], " – ");
                let rows = match run.key {
                    (symbol, ColumnUnit::Number) => format!("{symbol} {ends}"),
                    (symbol, unit) => format!("{symbol} = {} {}", minus(ends), words.unit(unit.symbol())),
                };
                remarks.push(words.fill(&key_of("errata.rows", run.change), &[("rows", &rows.trim_end())]));
            }
        } else if !self.tables.rows.is_empty() {
            remarks.push(words.get("errata.other_rows").to_owned());
        }
        if self.has_row_faults {
            remarks.push(words.get("errata.row_faults").to_owned());
        }
        if let Some(pages) = self.pages {
            let signatures = runs(&pages.signatures).map(|ends| range(ends.map(|end| end.to_string()), "–"));
            for (key, items) in [
                ("errata.changed_pages", &pages.changed.runs),
                ("errata.added_pages", &pages.added_pages.runs),
                ("errata.removed_pages", &pages.removed_pages.runs),
                ("errata.signatures", &signatures.collect()),
            ] {
                let list = items.join(words.get("errata.separator"));
                if !list.is_empty() {
                    remarks.push(words.fill(key, &[("list", &list), ("size", &pages.signature_pages)]));
                }
            }
        }
        if self.has_new_cover {
            remarks.push(words.get("errata.cover").to_owned());
        }
        remarks
    }
}

impl Typesetter<'_> {
    /// Sets the errata slip of `edition`: a press file on the book's own paper, so that it can be bound in.
    pub fn errata(&self, edition: &Edition, errata: &Errata) -> Result<Vec<u8>> {
        let words = self.words();
        let mark = if edition.print().has_decimal_comma() { "," } else { "." };
        // A wrong cell may hold any character.
        let number = |text: &str| settable(text).replace('.', mark);
        let (title, grid_and_range) = (describe::title(words, edition), describe::grid(words, edition));
        let variables = json!({ "errata": {
            "title": title,
            "grid_and_range": grid_and_range,
            "edition_statement": edition.book().edition_statement(words.language()),
            "decimal_comma": edition.print().has_decimal_comma(),
            "corrections": errata.corrections_with(words, MOST_ON_A_SLIP, &number),
            "remarks": errata.remarks(words),
        }});
        // Whoever checks a table need not have the publisher's logo and profile, so the slip does without them.
        let bare = edition.renamed(edition.name())?;
        let heading = words.fill("errata.title", &[("title", &title)]);
        let setup = PageSetup::book(&bare, words, &heading, grid_and_range)?;
        let document = Document { template: "errata.typ", words, explanation: None, setup, variables };
        self.press_file(&self.set(document)?, &[], &bare, "errata.pdf")
    }
}
