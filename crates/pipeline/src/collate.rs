//! Collating a transcription with a fresh table.

use std::path::Path;

use zonetab_audit::collate::Collation;
use zonetab_io::{Problem, Result, text};
use zonetab_publish::{Subject, sha256};

use crate::folder::{COLLATION_CSV, COLLATION_PDF, Staging};
use crate::{Job, Progress};

/// Every cell of the 1980 volume, a line each, takes about 2 MB.
const LIMIT_MB: u64 = 20;

impl Job<'_> {
    /// Collates `transcription`, and writes `collation.csv` and, with `pdf`, `collation.pdf` in `folder`.
    pub fn collate(&self, transcription: &Path, folder: &Path, pdf: bool) -> Result<Collation> {
        let bytes = text::read_bytes(transcription, LIMIT_MB)?;
        let press = pdf.then(|| self.press()).transpose()?;
        let volume = self.compute();
        let collation = text::decode_table(&bytes)
            .and_then(|text| Collation::new(&volume, &text))
            .map_err(|problem| problem.in_file(transcription))?;
        let (mut staging, mut csv) = (Staging::open(folder, self.progress)?, Vec::new());
        collation.write_csv(&mut csv).map_err(Problem::new)?;
        staging.add(COLLATION_CSV, &csv)?;
        if let Some(press) = press {
            (self.progress)(Progress::Stage("typesetting"));
            let file = transcription.file_name().unwrap_or_default().to_string_lossy().into_owned();
            staging.add(
                COLLATION_PDF,
                &press.collation(&volume, &collation, &Subject { file, sha256: sha256(&bytes) })?,
            )?;
        }
        staging.publish_report(&[transcription, Path::new(&self.argument)])?;
        Ok(collation)
    }
}
