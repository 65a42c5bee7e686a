//! Critical tables: the arguments at which a rounded function steps.

use crate::edition::Span;
use crate::fixed::{Fixed, nearest_quotient};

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

/// What a critical table gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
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
    /// The tables of one block of Table I, in the order in which they are stored.
    pub(crate) const OF_BLOCK: [Self; 7] = [
        Self::DeltaX(Side::Beyond),
        Self::DeltaX(Side::Short),
        Self::DeltaY(Side::Beyond),
        Self::DeltaY(Side::Short),
        Self::SigmaX,
        Self::SigmaY,
        Self::SecondDifference,
    ];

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

    /// Its name in a CSV file.
    pub fn key(self) -> &'static str {
        self.names().0
    }

    /// Its symbol on the page.
    pub fn symbol(self) -> &'static str {
        self.names().1
    }

    /// The sign of Δy, where it matters: `+`, `-` or nothing.
    pub fn branch(self) -> &'static str {
        match self {
            Self::DeltaX(Side::Beyond) | Self::DeltaY(Side::Beyond) => "+",
            Self::DeltaX(Side::Short) | Self::DeltaY(Side::Short) => "-",
            _ => "",
        }
    }

    /// The stem of the name of the file that holds such tables.
    pub fn file(self) -> &'static str {
        if matches!(self, Self::EpsilonX | Self::EpsilonY) { "table2-critical" } else { "critical" }
    }

    /// An entry's figures on the page: kilometres to 0.1 (metres for d(δy₀)), and the value in
    /// units of its last place (metres for ε).
    pub fn as_printed(self, entry: Entry) -> (Fixed, Option<Fixed>) {
        let kilometres = entry.argument.in_km().round(1);
        let in_units = entry.value.map(|value| value.units().into());
        match self {
            Self::SecondDifference => (entry.argument, in_units),
            Self::EpsilonX | Self::EpsilonY => (kilometres, entry.value),
            _ => (kilometres, in_units),
        }
    }
}

/// From `argument` up to the next entry, the function is `value`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    /// In metres; positive.
    pub argument: Fixed,
    /// In metres, or metres per kilometre. The last entry has none, and ends the range.
    pub value: Option<Fixed>,
}

/// One critical table. Below its first entry the function is zero.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Critical {
    function: Function,
    from: i64,
    to: i64,
    entries: Vec<Entry>,
    spread: Option<(i64, i64)>,
}

impl Critical {
    /// Tabulates a function to `range` metres, with arguments to 0.1 km.
    ///
    /// `rounded(h)` is its rounded value at h × 50 m. A step's argument rounds to k × 100 m
    /// exactly when the value changes between the two odd h on either side, so sampling those
    /// finds every correctly rounded root, monotonic function or not, and leaves out a step that
    /// rounds to the end of the range.
    pub(crate) fn scan(
        function: Function,
        (from, to): (i64, i64),
        range: i64,
        rounded: impl Fn(i128) -> Fixed,
    ) -> Self {
        let mut entries = Vec::new();
        let mut current = Fixed::ZERO;
        for k in 0..range / 100 {
            let value = rounded((2 * k + 1).into());
            if value != current {
                entries.push(Entry { argument: (100 * k).into(), value: Some(value) });
                current = value;
            }
        }
        entries.push(Entry { argument: range.into(), value: None });
        Self { function, from, to, entries, spread: None }
    }

    /// The d(δy₀) table of a block with these printed δy₀.
    pub(crate) fn second_difference(rows: Span, slopes: impl Iterator<Item = i64>) -> Self {
        let slopes: Vec<i64> = slopes.collect();
        let changes = || slopes.windows(2).map(|pair| (pair[1] - pair[0]).abs());
        let (least, most) = (changes().min().unwrap_or(0), changes().max().unwrap_or(0));
        let mut entries: Vec<Entry> = Vec::new();
        // Δx·s/(2·step) reaches the odd number k, where s = (least + most)/2.
        for k in (1..).step_by(2).take_while(|k| 4 * k < least + most) {
            let argument = nearest_quotient((4 * rows.step() * k).into(), (least + most).into()) as i64;
            if argument < rows.step() {
                entries.pop_if(|last| last.argument == argument.into());
                entries.push(Entry { argument: argument.into(), value: Some(Fixed::new(-(k + 1), 4)) });
            }
        }
        entries.push(Entry { argument: rows.step().into(), value: None });
        Self {
            function: Function::SecondDifference,
            from: rows.from(),
            to: rows.to(),
            entries,
            spread: Some((least, most)),
        }
    }

    /// What it gives.
    pub fn function(&self) -> Function {
        self.function
    }

    /// The first and last x₀ that it serves, in kilometres.
    pub fn northings_km(&self) -> (Fixed, Fixed) {
        (Fixed::new(self.from, 3).trimmed(), Fixed::new(self.to, 3).trimmed())
    }

    /// For d(δy₀): the least and greatest change of δy₀ from row to row, in its last place.
    pub fn spread(&self) -> Option<(i64, i64)> {
        self.spread
    }

    /// Its entries, by rising argument.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Replaces the entries by ones that were read elsewhere.
    pub fn set_entries(&mut self, mut entries: Vec<Entry>) {
        entries.sort_by_key(|entry| entry.argument);
        self.entries = entries;
    }

    /// The entry that holds at ±`argument`, if any does.
    pub(crate) fn entry_at(&self, argument: Fixed) -> Option<usize> {
        let reached = self.entries.partition_point(|entry| entry.argument <= argument.abs());
        self.entries[..reached].iter().rposition(|entry| entry.value.is_some())
    }

    /// The value at ±`argument`. The range includes its end.
    pub fn value_at(&self, argument: Fixed) -> Fixed {
        self.entry_at(argument).and_then(|index| self.entries[index].value).unwrap_or(Fixed::ZERO)
    }
}

/// A block's δ and σ tables, from its third- and fourth-order constants in units of 10⁻³³ and
/// 10⁻⁴⁰. The arithmetic is exact.
pub(crate) fn of_block(rows: Span, for_x: [i64; 2], for_y: [i64; 2]) -> impl Iterator<Item = Critical> {
    Function::OF_BLOCK.into_iter().filter_map(move |function| {
        let signed =
            |side, [cubic, quartic]: [i64; 2]| [if side == Side::Beyond { cubic } else { -cubic }, quartic];
        let ([cubic, quartic], range) = match function {
            Function::DeltaX(side) => (signed(side, for_x), DELTA_RANGE),
            Function::DeltaY(side) => (signed(side, for_y), DELTA_RANGE),
            Function::SigmaX => ([0, for_x[1]], SIGMA_RANGE),
            Function::SigmaY => ([0, for_y[1]], SIGMA_RANGE),
            _ => return None,
        };
        Some(Critical::scan(function, (rows.from(), rows.to()), range, |h| {
            // With Δy = 50h metres, both terms come out in units of 10⁻³⁶ m.
            let sum = h.pow(3) * (i128::from(cubic) * 125_000_000 + i128::from(quartic) * 625 * h);
            Fixed::new(nearest_quotient(sum, 10i128.pow(33)) as i64, 3)
        }))
    })
}
