//! The pages of transfer tables: facing pages for Table I, single ones for Table II.

use super::flow::{self, Strips};
use super::{Band, GROUP_GAP, HEAD, INTERVALS, LINES, Piece};
use crate::edition::Span;
use crate::{Function, Table, Volume, short};

const GROUP: usize = 5;
const LEFT: [usize; 7] = [0, 1, 2, 3, 4, 5, 6];
const RIGHT: [usize; 7] = [0, 7, 8, 9, 10, 11, 12];
/// The space between two blocks that share a page, in lines.
const BAND_GAP: f64 = 1.5;

/// The least width in ems that `columns` need on any page.
fn width(table: &Table, columns: &[usize]) -> f64 {
    let of_column = |&column: &usize| {
        let description = &table.columns()[column];
        let largest = (0..table.rows()).map(|row| table.cell(row, column).abs()).max().unwrap_or_default();
        let figures: f64 =
            description.spell(largest).chars().map(|c| if c.is_ascii_digit() { 0.5 } else { 0.3 }).sum();
        figures.max(if column == 0 { 1.5 } else { 3.1 }) + 0.55
    };
    columns.iter().map(of_column).sum()
}

fn band(table: usize, columns: &[usize], rows: &std::ops::RangeInclusive<usize>, side: &Strips) -> Band {
    let main =
        Piece::Rows { table, columns: columns.to_vec(), rows: *rows.start()..rows.end() + 1, group: GROUP };
    Band { main: Some(main), strips: side.strips.clone() }
}

fn pages_of_strips(volume: &Volume, tables: &[usize]) -> impl Iterator<Item = Vec<Band>> + use<> {
    flow::alone(volume, tables).into_iter().map(|strips| vec![Band { main: None, strips }])
}

/// What stands beside a block's rows on the left and the right, and the critical tables for
/// which there is no room there.
fn companions(volume: &Volume, block: usize, [left, right]: [f64; 2]) -> ([Strips; 2], Vec<usize>) {
    if volume.edition.extra_digits() > 0 {
        let constant =
            |column| Piece::Rows { table: 1, columns: vec![column], rows: block..block + 1, group: 1 };
        let fourth_order = Strips { strips: vec![vec![constant(1), constant(2)]], depth: 2.0 * (HEAD + 1.5) };
        return ([Strips::default(), fourth_order], Vec::new());
    }
    let first = block * Function::OF_BLOCK.len();
    let bend = first + Function::OF_BLOCK.len() - 1;
    // As in the book, d(δy₀) stands on the left and the rest on the right. Failing that, σ and
    // then δy join it on the left; failing that, the tables that do not fit follow the rows.
    let split = |on_right: usize, with_bend: bool| {
        let on_left: Vec<usize> =
            with_bend.then_some(bend).into_iter().chain(first + on_right..bend).collect();
        let on_right: Vec<usize> = (first..first + on_right).collect();
        let sides = [flow::beside(volume, &on_left, left)?, flow::beside(volume, &on_right, right)?];
        Some((sides, if with_bend { Vec::new() } else { vec![bend] }))
    };
    let mut choices =
        [true, false].into_iter().flat_map(|with_bend| [6, 4, 2].map(|on_right| (on_right, with_bend)));
    choices
        .find_map(|(on_right, with_bend)| split(on_right, with_bend))
        .unwrap_or_else(|| (Default::default(), (first..=bend).collect()))
}

pub(super) fn table_one(volume: &Volume) -> Vec<Vec<Band>> {
    let widths = [LEFT, RIGHT].map(|columns| width(volume.constants(), &columns));
    let mut pages: Vec<Vec<Band>> = Vec::new();
    let mut used = LINES;
    for (block, rows) in volume.edition.blocks().enumerate() {
        let (sides, after) = companions(volume, block, widths);
        for run in Span::runs(rows, INTERVALS) {
            let intervals = run.end() - run.start();
            let depth = HEAD + (intervals + 1) as f64 + GROUP_GAP * (intervals / GROUP) as f64;
            let depth = depth.max(sides[0].depth).max(sides[1].depth);
            if used + depth > LINES {
                pages.extend([Vec::new(), Vec::new()]);
                used = 0.0;
            }
            if let [.., left, right] = &mut pages[..] {
                left.push(band(0, &LEFT, &run, &sides[0]));
                right.push(band(0, &RIGHT, &run, &sides[1]));
            }
            used += depth + BAND_GAP;
        }
        if !after.is_empty() {
            pages.extend(pages_of_strips(volume, &after));
            pages.resize_with(pages.len().next_multiple_of(2), Vec::new);
            used = LINES;
        }
    }
    pages
}

/// A page for each 1000 km with its εx table, then the εy tables.
pub(super) fn table_two(volume: &Volume) -> Vec<Vec<Band>> {
    let Some(table) = volume.tables.get(2) else { return Vec::new() };
    let all = |function| {
        (0..volume.critical.len()).filter(move |&index| volume.critical[index].function() == function)
    };
    let runs = Span::runs(0..=table.rows() - 1, (short::PAGE / short::STEP) as usize);
    let mut pages = Vec::new();
    let mut after = Vec::new();
    let taken = width(table, &LEFT);
    for (run, epsilon_x) in runs.zip(all(Function::EpsilonX)) {
        let side = flow::beside(volume, &[epsilon_x], taken);
        after.extend(side.is_none().then_some(epsilon_x));
        pages.push(vec![band(2, &LEFT, &run, &side.unwrap_or_default())]);
    }
    after.extend(all(Function::EpsilonY));
    pages.extend(pages_of_strips(volume, &after));
    pages
}
