//! The northing and the latitude of every row, by which the page finds the row for a reader's point.

use serde_json::{Value, json};
use zonetab_geodesy::{Geographic, GridPoint};
use zonetab_tables::lattice::Way;
use zonetab_tables::layout::Plan;
use zonetab_tables::{Argument, Design, Place, Table, Volume, ZoneGeometry};

use super::book::list;
use crate::pages::{boundary_latitude, main_table};
use crate::{Words, describe};

/// Returns the index of the main table of Table I and, if the volume has one, of Table II.
fn main_tables(plan: &Plan) -> Vec<usize> {
    let of_part = |part| {
        let pages = plan.pages().iter().filter(|page| page.part == part);
        pages.flat_map(|page| &page.bands).find_map(main_table)
    };
    [1, 2].into_iter().map_while(of_part).collect()
}

/// Returns a `Part` of `web/data.d.ts` for each part of the tables.
pub(super) fn parts(words: &Words, volume: &Volume, plan: &Plan) -> Value {
    let edition = volume.edition();
    let plain_numbers = match edition.argument() {
        Argument::Northing => ["kilometres", "units", "degrees"],
        Argument::Latitude => ["degrees", "kilometres", "units"],
        Argument::Point => ["units", "kilometres", "degrees"],
    };
    let part = |(number, index): (u8, usize)| {
        let table = &volume.tables()[index];
        let places: Vec<_> = (0..table.rows()).map(|row| place_of(edition.design(), table, row)).collect();
        json!({
            "table": index,
            "northings": list(places.iter().map(|(northing, _)| northing.round() as i64)),
            "latitudes": list(places.iter().map(|(_, latitude)| (latitude * 3600.0).round() as i64)),
            "plainNumbers": plain_numbers,
            "takesNearest": matches!(edition.design(), Design::Sigma(_) | Design::Lattice(_)),
            "text": { "name": describe::part_name(words, edition, number) },
        })
    };
    (1..).zip(main_tables(plan)).map(part).collect()
}

/// Returns the northing of a row in the grid's unit, and its latitude in degrees.
fn place_of(design: &Design, table: &Table, row: usize) -> (f64, f64) {
    let key = table.argument(row);
    let latitude = key.to_f64() / 60.0;
    let in_zone = |zone: &ZoneGeometry, longitude| {
        (zone.projection().forward(Geographic { latitude, longitude }).northing, latitude)
    };
    match design {
        Design::Transfer(design) => (key.to_f64() * 1000.0, boundary_latitude(&design.zone, key)),
        Design::Sigma(design) => in_zone(&design.zone, design.zone.width.to_f64() / 2.0),
        Design::Projection(design) => in_zone(&design.zone, 0.0),
        Design::Lambert(design) => {
            let longitude = design.central_meridian().to_f64();
            (design.grid().forward(Geographic { latitude, longitude }).northing, latitude)
        }
        Design::Lattice(design) => {
            let way = if let Place::Lattice(point) = table.place(row) { point.way } else { Way::There };
            let [northing, easting] = design.lattice(way).origin(row).map(|coordinate| coordinate as f64);
            (northing, design.grids(way)[0].inverse(GridPoint { northing, easting }).latitude)
        }
    }
}
