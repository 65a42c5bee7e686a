//! The true positions of many points in another grid, for the sweep.
//!
//! These come from [`Transfer`], which `convert` uses too. It expands the direct projection in a short polynomial
//! on each tile of the plane, and so is as accurate and, short of the edge of a grid's reach, many times quicker.
//! That accuracy is an estimate and no enclosure, so the proof does not use this file.

use zonetab_geodesy::{Definition, Exact, Grid, GridPoint, Transfer};
use zonetab_tables::{Fixed, Query, ZoneGeometry};

use super::direct::between_grids;

/// The way from one grid to another.
pub(crate) struct BetweenGrids {
    source: Grid,
    target: Grid,
    tiles: Transfer,
}

impl BetweenGrids {
    pub(crate) fn new([source, target]: [&Grid; 2]) -> Self {
        Self { source: source.clone(), target: target.clone(), tiles: Transfer::new(source, target) }
    }

    /// The `points` of the source grid in the target grid.
    pub(crate) fn transfer(&self, points: &[[Fixed; 2]]) -> Vec<GridPoint> {
        let mut moved = Vec::from_iter(
            points.iter().map(|[x, y]| GridPoint { northing: x.to_f64(), easting: y.to_f64() }),
        );
        if self.tiles.apply(&mut moved).is_err() {
            // A table may serve points beyond the tiles: past the edge of an area, or where a wrong cell leads.
            for (moved, &point) in moved.iter_mut().zip(points).filter(|(moved, _)| moved.northing.is_nan()) {
                *moved = between_grids([&self.source, &self.target], point);
            }
        }
        moved
    }
}

/// The way from a Gauss–Krüger zone to either of its neighbours.
pub(crate) struct NextZone {
    eastwards: BetweenGrids,
}

impl NextZone {
    pub(crate) fn new(zone: &ZoneGeometry) -> Self {
        let [own, eastern] = [Fixed::ZERO, zone.width].map(|meridian| {
            let [meridian, scale] = [meridian, zone.scale_factor].map(|number| {
                Exact::from_f64(number.to_f64()).expect("an edition's numbers have 15 digits at most")
            });
            Grid::new(&zone.ellipsoid, Definition { scale, ..Definition::transverse_mercator(meridian) })
                .expect("a zone's width and scale are within a grid's limits")
        });
        Self { eastwards: BetweenGrids::new([&own, &eastern]) }
    }

    /// The point of each query in the zone that it goes to. Going west is the mirror image of going east.
    pub(crate) fn answers(&self, queries: &[Query]) -> Vec<GridPoint> {
        let direction = |query: &Query| query.direction().expect("the query goes from zone to zone");
        let mirrored = queries.iter().map(|query| {
            let [x, y] = query.coordinates();
            [x, direction(query).signed(y)]
        });
        let mut answers = self.eastwards.transfer(&Vec::from_iter(mirrored));
        for (answer, query) in answers.iter_mut().zip(queries) {
            answer.easting = direction(query).signed(answer.easting);
        }
        answers
    }
}

#[cfg(test)]
mod tests {
    use zonetab_geodesy::Ellipsoid;
    use zonetab_tables::transfer::TransferQuery;
    use zonetab_tables::worksheet::{Direction, Position};

    use super::*;
    use crate::truth::direct::Truth;

    #[test]
    fn a_point_beyond_the_tiles_is_projected_with_those_on_them() {
        let ellipsoid = Ellipsoid::named("krasovsky").unwrap();
        let zone = ZoneGeometry { ellipsoid, width: 6.into(), scale_factor: Fixed::new(9996, 4) };
        let points = [(300_000, Direction::East), (1_300_000, Direction::East), (-250_000, Direction::West)];
        let queries = points.map(|(y, direction)| {
            Query::from(TransferQuery::new(Position { x: 3_000_000.into(), y: y.into() }, direction))
        });
        for (query, tiled) in queries.iter().zip(NextZone::new(&zone).answers(&queries)) {
            let direct = Truth::new(&zone).transfer(query.coordinates(), query.direction().unwrap());
            let apart = (tiled.northing - direct.northing).abs() + (tiled.easting - direct.easting).abs();
            assert!(apart < 2e-8, "{query:?}: {tiled:?} is not {direct:?}");
        }
    }
}
