//! Finds the small tables of the text, such as a worked example, by the run of their numbers.
//!
//! The numbers that are due must stand in their order, with any others between them. So two examples may stand
//! side by side or one after the other, under headings in any language. The best place for a series is found as
//! in Smith and Waterman's local alignment of two sequences.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

use zonetab_io::Phrases;

use super::due::Due;
use super::reading::Reading;
use super::text::Text;
use crate::pdf::report::{Fault, Finding, Subject};
use crate::unchecked::Unread;

/// A digit that agrees is worth as much as passing over so many other numbers.
const WORTH_OF_DIGIT: u32 = 10;
/// A table has at most so many lines on either side of the one with its label.
const MOST_LINES: usize = 20;
/// A number's neighbours in a row of a table are within so many numbers of it.
const ROW: usize = 8;
/// A value of so many digits is not met twice by chance.
const RARE: u32 = 4;

/// One number of a series.
pub(super) struct Member {
    /// What the number is, such as the symbol of its line.
    pub(super) name: String,
    pub(super) due: Due,
    /// The page that may be cited directly after the number.
    pub(super) page: Option<u32>,
}

impl Member {
    pub(super) fn new(name: impl Into<String>, due: Due) -> Self {
        Self { name: name.into(), due, page: None }
    }

    fn worth(&self) -> u32 {
        WORTH_OF_DIGIT * (1 + self.due.rarity())
    }

    /// Whether the member's page follows the number at `index`. That tells its number from an equal one beside it.
    fn has_page_after(&self, index: usize, text: &Text) -> bool {
        self.page.zip(text.numbers.get(index + 1)).is_some_and(|(page, next)| Due::count(page).is(next))
    }
}

/// Numbers that are printed together, in this order.
pub(super) struct Series {
    pub(super) subject: Subject,
    pub(super) members: Vec<Member>,
    /// For a table whose numbers are too short to tell it by, the key of a plain entry that opens one of its lines.
    pub(super) label: Option<&'static str>,
    /// Whether the series is an example of the instructions.
    pub(super) is_form: bool,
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
    /// Adds up the worth of the members whose numbers pass `test`.
    fn worth(&self, test: impl Fn(Option<usize>) -> bool) -> u32 {
        let members = self.series.members.iter().zip(&self.numbers);
        members.filter(|(_, number)| test(**number)).map(|(member, _)| member.worth()).sum()
    }

    /// Returns by how much the members that are there outweigh those that are not.
    fn lead(&self) -> Option<u32> {
        self.worth(|number| number.is_some()).checked_sub(self.worth(|number| number.is_none()))
    }

    /// Ranks the place among others over the same numbers, from the best. Short numbers such as pages are met by
    /// chance, so they only decide between series that have the same long ones.
    fn rank(&self) -> impl Ord + use<> {
        let members = self.series.members.iter().zip(&self.numbers);
        let long = members.filter(|(member, _)| member.due.rarity() >= RARE);
        let sign = |number: &Option<usize>| if number.is_some() { 1 } else { -1 };
        let long_lead: i64 = long.map(|(member, number)| sign(number) * i64::from(member.worth())).sum();
        let absent = self.numbers.iter().filter(|number| number.is_none()).count();
        (Reverse(long_lead), absent, Reverse(self.lead()))
    }

    /// Accounts for the place's numbers. Where another series has taken one, an equal one must stand near by: if two
    /// examples have the same value, each must have it.
    fn claim(&mut self, reading: &mut Reading) {
        let (text, members) = (reading.text, &self.series.members);
        let is_contested: Vec<bool> =
            self.numbers.iter().map(|it| it.is_some_and(|index| reading.is_compared[index])).collect();
        let own = || (0..members.len()).filter(|&position| !is_contested[position]);
        own().filter_map(|position| self.numbers[position]).for_each(|index| reading.compared(index));
        let rare = own().filter(|&position| members[position].due.rarity() >= RARE);
        let mut landmarks: Vec<usize> = rare.filter_map(|position| self.numbers[position]).collect();
        // A table of short numbers has no landmarks but its ends.
        landmarks.splice(..0, self.numbers.iter().flatten().next().copied());
        landmarks.extend(self.numbers.iter().flatten().next_back());

        for (position, number) in
            self.numbers.iter_mut().enumerate().filter(|(position, _)| is_contested[*position])
        {
            let Some(taken) = *number else { continue };
            let first = landmarks.iter().copied().rfind(|&index| index < taken).unwrap_or(taken);
            let last = landmarks.iter().copied().find(|&index| index > taken).unwrap_or(taken);
            let mut near = first.saturating_sub(ROW)..text.numbers.len().min(last + ROW);
            *number = near
                .find(|&index| !reading.is_claimed[index] && members[position].due.is(&text.numbers[index]));
            number.iter().for_each(|&index| reading.compared(index));
        }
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
        PassMember,
        PassNumber,
    }
    let width = free.len() + 1;
    let mut moves = vec![Move::Start; (members.len() + 1) * width];
    let (mut above, mut best) = (vec![0u32; width], (0, 0, 0));
    for (row, member) in (1..).zip(members) {
        let (mut scores, worth) = (vec![0u32; width], member.worth());
        for (column, &number) in (1..).zip(free) {
            let agreeing = match member.due.is(&text.numbers[number]) {
                true if member.has_page_after(number, text) => above[column - 1] + worth + WORTH_OF_DIGIT,
                true => above[column - 1] + worth,
                false => 0,
            };
            let choices = [
                (agreeing, Move::Agree),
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
            Move::PassMember => row -= 1,
            Move::PassNumber => column -= 1,
        }
    }
}

/// Finds the best place for `series` among the `free` numbers around each of the lines that have its label.
fn labelled_places<'a>(
    index: usize,
    series: &'a Series,
    labels: &[usize],
    free: &[usize],
    text: &Text,
) -> Vec<Place<'a>> {
    let place = |&label: &usize| {
        let lines = &text.lines[label.saturating_sub(MOST_LINES)..text.lines.len().min(label + MOST_LINES)];
        let near: Vec<usize> = lines
            .iter()
            .flat_map(|line| line.numbers.clone())
            .filter(|it| free.binary_search(it).is_ok())
            .collect();
        Place { index, series, numbers: align(&series.members, &near, text) }
    };
    labels.iter().map(place).filter(|place| place.lead().is_some()).collect()
}

/// Finds every place where the `free` numbers have most of `series`.
fn places<'a>(index: usize, series: &'a Series, free: &[usize], text: &Text) -> Vec<Place<'a>> {
    let (mut free, mut places) = (free.to_vec(), Vec::new());
    loop {
        let place = Place { index, series, numbers: align(&series.members, &free, text) };
        let mut own = place.numbers.iter().flatten().copied();
        let Some(first) = own.next().filter(|_| place.lead().is_some()) else { return places };
        let last = own.next_back().unwrap_or(first);
        free.retain(|number| !(first..=last).contains(number));
        places.push(place);
    }
}

/// Compares each of the `series` wherever the `pages` have it, by their indices in the file. Returns how often
/// each was found.
pub(super) fn compare(
    series: &[Series],
    pages: impl Fn(usize) -> bool,
    phrases: &Phrases,
    reading: &mut Reading,
) -> Vec<usize> {
    let text = reading.text;
    let is_free = |&index: &usize| {
        let line = text.line_of(index);
        !reading.is_claimed[index]
            && !line.is_margin
            && !text.numbers[index].is_power
            && pages(line.page)
            && !reading.is_publishers(line)
    };
    let free: Vec<usize> = (0..text.numbers.len()).filter(is_free).collect();
    let mut all = Vec::new();
    for (index, one) in series.iter().enumerate() {
        let Some(key) = one.label else {
            all.extend(places(index, one, &free, text));
            continue;
        };
        let mut labels = text.rows_labelled(&phrases.heads(key).next().unwrap_or_default());
        labels.retain(|&line| pages(text.lines[line].page));
        let own = labelled_places(index, one, &labels, &free, text);
        if own.is_empty() && !labels.is_empty() {
            reading.unread(Unread::NotFound, None, &format!("text.{key}"));
        }
        all.extend(own);
    }
    // One series may be part of another, or nearly its mirror image. The one that fits best stands there.
    all.sort_by_cached_key(Place::rank);
    let mut taken: Vec<Place> = Vec::new();
    for mut place in all {
        let has_taken = |number: Option<usize>| number.is_some_and(|index| reading.is_compared[index]);
        if 2 * place.worth(has_taken) > place.worth(|number| number.is_some()) {
            continue;
        }
        place.claim(reading);
        taken.push(place);
    }
    taken.iter().for_each(|place| report_absent(place, reading));
    taken.iter().for_each(|place| compare_pages(place, reading));
    (0..series.len()).map(|index| taken.iter().filter(|place| place.index == index).count()).collect()
}

/// Compares the pages that are cited beside the numbers of a `place`.
fn compare_pages(place: &Place, reading: &mut Reading) {
    let text = reading.text;
    for (member, number) in place.series.members.iter().zip(&place.numbers) {
        let Some((page, index)) = member.page.zip(*number) else { continue };
        // A check back may have the same value in the same row, and then only the page tells the two apart.
        let is_cited =
            |&twin: &usize| member.due.is(&text.numbers[twin]) && member.has_page_after(twin, text);
        let index = text.line_of(index).numbers.clone().find(is_cited).unwrap_or(index);
        let next = Some(index + 1).filter(|next| text.line_of(index).numbers.contains(next));
        if let Some(next) = next.filter(|&next| !reading.is_claimed[next] && text.numbers[next].place == 1.0)
        {
            let due = Due::count(page);
            match due.is(&text.numbers[next]) {
                true => reading.compared(next),
                false => reading.wrong(next, place.series.subject, &member.name, &due),
            }
        }
    }
}

/// Reports the members that a `place` lacks, each with the number that stands in its stead.
fn report_absent(place: &Place, reading: &mut Reading) {
    let (text, Series { subject, members, .. }) = (reading.text, place.series);
    let pages: BTreeSet<usize> =
        place.numbers.iter().flatten().map(|&index| text.line_of(index).page).collect();
    for (position, member) in
        members.iter().enumerate().filter(|(position, _)| place.numbers[*position].is_none())
    {
        let gap = place.gap(position, text);
        let is_free = |&index: &usize| {
            let line = text.line_of(index);
            let is_on_its_pages = !line.is_margin && pages.contains(&line.page);
            is_on_its_pages && !reading.is_claimed[index] && !text.numbers[index].is_power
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
