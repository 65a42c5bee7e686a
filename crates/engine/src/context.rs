//! An edition's design in balls, at one working precision.

use zonetab_tables::transfer::Method;
use zonetab_tables::{Column, Design, Minutes, ZoneGeometry};

use crate::ball::Ball;
use crate::conformal::ConformalGrid;
use crate::earth::Earth;
use crate::locate::Meridian;

/// Values by their columns' keys.
pub(crate) type Values = Vec<(&'static str, Ball)>;

/// Finds the value of `column`.
///
/// # Panics
///
/// If `column` belongs to a table of other places than the one that the values are for.
pub(crate) fn value_of<'v, T>(values: &'v [(&str, T)], column: &Column) -> &'v T {
    let (_, value) = values.iter().find(|(key, _)| *key == column.key()).expect("a column of this place");
    value
}

/// What the formulas of one volume need, at one working precision.
pub(crate) struct Context {
    /// The ellipsoid: at the scale of a zone, or else at the scale 1.
    pub(crate) earth: Earth,
    pub(crate) settings: KindSettings,
}

/// What one kind of volume needs besides its ellipsoid. A `boundary` is the meridian l₀, half-way between
/// two central meridians.
pub(crate) enum KindSettings {
    Transfer { boundary: Meridian, method: Method },
    Sigma { boundary: Meridian },
    Projection,
    Lambert { grid: Box<ConformalGrid>, sphere_latitude: Minutes },
    Lattice { grids: Box<[ConformalGrid; 2]> },
}

impl Context {
    pub(crate) fn new(design: &Design, bits: u32) -> Self {
        let of_zone = |zone: &ZoneGeometry| {
            let earth = Earth::new(&zone.ellipsoid, Ball::parse(bits, &zone.scale_factor.to_string()));
            let boundary = Meridian::new(earth.radians(earth.decimal(zone.width) / 2));
            (earth, boundary)
        };
        let unscaled = |ellipsoid| Earth::new(ellipsoid, Ball::new(bits, 1));
        let (earth, settings) = match design {
            Design::Transfer(design) => {
                let (earth, boundary) = of_zone(&design.zone);
                (earth, KindSettings::Transfer { boundary, method: design.method })
            }
            Design::Sigma(design) => {
                let (earth, boundary) = of_zone(&design.zone);
                (earth, KindSettings::Sigma { boundary })
            }
            Design::Projection(design) => (of_zone(&design.zone).0, KindSettings::Projection),
            Design::Lambert(design) => {
                let grid = Box::new(ConformalGrid::new(design.grid(), bits));
                let settings = KindSettings::Lambert { grid, sphere_latitude: design.sphere_latitude };
                (unscaled(&design.ellipsoid), settings)
            }
            Design::Lattice(design) => {
                let grids = design.systems.each_ref().map(|system| ConformalGrid::new(system.grid(), bits));
                (unscaled(&design.ellipsoid), KindSettings::Lattice { grids: Box::new(grids) })
            }
        };
        Self { earth, settings }
    }
}
