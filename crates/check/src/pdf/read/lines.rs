//! Words in the lines that they make across a page, whatever tables they belong to.

use super::word::Word;

/// A word carries on a line if it stands within this many ems of the baseline of the word before.
const SAME_LINE: f32 = 0.3;
/// The width of a digit, in ems.
const DIGIT: f32 = 0.5;

/// A word's text, with its edges counted in digits from the left of the page.
pub struct Stretch {
    pub text: String,
    pub left: f32,
    pub right: f32,
}

/// Sorts `words` into lines, from the top down. Each line is followed from word to word, so it may
/// slope as those of a scan do.
pub fn lines(mut words: Vec<Word>) -> Vec<Vec<Stretch>> {
    let mut sizes: Vec<f32> = words.iter().map(|word| word.size).collect();
    sizes.sort_by(f32::total_cmp);
    let Some(&em) = sizes.get(sizes.len() / 2) else { return Vec::new() };

    words.sort_by(|a, b| a.across.left.total_cmp(&b.across.left));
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
    let stretch = |word: Word| Stretch {
        text: word.text,
        left: word.across.left / (DIGIT * em),
        right: word.across.right / (DIGIT * em),
    };
    lines.into_iter().map(|line| line.into_iter().map(stretch).collect()).collect()
}
