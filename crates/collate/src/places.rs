//! The pages on which a volume prints each figure, and how much of each page was collated.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::scan::Spot;
use zonetab_tables::Address;
use zonetab_tables::Volume;
use zonetab_tables::layout::{Band, Piece, Plan};

use super::{Cell, PageCoverage, Verdict};

/// Some rows of a table, or entries of a critical table, on one page.
#[derive(Debug, Clone)]
pub(super) struct Stretch {
    pub(super) page: u32,
    pub(super) part: u8,
    pub(super) rows: Range<usize>,
    /// The columns of a table that it has.
    columns: Vec<usize>,
    /// How many rows stand in a group; none by double entry, where every figure is whole and signed.
    pub(super) group: Option<usize>,
}

pub(super) struct Places {
    /// For each table, and for each critical table, by rising rows.
    of_tables: Vec<Vec<Stretch>>,
    of_critical: Vec<Vec<Stretch>>,
    /// Each page that has figures, with nothing given yet.
    pages: Vec<PageCoverage>,
}

impl Places {
    pub(super) fn of(volume: &Volume) -> Self {
        let mut places = Self {
            of_tables: vec![Vec::new(); volume.tables().len()],
            of_critical: vec![Vec::new(); volume.critical().len()],
            pages: Vec::new(),
        };
        for page in Plan::new(volume).pages() {
            let stretch = |rows: &Range<usize>, columns, group| Stretch {
                page: page.number,
                part: page.part,
                rows: rows.clone(),
                columns,
                group,
            };
            let mut cells = 0;
            for piece in page.bands.iter().flat_map(Band::pieces) {
                match piece {
                    Piece::Rows { table, columns, rows, group } => {
                        let keys = volume.tables()[*table].key_count();
                        cells += rows.len() * columns.iter().filter(|&&column| column >= keys).count();
                        places.of_tables[*table].push(stretch(rows, columns.clone(), Some(*group)));
                    }
                    Piece::Matrix { table, column, rows, .. } => {
                        cells += rows.len();
                        places.of_tables[*table].push(stretch(rows, vec![*column], None));
                    }
                    Piece::Steps { table, entries } => {
                        let shown = &volume.critical()[*table].entries()[entries.clone()];
                        cells += shown.len() + shown.iter().filter(|entry| entry.value.is_some()).count();
                        places.of_critical[*table].push(stretch(entries, Vec::new(), None));
                    }
                }
            }
            if cells > 0 {
                places.pages.push(PageCoverage {
                    page: page.number,
                    part: page.part,
                    cells,
                    given: 0,
                    identical: 0,
                });
            }
        }
        for stretches in places.of_tables.iter_mut().chain(&mut places.of_critical) {
            stretches.sort_by_key(|stretch| (stretch.rows.start, stretch.page));
        }
        places
    }

    /// Where `source` is printed. The row that ends a page also opens the next.
    pub(super) fn holding(&self, source: Address) -> impl DoubleEndedIterator<Item = &Stretch> {
        let (stretches, row, column) = match source {
            Address::Cell { table, row, column } => (&self.of_tables[table], row, Some(column)),
            Address::Entry { table, entry, .. } => (&self.of_critical[table], entry, None),
        };
        let end = stretches.partition_point(|stretch| stretch.rows.start <= row);
        let start = stretches[..end].partition_point(|stretch| stretch.rows.end <= row);
        stretches[start..end]
            .iter()
            .filter(move |stretch| column.is_none_or(|column| stretch.columns.contains(&column)))
    }

    pub(super) fn has_part(&self, part: u8) -> bool {
        self.pages.iter().any(|page| page.part == part)
    }

    /// The part that a table belongs to. One that is not printed goes with the first.
    pub(super) fn part_of_table(&self, table: usize) -> u8 {
        self.of_tables[table].first().map_or(1, |stretch| stretch.part)
    }

    pub(super) fn part_of(&self, source: Address) -> u8 {
        self.holding(source).next().map_or(1, |stretch| stretch.part)
    }

    /// Gives each of `cells`, which were read together, its page. Of two that print it, that is the one
    /// which has more of the others.
    pub(super) fn give_pages(&self, cells: &mut [Cell]) {
        let pages_of = |cell: &Cell| {
            cell.source.into_iter().flat_map(|source| self.holding(source)).map(|stretch| stretch.page)
        };
        let mut counts: HashMap<u32, usize> = HashMap::new();
        cells.iter().flat_map(pages_of).for_each(|page| *counts.entry(page).or_default() += 1);
        for cell in cells {
            cell.page = pages_of(cell).rev().max_by_key(|page| counts[page]);
        }
    }

    /// How much of each page of `part`, or of the volume, `cells` give. A figure that is given twice counts
    /// once, and is identical only if both are.
    pub(super) fn coverage(&self, cells: &[Cell], part: Option<u8>) -> Vec<PageCoverage> {
        let touched: HashSet<u32> = cells.iter().filter_map(|cell| cell.page).collect();
        let mut figures: HashMap<(u32, Spot), bool> = HashMap::new();
        for cell in cells.iter().filter(|cell| cell.verdict != Verdict::Missing) {
            let (Some(source), Some(spot)) = (cell.source, cell.spot()) else { continue };
            // A list of values has a repeated row once, for both of its pages.
            let counts_for =
                |page: &u32| Some(*page) == cell.page || cell.file_page.is_none() && touched.contains(page);
            let is_printed = cell.regenerated.is_some();
            for page in
                self.holding(source).map(|stretch| stretch.page).filter(counts_for).filter(|_| is_printed)
            {
                *figures.entry((page, spot)).or_insert(true) &= cell.verdict == Verdict::Identical;
            }
        }
        let mut pages = self.pages.clone();
        for ((number, _), is_identical) in figures {
            if let Ok(index) = pages.binary_search_by_key(&number, |page| page.page) {
                pages[index].given += 1;
                pages[index].identical += usize::from(is_identical);
            }
        }
        pages.retain(|page| part.is_none_or(|part| page.part == part));
        pages
    }
}
