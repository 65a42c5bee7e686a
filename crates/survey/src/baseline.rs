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

use serde_json::{Value, json};
use zonetab_io::{Result, Settings};

use crate::format::{ratio, signed};
use crate::input::settings;
use crate::phrase::{Phrase, Table};
use crate::report::{Draft, Failure, Report};

/// α of a steel tape, per °C.
const STEEL: f64 = 0.000_012_5;

/// The default R, in metres.
const EARTH: f64 = 6_371_000.0;

/// The sheet warns when −h²/2l is further than this from the exact correction, in metres.
const NEGLIGIBLE_SLOPE_ERROR: f64 = 0.001;

/// The two runs may differ by this many millimetres, times the root of the number of sections.
const DEFAULT_TOLERANCE_MM: f64 = 10.0;

/// The way in which the line was taped. A way indexes the pairs of lengths and temperatures.
#[derive(Clone, Copy)]
enum Way {
    Forward,
    Back,
}

struct Baseline {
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
    rise: f64,
    line: usize,
}

/// One run's length and its corrections, in metres.
struct Run {
    taped: f64,
    temperature: f64,
    slope: f64,
    height: f64,
}

pub(crate) fn compute(text: &str) -> Result<Report> {
    Ok(Baseline::read(text)?.report())
}

impl Span {
    fn read(table: &Settings) -> Result<Self> {
        table.only(&["forward", "back", "rise"])?;
        let [forward, back] = ["forward", "back"].map(|run| table.require(run)?.number(0.001..=10_000.0));
        let lengths = [forward?, back?];
        let value = table.require("rise")?;
        let rise = value.number(-10_000.0..=10_000.0)?;
        if lengths.iter().any(|&length| rise.abs() >= length) {
            return Err(value
                .refuse("is as long as its section, or longer")
                .help("give the difference in height between the two stakes, in metres"));
        }
        Ok(Self { lengths, rise, line: table.line() })
    }

    fn length(&self, way: Way) -> f64 {
        self.lengths[way as usize]
    }

    fn slope(&self, way: Way) -> f64 {
        -self.rise * self.rise / (2.0 * self.length(way))
    }

    /// How far [`slope`](Self::slope) falls short of the exact correction.
    fn slope_error(&self) -> f64 {
        let (l, h) = (self.length(Way::Forward), self.rise);
        l + self.slope(Way::Forward) - (l * l - h * h).sqrt()
    }

    fn difference_mm(&self) -> f64 {
        (self.length(Way::Forward) - self.length(Way::Back)) * 1000.0
    }
}

impl Run {
    fn corrected(&self) -> f64 {
        self.taped + self.temperature + self.slope + self.height
    }

    fn json(&self) -> Value {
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
            "sections",
        ])?;
        let celsius = |key| file.require(key)?.number(-60.0..=70.0);
        Ok(Self {
            spans: settings::rows(&file, "sections")?.iter().map(Span::read).collect::<Result<_>>()?,
            temperatures: [celsius("forward_temperature")?, celsius("back_temperature")?],
            standard_temperature: celsius("standard_temperature")?,
            expansion: settings::optional(&file, "expansion", -0.0001..=0.0001)?.unwrap_or(STEEL),
            height: file.require("height")?.number(-1000.0..=9000.0)?,
            radius: settings::optional(&file, "radius", 6_300_000.0..=6_450_000.0)?.unwrap_or(EARTH),
            tolerance_mm: settings::optional(&file, "tolerance_mm", 0.001..=10_000.0)?,
        })
    }

    fn run(&self, way: Way) -> Run {
        let taped: f64 = self.spans.iter().map(|span| span.length(way)).sum();
        Run {
            taped,
            temperature: self.expansion
                * (self.temperatures[way as usize] - self.standard_temperature)
                * taped,
            slope: self.spans.iter().map(|span| span.slope(way)).sum(),
            height: -self.height / self.radius * taped,
        }
    }

    fn sections(&self) -> Table {
        let mut table = Table::new("baseline.sections", ">>>>>>");
        for (number, span) in (1..).zip(&self.spans) {
            let [forward, back] = span.lengths.map(|length| format!("{length:.4}"));
            let (difference, slope) =
                (signed(span.difference_mm(), 1), signed(span.slope(Way::Forward) * 1000.0, 1));
            table.row([number.to_string(), forward, back, difference, signed(span.rise, 3), slope]);
        }
        table
    }

    fn corrections(&self, runs: &[Run; 2]) -> Table {
        let mut table = Table::new("baseline.corrections", "<>>");
        let each = |cell: fn(&Run) -> String| runs.each_ref().map(cell);
        let temperatures = self.temperatures.map(|t| format!("{t:.1}"));
        for (label, cells) in [
            (Phrase::new("baseline.temperature"), temperatures),
            (Phrase::new("baseline.taped"), each(|run| format!("{:.4}", run.taped))),
            (Phrase::new("baseline.for_temperature"), each(|run| signed(run.temperature, 4))),
            (Phrase::new("baseline.for_slope"), each(|run| signed(run.slope, 4))),
            (Phrase::new("baseline.for_height"), each(|run| signed(run.height, 4))),
            (Phrase::new("baseline.corrected"), each(|run| format!("{:.4}", run.corrected()))),
        ] {
            table.labelled(label, cells);
        }
        let Self { expansion, standard_temperature, height, radius, .. } = self;
        table.note(
            Phrase::new("baseline.constants")
                .with("expansion", expansion)
                .with("standard_temperature", standard_temperature)
                .with("height", height)
                .with("radius", radius),
        );
        table
    }

    fn report(&self) -> Report {
        let runs = [self.run(Way::Forward), self.run(Way::Back)];
        let [forward, back] = runs.each_ref().map(Run::corrected);
        let (length, difference) = (forward.midpoint(back), (forward - back) * 1000.0);
        let (tolerance_key, tolerance) = match self.tolerance_mm {
            Some(given) => ("baseline.tolerance", given),
            None => ("baseline.usual_tolerance", DEFAULT_TOLERANCE_MM * (self.spans.len() as f64).sqrt()),
        };

        let mut draft = Draft::default();
        draft.add(self.sections());
        draft.add(self.corrections(&runs));
        draft.add(
            Table::listing("baseline.result")
                .item("baseline.difference", Phrase::measure(signed(difference, 1), "mm"))
                .item(tolerance_key, Phrase::measure(format!("{tolerance:.1}"), "mm"))
                .item("baseline.relative_difference", ratio((forward - back) / length))
                .item("baseline.length", Phrase::measure(format!("{length:.4}"), "m")),
        );
        draft.check(difference, tolerance, || {
            let size = |span: &&Span| span.difference_mm().abs();
            let worst =
                self.spans.iter().max_by(|a, b| size(a).total_cmp(&size(b))).map_or(0, |span| span.line);
            let difference = difference.abs();
            Failure {
                what: Phrase::new("baseline.beyond_tolerance")
                    .with("difference", format!("{difference:.1}"))
                    .with("tolerance", format!("{tolerance:.1}")),
                line: None,
                help: format!("check the temperatures, and the section on line {worst}, which differs most"),
            }
        });
        let slope_error: f64 = self.spans.iter().map(Span::slope_error).sum();
        if slope_error > NEGLIGIBLE_SLOPE_ERROR {
            let mm = slope_error * 1000.0;
            draft.warn(Phrase::new("baseline.too_steep").with("mm", format!("{mm:.1}")));
        }
        let results = json!({
            "forward": runs[Way::Forward as usize].json(),
            "back": runs[Way::Back as usize].json(),
            "difference_mm": difference,
            "tolerance_mm": tolerance,
            "length_m": length,
        });
        draft.finish("baseline", Phrase::new("baseline.title"), results)
    }
}
