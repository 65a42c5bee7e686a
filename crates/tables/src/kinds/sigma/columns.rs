//! The tables of a 1956 volume, and their columns.

use crate::column::{Column, ColumnId, Role, Style, TableSpec, values};
use crate::span::Span;
use crate::{Edition, Minutes};

const PHI0: Column = Column::angle("latitude_min", "φ₀");

pub(super) const AUXILIARY_POINTS: TableSpec = TableSpec {
    name: "constants",
    index: 0,
    columns: &[
        PHI0,
        Column::new("x0", "x₀", "m", 3),
        Column::new("y0", "y₀", "m", 3),
        Column::new("theta_s", "θ", "", 3).styled(Style::Seconds),
        Column::new("sin_theta", "sin θ", "", 8).in_last_places().styled(Style::Grouped(4)),
        Column::new("cos_theta", "cos θ", "", 8).in_last_places().styled(Style::Grouped(4)),
        Column::new("k1", "k₁", "/m", 13).in_last_places(),
        Column::new("k2", "k₂", "/m", 13).in_last_places(),
    ],
};

pub(super) const CORRECTIONS: TableSpec = TableSpec {
    name: "sigma",
    index: 1,
    columns: &[
        PHI0,
        Column::new("dy_km", "Δy₁", "km", 0).as_a(Role::Key),
        Column::new("dx_km", "Δx₁", "km", 0).as_a(Role::Key),
        Column::new("sigma_x", "σx", "m", 3).in_last_places(),
        Column::new("sigma_y", "σy", "m", 3).in_last_places(),
    ],
};

/// φ₀, in minutes.
pub const LATITUDE: ColumnId = AUXILIARY_POINTS.column("latitude_min");
/// x₀.
pub const X0: ColumnId = AUXILIARY_POINTS.column("x0");
/// y₀.
pub const Y0: ColumnId = AUXILIARY_POINTS.column("y0");
/// θ, in seconds.
pub const THETA: ColumnId = AUXILIARY_POINTS.column("theta_s");
/// sin θ.
pub const SIN_THETA: ColumnId = AUXILIARY_POINTS.column("sin_theta");
/// cos θ.
pub const COS_THETA: ColumnId = AUXILIARY_POINTS.column("cos_theta");
/// k₁.
pub const K1: ColumnId = AUXILIARY_POINTS.column("k1");
/// k₂.
pub const K2: ColumnId = AUXILIARY_POINTS.column("k2");
/// σx and σy.
pub const SIGMA: [ColumnId; 2] = [CORRECTIONS.column("sigma_x"), CORRECTIONS.column("sigma_y")];

pub(super) const PAGE: [ColumnId; 8] = [LATITUDE, X0, Y0, THETA, SIN_THETA, COS_THETA, K1, K2];

values! {
    /// The values at an auxiliary point.
    AuxiliaryValues fills [AUXILIARY_POINTS] {
        /// (y₀/R²)(cos θ + cos 2θ).
        k1,
        /// (y₀/R²)(sin θ + sin 2θ).
        k2,
        /// Its northing.
        x0,
        /// Its easting.
        y0,
        /// θ, twice the convergence, in seconds.
        theta_s,
        /// sin θ.
        sin_theta,
        /// cos θ.
        cos_theta,
    }
}

values! {
    /// The corrections at a point near an auxiliary one.
    SigmaValues fills [CORRECTIONS] {
        /// The paper's formula (h).
        sigma_x,
        /// Its formula (i).
        sigma_y,
    }
}

/// The arguments of the σ tables: one pair of tables for each degree, computed at its 20′ point.
#[derive(Debug, Clone, Copy)]
pub struct SigmaGrid {
    /// The latitudes at which they are computed, in minutes.
    pub latitudes: Span,
}

impl SigmaGrid {
    /// Δy₁, down the page.
    pub const DY_KM: Span = Span::new(-50, 50, 5);
    /// Δx₁, across it.
    pub const DX_KM: Span = Span::new(-40, 40, 5);
    const PAST_THE_DEGREE: i64 = 20;

    /// The grid of `edition`.
    pub fn of(edition: &Edition) -> Self {
        let [from, to] = [edition.rows().from(), edition.rows().to()].map(Self::serving);
        Self { latitudes: Span::new(from, to, Minutes::PER_DEGREE) }
    }

    /// The latitude of the tables that serve the auxiliary point at `latitude`.
    fn serving(latitude: i64) -> i64 {
        latitude - latitude % Minutes::PER_DEGREE + Self::PAST_THE_DEGREE
    }

    /// The row that holds σ for the auxiliary point at `latitude`, at these indices of Δy₁ and Δx₁.
    pub fn row(&self, latitude: i64, dy_index: usize, dx_index: usize) -> usize {
        let degree = ((Self::serving(latitude) - self.latitudes.from()) / Minutes::PER_DEGREE) as usize;
        (degree * Self::DY_KM.count() + dy_index) * Self::DX_KM.count() + dx_index
    }

    /// Latitude, Δy₁ and Δx₁ of every row.
    pub(super) fn keys(self) -> impl Iterator<Item = [i64; 3]> {
        self.latitudes.values().flat_map(|latitude| {
            Self::DY_KM.values().flat_map(move |dy| Self::DX_KM.values().map(move |dx| [latitude, dy, dx]))
        })
    }
}
