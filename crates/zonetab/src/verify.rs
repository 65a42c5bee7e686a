//! Whether a delivered folder is whole and right, told from the folder alone.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::Serialize;
use zonetab_check::files::{Comparison, Extent};
use zonetab_check::pdf::read_back;
use zonetab_check::{Report, Unchecked};
use zonetab_io::encoding::Decoder;
use zonetab_io::output::{SUPERSEDED, is_scratch};
use zonetab_io::{Problem, Result, text};
use zonetab_publish::{Words, findings};
use zonetab_tables::{Edition, Volume};

use crate::check::Tables;
use crate::delivery::Delivery;
use crate::export::workbook_name;
use crate::folder::{FILE_LIMIT_MB, Manifest, StoredCheck, hash_of, lock};
use crate::names::{CHECK_JSON, FAILED, JSON, MANIFEST, VOLUME, WORKBOOK};
use crate::{Job, Progress};

/// The most wrong cells that are listed for one file, or for the pages.
const MOST_LISTED: usize = 20;

/// What file managers leave in any folder that they show.
const LITTER: [&str; 3] = [".DS_Store", "Thumbs.db", "desktop.ini"];

/// How a file stands against the manifest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum FileState {
    /// The file has the hash that is listed.
    Intact,
    /// The file has another hash.
    Changed,
    /// The file is listed, and is not there.
    Absent,
    /// The file is there, and is not listed.
    Stray,
}

/// What [`verify`] found in a folder.
#[derive(Serialize)]
pub(crate) struct Verification {
    format: u32,
    pub(crate) passed: bool,
    /// The name of the folder's edition.
    pub(crate) name: String,
    /// The version of zonetab that made the folder.
    pub(crate) zonetab: String,
    /// Every file that is there or is listed.
    pub(crate) files: BTreeMap<String, FileState>,
    /// Whatever is wrong, a sentence each.
    pub(crate) faults: Vec<String>,
    /// What the receiver should know besides.
    pub(crate) warnings: Vec<String>,
    /// The folder's tables and pages, checked anew. There is none if a CSV file cannot be read.
    pub(crate) check: Option<Report>,
}

/// Verifies a folder that `build` or `tables` wrote: its files against its manifest, its tables in
/// every form against a recomputation, its pages, and its own report. With `strict`, pages that
/// cannot be read back are a fault. It needs no Typst, and writes nothing.
///
/// Only a folder or a manifest that cannot be read is an error. All else is reported in the result.
pub(crate) fn verify(
    folder: &Path,
    strict: bool,
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<Verification> {
    let _lock = lock(folder, progress)?;
    let manifest = Manifest::read(folder)?;
    let job = Job::of_folder(folder, &manifest)?.with_progress(progress);
    let edition = job.edition();
    let mut verifier =
        Verifier { folder, manifest: &manifest, strict, faults: Vec::new(), warnings: Vec::new() };
    let files = verifier.files()?;

    let table = folder.join(format!("{}.csv", edition.data_files()[0]));
    let proved = job.compute();
    progress(Progress::Stage("checking"));
    let check = verifier
        .tables(&proved)
        .map(|(comparison, found)| job.report(&found, comparison, Tables::File(&table)));
    let stored = verifier.stored_check();
    let check = check.map(|report| verifier.pages(&proved, report, stored.as_ref()));
    if let Some(report) = &check {
        verifier.judge(report, stored.as_ref(), &Words::english()?);
    }

    let Verifier { faults, warnings, .. } = verifier;
    Ok(Verification {
        format: 1,
        passed: faults.is_empty() && check.as_ref().is_some_and(Report::digits_passed),
        name: edition.name().to_owned(),
        zonetab: manifest.zonetab.clone(),
        files,
        faults,
        warnings,
        check,
    })
}

/// A verification under way.
struct Verifier<'a> {
    folder: &'a Path,
    manifest: &'a Manifest,
    strict: bool,
    faults: Vec<String>,
    warnings: Vec<String>,
}

impl Verifier<'_> {
    /// Reads a file that the manifest lists. If it cannot be read, [`files`](Self::files) has said why.
    fn read(&self, name: &str) -> Option<Vec<u8>> {
        let path = self.folder.join(name);
        (self.manifest.files.contains_key(name) && path.is_file())
            .then(|| text::read_bytes(&path, FILE_LIMIT_MB).ok())?
    }

    /// Compares the folder's entries with the manifest.
    fn files(&mut self) -> Result<BTreeMap<String, FileState>> {
        let mut states = BTreeMap::new();
        for (name, hash) in &self.manifest.files {
            let path = self.folder.join(name);
            let state = match path.is_file().then(|| hash_of(&path)) {
                None => FileState::Absent,
                Some(Ok(found)) if found == *hash => FileState::Intact,
                Some(Ok(_)) => FileState::Changed,
                Some(Err(problem)) => return Err(problem),
            };
            states.insert(name.clone(), state);
        }
        let unreadable = |error| Problem::io("read", self.folder, &error);
        let mut folders = Vec::new();
        for entry in fs::read_dir(self.folder).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if name == MANIFEST || states.contains_key(&name) || is_litter(&name) {
                continue;
            }
            if entry.path().is_dir() {
                folders.push(name);
            } else {
                states.insert(name, FileState::Stray);
            }
        }
        folders.sort();
        self.warnings.extend(folders.iter().map(|name| match name.as_str() {
            SUPERSEDED => format!("{name}/ holds files of earlier runs, which are no part of this one"),
            FAILED => {
                format!("{name}/ holds the report of a later build, which failed and published nothing")
            }
            _ => format!("the folder {name}/ is no part of this one, and was not looked into"),
        }));
        self.faults.extend(states.iter().filter_map(|(name, state)| match state {
            FileState::Intact => None,
            FileState::Changed => Some(format!("{name} has changed: its hash is not the manifest's")),
            FileState::Absent => Some(format!("{name} is absent")),
            FileState::Stray => Some(format!("{name} is a stray: the manifest does not list it")),
        }));
        Ok(states)
    }

    /// Compares the CSV files with the `proved` volume, and the workbook and JSON as their
    /// companions. Also gives the volume as the CSV files have it.
    fn tables(&mut self, proved: &Volume) -> Option<(Comparison, Volume)> {
        let csv: Vec<_> =
            proved.edition().data_files().into_iter().map(|stem| (format!("{stem}.csv"), stem)).collect();
        for (name, _) in csv.iter().filter(|(name, _)| !self.manifest.files.contains_key(name)) {
            self.faults.push(format!("the manifest does not list {name}, which its edition has"));
        }
        let mut compared = self.compare(&csv, proved);
        for name in [JSON, WORKBOOK] {
            let Some((copy, _)) = self.compare(&[(name.to_owned(), proved.constants().name())], proved)
            else {
                continue;
            };
            let (given, lacking): (Vec<_>, Vec<_>) = copy.files().cloned().partition(|table| table.read);
            self.faults
                .extend(lacking.iter().map(|table| format!("{name} lacks the table `{}`", table.table)));
            match &mut compared {
                Some((comparison, _)) => comparison.companions.extend(given),
                None if !copy.passed() => self.faults.push(format!("{name} is not right")),
                None => {}
            }
        }
        self.editions_named(proved.edition());
        compared
    }

    /// Compares those of `files` that are there, each given with the stem of its table.
    fn compare(&mut self, files: &[(String, &'static str)], proved: &Volume) -> Option<(Comparison, Volume)> {
        let mut delivery = Delivery::default();
        let added = files.iter().try_for_each(|(name, stem)| match self.read(name) {
            Some(bytes) => delivery.add(Path::new(name), &bytes, stem, proved, &Decoder::default()),
            None => Ok(()),
        });
        if delivery.subjects.is_empty() {
            return None;
        }
        for unchecked in &delivery.unchecked {
            if let Unchecked::Sheet { file, sheet } = unchecked {
                self.faults
                    .push(format!("the sheet `{sheet}` of {file} is a stray: the edition has no such table"));
            }
        }
        let compared = added.and_then(|()| delivery.compare(proved, Extent::Whole));
        compared.map_err(|problem| self.faults.push(first_line(&problem))).ok()
    }

    /// Checks that the JSON and the workbook each say that they are of `edition`.
    fn editions_named(&mut self, edition: &Edition) {
        let json = self.read(JSON).map(|bytes| self.manifest.is_edition_of_json(&bytes));
        let workbook =
            self.read(WORKBOOK).map(|bytes| workbook_name(&bytes).is_some_and(|own| own == edition.name()));
        for (name, _) in
            [(JSON, json), (WORKBOOK, workbook)].into_iter().filter(|(_, ours)| *ours == Some(false))
        {
            self.faults.push(format!("{name} does not name the manifest's edition"));
        }
    }

    /// Reads the volume back, if the folder has one.
    fn pages(&mut self, proved: &Volume, mut report: Report, stored: Option<&StoredCheck>) -> Report {
        match self.read(VOLUME).map(|pdf| read_back(&pdf, proved, &zonetab_check::pdf::Extent::Either)) {
            None => {}
            Some(Err(problem)) => self.faults.push(first_line(&problem.in_file(VOLUME))),
            Some(Ok(pages)) => {
                if let Some(claim) = stored.and_then(|stored| stored.pages.as_ref())
                    && claim.verified
                    && pages.pages < claim.pages
                {
                    self.faults.push(format!(
                        "{CHECK_JSON} verified {} pages of tables in {VOLUME}, but it has {} that are recognised",
                        claim.pages, pages.pages
                    ));
                }
                let told = if self.strict { &mut self.faults } else { &mut self.warnings };
                if pages.is_sample {
                    report.add_unchecked([Unchecked::AbsentPages]);
                    told.push(format!(
                        "{VOLUME} is a proof, with a sample of only {} of the pages of tables",
                        pages.pages
                    ));
                }
                told.extend(pages.unchecked.iter().map(|reason| format!("pages not verified: {reason}")));
                report.add_pages(pages);
            }
        }
        report
    }

    /// Reads the folder's own report, and checks that it passed exactly these files.
    fn stored_check(&mut self) -> Option<StoredCheck> {
        let files = &self.manifest.files;
        if files.contains_key(VOLUME) && !files.contains_key(CHECK_JSON) {
            self.faults.push(format!("the manifest lists {VOLUME} without a {CHECK_JSON}"));
        }
        let Some(stored) = StoredCheck::parse(&self.read(CHECK_JSON)?) else {
            self.faults.push(format!("{CHECK_JSON} is not a report that zonetab wrote"));
            return None;
        };
        let is_of_these_files =
            stored.files.iter().all(|checked| self.manifest.lists(&checked.file, &checked.sha256))
                && stored.pages.as_ref().is_none_or(|pages| self.manifest.lists(VOLUME, &pages.sha256));
        if !stored.is_of(&self.manifest.edition) {
            self.faults.push(format!("{CHECK_JSON} is a report on another edition"));
        } else if !is_of_these_files {
            self.faults.push(format!("{CHECK_JSON} is a report on other files than the manifest's"));
        } else if !stored.passed {
            self.faults.push(format!("{CHECK_JSON} is the report of a failed check"));
        }
        if files.contains_key(VOLUME) && stored.proof.is_some() && stored.pages.is_none() {
            self.warnings.push(format!(
                "{CHECK_JSON} is of the tables alone, and not the report that {VOLUME} was published with"
            ));
        }
        Some(stored)
    }

    /// Puts the new `report` into words, and compares the `stored` one's errors with it.
    fn judge(&mut self, report: &Report, stored: Option<&StoredCheck>, words: &Words) {
        if !report.digits_passed() {
            self.faults.extend(findings::faults(words, report, MOST_LISTED));
            return;
        }
        let Some(bound) = report.proven_bound().filter(|_| report.covers.is_none()) else { return };
        let [main, second] = [&report.accuracy, &report.table_2].map(|table| Some(&table.as_ref()?.bounds));
        let claims = stored.and_then(|stored| stored.proof.as_ref());
        if let Some((claims, main)) = claims.zip(main) {
            for (axis, claim, bracket) in [("x", &claims.x, &main.x), ("y", &claims.y, &main.y)] {
                let attained = bracket.attained_mm;
                match claim.bound_mm {
                    Some(claimed) if claimed >= attained => {}
                    Some(claimed) => self.faults.push(format!("{CHECK_JSON} bounds the error in {axis} by {claimed:?} mm, but it reaches {attained} mm")),
                    None => self.faults.push(format!("{CHECK_JSON} gives no bound on the error in {axis}")),
                }
            }
        } else if let Some(sample) = stored.and_then(|stored| stored.sweep.as_ref())
            && let Some((x, y)) = sample.max_x_mm.zip(sample.max_y_mm)
        {
            self.warnings.push(format!(
                "the worst error that this folder prints, {x:.2} mm in x and {y:.2} mm in y, is only the worst of a sample; \
                 the proven bound is {bound}"
            ));
        }
        if !report.accuracy_passed() {
            let told = if claims.is_some() { &mut self.faults } else { &mut self.warnings };
            let tables = [("the main table", main), ("Table II", second)];
            for (table, proof) in tables
                .into_iter()
                .filter_map(|(table, proof)| Some((table, proof.filter(|proof| !proof.passed)?)))
            {
                told.push(format!(
                    "the digits are right, but {table} is not proved to keep a reader within its {} mm: one can end {} mm out",
                    proof.tolerance_mm,
                    proof.x.attained_mm.max(proof.y.attained_mm)
                ));
            }
        }
    }
}

/// Whether `name` is that of something that a file manager or a killed run left behind.
fn is_litter(name: &str) -> bool {
    LITTER.contains(&name) || name.starts_with("._") || is_scratch(name)
}

/// Returns a problem's message without its remedy, which only whoever made the file could apply.
fn first_line(problem: &Problem) -> String {
    problem.to_string().lines().next().unwrap_or_default().to_owned()
}
