//! What each column holds and how it is printed.

use super::address::Address;
use super::unit::ColumnUnit;
use crate::fixed::Fixed;

/// Where a column's values come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The key by which a row is looked up.
    Key,
    /// A correctly rounded value.
    Value,
    /// The next row minus this one, of the column to the left.
    Forward,
    /// The mean of the two differences around a row, of the column to the left.
    ///
    /// The mean is taken from the printed values, not the exact ones, so that a reader who differences
    /// the column gets the same digits.
    Central,
}

/// The description of one column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Column {
    key: &'static str,
    symbol: &'static str,
    unit: ColumnUnit,
    role: Role,
    decimals: u8,
    /// Decimals on the page; the rest go into a power of ten in the heading.
    pub(crate) shown: u8,
    /// Trailing digits that every row prints; 0 if none are ever dropped.
    pub(crate) kept: u8,
    /// The digits between spaces on the page; 0 for no spaces.
    pub(crate) group: usize,
    /// Whether the cells carry their signs even where they all have the same.
    pub(crate) always_signed: bool,
}

impl Column {
    /// Digits stand in groups of this many.
    pub(super) const USUAL_GROUP: usize = 3;

    /// A column of values with `decimals` places, all of which the page shows.
    pub(crate) const fn new(key: &'static str, symbol: &'static str, unit: ColumnUnit, decimals: u8) -> Self {
        Self {
            key,
            symbol,
            unit,
            role: Role::Value,
            decimals,
            shown: decimals,
            kept: 0,
            group: Self::USUAL_GROUP,
            always_signed: false,
        }
    }

    /// A key in whole minutes of arc.
    pub(crate) const fn angle(key: &'static str, symbol: &'static str) -> Self {
        Self::new(key, symbol, ColumnUnit::AngleInMinutes, 0).as_a(Role::Key)
    }

    /// Gives the column another `unit` and other `decimals`.
    pub(crate) const fn measured_in(self, unit: ColumnUnit, decimals: u8) -> Self {
        Self { unit, decimals, shown: decimals, ..self }
    }

    /// Puts a sign on every cell, and never in the heading.
    pub(crate) const fn signed(self) -> Self {
        Self { always_signed: true, ..self }
    }

    /// Shows only `shown` decimals, under a power of ten in the heading.
    pub(crate) const fn showing(self, shown: u8) -> Self {
        Self { shown, ..self }
    }

    /// Shows the values in whole units of their last place.
    pub(crate) const fn in_last_places(self) -> Self {
        self.showing(0)
    }

    /// Drops leading digits that repeat from row to row, down to the last `kept`.
    pub(crate) const fn keeping(self, kept: u8) -> Self {
        Self { kept, ..self }
    }

    /// Puts a space after every `group` digits, in place of every three, in a reconstruction.
    pub(crate) const fn in_groups_of(self, group: usize) -> Self {
        Self { group, ..self }
    }

    /// Makes the column a key or a difference. Neither has spaces among its digits.
    pub(crate) const fn as_a(self, role: Role) -> Self {
        Self { role, group: 0, ..self }
    }

    /// Gives the column `extra` more digits.
    fn finer(self, extra: u8) -> Self {
        if self.role == Role::Key {
            return self;
        }
        let shown = if self.exponent() == 0 { self.shown + extra } else { self.shown };
        let kept = if self.kept > 0 { self.kept + extra } else { 0 };
        Self { decimals: self.decimals + extra, shown, kept, ..self }
    }

    /// The column's name in a CSV header.
    pub const fn key(&self) -> &'static str {
        self.key
    }

    /// The column's symbol on the page.
    pub fn symbol(&self) -> &'static str {
        self.symbol
    }

    /// The unit of the column's values.
    pub fn unit(&self) -> ColumnUnit {
        self.unit
    }

    /// Whether the column is a key that counts minutes of arc.
    pub fn is_in_minutes(&self) -> bool {
        self.unit == ColumnUnit::AngleInMinutes
    }

    /// Where the column's values come from.
    pub fn role(&self) -> Role {
        self.role
    }

    /// The decimals of the column's values.
    pub fn decimals(&self) -> u8 {
        self.decimals
    }

    /// The worth of one unit of the column's last digit.
    pub fn last_place(&self) -> f64 {
        Fixed::new(1, self.decimals).to_f64()
    }

    /// The page shows the column's values in units of 10 to minus this power.
    pub fn exponent(&self) -> u8 {
        if self.role == Role::Key { 0 } else { self.decimals - self.shown }
    }
}

/// One table of a kind of volume.
pub(crate) struct TableSpec {
    /// The name of the table's CSV file, without `.csv`.
    pub(crate) name: &'static str,
    /// The table's index in [`TableSet::tables`](crate::TableSet::tables).
    pub(crate) index: usize,
    pub(crate) columns: &'static [Column],
}

impl TableSpec {
    pub(crate) fn is_main(&self) -> bool {
        self.index == 0
    }

    /// The columns with `extra_digits` more digits than the specification has.
    pub(crate) fn columns_with(&self, extra_digits: u8) -> Vec<Column> {
        self.columns.iter().map(|column| column.finer(extra_digits)).collect()
    }

    /// The column with this key. In a constant, a key that the table lacks does not compile.
    pub(crate) const fn column(&self, key: &str) -> ColumnId {
        let mut index = 0;
        while !same_key(self.columns[index].key, key) {
            index += 1;
        }
        ColumnId { table: self.index, index }
    }

    /// Whether each column of values has its key among `keys`.
    pub(crate) const fn is_filled_by(&self, keys: &[&str]) -> bool {
        let mut index = 0;
        while index < self.columns.len() {
            let column = &self.columns[index];
            let mut next = 0;
            while next < keys.len() && !same_key(keys[next], column.key) {
                next += 1;
            }
            if matches!(column.role, Role::Value) && next == keys.len() {
                return false;
            }
            index += 1;
        }
        true
    }
}

/// Compares two keys in a constant, where `==` cannot be used.
const fn same_key(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other)
}

/// One column of one of a volume's tables. Each kind of volume has a constant for each of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ColumnId {
    table: usize,
    index: usize,
}

impl ColumnId {
    /// The index of the column's table in [`TableSet::tables`](crate::TableSet::tables).
    pub const fn table(self) -> usize {
        self.table
    }

    /// The column's index in its table.
    pub const fn index(self) -> usize {
        self.index
    }

    /// The address of the column's cell in `row`.
    pub fn at(self, row: usize) -> Address {
        Address::Cell { table: self.table, row, column: self.index }
    }
}

/// Declares a struct that holds a number of any type for each value at one sort of place. The fields
/// are named by the columns' keys, and it does not compile unless they fill the tables named.
macro_rules! values {
    ($(#[$doc:meta])* $name:ident fills [$($table:ident),*] { $($(#[$field_doc:meta])* $field:ident,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default)]
        pub struct $name<T> { $($(#[$field_doc])* pub $field: T,)* }

        impl<T> $name<T> {
            /// Each value, with its column's key.
            pub fn into_list(self) -> Vec<(&'static str, T)> {
                vec![$((stringify!($field), self.$field)),*]
            }

            /// Each value, changed.
            pub fn map<U>(self, change: impl Fn(T) -> U) -> $name<U> {
                $name { $($field: change(self.$field),)* }
            }

            /// Each value, combined with the same one of `other`.
            pub fn zip_with<U, V>(self, other: $name<U>, combine: impl Fn(T, U) -> V) -> $name<V> {
                $name { $($field: combine(self.$field, other.$field),)* }
            }

            /// The values that `value` gives for the columns' keys.
            pub fn from_keys(mut value: impl FnMut(&'static str) -> T) -> Self {
                Self { $($field: value(stringify!($field)),)* }
            }
        }

        const _: () = {
            let keys = [$(stringify!($field)),*];
            $(assert!($table.is_filled_by(&keys), "a column has no field");)*
        };
    };
}

pub(crate) use values;
