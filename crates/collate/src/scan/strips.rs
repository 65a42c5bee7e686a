//! Finds the critical tables of a page as strips. A strip is a column of pairs, each an argument and a value.
//!
//! Up to eight strips may share a line, and a line of text does not show where one of them has ended. So a
//! pair continues a strip if it is the strip's next entry, or else if it stands in the same position.

use std::collections::{HashMap, HashSet};

use zonetab_tables::{Critical, Fixed};

use super::taken::Taken;
use super::text::{Line, Page};
use crate::digits::{Digits, Key};

/// A strip ends after this many lines without a pair.
const MOST_LINES_BETWEEN: usize = 6;
/// A strip that moves sideways by no more than this many characters from line to line is straight.
const STRAIGHT: f32 = 1.5;
/// A strip usually moves sideways by no more than this.
const USUAL_DRIFT: f32 = 4.5;
/// A strip never moves sideways by more than this.
const MOST_DRIFT: f32 = 25.0;

/// The scores for reading tokens as a pair, or as the lone argument that ends a table, from best to worst.
const KNOWN_PAIR: i32 = 7;
const LAST_ARGUMENT: i32 = 3;
const KNOWN_ARGUMENT: i32 = 2;
const ANY_PAIR: i32 = 1;

/// An entry of one of the volume's critical tables.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Entry {
    pub(super) table: usize,
    pub(super) index: usize,
}

/// The volume's critical tables as they are printed.
pub(super) struct Criticals<'a> {
    pub(super) tables: &'a [Critical],
    /// The digits of the argument and the value, for each entry of each table.
    pub(super) numerals: Vec<Vec<(Digits, Option<Digits>)>>,
    index: HashMap<(Key, Option<Key>), Vec<Entry>>,
    arguments: HashSet<Key>,
}

/// Returns the digits of a number that is in the page's unit.
fn digits(printed: Fixed) -> Digits {
    Digits::of(printed.units().unsigned_abs(), printed.decimals() + 1, printed.decimals())
}

impl<'a> Criticals<'a> {
    /// Indexes `tables`. An entry is also known by the digits that it has in the tables `as_made`, where a unit
    /// in δy₀ may have moved every argument of a d(δy₀) table.
    pub(super) fn of(tables: &'a [Critical], as_made: &[Critical]) -> Self {
        let of_table = |table: &Critical| -> Vec<_> {
            let printed = table.entries().iter().map(|&entry| table.function().as_printed(entry));
            printed.map(|(argument, value)| (digits(argument), value.map(digits))).collect()
        };
        let numerals: Vec<Vec<_>> = tables.iter().map(of_table).collect();
        let mut index: HashMap<_, Vec<Entry>> = HashMap::new();
        for (table, ours) in numerals.iter().enumerate() {
            let theirs = as_made.get(table).map(of_table).unwrap_or_default();
            for (position, own) in ours.iter().enumerate() {
                for (argument, value) in [own].into_iter().chain(theirs.get(position)) {
                    let entries = index.entry((argument.key(), value.map(Digits::key))).or_default();
                    entries.push(Entry { table, index: position });
                }
            }
        }
        index.values_mut().for_each(Vec::dedup);
        let arguments = index.keys().map(|&(argument, _)| argument).collect();
        Self { tables, numerals, index, arguments }
    }

    /// Returns the entries that are printed with exactly these digits, in order.
    fn entries(&self, argument: Digits, value: Option<Digits>) -> &[Entry] {
        self.index.get(&(argument.key(), value.map(Digits::key))).map_or(&[], Vec::as_slice)
    }

    /// Splits into pairs the tokens of `line` that stand after its row, and are not yet `taken`.
    fn pairs(&self, line: &Line, position: usize, taken: &Taken) -> Vec<Pair<'_>> {
        let first = taken.row_end;
        let numeral = |token: usize| line.tokens.get(token)?.digits.filter(|_| !taken.has(token));
        // For each token: the best score from there on, and how many tokens the first pair takes.
        let mut best = vec![(0, 0); line.tokens.len() + 2];
        for token in (first..line.tokens.len()).rev() {
            let alone = numeral(token)
                .filter(|&argument| !self.entries(argument, None).is_empty())
                .map(|_| LAST_ARGUMENT);
            let both = numeral(token).zip(numeral(token + 1)).and_then(|(argument, value)| {
                let is_known =
                    !self.entries(argument, Some(value)).is_empty() || argument.value + value.value == 0;
                let could_be =
                    value.decimals.is_none() || argument.decimals.is_some() && value.value % 5 == 0;
                let score = if self.arguments.contains(&argument.key()) { KNOWN_ARGUMENT } else { ANY_PAIR };
                if is_known { Some(KNOWN_PAIR) } else { could_be.then_some(score) }
            });
            let choices = [(Some(0), 0), (alone, 1), (both, 2)].into_iter();
            let scored =
                choices.filter_map(|(score, length)| Some((score? + best[token + length.max(1)].0, length)));
            best[token] = scored.max().unwrap_or_default();
        }
        let (mut pairs, mut token) = (Vec::new(), first);
        while token < line.tokens.len() {
            let length = best[token].1;
            if let Some(argument) = numeral(token).filter(|_| length > 0) {
                let value = numeral(token + 1).filter(|_| length == 2);
                let (exactly, x) = (self.entries(argument, value), line.tokens[token].right);
                let rank = (pairs.len(), 0);
                pairs.push(Pair {
                    line: position,
                    token,
                    argument,
                    value,
                    exactly,
                    x,
                    rank,
                    is_steady: false,
                    is_doubled: false,
                });
            }
            token += length.max(1);
        }
        let numerals = |pair: &Pair| (pair.argument.key(), pair.value.map(Digits::key));
        let all: Vec<_> = pairs.iter().map(numerals).collect();
        for pair in &mut pairs {
            pair.rank.1 = all.len();
            pair.is_doubled = all.iter().filter(|&&other| other == numerals(pair)).count() > 1;
        }
        pairs
    }

    /// Whether another table than `table`, for the same rows, prints exactly the same `pair`.
    pub(super) fn has_twin(&self, pair: &Pair, table: usize) -> bool {
        let northings = |table: usize| self.tables[table].northings_km();
        pair.exactly.iter().any(|other| other.table != table && northings(other.table) == northings(table))
    }
}

/// An argument with its value, or the argument that ends a table.
#[derive(Debug, Clone)]
pub(super) struct Pair<'a> {
    /// The index of the pair's line on the page.
    pub(super) line: usize,
    /// The index of the argument's token on the line.
    pub(super) token: usize,
    pub(super) argument: Digits,
    pub(super) value: Option<Digits>,
    /// The entries that are printed with exactly these digits.
    pub(super) exactly: &'a [Entry],
    /// The right edge of the argument.
    x: f32,
    /// How many pairs stand before this one on its line, and how many the line has in all.
    pub(super) rank: (usize, usize),
    /// Whether the pair stands squarely under the one above, on a page that shows positions.
    pub(super) is_steady: bool,
    /// Whether the line has the same pair a second time.
    pub(super) is_doubled: bool,
}

impl Pair<'_> {
    /// Whether this is the line of zeros that opens a table without any step.
    pub(super) fn is_zero(&self) -> bool {
        self.argument.value == 0 && self.value.is_some_and(|value| value.value == 0)
    }
}

/// Pairs that stand one under another.
pub(super) struct Strip<'a> {
    pub(super) pairs: Vec<Pair<'a>>,
    /// The entries that the strip's last pair may be.
    last_entries: Vec<Entry>,
}

impl<'a> Strip<'a> {
    pub(super) fn last(&self) -> &Pair<'a> {
        &self.pairs[self.pairs.len() - 1]
    }

    /// Returns the entries that `pair` may be, if it comes next in this strip.
    fn successors(&self, pair: &Pair) -> Vec<Entry> {
        if self.last().is_zero() {
            let is_whole_table = |entry: &Entry| entry.index == 0 && pair.value.is_none();
            return pair.exactly.iter().copied().filter(is_whole_table).collect();
        }
        let next = self.last_entries.iter().map(|entry| Entry { index: entry.index + 1, ..*entry });
        next.filter(|entry| pair.exactly.binary_search(entry).is_ok()).collect()
    }

    /// Whether `pair` could come further down the same table, even if one of its numbers is wrong.
    fn rises_to(&self, pair: &Pair) -> bool {
        let last = self.last();
        let value_rises = last.value.zip(pair.value).is_some_and(|(above, below)| below.value > above.value);
        !last.is_zero() && (pair.argument.value > last.argument.value || value_rises)
    }
}

/// Finds the strips of `page`, among the tokens to the right of its rows.
pub(super) fn find<'a>(criticals: &'a Criticals, page: &Page, taken: &[Taken]) -> Vec<Strip<'a>> {
    let (mut ended, mut open) = (Vec::new(), Vec::<Strip>::new());
    for (position, line) in page.lines.iter().enumerate().filter(|(_, line)| !line.is_no_part_of_a_table()) {
        let has_ended = |strip: &mut Strip| {
            strip.last().value.is_none() || position - strip.last().line > MOST_LINES_BETWEEN
        };
        ended.extend(open.extract_if(.., has_ended));
        let pairs = criticals.pairs(line, position, &taken[position]);
        let owners = owners(criticals, &open, &pairs, page.aligned);
        for (mut pair, owner) in pairs.into_iter().zip(owners) {
            let Some(strip) = owner.map(|owner| &mut open[owner]) else {
                open.push(Strip { last_entries: pair.exactly.to_vec(), pairs: vec![pair] });
                continue;
            };
            let successors = strip.successors(&pair);
            strip.last_entries = if successors.is_empty() { pair.exactly.to_vec() } else { successors };
            pair.is_steady = page.aligned && (pair.x - strip.last().x).abs() <= STRAIGHT;
            if let [first] = &mut strip.pairs[..] {
                first.is_steady = pair.is_steady;
            }
            strip.pairs.push(pair);
        }
    }
    ended.extend(open);
    ended
}

/// Returns the strip among `open` that each of `pairs` continues, if any.
fn owners(criticals: &Criticals, open: &[Strip], pairs: &[Pair], aligned: bool) -> Vec<Option<usize>> {
    let all = || (0..open.len()).flat_map(|strip| (0..pairs.len()).map(move |pair| (strip, pair)));
    let next: Vec<(usize, usize, Entry)> = all()
        .filter_map(|(strip, pair)| Some((strip, pair, *open[strip].successors(&pairs[pair]).first()?)))
        .collect();
    let link = |(strip, index): (usize, usize)| {
        let (last, pair) = (open[strip].last(), &pairs[index]);
        let drift = if aligned { (pair.x - last.x).abs() } else { 0.0 };
        let in_place = if aligned { drift <= USUAL_DRIFT } else { pair.rank == last.rank };
        let entry = next.iter().find(|link| (link.0, link.1) == (strip, index)).map(|link| link.2);
        let holds = match entry {
            // The tables for the two signs of Δy have many entries alike.
            Some(entry) if !aligned => in_place || !criticals.has_twin(pair, entry.table),
            Some(_) => {
                let has_no_rival = next.iter().filter(|link| link.0 == strip || link.1 == index).count() == 1;
                in_place || drift <= MOST_DRIFT && (has_no_rival || pair.rank == last.rank)
            }
            None => in_place && open[strip].rises_to(pair),
        };
        // Next entries in the same position come first, then any pair in the same position, and of equals the
        // nearest.
        holds.then_some(((!in_place, entry.is_none(), pair.line - last.line, drift as u32), strip, index))
    };
    let mut links: Vec<_> = all().filter_map(link).collect();
    links.sort_unstable();
    let mut owners = vec![None; pairs.len()];
    for (_, strip, pair) in links {
        if owners[pair].is_none() && !owners.contains(&Some(strip)) {
            owners[pair] = Some(strip);
        }
    }
    owners
}
