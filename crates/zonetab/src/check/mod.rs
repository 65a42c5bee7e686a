//! Checking a fresh table, or a user's files, against the engine.

pub(crate) mod accuracy;
mod command;
mod control;
pub(crate) mod pages;
pub(crate) mod signed;

use std::path::Path;

use serde::Serialize;
use zonetab_check::files::{Comparison, Extent, Fault, Hint};
use zonetab_check::pdf::{self, Origin};
use zonetab_check::{Report, Unchecked};
use zonetab_io::encoding::Decoder;
use zonetab_io::{Problem, Result, text};
use zonetab_publish::reprint::{Errata, TableChanges};
use zonetab_publish::{Subject, Typesetter, Words, findings};
use zonetab_tables::{Edition, Query, Volume};

pub(crate) use self::command::Tables;
pub(crate) use self::control::ControlFile;
use crate::Job;
use crate::delivery::{Delivery, read_table_file};
use crate::export::{DataFile, csv_files};
use crate::folder::{FILE_LIMIT_MB, Manifest, Staging, json};
use crate::names::{CHECK_JSON, CHECK_PDF, ERRATA, INDEX};

/// A check's findings, with the files that they are about: the contents of `check.json`.
#[derive(Debug, Serialize)]
pub struct Checked<'a> {
    /// The findings.
    #[serde(flatten)]
    pub report: Report,
    pub(crate) edition: &'a Edition,
    /// The files of tables that were checked.
    pub files: Vec<Subject>,
    /// The volume as those files have it.
    #[serde(skip)]
    pub found: Volume,
}

impl AsRef<Report> for Checked<'_> {
    fn as_ref(&self) -> &Report {
        &self.report
    }
}

impl Job<'_> {
    /// Checks a `delivery` against the `proved` volume. The report's commands read `tables`.
    fn check_delivery(
        &self,
        proved: &Volume,
        delivery: Delivery,
        extent: Extent,
        tables: Tables,
    ) -> Result<Checked<'_>> {
        self.begin("checking");
        let (mut comparison, found) = delivery.compare(proved, extent)?;
        self.trace(&mut comparison, proved, tables);
        let mut report = self.report(&found, comparison, tables);
        report.add_unchecked(delivery.unchecked);
        if self.strict {
            report.make_strict();
        }
        Ok(Checked { report, edition: &self.edition, files: delivery.subjects, found })
    }

    /// Checks the bytes of CSV `files` against the `proved` volume, as a build does before it publishes them.
    pub fn check_fresh(&self, proved: &Volume, files: &[DataFile]) -> Result<Checked<'_>> {
        self.check_csv(proved, files, Tables::Published)
    }

    fn check_csv(&self, proved: &Volume, files: &[DataFile], tables: Tables) -> Result<Checked<'_>> {
        let mut delivery = Delivery::default();
        for (file, listing) in files.iter().zip(proved.listings()) {
            delivery.add(Path::new(&file.name), &file.bytes, listing.name, proved, &Decoder::default())?;
        }
        self.check_delivery(proved, delivery, Extent::Whole, tables)
    }

    /// Checks the user's `table`, or else a fresh one, and the pages of any `volume`. Both must hold
    /// the `extent` of the edition. Takes any `control` points through the table. Writes `check.json` in `folder`.
    /// With `pdf` it also writes `check.pdf` and, if the table is wrong, `errata.pdf`.
    pub(crate) fn check(
        &self,
        table: Option<&Path>,
        volume: Option<&Path>,
        control: Option<&ControlFile>,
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
        let file = table.map(|path| read_table_file(path, &self.edition)).transpose()?;
        let book = volume.map(|path| text::read_bytes(path, FILE_LIMIT_MB)).transpose()?;
        let typesetter = pdf.then(|| self.typesetter()).transpose()?;

        let proved = self.compute();
        // In the edition's own folder, the report's commands are those that a build would print.
        let fresh = if Manifest::read(folder).is_ok() { Tables::Published } else { Tables::Fresh };
        let tables = table.map_or(fresh, Tables::File);
        let mut checked = match table.zip(file.as_deref()) {
            Some((path, bytes)) => {
                let delivery = Delivery::with_companions(path, bytes, &proved, &self.decoder)?;
                self.check_delivery(&proved, delivery, extent, tables)?
            }
            None => self.check_csv(&proved, &csv_files(&proved)?, tables)?,
        };
        let report = &mut checked.report;
        if let Some(control) = control {
            report.add_control(self.control(control, &checked.found, &report.comparison, tables));
        }
        if volume.is_some() || pdf {
            let style = if volume.is_some() { self.house_style_of_volume() } else { self.house_style() }?;
            report.add_unchecked(style.unchecked);
            if let Some((path, bytes)) = volume.zip(book) {
                let submitted = pdf::Extent::Submitted { may_be_partial: extent == Extent::Partial };
                let pages =
                    self.read_pages(&bytes, &submitted, Origin::Unknown, &proved, report, &style.words);
                let pages = pages.map_err(|problem| problem.in_file(path))?;
                report.add_unchecked(pages.is_sample.then_some(Unchecked::AbsentPages));
                report.add_pages(pages);
                self.warn_of_unread_pages(report);
            }
        }

        let mut staging = staging.map_or_else(open, Ok)?;
        self.write_report(&mut staging, &checked, typesetter.as_ref())?;
        let comparison = &checked.report.comparison;
        if let Some(typesetter) = typesetter.filter(|_| !comparison.passed()) {
            let tables = &TableChanges::to_correct(&checked.found, &proved, comparison);
            let has_row_faults = comparison.files().any(|file| !file.rows.is_empty());
            let errata = Errata { tables, pages: None, has_new_cover: false, has_row_faults };
            staging.add(ERRATA, &typesetter.errata(&self.edition, &errata)?)?;
        }
        staging.publish(None)?;
        Ok(checked)
    }

    /// Stages the files of a report, for a build, a check and a verification alike. The PDF needs a `typesetter`.
    pub(crate) fn write_report(
        &self,
        staging: &mut Staging,
        checked: &Checked,
        typesetter: Option<&Typesetter>,
    ) -> Result<()> {
        self.begin("writing the report");
        let set = |typesetter: &Typesetter| typesetter.report(&self.edition, &checked.report, &checked.files);
        let (pdf, page) = rayon::join(|| typesetter.map(set), || self.web_page(checked, typesetter));
        staging.add(CHECK_JSON, &json(checked)?)?;
        staging.add(INDEX, page?.as_bytes())?;
        if let Some((typesetter, pdf)) = typesetter.zip(pdf.transpose()?) {
            if let Some(folder) = &self.templates
                && let Some(remark) = signed::misstatement(&pdf, &serde_json::json!(checked))?
            {
                return Err(Problem::new(findings::remark(&Words::english()?, &remark)).in_file(folder).help(
                    "print `report.verdicts` on that page of check.typ, and state no accuracy there but the report's own",
                ));
            }
            staging.add(CHECK_PDF, &pdf)?;
            // The report is a run's last document.
            self.judge_words(typesetter.words(), checked.report.passed)?;
        }
        Ok(())
    }

    pub(crate) fn warn_of_unread_pages(&self, report: &Report) {
        for reason in report.pages.iter().flat_map(|pages| &pages.unchecked) {
            self.warn(&format!("pages not verified: {reason}"));
        }
    }

    /// Compares the user's `table` and the files beside it with the edition's. Also gives the volume as they have it.
    fn compare(&self, table: &Path) -> Result<(Comparison, Volume)> {
        let bytes = read_table_file(table, &self.edition)?;
        let proved = self.compute();
        let (comparison, found) = Delivery::with_companions(table, &bytes, &proved, &self.decoder)?
            .compare(&proved, Extent::Whole)?;
        if !comparison.passed() {
            self.warn(
                "the table differs from the edition's; its digits are used as they stand, and `zonetab check --table` names the differences",
            );
        }
        Ok((comparison, found))
    }

    /// Returns the volume as `table` and the files beside it have it.
    ///
    /// Wrong cells are used as they stand, with a warning. Files, rows and cells that cannot be read are
    /// an error, since anything put in their place would be a guess at what the reader has.
    pub fn read(&self, table: &Path) -> Result<Volume> {
        let (comparison, found) = self.compare(table)?;
        for file in comparison.files() {
            let path = &table.with_file_name(&file.file);
            if !file.read {
                return Err(incomplete(path, "there is no such file".into()));
            }
            if let Some(run) = file.rows.first() {
                let fault = if run.kind == Fault::Missing { "missing" } else { "repeated or out of place" };
                return Err(incomplete(path, format!("the row {} is {fault}", run.first)));
            }
            if let Some(cell) = file.wrong.iter().find(|cell| cell.hint == Some(Hint::Unreadable)) {
                let message = format!("`{}` in column {} is not a number", cell.found, cell.column);
                return Err(incomplete(path, message).at_line(cell.line));
            }
        }
        Ok(found)
    }

    /// Reads as [`read`](Self::read) does, for the worksheet of one `query`. Only that point's row must be there.
    pub(crate) fn read_for(&self, table: &Path, query: Query) -> Result<Volume> {
        let (comparison, found) = self.compare(table)?;
        match comparison.lacking_row(&found, query) {
            Some(row) => Err(incomplete(
                table,
                format!("the row {row} is missing, or has a cell that is not a number"),
            )),
            None => Ok(found),
        }
    }
}

fn incomplete(table: &Path, message: String) -> Problem {
    Problem::new(message)
        .in_file(table)
        .help("give a whole table of this edition; `zonetab check --table` lists its faults")
}
