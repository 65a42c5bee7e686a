//! The names of the files in an output folder. Each kind of volume names its own CSV files.

pub(crate) const MANIFEST: &str = "manifest.json";
pub(crate) const JSON: &str = "tables.json";
pub(crate) const WORKBOOK: &str = "tables.xlsx";
pub(crate) const VOLUME: &str = "volume.pdf";
pub(crate) const COVER: &str = "cover.pdf";
/// A volume whose pages are wrong, kept so that they can be looked at.
pub(crate) const REJECTED: &str = "rejected.pdf";
pub(crate) const CHECK_JSON: &str = "check.json";
pub(crate) const CHECK_PDF: &str = "check.pdf";
pub(crate) const ERRATA: &str = "errata.pdf";
/// The tables and the report, for a browser.
pub(crate) const INDEX: &str = "index.html";
pub(crate) const COLLATION_CSV: &str = "collation.csv";
pub(crate) const COLLATION_PDF: &str = "collation.pdf";
pub(crate) const COVERAGE_CSV: &str = "coverage.csv";
pub(crate) const UNPLACED_CSV: &str = "unplaced.csv";
/// The subfolder for the report of a failed build.
pub(crate) const FAILED: &str = "failed";
