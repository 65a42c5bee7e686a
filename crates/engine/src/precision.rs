//! Raising the working precision until a rounding is decided.

use std::sync::OnceLock;

use zonetab_tables::{Certainty, Design, Rounded};

use crate::ball::Ball;
use crate::context::Context;

/// The precision is doubled until it reaches this. Much further on, the radii would underflow.
const ENOUGH_BITS: u32 = 512;
/// How many precisions there can be, up to enough from the 64 bits at which a test starts.
const LEVELS: usize = 4;

/// One design at a starting precision, at twice that, and so on.
pub(crate) struct Precisions<'a> {
    pub(crate) design: &'a Design,
    bits: u32,
    /// Each context is made when it is first needed.
    pub(crate) contexts: [OnceLock<Context>; LEVELS],
}

impl<'a> Precisions<'a> {
    pub(crate) fn new(design: &'a Design, bits: u32) -> Self {
        Self { design, bits, contexts: Default::default() }
    }

    /// The context at the starting precision, doubled `level` times.
    pub(crate) fn context(&self, level: usize) -> &Context {
        self.contexts[level].get_or_init(|| Context::new(self.design, self.bits << level))
    }

    /// Rounds the balls that `in_last_places` computes to whole numbers, raising the precision until all of
    /// them are decided or the precision is enough.
    pub(crate) fn decide(&self, in_last_places: impl Fn(&Context) -> Vec<Ball>) -> Vec<Rounded> {
        let mut level = 0;
        loop {
            let context = self.context(level);
            let rounded: Vec<Rounded> = in_last_places(context).iter().map(Ball::nearest_whole).collect();
            if context.earth.bits >= ENOUGH_BITS
                || rounded.iter().all(|cell| cell.certainty == Certainty::Proved)
            {
                return rounded;
            }
            level += 1;
        }
    }
}
