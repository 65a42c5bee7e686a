//! The sheet of an adjusted chain.

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use super::Chain;
use super::adjustment::{Adjustment, Triangle, lg_sin_rate};
use super::precision::{self, Precision};
use crate::arc::Seconds;
use crate::figures::{ratio, signed};
use crate::report::{Draft, Failure, Report};
use crate::words::{Table, phrase};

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
        Table::listing("Second correction: the baseline condition", "第二次改正：基线条件")
            .item("First baseline", "起始基线", format!("{:.3} m", chain.first_baseline))
            .item("Last baseline, measured", "终了基线的实测值", format!("{:.3} m", chain.last_baseline))
            .item("Last baseline, computed", "终了基线的推算值", format!("{computed:.3} m"))
            .item("Relative misclosure", "相对闭合差", ratio(relative))
            .item("Tolerance", "限差", ratio(chain.baseline_tolerance))
            .item(
                "v = lg computed − lg measured, in 10⁻⁵",
                "v = lg 推算值 − lg 实测值（单位 10⁻⁵）",
                signed(v * 1e5, 2),
            )
            .item("Σ(α + β), in 10⁻⁵ per minute", "Σ(α + β)（每分，单位 10⁻⁵）", format!("{:.2}", rate * 1e5))
            .item(
                "(a) = −(b) = −v/Σ(α + β)",
                "改正数 (a) = −(b) = −v/Σ(α + β)",
                format!("{}′ = {}", signed(second.0 / 60.0, 2), second.signed(1)),
            ),
    );
    let mut table = sides(triangles);
    let mm = signed(remainder * 1000.0, 1);
    table.note(phrase!(
        "The last side a, less the measured baseline: {mm} mm.",
        "最末一条 a 边与实测基线之差：{mm} mm。"
    ));
    draft.add(table);
    let mut table = expected_errors(&precisions);
    let Seconds(error) = m;
    table.note(match chain.angle_error {
        Some(_) => phrase!("m = ±{error:.1}″, as given.", "测角中误差 m = ±{error:.1}″，为给定值。"),
        None => phrase!(
            "m = ±{error:.1}″, from the misclosures by Ferrero's √([ff]/3n).",
            "测角中误差 m = ±{error:.1}″，由闭合差按菲列罗公式 √([ff]/3n) 求得。",
        ),
    });
    draft.add(table);

    check_triangles(chain, triangles, &mut draft);
    draft.check(relative / chain.baseline_tolerance, 1.0, || {
        let (found, allowed) = (ratio(relative), ratio(chain.baseline_tolerance));
        Failure {
            what: phrase!(
                "the baselines disagree by {found}, beyond the tolerance of {allowed}",
                "基线相对闭合差 {found} 超过限差 {allowed}"
            ),
            line: Some(chain.last_line),
            help: "check both baselines and the order of a and b, or set baseline_tolerance".into(),
        }
    });
    if remainder.abs() > NEGLIGIBLE_REMAINDER {
        draft.warn(phrase!(
            "the second correction is too large to be linear, and leaves {remainder:+.3} m",
            "第二次改正数过大，线性化后仍余 {remainder:+.3} m 的不符值"
        ));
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
    draft.finish("chain", phrase!("Adjustment of a chain of triangles", "单三角锁近似平差"), results)
}

fn check_triangles(chain: &Chain, triangles: &[Triangle], draft: &mut Draft) {
    let tolerance = chain.tolerance;
    for ((number, observed), triangle) in (1..).zip(&chain.triangles).zip(triangles) {
        draft.check(triangle.misclosure.0, tolerance, || {
            let f = triangle.misclosure.signed(1);
            Failure {
                what: phrase!(
                    "triangle {number} miscloses by {f}, beyond the tolerance of {tolerance}″",
                    "第 {number} 个三角形的闭合差 {f} 超过限差 {tolerance}″",
                ),
                line: Some(observed.line),
                help: "check its three angles, or set tolerance_seconds for this order of work".into(),
            }
        });
        if let Some(weak) = observed.angles[..2].iter().find(|angle| !WELL_SHAPED.contains(&angle.degrees()))
        {
            let (angle, low, high) = (weak.dms(0), WELL_SHAPED.start(), WELL_SHAPED.end());
            draft.warn(phrase!(
                "triangle {number} carries the length through {angle}, outside {low}° to {high}°",
                "第 {number} 个三角形的传距角为 {angle}，不在 {low}° 至 {high}° 之间",
            ));
        }
    }
}

fn first_correction(chain: &Chain, triangles: &[Triangle]) -> Table {
    let mut table = Table::new(
        (
            "First correction: each triangle closes",
            ["Angle", ">Observed", ">f", ">−f/3", ">Corrected", ">lg sin + 10", ">α, β"],
        ),
        ("第一次改正：图形条件", ["角", ">观测值", ">f", ">−f/3", ">改正后角值", ">lg sin + 10", ">α, β"]),
    );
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
    table.note(phrase!(
        "The tolerance of f is {tolerance}″. α and β are in 10⁻⁵ per minute.",
        "闭合差 f 的限差为 {tolerance}″。α、β 为正弦对数每分的变化，单位 10⁻⁵。"
    ));
    table
}

fn sides(triangles: &[Triangle]) -> Table {
    let mut table = Table::new(
        ("Sides", ["Angle", ">Second correction", ">Adjusted", ">Opposite side, m"]),
        ("边长计算", ["角", ">第二次改正数", ">平差值", ">对边边长（m）"]),
    );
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
    let mut table = Table::new(
        ("Expected relative mean errors", ["Side opposite", ">σ", ">From the first baseline", ">Adjusted"]),
        ("边长相对中误差的估算", ["所对的角", ">σ", ">由起始基线推算", ">平差后"]),
    );
    for (number, side) in (1..).zip(precisions) {
        table.row([
            format!("a{number}"),
            format!("{:.3}", side.sigma),
            ratio(side.from_first),
            ratio(side.adjusted),
        ]);
    }
    table.note(phrase!(
        "From the first baseline it is (m/ρ)·√Σσ, with σ = 2(cot²a + cot²b + cot a·cot b)/3.",
        "由起始基线推算时为 (m/ρ)·√Σσ，其中 σ = 2(cot²a + cot²b + cot a·cot b)/3。"
    ));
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
