//! The transfer of the 1956 paper, from an auxiliary point at a round latitude.
//!
//! θ is twice the convergence there. The paper's formulas (h) to (k) give σ and dσ; its form
//! labels a row −σx, but σx is added. k₁ and k₂ are derived here, and agree with its logarithms.

use super::{Lines, Position, Query, Refusal, Route, Source, Step, bilinear, locate, within};
use crate::edition::Span;
use crate::{Fixed, Volume};

/// The arguments of the σ tables, in kilometres.
const DY: Span = Span::new(-50, 50, 5);
const DX: Span = Span::new(-40, 40, 5);

/// The latitudes (the 20′ point of each degree), Δy₁ and Δx₁ of the σ tables.
pub(crate) fn sigma_grid(rows: Span) -> (Span, Span, Span) {
    (Span::new(rows.from() / 60 * 60 + 20, rows.to() / 60 * 60 + 20, 60), DY, DX)
}

/// The constants of one auxiliary point, in metres.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Auxiliary {
    /// Its easting.
    pub y0: f64,
    /// sin θ.
    pub sin_theta: f64,
    /// cos θ.
    pub cos_theta: f64,
    /// (y₀/R²)(cos θ + cos 2θ).
    pub k1: f64,
    /// (y₀/R²)(sin θ + sin 2θ).
    pub k2: f64,
    /// The scale on the central meridian.
    pub scale: f64,
}

/// Every term of the paper's transfer, unrounded, in metres. Pairs are for x and for y.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct SigmaTerms {
    /// The terms in cos θ, sin θ, k₁ and k₂.
    pub main: [[f64; 4]; 2],
    /// The seven terms of σ.
    pub sigma: [[f64; 7]; 2],
    /// dσ.
    pub d_sigma: [f64; 2],
}

impl Auxiliary {
    /// The radius that the paper takes for σ and dσ, in metres.
    pub const RADIUS: u32 = 6_371_000;
    /// The |Δx₁| and |Δy₁| to which a volume is held, in metres.
    pub const REACH: [i64; 2] = [37_000, 50_000];

    /// The terms for a point Δx₁ = `x`, Δy₁ = `y` from it.
    pub fn terms(&self, x: f64, y: f64) -> SigmaTerms {
        let Self { y0, sin_theta: s, cos_theta: c, k1, k2, scale } = *self;
        let radius = f64::from(Self::RADIUS) * scale;
        let (r2, half) = (radius * radius, (x * x - y * y) / 2.0);
        let (u, xx, yy) = (y0 * y0 / (r2 * r2), x * x, y * y);
        let main = [[x * c, -y * s, -k1 * x * y, -k2 * half], [y * c, x * s, k1 * half, -k2 * x * y]];
        let [ddx, ddy] = main.map(|terms| terms[2] + terms[3]);
        let sigma_x = [
            2.0 / 3.0 * u * y0 * x * y,
            1.5 * u * yy * x,
            xx * y * s / (2.0 * r2),
            s * s * xx * x / (3.0 * r2),
            -yy * y * s / (6.0 * r2),
            -2.0 * x * yy * s * s / (3.0 * r2),
            -u * xx * x / 2.0,
        ];
        let sigma_y = [
            u * y0 * (yy - xx) / 3.0,
            u * yy * y / 2.0,
            x * yy * s / (2.0 * r2),
            -yy * y * s * s / (6.0 * r2),
            5.0 * xx * y * s * s / (6.0 * r2),
            -xx * x * s / (6.0 * r2),
            -1.5 * u * xx * y,
        ];
        let d_sigma = [x * ddy + y * ddx, y * ddy - x * ddx].map(|sum| -y0 / (2.0 * r2) * sum);
        SigmaTerms { main, sigma: [sigma_x, sigma_y], d_sigma }
    }
}

impl SigmaTerms {
    /// The symbols of the [`main`](Self::main) terms.
    pub const SYMBOLS: [[&'static str; 4]; 2] = [
        ["Δx₁ cos θ", "−Δy₁ sin θ", "−k₁Δx₁Δy₁", "−k₂(Δx₁² − Δy₁²)/2"],
        ["Δy₁ cos θ", "Δx₁ sin θ", "k₁(Δx₁² − Δy₁²)/2", "−k₂Δx₁Δy₁"],
    ];

    /// σx and σy.
    pub fn sigma_sums(&self) -> [f64; 2] {
        self.sigma.map(|terms| terms.iter().sum())
    }

    /// Δx₂ and −Δy₂.
    pub fn totals(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.main[axis].iter().sum::<f64>() + self.sigma_sums()[axis] + self.d_sigma[axis])
    }
}

pub(super) fn work(
    volume: &Volume,
    query: Query,
    lines: &mut Lines<impl FnMut(Step)>,
) -> Result<Position, Refusal> {
    let (table, rows) = (volume.constants(), volume.edition.rows());
    let [reach_x, reach_y] = Auxiliary::REACH.map(Fixed::from);
    let ends = (table.cell(0, 1) - reach_x, table.cell(table.rows() - 1, 1) + reach_x);
    let x = lines.put("x₁", within("x₁", query.position.x, ends, "m")?.round(3));
    let y = lines.put("y₁", query.position.y.round(3));
    let row = match query.route {
        Route::Auxiliary(row) if row < table.rows() => row,
        Route::Auxiliary(_) => return Err(Refusal::NoRoute),
        _ => (0..table.rows()).min_by_key(|&row| (table.cell(row, 1) - x).abs()).unwrap_or(0),
    };
    let [x0, y0, sin_theta, cos_theta, k1, k2] = [1, 2, 4, 5, 6, 7].map(|column| {
        lines.read(
            table.columns()[column].symbol(),
            table.cell(row, column),
            Some(Source::Cell { table: 0, row, column }),
        )
    });
    let dx = within("Δx₁", lines.put("Δx₁", x - x0), (-reach_x, reach_x), "m")?.to_f64();
    let dy =
        within("Δy₁", lines.put("Δy₁", query.direction.signed(y) - y0), (-reach_y, reach_y), "m")?.to_f64();
    let terms = Auxiliary {
        y0: y0.to_f64(),
        sin_theta: sin_theta.to_f64(),
        cos_theta: cos_theta.to_f64(),
        k1: k1.to_f64(),
        k2: k2.to_f64(),
        scale: volume.edition.scale_factor().to_f64(),
    }
    .terms(dx, dy);

    let ((i, u), (j, v)) = (locate(DY, dy / 1000.0), locate(DX, dx / 1000.0));
    let degree = (rows.at(row) / 60 - rows.from() / 60) as usize;
    let corner = (degree * DY.count() + i) * DX.count() + j;
    // Terms are carried to 0.1 mm, so that six roundings do not add up in the result.
    let [dx2, minus_dy2] = [0, 1].map(|axis| {
        let main = SigmaTerms::SYMBOLS[axis].into_iter().zip(terms.main[axis]);
        let main =
            main.fold(Fixed::ZERO, |sum, (symbol, term)| sum + lines.put(symbol, Fixed::nearest(term, 4)));
        let column = 3 + axis;
        let sigma = bilinear(|i, j| volume.tables[1].cell(corner + i * DX.count() + j, column), u, v, 4);
        let sigma =
            lines.read(["σx", "σy"][axis], sigma, Some(Source::Cell { table: 1, row: corner, column }));
        let d_sigma = lines.put(["dσx", "dσy"][axis], Fixed::nearest(terms.d_sigma[axis], 4));
        lines.put(["Δx₂", "−Δy₂"][axis], (main + sigma + d_sigma).round(3))
    });
    let x2 = lines.put("x₂", x0 + dx2);
    Ok(lines.finish(query.direction, x2, y0 - minus_dy2))
}
