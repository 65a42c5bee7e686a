//! Collating transcriptions and scanned pages with fresh tables.

use std::collections::HashSet;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use zonetab_collate::{Collation, Collator};
use zonetab_io::{Problem, Result, text};
use zonetab_publish::{Subject, sha256};

use crate::folder::Staging;
use crate::names::{COLLATION_CSV, COLLATION_PDF, COVERAGE_CSV, UNPLACED_CSV};
use crate::{Job, Progress};

/// Every cell of the 1980 volume, a line each, takes about 2 MB.
const TEXT_LIMIT_MB: u64 = 20;
/// A scanned book holds its images beside its text.
const PDF_LIMIT_MB: u64 = 500;
const MOST_FILES: usize = 2000;

/// The most that the file at `path` may hold. A pipe is not looked into, since it can be read only once.
fn limit_mb(path: &Path) -> u64 {
    let mut start = [0; 8];
    let is_read = path.is_file() && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok();
    if is_read && Collator::is_pdf(&start) { PDF_LIMIT_MB } else { TEXT_LIMIT_MB }
}

/// Refuses too many files, and one that would be counted twice.
fn check_list(files: &[&Path]) -> Result<()> {
    if files.len() > MOST_FILES {
        return Err(Problem::new(format!("{} files are over the limit of {MOST_FILES}", files.len()))
            .help("collate them in several runs"));
    }
    let mut seen = HashSet::new();
    match files.iter().find(|file| !seen.insert(file.canonicalize().unwrap_or_else(|_| file.to_path_buf()))) {
        Some(file) => Err(Problem::new("the file is named twice").in_file(file).help("name each file once")),
        None => Ok(()),
    }
}

impl Job<'_> {
    /// Collates one `transcription`, as [`collate_files`](Self::collate_files) does.
    pub fn collate(&self, transcription: &Path, folder: &Path, pdf: bool) -> Result<Collation> {
        self.collate_files(&[transcription], None, folder, pdf)
    }

    /// Collates `files` with one `part` of the tables, or with whichever they hold. Writes `collation.csv`,
    /// `coverage.csv`, `unplaced.csv` and, with `pdf`, `collation.pdf` in `folder`.
    pub fn collate_files(
        &self,
        files: &[impl AsRef<Path>],
        part: Option<u8>,
        folder: &Path,
        pdf: bool,
    ) -> Result<Collation> {
        let inputs: Vec<&Path> = files.iter().map(AsRef::as_ref).collect();
        check_list(&inputs)?;
        // A file that is missing or too large is refused before the tables are computed.
        for file in &inputs {
            let limit = limit_mb(file);
            if !file.metadata().is_ok_and(|about| !about.is_dir() && about.len() <= limit * 1_000_000) {
                text::read_bytes(file, limit)?;
            }
        }
        let press = pdf.then(|| self.press()).transpose()?;
        let volume = self.compute();

        (self.progress)(Progress::Stage("collating"));
        let (mut collator, mut subjects) = (Collator::new(&volume, part)?, Vec::new());
        for file in &inputs {
            let bytes = text::read_bytes(file, limit_mb(file))?;
            collator.add(&file.to_string_lossy(), &bytes).map_err(|problem| problem.in_file(file))?;
            let name = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
            subjects.push(Subject { file: name, sha256: sha256(&bytes) });
        }
        let collation = collator.finish()?;

        let mut staging = Staging::open(folder, self.progress)?;
        let mut add = |name, write: &dyn Fn(&mut Vec<u8>) -> std::io::Result<()>| {
            let mut csv = Vec::new();
            write(&mut csv).map_err(Problem::new)?;
            staging.add(name, &csv)
        };
        add(COLLATION_CSV, &|csv| collation.write_csv(csv))?;
        add(COVERAGE_CSV, &|csv| collation.write_coverage_csv(csv))?;
        add(UNPLACED_CSV, &|csv| collation.write_unplaced_csv(csv))?;
        if let Some(press) = press {
            (self.progress)(Progress::Stage("typesetting"));
            staging.add(COLLATION_PDF, &press.collation(&volume, &collation, &subjects)?)?;
        }
        staging.publish(None)?;
        Ok(collation)
    }
}
