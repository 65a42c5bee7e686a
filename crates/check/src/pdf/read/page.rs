//! A whole page, as a reader makes it out.

use super::columns::{Column, Stack, columns};
use super::head::heads;
use super::margin::{footer, header};
use super::ruled::tables;
use super::word::Word;
use super::{Margin, Ruled, Shape, Symbols};

/// A head's symbol stands within this many ems above its first figure.
const SYMBOL_HEIGHT: f32 = 5.5;
/// So many figures outside any known table may be a table in an unknown form.
const MANY_FIGURES: usize = 12;

/// A sign within this many ems before a figure would be taken for that figure's.
const SIGN_DISTANCE: f32 = 2.0;

/// Figures that are in no table that was recognised.
#[derive(Debug, Clone)]
pub struct Loose {
    /// The head above them, or else that of the nearest column.
    pub head: String,
    pub first: String,
    pub count: usize,
}

/// A figure, and the figure or text that is printed over it.
#[derive(Debug, Clone)]
pub struct Overlap {
    /// The head of the nearest column.
    pub head: String,
    pub texts: [String; 2],
}

#[derive(Debug, Clone, Default)]
pub struct Page {
    /// From the top down.
    pub tables: Vec<Ruled>,
    pub margin: Margin,
    pub loose: Vec<Loose>,
    pub overlaps: Vec<Overlap>,
}

impl Page {
    /// Makes out a page of this `height` from its `words`, which come from the top down.
    pub fn read(words: Vec<Word>, height: f32, symbols: &Symbols) -> Self {
        let mut taken = vec![false; words.len()];
        let heads = heads(&words, symbols, &mut taken);
        let body_start = header(&words, &heads, height);
        let body_end = footer(&words, &heads, height).max(body_start);
        let free = (body_start..body_end).filter(|&index| !taken[index]).map(|index| &words[index]);
        let (figures, text): (Vec<&Word>, Vec<&Word>) = free.partition(|word| word.figure.is_some());

        let (columns, stacks) = columns(heads, figures.into_iter(), &text);
        let overlaps = overlaps(&words[body_start..body_end], &columns);
        let mut loose: Vec<Loose> = stacks.iter().map(|stack| Loose::of(stack, &text, &columns)).collect();
        loose.extend(detached_signs(&text, &columns));
        let (tables, left_over) = tables(columns, &words, symbols);
        loose.extend(left_over.into_iter().filter_map(|column| {
            let first = column.figures.first()?.text.clone();
            Some(Loose { head: column.head.head.symbol, first, count: column.figures.len() })
        }));
        let margin = words[..body_start].iter().chain(&words[body_end..]).map(|word| word.text.clone());
        Self { tables, margin: Margin(margin.collect()), loose, overlaps }
    }

    fn loose_count(&self) -> usize {
        self.loose.iter().map(|loose| loose.count).sum()
    }

    /// Whether it is a page of the volume's tables: most of its figures are under known heads.
    pub fn holds_tables(&self) -> bool {
        self.tables.iter().any(|table| table.shape != Shape::Beside)
            && self.tables.iter().map(Ruled::figure_count).sum::<usize>() > self.loose_count()
    }

    /// Whether it has enough figures outside the known tables to make another.
    pub fn has_many_loose_figures(&self) -> bool {
        self.loose_count() >= MANY_FIGURES
    }

    /// Whether it could be a page of tables in a form that is not known.
    pub fn is_unknown(&self) -> bool {
        !self.holds_tables() && self.has_many_loose_figures()
    }
}

impl Loose {
    fn of(stack: &Stack, text: &[&Word], columns: &[Column]) -> Self {
        let first = stack.figures[0];
        let is_head = |word: &&&Word| {
            word.across.meets(stack.across) && (0.5..SYMBOL_HEIGHT).contains(&first.below(word))
        };
        let head =
            text.iter().find(is_head).map_or_else(|| nearest_head(first, columns), |word| word.text.clone());
        Self { head, first: first.text.clone(), count: stack.figures.len() }
    }
}

/// The symbol of the column that `word` is in, or nearest to.
fn nearest_head(word: &Word, columns: &[Column]) -> String {
    let distance = |column: &Column| {
        let bottom = column.figures.last().unwrap_or(&column.head.last).baseline;
        let outside = (column.head.symbol.baseline - word.baseline).max(word.baseline - bottom).max(0.0);
        outside - column.across.shared(word.across)
    };
    let nearest = columns.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.map(|column| column.head.head.symbol.clone()).unwrap_or_default()
}

/// The signs among `text` that stand by themselves, just before a figure of a column.
fn detached_signs(text: &[&Word], columns: &[Column]) -> Vec<Loose> {
    let detached = |sign: &&Word| {
        let follows = |figure: &&Word| {
            let gap = (figure.across.left - sign.across.right) / figure.size;
            figure.in_line_with(sign) && (0.0..SIGN_DISTANCE).contains(&gap)
        };
        let column = columns.iter().find(|column| column.figures.iter().any(follows))?;
        Some(Loose { head: column.head.head.symbol.clone(), first: sign.text.clone(), count: 1 })
    };
    text.iter().filter(|word| matches!(word.text.trim(), "−" | "+")).filter_map(detached).collect()
}

/// Each figure among `words` that is overprinted, with the first word that does it.
fn overlaps(words: &[Word], columns: &[Column]) -> Vec<Overlap> {
    let overlap = |(index, word): (usize, &Word)| {
        let mut level = words[index + 1..].iter().take_while(|other| word.level_with(other));
        let other = level.find(|other| word.overprints(other) && word.figure.or(other.figure).is_some())?;
        let figure = if word.figure.is_some() { word } else { other };
        Some(Overlap { head: nearest_head(figure, columns), texts: [word.text.clone(), other.text.clone()] })
    };
    words.iter().enumerate().filter_map(overlap).collect()
}
