//! What goes on which page.
//!
//! Every page of tables is [`WIDTH`] ems wide and [`LINES`] lines deep, and the type is scaled to
//! the paper. So a number stands on the same page whatever the paper and the language.

mod flow;
mod spreads;

use std::ops::Range;

use crate::edition::Kind;
use crate::worksheet::Source;
use crate::{Table, Volume};

/// The width of a page of tables, in ems.
pub const WIDTH: f64 = 50.0;
/// Its depth, in lines.
pub const LINES: f64 = 62.0;
/// The space between groups of rows, in lines.
pub const GROUP_GAP: f64 = 0.6;
/// The most intervals of Table I on a page.
pub(crate) const INTERVALS: usize = 50;
/// The lines that a head, with its rules, takes.
const HEAD: f64 = 4.6;

/// One ruled table on a page.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece {
    /// Some rows and columns of one of [`Volume::tables`].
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
        /// How many of them make a line.
        across: usize,
    },
    /// Some entries of one of [`Volume::critical`].
    Steps {
        /// The critical table's index.
        table: usize,
        /// The entries shown.
        entries: Range<usize>,
    },
}

impl Piece {
    /// Whether a reader finds `source` here. `opening` leaves out the last row, which is only a
    /// repeat of the next page's first.
    fn holds(&self, source: Source, opening: bool) -> bool {
        match (self, source) {
            (Self::Rows { table, columns, rows, .. }, Source::Cell { table: t, row, column }) => {
                *table == t
                    && columns.contains(&column)
                    && rows.contains(&row)
                    && !(opening && row + 1 == rows.end)
            }
            (Self::Matrix { table, column, rows, across }, Source::Cell { table: t, row, column: c }) => {
                (*table, *column) == (t, c) && rows.contains(&row) && !(opening && row + across >= rows.end)
            }
            (Self::Steps { table, entries }, Source::Entry { table: t, entry }) => {
                *table == t && entries.contains(&entry)
            }
            _ => false,
        }
    }
}

/// A stretch of a page, across its whole width: a main table with strips of small ones beside it.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// The main table, which takes the width that the strips leave.
    pub main: Option<Piece>,
    /// The strips, each from top to bottom.
    pub strips: Vec<Vec<Piece>>,
}

impl Band {
    /// All of its tables.
    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.main.iter().chain(self.strips.iter().flatten())
    }
}

/// A page of tables.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Page {
    /// Its printed number. Even pages are on the left.
    pub number: u32,
    /// The part that it belongs to: 1 for Table I, 2 for Table II.
    pub part: u8,
    /// Its content, from top to bottom.
    pub bands: Vec<Band>,
}

/// The pages of a volume's tables. Each part opens on the left, after a half-title.
#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    pages: Vec<Page>,
}

impl Plan {
    /// Lays `volume` out.
    pub fn new(volume: &Volume) -> Self {
        let tables = volume.tables();
        let parts = match volume.edition().kind() {
            Kind::Transfer => [spreads::table_one(volume), spreads::table_two(volume)],
            Kind::Sigma => {
                [by_rows(&tables[0], &[(0..8).collect()], 30, 3), matrices(&tables[1], 3, 20, true)]
            }
            Kind::Projection => {
                let sides = [(0..9).chain([17]).collect(), [0].into_iter().chain(9..17).collect()];
                [by_rows(&tables[0], &sides, 48, 6), matrices(&tables[1], 2, 45, false)]
            }
        };
        let mut number = volume.edition().first_table_page().unwrap_or(2);
        let mut pages = Vec::new();
        for (part, contents) in (1..).zip(parts) {
            for bands in contents {
                pages.push(Page { number, part, bands });
                number += 1;
            }
            // The next half-title is the first right-hand page that is free.
            number = (number | 1) + 1;
        }
        Self { pages }
    }

    /// Its pages, in order.
    pub fn pages(&self) -> &[Page] {
        &self.pages
    }

    /// The page on which `source` is read. Small tables may stand on several; the one meant is
    /// the first at or after the spread of page `near`.
    pub fn page_of(&self, source: Source, near: u32) -> Option<u32> {
        let find = |from: u32, opening| {
            let holds = |page: &&Page| {
                page.bands.iter().flat_map(Band::pieces).any(|piece| piece.holds(source, opening))
            };
            self.pages.iter().filter(|page| page.number >= from).find(holds).map(|page| page.number)
        };
        find(near - near % 2, true).or_else(|| find(near - near % 2, false)).or_else(|| find(0, false))
    }
}

/// The main table in runs of `intervals`, with a page for each list of columns.
fn by_rows(table: &Table, sides: &[Vec<usize>], intervals: usize, group: usize) -> Vec<Vec<Band>> {
    let runs = crate::edition::Span::runs(0..=table.rows() - 1, intervals);
    runs.flat_map(|run| {
        sides.iter().map(move |columns| {
            let main =
                Piece::Rows { table: 0, columns: columns.clone(), rows: *run.start()..run.end() + 1, group };
            vec![Band { main: Some(main), strips: Vec::new() }]
        })
    })
    .collect()
}

/// The two value columns after `keys` by double entry, in runs of `intervals` lines. Where the
/// runs are `separate` tables, a pair shares a page; else they overlap by a line and face each other.
fn matrices(table: &Table, keys: usize, intervals: usize, separate: bool) -> Vec<Vec<Band>> {
    let across =
        (0..table.rows()).take_while(|&row| table.cell(row, keys - 2) == table.cell(0, keys - 2)).count();
    let lines = table.rows() / across;
    let mut pages = Vec::new();
    for start in (0..lines - 1).step_by(intervals + usize::from(separate)) {
        let rows = start * across..lines.min(start + intervals + 1) * across;
        let pair = [keys, keys + 1].map(|column| Band {
            main: Some(Piece::Matrix { table: 1, column, rows: rows.clone(), across }),
            strips: Vec::new(),
        });
        if separate { pages.push(pair.into()) } else { pages.extend(pair.map(|band| vec![band])) }
    }
    pages
}
