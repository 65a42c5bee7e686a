//! The tables on a page: a main table, with strips of small ones beside it.

use std::ops::{Range, RangeInclusive};

use super::measures::CONSTANT;
use crate::span::Span;
use crate::table::{Address, ColumnId, TableSet};

/// The bands of each page of one part of a volume.
pub(crate) type Part = Vec<Vec<Band>>;

/// One ruled table on a page.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece {
    /// Some rows and columns of one of [`TableSet::tables`].
    Rows {
        /// The table's index.
        table: usize,
        /// The columns shown.
        columns: Vec<usize>,
        /// The rows shown.
        rows: Range<usize>,
        /// How many rows stand in a group.
        group: usize,
    },
    /// One column set out by double entry, with the table's last key across the page.
    Matrix {
        /// The table's index.
        table: usize,
        /// The column.
        column: usize,
        /// The rows shown.
        rows: Range<usize>,
        /// How many rows make a line of the page.
        across: usize,
    },
    /// Some entries of one of [`TableSet::critical`].
    Steps {
        /// The critical table's index.
        table: usize,
        /// The entries shown.
        entries: Range<usize>,
    },
}

impl Piece {
    /// A piece with these `rows` of some `columns` of one table, in groups of `group`.
    pub(crate) fn rows(columns: &[ColumnId], rows: &RangeInclusive<usize>, group: usize) -> Self {
        Self::Rows {
            table: columns[0].table(),
            columns: columns.iter().map(|column| column.index()).collect(),
            rows: *rows.start()..rows.end() + 1,
            group,
        }
    }

    /// Whether a reader finds `source` here. The last row is only a repeat of the next page's
    /// first, so it counts only `with_last_row`.
    pub(super) fn holds(&self, source: Address, with_last_row: bool) -> bool {
        match (self, source) {
            (Self::Rows { table, columns, rows, .. }, Address::Cell { table: wanted, row, column }) => {
                *table == wanted
                    && columns.contains(&column)
                    && rows.contains(&row)
                    && (with_last_row || row + 1 < rows.end)
            }
            (Self::Matrix { table, column, rows, across }, Address::Cell { row, .. }) => {
                source == Address::Cell { table: *table, row, column: *column }
                    && rows.contains(&row)
                    && (with_last_row || row + across < rows.end)
            }
            (Self::Steps { table, entries }, Address::Entry { table: wanted, entry, .. }) => {
                *table == wanted && entries.contains(&entry)
            }
            _ => false,
        }
    }
}

/// Where a small table stands in its band.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Slot {
    /// The index of the table's strip in [`Band::widths`].
    pub strip: usize,
    /// The lines above the table.
    pub top: f64,
}

/// A stretch of a page, across its whole width: a main table with strips of small ones beside it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Band {
    /// The main table, which takes the width that the strips leave.
    pub main: Option<Piece>,
    /// The strips that hold a table, each from top to bottom, with the slot of each table. Critical tables with
    /// the same slot are set as one, in which they share the column of values.
    pub strips: Vec<Vec<(Piece, Slot)>>,
    /// The width of each strip in ems, with the space before it. Empty strips are among them.
    pub widths: Vec<f64>,
    /// The share of their usual size that the band's ems and lines have, if they are scaled down to fit the page.
    pub scale: Option<f64>,
}

impl Band {
    /// A main table with nothing beside it.
    pub(crate) fn alone(main: Piece) -> Self {
        Self { main: Some(main), ..Self::default() }
    }

    /// A strip of the `constants` in one `row`, each a table of one line, that is at least `width` ems wide.
    pub(crate) fn of_constants(constants: &[ColumnId], row: usize, width: f64) -> Self {
        let mut band = Self { widths: vec![width], ..Self::default() };
        for (above, &column) in (0..).zip(constants) {
            let constant = Piece::rows(&[column], &(row..=row), 1);
            band.put(constant, Slot { strip: 0, top: f64::from(above) * CONSTANT });
        }
        band
    }

    /// Adds a small table. Tables must be added strip by strip, and each strip from the top down.
    pub(crate) fn put(&mut self, piece: Piece, slot: Slot) {
        match self.strips.last_mut() {
            Some(strip) if strip[0].1.strip == slot.strip => strip.push((piece, slot)),
            _ => self.strips.push(vec![(piece, slot)]),
        }
    }

    /// The band's small tables as they are set, each with its slot. One that has several pieces is a critical
    /// table with a column of arguments for each.
    pub fn small_tables(&self) -> impl Iterator<Item = &[(Piece, Slot)]> {
        self.strips.iter().flat_map(|strip| strip.chunk_by(|one, next| one.1 == next.1))
    }

    /// All of the band's tables.
    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.main.iter().chain(self.strips.iter().flatten().map(|(piece, _)| piece))
    }
}

/// Lays out the main table in runs of `intervals`, with a page for each list of columns in `sides`.
pub(crate) fn by_rows(tables: &TableSet, sides: &[&[ColumnId]], intervals: usize, group: usize) -> Part {
    let pages_of = |run: RangeInclusive<usize>| {
        sides.iter().map(move |columns| vec![Band::alone(Piece::rows(columns, &run, group))])
    };
    Span::runs(0..=tables.constants().rows() - 1, intervals).flat_map(pages_of).collect()
}

/// Lays out some `lines` of `column` by double entry, where `across` rows of its table make a line.
pub(crate) fn matrix(column: ColumnId, lines: &RangeInclusive<usize>, across: usize) -> Band {
    let rows = lines.start() * across..(lines.end() + 1) * across;
    Band::alone(Piece::Matrix { table: column.table(), column: column.index(), rows, across })
}
