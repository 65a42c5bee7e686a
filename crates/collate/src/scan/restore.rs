//! From the figures of one column to their values, with the signs and the digits that the page drops.

use zonetab_tables::Fixed;

use super::Reading;
use super::digits::{Agreement, Digits, looks_alike};
use super::rows::Found;
use super::sheet::Sheet;
use zonetab_check::pdf::read::Sign;

/// `digits` with the point of the `form` that they were taken for, if they are as many, and whether
/// OCR seems to have damaged them. A point that stands in another place is left there: the book may have it so.
pub(super) fn repaired(digits: Digits, form: Digits) -> (Option<Digits>, bool) {
    let is_as_long = digits.count == form.count;
    let is_damaged = digits.mended || digits.blotted || !is_as_long || digits.decimals != form.decimals;
    let mut repaired = digits;
    if is_as_long && (digits.decimals.is_none() || form.decimals.is_none()) {
        repaired.decimals = form.decimals;
    }
    ((!digits.blotted).then_some(repaired), is_damaged)
}

/// What each of `found` is worth. They are the figures of one column of a run, from the top down.
pub(super) fn column(sheet: &Sheet, found: &[Found]) -> Vec<Reading> {
    let Some(column) = found.first().map(|first| first.column) else { return Vec::new() };
    let description = &sheet.columns[column];
    let right = |row: usize| sheet.value(row, column);
    let (any_negative, any_positive) = (
        found.iter().any(|one| right(one.row) < Fixed::ZERO),
        found.iter().any(|one| right(one.row) > Fixed::ZERO),
    );
    let is_short = |one: &Found| one.figure.form.count < description.digits(right(one.row)).count;
    // A book may shorten a column that this volume prints in full.
    let is_shortened = 3 * found.iter().filter(|one| is_short(one)).count() > found.len();

    // The last row whose leading digits can be relied on, and its magnitude as the page has it.
    let mut above: Option<(usize, Fixed)> = None;
    let read = |one: &Found| {
        let (due, figure) = (right(one.row).abs(), &one.figure);
        let (digits, mut is_damaged) = repaired(figure.digits, figure.form);
        let kept = description.kept.or((is_shortened && is_short(one)).then_some(figure.form.count));
        let in_full = digits.and_then(|digits| description.in_full(digits));
        let under = |above: Fixed| description.legend.keeping(kept).restored(digits?.figure(), above);
        let has_lead = kept.is_none_or(|kept| figure.digits.count > kept) || figure.digits.sign != Sign::None;
        let directly_above = above.filter(|&(row, _)| row + 1 == one.row && !one.follows_debris);

        let mut reading = Reading::default();
        let magnitude = match directly_above {
            _ if has_lead || in_full == Some(due) => in_full,
            Some((row, lead)) => {
                // The lead may have fallen to nothing, which a bare tail cannot show.
                let bare = in_full.filter(|_| !is_short(one));
                let value = under(lead).into_iter().chain(bare).min_by_key(|&value| (value - due).abs());
                reading.has_wrong_lead_from_above = value != Some(due) && under(lead) != under(right(row));
                value
            }
            None => {
                reading.has_ambiguous_lead =
                    is_short(one) && above.is_none_or(|(_, lead)| under(lead) != under(due));
                let leads = [due, right(one.row.saturating_sub(1))];
                leads.into_iter().filter_map(under).min_by_key(|&value| (value - due).abs())
            }
        };
        // What OCR has done to one row's leading digits is not held against the rows below.
        let is_misread = |value: &Fixed| *value != due && (is_damaged || looks_alike(*value, due));
        above = magnitude.filter(|value| !is_misread(value)).map(|value| (one.row, value)).or(above);
        if magnitude.is_some_and(|value| is_misread(&value)) {
            above = Some((one.row, due));
        }

        let is_negative = match figure.digits.sign {
            Sign::None if sheet.is_matrix => false,
            Sign::None if any_negative && any_positive => {
                reading.has_ambiguous_sign = due != Fixed::ZERO;
                right(one.row) < Fixed::ZERO
            }
            Sign::None => any_negative,
            sign => sign == Sign::Minus,
        };
        // A minus sign is easily lost, or made of a speck.
        is_damaged |= magnitude == Some(due) && figure.agreement < Agreement::Exact;
        Reading {
            value: magnitude.map(|value| if is_negative { -value } else { value }),
            is_damaged,
            ..reading
        }
    };
    found.iter().map(read).collect()
}
