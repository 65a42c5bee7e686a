//! Verdicts on the cells of tables.

use std::collections::HashMap;

use zonetab_tables::Address;
use zonetab_tables::{Fixed, Role, Table, Volume};

use super::restore::Restored;
use super::transcription::TypedCell;
use super::{Cell, Doubt, Verdict};
use crate::original::Original;
use crate::tidy;
use zonetab_check::slips::{lost_lead, swapped, units_apart};

/// How many units of a column the original's arithmetic explains. A difference inherits its
/// column's, from both rows.
/// Where nothing is known of that arithmetic, a value may be rounded the other way.
fn slack(original: Option<Original>, table: &Table, column: usize) -> i64 {
    if matches!(table.columns()[column].role(), Role::Value | Role::Key) {
        return original.map_or(1, |original| original.slack(column));
    }
    let parent = Fixed::new(slack(original, table, column - 1), table.columns()[column - 1].decimals());
    let worst = table.difference(column, |offset| Some(if offset > 0 { parent } else { -parent }));
    worst.map_or(1, |worst| worst.units().max(1))
}

pub(super) fn all(volume: &Volume, cells: &[TypedCell], restored: &[Restored]) -> Vec<Cell> {
    let original = |table: usize| Original::of(volume.edition()).filter(|_| table == 0);
    let values: HashMap<(usize, usize, usize), Fixed> = cells
        .iter()
        .zip(restored)
        .filter_map(|(cell, read)| Some(((cell.table, cell.row, cell.column), read.value?)))
        .collect();
    let own_difference = |table: usize, row: usize, column: usize| {
        let value = |offset| values.get(&(table, row.checked_add_signed(offset)?, column - 1)).copied();
        volume.tables()[table].difference(column, value)
    };

    let verdict = |&TypedCell { table: index, row, column, .. }: &TypedCell, found: Fixed| {
        let table = &volume.tables()[index];
        let own_difference = |row, column| own_difference(index, row, column);
        let (right, slack) = (table.cell(row, column), slack(original(index), table, column));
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
        let TypedCell { table: index, row, column, .. } = *cell;
        let table = &volume.tables()[index];
        let right = table.cell(row, column);
        let units = read.value.map(|found| units_apart(found, right));
        let inconsistent =
            read.value.zip(own_difference(index, row, column)).is_some_and(|(found, own)| found != own);
        let effect = |(units, original): (i64, Original)| {
            tidy(units.abs() as f64 * original.effect_mm(volume, row, column))
        };
        let keys: Vec<String> = (0..table.key_count()).map(|key| table.cell(row, key).to_string()).collect();
        Cell {
            transcribed: read.value.map(|found| found.trimmed() + Fixed::new(0, right.decimals())),
            regenerated: Some(right),
            units,
            verdict: read.value.map_or(cell.typed.blank_verdict(), |found| verdict(cell, found)),
            effect_mm: units.zip(original(index)).map(effect),
            doubts: read.doubts.iter().copied().chain(inconsistent.then_some(Doubt::Inconsistent)).collect(),
            source: Some(Address::Cell { table: index, row, column }),
            table: table.name(),
            ..Cell::unjudged(keys.join(" "), table.columns()[column].key().to_owned(), &cell.typed)
        }
    };
    cells.iter().zip(restored).map(judge).collect()
}
