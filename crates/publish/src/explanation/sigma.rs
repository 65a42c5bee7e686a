//! The explanation of the 1956 method: its examples term by term, and the map of its error.

use serde_json::{Value, json};
use zonetab_audit::{auxiliary_point, exact};
use zonetab_geodesy::Angle;
use zonetab_io::{Result, Section};
use zonetab_tables::worksheet::{Auxiliary, Direction, Position, Query, Route, SigmaTerms};
use zonetab_tables::{Edition, Fixed};

use super::Material;
use crate::plot::{Axis, Plot, contour};
use crate::sheets::{measured, minus};
use crate::words::argument;

/// The paper's point in millimetres, and the latitudes of its two auxiliary points in minutes.
const ORIGINAL_POINT: [i64; 2] = [3_914_512_670, 227_318_949];
const ORIGINAL_LATITUDES: [i64; 2] = [35 * 60 + 20, 35 * 60];

/// A transfer by the unrounded formulas.
struct Unrounded {
    x0: f64,
    theta: f64,
    at: Auxiliary,
    offset: [f64; 2],
    terms: SigmaTerms,
    result: [f64; 2],
    exact: [f64; 2],
}

impl Unrounded {
    fn new(edition: &Edition, latitude: i64, position: Position) -> Self {
        let (x0, theta, at) = auxiliary_point(edition, latitude);
        let offset = [position.x.to_f64() - x0, position.y.to_f64() - at.y0];
        let terms = at.terms(offset[0], offset[1]);
        let truth = exact(edition, Query { position, direction: Direction::East, route: Route::Usual });
        let result = [x0 + terms.totals()[0], terms.totals()[1] - at.y0];
        Self { x0, theta, at, offset, terms, result, exact: [truth.northing, truth.easting] }
    }

    fn error_mm(&self) -> [f64; 2] {
        [0, 1].map(|axis| (self.result[axis] - self.exact[axis]) * 1000.0)
    }

    /// The lines of the paper's form.
    fn lines(&self) -> Vec<(&'static str, String)> {
        let metres = |value| minus(Fixed::nearest(value, 4));
        let theta = Angle::from_degrees(self.theta).dms(3);
        let mut lines = vec![("x₀", metres(self.x0)), ("y₀", metres(self.at.y0)), ("θ", theta)];
        lines.extend([("lg k₁ + 10", self.at.k1), ("lg k₂ + 10", self.at.k2)].map(|(symbol, k)| {
            (symbol, if k > 0.0 { format!("{:.5}", k.log10() + 10.0) } else { "—".into() })
        }));
        for (axis, [offset, sigma, d_sigma, total, result]) in
            [["Δx₁", "σx", "dσx", "Δx₂", "x₂"], ["Δy₁", "σy", "dσy", "−Δy₂", "y₂"]].into_iter().enumerate()
        {
            lines.push((offset, metres(self.offset[axis])));
            lines.extend(SigmaTerms::SYMBOLS[axis].into_iter().zip(self.terms.main[axis].map(metres)));
            let sums = [
                (sigma, self.terms.sigma_sums()),
                (d_sigma, self.terms.d_sigma),
                (total, self.terms.totals()),
                (result, self.result),
            ];
            lines.extend(sums.map(|(symbol, pair)| (symbol, metres(pair[axis]))));
        }
        lines
    }
}

/// The error of the unrounded formulas around the auxiliary point at `latitude`, and its largest
/// value within the reach.
fn error_map(material: &Material, latitude: i64) -> (Plot, f64) {
    const SPAN: [f64; 2] = [110.0, 70.0];
    const CELL: f64 = 2.0;
    let edition = material.volume.edition();
    let (x0, _, Auxiliary { y0, .. }) = auxiliary_point(edition, latitude);
    let error = |[dy, dx]: [f64; 2]| {
        let position =
            Position { x: Fixed::nearest(x0 + dx * 1000.0, 4), y: Fixed::nearest(y0 + dy * 1000.0, 4) };
        Unrounded::new(edition, latitude, position).error_mm().map(f64::abs).into_iter().fold(0.0, f64::max)
    };
    let at = |i: usize, j: usize| [(i as f64 + 0.5) * CELL - SPAN[0], (j as f64 + 0.5) * CELL - SPAN[1]];
    let [across, up] = SPAN.map(|half| (2.0 * half / CELL) as usize);
    let grid: Vec<Vec<f64>> = (0..across).map(|i| (0..up).map(|j| error(at(i, j))).collect()).collect();
    let [dx, dy] = Auxiliary::REACH.map(|metres| metres as f64 / 1000.0);
    let rim = (-20..=20)
        .map(|k| f64::from(k) / 20.0)
        .flat_map(|t| [[t * dy, dx], [t * dy, -dx], [dy, t * dx], [-dy, t * dx]]);
    let plot = Plot::new(Axis::new("Δy₁ (km)", -SPAN[0], SPAN[0]), Axis::new("Δx₁ (km)", -SPAN[1], SPAN[1]))
        .shaded(&grid, &[2.0, 5.0, 10.0, 20.0, 50.0])
        .paths("0.01 m", "heavy", contour(&grid, 10.0, at))
        .line(
            material.words.get("plot.reach"),
            "dashed",
            [[-dy, -dx], [dy, -dx], [dy, dx], [-dy, dx], [-dy, -dx]],
        );
    (plot, rim.map(error).fold(0.0, f64::max))
}

pub(super) fn figures(material: &Material) -> Result<Value> {
    let Material { volume, words, .. } = material;
    let (edition, table, rows) = (volume.edition(), volume.constants(), volume.edition().rows());
    let query = |position, row| Query { position, direction: Direction::East, route: Route::Auxiliary(row) };
    let papers = Position { x: Fixed::new(ORIGINAL_POINT[0], 3), y: Fixed::new(ORIGINAL_POINT[1], 3) };
    let papers_rows: Option<Vec<usize>> = ORIGINAL_LATITUDES
        .iter()
        .map(|&latitude| {
            table.find(&[latitude.into()]).filter(|&row| material.work(query(papers, row)).is_ok())
        })
        .collect();
    let papers_rows = papers_rows.filter(|_| edition.is_reconstruction());
    let papers_examples = papers_rows.is_some();
    let (position, chosen) = papers_rows.map(|chosen| (papers, chosen)).unwrap_or_else(|| {
        // Two fifths of the way from one auxiliary point to the next, so that both reach it.
        let row = (rows.count() - 1) / 2;
        let x =
            table.cell(row, 1) + (table.cell(row + 1, 1) - table.cell(row, 1)).times(Fixed::new(4137, 4), 3);
        (Position { x, y: table.cell(row, 2) - Fixed::new(38_476_495, 3) }, vec![row, row + 1])
    });
    let examples: Vec<Unrounded> =
        chosen.iter().map(|&row| Unrounded::new(edition, rows.at(row), position)).collect();

    let latitudes: Vec<String> = chosen.iter().map(|&row| argument(edition, rows.at(row))).collect();
    let mut form =
        Section::new("", &["$".into(), format!(">φ₀ = {}", latitudes[0]), format!(">φ₀ = {}", latitudes[1])]);
    for ((symbol, first), (_, second)) in examples[0].lines().into_iter().zip(examples[1].lines()) {
        form.row([symbol.into(), first, second]);
    }
    let heads =
        latitudes.iter().flat_map(|latitude| ["σx", "σy"].map(|symbol| format!(">{symbol}, {latitude}")));
    let mut terms = Section::new(
        "",
        &[words.get("explanation.term").to_owned()].into_iter().chain(heads).collect::<Vec<_>>(),
    );
    let mut add = |label: String, pair: &dyn Fn(&SigmaTerms) -> [f64; 2]| {
        terms.row([label].into_iter().chain(
            examples.iter().flat_map(|example| pair(&example.terms)).map(|metres| measured(metres * 1000.0)),
        ));
    };
    (0..7).for_each(|term| add(format!("({})", term + 1), &|terms| terms.sigma.map(|all| all[term])));
    add("σ".into(), &SigmaTerms::sigma_sums);
    add("dσ".into(), &|terms| terms.d_sigma);

    let first = &examples[0].terms;
    let maps = [rows.from(), rows.to()].map(|latitude| {
        let (plot, worst) = error_map(material, latitude);
        json!({ "latitude": argument(edition, latitude), "plot": plot, "worst": measured(worst) })
    });
    Ok(json!({
        "papers_examples": papers_examples,
        "latitudes": latitudes,
        "form": form,
        "terms": terms,
        "exact": examples[0].exact.map(|metres| minus(Fixed::nearest(metres, 5))),
        "errors": examples.iter().map(|example| example.error_mm().map(measured)).collect::<Vec<_>>(),
        "dropped": measured(first.sigma[1][2] * 1000.0),
        "without_dropped": measured((first.sigma_sums()[1] - first.sigma[1][2]) * 1000.0),
        "with_dropped": measured(first.sigma_sums()[1] * 1000.0),
        "examples": chosen.iter().map(|&row| material.example(query(position, row))).collect::<Result<Vec<_>>>()?,
        "reach": Auxiliary::REACH.map(|metres| metres / 1000),
        "maps": maps,
    }))
}
