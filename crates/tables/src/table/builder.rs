//! Filling tables from a calculator: which values are asked for, and what follows from them.

use std::ops::Range;

use super::calculator::{Calculator, Certainty, Digits, Undecided};
use super::cells::Table;
use super::column::{Column, Role, TableSpec};
use super::place::Place;
use crate::fixed::Fixed;
use crate::span::Span;

/// Makes the tables of one volume, and keeps count of what is proved.
pub(crate) struct TableBuilder<'a> {
    pub(crate) calculator: &'a dyn Calculator,
    pub(crate) digits: Digits,
}

impl TableBuilder<'_> {
    /// Builds a table of keys and values alone. `place` says where the row with some keys is computed.
    pub(crate) fn plain<const KEYS: usize>(
        &mut self,
        spec: &TableSpec,
        columns: Vec<Column>,
        keys: impl IntoIterator<Item = [i64; KEYS]>,
        place: impl Fn([i64; KEYS]) -> Place,
    ) -> Table {
        let keys: Vec<_> = keys.into_iter().collect();
        let places: Vec<Place> = keys.iter().copied().map(place).collect();
        let values = self.values(spec, &columns[KEYS..], &keys, &places, 0..places.len());
        let rows = keys.iter().zip(values.chunks(columns.len() - KEYS));
        let cells = rows.flat_map(|(keys, values)| keys.iter().chain(values)).copied().collect();
        Table { name: spec.name, columns, places, cells, interval: 1.into() }
    }

    /// Builds a table with difference columns, which are divided by `interval`. Rows past each end are
    /// computed too, so that the first and last rows have their differences.
    pub(crate) fn differenced(
        &mut self,
        spec: &TableSpec,
        columns: Vec<Column>,
        rows: Span,
        interval: Fixed,
        place: fn(i64) -> Place,
    ) -> Table {
        let valued: Vec<Column> = columns.iter().copied().filter(|c| c.role() == Role::Value).collect();
        // A second difference looks two rows ahead.
        let ahead = columns.split(|c| c.role() != Role::Forward).map(<[_]>::len).fold(1, usize::max) as i64;
        let wider = Span::new(rows.from() - rows.step(), rows.to() + ahead * rows.step(), rows.step());
        let keys: Vec<[i64; 1]> = wider.values().map(|key| [key]).collect();
        let places: Vec<Place> = wider.values().map(place).collect();
        let printed = 1..rows.count() + 1;
        let values = self.values(spec, &valued, &keys, &places, printed.clone());

        let places = places[printed.clone()].to_vec();
        let mut table = Table { name: spec.name, columns, places, cells: Vec::new(), interval };
        // Column by column, over all the rows computed. A difference is absent where it lacks a row.
        let (mut filled, mut values_so_far): (Vec<Vec<Option<Fixed>>>, _) = (Vec::new(), 0);
        for (index, column) in table.columns.iter().enumerate() {
            let cell = |row: usize| match column.role() {
                Role::Key => Some(Fixed::new(wider.at(row), column.decimals())),
                Role::Value => {
                    Some(Fixed::new(values[row * valued.len() + values_so_far], column.decimals()))
                }
                Role::Forward | Role::Central => table
                    .difference(index, |offset| *filled[index - 1].get(row.checked_add_signed(offset)?)?),
            };
            let cells = (0..wider.count()).map(cell).collect();
            filled.push(cells);
            values_so_far += usize::from(column.role() == Role::Value);
        }
        let in_row = |row: usize| filled.iter().map(move |column| column[row].unwrap_or_default().units());
        table.cells = printed.flat_map(in_row).collect();
        table
    }

    /// The values of `columns`, row after row. Proved ones are counted in the `printed` rows only.
    fn values<const KEYS: usize>(
        &mut self,
        spec: &TableSpec,
        columns: &[Column],
        keys: &[[i64; KEYS]],
        places: &[Place],
        printed: Range<usize>,
    ) -> Vec<i64> {
        let values = self.calculator.round(places, columns);
        for (index, value) in values.iter().enumerate() {
            let (row, column) = (index / columns.len(), &columns[index % columns.len()]);
            match value.certainty {
                Certainty::Proved if !printed.contains(&row) => {}
                Certainty::Proved if spec.is_main() => self.digits.proved += 1,
                Certainty::Proved => self.digits.proved_in_companions += 1,
                Certainty::Unproved => self.digits.unproved += 1,
                Certainty::Undecided => self.digits.undecided.push(Undecided {
                    table: spec.name,
                    row: format_keys(spec, &keys[row]),
                    column: column.key(),
                }),
            }
        }
        values.into_iter().map(|value| value.units).collect()
    }
}

/// Formats the keys of a row, such as `latitude_min 2120, dy_km 5`.
fn format_keys(spec: &TableSpec, keys: &[i64]) -> String {
    let format = |(column, &units): (&Column, &i64)| {
        format!("{} {}", column.key(), Fixed::new(units, column.decimals()).trimmed())
    };
    spec.columns.iter().zip(keys).map(format).collect::<Vec<_>>().join(", ")
}
