//! The lines of a worksheet.

use crate::fixed::Fixed;
use crate::table::Address;

/// The lines of one kind of worksheet, as an enum.
pub trait Line: Copy {
    /// What the line holds, in the books' symbols. No two lines of a worksheet have the same.
    fn symbol(self) -> &'static str;
}

/// One line of a worksheet. Lines come in the order of computation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Step {
    /// What the line holds, in the books' symbols.
    pub symbol: &'static str,
    /// The line's value; none where the form in use skips the line.
    pub value: Option<Fixed>,
    /// Where the value is read or interpolated, if it is not computed.
    pub source: Option<Address>,
}

impl Step {
    /// Whether this step fills in `line`.
    pub fn is(&self, line: impl Line) -> bool {
        self.symbol == line.symbol()
    }
}

/// Hands the lines of a worksheet to a caller who wants them. The sweep wants only the result.
pub(crate) struct Recorder<'a>(pub(crate) Option<&'a mut dyn FnMut(Step)>);

impl Recorder<'_> {
    /// Records a value that is computed, and returns it.
    pub(crate) fn put(&mut self, line: impl Line, value: Fixed) -> Fixed {
        self.write(line, Some(value), None);
        value
    }

    /// Records a value that is read from a page, and returns it.
    pub(crate) fn read(&mut self, line: impl Line, value: Fixed, source: Address) -> Fixed {
        self.write(line, Some(value), Some(source));
        value
    }

    #[inline]
    pub(crate) fn write(&mut self, line: impl Line, value: Option<Fixed>, source: Option<Address>) {
        if let Some(take) = &mut self.0 {
            take(Step { symbol: line.symbol(), value, source });
        }
    }
}
