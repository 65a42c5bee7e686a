//! The design of a transfer volume.

use std::ops::RangeInclusive;

use serde::Serialize;
use strum::{Display, IntoStaticStr, VariantArray};

use super::columns::TABLE_TWO_STEP;
use super::zones::Zones;
use crate::argument::kilometres;
use crate::kinds::zone::ZoneGeometry;
use crate::span::Span;

/// The most digits that a transfer volume may add to those of the 1980 volume.
pub const MOST_EXTRA_DIGITS: u8 = 2;
/// The most intervals of Table I on a page.
pub(super) const INTERVALS_PER_PAGE: usize = 50;
pub(super) const LONGEST_BLOCK_KM: i64 = 1000;
pub(super) const LONGEST_MAKERS_STEP_KM: i64 = 20;

/// How the transfer constants are defined, displayed as the key `method` of an edition file has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[serde(into = "&'static str")]
pub enum Method {
    /// The Taylor coefficients of the zone-to-zone map.
    Exact,
    /// The 1980 volume's formula (3).
    #[strum(serialize = "formula-1980")]
    Formula1980,
    /// Hristow's series in the longitude, which the 1980 volume used as a check.
    Hristow,
    /// Formula (3) as the makers of the 1980 volume worked it: by interpolation, from rounded nodes.
    #[strum(serialize = "makers-1980")]
    Makers1980,
}

impl Method {
    /// Whether the method can make a table with these `rows` and `extra_digits`. The makers' procedure has
    /// its own digits, and fills in rows between the ones that it computes.
    pub(crate) fn suits(self, rows: Span, extra_digits: u8) -> bool {
        self != Self::Makers1980 || extra_digits == 0 && rows.step() <= LONGEST_MAKERS_STEP_KM * 1000
    }
}

/// The form of Table II, which the key `table_2_reach_km` chooses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, VariantArray)]
pub enum TableTwo {
    /// As it probably stood in 1980: to 60 km, with the original's bands, and all ε tables beside the rows.
    Original,
    /// To 120 km, with bands that end at whole kilometres, and the εy tables after the rows.
    Extended,
}

impl TableTwo {
    /// The key of `[original]` that chooses the form.
    pub(crate) const KEY: &str = "table_2_reach_km";

    /// The greatest |Δy| of the ε tables, in kilometres.
    pub fn reach_km(self) -> i64 {
        match self {
            Self::Original => 60,
            Self::Extended => 120,
        }
    }
}

/// The settings of a transfer volume.
#[derive(Debug, Clone, PartialEq)]
pub struct TransferDesign {
    /// The zones between which points are transferred.
    pub zone: ZoneGeometry,
    /// The zones' numbers and false origins, if the edition names a coordinate system.
    pub zones: Option<Zones>,
    /// How the constants are defined.
    pub method: Method,
    /// The northings of Table I, in metres.
    pub rows: Span,
    /// The northing that one set of critical tables spans, in metres. It is a whole number of steps.
    pub block_length: i64,
    /// The digits beyond those of the 1980 volume.
    pub extra_digits: u8,
    /// The short Table II, which only a reconstruction has.
    pub table_two: Option<TableTwo>,
}

impl TransferDesign {
    /// The rows of each block of Table I. A block's last row is the next block's first.
    pub fn blocks(&self) -> impl Iterator<Item = RangeInclusive<usize>> + use<> {
        Span::runs(0..=self.rows.count() - 1, self.intervals_per_block())
    }

    /// How many intervals between rows make a block.
    pub fn intervals_per_block(&self) -> usize {
        (self.block_length / self.rows.step()) as usize
    }

    /// The block that holds the interval after `row` of Table I.
    pub fn block_of(&self, row: usize) -> usize {
        // Counting in metres takes one division, and the sweep asks for every point.
        (row as i64 * self.rows.step() / self.block_length) as usize
    }

    /// Whether Table I has critical tables. With extra digits they would grow to hundreds of entries, so
    /// the reader works out the small terms instead.
    pub fn has_critical_tables(&self) -> bool {
        self.extra_digits == 0
    }

    /// Whether the reader takes m₂ and n₂ as they stand in the row, as the 1980 volume's examples do. If not,
    /// they are read in proportion between that row and the next.
    pub fn reads_cubic_from_row(&self) -> bool {
        self.method == Method::Makers1980
    }

    /// The decimals of the points and results of Table I.
    pub fn result_decimals(&self) -> u8 {
        3 + self.extra_digits
    }

    /// The northings of Table II in metres, if the volume has that table.
    pub fn table_two_rows(&self) -> Option<Span> {
        self.table_two.map(|_| Span::new(self.rows.from(), self.rows.to(), TABLE_TWO_STEP))
    }

    /// States the step, the block and the digits, as a phrase.
    pub(in crate::kinds) fn summary(&self) -> String {
        let [step, block] = [self.rows.step(), self.block_length].map(kilometres);
        format!("step = {step} km with block_km = {block} and extra_digits = {}", self.extra_digits)
    }

    /// Returns the design with other `rows` and digits, if its blocks are whole steps of those rows.
    pub(in crate::kinds) fn with_rows(self, rows: Span, extra_digits: u8) -> Option<Self> {
        let is_valid = self.block_length % rows.step() == 0
            && extra_digits <= MOST_EXTRA_DIGITS
            && self.method.suits(rows, extra_digits);
        is_valid.then_some(Self { rows, extra_digits, ..self })
    }

    /// Returns the design with another `method`, if that suits its rows and digits.
    pub(crate) fn with_method(&self, method: Method) -> Option<Self> {
        method.suits(self.rows, self.extra_digits).then(|| Self { method, ..self.clone() })
    }

    /// Returns the design with blocks that fill a spread, if that makes them longer and is valid.
    pub(crate) fn with_full_spreads(&self) -> Option<Self> {
        let block_length = self.rows.step() * INTERVALS_PER_PAGE as i64;
        let is_better = self.block_length < block_length && block_length <= LONGEST_BLOCK_KM * 1000;
        is_better.then(|| Self { block_length, ..self.clone() })
    }
}
