//! A single chain of plane triangles between two baselines.
//!
//! After Chu and Liu, *Lectures on General Surveying*, volume 2, sections 25-4 and 25-7.
//!
//! - b faces the side that a triangle is given; a faces the side that it passes on; c is the third
//! - f = a + b + c − 180°: a triangle's misclosure
//! - v: lg of the last baseline as computed, less lg of it as measured
//! - α, β: how much lg sin a and lg sin b grow per minute
//! - (a) = −(b) = −v/Σ(α + β): the second correction. The book misprints the sign of (b).
//! - m: the mean error of one observed angle
//!
//! **Domain and accuracy.** Plane triangles. This is the classical approximate adjustment, not least squares,
//! and the form warns when its linear second step leaves more than 1 mm.

mod adjustment;
mod form;
mod plan;
mod precision;

use zonetab_io::{Result, Settings};

use crate::arc::Seconds;
use crate::input::Role;
use crate::input::settings::{self, SIDES, SMALL_ANGLES};
use crate::report::Report;

const DEFAULT_TOLERANCE: f64 = 60.0;
const DEFAULT_BASELINE_TOLERANCE: f64 = 1.0 / 2000.0;

/// A chain as it was observed.
struct Chain {
    triangles: Vec<Observed>,
    first_baseline: f64,
    last_baseline: f64,
    /// Where the file gives the last baseline.
    last_line: usize,
    angle_error: Option<f64>,
    tolerance: f64,
    baseline_tolerance: f64,
}

struct Observed {
    /// a, b and c.
    angles: [Seconds; 3],
    line: usize,
}

pub(crate) fn compute(text: &str) -> Result<Report> {
    let file = Settings::parse(text)?;
    file.only(&[
        "first_baseline",
        "last_baseline",
        "triangles",
        "angle_error_seconds",
        "tolerance_seconds",
        "baseline_tolerance",
        "precision",
    ])?;
    let observed = ["first_baseline", "last_baseline", "triangles"].iter().any(|key| file.get(key).is_some());
    if !observed {
        return plan::compute(&file);
    }
    if let Some(precision) = file.get("precision") {
        return Err(precision
            .refuse("asks for the longest chain, but this file has a chain's observations")
            .help("put it in a file of its own, with angle_error_seconds"));
    }
    let chain = read(&file)?;
    Ok(form::report(&chain, &adjustment::adjust(&chain)?))
}

fn read(file: &Settings) -> Result<Chain> {
    let triangle = |table: &Settings| {
        table.only(&["a", "b", "c"])?;
        let [a, b, c] = ["a", "b", "c"].map(|key| settings::angle(table, key, Role::Interior));
        Ok(Observed { angles: [a?, b?, c?], line: table.line() })
    };
    let last = file.require("last_baseline")?;
    let baseline_tolerance = file.get("baseline_tolerance").map(settings::ratio).transpose()?;
    Ok(Chain {
        triangles: settings::rows(file, "triangles")?.iter().map(triangle).collect::<Result<_>>()?,
        first_baseline: file.require("first_baseline")?.number(SIDES)?,
        last_baseline: last.number(SIDES)?,
        last_line: last.line(),
        angle_error: settings::optional(file, "angle_error_seconds", SMALL_ANGLES)?,
        tolerance: settings::optional(file, "tolerance_seconds", SMALL_ANGLES)?.unwrap_or(DEFAULT_TOLERANCE),
        baseline_tolerance: baseline_tolerance.unwrap_or(DEFAULT_BASELINE_TOLERANCE),
    })
}
