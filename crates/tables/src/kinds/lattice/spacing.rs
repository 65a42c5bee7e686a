//! How a lattice's spacing, degree and digits follow from the tolerance.
//!
//! Let r be the last place of the results: the largest power of ten of the target's unit that is within
//! the tolerance. Coefficients and products have one decimal more, and all the rounding then comes to
//! less than 0.85r. The rest of the tolerance goes to the terms that are left out.
//!
//! This is an estimate in `f64`, and only chooses the design. The check of the volume proves the real bound.

use std::f64::consts::SQRT_2;

use zonetab_geodesy::{Grid, Unit};

use super::area::Area;
use super::columns::HIGHEST_DEGREE;
use super::spreads;
use super::squares::{self, Square};
use crate::fixed::Fixed;
use crate::span::Span;
use crate::table::ColumnUnit;
use crate::worksheet::Position;

/// The most pages that the two lattices may fill. Their index maps, which have every square, are set in one piece.
pub(super) const MOST_LATTICE_PAGES: usize = 1400;
/// The share of the results' last place that rounding may take.
const ROUNDING_SHARE: f64 = 0.85;
/// The widest spacing in metres. Units that are all but a metre keep 100 000 too.
const WIDEST_SPACING: f64 = 100_100.0;
/// The spacing is halved at most so often, which keeps it whole.
const MOST_HALVINGS: u32 = 4;
/// How many terms the estimate looks at.
const TERMS: usize = 12;

/// One table's lattice.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Lattice {
    /// h, the distance between neighbouring points, in the source's unit.
    pub spacing: i64,
    /// U, by which offsets from a point are divided. U is a power of ten, so that the division is exact.
    pub divisor: i64,
    /// The highest power of the offset.
    pub degree: usize,
    /// The decimals of a result.
    pub decimals: u8,
    squares: Vec<Square>,
}

/// The largest of 1, 2 or 5 times a power of ten that is no longer than [`WIDEST_SPACING`].
fn widest_spacing(unit: Unit) -> i64 {
    let round_numbers = (0..7).flat_map(|power| [1, 2, 5].map(|factor| factor * 10i64.pow(power)));
    round_numbers
        .take_while(|&units| units as f64 * unit.metres.to_f64() <= WIDEST_SPACING)
        .last()
        .unwrap_or(1)
}

/// Estimates, for each degree, the most that the terms past that degree come to in a square's corner.
fn left_out(source: &Grid, target: &Grid, square: Square, spacing: i64) -> [f64; HIGHEST_DEGREE + 1] {
    let terms = source.series_to::<TERMS>(target, square.centre(spacing), spacing as f64 / SQRT_2);
    std::array::from_fn(|degree| terms[degree + 1..].iter().map(|term| term.norm_sqr().sqrt()).sum())
}

impl Lattice {
    /// Chooses the coarsest lattice, and then the lowest degree, that holds `tolerance_mm`. The error says why
    /// there is none that fits on `most_spreads`.
    pub(super) fn design(
        [source, target]: [&Grid; 2],
        area: Area,
        tolerance_mm: f64,
        most_spreads: usize,
    ) -> Result<Self, String> {
        // A tolerance of exactly a last place must survive this division.
        let tolerance = tolerance_mm / 1000.0 / target.definition().unit.metres.to_f64() * (1.0 + 1e-9);
        let last_place = |decimals| Fixed::new(1, decimals).to_f64();
        let decimals = (0..).take_while(|&decimals| last_place(decimals) > tolerance).count() as u8;
        let allowed = tolerance - ROUNDING_SHARE * last_place(decimals);

        let unit = ColumnUnit::from(source.definition().unit);
        let too_large = |spacing: i64| {
            format!(
                "with a point at every {spacing} {unit}, the tables would fill more than the limit of {MOST_LATTICE_PAGES} pages"
            )
        };
        let widest = widest_spacing(source.definition().unit);
        let divisor = 10i64.pow((widest - 1).ilog10() + 1);
        let spacings = (0..=MOST_HALVINGS).filter(|&halvings| widest % (1 << halvings) == 0);
        let mut spacing = widest;
        for halvings in spacings {
            spacing = widest >> halvings;
            let squares = squares::meeting(area, source, spacing, most_spreads * spreads::MOST_POINTS)
                .ok_or_else(|| too_large(spacing))?;
            let degree = squares.iter().try_fold(1, |so_far, &square| {
                let left_out = left_out(source, target, square, spacing);
                (so_far..=HIGHEST_DEGREE).find(|&degree| left_out[degree] <= allowed)
            });
            if let Some(degree) = degree {
                if spreads::of(&squares).len() > most_spreads {
                    return Err(too_large(spacing));
                }
                return Ok(Self { spacing, divisor, degree, decimals, squares });
            }
        }
        Err(format!("even a point at every {spacing} {unit} does not hold {tolerance_mm} mm over this area"))
    }

    /// The decimals of the coefficients, and of all that a reader works out before the result.
    pub fn carried_decimals(&self) -> u8 {
        self.decimals + 1
    }

    /// The square of each row.
    pub fn squares(&self) -> &[Square] {
        &self.squares
    }

    /// The numbers of the lattice's points, from 1.
    pub fn numbers(&self) -> Span {
        Span::new(1, self.squares.len() as i64, 1)
    }

    /// x₀ and y₀ of a row.
    pub fn origin(&self, row: usize) -> [i64; 2] {
        self.squares[row].origin(self.spacing)
    }

    /// The row of the lattice point nearest to `point`, if it is printed. Half-way between two, either will do.
    pub fn row_of(&self, point: Position) -> Option<usize> {
        let nearest = |coordinate: Fixed| {
            // Doubled, so that half a spacing is whole.
            let (twice, spacing) = (coordinate + coordinate, 2 * self.spacing);
            let up = twice.floor().saturating_add(self.spacing).div_euclid(spacing);
            let down = -(-twice).floor().saturating_add(self.spacing).div_euclid(spacing);
            [up, down]
        };
        let (lines, places) = (nearest(point.x), nearest(point.y));
        let mut candidates = lines.into_iter().flat_map(|line| places.map(|place| Square { line, place }));
        candidates.find_map(|square| self.squares.binary_search(&square).ok())
    }
}
