//! Collates transcriptions and scanned pages with freshly computed tables, and publishes the result.

use std::path::{Path, PathBuf};

use zonetab_collate::{Collation, Collator, check_inputs, read_input};
use zonetab_engine::Engine;
use zonetab_io::{Problem, Result};
use zonetab_tables::Volume;
use zonetab_tables::transfer::Method;

use crate::Job;
use crate::delivery::subject;
use crate::folder::Staging;
use crate::names::{COLLATION_CSV, COLLATION_PDF, COVERAGE_CSV, UNPLACED_CSV};

impl Job<'_> {
    /// Collates `files` with one `part` of the tables, or with whichever they hold. Writes `collation.csv`,
    /// `coverage.csv`, `unplaced.csv` and, with `pdf`, `collation.pdf` in `folder`.
    pub fn collate(
        &self,
        files: &[PathBuf],
        part: Option<u8>,
        folder: &Path,
        pdf: bool,
    ) -> Result<Collation> {
        check_inputs(files)?;
        let typesetter = pdf.then(|| self.typesetter()).transpose()?;
        let volume = self.compute();
        let as_made = self.as_made();

        self.begin("collating");
        let mut collator = Collator::new(&volume, part)?.with_as_made(as_made.as_ref());
        let mut subjects = Vec::new();
        for file in files {
            let bytes = read_input(file)?;
            collator.add(file, &bytes, &self.decoder)?;
            subjects.push(subject(file, &bytes));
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
        if let Some(typesetter) = typesetter {
            self.begin("typesetting");
            staging.add(COLLATION_PDF, &typesetter.collation(&volume, &collation, &subjects)?)?;
            self.judge_words(typesetter.words(), true)?;
        }
        staging.publish(None)?;
        Ok(collation)
    }

    /// Computes an edition by the 1980 book's formula as that book's makers would have.
    fn as_made(&self) -> Option<Volume> {
        let by_their_formula = self.edition.design().method() == Some(Method::Formula1980);
        let edition = self.edition.with_method(Method::Makers1980).filter(|_| by_their_formula)?;
        Some(Volume::compile(&edition, &Engine::new(&edition)))
    }
}
