//! The ground that a page serves, for its running head and its line in the contents.

use zonetab_tables::layout::{self, Piece};
use zonetab_tables::{Column, Fixed, Minutes, Table, Volume};

use crate::spell::minus;

/// Every table has its main argument, such as a northing or a latitude, in its first column.
pub(super) const MAIN_KEY: usize = 0;

/// What a page serves: each a least and a greatest value.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Served {
    /// Of the main argument.
    pub(crate) keys: (Fixed, Fixed),
    /// In degrees, unless the main argument is the latitude.
    pub(crate) latitudes: Option<(f64, f64)>,
    /// Where a reader comes with a northing, unless that is the main argument.
    pub(crate) northings: Option<(Fixed, Fixed)>,
    /// Kilometres, unless the grid counts in feet.
    pub(crate) northing_unit: &'static str,
}

impl Served {
    /// A page that is found by its main argument alone.
    pub(crate) fn keys(keys: (Fixed, Fixed)) -> Self {
        Self { keys, latitudes: None, northings: None, northing_unit: "km" }
    }

    /// The ends of the main argument, which is `key`.
    pub(super) fn spell_keys(&self, key: &Column) -> [String; 2] {
        <[_; 2]>::from(self.keys).map(|value| spell_key(key, value))
    }

    /// To the nearest minute.
    pub(super) fn spell_latitudes(&self) -> Option<[String; 2]> {
        let spell = |degrees: f64| minus(Minutes((degrees * Minutes::PER_DEGREE as f64).round() as i64));
        self.latitudes.map(|ends| <[_; 2]>::from(ends).map(spell))
    }

    pub(super) fn spell_northings(&self) -> Option<[String; 2]> {
        self.northings.map(|ends| <[_; 2]>::from(ends).map(minus))
    }
}

/// Two ends with a `dash` between them, or the one value that both are.
pub(super) fn range([from, to]: [String; 2], dash: &str) -> String {
    if from == to { from } else { format!("{from}{dash}{to}") }
}

pub(super) fn spell_key(key: &Column, value: Fixed) -> String {
    if key.is_in_minutes() { minus(Minutes(value.units())) } else { minus(value) }
}

pub(crate) fn main_argument(table: &Table, row: usize) -> Fixed {
    table.cell(row, MAIN_KEY)
}

/// The least and greatest main argument that a page has.
pub(crate) fn extent(volume: &Volume, page: &layout::Page) -> Option<(Fixed, Fixed)> {
    let ends = |piece: &Piece| match piece {
        Piece::Rows { table, rows, .. } | Piece::Matrix { table, rows, .. } => {
            let table = &volume.tables()[*table];
            (main_argument(table, rows.start), main_argument(table, rows.end - 1))
        }
        Piece::Steps { table, .. } => volume.critical()[*table].northings_km(),
    };
    let union = |(from, to): (Fixed, Fixed), next: (Fixed, Fixed)| (from.min(next.0), to.max(next.1));
    // Small tables may serve more than the rows beside them, so they count only where they stand alone.
    let of_band = |band: &layout::Band| match &band.main {
        Some(main) => Some(ends(main)),
        None => band.pieces().map(ends).reduce(union),
    };
    page.bands.iter().filter_map(of_band).reduce(union)
}
