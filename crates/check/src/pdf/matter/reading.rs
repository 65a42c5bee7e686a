//! The state of a read-back of running text: what has been accounted for, and what was found.

use std::collections::HashMap;

use super::due::Due;
use super::scan::{Number, Scanned};
use super::text::{Line, Text};
use crate::pdf::report::{Fault, Finding, ReadBack, Subject};
use crate::unchecked::{Unchecked, Unread};

/// The most parts of the text that are listed as not read.
const MOST_UNREAD: usize = 12;
/// The most characters of a line that are quoted.
const MOST_QUOTED: usize = 70;

pub(super) struct Reading<'a> {
    pub(super) text: &'a Text,
    /// For each number of the text, whether it has been accounted for.
    pub(super) is_claimed: Vec<bool>,
    /// For each number of the text, whether it has been compared with the data.
    pub(super) is_compared: Vec<bool>,
    /// The numbers in sentences for which the data has no value. For one that a changed entry writes out, the
    /// list has the values that ours quotes and that entry does not.
    pub(super) stand_ins: HashMap<usize, Vec<(Subject, Due)>>,
    /// All that the publisher has written in the edition file.
    publishers: Scanned,
    result: &'a mut ReadBack,
}

impl<'a> Reading<'a> {
    pub(super) fn new(text: &'a Text, publishers: &str, result: &'a mut ReadBack) -> Self {
        let none = vec![false; text.numbers.len()];
        let (stand_ins, publishers) = (HashMap::new(), Scanned::of_text(publishers));
        Self { text, is_claimed: none.clone(), is_compared: none, stand_ins, publishers, result }
    }

    /// Notes that the number at `index` has been compared with the data.
    pub(super) fn compared(&mut self, index: usize) {
        self.result.quoted += usize::from(!self.is_compared[index]);
        (self.is_claimed[index], self.is_compared[index]) = (true, true);
    }

    /// Whether `line` is the publisher's own, as in a foreword. No program can check what that says.
    pub(super) fn is_publishers(&self, line: &Line) -> bool {
        let is_theirs = |number: &Number| self.publishers.numbers.iter().any(|own| own.value == number.value);
        !line.is_margin
            && self.publishers.letters.contains(self.text.letters_of(line))
            && self.text.numbers[line.numbers.clone()].iter().all(is_theirs)
    }

    /// Reports a `finding` on the page at this index in the file. A fault of the grid's name that recurs on the
    /// pages of tables is reported once.
    pub(super) fn report(&mut self, page: usize, finding: Finding) {
        let is_same = |other: &Finding| {
            (&other.column, &other.found, &other.expected)
                == (&finding.column, &finding.found, &finding.expected)
                && self.text.holds_tables[other.pdf_page - 1]
        };
        let recurs = finding.column != Subject::RunningHead.key() && self.text.holds_tables[page];
        if recurs && self.result.wrong.iter().any(is_same) {
            return;
        }
        let folio = self.text.folio(page);
        self.result.add(Finding {
            page: folio.map_or(0, |folio| folio.number),
            is_roman: folio.is_some_and(|folio| folio.is_roman),
            pdf_page: page + 1,
            ..finding
        });
    }

    /// Reports that the number at `index` should be `due`, which has this `name`.
    pub(super) fn wrong(&mut self, index: usize, subject: Subject, name: &str, due: &Due) {
        let number = &self.text.numbers[index];
        let finding = Finding::about(Fault::Value, subject).found(&number.text).expected(due.beside(number));
        self.compared(index);
        self.report(self.text.line_of(index).page, finding.at(name.to_owned()));
    }

    /// Reports that the number at `index` does not belong where it stands.
    pub(super) fn stray(&mut self, index: usize, subject: Subject) {
        self.is_claimed[index] = true;
        let finding = Finding::about(Fault::Stray, subject).found(&self.text.numbers[index].text);
        self.report(self.text.line_of(index).page, finding);
    }

    /// Whether a finding about `subject` has been made on the page at this index in the file.
    pub(super) fn has_finding(&self, page: usize, subject: Subject) -> bool {
        self.result
            .wrong
            .iter()
            .any(|finding| finding.pdf_page == page + 1 && finding.column == subject.key())
    }

    /// Lists something as not read. Of each page's unknown lines, only the first is listed.
    pub(super) fn unread(&mut self, why: Unread, page: Option<usize>, text: &str) {
        let page =
            page.and_then(|page| self.text.folio(page)).map(|folio| folio.to_string()).unwrap_or_default();
        let is_like = |other: &Unchecked| {
            matches!(other, Unchecked::Matter { why: own_why, page: own_page, text: own_text }
                if *own_why == why && (own_text == text || why == Unread::Unknown && *own_page == page))
        };
        let listed = &mut self.result.unread;
        if listed.len() < MOST_UNREAD && !listed.iter().any(is_like) {
            listed.push(Unchecked::Matter { why, page, text: text.to_owned() });
        }
    }

    /// Lists the line of the number at `index` as unknown.
    pub(super) fn unknown(&mut self, index: usize) {
        let line = self.text.line_of(index);
        let printed = line.printed.text();
        let own = printed.find(&self.text.numbers[index].text).map_or(0, |at| printed[..at].chars().count());
        let excerpt: String =
            printed.chars().skip(own.saturating_sub(MOST_QUOTED / 2)).take(MOST_QUOTED).collect();
        self.unread(Unread::Unknown, Some(line.page), excerpt.trim());
    }
}
