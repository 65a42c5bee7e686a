//! The pages of a Lambert volume.

use super::columns::Columns;
use crate::layout::{Band, Part, Piece};
use crate::span::Span;
use crate::table::{ColumnId, TableSet};

/// A page has the first of these counts of intervals that leaves the last page more than one.
pub(super) const INTERVALS_PER_PAGE: [usize; 3] = [50, 45, 40];
const ROWS_PER_GROUP: usize = 5;
/// The ems that are kept for the strip of constants.
const CONSTANTS_WIDTH: f64 = 9.0;

/// Lays out the rows of one table, with L₀, its factor and two `more` constants beside them on every page.
pub(super) fn of_table(tables: &TableSet, columns: Columns, more: [ColumnId; 2]) -> Part {
    let Columns { latitude, value, first, second, scale, central_meridian, factor } = columns;
    let intervals = tables.tables()[value.table()].rows() - 1;
    let per_page = INTERVALS_PER_PAGE.into_iter().find(|per_page| intervals % per_page != 1);
    let constants = Band::of_constants(&[central_meridian, factor, more[0], more[1]], 0, CONSTANTS_WIDTH);
    let page = |run| {
        let main = Piece::rows(&[latitude, value, first, second, scale], &run, ROWS_PER_GROUP);
        vec![Band { main: Some(main), ..constants.clone() }]
    };
    Span::runs(0..=intervals, per_page.unwrap_or(INTERVALS_PER_PAGE[0])).map(page).collect()
}
