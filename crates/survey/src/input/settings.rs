//! Reading the values in a TOML file of observations.

use std::ops::RangeInclusive;

use zonetab_geodesy::Ellipsoid;
use zonetab_io::{Result, Settings};

use super::{Role, limit_rows};
use crate::arc::Seconds;

/// The sides that triangles and chains may have, in metres.
pub(crate) const SIDES: RangeInclusive<f64> = 0.001..=1_000_000.0;

/// What a mean error or an angular tolerance may be, in seconds.
pub(crate) const SMALL_ANGLES: RangeInclusive<f64> = 0.001..=3600.0;

/// Reads `value`, which stands at `key` or in the list there.
fn read_angle(value: &Settings, key: &str, role: Role) -> Result<Seconds> {
    role.read(key, value.text()?, None).map_err(|problem| problem.at_line(value.line()))
}

pub(crate) fn angle(table: &Settings, key: &str, role: Role) -> Result<Seconds> {
    read_angle(table.require(key)?, key, role)
}

/// Reads one angle, or each of a list.
pub(crate) fn angles(table: &Settings, key: &str, role: Role) -> Result<Vec<Seconds>> {
    let value = table.require(key)?;
    let items = value.items().unwrap_or(std::slice::from_ref(value));
    items.iter().map(|item| read_angle(item, key, role)).collect()
}

/// Reads the number at `key`, if there is one.
pub(crate) fn optional(table: &Settings, key: &str, range: RangeInclusive<f64>) -> Result<Option<f64>> {
    table.get(key).map(|value| value.number(range)).transpose()
}

pub(crate) fn count(value: &Settings, range: RangeInclusive<u32>) -> Result<u32> {
    let number = value.number(f64::from(*range.start())..=f64::from(*range.end()))?;
    if number.fract() == 0.0 {
        Ok(number as u32)
    } else {
        Err(value.refuse("is not a whole number").help("give a count"))
    }
}

/// Reads a relative error, written `"1/6000"` or `"1:6000"`.
pub(crate) fn ratio(value: &Settings) -> Result<f64> {
    let text = value.text()?.replace(' ', "");
    let denominator = text.strip_prefix("1/").or(text.strip_prefix("1:")).and_then(|n| n.parse::<u32>().ok());
    match denominator {
        Some(denominator @ 10..=100_000_000) => Ok(f64::from(denominator).recip()),
        _ => Err(value
            .refuse("is not a relative error")
            .help("write it as \"1/6000\", between \"1/10\" and \"1/100000000\"")),
    }
}

/// Returns the items of the list at `key`.
pub(crate) fn rows<'a>(table: &'a Settings, key: &str) -> Result<&'a [Settings]> {
    let list = table.require(key)?;
    let items = list.items()?;
    limit_rows(items.len(), key).map_err(|problem| problem.at_line(list.line()))?;
    Ok(items)
}

/// Reads the file's `ellipsoid`: a name, or `{ a, inverse_flattening }`. The default is Krasovsky's.
pub(crate) fn ellipsoid(file: &Settings) -> Result<Ellipsoid> {
    let Some(value) = file.get("ellipsoid") else {
        return Ok(Ellipsoid::named("krasovsky").expect("it is built in"));
    };
    if value.is_table() {
        value.only(&["a", "inverse_flattening"])?;
        return Ellipsoid::new(value.require("a")?.text()?, value.require("inverse_flattening")?.text()?)
            .map_err(|error| {
                value.refuse(format!("is impossible: {error}")).help("correct it, or give a name")
            });
    }
    Ellipsoid::named(value.text()?.trim()).ok_or_else(|| {
        let names: Vec<_> = Ellipsoid::names().collect();
        value.refuse("is not known").help(format!("choose from {}", names.join(", ")))
    })
}
