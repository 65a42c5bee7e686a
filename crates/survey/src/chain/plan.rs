//! The longest chain of equilateral triangles whose sides keep a given precision.

use serde_json::json;
use zonetab_io::{Result, Settings};

use super::precision::sigma;
use crate::arc::Seconds;
use crate::figures::{listing, ratio};
use crate::input::settings::{self, SMALL_ANGLES};
use crate::report::{Draft, Report};

pub(super) fn compute(file: &Settings) -> Result<Report> {
    file.only(&["angle_error_seconds", "precision"])?;
    let m = Seconds(file.require("angle_error_seconds")?.number(SMALL_ANGLES)?);
    let wanted = settings::ratio(file.require("precision")?)?;

    let sixty = Seconds::from_degrees(60.0);
    let one = m.radians() * sigma(sixty, sixty).sqrt();
    let limit = (wanted / one) * (wanted / one);
    let triangles = limit as u64;

    let mut draft = Draft::default();
    let mut section = listing(
        "Equilateral triangles",
        [
            ("Mean error of an angle, m", format!("±{}″", m.0)),
            ("Relative mean error allowed, E", ratio(wanted)),
            ("That of one triangle, e = (m/ρ)·√(2/3)", ratio(one)),
            ("(E/e)²", format!("{limit:.2}")),
            ("Triangles from one baseline", triangles.to_string()),
            ("Triangles between two baselines", (2 * triangles).to_string()),
        ],
    );
    section.note("Between two baselines, every side meets E from the nearer one alone.");
    draft.add(section);
    if triangles == 0 {
        draft.warn(format!("angles of ±{}″ do not give {} even in one triangle", m.0, ratio(wanted)));
    }
    let results = json!({
        "mode": "plan",
        "triangles_from_one_baseline": triangles,
        "triangles_between_two_baselines": 2 * triangles,
    });
    Ok(draft.finish("chain", "The longest chain allowed", results))
}
