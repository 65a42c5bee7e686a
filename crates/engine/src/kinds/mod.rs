//! The values that each kind of volume prints, as balls.

mod lambert;
mod lattice;
mod projection;
mod sigma;
mod transfer;

use zonetab_tables::edition::Method;
use zonetab_tables::{Edition, Minutes, Place, Site};

use crate::ball::Ball;
use crate::conformal::ConformalGrid;
use crate::earth::Earth;
use crate::locate::Meridian;

/// Values by their columns' keys.
pub(crate) type Values = Vec<(&'static str, Ball)>;

/// An edition's grid at one working precision.
pub(crate) struct Grid {
    pub(crate) earth: Earth,
    /// l₀, half-way between two central meridians.
    boundary: Meridian,
    method: Method,
    /// The grids of the edition's systems.
    systems: Vec<ConformalGrid>,
}

impl Grid {
    pub(crate) fn new(edition: &Edition, bits: u32) -> Self {
        let earth = Earth::new(edition.ellipsoid(), &edition.scale_factor().to_string(), bits);
        let boundary = Meridian::new(earth.radians(earth.decimal(edition.zone_width()) / 2));
        let systems =
            edition.systems().iter().map(|system| ConformalGrid::new(system.grid(), bits)).collect();
        Self { earth, boundary, method: edition.method(), systems }
    }
}

/// What a kind of volume must provide, once for each sort of site that its tables have.
pub(crate) trait Formulas {
    /// Every printed value there. It comes from the kind's struct of values in `zonetab-tables`,
    /// which does not compile with a column missing.
    fn printed(&self, grid: &Grid) -> Values;

    /// Values that no table prints, but that help to compare with other computations.
    fn unprinted(&self, grid: &Grid) -> Values;
}

/// The one dispatch.
pub(crate) fn at(place: Place) -> Box<dyn Formulas> {
    match place {
        Place::Site(site) => at_site(site),
        Place::Cone(latitude) => Box::new(lambert::OnCone(Minutes(latitude))),
        Place::Sphere { latitude, fitted_at } => {
            Box::new(lambert::OnSphere { latitude: Minutes(latitude), fitted_at: Minutes(fitted_at) })
        }
        Place::Lattice(point) => Box::new(point),
    }
}

fn at_site(site: Site) -> Box<dyn Formulas> {
    match site {
        Site::Northing(x0) => Box::new(transfer::BoundaryPoint { x0 }),
        Site::Auxiliary(latitude) => Box::new(sigma::AuxiliaryPoint(Minutes(latitude))),
        Site::Offset { latitude, dx, dy } => {
            Box::new(sigma::Offset { from: sigma::AuxiliaryPoint(Minutes(latitude)), dx_km: dx, dy_km: dy })
        }
        Site::Parallel(latitude) => Box::new(projection::Parallel(Minutes(latitude))),
        Site::Point { latitude, longitude } => Box::new(projection::ZonePoint {
            on: projection::Parallel(Minutes(latitude)),
            longitude: Minutes(longitude),
        }),
    }
}
