//! Turns printed numbers back into values.
//!
//! To save space, a page leaves out a sign that a whole column shares, and prints it in the heading. It also
//! leaves out leading digits that repeat those of the row above:
//!
//! ```text
//! 319 319.8863
//!     288.9533     means 319 288.9533
//! ```
//!
//! Lists and scanned pages both come through the [`Restorer`]. The computed table never supplies the digits
//! that were printed. It only chooses between leading digits where the transcription leaves them open, and
//! the number then gets a [`Doubt`].

use std::collections::BTreeMap;

use zonetab_check::pdf::Sign;
use zonetab_tables::{Fixed, Function, Half};

use crate::digits::looks_alike;
use crate::findings::{Doubt, Hint};

/// The value of a transcribed number, and what is uncertain about it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Reading {
    /// The value in the unit of the CSV files, or `None` if the text is not a usable number.
    pub(crate) value: Option<Fixed>,
    pub(crate) doubts: Vec<Doubt>,
    pub(crate) hint: Option<Hint>,
}

/// The digits that a cell shows, as a count of units of its column's last place.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Shown {
    Full(i64),
    /// Only the last `kept` digits.
    Tail {
        units: i64,
        kept: u32,
        /// Whether the page may print this cell in full, so that these digits could be the whole number.
        may_be_full: bool,
        /// Whether unread text stands where the leading digits would, so that the row above may not apply.
        follows_unread_text: bool,
    },
}

/// One number of a column, as the page has it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Printed {
    pub(crate) row: usize,
    pub(crate) shown: Shown,
    /// The sign beside the number.
    pub(crate) sign: Sign,
    /// The sign that the volume prints in the column's heading.
    pub(crate) heading: Sign,
    /// Whether the text shows signs of OCR's damage, such as a letter for a digit.
    pub(crate) is_damaged: bool,
}

/// Returns the sign in the heading of a column that has these `values` on one page.
pub(crate) fn heading_sign(mut values: impl Iterator<Item = Fixed> + Clone) -> Sign {
    match (values.clone().any(|value| value < Fixed::ZERO), values.any(|value| value > Fixed::ZERO)) {
        (true, true) => Sign::Either,
        (true, false) => Sign::Minus,
        (false, _) => Sign::Plus,
    }
}

/// Restores the numbers of one column, which it must be given from the top down.
pub(crate) struct Restorer<F> {
    /// Gives the computed value in a row.
    computed: F,
    decimals: u8,
    /// The magnitudes that later rows take their leading digits from, by row.
    known: BTreeMap<usize, i64>,
}

impl<F: Fn(usize) -> Fixed> Restorer<F> {
    /// Starts on a column whose values have these `decimals`.
    pub(crate) fn new(computed: F, decimals: u8) -> Self {
        Self { computed, decimals, known: BTreeMap::new() }
    }

    fn magnitude(&self, value: Fixed) -> i64 {
        value.round(self.decimals).abs().units()
    }

    /// Notes a row that was transcribed as a complete `value`, so that the next row can take digits from it.
    pub(crate) fn note_value(&mut self, row: usize, value: Fixed) {
        self.known.insert(row, self.magnitude(value));
    }

    /// Returns the value of the next number of the column.
    pub(crate) fn read(&mut self, printed: Printed) -> Reading {
        let Printed { row, shown, sign, heading, is_damaged } = printed;
        let (computed, mut reading) = ((self.computed)(row), Reading::default());
        let units = self.with_leading_digits(row, shown, &mut reading);
        let magnitude = Fixed::new(units, self.decimals);
        // A digit that was probably misread is reported once, and not again in each row below.
        let is_misread = is_damaged || looks_alike(magnitude, computed);
        self.note_value(row, if is_misread { computed } else { magnitude });

        let is_negative = match (sign, heading) {
            (Sign::None, Sign::Either) => {
                reading.doubts.extend((units != 0).then_some(Doubt::AmbiguousSign));
                computed < Fixed::ZERO
            }
            (Sign::None, sign) | (sign, _) => sign == Sign::Minus,
        };
        reading.value = Some(if is_negative { -magnitude } else { magnitude });
        reading
    }

    /// Returns the magnitude that `shown` stands for in `row`, and adds any doubt or hint to `reading`.
    fn with_leading_digits(&self, row: usize, shown: Shown, reading: &mut Reading) -> i64 {
        let (tail, base, may_be_full, follows_unread_text) = match shown {
            Shown::Full(units) => return units,
            Shown::Tail { units, kept, may_be_full, follows_unread_text } => {
                (units, 10i64.pow(kept), may_be_full, follows_unread_text)
            }
        };
        let [due, due_above] = [row, row.saturating_sub(1)].map(|row| self.magnitude((self.computed)(row)));
        let lead = |magnitude: i64| magnitude / base * base;
        let last_known = self.known.range(..row).next_back();
        let above = last_known.filter(|&(&known, _)| known + 1 == row && !follows_unread_text);

        // The leading digits are those of the row above. Without that row, the computed table must supply
        // them. Or there are none: a tail cannot show that they have fallen to zero.
        let leads = above.map_or([lead(due), lead(due_above)], |(_, &above)| [lead(above); 2]);
        let candidates = leads.into_iter().chain((may_be_full || due < base).then_some(0));
        let chosen = candidates.min_by_key(|lead| lead.saturating_add(tail).abs_diff(due)).unwrap_or(0);
        let units = chosen.saturating_add(tail);

        let is_doubtful = match (above, last_known) {
            _ if may_be_full => chosen != 0 || lead(due) != 0,
            (Some(_), _) => chosen != leads[0],
            // Across a gap, the digits are settled only if the rows on both sides of it have the same.
            (None, Some((_, &known))) => lead(due) != 0 && lead(known) != lead(due),
            (None, None) => lead(due) != 0,
        };
        reading.doubts.extend(is_doubtful.then_some(Doubt::AmbiguousLead));
        if above.is_some() && units != due && chosen == leads[0] && chosen != lead(due_above) {
            reading.hint = Some(Hint::LeadFromAbove);
        }
        units
    }
}

/// Converts one `half` of an entry of a critical table from the page's unit to metres.
///
/// The page has its arguments in kilometres and its values in millimetres. But it has ε in metres, and d(δy₀)
/// in units of the fourth decimal, with an argument in metres. Returns `None` if the result is too large to
/// hold.
pub(crate) fn entry_in_metres(function: Function, half: Half, printed: Fixed) -> Option<Fixed> {
    let more_decimals: i32 = match (half, function) {
        (Half::Argument, Function::SecondDifference) => 0,
        (Half::Argument, _) => -3,
        (Half::Value, Function::SecondDifference) => 4,
        (Half::Value, Function::EpsilonX | Function::EpsilonY) => 0,
        (Half::Value, _) => 3,
    };
    let decimals = i32::from(printed.decimals()) + more_decimals;
    match u8::try_from(decimals) {
        Ok(decimals) => Some(Fixed::new(printed.units(), decimals)),
        Err(_) => printed.units().checked_mul(10i64.checked_pow(decimals.unsigned_abs())?).map(Fixed::from),
    }
}
