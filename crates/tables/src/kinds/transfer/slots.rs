//! The places of Table I's critical tables, which are the same on every spread of a volume.
//!
//! Each table has a slot as deep as the longest of its kind, so a reader's eye finds it where it
//! was on the spread before.

use super::critical::OF_BLOCK;
use super::flow::{self, Strips};
use crate::layout::{Slot, WIDTH};
use crate::table::{Critical, Function, Side};

const X_BEYOND: Function = Function::DeltaX(Side::Beyond);
const X_SHORT: Function = Function::DeltaX(Side::Short);
const Y_BEYOND: Function = Function::DeltaY(Side::Beyond);
const Y_SHORT: Function = Function::DeltaY(Side::Short);
const SIGMA_X: Function = Function::SigmaX;
const SIGMA_Y: Function = Function::SigmaY;
const BEND: Function = Function::SecondDifference;

/// The strips of a page, each from the top down. A table that is named twice continues in its
/// second slot.
type StripPlan = &'static [&'static [Function]];

/// The δ and σ tables of the left-hand and the right-hand page, by preference. As in the 1980
/// volume they stand on the right; as δx grows with the latitude, σ and then δy make way for it.
const DELTA_AND_SIGMA: [(StripPlan, StripPlan); 3] = [
    (&[], &[&[X_BEYOND], &[X_SHORT], &[Y_BEYOND, SIGMA_X], &[Y_SHORT, SIGMA_Y]]),
    (&[&[SIGMA_X, SIGMA_Y]], &[&[X_BEYOND], &[Y_BEYOND, X_BEYOND], &[X_SHORT], &[Y_SHORT, X_SHORT]]),
    (&[&[Y_BEYOND, SIGMA_X], &[Y_SHORT, SIGMA_Y]], &[&[X_BEYOND], &[X_BEYOND], &[X_SHORT], &[X_SHORT]]),
];
/// d(δy₀) stands next to the rows on the left, or else follows them.
const SECOND_DIFFERENCE: [StripPlan; 3] = [&[&[BEND]], &[&[BEND], &[BEND]], &[]];

/// The most ems that a strip gains from a page with room to spare.
const MOST_WIDENING: f64 = 1.0;

/// Where one block's small tables stand.
#[derive(Default)]
pub(super) struct SmallTables {
    pub(super) left: Strips,
    pub(super) right: Strips,
    /// The critical tables for which there is no room beside the rows.
    pub(super) after: Vec<usize>,
}

/// The slots of one page.
#[derive(Default)]
struct PageSlots {
    widths: Vec<f64>,
    /// Each slot, with the index in [`OF_BLOCK`] of the table that it holds.
    slots: Vec<(usize, Slot)>,
}

impl PageSlots {
    /// The slots of `plan` beside a main table that is `main` ems wide, if they hold the tables
    /// of every block. Where there is room, their groups stand level with those of the rows.
    fn of(critical: &[Critical], plan: &[&[Function]], main: f64) -> Option<Self> {
        [flow::GROUP, 1.0].into_iter().find_map(|grain| Self::in_steps_of(grain, critical, plan, main))
    }

    /// Tries to place each slot at a multiple of `grain` lines down the page.
    fn in_steps_of(grain: f64, critical: &[Critical], plan: &[&[Function]], main: f64) -> Option<Self> {
        let mut widths: Vec<f64> = plan.iter().map(|strip| flow::strip_width(strip[0])).collect();
        let spare = Some(WIDTH - main - widths.iter().sum::<f64>()).filter(|&spare| spare >= 0.0)?;
        // The main table gets three parts in four of it.
        let widening = MOST_WIDENING.min(spare / 4.0 / widths.len().max(1) as f64);
        widths.iter_mut().for_each(|width| *width += widening);

        // How many entries of each critical table have a place so far.
        let mut placed = vec![0; critical.len()];
        let of_kind = |kind: usize| (kind..critical.len()).step_by(OF_BLOCK.len());
        let mut slots = Vec::new();
        for (strip, functions) in plan.iter().enumerate() {
            let mut top = 0.0;
            for function in *functions {
                let kind = OF_BLOCK.iter().position(|known| known == function)?;
                let mut deepest = 0.0_f64;
                for index in of_kind(kind) {
                    let table = &critical[index];
                    let entries = flow::fitting(table, placed[index], top);
                    placed[index] = entries.end;
                    deepest = deepest.max(flow::depth(table, &entries));
                }
                slots.push((kind, Slot { strip, top }));
                top = flow::below(top + deepest, grain);
            }
        }
        let is_whole = |index: usize| placed[index] == critical[index].entries().len();
        let holds_all = slots.iter().all(|&(kind, _)| of_kind(kind).all(is_whole));
        holds_all.then_some(Self { widths, slots })
    }

    /// Fills the slots with the tables of the block whose first table has the index `first`.
    fn fill(&self, critical: &[Critical], first: usize) -> Strips {
        let (mut strips, mut placed) = (Strips::default(), [0; OF_BLOCK.len()]);
        strips.band.widths.clone_from(&self.widths);
        for &(kind, slot) in &self.slots {
            let entries = flow::fitting(&critical[first + kind], placed[kind], slot.top);
            if !entries.is_empty() {
                placed[kind] = entries.end;
                strips.put(critical, first + kind, entries, slot);
            }
        }
        strips
    }
}

/// The slots of a spread. By default there are none, and all critical tables follow their rows.
#[derive(Default)]
pub(super) struct Arrangement {
    left: PageSlots,
    right: PageSlots,
}

impl Arrangement {
    /// Chooses the best arrangement that suits every block, beside main tables that are so many ems wide.
    /// `critical` holds the tables of all the blocks, and no others.
    pub(super) fn of(critical: &[Critical], left_width: f64, right_width: f64) -> Self {
        let plans =
            SECOND_DIFFERENCE.into_iter().flat_map(|bend| DELTA_AND_SIGMA.map(|others| (bend, others)));
        let mut arrangements = plans.filter_map(|(bend, (left, right))| {
            Some(Self {
                left: PageSlots::of(critical, &[bend, left].concat(), left_width)?,
                right: PageSlots::of(critical, right, right_width)?,
            })
        });
        arrangements.next().unwrap_or_default()
    }

    pub(super) fn fill(&self, critical: &[Critical], block: usize) -> SmallTables {
        let first = block * OF_BLOCK.len();
        let has_slot = |kind| self.left.slots.iter().chain(&self.right.slots).any(|slot| slot.0 == kind);
        SmallTables {
            left: self.left.fill(critical, first),
            right: self.right.fill(critical, first),
            after: (0..OF_BLOCK.len()).filter(|&kind| !has_slot(kind)).map(|kind| first + kind).collect(),
        }
    }
}
