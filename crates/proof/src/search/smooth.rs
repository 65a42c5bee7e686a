//! Pieces in which every rounding is simply taken at its worst.

use zonetab_tables::worksheet::{Direction, ON_LINE_DECIMALS, SQUARE_FRACTION_DECIMALS};
use zonetab_tables::{Axis, Fixed};

use super::domain::{Piece, Strip};
use crate::area::{Across, Spot};
use crate::enclosure::interval::Interval;
use crate::enclosure::model::{Model, Section, Variable};
use crate::enclosure::over_box::Enclosure;
use crate::enclosure::range::Range;

/// The narrowest bracket that is asked of such pieces, in metres. Chance seldom lines all of a
/// worksheet's roundings up more closely.
pub(crate) const LEAST_WIDTH: f64 = 0.0003;

impl Model {
    /// Widens the model to cover a reader's rounding of it to `decimals` places.
    pub(crate) fn rounded(self, decimals: u8) -> Self {
        self.widened((Interval::last_place(decimals) * Interval::exact(0.5)).high())
    }

    /// Reads a double-entry table, at these fractions of the way `down` and `across` one of its
    /// squares. `corner` takes 0 or 1 for each.
    pub(crate) fn bilinear(corner: impl Fn(usize, usize) -> Fixed, down: Self, across: Self) -> Self {
        let [down, across] = [down, across].map(|fraction| fraction.rounded(SQUARE_FRACTION_DECIMALS));
        let in_line = |line| {
            let [left, right] = [0, 1].map(|place| Interval::decimal(corner(line, place)));
            across * (right - left) + left
        };
        // The result is a weighted mean of the two lines, so their roundings move it no further than one does.
        (in_line(0) + (in_line(1) - in_line(0)) * down).rounded(ON_LINE_DECIMALS)
    }
}

/// How a part's points are counted.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    /// The variable along the table, and the one across it.
    pub(crate) variables: [Variable; 2],
    /// The x from which points are counted along.
    pub(crate) origin: Fixed,
    pub(crate) decimals: u8,
}

pub(crate) struct SmoothPiece {
    error: Model,
    frame: Frame,
    along: Range,
    strip: [Strip; 1],
}

impl SmoothPiece {
    /// The box `along` by `across`, in which `error` holds the error, roundings and all.
    pub(crate) fn new(error: Model, frame: Frame, along: Range, across: Range) -> Self {
        Self { error, frame, along, strip: [Strip { across, looked_up: Interval::ZERO }] }
    }
}

impl Piece for SmoothPiece {
    type Along = Section;

    const LEAST_GAIN: f64 = 0.000_02;

    fn boxes(&self) -> (Range, &[Strip]) {
        (self.along, &self.strip)
    }

    fn along(&self, range: Range) -> Section {
        self.error.section(self.frame.variables[Axis::X].over(range))
    }

    fn enclose(&self, section: &Section, strip: Strip) -> Option<Enclosure> {
        Some(section.over(self.frame.variables[Axis::Y].over(strip.across)))
    }

    /// Zero, since boxes stop being split long before the noise matters.
    fn noise(&self) -> f64 {
        0.0
    }

    fn spot(&self, along: i64, across: i64) -> Spot {
        let Frame { origin, decimals, .. } = self.frame;
        Spot {
            x: origin + Fixed::new(along, decimals),
            across: Across::Offset(Fixed::new(across, decimals)),
            direction: Direction::East,
            by_sigma_form: false,
        }
    }
}
