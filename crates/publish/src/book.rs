//! `volume.pdf`: the book, or a proof of a few of its spreads.

use std::ops::RangeInclusive;

use serde_json::json;
use zonetab_audit::Report;
use zonetab_io::{Problem, Result};
use zonetab_tables::edition::Kind;
use zonetab_tables::layout::{Page, Plan};
use zonetab_tables::{Fixed, Volume};

use crate::pages::{Compositor, Marks, extent, part_name};
use crate::press::Sheet;
use crate::{Press, explanation};

/// The spreads to print as a proof.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// Those with any of these page numbers.
    Pages(Vec<RangeInclusive<u32>>),
    /// Those of Table I that serve these x₀, in kilometres.
    Northings(RangeInclusive<Fixed>),
}

impl Proof {
    /// The whole spreads that it asks for.
    pub fn select<'a>(&self, volume: &Volume, plan: &'a Plan) -> Result<Vec<&'a Page>> {
        let (all, table) = (plan.pages(), volume.constants());
        let wanted = |page: &Page| match self {
            Self::Pages(ranges) => ranges.iter().any(|range| range.contains(&page.number)),
            Self::Northings(range) => {
                let last = table.cell(table.rows() - 1, 0);
                let serves = |(from, to): (Fixed, Fixed)| {
                    (from < *range.end() || from <= *range.start())
                        && (*range.start() < to || *range.start() == last && to == last)
                };
                volume.edition().kind() == Kind::Transfer
                    && page.part == 1
                    && extent(volume, page).is_some_and(serves)
            }
        };
        let spreads: Vec<u32> = all.iter().filter(|page| wanted(page)).map(|page| page.number / 2).collect();
        if spreads.is_empty() {
            let pages =
                format!("the tables stand on pages {} to {}", all[0].number, all[all.len() - 1].number);
            let rows =
                format!(" and run from x₀ = {} to {} km", table.cell(0, 0), table.cell(table.rows() - 1, 0));
            let help = pages
                + if volume.edition().kind() == Kind::Transfer {
                    &rows
                } else {
                    "; choose among them with --pages"
                };
            return Err(Problem::new("the proof would have no pages").help(help));
        }
        Ok(all.iter().filter(|page| spreads.binary_search(&(page.number / 2)).is_ok()).collect())
    }
}

impl Press {
    /// Sets `volume`, which has passed the check in `report`: whole, or the pages of a `proof`.
    pub fn book(
        &self,
        volume: &Volume,
        plan: &Plan,
        report: &Report,
        proof: Option<&[&Page]>,
    ) -> Result<Vec<u8>> {
        let (edition, words) = (volume.edition(), self.words());
        let compositor = Compositor { volume, words, marks: &Marks::new() };
        let chosen = proof.map_or_else(|| plan.pages().iter().collect(), <[_]>::to_vec);
        let parts = chosen.chunk_by(|a, b| a.part == b.part).map(|pages| {
            json!({
                "name": part_name(volume, words, pages[0].part),
                "number": pages[0].part,
                "half_title": pages[0].number - 1,
                "pages": pages.iter().map(|page| compositor.page(page)).collect::<Vec<_>>(),
            })
        });
        let data = json!({
            "f": explanation::figures(volume, plan, report, words)?,
            "parts": parts.collect::<Vec<_>>(),
            "proof": proof.is_some(),
        });
        self.set("volume.typ", Sheet::book(edition, words), data)
    }
}
