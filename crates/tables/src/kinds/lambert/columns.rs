//! The tables of a Lambert volume, and their columns. Lengths marked as metres are in the grid's own unit,
//! except for the sphere's radius.

use crate::table::ColumnUnit::{AngleInSeconds, Metres, Number, Seconds};
use crate::table::{Column, ColumnId, Role, TableSpec, values};

const B: Column = Column::angle("latitude_min", "B");
const L0: Column = Column::new("central_meridian_s", "L₀", AngleInSeconds, 6);

pub(super) const RADII: TableSpec = TableSpec {
    name: "constants",
    index: 0,
    columns: &[
        B,
        Column::new("radius", "R", Metres, 4),
        Column::new("d_radius", "ΔR", Metres, 4).as_a(Role::Forward),
        Column::new("d2_radius", "Δ²R", Metres, 4).as_a(Role::Forward),
        Column::new("scale", "m", Number, 8),
    ],
};

/// One row, whose key is the first latitude of Table I.
pub(super) const CONE: TableSpec = TableSpec {
    name: "cone",
    index: 1,
    columns: &[
        B,
        L0,
        Column::new("cone_constant", "n", Number, 12),
        Column::new("apex_x", "X₀", Metres, 4),
        Column::new("apex_y", "Y₀", Metres, 4),
    ],
};

pub(super) const LATITUDES: TableSpec = TableSpec {
    name: "sphere",
    index: 2,
    columns: &[
        B,
        Column::new("b_minus_u", "δ", Seconds, 5),
        Column::new("d_b_minus_u", "Δδ", Seconds, 5).as_a(Role::Forward),
        Column::new("d2_b_minus_u", "Δ²δ", Seconds, 5).as_a(Role::Forward),
        Column::new("sphere_scale", "μ", Number, 10),
    ],
};

/// One row, whose key is the latitude B₀ at which the sphere fits the ellipsoid.
pub(super) const SPHERE: TableSpec = TableSpec {
    name: "sphere-constants",
    index: 3,
    columns: &[
        B,
        L0,
        Column::new("alpha", "α", Number, 12),
        Column::new("sphere_k", "k", Number, 12),
        Column::new("sphere_radius", "A", Metres, 4),
    ],
};

/// The columns of Table I or of Table II, which are read in the same way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Columns {
    /// B, in minutes.
    pub latitude: ColumnId,
    /// R, or δ = B − u.
    pub value: ColumnId,
    /// The value's first difference.
    pub first: ColumnId,
    /// The value's second difference.
    pub second: ColumnId,
    /// The scale of the projection on that parallel.
    pub scale: ColumnId,
    /// L₀, in seconds. This column and the next stand beside the rows.
    pub central_meridian: ColumnId,
    /// n or α, by which a longitude is multiplied.
    pub factor: ColumnId,
}

/// The columns of the cone.
pub const TABLE_1: Columns = Columns {
    latitude: RADII.column("latitude_min"),
    value: RADII.column("radius"),
    first: RADII.column("d_radius"),
    second: RADII.column("d2_radius"),
    scale: RADII.column("scale"),
    central_meridian: CONE.column("central_meridian_s"),
    factor: CONE.column("cone_constant"),
};
/// X₀ and Y₀, the coordinates of the cone's apex.
pub const APEX: [ColumnId; 2] = [CONE.column("apex_x"), CONE.column("apex_y")];

/// The columns of the sphere.
pub const TABLE_2: Columns = Columns {
    latitude: LATITUDES.column("latitude_min"),
    value: LATITUDES.column("b_minus_u"),
    first: LATITUDES.column("d_b_minus_u"),
    second: LATITUDES.column("d2_b_minus_u"),
    scale: LATITUDES.column("sphere_scale"),
    central_meridian: SPHERE.column("central_meridian_s"),
    factor: SPHERE.column("alpha"),
};
/// k and A, which define the sphere and which no worksheet needs.
pub const SPHERE_SIZE: [ColumnId; 2] = [SPHERE.column("sphere_k"), SPHERE.column("sphere_radius")];

values! {
    /// The values on a parallel of the cone. With θ = n(L − L₀), x = X₀ − R cos θ and y = Y₀ + R sin θ.
    ConeValues fills [RADII, CONE] {
        /// R, in the grid's unit. R has the sign of n, reversed if the axes point south and west.
        radius,
        /// The scale m.
        scale,
        /// L₀, in seconds.
        central_meridian_s,
        /// n.
        cone_constant,
        /// X₀.
        apex_x,
        /// Y₀.
        apex_y,
    }
}

values! {
    /// The values on a parallel of Gauss's sphere, on which tan(45° + u/2) = k·exp(αψ).
    SphereValues fills [LATITUDES, SPHERE] {
        /// δ, in seconds.
        b_minus_u,
        /// The scale μ.
        sphere_scale,
        /// L₀, in seconds.
        central_meridian_s,
        /// α.
        alpha,
        /// k.
        sphere_k,
        /// A, in metres.
        sphere_radius,
    }
}
