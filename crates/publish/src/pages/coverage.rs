//! The latitudes and northings that a page covers, for its running header and its line in the contents.

use zonetab_geodesy::{Axes, Geographic, GridPoint, Unit};
use zonetab_tables::lattice::{LatticeDesign, Way};
use zonetab_tables::layout::{self, Piece};
use zonetab_tables::sigma::columns::{LATITUDE, X0};
use zonetab_tables::{Column, ColumnUnit, Design, Fixed, Minutes, Volume, ZoneGeometry};

use crate::format::minus;

/// What a page covers, each as its least and greatest value, as they are printed.
pub(super) struct Coverage {
    /// The row keys.
    pub(super) keys: [String; 2],
    /// To the nearest minute, unless the row key is the latitude.
    pub(super) latitudes: Option<[String; 2]>,
    /// For a reader who comes with a northing, unless that is the row key.
    pub(super) northings: Option<[String; 2]>,
    /// Kilometres, unless the grid counts in feet.
    pub(super) northing_unit: &'static str,
    /// Whether those are southings, in a grid that counts to the south and the west.
    pub(super) counts_south: bool,
}

impl Coverage {
    /// Returns what `page` covers, unless it is blank.
    pub(super) fn of(volume: &Volume, page: &layout::Page) -> Option<Self> {
        let keys = extent(volume, page)?;
        Some(match volume.edition().design() {
            Design::Transfer(design) => {
                let latitudes =
                    keys.map(|northing| nearest_minute(boundary_latitude(&design.zone, northing)));
                Self { latitudes: Some(latitudes), ..Self::of_keys(volume, keys) }
            }
            Design::Sigma(_) => of_auxiliary_points(volume, page, keys),
            Design::Projection(_) | Design::Lambert(_) => Self::of_keys(volume, keys),
            Design::Lattice(design) => {
                of_squares(volume, design, if page.part == 1 { Way::There } else { Way::Back }, keys)
            }
        })
    }

    /// Returns the coverage of a page that is found by its row keys alone.
    fn of_keys(volume: &Volume, keys: [Fixed; 2]) -> Self {
        let keys = keys.map(|value| format_key(main_key(volume), value));
        Self { keys, latitudes: None, northings: None, northing_unit: "km", counts_south: false }
    }
}

/// Returns the column of the main argument, such as a northing or a latitude. It is the first in every table.
pub(super) fn main_key(volume: &Volume) -> &Column {
    &volume.constants().columns()[0]
}

fn nearest_minute(degrees: f64) -> String {
    minus(Minutes((degrees * Minutes::PER_DEGREE as f64).round() as i64))
}

pub(super) fn format_key(key: &Column, value: Fixed) -> String {
    if key.is_in_minutes() { minus(Minutes(value.units())) } else { minus(value) }
}

/// The least and greatest main argument that a page has.
pub(crate) fn extent(volume: &Volume, page: &layout::Page) -> Option<[Fixed; 2]> {
    let ends = |piece: &Piece| match piece {
        Piece::Rows { table, rows, .. } | Piece::Matrix { table, rows, .. } => {
            [rows.start, rows.end - 1].map(|row| volume.tables()[*table].argument(row))
        }
        Piece::Steps { table, .. } => volume.critical()[*table].northings_km().into(),
    };
    let union = |[from, to]: [Fixed; 2], next: [Fixed; 2]| [from.min(next[0]), to.max(next[1])];
    // Small tables may serve more than the rows beside them, so they count only where they stand alone.
    let of_band = |band: &layout::Band| match &band.main {
        Some(main) => Some(ends(main)),
        None => band.pieces().map(ends).reduce(union),
    };
    page.bands.iter().filter_map(of_band).reduce(union)
}

/// The latitude in degrees at which the boundary meridian has this northing.
pub(crate) fn boundary_latitude(zone: &ZoneGeometry, northing_km: Fixed) -> f64 {
    /// Each round takes the easting at the last latitude found, and gains more than two digits.
    const ROUNDS: usize = 3;
    let (projection, longitude) = (zone.projection(), zone.width.to_f64() / 2.0);
    let northing = northing_km.to_f64() * 1000.0;
    let latitude_at = |easting| projection.inverse(GridPoint { northing, easting }).latitude;
    (0..ROUNDS).fold(latitude_at(0.0), |latitude, _| {
        latitude_at(projection.forward(Geographic { latitude, longitude }).easting)
    })
}

/// Returns the auxiliary points that a page of the 1956 method serves. A page of Table II is computed for one
/// latitude, and serves all the points of that degree.
fn of_auxiliary_points(volume: &Volume, page: &layout::Page, [from, to]: [Fixed; 2]) -> Coverage {
    let degree = |minutes: Fixed| minutes.units() / Minutes::PER_DEGREE;
    let is_served = |row: &usize| match (page.part, volume.cell(*row, LATITUDE)) {
        (1, latitude) => (from..=to).contains(&latitude),
        (_, latitude) => degree(latitude) == degree(from),
    };
    let mut rows = (0..volume.constants().rows()).filter(is_served);
    let Some(first) = rows.next() else { return Coverage::of_keys(volume, [from, to]) };
    let ends = [first, rows.next_back().unwrap_or(first)];
    let northings = ends.map(|row| minus(Fixed::nearest(volume.cell(row, X0).to_f64() / 1000.0, 0)));
    let latitudes = ends.map(|row| volume.cell(row, LATITUDE));
    Coverage { northings: Some(northings), ..Coverage::of_keys(volume, latitudes) }
}

/// The squares of the points whose first and last `numbers` a page has, in the grid that its table starts from.
fn of_squares(volume: &Volume, design: &LatticeDesign, way: Way, numbers: [Fixed; 2]) -> Coverage {
    let [source, _] = way.ends(&design.systems);
    let (lattice, grid) = (design.lattice(way), source.grid());
    let [first, last] = numbers.map(|number| number.units() as usize - 1);
    let half = lattice.spacing as f64 / 2.0;
    let corners_of = |row| {
        let [x0, y0] = lattice.origin(row).map(|coordinate| coordinate as f64);
        [(-half, -half), (-half, half), (half, -half), (half, half)]
            .map(|(dx, dy)| GridPoint { northing: x0 + dx, easting: y0 + dy })
    };
    let corners = || (first..=last).flat_map(corners_of);

    // Squares on the edge reach beyond the area.
    let [south, north] = design.area.latitudes().map(Minutes::degrees);
    let latitudes = least_and_most(corners().map(|corner| grid.inverse(corner).latitude.clamp(south, north)));
    let northings = least_and_most(corners().map(|corner| corner.northing));
    let unit = grid.definition().unit;
    let (northing_unit, per_unit) =
        if unit == Unit::METRE { ("km", 1000.0) } else { (ColumnUnit::from(unit).symbol(), 1.0) };
    Coverage {
        latitudes: Some(latitudes.map(nearest_minute)),
        northings: Some(northings.map(|northing| minus(Fixed::nearest(northing / per_unit, 4).trimmed()))),
        northing_unit,
        counts_south: grid.definition().axes == Axes::SouthWest,
        ..Coverage::of_keys(volume, numbers)
    }
}

fn least_and_most(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::MAX, f64::MIN], |[least, most], next| [least.min(next), most.max(next)])
}
