//! The tables of a 1956 volume, and their columns.

use crate::table::ColumnUnit::{AngleInSeconds, Kilometres, Metres, Number, PerMetre};
use crate::table::{Column, ColumnId, Role, TableSpec, values};

const PHI0: Column = Column::angle("latitude_min", "φ₀");

pub(super) const AUXILIARY_POINTS: TableSpec = TableSpec {
    name: "constants",
    index: 0,
    columns: &[
        PHI0,
        Column::new("x0", "x₀", Metres, 3),
        Column::new("y0", "y₀", Metres, 3),
        Column::new("theta_s", "θ", AngleInSeconds, 3),
        Column::new("sin_theta", "sin θ", Number, 8).in_last_places().in_groups_of(4),
        Column::new("cos_theta", "cos θ", Number, 8).in_last_places().in_groups_of(4),
        Column::new("k1", "k₁", PerMetre, 13).in_last_places(),
        Column::new("k2", "k₂", PerMetre, 13).in_last_places(),
    ],
};

pub(super) const CORRECTIONS: TableSpec = TableSpec {
    name: "sigma",
    index: 1,
    columns: &[
        PHI0,
        Column::new("dy_km", "Δy₁", Kilometres, 0).as_a(Role::Key),
        Column::new("dx_km", "Δx₁", Kilometres, 0).as_a(Role::Key),
        Column::new("sigma_x", "σx", Metres, 3).in_last_places(),
        Column::new("sigma_y", "σy", Metres, 3).in_last_places(),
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
        /// The point's northing.
        x0,
        /// The point's easting.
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
        /// The paper's formula (i).
        sigma_y,
    }
}
