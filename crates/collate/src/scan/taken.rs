//! Records which tokens of a line have been used.

use std::ops::Range;

use crate::findings::Reason;

/// The tokens of one line that have been assigned to the volume's numbers.
#[derive(Debug, Clone, Default)]
pub(super) struct Taken {
    tokens: Vec<Range<usize>>,
    /// The token after the line's row. Other tables may stand from there on.
    pub(super) row_end: usize,
    /// The token after the last one that was assigned to a cell of the row.
    pub(super) cells_end: usize,
    /// Why the other tokens were not assigned.
    pub(super) reason: Reason,
}

impl Taken {
    pub(super) fn mark(&mut self, tokens: Range<usize>) {
        self.row_end = self.row_end.max(tokens.end);
        self.tokens.push(tokens);
    }

    /// Marks a `token` of a table that may have other tables between itself and the row.
    pub(super) fn mark_apart(&mut self, token: usize) {
        self.tokens.push(token..token + 1);
    }

    pub(super) fn has(&self, token: usize) -> bool {
        self.tokens.iter().any(|tokens| tokens.contains(&token))
    }

    pub(super) fn is_untouched(&self) -> bool {
        self.tokens.is_empty()
    }
}
