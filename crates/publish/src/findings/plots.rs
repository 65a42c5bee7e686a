//! The plots of a check.
//!
//! Where a blunder dwarfs the other errors, every scale of lengths runs by powers of ten, so that small faults
//! still show beside it.

use zonetab_check::Report;
use zonetab_check::files::WrongCell;
use zonetab_proof::{Accuracy, Sweep};
use zonetab_tables::{Address, Argument, Axis, Edition, Fixed, Span};

use super::{length, symbol};
use crate::plot::{MOST_STEPS, Plot, Scale, Stroke, even_limits, powers_of_ten};
use crate::{Words, facts};

fn label_mm(words: &Words, axis: Axis) -> String {
    words.unit(["x (mm)", "y (mm)"][axis])
}

/// A length along the edition's rows, in kilometres or degrees.
fn in_wholes(edition: &Edition, units: i64) -> f64 {
    units as f64 / edition.argument().units_per_whole()
}

/// The axis along the rows of the edition's main table.
fn along(words: &Words, edition: &Edition) -> Scale {
    along_rows(words, edition, edition.rows())
}

fn along_rows(words: &Words, edition: &Edition, rows: Span) -> Scale {
    let argument = edition.argument();
    let [from, to] = [rows.from(), rows.to()].map(|units| in_wholes(edition, units));
    // A numbered point has the stretch around its number, and there may be only one.
    let margin = if argument == Argument::Point { 0.5 } else { 0.0 };
    Scale::new(words.get(&format!("plot.{argument}")), from - margin, to + margin)
}

/// The largest error found, over the whole area that a table serves.
pub(crate) fn error_map(words: &Words, edition: &Edition, sweep: &Sweep) -> Plot {
    let [along, across] = map_scales(words, edition, edition.rows(), sweep);
    Plot::new(along, across).shaded(words, &sweep.map_mm, &map_limits(sweep))
}

/// Returns the axes of the map of a `sweep`: along the table's `rows`, and across them.
pub(crate) fn map_scales(words: &Words, edition: &Edition, rows: Span, sweep: &Sweep) -> [Scale; 2] {
    let label = words.notation().formula(&words.unit(facts::of(edition.kind()).reach_label));
    [along_rows(words, edition, rows), Scale::new(&label, -sweep.reach, sweep.reach)]
}

/// Returns the rising limits, in millimetres, between the shades of the map of a sweep's errors.
pub(crate) fn map_limits(sweep: &Sweep) -> Vec<f64> {
    /// One patch in so many, at either end, is left to the first or the last shade.
    const OUTLYING: usize = 50;
    /// A power of ten must be so many times the tolerance, or so small a share of it, to be a limit beside it.
    const APART: f64 = 3.0;
    let mut errors: Vec<f64> = sweep.map_mm.iter().flatten().copied().filter(|&error| error > 0.0).collect();
    errors.sort_by(f64::total_cmp);
    let nth = |index: usize| errors.get(index).copied().unwrap_or(0.0);
    let (most, tolerance) = (sweep.max_mm(), sweep.tolerance_mm);
    if sweep.decades_mm.is_none() {
        // The shades span the errors that occur, which may all lie close together and far from zero.
        return even_limits(nth(errors.len() / OUTLYING), most);
    }
    let mut powers = powers_of_ten(nth(errors.len() / 2).min(tolerance), most);
    powers.retain(|power| !(tolerance / APART..tolerance * APART).contains(power));
    let every = powers.len().div_ceil(usize::from(MOST_STEPS) - 2).max(1);
    let mut limits: Vec<f64> = powers.into_iter().step_by(every).collect();
    limits.extend((tolerance < most || limits.is_empty()).then_some(tolerance));
    limits.sort_by(f64::total_cmp);
    limits
}

/// A scale of lengths by powers of ten, for the coordinate `axis`.
fn by_decades(words: &Words, axis: Axis, decades_mm: [f64; 2], most_named: usize) -> Scale {
    Scale::logarithmic(symbol(axis), decades_mm, most_named, |power| length(words, power))
}

/// The largest error found in each block, with its proven bound and the tolerance.
pub(crate) fn by_block(words: &Words, edition: &Edition, accuracy: &Accuracy, axis: Axis) -> Plot {
    /// A tolerance further above the errors than this would flatten them, and is left out.
    const HEADROOM: f64 = 3.0;
    let sweep = &accuracy.sweep;
    let own = |blocks: &[[f64; 2]]| blocks.iter().map(|&pair| pair[axis]).collect::<Vec<_>>();
    let bounds = own(&accuracy.bounds.blocks_mm);
    let least_top = sweep.max_mm().max(sweep.tolerance_mm.min(HEADROOM * sweep.max_mm()));
    let top = bounds.iter().copied().filter(|bound| bound.is_finite()).fold(least_top, f64::max);

    let width = in_wholes(edition, edition.block_length());
    let sizes = match sweep.decades_mm {
        Some(decades) => by_decades(words, axis, decades, MOST_STEPS.into()),
        None => Scale::covering(&label_mm(words, axis), [top]),
    };
    let mut plot = Plot::new(along(words, edition), sizes);
    plot = plot.area(words.get("plot.worst"), width, &own(&sweep.blocks_mm));
    plot = plot.stairs(words.get("plot.proven"), Stroke::Heavy, width, &bounds);
    if sweep.tolerance_mm <= top {
        plot = plot.level(words.get("plot.tolerance"), Stroke::Dashed, sweep.tolerance_mm);
    }
    plot
}

/// Adds to a `plot` along the rows a stem for each of the main table's wrong `cells`, as high as the cell moves
/// a result. Two faults in one block then both show.
pub(crate) fn with_wrong_cells(
    plot: Plot,
    words: &Words,
    edition: &Edition,
    cells: &[WrongCell],
    axis: Axis,
) -> Plot {
    let stem = |cell: &WrongCell| {
        let Address::Cell { row, .. } = cell.address else { return None };
        let along = in_wholes(edition, edition.rows().at(row));
        Some(vec![[along, 0.0], [along, cell.effect.as_ref()?.shift_mm[axis]]])
    };
    let stems: Vec<_> = cells.iter().filter_map(stem).collect();
    if stems.is_empty() { plot } else { plot.paths(words.get("plot.wrong_cell"), Stroke::Dotted, stems) }
}

/// The sizes of the errors at the random points. Both coordinates get the same scales.
pub(crate) fn histogram(words: &Words, sweep: &Sweep, axis: Axis) -> Plot {
    /// A histogram takes half the width of the page.
    const MOST_NAMED: usize = 4;
    /// From ten points in a million to all of them, in percent.
    const SHARES: [f64; 2] = [0.001, 100.0];
    let label = words.get("plot.share");
    let (sizes, shares) = match sweep.decades_mm {
        Some(decades) => (
            by_decades(words, axis, decades, MOST_NAMED),
            Scale::logarithmic(label, SHARES, MOST_STEPS.into(), |share| {
                Fixed::nearest(share, 3).trimmed().to_string()
            }),
        ),
        None => (
            Scale::new(&label_mm(words, axis), 0.0, sweep.max_mm().max(Scale::SHORTEST)),
            // Headroom must not take the scale past 100%.
            Scale::covering(label, sweep.histograms.iter().flatten().map(|share| share.min(96.0))),
        ),
    };
    Plot::new(sizes, shares).bars(&sweep.histograms[axis])
}

/// The older methods' results against the exact method's, if the check compared any.
pub(crate) fn methods(words: &Words, edition: &Edition, report: &Report) -> Option<Plot> {
    /// For each method, in x and in y.
    const STROKES: [[Stroke; 2]; 2] = [[Stroke::Solid, Stroke::Heavy], [Stroke::Dotted, Stroke::Dashed]];
    if report.methods.is_empty() {
        return None;
    }
    let sizes = report.methods.iter().flat_map(|method| method.max_mm);
    let mut plot = Plot::new(along(words, edition), Scale::covering(&words.unit("mm"), sizes));
    for (method, strokes) in report.methods.iter().zip(STROKES) {
        for axis in [Axis::Y, Axis::X] {
            let label = format!("{}, {}", words.get(&format!("method.{}", method.method)), symbol(axis));
            let points = method.along.iter().map(|&(km, gaps)| [km, gaps[axis]]);
            plot = plot.paths(&label, strokes[axis], vec![points.collect()]);
        }
    }
    Some(plot)
}
