//! The address of a number in a volume.

/// The address of a number in a volume's tables.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Address {
    /// A cell of one of [`TableSet::tables`](crate::TableSet::tables).
    Cell {
        /// The table's index.
        table: usize,
        /// The row's index.
        row: usize,
        /// The column's index.
        column: usize,
    },
    /// An entry of one of [`TableSet::critical`](crate::TableSet::critical).
    Entry {
        /// The critical table's index.
        table: usize,
        /// The entry's index.
        entry: usize,
        /// Which of the entry's two numbers is meant.
        half: Half,
    },
}

/// One of the two numbers of an entry of a critical table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Half {
    /// The argument at which the function steps.
    Argument,
    /// The function's value from that argument on.
    Value,
}
