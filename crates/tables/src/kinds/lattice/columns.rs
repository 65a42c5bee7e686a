//! The columns of a lattice volume. Both tables have the same keys, and Table II primes its symbols.

use crate::axis::Axis;
use crate::table::ColumnUnit::Number;
use crate::table::{Column, ColumnId, ColumnUnit, Role, TableSpec, Way};

/// Past this degree, the lattice is made finer instead.
pub const HIGHEST_DEGREE: usize = 5;

/// Every column that a table may have, with `$mark` on its symbols. The edition decides their units
/// and decimals, and how many of the coefficients are printed.
macro_rules! columns {
    ($mark:literal) => {
        columns!($mark: "x0" "x" "₀", "y0" "y" "₀",
            "m0" "m" "₀", "n0" "n" "₀", "m1" "m" "₁", "n1" "n" "₁", "m2" "m" "₂", "n2" "n" "₂",
            "m3" "m" "₃", "n3" "n" "₃", "m4" "m" "₄", "n4" "n" "₄", "m5" "m" "₅", "n5" "n" "₅")
    };
    ($mark:literal: $($key:literal $letter:literal $index:literal),*) => {
        &[
            Column::new("point", "№", Number, 0).as_a(Role::Key),
            $(Column::new($key, concat!($letter, $mark, $index), Number, 0),)*
        ]
    };
}

const THERE: TableSpec = TableSpec { name: "constants", index: 0, columns: columns!("") };
const BACK: TableSpec = TableSpec { name: "table2", index: 1, columns: columns!("′") };

/// Lists a lattice point's x₀ and y₀, and the two parts of each coefficient cₖ = mₖ + inₖ, by their columns' keys.
pub fn values<T>(origin: [T; 2], coefficients: [[T; 2]; HIGHEST_DEGREE + 1]) -> Vec<(&'static str, T)> {
    let keys = THERE.columns.iter().filter(|column| column.role() == Role::Value).map(Column::key);
    keys.zip(origin.into_iter().chain(coefficients.into_iter().flatten())).collect()
}

/// The columns of one table.
#[derive(Debug, Clone, Copy)]
pub struct Columns {
    /// The point's number.
    pub number: ColumnId,
    /// x₀ and y₀.
    pub origin: [ColumnId; 2],
    /// mₖ and nₖ, by degree. Coefficients past the table's own degree do not exist.
    pub coefficients: [[ColumnId; 2]; HIGHEST_DEGREE + 1],
}

impl Columns {
    const fn in_table(table: &TableSpec) -> Self {
        const fn pair(table: &TableSpec, for_x: &str, for_y: &str) -> [ColumnId; 2] {
            [table.column(for_x), table.column(for_y)]
        }
        Self {
            number: table.column("point"),
            origin: pair(table, "x0", "y0"),
            coefficients: [
                pair(table, "m0", "n0"),
                pair(table, "m1", "n1"),
                pair(table, "m2", "n2"),
                pair(table, "m3", "n3"),
                pair(table, "m4", "n4"),
                pair(table, "m5", "n5"),
            ],
        }
    }

    /// The columns on the page that serves one coordinate of the result.
    pub(super) fn on_page(&self, axis: Axis, degree: usize) -> Vec<ColumnId> {
        let coefficients = self.coefficients[..=degree].iter().map(|pair| pair[axis]);
        [self.number].into_iter().chain(self.origin).chain(coefficients).collect()
    }
}

/// The columns of the table for `way`.
pub fn of(way: Way) -> &'static Columns {
    const BY_WAY: [Columns; 2] = [Columns::in_table(&THERE), Columns::in_table(&BACK)];
    &BY_WAY[way as usize]
}

pub(super) fn spec(way: Way) -> &'static TableSpec {
    [&THERE, &BACK][way as usize]
}

/// The symbol of a column, whether or not the table's degree reaches it.
pub(super) fn symbol(way: Way, column: ColumnId) -> &'static str {
    spec(way).columns[column.index()].symbol()
}

/// Describes the columns of the table for `way`: x₀ and y₀ in the `source` grid's unit, and the coefficients
/// up to `degree` in the `target` grid's unit, with so many `decimals`.
pub(super) fn printed(
    way: Way,
    [source, target]: [ColumnUnit; 2],
    degree: usize,
    decimals: u8,
) -> Vec<Column> {
    let ids = of(way);
    let described = |column: &ColumnId| spec(way).columns[column.index()];
    let origin = ids.origin.iter().map(|column| described(column).measured_in(source, 0));
    let coefficients = ids.coefficients[..=degree].as_flattened().iter();
    let coefficients = coefficients.map(|column| described(column).measured_in(target, decimals).signed());
    [described(&ids.number)].into_iter().chain(origin).chain(coefficients).collect()
}
