//! A section's length from the readings at the two ends of the tape.
//!
//! After Chu and Liu, *Lectures on General Surveying*, volume 2, equations (25-4) and (25-5):
//!
//! ```text
//! l = l₀ + (front − rear)
//! ```
//!
//! l₀ is the tape's length between the zeros of its two scales, which both count forwards. The tape is shifted
//! and read again, and the book has a section measured anew if the differences disagree by more than 2 mm.
//!
//! **Domain and accuracy.** Any readings that give a positive length. The equation is exact.

use std::ops::RangeInclusive;

use zonetab_io::{Result, Settings};

/// How far the differences of one section may spread, in millimetres, unless the file says otherwise.
pub(super) const DEFAULT_TOLERANCE_MM: f64 = 2.0;
/// A tape that is divided throughout is read anywhere along its length.
const READINGS_MM: RangeInclusive<f64> = -1000.0..=200_000.0;
const PAIRS: RangeInclusive<usize> = 2..=20;
const HOW_TO_WRITE: &str =
    "give each position of the tape as [rear, front] in millimetres, such as [[12.0, 24.5], [31.0, 44.0]]";

/// One reading at each end of the tape, in millimetres.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) rear: f64,
    pub(super) front: f64,
}

impl Pair {
    pub(super) fn difference_mm(self) -> f64 {
        self.front - self.rear
    }
}

/// The readings of one section in one run.
pub(super) struct Readings {
    pub(super) pairs: Vec<Pair>,
    pub(super) line: usize,
}

impl Readings {
    pub(super) fn read(list: &Settings) -> Result<Self> {
        let pair = |item: &Settings| match item.items() {
            Ok([rear, front]) => {
                Ok(Pair { rear: rear.number(READINGS_MM)?, front: front.number(READINGS_MM)? })
            }
            _ => Err(item.refuse("is not a pair of readings").help(HOW_TO_WRITE)),
        };
        let items = list.items().map_err(|problem| problem.help(HOW_TO_WRITE))?;
        let pairs = items.iter().map(pair).collect::<Result<Vec<_>>>()?;
        if !PAIRS.contains(&pairs.len()) {
            let (least, most) = PAIRS.into_inner();
            return Err(list
                .refuse(format!("needs from {least} to {most} pairs of readings"))
                .help(HOW_TO_WRITE));
        }
        Ok(Self { pairs, line: list.line() })
    }

    fn differences_mm(&self) -> impl Iterator<Item = f64> {
        self.pairs.iter().map(|pair| pair.difference_mm())
    }

    /// The section's length in metres, for a tape that is `tape` metres long.
    pub(super) fn length(&self, tape: f64) -> f64 {
        tape + self.differences_mm().sum::<f64>() / self.pairs.len() as f64 / 1000.0
    }

    /// The greatest difference minus the least.
    pub(super) fn spread_mm(&self) -> f64 {
        self.differences_mm().fold(f64::MIN, f64::max) - self.differences_mm().fold(f64::MAX, f64::min)
    }
}
