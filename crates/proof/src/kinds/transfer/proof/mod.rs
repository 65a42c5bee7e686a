//! The domain of Tables I and II, for the proof. Going west mirrors going east digit for digit, so
//! only east is searched. A point is counted along by Δx, and across by Δy.

mod number;
mod piece;
mod reading;

use std::sync::Arc;

use zonetab_tables::transfer::columns::{SERIES, SHORT_LINEAR};
use zonetab_tables::transfer::{Form, Route, TransferTables};
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Axis, Critical, DELTA_RANGE, Fixed, Function, SIGMA_RANGE, Side};

use self::piece::{FormPiece, Formula};
use self::reading::{Row, ceiling, strips};
use crate::area::Extent;
use crate::enclosure::interval::Interval;
use crate::enclosure::model::Variable;
use crate::enclosure::range::Range;
use crate::search::domain::{Domain, Part, Pieces, Strip};
use crate::truth::zone::ZoneMap;

/// A longer interval between rows is cut into parts of this many metres.
const LONGEST_PART: i64 = 20_000;
const EPSILON: [Function; 2] = [Function::EpsilonX, Function::EpsilonY];

/// Δy cut at the steps of one block's critical tables, for one coordinate.
#[derive(Clone)]
struct BlockStrips {
    delta: Arc<[Strip]>,
    sigma: Arc<[Strip]>,
}

pub(super) struct TransferDomain<'a> {
    tables: TransferTables<'a>,
    route: Route,
    extent: Extent,
    map: ZoneMap,
    /// The strips for x and for y in each block of Table I.
    blocks: Vec<[Option<BlockStrips>; 2]>,
}

impl<'a> TransferDomain<'a> {
    pub(super) fn new(tables: TransferTables<'a>, route: Route, extent: Extent) -> Self {
        let map = ZoneMap::new(&tables.design.zone, extent.rows.to() as f64);
        let mut domain = Self { tables, route, extent, map, blocks: Vec::new() };
        if !domain.is_table_two() {
            let of_block = |first_row| Axis::BOTH.map(|axis| domain.block_strips(first_row, axis));
            domain.blocks = tables.design.blocks().map(|rows| of_block(*rows.start())).collect();
        }
        domain
    }

    fn is_table_two(&self) -> bool {
        self.route == Route::TableTwo
    }

    /// Whole metres, in the last place of a point.
    fn count(&self, metres: i64) -> i64 {
        Fixed::from(metres).round(self.extent.decimals).units()
    }

    fn x0(&self, row: usize) -> Fixed {
        self.extent.rows.at(row).into()
    }

    fn strips(&self, tables: [&Critical; 2], metres: i64) -> Arc<[Strip]> {
        strips(tables, self.count(metres), self.extent.decimals).into()
    }

    /// The strips of the block that begins at `row`, unless the edition has no critical tables.
    fn block_strips(&self, row: usize, axis: Axis) -> Option<BlockStrips> {
        let of_form = |form: Form, metres| {
            let table = |side| self.tables.critical_for(row, form.function(axis, side));
            Some(self.strips([table(Side::Beyond)?, table(Side::Short)?], metres))
        };
        Some(BlockStrips {
            delta: of_form(Form::Delta, DELTA_RANGE)?,
            sigma: of_form(Form::Sigma, SIGMA_RANGE)?,
        })
    }

    /// The forms of Table I. A reader may take the σ form where the δ form would do.
    fn forms_of_table_one(&self, row: &Row, index: usize, axis: Axis) -> Vec<Formula> {
        let series = SERIES[axis];
        let factors = vec![row.by_difference(series.linear), row.by_difference(series.quadratic)];
        let with_cubic = [&factors[..], &[row.cubic(series.cubic)]].concat();
        match self.blocks[self.tables.design.block_of(index)][axis].clone() {
            Some(BlockStrips { delta, sigma }) => vec![
                Formula { factors, quartic: None, strips: delta, must_be_asked_for: false },
                Formula { factors: with_cubic, quartic: None, strips: sigma, must_be_asked_for: true },
            ],
            None => {
                let quartic =
                    Interval::decimal(self.tables.cell(self.tables.design.block_of(index), series.quartic));
                let whole =
                    Strip { across: Range::either_way(self.count(SIGMA_RANGE)), looked_up: Interval::ZERO };
                vec![Formula {
                    factors: with_cubic,
                    quartic: Some(quartic),
                    strips: [whole].into(),
                    must_be_asked_for: false,
                }]
            }
        }
    }

    /// The one form of Table II, with the ε table that serves the northing `x`.
    fn form_of_table_two(&self, row: &Row, x: Fixed, axis: Axis) -> Vec<Formula> {
        let table =
            self.tables.epsilon_for(x, EPSILON[axis]).expect("the first ε tables begin at the first row");
        vec![Formula {
            factors: vec![row.by_difference(SHORT_LINEAR[axis])],
            quartic: None,
            strips: self.strips([table; 2], self.tables.design.range(self.route)),
            must_be_asked_for: false,
        }]
    }
}

impl<'a> Domain for TransferDomain<'a> {
    type Piece = FormPiece<'a>;

    fn least_width(&self) -> f64 {
        0.0
    }

    fn parts(&self, stretch: usize) -> Vec<Range> {
        let (decimals, x0) = (self.extent.decimals, self.x0(stretch));
        let (_, last) = self.extent.interval(stretch, 1);
        let lengths = (0..self.extent.rows.step()).step_by(LONGEST_PART as usize);
        let mut starts: Vec<i64> = lengths.map(|metres| self.count(metres)).collect();
        if self.is_table_two() {
            let bands = self.tables.critical().iter().filter(|table| EPSILON.contains(&table.function()));
            starts.extend(
                bands.map(|table| ceiling(table.northings_km().0.times(1000.into(), 0) - x0, decimals)),
            );
            starts.sort_unstable();
        }
        Range::new(0, ceiling(last - x0, decimals)).cut_at(starts)
    }

    fn pieces(&self, Part { stretch, along }: Part) -> Pieces<FormPiece<'a>> {
        let (x0, row) =
            (self.x0(stretch), Row::new(self.tables, stretch, self.extent.rows.step(), self.extent.decimals));
        let metres = row.metres;
        let variables = [
            Variable::new(Axis::X, along),
            Variable::new(Axis::Y, Range::either_way(self.count(self.tables.design.range(self.route)))),
        ];
        let [counted_along, counted_across] = variables.map(Variable::count);
        let boundary = if self.is_table_two() { row.straight_boundary() } else { row.bent_boundary() };
        let (y0, dy) = (boundary.smooth(counted_along), counted_across * metres.worth);
        let (x1, y1) = (counted_along * metres.worth + Interval::decimal(x0), y0 + dy);

        // The reader has x₂ = x₁ + sum and −y₂ = y₀ + sum, at a point that lies y₀'s departure further east.
        let [northwards, eastwards] = self.map.displacement([x1, y1]);
        let without_sum = [-northwards, y0 + y1 + eastwards];
        let departure = boundary.read(along).departure.error.greatest_size();
        let surroundings =
            [x1.range(), y1.range().widened(departure)].map(|range| range.widened(metres.worth.high()));
        let [slope_re, slope_im] = self.map.slope(surroundings);
        let per_y0 = [slope_im, slope_re + Interval::exact(2.0)];

        let pieces_of = |axis: Axis| {
            let formulas = match self.is_table_two() {
                true => self.form_of_table_two(&row, x0 + Fixed::new(along.first, metres.decimals), axis),
                false => self.forms_of_table_one(&row, stretch, axis),
            };
            let piece = |formula: Formula| {
                let smooth_error = formula.smooth(counted_along, dy) + without_sum[axis];
                let noise = smooth_error.doubt() + per_y0[axis].radius * departure;
                FormPiece {
                    axis,
                    formula,
                    boundary,
                    smooth_error,
                    per_y0: per_y0[axis],
                    noise,
                    along,
                    variables,
                    x0,
                    metres,
                }
            };
            formulas.into_iter().map(piece).collect()
        };
        Pieces {
            by_axis: Axis::BOTH.map(pieces_of),
            finer_input: self.map.finer_input(surroundings, metres.decimals),
        }
    }

    fn truth(&self, point: [Fixed; 2], direction: Direction) -> [Interval; 2] {
        self.map.transfer(point.map(Interval::decimal), direction)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::band::Band;
    use super::*;
    use crate::area::ServiceArea;
    use crate::testing::{boxes_hold, damage, seeded, volume};

    /// In y, the proof follows −y₂.
    const SIGNS: [f64; 2] = [1.0, -1.0];

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn a_box_holds_the_worksheets_error(
            from in prop_oneof![Just(0), Just(9200), 0..9200],
            step in prop::sample::select(&["0.125", "2", "2", "2", "5", "40"][..]),
            extra_digits in prop::sample::select(&[0, 0, 1, 2][..]),
            method in prop::sample::select(&["exact", "formula-1980", "hristow", "makers-1980"][..]),
            reach in prop::sample::select(&[60, 120][..]),
            zone_width in prop::sample::select(&[1, 3, 6][..]),
            damaged in prop::bool::weighted(0.4),
            seed: u64,
        ) {
            let (step, extra_digits) = if method == "makers-1980" { ("2", 0) } else { (step, extra_digits) };
            let mut volume = volume(&format!(
                "northing_km = {{ from = {from}, to = {}, step = {step} }}\nblock_km = 40\nmethod = '{method}'\n\
                 extra_digits = {extra_digits}\nzone_width = {zone_width}\noriginal = {{ citation = 'a book', table_2_reach_km = {reach} }}",
                from + 80
            ));
            if damaged {
                damage(&mut volume, seed);
            }
            let zonetab_tables::Design::Transfer(design) = volume.edition().design() else { unreachable!() };
            let tables = TransferTables::new(design, &volume);
            let areas = [Band::of_table_one(design, &volume), Band::of_table_two(design, &volume).unwrap()];
            for (area, route) in areas.into_iter().zip([Route::Usual, Route::TableTwo]) {
                boxes_hold(&TransferDomain::new(tables, route, area.extent()), &area, SIGNS, seed)?;
            }
        }
    }
}
