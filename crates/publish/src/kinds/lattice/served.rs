//! The ground that a page of lattice points serves, for its running head and the contents.

use zonetab_geodesy::{GridPoint, Unit};
use zonetab_tables::lattice::{LatticeDesign, Way};
use zonetab_tables::{ColumnUnit, Fixed, Minutes};

use crate::pages::Served;

fn least_and_most(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(least, most), next| (least.min(next), most.max(next)))
}

/// The squares of the points whose first and last `numbers` a page has, in the grid that its table starts from.
pub(super) fn by_points(design: &LatticeDesign, way: Way, numbers: (Fixed, Fixed)) -> Served {
    let [source, _] = way.ends(&design.systems);
    let (lattice, grid) = (design.lattice(way), source.grid());
    let [first, last] = [numbers.0, numbers.1].map(|number| number.units() as usize - 1);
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
    let (least, most) = least_and_most(corners().map(|corner| corner.northing));
    let unit = grid.definition().unit;
    let (northing_unit, per_unit) =
        if unit == Unit::METRE { ("km", 1000.0) } else { (ColumnUnit::from(unit).symbol(), 1.0) };
    let spell = |northing: f64| Fixed::nearest(northing / per_unit, 4).trimmed();
    Served {
        keys: numbers,
        latitudes: Some(latitudes),
        northings: Some((spell(least), spell(most))),
        northing_unit,
    }
}
