//! Where a transcription and the regenerated table differ: in words, and as `collation.pdf`.

use std::collections::BTreeSet;

use serde::Serialize;
use zonetab_audit::collate::{Cell, Collation, Doubt, Verdict};
use zonetab_io::{Result, Section};
use zonetab_tables::layout::Plan;
use zonetab_tables::worksheet::Source;
use zonetab_tables::{Fixed, Volume};

use crate::pages::{Compositor, Marks, Page, Spot};
use crate::press::{Document, Model, Sheet};
use crate::sections::Holds::{Numbers, Text};
use crate::spell::{DASH, count, measured, minus};
use crate::{Press, Subject, Words, describe, kinds, sections};

/// The most lines in a list. The CSV file has them all.
const MOST_LISTED: usize = 1500;

/// The count of each verdict in each column.
pub fn summary(words: &Words, collation: &Collation) -> Section {
    // One count for each verdict, and one for the cells that are absent.
    let mut totals = [0; Verdict::ALL.len() + 1];
    let columns = [&[Text][..], &totals.map(|_| Numbers)].concat();
    let mut section = sections::table(words, "collation.summary_heads", &columns);
    for column in &collation.columns {
        let mut row = vec![column.column.clone()];
        for (total, count) in totals.iter_mut().zip(column.counts.into_iter().chain([column.absent])) {
            *total += count;
            row.push(if count == 0 { "·".into() } else { count.to_string() });
        }
        section.row(row);
    }
    section.row([words.get("collation.total").to_owned()].into_iter().chain(totals.map(|n| n.to_string())));
    let (identical, given) = collation.primary_identical();
    section
        .note(words.fill("collation.primary", &[("identical", &count(identical)), ("given", &count(given))]));
    section
}

/// A sentence for each cell that could not be read.
pub fn unreadable(words: &Words, collation: &Collation) -> Vec<String> {
    unreadable_with(words, collation, str::to_owned)
}

/// `text` with every character that the built-in fonts may lack given by its number. A cell may be
/// unreadable for just such a character, which would stop Typst.
fn settable(text: &str) -> String {
    let is_common =
        |c| matches!(c, ' '..='~' | '¡'..='¬' | '®'..='ÿ' | 'α'..='ω' | 'А'..='я' | '−' | '–' | '′' | '″');
    text.chars().map(|c| if is_common(c) { c.into() } else { format!("<U+{:04X}>", u32::from(c)) }).collect()
}

/// The same sentences, in which what was typed is `shown` in some way.
fn unreadable_with(words: &Words, collation: &Collation, shown: fn(&str) -> String) -> Vec<String> {
    let sentence = |cell: &Cell| {
        let [x0, column, typed] = [&cell.x0_km, &cell.column, &cell.typed].map(|text| shown(text));
        let misplaced = cell.doubts.contains(&Doubt::NoSuchCell);
        words.fill(
            if misplaced { "collation.no_such_cell" } else { "collation.no_number" },
            &[("line", &cell.line), ("x0", &x0), ("column", &column), ("typed", &typed)],
        )
    };
    collation.cells.iter().filter(|cell| cell.verdict == Verdict::Unreadable).map(sentence).collect()
}

/// A sentence for each doubt about a cell that could be read.
pub fn doubts(words: &Words, collation: &Collation) -> Vec<String> {
    let mut sentences = Vec::new();
    for cell in collation.cells.iter().filter(|cell| cell.transcribed.is_some()) {
        for doubt in cell.doubts.iter().map(|doubt| words.variant("doubt", doubt)) {
            sentences.push(words.fill(
                "collation.doubt",
                &[("line", &cell.line), ("x0", &cell.x0_km), ("column", &cell.column), ("doubt", &doubt)],
            ));
        }
    }
    sentences
}

/// The variables of `collation.typ`.
#[derive(Serialize)]
struct Variables<'a> {
    #[serde(rename = "f")]
    figures: Figures<'a>,
    /// The regenerated pages that the transcription touches, with its differences marked.
    pages: Vec<Page>,
}

#[derive(Serialize)]
struct Figures<'a> {
    title: String,
    grid: String,
    original: Option<&'a str>,
    subject: &'a Subject,
    summary: Section,
    /// The differences that rounding does not explain, the largest effect first.
    slips: Option<Section>,
    last_digits: Option<Section>,
    /// Cells that are identical, yet doubtful.
    doubts: Option<Section>,
    unreadable: Vec<String>,
}

impl Press {
    /// Sets the collation of the transcription `subject` with `volume`.
    pub fn collation(&self, volume: &Volume, collation: &Collation, subject: &Subject) -> Result<Vec<u8>> {
        let (edition, words) = (volume.edition(), self.words());
        let cells = |wanted: fn(&Cell) -> bool| {
            collation.cells.iter().filter(|cell| wanted(cell)).collect::<Vec<_>>()
        };
        let mut slips = cells(|cell| {
            !matches!(cell.verdict, Verdict::Identical | Verdict::LastDigit | Verdict::Unreadable)
        });
        slips.sort_by(|a, b| b.effect_mm.unwrap_or(0.0).total_cmp(&a.effect_mm.unwrap_or(0.0)));
        let doubtful = cells(|cell| cell.verdict == Verdict::Identical && !cell.doubts.is_empty());
        let figures = Figures {
            title: describe::title(words, edition),
            grid: describe::grid(words, edition),
            original: edition.original(words.language()),
            subject,
            summary: summary(words, collation),
            slips: errata(words, volume, &slips),
            last_digits: errata(words, volume, &cells(|cell| cell.verdict == Verdict::LastDigit)),
            doubts: errata(words, volume, &doubtful),
            unreadable: unreadable_with(words, collation, settable).into_iter().take(MOST_LISTED).collect(),
        };
        let title = words.fill("collation.title", &[("name", &edition.name())]);
        self.set(Document {
            template: "collation.typ",
            words,
            explanation: None,
            sheet: Sheet::office(&title, Some(edition)),
            variables: Model::of(&Variables { figures, pages: marked_pages(words, volume, collation)? })?,
        })
    }
}

fn marked_pages(words: &Words, volume: &Volume, collation: &Collation) -> Result<Vec<Page>> {
    let mark = |cell: &Cell| {
        let spot = if cell.column.ends_with(".argument") { Spot::Argument } else { Spot::Value };
        Some((spot(cell.source?), cell.transcribed?))
    };
    let differing = collation.cells.iter().filter(|cell| cell.verdict != Verdict::Identical);
    let marks: Marks = differing.filter_map(mark).collect();

    let plan = Plan::new(volume);
    // A row that two spreads share counts for the earlier one, which it ends.
    let page_of = |cell: &Cell| match cell.source? {
        Source::Cell { table, row, column } => {
            plan.page_of(Source::Cell { table, row: row.saturating_sub(1), column }, 0)
        }
        entry => plan.page_of(entry, 0),
    };
    let numbers: BTreeSet<u32> = collation.cells.iter().filter_map(page_of).collect();
    let compositor = Compositor { kind: kinds::of(volume.edition()), volume, words, marks: &marks };
    plan.pages()
        .iter()
        .filter(|page| numbers.contains(&page.number))
        .map(|page| compositor.page(page))
        .collect()
}

/// A list of `cells` with what was found of each, unless there are none.
fn errata(words: &Words, volume: &Volume, cells: &[&Cell]) -> Option<Section> {
    let columns = [Numbers, Numbers, Text, Numbers, Numbers, Numbers, Numbers, Text];
    let mut section = sections::table(words, "collation.errata_heads", &columns);
    for cell in cells.iter().take(MOST_LISTED) {
        let mut remarks = vec![words.get(&format!("verdict.{}", cell.verdict.word())).to_owned()];
        remarks.extend(cell.doubts.iter().map(|doubt| words.variant("doubt", doubt)));
        section.row([
            cell.line.to_string(),
            cell.x0_km.clone(),
            cell.column.clone(),
            in_page_units(volume, cell.source, cell.transcribed),
            in_page_units(volume, cell.source, cell.regenerated),
            cell.units.map(minus).unwrap_or_default(),
            cell.effect_mm.map(measured).unwrap_or_default(),
            remarks.join(words.get("collation.separator")),
        ]);
    }
    if cells.len() > MOST_LISTED {
        section.note(words.fill("collation.more", &[("n", &count(cells.len() - MOST_LISTED))]));
    }
    (!cells.is_empty()).then_some(section)
}

/// A cell's value in its page's own unit, which is shorter.
fn in_page_units(volume: &Volume, source: Option<Source>, value: Option<Fixed>) -> String {
    match (value, source) {
        (None, _) => DASH.into(),
        (Some(value), Some(Source::Cell { table, column, .. })) => {
            let sign = if value.units() < 0 { "−" } else { "" };
            format!("{sign}{}", volume.tables()[table].columns()[column].spell(value))
        }
        (Some(value), _) => minus(value),
    }
}
