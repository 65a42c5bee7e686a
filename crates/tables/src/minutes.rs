//! Angles in whole minutes of arc, which are the keys of the tables that go by latitude.

use std::fmt;

use zonetab_geodesy::{Dms, DmsStyle};

/// An angle in whole minutes of arc, displayed as `35°20′`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Minutes(pub i64);

impl Minutes {
    /// The number of minutes in a degree.
    pub const PER_DEGREE: i64 = 60;

    /// An angle of whole degrees.
    pub const fn of_degrees(degrees: i64) -> Self {
        Self(degrees * Self::PER_DEGREE)
    }

    /// The angle in degrees.
    pub fn degrees(self) -> f64 {
        self.0 as f64 / 60.0
    }

    /// The angle in seconds.
    pub const fn seconds(self) -> i64 {
        self.0 * 60
    }

    /// Formats the angle without a part that is zero: `35°20′`, `35°` or `20′`.
    pub fn brief(self) -> String {
        Dms::from_minutes(self.0).brief().to_string()
    }

    /// Formats the angle for an edition file: `35°20'`.
    pub(crate) fn in_file(self) -> String {
        Dms::from_minutes(self.0).style(DmsStyle::Ascii).to_string()
    }
}

impl fmt::Display for Minutes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Dms::from_minutes(self.0).fmt(f)
    }
}
