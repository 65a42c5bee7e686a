//! The 1980 volume's own check: 165 points, with both zones' coordinates taken to the millimetre.

use zonetab_geodesy::Geographic;
use zonetab_tables::transfer::TransferQuery;
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Fixed, Minutes, Volume, ZoneGeometry};

use crate::extra::Counts;

/// The points lie this far from the central meridian, and these minutes past each degree to 54°.
const LONGITUDE: f64 = 3.5;
const MINUTES_PAST: [i64; 3] = [3, 20, 40];
const LAST_DEGREE: i64 = 54;
/// Differences of this many millimetres and more share the last count.
const LARGEST_COUNTED: i64 = 100;

/// What the book found, with the errors of the projection tables that it compared with.
pub(super) fn book() -> Counts {
    Counts { x_mm: vec![53, 85, 24, 3], y_mm: vec![36, 66, 47, 16] }
}

/// The counts, if the volume covers all the points.
pub(super) fn count(zone: &ZoneGeometry, volume: &Volume) -> Option<Counts> {
    let (projection, zone_width) = (zone.projection(), zone.width.to_f64());
    let mut counts = [book().x_mm, book().y_mm].map(|theirs| vec![0; theirs.len()]);
    let latitudes =
        (0..=LAST_DEGREE).flat_map(|degree| MINUTES_PAST.map(|past| Minutes::of_degrees(degree).0 + past));
    for latitude in latitudes.map(|minutes| Minutes(minutes).degrees()) {
        let [west, east] = [LONGITUDE, LONGITUDE - zone_width].map(|longitude| {
            let point = projection.forward(Geographic { latitude, longitude });
            Position { x: Fixed::nearest(point.northing, 3), y: Fixed::nearest(point.easting, 3) }
        });
        let [x, y] = volume.result(TransferQuery::new(west, Direction::East)).ok()?;
        for (counts, difference) in counts.iter_mut().zip([x - east.x, y - east.y]) {
            let millimetres = difference.round(3).abs().units().min(LARGEST_COUNTED) as usize;
            counts.resize(counts.len().max(millimetres + 1), 0);
            counts[millimetres] += 1;
        }
    }
    let [x_mm, y_mm] = counts;
    Some(Counts { x_mm, y_mm })
}
