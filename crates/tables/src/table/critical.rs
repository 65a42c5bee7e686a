//! Critical tables. Such a table lists the arguments at which a rounded function changes its value, so a
//! reader finds the value without interpolating.

use crate::argument::kilometres;
use crate::fixed::Fixed;

/// The range of the δ tables, in metres.
pub const DELTA_RANGE: i64 = 60_000;
/// The range of the σ and ε tables, in metres.
pub const SIGMA_RANGE: i64 = 120_000;

/// The side of the boundary meridian that a δ table serves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// Δy > 0: the point lies beyond the boundary.
    Beyond,
    /// Δy < 0.
    Short,
}

/// The function that a critical table gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Function {
    /// m₂Δy³ + m₃Δy⁴.
    DeltaX(Side),
    /// n₂Δy³ + n₃Δy⁴.
    DeltaY(Side),
    /// m₃Δy⁴.
    SigmaX,
    /// n₃Δy⁴.
    SigmaY,
    /// d(δy₀), the change of y₀'s slope along a row's interval.
    SecondDifference,
    /// m₁Δy², of Table II.
    EpsilonX,
    /// n₁Δy², of Table II.
    EpsilonY,
}

impl Function {
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::DeltaX(_) => ("delta_x", "δx"),
            Self::DeltaY(_) => ("delta_y", "δy"),
            Self::SigmaX => ("sigma_x", "σx"),
            Self::SigmaY => ("sigma_y", "σy"),
            Self::SecondDifference => ("d_dy0", "d(δy₀)"),
            Self::EpsilonX => ("epsilon_x", "εx"),
            Self::EpsilonY => ("epsilon_y", "εy"),
        }
    }

    /// The function's name in a CSV file.
    pub fn key(self) -> &'static str {
        self.names().0
    }

    /// The function's symbol on the page.
    pub fn symbol(self) -> &'static str {
        self.names().1
    }

    /// The decimals of the function's values.
    pub(crate) const fn decimals(self) -> u8 {
        match self {
            Self::DeltaX(_) | Self::DeltaY(_) | Self::SigmaX | Self::SigmaY => 3,
            Self::SecondDifference => 4,
            Self::EpsilonX | Self::EpsilonY => 1,
        }
    }

    /// The sign of Δy, where it matters: `+`, `-` or nothing.
    pub fn branch(self) -> &'static str {
        match self {
            Self::DeltaX(Side::Beyond) | Self::DeltaY(Side::Beyond) => "+",
            Self::DeltaX(Side::Short) | Self::DeltaY(Side::Short) => "-",
            _ => "",
        }
    }

    /// Whether the function belongs to Table II, and not to Table I.
    pub fn is_of_table_two(self) -> bool {
        matches!(self, Self::EpsilonX | Self::EpsilonY)
    }

    /// The name, without `.csv`, of the file that holds the tables of this function.
    pub fn file(self) -> &'static str {
        if self.is_of_table_two() { "table2-critical" } else { "critical" }
    }

    /// An entry's numbers on the page: kilometres to 0.1 (metres for d(δy₀)), and the value in
    /// units of its last place (metres for ε).
    pub fn as_printed(self, entry: Entry) -> (Fixed, Option<Fixed>) {
        let in_km = entry.argument.in_km().round(1);
        let in_units = entry.value.map(|value| value.units().into());
        match self {
            Self::SecondDifference => (entry.argument, in_units),
            Self::EpsilonX | Self::EpsilonY => (in_km, entry.value),
            _ => (in_km, in_units),
        }
    }
}

/// One line of a critical table: from `argument` up to the next entry, the function is `value`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    /// A positive distance, in metres.
    pub argument: Fixed,
    /// The value in metres, or metres per kilometre. The last entry has none, and ends the range.
    pub value: Option<Fixed>,
}

/// One critical table. Below its first entry the function is zero.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Critical {
    function: Function,
    /// The first x₀ that the table serves, in metres.
    pub(crate) from: i64,
    to: i64,
    entries: Vec<Entry>,
    /// The whole metres of each entry's argument, which are quicker to search than the entries.
    starts: Vec<i64>,
    spread: Option<(i64, i64)>,
}

fn whole_metres(entries: &[Entry]) -> Vec<i64> {
    entries.iter().map(|entry| entry.argument.floor()).collect()
}

impl Critical {
    /// A table that serves the x₀ from `from` to `to` metres.
    pub(crate) fn new(function: Function, (from, to): (i64, i64), entries: Vec<Entry>) -> Self {
        Self { function, from, to, starts: whole_metres(&entries), entries, spread: None }
    }

    /// Adds the least and greatest change of δy₀, for the table's heading.
    pub(crate) fn with_spread(self, least: i64, most: i64) -> Self {
        Self { spread: Some((least, most)), ..self }
    }

    /// The function that the table gives.
    pub fn function(&self) -> Function {
        self.function
    }

    /// The first and last x₀ that the table serves, in kilometres.
    pub fn northings_km(&self) -> (Fixed, Fixed) {
        (kilometres(self.from), kilometres(self.to))
    }

    /// The least and greatest change of δy₀ from row to row, in its last place. Only d(δy₀) has these.
    pub fn spread(&self) -> Option<(i64, i64)> {
        self.spread
    }

    /// The entries, by rising argument.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Replaces the entries by ones that were read elsewhere, with their values rounded to the
    /// table's digits. A value with many more would overflow the sum that it is added to.
    pub fn set_entries(&mut self, mut entries: Vec<Entry>) {
        for entry in &mut entries {
            entry.value = entry.value.map(|value| value.round(self.function.decimals()));
        }
        entries.sort_by_key(|entry| entry.argument);
        (self.starts, self.entries) = (whole_metres(&entries), entries);
    }

    /// The entry that holds at ±`argument`, if any does.
    pub(crate) fn entry_at(&self, argument: Fixed) -> Option<usize> {
        let (size, metres) = (argument.abs(), argument.abs().floor());
        let reached = self.starts.partition_point(|&start| start <= metres);
        // In a damaged table, an argument may have decimals that put it past the point.
        self.entries[..reached].iter().rposition(|entry| entry.value.is_some() && entry.argument <= size)
    }

    /// The value at ±`argument`. The range includes its end.
    pub fn value_at(&self, argument: Fixed) -> Fixed {
        self.entry_at(argument).and_then(|index| self.entries[index].value).unwrap_or(Fixed::ZERO)
    }
}
