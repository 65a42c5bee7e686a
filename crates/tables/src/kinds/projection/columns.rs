//! The tables of a projection volume, and their columns.

use crate::table::ColumnUnit::{Logarithm, Metres, Number};
use crate::table::{Column, ColumnId, Role, TableSpec, values};

const B: Column = Column::angle("latitude_min", "B");

pub(super) const PARALLELS: TableSpec = TableSpec {
    name: "constants",
    index: 0,
    columns: &[
        B,
        Column::new("arc", "X", Metres, 3),
        Column::new("d_arc", "ΔX", Metres, 3).as_a(Role::Forward),
        Column::new("a1", "a₁", Metres, 3),
        Column::new("d_a1", "Δa₁", Metres, 3).as_a(Role::Forward),
        Column::new("a2", "a₂", Metres, 3),
        Column::new("b1", "b₁", Metres, 7),
        Column::new("d_b1", "Δb₁", Metres, 7).in_last_places().as_a(Role::Forward),
        Column::new("b2", "b₂", Metres, 7).in_last_places(),
        Column::new("meridian_radius", "M", Metres, 3).keeping(6),
        Column::new("d_meridian_radius", "ΔM", Metres, 3).as_a(Role::Forward),
        Column::new("normal_radius", "N", Metres, 3).keeping(6),
        Column::new("d_normal_radius", "ΔN", Metres, 3).as_a(Role::Forward),
        Column::new("mean_radius", "R", Metres, 3).keeping(6),
        Column::new("d_mean_radius", "ΔR", Metres, 3).as_a(Role::Forward),
        Column::new("psi", "ψ", Number, 9),
        Column::new("d_psi", "Δψ", Number, 9).in_last_places().as_a(Role::Forward),
        Column::new("lg_m", "lg m", Logarithm, 6).keeping(3),
    ],
};

pub(super) const REMAINDERS: TableSpec = TableSpec {
    name: "remainders",
    index: 1,
    columns: &[
        B,
        Column::angle("longitude_min", "l"),
        Column::new("delta_x", "δx", Metres, 3).in_last_places(),
        Column::new("delta_y", "δy", Metres, 3).in_last_places(),
    ],
};

/// B, in minutes.
pub const LATITUDE: ColumnId = PARALLELS.column("latitude_min");
/// X, the meridian arc.
pub const ARC: ColumnId = PARALLELS.column("arc");
/// ΔX.
pub const D_ARC: ColumnId = PARALLELS.column("d_arc");
/// a₁.
pub const A1: ColumnId = PARALLELS.column("a1");
/// Δa₁.
pub const D_A1: ColumnId = PARALLELS.column("d_a1");
/// a₂.
pub const A2: ColumnId = PARALLELS.column("a2");
/// b₁.
pub const B1: ColumnId = PARALLELS.column("b1");
/// Δb₁.
pub const D_B1: ColumnId = PARALLELS.column("d_b1");
/// b₂.
pub const B2: ColumnId = PARALLELS.column("b2");
/// M.
pub const MERIDIAN_RADIUS: ColumnId = PARALLELS.column("meridian_radius");
/// N.
pub const NORMAL_RADIUS: ColumnId = PARALLELS.column("normal_radius");
/// R.
pub const MEAN_RADIUS: ColumnId = PARALLELS.column("mean_radius");
/// ψ.
pub const PSI: ColumnId = PARALLELS.column("psi");
const LG_M: ColumnId = PARALLELS.column("lg_m");
/// δx and δy.
pub const DELTA: [ColumnId; 2] = [REMAINDERS.column("delta_x"), REMAINDERS.column("delta_y")];

pub(super) const LEFT_PAGE: [ColumnId; 10] = [LATITUDE, ARC, D_ARC, A1, D_A1, A2, B1, D_B1, B2, LG_M];
pub(super) const RIGHT_PAGE: [ColumnId; 9] = [
    LATITUDE,
    MERIDIAN_RADIUS,
    PARALLELS.column("d_meridian_radius"),
    NORMAL_RADIUS,
    PARALLELS.column("d_normal_radius"),
    MEAN_RADIUS,
    PARALLELS.column("d_mean_radius"),
    PSI,
    PARALLELS.column("d_psi"),
];

values! {
    /// The values on a parallel. With l in seconds and p = l²·10⁻⁸, x ≈ X + p(a₁ + a₂p) and
    /// y ≈ l(b₁ + b₂p).
    ParallelValues fills [PARALLELS] {
        /// X, the meridian arc.
        arc,
        /// a₁.
        a1,
        /// a₂.
        a2,
        /// b₁.
        b1,
        /// b₂.
        b2,
        /// M, of the ellipsoid itself and not at the grid's scale.
        meridian_radius,
        /// N, also of the ellipsoid itself.
        normal_radius,
        /// lg(ρ/2MN) + 10, the factor of the spherical excess; ρ is a radian in seconds.
        lg_m,
        /// √(MN).
        mean_radius,
        /// The isometric latitude.
        psi,
    }
}

values! {
    /// What the exact projection has beyond the unrounded constants.
    RemainderValues fills [REMAINDERS] {
        /// The remainder in x.
        delta_x,
        /// The remainder in y.
        delta_y,
    }
}
