//! The ways of writing an angle in a point file.

use zonetab_geodesy::{Angle, AngleError, Dms, DmsStyle};

use crate::number::{Decimal, append_fixed};

/// With these decimals, the last digit is a few tenths of a millimetre on the ground, or less.
const DEGREE_DECIMALS: usize = 9;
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

    /// Returns an angle with `.` as its decimal mark. Minutes and seconds are set off by these `marks`.
    pub(crate) fn write(self, degrees: f64, decimals: Option<usize>, marks: DmsStyle) -> String {
        let mut bytes = Vec::new();
        self.append(degrees, decimals, marks, &mut bytes);
        String::from_utf8_lossy(&bytes).into_owned()
    }

    /// Appends to `out` what [`write`](Self::write) returns.
    pub(crate) fn append(self, degrees: f64, decimals: Option<usize>, marks: DmsStyle, out: &mut Vec<u8>) {
        let dms = || Dms::from_degrees(degrees, decimals.unwrap_or(SECOND_DECIMALS));
        match self {
            Self::Degrees => append_fixed(degrees, decimals.unwrap_or(DEGREE_DECIMALS), out),
            Self::Sexagesimal => dms().style(marks).append_to(out),
            Self::Packed => dms().style(DmsStyle::Packed).append_to(out),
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
