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

/// Takes the lines of a worksheet as they are filled in.
pub(crate) trait Recorder {
    /// Takes one line. See [`Step`] for the meaning of its parts.
    fn write(&mut self, line: impl Line, value: Option<Fixed>, decimals: Option<u8>, source: Option<Address>);

    /// Records a value that is computed, and returns it.
    fn put(&mut self, line: impl Line, value: Fixed) -> Fixed {
        self.write(line, Some(value), Some(value.decimals()), None);
        value
    }

    /// Records a value that is read from a page, and returns it.
    fn read(&mut self, line: impl Line, value: Fixed, source: Address) -> Fixed {
        self.write(line, Some(value), Some(value.decimals()), Some(source));
        value
    }

    /// Records a line that this point does without. Other points round it to `decimals`.
    fn skip(&mut self, line: impl Line, decimals: Option<u8>) {
        self.write(line, None, decimals, None);
    }
}

/// Hands every line to a caller.
pub(crate) struct EveryLine<'a>(pub(crate) &'a mut dyn FnMut(Step));

impl Recorder for EveryLine<'_> {
    #[inline(never)]
    fn write(
        &mut self,
        line: impl Line,
        value: Option<Fixed>,
        decimals: Option<u8>,
        source: Option<Address>,
    ) {
        let label = line.label();
        (self.0)(Step { label, value, decimals: decimals.filter(|_| label.is_rounded), source });
    }
}

/// Keeps no line, for a caller who wants only the result. A worksheet is then compiled to its bare arithmetic,
/// which the sweep runs a million times.
pub(crate) struct ResultOnly;

impl Recorder for ResultOnly {
    fn write(&mut self, _: impl Line, _: Option<Fixed>, _: Option<u8>, _: Option<Address>) {}
}
