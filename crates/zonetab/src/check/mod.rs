//! Checking a fresh table, or a user's files, against the engine.

pub(crate) mod accuracy;

use std::path::Path;

use serde::Serialize;
use zonetab_check::files::{Extent, Fault, Hint};
use zonetab_check::pdf::{self, read_back};
use zonetab_check::{Report, Unchecked};
use zonetab_io::encoding::Decoder;
use zonetab_io::{Problem, Result, text};
use zonetab_publish::Subject;
use zonetab_tables::{Edition, Volume};

use crate::delivery::{Delivery, InputFile};
use crate::export::{DataFile, csv_files};
use crate::folder::{FILE_LIMIT_MB, Staging, json};
use crate::names::{CHECK_JSON, CHECK_PDF};
use crate::{Job, Progress};

/// A check's findings, with the files that they are about: the contents of `check.json`.
#[derive(Debug, Serialize)]
pub struct Checked<'a> {
    /// The findings.
    #[serde(flatten)]
    pub report: Report,
    edition: &'a Edition,
    /// The files of tables that were checked.
    pub files: Vec<Subject>,
}

impl Job<'_> {
    /// Checks a `delivery` against the `proved` volume. The report's commands name `table`.
    fn check_delivery(
        &self,
        proved: &Volume,
        delivery: Delivery,
        extent: Extent,
        table: Option<&Path>,
    ) -> Result<Checked<'_>> {
        (self.progress)(Progress::Stage("checking"));
        let (comparison, found) = delivery.compare(proved, extent)?;
        // `worksheet --table` refuses a table that lacks rows. If its cells are right, the report's
        // commands give the same results without it.
        let is_right_in_part =
            !comparison.cells.is_whole() && comparison.files().all(|file| file.wrong_count == 0);
        let mut report = self.report(&found, comparison, table.filter(|_| !is_right_in_part));
        report.add_unchecked(delivery.unchecked);
        if self.strict {
            report.make_strict();
        }
        Ok(Checked { report, edition: &self.edition, files: delivery.subjects })
    }

    /// Checks the bytes of CSV `files` against the `proved` volume, as a build does before it publishes them.
    pub fn check_fresh(&self, proved: &Volume, files: &[DataFile]) -> Result<Checked<'_>> {
        let mut delivery = Delivery::default();
        for (file, listing) in files.iter().zip(proved.listings()) {
            delivery.add(Path::new(&file.name), &file.bytes, listing.name, proved, &Decoder::default())?;
        }
        self.check_delivery(proved, delivery, Extent::Whole, None)
    }

    /// Checks the user's `table`, or else a fresh one, and the pages of any `volume`. Both must hold
    /// the `extent` of the edition. Writes `check.json` and, with `pdf`, `check.pdf` in `folder`.
    pub(crate) fn check(
        &self,
        table: Option<&Path>,
        volume: Option<&Path>,
        extent: Extent,
        folder: &Path,
        pdf: bool,
    ) -> Result<Checked<'_>> {
        let open = || {
            let staging = Staging::open(folder, self.progress)?;
            staging.refuse_another_edition(&self.edition).map(|()| staging)
        };
        // The inputs may lie in the folder, so it is locked first. But no folder is made for bad input.
        let staging = folder.is_dir().then(open).transpose()?;
        let file = table.map(|path| InputFile::read(path, &self.edition)).transpose()?;
        let book = volume
            .map(|path| text::read_bytes(path, FILE_LIMIT_MB).map(|bytes| (path, bytes)))
            .transpose()?;
        let typesetter = pdf.then(|| self.typesetter()).transpose()?;

        let proved = self.compute();
        let submitted = pdf::Extent::Submitted { may_be_partial: extent == Extent::Partial };
        let pages = book.map(|(path, bytes)| {
            read_back(&bytes, &proved, &submitted).map_err(|problem| problem.in_file(path))
        });
        let pages = pages.transpose()?;
        let mut checked = match &file {
            Some(file) => {
                let delivery = Delivery::with_companions(file, &proved, &self.decoder)?;
                self.check_delivery(&proved, delivery, extent, table)?
            }
            None => self.check_fresh(&proved, &csv_files(&proved)?)?,
        };
        if let Some(pages) = pages {
            checked.report.add_unchecked(pages.is_sample.then_some(Unchecked::AbsentPages));
            checked.report.add_pages(pages);
            self.warn_of_unread_pages(&checked.report);
        }

        let mut staging = staging.map_or_else(open, Ok)?;
        staging.add(CHECK_JSON, &json(&checked)?)?;
        if let Some(typesetter) = typesetter {
            (self.progress)(Progress::Stage("typesetting"));
            staging.add(CHECK_PDF, &typesetter.report(&self.edition, &checked.report, &checked.files)?)?;
        }
        staging.publish(None)?;
        Ok(checked)
    }

    pub(crate) fn warn_of_unread_pages(&self, report: &Report) {
        for reason in report.pages.iter().flat_map(|pages| &pages.unchecked) {
            (self.progress)(Progress::Warning(&format!("pages not verified: {reason}")));
        }
    }

    /// Returns the volume as `table` and the files beside it have it, for a worksheet to read.
    ///
    /// Wrong cells are used as they stand, with a warning. Rows and cells that cannot be read are
    /// an error, since anything put in their place would be a guess at what the reader has.
    pub fn read(&self, table: &Path) -> Result<Volume> {
        let file = InputFile::read(table, &self.edition)?;
        let proved = self.compute();
        let (comparison, found) =
            Delivery::with_companions(&file, &proved, &self.decoder)?.compare(&proved, Extent::Whole)?;
        let refuse = |problem: Problem| {
            problem
                .in_file(table)
                .help("give a whole table of this edition; `zonetab check --table` lists its faults")
        };
        if let Some(run) = comparison.cells.rows.iter().find(|run| run.kind == Fault::Missing) {
            return Err(refuse(Problem::new(format!("the row {} is missing", run.first))));
        }
        if let Some(cell) = comparison.cells.wrong.iter().find(|cell| cell.hint == Some(Hint::Unreadable)) {
            let problem = Problem::new(format!("`{}` in column {} is not a number", cell.found, cell.column));
            return Err(refuse(problem.at_line(cell.line)));
        }
        if !comparison.passed() {
            (self.progress)(Progress::Warning(
                "the table differs from the edition's; its digits are used as they stand, and `zonetab check --table` names the differences",
            ));
        }
        Ok(found)
    }
}
