//! Finds the pages on which the volume prints each number, and counts how much of each page was collated.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use zonetab_tables::layout::{Band, Piece, Plan};
use zonetab_tables::{Address, Fixed, Volume};

use crate::findings::{Cell, PageCoverage, Verdict};

/// The rows of a table, or the entries of a critical table, that one page prints.
#[derive(Debug, Clone)]
pub(crate) struct Stretch {
    pub(crate) page: u32,
    pub(crate) part: u8,
    pub(crate) rows: Range<usize>,
    /// The table's columns that the page prints.
    columns: Vec<usize>,
    /// How many rows are printed in a group, of which the first is in full. It is `None` for a double-entry
    /// table, where every number is printed in full with its sign.
    pub(crate) group: Option<usize>,
}

/// Critical tables that are printed as one, with one column of values.
struct Shared {
    /// The table whose rows they stand beside, and the arguments of those rows but the last.
    beside: (usize, Range<Fixed>),
    tables: Vec<usize>,
}

impl Shared {
    fn of(volume: &Volume, band: &Band) -> Option<Self> {
        let Some(Piece::Rows { table, rows, .. }) = &band.main else { return None };
        let pieces = band.small_tables().find(|pieces| pieces.len() > 1)?;
        let index = |(piece, _): &(Piece, _)| {
            if let Piece::Steps { table, .. } = piece { Some(*table) } else { None }
        };
        let argument = |row| volume.tables()[*table].argument(row);
        Some(Self {
            beside: (*table, argument(rows.start)..argument(rows.end - 1)),
            tables: pieces.iter().filter_map(index).collect(),
        })
    }
}

/// The pages on which each number of a volume is printed.
pub(crate) struct PageIndex {
    /// The stretches of each table, in the order of their rows.
    of_tables: Vec<Vec<Stretch>>,
    /// The stretches of each critical table, in the order of their entries.
    of_critical: Vec<Vec<Stretch>>,
    /// Each page that has numbers, with its counts of collated numbers still zero.
    pages: Vec<PageCoverage>,
    shared: Vec<Shared>,
}

impl PageIndex {
    pub(crate) fn of(volume: &Volume) -> Self {
        let mut index = Self {
            of_tables: vec![Vec::new(); volume.tables().len()],
            of_critical: vec![Vec::new(); volume.critical().len()],
            pages: Vec::new(),
            shared: Vec::new(),
        };
        for page in Plan::new(volume).pages() {
            let stretch = |rows: &Range<usize>, columns, group| Stretch {
                page: page.number,
                part: page.part,
                rows: rows.clone(),
                columns,
                group,
            };
            let mut counts = PageCoverage { page: page.number, part: page.part, ..PageCoverage::default() };
            for piece in page.bands.iter().flat_map(Band::pieces) {
                match piece {
                    Piece::Rows { table, columns, rows, group } => {
                        let keys = volume.tables()[*table].key_count();
                        let values = columns.iter().filter(|&&column| column >= keys).count();
                        counts.cells += rows.len() * values;
                        index.of_tables[*table].push(stretch(rows, columns.clone(), Some(*group)));
                    }
                    Piece::Matrix { table, column, rows, .. } => {
                        counts.cells += rows.len();
                        index.of_tables[*table].push(stretch(rows, vec![*column], None));
                    }
                    Piece::Steps { table, entries } => {
                        let shown = &volume.critical()[*table].entries()[entries.clone()];
                        let values = shown.iter().filter(|entry| entry.value.is_some()).count();
                        counts.cells += shown.len() + values;
                        index.of_critical[*table].push(stretch(entries, Vec::new(), None));
                    }
                }
            }
            index.shared.extend(page.bands.iter().filter_map(|band| Shared::of(volume, band)));
            if counts.cells > 0 {
                index.pages.push(counts);
            }
        }
        for stretches in index.of_tables.iter_mut().chain(&mut index.of_critical) {
            stretches.sort_by_key(|stretch| (stretch.rows.start, stretch.page));
        }
        index
    }

    /// Returns the stretches that print `address`. There may be two, since the row that ends a page also
    /// opens the next.
    pub(crate) fn holding(&self, address: Address) -> impl DoubleEndedIterator<Item = &Stretch> {
        let (stretches, row, column) = match address {
            Address::Cell { table, row, column } => (&self.of_tables[table], row, Some(column)),
            Address::Entry { table, entry, .. } => (&self.of_critical[table], entry, None),
        };
        let end = stretches.partition_point(|stretch| stretch.rows.start <= row);
        let start = stretches[..end].partition_point(|stretch| stretch.rows.end <= row);
        stretches[start..end]
            .iter()
            .filter(move |stretch| column.is_none_or(|column| stretch.columns.contains(&column)))
    }

    /// Returns the critical tables that share their values beside the row of `table` with this `argument`.
    pub(crate) fn shared_beside(&self, table: usize, argument: Fixed) -> Option<&[usize]> {
        let is_beside =
            |Shared { beside: (own, rows), .. }: &&Shared| *own == table && rows.contains(&argument);
        Some(&self.shared.iter().find(is_beside)?.tables)
    }

    pub(crate) fn has_part(&self, part: u8) -> bool {
        self.pages.iter().any(|page| page.part == part)
    }

    /// Returns the part that a table belongs to: 1 for Table I, 2 for Table II. A table that is not printed
    /// counts as part 1.
    pub(crate) fn part_of_table(&self, table: usize) -> u8 {
        self.of_tables[table].first().map_or(1, |stretch| stretch.part)
    }

    pub(crate) fn part_of(&self, address: Address) -> u8 {
        self.holding(address).next().map_or(1, |stretch| stretch.part)
    }

    /// Fills in the page of each of `cells`, which were read together. If two pages print a cell, it gets the
    /// one that prints more of the other cells.
    pub(crate) fn give_pages(&self, cells: &mut [Cell]) {
        let pages_of = |cell: &Cell| {
            cell.address.into_iter().flat_map(|address| self.holding(address)).map(|stretch| stretch.page)
        };
        let mut counts: HashMap<u32, usize> = HashMap::new();
        cells.iter().flat_map(pages_of).for_each(|page| *counts.entry(page).or_default() += 1);
        for cell in cells {
            cell.page = pages_of(cell).rev().max_by_key(|page| counts[page]);
        }
    }

    /// Counts how much of each page `cells` give, for one `part` or for the whole volume. A number that is
    /// given twice counts once, and is identical only if both copies are.
    pub(crate) fn coverage(&self, cells: &[Cell], part: Option<u8>) -> Vec<PageCoverage> {
        let touched: HashSet<u32> = cells.iter().filter_map(|cell| cell.page).collect();
        let mut numerals: HashMap<(u32, Address), bool> = HashMap::new();
        for cell in cells.iter().filter(|cell| cell.verdict != Verdict::Missing) {
            // A cell without a regenerated value is not printed.
            let (Some(address), Some(_)) = (cell.address, cell.regenerated) else { continue };
            // A list gives a row only once even if two pages print it, so the row counts for both.
            let counts_for =
                |page: &u32| Some(*page) == cell.page || cell.file_page.is_none() && touched.contains(page);
            for page in self.holding(address).map(|stretch| stretch.page).filter(counts_for) {
                *numerals.entry((page, address)).or_insert(true) &= cell.verdict == Verdict::Identical;
            }
        }
        let mut pages = self.pages.clone();
        for ((number, _), is_identical) in numerals {
            if let Ok(index) = pages.binary_search_by_key(&number, |page| page.page) {
                pages[index].given += 1;
                pages[index].identical += usize::from(is_identical);
            }
        }
        pages.retain(|page| part.is_none_or(|part| page.part == part));
        pages
    }
}
