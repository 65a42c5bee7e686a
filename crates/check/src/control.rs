//! An office's own points, known in both grids, taken through the tables.

use serde::Serialize;
use zonetab_tables::{Axis, Fixed};

/// The residuals of a file of control points. Pairs are for x and for y.
#[derive(Debug, Clone, Serialize)]
pub struct Control {
    /// Whether the tables serve at least one point, and no residual is more than is allowed.
    pub passed: bool,
    /// The file's name.
    pub file: String,
    /// The SHA-256 of the file.
    pub sha256: String,
    /// The largest residual that passes: the tolerance, and what the points themselves may be out.
    pub allowed_mm: f64,
    /// How many of the points the tables serve.
    pub served: usize,
    /// How many of those have a residual of more than is allowed.
    pub beyond: usize,
    /// The sizes of the largest residuals.
    pub max_mm: [f64; 2],
    /// The root mean squares of the residuals.
    pub rms_mm: [f64; 2],
    /// The points, in the order of the file.
    pub points: Vec<ControlPoint>,
}

/// One control point.
#[derive(Debug, Clone, Serialize)]
pub struct ControlPoint {
    /// The point's name, which is empty if the file gives none.
    pub name: String,
    /// The point's line in the file.
    pub line: usize,
    /// The coordinates that the tables should give.
    pub known: [Fixed; 2],
    /// What the tables give, unless they do not serve the point.
    #[serde(flatten)]
    pub residual: Option<Residual>,
}

/// A control point's way through the tables.
#[derive(Debug, Clone, Serialize)]
pub struct Residual {
    /// The worksheet's result, written as the known coordinates are.
    pub result: [Fixed; 2],
    /// The result minus the known coordinates.
    pub residual_mm: [f64; 2],
    /// The result minus that of direct projection. If this is small and the residual is not, the tables are
    /// right for their grid, and either the point is wrong or it belongs to another grid.
    pub table_error_mm: [f64; 2],
    /// The page on which the point's row stands.
    pub page: Option<u32>,
    /// The command that works the point.
    pub command: String,
}

impl Residual {
    /// The larger of the two residuals, without its sign.
    pub fn size_mm(&self) -> f64 {
        self.residual_mm[Axis::X].abs().max(self.residual_mm[Axis::Y].abs())
    }
}

impl Control {
    /// Sums up the `points` of `file`.
    pub fn new(file: String, sha256: String, allowed_mm: f64, points: Vec<ControlPoint>) -> Self {
        let residuals = || points.iter().filter_map(|point| point.residual.as_ref());
        let sizes = |axis: Axis| residuals().map(move |residual| residual.residual_mm[axis].abs());
        let served = residuals().count();
        let beyond = residuals().filter(|residual| residual.size_mm() > allowed_mm).count();
        let rms = |axis| (sizes(axis).map(|size| size * size).sum::<f64>() / served.max(1) as f64).sqrt();
        Self {
            passed: served > 0 && beyond == 0,
            file,
            sha256,
            allowed_mm,
            served,
            beyond,
            max_mm: Axis::BOTH.map(|axis| sizes(axis).fold(0.0, f64::max)),
            rms_mm: Axis::BOTH.map(|axis| (rms(axis) * 1e4).round() / 1e4),
            points,
        }
    }
}
