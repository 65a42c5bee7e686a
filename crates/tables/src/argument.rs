//! What the rows of a table are looked up by, with its unit and its spellings.

use std::fmt;

use crate::Fixed;

/// An angle in whole minutes of arc. It is displayed as `35°20′`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Minutes(pub i64);

impl Minutes {
    /// How many make a degree.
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

    /// Without a part that is zero: `35°20′`, `35°` or `20′`.
    pub fn brief(self) -> String {
        match (self.0 / Self::PER_DEGREE, self.0 % Self::PER_DEGREE) {
            (degrees, 0) => format!("{degrees}°"),
            (0, minutes) => format!("{minutes}′"),
            _ => self.to_string(),
        }
    }

    /// As an edition file has it: `35°20'`.
    pub fn in_file(self) -> String {
        self.marked("°", "'")
    }

    /// As a command takes it: `35:20`.
    pub fn in_command(self) -> String {
        self.marked(":", "")
    }

    fn marked(self, after_degrees: &str, after_minutes: &str) -> String {
        let sign = if self.0 < 0 { "-" } else { "" };
        let (degrees, minutes) = (self.0.abs() / Self::PER_DEGREE, self.0.abs() % Self::PER_DEGREE);
        format!("{sign}{degrees}{after_degrees}{minutes:02}{after_minutes}")
    }
}

impl fmt::Display for Minutes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.marked("°", "′"))
    }
}

/// What an edition's [rows](crate::Edition::rows) count.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument {
    /// Metres of northing, which people give in kilometres.
    Northing,
    /// Minutes of latitude, which people give in degrees.
    Latitude,
    /// Points, which are simply numbered.
    Point,
}

impl Argument {
    /// `northing`, `latitude` or `point`.
    pub fn word(self) -> &'static str {
        match self {
            Self::Northing => "northing",
            Self::Latitude => "latitude",
            Self::Point => "point",
        }
    }

    /// How many of its units make a kilometre, a degree, or a point.
    pub fn units_per_whole(self) -> f64 {
        match self {
            Self::Northing => 1000.0,
            Self::Latitude => 60.0,
            Self::Point => 1.0,
        }
    }

    /// `units` in running text: a bare number of kilometres, or an angle with its marks.
    pub fn spell(self, units: i64) -> String {
        match self {
            Self::Northing => kilometres(units).to_string(),
            Self::Latitude => Minutes(units).brief(),
            Self::Point => units.to_string(),
        }
    }

    /// The steps that a reader can divide by, coarsest first.
    pub fn round_steps(self) -> &'static [i64] {
        match self {
            Self::Northing => &[50_000, 25_000, 20_000, 10_000, 5000, 4000, 2500, 2000, 1000, 500],
            Self::Latitude => &[30, 20, 15, 10, 5, 2, 1],
            Self::Point => &[1],
        }
    }
}

/// Whole metres as kilometres, without trailing zeros.
pub(crate) fn kilometres(metres: i64) -> Fixed {
    Fixed::from(metres).in_km().trimmed()
}
