//! The `lattices` of a manifest: all that another program needs to check a lattice volume's tables.
//!
//! The edition may name its systems by code alone, and leaves the spacing to zonetab.

use serde_json::{Value, json};
use zonetab_geodesy::{Axes, Grid, Method};
use zonetab_tables::lattice::Way;
use zonetab_tables::{Design, Edition};

/// Describes each table of a lattice volume. Other kinds of volume have none.
pub(super) fn describe(edition: &Edition) -> Vec<Value> {
    let Design::Lattice(design) = edition.design() else { return Vec::new() };
    let table = |(way, stem): (Way, &str)| {
        let (lattice, [source, _]) = (design.lattice(way), design.grids(way));
        json!({
            "file": format!("{stem}.csv"),
            "spacing": lattice.spacing,
            "divisor": lattice.divisor,
            "source": parameters(source),
        })
    };
    Way::BOTH.into_iter().zip(edition.data_files()).map(table).collect()
}

/// A grid's parameters, each as an exact decimal or fraction.
fn parameters(grid: &Grid) -> Value {
    let given = grid.definition();
    let parallels = match given.method {
        Method::TransverseMercator => None,
        Method::Lambert { parallels } => Some(parallels.map(|latitude| latitude.to_string())),
    };
    json!({
        "parallels": parallels,
        "origin_latitude": given.origin_latitude.to_string(),
        "central_meridian": given.central_meridian.to_string(),
        "scale": given.scale.to_string(),
        "false_northing": given.false_northing.to_string(),
        "false_easting": given.false_easting.to_string(),
        "unit_m": given.unit.metres.to_string(),
        "counts_south_and_west": given.axes == Axes::SouthWest,
    })
}
