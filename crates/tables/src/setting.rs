//! Single settings of an edition file: reading their values, and writing them out again.

use std::fmt;
use std::ops::RangeInclusive;

use serde::Serialize;
use strum::VariantArray;
use zonetab_geodesy::Angle;
use zonetab_io::{Result, Settings};

use crate::argument::{Argument, kilometres};
use crate::fixed::Fixed;
use crate::minutes::Minutes;
use crate::span::Span;

/// The most rows that a main table may have.
pub(crate) const MOST_ROWS: usize = 1_000_000;

/// A setting that belongs to one kind of volume.
pub(crate) struct Setting {
    pub(crate) key: &'static str,
    pub(crate) value: Value,
    /// The comment beside the setting in a drafted file.
    pub(crate) comment: &'static str,
}

impl Setting {
    pub(crate) fn text(key: &'static str, text: String, comment: &'static str) -> Self {
        Self { key, value: Value::Text(text), comment }
    }

    pub(crate) fn number(key: &'static str, number: impl Into<Fixed>, comment: &'static str) -> Self {
        Self { key, value: Value::Number(number.into()), comment }
    }

    /// The `rows` of a table, which count `argument`.
    pub(crate) fn rows(key: &'static str, argument: Argument, rows: Span, comment: &'static str) -> Self {
        let [from, to, step] = [rows.from(), rows.to(), rows.step()].map(|units| {
            Box::new(match argument {
                Argument::Northing => Value::Number(kilometres(units)),
                Argument::Latitude => Value::Text(Minutes(units).in_file()),
                Argument::Point => Value::Number(units.into()),
            })
        });
        Self { key, value: Value::Range { from, to, step }, comment }
    }
}

/// A setting's value, displayed as TOML.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Value {
    Text(String),
    Number(Fixed),
    Ends { from: Fixed, to: Fixed },
    Range { from: Box<Value>, to: Box<Value>, step: Box<Value> },
    Between { from: String, to: String },
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(f, "\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")),
            Self::Number(number) => write!(f, "{number}"),
            Self::Ends { from, to } => write!(f, "{{ from = {from}, to = {to} }}"),
            Self::Range { from, to, step } => write!(f, "{{ from = {from}, to = {to}, step = {step} }}"),
            Self::Between { from, to } => write!(f, "{{ from = \"{from}\", to = \"{to}\" }}"),
        }
    }
}

/// Reads the entry `key` with `read`, if the table has that entry.
pub(crate) fn optional<T>(
    table: &Settings,
    key: &str,
    read: impl FnOnce(&Settings) -> Result<T>,
) -> Result<Option<T>> {
    table.get(key).map(read).transpose()
}

/// Reads the word that names one variant of an enum.
pub(crate) fn choice<T: VariantArray + Copy + Into<&'static str>>(value: &Settings) -> Result<T> {
    value.choice(&T::VARIANTS.iter().map(|&variant| (variant.into(), variant)).collect::<Vec<_>>())
}

/// Reads `{ from, to, step }`, each by its own reader, in the units of `argument`.
pub(crate) fn span(
    given: &Settings,
    default: Span,
    argument: Argument,
    end: &dyn Fn(&Settings) -> Result<i64>,
    step: &dyn Fn(&Settings) -> Result<i64>,
) -> Result<Span> {
    given.only(&["from", "to", "step"])?;
    let from = optional(given, "from", end)?.unwrap_or(default.from());
    let to = optional(given, "to", end)?.unwrap_or(default.to());
    let step = optional(given, "step", step)?.unwrap_or(default.step());
    let shown = |units: i64| Fixed::nearest(units as f64 / argument.units_per_whole(), 4).trimmed();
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
    if rows.count() > MOST_ROWS {
        return Err(given
            .refuse(format!("makes {} rows, and the limit is {MOST_ROWS}", rows.count()))
            .help("take a longer step or a shorter range"));
    }
    Ok(rows)
}

/// Reads a number in `range` with at most `decimals` places, exactly as it is written.
pub(crate) fn decimal(value: &Settings, range: RangeInclusive<f64>, decimals: u8) -> Result<Fixed> {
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

/// Reads a whole number in `range`.
pub(crate) fn whole(value: &Settings, range: RangeInclusive<u32>) -> Result<u32> {
    Ok(decimal(value, (*range.start()).into()..=(*range.end()).into(), 0)?.units() as u32)
}

/// Reads an angle in whole minutes, from degrees or from text such as `35°20′` or `20′`.
pub(crate) fn minutes(value: &Settings, range: RangeInclusive<i64>) -> Result<i64> {
    let text = value.text()?.trim();
    let bare = text.strip_suffix(['′', '\'', '’']).and_then(|minutes| minutes.parse::<f64>().ok());
    let minutes = bare.or_else(|| Some(text.parse::<Angle>().ok()?.degrees() * 60.0));
    // 35.3333° is meant for 35°20′.
    let whole = minutes.filter(|m| (m - m.round()).abs() < 0.003).map(|m| m.round() as i64);
    whole.filter(|minutes| range.contains(minutes)).ok_or_else(|| {
        let (least, most) = (Minutes(*range.start()), Minutes(*range.end()));
        value
            .refuse(format!("is not a whole number of minutes from {least} to {most}"))
            .help("give degrees as a number, or text such as \"35°20'\" or \"20'\"")
    })
}
