//! What a job tells its caller: as it goes, at its end, and when it stops early.

use std::fmt;
use std::path::Path;

use zonetab_io::Problem;

/// Something that happened while a job went on.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Event {
    /// Something was assumed, or deserves a look.
    Warning(String),
    /// A point was left out, under [`keep_going`](crate::Job::keep_going).
    Refused(Problem),
}

/// Why a job stopped before the end of its file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Failure {
    /// A point was refused.
    Refused(Problem),
    /// The request or the file makes no sense, or cannot be read or written.
    Invalid(Problem),
}

impl Failure {
    pub(crate) fn map(self, change: impl FnOnce(Problem) -> Problem) -> Self {
        match self {
            Self::Refused(problem) => Self::Refused(change(problem)),
            Self::Invalid(problem) => Self::Invalid(change(problem)),
        }
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::Invalid(problem)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Refused(problem) | Self::Invalid(problem)) = self;
        problem.fmt(f)
    }
}

impl std::error::Error for Failure {}

/// What a finished job did. It prints as one line: how many points, which systems, which columns.
#[derive(Debug, Clone)]
pub struct Report {
    points: usize,
    refused: usize,
    description: String,
}

impl Report {
    /// How many points were written.
    pub fn points(&self) -> usize {
        self.points
    }

    /// How many points were refused.
    pub fn refused(&self) -> usize {
        self.refused
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", counted(self.points, "point"), self.description)?;
        if self.refused > 0 {
            write!(f, "; {} refused", self.refused)?;
        }
        Ok(())
    }
}

/// The running account of one file.
pub(crate) struct Tally<'a> {
    pub(crate) file: &'a Path,
    pub(crate) points: usize,
    /// How many comments hold a point.
    pub(crate) commented: usize,
    /// Whether messages should name lines.
    pub(crate) names_lines: bool,
    refused: usize,
    keep_going: bool,
    listener: &'a mut (dyn FnMut(Event) + Send),
}

impl<'a> Tally<'a> {
    pub(crate) fn new(file: &'a Path, keep_going: bool, listener: &'a mut (dyn FnMut(Event) + Send)) -> Self {
        Self { file, points: 0, commented: 0, names_lines: true, refused: 0, keep_going, listener }
    }

    /// The file, as messages call it.
    pub(crate) fn place(&self) -> String {
        self.file.display().to_string().replace('\n', "\\n")
    }

    pub(crate) fn keeps_going(&self) -> bool {
        self.keep_going
    }

    pub(crate) fn warn(&mut self, warning: impl Into<String>) {
        (self.listener)(Event::Warning(warning.into()));
    }

    /// Records a point that could not be done, or stops the job with it.
    pub(crate) fn refuse(&mut self, failure: Failure) -> Result<(), Failure> {
        if !self.keep_going {
            return Err(failure);
        }
        let (Failure::Refused(problem) | Failure::Invalid(problem)) = failure;
        let problem = if self.names_lines { problem } else { problem.without_line() };
        self.refused += 1;
        (self.listener)(Event::Refused(problem.in_file(self.file)));
        Ok(())
    }

    pub(crate) fn report(self, mut description: String) -> Report {
        if self.commented > 0 {
            description += &format!("; {} copied with old coordinates", counted(self.commented, "comment"));
        }
        Report { points: self.points, refused: self.refused, description }
    }
}

/// "1 point", "2 points".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A cell in backticks, short and safe enough for a terminal.
pub(crate) fn quoted(cell: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = cell.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{shown}{}`", if cell.chars().nth(LONGEST).is_some() { "…" } else { "" })
}

pub(crate) fn unreadable(error: std::io::Error) -> Problem {
    Problem::new(format!("cannot read the input: {error}")).help("check that the file is whole and readable")
}

pub(crate) fn unwritable(error: std::io::Error) -> Problem {
    Problem::new(format!("cannot write the output: {error}")).help("check the free space")
}
