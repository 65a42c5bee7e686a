//! The plots of a check.

use zonetab_check::Report;
use zonetab_proof::{Accuracy, Sweep};
use zonetab_tables::{Argument, Axis, Edition};

use crate::plot::{Plot, Scale, Stroke, limits};
use crate::{Words, facts};

fn label_mm(words: &Words, axis: Axis) -> String {
    words.unit(["x (mm)", "y (mm)"][axis])
}

/// A length along the edition's rows, in kilometres or degrees.
fn in_wholes(edition: &Edition, units: i64) -> f64 {
    units as f64 / edition.argument().units_per_whole()
}

/// The axis along the edition's rows.
fn along(words: &Words, edition: &Edition) -> Scale {
    let (rows, argument) = (edition.rows(), edition.argument());
    let [from, to] = [rows.from(), rows.to()].map(|units| in_wholes(edition, units));
    // A numbered point has the stretch around its number, and there may be only one.
    let margin = if argument == Argument::Point { 0.5 } else { 0.0 };
    Scale::new(words.get(&format!("plot.{argument}")), from - margin, to + margin)
}

/// The largest error found, over the whole area that a table serves.
pub(crate) fn error_map(words: &Words, edition: &Edition, sweep: &Sweep) -> Plot {
    let label = words.notation().formula(&words.unit(facts::of(edition.kind()).reach_label));
    Plot::new(along(words, edition), Scale::new(label, -sweep.reach, sweep.reach)).shaded(
        &words.unit("mm"),
        &sweep.map_mm,
        &limits(sweep.max_mm()),
    )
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
    let mut plot = Plot::new(along(words, edition), Scale::covering(label_mm(words, axis), [top]));
    plot = plot.area(words.get("plot.worst"), width, own(&sweep.blocks_mm));
    plot = plot.stairs(words.get("plot.proven"), Stroke::Heavy, width, bounds);
    if sweep.tolerance_mm <= top {
        plot = plot.level(words.get("plot.tolerance"), Stroke::Dashed, sweep.tolerance_mm);
    }
    plot
}

/// The sizes of the errors at the random points. Both coordinates get the same scales.
pub(crate) fn histogram(words: &Words, sweep: &Sweep, axis: Axis) -> Plot {
    let sizes = Scale::new(label_mm(words, axis), 0.0, sweep.max_mm().max(Scale::SHORTEST));
    let shares = Scale::covering(words.get("plot.share"), sweep.histograms.iter().flatten().copied());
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
    let mut plot = Plot::new(along(words, edition), Scale::covering(words.unit("mm"), sizes));
    for (method, strokes) in report.methods.iter().zip(STROKES) {
        for axis in [Axis::Y, Axis::X] {
            let label = format!("{}, {}", words.get(&format!("method.{}", method.method)), ["x", "y"][axis]);
            let points = method.along.iter().map(|&(km, gaps)| [km, gaps[axis]]);
            plot = plot.line(label, strokes[axis], points);
        }
    }
    Some(plot)
}
