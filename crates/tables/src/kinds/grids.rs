//! The settings that say which grid a volume is for. A kind calls on these by its own choice.

use std::path::Path;

use zonetab_geodesy::Unit;
use zonetab_io::{Result, Settings};
use zonetab_systems::GridSystem;

use crate::Edition;
use crate::setting::{Setting, Value};

/// The width and scale of a zone.
pub(super) fn zone_settings(edition: &Edition) -> Vec<Setting> {
    vec![
        Setting {
            key: "zone_width",
            value: Value::Number(edition.zone_width),
            comment: "degrees, from 1 to 6",
        },
        Setting {
            key: "scale_factor",
            value: Value::Number(edition.scale_factor),
            comment: "on the central meridian",
        },
    ]
}

/// Reads the system under `key`, adds it to the edition's, and gives the edition its ellipsoid.
///
/// A short form takes the ellipsoid that the file gives, or else that of an earlier system.
pub(super) fn read_system(
    edition: &mut Edition,
    file: &Settings,
    key: &str,
    folder: &Path,
) -> Result<GridSystem> {
    let value = file.require(key)?;
    let stated = file.get("ellipsoid").map(|_| &edition.ellipsoid);
    let parse = |ellipsoid| GridSystem::parse_in(value.text()?, ellipsoid, folder);
    let system = parse(stated)
        .or_else(|problem| edition.systems.first().map_or(Err(problem), |_| parse(Some(&edition.ellipsoid))))
        .map_err(|error| error.into_problem("the key `ellipsoid`").at_line(value.line()))?;
    if stated.is_none() && edition.systems.is_empty() {
        edition.ellipsoid = system.grid().ellipsoid().clone();
    }
    edition.systems.push(system.clone());
    Ok(system)
}

/// `system` under `key`, spelled so that it needs no other file.
pub(super) fn system_setting(key: &'static str, system: &GridSystem, comment: &'static str) -> Setting {
    Setting { key, value: Value::Text(system.portable()), comment }
}

/// A unit as the head of a column has it. The explanation gives the length of one that has no symbol.
pub fn unit_label(unit: Unit) -> &'static str {
    ["m", "ft", "ftUS"].into_iter().find(|&label| label == unit.symbol()).unwrap_or("unit")
}

impl Edition {
    /// What a user should know of the systems that it names.
    #[doc(hidden)]
    pub fn warnings(&self) -> Vec<String> {
        let pairs = self.systems.iter().zip(self.systems.iter().skip(1));
        let datums = pairs.filter_map(|(from, to)| from.check_datum(to).ok()?);
        self.systems.iter().filter_map(GridSystem::caution).chain(datums).collect()
    }
}
