//! The longest chain of equilateral triangles whose sides keep a given precision.

use serde_json::json;
use zonetab_io::{Result, Settings};

use super::precision::sigma;
use crate::arc::Seconds;
use crate::format::ratio;
use crate::input::settings::{self, SMALL_ANGLES};
use crate::phrase::Phrase;
use crate::report::Report;

pub(super) fn compute(file: &Settings) -> Result<Report> {
    file.only(&["angle_error_seconds", "precision"])?;
    let m = Seconds(file.require("angle_error_seconds")?.number(SMALL_ANGLES)?);
    let wanted = settings::ratio(file.require("precision")?)?;

    let sixty = Seconds::from_degrees(60.0);
    let one = m.radians() * sigma(sixty, sixty).sqrt();
    let limit = (wanted / one) * (wanted / one);
    let triangles = limit as u64;

    let mut report = Report::new("chain", "chain_plan.title");
    report
        .listing("chain_plan.equilateral")
        .item("chain_plan.angle_error", format!("±{}″", m.0))
        .item("chain_plan.precision", ratio(wanted))
        .item("chain_plan.one_triangle", ratio(one))
        .item("chain_plan.limit", format!("{limit:.2}"))
        .item("chain_plan.from_one", triangles)
        .item("chain_plan.between_two", 2 * triangles)
        .note(Phrase::new("chain_plan.note"));
    if triangles == 0 {
        report.warn(Phrase::new("chain_plan.too_coarse").with("m", m.0).with("wanted", ratio(wanted)));
    }
    Ok(report.with_results(json!({
        "mode": "plan",
        "triangles_from_one_baseline": triangles,
        "triangles_between_two_baselines": 2 * triangles,
    })))
}
