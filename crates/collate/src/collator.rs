//! Builds a collation from one file after another.

use std::cell::OnceCell;
use std::path::Path;
use std::sync::Arc;

use zonetab_check::pdf::Document;
use zonetab_io::encoding::Decoder;
use zonetab_io::rows::Rows;
use zonetab_io::{Problem, Result};
use zonetab_tables::Volume;

use crate::collation::{Collation, unread_pages};
use crate::findings::{Cell, Reason, Unplaced, Verdict};
use crate::list::{self, KeyHeading, MOST_CELLS};
use crate::pages::PageIndex;
use crate::scan::{Scan, Scanner};
use crate::{judge, summary};

/// Collates files with one volume. Add each file, and then [`finish`](Self::finish).
pub struct Collator<'a> {
    volume: &'a Volume,
    as_made: Option<&'a Volume>,
    part: Option<u8>,
    pages: PageIndex,
    /// Indexing the volume's numbers takes time, and most lists do not need it.
    scanner: OnceCell<Scanner<'a>>,
    cells: Vec<Cell>,
    unplaced: Vec<Unplaced>,
    left_out: usize,
    /// The error for the last file in which nothing was recognised, in case that is true of every file.
    nothing_found: Option<Problem>,
}

fn part_name(part: u8) -> &'static str {
    if part == 1 { "Table I" } else { "Table II" }
}

impl<'a> Collator<'a> {
    /// Starts a collation with one `part` of `volume` (1 for Table I, 2 for Table II), or with all of it.
    ///
    /// # Errors
    ///
    /// Fails if the volume has no such part.
    pub fn new(volume: &'a Volume, part: Option<u8>) -> Result<Self> {
        let pages = PageIndex::of(volume);
        if let Some(part) = part.filter(|&part| !pages.has_part(part)) {
            let name = volume.edition().name();
            return Err(
                Problem::new(format!("the edition `{name}` has no part {part}")).help("leave out `--part`")
            );
        }
        Ok(Self {
            volume,
            as_made: None,
            part,
            pages,
            scanner: OnceCell::new(),
            cells: Vec::new(),
            unplaced: Vec::new(),
            left_out: 0,
            nothing_found: None,
        })
    }

    /// Tells the makers' arithmetic from misprints by `as_made`, if there is one: the same edition by the makers'
    /// method.
    #[must_use]
    pub fn with_as_made(self, as_made: Option<&'a Volume>) -> Self {
        Self { as_made, ..self }
    }

    fn scanner(&self) -> &Scanner<'a> {
        self.scanner.get_or_init(|| Scanner::new(self.volume, self.as_made))
    }

    /// Collates the `bytes` of `file`, which may be a PDF, a workbook or text.
    ///
    /// # Errors
    ///
    /// Fails if the file is damaged as a whole, is over a limit, is a list whose header does not fit its
    /// rows, or holds only another part than the one asked for. A file in which nothing is recognised is not
    /// an error here.
    pub fn add(&mut self, file: &Path, bytes: &[u8], decoder: &Decoder) -> Result<()> {
        let name: Arc<str> = file.to_string_lossy().into();
        let scan = if Document::is_pdf(bytes) {
            self.read_pdf(&name, bytes)
        } else {
            self.read_rows(&name, &Rows::from_file(file, bytes, decoder)?)
        };
        scan.and_then(|scan| self.keep(&name, scan)).map_err(|problem| problem.in_file(file))
    }

    fn read_pdf(&mut self, name: &str, bytes: &[u8]) -> Result<Scan> {
        let scan = self.scanner().pdf(bytes, &self.pages)?;
        if scan.cells.is_empty() {
            let problem = if scan.unplaced.iter().all(|page| page.reason == Reason::NoText) {
                Problem::new("the PDF has no text layer")
                    .help("run OCR on it, and give the text that comes out")
            } else {
                let (edition, clauses) =
                    (self.volume.edition().name(), unread_pages(&scan.unplaced).join("; "));
                Problem::new(format!("no page of the tables of `{edition}` could be read: {clauses}"))
                    .help("check the edition; if it is right, run OCR on the pages and give the text that comes out")
            };
            self.nothing_found = Some(problem.in_file(name));
        }
        Ok(scan)
    }

    /// Reads text or a sheet, as a list or as pages.
    fn read_rows(&mut self, name: &str, rows: &Rows) -> Result<Scan> {
        let as_list = |key| list::read(self.volume, &self.pages, self.part, rows, key);
        if let Some(cells) = as_list(KeyHeading::CsvName)? {
            list::refuse_misheaded_rows(self.volume, rows, &cells, |text| {
                self.scanner().text(text, &self.pages)
            })?;
            return Ok(Scan { cells, unplaced: Vec::new() });
        }
        let mut scan = self.scanner().text(&rows.plain_text(), &self.pages)?;
        // Symbols such as x₀ head both printed pages and lists. The reading with more identical numbers is
        // meant.
        let identical =
            |cells: &[Cell]| cells.iter().filter(|cell| cell.verdict == Verdict::Identical).count();
        if let Ok(Some(cells)) = as_list(KeyHeading::Any)
            && identical(&cells) > identical(&scan.cells)
        {
            return Ok(Scan { cells, unplaced: Vec::new() });
        }
        if scan.cells.is_empty() {
            if scan.unplaced.is_empty() {
                let (file, text) = Default::default();
                scan.unplaced.push(Unplaced { file, file_page: 1, line: 1, text, reason: Reason::NoTable });
            }
            let (edition, key) = (self.volume.edition().name(), self.volume.constants().columns()[0].key());
            let problem = Problem::new(format!(
                "no header that a transcription can have, and no page of the tables of `{edition}`"
            ));
            self.nothing_found = Some(problem.in_file(name).help(format!(
                "check the edition; give pages with a row to each line and the columns in order, as \
                 `pdftotext -layout` and `tesseract --psm 6` write them; or start with \
                 `{key},column,as_transcribed` for a cell per line, or with the header of constants.csv"
            )));
        }
        Ok(scan)
    }

    /// Adds what was found in `file` to the collation, leaving out any cells of another part.
    fn keep(&mut self, file: &Arc<str>, Scan { mut cells, unplaced }: Scan) -> Result<()> {
        if let Some(wanted) = self.part {
            let part_of = |cell: &Cell| cell.address.map_or(wanted, |address| self.pages.part_of(address));
            let others: Vec<Cell> = cells.extract_if(.., |cell| part_of(cell) != wanted).collect();
            if let Some(first) = others.first().filter(|_| cells.iter().all(|cell| cell.address.is_none())) {
                let (found, wanted) = (part_name(part_of(first)), part_name(wanted));
                return Err(Problem::new(format!("these numbers are those of {found}, not of {wanted}"))
                    .at_line(first.line)
                    .help("leave out `--part`, or this file"));
            }
            self.left_out += others.len();
        }
        self.cells.extend(cells.into_iter().map(|cell| Cell { file: file.clone(), ..cell }));
        self.unplaced.extend(unplaced.into_iter().map(|left| Unplaced { file: file.clone(), ..left }));
        if self.cells.len() + self.unplaced.len() > MOST_CELLS {
            return Err(Problem::new(format!(
                "with this file, the collation is over the limit of {MOST_CELLS} cells"
            ))
            .help("collate the files in several runs"));
        }
        Ok(())
    }

    /// Returns the collation of all the files that were added.
    ///
    /// # Errors
    ///
    /// Fails if no number was recognised in any file.
    pub fn finish(self) -> Result<Collation> {
        let Self { volume, as_made, part, pages, mut cells, unplaced, left_out, nothing_found, .. } = self;
        if cells.is_empty() {
            return Err(nothing_found
                .unwrap_or_else(|| Problem::new("there is nothing to collate").help("name a file")));
        }
        if let Some(as_made) = as_made {
            judge::mark_as_made(&mut cells, as_made);
        }
        Ok(Collation {
            columns: summary::by_column(volume, &cells),
            coverage: pages.coverage(&cells, part),
            cells,
            unplaced,
            left_out,
            argument: volume.constants().columns()[0].key(),
            knows_arithmetic: judge::knows_arithmetic(volume),
            knows_as_made: as_made.is_some(),
        })
    }
}
