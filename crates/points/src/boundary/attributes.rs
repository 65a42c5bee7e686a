//! The `key=value` lines of a land-boundary file, and the system that they name.

use zonetab_io::text::narrow;
use zonetab_io::{Problem, Result};
use zonetab_systems::NumberedZone;

use crate::System;
use crate::report::{Tally, quoted};

const DATUM: &str = "坐标系";
const WIDTH: &str = "几度分带";
const ZONE: &str = "带号";
const PRECISION: &str = "精度";
const UNIT: &str = "计量单位";

/// What a file says of its coordinates. Any of it may be missing.
#[derive(Debug, Default)]
pub(super) struct Attributes {
    /// As written, and as EPSG has it if it is known.
    datum: Option<(String, Option<&'static str>)>,
    width: Option<u32>,
    zone: Option<u32>,
    pub(super) decimals: Option<usize>,
}

impl Attributes {
    /// Takes in one line of the attribute section.
    pub(super) fn read(&mut self, line: &str) -> Result<()> {
        let Some((key, value)) = entry(line).filter(|(_, value)| !value.is_empty()) else { return Ok(()) };
        let wrong = |help| Problem::new(format!("{key} cannot be {}", quoted(&value))).help(help);
        let spelled = value.replace('三', "3").replace('六', "6");
        let number = spelled.trim_end_matches(['度', '°', '分', '带']).parse::<u32>().ok();
        match key.as_str() {
            DATUM => self.datum = Some((value.clone(), datum(&value))),
            WIDTH => {
                self.width =
                    Some(number.filter(|width| [3, 6].contains(width)).ok_or_else(|| wrong("write 3 or 6"))?)
            }
            ZONE => self.zone = Some(number.ok_or_else(|| wrong("write the number of the zone"))?),
            PRECISION => {
                let step = value
                    .strip_prefix("0.")
                    .map(|digits| digits.trim_end_matches(|c| !('1'..='9').contains(&c)).len());
                self.decimals = step.or(number.map(|count| count as usize));
            }
            UNIT if !["米", "m", "M"].contains(&value.as_str()) => {
                return Err(wrong("give the coordinates in metres (米)"));
            }
            _ => {}
        }
        Ok(())
    }

    /// The system that they name, given the `prefix` of the eastings if those have one.
    pub(super) fn system(&self, prefix: Option<u32>) -> Result<System> {
        let unnamed = |why: String| {
            Problem::new(why).help("give the file's system with --from, for example --from EPSG:4525")
        };
        let datum = match &self.datum {
            Some((_, Some(datum))) => *datum,
            Some((written, None)) => {
                return Err(unnamed(format!("{DATUM} {} is not a known datum", quoted(written))));
            }
            None => return Err(unnamed(format!("the file names no datum ({DATUM})"))),
        };
        let zone = self.zone.or(prefix).ok_or_else(|| unnamed(format!("the file names no zone ({ZONE})")))?;
        // In China the numbers of 6° zones (13–23) and of 3° zones (25–45) do not overlap.
        let fits = |system: &&System| {
            let numbered = system.gauss_zone().is_some_and(|own| {
                own.number == zone && self.width.is_none_or(|width| width == own.family.width())
            });
            numbered
                && system.datum() == Some(datum)
                && system.is_prefixed() == prefix.is_some()
                && !system.is_deprecated()
        };
        let width = self.width.map(|width| format!("{width}° ")).unwrap_or_default();
        System::all().find(fits).cloned().ok_or_else(|| {
            Problem::new(format!("{datum} has no {width}zone {zone}"))
                .help(format!("correct {ZONE} or {WIDTH} in the file"))
        })
    }

    /// Refuses a system that contradicts them.
    pub(super) fn check(&self, from: &System) -> Result<()> {
        let (width, zone) = from.gauss_zone().map(|zone| (zone.family.width(), zone.number)).unzip();
        let said = match &self.datum {
            Some((written, Some(datum))) if !from.suits_datum(datum) => format!("{DATUM}={written}"),
            _ => {
                match (self.width.filter(|_| self.width != width), self.zone.filter(|_| self.zone != zone)) {
                    (_, Some(zone)) => format!("{ZONE}={zone}"),
                    (Some(width), _) => format!("{WIDTH}={width}"),
                    _ => return Ok(()),
                }
            }
        };
        Err(Problem::new(format!("the file says {}, which contradicts {from}", quoted(&said)))
            .help("leave out --from, or correct the file"))
    }

    /// Warns of a datum that could not be compared with that of `from`.
    pub(super) fn warn_of_unknown_datum(&self, from: &System, tally: &mut Tally) {
        if let Some((written, None)) = &self.datum {
            tally.warn(format!(
                "{DATUM} {} is not a known datum; the file is taken to be in {from}",
                quoted(written)
            ));
        }
    }
}

/// `line` with the zone's `width` or `number` in it, if it is the line for either.
pub(super) fn rewritten(line: &str, zone: NumberedZone) -> Option<String> {
    let new = match entry(line)?.0.as_str() {
        WIDTH => zone.family.width(),
        ZONE => zone.number,
        _ => return None,
    };
    let (key, old) =
        line.split_at(line.char_indices().find(|&(_, c)| narrow(c) == '=').map(|(at, c)| at + c.len_utf8())?);
    let value = old.trim_start_matches(' ');
    let after = value.trim_start_matches(|c: char| c.is_numeric() || matches!(c, '三' | '六'));
    Some(format!("{key}{}{new}{after}", &old[..old.len() - value.len()]))
}

fn entry(line: &str) -> Option<(String, String)> {
    let line = super::bare(line);
    line.split_once('=').map(|(key, value)| (key.trim().into(), value.trim().into()))
}

/// The EPSG name of a datum as people write it: `2000国家大地坐标系`, `80西安`, `北京54`.
fn datum(written: &str) -> Option<&'static str> {
    let written = written.to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| written.contains(word));
    if has(&["独立", "地方", "城市"]) {
        None
    } else if has(&["2000"]) {
        Some("CGCS2000")
    } else if has(&["80", "西安", "xian"]) {
        Some("Xian 1980")
    } else if has(&["54", "北京", "beijing"]) {
        Some(if has(&["新", "new"]) { "New Beijing" } else { "Beijing 1954" })
    } else {
        None
    }
}
