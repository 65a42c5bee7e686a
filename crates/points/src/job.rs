//! A request, and the choice of a reader for the file that it is run on.

use std::io::{Cursor, Read, Write};
use std::path::Path;

use zonetab_io::{Problem, Result, xlsx};

use crate::layout::ColumnChoice;
use crate::number::MOST_DECIMALS;
use crate::operation::{Notation, Operation, Projecting};
use crate::report::{Event, Failure, Report, Tally, unreadable};
use crate::request::{Request, Task};
use crate::text::Text;
use crate::{GridSystem, boundary, foreign, text, workbook};

/// How an .xls file starts, and an xlsx file that has a password.
const COMPOUND_FILE_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

/// What to do to a file of points.
#[derive(Debug, Clone)]
#[must_use]
pub struct Job {
    request: Request,
}

impl Job {
    /// Moves points to the system `to`. Only a land-boundary file can do without `from`.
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

    fn new(task: Task) -> Self {
        Self { request: Request::new(task) }
    }

    /// Says which columns hold the coordinates, or leaves that to the file.
    pub fn columns(self, columns: Option<ColumnChoice>) -> Self {
        Self { request: Request { columns, ..self.request } }
    }

    /// Fixes the decimals of the results, at 15 or fewer, or leaves them to the input.
    pub fn decimals(self, decimals: Option<usize>) -> Self {
        Self {
            request: Request {
                decimals: decimals.map(|decimals| decimals.min(MOST_DECIMALS)),
                ..self.request
            },
        }
    }

    /// Names the one sheet of a workbook to work on, or takes every sheet that holds points.
    pub fn sheet(self, sheet: Option<String>) -> Self {
        Self { request: Request { sheet, ..self.request } }
    }

    /// Whether to leave out a refused point and go on, or to stop.
    pub fn keep_going(self, keep_going: bool) -> Self {
        Self { request: Request { keep_going, ..self.request } }
    }

    /// Whether each row is moved from its own zone, which its prefix or a zone cell gives, among
    /// those of the family of the source system.
    pub fn mixed_zones(self, mixed_zones: bool) -> Self {
        Self { request: Request { mixed_zones, ..self.request } }
    }

    /// Says which column names the zone, by its heading or its number from 1, or with `none` that
    /// nothing does. By default that is left to the file.
    pub fn zone_column(self, zone_column: Option<String>) -> Self {
        Self { request: Request { zone_column, ..self.request } }
    }

    /// Says that the input is one point under a header, so that messages speak of no lines or columns.
    #[doc(hidden)]
    pub fn lone_point(self) -> Self {
        Self { request: Request { lone_point: true, ..self.request } }
    }

    /// Copies `input` to `output` with its coordinates changed, on rayon's threads.
    ///
    /// `file` is the input's name for messages; the ending `.dat` also suggests the CASS layout.
    /// After a failure, `output` may hold the first part of the result.
    pub fn run(
        &self,
        file: &Path,
        mut input: impl Read + Send,
        mut output: impl Write + Send,
        mut listener: impl FnMut(Event) + Send,
    ) -> std::result::Result<Report, Failure> {
        let mut tally = Tally::new(file, self.request.keep_going, &mut listener);
        tally.names_lines = !self.request.lone_point;
        let located = |problem: Problem| {
            if self.request.lone_point { problem.without_line() } else { problem }.in_file(file)
        };
        let operation = self.operation(&mut tally)?;
        let description = self
            .read(operation, &mut input, &mut output, &mut tally)
            .map_err(|failure| failure.map(located))?;
        Ok(tally.report(description))
    }

    /// The operation, unless it waits for the file to name its system.
    fn operation(&self, tally: &mut Tally) -> Result<Option<Operation>> {
        let operation = match self.request.task.clone() {
            Task::Transfer { from: None, .. } => return Ok(None),
            Task::Transfer { from: Some(from), to } => {
                return Operation::transfer(*from, to, &self.request, tally).map(Some);
            }
            Task::Forward(system, notation) => Operation::Forward(Projecting::of(system), notation),
            Task::Inverse(system, notation) => Operation::Inverse(Projecting::of(system), notation),
        };
        operation.system().caution().into_iter().for_each(|warning| tally.warn(warning));
        Ok(Some(operation))
    }

    fn read(
        &self,
        operation: Option<Operation>,
        input: &mut (dyn Read + Send),
        output: &mut (dyn Write + Send),
        tally: &mut Tally,
    ) -> std::result::Result<String, Failure> {
        let unnamed = || {
            Problem::new("the file does not name its coordinate system")
                .help("give it with --from, for example --from EPSG:21420")
        };
        let mut signature = Vec::new();
        input.take(foreign::SIGNATURE_BYTES).read_to_end(&mut signature).map_err(unreadable)?;
        foreign::refuse(tally.file, &signature, &self.request.task)?;
        let input = Cursor::new(signature.clone()).chain(input);
        match &signature[..] {
            start if xlsx::is_workbook(start) => {
                return workbook::rewrite(
                    &self.request,
                    &operation.ok_or_else(unnamed)?,
                    input,
                    output,
                    tally,
                );
            }
            start if start.starts_with(COMPOUND_FILE_SIGNATURE) => {
                return Err(Problem::new("this is an old .xls workbook, or one with a password")
                    .help("save it as .xlsx without a password, or as CSV")
                    .into());
            }
            _ if self.request.sheet.is_some() => {
                return Err(Problem::new("this is not a workbook, so it has no sheets")
                    .help("leave out --sheet")
                    .into());
            }
            _ => {}
        }
        let text = Text::open(input)?;
        match boundary::recognise(&text) {
            Some(encoding) => boundary::rewrite(&self.request, operation, text, encoding, output, tally),
            None => text::rewrite(&self.request, &operation.ok_or_else(unnamed)?, text, output, tally),
        }
    }
}
