//! The paper's formulas with nothing rounded: a transfer term by term, and the map of their error.

use zonetab_geodesy::{Dms, GridPoint};
use zonetab_proof::auxiliary_point;
use zonetab_tables::sigma::{Auxiliary, SigmaTerms};
use zonetab_tables::worksheet::Position;
use zonetab_tables::{Axis, Fixed, Minutes, ZoneGeometry};

use crate::Words;
use crate::format::{DASH, minus};
use crate::plot::{Plot, Scale, Stroke, contour};

/// The paper's form carries tenths of a millimetre.
const DECIMALS: u8 = 4;

/// An eastward transfer by the unrounded formulas. Pairs are metres in x and in y.
pub(super) struct Unrounded {
    x0: f64,
    /// In degrees.
    theta: f64,
    auxiliary: Auxiliary,
    /// Δx₁ and Δy₁.
    offset: [f64; 2],
    pub(super) terms: SigmaTerms,
    result: [f64; 2],
    /// The result by direct projection.
    pub(super) exact: [f64; 2],
}

/// The symbols of the lines that the form has for each coordinate.
const SYMBOLS: [[&str; 5]; 2] = [["Δx₁", "σx", "dσx", "Δx₂", "x₂"], ["Δy₁", "σy", "dσy", "−Δy₂", "y₂"]];

impl Unrounded {
    /// Transfers `position` by way of the auxiliary point at `latitude`, in minutes.
    pub(super) fn new(zone: &ZoneGeometry, latitude: i64, position: Position) -> Self {
        let (x0, theta, auxiliary) = auxiliary_point(zone, Minutes(latitude));
        let [dx, dy] = [position.x.to_f64() - x0, position.y.to_f64() - auxiliary.y0];
        let terms = auxiliary.terms(dx, dy);
        let [total_x, total_y] = terms.totals();
        let point = GridPoint { northing: position.x.to_f64(), easting: position.y.to_f64() };
        let truth = zone.projection().transfer(point, zone.width.to_f64());
        Self {
            x0,
            theta,
            auxiliary,
            offset: [dx, dy],
            terms,
            result: [x0 + total_x, total_y - auxiliary.y0],
            exact: [truth.northing, truth.easting],
        }
    }

    pub(super) fn error_mm(&self) -> [f64; 2] {
        Axis::BOTH.map(|axis| (self.result[axis] - self.exact[axis]) * 1000.0)
    }

    /// The lines of the paper's form: a symbol and a value each.
    pub(super) fn lines(&self) -> Vec<(&'static str, String)> {
        let metres = |value| minus(Fixed::nearest(value, DECIMALS));
        let logarithm =
            |k: f64| if k > 0.0 { minus(Fixed::nearest(k.log10() + 10.0, 5)) } else { DASH.into() };
        let mut lines = vec![
            ("x₀", metres(self.x0)),
            ("y₀", metres(self.auxiliary.y0)),
            ("θ", Dms::from_degrees(self.theta, 3).to_string()),
            ("lg k₁ + 10", logarithm(self.auxiliary.k1)),
            ("lg k₂ + 10", logarithm(self.auxiliary.k2)),
        ];
        for (axis, [offset, sigma, d_sigma, total, result]) in Axis::BOTH.into_iter().zip(SYMBOLS) {
            lines.push((offset, metres(self.offset[axis])));
            lines.extend(SigmaTerms::SYMBOLS[axis].into_iter().zip(self.terms.main[axis].map(metres)));
            lines.extend([
                (sigma, metres(self.terms.sigma_sums()[axis])),
                (d_sigma, metres(self.terms.d_sigma[axis])),
                (total, metres(self.terms.totals()[axis])),
                (result, metres(self.result[axis])),
            ]);
        }
        lines
    }
}

/// How far the map extends to either side of the auxiliary point, in kilometres of Δy₁ and of Δx₁.
const MAP_KM: [f64; 2] = [110.0, 70.0];
/// The side of one of its cells.
const CELL_KM: f64 = 1.0;
/// The errors past which its shade darkens.
const SHADES_MM: [f64; 5] = [2.0, 5.0, 10.0, 20.0, 50.0];
/// The accuracy that the paper claims, which is drawn as a line.
const CLAIM_MM: f64 = 10.0;
/// The points tried on each half of each side of the reach.
const EDGE_POINTS: i32 = 20;

/// The error of the unrounded formulas around the auxiliary point at `latitude`, and the largest
/// found along the edge of the reach, in millimetres.
pub(super) fn error_map(words: &Words, zone: &ZoneGeometry, latitude: i64) -> (Plot, f64) {
    let (x0, _, Auxiliary { y0, .. }) = auxiliary_point(zone, Minutes(latitude));
    // Δy₁ runs across the map, so it comes first.
    let error_mm = |[dy_km, dx_km]: [f64; 2]| {
        let [x, y] =
            [x0 + dx_km * 1000.0, y0 + dy_km * 1000.0].map(|metres| Fixed::nearest(metres, DECIMALS));
        let [in_x, in_y] = Unrounded::new(zone, latitude, Position { x, y }).error_mm();
        in_x.abs().max(in_y.abs())
    };
    let [half_width, half_height] = MAP_KM;
    let centre = |i: usize, j: usize| {
        [(i as f64 + 0.5) * CELL_KM - half_width, (j as f64 + 0.5) * CELL_KM - half_height]
    };
    let [across, up] = MAP_KM.map(|half| (2.0 * half / CELL_KM) as usize);
    let grid: Vec<Vec<f64>> =
        (0..across).map(|i| (0..up).map(|j| error_mm(centre(i, j))).collect()).collect();

    let [dx, dy] = Auxiliary::REACH.map(|metres| metres as f64 / 1000.0);
    let scale = |label, half: f64| Scale::new(&words.unit(label), -half, half);
    let reach = vec![[-dy, -dx], [dy, -dx], [dy, dx], [-dy, dx], [-dy, -dx]];
    let plot = Plot::new(scale("Δy₁ (km)", half_width), scale("Δx₁ (km)", half_height))
        .true_to_scale()
        .shaded(words, &grid, &SHADES_MM)
        .paths(&words.unit("10 mm"), Stroke::Heavy, contour(&grid, CLAIM_MM, centre))
        .paths(words.get("plot.reach"), Stroke::Dashed, vec![reach]);
    let edge = (-EDGE_POINTS..=EDGE_POINTS)
        .map(|point| f64::from(point) / f64::from(EDGE_POINTS))
        .flat_map(|share| [[share * dy, dx], [share * dy, -dx], [dy, share * dx], [-dy, share * dx]]);
    (plot, edge.map(error_mm).fold(0.0, f64::max))
}
