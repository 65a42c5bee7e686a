//! `collation.pdf`: where a transcription and the regenerated table differ.

use serde_json::json;
use zonetab_audit::collate::{Cell, Collation, Doubt, Verdict};
use zonetab_io::{Result, Section};
use zonetab_tables::Volume;
use zonetab_tables::layout::Plan;
use zonetab_tables::worksheet::Source;

use crate::findings::word_of;
use crate::pages::{Compositor, Marks};
use crate::press::Sheet;
use crate::sheets::{count, measured, minus};
use crate::{Press, Subject, Words};

/// The most lines in a list. The CSV file has them all.
const MOST_LISTED: usize = 1500;

impl Words {
    /// The count of each verdict in each column.
    pub fn collation_summary(&self, collation: &Collation) -> Section {
        let mut section = Section::new("", &self.heads("collation.summary_heads", "->>>>>>>>>"));
        let mut totals = [0; 9];
        for column in &collation.columns {
            let counts: Vec<usize> = column.counts.into_iter().chain([column.absent]).collect();
            totals.iter_mut().zip(&counts).for_each(|(total, count)| *total += count);
            section.row(
                [column.column.clone()]
                    .into_iter()
                    .chain(counts.iter().map(|&n| if n == 0 { "·".into() } else { n.to_string() })),
            );
        }
        section
            .row([self.get("collation.total").to_owned()].into_iter().chain(totals.map(|n| n.to_string())));
        let (identical, given) = collation.primary_identical();
        section.note(
            self.fill("collation.primary", &[("identical", &count(identical)), ("given", &count(given))]),
        );
        section
    }

    /// A sentence for each cell that could not be read.
    pub fn unreadable(&self, collation: &Collation) -> Vec<String> {
        let unreadable = collation.cells.iter().filter(|cell| cell.verdict == Verdict::Unreadable);
        let sentence = |cell: &Cell| {
            let key = if cell.doubts.contains(&Doubt::NoSuchCell) {
                "collation.no_such_cell"
            } else {
                "collation.no_number"
            };
            self.fill(
                key,
                &[
                    ("line", &cell.line),
                    ("x0", &cell.x0_km),
                    ("column", &cell.column),
                    ("typed", &cell.typed),
                ],
            )
        };
        unreadable.map(sentence).collect()
    }

    /// A sentence for each doubt about a cell that could be read.
    pub fn doubts(&self, collation: &Collation) -> Vec<String> {
        let readable = collation.cells.iter().filter(|cell| cell.transcribed.is_some());
        let sentence = |(cell, &doubt): (&Cell, &Doubt)| {
            let doubt = self.doubt(doubt);
            self.fill(
                "collation.doubt",
                &[("line", &cell.line), ("x0", &cell.x0_km), ("column", &cell.column), ("doubt", &doubt)],
            )
        };
        readable.flat_map(|cell| cell.doubts.iter().map(move |doubt| (cell, doubt))).map(sentence).collect()
    }

    fn doubt(&self, doubt: Doubt) -> String {
        self.get(&format!("doubt.{}", word_of(doubt))).to_owned()
    }

    fn errata<'a>(&self, volume: &Volume, cells: impl Iterator<Item = &'a Cell>) -> Option<Section> {
        let mut section = Section::new("", &self.heads("collation.errata_heads", ">>->>>>-"));
        let mut listed = 0;
        for cell in cells {
            listed += 1;
            if listed > MOST_LISTED {
                continue;
            }
            // Values are given in the page's own unit, which is shorter.
            let shown = |value: Option<zonetab_tables::Fixed>| match (value, cell.source) {
                (None, _) => "—".into(),
                (Some(value), Some(Source::Cell { table, column, .. })) => {
                    let sign = if value.units() < 0 { "−" } else { "" };
                    format!("{sign}{}", volume.tables()[table].columns()[column].spell(value))
                }
                (Some(value), _) => minus(value),
            };
            let mut remarks = vec![self.get(&format!("verdict.{}", cell.verdict.word())).to_owned()];
            remarks.extend(cell.doubts.iter().map(|&doubt| self.doubt(doubt)));
            section.row([
                cell.line.to_string(),
                cell.x0_km.clone(),
                cell.column.clone(),
                shown(cell.transcribed),
                shown(cell.regenerated),
                cell.units.map(minus).unwrap_or_default(),
                cell.effect_mm.map(measured).unwrap_or_default(),
                remarks.join(self.get("collation.separator")),
            ]);
        }
        if listed > MOST_LISTED {
            section.note(self.fill("collation.more", &[("n", &count(listed - MOST_LISTED))]));
        }
        (listed > 0).then_some(section)
    }
}

impl Press {
    /// Sets the collation of the transcription `subject` with `volume`.
    pub fn collation(&self, volume: &Volume, collation: &Collation, subject: &Subject) -> Result<Vec<u8>> {
        let (edition, words, plan) = (volume.edition(), self.words(), Plan::new(volume));
        let with = |wanted: fn(&Cell) -> bool| collation.cells.iter().filter(move |cell| wanted(cell));
        let mark = |cell: &Cell| {
            Some(((cell.source?, usize::from(cell.column.ends_with(".value"))), cell.transcribed?))
        };
        let marks: Marks = with(|cell| cell.verdict != Verdict::Identical).filter_map(mark).collect();
        // A row that two spreads share counts for the earlier one, which it ends.
        let page_of = |cell: &Cell| match cell.source? {
            Source::Cell { table, row, column } => {
                plan.page_of(Source::Cell { table, row: row.saturating_sub(1), column }, 0)
            }
            entry => plan.page_of(entry, 0),
        };
        let numbers: std::collections::BTreeSet<u32> = collation.cells.iter().filter_map(page_of).collect();
        let compositor = Compositor { volume, words, marks: &marks };
        let pages: Vec<_> = plan
            .pages()
            .iter()
            .filter(|page| numbers.contains(&page.number))
            .map(|page| compositor.page(page))
            .collect();

        let mut slips: Vec<&Cell> = with(|cell| {
            !matches!(cell.verdict, Verdict::Identical | Verdict::LastDigit | Verdict::Unreadable)
        })
        .collect();
        slips.sort_by(|a, b| b.effect_mm.unwrap_or(0.0).total_cmp(&a.effect_mm.unwrap_or(0.0)));
        let figures = json!({
            "title": words.title(edition),
            "grid": words.grid(edition),
            "original": edition.original(words.language()),
            "subject": subject,
            "summary": words.collation_summary(collation),
            "slips": words.errata(volume, slips.into_iter()),
            "last_digits": words.errata(volume, with(|cell| cell.verdict == Verdict::LastDigit)),
            "doubts": words.errata(volume, with(|cell| cell.verdict == Verdict::Identical && !cell.doubts.is_empty())),
            "unreadable": words.unreadable(collation).into_iter().take(MOST_LISTED).collect::<Vec<_>>(),
        });
        let title = words.fill("collation.title", &[("name", &edition.name())]);
        self.set(
            "collation.typ",
            Sheet::office(&title, Some(edition)),
            json!({ "f": figures, "pages": pages }),
        )
    }
}
