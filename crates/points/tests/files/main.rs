//! Point files of every kind, through the library.
//!
//! Most tests move one point of `data/expected.csv` from EPSG:4548 to EPSG:4549. In their
//! templates `{n}` and `{e}` stand for its northing and easting, before and after.

mod angles;
mod boundary;
mod formats;
mod mutation;
mod review;
mod statements;
mod text;
mod workbook;
mod zones;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use zonetab_points::{Error, Event, GridSystem, Job};

const GIVEN: [&str; 2] = ["3382914.620", "641207.315"];
const MOVED: [&str; 2] = ["3382986.866", "353366.087"];

fn fill(template: &str, [northing, easting]: [&str; 2]) -> String {
    let comma = |number: &str| number.replace('.', ",");
    let text = template.replace("{n}", northing).replace("{e}", easting);
    text.replace("{n,}", &comma(northing)).replace("{e,}", &comma(easting))
}

fn system(text: &str) -> GridSystem {
    GridSystem::parse(text).unwrap()
}

fn transfer(from: &str, to: &str) -> Job {
    Job::transfer(Some(system(from)), system(to))
}

fn usual() -> Job {
    transfer("4548", "4549")
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Returns a template's text before and after a job. `<old|new>` marks what the job rewrites.
fn before_and_after(template: &str) -> [String; 2] {
    [(2, GIVEN), (1, MOVED)].map(|(skipped, point)| {
        let pieces = template.split(['<', '|', '>']).enumerate().filter(|(index, _)| index % 3 != skipped);
        fill(&pieces.map(|(_, piece)| piece).collect::<String>(), point)
    })
}

/// Asserts that `job` rewrites a template, and has nothing to warn of.
#[track_caller]
fn assert_rewrites(job: &Job, template: &str) {
    let [before, after] = before_and_after(template);
    assert_eq!(Run::new(job, before).quiet(), after);
}

#[derive(Debug)]
struct Run {
    output: Vec<u8>,
    /// Warnings, refusals, and the report or the failure.
    messages: String,
    failure: Option<Error>,
}

impl Run {
    fn new(job: &Job, input: impl AsRef<[u8]>) -> Self {
        Self::named(job, "points.txt", input)
    }

    fn named(job: &Job, name: &str, input: impl AsRef<[u8]>) -> Self {
        let (mut output, mut messages) = (Vec::new(), String::new());
        let result = job.run(name.as_ref(), input.as_ref(), &mut output, |event| match event {
            Event::Warning(warning) => messages += &format!("warning: {warning}\n"),
            Event::Refused(problem) => messages += &format!("refused: {problem}\n"),
            _ => {}
        });
        messages += &result.as_ref().map_or_else(ToString::to_string, ToString::to_string);
        Self { output, messages, failure: result.err() }
    }

    #[track_caller]
    fn bytes(&self) -> &[u8] {
        assert!(self.failure.is_none(), "{}", self.messages);
        &self.output
    }

    #[track_caller]
    fn text(&self) -> &str {
        str::from_utf8(self.bytes()).unwrap()
    }

    #[track_caller]
    fn says(&self, words: &str) -> &Self {
        assert!(self.messages.contains(words), "expected `{words}` in: {}", self.messages);
        self
    }

    /// The output of a run that had nothing to warn of.
    #[track_caller]
    fn quiet(&self) -> &str {
        assert!(!self.messages.contains("warning"), "{}", self.messages);
        self.text()
    }

    #[track_caller]
    fn fails(&self, words: &str) {
        assert!(self.failure.is_some(), "expected `{words}`, but: {}", self.messages);
        self.says(words);
    }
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
