//! The tables of a projection volume, and their columns.

use crate::column::{Column, ColumnId, Role, TableSpec, values};
use crate::span::Span;
use crate::{Edition, Minutes};

const B: Column = Column::angle("latitude_min", "B");

pub(super) const PARALLELS: TableSpec = TableSpec {
    name: "constants",
    index: 0,
    columns: &[
        B,
        Column::new("arc", "X", "m", 3),
        Column::new("d_arc", "ΔX", "m", 3).as_a(Role::Forward),
        Column::new("a1", "a₁", "m", 3),
        Column::new("d_a1", "Δa₁", "m", 3).as_a(Role::Forward),
        Column::new("a2", "a₂", "m", 3),
        Column::new("b1", "b₁", "m", 7),
        Column::new("d_b1", "Δb₁", "m", 7).in_last_places().as_a(Role::Forward),
        Column::new("b2", "b₂", "m", 7).in_last_places(),
        Column::new("meridian_radius", "M", "m", 3).keeping(6),
        Column::new("d_meridian_radius", "ΔM", "m", 3).as_a(Role::Forward),
        Column::new("normal_radius", "N", "m", 3).keeping(6),
        Column::new("d_normal_radius", "ΔN", "m", 3).as_a(Role::Forward),
        Column::new("mean_radius", "R", "m", 3).keeping(6),
        Column::new("d_mean_radius", "ΔR", "m", 3).as_a(Role::Forward),
        Column::new("psi", "ψ", "", 9),
        Column::new("d_psi", "Δψ", "", 9).in_last_places().as_a(Role::Forward),
        Column::new("lg_m", "lg m", "+ 10", 6).keeping(3),
    ],
};

pub(super) const REMAINDERS: TableSpec = TableSpec {
    name: "remainders",
    index: 1,
    columns: &[
        B,
        Column::angle("longitude_min", "l"),
        Column::new("delta_x", "δx", "m", 3).in_last_places(),
        Column::new("delta_y", "δy", "m", 3).in_last_places(),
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
/// lg m + 10.
pub const LG_M: ColumnId = PARALLELS.column("lg_m");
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
        /// N, likewise.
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
        /// In x.
        delta_x,
        /// In y.
        delta_y,
    }
}

/// The arguments of the δ tables, in minutes.
#[derive(Debug, Clone, Copy)]
pub struct RemainderGrid {
    /// Each degree that the rows touch.
    pub latitudes: Span,
    /// Each 10′, to half a degree beyond the zone.
    pub longitudes: Span,
}

impl RemainderGrid {
    const LONGITUDE_STEP: i64 = 10;
    const BEYOND_THE_ZONE: i64 = 30;

    /// The grid of `edition`.
    pub fn of(edition: &Edition) -> Self {
        const DEGREE: i64 = Minutes::PER_DEGREE;
        let (from, to) = (edition.rows().from(), edition.rows().to());
        let half_width = edition.zone_width().to_f64() / 2.0;
        // The float may stand a hair above a whole number of steps that the decimal only reaches.
        let steps = (half_width * (DEGREE / Self::LONGITUDE_STEP) as f64 - 1e-9).ceil() as i64;
        Self {
            latitudes: Span::new(from / DEGREE * DEGREE, (to + DEGREE - 1) / DEGREE * DEGREE, DEGREE),
            longitudes: Span::new(
                0,
                steps * Self::LONGITUDE_STEP + Self::BEYOND_THE_ZONE,
                Self::LONGITUDE_STEP,
            ),
        }
    }

    /// The row that holds δ at these indices of the latitude and the longitude.
    pub fn row(&self, latitude_index: usize, longitude_index: usize) -> usize {
        latitude_index * self.longitudes.count() + longitude_index
    }

    /// Latitude and longitude of every row.
    pub(super) fn keys(self) -> impl Iterator<Item = [i64; 2]> {
        let line = move |latitude| self.longitudes.values().map(move |longitude| [latitude, longitude]);
        self.latitudes.values().flat_map(line)
    }
}
