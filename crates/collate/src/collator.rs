//! A collation that grows file by file.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::scan::{self, Scan, Scanner, Spot};
use zonetab_io::{Problem, Result, text};
use zonetab_tables::Address;
use zonetab_tables::Volume;

use super::places::Places;
use super::transcription::{self, MOST_CELLS};
use super::{Cell, Collation, Hint, Unplaced, Verdict, scanned, summary};
use crate::original::Original;

/// So many lines of a list that are rows of other columns are a page under the wrong heads.
const LEAST_FOREIGN_ROWS: usize = 3;
/// Of the lines that do not fit their heads, this many are looked into.
const MOST_MISFITS_TRIED: usize = 2000;
/// The most characters of an unplaced line that are kept.
const LONGEST_EXCERPT: usize = 120;

/// Collates files with one volume.
#[doc(hidden)]
pub struct Collator<'a> {
    volume: &'a Volume,
    part: Option<u8>,
    places: Places,
    scanner: OnceCell<Scanner<'a>>,
    cells: Vec<Cell>,
    unplaced: Vec<Unplaced>,
    left_out: usize,
    /// The last file, if nothing was found in it, with the reason.
    blank_file: Option<Problem>,
}

fn part_name(part: u8) -> &'static str {
    if part == 1 { "Table I" } else { "Table II" }
}

impl<'a> Collator<'a> {
    /// For one `part` of `volume`, or for whichever the files hold.
    pub fn new(volume: &'a Volume, part: Option<u8>) -> Result<Self> {
        let places = Places::of(volume);
        if let Some(part) = part.filter(|&part| !places.has_part(part)) {
            return Err(Problem::new(format!(
                "the edition `{}` has no part {part}",
                volume.edition().name()
            ))
            .help("leave out `--part`"));
        }
        let (cells, unplaced) = (Vec::new(), Vec::new());
        Ok(Self {
            volume,
            part,
            places,
            scanner: OnceCell::new(),
            cells,
            unplaced,
            left_out: 0,
            blank_file: None,
        })
    }

    /// Whether a file that starts with `bytes` is a PDF.
    pub fn is_pdf(bytes: &[u8]) -> bool {
        bytes.starts_with(b"%PDF-")
    }

    fn scanner(&self) -> &Scanner<'a> {
        self.scanner.get_or_init(|| Scanner::new(self.volume))
    }

    /// Adds the file called `name`. An error does not yet name it.
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        if Self::is_pdf(bytes) {
            let scan = self.scanner().pdf(bytes)?;
            return self.add_scan(name, scan);
        }
        self.add_text(name, &text::decode_table(bytes)?)
    }

    pub(super) fn add_text(&mut self, name: &str, text: &str) -> Result<()> {
        let Some(mut cells) = transcription::judge(self.volume, &self.places, self.part, text)? else {
            let scan = self.scanner().text(text)?;
            return self.add_scan(name, scan);
        };
        self.refuse_foreign_rows(text, &cells)?;
        self.places.give_pages(&mut cells);
        self.add_cells(name, cells)
    }

    fn add_scan(&mut self, name: &str, scan: Scan) -> Result<()> {
        let file: Arc<str> = name.into();
        let unplaced = |at: scan::Location, text: &str, reason| Unplaced {
            file: file.clone(),
            file_page: at.page,
            line: at.line,
            text: text::printable(text).chars().take(LONGEST_EXCERPT).collect(),
            reason,
        };
        self.unplaced.extend(scan.unplaced.iter().map(|left| unplaced(left.at, &left.text, left.reason)));
        if scan.placed.is_empty() {
            if scan.unplaced.is_empty() {
                self.unplaced.push(unplaced(scan::Location { page: 1, line: 1 }, "", scan::Reason::NoTable));
            }
            let problem = Problem::new(format!(
                "no header that a transcription can have, and no page of the tables of `{}`",
                self.volume.edition().name()
            ));
            let key = self.volume.constants().columns()[0].key();
            let problem = problem.help(format!(
                "check the edition; give pages with a row to each line and the columns in order, as `pdftotext -layout` and `tesseract --psm 6` write \
                 them; or start with `{key},column,as_transcribed` for a cell per line, or with the header of constants.csv"
            ));
            self.blank_file = Some(if name.is_empty() { problem } else { problem.in_file(name) });
        }
        self.add_cells(name, scanned::judge(self.volume, &self.places, scan.placed))
    }

    fn add_cells(&mut self, name: &str, mut cells: Vec<Cell>) -> Result<()> {
        if let Some(part) = self.part {
            let is_of_other =
                |cell: &mut Cell| cell.source.is_some_and(|source| self.places.part_of(source) != part);
            let others: Vec<Cell> = cells.extract_if(.., is_of_other).collect();
            if let Some(first) = others.first().filter(|_| cells.iter().all(|cell| cell.source.is_none())) {
                let (found, wanted) =
                    (first.source.map_or(1, |source| self.places.part_of(source)), part_name(part));
                return Err(Problem::new(format!(
                    "these figures are those of {}, not of {wanted}",
                    part_name(found)
                ))
                .at_line(first.line)
                .help("leave out `--part`, or this file"));
            }
            self.left_out += others.len();
        }
        let file: Arc<str> = name.into();
        for cell in &mut cells {
            cell.file = file.clone();
            cell.hint = cell.hint.or_else(|| could_be_misread(cell).then_some(Hint::Ocr));
        }
        self.cells.extend(cells);
        if self.cells.len() + self.unplaced.len() > MOST_CELLS {
            return Err(Problem::new(format!(
                "with this file, the collation is over the limit of {MOST_CELLS} cells"
            ))
            .help("collate the files in several runs"));
        }
        Ok(())
    }

    /// Refuses a list in which some lines do not fit their heads, and are rows of other columns.
    fn refuse_foreign_rows(&self, text: &str, cells: &[Cell]) -> Result<()> {
        let is_good =
            |cell: &&Cell| matches!(cell.verdict, Verdict::Identical | Verdict::LastDigit | Verdict::Missing);
        let lines = cells.chunk_by(|a, b| a.line == b.line);
        let misfits =
            lines.filter(|line| line.len() > 1 && 2 * line.iter().filter(is_good).count() < line.len());
        let misfits: BTreeMap<usize, &[Cell]> =
            misfits.map(|line| (line[0].line, line)).take(MOST_MISFITS_TRIED).collect();
        if misfits.len() < LEAST_FOREIGN_ROWS {
            return Ok(());
        }
        let lines = text.lines().zip(1..).filter(|(_, number)| misfits.contains_key(number));
        let lines: Vec<String> = lines.map(|(line, _)| line.replace('\x0c', "")).collect();
        let misfits: Vec<(usize, &[Cell])> = misfits.into_iter().collect();
        let (mut foreign_lines, mut columns) = (BTreeSet::new(), BTreeSet::new());
        for placed in self.scanner().text(&lines.join("\n"))?.placed {
            let (Spot::Cell { table, column, .. }, (number, cells)) =
                (placed.spot, misfits[placed.at.line - 1])
            else {
                continue;
            };
            let is_headed = |cell: &Cell| match cell.source {
                Some(Address::Cell { table: own, column: headed, .. }) => (own, headed) == (table, column),
                _ => cell.column == self.volume.tables()[table].columns()[column].key(),
            };
            if !cells.iter().any(is_headed) {
                foreign_lines.insert(number);
                columns.insert((table, column));
            }
        }
        let Some((&line, &(table, _))) = foreign_lines.first().zip(columns.first()) else { return Ok(()) };
        if foreign_lines.len() < LEAST_FOREIGN_ROWS {
            return Ok(());
        }
        let own = columns.iter().filter(|(own, _)| *own == table).map(|&(_, column)| column);
        let table = &self.volume.tables()[table];
        let header: Vec<&str> =
            (0..table.key_count()).chain(own).map(|column| table.columns()[column].key()).collect();
        Err(Problem::new(format!(
            "from here on, the rows are not those of their heads, but of {}.csv",
            table.name()
        ))
        .at_line(line)
        .help(format!("put their own header above them, such as `{}`", header.join(","))))
    }

    /// The collation of all the files. It is an error if none of them had a cell.
    pub fn finish(self) -> Result<Collation> {
        let Self { volume, part, places, cells, unplaced, left_out, blank_file, .. } = self;
        if cells.is_empty() {
            return Err(
                blank_file.unwrap_or_else(|| Problem::new("there is nothing to collate").help("name a file"))
            );
        }
        Ok(Collation {
            columns: summary::by_column(volume, &cells),
            coverage: places.coverage(&cells, part),
            cells,
            unplaced,
            left_out,
            argument: volume.constants().columns()[0].key(),
            knows_arithmetic: Original::of(volume.edition()).is_some(),
        })
    }
}

/// Whether one of OCR's usual confusions would explain a cell's difference.
fn could_be_misread(cell: &Cell) -> bool {
    match (cell.transcribed, cell.regenerated) {
        (Some(found), Some(right)) => {
            found.units().signum() * right.units().signum() >= 0 && scan::looks_alike(found, right)
        }
        (None, Some(_)) => scan::has_letters_for_digits(&cell.typed),
        (_, None) => false,
    }
}
