//! What goes on which page.
//!
//! Every page of tables is [`WIDTH`] ems wide and [`LINES`] lines deep, and the type is scaled to
//! the paper. So a number stands on the same page whatever the paper and the language.

use std::ops::{Range, RangeInclusive};

use crate::sheet::Source;
use crate::span::Span;
use crate::{ColumnId, Volume};

/// The width of a page of tables, in ems.
pub const WIDTH: f64 = 50.0;
/// Its depth, in lines.
pub const LINES: f64 = 62.0;
/// The space between groups of rows, in lines.
pub const GROUP_GAP: f64 = 0.6;
/// The entries of a critical table stand in groups of this many.
#[doc(hidden)]
pub const STEPS_PER_GROUP: usize = 5;
/// The lines that a head, with its rules, takes.
pub(crate) const HEAD: f64 = 4.6;
/// The most pages that a volume's tables may fill. Typst needs about 2.5 MB for each.
#[doc(hidden)]
pub const MOST_PAGES: usize = 1400;
/// The space between two tables of a strip, in lines.
pub(crate) const TABLE_GAP: f64 = 0.8;
/// The lines that a table of one line takes in a strip.
pub(crate) const CONSTANT: f64 = HEAD + 1.0 + TABLE_GAP;
/// Where the tables begin, unless an original's page numbers are kept.
const FIRST_PAGE: u32 = 2;

/// The bands of each page of one part of a volume.
pub(crate) type Part = Vec<Vec<Band>>;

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
    /// These `rows` of some `columns` of one table, in groups of `group`.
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
    fn holds(&self, source: Source, with_last_row: bool) -> bool {
        match (self, source) {
            (Self::Rows { table, columns, rows, .. }, Source::Cell { table: wanted, row, column }) => {
                *table == wanted
                    && columns.contains(&column)
                    && rows.contains(&row)
                    && (with_last_row || row + 1 < rows.end)
            }
            (Self::Matrix { table, column, rows, across }, Source::Cell { row, .. }) => {
                source == Source::Cell { table: *table, row, column: *column }
                    && rows.contains(&row)
                    && (with_last_row || row + across < rows.end)
            }
            (Self::Steps { table, entries }, Source::Entry { table: wanted, entry }) => {
                *table == wanted && entries.contains(&entry)
            }
            _ => false,
        }
    }
}

/// Where a small table stands in its band.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Slot {
    /// Its index among [`Frame::widths`].
    pub strip: usize,
    /// The lines above it.
    pub top: f64,
}

/// The room that a band keeps for small tables, whether or not they fill it.
#[doc(hidden)]
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Frame {
    /// The width of each strip in ems, with the space before it. Empty strips are among them.
    pub widths: Vec<f64>,
    /// The slot of each table of [`Band::strips`].
    pub slots: Vec<Vec<Slot>>,
}

/// A stretch of a page, across its whole width: a main table with strips of small ones beside it.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// The main table, which takes the width that the strips leave.
    pub main: Option<Piece>,
    /// The strips, each from top to bottom.
    pub strips: Vec<Vec<Piece>>,
    /// Where they stand.
    #[doc(hidden)]
    pub frame: Frame,
}

impl Band {
    /// A main table with nothing beside it.
    pub(crate) fn alone(main: Piece) -> Self {
        Self { main: Some(main), ..Self::default() }
    }

    /// A strip of `constants`, each a table of one line, that is at least `width` ems wide.
    pub(crate) fn of_constants(constants: impl IntoIterator<Item = Piece>, width: f64) -> Self {
        let mut band = Self::default();
        band.frame.widths.push(width);
        for (above, constant) in (0..).zip(constants) {
            band.put(constant, Slot { strip: 0, top: f64::from(above) * CONSTANT });
        }
        band
    }

    /// Adds a small table. They come strip by strip, and each strip from the top down.
    pub(crate) fn put(&mut self, piece: Piece, slot: Slot) {
        match (self.strips.last_mut(), self.frame.slots.last_mut()) {
            (Some(pieces), Some(slots)) if slots[0].strip == slot.strip => {
                pieces.push(piece);
                slots.push(slot);
            }
            _ => {
                self.strips.push(vec![piece]);
                self.frame.slots.push(vec![slot]);
            }
        }
    }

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
    /// Numbers the pages of `parts`.
    pub(crate) fn of_parts(parts: Vec<Part>, first_page: Option<u32>) -> Self {
        let mut number = first_page.unwrap_or(FIRST_PAGE);
        let mut pages = Vec::new();
        for (part, contents) in (1..).zip(parts) {
            for bands in contents {
                pages.push(Page { number, part, bands });
                number += 1;
            }
            // The next half-title is the first right-hand page that is free.
            let half_title = if number % 2 == 1 { number } else { number + 1 };
            number = half_title + 1;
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
        let find = |from: u32, with_last_row| {
            let holds = |page: &&Page| {
                page.bands.iter().flat_map(Band::pieces).any(|piece| piece.holds(source, with_last_row))
            };
            self.pages.iter().filter(|page| page.number >= from).find(holds).map(|page| page.number)
        };
        let left_page = near - near % 2;
        let on_near = || find(near, true).filter(|&page| page == near);
        find(left_page, false).or_else(on_near).or_else(|| find(left_page, true)).or_else(|| find(0, true))
    }
}

/// The main table in runs of `intervals`, with a page for each list of columns in `sides`.
pub(crate) fn by_rows(volume: &Volume, sides: &[&[ColumnId]], intervals: usize, group: usize) -> Part {
    let pages_of = |run: RangeInclusive<usize>| {
        sides.iter().map(move |columns| vec![Band::alone(Piece::rows(columns, &run, group))])
    };
    Span::runs(0..=volume.constants().rows() - 1, intervals).flat_map(pages_of).collect()
}

/// Some `lines` of `column` by double entry, where `across` rows of its table make a line.
pub(crate) fn matrix(column: ColumnId, lines: &RangeInclusive<usize>, across: usize) -> Band {
    let rows = lines.start() * across..(lines.end() + 1) * across;
    Band::alone(Piece::Matrix { table: column.table(), column: column.index(), rows, across })
}
