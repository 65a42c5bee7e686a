//! Reading a transfer table between its rows, and finding the critical tables that serve a place.

use super::columns::{self, BOUNDARY, D_Y0, Differenced};
use super::critical::OF_BLOCK;
use crate::sheet::Source;
use crate::span::Span;
use crate::{ColumnId, Critical, Fixed, Function, Volume};

/// A northing's place in Table I or II.
pub(super) struct Place<'a> {
    volume: &'a Volume,
    /// The last row whose x₀ is not past the northing.
    pub(super) row: usize,
    /// Δx, the metres past that row.
    dx: Fixed,
}

impl<'a> Place<'a> {
    pub(super) fn find(volume: &'a Volume, rows: Span, x: Fixed) -> Self {
        let row = rows.interval_of(x.to_f64());
        Self { volume, row, dx: x - rows.at(row).into() }
    }

    /// A value carried along by the difference beside it.
    pub(super) fn by_difference(&self, columns: Differenced) -> Fixed {
        self.by_bent_difference(columns, Fixed::ZERO)
    }

    fn by_bent_difference(&self, columns: Differenced, bend: Fixed) -> Fixed {
        let value = self.volume.cell(self.row, columns.value);
        let per_km = self.volume.cell(self.row, columns.per_km) + bend;
        value + per_km.times(self.dx.in_km(), value.decimals())
    }

    /// A value of Table I in proportion between its row's and the next.
    pub(super) fn by_proportion(&self, column: ColumnId) -> Fixed {
        let step = self.volume.edition.rows().step();
        self.volume.cell(self.row, column) + self.volume.share_of_change(self.row, column, self.dx, step)
    }

    /// y₀ of Table I, which is rounded twice: to its column's last place, and then to the result's.
    pub(super) fn y0(&self) -> Fixed {
        let bend = self.volume.bend(self.row, self.dx);
        self.by_bent_difference(BOUNDARY, bend).round(columns::result_decimals(&self.volume.edition))
    }
}

impl Volume {
    /// The change of `column` from `row` to the next, times `part`/`whole`.
    fn share_of_change(&self, row: usize, column: ColumnId, part: Fixed, whole: i64) -> Fixed {
        let change = self.cell(row + 1, column) - self.cell(row, column);
        change.share(part, whole.into(), change.decimals())
    }

    /// A `column` of Table I that has no differences, such as m₂, at the northing `x`.
    #[doc(hidden)]
    pub fn in_proportion(&self, column: ColumnId, x: Fixed) -> Fixed {
        Place::find(self, self.edition.rows(), x).by_proportion(column)
    }

    /// The block that holds the interval after `row` of Table I.
    pub fn block_of(&self, row: usize) -> usize {
        row / self.edition.intervals_per_block()
    }

    /// The index of a critical table of the block that holds `row`, unless the edition has none.
    pub(super) fn critical_index(&self, row: usize, function: Function) -> Option<usize> {
        let place = OF_BLOCK.iter().position(|&stored| stored == function)?;
        (self.edition.extra_digits() == 0).then(|| self.block_of(row) * OF_BLOCK.len() + place)
    }

    /// The critical table for `function` that serves the interval after `row` of Table I.
    pub fn critical_for(&self, row: usize, function: Function) -> Option<&Critical> {
        self.critical.get(self.critical_index(row, function)?)
    }

    /// The index of the ε table for `function` that serves the northing `x`.
    pub(super) fn epsilon_index(&self, x: Fixed, function: Function) -> Option<usize> {
        let whole_metres = x.floor();
        let serves =
            |table: &Critical| table.function() == function && table.first_northing() <= whole_metres;
        self.critical.iter().rposition(serves)
    }

    /// The ε table for `function` that serves the northing `x` of Table II.
    pub fn epsilon_for(&self, x: Fixed, function: Function) -> Option<&Critical> {
        self.critical.get(self.epsilon_index(x, function)?)
    }

    /// A critical table's value, to at least `decimals` places, and where it stands.
    pub(super) fn look_up(&self, table: usize, argument: Fixed, decimals: u8) -> (Fixed, Source) {
        let critical = &self.critical[table];
        let entry = critical.entry_at(argument);
        let value = entry.and_then(|entry| critical.entries()[entry].value).unwrap_or(Fixed::ZERO);
        (value + Fixed::new(0, decimals), Source::Entry { table, entry: entry.unwrap_or(0) })
    }

    /// d(δy₀) at `dx` metres past `row` of Table I: from its critical table, or else from the
    /// next row's δy₀.
    pub fn bend(&self, row: usize, dx: Fixed) -> Fixed {
        match self.critical_for(row, Function::SecondDifference) {
            Some(table) => table.value_at(dx),
            None => self.share_of_change(row, D_Y0, dx, 2 * self.edition.rows().step()),
        }
    }
}
