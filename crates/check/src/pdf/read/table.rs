//! Groups the columns of a page into tables, and the numbers of each table into lines.

use std::ops::RangeInclusive;

use super::columns::Column;
use super::heading::{CAPTION_HEIGHT, Heading, Symbols, caption};
use super::numeral::Numeral;
use super::word::Word;
use crate::pdf::contents::Shape;

/// A line starts a new group of rows if it is this many times the usual distance below the line above.
const GROUP_LEADING: f32 = 1.2;
/// This many known headings in a line make a table, even if its argument column is missing.
const LEAST_HEADINGS_WITHOUT_KEY: usize = 3;
/// Up to this many lines under headings without units are an excerpt in the explanation, and not a table.
const MOST_QUOTED_LINES: usize = 5;

#[derive(Debug, Clone)]
pub(crate) struct Cell {
    pub(crate) numeral: Numeral,
    pub(crate) text: String,
}

/// One line of a printed table.
#[derive(Debug, Clone)]
pub(crate) struct Line {
    /// The cell under each heading, or `None` where it is blank.
    pub(crate) cells: Vec<Option<Cell>>,
    /// Whether the line has extra space above it, or `None` if the table has no such spaces at all.
    pub(crate) opens_group: Option<bool>,
}

impl Line {
    pub(crate) fn numeral(&self, column: usize) -> Option<Numeral> {
        self.cells[column].as_ref().map(|cell| cell.numeral)
    }

    /// Returns the line's numbers as they are printed, for a finding.
    pub(crate) fn text(&self) -> String {
        self.cells.iter().flatten().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" | ")
    }
}

/// One table on a page.
#[derive(Debug, Clone)]
pub(crate) struct PrintedTable {
    pub(crate) shape: Shape,
    /// The line above the headings, for the shapes that have a caption. It has no spaces, and our symbols.
    pub(crate) caption: String,
    /// The caption again, with our units.
    pub(crate) caption_in_our_units: String,
    /// The headings, from left to right.
    pub(crate) headings: Vec<Heading>,
    pub(crate) lines: Vec<Line>,
    /// Numbers that stand between the lines or are crowded into a cell, each with the index of its heading.
    pub(crate) strays: Vec<(usize, String)>,
    /// The top of the headings' symbols, in points from the top of the page.
    pub(crate) top: f32,
    /// The baseline of the headings' symbols.
    pub(crate) baseline: f32,
    /// The baseline of the last line.
    pub(crate) bottom: f32,
    /// The table's left edge.
    pub(crate) left: f32,
}

/// Sorts `columns` into tables. Returns the tables, and the columns that belong to none.
pub(super) fn tables<'a>(
    mut columns: Vec<Column<'a>>,
    words: &[Word],
    symbols: &Symbols,
) -> (Vec<PrintedTable>, Vec<Column<'a>>) {
    let (mut tables, mut left_over) = (Vec::new(), Vec::new());
    while let Some(first) = columns.first().map(|column| column.heading.symbol) {
        let mut line: Vec<Column> = Vec::from([columns.remove(0)]);
        line.extend(columns.extract_if(.., |column| column.heading.symbol.in_line_with(first)));
        line.sort_by(|a, b| a.heading.across.left.total_cmp(&b.heading.across.left));
        while !line.is_empty() {
            unshare_values(&mut line, symbols);
            let (shape, members) = next_table(&mut line, symbols);
            match shape.and_then(|shape| PrintedTable::new(shape, &members, words, symbols)) {
                Some(table) => tables.push(table),
                None => left_over.extend(members),
            }
        }
    }
    (tables, left_over)
}

/// If `line` opens with several columns of arguments that share the column of values after them, gives each its own
/// copy of the values on its lines. Each pair is then a critical table, under the caption of its arguments.
fn unshare_values(line: &mut Vec<Column>, symbols: &Symbols) {
    let is_in = |known: &[String], column: &Column| known.contains(&column.heading.heading.symbol);
    let count = line.iter().take_while(|column| is_in(&symbols.arguments, column)).count();
    if count < 2 || !line.get(count).is_some_and(|column| is_in(&symbols.functions, column)) {
        return;
    }
    let (values, bands) = (line.remove(count), line.drain(..count).collect::<Vec<_>>());
    let has_line =
        |band: &Column, value: &Word| band.numerals.iter().any(|argument| argument.in_line_with(value));
    let pair = |(index, band): (usize, &Column<'_>)| {
        // A value without any argument stays with the first column, so that it is not overlooked.
        let is_alone = |value: &Word| index == 0 && !bands.iter().any(|band| has_line(band, value));
        let mut own = Column { across: band.across, ..values.clone() };
        own.numerals.retain(|value| has_line(band, value) || is_alone(value));
        [bands[index].clone(), own]
    };
    line.splice(..0, bands.iter().enumerate().flat_map(pair));
}

/// Removes from `line` the columns that make a table with its first one. Returns them with their shape, or
/// with `None` if they make no table.
fn next_table<'a>(line: &mut Vec<Column<'a>>, symbols: &Symbols) -> (Option<Shape>, Vec<Column<'a>>) {
    let is_in = |known: &[String], column: &Column| known.contains(&column.heading.heading.symbol);
    let arguments = line[1..].iter().take_while(|column| column.heading.is_argument).count();
    if arguments > 0 && is_in(&symbols.down, &line[0]) {
        return (Some(Shape::Matrix), line.drain(..=arguments).collect());
    }
    let is_pair =
        |argument, function| is_in(&symbols.arguments, argument) && is_in(&symbols.functions, function);
    if matches!(&line[..], [a, b, ..] if is_pair(a, b) || is_pair(b, a)) {
        return (Some(Shape::Critical), line.drain(..2).collect());
    }
    // Tables share symbols, so choose the table that accounts for most headings, and of equals the first.
    let count = |known: &[String]| line.iter().filter(|column| is_in(known, column)).count();
    let tables = symbols.of_rows.iter().enumerate().filter(|(_, known)| is_in(known, &line[0]));
    let Some((table, known)) = tables.rev().max_by_key(|(_, known)| count(known)) else {
        return (None, vec![line.remove(0)]);
    };
    let members: Vec<Column> = line.extract_if(.., |column| is_in(known, column)).collect();
    let keys = members.iter().filter(|column| is_in(&known[..1], column)).count();
    let shape = match (keys, members.len() - keys) {
        (1.., 1..) | (0, LEAST_HEADINGS_WITHOUT_KEY..) => Some(Shape::Rows),
        (0, _) if table > 0 => Some(Shape::Beside),
        _ => None,
    };
    (shape, members)
}

impl PrintedTable {
    /// Returns `None` if the columns have no lines, are only an excerpt, or make a double-entry table whose
    /// caption names no known quantity.
    fn new(shape: Shape, columns: &[Column], words: &[Word], symbols: &Symbols) -> Option<Self> {
        let symbol = columns[0].heading.symbol;
        let across = columns.iter().fold(columns[0].across, |all, column| all.with(column.across));
        let captioned = matches!(shape, Shape::Matrix | Shape::Critical);
        let caption = if captioned { caption(words, symbol, across) } else { String::new() };
        let mut table = Self {
            shape,
            caption: symbols.of_symbols.ours(&caption),
            caption_in_our_units: symbols.of_units.ours(&symbols.of_symbols.ours(&caption)),
            headings: columns.iter().map(|column| column.heading.heading.clone()).collect(),
            lines: Vec::new(),
            strays: Vec::new(),
            top: symbol.baseline - symbol.size,
            baseline: symbol.baseline,
            bottom: symbol.baseline,
            left: across.left,
        };
        table.find_lines(columns);
        let is_named = |symbol: &String| table.caption.contains(symbol);
        let is_known = match shape {
            Shape::Matrix => symbols.captioned.iter().any(is_named),
            _ => table.lines.len() > MOST_QUOTED_LINES || !table.headings.iter().all(Heading::is_bare),
        };
        (is_known && !table.lines.is_empty()).then_some(table)
    }

    /// Sorts the numbers into lines. A line has numbers in at least half of the columns.
    fn find_lines(&mut self, columns: &[Column]) {
        let of_column = |(index, column): (usize, &Column<'_>)| -> Vec<(usize, Word)> {
            column.numerals.iter().map(|&word| (index, word.clone())).collect()
        };
        let mut numerals: Vec<(usize, Word)> = columns.iter().enumerate().flat_map(of_column).collect();
        numerals.sort_by(|a, b| a.1.baseline.total_cmp(&b.1.baseline));
        let mut baselines = Vec::new();
        for line in numerals.chunk_by_mut(|a, b| b.1.in_line_with(&a.1)) {
            let baseline = line[line.len() / 2].1.baseline;
            let is_line = 2 * line.len() >= columns.len();
            // If a cell has two numbers, its own is the one that lines up with the top of the column.
            let misfit = |(column, word): &(usize, Word)| {
                (word.baseline - baseline).abs()
                    + (word.across.right - columns[*column].numerals[0].across.right).abs()
            };
            line.sort_by(|a, b| misfit(a).total_cmp(&misfit(b)));
            let mut cells = vec![None; columns.len()];
            for (column, word) in line {
                let text = std::mem::take(&mut word.text);
                match word.numeral {
                    Some(numeral) if is_line && cells[*column].is_none() => {
                        cells[*column] = Some(Cell { numeral, text })
                    }
                    _ => self.strays.push((*column, text)),
                }
            }
            if is_line {
                self.lines.push(Line { cells, opens_group: None });
                baselines.push(baseline);
                self.bottom = baseline;
            }
        }
        self.find_groups(&baselines);
    }

    fn find_groups(&mut self, baselines: &[f32]) {
        let leadings: Vec<f32> = baselines.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let mut sorted = leadings.clone();
        sorted.sort_by(f32::total_cmp);
        let Some(usual) = sorted.get(sorted.len().saturating_sub(1) / 2) else { return };
        let is_wide = |leading: &f32| *leading > GROUP_LEADING * usual;
        if leadings.iter().any(is_wide) {
            for (line, leading) in self.lines[1..].iter_mut().zip(&leadings) {
                line.opens_group = Some(is_wide(leading));
            }
        }
    }

    /// Returns the baselines between which the table stands, its caption included.
    pub(super) fn depth(&self) -> RangeInclusive<f32> {
        let size = self.baseline - self.top;
        let top = if self.caption.is_empty() { self.top } else { self.baseline - CAPTION_HEIGHT * size };
        top..=self.bottom + 0.5 * size
    }

    pub(crate) fn numeral_count(&self) -> usize {
        self.lines.iter().map(|line| line.cells.iter().flatten().count()).sum()
    }
}
