//! The query of an address that opens a point, such as `to=east&x=3456789.123&y=39641234.567`.

use zonetab_tables::lambert::Surface;
use zonetab_tables::lattice::Way;
use zonetab_tables::transfer::{Hemisphere, Route, TransferDesign, TransferQuery};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Address, Design, Fixed, Minutes, Query, Volume};

/// Returns the query that opens the worksheet on a point, with its fields in the order of the page's form.
/// A volume that has no live worksheet opens the point's row instead.
pub(super) fn to_point(volume: &Volume, query: Query) -> String {
    let [x, y] = query.coordinates();
    let degrees = |seconds: Fixed| format!("{}°", Fixed::nearest(seconds.to_f64() / 3600.0, 4));
    let to_row = |part: u8, place: String| format!("part={part}&find={place}");
    match query {
        Query::Transfer(query) => {
            let Position { x, y } = match volume.edition().design() {
                Design::Transfer(design) => in_grid(design, query),
                _ => query.position,
            };
            let point = format!("x={x}&y={y}");
            let fields = match query.route {
                Route::Usual => point,
                Route::SigmaForm => format!("{point}&form=sigma"),
                Route::TableTwo => format!("part=2&{point}"),
            };
            format!("to={}&{fields}", query.direction)
        }
        Query::Lattice(query) if query.way == Way::Back => format!("part=2&x={x}&y={y}"),
        Query::Lattice(_) => format!("x={x}&y={y}"),
        Query::Sigma(_) => to_row(1, auxiliary_latitude(volume, query).to_string()),
        Query::Lambert(query) if query.surface == Surface::Sphere => to_row(2, degrees(x)),
        Query::Projection(_) | Query::Lambert(_) => to_row(1, degrees(x)),
    }
}

/// Puts a point of the table into one of the grid's zones, if the edition names a system.
fn in_grid(design: &TransferDesign, query: TransferQuery) -> Position {
    let Some(zones) = &design.zones else { return query.position };
    let [western, eastern] = zones.example_pair();
    let from = if query.direction == Direction::East { western } else { eastern };
    let northings = zones.northings()[0];
    let Position { x, y } = query.position;
    let x = if northings.hemisphere == Hemisphere::South { -x } else { x };
    zones.put_on(Position { x, y }, zones.origin(Some(from), northings))
}

/// Returns the latitude of the row that the worksheet of a 1956 volume starts from.
fn auxiliary_latitude(volume: &Volume, query: Query) -> Minutes {
    let mut first_read = None;
    // A point that a damaged table refuses has still been given its row.
    let _ = volume.work(query, |step| first_read = first_read.or(step.source));
    let row = if let Some(Address::Cell { row, .. }) = first_read { row } else { 0 };
    Minutes(volume.edition().rows().at(row))
}
