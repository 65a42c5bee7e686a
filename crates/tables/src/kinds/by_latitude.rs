//! The settings of volumes whose rows go by latitude. A kind calls on these by its own choice.

use zonetab_io::{Result, Settings};

use crate::edition::{HIGHEST_LATITUDE, Method};
use crate::setting::{self, Rows, Setting, Value};
use crate::span::Span;
use crate::{Argument, Edition, Minutes};

pub(super) const HIGHEST: Minutes = Minutes::of_degrees(HIGHEST_LATITUDE);

/// Reads `latitude = { from, to, step }`, where the step is at most `coarsest`.
pub(super) fn read_rows(
    edition: &Edition,
    file: &Settings,
    default: Span,
    coarsest: Minutes,
) -> Result<Rows> {
    refuse_other_keys(edition, file)?;
    let span = match file.get("latitude") {
        Some(given) => setting::span(
            given,
            default,
            Argument::Latitude,
            |latitude| setting::minutes(latitude, 0..=HIGHEST.0),
            |step| setting::minutes(step, 1..=coarsest.0),
        )?,
        None => default,
    };
    Ok(Rows { span, block: block(span.step()) })
}

/// Refuses the keys of volumes that go by northing.
pub(super) fn refuse_other_keys(edition: &Edition, file: &Settings) -> Result<()> {
    // The last two may be written out with their defaults.
    let out_of_place = [
        file.get("northing_km"),
        file.get("block_km"),
        file.get("method").filter(|_| edition.method() != Method::Exact),
        file.get("extra_digits").filter(|_| edition.extra_digits() > 0),
    ];
    if let Some(stray) = out_of_place.into_iter().flatten().next() {
        return Err(stray
            .refuse(format!("does not apply to a {} volume", edition.kind().word()))
            .help("remove it; the rows of this volume are given by latitude = { from, to, step }"));
    }
    Ok(())
}

/// The stretch of latitude over which errors are summarised: about a degree.
pub(super) fn block(step: i64) -> i64 {
    (Minutes::PER_DEGREE / step).max(1) * step
}

pub(super) fn settings(edition: &Edition) -> Vec<Setting> {
    let value = Value::range(Argument::Latitude, edition.rows());
    vec![Setting { key: "latitude", value, comment: "up to 84°" }]
}

pub(super) fn design(edition: &Edition) -> String {
    format!("step = \"{}'\"", edition.rows().step())
}
