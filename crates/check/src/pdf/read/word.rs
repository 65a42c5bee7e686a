//! Glyphs, and the words that they make.

use unicode_normalization::char::decompose_compatible;

use super::Figure;

/// A wider gap than this, in ems, ends a word. A space that was set as a glyph never does, so the
/// groups of a figure stay together however close the next column is.
const WIDEST_GAP: f32 = 0.4;
/// A wider gap than this is a space.
const SPACE: f32 = 0.15;
/// A glyph that steps back further than this is not kerned, but printed over the one before.
const TIGHTEST_KERNING: f32 = 0.25;
/// How far a smaller glyph may be raised or lowered.
const SCRIPT_SHIFT: f32 = 0.55;
/// Baselines nearer than this are one line.
const SAME_LINE: f32 = 0.3;
/// The height of a digit.
const DIGIT_HEIGHT: f32 = 0.65;

/// A character at its place on the page, in points from the top left corner.
#[doc(hidden)]
#[derive(Debug, Clone, Copy)]
pub struct Glyph {
    pub character: char,
    pub x: f32,
    pub baseline: f32,
    pub advance: f32,
    pub size: f32,
}

/// A stretch across the page.
#[derive(Debug, Clone, Copy)]
pub(super) struct Across {
    pub(super) left: f32,
    pub(super) right: f32,
}

impl Across {
    /// The width that the two share; negative for the distance between them.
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

/// Text that was set in one piece: a figure with its spaces, a symbol, or a phrase.
#[derive(Debug, Clone)]
pub struct Word {
    pub(super) text: String,
    /// What it is, if it is a figure.
    pub(super) figure: Option<Figure>,
    pub(super) across: Across,
    pub(super) baseline: f32,
    pub(super) size: f32,
}

impl Word {
    /// How far below `other` it stands, in its own ems.
    pub(super) fn below(&self, other: &Self) -> f32 {
        (self.baseline - other.baseline) / self.size
    }

    pub(super) fn in_line_with(&self, other: &Self) -> bool {
        self.below(other).abs() < SAME_LINE
    }

    /// Whether it is within a digit's height of `other`'s baseline.
    pub(super) fn level_with(&self, other: &Self) -> bool {
        self.below(other).abs() < DIGIT_HEIGHT
    }

    /// Whether the two are printed over one another. Far larger type is a watermark.
    pub(super) fn overprints(&self, other: &Self) -> bool {
        let (small, large) = (self.size.min(other.size), self.size.max(other.size));
        self.level_with(other) && self.across.shared(other.across) > 0.05 * small && large < 2.0 * small
    }

    /// Whether `glyph` carries on this word, whose pen has reached `pen`.
    fn goes_on_with(&self, glyph: &Glyph, pen: f32) -> bool {
        let (gap, shift) = ((glyph.x - pen) / self.size, (glyph.baseline - self.baseline).abs() / self.size);
        let is_script = glyph.size < 0.9 * self.size;
        (-TIGHTEST_KERNING..=WIDEST_GAP).contains(&gap)
            && shift < if is_script { SCRIPT_SHIFT } else { SAME_LINE }
    }
}

/// One form for characters that a reader does not tell apart: a script, a mathematical italic or a
/// full-width digit becomes the plain character.
fn simplified(character: char) -> char {
    match character {
        '-' => '−',
        '\'' | '’' => '′',
        '"' | '”' | '″' => '″',
        '∆' => 'Δ',
        '≷' => '≷',
        _ if character.is_ascii() => character,
        _ => {
            let (mut simple, mut parts) = (character, 0);
            decompose_compatible(character, |part| (simple, parts) = (part, parts + 1));
            if parts == 1 { simple } else { character }
        }
    }
}

/// `text` as it is compared: simplified, and without spaces.
pub fn plain(text: &str) -> String {
    text.chars().filter(|character| !character.is_whitespace()).map(simplified).collect()
}

/// Joins glyphs, in the order in which they were drawn, into words, from the top of the page down.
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
                words.push(Word { text: character.into(), figure: None, across, baseline, size });
            }
        }
        pen = across.right;
    }
    for word in &mut words {
        word.figure = Figure::parse(&word.text);
    }
    words.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    words
}
