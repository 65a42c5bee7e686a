//! Reading the settings of a transfer volume.

use std::ops::RangeInclusive;
use std::path::Path;

use strum::VariantArray;
use zonetab_io::{Problem, Result, Settings};
use zonetab_systems::GridSystem;

use super::columns::TABLE_TWO_STEP;
use super::design::{
    LONGEST_BLOCK_KM, LONGEST_MAKERS_STEP_KM, MOST_EXTRA_DIGITS, Method, TableTwo, TransferDesign,
};
use super::zones;
use crate::argument::{Argument, kilometres};
use crate::fixed::Fixed;
use crate::kinds::zone::{HIGHEST_LATITUDE, ZoneGeometry};
use crate::setting::{self, choice, optional, whole};
use crate::span::Span;

/// The rows and blocks of the 1980 volume, in metres.
const DEFAULT_ROWS: Span = Span::new(0, 6_100_000, 2000);
const DEFAULT_BLOCK: i64 = 100_000;
const LONGEST_STEP_KM: f64 = 500.0;

/// Reads kilometres in `range`, to the metre at finest, as metres.
fn metres(value: &Settings, range: RangeInclusive<f64>) -> Result<i64> {
    Ok(setting::decimal(value, range, 3)?.round(3).units())
}

impl TransferDesign {
    pub(in crate::kinds) fn read(file: &Settings, folder: &Path) -> Result<Self> {
        let table_two = optional(file, "original", table_two)?;
        let (zone, zones) = zones::read(file, folder)?;
        let rows = optional(file, "northing_km", |given| northings(given, &zone, table_two.is_some()))?
            .unwrap_or(DEFAULT_ROWS);
        let extra_digits = optional(file, "extra_digits", |value| whole(value, 0..=MOST_EXTRA_DIGITS.into()))?
            .unwrap_or(0) as u8;
        let method = optional(file, "method", |given| method(given, rows, extra_digits))?;
        Ok(Self {
            zone,
            zones,
            method: method.unwrap_or(Method::Exact),
            rows,
            block_length: block(file.get("block_km"), rows.step())?,
            extra_digits,
            table_two,
        })
    }

    /// Returns the design for the zones of the `given` system. Outside the numbered families, the `zone_width`
    /// must be given too.
    pub(crate) fn for_system(&self, given: &GridSystem, zone_width: Option<Fixed>) -> Result<Self> {
        // An edition file holds the portable form, which may say less than a .prj file does.
        let system = GridSystem::parse_in(&given.portable(), Some(given.ellipsoid()), Path::new(""))?;
        let (zone, zones) = zones::of_system(system, zone_width)?;
        if runs_past_the_limit(self.rows, &zone) {
            let last = kilometres(self.rows.to());
            return Err(Problem::new(format!(
                "in {given}, the northing {last} km is past {HIGHEST_LATITUDE}° of latitude"
            ))
            .help("start from an edition that ends further south, such as cgcs2000-6"));
        }
        Ok(Self { zone, zones: Some(zones), ..self.clone() })
    }

    /// The least and the greatest northing of the boundary meridian between two latitudes, as far as a table can
    /// go. The same rows serve on both sides of the equator, so neither is negative.
    pub(crate) fn northings_of(&self, [south, north]: [f64; 2]) -> [i64; 2] {
        let (nearest, farthest) = (south.max(-north).max(0.0), north.max(-south));
        [nearest, farthest].map(|latitude| self.zone.boundary_northing(latitude.min(HIGHEST_LATITUDE as f64)))
    }

    /// Returns the design with rows `step` apart that cover these `latitudes`, if its blocks
    /// are whole steps. The rows start at a round northing and fill whole blocks: m₃ and n₃ belong to a block's
    /// middle, so they would change if a later printing made a short last block longer.
    pub(crate) fn covering(&self, latitudes: [f64; 2], step: i64) -> Option<Self> {
        /// Within the table's reach, a parallel's northing differs by less than this from that on the boundary.
        const MARGIN: i64 = 10_000;
        const ROUND_START: i64 = 100_000;
        let [least, greatest] = self.northings_of(latitudes);
        let from = (least - MARGIN).max(0) / ROUND_START * ROUND_START;
        let end_past = |northing: i64, unit: i64| from + (northing - from + unit - 1) / unit * unit;
        let limit = end_past(self.zone.boundary_northing(HIGHEST_LATITUDE as f64), step);
        let to = end_past(greatest + MARGIN, self.block_length).min(limit);
        self.clone().with_rows(Span::new(from, to, step), self.extra_digits)
    }
}

/// Reads `method`, which must suit the `rows` and the digits.
fn method(given: &Settings, rows: Span, extra_digits: u8) -> Result<Method> {
    let method: Method = choice(given)?;
    if !method.suits(rows, extra_digits) {
        return Err(given
            .refuse(format!("needs extra_digits = 0 and a step of at most {LONGEST_MAKERS_STEP_KM} km"))
            .help("write \"formula-1980\" for the same formulas with any digits and any step"));
    }
    Ok(method)
}

/// Reads the form of Table II from the table `[original]`.
///
/// Version 0.1 had no key for it and made only the extended form. So that its edition files and manifests keep
/// their tables, that is what an absent key means.
fn table_two(original: &Settings) -> Result<TableTwo> {
    let Some(given) = original.get(TableTwo::KEY) else { return Ok(TableTwo::Extended) };
    let km = whole(given, 0..=u32::MAX).ok().map(i64::from);
    TableTwo::VARIANTS.iter().copied().find(|form| Some(form.reach_km()) == km).ok_or_else(|| {
        given.refuse("is not a reach of Table II").help("write 60, as the original probably had it, or 120")
    })
}

/// Whether `rows` go further north than a table may. The last row may be the first one at or past the
/// highest latitude, so that every point up to that latitude is covered.
fn runs_past_the_limit(rows: Span, zone: &ZoneGeometry) -> bool {
    rows.to() - rows.step() >= zone.boundary_northing(HIGHEST_LATITUDE as f64)
}

/// Reads `northing_km = { from, to, step }`, as metres.
fn northings(given: &Settings, zone: &ZoneGeometry, has_table_two: bool) -> Result<Span> {
    let limit = zone.boundary_northing(HIGHEST_LATITUDE as f64);
    let northing = |value: &Settings| {
        let most = (limit / 1000 + 1) as f64;
        metres(value, 0.0..=most + LONGEST_STEP_KM).map_err(|problem| {
            problem.help(format!(
                "give kilometres from 0 to {most} ({HIGHEST_LATITUDE}° of latitude), to the metre at finest; \
                 the same table serves south of the equator"
            ))
        })
    };
    let step = |value: &Settings| metres(value, 0.001..=LONGEST_STEP_KM);
    let rows = setting::span(given, DEFAULT_ROWS, Argument::Northing, &northing, &step)?;

    if runs_past_the_limit(rows, zone) {
        let first_past = (limit - rows.from()).max(0) / rows.step() + 1;
        let last = rows.at(first_past as usize).min(limit + rows.step());
        return Err(given.require("to")?.refuse(format!("is past {HIGHEST_LATITUDE}° of latitude")).help(
            format!(
                "that latitude is at {} km, so the table can run from 0 to {} km at most",
                limit / 1000,
                kilometres(last)
            ),
        ));
    }
    if has_table_two && (rows.to() - rows.from()) % TABLE_TWO_STEP != 0 {
        return Err(given
            .refuse("does not suit Table II")
            .help("make the range a multiple of 20 km, or remove [original]"));
    }
    Ok(rows)
}

/// Reads `block_km`, as metres.
fn block(given: Option<&Settings>, step: i64) -> Result<i64> {
    let in_whole_steps = |metres: i64| (metres / step).max(1) * step;
    let Some(given) = given else { return Ok(in_whole_steps(DEFAULT_BLOCK)) };
    let block = metres(given, 1.0..=LONGEST_BLOCK_KM as f64)?;
    if block % step != 0 {
        return Err(given.refuse(format!("is not a whole number of steps of {} km", kilometres(step))).help(
            format!(
                "give a multiple of the step from 1 to {LONGEST_BLOCK_KM}, such as {}",
                kilometres(in_whole_steps(block))
            ),
        ));
    }
    Ok(block)
}
