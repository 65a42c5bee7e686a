//! Checking a fresh table, or a user's files, against the engine.

use std::path::{Path, PathBuf};

use serde::Serialize;
use zonetab_audit::compare::Comparison;
use zonetab_audit::{Curves, Report};
use zonetab_engine::Engine;
use zonetab_io::{Problem, Result, text};
use zonetab_publish::{Subject, sha256};
use zonetab_tables::edition::{Kind, Method};
use zonetab_tables::worksheet::{Query, Route};
use zonetab_tables::{Calculator, Edition, Fixed, Volume};

use crate::export::{DataFile, csv_files};
use crate::staging::{Staging, json};
use crate::{Job, Progress};

/// A fresh table is compared with one computed from this many bits, so that the two share no
/// intermediate value.
const RECOMPUTING_BITS: u32 = 160;

/// A data file under test.
pub(crate) struct Exhibit {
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

/// `text` as one word of a shell command.
fn quoted(text: &str) -> String {
    let plain = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "-_./".contains(c));
    if plain { text.to_owned() } else { format!("'{}'", text.replace('\'', r"'\''")) }
}

pub(crate) fn curves(edition: &Edition) -> Curves {
    let engine = Engine::new(edition);
    Curves::new(edition.rows(), |site| engine.floats(site))
}

impl Job<'_> {
    /// The user's main table, and those of its companions that lie beside it.
    fn exhibits(&self, table: &Path) -> Result<Vec<Exhibit>> {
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
            Ok(Exhibit { stem: stem.to_owned(), sha256: sha256(&bytes), text, path })
        };
        paths.map(read).collect()
    }

    fn compare(&self, expected: &Volume, exhibits: &[Exhibit]) -> Result<(Comparison, Volume)> {
        let file = |stem: &str| {
            exhibits
                .iter()
                .find(|exhibit| exhibit.stem == stem)
                .map(|exhibit| (exhibit.path.as_path(), exhibit.text.as_str()))
        };
        Comparison::read(expected, file, &|edition, sites, columns| {
            Engine::new(edition).round(sites, columns)
        })
    }

    /// The command that works `query` through the edition, or through `table`.
    fn command(&self, table: Option<&Path>, query: Query) -> String {
        let mut command = format!("zonetab worksheet {}", quoted(&self.argument));
        let (x, y) = (query.position.x, query.position.y);
        command += &match self.edition.kind() {
            Kind::Projection => {
                let [latitude, longitude] = [x, y].map(|seconds| {
                    let minutes = seconds.abs().to_f64() as i64 / 60;
                    let sign = if seconds < Fixed::ZERO { "-" } else { "" };
                    format!(
                        "{sign}{}:{:02}:{:07}",
                        minutes / 60,
                        minutes % 60,
                        seconds.abs() - (minutes * 60).into()
                    )
                });
                format!(" {latitude} {longitude}")
            }
            _ => format!(" --to {} {x} {y}", query.direction.word()),
        };
        command += &match query.route {
            Route::Sigma => " --form sigma".into(),
            Route::Short => " --part 2".into(),
            Route::Auxiliary(row) => format!(
                " --auxiliary {}:{:02}",
                self.edition.rows().at(row) / 60,
                self.edition.rows().at(row) % 60
            ),
            _ => String::new(),
        };
        command
            + &table.map(|table| format!(" --table {}", quoted(&table.to_string_lossy()))).unwrap_or_default()
    }

    fn audit(&self, expected: &Volume, exhibits: &[Exhibit], table: Option<&Path>) -> Result<Checked<'_>> {
        (self.progress)(Progress::Stage("checking"));
        let (comparison, found) = self.compare(expected, exhibits)?;
        let transfer = self.edition.kind() == Kind::Transfer;
        let all: Vec<_> = Method::ALL
            .iter()
            .filter(|_| transfer)
            .map(|&(_, method)| (method, curves(&self.edition.with_method(method))))
            .collect();
        let of = |wanted: Method| all.iter().find(|(method, _)| *method == wanted).map(|(_, curves)| curves);
        let older = all.iter().filter(|(method, _)| *method != Method::Exact);
        let methods = older
            .filter_map(|(method, curves)| Some(curves.departure(method.word(), of(Method::Exact)?)))
            .collect();
        let report = Report::new(&found, comparison, of(self.edition.method()), methods, &|query| {
            self.command(table, query)
        });
        let subject = |exhibit: &Exhibit| Subject {
            file: exhibit.path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            sha256: exhibit.sha256.clone(),
        };
        Ok(Checked { report, edition: &self.edition, files: exhibits.iter().map(subject).collect() })
    }

    /// Checks the very bytes of fresh CSV `files`.
    pub(crate) fn check_fresh(&self, files: &[DataFile]) -> Result<Checked<'_>> {
        let exhibit = |(name, bytes): &DataFile| Exhibit {
            stem: name.trim_end_matches(".csv").to_owned(),
            path: name.into(),
            text: String::from_utf8_lossy(bytes).into_owned(),
            sha256: sha256(bytes),
        };
        self.audit(
            &self.compute_at("recomputing", RECOMPUTING_BITS),
            &files.iter().map(exhibit).collect::<Vec<_>>(),
            None,
        )
    }

    /// The check that a build applies to `volume` before it sets a page.
    pub fn gate(&self, volume: &Volume) -> Result<Report> {
        Ok(self.check_fresh(&csv_files(volume)?)?.report)
    }

    /// Checks `table` and its companions, or else a fresh table, and writes `check.json` and, with
    /// `pdf`, `check.pdf` in `folder`.
    pub fn check(&self, table: Option<&Path>, folder: &Path, pdf: bool) -> Result<Report> {
        let exhibits = table.map(|table| self.exhibits(table)).transpose()?;
        let press = pdf.then(|| self.press()).transpose()?;
        let volume = self.compute();
        let checked = match &exhibits {
            Some(exhibits) => self.audit(&volume, exhibits, table)?,
            None => self.check_fresh(&csv_files(&volume)?)?,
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
        let exhibits = self.exhibits(table)?;
        let (comparison, found) = self.compare(&self.compute(), &exhibits)?;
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
