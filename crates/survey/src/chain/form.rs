//! The sheet of an adjusted chain.

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use super::Chain;
use super::adjustment::{Adjustment, Triangle, lg_sin_rate};
use super::precision::{self, Precision};
use crate::arc::Seconds;
use crate::format::{ratio, signed};
use crate::phrase::Phrase;
use crate::report::Report;

/// The degrees within which a and b carry a length well.
const WELL_SHAPED: RangeInclusive<f64> = 30.0..=120.0;

/// The sheet warns when the adjusted chain misses the last baseline by more than this, in metres.
const NEGLIGIBLE_REMAINDER: f64 = 0.001;

const ANGLES: [&str; 3] = ["a", "b", "c"];

pub(super) fn report(chain: &Chain, adjustment: &Adjustment) -> Report {
    let &Adjustment { ref triangles, computed, v, rate, second } = adjustment;
    let relative = computed / chain.last_baseline - 1.0;
    let remainder = triangles.last().map_or(0.0, |last| last.sides[0] - chain.last_baseline);
    let m = chain.angle_error.map_or_else(|| precision::ferrero(triangles), Seconds);
    let precisions = precision::of_sides(triangles, m);

    let mut report = Report::new("chain", "chain.title");
    add_first_correction(&mut report, chain, triangles);
    report
        .listing("chain.second_correction")
        .item("chain.first_baseline", Phrase::metres(chain.first_baseline, 3))
        .item("chain.last_measured", Phrase::metres(chain.last_baseline, 3))
        .item("chain.last_computed", Phrase::metres(computed, 3))
        .item("chain.relative_misclosure", ratio(relative))
        .item("chain.tolerance", ratio(chain.baseline_tolerance))
        .item("chain.lg_misclosure", signed(v * 1e5, 2))
        .item("chain.lg_rate", format!("{:.2}", rate * 1e5))
        .item("chain.correction", format!("{}′ = {}", signed(second.0 / 60.0, 2), second.signed(1)));
    add_sides(&mut report, triangles, remainder);
    add_expected_errors(&mut report, chain, &precisions, m);

    check_triangles(&mut report, chain, triangles);
    if !report.check(relative / chain.baseline_tolerance, 1.0) {
        let (found, allowed) = (ratio(relative), ratio(chain.baseline_tolerance));
        let what = Phrase::new("chain.baselines_disagree").with("found", found).with("allowed", allowed);
        let help = "check both baselines and the order of a and b, or set baseline_tolerance";
        report.fail(what, Some(chain.last_line), help);
    }
    if remainder.abs() > NEGLIGIBLE_REMAINDER {
        report.warn(Phrase::new("chain.not_linear").with("remainder", format!("{remainder:+.3}")));
    }
    report.with_results(json!({
        "mode": "adjustment",
        "triangles": triangles.iter().zip(&precisions).map(triangle_json).collect::<Value>(),
        "tolerance_seconds": chain.tolerance,
        "computed_baseline_m": computed,
        "baseline_misclosure": relative,
        "baseline_tolerance": chain.baseline_tolerance,
        "lg_misclosure": v,
        "lg_rate_per_minute": rate,
        "second_correction_seconds": second.0,
        "angle_error_seconds": m.0,
    }))
}

fn check_triangles(report: &mut Report, chain: &Chain, triangles: &[Triangle]) {
    for ((number, observed), triangle) in (1..).zip(&chain.triangles).zip(triangles) {
        if !report.check(triangle.misclosure.0, chain.tolerance) {
            let what = Phrase::new("chain.triangle_miscloses")
                .with("number", number)
                .with("f", triangle.misclosure.signed(1))
                .with("tolerance", chain.tolerance);
            let help = "check its three angles, or set tolerance_seconds for this order of work";
            report.fail(what, Some(observed.line), help);
        }
        let is_weak = |angle: &&Seconds| !WELL_SHAPED.contains(&angle.degrees());
        if let Some(weak) = observed.angles[..2].iter().find(is_weak) {
            let warning = Phrase::new("chain.weak_angle").with("number", number).with("angle", weak.dms(0));
            report.warn(warning.with("low", WELL_SHAPED.start()).with("high", WELL_SHAPED.end()));
        }
    }
}

fn add_first_correction(report: &mut Report, chain: &Chain, triangles: &[Triangle]) {
    let table = report.table("chain.first_correction", "<>>>>>>");
    for ((number, observed), triangle) in (1..).zip(&chain.triangles).zip(triangles) {
        let f = triangle.misclosure;
        for (i, closed) in triangle.closed.into_iter().enumerate() {
            let mut row = vec![
                format!("{}{number}", ANGLES[i]),
                observed.angles[i].dms(1),
                if i == 0 { f.signed(1) } else { String::new() },
                (-f / 3).signed(1),
                closed.dms(1),
            ];
            if ANGLES[i] != "c" {
                row.push(format!("{:.7}", libm::log10(closed.sin()) + 10.0));
                row.push(signed(lg_sin_rate(closed) * 1e5, 2));
            }
            table.row(row);
        }
    }
    table.note(Phrase::new("chain.first_note").with("tolerance", chain.tolerance));
}

/// `remainder` is how far the last side still is from the last baseline.
fn add_sides(report: &mut Report, triangles: &[Triangle], remainder: f64) {
    let table = report.table("chain.sides", "<>>>");
    for (number, Triangle { closed, adjusted, sides, .. }) in (1..).zip(triangles) {
        for (i, name) in ANGLES.into_iter().enumerate() {
            let cells = [(adjusted[i] - closed[i]).signed(1), adjusted[i].dms(1), format!("{:.3}", sides[i])];
            table.labelled(format!("{name}{number}"), cells);
        }
    }
    table.note(Phrase::new("chain.remainder").with("mm", signed(remainder * 1000.0, 1)));
}

fn add_expected_errors(report: &mut Report, chain: &Chain, precisions: &[Precision], m: Seconds) {
    let table = report.table("chain.expected_errors", "<>>>");
    for (number, side) in (1..).zip(precisions) {
        let cells = [format!("{:.3}", side.sigma), ratio(side.from_first), ratio(side.adjusted)];
        table.labelled(format!("a{number}"), cells);
    }
    table.note(Phrase::new("chain.errors_note"));
    let source = if chain.angle_error.is_some() { "chain.error_given" } else { "chain.error_by_ferrero" };
    table.note(Phrase::new(source).with("error", format!("{:.1}", m.0)));
}

fn triangle_json((triangle, precision): (&Triangle, &Precision)) -> Value {
    json!({
        "misclosure_seconds": triangle.misclosure.0,
        "adjusted_degrees": triangle.adjusted.map(Seconds::degrees),
        "sides_m": triangle.sides,
        "relative_error_from_first": precision.from_first,
        "relative_error_adjusted": precision.adjusted,
    })
}
