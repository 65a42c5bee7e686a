//! The units of columns.

use zonetab_geodesy::Unit;

/// The unit of a column's values, displayed as the column's heading has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::Display, strum::IntoStaticStr)]
pub enum ColumnUnit {
    /// A pure number, such as a ratio or the number of a point.
    #[strum(serialize = "")]
    Number,
    /// Metres.
    #[strum(serialize = "m")]
    Metres,
    /// Kilometres.
    #[strum(serialize = "km")]
    Kilometres,
    /// International feet.
    #[strum(serialize = "ft")]
    Feet,
    /// US survey feet.
    #[strum(serialize = "ftUS")]
    UsFeet,
    /// A grid's unit of length that has no symbol. The volume's explanation gives its length.
    #[strum(serialize = "unit")]
    GridUnits,
    /// Metres per kilometre.
    #[strum(serialize = "m/km")]
    MetresPerKm,
    /// The change of a pure number in a kilometre.
    #[strum(serialize = "/km")]
    PerKm,
    /// Per metre.
    #[strum(serialize = "/m")]
    PerMetre,
    /// The change in a kilometre of a value that is per metre.
    #[strum(serialize = "/(m·km)")]
    PerMetrePerKm,
    /// Per square metre.
    #[strum(serialize = "/m²")]
    PerSquareMetre,
    /// Per cubic metre.
    #[strum(serialize = "/m³")]
    PerCubicMetre,
    /// Seconds of arc, printed as a plain number.
    #[strum(serialize = "″")]
    Seconds,
    /// Minutes of arc, printed as `35°20′`. The cells carry the marks, so the heading has none.
    #[strum(serialize = "")]
    AngleInMinutes,
    /// Seconds of arc, printed as `3°28′19.683″`. The cells carry the marks, so the heading has none.
    #[strum(serialize = "")]
    AngleInSeconds,
    /// A common logarithm to which 10 is added.
    #[strum(serialize = "+ 10")]
    Logarithm,
}

impl ColumnUnit {
    /// The text in the column's heading, after any power of ten. It may be empty.
    pub fn symbol(self) -> &'static str {
        self.into()
    }

    /// How many of this unit make a degree, if the column is printed in degrees and minutes.
    pub fn per_degree(self) -> Option<i64> {
        match self {
            Self::AngleInMinutes => Some(60),
            Self::AngleInSeconds => Some(3600),
            _ => None,
        }
    }
}

/// The unit of a column of coordinates in a grid that has this unit of length.
impl From<Unit> for ColumnUnit {
    fn from(unit: Unit) -> Self {
        let with_symbols = [Self::Metres, Self::Feet, Self::UsFeet];
        with_symbols.into_iter().find(|known| known.symbol() == unit.symbol()).unwrap_or(Self::GridUnits)
    }
}
