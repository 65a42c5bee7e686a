//! The longest chain of equilateral triangles whose sides keep a given precision.

use serde_json::json;
use zonetab_io::{Result, Settings};

use super::precision::sigma;
use crate::arc::Seconds;
use crate::figures::ratio;
use crate::input::settings::{self, SMALL_ANGLES};
use crate::report::{Draft, Report};
use crate::words::{Table, phrase};

pub(super) fn compute(file: &Settings) -> Result<Report> {
    file.only(&["angle_error_seconds", "precision"])?;
    let m = Seconds(file.require("angle_error_seconds")?.number(SMALL_ANGLES)?);
    let wanted = settings::ratio(file.require("precision")?)?;

    let sixty = Seconds::from_degrees(60.0);
    let one = m.radians() * sigma(sixty, sixty).sqrt();
    let limit = (wanted / one) * (wanted / one);
    let triangles = limit as u64;

    let mut draft = Draft::default();
    let mut section = Table::listing("Equilateral triangles", "等边三角形锁")
        .item("Mean error of an angle, m", "测角中误差 m", format!("±{}″", m.0))
        .item("Relative mean error allowed, E", "容许的边长相对中误差 E", ratio(wanted))
        .item("That of one triangle, e = (m/ρ)·√(2/3)", "一个三角形的相对中误差 e = (m/ρ)·√(2/3)", ratio(one))
        .item("(E/e)²", "(E/e)²", format!("{limit:.2}"))
        .item("Triangles from one baseline", "一端有基线时的三角形个数", triangles.to_string())
        .item("Triangles between two baselines", "两端有基线时的三角形个数", (2 * triangles).to_string());
    section.note(phrase!(
        "Between two baselines, every side meets E from the nearer one alone.",
        "两端有基线时，各边仅由较近的一条基线推算即可达到 E。"
    ));
    draft.add(section);
    if triangles == 0 {
        let (m, wanted) = (m.0, ratio(wanted));
        draft.warn(phrase!(
            "angles of ±{m}″ do not give {wanted} even in one triangle",
            "测角中误差为 ±{m}″ 时，即使只有一个三角形也达不到 {wanted}"
        ));
    }
    let results = json!({
        "mode": "plan",
        "triangles_from_one_baseline": triangles,
        "triangles_between_two_baselines": 2 * triangles,
    });
    Ok(draft.finish("chain", phrase!("The longest chain allowed", "三角锁的容许长度"), results))
}
