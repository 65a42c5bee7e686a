//! Sample pages for the printer: a few whole spreads, without the front matter.

use std::ops::RangeInclusive;

use zonetab_io::{Problem, Result};
use zonetab_tables::layout::{Page, Plan};
use zonetab_tables::{Argument, Fixed, Volume};

use crate::pages::extent;

/// The spreads to print as sample pages.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum PageSelection {
    /// The spreads with any of these page numbers.
    Pages(Vec<RangeInclusive<u32>>),
    /// The spreads of Table I that serve these x₀, in kilometres.
    Northings(RangeInclusive<Fixed>),
}

/// Facing pages, an even one and the next, have the same spread.
fn spread(page: &Page) -> u32 {
    page.number / 2
}

/// The first and last x₀ of Table I, if its rows go by northing.
fn northings(volume: &Volume) -> Option<(Fixed, Fixed)> {
    let table = volume.constants();
    (volume.edition().argument() == Argument::Northing)
        .then(|| (table.argument(0), table.argument(table.rows() - 1)))
}

impl PageSelection {
    /// Returns the pages of the selected spreads.
    pub fn select<'a>(&self, volume: &Volume, plan: &'a Plan) -> Result<Vec<&'a Page>> {
        let all = plan.pages();
        let spreads: Vec<u32> = all.iter().filter(|page| self.asks_for(volume, page)).map(spread).collect();
        if spreads.is_empty() {
            let (first, last) = (all[0].number, all[all.len() - 1].number);
            let rest = match northings(volume) {
                Some((from, to)) => format!(" and run from x₀ = {from} to {to} km"),
                None => "; choose among them with --pages".into(),
            };
            return Err(Problem::new("the sample would have no pages")
                .help(format!("the tables stand on pages {first} to {last}{rest}")));
        }
        Ok(all.iter().filter(|page| spreads.binary_search(&spread(page)).is_ok()).collect())
    }

    fn asks_for(&self, volume: &Volume, page: &Page) -> bool {
        match self {
            Self::Pages(ranges) => ranges.iter().any(|range| range.contains(&page.number)),
            Self::Northings(wanted) => {
                let (Some((_, table_end)), Some([from, to])) = (northings(volume), extent(volume, page))
                else {
                    return false;
                };
                // A page's last row opens the next spread, and counts there unless it ends the table.
                let (start, end) = (*wanted.start(), *wanted.end());
                let begins_in_time = from < end || from <= start;
                let lasts_until_start = start < to || (start == table_end && to == table_end);
                page.part == 1 && begins_in_time && lasts_until_start
            }
        }
    }
}
