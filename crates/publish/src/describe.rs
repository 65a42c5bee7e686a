//! What an edition is, in a line.

use zonetab_tables::{Edition, ZoneGeometry};

use crate::{Words, kinds};

/// The edition's title, or else one that describes it.
pub fn title(words: &Words, edition: &Edition) -> String {
    match edition.book().title(words.language()) {
        Some(title) => title.to_owned(),
        None => kinds::of(edition).title(words, edition),
    }
}

/// The title of a volume for zones of some width.
pub(crate) fn zones_title(words: &Words, edition: &Edition, zone: &ZoneGeometry) -> String {
    words.fill(&format!("title.{}", edition.kind()), &[("width", &zone.width)])
}

/// The name of the edition's ellipsoid, or else its figures.
pub(crate) fn ellipsoid(words: &Words, edition: &Edition) -> String {
    let (axis, inverse) = edition.ellipsoid().decimals();
    match edition.ellipsoid().name() {
        Some(name) => words.get(&format!("ellipsoid.{name}")).to_owned(),
        None => words.fill("ellipsoid.custom", &[("a", &axis), ("inverse", &inverse)]),
    }
}

/// The edition's grid and range, in one line.
pub fn grid(words: &Words, edition: &Edition) -> String {
    kinds::of(edition).grid_line(words, edition)
}

/// The same for a volume that serves all zones of some width on an ellipsoid.
pub(crate) fn zones(words: &Words, edition: &Edition, zone: &ZoneGeometry) -> String {
    words.fill(
        if zone.scale_factor == 1.into() { "grid.line" } else { "grid.scaled" },
        &[
            ("ellipsoid", &ellipsoid(words, edition)),
            ("width", &zone.width),
            ("scale", &zone.scale_factor),
            ("range", &range(words, edition)),
        ],
    )
}

/// The first and last rows of the main table, and its step.
pub(crate) fn range(words: &Words, edition: &Edition) -> String {
    let (rows, argument) = (edition.rows(), edition.argument());
    let [from, to, step] = [rows.from(), rows.to(), rows.step()].map(|units| argument.format(units));
    words.fill(&format!("grid.{argument}s"), &[("from", &from), ("to", &to), ("step", &step)])
}

/// The edition's zones on `earth`, which names its ellipsoid.
pub(crate) fn zones_name(words: &Words, zone: &ZoneGeometry, earth: &str) -> String {
    let (width, scale) = (zone.width, zone.scale_factor);
    let key = if scale == 1.into() { "grid_name.zones" } else { "grid_name.scaled" };
    words.fill(key, &[("ellipsoid", &earth), ("width", &width), ("scale", &scale)])
}
