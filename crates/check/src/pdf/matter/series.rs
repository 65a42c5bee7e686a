//! Finds the small tables of the text, such as a worked example, by the run of their numbers.
//!
//! A series is a whole table, row by row. Its numbers must stand in that order, with any others between them, so
//! no two can change places. A series for each column would not do: where two columns have the same value in
//! a row, nothing would say which is whose. The best place for a series is found as in Smith and Waterman's local
//! alignment of two sequences.

use std::collections::BTreeSet;
use std::ops::Range;

use rayon::prelude::*;
use zonetab_io::Phrases;

use super::due::Due;
use super::reading::Reading;
use super::text::{Line, Text};
use crate::pdf::report::{Fault, Finding, Subject};
use crate::unchecked::Unread;

/// A digit that agrees is worth as much as passing over so many other numbers.
const WORTH_OF_DIGIT: u32 = 10;
/// A table has at most so many lines on either side of the one with its label.
const MOST_LINES: usize = 20;
/// A number's neighbours in a row of a table are within so many numbers of it.
const ROW: usize = 8;

/// One number of a series.
#[derive(Clone)]
pub(super) struct Member {
    /// What the number is, such as the symbol of its line.
    pub(super) name: String,
    pub(super) due: Due,
}

impl Member {
    pub(super) fn new(name: impl Into<String>, due: Due) -> Self {
        Self { name: name.into(), due }
    }

    fn worth(&self) -> u32 {
        WORTH_OF_DIGIT * (1 + self.due.rarity())
    }
}

/// The words by which a table is known, where its numbers are not enough. Each is given by the key of a plain entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Landmark {
    /// The label that opens one of the table's rows.
    Row(&'static str),
    /// The head of a column, on each of the table's pages.
    Column(&'static str),
    /// The heading of the table's page, and the head of a column there.
    Page { heading: &'static str, column: &'static str },
}

impl Landmark {
    /// Returns the indices of the lines on which the table may stand. If the `pages` show that the table is there,
    /// also returns the key that names it.
    fn lines(
        self,
        pages: &Range<usize>,
        phrases: &Phrases,
        text: &Text,
    ) -> (BTreeSet<usize>, Option<&'static str>) {
        let on_pages = |pages: BTreeSet<usize>| {
            (0..text.lines.len()).filter(|&line| pages.contains(&text.lines[line].page)).collect()
        };
        match self {
            Self::Row(key) => {
                let mut rows = text.rows_labelled(&phrases.heads(key).next().unwrap_or_default());
                rows.retain(|&row| pages.contains(&text.lines[row].page));
                let near = rows.iter().flat_map(|row| row.saturating_sub(MOST_LINES)..row + MOST_LINES);
                (near.collect(), rows.first().map(|_| key))
            }
            Self::Column(key) => (on_pages(text.pages_with_column(phrases.get(key))), None),
            Self::Page { heading, column } => {
                let headed = BTreeSet::from_iter(text.pages_headed(phrases.get(heading)));
                let own = &headed & &text.pages_with_column(phrases.get(column));
                (on_pages(own), headed.first().map(|_| heading))
            }
        }
    }
}

/// The numbers of a table, in the order in which they are printed.
pub(super) struct Series {
    pub(super) subject: Subject,
    pub(super) members: Vec<Member>,
    pub(super) landmark: Option<Landmark>,
    /// How many of the instructions' examples the table has.
    pub(super) examples: usize,
}

/// A place where the text has most of a series.
struct Place<'a> {
    /// The index of the series.
    index: usize,
    series: &'a Series,
    /// For each member, the index of its number in the text.
    numbers: Vec<Option<usize>>,
}

impl Place<'_> {
    /// Returns by how much the members that are there outweigh those that are not.
    fn lead(&self) -> i64 {
        let members = self.series.members.iter().zip(&self.numbers);
        members
            .map(|(member, number)| i64::from(member.worth()) * if number.is_some() { 1 } else { -1 })
            .sum()
    }

    /// Returns the numbers of the text among which the member at `position` should stand.
    fn gap(&self, position: usize, text: &Text) -> Range<usize> {
        let (before, after) = self.numbers.split_at(position);
        let reach = |members: usize| ROW * (members + 1);
        let start = before.iter().rev().flatten().next().map(|number| number + 1);
        let end = after.iter().flatten().next().copied();
        let first = start
            .or(end.map(|end| end.saturating_sub(reach(after.iter().take_while(|it| it.is_none()).count()))));
        let last = end
            .or(start.map(|start| start + reach(before.iter().rev().take_while(|it| it.is_none()).count())));
        first.unwrap_or(0)..last.unwrap_or(0).min(text.numbers.len())
    }
}

/// Returns, for each of `members`, its number among the `free` ones where they agree best.
fn align(members: &[Member], free: &[usize], text: &Text) -> Vec<Option<usize>> {
    #[derive(Clone, Copy)]
    enum Move {
        Start,
        Agree,
        /// A wrong number stands in the member's place.
        Differ,
        PassMember,
        PassNumber,
    }
    let width = free.len() + 1;
    let mut moves = vec![Move::Start; (members.len() + 1) * width];
    let (mut above, mut best) = (vec![0u32; width], (0, 0, 0));
    for (row, member) in (1..).zip(members) {
        let (mut scores, worth) = (vec![0u32; width], member.worth());
        for (column, &number) in (1..).zip(free) {
            let choices = [
                match member.due.is(&text.numbers[number]) {
                    true => (above[column - 1] + worth, Move::Agree),
                    false => (above[column - 1], Move::Differ),
                },
                (above[column], Move::PassMember),
                (scores[column - 1].saturating_sub(1), Move::PassNumber),
            ];
            let better = |best: (u32, Move), next: (u32, Move)| if next.0 > best.0 { next } else { best };
            (scores[column], moves[row * width + column]) =
                choices.into_iter().fold((0, Move::Start), better);
            if scores[column] > best.0 {
                best = (scores[column], row, column);
            }
        }
        above = scores;
    }
    let (mut numbers, (_, mut row, mut column)) = (vec![None; members.len()], best);
    loop {
        match moves[row * width + column] {
            Move::Start => return numbers,
            Move::Agree => {
                (row, column) = (row - 1, column - 1);
                numbers[row] = Some(free[column]);
            }
            Move::Differ => (row, column) = (row - 1, column - 1),
            Move::PassMember => row -= 1,
            Move::PassNumber => column -= 1,
        }
    }
}

/// Compares each of the `series` wherever the `pages` have it, by their indices in the file. Returns the series of
/// each table that was found.
pub(super) fn compare<'a>(
    series: &'a [Series],
    pages: Range<usize>,
    phrases: &Phrases,
    reading: &mut Reading,
) -> Vec<&'a Series> {
    let text = reading.text;
    // A table's cell on a line of its own has no letters, and could pass for a part of any publisher's text.
    let is_ours = |line: &Line| line.letters.is_empty() || !reading.is_publishers(line);
    let lines = text.lines.iter().enumerate();
    let lines: Vec<_> =
        lines.filter(|(_, line)| !line.is_margin && pages.contains(&line.page) && is_ours(line)).collect();
    let region = |one: &Series| {
        let (near, key) = one.landmark.map(|landmark| landmark.lines(&pages, phrases, text)).unzip();
        let own = lines.iter().filter(|(index, _)| near.as_ref().is_none_or(|near| near.contains(index)));
        (own.flat_map(|(_, line)| line.numbers.clone()).collect(), key.flatten())
    };
    let (regions, keys): (Vec<Vec<usize>>, Vec<_>) = series.iter().map(region).unzip();
    let find = |index: usize, is_claimed: &[bool]| {
        let free: Vec<usize> = regions[index].iter().copied().filter(|&it| !is_claimed[it]).collect();
        let numbers = align(&series[index].members, &free, text);
        Some(Place { index, series: &series[index], numbers }).filter(|place| place.lead() > 0)
    };

    // One series may be part of another, or nearly its mirror image. The one that fits best takes the numbers, and
    // the others are sought again among those that are left.
    let is_claimed = &reading.is_claimed;
    let mut open: Vec<Place> =
        (0..series.len()).into_par_iter().filter_map(|index| find(index, is_claimed)).collect();
    let mut taken = Vec::new();
    while let Some(best) = (0..open.len()).min_by_key(|&at| (-open[at].lead(), open[at].index)) {
        let place = open.swap_remove(best);
        let index = place.index;
        if place.numbers.iter().flatten().all(|&number| !reading.is_claimed[number]) {
            place.numbers.iter().flatten().for_each(|&number| reading.compared(number));
            taken.push(place);
        }
        open.extend(find(index, &reading.is_claimed));
    }

    taken.iter().for_each(|place| report_absent(place, reading));
    for (index, key) in keys.into_iter().enumerate() {
        if let Some(key) = key.filter(|_| taken.iter().all(|place| place.index != index)) {
            reading.unread(Unread::NotFound, None, &format!("text.{key}"));
        }
    }
    // A page with such a column has one of our tables, whatever its heading says.
    let numbers = taken.iter().flat_map(|place| place.numbers.iter().flatten());
    let pages_read: BTreeSet<usize> = numbers.map(|&number| text.line_of(number).page).collect();
    for one in series {
        let Some(Landmark::Column(key)) = one.landmark else { continue };
        for page in text.pages_with_column(phrases.get(key)) {
            if pages.contains(&page) && !pages_read.contains(&page) {
                reading.unread(Unread::Unknown, Some(page), phrases.get(key));
            }
        }
    }
    taken.iter().map(|place| place.series).collect()
}

/// Reports the members that a `place` lacks, each with the number that stands in its stead.
fn report_absent(place: &Place, reading: &mut Reading) {
    let (text, Series { subject, members, .. }) = (reading.text, place.series);
    let pages: BTreeSet<usize> =
        place.numbers.iter().flatten().map(|&index| text.line_of(index).page).collect();
    for position in (0..members.len()).filter(|&position| place.numbers[position].is_none()) {
        let (member, gap) = (&members[position], place.gap(position, text));
        let is_free = |&index: &usize| {
            let line = text.line_of(index);
            !line.is_margin && pages.contains(&line.page) && !reading.is_claimed[index]
        };
        // A slip leaves a number about as long as it was, which the number of a step is not.
        let unlikeness = |&index: &usize| {
            let number = &text.numbers[index];
            let digits = (number.digits().len() as u32).min(8).abs_diff(member.due.rarity());
            f64::from(digits) + member.due.distance(number).min(1.0)
        };
        let nearest = gap.clone().filter(is_free).min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b)));
        match nearest.filter(|index| unlikeness(index) <= 2.0) {
            Some(index) => reading.wrong(index, *subject, &member.name, &member.due),
            None => {
                let finding = Finding::about(Fault::Missing, *subject).expected(&member.due);
                let near = text.line_of(gap.start.min(text.numbers.len() - 1)).page;
                let page = pages.range(..=near).next_back().or(pages.first()).copied().unwrap_or(near);
                reading.report(page, finding.at(member.name.clone()));
            }
        }
    }
}
