//! From one grid to the other by the nearest lattice point.
//!
//! With a + ib the offset from that point divided by U, the result is Σ (mₖ + inₖ)(a + ib)ᵏ. The reader
//! works it from the highest degree down, by Horner's rule, and rounds each product as the
//! coefficients are.

use super::columns::{self, HIGHEST_DEGREE};
use super::design::LatticeDesign;
use crate::axis::Axis;
use crate::fixed::Fixed;
use crate::table::{TableSet, Way};
use crate::worksheet::{self, Label, Measure, Position, Recorder, Refusal, Remark};

const SUMS: [[&str; 2]; HIGHEST_DEGREE + 1] =
    [["P₀", "Q₀"], ["P₁", "Q₁"], ["P₂", "Q₂"], ["P₃", "Q₃"], ["P₄", "Q₄"], ["P₅", "Q₅"]];
const FIRST_SUMS: [&str; HIGHEST_DEGREE + 1] = [
    "P₀ = m₀; Q₀ = n₀",
    "P₁ = m₁; Q₁ = n₁",
    "P₂ = m₂; Q₂ = n₂",
    "P₃ = m₃; Q₃ = n₃",
    "P₄ = m₄; Q₄ = n₄",
    "P₅ = m₅; Q₅ = n₅",
];
const PRODUCTS: [[&str; 2]; HIGHEST_DEGREE] = [
    ["P₁a − Q₁b", "P₁b + Q₁a"],
    ["P₂a − Q₂b", "P₂b + Q₂a"],
    ["P₃a − Q₃b", "P₃b + Q₃a"],
    ["P₄a − Q₄b", "P₄b + Q₄a"],
    ["P₅a − Q₅b", "P₅b + Q₅a"],
];

/// A point of one grid, and the table that is to take it to the other.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct LatticeQuery {
    /// The point in the source grid's own coordinates, with false origin and zone prefix.
    pub position: Position,
    /// The table to use.
    pub way: Way,
}

/// The lines of the worksheet. A line with a number is for that degree.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// x₁ or y₁.
    Given(Axis),
    /// The number of the nearest lattice point.
    Number,
    /// The lattice point's x₀ or y₀.
    Origin(Way, Axis),
    /// a or b.
    Offset(Axis),
    /// mₖ or nₖ of the highest degree, which is also the first Pₖ or Qₖ.
    FirstCoefficient(Way, usize, Axis),
    /// mₖ or nₖ.
    Coefficient(Way, usize, Axis),
    /// The sum of the degree above, times a + ib.
    Product(usize, Axis),
    /// Pₖ or Qₖ: the coefficient and the product together.
    Sum(usize, Axis),
    /// x₂ or y₂.
    Result(Axis),
}

impl worksheet::Line for Line {
    fn label(self) -> Label {
        // The two ways share one form, and may count in different units.
        let pair = |stage, symbols, axis| Label::pair(stage, symbols, axis, Measure::NUMBER);
        let symbols = |way, columns: [_; 2]| columns.map(|column| columns::symbol(way, column));
        match self {
            Self::Given(axis) => pair("point", ["x₁", "y₁"], axis).remark(Remark::Given),
            Self::Number => Label::single("row", "№", Axis::X, Measure::NUMBER).with_page(),
            Self::Origin(way, axis) => pair("row", symbols(way, columns::of(way).origin), axis),
            Self::Offset(axis) => pair("offsets", ["a", "b"], axis),
            Self::FirstCoefficient(way, degree, axis) => {
                Self::Coefficient(way, degree, axis).label().formula(FIRST_SUMS[degree])
            }
            Self::Coefficient(way, degree, axis) => {
                pair("series", symbols(way, columns::of(way).coefficients[degree]), axis)
                    .remark(Remark::InRow)
            }
            Self::Product(degree, axis) => pair("series", PRODUCTS[degree], axis).rounded(),
            Self::Sum(degree, axis) => pair("series", SUMS[degree], axis).remark(Remark::Sums),
            Self::Result(axis) => pair("result", ["x₂", "y₂"], axis).rounded(),
        }
    }
}

impl LatticeDesign {
    pub(in crate::kinds) fn work<R: Recorder>(
        &self,
        tables: &TableSet,
        query: LatticeQuery,
        recorder: &mut R,
    ) -> Result<Position, Refusal> {
        let LatticeQuery { position: point, way } = query;
        let (lattice, columns) = (self.lattice(way), columns::of(way));
        let row = lattice.row_of(point).ok_or(Refusal::OffLattice(point))?;
        let read =
            |recorder: &mut R, line, column| recorder.read(line, tables.cell(row, column), column.at(row));

        let given = Axis::BOTH.map(|axis| recorder.put(Line::Given(axis), [point.x, point.y][axis]));
        read(recorder, Line::Number, columns.number);
        let origin = Axis::BOTH.map(|axis| read(recorder, Line::Origin(way, axis), columns.origin[axis]));
        let [a, b] = Axis::BOTH.map(|axis| {
            let offset = given[axis] - origin[axis];
            let shift = lattice.divisor.ilog10() as u8;
            recorder
                .put(Line::Offset(axis), Fixed::new(offset.units(), offset.decimals().saturating_add(shift)))
        });

        // Both ways have the same lines, so that the check back can stand beside the way there.
        let highest = lattice.degree.max(self.lattice(way.reversed()).degree);
        let mut sums: Option<[Fixed; 2]> = None;
        for degree in (0..=highest).rev() {
            let mut next = Axis::BOTH.map(|axis| {
                let line = match degree == highest {
                    true => Line::FirstCoefficient(way, degree, axis),
                    false => Line::Coefficient(way, degree, axis),
                };
                if degree > lattice.degree {
                    recorder.skip(line, None);
                    return None;
                }
                Some(read(recorder, line, columns.coefficients[degree][axis]))
            });
            if degree < highest {
                for axis in Axis::BOTH {
                    let Some([p, q]) = sums else {
                        recorder.skip(Line::Product(degree, axis), None);
                        continue;
                    };
                    let terms = [[(p, a), (-q, b)], [(p, b), (q, a)]][axis];
                    let product = Fixed::sum_of_products(terms, lattice.carried_decimals());
                    recorder.put(Line::Product(degree, axis), product);
                    next[axis] = next[axis].map(|coefficient| coefficient + product);
                }
                for axis in Axis::BOTH {
                    match next[axis] {
                        Some(sum) => _ = recorder.put(Line::Sum(degree, axis), sum),
                        None => recorder.skip(Line::Sum(degree, axis), None),
                    }
                }
            }
            sums = next[Axis::X].zip(next[Axis::Y]).map(<[Fixed; 2]>::from);
        }
        let sums = sums.unwrap_or_default();
        let [x, y] =
            Axis::BOTH.map(|axis| recorder.put(Line::Result(axis), sums[axis].round(lattice.decimals)));
        Ok(Position { x, y })
    }
}
