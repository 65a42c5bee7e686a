//! Volumes set by Typst, whole or damaged on their way into it, and read back.

#![allow(clippy::disallowed_types, reason = "the tests plan the pages that the crate must read unaided")]

mod damage;
mod files;
mod styles;
mod submitted;

use std::collections::BTreeMap;
use std::fs;
use std::sync::{Arc, Mutex, OnceLock};

use zonetab::Job;
use zonetab_check::Report;
use zonetab_check::pdf::{Extent, Finding, Outcome, ReadBack, read_tables};
use zonetab_tables::layout::{Page, Plan};
use zonetab_tables::{Edition, Volume};

const TABLES: &str = include_str!("../../../../templates/tables.typ");

const TRANSFER: &str = "northing_km = { from = 1800, to = 2400 }\noriginal = { citation = 'A book' }";
const SIGMA: &str = "volume = 'sigma-1956'\nlatitude = { from = 35, to = 41, step = \"5'\" }";
const PROJECTION: &str = "volume = 'projection'\nlatitude = { from = 10, to = 58, step = \"20'\" }";
/// One spread.
const SMALL: &str = "northing_km = { from = 3000, to = 3100 }";

/// The report of each design that has been checked. Books that differ only in their looks share one.
static REPORTS: Mutex<BTreeMap<String, Arc<OnceLock<Report>>>> = Mutex::new(BTreeMap::new());

/// An edition that is computed, and can be set again and again.
struct Book {
    edition: Edition,
    volume: Volume,
    plan: Plan,
}

impl Book {
    fn new(settings: &str) -> Self {
        let edition = Edition::parse(&format!("name = 'test'\n{settings}")).unwrap();
        let volume = Job::of(edition.clone(), "test").compute();
        Self { edition, plan: Plan::new(&volume), volume }
    }

    /// Returns the report that the volume's text quotes.
    fn report(&self) -> Report {
        let shared =
            REPORTS.lock().unwrap().entry(format!("{:?}", self.edition.design())).or_default().clone();
        let check = || {
            let (job, files) =
                (Job::of(self.edition.clone(), "test"), zonetab::csv_files(&self.volume).unwrap());
            let mut report = job.check_fresh(&self.volume, &files).unwrap().report;
            // Only the pages are on trial here, and some of these editions are too coarse for their tolerance.
            report.passed = true;
            report
        };
        shared.get_or_init(check).clone()
    }

    /// Typesets the volume, or only the pages of a `sample`, with `tables` in place of `tables.typ`.
    fn set(&self, tables: &str, sample: Option<&[&Page]>) -> Vec<u8> {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("tables.typ"), tables).unwrap();
        let job = Job::of(self.edition.clone(), "test").with_templates(Some(folder.path().into()));
        let check = || Ok(Box::new(self.report()));
        let book = job.typesetter().unwrap().book(&self.volume, &self.plan, sample, check);
        book.unwrap_or_else(|problem| panic!("{problem}")).1.unwrap()
    }

    fn read(&self, tables: &str) -> ReadBack {
        read_tables(&self.set(tables, None), &self.volume, &Extent::Whole).unwrap()
    }

    /// Typesets and reads only the first spread, which is quicker.
    fn read_sample(&self, tables: &str) -> ReadBack {
        self.read_pages(tables, &self.plan.pages()[..2])
    }

    /// Typesets and reads only these `pages`, with no front matter.
    fn read_pages(&self, tables: &str, pages: &[Page]) -> ReadBack {
        let extent = Extent::Pages(pages.iter().map(|page| page.number).collect());
        read_tables(&self.set(tables, Some(&Vec::from_iter(pages))), &self.volume, &extent).unwrap()
    }
}

/// `tables.typ`, with each page's `data` put through `change`, which is Typst code.
fn changing_pages(change: &str) -> String {
    let helpers = include_str!("damage.typ");
    format!(
        "{TABLES}\n{helpers}\n#let intact = table-page\n\
         #let table-page(data, ..rest) = {{\n{change}\nintact(data, ..rest)\n}}\n"
    )
}

/// Writes a PDF of one page with this drawing. It has no index of its objects, which readers rebuild.
fn handmade(drawing: &str) -> Vec<u8> {
    let length = drawing.len();
    let resources = "/Resources << /Font << /F << /Subtype /Type1 >> >> /XObject << /Itself 4 0 R >> >>";
    format!(
        "%PDF-1.4\n1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj\n\
         2 0 obj << /Type /Pages /Count 1 /Kids [3 0 R] >> endobj\n\
         3 0 obj << /Type /Page /Parent 2 0 R /MediaBox [0 0 500 700] /Contents 4 0 R {resources} >> endobj\n\
         4 0 obj << /Subtype /Form /Length {length} >> stream\n{drawing}\nendstream endobj\n\
         trailer << /Root 1 0 R >>\n%%EOF\n"
    )
    .into_bytes()
}

/// Lists the findings and what was unchecked, for a failed assertion.
fn listed(pages: &ReadBack) -> String {
    let findings =
        pages.wrong.iter().take(30).map(|Finding { page, column, row, fault, found, expected, .. }| {
            format!("page {page}, {column} [{row}]: {fault:?}, `{found}` for `{expected}`")
        });
    findings.chain(pages.unchecked.iter().cloned()).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn assert_outcome(pages: &ReadBack, outcome: Outcome, what: &str) {
    assert_eq!(pages.outcome(), outcome, "{what}\n{}", listed(pages));
    assert_eq!(pages.verified, outcome == Outcome::Verified);
}
