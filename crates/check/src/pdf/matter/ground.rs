//! The ground that a page of tables covers, worked out from the rows that were found on it.
//!
//! The running heads and the index state it. The typesetter has its own code for this, which must stay apart.

use zonetab_geodesy::{Geographic, GridPoint, Unit};
use zonetab_tables::lattice::{LatticeDesign, Way};
use zonetab_tables::sigma::columns::{LATITUDE, X0};
use zonetab_tables::{Design, Fixed, Minutes, Volume, ZoneGeometry};

use super::due::Due;
use crate::pdf::compare::Covered;

/// What a page covers. Each range has its two ends, or the one value that both are.
#[derive(Default)]
pub(super) struct Ground {
    pub(super) northings: Vec<Due>,
    pub(super) latitudes: Vec<Due>,
}

pub(super) fn range(ends: [Due; 2]) -> Vec<Due> {
    let count = if ends[0].to_string() == ends[1].to_string() { 1 } else { 2 };
    ends.into_iter().take(count).collect()
}

impl Ground {
    pub(super) fn of(page: &Covered, volume: &Volume) -> Self {
        let Some(keys) = page.keys else { return Self::default() };
        let by_latitude = |keys: [Fixed; 2]| range(keys.map(|key| Due::minutes(key.units())));
        match volume.edition().design() {
            Design::Transfer(design) => Self {
                northings: range(keys.map(Due::exact)),
                latitudes: range(keys.map(|km| Due::to_the_minute(on_boundary(&design.zone, km)))),
            },
            Design::Projection(_) | Design::Lambert(_) => {
                Self { northings: Vec::new(), latitudes: by_latitude(keys) }
            }
            Design::Sigma(_) => {
                // A page of Table II serves every auxiliary point of its degree.
                let degree = |minutes: Fixed| minutes.units() / Minutes::PER_DEGREE;
                let is_served = |&row: &usize| match volume.cell(row, LATITUDE) {
                    latitude if page.table == Some(0) => (keys[0]..=keys[1]).contains(&latitude),
                    latitude => degree(latitude) == degree(keys[0]),
                };
                let rows: Vec<usize> = (0..volume.constants().rows()).filter(is_served).collect();
                let (Some(&first), Some(&last)) = (rows.first(), rows.last()) else { return Self::default() };
                Self {
                    latitudes: by_latitude([first, last].map(|row| volume.cell(row, LATITUDE))),
                    northings: range(
                        [first, last].map(|row| Due::rounded(volume.cell(row, X0).to_f64() / 1e3, 0)),
                    ),
                }
            }
            Design::Lattice(design) => {
                Self::of_squares(design, if page.table == Some(0) { Way::There } else { Way::Back }, keys)
            }
        }
    }

    /// For the squares around the lattice points from the first of these `numbers` to the second.
    fn of_squares(design: &LatticeDesign, way: Way, numbers: [Fixed; 2]) -> Self {
        let (lattice, grid) = (design.lattice(way), way.ends(&design.systems)[0].grid());
        let half = lattice.spacing as f64 / 2.0;
        let corners: Vec<GridPoint> = (numbers[0].units()..=numbers[1].units())
            .map(|number| lattice.origin(number as usize - 1))
            .flat_map(|[x, y]| {
                [-half, half].map(|up| [-half, half].map(|right| (x as f64 + up, y as f64 + right)))
            })
            .flatten()
            .map(|(northing, easting)| GridPoint { northing, easting })
            .collect();
        let ends = |value: &dyn Fn(GridPoint) -> f64| {
            [f64::min, f64::max].map(|pick| corners.iter().copied().map(value).reduce(pick).unwrap_or(0.0))
        };
        let [south, north] = design.area.latitudes().map(Minutes::degrees);
        let per_unit = if grid.definition().unit == Unit::METRE { 1e3 } else { 1.0 };
        Self {
            northings: range(ends(&|corner| corner.northing / per_unit).map(|end| Due::parameter(end, 1e-4))),
            latitudes: range(
                ends(&|corner| grid.inverse(corner).latitude.clamp(south, north)).map(Due::to_the_minute),
            ),
        }
    }
}

/// Returns the latitude, in degrees, at which the boundary meridian has a northing of so many `km`.
fn on_boundary(zone: &ZoneGeometry, km: Fixed) -> f64 {
    /// So many halvings find it to a millionth of a minute.
    const HALVINGS: usize = 34;
    let (projection, longitude) = (zone.projection(), zone.width.to_f64() / 2.0);
    let (mut south, mut north) = (0.0, 90.0);
    for _ in 0..HALVINGS {
        let latitude = f64::midpoint(south, north);
        let is_short = projection.forward(Geographic { latitude, longitude }).northing < km.to_f64() * 1e3;
        *(if is_short { &mut south } else { &mut north }) = latitude;
    }
    south
}
