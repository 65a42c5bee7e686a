//! Whether a delivered folder is whole and right, and is what its receiver asked for.

mod against;
mod claims;
mod files;

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;

use zonetab_check::files::{Comparison, Extent};
use zonetab_check::{Receipt, Remark, Report, Unchecked};
use zonetab_io::encoding::Decoder;
use zonetab_io::{Problem, Result, text};
use zonetab_publish::{Subject, Words, web};
use zonetab_tables::{Edition, Volume};

pub(crate) use self::files::FileState;
use crate::check::pages::HouseStyle;
use crate::check::{Tables, signed};
use crate::delivery::Delivery;
use crate::export::workbook_name;
use crate::folder::{FILE_LIMIT_MB, Manifest, StoredCheck, hash_of};
use crate::names::{CHECK_JSON, CHECK_PDF, INDEX, JSON, MANIFEST, VOLUME, WORKBOOK};
use crate::{Checked, Job};

impl Job<'_> {
    /// Verifies the `folder` that gave this job its edition: its files against its `manifest`, its tables in
    /// every form against a recomputation, its pages, and its own report. With `required`, the folder must also
    /// have that job's tables and hold its tolerance. This needs no Typst, and writes nothing.
    ///
    /// Returns the state of every file that is there or is listed, and the new check of the tables and pages, whose
    /// `receipt` has all other findings. Only a folder that cannot be read is an error.
    pub(crate) fn verify(
        &self,
        folder: &Path,
        manifest: &Manifest,
        required: Option<&Job>,
    ) -> Result<(BTreeMap<String, FileState>, Checked<'_>)> {
        let mut receipt = Receipt::default();
        let files = files::compare(folder, manifest, &mut receipt)?;
        let own = Subject { file: MANIFEST.to_owned(), sha256: hash_of(&folder.join(MANIFEST))? };
        let mut verifier = Verifier { job: self, folder, manifest, receipt, subjects: vec![own] };

        let proved = self.compute();
        self.begin("checking");
        let table = folder.join(format!("{}.csv", proved.constants().name()));
        let (comparison, found) = verifier.tables(&proved)?;
        let mut report = self.report(&found, comparison, Tables::File(&table));
        let stored = verifier.stored_check();
        verifier.pages(&proved, &mut report, stored.as_ref());
        if let Some(page) = verifier.read(INDEX) {
            let (page, words) = (String::from_utf8_lossy(&page), Words::english()?);
            web::verify(&page, &manifest.zonetab, &words, &proved, &report, &mut verifier.receipt);
        }

        let Verifier { mut receipt, subjects, .. } = verifier;
        if report.comparison.passed() {
            claims::judge(&report, stored.as_ref(), &mut receipt);
        }
        if let Some(required) = required {
            let command = |query| self.command(Tables::File(&table), query);
            against::judge(&required.compute(), &proved, &report, &command, &mut receipt);
        }
        report.add_receipt(receipt);
        if self.strict {
            report.make_strict();
        }
        Ok((files, Checked { report, edition: &self.edition, files: subjects, found }))
    }
}

/// A verification under way.
struct Verifier<'a> {
    job: &'a Job<'a>,
    folder: &'a Path,
    manifest: &'a Manifest,
    receipt: Receipt,
    /// The files that have been compared.
    subjects: Vec<Subject>,
}

impl Verifier<'_> {
    fn fault(&mut self, kind: &'static str, values: &[(&'static str, &dyn Display)]) {
        self.receipt.faults.push(Remark::new(kind, values));
    }

    /// Notes a file that cannot be read. The remedy is left out, since only whoever made the file could apply it.
    fn unreadable(&mut self, problem: &Problem) {
        self.fault(
            "folder.unreadable",
            &[("message", &problem.to_string().lines().next().unwrap_or_default())],
        );
    }

    /// Reads a file that the manifest lists. If it cannot be read, [`files::compare`] has said why.
    fn read(&self, name: &str) -> Option<Vec<u8>> {
        let path = self.folder.join(name);
        (self.manifest.files.contains_key(name) && path.is_file())
            .then(|| text::read_bytes(&path, FILE_LIMIT_MB).ok())?
    }

    /// Compares the CSV files with the `proved` volume, and the workbook and JSON as their
    /// companions. Also gives the volume as the CSV files have it.
    fn tables(&mut self, proved: &Volume) -> Result<(Comparison, Volume)> {
        let csv: Vec<_> =
            proved.edition().data_files().into_iter().map(|stem| (format!("{stem}.csv"), stem)).collect();
        for (name, _) in &csv {
            if !self.manifest.files.contains_key(name) {
                self.fault("folder.unlisted", &[("file", name)]);
            }
        }
        let (mut comparison, found) = match self.compare(&csv, proved) {
            Some(compared) => compared,
            None => Delivery::default().compare(proved, Extent::Whole)?,
        };
        for name in [JSON, WORKBOOK] {
            let Some((copy, _)) = self.compare(&[(name.to_owned(), proved.constants().name())], proved)
            else {
                continue;
            };
            for table in copy.files() {
                if table.read {
                    comparison.companions.push(table.clone());
                } else {
                    self.fault("folder.lacks_table", &[("file", &name), ("table", &table.table)]);
                }
            }
        }
        self.editions_named(proved.edition());
        Ok((comparison, found))
    }

    /// Compares those of `files` that are there, each given with the stem of its table. The main one is first.
    fn compare(&mut self, files: &[(String, &'static str)], proved: &Volume) -> Option<(Comparison, Volume)> {
        let mut delivery = Delivery::default();
        let added = files.iter().try_for_each(|(name, stem)| match self.read(name) {
            Some(bytes) => delivery.add(Path::new(name), &bytes, stem, proved, &Decoder::default()),
            None => Ok(()),
        });
        if delivery.subjects.is_empty() {
            return None;
        }
        self.subjects.append(&mut delivery.subjects);
        for unchecked in &delivery.unchecked {
            if let Unchecked::Sheet { file, sheet } = unchecked {
                self.fault("folder.stray_sheet", &[("file", file), ("sheet", sheet)]);
            }
        }
        let compared = added.and_then(|()| delivery.compare(proved, Extent::Whole));
        let (mut comparison, found) = compared.map_err(|problem| self.unreadable(&problem)).ok()?;
        self.job.trace(&mut comparison, proved, Tables::File(&self.folder.join(&files[0].0)));
        Some((comparison, found))
    }

    /// Checks that the JSON and the workbook each say that they are of `edition`.
    fn editions_named(&mut self, edition: &Edition) {
        if self.read(JSON).is_some_and(|bytes| !self.manifest.is_edition_of_json(&bytes)) {
            self.fault("folder.names_other_edition", &[("file", &JSON)]);
        }
        if self.read(WORKBOOK).is_some_and(|bytes| workbook_name(&bytes).as_deref() != Some(edition.name())) {
            self.fault("folder.names_other_edition", &[("file", &WORKBOOK)]);
        }
    }

    /// Reads the volume back, if the folder has one.
    fn pages(&mut self, proved: &Volume, report: &mut Report, stored: Option<&StoredCheck>) {
        let read = |pdf: Vec<u8>| {
            let style = HouseStyle::of_folder(self.manifest).map_err(|problem| problem.in_file(MANIFEST))?;
            report.add_unchecked(style.unchecked);
            let (extent, origin) = (zonetab_check::pdf::Extent::Either, self.manifest.origin());
            let pages = self.job.read_pages(&pdf, &extent, origin, proved, report, &style.words);
            pages.map_err(|problem| problem.in_file(VOLUME))
        };
        match self.read(VOLUME).map(read) {
            None => {}
            Some(Err(problem)) => self.unreadable(&problem),
            Some(Ok(pages)) => {
                if let Some(claim) = stored.and_then(|stored| stored.pages.as_ref())
                    && claim.verified
                    && pages.pages < claim.pages
                {
                    self.fault("folder.fewer_pages", &[("claimed", &claim.pages), ("found", &pages.pages)]);
                }
                report.add_unchecked(pages.is_sample.then_some(Unchecked::AbsentPages));
                report.add_pages(pages);
            }
        }
    }

    /// Reads the folder's own report, and checks that it passed exactly these files and says so truly.
    fn stored_check(&mut self) -> Option<StoredCheck> {
        let manifest = self.manifest;
        let has_volume = manifest.files.contains_key(VOLUME);
        if has_volume && !manifest.files.contains_key(CHECK_JSON) {
            self.fault("folder.no_report", &[]);
        }
        let bytes = self.read(CHECK_JSON)?;
        let Some(stored) = StoredCheck::parse(&bytes) else {
            self.fault("folder.foreign_report", &[]);
            return None;
        };
        let is_of_these_files =
            stored.files.iter().all(|checked| manifest.lists(&checked.file, &checked.sha256))
                && stored.pages.as_ref().is_none_or(|pages| manifest.lists(VOLUME, &pages.sha256));
        if !stored.is_of(&manifest.edition) {
            self.fault("folder.report_on_other_edition", &[]);
        } else if !is_of_these_files {
            self.fault("folder.report_on_other_files", &[]);
        } else if !stored.passed {
            self.fault("folder.failed_report", &[]);
        } else if let Some(pdf) = self.read(CHECK_PDF) {
            match signed::misstatement(&pdf, &serde_json::from_slice(&bytes).unwrap_or_default()) {
                Ok(remark) => self.receipt.faults.extend(remark),
                Err(problem) => self.unreadable(&problem.in_file(CHECK_PDF)),
            }
        }
        if has_volume && stored.proof.is_some() && stored.pages.is_none() {
            self.receipt.warnings.push(Remark::new("folder.report_on_tables_alone", &[]));
        }
        Some(stored)
    }
}
