//! Which critical table each strip is, and which entry each of its pairs.

use std::collections::{BTreeMap, HashSet};

use zonetab_tables::Fixed;

use super::digits::{Agreement, Digits};
use super::guess::Guess;
use super::restore::repaired;
use super::strips::{Entry, Pair, Printed, Strip};
use super::text::{Page, Token};
use super::{Reading, Spot};
use zonetab_check::pdf::compare::Legend;
use zonetab_check::pdf::read::{Sign, plain};

/// A strip's head stands within this many lines above it, and this many characters to either side.
const HEAD_LINES: usize = 8;
const HEAD_OVERHANG: f32 = 4.0;

/// The rows that a strip stands beside, or after.
#[derive(Debug, Clone, Copy)]
pub(super) struct Served {
    /// Their run's number in the file.
    pub(super) run: usize,
    /// Their table's place in the volume, and their first and last arguments.
    pub(super) table: usize,
    pub(super) from: Fixed,
    pub(super) to: Fixed,
    pub(super) is_beside: bool,
}

impl Served {
    /// Whether a critical table of this `table`, for these northings, serves them.
    fn is_served_by(&self, table: usize, (from, to): (Fixed, Fixed)) -> bool {
        let overlaps = if self.from == self.to {
            from <= self.from && self.to <= to
        } else {
            from < self.to && self.from < to
        };
        self.table == table && overlaps
    }
}

/// A figure of a critical table, with its line's place on the page and its own on the line.
pub(super) struct Found {
    pub(super) spot: Option<Spot>,
    /// The number of the run that it serves.
    pub(super) run: Option<usize>,
    pub(super) line: usize,
    pub(super) token: usize,
    pub(super) reading: Reading,
}

/// The strips of one page.
pub(super) struct Placer<'a> {
    pub(super) printed: &'a Printed<'a>,
    /// For each critical table, the place in the volume of the table that it serves.
    pub(super) serves: &'a [usize],
    pub(super) page: &'a Page,
}

/// What the words above a strip say of it.
#[derive(Default)]
struct Head {
    function: Option<&'static str>,
    branch: Option<&'static str>,
}

impl Placer<'_> {
    /// Places what it can of `strips`, each of which comes with the rows that it serves.
    pub(super) fn place(&self, mut strips: Vec<(Strip, Option<Served>)>) -> Vec<Found> {
        // A long strip is surer, and what it takes is closed to the short ones.
        strips.sort_by_key(|(strip, _)| std::cmp::Reverse(strip.pairs.len()));
        let (mut claimed, mut found) = (HashSet::new(), Vec::new());
        // A strip that could be either of two tables gets a second try, once the others are placed.
        for _ in 0..2 {
            strips.retain(|(strip, served)| {
                let run = served.map(|served| served.run);
                let is_free = |entry: Entry| !claimed.contains(&(run, entry));
                let Some(table) = self.table_of(strip, *served, &is_free) else { return true };
                let entries = self.entries_of(strip, table, &is_free);
                for (pair, index) in strip.pairs.iter().zip(entries) {
                    claimed.extend(index.map(|index| (run, Entry { table, index })));
                    found.extend(self.read(pair, table, index, run));
                }
                false
            });
        }
        found
    }

    fn head(&self, strip: &Strip) -> Head {
        let first = &strip.pairs[0];
        let tokens = &self.page.lines[first.line].tokens;
        let last = first.token + usize::from(first.value.is_some());
        let (left, right) = (tokens[first.token].left - HEAD_OVERHANG, tokens[last].right + HEAD_OVERHANG);
        let above =
            self.page.lines[..first.line].iter().rev().take(if self.page.aligned { HEAD_LINES } else { 0 });
        let is_over = |token: &&Token| (left..=right).contains(&token.left.midpoint(token.right));
        let mut head = Head::default();
        for token in above
            .flat_map(|line| line.tokens.iter().filter(is_over))
            .take_while(|token| token.digits.is_none())
        {
            let word = plain(&token.text);
            let symbols = self.printed.tables.iter().map(|table| table.function().symbol());
            if word.starts_with(['δ', 'σ', 'ε']) {
                head.function = head.function.or_else(|| symbols.clone().find(|symbol| *symbol == word));
            }
            let branch = [('>', "+"), ('<', "-")].into_iter().find(|(sign, _)| word.contains(*sign));
            head.branch = head.branch.or(branch.map(|(_, branch)| branch));
        }
        head
    }

    /// The table that has more of the strip's pairs than any other. Between equals, the strip's head
    /// decides, and then the rows that it follows.
    fn table_of(
        &self,
        strip: &Strip,
        served: Option<Served>,
        is_free: &dyn Fn(Entry) -> bool,
    ) -> Option<usize> {
        let Printed { tables, figures, .. } = self.printed;
        let is_served = |table: usize| {
            served.is_some_and(|rows| rows.is_served_by(self.serves[table], tables[table].northings_km()))
        };
        let is_zero = strip.pairs[0].is_zero();
        let mut shared: BTreeMap<usize, usize> = BTreeMap::new();
        for &entry in strip.pairs.iter().flat_map(|pair| pair.exactly) {
            let may_stand_here = served.is_none_or(|rows| !rows.is_beside) || is_served(entry.table);
            if may_stand_here && is_free(entry) && is_zero == (figures[entry.table].len() == 1) {
                *shared.entry(entry.table).or_default() += 1;
            }
        }
        let head = if shared.is_empty() { return None } else { self.head(strip) };
        let merit = |(table, shared): (usize, usize)| {
            let function = tables[table].function();
            let says =
                |said: Option<&str>, own: &str| said.map_or(0, |said| if said == own { 1 } else { -1 });
            (
                (
                    shared,
                    says(head.function, function.symbol()) + says(head.branch, function.branch()),
                    is_served(table),
                ),
                table,
            )
        };
        let mut merits: Vec<_> = shared.into_iter().map(merit).collect();
        merits.sort_unstable();
        let (best @ (shared, by_head, _), table) = merits.pop()?;
        let second = merits.pop().map(|(second, _)| second);
        // A table's last line is that of many others, and one pair may be anything.
        let is_enough = shared >= 2 || is_zero && is_served(table) || by_head > 0 && strip.pairs.len() > 1;
        // One misread digit may turn a pair into its twin's, so a lead of one needs support.
        let is_clear = second.is_none_or(|second| {
            let is_whole = shared == strip.pairs.len() - usize::from(is_zero);
            second < best
                && (shared > second.0 + 1
                    || by_head > second.1
                    || is_whole && by_head == second.1 && (self.page.aligned || second.0 == 1))
        });
        (is_enough && is_clear && 3 * shared >= strip.pairs.len()).then_some(table)
    }

    /// The entry of `table` that each pair of `strip` is, where that is certain.
    fn entries_of(&self, strip: &Strip, table: usize, is_free: &dyn Fn(Entry) -> bool) -> Vec<Option<usize>> {
        let (pairs, figures) = (&strip.pairs, &self.printed.figures[table]);
        let exact = |pair: &Pair| {
            pair.exactly
                .iter()
                .find(|&&entry| entry.table == table && is_free(entry))
                .map(|entry| entry.index)
        };
        let mut entries: Vec<Option<usize>> = pairs.iter().map(exact).collect();
        let known: Vec<(usize, usize)> =
            entries.iter().enumerate().filter_map(|(at, index)| Some((at, (*index)?))).collect();
        for pair in known.windows(2).filter(|pair| pair[0].1 >= pair[1].1) {
            (entries[pair[0].0], entries[pair[1].0]) = (None, None);
        }

        // The rest follow from their neighbours, downwards and then upwards.
        let (downwards, upwards) = (1..pairs.len(), (0..pairs.len() - 1).rev());
        for (at, step) in downwards.map(|at| (at, 1)).chain(upwards.map(|at| (at, -1))) {
            let from =
                |step: isize| entries.get(at.checked_add_signed(-step)?).copied()??.checked_add_signed(step);
            let Some(index) = from(step).filter(|&index| entries[at].is_none() && index < figures.len())
            else {
                continue;
            };
            let is_in_order = entries[..at].iter().flatten().next_back().is_none_or(|&above| above < index)
                && entries[at..].iter().flatten().next().is_none_or(|&below| index < below);
            let guess = Guess { pairs, at, figures, index, is_hemmed_in: from(-step) == Some(index) };
            let fits = guess.fits(&|pair| exact(pair).is_some());
            // It may have strayed in from the strip beside this one.
            let pair = &pairs[at];
            let is_stray = !pair.is_steady && self.printed.has_twin(pair, table);
            if fits && is_in_order && !is_stray && !pair.is_zero() && is_free(Entry { table, index }) {
                entries[at] = Some(index);
            }
        }
        if !self.page.aligned {
            self.keep_to_one_strip(pairs, table, &mut entries);
        }
        entries
    }

    /// Where lines do not show their columns, a strip may have strayed into its twin. So a pair that
    /// is not this table's alone must have the same place on its line as the nearest ones that are,
    /// and any twin must be there beside it.
    fn keep_to_one_strip(&self, pairs: &[Pair], table: usize, entries: &mut [Option<usize>]) {
        let is_own = |pair: &&Pair| {
            pair.exactly.iter().any(|entry| entry.table == table) && !self.printed.has_twin(pair, table)
        };
        for (at, pair) in pairs.iter().enumerate().filter(|(_, pair)| !is_own(pair)) {
            let nearest = [pairs[..at].iter().rfind(is_own), pairs[at..].iter().find(is_own)];
            let mut ranks = nearest.into_iter().flatten().map(|own| own.rank).peekable();
            let lacks_its_twin = self.printed.has_twin(pair, table) && !pair.is_doubled;
            if lacks_its_twin || ranks.peek().is_none() || ranks.any(|rank| rank != pair.rank) {
                entries[at] = None;
            }
        }
    }

    /// The figures of `pair`, which is the entry `index` of `table`. A line of noughts is no entry.
    fn read(&self, pair: &Pair, table: usize, index: Option<usize>, run: Option<usize>) -> Vec<Found> {
        let found = |spot, token, reading| Found { spot, run, line: pair.line, token, reading };
        let Some(entry) = index else {
            let noughts = (pair.token..pair.token + 2).filter(|_| pair.is_zero());
            return noughts.map(|token| found(None, token, Reading::default())).collect();
        };
        let critical = &self.printed.tables[table];
        let legends = Legend::of_critical(critical.function());
        let read = |legend: Legend, digits: Digits, form: Digits, is_negative: bool| {
            let is_negative = digits.sign == Sign::Minus || digits.sign == Sign::None && is_negative;
            let (digits, is_damaged) = repaired(digits, form);
            let magnitude = digits.and_then(|digits| legend.in_full(digits.figure()));
            Reading {
                value: magnitude.map(|value| if is_negative { -value } else { value }),
                is_damaged,
                ..Reading::default()
            }
        };
        let (argument, value) = self.printed.figures[table][entry];
        let mut figures = vec![found(
            Some(Spot::Argument { table, entry }),
            pair.token,
            read(legends[0], pair.argument, argument, false),
        )];
        // A figure that is quite unlike the value may be the next strip's.
        let is_like = |&(digits, form): &(Digits, Digits)| {
            digits.likeness(form).is_some_and(|like| like.agreement >= Agreement::Slip)
        };
        if let Some((digits, form)) = pair.value.zip(value).filter(is_like) {
            let is_negative = critical.entries()[entry].value < Some(Fixed::ZERO);
            figures.push(found(
                Some(Spot::Value { table, entry }),
                pair.token + 1,
                read(legends[1], digits, form, is_negative),
            ));
        }
        figures
    }
}
