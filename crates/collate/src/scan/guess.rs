//! Decides whether a pair that is not exactly an entry of a critical table is a damaged reading of one.

use super::strips::Pair;
use crate::digits::{Agreement, Digits};

/// The guess that `pairs[at]` is the entry `numerals[index]`, made because the pair next to it is the next
/// entry.
pub(super) struct Guess<'a> {
    pub(super) pairs: &'a [Pair<'a>],
    pub(super) at: usize,
    /// The argument and the value of each entry of the table.
    pub(super) numerals: &'a [(Digits, Option<Digits>)],
    pub(super) index: usize,
    /// Whether the pairs on both sides lead to this guess.
    pub(super) has_known_neighbours: bool,
}

impl Guess<'_> {
    /// Whether the pair's own numbers support the guess. `is_exact` says whether a pair is an entry as it
    /// stands.
    pub(super) fn fits(&self, is_exact: &dyn Fn(&Pair) -> bool) -> bool {
        if self.pair().argument.agrees(self.argument(), Agreement::Exact) {
            self.has_known_neighbours
                || !self.has_a_neighbours_value()
                || self.is_among_its_arguments(is_exact)
        } else {
            self.has_value_of(self.index)
                && self.has_a_like_argument()
                && (self.has_known_neighbours || !self.has_anothers_argument())
        }
    }

    fn pair(&self) -> &Pair<'_> {
        &self.pairs[self.at]
    }

    fn argument(&self) -> Digits {
        self.numerals[self.index].0
    }

    fn has_value_of(&self, index: usize) -> bool {
        let printed = self.numerals.get(index).and_then(|&(_, value)| value);
        self.pair().value.zip(printed).is_some_and(|(found, printed)| found.agrees(printed, Agreement::Exact))
    }

    /// Whether the pair has the value of the entry above or below. It may then be that entry, with a wrong
    /// argument.
    fn has_a_neighbours_value(&self) -> bool {
        self.has_value_of(self.index.wrapping_sub(1)) || self.has_value_of(self.index + 1)
    }

    fn has_a_like_argument(&self) -> bool {
        self.pair().is_steady && self.has_known_neighbours
            || self.pair().argument.agrees(self.argument(), Agreement::Slip)
    }

    /// Whether the pair's argument is within a unit of some other entry's.
    fn has_anothers_argument(&self) -> bool {
        let (found, own) = (self.pair().argument.value, self.argument().value);
        self.numerals.iter().any(|(other, _)| other.value.abs_diff(found) <= 1 && other.value != own)
    }

    /// Whether both neighbouring pairs have the expected arguments, or one has it beside a wrong value, as
    /// happens when a column of values is printed one line out.
    fn is_among_its_arguments(&self, is_exact: &dyn Fn(&Pair) -> bool) -> bool {
        let with_its_argument = |step: isize| {
            let pair = self.pairs.get(self.at.checked_add_signed(step)?)?;
            let (argument, _) = self.numerals.get(self.index.checked_add_signed(step)?)?;
            pair.argument.agrees(*argument, Agreement::Exact).then_some(pair)
        };
        let neighbours = [with_its_argument(-1), with_its_argument(1)];
        neighbours.iter().all(Option::is_some) || neighbours.into_iter().flatten().any(|pair| !is_exact(pair))
    }
}
