//! The sheet of an adjusted chain.

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use super::Chain;
use super::adjustment::{Adjustment, Triangle, lg_sin_rate};
use super::precision::{self, Precision};
use crate::arc::Seconds;
use crate::format::{ratio, signed};
use crate::phrase::{Phrase, Table};
use crate::report::{Draft, Failure, Report};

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

    let mut draft = Draft::default();
    draft.add(first_correction(chain, triangles));
    draft.add(
        Table::listing("chain.second_correction")
            .item("chain.first_baseline", Phrase::measure(format!("{:.3}", chain.first_baseline), "m"))
            .item("chain.last_measured", Phrase::measure(format!("{:.3}", chain.last_baseline), "m"))
            .item("chain.last_computed", Phrase::measure(format!("{computed:.3}"), "m"))
            .item("chain.relative_misclosure", ratio(relative))
            .item("chain.tolerance", ratio(chain.baseline_tolerance))
            .item("chain.lg_misclosure", signed(v * 1e5, 2))
            .item("chain.lg_rate", format!("{:.2}", rate * 1e5))
            .item("chain.correction", format!("{}′ = {}", signed(second.0 / 60.0, 2), second.signed(1))),
    );
    let mut table = sides(triangles);
    let mm = signed(remainder * 1000.0, 1);
    table.note(Phrase::new("chain.remainder").with("mm", mm));
    draft.add(table);
    let mut table = expected_errors(&precisions);
    let Seconds(error) = m;
    table.note(match chain.angle_error {
        Some(_) => Phrase::new("chain.error_given").with("error", format!("{error:.1}")),
        None => Phrase::new("chain.error_by_ferrero").with("error", format!("{error:.1}")),
    });
    draft.add(table);

    check_triangles(chain, triangles, &mut draft);
    draft.check(relative / chain.baseline_tolerance, 1.0, || {
        let (found, allowed) = (ratio(relative), ratio(chain.baseline_tolerance));
        Failure {
            what: Phrase::new("chain.baselines_disagree").with("found", found).with("allowed", allowed),
            line: Some(chain.last_line),
            help: "check both baselines and the order of a and b, or set baseline_tolerance".into(),
        }
    });
    if remainder.abs() > NEGLIGIBLE_REMAINDER {
        draft.warn(Phrase::new("chain.not_linear").with("remainder", format!("{remainder:+.3}")));
    }
    let results = json!({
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
    });
    draft.finish("chain", Phrase::new("chain.title"), results)
}

fn check_triangles(chain: &Chain, triangles: &[Triangle], draft: &mut Draft) {
    let tolerance = chain.tolerance;
    for ((number, observed), triangle) in (1..).zip(&chain.triangles).zip(triangles) {
        draft.check(triangle.misclosure.0, tolerance, || {
            let f = triangle.misclosure.signed(1);
            Failure {
                what: Phrase::new("chain.triangle_miscloses")
                    .with("number", number)
                    .with("f", f)
                    .with("tolerance", tolerance),
                line: Some(observed.line),
                help: "check its three angles, or set tolerance_seconds for this order of work".into(),
            }
        });
        if let Some(weak) = observed.angles[..2].iter().find(|angle| !WELL_SHAPED.contains(&angle.degrees()))
        {
            let (angle, low, high) = (weak.dms(0), WELL_SHAPED.start(), WELL_SHAPED.end());
            draft.warn(
                Phrase::new("chain.weak_angle")
                    .with("number", number)
                    .with("angle", angle)
                    .with("low", low)
                    .with("high", high),
            );
        }
    }
}

fn first_correction(chain: &Chain, triangles: &[Triangle]) -> Table {
    let mut table = Table::new("chain.first_correction", "<>>>>>>");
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
    let tolerance = chain.tolerance;
    table.note(Phrase::new("chain.first_note").with("tolerance", tolerance));
    table
}

fn sides(triangles: &[Triangle]) -> Table {
    let mut table = Table::new("chain.sides", "<>>>");
    for (number, Triangle { closed, adjusted, sides, .. }) in (1..).zip(triangles) {
        for (i, name) in ANGLES.into_iter().enumerate() {
            let correction = (adjusted[i] - closed[i]).signed(1);
            table.row([
                format!("{name}{number}"),
                correction,
                adjusted[i].dms(1),
                format!("{:.3}", sides[i]),
            ]);
        }
    }
    table
}

fn expected_errors(precisions: &[Precision]) -> Table {
    let mut table = Table::new("chain.expected_errors", "<>>>");
    for (number, side) in (1..).zip(precisions) {
        table.row([
            format!("a{number}"),
            format!("{:.3}", side.sigma),
            ratio(side.from_first),
            ratio(side.adjusted),
        ]);
    }
    table.note(Phrase::new("chain.errors_note"));
    table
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
