//! The error budget of Table I: each source of error alone, and their sum as a bound.
//!
//! A reader's error splits exactly into these terms, so the sum of their worst cases bounds it.
//! Errors that vary smoothly are sampled; each rounding is taken at its full half unit.

use rayon::prelude::*;
use serde::Serialize;
use zonetab_tables::{Critical, DELTA_RANGE, Fixed, Function, Side, Volume};

use crate::curves::{Curves, REACH};
use crate::sweep::Sweep;
use crate::tidy;
use crate::truth::Truth;

const NAMES: [&str; 5] = ["formula", "rounding", "interpolation", "critical", "arithmetic"];

/// The 1980 volume's figures, regrouped under these terms: x and y in the δ form, then in the σ
/// form. It gives the formula's error only as under 1 mm, and has no term for the arithmetic.
const BOOK: [Option<[[f64; 2]; 2]>; 5] = [
    Some([[1.0, 1.0], [1.0, 1.0]]),
    Some([[0.32, 0.42], [0.76, 0.86]]),
    Some([[0.32, 1.12], [0.76, 1.56]]),
    Some([[1.28, 0.76], [0.52, 0.52]]),
    None,
];

/// Worst cases in metres: by term, then axis.
type Terms = [[f64; 2]; 5];

/// One source of error: its worst case anywhere in the table, for x and for y.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Term {
    /// `formula`, `rounding`, `interpolation`, `critical` or `arithmetic`.
    pub name: &'static str,
    /// In the δ form, if the edition has it.
    pub delta_form_mm: Option<[f64; 2]>,
    /// In the σ form.
    pub sigma_form_mm: [f64; 2],
    /// The original's figures for the two forms, for a reconstruction.
    pub book_mm: Option<[[f64; 2]; 2]>,
}

/// The budget of a table.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Budget {
    /// The sources of error.
    pub terms: Vec<Term>,
    /// The largest bound of any block, in x.
    pub bound_x_mm: f64,
    /// The same in y.
    pub bound_y_mm: f64,
    /// Whether the sweep stayed under the bound in every block.
    pub sweep_within_bound: bool,
    /// Each block's bound, for x and for y.
    pub blocks_mm: Vec<[f64; 2]>,
}

impl Budget {
    /// Measures `volume`, whose unrounded constants follow `curves`.
    pub fn measure(volume: &Volume, curves: &Curves, sweep: &Sweep) -> Self {
        let edition = volume.edition();
        let truth = Truth::new(edition);
        let has_delta_form = edition.extra_digits() == 0;
        let measure = |(index, rows): (usize, std::ops::RangeInclusive<usize>)| {
            let block =
                Block { volume, curves, truth: &truth, index, first: *rows.start(), last: *rows.end() };
            let errors = block.constant_errors();
            [!has_delta_form, true].map(|sigma_form| block.terms(sigma_form, &errors))
        };
        let blocks: Vec<[Terms; 2]> =
            edition.blocks().collect::<Vec<_>>().into_par_iter().enumerate().map(measure).collect();
        let bound = |forms: &[Terms; 2]| {
            [0, 1].map(|axis| {
                tidy(1000.0 * largest(forms.iter().map(|terms| terms.iter().map(|term| term[axis]).sum())))
            })
        };
        let blocks_mm: Vec<[f64; 2]> = blocks.iter().map(bound).collect();
        let term = |(index, name): (usize, &'static str)| {
            let worst = |form: usize| {
                [0, 1].map(|axis| tidy(1000.0 * largest(blocks.iter().map(|forms| forms[form][index][axis]))))
            };
            Term {
                name,
                delta_form_mm: has_delta_form.then(|| worst(0)),
                sigma_form_mm: worst(1),
                book_mm: BOOK[index].filter(|_| edition.is_reconstruction()),
            }
        };
        Self {
            terms: NAMES.into_iter().enumerate().map(term).collect(),
            bound_x_mm: largest(blocks_mm.iter().map(|bound| bound[0])),
            bound_y_mm: largest(blocks_mm.iter().map(|bound| bound[1])),
            sweep_within_bound: blocks_mm
                .iter()
                .zip(&sweep.blocks_mm)
                .all(|(bound, met)| met[0] <= bound[0] && met[1] <= bound[1]),
            blocks_mm,
        }
    }
}

fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).fold(0.0, f64::max)
}

/// The columns of y₀, m, n, m₁, n₁, m₂ and n₂.
const COLUMNS: [usize; 7] = [1, 3, 5, 7, 9, 11, 12];

/// For each of those constants, its worst error from rounding and from interpolation.
type ConstantErrors = [[f64; 2]; 7];

struct Block<'a> {
    volume: &'a Volume,
    curves: &'a Curves,
    truth: &'a Truth,
    index: usize,
    first: usize,
    last: usize,
}

impl Block<'_> {
    fn northing(&self, row: usize) -> f64 {
        self.volume.edition().rows().at(row) as f64
    }

    fn step(&self) -> f64 {
        self.volume.edition().rows().step() as f64
    }

    fn half_unit(&self, column: usize) -> f64 {
        Fixed::new(5, self.volume.constants().columns()[column].decimals() + 1).to_f64()
    }

    /// Half the last place of the worksheet's metres.
    fn half_result(&self) -> f64 {
        10.0 * self.half_unit(1)
    }

    /// d(δy₀) at the end of the interval after `row`, before it is rounded or tabulated.
    fn full_bend(&self, row: usize) -> f64 {
        let table = self.volume.constants();
        match self.volume.critical_for(row, Function::SecondDifference).and_then(Critical::spread) {
            Some((least, most)) => -((least + most) as f64) / 4.0 * 1e-4,
            None => (table.cell(row + 1, 2) - table.cell(row, 2)).to_f64() / 2.0,
        }
    }

    fn constant_errors(&self) -> ConstantErrors {
        const SAMPLES: u32 = 12;
        let table = self.volume.constants();
        let mut errors = [[0.0f64; 2]; 7];
        for row in self.first..self.last {
            let cell = |below: usize, column| table.cell(row + below, column).to_f64();
            let ends = [row, row + 1].map(|row| self.curves.at(self.northing(row)));
            for t in (1..=SAMPLES).map(|k| f64::from(k) / f64::from(SAMPLES)) {
                let (km, truth) =
                    (t * self.step() / 1000.0, self.curves.at(self.northing(row) + t * self.step()));
                for (k, column) in COLUMNS.into_iter().enumerate() {
                    let change = match k {
                        0 => km * (cell(0, column + 1) + t * self.full_bend(row)),
                        1..=4 => km * cell(0, column + 1),
                        _ => t * (cell(1, column) - cell(0, column)),
                    };
                    let [here, next] = [0, 1].map(|below| cell(below, column) - ends[below].0[k]);
                    let beyond_rounding = cell(0, column) + change - truth.0[k] - (here + t * (next - here));
                    errors[k] =
                        [largest([errors[k][0], here, next]), largest([errors[k][1], beyond_rounding])];
                }
            }
        }
        for (error, column) in errors.iter_mut().zip(COLUMNS) {
            error[1] += self.half_unit(column) + if column == 1 { self.half_result() } else { 0.0 };
        }
        errors
    }

    fn terms(&self, sigma_form: bool, errors: &ConstantErrors) -> Terms {
        let (from, to) = (self.northing(self.first), self.northing(self.last));
        let places: Vec<_> = (0..=8)
            .map(|k| from + (to - from) * f64::from(k) / 8.0)
            .map(|x| (x, self.curves.at(x)))
            .collect();
        // A millimetre more, since the reader's y₀ is rounded.
        let reach = (places[0].1.y0() + 0.001).min(if sigma_form { REACH } else { DELTA_RANGE as f64 });
        let powers = [reach, reach * reach, if sigma_form { reach * reach * reach } else { 0.0 }];
        let [x, y] = [0, 1].map(|axis| {
            // An error in y₀ enters Δy with the opposite sign, and ∓y₂ directly too.
            let by_y0 = axis as f64
                + largest(
                    places.iter().map(|(_, c)| c.0[1 + axis].abs() + 2.1 * c.0[3 + axis].abs() * reach),
                );
            let effect = |kind: usize| {
                by_y0 * errors[0][kind]
                    + (0..3).map(|k| powers[k] * errors[1 + 2 * k + axis][kind]).sum::<f64>()
            };
            let formula = places.iter().flat_map(|(x, constants)| {
                (-12..=12).map(move |k| {
                    let dy = reach.min(constants.reach()) * f64::from(k) / 12.0;
                    let exact = self.truth.east(*x, constants.y0() + dy);
                    constants.series(axis, dy) - [exact.northing - x, -exact.easting - constants.y0()][axis]
                })
            });
            let small = self.small_term_readings(axis, sigma_form, reach);
            let critical = places.iter().flat_map(|(_, constants)| {
                let orders = if sigma_form { 3..4 } else { 2..4 };
                small.iter().map(move |&(dy, read)| {
                    read - orders.clone().map(|order| constants.term(axis, order, dy)).sum::<f64>()
                })
            });
            let unprinted = if self.volume.edition().extra_digits() > 0 { self.half_result() } else { 0.0 };
            let arithmetic = self.half_result()
                + self.half_unit(3) * reach
                + if sigma_form { self.half_unit(7) * powers[1] } else { 0.0 };
            [
                largest(formula),
                effect(0),
                effect(1),
                largest(critical) + unprinted + by_y0 * self.bend_error(),
                arithmetic,
            ]
        });
        std::array::from_fn(|term| [x[term], y[term]])
    }

    /// Δy and what the reader takes for δ or σ there, on both sides of every step.
    fn small_term_readings(&self, axis: usize, sigma_form: bool, reach: f64) -> Vec<(f64, f64)> {
        let mut readings = Vec::new();
        for (side, sign) in [(Side::Beyond, 1.0), (Side::Short, -1.0)] {
            let functions = if sigma_form {
                [Function::SigmaX, Function::SigmaY]
            } else {
                [Function::DeltaX(side), Function::DeltaY(side)]
            };
            match self.volume.critical_for(self.first, functions[axis]) {
                Some(table) => {
                    readings.extend(around_steps(table, reach).map(|(dy, value)| (sign * dy, value)))
                }
                None => {
                    let constant = self.volume.tables()[1].cell(self.index, 1 + axis).to_f64();
                    readings.push((sign * reach, constant * (reach * reach) * (reach * reach)));
                }
            }
        }
        readings
    }

    /// The worst effect on y₀ of reading d(δy₀) from its table, or of rounding it.
    fn bend_error(&self) -> f64 {
        let Some(table) = self.volume.critical_for(self.first, Function::SecondDifference) else {
            return self.half_unit(2) * self.step() / 1000.0;
        };
        let error =
            |(dx, read): (f64, f64)| (read - self.full_bend(self.first) * dx / self.step()) * dx / 1000.0;
        largest(around_steps(table, self.step()).map(error))
    }
}

/// The arguments up to `end` at which a critical table is furthest out, with its values there.
fn around_steps(table: &Critical, end: f64) -> impl Iterator<Item = (f64, f64)> {
    let arguments =
        table.entries().iter().flat_map(|entry| [entry.argument - Fixed::new(1, 3), entry.argument]);
    let arguments = arguments
        .chain([Fixed::nearest(end, 3)])
        .filter(move |argument| (0.0..=end + 0.001).contains(&argument.to_f64()));
    arguments.map(|argument| (argument.to_f64(), table.value_at(argument).to_f64()))
}
