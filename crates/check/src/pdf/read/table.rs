//! Groups the columns of a page into tables, and the numbers of each table into lines.

use std::ops::RangeInclusive;

use super::columns::{Column, LooseNumerals};
use super::heading::{CAPTION_HEIGHT, Heading, Symbols, caption};
use super::numeral::Numeral;
use super::word::Word;
use crate::pdf::contents::Shape;
use crate::pdf::sort::sort_by_distance;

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
    /// Numbers that stand between the lines or are crowded into a cell.
    pub(crate) strays: Vec<LooseNumerals>,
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
    while let Some(first) = columns.first().map(|column| column.symbol) {
        let mut line: Vec<Column> = Vec::from([columns.remove(0)]);
        line.extend(columns.extract_if(.., |column| column.symbol.in_line_with(first)));
        sort_by_distance(&mut line, |column| column.left);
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
    let count = line.iter().take_while(|column| column.is_among(&symbols.arguments)).count();
    if count < 2 || !line.get(count).is_some_and(|column| column.is_among(&symbols.functions)) {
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
    let arguments = line[1..].iter().take_while(|column| column.symbol.numeral.is_some()).count();
    if arguments > 0 && line[0].is_among(&symbols.down) {
        return (Some(Shape::Matrix), line.drain(..=arguments).collect());
    }
    let is_pair = |argument: &Column, function: &Column| {
        argument.is_among(&symbols.arguments) && function.is_among(&symbols.functions)
    };
    if matches!(&line[..], [a, b, ..] if is_pair(a, b) || is_pair(b, a)) {
        return (Some(Shape::Critical), line.drain(..2).collect());
    }
    // Tables share symbols, so choose the table that accounts for most headings, and of equals the first.
    let count = |known: &[String]| line.iter().filter(|column| column.is_among(known)).count();
    let tables = symbols.of_rows.iter().enumerate().filter(|(_, known)| line[0].is_among(known));
    let Some((table, known)) = tables.rev().max_by_key(|(_, known)| count(known)) else {
        return (None, vec![line.remove(0)]);
    };
    let members: Vec<Column> = line.extract_if(.., |column| column.is_among(known)).collect();
    let keys = members.iter().filter(|column| column.is_among(&known[..1])).count();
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
        let symbol = columns[0].symbol;
        let across = columns.iter().fold(columns[0].across, |all, column| all.with(column.across));
        let captioned = matches!(shape, Shape::Matrix | Shape::Critical);
        let caption = if captioned { caption(words, symbol, across) } else { String::new() };
        let mut table = Self {
            shape,
            caption: symbols.of_symbols.ours(&caption),
            caption_in_our_units: symbols.of_units.ours(&symbols.of_symbols.ours(&caption)),
            headings: columns.iter().map(|column| column.heading.clone()).collect(),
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
        let mut numerals: Vec<(usize, &Word)> = Vec::new();
        for (index, column) in columns.iter().enumerate() {
            numerals.extend(column.numerals.iter().map(|&word| (index, word)));
        }
        sort_by_distance(&mut numerals, |(_, word)| word.baseline);
        let mut baselines = Vec::new();
        for line in numerals.chunk_by_mut(|a, b| b.1.in_line_with(a.1)) {
            let baseline = line[line.len() / 2].1.baseline;
            let is_line = 2 * line.len() >= columns.len();
            // If a cell has two numbers, its own is the one that lines up with the top of the column.
            let misfit = |(column, word): &(usize, &Word)| {
                (word.baseline - baseline).abs()
                    + (word.across.right - columns[*column].numerals[0].across.right).abs()
            };
            sort_by_distance(line, misfit);
            let mut cells = vec![None; columns.len()];
            for &mut (column, word) in line {
                match word.numeral {
                    Some(numeral) if is_line && cells[column].is_none() => {
                        cells[column] = Some(Cell { numeral, text: word.text.clone() })
                    }
                    _ => self.strays.push(columns[column].loose(word, 1)),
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
        sort_by_distance(&mut sorted, |&leading| leading);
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
