//! Reads pages of a book: text from OCR, a typed transcription, or the text layer of a PDF.
//!
//! ```text
//! text or PDF ─▶ tokens ─▶ runs of rows ─▶ cells ─▶ values
//!                   └────▶ strips ───────▶ entries ─┘
//! ```
//!
//! Such pages have often lost their headings, their ruled lines and some of their numbers. So each line is
//! identified by matching its numbers against the computed tables. The tables decide only where a number
//! belongs, and never what it says. A number that could belong in two places is assigned to neither, and is
//! listed.
//!
//! The thresholds in this module were tuned on ten spreads of the 1980 volume, read by Tesseract.
//! `docs/collate.md` gives the results on those and on ten others.

mod align;
mod bands;
mod entries;
mod guess;
mod leftovers;
mod panel;
mod pdf;
mod rows;
mod runs;
mod strips;
mod taken;
mod text;
mod values;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use zonetab_check::files::excerpt;
use zonetab_check::pdf::{Contents, Document, plain};
use zonetab_io::{Problem, Result};
use zonetab_tables::{Address, Volume};

use self::entries::{Found, Served};
use self::panel::{KEY, PanelColumn, Panels};
use self::runs::{Run, RunId};
use self::strips::{Criticals, Strip};
use self::taken::Taken;
use self::text::{Page, Span};
use crate::findings::{Cell, Hint, Unplaced};
use crate::judge::{self, Transcribed};
use crate::pages::PageIndex;
use crate::restore::Reading;

// The limits on one file. The 1980 volume has about 160 pages, 12,000 lines and 100,000 words.
const MOST_PAGES: usize = 2_000;
const MOST_LINES: usize = 200_000;
const MOST_WORDS: usize = 1_000_000;
/// Up to this many rows or entries on a page of prose are an excerpt, and are not collated.
const MOST_QUOTED_LINES: usize = 5;
/// A page without rows counts as a page of critical tables only if one in this many of its numbers is an
/// entry.
const NUMERALS_TO_ONE_PLACED: usize = 3;

/// Everything that was found in one file, in its order. The file's name is not yet filled in.
pub(crate) struct Scan {
    pub(crate) cells: Vec<Cell>,
    pub(crate) unplaced: Vec<Unplaced>,
}

/// A page, with what has been found on it so far.
struct PageWork {
    page: Page,
    /// The page's position in the file, counted from 1.
    number: usize,
    is_prose: bool,
    runs: Vec<Run>,
    taken: Vec<Taken>,
    /// The numbers that were assigned, by the run that they were read with.
    placed: BTreeMap<RunId, Vec<Transcribed>>,
}

impl PageWork {
    /// Records that some `tokens` of a `line` are the number at `address`.
    fn add(&mut self, address: Address, run: RunId, (line, tokens): (usize, Range<usize>), reading: Reading) {
        let line = &self.page.lines[line];
        let text = excerpt(&line.text(tokens));
        self.placed.entry(run).or_default().push(Transcribed { address, text, line: line.number, reading });
    }

    /// Records numbers of critical tables. Those that apply to no run are read with the page's first.
    fn add_entries(&mut self, found: Vec<Found>) {
        for Found { address, run, line, token, reading } in found {
            self.taken[line].mark_apart(token);
            if let Some(address) = address {
                self.add(address, run.unwrap_or(RunId::Own(0)), (line, token..token + 1), reading);
            }
        }
    }
}

/// Reads pages of one volume.
pub(crate) struct Scanner<'a> {
    volume: &'a Volume,
    contents: Contents<'a>,
    panels: Panels<'a>,
    criticals: Criticals<'a>,
    /// For each critical table, the index of the table whose rows it applies to.
    serves: Vec<usize>,
    /// The symbols and units of the volume's columns, as headings have them.
    symbols: Vec<String>,
}

fn check_limit(count: usize, most: usize, what: &str) -> Result<()> {
    if count > most {
        return Err(Problem::new(format!("the file is over the limit of {most} {what}"))
            .help("divide it among several files"));
    }
    Ok(())
}

impl<'a> Scanner<'a> {
    /// Indexes the numbers of `volume`, and the critical tables of the same volume `as_made`.
    pub(crate) fn new(volume: &'a Volume, as_made: Option<&Volume>) -> Self {
        let contents = Contents::of(volume);
        let columns = volume.tables().iter().flat_map(|table| table.columns());
        Self {
            volume,
            panels: Panels::of(&contents),
            criticals: Criticals::of(volume.critical(), as_made.map_or(&[], |volume| volume.critical())),
            serves: (0..volume.critical().len()).map(|critical| contents.served_by(critical)).collect(),
            symbols: columns
                .flat_map(|column| [column.symbol(), column.unit().symbol()])
                .map(plain)
                .collect(),
            contents,
        }
    }

    /// Reads lines of text, whose cells may be separated by spaces, tabs, bars, semicolons or commas.
    pub(crate) fn text(&self, text: &str, index: &PageIndex) -> Result<Scan> {
        check_limit(text.matches('\n').count(), MOST_LINES, "lines")?;
        check_limit(text.matches('\x0c').count(), MOST_PAGES, "pages")?;
        let words = text.split(|c: char| c.is_whitespace() || matches!(c, '|' | ';' | ','));
        check_limit(words.filter(|word| !word.is_empty()).count(), MOST_WORDS, "words")?;
        Ok(self.pages(Page::all_in(text), index))
    }

    /// Reads the text of a PDF, whether it is visible or lies unseen over a scanned image.
    pub(crate) fn pdf(&self, bytes: &[u8], index: &PageIndex) -> Result<Scan> {
        let document = Document::open(bytes)?;
        check_limit(document.page_count(), MOST_PAGES, "pages")?;
        let words = AtomicUsize::new(0);
        let page = |number| {
            // Once the limit is passed the file will be refused, so the other pages are not read.
            let page =
                if words.load(Relaxed) > MOST_WORDS { Page::default() } else { pdf::page(&document, number) };
            words.fetch_add(page.lines.iter().map(|line| line.tokens.len()).sum(), Relaxed);
            page
        };
        let pages: Vec<Page> = (0..document.page_count()).into_par_iter().map(page).collect();
        check_limit(words.into_inner(), MOST_WORDS, "words")?;
        check_limit(pages.iter().map(|page| page.lines.len()).sum(), MOST_LINES, "lines")?;
        Ok(self.pages(pages, index))
    }

    fn pages(&self, pages: Vec<Page>, index: &PageIndex) -> Scan {
        let pages: Vec<PageWork> =
            pages.into_par_iter().enumerate().map(|(at, page)| self.place_rows(page, at + 1)).collect();
        // Critical tables on a page of their own apply to the rows before them. So each page needs the last
        // run before it.
        let (mut last, mut earlier) = (None, Vec::new());
        for work in &pages {
            earlier.push(last);
            last = work.runs.last().map(|run| self.served(run, RunId::Earlier)).or(last);
        }
        let finish = |(mut work, earlier): (PageWork, Option<Served>)| {
            self.place_shared_tables(&mut work, index);
            self.place_critical_tables(&mut work, earlier);
            (leftovers::of_page(&work, &self.panels, &self.symbols), self.judge(work, index))
        };
        let (unplaced, cells): (Vec<_>, Vec<_>) = pages.into_par_iter().zip(earlier).map(finish).unzip();
        Scan {
            cells: cells.into_iter().flatten().collect(),
            unplaced: unplaced.into_iter().flatten().collect(),
        }
    }

    /// Finds the rows of a page, and assigns their numbers to cells.
    fn place_rows(&self, page: Page, number: usize) -> PageWork {
        let spans: Vec<Vec<Span>> = page.lines.iter().map(text::Line::spans).collect();
        let (is_prose, mut runs) = (page.is_prose(), runs::find(&self.panels, &page, &spans));
        runs.retain(|run| !is_prose || run.fits.len() > MOST_QUOTED_LINES);
        let taken = vec![Taken::default(); page.lines.len()];
        let mut work = PageWork { page, number, is_prose, runs: Vec::new(), taken, placed: BTreeMap::new() };
        for (index, run) in runs.iter().enumerate() {
            let panel = &self.panels.all[run.first().row.panel];
            let mut found =
                rows::Placer { panel, page: &work.page, spans: &spans, run }.place(&mut work.taken);
            found.sort_by_key(|one| (one.column, one.row));
            for found in found.chunk_by(|a, b| a.column == b.column) {
                for (one, reading) in found.iter().zip(values::of_column(panel, found)) {
                    let (row, column) =
                        (panel.table_row(one.row, one.column), panel.columns[one.column].index);
                    let address = Address::Cell { table: panel.index, row, column };
                    work.add(address, RunId::Own(index), (one.line, one.numeral.tokens.clone()), reading);
                    let cells_end = &mut work.taken[one.line].cells_end;
                    *cells_end = one.numeral.tokens.end.max(*cells_end);
                }
            }
            let end = runs.get(index + 1).map_or(spans.len(), |next| next.first().line);
            self.place_constants_beside(&mut work, &spans[..end], run, RunId::Own(index));
        }
        PageWork { runs, ..work }
    }

    /// Assigns the constants that are printed once beside a `run` of rows, such as a block's. They have no
    /// neighbours that could identify them, so they are assigned only if they agree exactly. `spans` are
    /// those of the lines up to the next run.
    fn place_constants_beside(&self, work: &mut PageWork, spans: &[Vec<Span>], run: &Run, id: RunId) {
        let rows = self.served(run, id);
        for (index, table) in self.contents.beside(rows.table) {
            let row =
                (0..table.rows()).take_while(|&row| table.argument(row) <= rows.from).last().unwrap_or(0);
            for column in table.key_count()..table.columns().len() {
                let value = table.cell(row, column);
                let printed = PanelColumn::new(table, column, 0).digits(value).key();
                let beside = (run.first().line..spans.len())
                    .flat_map(|line| spans[line].iter().map(move |span| (line, span)));
                let mut same = beside.filter(|(line, span)| {
                    span.tokens.start >= work.taken[*line].row_end && span.digits.key() == printed
                });
                if let (Some((line, span)), None) = (same.next(), same.next()) {
                    work.taken[line].mark(span.tokens.clone());
                    let hint = span.digits.has_letters.then_some(Hint::Ocr);
                    let reading = Reading { value: Some(value), hint, doubts: Vec::new() };
                    let address = Address::Cell { table: index, row, column };
                    work.add(address, id, (line, span.tokens.clone()), reading);
                }
            }
        }
    }

    /// Describes the rows of `run`, which has this `id`, for the tables that apply to them.
    fn served(&self, run: &Run, id: RunId) -> Served {
        let panel = &self.panels.all[run.first().row.panel];
        let [from, to] = [run.first(), run.last()].map(|fit| panel.value(fit.row.line, KEY));
        Served { run: id, table: panel.index, from, to, is_beside: false }
    }

    /// Assigns the critical tables that share their values, where the volume prints such beside the page's rows.
    fn place_shared_tables(&self, work: &mut PageWork, index: &PageIndex) {
        let runs = work.runs.iter().enumerate().map(|(at, run)| self.served(run, RunId::Own(at)));
        let mut shared: Vec<(&[usize], RunId)> =
            runs.filter_map(|rows| Some((index.shared_beside(rows.table, rows.from)?, rows.run))).collect();
        shared.dedup_by_key(|(tables, _)| *tables);
        for (tables, run) in shared {
            let found = bands::place(&self.criticals, tables, &work.page, &work.taken, run);
            work.add_entries(found);
        }
    }

    /// Assigns the critical tables of a page. `earlier` is the last run on an earlier page.
    fn place_critical_tables(&self, work: &mut PageWork, earlier: Option<Served>) {
        let served = |strip: &Strip| {
            let (top, bottom) = (strip.pairs[0].line, strip.last().line);
            let end = work.runs.partition_point(|run| run.first().line <= bottom);
            let start = work.runs.partition_point(|run| run.last().line < top);
            let shared = |&index: &usize| {
                work.runs[index].last().line.min(bottom) - work.runs[index].first().line.max(top)
            };
            let beside = (start..end).max_by_key(shared);
            let Some(index) = beside.or(end.checked_sub(1)) else { return earlier };
            Some(Served { is_beside: beside.is_some(), ..self.served(&work.runs[index], RunId::Own(index)) })
        };
        let strips = strips::find(&self.criticals, &work.page, &work.taken).into_iter();
        let strips = strips.filter(|strip| !work.is_prose || strip.pairs.len() > MOST_QUOTED_LINES);
        let placer = entries::Placer { criticals: &self.criticals, serves: &self.serves, page: &work.page };
        let found = placer.place(strips.map(|strip| (served(&strip), strip)).collect());
        // Beside the rows of another edition, a strip may match a table of some other block by chance.
        if work.runs.is_empty() && NUMERALS_TO_ONE_PLACED * found.len() < work.page.numeral_count() {
            return;
        }
        work.add_entries(found);
    }

    /// Judges the numbers of a page, and returns their cells in the order of its lines.
    fn judge(&self, work: PageWork, index: &PageIndex) -> Vec<Cell> {
        let mut cells = Vec::new();
        // Each run is judged by itself, since a row may be printed twice and be wrong in only one place.
        for mut numbers in work.placed.into_values() {
            numbers.sort_by_key(|number| number.line);
            let mut judged = judge::all(self.volume, &numbers);
            index.give_pages(&mut judged);
            cells.extend(judged.into_iter().map(|cell| Cell { file_page: Some(work.number), ..cell }));
        }
        cells.sort_by_key(|cell| cell.line);
        cells
    }
}
