//! Why a text gives no system, and why two systems allow no transfer.
//!
//! These errors state facts, and know nothing of the program that asked. Turning one into a [`Problem`] adds
//! the remedy for a user of `zonetab`.

use std::fmt::Display;
use std::path::Path;

use zonetab_geodesy::{Ellipsoid, Geographic};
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
    #[error("{system} is on the ellipsoid {own}, not {given}")]
    OtherEllipsoid {
        /// The system's code or name.
        system: String,
        /// The system's own ellipsoid.
        own: String,
        /// The ellipsoid that was given.
        given: String,
    },
    /// The text names a system of latitude and longitude.
    #[error("{0} is a geographic system, of latitude and longitude, not a grid")]
    Geographic(String),
    /// The system may be sound, but its code, projection or format is not one that zonetab knows.
    #[error(transparent)]
    Unsupported(Problem),
    /// Programs read the text as different grids, so no reading is safe.
    #[error(transparent)]
    Ambiguous(Problem),
    /// The text is malformed, or a parameter is missing or out of range.
    #[error(transparent)]
    Invalid(#[from] Problem),
    /// The text names a file that cannot be read.
    #[error(transparent)]
    Unreadable(Problem),
}

impl SystemError {
    pub(crate) fn invalid(what: impl Display, remedy: impl Display) -> Self {
        Self::Invalid(Problem::new(what).help(remedy))
    }

    pub(crate) fn unsupported(what: impl Display, remedy: impl Display) -> Self {
        Self::Unsupported(Problem::new(what).help(remedy))
    }

    pub(crate) fn ambiguous(what: impl Display, remedy: impl Display) -> Self {
        Self::Ambiguous(Problem::new(what).help(remedy))
    }

    /// Words the error for a user who gives ellipsoids through `ellipsoid_setting`, such as a command's
    /// option or a file's key.
    pub fn into_problem(self, ellipsoid_setting: &str) -> Problem {
        let help = match self {
            Self::NoEllipsoid(_) => {
                format!(
                    "add {ellipsoid_setting} with one of {}",
                    Vec::from_iter(Ellipsoid::names()).join(", ")
                )
            }
            Self::OtherEllipsoid { .. } => {
                format!("leave out {ellipsoid_setting}: a zone transfer stays on one ellipsoid")
            }
            Self::Geographic(_) => {
                "give a grid: `zonetab project` turns latitude and longitude into a grid's \
                                    coordinates, and back"
                    .into()
            }
            Self::Unsupported(problem)
            | Self::Ambiguous(problem)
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
            Self::Ambiguous(problem) => Self::Ambiguous(locate(problem)),
            Self::Invalid(problem) => Self::Invalid(locate(problem)),
            Self::OtherEllipsoid { .. } | Self::Unreadable(_) => self,
        }
    }
}

impl From<SystemError> for Problem {
    /// Words the error for a user who can give an ellipsoid only within the system's own text.
    fn from(error: SystemError) -> Self {
        match error {
            SystemError::OtherEllipsoid { .. } => error.into_problem("the other ellipsoid"),
            _ => error.into_problem("`,ellipsoid=NAME`, or in a PROJ string +ellps,"),
        }
    }
}

/// Why points cannot be transferred between two systems. `systems` holds the code or name of each.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PairError {
    /// The systems name different datums.
    #[error("{} and {} are on different datums, {} and {}", systems[0], systems[1], datums[0], datums[1])]
    Datums {
        /// The two systems.
        systems: [String; 2],
        /// The name of each datum.
        datums: [String; 2],
    },
    /// The systems state different shifts to WGS 84, so their datums differ.
    #[error(
        "{} and {} are on different datums, whose shifts to WGS 84 are {} and {}",
        systems[0], systems[1], shifts[0], shifts[1]
    )]
    Shifts {
        /// The two systems.
        systems: [String; 2],
        /// Each shift, as PROJ's `+towgs84` or `+nadgrids` writes it.
        shifts: [String; 2],
    },
    /// The systems are on different ellipsoids.
    #[error("{} and {} are on different ellipsoids", systems[0], systems[1])]
    Ellipsoids {
        /// The two systems.
        systems: [String; 2],
    },
    /// One ellipsoid is the other made larger, as under some city grids.
    #[error("{} and {} are on different ellipsoids", systems[0], systems[1])]
    ExpandedEllipsoid {
        /// The two systems.
        systems: [String; 2],
        /// The system on the larger ellipsoid.
        expanded: String,
        /// The expanded system's grid on the smaller ellipsoid, if the expansion keeps latitudes.
        short_form: String,
    },
    /// No point could need both systems.
    #[error("{} and {} are too far apart: {}", systems[0], systems[1], apart(*gap))]
    TooFarApart {
        /// The two systems.
        systems: [String; 2],
        /// Roughly the metres between their areas of use, if both have one.
        gap: Option<f64>,
        /// The middle of the first system's area.
        middle: Geographic,
    },
}

fn apart(gap: Option<f64>) -> String {
    match gap {
        Some(gap) if gap >= 1e5 => format!("about {:.0}00 km lie between their areas of use", gap / 1e5),
        _ => "no place where either is used is within reach of both".into(),
    }
}

impl From<PairError> for Problem {
    fn from(error: PairError) -> Self {
        let help = match &error {
            PairError::Datums { .. } | PairError::Shifts { .. } | PairError::Ellipsoids { .. } => {
                "a zone transfer is no datum shift: choose two systems of one datum (`zonetab systems` lists them)"
                    .into()
            }
            PairError::ExpandedEllipsoid { expanded, short_form, .. } => format!(
                "if {expanded} is on an expanded ellipsoid and keeps its latitudes, give it as {short_form}; an \
                 expansion whose latitudes are recomputed through XYZ is not conformal, and zonetab does not do it"
            ),
            PairError::TooFarApart { systems: [first, _], middle: Geographic { latitude, longitude }, .. } => format!(
                "check both, and choose two systems that cover the same ground; \
                 `zonetab systems --at {latitude:.1},{longitude:.1}` lists those for the middle of {first}"
            ),
        };
        Self::new(error).help(help)
    }
}
