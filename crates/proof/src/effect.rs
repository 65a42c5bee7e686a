//! What a wrong cell does on the ground.
//!
//! The cell alone is put into the right tables, and a grid of points is worked with and without it. The
//! largest shift is one that a known point meets. It comes from a sample, and is no bound.

use rayon::prelude::*;
use serde::Serialize;
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Address, Axis, Fixed, Half, Query, Volume};

use crate::area::{Across, ServiceArea, Spot};
use crate::{kinds, tidy};

/// About so many points are spread over the area of a table.
const POINTS: usize = 300_000;
/// The least and the most points along one side of a stretch.
const POINTS_PER_SIDE: (usize, usize) = (9, 121);
/// So many wrong entries of critical tables get points of their own.
const MOST_ENTRIES_AIMED_AT: usize = 20;
/// After so many worksheets, the remaining cells are left unmeasured.
const MOST_WORKSHEETS: usize = 6_000_000;

/// What one wrong cell does to a reader's results, if every other cell is right.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Effect {
    /// The furthest that a result was found to move, in x and in y.
    pub shift_mm: [f64; 2],
    /// Whether that is more than the tolerance of the table.
    pub is_beyond_tolerance: bool,
    /// Whether the cell makes the worksheet refuse points that the table should serve.
    pub refuses: bool,
    /// The command that works the point which moves furthest; empty if none moves, and for a misprint.
    pub command: String,
    /// The point which moves furthest.
    #[serde(skip)]
    pub query: Option<Query>,
}

/// A number that stands in the place of the right one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Misread {
    /// The place of the number.
    pub address: Address,
    /// The wrong value, in the unit of the CSV files.
    pub value: Fixed,
}

/// A point whose result the wrong cells change, with its right result.
struct Moved {
    stretch: usize,
    query: Query,
    right: [Fixed; 2],
    /// Whether the point is well within the area. The least slip may put one on its edge out of reach.
    is_inside: bool,
}

/// The points of one table's area that the wrong cells move, in the order of their stretches.
struct Disturbance {
    /// The name of the table whose rows the stretches follow.
    table: &'static str,
    tolerance_mm: f64,
    points: Vec<Moved>,
}

impl Effect {
    /// Measures each of the `cells` alone in the `right` volume. If there are thousands, only the first
    /// are measured. `command` writes the worksheet command for a point.
    pub fn of_each(right: &Volume, cells: &[Misread], command: &dyn Fn(Query) -> String) -> Vec<Self> {
        if cells.is_empty() {
            return Vec::new();
        }
        let disturbances = disturbances(right, cells);
        let (mut volume, mut worked, mut effects) = (right.clone(), 0, Vec::new());
        for cell in cells {
            if worked > MOST_WORKSHEETS {
                break;
            }
            let mut effect = Self::default();
            cell.put_into(&mut volume);
            for area in &disturbances {
                let points = area.points_near(right, cell.address);
                points.iter().for_each(|point| effect.take(&volume, point, area.tolerance_mm));
                worked += points.len();
            }
            cell.undo(&mut volume, right);
            effects.push(Self { command: effect.query.map(command).unwrap_or_default(), ..effect });
        }
        effects
    }

    /// The larger of the two shifts.
    pub fn size_mm(&self) -> f64 {
        self.shift_mm[Axis::X].max(self.shift_mm[Axis::Y])
    }

    fn take(&mut self, volume: &Volume, &Moved { query, right, is_inside, .. }: &Moved, tolerance_mm: f64) {
        let Ok(result) = volume.result(query) else {
            self.refuses |= is_inside;
            return;
        };
        let mm_per_unit = 1000.0 * volume.edition().design().result_unit(query).metres.to_f64();
        for axis in Axis::BOTH {
            let shift = tidy((result[axis] - right[axis]).abs().to_f64() * mm_per_unit);
            if shift > self.size_mm() {
                self.query = Some(query);
            }
            self.shift_mm[axis] = self.shift_mm[axis].max(shift);
            self.is_beyond_tolerance |= shift > tolerance_mm;
        }
    }
}

impl Misread {
    /// For an entry of a critical table, returns an argument at which the wrong number is read.
    fn band(&self, right: &Volume) -> Option<Fixed> {
        let Address::Entry { table, entry, half } = self.address else { return None };
        let argument = right.critical()[table].entries()[entry].argument;
        Some(if half == Half::Argument { argument.min(self.value) } else { argument })
    }

    fn put_into(&self, volume: &mut Volume) {
        let (tables, critical) = volume.parts_mut();
        match self.address {
            Address::Cell { table, row, column } => tables[table].set(row, column, self.value),
            Address::Entry { table, entry, half } => {
                let mut entries = critical[table].entries().to_vec();
                match half {
                    Half::Argument => entries[entry].argument = self.value,
                    Half::Value => entries[entry].value = Some(self.value),
                }
                critical[table].set_entries(entries);
            }
        }
    }

    fn undo(&self, volume: &mut Volume, right: &Volume) {
        let (tables, critical) = volume.parts_mut();
        match self.address {
            Address::Cell { table, row, column } => {
                tables[table].set(row, column, right.tables()[table].cell(row, column));
            }
            Address::Entry { table, .. } => critical[table] = right.critical()[table].clone(),
        }
    }
}

/// Finds the points that move when all the `cells` are wrong together. Only those can move for one alone.
fn disturbances(right: &Volume, cells: &[Misread]) -> Vec<Disturbance> {
    let mut damaged = right.clone();
    cells.iter().for_each(|cell| cell.put_into(&mut damaged));
    // An entry of a critical table may hold over a band that is narrower than the spacing of the grid.
    let bands = cells.iter().filter_map(|cell| cell.band(right)).take(MOST_ENTRIES_AIMED_AT);
    let offsets: Vec<Fixed> = bands.flat_map(|offset| [offset, -offset]).collect();
    let kind = kinds::of(right.edition());
    let main = (kind.main_table(right), kind.main_table(&damaged));
    let second = kind.second_table(right).zip(kind.second_table(&damaged));
    [main]
        .into_iter()
        .chain(second)
        .map(|(right, damaged)| Disturbance::of(&*right, &*damaged, &offsets))
        .collect()
}

impl Disturbance {
    fn of(right: &dyn ServiceArea, damaged: &dyn ServiceArea, offsets: &[Fixed]) -> Self {
        let extent = right.extent();
        let (least, most) = POINTS_PER_SIDE;
        let side = (POINTS / extent.stretches.max(1)).isqrt().clamp(least, most);
        let moved_in = |stretch: usize| {
            // A critical table with a misplaced step is wrong only between the right place and the wrong one.
            let steps = right.steps(stretch).into_iter().chain(damaged.steps(stretch));
            let (x, _) = right.ends(stretch);
            let steps = steps.chain(offsets.iter().map(move |&offset| Spot {
                x,
                across: Across::Offset(offset),
                direction: Direction::East,
                by_sigma_form: false,
            }));
            grid(right, stretch, side).chain(steps.map(|spot| (spot, false))).filter_map(
                move |(spot, is_inside)| {
                    let (query, _) = right.query(stretch, spot);
                    let result = right.volume().result(query).ok()?;
                    let moves = damaged.volume().result(query) != Ok(result);
                    moves.then_some(Moved { stretch, query, right: result, is_inside })
                },
            )
        };
        let points = extent.all_stretches().into_par_iter().flat_map_iter(moved_in).collect();
        Self { table: extent.table, tolerance_mm: extent.tolerance_mm, points }
    }

    /// Returns the points that may read `address`: those beside its row, or all if it is in a small table.
    fn points_near(&self, volume: &Volume, address: Address) -> &[Moved] {
        match address {
            Address::Cell { table, row, .. } if volume.tables()[table].name() == self.table => {
                let from = self.points.partition_point(|point| point.stretch + 1 < row);
                let to = self.points.partition_point(|point| point.stretch <= row + 1);
                &self.points[from..to]
            }
            _ => &self.points,
        }
    }
}

/// Spreads `side` by `side` points evenly over a stretch, out to its edges. Each comes with whether it is
/// clear of those edges.
fn grid(area: &dyn ServiceArea, stretch: usize, side: usize) -> impl Iterator<Item = (Spot, bool)> {
    let ((from, to), decimals) = (area.ends(stretch), area.extent().decimals);
    let share = move |index: usize| index as f64 / (side - 1) as f64;
    let spot = move |index: usize| Spot {
        x: from + Fixed::nearest((to - from).to_f64() * share(index / side), decimals),
        across: Across::Share(2.0 * share(index % side) - 1.0),
        direction: Direction::East,
        by_sigma_form: false,
    };
    let is_inside =
        move |index: usize| [index / side, index % side].iter().all(|place| (1..side - 1).contains(place));
    (0..side * side).map(move |index| (spot(index), is_inside(index)))
}
