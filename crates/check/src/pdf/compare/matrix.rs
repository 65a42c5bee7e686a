//! Compares double-entry tables with the data.
//!
//! One argument runs down the side, and one across the top. The caption names the quantity, and a third
//! argument, if there is one, stands in the running header.

use zonetab_tables::{Column, Fixed, Table};

use super::expected::{Expected, ExpectedColumn, count_while};
use super::legend::Legend;
use super::rows::{Lines, Match};
use super::table_page::TablePage;
use super::{ranges, running_header};
use crate::pdf::contents::{Contents, Shape, down_key};
use crate::pdf::read::{Heading, Numeral, PrintedTable, plain};
use crate::pdf::report::{Fault, Finding};

/// Splits a table into its printed blocks of lines: one for each value of the arguments before the last two.
fn sets(index: usize, table: &Table) -> Vec<Lines<'_>> {
    let sharing = |keys: usize| {
        count_while(table.rows(), |row| (0..keys).all(|key| table.cell(row, key) == table.cell(0, key)))
            .max(1)
    };
    let (rows_per_set, rows_per_line) = (sharing(down_key(table)), sharing(down_key(table) + 1));
    let count = rows_per_set / rows_per_line;
    let set = |first_row| Lines { table, index, first_row, rows_per_line, count };
    (0..table.rows()).step_by(rows_per_set).map(set).collect()
}

/// Reads the argument in a heading, such as `−20` over `km`, or `1°` over `30′`. The unit may be in the
/// `caption` instead.
fn argument(heading: &Heading, legend: &Legend, caption: &str) -> Option<Fixed> {
    let (text, unit) = (text(heading), plain(legend.unit));
    let is_in_caption =
        || plain(caption).split_once(&plain(legend.symbol)).is_some_and(|(_, rest)| rest.contains(&unit));
    legend.alone(Numeral::parse(text.strip_suffix(&unit).or_else(|| is_in_caption().then_some(&text))?)?)
}

fn text(heading: &Heading) -> String {
    format!("{}{}{}", heading.symbol, heading.sign.text(), heading.unit)
}

/// The arguments that run across a table, and which of them stands over each printed column.
struct Across {
    legend: Legend,
    arguments: Vec<Fixed>,
    printed: Vec<Option<usize>>,
    findings: Vec<Finding>,
}

impl Across {
    /// Matches the headings with the arguments. If there are as many of each, every heading must be the
    /// argument for its position. Otherwise the headings are matched by what they say, to find which are
    /// missing or extra.
    fn read(table: &PrintedTable, lines: Lines) -> Self {
        let (headings, key) = (&table.headings[1..], down_key(lines.table) + 1);
        let legend = Legend::of(&lines.table.columns()[key]);
        let arguments: Vec<Fixed> = (0..lines.rows_per_line).map(|row| lines.table.cell(row, key)).collect();
        let (mut printed, mut findings) = (Vec::new(), Vec::new());
        for (position, heading) in headings.iter().enumerate() {
            let named = argument(heading, &legend, &table.caption_in_our_units)
                .and_then(|found| arguments.iter().position(|&due| due == found));
            let offset = if headings.len() == arguments.len() { Some(position) } else { named };
            let offset = offset.filter(|_| printed.last().is_none_or(|last| *last < offset));
            match offset {
                None => findings.push(legend.finding(Fault::Stray).found(text(heading))),
                Some(due) if named != offset => {
                    let finding = legend.finding(Fault::Heading).found(text(heading));
                    findings.push(finding.expected(legend.argument(arguments[due])));
                }
                Some(_) => {}
            }
            printed.push(offset);
        }
        let absent = (0..arguments.len()).filter(|offset| !printed.contains(&Some(*offset)));
        findings.extend(absent.map(|offset| {
            legend.finding(Fault::Missing).expected(legend.arguments(arguments[offset], arguments[offset]))
        }));
        Self { legend, arguments, printed, findings }
    }

    fn compare<'a>(&self, table: &PrintedTable, lines: Lines<'a>, column: usize) -> Match<'a> {
        let under = |offset: usize| ExpectedColumn {
            across: Some(self.legend.arguments(self.arguments[offset], self.arguments[offset])),
            ..lines.source(column, offset)
        };
        let first = Some(lines.source(down_key(lines.table), 0));
        let columns =
            [first].into_iter().chain(self.printed.iter().map(|offset| offset.map(under))).collect();
        let expected = Expected { columns, argument_column: Some(0), ..lines.expected() };
        Match { lines, columns: vec![column], comparison: expected.compare(table, None) }
    }
}

/// Returns the index of the column of values that a caption names first.
fn captioned(caption: &str, table: &Table) -> Option<usize> {
    let caption = plain(caption);
    let place = |column: usize| Some((caption.find(&plain(table.columns()[column].symbol()))?, column));
    Some((table.key_count()..table.columns().len()).filter_map(place).min()?.1)
}

/// Units of length: the decimals of a metre, the symbol, and the ways that a caption names the unit, without
/// spaces.
const UNITS: [(u8, &str, &[&str]); 5] = [
    (0, "m", &["inmetre", "inmeter", "(m)", "[m]", "单位米", "вм,", "вметрах"]),
    (1, "dm", &["decimet", "(dm)", "[dm]", "分米", "вдм", "децим"]),
    (2, "cm", &["centim", "incm", "(cm)", "[cm]", "厘米", "всм", "сантим"]),
    (3, "mm", &["millim", "inmm", "(mm)", "[mm]", "毫米", "вмм", "миллим"]),
    (6, "µm", &["microm", "微米"]),
];

/// Returns the unit that a caption names and the right one, if the caption names some unit but not the right
/// one.
fn wrong_unit(caption: &str, column: &Column) -> Option<(&'static str, &'static str)> {
    let caption = plain(caption).to_lowercase();
    let is_named = |words: &[&str]| words.iter().any(|word| caption.contains(word));
    let (_, due, words) = UNITS.iter().find(|(decimals, ..)| *decimals == column.exponent())?;
    let (_, found, _) = UNITS.iter().find(|(.., words)| is_named(words))?;
    (!is_named(words)).then_some((found, due))
}

/// Compares `table` with the quantity that its caption names, in the block that its page's header names.
pub(super) fn compare<'a>(
    table: &PrintedTable,
    page: TablePage,
    contents: &Contents<'a>,
) -> Option<Match<'a>> {
    let (index, data, column) = contents.tables(Shape::Matrix).find_map(|(index, data)| {
        let runs_down = plain(data.columns()[down_key(data)].symbol()) == table.headings[0].symbol;
        Some((index, data, captioned(&table.caption, data).filter(|_| runs_down)?))
    })?;
    let sets = sets(index, data);
    let stated = running_header::stated(page, contents).and_then(|range| range.from);
    let is_stated = |lines: &Lines| {
        let served = ranges::served_by_set(*lines, contents).map(|(from, _)| from);
        stated.is_some() && [Some(lines.main_argument(0)), served].contains(&stated)
    };
    let lines = sets.iter().copied().find(is_stated).unwrap_or(sets[0]);
    let across = Across::read(table, lines);
    let faults = |found: &Match| found.comparison.findings.len();
    let mut best = across.compare(table, lines, column);
    if faults(&best) > 0 {
        // If the numbers are those of another block or quantity, the error is in the running header or the
        // caption.
        let quantities = || data.key_count()..data.columns().len();
        let others = sets.iter().flat_map(|&lines| quantities().map(move |column| (lines, column)));
        let other = others.map(|(lines, column)| across.compare(table, lines, column)).min_by_key(faults)?;
        if 2 * faults(&other) < faults(&best) {
            best = other;
        }
    }
    let (shown, findings) = (best.columns[0], &mut best.comparison.findings);
    let [named, legend] = [column, shown].map(|column| Legend::of(&data.columns()[column]));
    if shown != column {
        findings.push(legend.finding(Fault::Heading).found(named.symbol).expected(legend.symbol));
    }
    if let Some((found, due)) = wrong_unit(&table.caption, &data.columns()[shown]) {
        findings.push(legend.finding(Fault::Heading).found(found).expected(due));
    }
    findings.extend(across.findings);
    best.comparison.read += table.headings.len() - 1;
    Some(best)
}
