//! The two symbols that the 1980 book writes differently from us. A reconstruction's PDF has the book's;
//! data files, reports and the terminal have ours.

/// The symbols of a transfer table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Notation {
    /// How far a point lies beyond the boundary meridian: `{offset_symbol}` in the words.
    pub(crate) offset: &'static str,
    /// The auxiliary point: `{auxiliary_symbol}` in the words.
    pub(crate) auxiliary: &'static str,
}

impl Notation {
    pub(crate) const OURS: Self = Self { offset: "Δy", auxiliary: "A" };
    pub(crate) const OF_1980: Self = Self { offset: "Δy₁", auxiliary: "M" };

    /// Returns one of our own formulas, such as `M₁Δy`, in this notation.
    pub(crate) fn formula(self, ours: &str) -> String {
        ours.replace(Self::OURS.offset, self.offset)
    }
}
