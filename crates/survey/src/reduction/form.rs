//! The sheet of a reduced line.

use serde_json::{Value, json};

use super::Reduction;
use super::book::Formula;
use super::line::{Line, Station};
use crate::arc::Seconds;
use crate::format::{self, signed};
use crate::phrase::Phrase;
use crate::report::Report;

/// The sheet warns when the general formulas miss by more than these, in seconds and in millimetres.
const NEGLIGIBLE_TURN: f64 = 0.01;
const NEGLIGIBLE_MM: f64 = 1.0;
/// Small ratios are printed in millionths.
const MILLION: f64 = 1e6;

impl Reduction {
    fn cells(self) -> [Phrase; 3] {
        let [forward, back] = self.corrections.map(|correction| correction.signed(4).into());
        [forward, back, Phrase::metres(self.length, 4)]
    }

    fn less(self, other: Self) -> Self {
        let corrections = [0, 1].map(|end| self.corrections[end] - other.corrections[end]);
        Self { corrections, length: self.length - other.length }
    }

    fn difference_cells(self) -> [Phrase; 3] {
        let [forward, back, _] = self.cells();
        [forward, back, Phrase::measure(signed(self.length * 1000.0, 2), "mm")]
    }

    fn json(self) -> Value {
        let [forward, back] = self.corrections;
        json!({"correction_seconds": forward.0, "back_correction_seconds": back.0, "length_m": self.length})
    }
}

pub(super) fn report(line: &Line, general: Reduction, book: Option<Formula>, exact: Reduction) -> Report {
    let azimuths = [
        line.bearing() + line.start.convergence() + exact.corrections[0],
        line.bearing() + Seconds::HALF_TURN + line.end.convergence() + exact.corrections[1],
    ];
    let mut report = Report::new("reduction", "reduction.title");
    add_chord(&mut report, line);
    add_stations(&mut report, line);
    if let Some(formula) = book {
        add_book_terms(&mut report, formula);
    }
    add_comparison(&mut report, general, book, exact);
    report
        .listing("reduction.on_ellipsoid")
        .item("reduction.azimuth", azimuths[0].reading(4))
        .item("reduction.back_azimuth", azimuths[1].reading(4))
        .item("reduction.geodesic_length", Phrase::metres(exact.length, 4))
        .item("reduction.distance_correction", Phrase::measure(signed(line.chord() - exact.length, 4), "m"))
        .item("reduction.line_scale", format!("{:.10}", line.chord() / exact.length));
    add_warnings(&mut report, line, general.less(exact));

    let mut results = json!({
        "system": line.system.label(),
        "from": station_json(&line.start),
        "to": station_json(&line.end),
        "chord_m": line.chord(),
        "bearing_degrees": line.bearing().degrees(),
        "azimuth_degrees": azimuths[0].clockwise().degrees(),
        "back_azimuth_degrees": azimuths[1].clockwise().degrees(),
        "exact": exact.json(),
        "general": general.json(),
    });
    if let Some(formula) = book {
        results["formula_1980"] = formula.reduction().json();
    }
    report.with_results(results)
}

fn add_chord(report: &mut Report, line: &Line) {
    let (grid, [north, east]) = (line.system.grid(), line.step());
    report
        .listing("reduction.chord")
        .item("ellipsoid.label", format::ellipsoid(grid.ellipsoid()))
        .item("reduction.northwards", Phrase::measure(signed(north, 4), "m"))
        .item("reduction.eastwards", Phrase::measure(signed(east, 4), "m"))
        .item("reduction.chord_length", Phrase::metres(line.chord(), 4))
        .item("reduction.bearing", line.bearing().reading(4))
        .note(Phrase::new("reduction.system").with("system", Phrase::Name(line.system.to_string())));
}

fn add_stations(report: &mut Report, line: &Line) {
    let table = report.table("reduction.stations", "<>>>");
    let unit = Phrase::measure("", line.system.grid().definition().unit.symbol());
    // The keys are reduction.northing, .easting, .southing and .westing.
    let label = |axis| Phrase::new(&format!("reduction.{axis}")).with("unit", unit.clone());
    let [first, second] = line.system.axis_names().map(label);
    let mut row = |label: Phrase, cell: fn(&Station) -> String| {
        table.labelled(label, [&line.start, &line.middle, &line.end].map(cell));
    };
    row(first, |at| format!("{:.4}", at.point.northing));
    row(second, |at| format!("{:.4}", at.point.easting));
    row(Phrase::new("reduction.latitude"), |at| Seconds::from_degrees(at.place.latitude).dms(5));
    row(Phrase::new("reduction.longitude"), |at| Seconds::from_degrees(at.place.longitude).dms(5));
    row(Phrase::new("reduction.convergence"), |at| at.convergence().dms(4));
    row(Phrase::new("reduction.scale"), |at| format!("{:.10}", at.distortion.scale));
    row(Phrase::new("reduction.re_g"), |at| signed(at.g.re * MILLION, 4));
    row(Phrase::new("reduction.im_g"), |at| signed(at.g.im * MILLION, 4));
    table.note(Phrase::new("reduction.g_note"));
}

fn add_book_terms(report: &mut Report, formula: Formula) {
    let table = report.table("reduction.book_terms", "<>>>");
    for (order, name) in ["1/R²", "η²t/R³", "1/R⁴"].into_iter().enumerate() {
        let [forward, back] = formula.corrections.map(|terms| terms[order].signed(4));
        table.row([name.into(), forward, back, signed(formula.stretch[order] * MILLION, 4)]);
    }
    table.note(Phrase::new("reduction.book_note"));
}

fn add_comparison(report: &mut Report, general: Reduction, book: Option<Formula>, exact: Reduction) {
    let table = report.table("reduction.comparison", "<>>>");
    table.labelled(Phrase::new("reduction.exact"), exact.cells());
    table.labelled(Phrase::new("reduction.general"), general.cells());
    table.labelled(Phrase::new("reduction.general_miss"), general.less(exact).difference_cells());
    if let Some(book) = book.map(Formula::reduction) {
        table.labelled(Phrase::new("reduction.book"), book.cells());
        table.labelled(Phrase::new("reduction.book_miss"), book.less(exact).difference_cells());
    }
    table.note(Phrase::new("reduction.sign_note"));
    table.note(Phrase::new("reduction.general_correction"));
    table.note(Phrase::new("reduction.general_length"));
}

/// `miss` is the general formulas' result less the exact one.
fn add_warnings(report: &mut Report, line: &Line, miss: Reduction) {
    let (system, label) = (&line.system, line.system.label());
    if system.is_deprecated() {
        let warning = match system.replacement() {
            Some(successor) => Phrase::new("reduction.replaced").with("successor", successor.label()),
            None => Phrase::new("reduction.deprecated"),
        };
        report.warn(warning.with("label", label));
    }
    if system.is_raised() {
        let scale = format!("{:.12}", system.grid().definition().scale.to_f64());
        report.warn(Phrase::new("reduction.raised").with("label", label).with("scale", scale));
    }
    if ![&line.start, &line.end].iter().all(|end| system.area_of_use().contains(end.point)) {
        report.warn(Phrase::new("reduction.outside_area").with("label", label));
    }
    let [forward, back] = miss.corrections.map(|correction| correction.0.abs());
    let (seconds, mm) = (forward.max(back), miss.length.abs() * 1000.0);
    if seconds > NEGLIGIBLE_TURN || mm > NEGLIGIBLE_MM {
        let (seconds, mm) = (format!("{seconds:.3}"), format!("{mm:.1}"));
        report.warn(Phrase::new("reduction.too_long").with("seconds", seconds).with("mm", mm));
    }
}

fn station_json(station: &Station) -> Value {
    json!({
        "latitude_degrees": station.place.latitude,
        "longitude_degrees": station.place.longitude,
        "convergence_degrees": station.distortion.convergence,
        "scale": station.distortion.scale,
    })
}
