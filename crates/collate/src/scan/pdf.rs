//! Turns the text layer of a PDF's page into lines of tokens, whichever way the page is turned.

use std::collections::BTreeMap;

use zonetab_check::pdf::{Document, Glyph, Word, words};

use super::text::{Gap, Line, Page};
use crate::findings::Reason;

/// Text runs in one direction if the cosine of the angle between its glyphs is at least this, which is about
/// 6°. The lines of a scan are never quite parallel.
const SAME_DIRECTION: f32 = 0.995;
/// A word continues a line if its baseline is within this many ems of that of the word before.
const SAME_LINE: f32 = 0.3;
/// The width of a digit, in ems.
const DIGIT_WIDTH: f32 = 0.5;
/// This many unknown characters on a page could be a row of a table. Fewer are stray symbols.
const MANY_UNKNOWN: usize = 12;

/// Reads the page at `index` of `document`. If its text cannot be had, the page says why.
pub(super) fn page(document: &Document, index: usize) -> Page {
    let mut page = Page { aligned: true, is_from_pdf: true, ..Page::default() };
    let Ok(text) = document.text_layer(index) else {
        return Page { unread: Some(Reason::DamagedPage), ..page };
    };
    let unknown = text.glyphs.iter().filter(|glyph| is_unknown(glyph.character)).count();
    let is_undecoded = unknown >= MANY_UNKNOWN || 2 * unknown > text.glyphs.len();
    for glyphs in upright_groups(text.glyphs) {
        add_lines(&mut page.lines, words(&glyphs));
    }
    page.lines.retain(|line| !line.tokens.is_empty());
    page.unread =
        is_undecoded.then_some(Reason::UnknownFont).or(page.lines.is_empty().then_some(Reason::NoText));
    page
}

/// Whether `character` stands in for one that the font does not name: U+FFFD, or one for private use.
fn is_unknown(character: char) -> bool {
    matches!(character, char::REPLACEMENT_CHARACTER | '\u{E000}'..='\u{F8FF}')
}

/// Sorts `glyphs` into groups by their direction of writing, the commonest first, and turns each group
/// upright.
///
/// A sideways table under an upright page number makes two groups. A page that was scanned askew makes one.
fn upright_groups(mut glyphs: Vec<Glyph>) -> Vec<Vec<Glyph>> {
    let rounded = |glyph: &Glyph| glyph.direction.map(|part| (part * 20.0).round() as i8);
    let mut groups = Vec::new();
    loop {
        let mut counts: BTreeMap<[i8; 2], (usize, [f32; 2])> = BTreeMap::new();
        for glyph in &glyphs {
            counts.entry(rounded(glyph)).or_insert((0, glyph.direction)).0 += 1;
        }
        let Some((commonest, (_, [dx, dy]))) = counts.into_iter().max_by_key(|(_, (count, _))| *count) else {
            return groups;
        };
        let is_parallel = |glyph: &mut Glyph| {
            rounded(glyph) == commonest || glyph.direction[0] * dx + glyph.direction[1] * dy >= SAME_DIRECTION
        };
        groups.push(turned_upright(glyphs.extract_if(.., is_parallel).collect()));
    }
}

/// Rotates `glyphs` about the corner of the page, so that their mean direction runs from left to right.
fn turned_upright(mut glyphs: Vec<Glyph>) -> Vec<Glyph> {
    let sum = [0, 1].map(|axis| glyphs.iter().map(|glyph| glyph.direction[axis]).sum::<f32>());
    let [dx, dy] = sum.map(|part| part / (sum[0] * sum[0] + sum[1] * sum[1]).sqrt());
    for glyph in &mut glyphs {
        (glyph.x, glyph.baseline) = (glyph.x * dx + glyph.baseline * dy, glyph.baseline * dx - glyph.x * dy);
    }
    glyphs
}

/// Sorts `words` into lines, from the top down, and appends those to `all`. Each line is followed from word
/// to word, so it may slope or bend a little.
fn add_lines(all: &mut Vec<Line>, mut words: Vec<Word>) {
    let mut sizes: Vec<f32> = words.iter().map(|word| word.size).collect();
    sizes.sort_by(f32::total_cmp);
    let Some(&em) = sizes.get(sizes.len() / 2) else { return };

    words.sort_by(|a, b| a.edges().0.total_cmp(&b.edges().0));
    let mut lines: Vec<Vec<Word>> = Vec::new();
    for word in words {
        let step = |line: &[Word]| line.last().map_or(f32::MAX, |last| (word.baseline - last.baseline).abs());
        let nearest = lines.iter_mut().min_by(|a, b| step(a).total_cmp(&step(b)));
        match nearest.filter(|line| step(line) < SAME_LINE * em) {
            Some(line) => line.push(word),
            None => lines.push(vec![word]),
        }
    }
    let middle = |line: &[Word]| line[line.len() / 2].baseline;
    lines.sort_by(|a, b| middle(a).total_cmp(&middle(b)));

    for words in lines {
        let mut line = Line { number: all.len() + 1, tokens: Vec::new() };
        for word in words {
            // Positions on a line are counted in characters, as they are in text.
            let [left, right] = <[f32; 2]>::from(word.edges()).map(|edge| edge / (DIGIT_WIDTH * em));
            let width = (right - left) / word.text.chars().count() as f32;
            line.add(&word.text, Gap::Wide, |index| left + index as f32 * width);
        }
        all.push(line);
    }
}
