//! Checks the range in each running header, and finds rows that are missing from the top or the foot of a
//! page.
//!
//! Each run of rows ends with the row that begins the next. So a row that is missing from the foot of a page
//! is still in the volume, and only the running header or the next run shows the loss. Where the header and
//! the rows disagree, the headers of the other pages decide which is wrong.

use std::collections::{BTreeMap, HashMap, HashSet};

use zonetab_tables::{Fixed, Minutes};

use super::critical::Criticals;
use super::expected::count_while;
use super::rows::{Lines, Run};
use super::running_header::{Stated, main_argument, stated};
use super::table_page::{Covered, TablePage};
use crate::pdf::contents::{Contents, down_key};
use crate::pdf::report::{Fault, Finding, ReadBack, Subject};

/// Returns the first and last arguments of the main table that a block of `lines` applies to. Such a block is
/// computed for one latitude, and applies to every latitude in the same degree.
pub(super) fn served_by_set(lines: Lines, contents: &Contents) -> Option<(Fixed, Fixed)> {
    let main = contents.volume.constants();
    let degree = |minutes: Fixed| minutes.units() / Minutes::PER_DEGREE;
    let own = (down_key(lines.table) > 0).then(|| degree(lines.main_argument(0)))?;
    let rows_before = |limit| count_while(main.rows(), |row| degree(main.argument(row)) < limit);
    let (first, end) = (rows_before(own), rows_before(own + 1));
    (first < end).then(|| (main.argument(first), main.argument(end - 1)))
}

/// For each table and argument, how many running headers begin with that argument, and how many end with it.
#[derive(Default)]
struct Breaks(BTreeMap<(usize, Fixed), [usize; 2]>);

#[derive(Clone, Copy, PartialEq)]
enum End {
    Top,
    Foot,
}

impl Breaks {
    /// Whether other pages show that this `end` of a run is where the table is meant to break.
    fn confirm(&self, run: &Run, end: End, own: &Stated) -> bool {
        let (line, table_end, own_other_end) = match end {
            End::Top => (run.first, 0, own.to),
            End::Foot => (run.last, run.lines.count - 1, own.from),
        };
        let argument = run.lines.main_argument(line);
        let [begin, finish] = self.0.get(&(run.lines.index, argument)).copied().unwrap_or_default();
        let (facing, adjoining) = if end == End::Top { (begin, finish) } else { (finish, begin) };
        line == table_end || facing > 0 || adjoining > 0 && own_other_end != Some(argument)
    }
}

impl Run<'_> {
    /// Returns the line whose first argument is `argument`.
    fn line_of(&self, argument: Fixed) -> Option<usize> {
        let line = count_while(self.lines.count, |line| self.lines.main_argument(line) < argument);
        (line < self.lines.count && self.lines.main_argument(line) == argument).then_some(line)
    }

    /// Extends the run back to the line `first`, and reports the added lines as missing.
    fn begin_at(&mut self, first: usize, result: &mut ReadBack) {
        if first < self.first {
            result.add_on(self.table_page, [self.lines.expected().lost(first..=self.first - 1)]);
            self.first = first;
            self.shortened_at_top.clear();
        }
    }

    /// Extends the run on to the line `last`, and reports the added lines as missing.
    fn end_at(&mut self, last: usize, result: &mut ReadBack) {
        if last > self.last {
            result.add_on(self.table_page, [self.lines.expected().lost(self.last + 1..=last)]);
            self.last = last;
        }
    }
}

/// Extends `runs` over the rows that are missing from them, and compares each running header with its page.
/// Returns what each page covers.
pub(super) fn compare(
    table_pages: &[TablePage],
    runs: &mut [Run],
    criticals: &Criticals,
    contents: &Contents,
    result: &mut ReadBack,
) -> Vec<Covered> {
    let headers: HashMap<usize, Stated> = table_pages
        .iter()
        .filter_map(|&table_page| Some((table_page.index, stated(table_page, contents)?)))
        .collect();
    let mut breaks = Breaks::default();
    let starts: HashSet<(usize, usize)> = runs.iter().map(|run| (run.lines.index, run.first)).collect();
    for run in runs.iter() {
        let Some(header) = headers.get(&run.table_page.index) else { continue };
        for (side, argument) in [header.from, header.to].into_iter().enumerate() {
            if let Some(argument) = argument {
                breaks.0.entry((run.lines.index, argument)).or_default()[side] += 1;
            }
        }
    }

    let mut shown = HashMap::new();
    for page in runs.chunk_by_mut(|a, b| a.table_page.index == b.table_page.index) {
        let index = page[0].table_page.index;
        if down_key(page[0].lines.table) > 0 {
            // The running header names one block of lines, which is always printed whole.
            for run in page.iter_mut() {
                run.begin_at(0, result);
                run.end_at(run.lines.count - 1, result);
            }
        } else {
            join(page, &starts, result);
            if let Some(header) = headers.get(&index) {
                stretch_to(header, page, &breaks, result);
            }
        }
        let arguments =
            || page.iter().flat_map(|run| [run.first, run.last].map(|line| run.lines.main_argument(line)));
        let on_page = arguments().min().zip(arguments().max());
        // The header over a block of lines may name the latitude that it is computed for, or those that it
        // applies to.
        let names_own = headers.get(&index).is_some_and(|header| header.from.zip(header.to) == on_page);
        let served = served_by_set(page[0].lines, contents).filter(|_| !names_own);
        shown.insert(index, (page[0].lines.index, served.or(on_page)));
    }
    for run in runs.iter_mut() {
        result.add_on(run.table_page, std::mem::take(&mut run.shortened_at_top));
    }

    let cover = |&table_page: &TablePage| {
        let (table, keys) = shown.get(&table_page.index).copied().unzip();
        let keys = keys.flatten().or(criticals.served_by(table_page)).map(<[Fixed; 2]>::from);
        Covered { index: table_page.index, number: table_page.number, table, keys }
    };
    let covered: Vec<Covered> = table_pages.iter().map(cover).collect();

    // A house style may do without running headers, but not on some pages only.
    let legend = main_argument(contents);
    for (&table_page, covered) in table_pages.iter().zip(&covered).filter(|_| !headers.is_empty()) {
        let Some([from, to]) = covered.keys else { continue };
        let finding =
            |fault| Finding::about(fault, Subject::RunningHead).expected(legend.arguments(from, to));
        let Some(header) = headers.get(&table_page.index) else {
            result.add_on(table_page, [finding(Fault::Missing)]);
            continue;
        };
        result.read += if from == to { 1 } else { 2 };
        if (header.from, header.to) != (Some(from), Some(to)) {
            let found = format!("{} = {}", legend.symbol, header.text);
            result.add_on(table_page, [finding(Fault::Value).found(found)]);
        }
    }
    covered
}

/// Reports any rows that are missing between two runs of one page. `starts` has each run's table and first
/// line.
fn join(page: &mut [Run], starts: &HashSet<(usize, usize)>, result: &mut ReadBack) {
    for lower in 1..page.len() {
        let (above, below) = page.split_at_mut(lower);
        let (above, below) = (&mut above[lower - 1], &mut below[0]);
        if above.lines.index != below.lines.index {
            continue;
        }
        // The rows are missing from the lower run if the facing page breaks where the upper run ends, or if
        // the lower run starts with shortened numbers.
        if starts.contains(&(above.lines.index, above.last)) && above.first < above.last
            || !below.shortened_at_top.is_empty()
        {
            below.begin_at(above.last, result);
        } else {
            above.end_at(below.first, result);
        }
    }
}

/// Extends the first and last runs of a page to the range in its running `header`.
fn stretch_to(header: &Stated, page: &mut [Run], breaks: &Breaks, result: &mut ReadBack) {
    if let Some(run) = page.first_mut().filter(|run| !breaks.confirm(run, End::Top, header))
        && let Some(line) = header.from.and_then(|from| run.line_of(from))
    {
        run.begin_at(line, result);
    }
    if let Some(run) = page.last_mut().filter(|run| !breaks.confirm(run, End::Foot, header))
        && let Some(line) = header.to.and_then(|to| run.line_of(to))
    {
        run.end_at(line, result);
    }
}
