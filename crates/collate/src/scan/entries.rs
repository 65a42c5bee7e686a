//! Decides which critical table each strip is, and which entry each of its pairs is.

use std::collections::{BTreeMap, HashSet};

use zonetab_check::pdf::{Sign, plain};
use zonetab_tables::{Address, Fixed, Function, Half};

use super::guess::Guess;
use super::runs::RunId;
use super::strips::{Criticals, Entry, Pair, Strip};
use super::text::{Page, Token};
use super::values::repaired;
use crate::digits::{Agreement, Digits};
use crate::findings::Hint;
use crate::restore::{Reading, entry_in_metres};

/// A strip's heading stands within this many lines above it.
const HEADING_LINES: usize = 8;
/// The heading may overhang the strip by this many characters on either side.
const HEADING_OVERHANG: f32 = 4.0;

/// The rows that a strip stands beside or after, and so presumably applies to.
#[derive(Debug, Clone, Copy)]
pub(super) struct Served {
    pub(super) run: RunId,
    /// The index of the rows' table in the volume.
    pub(super) table: usize,
    /// The argument of the first row.
    pub(super) from: Fixed,
    /// The argument of the last row.
    pub(super) to: Fixed,
    pub(super) is_beside: bool,
}

impl Served {
    /// Whether a critical table that belongs to this `table`, and covers these northings, applies to the
    /// rows.
    fn is_served_by(&self, table: usize, (from, to): (Fixed, Fixed)) -> bool {
        let overlaps = if self.from == self.to {
            from <= self.from && self.to <= to
        } else {
            from < self.to && self.from < to
        };
        self.table == table && overlaps
    }
}

/// A number of a critical table that was found on the page.
pub(super) struct Found {
    /// Where the number belongs, or `None` for a line of zeros, which is printed but is not an entry.
    pub(super) address: Option<Address>,
    /// The run that its table applies to.
    pub(super) run: Option<RunId>,
    /// The index of the number's line on the page.
    pub(super) line: usize,
    /// The index of the number's token on its line.
    pub(super) token: usize,
    pub(super) reading: Reading,
}

/// Reads the `digits` that stand for one `half` of an entry, which the volume prints as `form`. Without a sign of their
/// own, they take the entry's: `is_negative`.
pub(super) fn reading(
    function: Function,
    half: Half,
    digits: Digits,
    form: Digits,
    is_negative: bool,
) -> Reading {
    let is_negative = digits.sign == Sign::Minus || digits.sign == Sign::None && is_negative;
    let (digits, is_damaged) = repaired(digits, form);
    let printed = digits.map(|digits| Fixed::new(digits.value as i64, digits.decimals.unwrap_or(0)));
    let magnitude = printed.and_then(|printed| entry_in_metres(function, half, printed));
    let value = magnitude.map(|value| if is_negative { -value } else { value });
    Reading { value, hint: is_damaged.then_some(Hint::Ocr), doubts: Vec::new() }
}

/// Assigns the strips of one page.
pub(super) struct Placer<'a> {
    pub(super) criticals: &'a Criticals<'a>,
    /// For each critical table, the index of the table whose rows it applies to.
    pub(super) serves: &'a [usize],
    pub(super) page: &'a Page,
}

/// What the words above a strip say about it.
#[derive(Default)]
struct Heading {
    function: Option<&'static str>,
    branch: Option<&'static str>,
}

impl Placer<'_> {
    /// Assigns what it can of `strips`, each of which comes with the rows that it applies to.
    pub(super) fn place(&self, mut strips: Vec<(Option<Served>, Strip)>) -> Vec<Found> {
        // A long strip is more certain, so it chooses first, and the entries that it takes are closed to
        // shorter ones.
        strips.sort_by_key(|(_, strip)| std::cmp::Reverse(strip.pairs.len()));
        let (mut claimed, mut found) = (HashSet::new(), Vec::new());
        // A strip that could be either of two tables gets a second try, once the others are placed.
        for _ in 0..2 {
            strips.retain(|(served, strip)| {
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

    fn heading(&self, strip: &Strip) -> Heading {
        let first = &strip.pairs[0];
        let tokens = &self.page.lines[first.line].tokens;
        let last = first.token + usize::from(first.value.is_some());
        let (left, right) =
            (tokens[first.token].left - HEADING_OVERHANG, tokens[last].right + HEADING_OVERHANG);
        let reach = if self.page.aligned { HEADING_LINES } else { 0 };
        let lines = self.page.lines[..first.line].iter().rev().take(reach);
        let is_over = |token: &&Token| (left..=right).contains(&token.left.midpoint(token.right));
        let above = lines.flat_map(|line| line.tokens.iter().filter(is_over));
        let mut heading = Heading::default();
        for token in above.take_while(|token| token.digits.is_none()) {
            let word = plain(&token.text);
            let mut symbols = self.criticals.tables.iter().map(|table| table.function().symbol());
            if heading.function.is_none() && word.starts_with(['δ', 'σ', 'ε']) {
                heading.function = symbols.find(|symbol| *symbol == word);
            }
            let branch = [('>', "+"), ('<', "-")].into_iter().find(|(sign, _)| word.contains(*sign));
            heading.branch = heading.branch.or(branch.map(|(_, branch)| branch));
        }
        heading
    }

    /// Returns the table that has more of the strip's pairs than any other. Between equals, the strip's
    /// heading decides, and then the rows that the strip follows.
    fn table_of(
        &self,
        strip: &Strip,
        served: Option<Served>,
        is_free: &dyn Fn(Entry) -> bool,
    ) -> Option<usize> {
        let Criticals { tables, numerals, .. } = self.criticals;
        let is_served = |table: usize| {
            served.is_some_and(|rows| rows.is_served_by(self.serves[table], tables[table].northings_km()))
        };
        let is_zero = strip.pairs[0].is_zero();
        let mut shared: BTreeMap<usize, usize> = BTreeMap::new();
        for &entry in strip.pairs.iter().flat_map(|pair| pair.exactly) {
            let may_stand_here = served.is_none_or(|rows| !rows.is_beside) || is_served(entry.table);
            if may_stand_here && is_free(entry) && is_zero == (numerals[entry.table].len() == 1) {
                *shared.entry(entry.table).or_default() += 1;
            }
        }
        let heading = if shared.is_empty() { return None } else { self.heading(strip) };
        let merit = |(table, shared): (usize, usize)| {
            let function = tables[table].function();
            let says =
                |said: Option<&str>, own: &str| said.map_or(0, |said| if said == own { 1 } else { -1 });
            let by_heading =
                says(heading.function, function.symbol()) + says(heading.branch, function.branch());
            ((shared, by_heading, is_served(table)), table)
        };
        let mut merits: Vec<_> = shared.into_iter().map(merit).collect();
        merits.sort_unstable();
        let (best @ (shared, by_heading, _), table) = merits.pop()?;
        let second = merits.pop().map(|(second, _)| second);
        // Many tables share their last line, and a single pair may be anything.
        let is_enough = shared >= 2 || is_zero && is_served(table) || by_heading > 0 && strip.pairs.len() > 1;
        // One misread digit may turn a pair into that of a similar table, so a lead of one pair needs other
        // support.
        let is_clear = second.is_none_or(|second| {
            let is_whole = shared == strip.pairs.len() - usize::from(is_zero);
            second < best
                && (shared > second.0 + 1
                    || by_heading > second.1
                    || is_whole && by_heading == second.1 && (self.page.aligned || second.0 == 1))
        });
        (is_enough && is_clear && 3 * shared >= strip.pairs.len()).then_some(table)
    }

    /// Returns the entry of `table` that each pair of `strip` is, where that is certain.
    fn entries_of(&self, strip: &Strip, table: usize, is_free: &dyn Fn(Entry) -> bool) -> Vec<Option<usize>> {
        let (pairs, numerals) = (&strip.pairs, &self.criticals.numerals[table]);
        let exact = |pair: &Pair| {
            let entry = pair.exactly.iter().find(|&&entry| entry.table == table && is_free(entry))?;
            Some(entry.index)
        };
        let mut entries: Vec<Option<usize>> = pairs.iter().map(exact).collect();
        let known: Vec<(usize, usize)> =
            entries.iter().enumerate().filter_map(|(at, index)| Some((at, (*index)?))).collect();
        for pair in known.windows(2).filter(|pair| pair[0].1 >= pair[1].1) {
            (entries[pair[0].0], entries[pair[1].0]) = (None, None);
        }

        // The other pairs are inferred from their neighbours, first downwards and then upwards.
        let (downwards, upwards) = (1..pairs.len(), (0..pairs.len() - 1).rev());
        for (at, step) in downwards.map(|at| (at, 1)).chain(upwards.map(|at| (at, -1))) {
            let from =
                |step: isize| entries.get(at.checked_add_signed(-step)?).copied()??.checked_add_signed(step);
            let Some(index) = from(step).filter(|&index| entries[at].is_none() && index < numerals.len())
            else {
                continue;
            };
            let is_in_order = entries[..at].iter().flatten().next_back().is_none_or(|&above| above < index)
                && entries[at..].iter().flatten().next().is_none_or(|&below| index < below);
            let guess =
                Guess { pairs, at, numerals, index, has_known_neighbours: from(-step) == Some(index) };
            let fits = guess.fits(&|pair| exact(pair).is_some());
            // The pair may have slipped in from the strip beside this one.
            let pair = &pairs[at];
            let is_stray = !pair.is_steady && self.criticals.has_twin(pair, table);
            if fits && is_in_order && !is_stray && !pair.is_zero() && is_free(Entry { table, index }) {
                entries[at] = Some(index);
            }
        }
        if !self.page.aligned {
            self.keep_to_one_strip(pairs, table, &mut entries);
        }
        entries
    }

    /// Withdraws the entries that may belong to a similar table, on a page whose text does not show its
    /// columns.
    ///
    /// A pair that is not unique to this table must have the same position on its line as the nearest pairs
    /// that are. If another table has the same pair, that copy must be on the line too.
    fn keep_to_one_strip(&self, pairs: &[Pair], table: usize, entries: &mut [Option<usize>]) {
        let is_own = |pair: &&Pair| {
            pair.exactly.iter().any(|entry| entry.table == table) && !self.criticals.has_twin(pair, table)
        };
        for (at, pair) in pairs.iter().enumerate().filter(|(_, pair)| !is_own(pair)) {
            let nearest = [pairs[..at].iter().rfind(is_own), pairs[at..].iter().find(is_own)];
            let mut ranks = nearest.into_iter().flatten().map(|own| own.rank).peekable();
            let lacks_its_twin = self.criticals.has_twin(pair, table) && !pair.is_doubled;
            if lacks_its_twin || ranks.peek().is_none() || ranks.any(|rank| rank != pair.rank) {
                entries[at] = None;
            }
        }
    }

    /// Reads the numbers of `pair`, which is the entry `index` of `table`.
    fn read(&self, pair: &Pair, table: usize, index: Option<usize>, run: Option<RunId>) -> Vec<Found> {
        let found = |address, token, reading| Found { address, run, line: pair.line, token, reading };
        let Some(entry) = index else {
            let zeros = (pair.token..pair.token + 2).filter(|_| pair.is_zero());
            return zeros.map(|token| found(None, token, Reading::default())).collect();
        };
        let critical = &self.criticals.tables[table];
        let read = |half, token, digits: Digits, form: Digits, is_negative: bool| {
            let reading = reading(critical.function(), half, digits, form, is_negative);
            found(Some(Address::Entry { table, entry, half }), token, reading)
        };
        let (argument, value) = self.criticals.numerals[table][entry];
        let mut numerals = vec![read(Half::Argument, pair.token, pair.argument, argument, false)];
        // A number that is quite unlike the value may belong to the next strip.
        let is_like = |&(digits, form): &(Digits, Digits)| digits.agrees(form, Agreement::Slip);
        if let Some((digits, form)) = pair.value.zip(value).filter(is_like) {
            let is_negative = critical.entries()[entry].value < Some(Fixed::ZERO);
            numerals.push(read(Half::Value, pair.token + 1, digits, form, is_negative));
        }
        numerals
    }
}
