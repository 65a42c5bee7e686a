//! The error budget of Table I: where a reader's error comes from.
//!
//! The error splits exactly into five terms. Those that vary smoothly are sampled, and each rounding
//! is taken at its full half unit, so their sum is an estimate of the worst case and no proof.

use std::ops::RangeInclusive;

use rayon::prelude::*;
use serde::Serialize;
use strum::{Display, VariantArray};
use zonetab_tables::transfer::{Form, TransferTables};
use zonetab_tables::{Axis, Design, Volume};

use super::budget_terms::{Block, Terms, largest};
use super::curves::Curves;
use crate::sweep::Sweep;
use crate::tidy;
use crate::truth::direct::Truth;

/// The sources of a reader's error, displayed as a report names them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Display, VariantArray)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum ErrorSource {
    /// What the method's series leaves out or gets wrong, with unrounded constants.
    Formula,
    /// The rounding of the printed constants.
    Rounding,
    /// Reading them between rows.
    Interpolation,
    /// Taking the small terms from critical tables, or once for each block.
    Critical,
    /// The rounding of the worksheet's products.
    Arithmetic,
}

impl ErrorSource {
    fn of(self, terms: &Terms) -> f64 {
        match self {
            Self::Formula => terms.formula,
            Self::Rounding => terms.rounding,
            Self::Interpolation => terms.interpolation,
            Self::Critical => terms.critical,
            Self::Arithmetic => terms.arithmetic,
        }
    }

    /// The 1980 volume's numbers, regrouped under these terms: x and y in the δ form, then in the σ
    /// form. It gives the formula's error only as under 1 mm, and has no term for the arithmetic.
    fn book_mm(self) -> Option<[[f64; 2]; 2]> {
        match self {
            Self::Formula => Some([[1.0, 1.0], [1.0, 1.0]]),
            Self::Rounding => Some([[0.32, 0.42], [0.76, 0.86]]),
            Self::Interpolation => Some([[0.32, 1.12], [0.76, 1.56]]),
            Self::Critical => Some([[1.28, 0.76], [0.52, 0.52]]),
            Self::Arithmetic => None,
        }
    }
}

/// One source of error: its worst case anywhere in the table, for x and for y.
#[derive(Debug, Clone, Serialize)]
pub struct Term {
    /// The source of the error.
    #[serde(rename = "name")]
    pub source: ErrorSource,
    /// The error from this source in the δ form, if the edition has that form.
    pub delta_form_mm: Option<[f64; 2]>,
    /// The error from this source in the σ form.
    pub sigma_form_mm: [f64; 2],
    /// The original's numbers for the two forms, for a reconstruction.
    pub book_mm: Option<[[f64; 2]; 2]>,
}

/// The budget of a table.
#[derive(Debug, Clone, Serialize)]
pub struct Budget {
    /// The sources of error.
    pub terms: Vec<Term>,
    /// The largest bound of any block, in x.
    pub bound_x_mm: f64,
    /// The largest bound of any block, in y.
    pub bound_y_mm: f64,
    /// Whether the sweep stayed under the bound in every block.
    pub sweep_within_bound: bool,
    /// Each block's bound, for x and for y.
    pub blocks_mm: Vec<[f64; 2]>,
}

/// One block's terms, for x and for y.
struct ByForm {
    delta: Option<[Terms; 2]>,
    sigma: [Terms; 2],
}

fn millimetres(metres: impl IntoIterator<Item = f64>) -> f64 {
    tidy(1000.0 * largest(metres))
}

impl Budget {
    /// Splits the error of a transfer `volume`, whose unrounded constants follow `curves`. No other kind has a budget.
    pub fn of(volume: &Volume, curves: &Curves, sweep: &Sweep) -> Option<Self> {
        let Design::Transfer(design) = volume.edition().design() else { return None };
        let (edition, truth) = (volume.edition(), Truth::new(&design.zone));
        let has_delta_form = design.has_critical_tables();
        let measure = |rows: RangeInclusive<usize>| {
            let block = Block::new(TransferTables::new(design, volume), curves, &truth, rows);
            ByForm {
                delta: has_delta_form.then(|| block.terms(Form::Delta)),
                sigma: block.terms(Form::Sigma),
            }
        };
        let blocks: Vec<ByForm> = design.blocks().collect::<Vec<_>>().into_par_iter().map(measure).collect();

        let sum = |block: &ByForm, axis: Axis| {
            let forms = block.delta.iter().chain([&block.sigma]);
            millimetres(
                forms.map(|terms| ErrorSource::VARIANTS.iter().map(|source| source.of(&terms[axis])).sum()),
            )
        };
        let blocks_mm: Vec<[f64; 2]> =
            blocks.iter().map(|block| Axis::BOTH.map(|axis| sum(block, axis))).collect();
        let term = |source: ErrorSource| {
            let in_delta_form =
                |axis| blocks.iter().flat_map(|block| &block.delta).map(move |terms| source.of(&terms[axis]));
            let in_sigma_form = |axis| blocks.iter().map(move |block| source.of(&block.sigma[axis]));
            Term {
                source,
                delta_form_mm: has_delta_form
                    .then(|| Axis::BOTH.map(|axis: Axis| millimetres(in_delta_form(axis)))),
                sigma_form_mm: Axis::BOTH.map(|axis: Axis| millimetres(in_sigma_form(axis))),
                book_mm: source.book_mm().filter(|_| edition.is_reconstruction()),
            }
        };
        let within =
            |(sums, found): (&[f64; 2], &[f64; 2])| Axis::BOTH.iter().all(|&axis| found[axis] <= sums[axis]);
        Some(Self {
            terms: ErrorSource::VARIANTS.iter().copied().map(term).collect(),
            bound_x_mm: largest(blocks_mm.iter().map(|sums| sums[Axis::X])),
            bound_y_mm: largest(blocks_mm.iter().map(|sums| sums[Axis::Y])),
            sweep_within_bound: blocks_mm.iter().zip(&sweep.blocks_mm).all(within),
            blocks_mm,
        })
    }

    /// The term for one source of error.
    pub fn term(&self, source: ErrorSource) -> Option<&Term> {
        self.terms.iter().find(|term| term.source == source)
    }
}
