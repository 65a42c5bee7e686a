//! The tables that lay out a worksheet: the instructions, the blank form, and the explanation's examples.
//!
//! The typesetter has its own code for their rows, which must stay apart.

use zonetab_proof::{Line, Worked};
use zonetab_tables::Axis;

use super::due::Due;
use super::examples::ends_in_grid;
use super::facts::{Facts, Sources};
use super::series::{Landmark, Member, Series};
use crate::pdf::report::Subject;

/// The instructions work so many examples, which are a volume's first.
pub(super) const EXAMPLES_OF_INSTRUCTIONS: usize = 2;
/// The key of the head over the roundings.
pub(super) const ROUND_TO: &str = "how_to.round_to";

/// A row of the form. For each of its two columns, it has the index of a line of the worksheet.
#[derive(Default)]
struct Row {
    /// The lines whose values the row has.
    values: [Option<usize>; 2],
    /// The lines whose pages it has.
    pages: [Option<usize>; 2],
}

pub(super) fn add(facts: &mut Facts, sources: Sources) {
    for worked in sources.examples {
        facts.add_table(Subject::Example, None, steps(worked));
        facts.known.worked.extend(worked.forward.lines.iter().filter_map(value).map(|member| member.due));
    }
    let Some(pair) = sources.examples.get(..EXAMPLES_OF_INSTRUCTIONS) else { return };
    let rows = rows(&pair[0].forward.lines);
    let margins: Vec<Vec<Member>> = rows.iter().map(|row| margin(row, pair, sources)).collect();
    let mut add = |examples: &[Worked], margins: &[Vec<Member>], landmark| {
        let ends: Vec<_> = examples.iter().filter_map(|worked| ends_in_grid(worked, sources)).collect();
        let mut members: Vec<Member> = ends.iter().flat_map(|[given, _]| given.clone()).collect();
        for (index, row) in rows.iter().enumerate() {
            members.extend(margins.get(index).into_iter().flatten().cloned());
            members.extend(examples.iter().flat_map(|worked| cells(row, &worked.forward.lines)));
        }
        members.extend(ends.into_iter().flat_map(|[_, result]| result));
        facts.series.push(Series { subject: Subject::Example, members, landmark, examples: examples.len() });
    };
    add(pair, &margins, Some(Landmark::Column(ROUND_TO)));
    add(&[], &margins, Some(Landmark::Page { heading: "how_to.form", column: ROUND_TO }));
    // A house style may print the examples without their roundings, side by side or one after the other.
    for examples in [pair, &pair[..1], &pair[1..]] {
        add(examples, &[], None);
    }
}

fn value(line: &Line) -> Option<Member> {
    Some(Member::new(line.symbol, Due::exact(line.value?).or_in_units(line.exponent)))
}

/// A number that stands beside the value of `line`, and is its `what`.
fn beside(line: &Line, what: &str, due: Due) -> Member {
    Member::new(format!("{}, {what}", line.symbol), due)
}

fn page(line: &Line) -> Option<Member> {
    Some(beside(line, "page", Due::count(line.page?)))
}

fn step(line: &Line) -> Option<Member> {
    Some(beside(line, "step", Due::count(line.step?)))
}

/// The roundings of `line`, to these numbers of `decimals`.
fn roundings(line: &Line, decimals: Vec<u8>) -> impl Iterator<Item = Member> {
    decimals.into_iter().map(|decimals| beside(line, "rounding", Due::last_place(decimals)))
}

/// An example of the explanation. A row has a step's number and rounding, and then its value and page, there and back.
fn steps(worked: &Worked) -> Vec<Member> {
    let mut members = Vec::new();
    for (index, line) in worked.forward.steps.iter().enumerate() {
        let both_ways =
            || [line].into_iter().chain(worked.back.as_ref().and_then(|back| back.steps.get(index)));
        let mut decimals: Vec<u8> = both_ways().filter_map(|line| line.decimals).collect();
        decimals.dedup();
        members.extend(step(line).into_iter().chain(roundings(line, decimals)));
        members.extend(both_ways().flat_map(|line| [value(line), page(line)]).flatten());
    }
    members
}

/// Puts `lines` into the rows of the form. Two with the same symbols share a row. A line that cites its page has it
/// beside the value if there is room, or else in a row of pages above.
fn rows(lines: &[Line]) -> Vec<Row> {
    let (mut rows, mut keys) = (Vec::new(), Vec::new());
    for (index, Line { label, stage, .. }) in lines.iter().enumerate() {
        let mut row_of = |name| {
            keys.iter().position(|key| *key == (stage, name)).unwrap_or_else(|| {
                keys.push((stage, name));
                keys.len() - 1
            })
        };
        let above = (label.cites_page && !label.symbols.contains(&"")).then(|| row_of(None));
        let own = row_of(Some((label.symbols, label.remark)));
        rows.resize_with(keys.len(), Row::default);
        rows[own].values[label.column] = Some(index);
        match above {
            Some(above) => rows[above].pages[label.column] = Some(index),
            None if label.cites_page => rows[own].pages[Axis::Y] = Some(index),
            None => {}
        }
    }
    rows
}

/// What an example with these `lines` has in `row`.
fn cells(row: &Row, lines: &[Line]) -> impl Iterator<Item = Member> + use<> {
    let cell = |column: Axis| match row.pages[column] {
        Some(index) => page(lines.get(index)?),
        None => value(lines.get(row.values[column]?)?),
    };
    Axis::BOTH.map(cell).into_iter().flatten()
}

/// What `row` has before the cells of the `examples`: its steps' numbers, the power of ten by which a product is
/// divided, the one that is its unit, and its roundings.
fn margin(row: &Row, examples: &[Worked], Sources { volume, .. }: Sources) -> Vec<Member> {
    let (lines, indices) = (&examples[0].forward.lines, || row.values.into_iter().flatten());
    let Some(first) = indices().min().map(|index| &lines[index]) else { return Vec::new() };
    let mut members: Vec<Member> = indices().filter_map(|index| step(&lines[index])).collect();
    if let Some(factor) = first.label.factor {
        let power = volume.column(factor).exponent() - first.exponent;
        members.push(beside(first, "divisor", Due::power_of_ten(power.into())));
    }
    if first.unit.is_empty() && first.exponent > 0 {
        members.push(beside(first, "unit", Due::last_place(first.exponent)));
    }
    // A rounding that both examples share is given once, and so is one that both columns share.
    let of_column = |index: usize| {
        let twins = examples.iter().filter_map(|worked| worked.forward.lines.get(index));
        let mut decimals: Vec<u8> = twins.filter_map(|line| Some(line.decimals? - line.exponent)).collect();
        decimals.dedup();
        decimals
    };
    let mut decimals: Vec<Vec<u8>> = indices().map(of_column).collect();
    decimals.dedup();
    members.extend(roundings(first, decimals.concat()));
    members
}
