//! Checking a fresh table, or a user's files, against the engine.

pub(crate) mod accuracy;

use std::path::{Path, PathBuf};

use serde::Serialize;
use zonetab_audit::Report;
use zonetab_audit::compare::Comparison;
use zonetab_engine::Engine;
use zonetab_io::{Problem, Result, text};
use zonetab_publish::{Subject, sha256};
use zonetab_tables::{Calculator, Edition, Volume};

use crate::export::{DataFile, csv_files};
use crate::staging::{Staging, json};
use crate::{Job, Progress};

/// A data file under test.
pub(crate) struct InputFile {
    /// The stem of its usual name.
    stem: String,
    path: PathBuf,
    text: String,
    sha256: String,
}

/// A check's findings, with the files that they are about.
#[derive(Serialize)]
pub(crate) struct Checked<'a> {
    #[serde(flatten)]
    pub(crate) report: Report,
    edition: &'a Edition,
    pub(crate) files: Vec<Subject>,
}

impl Job<'_> {
    /// The user's main table, and those of its companions that lie beside it.
    fn input_files(&self, table: &Path) -> Result<Vec<InputFile>> {
        // Generous for UTF-16 with quotes, yet a wrong file is refused before it is read.
        let limit_mb = 20 + self.edition.rows().count() as u64 / 1000;
        let beside = self
            .edition
            .data_files()
            .into_iter()
            .skip(1)
            .map(|stem| (stem, table.with_file_name(format!("{stem}.csv"))));
        let paths = [("constants", table.to_owned())]
            .into_iter()
            .chain(beside.filter(|(_, path)| path.is_file() && path != table));
        let read = |(stem, path): (&str, PathBuf)| {
            let bytes = text::read_bytes(&path, limit_mb)?;
            let text = text::decode(&bytes).map_err(|problem| problem.in_file(&path))?;
            Ok(InputFile { stem: stem.to_owned(), sha256: sha256(&bytes), text, path })
        };
        paths.map(read).collect()
    }

    fn compare(&self, expected: &Volume, inputs: &[InputFile]) -> Result<(Comparison, Volume)> {
        let file = |stem: &str| {
            inputs
                .iter()
                .find(|input| input.stem == stem)
                .map(|input| (input.path.as_path(), input.text.as_str()))
        };
        Comparison::read(expected, file, &|edition, sites, columns| {
            Engine::new(edition).round(sites, columns)
        })
    }

    fn audit(&self, expected: &Volume, inputs: &[InputFile], table: Option<&Path>) -> Result<Checked<'_>> {
        (self.progress)(Progress::Stage("checking"));
        let (comparison, found) = self.compare(expected, inputs)?;
        let report = self.report(&found, comparison, table);
        let subject = |input: &InputFile| Subject {
            file: input.path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            sha256: input.sha256.clone(),
        };
        Ok(Checked { report, edition: &self.edition, files: inputs.iter().map(subject).collect() })
    }

    /// Checks the very bytes of fresh CSV `files` against the `proved` volume.
    pub(crate) fn check_fresh(&self, proved: &Volume, files: &[DataFile]) -> Result<Checked<'_>> {
        let input = |(name, bytes): &DataFile| InputFile {
            stem: name.trim_end_matches(".csv").to_owned(),
            path: name.into(),
            text: String::from_utf8_lossy(bytes).into_owned(),
            sha256: sha256(bytes),
        };
        self.audit(proved, &files.iter().map(input).collect::<Vec<_>>(), None)
    }

    /// The check that a build applies, for a `volume` from anywhere: the edition is computed anew.
    pub fn gate(&self, volume: &Volume) -> Result<Report> {
        Ok(self.check_fresh(&self.compute(), &csv_files(volume)?)?.report)
    }

    /// Checks `table` and its companions, or else a fresh table, and writes `check.json` and, with
    /// `pdf`, `check.pdf` in `folder`.
    pub fn check(&self, table: Option<&Path>, folder: &Path, pdf: bool) -> Result<Report> {
        let inputs = table.map(|table| self.input_files(table)).transpose()?;
        let press = pdf.then(|| self.press()).transpose()?;
        let volume = self.compute();
        let checked = match &inputs {
            Some(inputs) => self.audit(&volume, inputs, table)?,
            None => self.check_fresh(&volume, &csv_files(&volume)?)?,
        };
        let mut staging = Staging::open(folder)?;
        staging.add("check.json", &json(&checked)?)?;
        if let Some(press) = press {
            (self.progress)(Progress::Stage("typesetting"));
            staging.add("check.pdf", &press.report(&self.edition, &checked.report, &checked.files)?)?;
        }
        staging.publish(&[Path::new(&self.argument)].into_iter().chain(table).collect::<Vec<_>>())?;
        Ok(checked.report)
    }

    /// The volume as `table` and its companions have it, for a worksheet to read.
    ///
    /// Wrong cells are used as they stand, with a warning. Rows and cells that cannot be read are
    /// an error, since anything put in their place would be a guess at what the reader has.
    pub fn read(&self, table: &Path) -> Result<Volume> {
        let inputs = self.input_files(table)?;
        let (comparison, found) = self.compare(&self.compute(), &inputs)?;
        let gaps = &comparison.cells;
        let missing = gaps
            .rows
            .iter()
            .find(|run| run.line.is_none())
            .map(|run| Problem::new(format!("the row {} is missing", run.first)));
        let unreadable =
            gaps.wrong.iter().find(|cell| cell.hint == Some(zonetab_audit::compare::Hint::Unreadable));
        let unreadable = unreadable.map(|cell| {
            Problem::new(format!("`{}` in column {} is not a number", cell.found, cell.column))
                .at_line(cell.line)
        });
        if let Some(problem) = missing.or(unreadable) {
            return Err(problem
                .in_file(table)
                .help("give a whole table of this edition; `zonetab check --table` lists its faults"));
        }
        if !comparison.passed() {
            (self.progress)(Progress::Warning(
                "the table differs from the edition's; its digits are used as they stand, and `zonetab check --table` names the differences",
            ));
        }
        Ok(found)
    }
}
