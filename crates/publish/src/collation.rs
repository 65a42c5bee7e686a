//! Where a transcription and the regenerated table differ: in words, and as `collation.pdf`.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Serialize;
use serde_json::json;
use zonetab_collate::{Cell, Collation, Doubt, Unplaced, Verdict, qualified};
use zonetab_io::{Result, Section};
use zonetab_tables::layout::Plan;
use zonetab_tables::{Address, Fixed, Volume};

use crate::format::{DASH, count, measured, minus, on_page, range, row_keys};
use crate::pages::{Compositor, Marks, Page};
use crate::sections::Holds::{Numbers, Text};
use crate::{Subject, Typesetter, Words, describe, sections};

/// The most lines in a list. The CSV files have them all, and the list says how many it leaves out.
const MOST_LISTED: usize = 1500;
/// Pages without a difference are shown only if no more pages than this were collated.
const MOST_PAGES_ALL_SHOWN: usize = 4;

/// The count of each verdict in each column.
pub fn summary(words: &Words, collation: &Collation) -> Section {
    // One count for each verdict, and one for the cells that are absent. The makers' arithmetic has a heading of
    // its own, and a column only where it is known.
    let as_made = Verdict::AsMade as usize;
    let shown = |counts: Vec<usize>| {
        let is_shown = move |&(index, _): &(usize, usize)| index != as_made || collation.knows_as_made;
        counts.into_iter().enumerate().filter(is_shown).map(|(_, count)| count)
    };
    let mut heads: Vec<String> =
        words.heads("collation.summary_heads").take(1 + Verdict::ALL.len()).collect();
    if collation.knows_as_made {
        heads.insert(heads.len().min(1 + as_made), words.get("collation.as_made_head").to_owned());
    }
    let mut section =
        sections::with_heads("", [Text].into_iter().chain(std::iter::repeat(Numbers)).zip(heads));
    let mut totals = vec![0; Verdict::ALL.len() + 1];
    for column in &collation.columns {
        let counts: Vec<usize> = column.counts.into_iter().chain([column.absent]).collect();
        totals.iter_mut().zip(&counts).for_each(|(total, count)| *total += count);
        let cells = shown(counts).map(|count| if count == 0 { "·".into() } else { count.to_string() });
        section.row([column.column.clone()].into_iter().chain(cells));
    }
    let by_makers = totals[as_made];
    section.row(
        [words.get("collation.total").to_owned()].into_iter().chain(shown(totals).map(|n| n.to_string())),
    );
    let (identical, given) = collation.primary_identical();
    section
        .note(words.fill("collation.primary", &[("identical", &count(identical)), ("given", &count(given))]));
    if by_makers > 0 {
        section.note(words.fill("collation.as_made", &[("n", &count(by_makers))]));
    }
    let touched = || collation.coverage.iter().filter(|page| page.given > 0);
    section.note(words.fill(
        "collation.covered",
        &[
            ("touched", &count(touched().count())),
            ("pages", &count(collation.coverage.len())),
            ("given", &count(touched().map(|page| page.given).sum::<usize>())),
            ("cells", &count(touched().map(|page| page.cells).sum::<usize>())),
        ],
    ));
    if collation.left_out > 0 {
        section.note(words.fill("collation.left_out", &[("n", &count(collation.left_out))]));
    }
    section
}

/// How much of each page was collated. Pages in a row of which nothing was given share a line.
fn coverage(words: &Words, collation: &Collation) -> Section {
    let mut section = sections::table(words, "collation.coverage_heads", &[Numbers; 5]);
    for pages in collation.coverage.chunk_by(|a, b| a.given == 0 && b.given == 0) {
        let (first, last) = (pages[0], pages[pages.len() - 1]);
        let numbers = range([first.page, last.page].map(|page| page.to_string()), "–");
        let figures = [
            pages.iter().map(|page| page.cells).sum(),
            first.given,
            first.identical,
            first.given - first.identical,
        ];
        section.row([numbers].into_iter().chain(figures.map(count)));
    }
    section
}

/// `text` with every character that the built-in fonts may lack given by its number. A cell may be
/// unreadable for just such a character, which would stop Typst.
pub(crate) fn settable(text: &str) -> String {
    let is_common = |c| matches!(c, ' '..='~' | '¡'..='¬' | '®'..='ÿ' | 'α'..='ω' | 'Δ' | 'А'..='я' | '−' | '–' | '—' | '′' | '″');
    text.chars().map(|c| if is_common(c) { c.into() } else { format!("<U+{:04X}>", u32::from(c)) }).collect()
}

/// Says where in the files something stands.
struct Finder<'a> {
    words: &'a Words,
    collation: &'a Collation,
    /// Whether there are several files, so that each must be named.
    has_many_files: bool,
    /// Whether this is for the PDF, where text must be in the fonts and a file goes by its last name.
    is_typeset: bool,
}

impl<'a> Finder<'a> {
    fn new(words: &'a Words, collation: &'a Collation, is_typeset: bool) -> Self {
        let mut files = collation
            .cells
            .iter()
            .map(|cell| &cell.file)
            .chain(collation.unplaced.iter().map(|left| &left.file));
        let first = files.next();
        Self { words, collation, has_many_files: files.any(|file| Some(file) != first), is_typeset }
    }

    fn shown(&self, text: &str) -> String {
        if self.is_typeset { settable(text) } else { text.to_owned() }
    }

    /// `rest`, which opens with a line's number, after the file and the page, so far as they need saying.
    fn located(&self, file: &str, page: Option<usize>, rest: String) -> String {
        let last_name = Path::new(file).file_name().filter(|_| self.is_typeset);
        let name = last_name.map_or(file.into(), |name| name.to_string_lossy());
        let page =
            page.filter(|&page| page > 1).map(|page| self.words.fill("collation.file_page", &[("n", &page)]));
        let parts = [self.has_many_files.then(|| name.into_owned()), page, Some(rest)];
        parts.into_iter().flatten().collect::<Vec<_>>().join(self.words.get("collation.comma"))
    }

    /// The sentence at `key` about `cell`. `detail` is what was typed, or what is doubted.
    fn about(&self, key: &str, cell: &Cell, detail: &str) -> String {
        let (x0, column) = (self.shown(&cell.row_key), self.shown(&cell.column));
        let values: [(_, &dyn std::fmt::Display); _] = [
            ("line", &cell.line),
            ("argument", &self.collation.argument),
            ("x0", &x0),
            ("column", &column),
            ("typed", &detail),
            ("doubt", &detail),
        ];
        self.located(&cell.file, cell.file_page, self.words.fill(key, &values))
    }

    fn unreadable(&self) -> Vec<String> {
        let sentence = |cell: &Cell| {
            let misplaced = cell.doubts.contains(&Doubt::NoSuchCell);
            let key = if misplaced { "collation.no_such_cell" } else { "collation.no_number" };
            self.about(key, cell, &self.shown(&cell.typed))
        };
        self.collation.cells.iter().filter(|cell| cell.verdict == Verdict::Unreadable).map(sentence).collect()
    }

    fn unplaced(&self) -> Vec<String> {
        let sentence = |left: &Unplaced| {
            let key = format!("collation.unplaced.{}", left.reason);
            let (line, page, text) = (&left.line, &left.file_page, &self.shown(&left.text));
            let sentence = self.words.fill(&key, &[("line", line), ("page", page), ("text", text)]);
            // The sentence about an unread page names that page itself.
            self.located(&left.file, Some(*page).filter(|_| !left.reason.is_unread_page()), sentence)
        };
        self.collation.unplaced.iter().map(sentence).collect()
    }

    /// The sentence that says how many of `all` items are left to `file`, if any are.
    fn more(&self, all: usize, file: &str) -> Option<String> {
        (all > MOST_LISTED)
            .then(|| self.words.fill("collation.more", &[("n", &count(all - MOST_LISTED)), ("file", &file)]))
    }

    /// The first of `sentences`, and one that says how many more there are in `file`.
    fn shortened(&self, sentences: Vec<String>, file: &str) -> Vec<String> {
        let more = self.more(sentences.len(), file);
        sentences.into_iter().take(MOST_LISTED).chain(more).collect()
    }
}

/// A sentence for each cell that could not be read.
pub fn unreadable(words: &Words, collation: &Collation) -> Vec<String> {
    Finder::new(words, collation, false).unreadable()
}

/// A sentence for each line that has something which could not be placed.
pub fn unplaced(words: &Words, collation: &Collation) -> Vec<String> {
    Finder::new(words, collation, false).unplaced()
}

/// A sentence for each doubt about a cell that could be read.
pub fn doubts(words: &Words, collation: &Collation) -> Vec<String> {
    let finder = Finder::new(words, collation, false);
    let cells = collation.cells.iter().filter(|cell| cell.transcribed.is_some());
    let doubts = cells.flat_map(|cell| cell.doubts.iter().map(move |doubt| (cell, doubt)));
    doubts
        .map(|(cell, doubt)| finder.about("collation.doubt", cell, &words.variant("doubt", doubt)))
        .collect()
}

/// The variable `collation` of `collation.typ`.
#[derive(Serialize)]
struct CollationVariables<'a> {
    title: String,
    grid_and_range: String,
    original: Option<&'a str>,
    subjects: &'a [Subject],
    summary: Section,
    knows_arithmetic: bool,
    knows_as_made: bool,
    coverage: Section,
    /// The differences that rounding does not explain, the largest effect first.
    slips: Option<Section>,
    last_digits: Option<Section>,
    /// Cells that are identical, yet doubtful.
    doubts: Option<Section>,
    unreadable: Vec<String>,
    unplaced: Vec<String>,
    /// Whether any finding has a hint.
    has_hints: bool,
}

impl Typesetter<'_> {
    /// Sets the collation of the files `subjects` with `volume`.
    pub fn collation(&self, volume: &Volume, collation: &Collation, subjects: &[Subject]) -> Result<Vec<u8>> {
        let (edition, words) = (volume.edition(), self.words());
        let finder = Finder::new(words, collation, true);
        let cells = |wanted: fn(&Cell) -> bool| {
            collation.cells.iter().filter(|cell| wanted(cell)).collect::<Vec<_>>()
        };
        let mut slips = cells(|cell| {
            !cell.verdict.is_no_misprint()
                && !matches!(cell.verdict, Verdict::LastDigit | Verdict::Unreadable)
        });
        // What a hint explains is least likely to be in the book, and the first to be left out.
        let effect = |cell: &Cell| cell.effect_mm.unwrap_or(0.0);
        slips.sort_by(|a, b| a.hint.is_some().cmp(&b.hint.is_some()).then(effect(b).total_cmp(&effect(a))));
        let doubtful = cells(|cell| cell.verdict.is_no_misprint() && !cell.doubts.is_empty());
        let pages = marked_pages(words, volume, collation);
        self.check_template_for(&pages)?;
        let collation = CollationVariables {
            title: describe::title(words, edition),
            grid_and_range: describe::grid(words, edition),
            original: edition.book().original(words.language()),
            subjects,
            summary: summary(words, collation),
            knows_arithmetic: collation.knows_arithmetic,
            knows_as_made: collation.knows_as_made,
            coverage: coverage(words, collation),
            has_hints: collation
                .cells
                .iter()
                .any(|cell| cell.hint.is_some() && cell.verdict != Verdict::Identical),
            slips: errata(&finder, volume, &slips),
            last_digits: errata(&finder, volume, &cells(|cell| cell.verdict == Verdict::LastDigit)),
            doubts: errata(&finder, volume, &doubtful),
            unreadable: finder.shortened(finder.unreadable(), "collation.csv"),
            unplaced: finder.shortened(finder.unplaced(), "unplaced.csv"),
        };
        let title = words.fill("collation.title", &[("name", &edition.name())]);
        let variables = json!({ "collation": collation, "pages": pages });
        self.set_for_office("collation.typ", &title, Some(edition), variables)
    }
}

fn marked_pages(words: &Words, volume: &Volume, collation: &Collation) -> Vec<Page> {
    let mark = |cell: &Cell| cell.address.zip(cell.transcribed);
    let differing = collation.cells.iter().filter(|cell| !cell.verdict.is_no_misprint());
    let marks: Marks = differing.clone().filter_map(mark).collect();

    let plan = Plan::new(volume);
    let mut numbers: BTreeSet<u32> = collation.cells.iter().filter_map(|cell| cell.page).collect();
    if numbers.len() > MOST_PAGES_ALL_SHOWN {
        numbers = differing.filter(|cell| cell.transcribed.is_some()).filter_map(|cell| cell.page).collect();
    }
    let compositor = Compositor { volume, words, marks: &marks };
    plan.pages()
        .iter()
        .filter(|page| numbers.contains(&page.number))
        .map(|page| compositor.page(page))
        .collect()
}

/// A list of `cells` with what was found of each, unless there are none.
fn errata(finder: &Finder, volume: &Volume, cells: &[&Cell]) -> Option<Section> {
    let words = finder.words;
    let columns = [Numbers, Text, Numbers, Text, Numbers, Numbers, Numbers, Numbers, Text];
    let argument = volume.constants().columns()[0].symbol();
    let heads = words.heads("collation.difference_heads").map(|head| head.replace("{argument}", argument));
    let mut section = sections::with_heads("", columns.into_iter().zip(heads));
    for cell in cells.iter().take(MOST_LISTED) {
        let mut remarks = vec![words.get(&format!("verdict.{}", cell.verdict)).to_owned()];
        remarks.extend(cell.doubts.iter().map(|doubt| words.variant("doubt", doubt)));
        remarks.extend(cell.hint.map(|hint| words.get(&format!("collation.hint.{hint}")).to_owned()));
        section.row([
            cell.page.map(|page| page.to_string()).unwrap_or_default(),
            finder.located(&cell.file, cell.file_page, words.fill("collation.line", &[("n", &cell.line)])),
            arguments(volume, cell),
            qualified(volume, cell.table, &cell.column),
            in_page_units(volume, cell.address, cell.transcribed),
            in_page_units(volume, cell.address, cell.regenerated),
            cell.units.map(minus).unwrap_or_default(),
            cell.effect_mm.map(measured).unwrap_or_default(),
            remarks.join(words.get("collation.separator")),
        ]);
    }
    if let Some(more) = finder.more(cells.len(), "collation.csv") {
        section.note(more);
    }
    (!cells.is_empty()).then_some(section)
}

/// The arguments of a cell's row, with any angle as the page has it.
fn arguments(volume: &Volume, cell: &Cell) -> String {
    let Some(Address::Cell { table, row, .. }) = cell.address else { return cell.row_key.clone() };
    let keys = row_keys(&volume.tables()[table], row);
    keys.into_iter().map(|(_, value)| value).collect::<Vec<_>>().join(", ")
}

/// A cell's value in its page's own unit, which is shorter.
fn in_page_units(volume: &Volume, source: Option<Address>, value: Option<Fixed>) -> String {
    match (value, source) {
        (None, _) => DASH.into(),
        (Some(value), Some(Address::Cell { table, column, .. })) => {
            on_page(&volume.tables()[table].columns()[column], value)
        }
        (Some(value), _) => minus(value),
    }
}
