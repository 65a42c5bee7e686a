//! How the grid areas of parcels change with the zone.

use zonetab_geodesy::GridPoint;

use crate::report::counted;

/// One corner of a parcel, before and after.
pub(super) struct Vertex {
    pub(super) ring: String,
    pub(super) old: GridPoint,
    pub(super) new: GridPoint,
}

#[derive(Debug, Default)]
pub(super) struct AreaChange {
    parcels: usize,
    old: f64,
    change: f64,
    /// The largest change of one parcel.
    largest: f64,
    /// The line that opens that parcel.
    line: usize,
}

impl AreaChange {
    pub(super) fn add(&mut self, line: usize, vertices: &[Vertex]) {
        let old = area(vertices, |vertex| vertex.old);
        let change = area(vertices, |vertex| vertex.new) - old;
        self.parcels += 1;
        self.old += old;
        self.change += change;
        if change.abs() >= self.largest.abs() {
            (self.largest, self.line) = (change, line);
        }
    }

    pub(super) fn warning(&self) -> Option<String> {
        let Self { parcels, old, change, largest, line } = *self;
        let most = if parcels > 1 {
            format!(", and most for the parcel at line {line}, by {largest:+.2} m²")
        } else {
            String::new()
        };
        (old > 0.0).then(|| {
            format!(
                "stated areas are left as they were; \
                 the grid area of {} changes by {change:+.2} m² ({:+.0} ppm){most}",
                counted(parcels, "parcel"),
                change / old * 1e6
            )
        })
    }
}

/// Returns the area within the first ring, less that of rings inside it, and with that of rings outside.
fn area(vertices: &[Vertex], place: fn(&Vertex) -> GridPoint) -> f64 {
    let mut rings =
        vertices.chunk_by(|a, b| a.ring == b.ring).map(|ring| ring.iter().map(place).collect::<Vec<_>>());
    let Some(first) = rings.next() else { return 0.0 };
    let signed =
        |ring: Vec<GridPoint>| if encloses(&first, ring[0]) { -ring_area(&ring) } else { ring_area(&ring) };
    ring_area(&first) + rings.map(signed).sum::<f64>()
}

/// Returns the edges of a ring as seen from `origin`: small numbers, whose products lose nothing.
fn edges(ring: &[GridPoint], origin: GridPoint) -> impl Iterator<Item = ((f64, f64), (f64, f64))> {
    let corners =
        ring.iter().map(move |point| (point.northing - origin.northing, point.easting - origin.easting));
    corners.clone().zip(corners.cycle().skip(1))
}

fn ring_area(ring: &[GridPoint]) -> f64 {
    edges(ring, ring[0]).map(|((x1, y1), (x2, y2))| x1 * y2 - x2 * y1).sum::<f64>().abs() / 2.0
}

/// Whether a ray due east from `point` crosses the ring an odd number of times.
fn encloses(ring: &[GridPoint], point: GridPoint) -> bool {
    let crossings = edges(ring, point)
        .filter(|&((x1, y1), (x2, y2))| (x1 > 0.0) != (x2 > 0.0) && (x1 * y2 - x2 * y1) / (x1 - x2) > 0.0);
    crossings.count() % 2 == 1
}
