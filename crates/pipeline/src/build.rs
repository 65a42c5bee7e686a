//! The main job, and the data files alone.

use std::path::{Path, PathBuf};

use zonetab_audit::Report;
use zonetab_io::{Problem, Result};
use zonetab_publish::Proof;
use zonetab_tables::Volume;
use zonetab_tables::layout::Plan;

use crate::export::{DataFile, Format, csv_files};
use crate::staging::{Staging, clear_failure, json};
use crate::{Job, Progress};

/// Typst needs about 2.5 MB for a page of tables, so these keep it under 4 GB.
const MOST_PRINTED_ROWS: usize = 35_000;
const MOST_PAGES: usize = 1400;

/// How a build came out.
#[derive(Debug)]
#[non_exhaustive]
pub struct Built {
    /// The check. Unless it passed, nothing but the report was written.
    pub report: Report,
    /// The volume, or the folder with the report of a failure.
    pub path: PathBuf,
}

fn too_large(what: String) -> Problem {
    Problem::new(what).help("take a longer step or block, or a shorter range; `zonetab tables` writes the data alone, up to a million rows")
}

impl Job<'_> {
    fn stage_data(
        &self,
        staging: &mut Staging,
        volume: &Volume,
        csv: &[DataFile],
        formats: &[Format],
    ) -> Result<()> {
        let others = formats.iter().map(|format| format.file(volume)).collect::<Result<Vec<_>>>()?;
        csv.iter().chain(&others).try_for_each(|(name, bytes)| staging.add(name, bytes))
    }

    /// Writes the data files and a manifest in `folder`.
    pub fn tables(&self, folder: &Path, formats: &[Format]) -> Result<()> {
        let mut staging = Staging::open(folder)?;
        let volume = self.compute();
        (self.progress)(Progress::Stage("writing"));
        self.stage_data(&mut staging, &volume, &csv_files(&volume)?, formats)?;
        staging.add_manifest(&self.edition, None)?;
        staging.publish(&[Path::new(&self.argument)])
    }

    /// Computes, checks and typesets the volume, or a `proof` of it, into `folder`.
    pub fn build(&self, folder: &Path, formats: &[Format], proof: Option<&Proof>) -> Result<Built> {
        let rows = self.edition.rows().count();
        if rows > MOST_PRINTED_ROWS {
            return Err(too_large(format!(
                "the edition has {rows} rows, and the limit for a PDF is {MOST_PRINTED_ROWS}"
            )));
        }
        let press = self.press()?;
        let mut staging = Staging::open(folder)?;
        let volume = self.compute();
        let plan = Plan::new(&volume);
        let proof = proof.map(|proof| proof.select(&volume, &plan)).transpose()?;
        let pages = proof.as_ref().map_or(plan.pages().len(), Vec::len);
        if pages > MOST_PAGES {
            return Err(too_large(format!(
                "the tables would fill {pages} pages, and the limit is {MOST_PAGES}"
            )));
        }
        let csv = csv_files(&volume)?;
        let checked = self.check_fresh(&volume, &csv)?;

        (self.progress)(Progress::Stage("typesetting"));
        let set_report = || press.report(&self.edition, &checked.report, &checked.files);
        let (report_pdf, path);
        if checked.report.passed {
            let book;
            (book, report_pdf) =
                rayon::join(|| press.book(&volume, &plan, &checked.report, proof.as_deref()), set_report);
            staging.add("volume.pdf", &book?)?;
            press.warnings().iter().for_each(|warning| (self.progress)(Progress::Warning(warning)));
            self.stage_data(&mut staging, &volume, &csv, formats)?;
            path = folder.join("volume.pdf");
        } else {
            path = folder.join("failed");
            staging = Staging::open(&path)?;
            report_pdf = set_report();
        }
        staging.add("check.pdf", &report_pdf?)?;
        staging.add("check.json", &json(&checked)?)?;
        staging.add_manifest(&self.edition, Some(press.provenance()?))?;
        staging.publish(&[Path::new(&self.argument)])?;
        if checked.report.passed {
            clear_failure(&folder.join("failed"));
        }
        Ok(Built { report: checked.report, path })
    }
}
