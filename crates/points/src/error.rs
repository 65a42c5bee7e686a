//! Why a job stops before the end of its file.

use std::fmt;

use zonetab_io::Problem;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Returns a problem with its remedy.
pub(crate) fn problem(message: impl fmt::Display, help: impl fmt::Display) -> Problem {
    Problem::new(message).help(help)
}

/// Why a job stopped. Each case holds a [`Problem`], which names the file, the line, the value and a remedy.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Error {
    /// The job's systems or settings do not suit each other, or do not suit this file.
    Settings(Problem),
    /// The file is not a point file, is damaged, or says something that contradicts the job.
    File(Problem),
    /// The file can be read in more than one way. The problem shows how to choose.
    Ambiguous(Problem),
    /// One point cannot be moved. [`Job::keep_going`](crate::Job::keep_going) leaves it out instead.
    Point(Problem),
    /// One point has an impossible angle, such as one with 61 minutes. It too can be left out.
    Angle(Problem),
    /// Reading or writing failed.
    Io(Problem),
}

impl Error {
    /// Returns what is wrong, where, and what to do about it.
    pub fn problem(&self) -> &Problem {
        use Error::*;
        let (Settings(own) | File(own) | Ambiguous(own) | Point(own) | Angle(own) | Io(own)) = self;
        own
    }

    pub(crate) fn map(mut self, change: impl FnOnce(Problem) -> Problem) -> Self {
        use Error::*;
        let (Settings(own) | File(own) | Ambiguous(own) | Point(own) | Angle(own) | Io(own)) = &mut self;
        *own = change(own.clone());
        self
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        self.map(|problem| problem.at_line(line))
    }

    pub(crate) fn settings(message: impl fmt::Display, help: impl fmt::Display) -> Self {
        Self::Settings(problem(message, help))
    }

    pub(crate) fn unreadable(error: std::io::Error) -> Self {
        Self::Io(problem(
            format!("cannot read the input: {error}"),
            "check that the file is whole and readable",
        ))
    }

    pub(crate) fn unwritable(error: std::io::Error) -> Self {
        Self::Io(Problem::new(format!("cannot write the output: {error}")).help("check the free space"))
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::File(problem)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.problem().fmt(f)
    }
}

impl std::error::Error for Error {}
