//! The terms of the error budget in one block.

use std::ops::RangeInclusive;

use zonetab_tables::transfer::columns::{BOUNDARY, D_Y0, Differenced, SERIES, Y0};
use zonetab_tables::transfer::{Form, TransferTables};
use zonetab_tables::{Axis, ColumnId, Critical, DELTA_RANGE, Fixed, Function, Side};

use super::curves::{Curves, REACH, Unrounded};
use crate::truth::direct::Truth;

/// How many stretches are sampled: along each row's interval, along the block, and out to the reach.
const ALONG_A_ROW: u32 = 12;
const ALONG_THE_BLOCK: u32 = 8;
const TO_THE_REACH: i32 = 12;
/// The slope of m₁Δy² is 2m₁Δy; the rest of this factor allows for the higher terms.
const SLOPE_FACTOR: f64 = 2.1;
const MILLIMETRE: f64 = 0.001;

/// The largest size of each source of error in one coordinate, in metres.
pub(super) struct Terms {
    pub(super) formula: f64,
    pub(super) rounding: f64,
    pub(super) interpolation: f64,
    pub(super) critical: f64,
    pub(super) arithmetic: f64,
}

pub(super) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).fold(0.0, f64::max)
}

/// How far one constant may be out, as the reader has it.
#[derive(Clone, Copy, Default)]
struct ConstantError {
    rounding: f64,
    interpolation: f64,
}

/// The unrounded constants at even steps along one row's interval, both ends included.
struct RowSamples {
    row: usize,
    constants: Vec<Unrounded>,
}

pub(super) struct Block<'a> {
    tables: TransferTables<'a>,
    curves: &'a Curves,
    truth: &'a Truth,
    rows: RangeInclusive<usize>,
    y0_error: ConstantError,
    /// The errors of the factors of Δy, Δy² and Δy³, for x and for y.
    factor_errors: [[ConstantError; 3]; 2],
}

impl<'a> Block<'a> {
    pub(super) fn new(
        tables: TransferTables<'a>,
        curves: &'a Curves,
        truth: &'a Truth,
        rows: RangeInclusive<usize>,
    ) -> Self {
        let mut block = Self {
            tables,
            curves,
            truth,
            rows,
            y0_error: Default::default(),
            factor_errors: Default::default(),
        };
        let sample = |row| {
            let at =
                |k| curves.at(block.northing(row) + f64::from(k) / f64::from(ALONG_A_ROW) * block.step());
            RowSamples { row, constants: (0..=ALONG_A_ROW).map(at).collect() }
        };
        let samples: Vec<RowSamples> = (block.first()..*block.rows.end()).map(sample).collect();
        block.y0_error = block.boundary_error(&samples);
        block.factor_errors = Axis::BOTH.map(|axis| block.series_errors(&samples, axis));
        block
    }

    fn first(&self) -> usize {
        *self.rows.start()
    }

    fn northing(&self, row: usize) -> f64 {
        self.tables.design.rows.at(row) as f64
    }

    fn step(&self) -> f64 {
        self.tables.design.rows.step() as f64
    }

    fn cell(&self, row: usize, column: ColumnId) -> f64 {
        self.tables.cell(row, column).to_f64()
    }

    fn half_unit(&self, column: ColumnId) -> f64 {
        Fixed::new(5, self.tables.column(column).decimals() + 1).to_f64()
    }

    /// Half the last place of the worksheet's metres, which have one decimal fewer than y₀.
    fn half_result(&self) -> f64 {
        10.0 * self.half_unit(Y0)
    }

    /// d(δy₀) at the end of the interval after `row`, before it is rounded or tabulated.
    fn full_bend(&self, row: usize) -> f64 {
        match self.tables.critical_for(row, Function::SecondDifference).and_then(Critical::spread) {
            Some((least, most)) => -((least + most) as f64) / 4.0 * self.tables.column(D_Y0).last_place(),
            None => (self.tables.cell(row + 1, D_Y0) - self.tables.cell(row, D_Y0)).to_f64() / 2.0,
        }
    }

    /// The errors of `column`, whose true value `exact` picks out. `change` is what the reader adds
    /// to a row's value at a fraction of its interval, before rounding.
    fn constant_error(
        &self,
        samples: &[RowSamples],
        column: ColumnId,
        exact: impl Fn(&Unrounded) -> f64,
        change: impl Fn(usize, f64) -> f64,
    ) -> ConstantError {
        let mut error = ConstantError::default();
        for &RowSamples { row, ref constants } in samples {
            let here = self.cell(row, column) - exact(&constants[0]);
            let next = self.cell(row + 1, column) - exact(&constants[ALONG_A_ROW as usize]);
            error.rounding = largest([error.rounding, here, next]);
            for (k, constants) in (0..).zip(constants).skip(1) {
                let t = f64::from(k) / f64::from(ALONG_A_ROW);
                let whole_error = self.cell(row, column) + change(row, t) - exact(constants);
                error.interpolation =
                    largest([error.interpolation, whole_error - (here + t * (next - here))]);
            }
        }
        error.interpolation += self.half_unit(column);
        error
    }

    fn boundary_error(&self, samples: &[RowSamples]) -> ConstantError {
        let change =
            |row, t| t * self.step() / 1000.0 * (self.cell(row, BOUNDARY.per_km) + t * self.full_bend(row));
        let error = self.constant_error(samples, BOUNDARY.value, |constants| constants.0.y0, change);
        // y₀ is rounded a second time, to the result's digits.
        ConstantError { interpolation: error.interpolation + self.half_result(), ..error }
    }

    fn series_errors(&self, samples: &[RowSamples], axis: Axis) -> [ConstantError; 3] {
        let factor = |order: usize| move |constants: &Unrounded| constants.0.series(axis)[order];
        let by_difference = |columns: Differenced, order| {
            let change = |row, t| t * self.step() / 1000.0 * self.cell(row, columns.per_km);
            self.constant_error(samples, columns.value, factor(order), change)
        };
        let series = SERIES[axis];
        let cubic_change = |row, t| match self.tables.design.reads_cubic_from_row() {
            true => 0.0,
            false => t * (self.cell(row + 1, series.cubic) - self.cell(row, series.cubic)),
        };
        [
            by_difference(series.linear, 0),
            by_difference(series.quadratic, 1),
            self.constant_error(samples, series.cubic, factor(2), cubic_change),
        ]
    }

    /// The terms for x and for y.
    pub(super) fn terms(&self, form: Form) -> [Terms; 2] {
        let (from, to) = (self.northing(self.first()), self.northing(*self.rows.end()));
        let northings =
            (0..=ALONG_THE_BLOCK).map(|k| from + (to - from) * f64::from(k) / f64::from(ALONG_THE_BLOCK));
        let places: Vec<(f64, Unrounded)> = northings.map(|x| (x, self.curves.at(x))).collect();
        let form_reach = if form == Form::Sigma { REACH } else { DELTA_RANGE as f64 };
        // A millimetre more, since the reader's y₀ is rounded.
        let reach = (self.curves.at(from).0.y0 + MILLIMETRE).min(form_reach);
        Axis::BOTH.map(|axis| self.terms_in(axis, form, reach, &places))
    }

    fn terms_in(&self, axis: Axis, form: Form, reach: f64, places: &[(f64, Unrounded)]) -> Terms {
        // An error in y₀ enters Δy with the opposite sign, and ∓y₂ directly too.
        let slope = |(_, constants): &(f64, Unrounded)| {
            let [linear, quadratic, ..] = constants.0.series(axis);
            linear.abs() + SLOPE_FACTOR * quadratic.abs() * reach
        };
        let per_y0 = [0.0, 1.0][axis] + largest(places.iter().map(slope));
        // The δ form does not read m₂ or n₂.
        let per_factor =
            [reach, reach * reach, if form == Form::Sigma { reach * reach * reach } else { 0.0 }];
        let effect = |part: fn(&ConstantError) -> f64| {
            let of_factors =
                self.factor_errors[axis].iter().zip(per_factor).map(|(error, power)| power * part(error));
            per_y0 * part(&self.y0_error) + of_factors.sum::<f64>()
        };

        let readings = self.small_term_readings(axis, form, reach);
        let misread = places.iter().flat_map(|(_, constants)| {
            readings.iter().map(move |&(dy, read)| {
                let [_, _, cubic, quartic] = constants.terms(axis, dy);
                read - if form == Form::Sigma { quartic } else { cubic + quartic }
            })
        });
        let computed_sigma = if self.tables.design.extra_digits > 0 { self.half_result() } else { 0.0 };
        let series = SERIES[axis];
        let innermost_product =
            if form == Form::Sigma { self.half_unit(series.quadratic.value) * reach * reach } else { 0.0 };
        Terms {
            formula: largest(
                places.iter().map(|(x, constants)| self.formula_error(axis, reach, *x, constants)),
            ),
            rounding: effect(|error| error.rounding),
            interpolation: effect(|error| error.interpolation),
            critical: largest(misread) + computed_sigma + per_y0 * self.bend_error(),
            arithmetic: self.half_result() + self.half_unit(series.linear.value) * reach + innermost_product,
        }
    }

    /// The unrounded series against the direct projection, across the reach at the northing `x`.
    fn formula_error(&self, axis: Axis, reach: f64, x: f64, constants: &Unrounded) -> f64 {
        let y0 = constants.0.y0;
        largest((-TO_THE_REACH..=TO_THE_REACH).map(|k| {
            let dy = reach.min(constants.reach()) * f64::from(k) / f64::from(TO_THE_REACH);
            let exact = self.truth.east(x, y0 + dy);
            constants.sum(axis, dy) - [exact.northing - x, -exact.easting - y0][axis]
        }))
    }

    /// Δy and what the reader takes for δ or σ there, on both sides of every step.
    fn small_term_readings(&self, axis: Axis, form: Form, reach: f64) -> Vec<(f64, f64)> {
        let mut readings = Vec::new();
        for (side, sign) in [(Side::Beyond, 1.0), (Side::Short, -1.0)] {
            match self.tables.critical_for(self.first(), form.function(axis, side)) {
                Some(table) => {
                    readings.extend(around_steps(table, reach).map(|(dy, value)| (sign * dy, value)))
                }
                None => {
                    let quartic = self.cell(self.tables.design.block_of(self.first()), SERIES[axis].quartic);
                    readings.push((sign * reach, quartic * (reach * reach) * (reach * reach)));
                }
            }
        }
        readings
    }

    /// The worst effect on y₀ of reading d(δy₀) from its table, or of rounding it.
    fn bend_error(&self) -> f64 {
        let Some(table) = self.tables.critical_for(self.first(), Function::SecondDifference) else {
            return self.half_unit(D_Y0) * self.step() / 1000.0;
        };
        let error =
            |(dx, read): (f64, f64)| (read - self.full_bend(self.first()) * dx / self.step()) * dx / 1000.0;
        largest(around_steps(table, self.step()).map(error))
    }
}

/// The arguments up to `end` at which a critical table is furthest out, with its values there.
fn around_steps(table: &Critical, end: f64) -> impl Iterator<Item = (f64, f64)> {
    let both_sides =
        table.entries().iter().flat_map(|entry| [entry.argument - Fixed::new(1, 3), entry.argument]);
    both_sides
        .chain([Fixed::nearest(end, 3)])
        .filter(move |argument| (0.0..=end + MILLIMETRE).contains(&argument.to_f64()))
        .map(|argument| (argument.to_f64(), table.value_at(argument).to_f64()))
}
