//! The public [`Job`], and the choice of a reader for the file that it is run on.

use std::io::{Cursor, Read, Write};
use std::path::Path;

use zonetab_io::encoding::Encoding;
use zonetab_io::xlsx;
use zonetab_systems::GridSystem;

use crate::choice::{Choice, ColumnChoice};
use crate::drone::DroneList;
use crate::error::{Error, Result};
use crate::notation::Notation;
use crate::number::MOST_DECIMALS;
use crate::operation::Operation;
use crate::pair::Pair;
use crate::report::{Event, Report, Tally};
use crate::setting_names::{METHODS, SettingNames};
use crate::text::Text;
use crate::{boundary, foreign, text, workbook};

/// What is to become of the points.
#[derive(Debug, Clone)]
pub(crate) enum Task {
    /// Without `from`, the file must name its own system.
    Transfer {
        from: Option<Box<GridSystem>>,
        to: GridSystem,
    },
    Forward(GridSystem, Notation),
    Inverse(GridSystem, Notation),
}

/// What to do to a file of points. One job can be run on many files.
///
/// ```
/// use zonetab_points::{Error, GridSystem, Job};
///
/// let job = Job::transfer(Some(GridSystem::parse("EPSG:21420")?), GridSystem::parse("EPSG:21421")?);
/// let (input, mut output) = ("P;1945024,114;20874626,987\n", Vec::new());
/// let report = job.run("points.txt".as_ref(), input.as_bytes(), &mut output, |_| {})?;
/// assert_eq!(output, b"P;1943254,254;21237342,563\n");
/// assert_eq!(report.points(), 1);
///
/// // In Britain, either of these numbers could be the northing.
/// let job = Job::transfer(Some(GridSystem::parse("EPSG:27700")?), GridSystem::parse("tm:0,ellipsoid=airy")?);
/// let run = |job: &Job| job.run("points.txt".as_ref(), &b"530000,180000"[..], Vec::new(), |_| {});
/// assert!(matches!(run(&job), Err(Error::Ambiguous(_))));
/// run(&job.columns(Some("en".parse()?)))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Job {
    pub(crate) task: Task,
    pub(crate) columns: Option<ColumnChoice>,
    pub(crate) decimals: Option<usize>,
    pub(crate) sheet: Option<String>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) keep_going: bool,
    pub(crate) allow_outliers: bool,
    pub(crate) mixed_zones: bool,
    pub(crate) zone_column: Option<String>,
    pub(crate) names: &'static SettingNames,
    /// Whether the input is one point, so that messages should name no lines or columns.
    pub(crate) lone_point: bool,
}

impl Job {
    pub(crate) fn new(task: Task) -> Self {
        Self {
            task,
            columns: None,
            decimals: None,
            sheet: None,
            encoding: None,
            keep_going: false,
            allow_outliers: false,
            mixed_zones: false,
            zone_column: None,
            names: &METHODS,
            lone_point: false,
        }
    }

    /// Moves points to the system `to`. Land-boundary files and drone control lists name their own system,
    /// and can do without `from`.
    pub fn transfer(from: Option<GridSystem>, to: GridSystem) -> Self {
        Self::new(Task::Transfer { from: from.map(Box::new), to })
    }

    /// Turns latitude and longitude into grid coordinates, and adds convergence and scale.
    pub fn project(system: GridSystem, notation: Notation) -> Self {
        Self::new(Task::Forward(system, notation))
    }

    /// Turns grid coordinates into latitude and longitude, and adds convergence and scale.
    pub fn unproject(system: GridSystem, notation: Notation) -> Self {
        Self::new(Task::Inverse(system, notation))
    }

    /// Says which columns hold the coordinates. By default the file must show it.
    pub fn columns(self, columns: Option<ColumnChoice>) -> Self {
        Self { columns, ..self }
    }

    /// Fixes the decimals of the results, at 15 or fewer. By default a transfer keeps those of its input.
    pub fn decimals(self, decimals: Option<usize>) -> Self {
        let decimals = decimals.map(|decimals| decimals.min(MOST_DECIMALS));
        Self { decimals, ..self }
    }

    /// Names the one sheet of a workbook to work on. By default every sheet that holds points is taken.
    pub fn sheet(self, sheet: Option<String>) -> Self {
        Self { sheet, ..self }
    }

    /// Names the encoding of a text. By default it is that of the byte-order mark, or else is guessed.
    pub fn encoding(self, encoding: Option<&'static Encoding>) -> Self {
        Self { encoding, ..self }
    }

    /// Says whether to leave out a refused point and go on, instead of stopping.
    pub fn keep_going(self, keep_going: bool) -> Self {
        Self { keep_going, ..self }
    }

    /// Says whether to move a point that is unlike its neighbours, instead of refusing it as a mistake.
    pub fn allow_outliers(self, allow_outliers: bool) -> Self {
        Self { allow_outliers, ..self }
    }

    /// Says whether each row is moved from its own zone, in the family of the source system. A row's zone
    /// is that of its prefix, of its zone cell, or of the title, comment or sheet that it stands under.
    pub fn mixed_zones(self, mixed_zones: bool) -> Self {
        Self { mixed_zones, ..self }
    }

    /// Says which column names the zone, by its heading or its number from 1. `none` says that nothing
    /// in the file names it.
    pub fn zone_column(self, zone_column: Option<String>) -> Self {
        Self { zone_column, ..self }
    }

    /// Says what messages should call these settings.
    pub fn setting_names(self, names: &'static SettingNames) -> Self {
        Self { names, ..self }
    }

    /// Copies `input` to `output` with its coordinates changed, on rayon's threads.
    ///
    /// `file` is the input's name for messages. The endings `.dat` and `.sim` also suggest a format.
    /// `listener` hears of warnings, and of points that are left out.
    ///
    /// # Errors
    ///
    /// Fails in each of the ways that [`Error`] lists. `output` may then hold the first part of the result.
    pub fn run(
        &self,
        file: &Path,
        mut input: impl Read + Send,
        mut output: impl Write + Send,
        mut listener: impl FnMut(Event) + Send,
    ) -> Result<Report, Error> {
        let mut tally = Tally::new(file, self, &mut listener);
        let operation = Operation::of(&mut tally)?;
        match self.rewrite(operation, &mut input, &mut output, &mut tally) {
            Ok(description) => Ok(tally.report(description)),
            Err(error) => Err(error.map(|problem| tally.located(problem))),
        }
    }

    /// Writes the result for one point, given northing or latitude first, as a header and a tab-separated line.
    ///
    /// # Errors
    ///
    /// Fails as [`run`](Self::run) does. Messages call the point `name`.
    pub fn run_on_point(
        &self,
        name: &str,
        point: [&str; 2],
        output: impl Write + Send,
        listener: impl FnMut(Event) + Send,
    ) -> Result<Report, Error> {
        let is_geographic = matches!(self.task, Task::Forward(..));
        let header = if is_geographic { "latitude\tlongitude" } else { "northing\teasting" };
        let table =
            format!("{header}\n{}\n", point.map(|cell| cell.replace(char::is_control, " ")).join("\t"));
        let job = Self { lone_point: true, encoding: None, ..self.clone() };
        job.run(name.as_ref(), table.as_bytes(), output, listener)
    }

    /// Whether the caller has said that nothing in the file names the zone.
    pub(crate) fn names_no_zone(&self) -> bool {
        self.zone_column.as_ref().is_some_and(|name| name.eq_ignore_ascii_case("none"))
    }

    pub(crate) fn asks_for_packed(&self) -> bool {
        matches!(self.task, Task::Forward(_, Notation::Packed))
    }

    /// Returns the columns that the caller has named: a pair for each table, or none.
    pub(crate) fn chosen_columns(&self) -> &[Pair<String>] {
        match &self.columns {
            Some(ColumnChoice(Choice::Columns(pairs))) => pairs,
            _ => &[],
        }
    }

    /// Rewrites a file of any kind, and returns the description for the report.
    fn rewrite(
        &self,
        operation: Option<Operation>,
        input: &mut (dyn Read + Send),
        output: &mut (dyn Write + Send),
        tally: &mut Tally,
    ) -> Result<String> {
        let unnamed = || {
            let help = format!("give it with {0}, for example {0} EPSG:21420", self.names.system);
            Error::settings("the file does not name its coordinate system", help)
        };
        let mut signature = Vec::new();
        input.take(foreign::SIGNATURE_BYTES).read_to_end(&mut signature).map_err(Error::unreadable)?;
        foreign::refuse(tally.file, &signature, &self.task)?;
        let is_workbook = xlsx::is_workbook(&signature);
        let input = Cursor::new(signature).chain(input);
        if is_workbook {
            return workbook::rewrite(&operation.ok_or_else(unnamed)?, input, output, tally);
        } else if self.sheet.is_some() {
            let help = format!("leave out {}", self.names.sheet);
            return Err(Error::settings("this is not a workbook, so it has no sheets", help));
        }
        let text = Text::open(input, self)?;
        let charset = text.charset.clone();
        let description = if boundary::is_one(&text) {
            boundary::rewrite(operation, text, output, tally)
        } else if let Some(list) = DroneList::recognise(&text, tally.file) {
            let (operation, first_line) = list.settle(operation, tally)?;
            text::rewrite(&operation, text, Some(first_line), output, tally)
        } else {
            text::rewrite(&operation.ok_or_else(unnamed)?, text, None, output, tally)
        };
        Ok(description? + &charset.description())
    }
}
