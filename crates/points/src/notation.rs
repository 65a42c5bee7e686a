//! The ways of writing an angle in a point file.

use zonetab_geodesy::{Angle, AngleError};

use crate::number::{Decimal, fixed};

/// With these decimals, the last digit is a few tenths of a millimetre on the ground, or less.
pub(crate) const DEGREE_DECIMALS: usize = 9;
const SECOND_DECIMALS: usize = 5;

/// How angles are written, and whether a bare `35.2000` is read as packed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Notation {
    /// `35.333333333`.
    #[default]
    Degrees,
    /// `35°20′00.00000″`.
    Sexagesimal,
    /// `35.200000000`, for 35°20′00″.
    Packed,
}

impl Notation {
    /// Reads one angle, as a job reads a cell under no heading.
    ///
    /// # Errors
    ///
    /// Fails if `cell` is not an angle, or has 60 or more minutes or seconds.
    pub fn read(self, cell: &str) -> Result<Angle, AngleError> {
        if self == Self::Packed {
            return Angle::from_packed(cell);
        }
        // Programs write small degrees with an exponent.
        let scientific = || Decimal::parse(cell, cell.contains(',')).filter(|_| cell.contains(['e', 'E']));
        cell.parse()
            .or_else(|error| scientific().map(|number| Angle::from_degrees(number.value)).ok_or(error))
    }

    pub(crate) fn write(self, degrees: f64, decimals: Option<usize>) -> String {
        match self {
            Self::Degrees => fixed(degrees, decimals.unwrap_or(DEGREE_DECIMALS)),
            Self::Sexagesimal => Angle::from_degrees(degrees).dms(decimals.unwrap_or(SECOND_DECIMALS)),
            Self::Packed => Angle::from_degrees(degrees).packed(decimals.unwrap_or(SECOND_DECIMALS)),
        }
    }

    /// Returns what a header calls this notation.
    pub(crate) fn unit(self) -> &'static str {
        match self {
            Self::Degrees => "deg",
            Self::Sexagesimal => "DMS",
            Self::Packed => "DD.MMSS",
        }
    }
}

/// Whether a cell is an angle with a mark of degrees or with minutes, and so is not a bare number.
pub(crate) fn is_marked_angle(cell: &str) -> bool {
    matches!(Angle::from_packed(cell), Err(AngleError::PackedForm(_))) && cell.parse::<Angle>().is_ok()
}
