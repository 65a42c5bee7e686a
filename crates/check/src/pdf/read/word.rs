//! Joins glyphs into words.

use unicode_normalization::char::decompose_compatible;

use super::numeral::Numeral;
use crate::pdf::glyph::Glyph;
use crate::pdf::sort::sort_by_distance;

/// A gap wider than this many ems ends a word. A space that was set as a glyph never does, so the digit
/// groups of a number stay together however close the next column is.
const WIDEST_GAP: f32 = 0.4;
/// A gap wider than this many ems is a space within a word.
const SPACE: f32 = 0.15;
/// A glyph that steps back by more than this many ems is not kerned, but printed over the one before.
const TIGHTEST_KERNING: f32 = 0.25;
/// How many ems a subscript or superscript may be lowered or raised.
const SCRIPT_SHIFT: f32 = 0.55;
/// Baselines that are closer than this many ems are one line.
const SAME_LINE: f32 = 0.3;
/// The height of a digit, in ems.
const DIGIT_HEIGHT: f32 = 0.65;

/// The left and right edges of something on the page.
#[derive(Debug, Clone, Copy)]
pub(super) struct Across {
    pub(super) left: f32,
    pub(super) right: f32,
}

impl Across {
    /// Returns the width by which the two overlap. If they do not, it is minus the distance between them.
    pub(super) fn shared(self, other: Self) -> f32 {
        self.right.min(other.right) - self.left.max(other.left)
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.shared(other) > 0.0
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self { left: self.left.min(other.left), right: self.right.max(other.right) }
    }
}

/// Text that was set in one piece: a number with its spaces, a symbol, or a phrase.
#[derive(Debug, Clone)]
pub struct Word {
    /// The text, with look-alike characters simplified as in [`plain`].
    pub text: String,
    /// The word as a number, if it is one.
    pub(super) numeral: Option<Numeral>,
    pub(super) across: Across,
    /// The baseline, in points from the top of the page.
    pub baseline: f32,
    /// The size of the type, in points.
    pub size: f32,
}

impl Word {
    /// Returns the word's left and right edges, in points from the left of the page.
    pub fn edges(&self) -> (f32, f32) {
        (self.across.left, self.across.right)
    }

    /// Returns how far this word stands below `other`, in its own ems.
    pub(super) fn below(&self, other: &Self) -> f32 {
        (self.baseline - other.baseline) / self.size
    }

    pub(super) fn in_line_with(&self, other: &Self) -> bool {
        self.below(other).abs() < SAME_LINE
    }

    /// Whether this word's baseline is within a digit's height of that of `other`.
    pub(super) fn level_with(&self, other: &Self) -> bool {
        self.below(other).abs() < DIGIT_HEIGHT
    }

    /// Whether the two words are printed over one another. Far larger type is a watermark, and does not
    /// count.
    pub(super) fn overprints(&self, other: &Self) -> bool {
        let (small, large) = (self.size.min(other.size), self.size.max(other.size));
        self.level_with(other) && self.across.shared(other.across) > 0.05 * small && large < 2.0 * small
    }

    /// Whether `glyph` continues this word, whose last glyph ended at `pen`.
    fn goes_on_with(&self, glyph: &Glyph, pen: f32) -> bool {
        let (gap, shift) = ((glyph.x - pen) / self.size, (glyph.baseline - self.baseline).abs() / self.size);
        let is_script = glyph.size < 0.9 * self.size;
        (-TIGHTEST_KERNING..=WIDEST_GAP).contains(&gap)
            && shift < if is_script { SCRIPT_SHIFT } else { SAME_LINE }
    }
}

/// Maps characters that a reader does not tell apart to one form. A subscript, a mathematical italic or a
/// full-width digit becomes the ordinary character.
pub(crate) fn simplified(character: char) -> char {
    match character {
        '-' => '−',
        '\'' | '’' => '′',
        '"' | '”' => '″',
        '∆' => 'Δ',
        _ if character.is_ascii() => character,
        _ => {
            let (mut simple, mut parts) = (character, 0);
            decompose_compatible(character, |part| (simple, parts) = (part, parts + 1));
            if parts == 1 { simple } else { character }
        }
    }
}

/// Prepares `text` for comparison: spaces go, subscripts and full-width forms become ordinary characters, and
/// a hyphen becomes a minus sign.
pub fn plain(text: &str) -> String {
    text.chars().filter(|character| !character.is_whitespace()).map(simplified).collect()
}

/// Joins upright `glyphs`, given in the order in which they were drawn, into words. The words are sorted from
/// the top of the page down.
pub fn words(glyphs: &[Glyph]) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let mut pen = 0.0;
    for glyph in glyphs {
        let across = Across { left: glyph.x, right: glyph.x + glyph.advance };
        let (character, is_space) = (simplified(glyph.character), glyph.character.is_whitespace());
        match words.last_mut().filter(|word| word.goes_on_with(glyph, pen)) {
            Some(_) if is_space => {}
            None if is_space => continue,
            Some(word) => {
                if glyph.x - word.across.right > SPACE * word.size {
                    word.text.push(' ');
                }
                word.text.push(character);
                word.across = word.across.with(across);
            }
            None => {
                let (baseline, size) = (glyph.baseline, glyph.size);
                words.push(Word { text: character.into(), numeral: None, across, baseline, size });
            }
        }
        pen = across.right;
    }
    for word in &mut words {
        word.numeral = Numeral::parse(&word.text);
    }
    sort_by_distance(&mut words, |word| word.baseline);
    words
}
