//! What a job tells its caller as it goes, and at its end.

use std::fmt;
use std::path::Path;

use zonetab_io::Problem;

use crate::error::{Error, Result};
use crate::job::Job;

/// Something that happened during a job.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Event {
    /// Something deserves a look, although the job goes on.
    Warning(String),
    /// A point was left out, under [`keep_going`](crate::Job::keep_going).
    Refused(Problem),
}

/// What a finished job did. It prints as one line: how many points, which systems, which columns and why.
#[derive(Debug, Clone)]
pub struct Report {
    points: usize,
    refused: usize,
    description: String,
}

impl Report {
    /// Returns how many points were written.
    pub fn points(&self) -> usize {
        self.points
    }

    /// Returns how many points were left out.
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
    pub(crate) job: &'a Job,
    pub(crate) points: usize,
    /// How many comments hold a point.
    pub(crate) commented: usize,
    refused: usize,
    listener: &'a mut (dyn FnMut(Event) + Send),
}

impl<'a> Tally<'a> {
    pub(crate) fn new(file: &'a Path, job: &'a Job, listener: &'a mut (dyn FnMut(Event) + Send)) -> Self {
        Self { file, job, points: 0, commented: 0, refused: 0, listener }
    }

    /// Returns the file's name, on one line.
    pub(crate) fn place(&self) -> String {
        self.file.display().to_string().replace('\n', "\\n")
    }

    pub(crate) fn warn(&mut self, warning: impl Into<String>) {
        (self.listener)(Event::Warning(warning.into()));
    }

    /// Records a point that is left out. Returns the error if the job must stop instead.
    pub(crate) fn refuse(&mut self, error: Error) -> Result<()> {
        match error {
            Error::Point(problem) | Error::Angle(problem) if self.job.keep_going => {
                self.refused += 1;
                let problem = self.located(problem);
                (self.listener)(Event::Refused(problem));
                Ok(())
            }
            _ => Err(error),
        }
    }

    /// Adds the file's name to a problem.
    pub(crate) fn located(&self, problem: Problem) -> Problem {
        if self.job.lone_point { problem.without_line() } else { problem }.in_file(self.file)
    }

    pub(crate) fn report(self, mut description: String) -> Report {
        if self.commented > 0 {
            description += &format!("; {} copied with old coordinates", counted(self.commented, "comment"));
        }
        Report { points: self.points, refused: self.refused, description }
    }
}

/// Returns "1 point" or "2 points".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
