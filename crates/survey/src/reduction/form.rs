//! The sheet of a reduced line.

use serde_json::{Value, json};
use zonetab_geodesy::Axes;

use super::Reduction;
use super::book::Formula;
use super::line::{Line, Station};
use crate::arc::Seconds;
use crate::figures::{self, signed};
use crate::report::{Draft, Report};
use crate::words::{Phrase, Table, phrase};

/// The sheet warns when the general formulas miss by more than these, in seconds and in millimetres.
const NEGLIGIBLE_TURN: f64 = 0.01;
const NEGLIGIBLE_MM: f64 = 1.0;
/// Small ratios are printed in millionths.
const MILLION: f64 = 1e6;

impl Reduction {
    fn cells(self) -> [String; 3] {
        let [forward, back] = self.corrections.map(|correction| correction.signed(4));
        [forward, back, format!("{:.4} m", self.length)]
    }

    fn less(self, other: Self) -> Self {
        let corrections = [0, 1].map(|end| self.corrections[end] - other.corrections[end]);
        Self { corrections, length: self.length - other.length }
    }

    fn difference_cells(self) -> [String; 3] {
        let [forward, back, _] = self.cells();
        [forward, back, signed(self.length * 1000.0, 2) + " mm"]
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
        Table::listing("On the ellipsoid, by the exact geodesic", "椭球面上的成果（严密解）")
            .item("Azimuth A₁₂ = T₁₂ + γ₁ + δ₁₂", "大地方位角 A₁₂ = T₁₂ + γ₁ + δ₁₂", azimuths[0].reading(4))
            .item(
                "Back azimuth A₂₁ = T₂₁ + γ₂ + δ₂₁",
                "反方位角 A₂₁ = T₂₁ + γ₂ + δ₂₁",
                azimuths[1].reading(4),
            )
            .item("Length S", "大地线长 S", format!("{:.4} m", exact.length))
            .item(
                "Distance correction d − S",
                "距离改化 d − S",
                signed(line.chord() - exact.length, 4) + " m",
            )
            .item("Scale of the line, d/S", "全线长度比 d/S", format!("{:.10}", line.chord() / exact.length)),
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
    draft.finish("reduction", phrase!("Reduction of a line to the ellipsoid", "方向改化与距离改化"), results)
}

fn chord(line: &Line) -> Table {
    let (grid, [north, east]) = (line.system.grid(), line.step());
    let mut table = Table::listing("The chord", "平面弦线")
        .item("Ellipsoid", "椭球", figures::ellipsoid(grid.ellipsoid()))
        .item("Northwards Δx", "向北的坐标增量 Δx", signed(north, 4) + " m")
        .item("Eastwards Δy", "向东的坐标增量 Δy", signed(east, 4) + " m")
        .item("Length d", "平面边长 d", format!("{:.4} m", line.chord()))
        .item("Bearing T₁₂, from grid north", "坐标方位角 T₁₂（自坐标北起算）", line.bearing().reading(4));
    let system = &line.system;
    table.note(phrase!("The system is {system}.", "坐标系：{system}。"));
    table
}

fn stations(line: &Line) -> Table {
    let mut table = Table::new(
        ("The grid along the chord", ["", ">From (1)", ">Middle (3)", ">To (2)"]),
        ("弦线上各点的投影要素", ["", ">起点（1）", ">中点（3）", ">终点（2）"]),
    );
    let definition = line.system.grid().definition();
    let unit = definition.unit.symbol();
    let [first, second] = match definition.axes {
        Axes::NorthEast => {
            [phrase!("Northing, {unit}", "纵坐标（{unit}）"), phrase!("Easting, {unit}", "横坐标（{unit}）")]
        }
        Axes::SouthWest => [
            phrase!("Southing, {unit}", "南向坐标（{unit}）"),
            phrase!("Westing, {unit}", "西向坐标（{unit}）"),
        ],
    };
    let mut row = |label: Phrase, cell: fn(&Station) -> String| {
        table.labelled(label, [&line.start, &line.middle, &line.end].map(cell));
    };
    row(first, |at| format!("{:.4}", at.point.northing));
    row(second, |at| format!("{:.4}", at.point.easting));
    row(phrase!("Latitude B", "纬度 B"), |at| Seconds::from_degrees(at.place.latitude).dms(5));
    row(phrase!("Longitude L", "经度 L"), |at| Seconds::from_degrees(at.place.longitude).dms(5));
    row(phrase!("Convergence γ", "子午线收敛角 γ"), |at| at.convergence().dms(4));
    row(phrase!("Scale k", "长度比 k"), |at| format!("{:.10}", at.distortion.scale));
    row(phrase!("Re g, in 10⁻⁶", "Re g（单位 10⁻⁶）"), |at| signed(at.g.re * MILLION, 4));
    row(phrase!("Im g, in 10⁻⁶", "Im g（单位 10⁻⁶）"), |at| signed(at.g.im * MILLION, 4));
    table.note(phrase!(
        "At the rates of each point, ln k grows by Re g over the chord, and a geodesic turns right by Im g.",
        "按各点处的变化率，沿弦线全长 ln k 增加 Re g，大地线的投影向右偏转 Im g。",
    ));
    table
}

fn book_terms(formula: Formula) -> Table {
    let mut table = Table::new(
        ("The terms of the 1980 volume's formula (1)", ["Terms in", ">δ₁₂", ">δ₂₁", ">m, in 10⁻⁶"]),
        ("1980 年版换带表（1）式的各项", ["项", ">δ₁₂", ">δ₂₁", ">m（单位 10⁻⁶）"]),
    );
    for (order, name) in ["1/R²", "η²t/R³", "1/R⁴"].into_iter().enumerate() {
        let [forward, back] = formula.corrections.map(|terms| terms[order].signed(4));
        table.row([name.into(), forward, back, signed(formula.stretch[order] * MILLION, 4)]);
    }
    table.note(phrase!(
        "S = d/[k₀(1 + m)], where k₀ is the scale on the central meridian.",
        "S = d/[k₀(1 + m)]，其中 k₀ 为中央子午线上的长度比。",
    ));
    table
}

fn comparison(general: Reduction, book: Option<Formula>, exact: Reduction) -> Table {
    let mut table = Table::new(
        ("Arc-to-chord corrections and length", ["", ">δ₁₂", ">δ₂₁", ">S"]),
        ("方向改化与大地线长", ["", ">δ₁₂", ">δ₂₁", ">S"]),
    );
    table.labelled(phrase!("Exact geodesic", "严密解"), exact.cells());
    table.labelled(phrase!("General formulas", "通用公式"), general.cells());
    table.labelled(phrase!("General − exact", "通用公式 − 严密解"), general.less(exact).difference_cells());
    if let Some(book) = book.map(Formula::reduction) {
        table.labelled(phrase!("Formula (1)", "（1）式"), book.cells());
        table.labelled(
            phrase!("Formula (1) − exact", "（1）式 − 严密解"),
            book.less(exact).difference_cells(),
        );
    }
    table.note(phrase!(
        "δ has the sign that it has in the 1980 volume: T = A − γ − δ.",
        "δ 的符号与 1980 年版换带表相同：T = A − γ − δ。",
    ));
    table.note(phrase!(
        "The general δ₁₂ = −ρ Im(g₁ + 2g₃)(1 − Re g₃/6)/6.",
        "方向改化的通用公式：δ₁₂ = −ρ Im(g₁ + 2g₃)(1 − Re g₃/6)/6。",
    ));
    table.note(phrase!(
        "The general S = d(1/k₁ + 4/k₃ + 1/k₂)(1 − (Im g₃)²/24)/6.",
        "距离改化的通用公式：S = d(1/k₁ + 4/k₃ + 1/k₂)(1 − (Im g₃)²/24)/6。",
    ));
    table
}

/// `miss` is the general formulas' result less the exact one.
fn warn(line: &Line, miss: Reduction, draft: &mut Draft) {
    let (system, label) = (&line.system, line.system.label());
    if let Some(english) = system.caution() {
        let chinese = match system.is_deprecated() {
            true => format!("{label} 已被废止"),
            false => {
                "投影面抬高后的长度比按 1 + H/√(MN) 求得；各地做法不一，可相差数米，请用已知点检核".into()
            }
        };
        draft.warn(Phrase { english, chinese });
    }
    if ![&line.start, &line.end].iter().all(|end| system.area_of_use().contains(end.point)) {
        draft.warn(phrase!(
            "the line lies far outside the area of use of {label}; check the system and the order of the coordinates",
            "此边远在 {label} 的适用范围之外，请检查坐标系以及纵、横坐标是否颠倒",
        ));
    }
    let [forward, back] = miss.corrections.map(|correction| correction.0.abs());
    let (seconds, mm) = (forward.max(back), miss.length.abs() * 1000.0);
    if seconds > NEGLIGIBLE_TURN || mm > NEGLIGIBLE_MM {
        draft.warn(phrase!(
            "the line is too long for the formulas, which miss by {seconds:.3}″ and {mm:.1} mm; use the exact geodesic",
            "边长过长，通用公式的误差达 {seconds:.3}″ 和 {mm:.1} mm，请采用严密解",
        ));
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
