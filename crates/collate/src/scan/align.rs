//! Decides which tokens of a line are which cells of a row.
//!
//! Spaces separate both the columns and the digit groups of one number, and OCR loses some numbers and
//! invents others. So every way of dealing the tokens out to the cells is scored, by dynamic programming as
//! in the alignment of two sequences. Each match also gets a margin: how much worse the best alternative is.

use std::ops::Range;

use super::panel::Forms;
use super::text::{Line, Span};
use crate::digits::{Agreement, DISTINCTIVE_LENGTH, Digits};

/// The score of a cell that should be on the line and is not.
pub(super) const ABSENT: i32 = -2;
/// Lower than any score, yet safe to add to.
const IMPOSSIBLE: i32 = i32::MIN / 4;

/// Tokens that were matched with a cell.
#[derive(Debug, Clone)]
pub(super) struct Match {
    /// The cell's index among those that were looked for.
    pub(super) cell: usize,
    pub(super) tokens: Range<usize>,
    pub(super) digits: Digits,
    /// The printed form of the cell that the tokens are most like.
    pub(super) form: Digits,
    pub(super) agreement: Agreement,
    score: i32,
    /// How much the line's score falls if the cell gets other tokens, or none.
    pub(super) margin: i32,
}

impl Match {
    /// Returns how many of the digits are evidence that the tokens are this cell.
    pub(super) fn evidence(&self) -> usize {
        let count = usize::from(self.digits.count);
        match self.agreement {
            Agreement::Exact => count,
            Agreement::Near => count - 1,
            Agreement::Slip => count.saturating_sub(3),
            Agreement::SameLength | Agreement::OtherLength => 0,
        }
    }

    /// Whether the number is long, and agrees too well to be any other.
    pub(super) fn is_distinctive(&self) -> bool {
        self.digits.count >= DISTINCTIVE_LENGTH && self.evidence() > 0
    }
}

/// The best way to read a line as some cells.
#[derive(Debug, Clone)]
pub(super) struct Alignment {
    pub(super) score: i32,
    /// The matches, from left to right.
    pub(super) matches: Vec<Match>,
}

/// Deals the tokens of `line` out to `cells`, in order. A cell that gets no token scores `absent`. Tokens
/// after the last cell cost nothing, since other tables may stand there.
pub(super) fn align(line: &Line, spans: &[Span], cells: &[Forms], absent: i32) -> Alignment {
    let (tokens, width) = (line.tokens.len(), line.tokens.len() + 1);
    let skip =
        |token: usize| line.tokens[token].digits.map_or(-1, |digits| -2 - i32::from(digits.count.min(3)));
    let options_of = |(cell, forms): (usize, &Forms)| -> Vec<Match> {
        let option = |span: &Span| {
            let (form, like) = forms.nearest(span).filter(|(_, like)| like.score > 2 * ABSENT)?;
            let (tokens, digits) = (span.tokens.clone(), span.digits);
            Some(Match {
                cell,
                tokens,
                digits,
                form,
                agreement: like.agreement,
                score: like.score,
                margin: 0,
            })
        };
        spans.iter().filter_map(option).collect()
    };
    let options: Vec<Vec<Match>> = cells.iter().enumerate().map(options_of).collect();

    // `before` holds the best score for the cells before `cell` with the tokens before `token`. `after` holds
    // the best score for the remaining cells with the remaining tokens.
    let at = |cell: usize, token: usize| cell * width + token;
    let mut before = vec![IMPOSSIBLE; at(cells.len() + 1, 0)];
    let mut after = vec![0; before.len()];
    before[0] = 0;
    for (cell, options) in options.iter().enumerate() {
        for token in 0..width {
            if token > 0 {
                before[at(cell, token)] =
                    before[at(cell, token)].max(before[at(cell, token - 1)] + skip(token - 1));
            }
            before[at(cell + 1, token)] = before[at(cell, token)] + absent;
        }
        for option in options {
            let (from, to) = (at(cell, option.tokens.start), at(cell + 1, option.tokens.end));
            before[to] = before[to].max(before[from] + option.score);
        }
    }
    for (cell, options) in options.iter().enumerate().rev() {
        for token in 0..width {
            after[at(cell, token)] = after[at(cell + 1, token)] + absent;
        }
        for option in options {
            let (from, to) = (at(cell, option.tokens.start), at(cell + 1, option.tokens.end));
            after[from] = after[from].max(option.score + after[to]);
        }
        for token in (0..tokens).rev() {
            after[at(cell, token)] = after[at(cell, token)].max(skip(token) + after[at(cell, token + 1)]);
        }
    }

    let score = after[0];
    let (mut matches, mut next) = (Vec::new(), 0);
    for (cell, options) in options.iter().enumerate() {
        let total = |option: &Match| {
            before[at(cell, option.tokens.start)] + option.score + after[at(cell + 1, option.tokens.end)]
        };
        let Some(best) = options.iter().find(|option| option.tokens.start >= next && total(option) == score)
        else {
            continue;
        };
        let without = (0..width).map(|token| before[at(cell, token)] + absent + after[at(cell + 1, token)]);
        let others = options.iter().filter(|other| other.tokens != best.tokens).map(total);
        next = best.tokens.end;
        matches.push(Match {
            margin: score - others.chain(without).max().unwrap_or(IMPOSSIBLE),
            ..best.clone()
        });
    }
    Alignment { score, matches }
}
