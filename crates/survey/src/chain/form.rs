//! The sheet of an adjusted chain.

use std::ops::RangeInclusive;

use serde_json::{Value, json};
use zonetab_io::{Problem, Section};

use super::Chain;
use super::adjustment::{Adjustment, Triangle, lg_sin_rate};
use super::precision::{self, Precision};
use crate::arc::Seconds;
use crate::figures::{listing, ratio, signed};
use crate::report::{Draft, Report};

/// The degrees within which a and b carry a length well.
const WELL_SHAPED: RangeInclusive<f64> = 30.0..=120.0;

/// The sheet warns when the adjusted chain misses the last baseline by more than this, in metres.
const NEGLIGIBLE_REMAINDER: f64 = 0.001;

const ANGLES: [&str; 3] = ["a", "b", "c"];

pub(super) fn report(chain: &Chain, adjustment: &Adjustment) -> Report {
    let &Adjustment { ref triangles, computed, v, rate, second } = adjustment;
    let relative = computed / chain.last_baseline - 1.0;
    let remainder = triangles.last().map_or(0.0, |last| last.sides[0] - chain.last_baseline);
    let (m, origin) = match chain.angle_error {
        Some(given) => (Seconds(given), "as given"),
        None => (precision::ferrero(triangles), "from the misclosures by Ferrero's √([ff]/3n)"),
    };
    let precisions = precision::of_sides(triangles, m);

    let mut draft = Draft::default();
    draft.add(first_correction(chain, triangles));
    draft.add(listing(
        "Second correction: the baseline condition",
        [
            ("First baseline", format!("{:.3} m", chain.first_baseline)),
            ("Last baseline, measured", format!("{:.3} m", chain.last_baseline)),
            ("Last baseline, computed", format!("{computed:.3} m")),
            ("Relative misclosure", ratio(relative)),
            ("Tolerance", ratio(chain.baseline_tolerance)),
            ("v = lg computed − lg measured, in 10⁻⁵", signed(v * 1e5, 2)),
            ("Σ(α + β), in 10⁻⁵ per minute", format!("{:.2}", rate * 1e5)),
            ("(a) = −(b) = −v/Σ(α + β)", format!("{}′ = {}", signed(second.0 / 60.0, 2), second.signed(1))),
        ],
    ));
    let mut table = sides(triangles);
    table.note(format!("The last side a, less the measured baseline: {} mm.", signed(remainder * 1000.0, 1)));
    draft.add(table);
    let mut table = expected_errors(&precisions);
    table.note(format!("m = ±{:.1}″, {origin}.", m.0));
    draft.add(table);

    check_triangles(chain, triangles, &mut draft);
    draft.check(relative / chain.baseline_tolerance, 1.0, || {
        let (found, allowed) = (ratio(relative), ratio(chain.baseline_tolerance));
        Problem::new(format!("the baselines disagree by {found}, beyond the tolerance of {allowed}"))
            .at_line(chain.last_line)
            .help("check both baselines and the order of a and b, or set baseline_tolerance")
    });
    if remainder.abs() > NEGLIGIBLE_REMAINDER {
        draft.warn(format!("the second correction is too large to be linear, and leaves {remainder:+.3} m"));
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
    draft.finish("chain", "Adjustment of a chain of triangles", results)
}

fn check_triangles(chain: &Chain, triangles: &[Triangle], draft: &mut Draft) {
    let tolerance = chain.tolerance;
    for ((number, observed), triangle) in (1..).zip(&chain.triangles).zip(triangles) {
        draft.check(triangle.misclosure.0, tolerance, || {
            let f = triangle.misclosure.signed(1);
            Problem::new(format!("triangle {number} miscloses by {f}, beyond the tolerance of {tolerance}″"))
                .at_line(observed.line)
                .help("check its three angles, or set tolerance_seconds for this order of work")
        });
        if let Some(weak) = observed.angles[..2].iter().find(|angle| !WELL_SHAPED.contains(&angle.degrees()))
        {
            let (angle, low, high) = (weak.dms(0), WELL_SHAPED.start(), WELL_SHAPED.end());
            draft.warn(format!(
                "triangle {number} carries the length through {angle}, outside {low}° to {high}°"
            ));
        }
    }
}

fn first_correction(chain: &Chain, triangles: &[Triangle]) -> Section {
    let columns = ["Angle", ">Observed", ">f", ">−f/3", ">Corrected", ">lg sin + 10", ">α, β"];
    let mut table = Section::new("First correction: each triangle closes", &columns);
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
    table.note(format!("The tolerance of f is {}″. α and β are in 10⁻⁵ per minute.", chain.tolerance));
    table
}

fn sides(triangles: &[Triangle]) -> Section {
    let mut table = Section::new("Sides", &["Angle", ">Second correction", ">Adjusted", ">Opposite side, m"]);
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

fn expected_errors(precisions: &[Precision]) -> Section {
    let columns = ["Side opposite", ">σ", ">From the first baseline", ">Adjusted"];
    let mut table = Section::new("Expected relative mean errors", &columns);
    for (number, side) in (1..).zip(precisions) {
        table.row([
            format!("a{number}"),
            format!("{:.3}", side.sigma),
            ratio(side.from_first),
            ratio(side.adjusted),
        ]);
    }
    table.note("From the first baseline it is (m/ρ)·√Σσ, with σ = 2(cot²a + cot²b + cot a·cot b)/3.");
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
