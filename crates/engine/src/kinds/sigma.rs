//! The values of the 1956 paper. θ is twice the convergence at an auxiliary point.

use zonetab_tables::Minutes;
use zonetab_tables::sigma::{Auxiliary, AuxiliaryValues, SigmaValues};

use super::{Formulas, Grid, Values};
use crate::ball::Ball;
use crate::locate::Point;

/// The point of the boundary meridian at this latitude.
pub(super) struct AuxiliaryPoint(pub(super) Minutes);

impl AuxiliaryPoint {
    /// The point, and the sine of its latitude.
    fn locate(&self, grid: &Grid) -> (Point, Ball) {
        let (sine, _) = grid.earth.radians_of(self.0).sin_cos();
        (grid.earth.at_geographic(&sine, &grid.boundary), sine)
    }
}

impl Formulas for AuxiliaryPoint {
    fn printed(&self, grid: &Grid) -> Values {
        let (point, sine) = self.locate(grid);
        let by_theta = point.turn().square();
        let k = (by_theta.square() + &by_theta) * &(&point.z.im / grid.earth.curvature(&sine).r2());
        AuxiliaryValues {
            theta_s: grid.earth.degrees(point.convergence() * 2) * 3600,
            x0: point.z.re,
            y0: point.z.im,
            cos_theta: by_theta.re,
            sin_theta: by_theta.im,
            k1: k.re,
            k2: k.im,
        }
        .into_list()
    }

    fn unprinted(&self, _: &Grid) -> Values {
        Values::new()
    }
}

/// A point near an auxiliary one.
pub(super) struct Offset {
    pub(super) from: AuxiliaryPoint,
    pub(super) dx_km: i64,
    pub(super) dy_km: i64,
}

impl Formulas for Offset {
    /// The paper's formulas (h) and (i).
    fn printed(&self, grid: &Grid) -> Values {
        let earth = &grid.earth;
        let (point, _) = self.from.locate(grid);
        let (sin_theta, y0) = (point.turn().square().im, point.z.im);
        let r2 = (&earth.scale * i64::from(Auxiliary::RADIUS)).square();
        // Gathered by their factors y₀³/R⁴, y₀²/R⁴, sin θ/R² and sin²θ/R², the terms are sixths of
        // whole numbers.
        let y0_2_over_r4 = (&y0 / &r2).square();
        let factors = [&y0_2_over_r4 * y0, y0_2_over_r4, &sin_theta / &r2, sin_theta.square() / &r2];
        let sum = |sixths: [i64; 4]| {
            factors.iter().zip(sixths).fold(earth.whole(0), |sum, (factor, count)| sum + factor * count) / 6
        };
        let (x, y) = (self.dx_km * 1000, self.dy_km * 1000);
        let (xxx, xxy, xyy, yyy) = (x * x * x, x * x * y, x * y * y, y * y * y);
        SigmaValues {
            sigma_x: sum([4 * x * y, 9 * xyy - 3 * xxx, 3 * xxy - yyy, 2 * xxx - 4 * xyy]),
            sigma_y: sum([2 * (y * y - x * x), 3 * yyy - 9 * xxy, 3 * xyy - xxx, 5 * xxy - yyy]),
        }
        .into_list()
    }

    fn unprinted(&self, _: &Grid) -> Values {
        Values::new()
    }
}
