//! The adjustment of the observations at one station.
//!
//! After Chen, Wang and Xia, *Geodesy*, volume 2, chapter 8, section 1. Both programmes are
//! complete and of equal weight, so least squares has a closed form.
//!
//! - s directions, each set or angle observed n times
//! - v: a residual, adjusted minus observed
//! - m: the mean error of one observation; M: that of an adjusted direction
//!
//! **Accuracy.** Equal to a general least-squares solution to 10⁻⁸″, on sampled stations.

mod combinations;
mod repetition;
mod sets;

use serde_json::{Value, json};
use zonetab_io::rows::Rows;
use zonetab_io::{Problem, Result};

use crate::arc::Seconds;
use crate::input::settings::SMALL_ANGLES;
use crate::input::table::{FieldBook, Row};
use crate::input::{Names, is_toml};
use crate::phrase::Phrase;
use crate::report::Report;

const TOLERANCE: &str = "tolerance_seconds";

/// Wide enough for any theodolite, so that by default only a blunder fails.
const DEFAULT_TOLERANCE: f64 = 60.0;

pub(crate) fn compute(rows: &Rows) -> Result<Report> {
    let text = &*rows.plain_text();
    if is_toml(text) {
        return repetition::compute(text);
    }
    for programme in [sets::PROGRAMME, combinations::PROGRAMME] {
        if let Some(book) = FieldBook::find(rows, &programme.columns)? {
            return programme.compute(&book);
        }
    }
    Err(Problem::new("no header with the columns of a station's observations")
        .help("head direction sets `set,target,direction`, and angles in all combinations `from,to,angle`"))
}

/// A plan of observation.
struct Programme {
    /// The programme's name in JSON, and the table of its own words.
    mode: &'static str,
    /// The two columns that say what was observed, and then the one with the value.
    columns: [&'static str; 3],
    /// Adjusts the observations, and shows its steps in the report.
    adjust: for<'a> fn(&[Row<'a>], &mut Report) -> Result<Adjustment<'a>>,
}

/// The outcome of either programme.
struct Adjustment<'a> {
    targets: Names<'a>,
    /// The direction of each target, from the first.
    directions: Vec<Seconds>,
    /// The residual of each row of the file.
    residuals: Vec<Seconds>,
    /// n, the number of times that each direction or angle was observed.
    repeats: usize,
    /// Observations less unknowns.
    redundancy: usize,
    /// The weight of an adjusted direction, where one observation has 1.
    weight: usize,
}

impl Programme {
    fn key(&self, name: &str) -> String {
        format!("{}.{name}", self.mode)
    }

    fn compute(&self, book: &FieldBook) -> Result<Report> {
        let rows = book.rows("observations")?;
        let [.., angle_column] = self.columns;
        book.require_clear_angles(angle_column)?;
        let tolerance = tolerance(&rows)?;
        let mut report = Report::new("station", &self.key("title"));
        if let Some(name) = book.misspelling(TOLERANCE) {
            report.warn(Phrase::new("station.column_not_read").with("name", name));
        }
        let adjustment = (self.adjust)(&rows, &mut report)?;
        let Adjustment { targets, directions, residuals, repeats, redundancy, weight } = adjustment;
        if redundancy == 0 {
            return Err(rows[0]
                .problem("nothing was observed twice over, so there is nothing to adjust".into())
                .help(
                    "give at least two sets of two directions, or the three angles among three directions",
                ));
        }
        let vv: f64 = residuals.iter().map(|v| v.0 * v.0).sum();
        let single = (vv / redundancy as f64).sqrt();
        let adjusted = single / (weight as f64).sqrt();
        let of_angle = adjusted * std::f64::consts::SQRT_2;

        let table = report.table("station.directions", "<>");
        let mut listed = Vec::new();
        for (target, direction) in directions.iter().enumerate() {
            table.row([targets.name(target).to_owned(), direction.reading(2)]);
            listed.push(json!({"target": targets.name(target), "degrees": direction.clockwise().degrees()}));
        }
        report
            .listing("station.mean_errors")
            .item("station.direction_count", targets.len())
            .item("station.repeats", repeats)
            .item(&self.key("redundancy"), redundancy)
            .item("station.sum_of_squares", format!("{vv:.2}"))
            .item("station.observation_error", format!("±{single:.2}″"))
            .item(&self.key("direction_error"), format!("±{adjusted:.2}″"))
            .item("station.angle_error", format!("±{of_angle:.2}″"))
            .item("station.tolerance", format!("{tolerance}″"));

        // A blunder spreads into its neighbours' residuals, so only the largest is worth naming.
        let largest = rows.iter().zip(&residuals).max_by(|(_, a), (_, b)| a.0.abs().total_cmp(&b.0.abs()));
        if let Some((row, v)) = largest
            && !report.check(v.0, tolerance)
        {
            let what =
                Phrase::new("station.beyond_tolerance").with("v", v.signed(2)).with("tolerance", tolerance);
            let help = format!("check this observation and its fellows, or add a column `{TOLERANCE}`");
            report.fail(what, Some(row.line()), &help);
        }
        if let Some(unit) = book.unknown_unit(angle_column) {
            report.warn(Phrase::new("station.unknown_unit").with("unit", unit));
        }
        let residuals: Vec<Value> =
            rows.iter().zip(&residuals).map(|(row, v)| json!({"line": row.line(), "seconds": v.0})).collect();
        Ok(report.with_results(json!({
            "mode": self.mode,
            "directions": listed,
            "residuals": residuals,
            "sum_of_squares": vv,
            "redundancy": redundancy,
            "observation_error_seconds": single,
            "direction_error_seconds": adjusted,
            "angle_error_seconds": of_angle,
            "tolerance_seconds": tolerance,
        })))
    }
}

/// The one value in the optional column of tolerances.
fn tolerance(rows: &[Row]) -> Result<f64> {
    let mut found = None;
    for row in rows {
        let Some(cell) = row.get(TOLERANCE) else { continue };
        let refuse = |why| row.problem(format!("the tolerance `{cell}` {why}"));
        let Some(seconds) = row.seconds(TOLERANCE)?.filter(|seconds| SMALL_ANGLES.contains(seconds)) else {
            let (least, most) = SMALL_ANGLES.into_inner();
            return Err(refuse("is impossible").help(format!("give seconds from {least} to {most}")));
        };
        if *found.get_or_insert(seconds) != seconds {
            return Err(refuse("differs from the one above").help("give it once, for the whole station"));
        }
    }
    Ok(found.unwrap_or(DEFAULT_TOLERANCE))
}
