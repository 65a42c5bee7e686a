//! A baseline taped forward and back in n sections.
//!
//! After Chu and Liu, *Lectures on General Surveying*, volume 2, section 25-5. The slope
//! correction approximates √(l² − h²) − l; the book has a plus under the root.
//!
//! - l, h: a section's taped length and its rise; L = Σl
//! - α: the tape's expansion per degree; t, t₀: its temperature in use and when standardised
//! - H: the mean height of the line; R: the radius of the Earth
//!
//! **Domain and accuracy.** Any section longer than its rise. The form warns when the approximate slope
//! correction is 1 mm from the exact one.

mod readings;

use std::ops::RangeInclusive;

use serde_json::{Value, json};
use zonetab_io::{Result, Settings};

use self::readings::Readings;
use crate::format::{ratio, signed};
use crate::input::settings;
use crate::phrase::Phrase;
use crate::report::Report;

/// α of a steel tape, per °C.
const STEEL: f64 = 0.000_012_5;

/// The default R, in metres.
const EARTH: f64 = 6_371_000.0;

/// The sheet warns when −h²/2l is further than this from the exact correction, in metres.
const NEGLIGIBLE_SLOPE_ERROR: f64 = 0.001;

/// The two runs may differ by this many millimetres, times the root of the number of sections.
const DEFAULT_TOLERANCE_MM: f64 = 10.0;

/// The lengths that a section may have, in metres.
const LENGTHS: RangeInclusive<f64> = 0.001..=10_000.0;

/// The two ways in which the line is taped, by their keys in the file and in the words. Every pair of lengths,
/// readings, temperatures or runs is in this order.
const WAYS: [&str; 2] = ["forward", "back"];
const FORWARD: usize = 0;
const BACK: usize = 1;

struct Baseline {
    /// The tape's length between the zeros of its scales, if any section is given by its readings.
    tape: Option<f64>,
    reading_tolerance_mm: f64,
    spans: Vec<Span>,
    temperatures: [f64; 2],
    standard_temperature: f64,
    expansion: f64,
    height: f64,
    radius: f64,
    tolerance_mm: Option<f64>,
}

/// One section, from stake to stake.
struct Span {
    lengths: [f64; 2],
    /// The readings that gave each length, where the file has those.
    readings: [Option<Readings>; 2],
    rise: f64,
    line: usize,
}

/// One run's length and its corrections, in metres.
#[derive(Clone, Copy)]
struct Run {
    taped: f64,
    temperature: f64,
    slope: f64,
    height: f64,
}

pub(crate) fn compute(text: &str) -> Result<Report> {
    Ok(Baseline::read(text)?.report())
}

/// Reads one way's length of the section in `table`: as it is given at `key`, or from the `tape`'s readings.
fn read_length(table: &Settings, key: &str, tape: Option<f64>) -> Result<(f64, Option<Readings>)> {
    let Some(list) = table.get(&format!("{key}_readings_mm")) else {
        return Ok((table.require(key)?.number(LENGTHS)?, None));
    };
    if let Some(length) = table.get(key) {
        return Err(length
            .refuse(format!("is given beside `{key}_readings_mm`"))
            .help("keep one of the two"));
    }
    let tape = tape.ok_or_else(|| {
        list.refuse("needs `tape_length`")
            .help("above the sections, give the metres between the zeros of the tape's two scales; 0 if it has one scale")
    })?;
    let readings = Readings::read(list)?;
    match readings.length(tape) {
        length if LENGTHS.contains(&length) => Ok((length, Some(readings))),
        length => Err(list
            .refuse(format!("gives a length of {length:.4} m"))
            .help("write the rear reading first, in millimetres, and check `tape_length`")),
    }
}

impl Span {
    fn read(table: &Settings, tape: Option<f64>) -> Result<Self> {
        table.only(&["forward", "back", "forward_readings_mm", "back_readings_mm", "rise"])?;
        let [forward, back] = WAYS.map(|key| read_length(table, key, tape));
        let ((forward, forward_readings), (back, back_readings)) = (forward?, back?);
        let (lengths, readings) = ([forward, back], [forward_readings, back_readings]);
        let value = table.require("rise")?;
        let rise = value.number(-10_000.0..=10_000.0)?;
        if lengths.iter().any(|&length| rise.abs() >= length) {
            return Err(value
                .refuse("is as long as its section, or longer")
                .help("give the difference in height between the two stakes, in metres"));
        }
        Ok(Self { lengths, readings, rise, line: table.line() })
    }

    /// `way` is [`FORWARD`] or [`BACK`].
    fn slope(&self, way: usize) -> f64 {
        -self.rise * self.rise / (2.0 * self.lengths[way])
    }

    /// How far [`slope`](Self::slope) falls short of the exact correction.
    fn slope_error(&self) -> f64 {
        let (l, h) = (self.lengths[FORWARD], self.rise);
        l + self.slope(FORWARD) - (l * l - h * h).sqrt()
    }

    fn difference_mm(&self) -> f64 {
        (self.lengths[FORWARD] - self.lengths[BACK]) * 1000.0
    }
}

impl Run {
    fn corrected(self) -> f64 {
        self.taped + self.temperature + self.slope + self.height
    }

    fn json(self) -> Value {
        json!({
            "taped_m": self.taped,
            "temperature_m": self.temperature,
            "slope_m": self.slope,
            "height_m": self.height,
            "corrected_m": self.corrected(),
        })
    }
}

impl Baseline {
    fn read(text: &str) -> Result<Self> {
        let file = Settings::parse(text)?;
        file.only(&[
            "standard_temperature",
            "forward_temperature",
            "back_temperature",
            "expansion",
            "height",
            "radius",
            "tolerance_mm",
            "tape_length",
            "reading_tolerance_mm",
            "sections",
        ])?;
        let celsius = |key| file.require(key)?.number(-60.0..=70.0);
        let tape = settings::optional(&file, "tape_length", 0.0..=200.0)?;
        let spans = settings::rows(&file, "sections")?.iter().map(|table| Span::read(table, tape));
        let spans: Vec<Span> = spans.collect::<Result<_>>()?;
        if tape.is_some() && spans.iter().flat_map(|span| &span.readings).all(Option::is_none) {
            return Err(file.require("tape_length")?.refuse("would change nothing, since no section has readings").help(
                "give `forward_readings_mm` and `back_readings_mm`; a length that is given as such is taken as it stands",
            ));
        }
        Ok(Self {
            tape,
            reading_tolerance_mm: settings::optional(&file, "reading_tolerance_mm", 0.001..=1000.0)?
                .unwrap_or(readings::DEFAULT_TOLERANCE_MM),
            spans,
            temperatures: [celsius("forward_temperature")?, celsius("back_temperature")?],
            standard_temperature: celsius("standard_temperature")?,
            expansion: settings::optional(&file, "expansion", -0.0001..=0.0001)?.unwrap_or(STEEL),
            height: file.require("height")?.number(-1000.0..=9000.0)?,
            radius: settings::optional(&file, "radius", 6_300_000.0..=6_450_000.0)?.unwrap_or(EARTH),
            tolerance_mm: settings::optional(&file, "tolerance_mm", 0.001..=10_000.0)?,
        })
    }

    /// `way` is [`FORWARD`] or [`BACK`].
    fn run(&self, way: usize) -> Run {
        let taped: f64 = self.spans.iter().map(|span| span.lengths[way]).sum();
        Run {
            taped,
            temperature: self.expansion * (self.temperatures[way] - self.standard_temperature) * taped,
            slope: self.spans.iter().map(|span| span.slope(way)).sum(),
            height: -self.height / self.radius * taped,
        }
    }

    /// The section's number, the way's key and the readings, for each way that has readings.
    fn readings(&self) -> impl Iterator<Item = (usize, &str, &Readings)> {
        self.spans.iter().zip(1..).flat_map(|(span, number)| {
            let ways = WAYS.into_iter().zip(&span.readings);
            ways.filter_map(move |(way, readings)| Some((number, way, readings.as_ref()?)))
        })
    }

    /// Lists the readings of a tape that is `tape` metres long, and checks that those of each section agree.
    fn add_readings(&self, report: &mut Report, tape: f64) {
        let (table, tolerance) = (report.table("baseline.readings", "><>>>>>"), self.reading_tolerance_mm);
        for (number, way, readings) in self.readings() {
            for (index, pair) in readings.pairs.iter().enumerate() {
                let first = |cell: Phrase| if index == 0 { cell } else { "".into() };
                table.row([
                    first(number.into()),
                    first(Phrase::new(&format!("baseline.{way}"))),
                    format!("{:.1}", pair.rear).into(),
                    format!("{:.1}", pair.front).into(),
                    signed(pair.difference_mm(), 1).into(),
                    first(format!("{:.1}", readings.spread_mm()).into()),
                    first(format!("{:.4}", readings.length(tape)).into()),
                ]);
            }
        }
        table.note(Phrase::new("baseline.from_readings").with("tape", tape).with("tolerance", tolerance));
        for (number, way, readings) in self.readings() {
            if !report.check(readings.spread_mm(), tolerance) {
                let what = Phrase::new("baseline.readings_disagree")
                    .with("n", number)
                    .with("spread", format!("{:.1}", readings.spread_mm()))
                    .with("tolerance", tolerance);
                report.fail(what, Some(readings.line), &format!("measure the section {way} again"));
            }
        }
    }

    fn add_sections(&self, report: &mut Report) {
        let table = report.table("baseline.sections", ">>>>>>");
        for (number, span) in (1..).zip(&self.spans) {
            let [forward, back] = span.lengths.map(|length| format!("{length:.4}"));
            let (difference, slope) =
                (signed(span.difference_mm(), 1), signed(span.slope(FORWARD) * 1000.0, 1));
            table.labelled(number, [forward, back, difference, signed(span.rise, 3), slope]);
        }
    }

    fn add_corrections(&self, report: &mut Report, runs: [Run; 2]) {
        let table = report.table("baseline.corrections", "<>>");
        table.labelled(Phrase::new("baseline.temperature"), self.temperatures.map(|t| format!("{t:.1}")));
        let mut row = |key: &str, cell: fn(Run) -> String| table.labelled(Phrase::new(key), runs.map(cell));
        row("baseline.taped", |run| format!("{:.4}", run.taped));
        row("baseline.for_temperature", |run| signed(run.temperature, 4));
        row("baseline.for_slope", |run| signed(run.slope, 4));
        row("baseline.for_height", |run| signed(run.height, 4));
        row("baseline.corrected", |run| format!("{:.4}", run.corrected()));
        table.note(
            Phrase::new("baseline.constants")
                .with("expansion", self.expansion)
                .with("standard_temperature", self.standard_temperature)
                .with("height", self.height)
                .with("radius", self.radius),
        );
    }

    fn report(&self) -> Report {
        let runs = [self.run(FORWARD), self.run(BACK)];
        let [forward, back] = runs.map(Run::corrected);
        let (length, difference) = (forward.midpoint(back), (forward - back) * 1000.0);
        let (tolerance_key, tolerance) = match self.tolerance_mm {
            Some(given) => ("baseline.tolerance", given),
            None => ("baseline.usual_tolerance", DEFAULT_TOLERANCE_MM * (self.spans.len() as f64).sqrt()),
        };

        let mut report = Report::new("baseline", "baseline.title");
        if let Some(tape) = self.tape {
            self.add_readings(&mut report, tape);
        }
        self.add_sections(&mut report);
        self.add_corrections(&mut report, runs);
        report
            .listing("baseline.result")
            .item("baseline.difference", Phrase::measure(signed(difference, 1), "mm"))
            .item(tolerance_key, Phrase::measure(format!("{tolerance:.1}"), "mm"))
            .item("baseline.relative_difference", ratio((forward - back) / length))
            .item("baseline.length", Phrase::metres(length, 4));
        if !report.check(difference, tolerance) {
            let size = |span: &&Span| span.difference_mm().abs();
            let worst =
                self.spans.iter().max_by(|a, b| size(a).total_cmp(&size(b))).map_or(0, |span| span.line);
            let what = Phrase::new("baseline.beyond_tolerance")
                .with("difference", format!("{:.1}", difference.abs()))
                .with("tolerance", format!("{tolerance:.1}"));
            let help = format!("check the temperatures, and the section on line {worst}, which differs most");
            report.fail(what, None, &help);
        }
        let slope_error: f64 = self.spans.iter().map(Span::slope_error).sum();
        if slope_error > NEGLIGIBLE_SLOPE_ERROR {
            let mm = slope_error * 1000.0;
            report.warn(Phrase::new("baseline.too_steep").with("mm", format!("{mm:.1}")));
        }
        let section =
            |span: &Span| json!({ "forward_m": span.lengths[FORWARD], "back_m": span.lengths[BACK] });
        report.with_results(json!({
            "sections": Vec::from_iter(self.spans.iter().map(section)),
            "forward": runs[FORWARD].json(),
            "back": runs[BACK].json(),
            "difference_mm": difference,
            "tolerance_mm": tolerance,
            "length_m": length,
        }))
    }
}
