//! The values that each kind of volume prints, as balls.
//!
//! Each function hands its values to `zonetab-tables`, in a form that does not compile with a column missing.

mod lambert;
mod lattice;
mod projection;
mod sigma;
mod transfer;

use zonetab_tables::Place;

pub(crate) use self::transfer::formula_1980;
use crate::context::{Context, KindSettings, Values};

/// Computes every printed value at `place`.
///
/// # Panics
///
/// If `place` belongs to another kind of volume than the context does.
pub(crate) fn printed(Context { earth, settings }: &Context, place: Place) -> Values {
    use KindSettings::{Lambert, Lattice, Projection, Sigma, Transfer};
    match (settings, place) {
        (Transfer { boundary, method }, Place::Northing(x0)) => {
            transfer::constants(earth, boundary, *method, x0)
        }
        (Sigma { boundary }, Place::Auxiliary(latitude)) => sigma::auxiliary_point(earth, boundary, latitude),
        (Sigma { boundary }, Place::Offset { latitude, dx_km, dy_km }) => {
            sigma::corrections(earth, boundary, latitude, [dx_km, dy_km])
        }
        (Projection, Place::Parallel(latitude)) => projection::on_parallel(earth, latitude).0.into_list(),
        (Projection, Place::Point { latitude, longitude }) => {
            projection::remainders(earth, latitude, longitude)
        }
        (Lambert { grid, .. }, Place::Cone(latitude)) => lambert::on_cone(earth, grid, latitude),
        (Lambert { grid, sphere_latitude }, Place::Sphere(latitude)) => {
            lambert::on_sphere(earth, grid, latitude, *sphere_latitude)
        }
        (Lattice { grids }, Place::Lattice(point)) => lattice::series(grids, point),
        // The kinds are named so that a new one does not compile until it has an arm above.
        (Transfer { .. } | Sigma { .. } | Projection | Lambert { .. } | Lattice { .. }, _) => {
            panic!("{place:?} belongs to another kind of volume")
        }
    }
}
