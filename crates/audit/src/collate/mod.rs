//! A transcription of a printed book against the regenerated table, cell by cell.
//!
//! A verdict says what kind of difference there is. It does not say whether the printer or the
//! transcriber made it.

mod entries;
mod judge;
mod restore;
mod transcription;

use std::collections::BTreeSet;
use std::io::{self, Write};

use serde::Serialize;
use zonetab_io::{Problem, Result};
use zonetab_tables::worksheet::Source;
use zonetab_tables::{Fixed, Role, Volume};

use self::transcription::Transcription;
use crate::kinds;

/// How a transcribed cell stands to the regenerated one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The same digits.
    Identical,
    /// A difference that the original's arithmetic explains.
    LastDigit,
    /// Leading digits are lost, or were not brought back.
    LostDigit,
    /// Two neighbouring digits are exchanged.
    SwappedDigits,
    /// The value of a row nearby.
    Shifted,
    /// None of these.
    Unexplained,
    /// The cell was left empty.
    Missing,
    /// It is no number, or no cell of the table.
    Unreadable,
}

impl Verdict {
    /// Every verdict, from best to worst.
    pub const ALL: [Self; 8] = [
        Self::Identical,
        Self::LastDigit,
        Self::LostDigit,
        Self::SwappedDigits,
        Self::Shifted,
        Self::Unexplained,
        Self::Missing,
        Self::Unreadable,
    ];

    /// Its word in `collation.csv`.
    pub fn word(self) -> &'static str {
        match self {
            Self::Identical => "identical",
            Self::LastDigit => "last-digit",
            Self::LostDigit => "lost-digit",
            Self::SwappedDigits => "swapped-digits",
            Self::Shifted => "shifted",
            Self::Unexplained => "unexplained",
            Self::Missing => "missing",
            Self::Unreadable => "unreadable",
        }
    }
}

/// Something about a cell that its verdict does not say.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Doubt {
    /// The page's rules do not settle its leading digits.
    AmbiguousLead,
    /// It has no sign, on a page where the sign changes.
    AmbiguousSign,
    /// It is a difference that does not follow from the transcription's own values.
    Inconsistent,
    /// The table has no such row or column.
    NoSuchCell,
}

/// One transcribed cell.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Cell {
    /// Its row's x₀, or its critical table's first.
    pub x0_km: String,
    /// Its column. For a critical table: the table, its branch, and `.argument` or `.value`.
    pub column: String,
    /// The line in the file.
    pub line: usize,
    /// The text as typed.
    pub typed: String,
    /// Its value, with sign and leading digits restored.
    pub transcribed: Option<Fixed>,
    /// What the regenerated table has.
    pub regenerated: Option<Fixed>,
    /// The difference, in units of the last printed place.
    pub units: Option<i64>,
    /// The kind of difference.
    pub verdict: Verdict,
    /// The most that it can move a result.
    pub effect_mm: Option<f64>,
    /// What else there is to say.
    pub doubts: Vec<Doubt>,
    /// Where it stands in the volume.
    pub source: Option<Source>,
}

/// The verdicts on one column.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ColumnSummary {
    /// The column, or the critical table.
    pub column: String,
    /// Whether it is one of the constants, rather than a difference or a critical table.
    pub primary: bool,
    /// The count of each of [`Verdict::ALL`].
    pub counts: [usize; 8],
    /// Cells between its first and last transcribed rows that the file does not mention.
    pub absent: usize,
}

/// A whole collation.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Collation {
    /// Every cell given, in the file's order.
    pub cells: Vec<Cell>,
    /// A summary of each column given.
    pub columns: Vec<ColumnSummary>,
}

impl Collation {
    /// Collates the text of a transcription with `volume`.
    pub fn new(volume: &Volume, text: &str) -> Result<Self> {
        let Some(original) = kinds::of(volume.edition()).original() else {
            return Err(Problem::new(format!(
                "the edition `{}` has no transfer table to collate with",
                volume.edition().name()
            ))
            .help("compare a file of its constants with `zonetab check --table`"));
        };
        let transcription = Transcription::read(volume, text)?;
        let restored = restore::all(volume, &transcription.cells);
        let mut cells = judge::all(volume, original, &transcription.cells, &restored);
        cells.extend(entries::judge(volume, &transcription.entries));
        cells.extend(transcription.strays);
        if cells.is_empty() {
            return Err(
                Problem::new("there are no cells below the header").help("add the transcribed figures")
            );
        }
        cells.sort_by_key(|cell| cell.line);
        Ok(Self { columns: summarise(volume, &cells), cells })
    }

    /// How many of the constants are identical, and how many were given.
    pub fn primary_identical(&self) -> (usize, usize) {
        let primary = || self.columns.iter().filter(|column| column.primary);
        (
            primary().map(|column| column.counts[Verdict::Identical as usize]).sum(),
            primary().flat_map(|column| column.counts).sum(),
        )
    }

    /// Writes `collation.csv`.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        // A spreadsheet would run typed text that looks like a formula.
        let inert = |text: &str| {
            if text.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.to_owned() }
        };
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(["x0_km", "column", "transcribed", "regenerated", "units", "verdict"])?;
        for cell in &self.cells {
            writer.write_record([
                inert(&cell.x0_km),
                inert(&cell.column),
                cell.transcribed.map_or_else(|| inert(&cell.typed), |value| value.to_string()),
                cell.regenerated.map(|value| value.to_string()).unwrap_or_default(),
                cell.units.map(|units| units.to_string()).unwrap_or_default(),
                cell.verdict.word().to_owned(),
            ])?;
        }
        writer.flush()
    }
}

fn summarise(volume: &Volume, cells: &[Cell]) -> Vec<ColumnSummary> {
    let table = volume.constants();
    let critical = ["d_dy0", "delta_x", "delta_y", "sigma_x", "sigma_y"];
    let names = table.columns().iter().map(|column| column.key()).chain(critical).chain(["?"]);
    let summary = |name: &str| {
        let belongs = |cell: &&Cell| match cell.source {
            Some(Source::Cell { column, .. }) => table.columns()[column].key() == name,
            Some(Source::Entry { table, .. }) => volume.critical()[table].function().key() == name,
            None => name == "?",
        };
        let own: Vec<&Cell> = cells.iter().filter(belongs).collect();
        let row =
            |cell: &&Cell| if let Some(Source::Cell { row, .. }) = cell.source { Some(row) } else { None };
        let rows: BTreeSet<usize> = own.iter().filter_map(row).collect();
        (!own.is_empty()).then(|| ColumnSummary {
            column: name.to_owned(),
            primary: table.column(name).is_some_and(|column| table.columns()[column].role() == Role::Value),
            counts: Verdict::ALL.map(|verdict| own.iter().filter(|cell| cell.verdict == verdict).count()),
            absent: rows.first().zip(rows.last()).map_or(0, |(first, last)| last - first + 1 - rows.len()),
        })
    };
    names.filter_map(summary).collect()
}
