//! A double-entry table on the page: one argument down the side, and another across the head.

use std::ops::Range;

use zonetab_tables::{Column, Fixed, Minutes, Table};

use super::is_angle;
use super::model::{PrintedColumn, RuledTable};
use crate::Words;
use crate::spell::minus;

/// The lines in a group.
const GROUP: usize = 5;

/// One `column` of `table`, set out by its last two keys. Each line takes `across` of its `rows`.
pub(super) fn matrix(
    words: &Words,
    table: &Table,
    column: usize,
    rows: &Range<usize>,
    across: usize,
) -> RuledTable {
    let (down_key, across_key) = (table.key_count() - 2, table.key_count() - 1);
    let [value, down, over] = [column, down_key, across_key].map(|index| &table.columns()[index]);
    let line_starts = || rows.clone().step_by(across);

    let labels: Vec<String> = line_starts().map(|row| line_label(down, table.cell(row, down_key))).collect();
    let mut columns = vec![PrintedColumn::new(down.symbol(), vec![down.unit().into()], &labels, GROUP)];
    for offset in 0..across {
        let cells: Vec<String> =
            line_starts().map(|row| minus(table.cell(row + offset, column).units())).collect();
        let [above, below] = head(over, table.cell(rows.start + offset, across_key));
        columns.push(PrintedColumn::new(above, vec![below], &cells, GROUP));
    }
    let caption = words.fill(
        "page.matrix",
        &[("symbol", &value.symbol()), ("down", &down.symbol()), ("across", &over.symbol())],
    );
    RuledTable { caption: Some(caption), lines: labels.len(), columns }
}

/// The argument at the side of a line. Angles there are whole degrees.
fn line_label(key: &Column, argument: Fixed) -> String {
    if is_angle(key) { format!("{}°", argument.units() / Minutes::PER_DEGREE) } else { minus(argument) }
}

/// The argument above a column, on two lines: degrees over minutes, or a number over its unit.
fn head(key: &Column, argument: Fixed) -> [String; 2] {
    if is_angle(key) {
        [
            format!("{}°", argument.units() / Minutes::PER_DEGREE),
            format!("{:02}′", argument.units() % Minutes::PER_DEGREE),
        ]
    } else {
        [minus(argument), key.unit().into()]
    }
}
