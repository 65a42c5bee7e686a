//! The columns of a lattice volume. Both tables have the same keys, and Table II primes its symbols.

use super::{Lattices, Way};
use crate::column::{TableSpec, values};
use crate::kinds::grids::unit_label;
use crate::{Axis, Column, ColumnId, Edition, Role};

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
            Column::new("point", "№", "", 0).as_a(Role::Key),
            $(Column::new($key, concat!($letter, $mark, $index), "", 0),)*
        ]
    };
}

const THERE: TableSpec = TableSpec { name: "constants", index: 0, columns: columns!("") };
const BACK: TableSpec = TableSpec { name: "table2", index: 1, columns: columns!("′") };

values! {
    /// A lattice point, and the coefficients cₖ = mₖ + inₖ around it.
    SeriesValues fills [THERE, BACK] {
        /// Its northing in the source grid.
        x0,
        /// Its easting there.
        y0,
        /// Its northing in the target grid.
        m0,
        /// Its easting there.
        n0,
        /// The real part of c₁.
        m1,
        /// Its imaginary part.
        n1,
        /// The real part of c₂.
        m2,
        /// Its imaginary part.
        n2,
        /// The real part of c₃.
        m3,
        /// Its imaginary part.
        n3,
        /// The real part of c₄.
        m4,
        /// Its imaginary part.
        n4,
        /// The real part of c₅.
        m5,
        /// Its imaginary part.
        n5,
    }
}

impl<T> SeriesValues<T> {
    /// From x₀ and y₀, and the two parts of each coefficient.
    pub fn new([x0, y0]: [T; 2], coefficients: [[T; 2]; HIGHEST_DEGREE + 1]) -> Self {
        let [[m0, n0], [m1, n1], [m2, n2], [m3, n3], [m4, n4], [m5, n5]] = coefficients;
        Self { x0, y0, m0, n0, m1, n1, m2, n2, m3, n3, m4, n4, m5, n5 }
    }
}

/// The columns of one table.
#[derive(Debug, Clone, Copy)]
pub struct Columns {
    /// The point's number.
    pub number: ColumnId,
    /// x₀ and y₀.
    pub origin: [ColumnId; 2],
    /// mₖ and nₖ, by degree. Those past the table's own degree do not exist.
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

    /// Those on the page that serves one coordinate of the result.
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

/// The descriptions of the columns that `edition` prints for `way`.
pub(super) fn printed(edition: &Edition, way: Way) -> Vec<Column> {
    let (lattice, ids) = (Lattices::of(edition).lattice(way), of(way));
    let [source, target] =
        way.ends(edition.systems()).map(|system| unit_label(system.grid().definition().unit));
    let described = |column: &ColumnId| spec(way).columns[column.index()];
    let origin = ids.origin.iter().map(|column| described(column).measured_in(source, 0));
    let coefficients = ids.coefficients[..=lattice.degree].as_flattened().iter();
    let coefficients =
        coefficients.map(|column| described(column).measured_in(target, lattice.carried_decimals()).signed());
    [described(&ids.number)].into_iter().chain(origin).chain(coefficients).collect()
}
