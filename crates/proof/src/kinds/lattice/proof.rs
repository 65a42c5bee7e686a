//! The domain of a lattice table, for the proof: the square around each point, edges included.
//!
//! The reader's offset u is exact, so the error is the printed polynomial minus the truth, and the
//! roundings. The product that is added at degree k is out by half its last place in each part, and that
//! reaches the result times uᵏ. Every box is taken one last place wider than its points, so the bound
//! holds for input with any number of decimals.

use std::sync::OnceLock;

use zonetab_geodesy::GridPoint;
use zonetab_tables::lattice::columns;
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Axis, Fixed};

use super::Squares;
use crate::area::{Across, Spot};
use crate::enclosure::interval::Interval;
use crate::enclosure::model::{Model, Section, Variable};
use crate::enclosure::over_box::Enclosure;
use crate::enclosure::range::Range;
use crate::search::domain::{Domain, Part, Piece, Pieces, Strip};
use crate::truth::conformal::{GridPair, Passage};

/// The narrowest bracket that is asked for, as a share of the results' last place. Chance seldom lines
/// all of the roundings up more closely.
const LEAST_WIDTH: f64 = 0.05;
/// A box is not halved below this many points a side, so that it never shrinks to one of them.
const NARROWEST: i64 = 4;

pub(super) struct LatticeDomain<'a> {
    squares: &'a Squares<'a>,
    grids: GridPair<'a>,
    /// The true passage around each row's point, solved when it is first needed.
    passages: Vec<OnceLock<Passage>>,
    /// The length of the results' unit, in metres.
    metres: Interval,
}

impl<'a> LatticeDomain<'a> {
    pub(super) fn new(squares: &'a Squares<'a>) -> Self {
        let latitudes = squares.design.area.latitudes().map(|latitude| latitude.degrees());
        Self {
            squares,
            grids: GridPair::new(squares.design.grids(squares.way), latitudes),
            passages: squares.lattice.squares().iter().map(|_| OnceLock::new()).collect(),
            metres: Interval::fraction(squares.extent.result_unit.metres),
        }
    }

    fn passage(&self, row: usize) -> &Passage {
        let [northing, easting] = self.squares.origin(row).map(Fixed::to_f64);
        self.passages[row].get_or_init(|| self.grids.passage(GridPoint { northing, easting }))
    }

    /// The points inside a square, counted from its lattice point.
    fn side(&self) -> Range {
        Range::either_way(self.squares.inside().units())
    }

    /// The last place of the results, in metres.
    fn last_place(&self) -> Interval {
        Interval::last_place(self.squares.lattice.decimals) * self.metres
    }
}

/// `range`, and all that lies between it and its neighbours.
fn with_gaps(range: Range) -> Range {
    Range::new(range.first - 1, range.last + 1)
}

impl Domain for LatticeDomain<'_> {
    type Piece = SquarePiece;

    /// Between grids with one meridian the coefficients are round, and no point comes near the bound.
    const PATIENCE: u64 = 50_000;

    fn least_width(&self) -> f64 {
        LEAST_WIDTH * self.last_place().mid
    }

    fn parts(&self, _: usize) -> Vec<Range> {
        vec![self.side()]
    }

    fn pieces(&self, Part { stretch: row, along }: Part) -> Pieces<SquarePiece> {
        let &Squares { volume, way, lattice, extent, .. } = self.squares;
        let (origin, columns) = (self.squares.origin(row), columns::of(way));
        let printed = |column| Interval::decimal(volume.cell(row, column));
        let variables = Axis::BOTH.map(|axis| Variable::new(axis, with_gaps(self.side())));
        let point = Axis::BOTH.map(|axis| {
            variables[axis].count() * Interval::last_place(extent.decimals) + Interval::decimal(origin[axis])
        });

        // A damaged table may print another x₀ or y₀ than the square's, and the reader takes what is printed.
        let divisor = Interval::whole(lattice.divisor);
        let per_count = Interval::last_place(extent.decimals) / divisor;
        let offset_of_origin = Axis::BOTH
            .map(|axis| (Interval::decimal(origin[axis]) - printed(columns.origin[axis])) / divisor);
        let [a, b] = Axis::BOTH.map(|axis| variables[axis].count() * per_count + offset_of_origin[axis]);
        let horner =
            |[p, q]: [Model; 2], &[m, n]: &[_; 2]| [p * a - q * b + printed(m), p * b + q * a + printed(n)];
        let worked = columns.coefficients[..=lattice.degree].iter().rfold([Model::ZERO; 2], horner);

        let truth = self.passage(row).model(point);
        let piece = |axis: Axis| SquarePiece {
            unrounded_error: (worked[axis] - truth[axis]) * self.metres,
            variables,
            per_count,
            offset_of_origin,
            degree: lattice.degree,
            last_place: self.last_place(),
            along,
            strip: [Strip { across: self.side(), looked_up: Interval::ZERO }],
            x0: origin[Axis::X],
            decimals: extent.decimals,
        };
        Pieces { by_axis: Axis::BOTH.map(|axis| vec![piece(axis)]), finer_input: 0.0 }
    }

    fn truth(&self, given: [Fixed; 2], _: Direction) -> [Interval; 2] {
        let point = given.map(Interval::decimal);
        match self.squares.lattice.row_of(given.into()) {
            Some(row) => self.passage(row).point(point),
            None => point.map(|coordinate| coordinate.widened(f64::INFINITY)),
        }
    }
}

/// One coordinate over one square.
pub(super) struct SquarePiece {
    /// The printed polynomial minus the truth, in metres.
    unrounded_error: Model,
    variables: [Variable; 2],
    /// The change of a or b for a last place of the input, and their values in the square's middle.
    per_count: Interval,
    offset_of_origin: [Interval; 2],
    degree: usize,
    /// The last place of the results, in metres.
    last_place: Interval,
    along: Range,
    strip: [Strip; 1],
    x0: Fixed,
    /// The decimals of the input.
    decimals: u8,
}

impl SquarePiece {
    /// The most that a reader's roundings come to in a box, in metres.
    fn roundings(&self, ranges: [Range; 2]) -> f64 {
        let [a, b] = Axis::BOTH
            .map(|axis| with_gaps(ranges[axis]).interval() * self.per_count + self.offset_of_origin[axis]);
        let powers = std::iter::successors(Some([Interval::ONE, Interval::ZERO]), |&[re, im]| {
            Some([re * a - im * b, re * b + im * a])
        });
        let parts = powers.take(self.degree).flatten();
        let weight = parts.fold(Interval::ZERO, |sum, part| sum + Interval::exact(part.greatest_size()));
        // The products have one decimal more than the result.
        let halves = Interval::ONE + weight * Interval::last_place(1);
        (halves * Interval::exact(0.5) * self.last_place).high()
    }
}

impl Piece for SquarePiece {
    type Along = (Range, Section);

    /// A square measures its gains in last places of the result.
    const LEAST_GAIN: f64 = 0.01;

    fn boxes(&self) -> (Range, &[Strip]) {
        (self.along, &self.strip)
    }

    fn along(&self, range: Range) -> Self::Along {
        (range, self.unrounded_error.section(self.variables[Axis::X].over(with_gaps(range))))
    }

    fn enclose(&self, &(along, section): &Self::Along, Strip { across, .. }: Strip) -> Option<Enclosure> {
        /// About how fast the roundings grow with a or b, in last places of the result.
        const GROWTH_OF_ROUNDINGS: f64 = 0.15;
        let (ranges, smooth) =
            ([along, across], section.over(self.variables[Axis::Y].over(with_gaps(across))));
        let gain = |axis: Axis| match ranges[axis].last - ranges[axis].first {
            ..NARROWEST => 0.0,
            length => {
                smooth.gain[axis] / self.last_place.mid
                    + GROWTH_OF_ROUNDINGS * length as f64 * self.per_count.mid
            }
        };
        Some(Enclosure { error: smooth.error.widened(self.roundings(ranges)), gain: Axis::BOTH.map(gain) })
    }

    /// Zero, since boxes stop being split long before the noise matters.
    fn noise(&self) -> f64 {
        0.0
    }

    fn spot(&self, along: i64, across: i64) -> Spot {
        Spot {
            x: self.x0 + Fixed::new(along, self.decimals),
            across: Across::Offset(Fixed::new(across, self.decimals)),
            direction: Direction::East,
            by_sigma_form: false,
        }
    }
}
