//! The keys of an edition file that belong to transfer tables.

use std::ops::RangeInclusive;

use zonetab_geodesy::Geographic;
use zonetab_io::{Result, Settings};

use super::columns::TABLE_TWO_STEP;
use crate::argument::kilometres;
use crate::edition::HIGHEST_LATITUDE;
use crate::setting::{self, Rows, Setting, Value};
use crate::span::Span;
use crate::{Argument, Edition};

/// The rows and blocks of the 1980 volume, in metres.
const DEFAULT_ROWS: Span = Span::new(0, 6_100_000, 2000);
const DEFAULT_BLOCK: i64 = 100_000;
const LONGEST_STEP_KM: f64 = 500.0;
pub(super) const LONGEST_BLOCK_KM: i64 = 1000;

/// Kilometres in `range`, to the metre at finest, as metres.
fn metres(value: &Settings, range: RangeInclusive<f64>) -> Result<i64> {
    Ok(setting::decimal(value, range, 3)?.round(3).units())
}

pub(super) fn read_rows(edition: &Edition, file: &Settings) -> Result<Rows> {
    if let Some(latitude) = file.get("latitude") {
        return Err(latitude
            .refuse("does not apply to transfer tables")
            .help("give the rows with northing_km"));
    }
    let span = file.get("northing_km").map_or(Ok(DEFAULT_ROWS), |given| northings(edition, given))?;
    Ok(Rows { span, block: block(file.get("block_km"), span.step())? })
}

fn northings(edition: &Edition, given: &Settings) -> Result<Span> {
    let corner =
        Geographic { latitude: HIGHEST_LATITUDE as f64, longitude: edition.zone_width().to_f64() / 2.0 };
    let limit = edition.projection().forward(corner).northing as i64;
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
    let rows = setting::span(given, DEFAULT_ROWS, Argument::Northing, northing, step)?;

    // The last row may be the first one at or past the limit, so that all of it is covered.
    if rows.to() - rows.step() >= limit {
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
    if edition.is_reconstruction() && (rows.to() - rows.from()) % TABLE_TWO_STEP != 0 {
        return Err(given
            .refuse("does not suit Table II")
            .help("make the range a multiple of 20 km, or remove [original]"));
    }
    Ok(rows)
}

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

pub(super) fn write(edition: &Edition) -> Vec<Setting> {
    vec![
        Setting {
            key: "method",
            value: Value::Text(edition.method().word().into()),
            comment: "\"exact\", \"formula-1980\" or \"hristow\"",
        },
        Setting {
            key: "northing_km",
            value: Value::range(Argument::Northing, edition.rows()),
            comment: "up to 84° of latitude",
        },
        Setting {
            key: "block_km",
            value: Value::Number(kilometres(edition.block_length())),
            comment: "the span of each set of critical tables",
        },
        Setting {
            key: "extra_digits",
            value: Value::Number(i64::from(edition.extra_digits()).into()),
            comment: "0, 1 or 2; 1 keeps every result within a millimetre",
        },
    ]
}
