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
use crate::worksheet::{self, Position, Recorder, Refusal};

const SUMS: [[&str; 2]; HIGHEST_DEGREE + 1] =
    [["P₀", "Q₀"], ["P₁", "Q₁"], ["P₂", "Q₂"], ["P₃", "Q₃"], ["P₄", "Q₄"], ["P₅", "Q₅"]];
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
    /// The number of the nearest lattice point.
    Number,
    /// The lattice point's x₀ or y₀.
    Origin(Way, Axis),
    /// a or b.
    Offset(Axis),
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
    fn symbol(self) -> &'static str {
        match self {
            Self::Number => "№",
            Self::Origin(way, axis) => columns::symbol(way, columns::of(way).origin[axis]),
            Self::Offset(axis) => ["a", "b"][axis],
            Self::Coefficient(way, degree, axis) => {
                columns::symbol(way, columns::of(way).coefficients[degree][axis])
            }
            Self::Product(degree, axis) => PRODUCTS[degree][axis],
            Self::Sum(degree, axis) => SUMS[degree][axis],
            Self::Result(axis) => ["x₂", "y₂"][axis],
        }
    }
}

impl LatticeDesign {
    pub(in crate::kinds) fn work(
        &self,
        tables: &TableSet,
        query: LatticeQuery,
        recorder: &mut Recorder,
    ) -> Result<Position, Refusal> {
        let LatticeQuery { position: point, way } = query;
        let (lattice, columns) = (self.lattice(way), columns::of(way));
        let row = lattice.row_of(point).ok_or(Refusal::OffLattice(point))?;
        let read = |recorder: &mut Recorder, line, column| {
            recorder.read(line, tables.cell(row, column), column.at(row))
        };

        read(recorder, Line::Number, columns.number);
        let origin = Axis::BOTH.map(|axis| read(recorder, Line::Origin(way, axis), columns.origin[axis]));
        let [a, b] = Axis::BOTH.map(|axis| {
            let offset = [point.x, point.y][axis] - origin[axis];
            let shift = lattice.divisor.ilog10() as u8;
            recorder
                .put(Line::Offset(axis), Fixed::new(offset.units(), offset.decimals().saturating_add(shift)))
        });

        // Both ways have the same lines, so that the check back can stand beside the way there.
        let highest = lattice.degree.max(self.lattice(way.reversed()).degree);
        let mut sums: Option<[Fixed; 2]> = None;
        for degree in (0..=highest).rev() {
            let products = sums.map(|[p, q]| {
                [[(p, a), (-q, b)], [(p, b), (q, a)]]
                    .map(|terms| Fixed::sum_of_products(terms, lattice.carried_decimals()))
            });
            let [p, q] = Axis::BOTH.map(|axis| {
                let (line, column) =
                    (Line::Coefficient(way, degree, axis), columns.coefficients[degree][axis]);
                let coefficient = (degree <= lattice.degree).then(|| tables.cell(row, column));
                recorder.write(line, coefficient, coefficient.map(|_| column.at(row)));
                let product = products.map(|products| products[axis]);
                if degree < highest {
                    recorder.write(Line::Product(degree, axis), product, None);
                }
                let sum = coefficient.map(|coefficient| coefficient + product.unwrap_or_default());
                recorder.write(Line::Sum(degree, axis), sum, None);
                sum
            });
            sums = p.zip(q).map(<[Fixed; 2]>::from);
        }
        let sums = sums.unwrap_or_default();
        let [x, y] =
            Axis::BOTH.map(|axis| recorder.put(Line::Result(axis), sums[axis].round(lattice.decimals)));
        Ok(Position { x, y })
    }
}
