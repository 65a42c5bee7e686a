//! Reading an edition file. Every refusal names the line, the value and what is allowed.

use std::ops::RangeInclusive;

use zonetab_geodesy::{Angle, Ellipsoid, EllipsoidError, Geographic};
use zonetab_io::{Problem, Result, Settings};

use super::{Edition, Kind, Method, Original, Paper, Print, Span, Wording};
use crate::{Fixed, short};

#[rustfmt::skip]
const KEYS: [&str; 20] = [
    "format", "name", "title", "publisher", "imprint", "date", "volume", "method", "ellipsoid", "zone_width",
    "scale_factor", "northing_km", "latitude", "block_km", "extra_digits", "tolerance_mm", "language", "paper",
    "print", "original",
];
const HIGHEST_LATITUDE: i64 = 84;
pub(super) const LONGEST_BLOCK_KM: f64 = 1000.0;
pub(super) const TOLERANCES: RangeInclusive<f64> = 0.000001..=1_000_000.0;

/// `read` of the entry `key`, if the table has one.
fn optional<T>(table: &Settings, key: &str, read: impl FnOnce(&Settings) -> Result<T>) -> Result<Option<T>> {
    table.get(key).map(read).transpose()
}

impl Edition {
    /// Reads the text of an edition file.
    pub fn parse(text: &str) -> Result<Self> {
        let file = Settings::parse(text)?;
        if let Some(format) = file.get("format").filter(|format| format.text() != Ok("1")) {
            return Err(format
                .refuse("is not a format that this zonetab reads")
                .help("write 1, or use a newer zonetab"));
        }
        let file = file.only(&KEYS)?;
        let name = file.require("name")?;
        let mut edition = Self {
            name: self::name(name.text()?).map_err(|rule| name.refuse("cannot name a folder").help(rule))?,
            title: optional(file, "title", |value| wording(value, 200))?,
            publisher: optional(file, "publisher", |value| wording(value, 200))?,
            imprint: optional(file, "imprint", |value| wording(value, 600))?,
            date: optional(file, "date", date)?,
            kind: optional(file, "volume", |value| value.choice(Kind::ALL))?.unwrap_or(Kind::Transfer),
            method: optional(file, "method", |value| value.choice(Method::ALL))?.unwrap_or(Method::Exact),
            ellipsoid: ellipsoid(file.get("ellipsoid"))?,
            zone_width: optional(file, "zone_width", |value| decimal(value, 1.0..=6.0, 12))?
                .unwrap_or(6.into()),
            scale_factor: optional(file, "scale_factor", |value| decimal(value, 0.99..=1.01, 14))?
                .unwrap_or(1.into()),
            rows: Span::new(0, 1, 1),
            block: 1,
            extra_digits: optional(file, "extra_digits", |value| {
                whole(value, 0..=Self::MOST_EXTRA_DIGITS.into())
            })?
            .unwrap_or(0) as u8,
            tolerance_mm: optional(file, "tolerance_mm", |value| value.number(TOLERANCES))?,
            language: optional(file, "language", |value| {
                language(value.text()?).map_err(|rule| value.refuse("is no language code").help(rule))
            })?
            .unwrap_or_else(|| "zh".into()),
            paper: optional(file, "paper", |value| value.choice(Paper::ALL))?.unwrap_or(Paper::SixteenMo),
            print: print(file.get("print").unwrap_or(&Settings::parse("")?))?,
            original: optional(file, "original", original)?,
        };
        if edition.kind == Kind::Transfer {
            edition.read_northings(file)?
        } else {
            edition.read_latitudes(file)?
        }
        Ok(edition)
    }

    fn read_northings(&mut self, file: &Settings) -> Result<()> {
        if let Some(latitude) = file.get("latitude") {
            return Err(latitude
                .refuse("does not apply to transfer tables")
                .help("give the rows with northing_km"));
        }
        let metres = |value: &Settings, range| decimal(value, range, 3).map(|km| km.round(3).units());
        let corner =
            Geographic { latitude: HIGHEST_LATITUDE as f64, longitude: self.zone_width.to_f64() / 2.0 };
        let limit = self.projection().forward(corner).northing as i64;
        self.rows = Span::new(0, 6_100_000, 2000);
        if let Some(given) = file.get("northing_km") {
            let northing = |value: &Settings| {
                let most = (limit / 1000 + 1) as f64;
                metres(value, 0.0..=most + 500.0).map_err(|problem| {
                    problem.help(format!(
                        "give kilometres from 0 to {most} ({HIGHEST_LATITUDE}° of latitude), to the metre at finest; \
                         the same table serves south of the equator"
                    ))
                })
            };
            self.rows = span(given, self.rows, 1000.0, northing, |step| metres(step, 0.001..=500.0))?;
            // The last row may be the first one at or past the limit, so that all of it is covered.
            if self.rows.to() - self.rows.step() >= limit {
                let last = (limit - self.rows.from()).max(0) / self.rows.step() + 1;
                return Err(given
                    .require("to")?
                    .refuse(format!("is past {HIGHEST_LATITUDE}° of latitude"))
                    .help(format!(
                        "that latitude is at {} km, so the table can run from 0 to {} km at most",
                        limit / 1000,
                        Fixed::new(self.rows.at(last as usize).min(limit + self.rows.step()), 3).trimmed()
                    )));
            }
            if self.is_reconstruction() && (self.rows.to() - self.rows.from()) % short::STEP != 0 {
                return Err(given
                    .refuse("does not suit Table II")
                    .help("make the range a multiple of 20 km, or remove [original]"));
            }
        }
        let step = self.rows.step();
        self.block = (100_000 / step).max(1) * step;
        if let Some(block) = file.get("block_km") {
            self.block = metres(block, 1.0..=LONGEST_BLOCK_KM)?;
            if self.block % step != 0 {
                let (near, step) = (Fixed::new((self.block / step).max(1) * step, 3), Fixed::new(step, 3));
                return Err(block
                    .refuse(format!("is not a whole number of steps of {} km", step.trimmed()))
                    .help(format!(
                        "give a multiple of the step from 1 to 1000, such as {}",
                        near.trimmed()
                    )));
            }
        }
        Ok(())
    }

    fn read_latitudes(&mut self, file: &Settings) -> Result<()> {
        let strays = [
            ("northing_km", true),
            ("block_km", true),
            ("method", self.method != Method::Exact),
            ("extra_digits", self.extra_digits > 0),
        ];
        if let Some(stray) = strays.iter().filter(|stray| stray.1).find_map(|stray| file.get(stray.0)) {
            return Err(stray
                .refuse(format!("does not apply to a {} volume", self.kind.word()))
                .help("remove it; the rows of this volume are given by latitude = { from, to, step }"));
        }
        self.rows = match self.kind {
            Kind::Sigma => Span::new(35 * 60, 55 * 60, 20),
            _ => Span::new(0, HIGHEST_LATITUDE * 60, 5),
        };
        if let Some(given) = file.get("latitude") {
            let latitude = |value: &Settings| minutes(value, 0..=HIGHEST_LATITUDE * 60);
            // Further apart, auxiliary points would leave ground that no σ table reaches.
            let coarsest = if self.kind == Kind::Sigma { 30 } else { 120 };
            self.rows = span(given, self.rows, 60.0, latitude, |step| minutes(step, 1..=coarsest))?;
        }
        self.block = latitude_block(self.rows);
        Ok(())
    }
}

/// The stretch of latitude over which errors are summarised: about a degree.
pub(super) fn latitude_block(rows: Span) -> i64 {
    (60 / rows.step()).max(1) * rows.step()
}

/// Reads `{ from, to, step }`. `per_unit` of the span's units make one of the file's.
fn span(
    given: &Settings,
    default: Span,
    per_unit: f64,
    end: impl Fn(&Settings) -> Result<i64>,
    step: impl Fn(&Settings) -> Result<i64>,
) -> Result<Span> {
    given.only(&["from", "to", "step"])?;
    let from = optional(given, "from", &end)?.unwrap_or(default.from());
    let to = optional(given, "to", &end)?.unwrap_or(default.to());
    let step = optional(given, "step", step)?.unwrap_or(default.step());
    let shown = |units: i64| Fixed::nearest(units as f64 / per_unit, 4).trimmed();
    if to <= from {
        return Err(given
            .refuse(format!("runs from {} to {}", shown(from), shown(to)))
            .help("make `to` greater than `from`"));
    }
    if (to - from) % step != 0 {
        let fitting = shown(from + ((to - from) / step).max(1) * step);
        return Err(given
            .get("step")
            .unwrap_or(given)
            .refuse(format!("does not divide the range from {} to {}", shown(from), shown(to)))
            .help(format!("choose a step that divides {}, or end at to = {fitting}", shown(to - from))));
    }
    let rows = Span::new(from, to, step);
    if rows.count() > Edition::MOST_ROWS {
        return Err(given
            .refuse(format!("makes {} rows, and the limit is {}", rows.count(), Edition::MOST_ROWS))
            .help("take a longer step or a shorter range"));
    }
    Ok(rows)
}

fn decimal(value: &Settings, range: RangeInclusive<f64>, decimals: u8) -> Result<Fixed> {
    value.number(range)?;
    let text = value.text()?.trim();
    let digits = text.trim_matches(['0', '.']).bytes().filter(u8::is_ascii_digit).count();
    Fixed::parse(text)
        .map(Fixed::trimmed)
        .filter(|number| number.decimals() <= decimals && digits <= 15)
        .ok_or_else(|| {
            let help = if decimals == 0 {
                "give a whole number".into()
            } else {
                format!("give at most {decimals} decimals")
            };
            value.refuse("has too many decimals").help(help)
        })
}

fn whole(value: &Settings, range: RangeInclusive<u32>) -> Result<u32> {
    Ok(decimal(value, (*range.start()).into()..=(*range.end()).into(), 0)?.units() as u32)
}

/// An angle in whole minutes, from degrees or from text such as `35°20′` or `20′`.
fn minutes(value: &Settings, range: RangeInclusive<i64>) -> Result<i64> {
    let text = value.text()?.trim();
    let bare = text.strip_suffix(['′', '\'', '’']).and_then(|minutes| minutes.parse::<f64>().ok());
    let minutes = bare.or_else(|| Some(text.parse::<Angle>().ok()?.degrees() * 60.0));
    let whole = minutes.filter(|m| (m - m.round()).abs() < 0.003).map(|m| m.round() as i64);
    whole.filter(|minutes| range.contains(minutes)).ok_or_else(|| {
        let [least, most] =
            [range.start(), range.end()].map(|minutes| format!("{}°{:02}′", minutes / 60, minutes % 60));
        value
            .refuse(format!("is not a whole number of minutes from {least} to {most}"))
            .help("give degrees as a number, or text such as \"35°20'\" or \"20'\"")
    })
}

fn ellipsoid(value: Option<&Settings>) -> Result<Ellipsoid> {
    let Some(value) = value else {
        return Ellipsoid::named("krasovsky").ok_or_else(|| Problem::new("no ellipsoid"));
    };
    if !value.is_table() {
        return Ellipsoid::named(value.text()?.trim()).ok_or_else(|| {
            let names = Ellipsoid::names().collect::<Vec<_>>().join(", ");
            value
                .refuse("is not known")
                .help(format!("choose from {names}, or write {{ a = …, inverse_flattening = … }}"))
        });
    }
    value.only(&["a", "inverse_flattening"])?;
    let (axis, inverse) = (value.require("a")?, value.require("inverse_flattening")?);
    let number =
        |value: &Settings| value.text().ok().and_then(|text| text.parse::<f64>().ok()).unwrap_or(f64::NAN);
    Ellipsoid::new(axis.text()?, inverse.text()?).map_err(|error| {
        let (culprit, help) = match error {
            EllipsoidError::Axis(_) if (6300.0..=6400.0).contains(&number(axis)) => (
                axis,
                format!(
                    "that looks like kilometres; in metres it is {}",
                    Fixed::nearest(number(axis) * 1e3, 4).trimmed()
                ),
            ),
            EllipsoidError::Axis(_) => (axis, "give the semi-major axis in metres".into()),
            _ if (250.0..=350.0).contains(&number(inverse).recip()) => (
                inverse,
                format!(
                    "that looks like the flattening itself; its inverse is about {:.3}",
                    number(inverse).recip()
                ),
            ),
            _ => (inverse, "give 1/f, such as 298.257".into()),
        };
        Problem::new(error).at_line(culprit.line()).help(help)
    })
}

fn wording(value: &Settings, longest: usize) -> Result<Wording> {
    let text = |value: &Settings| {
        let text = value.text()?;
        let lines = longest / 50;
        if text.chars().count() > longest || text.lines().count() > lines {
            return Err(value
                .refuse("is too long")
                .help(format!("keep to {longest} characters in {lines} lines")));
        }
        if text.trim().is_empty() || text.chars().any(|c| c.is_control() && c != '\n') {
            return Err(value
                .refuse("is empty or has a control character")
                .help("leave the key out for no text; for a backslash, use 'single quotes' or write \\\\"));
        }
        Ok(text.trim().to_owned())
    };
    if value.is_table() {
        value
            .entries()
            .map(|(code, value)| Ok((code.to_owned(), text(value)?)))
            .collect::<Result<_>>()
            .map(Wording::ByLanguage)
    } else {
        text(value).map(Wording::Same)
    }
}

fn date(value: &Settings) -> Result<[u16; 3]> {
    let parts: Option<Vec<u16>> = value.text()?.trim().split('-').map(|part| part.parse().ok()).collect();
    if let Some(&[year @ 1000..=9999, month @ 1..=12, day]) = parts.as_deref() {
        let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let days = [31, 28 + u16::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][usize::from(month) - 1];
        if (1..=days).contains(&day) {
            return Ok([year, month, day]);
        }
    }
    Err(value.refuse("is not a date").help("write year, month and day, as in 2027-01-15"))
}

fn print(table: &Settings) -> Result<Print> {
    table.only(&["gutter_mm", "bleed_mm", "crop_marks", "signature"])?;
    Ok(Print {
        gutter_mm: optional(table, "gutter_mm", |value| value.number(0.0..=20.0))?.unwrap_or(5.0),
        bleed_mm: optional(table, "bleed_mm", |value| value.number(0.0..=10.0))?.unwrap_or(0.0),
        crop_marks: optional(table, "crop_marks", Settings::flag)?.unwrap_or(false),
        signature: optional(table, "signature", |value| whole(value, 1..=64))?.unwrap_or(1),
    })
}

fn original(table: &Settings) -> Result<Original> {
    table.only(&["citation", "first_table_page"])?;
    let first_table_page = optional(table, "first_table_page", |value| match whole(value, 12..=100)? {
        page if page % 2 == 0 => Ok(page),
        _ => {
            Err(value.refuse("is a right-hand page").help("give an even number: the tables open on the left"))
        }
    })?;
    Ok(Original { citation: wording(table.require("citation")?, 400)?, first_table_page })
}

/// A name that is one harmless component of a path, or else the rule for one.
pub(super) fn name(text: &str) -> std::result::Result<String, &'static str> {
    let allowed = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | '.');
    let valid =
        text.starts_with(char::is_alphanumeric) && text.chars().all(allowed) && text.chars().count() <= 60;
    valid
        .then(|| text.to_owned())
        .ok_or("use up to 60 letters, digits, `-`, `_` and `.`, starting with a letter or digit")
}

pub(super) fn language(text: &str) -> std::result::Result<String, String> {
    let valid = (2..=3).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_alphabetic());
    valid
        .then(|| text.to_lowercase())
        .ok_or(format!("`{text}` is not zh, en or another code of two or three letters"))
}
