//! What the caller of a read-back knows about the PDF.

/// How much of a volume a PDF ought to hold. This decides whether tables that are not found count as missing.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Extent {
    /// The PDF was typeset as the whole volume.
    ///
    /// A house style may print tables in a layout that is not recognised. They are left unchecked.
    Whole,
    /// The PDF was typeset as the sample pages with these numbers, in order, blank pages included.
    Pages(Vec<u32>),
    /// The PDF was typeset in one of those two ways. It is read as sample pages if it has no front matter.
    Either,
    /// Someone has handed the PDF in to be checked, so it may be anything.
    ///
    /// Every number of the volume must be found, unless each page says that it is a sample page.
    Submitted {
        /// Whether the user accepts a verdict on only the pages that are there and are recognised.
        may_be_partial: bool,
    },
}

/// Which zonetab set a PDF. This decides whether its text is read, and whether it may go unread.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// This version has set it, or its folder says so. The text is read, whatever version the PDF names.
    ThisVersion,
    /// Its folder is from a version that never claimed to have checked the text.
    BeforeTextWasRead,
    /// Only the PDF says. If it names another version, its text goes unread, and a strict check fails.
    Unknown,
}
