//! A double-entry table on the page: one argument down the side, and another across the head.

use std::ops::Range;

use zonetab_tables::{Column, Fixed, Minutes, Table};

use super::marks::marked;
use super::model::{PrintedColumn, RuledTable};
use crate::Words;
use crate::format::minus;

/// The lines in a group.
const GROUP: usize = 5;

/// One `column` of `table`, set out by its last two keys. Each line takes `across` of its `rows`.
/// `theirs` gives the value of a row where a transcription differs.
pub(super) fn matrix(
    words: &Words,
    table: &Table,
    column: usize,
    rows: &Range<usize>,
    across: usize,
    theirs: impl Fn(usize) -> Option<Fixed>,
) -> RuledTable {
    let (down_key, across_key) = (table.key_count() - 2, table.key_count() - 1);
    let [value, down, over] = [column, down_key, across_key].map(|index| &table.columns()[index]);
    let line_starts = || rows.clone().step_by(across);

    let format = |row: usize| {
        let ours = minus(table.cell(row, column).units());
        theirs(row).map_or(ours.clone(), |theirs| marked(&ours, &value.format(theirs)))
    };

    let labels: Vec<String> = line_starts().map(|row| line_label(down, table.cell(row, down_key))).collect();
    let mut columns =
        vec![PrintedColumn::new(down.symbol(), vec![words.unit(down.unit().symbol())], &labels, GROUP)];
    for offset in 0..across {
        let cells: Vec<String> = line_starts().map(|row| format(row + offset)).collect();
        let (above, below) = head(over, table.cell(rows.start + offset, across_key));
        columns.push(PrintedColumn::new(above, below.into_iter().collect(), &cells, GROUP));
    }
    let across = match over.unit().symbol() {
        "" => over.symbol().to_owned(),
        unit => words.fill("table_page.in_unit", &[("symbol", &over.symbol()), ("unit", &words.unit(unit))]),
    };
    let caption = words
        .fill("page.matrix", &[("symbol", &value.symbol()), ("down", &down.symbol()), ("across", &across)]);
    RuledTable { caption: Some(caption), note: None, lines: labels.len(), columns }
}

/// The argument at the side of a line. Angles there are whole degrees.
fn line_label(key: &Column, argument: Fixed) -> String {
    if key.is_in_minutes() { Minutes(argument.units()).brief() } else { minus(argument) }
}

/// The argument above a column: degrees over minutes, or a number whose unit is in the caption.
fn head(key: &Column, argument: Fixed) -> (String, Option<String>) {
    if key.is_in_minutes() {
        let angle = Minutes(argument.units()).to_string();
        let mut parts = angle.split_inclusive('°').map(str::to_owned);
        (parts.next().unwrap_or_default(), parts.next())
    } else {
        (minus(argument), None)
    }
}
