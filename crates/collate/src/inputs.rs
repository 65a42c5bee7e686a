//! The files that a collation takes, and the limits on their number and size.

use std::collections::HashSet;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use zonetab_check::pdf::Document;
use zonetab_io::{Problem, Result, text};

/// A list of every cell of the 1980 volume, one to a line, takes about 2 MB.
const TEXT_LIMIT_MB: u64 = 20;
/// A scanned book holds its images as well as its text.
const PDF_LIMIT_MB: u64 = 500;
const MOST_FILES: usize = 2000;

/// Returns the most that the file at `path` may hold. A pipe counts as text, since it can be read only once.
fn limit_mb(path: &Path) -> u64 {
    let mut start = Vec::new();
    let read_start = |file: File| file.take(Document::MARKER_REACH as u64).read_to_end(&mut start);
    let is_read = path.is_file() && File::open(path).and_then(read_start).is_ok();
    if is_read && Document::is_pdf(&start) { PDF_LIMIT_MB } else { TEXT_LIMIT_MB }
}

/// Checks a list of files without reading them, so that a mistake is found before the tables are computed.
///
/// # Errors
///
/// Fails if there are too many files, or if one is named twice, is missing or is too large.
pub fn check_inputs(files: &[impl AsRef<Path>]) -> Result<()> {
    if files.len() > MOST_FILES {
        return Err(Problem::new(format!("{} files are over the limit of {MOST_FILES}", files.len()))
            .help("collate them in several runs"));
    }
    let mut seen = HashSet::new();
    for file in files.iter().map(AsRef::as_ref) {
        if !seen.insert(file.canonicalize().unwrap_or_else(|_| file.to_path_buf())) {
            return Err(Problem::new("the file is named twice").in_file(file).help("name each file once"));
        }
        if !file.metadata().is_ok_and(|about| !about.is_dir() && about.len() <= limit_mb(file) * 1_000_000) {
            // Reading fails at once, and its error names the cause.
            read_input(file)?;
        }
    }
    Ok(())
}

/// Reads a file that is to be collated.
///
/// # Errors
///
/// Fails if the file cannot be read, or is over the limit for its kind.
pub fn read_input(file: &Path) -> Result<Vec<u8>> {
    text::read_bytes(file, limit_mb(file))
}
