//! The settings of a lattice volume: two systems and an area. The tolerance decides the rest.

use std::path::Path;

use zonetab_geodesy::Geographic;
use zonetab_io::{Problem, Result, Settings};
use zonetab_systems::GridSystem;

use super::design::Unfit;
use super::{Area, Lattice, Lattices, Way, spreads};
use crate::Edition;
use crate::edition::{Method, OwnSettings};
use crate::kinds::grids::{read_system, system_setting, unit_label};
use crate::layout::MOST_PAGES;
use crate::setting::{Rows, Setting};
use crate::span::Span;

/// Below this, the coefficients would have more digits than the witness or a spreadsheet can hold.
const FINEST_TOLERANCE_MM: f64 = 0.1;
/// A grid's reach is tried along the area's edge, at steps of so many metres.
const REACH_STEP: f64 = 5000.0;
/// Near a pole, the outermost squares stand many degrees beyond the area. So the area keeps within this
/// many of a transverse Mercator meridian, and they within the 90° at which that grid ends.
const WIDEST_LONGITUDE: f64 = 70.0;
const SMALLER_AREA: &str = "state a smaller area, as latitude = { from, to } and longitude = { from, to }";

pub(super) fn read(edition: &mut Edition, file: &Settings, folder: &Path) -> Result<Rows> {
    // The last two may be written out with their defaults.
    let out_of_place = ["zone_width", "scale_factor", "northing_km", "block_km"]
        .map(|key| file.get(key))
        .into_iter()
        .chain([
            file.get("method").filter(|_| edition.method() != Method::Exact),
            file.get("extra_digits").filter(|_| edition.extra_digits() > 0),
        ]);
    if let Some(stray) = out_of_place.flatten().next() {
        return Err(stray.refuse("does not apply to a lattice volume").help(
            "remove it: `from` and `to` give the grids, and tolerance_mm decides the spacing and digits",
        ));
    }
    let from = read_system(edition, file, "from", folder)?;
    let to = read_system(edition, file, "to", folder)?;
    // Each fault is laid at the first of the keys that could mend it.
    let at_first_of = |keys: &'static [&str]| {
        let line = keys.iter().find_map(|key| file.get(key)).map_or(file.line(), Settings::line);
        move |problem: Problem| problem.at_line(line)
    };
    check_pair(&from, &to).map_err(at_first_of(&["to"]))?;
    let area = Area::read(file, edition.systems())?;
    for system in [&from, &to] {
        check_reach(system, area).map_err(at_first_of(&["longitude", "latitude", "to"]))?;
    }
    let span =
        design(edition, area).map_err(at_first_of(&["tolerance_mm", "latitude", "longitude", "to"]))?;
    Ok(Rows { span, block: 1 })
}

fn check_pair(from: &GridSystem, to: &GridSystem) -> Result<()> {
    from.check_datum(to)?;
    if from.grid() == to.grid() {
        return Err(Problem::new(format!("{} and {} are one and the same grid", from.name(), to.name()))
            .help("give two different systems as `from` and `to`"));
    }
    Ok(())
}

fn check_reach(system: &GridSystem, area: Area) -> Result<()> {
    let grid = system.grid();
    let is_served = |point: Geographic| {
        grid.reaches(point)
            && (grid.cone_constant().is_some()
                || grid.relative_longitude(point.longitude).abs() <= WIDEST_LONGITUDE)
    };
    match area.outline(REACH_STEP).into_iter().find(|&point| !is_served(point)) {
        None => Ok(()),
        Some(point) => Err(Problem::new(format!(
            "the area has {area}, but {} does not reach its point at latitude {:.2}°, longitude {:.2}°",
            system.name(),
            point.latitude,
            point.longitude
        ))
        .help(format!(
            "{SMALLER_AREA}. Transverse Mercator reaches 1200 km and {WIDEST_LONGITUDE}° from its central meridian; \
             a cone, 120° from it and 40° past its standard parallels"
        ))),
    }
}

/// Gives `edition` the lattices that cover `area` within its tolerance, and returns the numbers of Table I's points.
pub(super) fn design(edition: &mut Edition, area: Area) -> Result<Span> {
    let tolerance_mm = edition.tolerance_mm();
    if tolerance_mm < FINEST_TOLERANCE_MM {
        return Err(Problem::new(format!(
            "a tolerance of {tolerance_mm} mm is too fine for a lattice volume"
        ))
        .help(format!("give {FINEST_TOLERANCE_MM} or more; `zonetab convert` is good to nanometres")));
    }
    let lattice = |way: Way, most_spreads: usize| {
        let [source, target] = way.ends(edition.systems());
        let grids = [source.grid(), target.grid()];
        let designed = Lattice::design(grids, area, tolerance_mm, most_spreads * spreads::MOST_POINTS);
        let printable = designed.and_then(|lattice| {
            let fits = spreads::of(lattice.squares()).len() <= most_spreads;
            if fits { Ok(lattice) } else { Err(Unfit::TooLarge { spacing: lattice.spacing }) }
        });
        printable.map_err(|unfit| refusal(unfit, unit_label(source.grid().definition().unit), tolerance_mm))
    };
    let there = lattice(Way::There, MOST_PAGES / 2)?;
    let back = lattice(Way::Back, MOST_PAGES / 2 - spreads::of(there.squares()).len())?;
    let numbers = there.numbers();
    edition.own = OwnSettings::new(Lattices { area, by_way: [there, back] });
    Ok(numbers)
}

/// `unit` is that of the spacing.
fn refusal(unfit: Unfit, unit: &str, tolerance_mm: f64) -> Problem {
    Problem::new(match unfit {
        Unfit::TooLarge { spacing } => format!(
            "with a point at every {spacing} {unit}, the tables would fill more than the limit of {MOST_PAGES} pages"
        ),
        Unfit::TooCurved { spacing } => {
            format!("even a point at every {spacing} {unit} does not hold {tolerance_mm} mm over this area")
        }
    })
    .help(format!("{SMALLER_AREA}, or raise tolerance_mm"))
}

pub(super) fn write_systems(edition: &Edition) -> Vec<Setting> {
    let [from, to] = Way::There.ends(edition.systems());
    vec![
        system_setting("from", from, "Table I starts in this system"),
        system_setting("to", to, "and Table II in this"),
    ]
}
