//! Finds the values of the numbers that were assigned to one column of a run.

use zonetab_check::pdf::Sign;
use zonetab_tables::Fixed;

use super::panel::Panel;
use super::rows::Found;
use crate::digits::{Agreement, Digits};
use crate::findings::Hint;
use crate::restore::{Printed, Reading, Restorer, Shown, heading_sign};

/// Repairs a decimal point that OCR has lost or added in `digits`, which were matched with `form`. Also
/// returns whether OCR seems to have damaged them. The digits are `None` if one is illegible.
///
/// A point that stands in another place is left there, since the book may have it so.
pub(super) fn repaired(digits: Digits, form: Digits) -> (Option<Digits>, bool) {
    let is_as_long = digits.count == form.count;
    let is_damaged =
        digits.has_letters || digits.is_illegible || !is_as_long || digits.decimals != form.decimals;
    let mut repaired = digits;
    if is_as_long && (digits.decimals.is_none() || form.decimals.is_none()) {
        repaired.decimals = form.decimals;
    }
    ((!digits.is_illegible).then_some(repaired), is_damaged)
}

/// Returns the value of each of `found`, which are the numbers of one column of a run from the top down.
pub(super) fn of_column(panel: &Panel, found: &[Found]) -> Vec<Reading> {
    let Some(index) = found.first().map(|first| first.column) else { return Vec::new() };
    let (column, computed) = (&panel.columns[index], |row: usize| panel.value(row, index));
    // In a double-entry table each number carries its own minus sign.
    let heading =
        if panel.is_matrix { Sign::None } else { heading_sign(found.iter().map(|one| computed(one.row))) };
    let length = |row: usize| column.digits(computed(row)).count;
    let is_short = |one: &Found| one.numeral.form.count < length(one.row);
    // Another book may shorten a column that this volume prints in full.
    let is_shortened = 3 * found.iter().filter(|one| is_short(one)).count() > found.len();

    let shown = |one: &Found, digits: Digits| {
        let in_full = column.in_full(digits);
        let is_right =
            in_full.is_some_and(|units| Fixed::new(units, column.decimals) == computed(one.row).abs());
        let kept = column.kept.or((is_shortened && is_short(one)).then_some(one.numeral.form.count));
        match kept.filter(|&kept| digits.count <= kept && digits.sign == Sign::None && !is_right) {
            None => in_full.map(Shown::Full),
            Some(kept) if column.is_tail(digits, kept) => Some(Shown::Tail {
                units: digits.value as i64,
                kept: kept.into(),
                may_be_full: !is_short(one),
                follows_unread_text: one.follows_unread_text,
            }),
            // A tail that has lost a digit has no value, unless there are no leading digits to put before it.
            Some(kept) => {
                let has_no_lead = length(one.row).min(length(one.row.saturating_sub(1))) <= kept;
                in_full.filter(|_| has_no_lead).map(Shown::Full)
            }
        }
    };
    let mut restorer = Restorer::new(computed, column.decimals);
    let read = |one: &Found| {
        let (digits, is_damaged) = repaired(one.numeral.digits, one.numeral.form);
        let (row, sign) = (one.row, one.numeral.digits.sign);
        let printed = digits.and_then(|digits| shown(one, digits));
        let reading = printed
            .map(|shown| restorer.read(Printed { row, shown, sign, heading, is_damaged }))
            .unwrap_or_default();
        // OCR easily loses a minus sign, or makes one of a speck.
        let only_sign_differs = reading.value.map(Fixed::abs) == Some(computed(row).abs())
            && one.numeral.agreement < Agreement::Exact;
        Reading { hint: reading.hint.or((is_damaged || only_sign_differs).then_some(Hint::Ocr)), ..reading }
    };
    found.iter().map(read).collect()
}
