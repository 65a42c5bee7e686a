//! Whether a pair of figures that is not exactly an entry of a critical table is a damaged reading of it.

use super::digits::{Agreement, Digits};
use super::strips::Pair;

fn is_same(found: Digits, printed: Digits) -> bool {
    found.likeness(printed).is_some_and(|like| like.agreement == Agreement::Exact)
}

/// That `pairs[at]` is the entry `figures[index]`, because its neighbour is the entry next to that.
pub(super) struct Guess<'a> {
    pub(super) pairs: &'a [Pair<'a>],
    pub(super) at: usize,
    /// The argument and the value of each entry of the table.
    pub(super) figures: &'a [(Digits, Option<Digits>)],
    pub(super) index: usize,
    /// Whether the neighbours on both sides say so.
    pub(super) is_hemmed_in: bool,
}

impl Guess<'_> {
    /// Whether the pair's own figures bear it out. `is_exact` tells a pair that is an entry as it stands.
    pub(super) fn fits(&self, is_exact: &dyn Fn(&Pair) -> bool) -> bool {
        if is_same(self.pair().argument, self.argument()) {
            self.is_hemmed_in || !self.has_a_neighbours_value() || self.is_among_its_arguments(is_exact)
        } else {
            self.has_value_of(self.index)
                && self.has_a_like_argument()
                && (self.is_hemmed_in || !self.has_anothers_argument())
        }
    }

    fn pair(&self) -> &Pair<'_> {
        &self.pairs[self.at]
    }

    fn argument(&self) -> Digits {
        self.figures[self.index].0
    }

    fn has_value_of(&self, index: usize) -> bool {
        let printed = self.figures.get(index).and_then(|&(_, value)| value);
        self.pair().value.zip(printed).is_some_and(|(found, printed)| is_same(found, printed))
    }

    /// With the value of the entry above or below, it may be that one, with a slip in its argument.
    fn has_a_neighbours_value(&self) -> bool {
        self.has_value_of(self.index.wrapping_sub(1)) || self.has_value_of(self.index + 1)
    }

    fn has_a_like_argument(&self) -> bool {
        let likeness = self.pair().argument.likeness(self.argument());
        self.pair().is_steady && self.is_hemmed_in
            || likeness.is_some_and(|like| like.agreement >= Agreement::Slip)
    }

    /// Whether its argument is within a unit of some other entry's.
    fn has_anothers_argument(&self) -> bool {
        let (found, own) = (self.pair().argument.value, self.argument().value);
        self.figures.iter().any(|(other, _)| other.value.abs_diff(found) <= 1 && other.value != own)
    }

    /// Whether both its neighbours have their arguments, or one has it beside a wrong value, as when a
    /// column of values stands a line out.
    fn is_among_its_arguments(&self, is_exact: &dyn Fn(&Pair) -> bool) -> bool {
        let with_its_argument = |step: isize| {
            let pair = self.pairs.get(self.at.checked_add_signed(step)?)?;
            let (argument, _) = self.figures.get(self.index.checked_add_signed(step)?)?;
            is_same(pair.argument, *argument).then_some(pair)
        };
        let neighbours = [with_its_argument(-1), with_its_argument(1)];
        neighbours.iter().all(Option::is_some) || neighbours.into_iter().flatten().any(|pair| !is_exact(pair))
    }
}
