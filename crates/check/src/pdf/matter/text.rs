//! The running text of a volume: every line that is not part of its tables.
//!
//! The letters of all lines are kept in one string, in which a paragraph can be searched for. Lines of one type
//! size stand together in it. So a paragraph that breaks over a page is still in one piece, since the running
//! head and any drawing between its halves are in other sizes.

use std::collections::BTreeSet;
use std::ops::Range;

use super::scan::{Character, Gap, Level, Number, Scanned, letters, text_of};
use crate::pdf::folio::Folio;
use crate::pdf::glyph::Glyph;
use crate::pdf::sort::sort_by_distance;

// Distances in ems.
const SPACE: f32 = 0.12;
/// A gap that is wider than this parts two columns, unless it is a space that justification has stretched.
const WIDEST_SPACE: f32 = 0.45;
const WIDEST_STRETCHED_SPACE: f32 = 2.0;
/// A smaller glyph that stands this far off the baseline is a subscript or a superscript.
const SCRIPT_SHIFT: Range<f32> = 0.1..0.6;
/// A glyph that stands this far behind the one before it starts a new line.
const STEP_BACK: f32 = 1.2;

/// A running head stands within this share of the page's height from the top, and a foot from the bottom.
const MARGIN: f32 = 0.15;

/// Characters that were set one after another on one baseline.
#[derive(Debug, Clone)]
pub(crate) struct PrintedLine {
    characters: Vec<Character>,
    /// In points from the top of the page.
    pub(super) baseline: f32,
    /// The size of most of the type.
    pub(super) size: f32,
}

/// Joins `glyphs`, given in the order in which they were drawn, into lines.
pub(crate) fn lines<'a>(glyphs: impl Iterator<Item = &'a Glyph>) -> Vec<PrintedLine> {
    let mut lines: Vec<(PrintedLine, Vec<f32>)> = Vec::new();
    let (mut pen, mut was_space) = (0.0, false);
    // The last glyph that is no script.
    let mut base: Option<&Glyph> = None;
    for glyph in glyphs {
        if glyph.character.is_whitespace() {
            was_space = true;
            continue;
        }
        let em = base.unwrap_or(glyph).size;
        let (gap, rise) = ((glyph.x - pen) / em, (base.unwrap_or(glyph).baseline - glyph.baseline) / em);
        let widest = if std::mem::take(&mut was_space) { WIDEST_STRETCHED_SPACE } else { WIDEST_SPACE };
        let starts_line = base.is_none() || rise.abs() >= SCRIPT_SHIFT.end || gap < -STEP_BACK;
        let gap = match gap {
            _ if starts_line || gap > widest => Gap::Wide,
            _ if gap > SPACE => Gap::Space,
            _ => Gap::None,
        };
        pen = glyph.x + glyph.advance;
        let mut character = Character { edges: (glyph.x, pen), ..Character::new(glyph.character, gap) };
        if starts_line {
            let line = PrintedLine { characters: Vec::new(), baseline: glyph.baseline, size: glyph.size };
            lines.push((line, Vec::new()));
        }
        let Some((line, sizes)) = lines.last_mut() else { continue };
        if gap != Gap::Wide && glyph.size < 0.85 * em && SCRIPT_SHIFT.contains(&rise.abs()) {
            character.level = if rise > 0.0 { Level::Raised } else { Level::Lowered };
        } else {
            base = Some(glyph);
            sizes.push(glyph.size);
        }
        line.characters.push(character);
    }
    let with_usual_size = |(line, mut sizes): (PrintedLine, Vec<f32>)| {
        sort_by_distance(&mut sizes, |&size| size);
        PrintedLine { size: sizes[sizes.len() / 2], ..line }
    };
    lines.into_iter().map(with_usual_size).collect()
}

/// The running text of one page. On a page of tables, that is its header and its footer.
#[derive(Debug, Clone, Default)]
pub(crate) struct PageLines {
    pub(crate) lines: Vec<PrintedLine>,
    pub(crate) height: f32,
    /// For a page of tables, its number.
    pub(crate) table_number: Option<u32>,
}

impl PageLines {
    /// Returns the page's printed number, with the baseline of the head or foot that has it.
    fn folio(&self) -> Option<(Folio, f32)> {
        let baselines = || self.lines.iter().map(|line| line.baseline);
        let (top, bottom) = (baselines().reduce(f32::min)?, baselines().reduce(f32::max)?);
        let cells_at = |baseline: f32| -> Vec<String> {
            let level = self.lines.iter().filter(|line| (line.baseline - baseline).abs() < 0.5 * line.size);
            level.flat_map(PrintedLine::cells).collect()
        };
        let in_head = cells_at(top).iter().find_map(|cell| Folio::parse(cell));
        // The last line of a table may end with a number too, so at the foot a number must stand alone.
        let in_foot = if let [cell] = &cells_at(bottom)[..] { Folio::parse(cell) } else { None };
        let in_head = in_head.filter(|_| top < MARGIN * self.height).zip(Some(top));
        in_head.or(in_foot.filter(|_| bottom > (1.0 - MARGIN) * self.height).zip(Some(bottom)))
    }
}

impl PrintedLine {
    /// Returns the parts of the line that wide gaps separate.
    pub(super) fn cells(&self) -> Vec<String> {
        self.characters.chunk_by(|_, next| next.gap != Gap::Wide).map(text_of).collect()
    }

    pub(super) fn text(&self) -> String {
        text_of(&self.characters)
    }
}

/// A line, with its place in the volume and in the [`Text`].
pub(super) struct Line {
    pub(super) printed: PrintedLine,
    /// The page's index in the file.
    pub(super) page: usize,
    /// Whether the line is a running head or a foot.
    pub(super) is_margin: bool,
    /// Whether the line stands in the upper half of its page.
    pub(super) is_upper: bool,
    pub(super) letters: Range<usize>,
    pub(super) numbers: Range<usize>,
}

/// All the running text of a volume.
#[derive(Default)]
pub(super) struct Text {
    pub(super) letters: String,
    /// The lines and the numbers, each in the order in which they were drawn.
    pub(super) lines: Vec<Line>,
    pub(super) numbers: Vec<Number>,
    /// For each number, the index of its line.
    line_of_number: Vec<usize>,
    /// The indices of the lines and of the numbers, in the order of `letters`.
    lines_in_order: Vec<usize>,
    numbers_in_order: Vec<usize>,
    folios: Vec<Option<Folio>>,
    /// For each page, whether it holds tables.
    pub(super) holds_tables: Vec<bool>,
}

impl Text {
    pub(super) fn new(pages: Vec<PageLines>) -> Self {
        let (mut text, mut letters) = (Self::default(), Vec::new());
        for (index, page) in pages.into_iter().enumerate() {
            let (folio, margin) = match page.table_number {
                Some(number) => (Some(Folio { number, is_roman: false }), None),
                None => page.folio().unzip(),
            };
            text.folios.push(folio);
            text.holds_tables.push(page.table_number.is_some());
            for printed in page.lines {
                let (scanned, first) = (Scanned::of(&printed.characters), text.numbers.len());
                text.line_of_number.extend(scanned.numbers.iter().map(|_| text.lines.len()));
                text.numbers.extend(scanned.numbers);
                letters.push(scanned.letters);
                let has_folio = margin.is_some_and(|at| (printed.baseline - at).abs() < 0.5 * printed.size);
                text.lines.push(Line {
                    page: index,
                    is_margin: has_folio || page.table_number.is_some(),
                    is_upper: printed.baseline < page.height / 2.0,
                    letters: 0..0,
                    numbers: first..text.numbers.len(),
                    printed,
                });
            }
        }
        text.join(&letters);
        text
    }

    /// Puts the `letters` of each line into one string, with the lines of one size together.
    fn join(&mut self, letters: &[String]) {
        let class = |line: &Line| (line.is_margin, (line.printed.size * 20.0).round() as u32);
        self.lines_in_order = (0..self.lines.len()).collect();
        self.lines_in_order.sort_by_cached_key(|&index| class(&self.lines[index]));
        for &index in &self.lines_in_order {
            let (line, start) = (&mut self.lines[index], self.letters.len());
            self.letters += &letters[index];
            line.letters = start..self.letters.len();
            self.numbers[line.numbers.clone()].iter_mut().for_each(|number| number.at += start);
            self.numbers_in_order.extend(line.numbers.clone());
        }
    }

    /// Returns the indices of the numbers that stand after the first `from` bytes of letters, and no later than
    /// the first `to`.
    pub(super) fn numbers_between(&self, from: usize, to: usize) -> &[usize] {
        let first = self.numbers_in_order.partition_point(|&index| self.numbers[index].at < from);
        let end = self.numbers_in_order.partition_point(|&index| self.numbers[index].at <= to);
        &self.numbers_in_order[first..end.max(first)]
    }

    pub(super) fn line_of(&self, number: usize) -> &Line {
        &self.lines[self.line_of_number[number]]
    }

    /// Returns the line that has the letter at this byte.
    pub(super) fn line_at(&self, letter: usize) -> &Line {
        let position = self.lines_in_order.partition_point(|&index| self.lines[index].letters.end <= letter);
        &self.lines[self.lines_in_order[position]]
    }

    /// Returns the lines of the page at this index in the file.
    pub(super) fn lines_on(&self, page: usize) -> &[Line] {
        let first = self.lines.partition_point(|line| line.page < page);
        &self.lines[first..self.lines.partition_point(|line| line.page <= page)]
    }

    pub(super) fn letters_of(&self, line: &Line) -> &str {
        &self.letters[line.letters.clone()]
    }

    /// Returns the index of each line of a small table whose first cell has the letters of `label`.
    pub(super) fn rows_labelled(&self, label: &str) -> Vec<usize> {
        let label = letters(label);
        let is_such = |&index: &usize| {
            let line = &self.lines[index];
            self.letters_of(line).starts_with(&label)
                && matches!(&line.printed.cells()[..], [first, _, ..] if letters(first) == label)
        };
        (0..self.lines.len()).filter(|_| !label.is_empty()).filter(is_such).collect()
    }

    /// Returns the indices of the pages that have a column with this `head`, which may be broken after its first word.
    pub(super) fn pages_with_column(&self, head: &str) -> BTreeSet<usize> {
        let forms = [head, head.split(' ').next().unwrap_or(head)].map(letters);
        let is_head = |cell: &String| !forms[1].is_empty() && forms.contains(&letters(cell));
        let lines = self.lines.iter().filter(|line| self.letters_of(line).contains(&forms[1]));
        lines.filter(|line| line.printed.cells().iter().any(is_head)).map(|line| line.page).collect()
    }

    /// Returns the index of the page of each heading with this `title`: each place, outside the margins, where its
    /// letters end a line in the largest type that they have. Where they also begin a line, only such places count.
    pub(super) fn pages_headed(&self, title: &str) -> Vec<usize> {
        let letters = letters(title);
        let places = self.letters.match_indices(&letters).take_while(|_| !letters.is_empty());
        let whole = places.filter_map(|(start, _)| {
            let (first, end) = (self.line_at(start), start + letters.len());
            let rank = (first.letters.start == start, (first.printed.size * 20.0).round() as u32);
            (!first.is_margin && self.line_at(end - 1).letters.end == end).then_some((rank, first.page))
        });
        let whole: Vec<_> = whole.collect();
        let best = whole.iter().map(|(rank, _)| *rank).max();
        whole.into_iter().filter(|(rank, _)| Some(*rank) == best).map(|(_, page)| page).collect()
    }

    /// Returns the number of the page at this index in the file. A page that prints none is counted back from
    /// the next that does or, failing that, on from the last.
    pub(super) fn folio(&self, page: usize) -> Option<Folio> {
        let counted =
            |from: usize| self.folios[from].map(|folio| folio.counted_on(page as isize - from as isize));
        let back = (page..self.folios.len()).find_map(counted).flatten();
        back.or_else(|| (0..page).rev().find_map(counted).flatten())
    }
}
