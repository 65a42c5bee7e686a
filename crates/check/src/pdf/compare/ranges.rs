//! Running heads, and rows that are lost from the top or the foot of a table.
//!
//! Each run of rows ends with the row that begins the next, so a lost last row is still in the
//! volume, and only the running head or the next run shows its loss. Where the head and the rows
//! disagree, the heads of the other pages decide which is wrong.

use std::collections::{BTreeMap, BTreeSet};

use zonetab_tables::{Fixed, Minutes};

use super::contents::down_key;
use super::critical::Criticals;
use super::legend::Legend;
use super::rows::{Lines, Run, count_while};
use super::{Contents, Leaf};
use crate::pdf::read::{Figure, Page, plain, split_range};
use crate::pdf::{Fault, Finding, ReadBack};

/// The range of the main argument that a running head states.
pub(super) struct Stated {
    text: String,
    /// None where the figure cannot be read, or lacks its unit.
    pub(super) from: Option<Fixed>,
    to: Option<Fixed>,
}

fn main_argument(contents: &Contents) -> Legend {
    Legend::of(&contents.volume.constants().columns()[0])
}

pub(super) fn stated(leaf: Leaf, contents: &Contents) -> Option<Stated> {
    let legend = main_argument(contents);
    let text = leaf.page.margin.after(legend.symbol)?;
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || ".,°′″–—−~".contains(c));
    let (from, to) = split_range(&text[..text.len() - unit.len()]);
    let has_unit = unit.starts_with(&plain(legend.unit));
    let value = |figure| legend.alone(Figure::parse(figure).filter(|_| has_unit)?);
    Some(Stated { from: value(from), to: value(to), text })
}

/// Whether `page`, at `index` in the file, follows all `leaves` and lacks the running head that they have.
pub(super) fn is_back_matter(page: &Page, index: usize, leaves: &[Leaf], contents: &Contents) -> bool {
    let has_head = |page: &Page| page.margin.after(main_argument(contents).symbol).is_some();
    leaves.last().is_some_and(|last| last.index < index && has_head(last.page)) && !has_head(page)
}

/// The first and last argument of the main table that one of several sets of `lines` serves. Each
/// is computed for one latitude, and stands for all in its degree.
pub(super) fn served_by_set(lines: Lines, contents: &Contents) -> Option<(Fixed, Fixed)> {
    let main = contents.volume.constants();
    let degree = |minutes: Fixed| minutes.units() / Minutes::PER_DEGREE;
    let own = (down_key(lines.table) > 0).then(|| degree(lines.main_argument(0)))?;
    let rows_before = |limit| count_while(main.rows(), |row| degree(main.argument(row)) < limit);
    let (first, end) = (rows_before(own), rows_before(own + 1));
    (first < end).then(|| (main.argument(first), main.argument(end - 1)))
}

/// For each argument, how many running heads begin or end with it, by the index of their table.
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
    /// The line that has this first argument.
    fn line_of(&self, argument: Fixed) -> Option<usize> {
        let line = count_while(self.lines.count, |line| self.lines.main_argument(line) < argument);
        (line < self.lines.count && self.lines.main_argument(line) == argument).then_some(line)
    }

    /// Names as lost any lines from `first` up to its own.
    fn begin_at(&mut self, first: usize, result: &mut ReadBack) {
        if first < self.first {
            result.add_on(self.leaf, [self.lines.expected().lost(first..=self.first - 1)]);
            self.first = first;
            self.shortened_at_top.clear();
        }
    }

    /// Names as lost any lines after its own, up to `last`.
    fn end_at(&mut self, last: usize, result: &mut ReadBack) {
        if last > self.last {
            result.add_on(self.leaf, [self.lines.expected().lost(self.last + 1..=last)]);
            self.last = last;
        }
    }
}

/// Extends `runs` over the rows that they have lost, and compares each running head with its page.
pub(super) fn compare(
    leaves: &[Leaf],
    runs: &mut [Run],
    criticals: &Criticals,
    contents: &Contents,
    result: &mut ReadBack,
) {
    let heads: BTreeMap<usize, Stated> =
        leaves.iter().filter_map(|&leaf| Some((leaf.index, stated(leaf, contents)?))).collect();
    let mut breaks = Breaks::default();
    let starts: BTreeSet<(usize, usize)> = runs.iter().map(|run| (run.lines.index, run.first)).collect();
    for run in runs.iter() {
        let Some(head) = heads.get(&run.leaf.index) else { continue };
        for (side, argument) in [head.from, head.to].into_iter().enumerate() {
            if let Some(argument) = argument {
                breaks.0.entry((run.lines.index, argument)).or_default()[side] += 1;
            }
        }
    }

    let mut shown = BTreeMap::new();
    for page in runs.chunk_by_mut(|a, b| a.leaf.index == b.leaf.index) {
        let index = page[0].leaf.index;
        if down_key(page[0].lines.table) > 0 {
            // The running head names one set of lines, which stands whole.
            for run in page.iter_mut() {
                run.begin_at(0, result);
                run.end_at(run.lines.count - 1, result);
            }
        } else {
            join(page, &starts, result);
            if let Some(head) = heads.get(&index) {
                stretch_to(head, page, &breaks, result);
            }
        }
        let arguments =
            || page.iter().flat_map(|run| [run.first, run.last].map(|line| run.lines.main_argument(line)));
        let on_page = arguments().min().zip(arguments().max());
        // The head of a set of lines may name the latitude that it is computed for, or those that it serves.
        let names_own = heads.get(&index).is_some_and(|head| head.from.zip(head.to) == on_page);
        let served = served_by_set(page[0].lines, contents).filter(|_| !names_own);
        shown.insert(index, served.or(on_page));
    }
    for run in runs.iter_mut() {
        result.add_on(run.leaf, std::mem::take(&mut run.shortened_at_top));
    }

    // A house style may do without running heads, but not on some pages only.
    let legend = main_argument(contents);
    for &leaf in leaves.iter().filter(|_| !heads.is_empty()) {
        let Some((from, to)) = shown.get(&leaf.index).copied().flatten().or(criticals.served_by(leaf)) else {
            continue;
        };
        let finding = |fault| Finding::new(fault, "running_head", "").expected(legend.arguments(from, to));
        match heads.get(&leaf.index) {
            None => result.add_on(leaf, [finding(Fault::Missing)]),
            Some(head) => {
                result.read += if from == to { 1 } else { 2 };
                if (head.from, head.to) != (Some(from), Some(to)) {
                    result.add_on(
                        leaf,
                        [finding(Fault::Figure).found(format_args!("{} = {}", legend.symbol, head.text))],
                    );
                }
            }
        }
    }
}

/// Closes any gap between two runs of one page. `starts` has each run's table and first line.
fn join(page: &mut [Run], starts: &BTreeSet<(usize, usize)>, result: &mut ReadBack) {
    for lower in 1..page.len() {
        let (above, below) = page.split_at_mut(lower);
        let (above, below) = (&mut above[lower - 1], &mut below[0]);
        if above.lines.index != below.lines.index {
            continue;
        }
        // The lower run has lost its top if the facing page breaks where the upper one ends, or if
        // its first figures lean on a row above.
        if starts.contains(&(above.lines.index, above.last)) && above.first < above.last
            || !below.shortened_at_top.is_empty()
        {
            below.begin_at(above.last, result);
        } else {
            above.end_at(below.first, result);
        }
    }
}

/// Extends the first and last runs of a page to the range in its running `head`.
fn stretch_to(head: &Stated, page: &mut [Run], breaks: &Breaks, result: &mut ReadBack) {
    if let Some(run) = page.first_mut().filter(|run| !breaks.confirm(run, End::Top, head))
        && let Some(line) = head.from.and_then(|from| run.line_of(from))
    {
        run.begin_at(line, result);
    }
    if let Some(run) = page.last_mut().filter(|run| !breaks.confirm(run, End::Foot, head))
        && let Some(line) = head.to.and_then(|to| run.line_of(to))
    {
        run.end_at(line, result);
    }
}
