//! The lines of a worksheet, as they are filled in.

use super::label::{Label, Line};
use crate::fixed::Fixed;
use crate::table::Address;

/// One line of a worksheet. Lines come in the order of computation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Step {
    /// How the line is named and shown.
    pub label: Label,
    /// The line's value; none where this point skips the line.
    pub value: Option<Fixed>,
    /// The decimals to which the reader rounds the value, if the line is rounded.
    pub decimals: Option<u8>,
    /// Where the value is read or interpolated, if it is not computed.
    pub source: Option<Address>,
}

impl Step {
    /// Whether this step fills in `line`.
    pub fn is(&self, line: impl Line) -> bool {
        self.label.names_the_same(&line.label())
    }
}

/// Hands the lines of a worksheet to a caller who wants them. The sweep wants only the result.
pub(crate) struct Recorder<'a>(pub(crate) Option<&'a mut dyn FnMut(Step)>);

impl Recorder<'_> {
    /// Records a value that is computed, and returns it.
    pub(crate) fn put(&mut self, line: impl Line, value: Fixed) -> Fixed {
        self.write(line, Some(value), Some(value.decimals()), None);
        value
    }

    /// Records a value that is read from a page, and returns it.
    pub(crate) fn read(&mut self, line: impl Line, value: Fixed, source: Address) -> Fixed {
        self.write(line, Some(value), Some(value.decimals()), Some(source));
        value
    }

    /// Records a line that this point does without. Other points round it to `decimals`.
    pub(crate) fn skip(&mut self, line: impl Line, decimals: Option<u8>) {
        self.write(line, None, decimals, None);
    }

    #[inline]
    fn write(
        &mut self,
        line: impl Line,
        value: Option<Fixed>,
        decimals: Option<u8>,
        source: Option<Address>,
    ) {
        if let Some(take) = &mut self.0 {
            hand_over(take, line, value, decimals, source);
        }
    }
}

/// Gives a line to `take`. This stays out of the worksheets' own code, which the sweep runs a million times without it.
#[cold]
#[inline(never)]
fn hand_over(
    take: &mut dyn FnMut(Step),
    line: impl Line,
    value: Option<Fixed>,
    decimals: Option<u8>,
    source: Option<Address>,
) {
    let label = line.label();
    take(Step { label, value, decimals: decimals.filter(|_| label.is_rounded), source });
}
