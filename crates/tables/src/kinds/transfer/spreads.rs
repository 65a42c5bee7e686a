//! The pages of transfer tables: facing pages for Table I, single ones for Table II.

use std::ops::RangeInclusive;

use super::columns::{LEFT_PAGE, M3, N3, RIGHT_PAGE, SHORT_PAGE};
use super::critical::OF_BLOCK;
use super::design::{INTERVALS_PER_PAGE, TableTwo, TransferDesign};
use super::epsilon;
use super::flow::{self, Strips};
use super::slots::{Arrangement, SmallTables};
use crate::layout::{Band, CONSTANT, GROUP_GAP, HEAD, LINES, Part, Piece, Slot, WIDTH};
use crate::span::Span;
use crate::table::{ColumnId, Critical, Function, Role, TableSet};

const ROWS_PER_GROUP: usize = 5;
/// The space between two blocks that share a page, in lines.
const BAND_GAP: f64 = 1.5;

/// Widths in ems: of a digit, a point or a space, the narrowest headings, and the gap between columns.
const DIGIT: f64 = 0.5;
const POINT: f64 = 0.3;
const KEY_HEAD: f64 = 1.5;
const VALUE_HEAD: f64 = 3.1;
const COLUMN_GAP: f64 = 0.55;
/// The ems of one band's arguments under its northings, and of the εy that all bands share, with the space before.
const BAND_COLUMN: f64 = 4.2;
const SHARED_COLUMN: f64 = 3.5;

/// The least width in ems that `columns` need on any page.
fn width(tables: &TableSet, columns: &[ColumnId]) -> f64 {
    let of_column = |&column: &ColumnId| {
        let (description, rows) = (tables.column(column), tables.tables()[column.table()].rows());
        let largest = (0..rows).map(|row| tables.cell(row, column).abs()).max().unwrap_or_default();
        let digits: f64 =
            description.format(largest).chars().map(|c| if c.is_ascii_digit() { DIGIT } else { POINT }).sum();
        digits.max(if description.role() == Role::Key { KEY_HEAD } else { VALUE_HEAD }) + COLUMN_GAP
    };
    columns.iter().map(of_column).sum()
}

fn band(columns: &[ColumnId], rows: &RangeInclusive<usize>, beside: &Strips) -> Band {
    Band { main: Some(Piece::rows(columns, rows, ROWS_PER_GROUP)), ..beside.band.clone() }
}

/// With extra digits a block has no critical tables, and its m₃ and n₃ stand on the right.
fn fourth_order(block: usize) -> SmallTables {
    let right = Strips { band: Band::of_constants(&[M3, N3], block, flow::WIDE), depth: 2.0 * CONSTANT };
    SmallTables { right, ..SmallTables::default() }
}

pub(super) fn table_one(design: &TransferDesign, tables: &TableSet) -> Part {
    let critical = tables.critical();
    let arrangement = design.has_critical_tables().then(|| {
        let of_blocks = &critical[..design.blocks().count() * OF_BLOCK.len()];
        Arrangement::of(of_blocks, width(tables, &LEFT_PAGE), width(tables, &RIGHT_PAGE))
    });
    let mut pages = Part::new();
    // The lines taken on the present spread; at first there is none to add to.
    let mut used = LINES;
    for (block, rows) in design.blocks().enumerate() {
        let small =
            arrangement.as_ref().map_or_else(|| fourth_order(block), |fixed| fixed.fill(critical, block));
        for run in Span::runs(rows, INTERVALS_PER_PAGE) {
            let intervals = run.end() - run.start();
            let depth = HEAD + (intervals + 1) as f64 + GROUP_GAP * (intervals / ROWS_PER_GROUP) as f64;
            let depth = depth.max(small.left.depth).max(small.right.depth);
            if used + depth > LINES {
                pages.extend([Vec::new(), Vec::new()]);
                used = 0.0;
            }
            if let [.., left, right] = &mut pages[..] {
                left.push(band(&LEFT_PAGE, &run, &small.left));
                right.push(band(&RIGHT_PAGE, &run, &small.right));
            }
            used += depth + BAND_GAP;
        }
        if !small.after.is_empty() {
            pages.extend(flow::alone(critical, &small.after));
            pages.resize_with(pages.len().next_multiple_of(2), Vec::new);
            used = LINES;
        }
    }
    pages
}

/// A page for each 1000 km, with the ε tables where the form of Table II has them.
pub(super) fn table_two(design: &TransferDesign, tables: &TableSet) -> Part {
    let Some((form, rows)) = design.table_two.zip(design.table_two_rows()) else { return Part::new() };
    let critical = tables.critical();
    let tables_of = |function| -> Vec<usize> {
        (0..critical.len()).filter(|&index| critical[index].function() == function).collect()
    };
    let runs = Span::runs(0..=rows.count() - 1, (epsilon::PAGE_LENGTH / rows.step()) as usize);
    let pages: Vec<ShortPage> = runs.zip(tables_of(Function::EpsilonX)).collect();
    let (bands, main_width) = (tables_of(Function::EpsilonY), width(tables, &SHORT_PAGE));
    match form {
        TableTwo::Original => with_bands_beside(critical, &pages, &bands, main_width),
        TableTwo::Extended => with_bands_after(critical, &pages, &bands, main_width),
    }
}

/// The rows on one page of Table II, and the index of their εx table.
type ShortPage = (RangeInclusive<usize>, usize);

/// Sets beside the rows their εx table, and one εy table with a column of arguments for each of the `bands` that
/// serve them. That is more than a page holds, so all the pages are scaled down alike, until the fullest fits.
fn with_bands_beside(critical: &[Critical], pages: &[ShortPage], bands: &[usize], main_width: f64) -> Part {
    let beside = |&(_, epsilon_x): &ShortPage| {
        let (from, to) = critical[epsilon_x].northings_km();
        let serves = |band: &&usize| {
            let (first, last) = critical[**band].northings_km();
            first < to && from < last
        };
        let own: Vec<usize> = bands.iter().filter(serves).copied().collect();
        let mut strips = Strips::default();
        strips.band.widths = vec![flow::NARROW, SHARED_COLUMN + own.len() as f64 * BAND_COLUMN];
        for (strip, index) in [(0, epsilon_x)].into_iter().chain(own.into_iter().map(|band| (1, band))) {
            strips.put(critical, index, 0..critical[index].entries().len(), Slot { strip, top: 0.0 });
        }
        strips
    };
    let all: Vec<Strips> = pages.iter().map(beside).collect();
    let fit = |strips: &Strips| {
        let width = main_width + strips.band.widths.iter().sum::<f64>();
        (WIDTH / width).min(LINES / strips.depth)
    };
    // Rounded down to hundredths, so that the fullest page is not exactly full.
    let scale =
        Some((100.0 * all.iter().map(fit).fold(1.0, f64::min)).floor() / 100.0).filter(|&scale| scale < 1.0);
    let page =
        |((rows, _), strips): (&ShortPage, &Strips)| vec![Band { scale, ..band(&SHORT_PAGE, rows, strips) }];
    pages.iter().zip(&all).map(page).collect()
}

/// Sets beside the rows their εx table, if it fits, and the εy tables of all the `bands` on pages of their own.
fn with_bands_after(critical: &[Critical], pages: &[ShortPage], bands: &[usize], main_width: f64) -> Part {
    let (mut part, mut after) = (Part::new(), Vec::new());
    for (rows, epsilon_x) in pages {
        let beside = flow::beside(critical, *epsilon_x, main_width);
        if beside.is_none() {
            after.push(*epsilon_x);
        }
        part.push(vec![band(&SHORT_PAGE, rows, &beside.unwrap_or_default())]);
    }
    after.extend(bands);
    part.extend(flow::alone(critical, &after));
    part
}
