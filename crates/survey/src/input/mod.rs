//! Reading the files of observations: what the TOML files and the field books have in common.

mod angles;
mod names;
pub(crate) mod settings;
pub(crate) mod table;

use std::path::{Path, PathBuf};

pub(crate) use names::Names;
use zonetab_geodesy::Angle;
use zonetab_io::encoding::Decoder;
use zonetab_io::heading::Unit;
use zonetab_io::rows::Rows;
use zonetab_io::{Problem, Result, text};

use crate::arc::Seconds;

/// The remedy for a file that is not of the right kind at all.
pub(crate) const EXAMPLES: &str = "docs/survey.md shows the file that each sheet reads";

/// The most observations, lines, sections or triangles in one file.
const MOST_ROWS: usize = 5000;

/// The largest file, in megabytes.
const LIMIT_MB: u64 = 1;

/// The observations for one computation: a file, or any text.
#[derive(Debug, Clone)]
pub struct Input {
    pub(crate) rows: Rows,
    /// The folder from which a path among the observations counts.
    pub(crate) folder: PathBuf,
}

impl Input {
    /// Reads a TOML file, a delimited text or a workbook with one sheet.
    pub fn read(path: &Path, decoder: &Decoder) -> Result<Self> {
        let rows = Rows::from_file(path, &text::read_bytes(path, LIMIT_MB)?, decoder)?;
        Ok(Self { rows, folder: path.parent().map(Path::to_owned).unwrap_or_default() })
    }
}

impl<T: AsRef<str> + ?Sized> From<&T> for Input {
    fn from(text: &T) -> Self {
        Self { rows: Rows::from_text(text.as_ref()), folder: PathBuf::new() }
    }
}

/// Whether most lines are `key = value`. This tells TOML from a table, whatever the file is called.
pub(crate) fn is_toml(text: &str) -> bool {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| if line.contains('=') { 1 } else { -1 }).sum::<i64>() >= 0
}

/// Refuses an empty or overlong list of `what`.
fn limit_rows(count: usize, what: &str) -> Result<()> {
    match count {
        0 => Err(Problem::new(format!("there are no {what}")).help(EXAMPLES)),
        1..=MOST_ROWS => Ok(()),
        _ => Err(Problem::new(format!("{count} {what} are over the limit of {MOST_ROWS}"))
            .help("divide the work among several files")),
    }
}

/// What an angle stands for, which settles the values that it may have.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    /// An angle of a triangle.
    Interior,
    /// A circle reading, a clockwise angle or an azimuth.
    Clockwise,
    /// The angle between the zenith and a sight along the ground.
    Zenith,
    Latitude,
    Longitude,
}

impl Role {
    /// Reads the `text` of the value or column called `name`, in any `unit` that the file states for it.
    /// Refuses an angle that is impossible in this role.
    fn read(self, name: &str, text: &str, unit: Option<Unit>) -> Result<Seconds> {
        let degrees = angles::read(text, unit, name)?.degrees();
        let (possible, letters, remedy) = match self {
            Self::Interior => {
                (degrees > 0.0 && degrees < 180.0, "", "a triangle's angle is above 0° and below 180°")
            }
            Self::Clockwise => (
                (0.0..=360.0).contains(&degrees),
                "",
                "count clockwise from 0° to 360°, with no N, S, E or W",
            ),
            Self::Zenith => (
                (45.0..=135.0).contains(&degrees),
                "",
                "count from the zenith, from 45° to 135°: a level sight has 90°",
            ),
            Self::Latitude => (degrees.abs() < 90.0, "NS", "a latitude is less than 90° north or south"),
            Self::Longitude => (degrees.abs() <= 360.0, "EW", "a longitude is at most 360° east or west"),
        };
        if possible && Angle::hemisphere(text).is_none_or(|letter| letters.contains(letter)) {
            Ok(Seconds::from_degrees(degrees))
        } else {
            Err(Problem::new(format!("{name}: `{text}` is impossible here")).help(remedy))
        }
    }
}
