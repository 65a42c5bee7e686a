//! Why a text gives no system, and why two systems allow no transfer.

use std::fmt::Display;
use std::path::Path;

use zonetab_geodesy::Ellipsoid;
use zonetab_io::Problem;

/// The result of reading some part of a system.
pub(crate) type Parsed<T> = Result<T, SystemError>;

/// Why a text gives no [`GridSystem`](crate::GridSystem).
///
/// A [`Problem`] inside a variant says what is wrong, in which file and line, and how to correct the text.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SystemError {
    /// The text needs an ellipsoid, but names none and was given none.
    #[error("{0} names no ellipsoid")]
    NoEllipsoid(String),
    /// The system has an ellipsoid of its own, and was given another.
    #[error("{0}")]
    OtherEllipsoid(String),
    /// The text names a system of latitude and longitude.
    #[error("{0} is a geographic system, of latitude and longitude, not a grid")]
    Geographic(String),
    /// The system may be sound, but its code, projection or format is not one that zonetab knows.
    #[error(transparent)]
    Unsupported(Problem),
    /// Programs read the text as different grids, so no reading is safe. Where the words have a
    /// plain meaning, the [`Rewrite`] makes all programs take it.
    #[error("{0}")]
    Ambiguous(Problem, Option<Box<Rewrite>>),
    /// The text is malformed, or a parameter is missing or out of range.
    #[error(transparent)]
    Invalid(#[from] Problem),
    /// The text names a file that cannot be read.
    #[error(transparent)]
    Unreadable(Problem),
}

/// A change to a system's text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rewrite {
    /// A part of the text, without any white space between the items of WKT.
    pub old: String,
    /// What to write in its place.
    pub new: String,
}

impl SystemError {
    pub(crate) fn invalid(what: impl Display, remedy: impl Display) -> Self {
        Self::Invalid(Problem::new(what).help(remedy))
    }

    pub(crate) fn unsupported(what: impl Display, remedy: impl Display) -> Self {
        Self::Unsupported(Problem::new(what).help(remedy))
    }

    pub(crate) fn ambiguous(what: impl Display, remedy: impl Display) -> Self {
        Self::Ambiguous(Problem::new(what).help(remedy), None)
    }

    /// An ambiguity whose remedy is to write `new` for `old`, if the text is to have that `meaning`.
    pub(crate) fn rewritable(problem: Problem, meaning: &str, old: &str, new: String) -> Self {
        let change = if new.is_empty() { format!("remove {old}") } else { format!("replace {old} by {new}") };
        let problem = problem.help(format!("{meaning}, {change}"));
        Self::Ambiguous(problem, Some(Box::new(Rewrite { old: old.into(), new })))
    }

    /// Words the error for a user who gives ellipsoids through `ellipsoid_setting`, such as a command's
    /// option or a file's key.
    pub fn into_problem(self, ellipsoid_setting: &str) -> Problem {
        let help = match self {
            Self::NoEllipsoid(_) => {
                let names = Vec::from_iter(Ellipsoid::names()).join(", ");
                format!("add {ellipsoid_setting} with one of {names}")
            }
            Self::OtherEllipsoid(_) => {
                format!("leave out {ellipsoid_setting}: a zone transfer stays on one ellipsoid")
            }
            Self::Geographic(_) => {
                "give a grid: `zonetab project` turns latitude and longitude into a grid's coordinates, and back".into()
            }
            Self::Unsupported(problem)
            | Self::Ambiguous(problem, _)
            | Self::Invalid(problem)
            | Self::Unreadable(problem) => return problem,
        };
        Problem::new(self).help(help)
    }

    /// Says where the text came from: a file, or else an argument, which has no line numbers.
    pub(crate) fn located(self, file: Option<&Path>) -> Self {
        let locate = |problem: Problem| match file {
            Some(file) => problem.in_file(file),
            None => problem.without_line(),
        };
        let name = |system: String| match file {
            Some(file) => format!("{}: {system}", file.display()),
            None => system,
        };
        match self {
            Self::NoEllipsoid(system) => Self::NoEllipsoid(name(system)),
            Self::Geographic(system) => Self::Geographic(name(system)),
            Self::Unsupported(problem) => Self::Unsupported(locate(problem)),
            Self::Ambiguous(problem, rewrite) => Self::Ambiguous(locate(problem), rewrite),
            Self::Invalid(problem) => Self::Invalid(locate(problem)),
            Self::OtherEllipsoid(_) | Self::Unreadable(_) => self,
        }
    }
}

impl From<SystemError> for Problem {
    /// Words the error for a user who can give an ellipsoid only within the system's own text.
    fn from(error: SystemError) -> Self {
        match error {
            SystemError::OtherEllipsoid(_) => error.into_problem("the other ellipsoid"),
            _ => error.into_problem("`,ellipsoid=NAME`, or in a PROJ string +ellps,"),
        }
    }
}

/// Why points cannot be transferred between two systems. Each [`Problem`] names both, and gives a remedy.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PairError {
    /// The systems name different datums, or state different shifts to WGS 84.
    #[error(transparent)]
    Datums(Problem),
    /// The systems are on different ellipsoids.
    #[error(transparent)]
    Ellipsoids(Problem),
    /// No point could need both systems.
    #[error(transparent)]
    TooFarApart(Problem),
}

impl From<PairError> for Problem {
    fn from(error: PairError) -> Self {
        let (PairError::Datums(problem) | PairError::Ellipsoids(problem) | PairError::TooFarApart(problem)) =
            error;
        problem
    }
}
