//! The mean error of an angle repeated n times on each face.
//!
//! After Chu and Liu, *Lectures on General Surveying*, volume 2, equation 25-10. A face has 2n
//! pointings, each with the mean error m_v, and two readings, each the mean of two verniers
//! with the mean error m₀.

use serde_json::json;
use zonetab_io::{Result, Settings};

use crate::input::settings::{self, SMALL_ANGLES};
use crate::report::Report;

pub(super) fn compute(text: &str) -> Result<Report> {
    let file = Settings::parse(text)?;
    file.only(&["repetitions", "pointing_error_seconds", "reading_error_seconds"])?;
    let n = f64::from(settings::count(file.require("repetitions")?, 1..=1000)?);
    let error = |key| file.require(key)?.number(0.0..=*SMALL_ANGLES.end());
    let (pointing, reading) = (error("pointing_error_seconds")?, error("reading_error_seconds")?);

    let from_pointing = pointing * pointing / n;
    let from_reading = reading * reading / (2.0 * n * n);
    let mean_error = (from_pointing + from_reading).sqrt();

    let mut report = Report::new("station", "repetition.title");
    report
        .listing("repetition.mean")
        .item("repetition.repetitions", n)
        .item("repetition.pointing_error", format!("±{pointing}″"))
        .item("repetition.reading_error", format!("±{reading}″"))
        .item("repetition.from_pointing", format!("{from_pointing:.2}"))
        .item("repetition.from_reading", format!("{from_reading:.2}"))
        .item("repetition.angle_error", format!("±{mean_error:.2}″"));
    Ok(report.with_results(json!({"mode": "repetition", "angle_error_seconds": mean_error})))
}
