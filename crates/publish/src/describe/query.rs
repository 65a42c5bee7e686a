//! A worksheet's point, and what is done with it.

use zonetab_tables::lambert::Surface;
use zonetab_tables::lattice::{LatticeDesign, Way};
use zonetab_tables::transfer::Route;
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{ColumnUnit, Design, Edition, Query};

use crate::Words;
use crate::format::{angle, minus};

/// Returns the point of `query`, with all else that a reader needs in order to work it.
pub(crate) fn point(words: &Words, edition: &Edition, query: Query) -> String {
    let in_grid = |key: &str| {
        let [x, y] = query.coordinates().map(minus);
        words.fill(key, &[("x", &x), ("y", &y)])
    };
    let going = |direction: Direction| in_grid(&format!("point.{direction}"));
    let geographic = |key| {
        let [latitude, longitude] = query.coordinates().map(angle);
        words.fill(key, &[("latitude", &latitude), ("longitude", &longitude)])
    };
    match query {
        Query::Transfer(query) if query.route == Route::SigmaForm => {
            words.fill("point.sigma_form", &[("point", &going(query.direction))])
        }
        Query::Transfer(query) => going(query.direction),
        Query::Sigma(query) => match query.auxiliary {
            Some(row) => {
                let latitude = edition.argument().format(edition.rows().at(row));
                words.fill("point.auxiliary", &[("point", &going(query.direction)), ("latitude", &latitude)])
            }
            None => going(query.direction),
        },
        Query::Projection(_) => geographic("point.geographic"),
        Query::Lambert(_) => geographic("point.greenwich"),
        Query::Lattice(_) => in_grid("point.in_grid"),
    }
}

/// Says what a worksheet for `query` does, as its heading.
pub(crate) fn task(words: &Words, query: Query) -> String {
    match query {
        Query::Transfer(query) => towards_zone(words, query.direction),
        Query::Sigma(query) => towards_zone(words, query.direction),
        Query::Lambert(query) if query.surface == Surface::Sphere => {
            words.get("lambert.to_sphere").to_owned()
        }
        Query::Projection(_) | Query::Lambert(_) => words.get("worksheet.project").to_owned(),
        Query::Lattice(query) => way_heading(words, query.way),
    }
}

/// Returns "To the zone on the east", or on the west.
pub(crate) fn towards_zone(words: &Words, direction: Direction) -> String {
    words.get(&format!("worksheet.{direction}")).to_owned()
}

/// Returns "From A to B", or back.
pub(crate) fn way_heading(words: &Words, way: Way) -> String {
    words.get(if way == Way::There { "lattice.there" } else { "lattice.back" }).to_owned()
}

/// Returns the unit of the input for `query`, or else for Table I, as it follows a number.
pub(crate) fn input_unit(words: &Words, edition: &Edition, query: Option<Query>) -> String {
    match edition.design() {
        Design::Transfer(_) | Design::Sigma(_) => words.unit("\u{a0}m"),
        Design::Projection(_) | Design::Lambert(_) => "″".into(),
        Design::Lattice(design) => {
            let way = if let Some(Query::Lattice(query)) = query { query.way } else { Way::There };
            format!("\u{a0}{}", words.unit(source_unit(design, way)))
        }
    }
}

/// Returns the unit of the coordinates that go into one of a lattice's tables.
pub(crate) fn source_unit(design: &LatticeDesign, way: Way) -> &'static str {
    ColumnUnit::from(design.source_unit(way)).symbol()
}
