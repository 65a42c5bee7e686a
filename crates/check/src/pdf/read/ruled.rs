//! Columns that make a table, and the lines that run across them.

use super::columns::Column;
use super::head::caption;
use super::word::Word;
use super::{Figure, Head, Symbols, plain};

/// A line that is this many times the usual distance from the one above opens a group.
const GROUP_LEADING: f32 = 1.2;
/// So many known heads in a line are a table, even without its argument.
const LEAST_HEADS_WITHOUT_KEY: usize = 3;
/// Up to this many lines under bare symbols are a quotation in the explanation.
const MOST_QUOTED_LINES: usize = 5;

/// How a table is set out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A line for each argument, and a column for each quantity.
    Rows,
    /// Some columns of a later table without its argument, which is that of the rows beside them.
    Beside,
    /// One quantity by double entry. The heads after the first are arguments.
    Matrix,
    /// A critical table: an argument and a function.
    Steps,
}

#[derive(Debug, Clone)]
pub struct Cell {
    pub figure: Figure,
    pub text: String,
}

#[derive(Debug, Clone)]
pub struct Line {
    /// One for each head.
    pub cells: Vec<Option<Cell>>,
    /// Whether it has extra space above it; unknown in a table that has no such spaces.
    pub opens_group: Option<bool>,
}

impl Line {
    pub fn figure(&self, column: usize) -> Option<Figure> {
        self.cells[column].as_ref().map(|cell| cell.figure)
    }

    /// Its figures, as they are printed.
    pub fn text(&self) -> String {
        self.cells.iter().flatten().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" | ")
    }
}

/// One table on a page.
#[derive(Debug, Clone)]
pub struct Ruled {
    pub shape: Shape,
    /// The line above its heads, if its shape has one.
    pub caption: String,
    /// From left to right.
    pub heads: Vec<Head>,
    pub lines: Vec<Line>,
    /// Figures between the lines or crowded into a cell, with the index of their head.
    pub strays: Vec<(usize, String)>,
    /// The top and the baseline of its symbols, and its left edge.
    pub top: f32,
    pub baseline: f32,
    pub left: f32,
}

/// Sorts `columns` into tables. Returns those, and the columns that are in none.
pub(super) fn tables<'a>(
    mut columns: Vec<Column<'a>>,
    words: &[Word],
    symbols: &Symbols,
) -> (Vec<Ruled>, Vec<Column<'a>>) {
    let (mut tables, mut left_over) = (Vec::new(), Vec::new());
    while let Some(first) = columns.first().map(|column| column.head.symbol) {
        let mut line: Vec<Column> = Vec::from([columns.remove(0)]);
        line.extend(columns.extract_if(.., |column| column.head.symbol.in_line_with(first)));
        line.sort_by(|a, b| a.head.across.left.total_cmp(&b.head.across.left));
        while !line.is_empty() {
            let (shape, members) = next_table(&mut line, symbols);
            match shape.and_then(|shape| Ruled::new(shape, &members, words, symbols)) {
                Some(table) => tables.push(table),
                None => left_over.extend(members),
            }
        }
    }
    (tables, left_over)
}

/// Takes the columns that go with the first of `line`, and tells their shape if they have one.
fn next_table<'a>(line: &mut Vec<Column<'a>>, symbols: &Symbols) -> (Option<Shape>, Vec<Column<'a>>) {
    let is_in = |known: &[String], column: &Column| known.contains(&column.head.head.symbol);
    let arguments = line[1..].iter().take_while(|column| column.head.is_argument).count();
    if arguments > 0 && is_in(&symbols.down, &line[0]) {
        return (Some(Shape::Matrix), line.drain(..=arguments).collect());
    }
    let is_pair =
        |argument, function| is_in(&symbols.arguments, argument) && is_in(&symbols.functions, function);
    if matches!(&line[..], [a, b, ..] if is_pair(a, b) || is_pair(b, a)) {
        return (Some(Shape::Steps), line.drain(..2).collect());
    }
    // Tables share symbols, so take the one that accounts for most heads; of equals, the first.
    let count = |known: &[String]| line.iter().filter(|column| is_in(known, column)).count();
    let tables = symbols.of_rows.iter().enumerate().filter(|(_, known)| is_in(known, &line[0]));
    let Some((table, known)) = tables.rev().max_by_key(|(_, known)| count(known)) else {
        return (None, vec![line.remove(0)]);
    };
    let members: Vec<Column> = line.extract_if(.., |column| is_in(known, column)).collect();
    let keys = members.iter().filter(|column| is_in(&known[..1], column)).count();
    let shape = match (keys, members.len() - keys) {
        (1.., 1..) | (0, LEAST_HEADS_WITHOUT_KEY..) => Some(Shape::Rows),
        (0, _) if table > 0 => Some(Shape::Beside),
        _ => None,
    };
    (shape, members)
}

impl Ruled {
    /// None if it has no lines, is only a quotation, or is by double entry and does not say of what.
    fn new(shape: Shape, columns: &[Column], words: &[Word], symbols: &Symbols) -> Option<Self> {
        let symbol = columns[0].head.symbol;
        let across = columns.iter().fold(columns[0].across, |all, column| all.with(column.across));
        let captioned = matches!(shape, Shape::Matrix | Shape::Steps);
        let mut table = Self {
            shape,
            caption: if captioned { caption(words, symbol, across) } else { String::new() },
            heads: columns.iter().map(|column| column.head.head.clone()).collect(),
            lines: Vec::new(),
            strays: Vec::new(),
            top: symbol.baseline - symbol.size,
            baseline: symbol.baseline,
            left: across.left,
        };
        table.rule_lines(columns);
        let is_named = |symbol: &String| plain(&table.caption).contains(symbol);
        let is_known = match shape {
            Shape::Matrix => symbols.captioned.iter().any(is_named),
            _ => table.lines.len() > MOST_QUOTED_LINES || !table.heads.iter().all(Head::is_bare),
        };
        (is_known && !table.lines.is_empty()).then_some(table)
    }

    /// Sorts the figures into lines. A line has figures in at least half of the columns.
    fn rule_lines(&mut self, columns: &[Column]) {
        let of_column = |(index, column): (usize, &Column<'_>)| -> Vec<(usize, Word)> {
            column.figures.iter().map(|&word| (index, word.clone())).collect()
        };
        let mut figures: Vec<(usize, Word)> = columns.iter().enumerate().flat_map(of_column).collect();
        figures.sort_by(|a, b| a.1.baseline.total_cmp(&b.1.baseline));
        let mut baselines = Vec::new();
        for line in figures.chunk_by_mut(|a, b| b.1.in_line_with(&a.1)) {
            let baseline = line[line.len() / 2].1.baseline;
            let is_line = 2 * line.len() >= columns.len();
            // Of two figures in a cell, the one that is flush with the column's first is its own.
            let misfit = |(column, word): &(usize, Word)| {
                (word.baseline - baseline).abs()
                    + (word.across.right - columns[*column].figures[0].across.right).abs()
            };
            line.sort_by(|a, b| misfit(a).total_cmp(&misfit(b)));
            let mut cells = vec![None; columns.len()];
            for (column, word) in line {
                let text = std::mem::take(&mut word.text);
                match word.figure {
                    Some(figure) if is_line && cells[*column].is_none() => {
                        cells[*column] = Some(Cell { figure, text })
                    }
                    _ => self.strays.push((*column, text)),
                }
            }
            if is_line {
                self.lines.push(Line { cells, opens_group: None });
                baselines.push(baseline);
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

    pub fn figure_count(&self) -> usize {
        self.lines.iter().map(|line| line.cells.iter().flatten().count()).sum()
    }
}
