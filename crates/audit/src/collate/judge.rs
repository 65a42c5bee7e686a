//! Verdicts on the cells of the main table.

use std::collections::HashMap;

use zonetab_tables::worksheet::Source;
use zonetab_tables::{Fixed, Role, Table, Volume};

use super::restore::Restored;
use super::transcription::TypedCell;
use super::{Cell, Doubt, Verdict};
use crate::kinds::Original;
use crate::slips::{lost_lead, swapped, units_apart};
use crate::tidy;

/// How many units of a column the original's arithmetic explains. A difference inherits its
/// column's, from both rows.
fn slack(original: &dyn Original, table: &Table, column: usize) -> i64 {
    if matches!(table.columns()[column].role(), Role::Value | Role::Key) {
        return original.slack(column);
    }
    let parent = Fixed::new(original.slack(column - 1), table.columns()[column - 1].decimals());
    let worst = table.difference(column, |offset| Some(if offset > 0 { parent } else { -parent }));
    worst.map_or(1, |worst| worst.units().max(1))
}

pub(super) fn all(
    volume: &Volume,
    original: &dyn Original,
    cells: &[TypedCell],
    restored: &[Restored],
) -> Vec<Cell> {
    let table = volume.constants();
    let values: HashMap<(usize, usize), Fixed> = cells
        .iter()
        .zip(restored)
        .filter_map(|(cell, read)| Some(((cell.row, cell.column), read.value?)))
        .collect();
    let own_difference = |row: usize, column: usize| {
        table.difference(column, |offset| values.get(&(row.checked_add_signed(offset)?, column - 1)).copied())
    };

    let verdict = |row: usize, column: usize, found: Fixed| {
        let (right, slack) = (table.cell(row, column), slack(original, table, column));
        let near = |value: Fixed| units_apart(found, value).abs() <= slack;
        let nearby = || {
            [-2, -1, 1, 2]
                .into_iter()
                .filter_map(|by| row.checked_add_signed(by))
                .filter(|&other| other < table.rows())
        };
        // What a unit of the dropped digits is worth; past any cell, where none are dropped.
        let base = 10i64.pow(table.columns()[column].kept_digits().unwrap_or(18));
        // The kept digits are right, under the lead of the rows above.
        let stale_lead = base >= 1000 && (units_apart(found, right).abs() - base).abs() <= slack;
        let verdicts = match own_difference(row, column) {
            // A difference that its own values do not give is no matter of arithmetic.
            Some(own) if own != found && near(right) => {
                let shifted = nearby().any(|other| own_difference(other, column) == Some(found));
                vec![(found == right, Verdict::Identical), (shifted, Verdict::Shifted)]
            }
            _ => vec![
                (found == right, Verdict::Identical),
                (near(right), Verdict::LastDigit),
                (lost_lead(found, right, slack) || stale_lead, Verdict::LostDigit),
                (swapped(found, right), Verdict::SwappedDigits),
                (nearby().any(|other| near(table.cell(other, column))), Verdict::Shifted),
            ],
        };
        verdicts
            .into_iter()
            .find_map(|(holds, verdict)| holds.then_some(verdict))
            .unwrap_or(Verdict::Unexplained)
    };

    let judge = |(cell, read): (&TypedCell, &Restored)| {
        let TypedCell { row, column, .. } = *cell;
        let right = table.cell(row, column);
        let units = read.value.map(|found| units_apart(found, right));
        let inconsistent =
            read.value.zip(own_difference(row, column)).is_some_and(|(found, own)| found != own);
        Cell {
            x0_km: table.argument(row).to_string(),
            column: table.columns()[column].key().to_owned(),
            line: cell.typed.line,
            typed: cell.typed.text.clone(),
            transcribed: read.value.map(|found| found.trimmed() + Fixed::new(0, right.decimals())),
            regenerated: Some(right),
            units,
            verdict: read.value.map_or(cell.typed.blank_verdict(), |found| verdict(row, column, found)),
            effect_mm: units.map(|units| tidy(units.abs() as f64 * original.effect_mm(volume, row, column))),
            doubts: read.doubts.iter().copied().chain(inconsistent.then_some(Doubt::Inconsistent)).collect(),
            source: Some(Source::Cell { table: 0, row, column }),
        }
    };
    cells.iter().zip(restored).map(judge).collect()
}
