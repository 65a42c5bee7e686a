//! Which system of the catalogue a WKT or a PROJ string describes.

use std::collections::BTreeSet;

use crate::{Bounds, GridSystem, catalogue};

/// The system of the catalogue that `system` is. A `claimed` code counts only if the parameters and any datum
/// are that code's, since people edit a file and leave its code.
pub(super) fn in_catalogue(system: &GridSystem, claimed: Option<u32>) -> Option<&'static GridSystem> {
    let is_it = |listed: &&GridSystem| {
        listed.has_grid_of(system)
            && system.datum.unknown_name.is_none()
            && listed.check_datum(system).is_ok()
    };
    let by_code = claimed.and_then(catalogue::get).filter(is_it);
    by_code.or_else(|| namesake(system, catalogue::on_datum(system.datum.known?)))
}

/// The area of the same grid on a member of `system`'s ensemble. Esri has Norway's NTM on ETRS89, and EPSG on
/// Norway's realisation of it.
pub(super) fn area_on_a_member(system: &GridSystem) -> Option<Bounds> {
    namesake(system, system.datum.known?.members().flat_map(catalogue::on_datum))?.bounds
}

/// Of the current systems that have the grid of `system`, the one whose name is most like its own. Only the
/// name tells a 3° zone from the 6° zone on its meridian.
fn namesake(
    system: &GridSystem,
    among: impl Iterator<Item = &'static GridSystem>,
) -> Option<&'static GridSystem> {
    let words = |system: &GridSystem| {
        let words = system.name().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        BTreeSet::from_iter(words.map(str::to_lowercase))
    };
    let own = words(system);
    among
        .filter(|listed| !listed.is_deprecated() && listed.has_grid_of(system))
        .min_by_key(|listed| words(listed).symmetric_difference(&own).count())
}
