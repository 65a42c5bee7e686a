//! Finds the sentences of the words in the text, and compares the numbers in them with the data.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use super::pattern::{Item, Pattern, Slot};
use super::reading::Reading;
use super::scan::weight;
use super::text::Text;
use super::wording::Sentence;
use crate::pdf::report::{Fault, Finding, Subject};
use crate::unchecked::Unread;

/// Fewer letters than this may be met by chance, so they count only with the right count of numbers among them.
const LEAST_CERTAIN: usize = 24;
/// Fewer letters than this are not looked for at all.
const LEAST_SOUGHT: usize = 4;
/// A paragraph that is not found whole is looked for in pieces of so many letters.
const PIECE: usize = 16;
/// The most places that are tried for the runs of one pattern, from one start.
const MOST_TRIED: usize = 2000;

/// The sentences that were found.
#[derive(Default)]
pub(super) struct Found {
    /// The names of the values that were looked at.
    pub(super) values: BTreeSet<String>,
    /// The indices of the pages that describe the grid.
    pub(super) with_grid: BTreeSet<usize>,
}

/// How the numbers in a slot stand against those that are due.
#[derive(Default)]
struct Outcome<'a> {
    right: Vec<(usize, &'a Item)>,
    wrong: Vec<(usize, &'a Item)>,
    /// The items for which no number stands, each with the byte of the text at which it should.
    missing: Vec<(usize, &'a Item)>,
    stray: Vec<usize>,
    /// The numbers in the place of a value that the data does not give.
    passed_over: Vec<usize>,
}

impl<'a> Outcome<'a> {
    fn faults(&self) -> usize {
        self.wrong.len() + self.missing.len() + self.stray.len()
    }

    /// Compares the `numbers` that stand in `slot`, which is at the byte `at`.
    fn add(&mut self, slot: &'a Slot, numbers: &[usize], at: usize, text: &Text) {
        let (mut others, mut lacking, mut rest) = (Vec::new(), Vec::new(), numbers);
        for item in &slot.items {
            let Some(position) = rest.iter().position(|&index| item.due.is(&text.numbers[index])) else {
                lacking.push(item);
                continue;
            };
            self.right.push((rest[position], item));
            others.extend(&rest[..position]);
            rest = &rest[position + 1..];
        }
        others.extend(rest);
        for item in lacking {
            let distance = |position: &usize| item.due.distance(&text.numbers[others[*position]]);
            match (0..others.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))) {
                Some(nearest) => self.wrong.push((others.remove(nearest), item)),
                None => self.missing.push((at, item)),
            }
        }
        if slot.is_open {
            self.passed_over.extend(others);
        } else if others.len() > slot.in_formulas {
            self.stray.extend(&others[slot.in_formulas..]);
        }
    }
}

/// A place where the text has the letters of a pattern.
struct Match<'a> {
    sentence: &'a Sentence,
    pattern: &'a Pattern,
    /// The byte at which each run starts.
    starts: Vec<usize>,
    outcome: Outcome<'a>,
}

/// Follows the runs of one pattern through the text.
struct Search<'a> {
    text: &'a Text,
    pattern: &'a Pattern,
    starts: Vec<usize>,
    tries_left: usize,
}

impl Search<'_> {
    /// Places the remaining runs. With `must_agree`, only places that leave the right numbers between them count.
    fn follow(&mut self, must_agree: bool) -> bool {
        let (next, pattern) = (self.starts.len(), self.pattern);
        let Some(run) = pattern.runs.get(next) else { return true };
        let (end, slot) = (self.starts[next - 1] + pattern.runs[next - 1].len(), &pattern.slots[next]);
        for start in end..=(end + slot.room).min(self.text.letters.len()) {
            if self.tries_left == 0 || !self.text.letters.as_bytes()[start..].starts_with(run.as_bytes()) {
                continue;
            }
            self.tries_left -= 1;
            let mut outcome = Outcome::default();
            outcome.add(slot, self.text.numbers_between(end, start), end, self.text);
            self.starts.push(start);
            if (!must_agree || outcome.faults() == 0) && self.follow(must_agree) {
                return true;
            }
            self.starts.pop();
        }
        false
    }
}

impl<'a> Match<'a> {
    /// Tries `pattern` from the byte `start`, where its first run stands.
    fn at(start: usize, sentence: &'a Sentence, pattern: &'a Pattern, text: &Text) -> Option<Self> {
        let follow = |must_agree| {
            let mut search = Search { text, pattern, starts: vec![start], tries_left: MOST_TRIED };
            search.follow(must_agree).then_some(search.starts)
        };
        let first_fit = follow(false)?;
        let starts = follow(true).unwrap_or(first_fit);

        let mut outcome = Outcome::default();
        let ends: Vec<usize> =
            starts.iter().zip(&pattern.runs).map(|(start, run)| start + run.len()).collect();
        // No letters bound the first slot and the last, so each takes just as many numbers as it has use for.
        let use_for =
            |slot: &Slot| if slot.items.is_empty() { 0 } else { slot.items.len() + slot.in_formulas };
        let (first, last, end) = (&pattern.slots[0], &pattern.slots[starts.len()], ends[ends.len() - 1]);
        let before = text.numbers_between(start.saturating_sub(first.room), start);
        outcome.add(first, &before[before.len().saturating_sub(use_for(first))..], start, text);
        for (index, (&start, &end)) in starts.iter().zip(&ends).enumerate() {
            outcome.stray.extend(text.numbers_between(start + 1, end - 1));
            if let Some(&next) = starts.get(index + 1) {
                outcome.add(&pattern.slots[index + 1], text.numbers_between(end, next), end - 1, text);
            }
        }
        let after = text.numbers_between(end, end + last.room);
        outcome.add(last, &after[..after.len().min(use_for(last))], end - 1, text);
        Some(Self { sentence, pattern, starts, outcome })
    }

    /// Whether the letters are the sentence's, and do not stand there by chance or in the publisher's text.
    fn is_certain(&self, reading: &Reading) -> bool {
        let (Outcome { missing, stray, .. }, faults) = (&self.outcome, self.outcome.faults());
        let quotes_data = self.pattern.items().any(|item| item.subject != Subject::Text);
        let has_its_form = missing.is_empty() && stray.is_empty() && quotes_data;
        let is_long = self.pattern.weight() >= LEAST_CERTAIN;
        faults == 0
            || (is_long || has_its_form) && !reading.is_publishers(reading.text.line_at(self.starts[0]))
    }

    fn letters(&self) -> impl Iterator<Item = usize> {
        self.starts.iter().zip(&self.pattern.runs).flat_map(|(&start, run)| start..start + run.len())
    }

    fn record(&self, reading: &mut Reading, found: &mut Found) {
        let (text, outcome) = (reading.text, &self.outcome);
        let name = |item: &Item| if item.name.is_empty() { &self.sentence.key } else { &item.name }.clone();
        for &(index, item) in &outcome.right {
            let number = &text.numbers[index];
            match self.sentence.change.as_ref().filter(|_| item.name.is_empty()) {
                Some(change) if !change.ours.iter().any(|ours| ours.value == number.value) => {
                    reading.stand_ins.insert(index, change.dropped.clone());
                }
                _ if item.subject == Subject::Text && item.name.is_empty() => {
                    reading.is_claimed[index] = true
                }
                _ => reading.compared(index),
            }
        }
        for &(index, item) in &outcome.wrong {
            reading.wrong(index, item.subject, &name(item), &item.due);
        }
        for &(at, item) in &outcome.missing {
            let finding = Finding::about(Fault::Missing, item.subject).expected(&item.due).at(name(item));
            reading.report(text.line_at(at).page, finding);
        }
        let subjects = self.pattern.items().map(|item| item.subject);
        let subject = subjects.min().unwrap_or(self.sentence.subject);
        outcome.stray.iter().for_each(|&index| reading.stray(index, subject));
        reading.stand_ins.extend(outcome.passed_over.iter().map(|&index| (index, Vec::new())));

        found.values.extend(self.pattern.items().map(|item| item.name.clone()));
        if self.sentence.subject == Subject::Grid {
            found.with_grid.insert(text.line_at(self.starts[0]).page);
        }
    }
}

/// Compares each of `sentences` wherever the text has it, and lists those that it has in other words.
pub(super) fn compare(sentences: &[Sentence], reading: &mut Reading) -> Found {
    let text = reading.text;
    let mut has_run = HashMap::new();
    let mut matches = Vec::new();
    for sentence in sentences {
        for pattern in sentence.wordings.iter().filter(|pattern| pattern.weight() >= LEAST_SOUGHT) {
            let is_in_text = |run| *has_run.entry(run).or_insert_with(|| text.letters.contains(run));
            if pattern.runs.iter().map(String::as_str).all(is_in_text) {
                let starts = text.letters.match_indices(&pattern.runs[0]);
                matches.extend(starts.filter_map(|(start, _)| Match::at(start, sentence, pattern, text)));
            }
        }
    }
    matches.retain(|found| found.is_certain(reading));
    // Of the sentences that fit one place, the fullest is the one that stands there. A short first run may also be
    // met just before its sentence, so the closest fit counts.
    matches.sort_by_cached_key(|Match { pattern, outcome, starts, .. }| {
        let unknown = pattern.slots.iter().filter(|slot| slot.is_open).count();
        (Reverse(pattern.weight()), unknown, outcome.faults(), starts[starts.len() - 1] - starts[0])
    });

    let (mut is_covered, mut found) = (vec![false; text.letters.len()], Found::default());
    for candidate in &matches {
        if !candidate.letters().any(|letter| is_covered[letter]) {
            // A few letters may have been met by chance in a paragraph that is worded differently.
            let is_telling =
                candidate.pattern.weight() >= LEAST_CERTAIN || candidate.pattern.items().next().is_some();
            candidate.letters().filter(|_| is_telling).for_each(|letter| is_covered[letter] = true);
            candidate.record(reading, &mut found);
        }
    }
    list_reworded(sentences, &is_covered, reading);
    found
}

/// Lists each paragraph of which the text has more than half, in letters that no other sentence covers.
fn list_reworded(sentences: &[Sentence], is_covered: &[bool], reading: &mut Reading) {
    let text = reading.text;
    // Searching only what is left keeps this quick.
    let left = text.letters.char_indices().filter(|&(at, _)| !is_covered[at] && !text.line_at(at).is_margin);
    let (places, left): (Vec<Vec<usize>>, String) = left.map(|(at, c)| (vec![at; c.len_utf8()], c)).unzip();
    let places = places.concat();

    let mut near: Vec<(usize, &Sentence, Vec<usize>)> = Vec::new();
    for sentence in sentences.iter().filter(|sentence| sentence.key.starts_with("markup.")) {
        let Some(pattern) = sentence.wordings.iter().min_by_key(|pattern| pattern.weight()) else { continue };
        let pieces: Vec<&str> = pattern.runs.iter().flat_map(|run| pieces(run)).collect();
        let met: Vec<usize> = pieces.iter().filter_map(|piece| Some(places[left.find(piece)?])).collect();
        if met.len() > 1 && 2 * met.len() > pieces.len() {
            near.push((100 * met.len() / pieces.len(), sentence, met));
        }
    }
    near.sort_by_cached_key(|(share, ..)| Reverse(*share));
    let mut lines = BTreeSet::new();
    for (_, sentence, met) in near {
        let own = || met.iter().map(|&at| text.line_at(at));
        if !own().any(|line| lines.contains(&line.letters.start) || reading.is_publishers(line)) {
            lines.extend(own().map(|line| line.letters.start));
            reading.unread(Unread::Reworded, own().next().map(|line| line.page), &sentence.key);
        }
    }
}

/// Cuts a run of letters into pieces of the weight [`PIECE`], and drops what is left over.
fn pieces(run: &str) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for end in run.char_indices().map(|(at, letter)| at + letter.len_utf8()) {
        if weight(&run[start..end]) >= PIECE {
            pieces.push(&run[start..end]);
            start = end;
        }
    }
    pieces
}
