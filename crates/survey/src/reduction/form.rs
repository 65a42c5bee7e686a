//! The sheet of a reduced line.

use serde_json::{Value, json};
use zonetab_geodesy::Axes;

use super::Reduction;
use super::book::Formula;
use super::line::{Line, Station};
use crate::arc::Seconds;
use crate::format::{self, signed};
use crate::phrase::{Phrase, Table};
use crate::report::{Draft, Report};

/// The sheet warns when the general formulas miss by more than these, in seconds and in millimetres.
const NEGLIGIBLE_TURN: f64 = 0.01;
const NEGLIGIBLE_MM: f64 = 1.0;
/// Small ratios are printed in millionths.
const MILLION: f64 = 1e6;

impl Reduction {
    fn cells(self) -> [Phrase; 3] {
        let [forward, back] = self.corrections.map(|correction| correction.signed(4).into());
        [forward, back, Phrase::measure(format!("{:.4}", self.length), "m")]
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
    let mut draft = Draft::default();
    draft.add(chord(line));
    draft.add(stations(line));
    book.into_iter().for_each(|formula| draft.add(book_terms(formula)));
    draft.add(comparison(general, book, exact));
    draft.add(
        Table::listing("reduction.on_ellipsoid")
            .item("reduction.azimuth", azimuths[0].reading(4))
            .item("reduction.back_azimuth", azimuths[1].reading(4))
            .item("reduction.geodesic_length", Phrase::measure(format!("{:.4}", exact.length), "m"))
            .item(
                "reduction.distance_correction",
                Phrase::measure(signed(line.chord() - exact.length, 4), "m"),
            )
            .item("reduction.line_scale", format!("{:.10}", line.chord() / exact.length)),
    );
    warn(line, general.less(exact), &mut draft);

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
    draft.finish("reduction", Phrase::new("reduction.title"), results)
}

fn chord(line: &Line) -> Table {
    let (grid, [north, east]) = (line.system.grid(), line.step());
    let mut table = Table::listing("reduction.chord")
        .item("ellipsoid.label", format::ellipsoid(grid.ellipsoid()))
        .item("reduction.northwards", Phrase::measure(signed(north, 4), "m"))
        .item("reduction.eastwards", Phrase::measure(signed(east, 4), "m"))
        .item("reduction.chord_length", Phrase::measure(format!("{:.4}", line.chord()), "m"))
        .item("reduction.bearing", line.bearing().reading(4));
    let system = &line.system;
    table.note(Phrase::new("reduction.system").with("system", Phrase::Name(system.to_string())));
    table
}

fn stations(line: &Line) -> Table {
    let mut table = Table::new("reduction.stations", "<>>>");
    let definition = line.system.grid().definition();
    let unit = Phrase::measure("", definition.unit.symbol());
    let [first, second] = match definition.axes {
        Axes::NorthEast => [
            Phrase::new("reduction.northing").with("unit", unit.clone()),
            Phrase::new("reduction.easting").with("unit", unit.clone()),
        ],
        Axes::SouthWest => [
            Phrase::new("reduction.southing").with("unit", unit.clone()),
            Phrase::new("reduction.westing").with("unit", unit.clone()),
        ],
    };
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
    table
}

fn book_terms(formula: Formula) -> Table {
    let mut table = Table::new("reduction.book_terms", "<>>>");
    for (order, name) in ["1/R²", "η²t/R³", "1/R⁴"].into_iter().enumerate() {
        let [forward, back] = formula.corrections.map(|terms| terms[order].signed(4));
        table.row([name.into(), forward, back, signed(formula.stretch[order] * MILLION, 4)]);
    }
    table.note(Phrase::new("reduction.book_note"));
    table
}

fn comparison(general: Reduction, book: Option<Formula>, exact: Reduction) -> Table {
    let mut table = Table::new("reduction.comparison", "<>>>");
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
    table
}

/// `miss` is the general formulas' result less the exact one.
fn warn(line: &Line, miss: Reduction, draft: &mut Draft) {
    let (system, label) = (&line.system, line.system.label());
    if system.is_deprecated() {
        let warning = match system.replacement() {
            Some(successor) => Phrase::new("reduction.replaced").with("successor", successor.label()),
            None => Phrase::new("reduction.deprecated"),
        };
        draft.warn(warning.with("label", label));
    }
    if system.is_raised() {
        let scale = format!("{:.12}", system.grid().definition().scale.to_f64());
        draft.warn(Phrase::new("reduction.raised").with("label", label).with("scale", scale));
    }
    if ![&line.start, &line.end].iter().all(|end| system.area_of_use().contains(end.point)) {
        draft.warn(Phrase::new("reduction.outside_area").with("label", label));
    }
    let [forward, back] = miss.corrections.map(|correction| correction.0.abs());
    let (seconds, mm) = (forward.max(back), miss.length.abs() * 1000.0);
    if seconds > NEGLIGIBLE_TURN || mm > NEGLIGIBLE_MM {
        draft.warn(
            Phrase::new("reduction.too_long")
                .with("seconds", format!("{seconds:.3}"))
                .with("mm", format!("{mm:.1}")),
        );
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
