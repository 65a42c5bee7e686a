//! Building a volume, and writing its data files alone.

use std::path::Path;

use zonetab_check::Report;
use zonetab_check::pdf::{Extent, Origin};
use zonetab_io::{Problem, Result};
use zonetab_publish::{PageSelection, Typesetter, Words, findings};
use zonetab_tables::Volume;
use zonetab_tables::layout::{MOST_PAGES, Page, Plan};

use crate::export::{DataFile, Format, csv_files, other_files};
use crate::folder::{Manifest, Staging};
use crate::names::{COVER, FAILED, REJECTED, VOLUME};
use crate::{Job, Progress};

/// About as many rows as fill [`MOST_PAGES`]. More are refused before any is computed.
const MOST_PRINTED_ROWS: usize = 200_000;

fn too_large(what: String) -> Problem {
    Problem::new(what).help("take a longer step or block, or a shorter range; `zonetab tables` writes the data alone, up to a million rows")
}

fn stage_data(staging: &mut Staging, volume: &Volume, csv: &[DataFile], formats: &[Format]) -> Result<()> {
    let others = other_files(volume, formats)?;
    csv.iter().chain(&others).try_for_each(|file| staging.add(&file.name, &file.bytes))
}

impl Job<'_> {
    /// Writes the data files and a manifest in `folder`.
    pub(crate) fn tables(&self, folder: &Path, formats: &[Format]) -> Result<()> {
        let mut staging = Staging::open(folder, self.progress)?;
        let volume = self.compute();
        if let unproved @ 1.. = volume.digits().unproved {
            return Err(Problem::new(format!("the rounding of {unproved} values could not be proved"))
                .help("no valid edition should do this: try a smaller range, and please report it"));
        }
        (self.progress)(Progress::Stage("writing"));
        stage_data(&mut staging, &volume, &csv_files(&volume)?, formats)?;
        staging.publish(Some(Manifest::new(&self.edition, None)))
    }

    /// Computes, checks and typesets the volume, or only a `sample` of its pages, reads the pages
    /// back, and publishes the files in `folder`. If the check fails, only its report is written, in `failed`.
    pub(crate) fn build(
        &self,
        folder: &Path,
        formats: &[Format],
        sample: Option<&PageSelection>,
    ) -> Result<Report> {
        self.build_with(&self.typesetter()?, folder, formats, sample)
    }

    /// As [`build`](Self::build), with a `typesetter` of the caller's.
    pub(crate) fn build_with(
        &self,
        typesetter: &Typesetter,
        folder: &Path,
        formats: &[Format],
        sample: Option<&PageSelection>,
    ) -> Result<Report> {
        let rows = self.edition.rows().count();
        if rows > MOST_PRINTED_ROWS {
            return Err(too_large(format!(
                "the edition has {rows} rows, and the limit for a PDF is {MOST_PRINTED_ROWS}"
            )));
        }
        let mut staging = Staging::open(folder, self.progress)?;
        let volume = self.compute();
        let plan = Plan::new(&volume);
        let sample = sample.map(|sample| sample.select(&volume, &plan)).transpose()?;
        let pages = sample.as_ref().map_or(plan.pages().len(), Vec::len);
        if pages > MOST_PAGES {
            return Err(too_large(format!(
                "the tables would fill {pages} pages, and the limit is {MOST_PAGES}"
            )));
        }
        let csv = csv_files(&volume)?;
        let (mut checked, book) = typesetter.book(&volume, &plan, sample.as_deref(), || {
            let mut checked = self.check_fresh(&volume, &csv)?;
            checked.report.add_unchecked(self.differences_from_ours(typesetter.words())?);
            (self.progress)(Progress::Stage("typesetting"));
            Ok(checked)
        })?;
        let report = &mut checked.report;
        if let Some(pdf) = &book {
            self.read_back(pdf, typesetter.words(), &volume, sample.as_deref(), report)?;
        }
        // Sample pages get no cover.
        let whole = book.as_ref().filter(|_| sample.is_none() && report.passed);
        let cover = whole.map_or(Ok(None), |book| typesetter.cover(&self.edition, book))?;

        let publish = |staging: &mut Staging| {
            self.write_report(staging, &checked, Some(typesetter))?;
            staging.publish(Some(Manifest::new(&self.edition, Some(typesetter.provenance()?))))
        };
        match book {
            Some(book) if checked.report.passed => {
                staging.add(VOLUME, &book)?;
                cover.iter().try_for_each(|cover| staging.add(COVER, cover))?;
                stage_data(&mut staging, &volume, &csv, formats)?;
                publish(&mut staging)?;
                staging.clear_failure();
            }
            rejected => {
                let mut failed = Staging::open(&folder.join(FAILED), self.progress)?;
                if let Some(book) = rejected {
                    failed.add(REJECTED, &book)?;
                }
                publish(&mut failed)?;
            }
        }
        Ok(checked.report)
    }

    /// Reads back the `pdf` that was set from `volume` in these `words`, and adds the findings to `report`.
    fn read_back(
        &self,
        pdf: &[u8],
        words: &Words,
        volume: &Volume,
        sample: Option<&[&Page]>,
        report: &mut Report,
    ) -> Result<()> {
        (self.progress)(Progress::Stage("reading the pages back"));
        let extent = sample
            .map_or(Extent::Whole, |pages| Extent::Pages(pages.iter().map(|page| page.number).collect()));
        // The check has found the CSV files to equal `volume`, so the pages can be compared with that.
        let pages = self.read_pages(pdf, &extent, Origin::ThisVersion, volume, report, words);
        report.add_pages(pages.map_err(|problem| problem.in_file(VOLUME))?);
        self.warn_of_unread_pages(report);
        for part in report.pages.iter().flat_map(|pages| &pages.unread) {
            (self.progress)(Progress::Warning(&findings::unchecked(&Words::english()?, part)));
        }
        Ok(())
    }
}
