//! Starting an edition from the coordinate systems that `init` is given. They decide the kind of volume.

use std::path::Path;

use zonetab_geodesy::{Ellipsoid, Method};
use zonetab_io::{Problem, Result};
use zonetab_systems::GridSystem;

use super::settings::Edition;
use crate::fixed::Fixed;
use crate::kinds::{Design, Kind};
use crate::minutes::Minutes;
use crate::setting::Value;

/// The grids that a new edition is for, as the options of `init` give them.
#[derive(Debug, Clone, Copy, Default)]
pub struct Grids<'a> {
    /// A zone of a transverse Mercator grid, a Lambert grid, or the first grid of a lattice volume.
    pub system: &'a str,
    /// The second grid of a lattice volume.
    pub to: Option<&'a str>,
    /// The width of the zones in degrees, where the system does not give it.
    pub zone_width: Option<Fixed>,
    /// The southern and northern limits in degrees, in place of the area of use.
    pub latitudes: Option<[f64; 2]>,
    /// The western and eastern limits of a lattice volume, in degrees.
    pub longitudes: Option<[f64; 2]>,
}

/// Reads a system, which is put on the `fallback` ellipsoid if it names none.
fn read(text: &str, fallback: &Ellipsoid) -> Result<GridSystem> {
    let on_fallback = |error| GridSystem::parse_in(text, Some(fallback), Path::new("")).map_err(|_| error);
    Ok(GridSystem::parse(text).or_else(on_fallback)?)
}

/// Writes the line of an edition file that names `system`.
fn naming(key: &str, system: &GridSystem) -> String {
    format!("{key} = {}\n", Value::Text(system.portable()))
}

/// Writes the line of an edition file that gives these `limits`, to the nearest minute.
fn limiting(key: &str, limits: Option<[f64; 2]>) -> String {
    let Some(limits) = limits else { return String::new() };
    let [from, to] = limits.map(|degrees| Minutes((degrees * 60.0).round() as i64).in_file());
    format!("{key} = {}\n", Value::Between { from, to })
}

fn no_area(system: &GridSystem, options: &str) -> Problem {
    Problem::new(format!("{system} has no area of use"))
        .help(format!("give the area in degrees, with {options}"))
}

impl Edition {
    /// Returns the edition for other `grids`: a lattice volume for two, a Lambert volume for a cone, and a
    /// transfer volume for a zone. A transfer volume keeps its rows, which [`covering`](Self::covering) moves.
    pub fn for_grids(&self, grids: Grids) -> Result<Self> {
        let second = grids.to.and_then(|to| GridSystem::parse(to).ok());
        let system = read(grids.system, second.as_ref().map_or(self.ellipsoid(), GridSystem::ellipsoid))?;
        let (kind, systems) = if let Some(to) = grids.to {
            let to = read(to, system.ellipsoid())?;
            if system.bounds().or(to.bounds()).is_none() && grids.latitudes.and(grids.longitudes).is_none() {
                return Err(no_area(&system, "--latitude FROM..TO and --longitude FROM..TO"));
            }
            (Kind::Lattice, naming("from", &system) + &naming("to", &to))
        } else if system.grid().definition().method != Method::TransverseMercator {
            if system.bounds().is_none() && grids.latitudes.is_none() {
                return Err(no_area(&system, "--latitude FROM..TO"));
            }
            (Kind::Lambert, naming("system", &system))
        } else {
            return self.for_zones(&system, grids.zone_width);
        };
        if grids.zone_width.is_some() {
            return Err(Problem::new(format!("a {kind} volume has no zones")).help("leave out --zone-width"));
        }
        let area = limiting("latitude", grids.latitudes) + &limiting("longitude", grids.longitudes);
        let file = format!("name = 'new'\nvolume = '{kind}'\n{systems}{area}");
        let design = Self::parse(&file).map_err(Problem::without_line)?.design;
        let new = Self { design, tolerance_mm: None, ..self.clone() };
        match self.tolerance_mm.filter(|_| self.kind() == kind) {
            Some(tolerance) => new.with_tolerance(tolerance),
            None => Ok(new),
        }
    }

    fn for_zones(&self, system: &GridSystem, zone_width: Option<Fixed>) -> Result<Self> {
        let Design::Transfer(design) = &self.design else {
            let kind = self.kind();
            return Err(Problem::new(format!(
                "only a transfer volume takes the zones of {system}, and this is a {kind} volume"
            ))
            .help("leave out --from; or, for a lattice volume, name the other grid with --to"));
        };
        Ok(Self { design: Design::Transfer(design.for_system(system, zone_width)?), ..self.clone() })
    }
}
