//! Reads someone else's pages of a volume: OCR's text, a typed transcription, or a PDF's text layer.
//!
//! ```text
//! text or words ─▶ tokens ─▶ runs of rows ─▶ cells ─▶ values
//!                     └────▶ strips ───────▶ entries ─┘
//! ```
//!
//! Such pages have lost their heads, their rules and some of their figures, so they are placed by
//! their likeness to the volume's data. The data decides only where a figure stands, never what it
//! says. Whatever could stand in two places is placed in neither, and is listed.

mod align;
mod digits;
mod entries;
mod guess;
mod leftovers;
mod restore;
mod rows;
mod runs;
mod sheet;
mod strips;
mod text;

use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use zonetab_io::{Problem, Result};
use zonetab_tables::{Fixed, Volume};

pub use self::digits::{has_letters_for_digits, looks_alike};
use self::entries::Served;
use self::runs::Run;
use self::sheet::{KEY, SheetColumn, Sheets};
use self::strips::{Printed, Strip};
use self::text::{Page, Span};
use zonetab_check::pdf::compare::Contents;
use zonetab_check::pdf::document::Document;
use zonetab_check::pdf::read;

/// The most pages, lines and words in one file. The 1980 volume has some 160, 12,000 and 100,000.
const MOST_PAGES: usize = 2_000;
const MOST_LINES: usize = 200_000;
const MOST_WORDS: usize = 1_000_000;
/// Up to this many rows or entries on a page of prose are a quotation.
const MOST_QUOTED_LINES: usize = 5;
/// A page without rows is one of critical tables only if one in this many of its figures is placed in them.
const FIGURES_TO_ONE_PLACED: usize = 3;

/// The place of a figure in a volume.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Spot {
    /// A cell of one of [`Volume::tables`].
    #[expect(missing_docs, reason = "the names say it all")]
    Cell { table: usize, row: usize, column: usize },
    /// The argument of an entry of one of [`Volume::critical`].
    #[expect(missing_docs, reason = "the names say it all")]
    Argument { table: usize, entry: usize },
    /// The value of such an entry.
    #[expect(missing_docs, reason = "the names say it all")]
    Value { table: usize, entry: usize },
}

/// A place in a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    /// From 1. In text, form feeds part the pages.
    pub page: usize,
    /// From 1: in the file or, in a PDF, on the page.
    pub line: usize,
}

/// What a figure is worth.
#[derive(Debug, Clone, Copy, Default)]
pub struct Reading {
    /// With its sign and leading digits. None if it has a blot, or a digit too few or too many.
    pub value: Option<Fixed>,
    /// Whether it has a letter for a digit, or has lost or gained a point, a sign or a digit.
    pub is_damaged: bool,
    /// Whether the row above is missing, and the leading digits had to be the volume's.
    pub has_ambiguous_lead: bool,
    /// Whether it has no sign, in a column where the sign changes.
    pub has_ambiguous_sign: bool,
    /// Whether it takes leading digits from a row above that are not the volume's.
    pub has_wrong_lead_from_above: bool,
}

/// A figure that has found its place.
#[derive(Debug, Clone)]
pub struct Placed {
    /// Its place in the volume.
    pub spot: Spot,
    /// Its place in the file.
    pub at: Location,
    /// Rows that were read together have the same number here. Some rows are printed on two pages.
    pub run: usize,
    /// As the file has it.
    pub text: String,
    /// What it is worth.
    pub reading: Reading,
}

/// Why some text was not placed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Reason {
    /// No table was recognised on the page that opens with this line.
    NoTable,
    /// The line is no row, and its figures are no entries, for certain.
    #[default]
    NoRow,
    /// The line is a row, but these figures have no certain cell in it or beside it.
    NoColumn,
    /// The line is a row by its other figures, but its argument is not that row's.
    Argument,
    /// The line has figures of two rows.
    TwoRows,
}

impl Reason {
    /// Its word in `unplaced.csv`.
    pub fn word(self) -> &'static str {
        match self {
            Self::NoTable => "no-table",
            Self::NoRow => "no-row",
            Self::NoColumn => "no-column",
            Self::Argument => "other-argument",
            Self::TwoRows => "two-rows",
        }
    }
}

/// Text that has no certain place.
#[derive(Debug, Clone)]
pub struct Unplaced {
    /// Its place in the file.
    pub at: Location,
    /// What is left of the line.
    pub text: String,
    /// Why.
    pub reason: Reason,
}

/// All that was found in one file, in its order.
#[derive(Debug, Clone, Default)]
pub struct Scan {
    /// The figures that were placed.
    pub placed: Vec<Placed>,
    /// The rest.
    pub unplaced: Vec<Unplaced>,
}

/// What has been used of one line.
#[derive(Debug, Clone, Default)]
struct Taken {
    tokens: Vec<Range<usize>>,
    /// The token after the line's row. Other tables stand from there on.
    row_end: usize,
    /// The token after the last that was placed in a cell of the row.
    cells_end: usize,
    /// Why the rest was not placed.
    reason: Reason,
}

impl Taken {
    fn mark(&mut self, tokens: Range<usize>) {
        self.row_end = self.row_end.max(tokens.end);
        self.tokens.push(tokens);
    }

    fn has(&self, token: usize) -> bool {
        self.tokens.iter().any(|tokens| tokens.contains(&token))
    }

    fn is_untouched(&self) -> bool {
        self.tokens.is_empty()
    }
}

/// A page on its way to being placed.
struct Leaf {
    page: Page,
    /// Its place in the file, from 1.
    number: usize,
    is_prose: bool,
    runs: Vec<Run>,
    taken: Vec<Taken>,
    /// Their `run` counts from the page's first.
    placed: Vec<Placed>,
}

impl Leaf {
    fn add(&mut self, spot: Spot, run: usize, (line, tokens): (usize, Range<usize>), reading: Reading) {
        let line = &self.page.lines[line];
        let at = Location { page: self.number, line: line.number };
        self.placed.push(Placed { spot, at, run, text: line.text(tokens), reading });
    }
}

/// Reads pages of one volume.
pub struct Scanner<'a> {
    sheets: Sheets<'a>,
    printed: Printed<'a>,
    /// For each critical table, the place in the volume of the table that it serves.
    serves: Vec<usize>,
    contents: Contents<'a>,
    /// The symbols and units of the volume's columns, as heads have them.
    symbols: Vec<String>,
}

fn over_the_limit(most: usize, what: &str) -> Problem {
    Problem::new(format!("the file is over the limit of {most} {what}")).help("divide it among several files")
}

impl<'a> Scanner<'a> {
    /// Indexes the figures of `volume`.
    pub fn new(volume: &'a Volume) -> Self {
        let contents = Contents::of(volume);
        let mut serves = vec![0; volume.critical().len()];
        for series in &contents.series {
            series.members.iter().for_each(|&member| serves[member] = series.table);
        }
        let columns = volume.tables().iter().flat_map(|table| table.columns());
        let symbols =
            columns.flat_map(|column| [column.symbol(), column.unit().symbol()]).map(read::plain).collect();
        Self {
            sheets: Sheets::of(&contents),
            printed: Printed::of(volume.critical()),
            serves,
            contents,
            symbols,
        }
    }

    /// Reads lines of text, whose cells may be parted by spaces, tabs, bars, semicolons or commas.
    pub fn text(&self, text: &str) -> Result<Scan> {
        for (end, most, what) in [('\n', MOST_LINES, "lines"), ('\x0c', MOST_PAGES, "pages")] {
            if text.matches(end).count() > most {
                return Err(over_the_limit(most, what));
            }
        }
        let words = text
            .split(|c: char| c.is_whitespace() || matches!(c, '|' | ';' | ','))
            .filter(|word| !word.is_empty());
        if words.count() > MOST_WORDS {
            return Err(over_the_limit(MOST_WORDS, "words"));
        }
        Ok(self.pages(Page::all_in(text)))
    }

    /// Reads the text of a PDF, whether it shows or lies unseen over a scanned image.
    pub fn pdf(&self, bytes: &[u8]) -> Result<Scan> {
        let document = Document::open(bytes)?;
        if document.page_count() > MOST_PAGES {
            return Err(over_the_limit(MOST_PAGES, "pages"));
        }
        let words = AtomicUsize::new(0);
        let page = |index| {
            if words.load(Relaxed) > MOST_WORDS {
                return Ok(Page::default());
            }
            let page = Page::of_words(read::lines(read::words(&document.text_layer(index)?)));
            words.fetch_add(page.lines.iter().map(|line| line.tokens.len()).sum(), Relaxed);
            Ok(page)
        };
        // Collected before the first error is taken, so that the threads do not decide which it is.
        let pages: Vec<Result<Page>> = (0..document.page_count()).into_par_iter().map(page).collect();
        if words.into_inner() > MOST_WORDS {
            return Err(over_the_limit(MOST_WORDS, "words"));
        }
        let pages = pages.into_iter().collect::<Result<Vec<_>>>()?;
        match pages.iter().map(|page| page.lines.len()).sum() {
            0 => Err(Problem::new("the PDF has no text layer")
                .help("run OCR on it, and give the text that comes out")),
            lines if lines > MOST_LINES => Err(over_the_limit(MOST_LINES, "lines")),
            _ => Ok(self.pages(pages)),
        }
    }

    fn pages(&self, pages: Vec<Page>) -> Scan {
        let leaves = pages.into_par_iter().enumerate().map(|(index, page)| self.rows(page, index + 1));
        let mut leaves: Vec<Leaf> = leaves.collect();
        // Critical tables on a page of their own serve the rows before them.
        let (mut before, mut starts) = ((0, None), Vec::new());
        for leaf in &leaves {
            starts.push(before);
            let count = before.0 + leaf.runs.len();
            before = (count, leaf.runs.last().map(|run| self.served(run, count - 1)).or(before.1));
        }
        let finish = |(leaf, (first_run, before)): (&mut Leaf, (usize, Option<Served>))| {
            leaf.placed.iter_mut().for_each(|placed| placed.run += first_run);
            self.critical_tables(leaf, first_run, before);
            leaf.placed.sort_by_key(|placed| placed.at);
            Scan { unplaced: self.unplaced(leaf), placed: std::mem::take(&mut leaf.placed) }
        };
        let scans: Vec<Scan> = leaves.par_iter_mut().zip(starts).map(finish).collect();
        let mut scan = Scan::default();
        for one in scans {
            scan.placed.extend(one.placed);
            scan.unplaced.extend(one.unplaced);
        }
        scan
    }

    /// Places the rows of a page.
    fn rows(&self, page: Page, number: usize) -> Leaf {
        let spans: Vec<Vec<Span>> = page.lines.iter().map(text::Line::spans).collect();
        let (is_prose, mut runs) = (page.is_prose(), runs::find(&self.sheets, &page, &spans));
        runs.retain(|run| !is_prose || run.fits.len() > MOST_QUOTED_LINES);
        let taken = vec![Taken::default(); page.lines.len()];
        let mut leaf = Leaf { page, number, is_prose, runs: Vec::new(), taken, placed: Vec::new() };
        for (index, run) in runs.iter().enumerate() {
            let sheet = &self.sheets.all[run.first().row.sheet];
            let mut found =
                rows::Placer { sheet, page: &leaf.page, spans: &spans, run }.place(&mut leaf.taken);
            found.sort_by_key(|one| (one.column, one.row));
            for found in found.chunk_by(|a, b| a.column == b.column) {
                for (one, reading) in found.iter().zip(restore::column(sheet, found)) {
                    let (row, column) =
                        (sheet.table_row(one.row, one.column), sheet.columns[one.column].index);
                    let spot = Spot::Cell { table: sheet.index, row, column };
                    leaf.add(spot, index, (one.line, one.figure.tokens.clone()), reading);
                    let cells_end = &mut leaf.taken[one.line].cells_end;
                    *cells_end = one.figure.tokens.end.max(*cells_end);
                }
            }
            let end = runs.get(index + 1).map_or(spans.len(), |next| next.first().line);
            self.constants_beside(&mut leaf, &spans[..end], run, index);
        }
        Leaf { runs, ..leaf }
    }

    /// Places the constants that stand once beside the rows, such as a block's. They have no neighbours to
    /// vouch for them, so they are placed only if they agree. `spans` are those of the lines up to the next run.
    fn constants_beside(&self, leaf: &mut Leaf, spans: &[Vec<Span>], run: &Run, number: usize) {
        let rows = self.served(run, number);
        for (index, table) in self.contents.beside(rows.table) {
            let row =
                (0..table.rows()).take_while(|&row| table.argument(row) <= rows.from).last().unwrap_or(0);
            for column in table.key_count()..table.columns().len() {
                let value = table.cell(row, column);
                let printed = SheetColumn::new(table, column, 0).digits(value).key();
                let beside = (run.first().line..spans.len())
                    .flat_map(|line| spans[line].iter().map(move |span| (line, span)));
                let mut same = beside.filter(|(line, span)| {
                    span.tokens.start >= leaf.taken[*line].row_end && span.digits.key() == printed
                });
                if let (Some((line, span)), None) = (same.next(), same.next()) {
                    leaf.taken[line].mark(span.tokens.clone());
                    let reading =
                        Reading { value: Some(value), is_damaged: span.digits.mended, ..Reading::default() };
                    leaf.add(
                        Spot::Cell { table: index, row, column },
                        number,
                        (line, span.tokens.clone()),
                        reading,
                    );
                }
            }
        }
    }

    fn served(&self, run: &Run, number: usize) -> Served {
        let sheet = &self.sheets.all[run.first().row.sheet];
        let [from, to] = [run.first(), run.last()].map(|fit| sheet.value(fit.row.line, KEY));
        Served { run: number, table: sheet.index, from, to, is_beside: false }
    }

    /// Places the critical tables of a page, whose first run has the number `first_run` in the file.
    fn critical_tables(&self, leaf: &mut Leaf, first_run: usize, before: Option<Served>) {
        let served = |strip: &Strip| {
            let (top, bottom) = (strip.pairs[0].line, strip.last().line);
            let end = leaf.runs.partition_point(|run| run.first().line <= bottom);
            let start = leaf.runs.partition_point(|run| run.last().line < top);
            let shared = |&index: &usize| {
                leaf.runs[index].last().line.min(bottom) - leaf.runs[index].first().line.max(top)
            };
            let beside = (start..end).max_by_key(shared);
            let Some(index) = beside.or(end.checked_sub(1)) else { return before };
            Some(Served { is_beside: beside.is_some(), ..self.served(&leaf.runs[index], first_run + index) })
        };
        let strips = strips::find(&self.printed, &leaf.page, &leaf.taken).into_iter();
        let strips = strips.filter(|strip| !leaf.is_prose || strip.pairs.len() > MOST_QUOTED_LINES);
        let strips =
            strips.map(|strip| (served(&strip), strip)).map(|(served, strip)| (strip, served)).collect();
        let placer = entries::Placer { printed: &self.printed, serves: &self.serves, page: &leaf.page };
        let found = placer.place(strips);
        // Beside rows that are not this volume's, a strip may by chance be that of some other block.
        if leaf.runs.is_empty() && FIGURES_TO_ONE_PLACED * found.len() < leaf.page.figure_count() {
            return;
        }
        for found in found {
            let tokens = found.token..found.token + 1;
            leaf.taken[found.line].mark(tokens.clone());
            if let Some(spot) = found.spot {
                leaf.add(spot, found.run.unwrap_or(first_run), (found.line, tokens), found.reading);
            }
        }
    }

    fn unplaced(&self, leaf: &Leaf) -> Vec<Unplaced> {
        let left = if leaf.placed.is_empty() {
            let first = leftovers::of_unknown_page(&leaf.page);
            first.map(|line| (line, line.text(0..line.tokens.len()), Reason::NoTable)).into_iter().collect()
        } else {
            leftovers::of_lines(&leaf.page, &leaf.runs, &self.sheets, &self.symbols, &leaf.taken)
        };
        let at = |line: &text::Line| Location { page: leaf.number, line: line.number };
        left.into_iter().map(|(line, text, reason)| Unplaced { at: at(line), text, reason }).collect()
    }
}
