//! The sheets against the books' figures, general least squares and the exact geodesic.

mod baseline;
mod chain;
mod chinese;
mod conditions;
mod elimination;
mod laplace;
mod position;
mod reduction;
mod refusals;
mod station;
mod triangle;

use std::sync::LazyLock;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::Value;
use zonetab_io::Phrases;
use zonetab_survey::Computation;

static ENGLISH: LazyLock<Phrases> = LazyLock::new(|| words("en"));

fn words(language: &str) -> Phrases {
    let path = format!("{}/../../templates/words/{language}.toml", env!("CARGO_MANIFEST_DIR"));
    Phrases::parse(&std::fs::read_to_string(path).unwrap(), language).unwrap()
}

const FILES: [(Computation, &str); 14] = [
    (Computation::Triangle, "triangle.toml"),
    (Computation::Triangle, "triangle-higher-terms.toml"),
    (Computation::Station, "station-sets.csv"),
    (Computation::Station, "station-combinations.csv"),
    (Computation::Station, "station-repetition.toml"),
    (Computation::Conditions, "conditions-counts.toml"),
    (Computation::Conditions, "conditions-lines.csv"),
    (Computation::Position, "position.toml"),
    (Computation::Laplace, "laplace.toml"),
    (Computation::Baseline, "baseline.toml"),
    (Computation::Baseline, "baseline-readings.toml"),
    (Computation::Chain, "chain-adjustment.toml"),
    (Computation::Chain, "chain-plan.toml"),
    (Computation::Reduction, "reduction.toml"),
];

fn example_starting(start: &str) -> (Computation, &'static str) {
    FILES.into_iter().find(|(_, name)| name.starts_with(start)).unwrap()
}

fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../examples/survey/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// An example with one change, which must apply.
fn altered(name: &str, from: &str, to: &str) -> String {
    let text = example(name);
    assert!(text.contains(from), "{name} has no {from}");
    text.replacen(from, to, 1)
}

#[track_caller]
fn report(sheet: Computation, text: &str) -> Value {
    sheet.compute(text).unwrap().json(&ENGLISH, &ENGLISH)
}

#[track_caller]
fn results(sheet: Computation, text: &str) -> Value {
    report(sheet, text)["results"].take()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
fn assert_near(found: &Value, expected: f64, tolerance: f64) {
    assert!((number(found) - expected).abs() <= tolerance, "found {found}, expected {expected}");
}

/// Compares two directions in degrees, to a tolerance in seconds.
#[track_caller]
fn assert_direction(found: &Value, expected: f64, seconds: f64) {
    let apart = libm::remainder(number(found) - expected, 360.0) * 3600.0;
    assert!(apart.abs() <= seconds, "found {found}, expected {expected}");
}

fn degrees(whole: f64, minutes: f64, seconds: f64) -> f64 {
    whole + minutes / 60.0 + seconds / 3600.0
}

/// Tries `test` on so many values of `strategy`, the same on every run.
#[track_caller]
fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config =
        Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap();
}
