//! The numbered pages of a volume's tables.

use super::band::{Band, Part};
use crate::table::Address;

/// Where the tables begin, unless the pages before them are counted too.
const FIRST_PAGE: u32 = 2;

/// A page of tables.
#[derive(Debug, Clone, PartialEq)]
pub struct Page {
    /// The printed page number. Even pages are on the left.
    pub number: u32,
    /// The part that the page belongs to: 1 for Table I, 2 for Table II.
    pub part: u8,
    /// The page's content, from top to bottom.
    pub bands: Vec<Band>,
}

/// The pages of a volume's tables. Each part opens on the left, after a half-title if the volume has those.
#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    pages: Vec<Page>,
}

impl Plan {
    /// Numbers the pages of `parts`.
    pub(crate) fn of_parts(parts: Vec<Part>, first_page: Option<u32>, has_half_titles: bool) -> Self {
        let mut number = first_page.unwrap_or(FIRST_PAGE);
        let mut pages = Vec::new();
        for (part, contents) in (1..).zip(parts) {
            for bands in contents {
                pages.push(Page { number, part, bands });
                number += 1;
            }
            number = (number + u32::from(has_half_titles)).next_multiple_of(2);
        }
        Self { pages }
    }

    /// The pages, in order.
    pub fn pages(&self) -> &[Page] {
        &self.pages
    }

    /// The page on which `source` is read. Small tables may stand on several; the one meant is
    /// on page `near`, or else is the first at or after that page's spread.
    pub fn page_of(&self, source: Address, near: u32) -> Option<u32> {
        let find = |from: u32, with_last_row| {
            let holds = |page: &&Page| {
                page.bands.iter().flat_map(Band::pieces).any(|piece| piece.holds(source, with_last_row))
            };
            self.pages.iter().filter(|page| page.number >= from).find(holds).map(|page| page.number)
        };
        let left_page = near - near % 2;
        let on_near = |with_last_row| find(near, with_last_row).filter(|&page| page == near);
        on_near(false)
            .or_else(|| find(left_page, false))
            .or_else(|| on_near(true))
            .or_else(|| find(left_page, true))
            .or_else(|| find(0, true))
    }
}
