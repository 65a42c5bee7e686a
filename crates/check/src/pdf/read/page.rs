//! Reads the structure of one page: its tables, its header and footer, and any numbers that are out of place.

use std::ops::RangeInclusive;

use super::columns::{Column, LooseNumerals, Stack, fill};
use super::heading::{Symbols, headings};
use super::margin::{Margin, footer, header};
use super::table::{PrintedTable, tables};
use super::word::Word;
use crate::pdf::contents::Shape;

/// A heading's symbol stands within this many ems above its first number.
const SYMBOL_HEIGHT: f32 = 5.5;
/// This many numbers outside the recognised tables may be a table in a layout that is not known.
const MANY_NUMERALS: usize = 12;

/// A sign within this many ems before a number would be taken for that number's.
const SIGN_DISTANCE: f32 = 2.0;

/// The words that open the notice at the foot of a sample page, in English and Chinese.
const SAMPLE_MARKS: [&str; 4] = ["Proof", "Sample", "校样", "样张"];

/// A number, and the number or text that is printed over it.
#[derive(Debug, Clone)]
pub(crate) struct Overlap {
    /// The heading of the nearest column.
    pub(crate) heading: String,
    pub(crate) texts: [String; 2],
}

/// What a reader sees on one page.
#[derive(Debug, Clone, Default)]
pub(crate) struct Page {
    /// The page's tables, from the top down.
    pub(crate) tables: Vec<PrintedTable>,
    pub(crate) margin: Margin,
    pub(crate) loose: Vec<LooseNumerals>,
    pub(crate) overlaps: Vec<Overlap>,
    /// Whether the page says that it is a sample page.
    pub(crate) is_marked_as_sample: bool,
}

impl Page {
    /// Reads a page of this `height` from its `words`, which are ordered from the top down.
    pub(crate) fn read(words: Vec<Word>, height: f32, symbols: &Symbols) -> Self {
        let mut taken = vec![false; words.len()];
        let mut columns = headings(&words, symbols, &mut taken);
        // Before the columns are filled, they are only as wide as their headings.
        let body_start = header(&words, &columns, height);
        let body_end = footer(&words, &columns, height).max(body_start);
        let free = (body_start..body_end).filter(|&index| !taken[index]).map(|index| &words[index]);
        let (numerals, text): (Vec<&Word>, Vec<&Word>) = free.partition(|word| word.numeral.is_some());

        let stacks = fill(&mut columns, &numerals, &text);
        let overlaps = overlaps(&words[body_start..body_end], &columns);
        let mut loose: Vec<_> = stacks.iter().map(|stack| loose_stack(stack, &text, &columns)).collect();
        loose.extend(detached_signs(&text, &columns));
        let (tables, left_over) = tables(columns, &words, symbols);
        for column in left_over {
            loose.extend(column.numerals.first().map(|first| column.loose(first, column.numerals.len())));
        }
        let margin = words[..body_start].iter().chain(&words[body_end..]).map(|word| {
            match word.text.split_once('=') {
                Some((symbol, range)) => {
                    format!("{}={}", symbols.of_symbols.ours(symbol), symbols.of_units.ours(range))
                }
                None => word.text.clone(),
            }
        });
        let is_marked_as_sample = SAMPLE_MARKS
            .into_iter()
            .chain(symbols.sample_mark.as_deref())
            .any(|mark| words.iter().any(|word| word.text.starts_with(mark)));
        Self { tables, margin: Margin(margin.collect()), loose, overlaps, is_marked_as_sample }
    }

    /// Returns the baselines between which the page's tables stand, if it is a page of tables.
    pub(crate) fn body(&self) -> Option<RangeInclusive<f32>> {
        let depths = self.tables.iter().map(PrintedTable::depth).filter(|_| self.holds_tables());
        depths.reduce(|all, one| all.start().min(*one.start())..=all.end().max(*one.end()))
    }

    fn loose_count(&self) -> usize {
        self.loose.iter().map(|loose| loose.count).sum()
    }

    /// Whether this is a page of the volume's tables, which means that most of its numbers are under known
    /// headings.
    pub(crate) fn holds_tables(&self) -> bool {
        self.tables.iter().any(|table| table.shape != Shape::Beside)
            && self.tables.iter().map(PrintedTable::numeral_count).sum::<usize>() > self.loose_count()
    }

    /// Whether enough numbers lie outside the recognised tables to make another table.
    pub(crate) fn has_many_loose_numerals(&self) -> bool {
        self.loose_count() >= MANY_NUMERALS
    }

    /// Whether this could be a page of tables in a layout that is not known.
    pub(crate) fn is_unknown(&self) -> bool {
        !self.holds_tables() && self.has_many_loose_numerals()
    }
}

/// Describes a `stack` that belongs to no column.
fn loose_stack(stack: &Stack, text: &[&Word], columns: &[Column]) -> LooseNumerals {
    let first = stack.numerals[0];
    let is_heading =
        |word: &&&Word| word.across.meets(stack.across) && (0.5..SYMBOL_HEIGHT).contains(&first.below(word));
    let above = text.iter().find(is_heading);
    let heading = above.map_or_else(|| nearest_heading(first, columns), |word| word.text.clone());
    LooseNumerals { heading, first: first.text.clone(), count: stack.numerals.len() }
}

/// The symbol of the column that `word` is in, or nearest to.
fn nearest_heading(word: &Word, columns: &[Column]) -> String {
    let distance = |column: &Column| {
        let outside = (column.symbol.baseline - word.baseline).max(word.baseline - column.bottom()).max(0.0);
        outside - column.across.shared(word.across)
    };
    let nearest = columns.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.map(|column| column.heading.symbol.clone()).unwrap_or_default()
}

/// Finds the signs among `text` that stand apart, just before a number of a column.
fn detached_signs(text: &[&Word], columns: &[Column]) -> Vec<LooseNumerals> {
    let detached = |sign: &&Word| {
        let follows = |numeral: &&Word| {
            let gap = (numeral.across.left - sign.across.right) / numeral.size;
            numeral.in_line_with(sign) && (0.0..SIGN_DISTANCE).contains(&gap)
        };
        Some(columns.iter().find(|column| column.numerals.iter().any(follows))?.loose(sign, 1))
    };
    text.iter().filter(|word| matches!(word.text.trim(), "−" | "+")).filter_map(detached).collect()
}

/// Finds each number among `words` that is overprinted, with the first word that overprints it.
fn overlaps(words: &[Word], columns: &[Column]) -> Vec<Overlap> {
    let overlap = |(index, word): (usize, &Word)| {
        let mut level = words[index + 1..].iter().take_while(|other| word.level_with(other));
        let other = level.find(|other| word.overprints(other) && word.numeral.or(other.numeral).is_some())?;
        let numeral = if word.numeral.is_some() { word } else { other };
        Some(Overlap {
            heading: nearest_heading(numeral, columns),
            texts: [word.text.clone(), other.text.clone()],
        })
    };
    words.iter().enumerate().filter_map(overlap).collect()
}
