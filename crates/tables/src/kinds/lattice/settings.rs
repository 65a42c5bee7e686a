//! Reading the settings of a lattice volume: two systems and an area. The tolerance decides the rest.

use std::path::Path;

use zonetab_geodesy::Geographic;
use zonetab_io::{Problem, Result, Settings};
use zonetab_systems::GridSystem;

use super::area::Area;
use super::design::LatticeDesign;
use super::spacing::{Lattice, MOST_LATTICE_PAGES};
use super::spreads;
use crate::kinds::named_system;
use crate::table::Way;

pub(super) const DEFAULT_TOLERANCE_MM: f64 = 1.0;
/// Below this, the coefficients would have more digits than the witness or a spreadsheet can hold.
const FINEST_TOLERANCE_MM: f64 = 0.1;
/// A grid's reach is tried along the area's edge, at steps of so many metres.
const REACH_STEP: f64 = 5000.0;
/// Near a pole, the outermost squares stand many degrees beyond the area. So the area keeps within this
/// many of a transverse Mercator meridian, and they within the 90° at which that grid ends.
const WIDEST_LONGITUDE: f64 = 70.0;
const SMALLER_AREA: &str = "state a smaller area, as latitude = { from, to } and longitude = { from, to }";

impl LatticeDesign {
    pub(in crate::kinds) fn read(file: &Settings, folder: &Path, tolerance_mm: Option<f64>) -> Result<Self> {
        let (from, ellipsoid) = named_system::read(file, "from", folder, None)?;
        let (to, _) = named_system::read(file, "to", folder, Some(&ellipsoid))?;
        // Each error names the line of the first of the keys that could mend it.
        let at_first_of = |keys: &'static [&str]| {
            let line = keys.iter().find_map(|key| file.get(key)).map_or(file.line(), Settings::line);
            move |problem: Problem| problem.at_line(line)
        };
        check_pair(&from, &to).map_err(at_first_of(&["to"]))?;
        let systems = [from, to];
        let area = Area::read(file, &systems)?;
        for system in &systems {
            check_reach(system, area).map_err(at_first_of(&["longitude", "latitude", "to"]))?;
        }
        let by_way = lattices(&systems, area, tolerance_mm.unwrap_or(DEFAULT_TOLERANCE_MM))
            .map_err(at_first_of(&["tolerance_mm", "latitude", "longitude", "to"]))?;
        Ok(Self { systems, ellipsoid, area, by_way })
    }

    /// Returns the design with the lattices that another tolerance needs.
    pub(crate) fn fitted_to(&self, tolerance_mm: f64) -> Result<Self> {
        Ok(Self { by_way: lattices(&self.systems, self.area, tolerance_mm)?, ..self.clone() })
    }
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

/// Chooses the lattices of Table I and Table II that cover `area` within the tolerance.
fn lattices(systems: &[GridSystem; 2], area: Area, tolerance_mm: f64) -> Result<[Lattice; 2]> {
    if tolerance_mm < FINEST_TOLERANCE_MM {
        return Err(Problem::new(format!(
            "a tolerance of {tolerance_mm} mm is too fine for a lattice volume"
        ))
        .help(format!("give {FINEST_TOLERANCE_MM} or more; `zonetab convert` is good to nanometres")));
    }
    let lattice = |way: Way, most_spreads: usize| {
        Lattice::design(way.ends(systems).map(GridSystem::grid), area, tolerance_mm, most_spreads)
            .map_err(|why| Problem::new(why).help(format!("{SMALLER_AREA}, or raise tolerance_mm")))
    };
    let there = lattice(Way::There, MOST_LATTICE_PAGES / 2)?;
    let back = lattice(Way::Back, MOST_LATTICE_PAGES / 2 - spreads::of(there.squares()).len())?;
    Ok([there, back])
}
