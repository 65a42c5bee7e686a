//! The tables of a transfer volume, and their columns.

use crate::axis::Axis;
use crate::table::ColumnUnit::{
    Kilometres, Metres, MetresPerKm, Number, PerCubicMetre, PerKm, PerMetre, PerMetrePerKm, PerSquareMetre,
};
use crate::table::{Column, ColumnId, Role, TableSpec, values};

const NORTHING: Column = Column::new("x0_km", "x₀", Kilometres, 3).as_a(Role::Key);

/// Table I. The digits kept are those of the 1980 volume.
pub(super) const TABLE_ONE: TableSpec = TableSpec {
    name: "constants",
    index: 0,
    columns: &[
        NORTHING,
        Column::new("y0", "y₀", Metres, 4).keeping(7),
        Column::new("d_y0", "δy₀", MetresPerKm, 4).as_a(Role::Central).keeping(4),
        Column::new("m", "m", Number, 8).in_last_places().in_groups_of(4).keeping(5),
        Column::new("d_m", "δm", PerKm, 9).showing(1).as_a(Role::Forward).keeping(2),
        Column::new("n", "n", Number, 8).in_last_places().keeping(3),
        Column::new("d_n", "δn", PerKm, 9).showing(1).as_a(Role::Forward).keeping(2),
        Column::new("m1", "m₁", PerMetre, 14).in_last_places().keeping(3),
        Column::new("d_m1", "δm₁", PerMetrePerKm, 14).in_last_places().as_a(Role::Forward).keeping(2),
        Column::new("n1", "n₁", PerMetre, 14).in_last_places().keeping(3),
        Column::new("d_n1", "δn₁", PerMetrePerKm, 14).in_last_places().as_a(Role::Forward).keeping(2),
        Column::new("m2", "m₂", PerSquareMetre, 19).in_last_places().keeping(1),
        Column::new("n2", "n₂", PerSquareMetre, 19).in_last_places().keeping(1),
    ],
};

/// The constants of the fourth order, at the middle of each block.
pub(super) const BLOCKS: TableSpec = TableSpec {
    name: "blocks",
    index: 1,
    columns: &[
        Column::new("block_km", "x₀", Kilometres, 3).as_a(Role::Key),
        Column::new("m3", "m₃", PerCubicMetre, 27).in_last_places(),
        Column::new("n3", "n₃", PerCubicMetre, 27).in_last_places(),
    ],
};

/// Table II. Differences over 20 km need two more places to be exact.
pub(super) const TABLE_TWO: TableSpec = TableSpec {
    name: "table2",
    index: 2,
    columns: &[
        NORTHING,
        Column::new("y0", "y₀", Metres, TABLE_TWO_DECIMALS),
        Column::new("d_y0", "δy₀", MetresPerKm, 3).as_a(Role::Forward),
        Column::new("m", "m", Number, 6).in_last_places(),
        Column::new("d_m", "δm", PerKm, 8).showing(2).as_a(Role::Forward),
        Column::new("n", "n", Number, 6).in_last_places(),
        Column::new("d_n", "δn", PerKm, 8).showing(2).as_a(Role::Forward),
    ],
};

/// The distance between Table II's rows, in metres.
pub(super) const TABLE_TWO_STEP: i64 = 20_000;
/// Table II takes points and gives results to the decimetre.
pub const TABLE_TWO_DECIMALS: u8 = 1;

/// x₀, in kilometres.
pub const X0: ColumnId = TABLE_ONE.column("x0_km");
/// y₀.
pub const Y0: ColumnId = TABLE_ONE.column("y0");
/// δy₀.
pub const D_Y0: ColumnId = TABLE_ONE.column("d_y0");
/// m.
pub const M: ColumnId = TABLE_ONE.column("m");
/// δm.
pub const D_M: ColumnId = TABLE_ONE.column("d_m");
/// n.
pub const N: ColumnId = TABLE_ONE.column("n");
/// δn.
pub const D_N: ColumnId = TABLE_ONE.column("d_n");
/// m₁.
pub const M1: ColumnId = TABLE_ONE.column("m1");
/// δm₁.
pub const D_M1: ColumnId = TABLE_ONE.column("d_m1");
/// n₁.
pub const N1: ColumnId = TABLE_ONE.column("n1");
/// δn₁.
pub const D_N1: ColumnId = TABLE_ONE.column("d_n1");
/// m₂.
pub const M2: ColumnId = TABLE_ONE.column("m2");
/// n₂.
pub const N2: ColumnId = TABLE_ONE.column("n2");
/// m₃, by block.
pub const M3: ColumnId = BLOCKS.column("m3");
/// n₃, by block.
pub const N3: ColumnId = BLOCKS.column("n3");

/// A column of values with the column of its differences.
#[derive(Debug, Clone, Copy)]
pub struct Differenced {
    /// The values.
    pub value: ColumnId,
    /// The values' change per kilometre.
    pub per_km: ColumnId,
}

/// The columns from which one coordinate is worked: the m's for x, the n's for y.
#[derive(Debug, Clone, Copy)]
pub struct Series {
    /// The factor of Δy: m or n.
    pub linear: Differenced,
    /// The factor of Δy²: m₁ or n₁.
    pub quadratic: Differenced,
    /// The factor of Δy³: m₂ or n₂.
    pub cubic: ColumnId,
    /// The factor of Δy⁴, by block: m₃ or n₃.
    pub quartic: ColumnId,
}

/// y₀ and δy₀ of Table I.
pub const BOUNDARY: Differenced = Differenced { value: Y0, per_km: D_Y0 };
/// The series of Table I, for x and for y.
pub const SERIES: [Series; 2] = [
    Series {
        linear: Differenced { value: M, per_km: D_M },
        quadratic: Differenced { value: M1, per_km: D_M1 },
        cubic: M2,
        quartic: M3,
    },
    Series {
        linear: Differenced { value: N, per_km: D_N },
        quadratic: Differenced { value: N1, per_km: D_N1 },
        cubic: N2,
        quartic: N3,
    },
];

const SHORT_X0: ColumnId = TABLE_TWO.column("x0_km");
/// y₀ and δy₀ of Table II.
pub const SHORT_BOUNDARY: Differenced =
    Differenced { value: TABLE_TWO.column("y0"), per_km: TABLE_TWO.column("d_y0") };
/// m and n of Table II, with their differences.
pub const SHORT_LINEAR: [Differenced; 2] = [
    Differenced { value: TABLE_TWO.column("m"), per_km: TABLE_TWO.column("d_m") },
    Differenced { value: TABLE_TWO.column("n"), per_km: TABLE_TWO.column("d_n") },
];

pub(super) const LEFT_PAGE: [ColumnId; 7] = [X0, Y0, D_Y0, M, D_M, N, D_N];
pub(super) const RIGHT_PAGE: [ColumnId; 7] = [X0, M1, D_M1, N1, D_N1, M2, N2];
pub(super) const SHORT_PAGE: [ColumnId; 7] = {
    let [m, n] = SHORT_LINEAR;
    [SHORT_X0, SHORT_BOUNDARY.value, SHORT_BOUNDARY.per_km, m.value, m.per_km, n.value, n.per_km]
};

values! {
    /// The values at a point of the boundary meridian. Going east,
    /// x₂ = x₁ + mΔy + m₁Δy² + m₂Δy³ + m₃Δy⁴ and −y₂ = y₀ + nΔy + n₁Δy² + n₂Δy³ + n₃Δy⁴.
    BoundaryValues fills [TABLE_ONE, BLOCKS, TABLE_TWO] {
        /// The point's easting.
        y0,
        /// m.
        m,
        /// n.
        n,
        /// m₁.
        m1,
        /// n₁.
        n1,
        /// m₂.
        m2,
        /// n₂.
        n2,
        /// m₃.
        m3,
        /// n₃.
        n3,
    }
}

impl<T> BoundaryValues<T> {
    /// Gathers y₀ and the pairs (m, n) to (m₃, n₃).
    pub fn new(y0: T, [(m, n), (m1, n1), (m2, n2), (m3, n3)]: [(T, T); 4]) -> Self {
        Self { y0, m, n, m1, n1, m2, n2, m3, n3 }
    }
}

impl<T: Copy> BoundaryValues<T> {
    /// The factors of Δy to Δy⁴ in one coordinate.
    pub fn series(&self, axis: Axis) -> [T; 4] {
        match axis {
            Axis::X => [self.m, self.m1, self.m2, self.m3],
            Axis::Y => [self.n, self.n1, self.n2, self.n3],
        }
    }
}
