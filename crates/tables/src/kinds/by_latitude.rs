//! The rows of the volumes that go by latitude.

use zonetab_io::{Result, Settings};

use super::volume_kind::Facts;
use super::zone::HIGHEST_LATITUDE;
use crate::argument::Argument;
use crate::minutes::Minutes;
use crate::setting::{self, Setting};
use crate::span::Span;

pub(super) const HIGHEST: Minutes = Minutes::of_degrees(HIGHEST_LATITUDE);

/// What is true of both kinds that tabulate a Gauss–Krüger zone by latitude.
pub(super) const ZONE_FACTS: Facts = Facts {
    argument: Argument::Latitude,
    is_mirrored: true,
    keys: &["ellipsoid", "zone_width", "scale_factor", "latitude"],
    how_it_is_given: "this volume takes ellipsoid, zone_width, scale_factor and latitude = { from, to, step }",
};

/// Reads `latitude = { from, to, step }`, where the step is at most `coarsest`.
pub(super) fn read_rows(file: &Settings, default: Span, coarsest: Minutes) -> Result<Span> {
    let Some(given) = file.get("latitude") else { return Ok(default) };
    let end = |value: &Settings| setting::minutes(value, 0..=HIGHEST.0);
    let step = |value: &Settings| setting::minutes(value, 1..=coarsest.0);
    setting::span(given, default, Argument::Latitude, &end, &step)
}

/// The stretch of latitude over which errors are summarised: about a degree, in whole steps.
pub(super) fn block_length(rows: Span) -> i64 {
    (Minutes::PER_DEGREE / rows.step()).max(1) * rows.step()
}

/// The key `latitude` for these `rows`.
pub(super) fn settings(rows: Span) -> Vec<Setting> {
    vec![Setting::rows("latitude", Argument::Latitude, rows, "up to 84°")]
}
