//! Reading a coordinate system that an edition file names.

use std::path::Path;

use zonetab_geodesy::Ellipsoid;
use zonetab_io::{Result, Settings};
use zonetab_systems::GridSystem;

use super::ellipsoid;
use crate::setting::optional;

/// Reads the system under `key`. Returns it with the ellipsoid that `file` states, or else with its own.
///
/// A short form such as `gk6:20` has no ellipsoid. It takes the stated one, or else the `fallback`.
pub(super) fn read(
    file: &Settings,
    key: &str,
    folder: &Path,
    fallback: Option<&Ellipsoid>,
) -> Result<(GridSystem, Ellipsoid)> {
    let (stated, value) = (optional(file, "ellipsoid", ellipsoid::read)?, file.require(key)?);
    let text = value.text()?;
    let parse = |ellipsoid| GridSystem::parse_in(text, ellipsoid, folder);
    let system = parse(stated.as_ref())
        .or_else(|error| if fallback.is_some() { parse(fallback) } else { Err(error) })
        .map_err(|error| error.into_problem("the key `ellipsoid`").referred_from(value.line()))?;
    let ellipsoid = stated.unwrap_or_else(|| system.ellipsoid().clone());
    Ok((system, ellipsoid))
}
