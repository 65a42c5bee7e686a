//! Reading an edition file. Every refusal names the line, the value and what is allowed.

use std::ops::RangeInclusive;
use std::path::Path;

use zonetab_geodesy::{Ellipsoid, EllipsoidError};
use zonetab_io::{Problem, Result, Settings};

use super::book::{self, LONGEST_NAME, named_file, wording};
use crate::edition::{
    DecimalMark, Edition, FigureStyle, Kind, Method, Original, OwnSettings, Paper, Span, Trim, parse_tag,
};
use crate::setting::{Rows, decimal, optional, whole};
use crate::{Fixed, kinds};

#[rustfmt::skip]
const KEYS: [&str; 26] = [
    "format", "name", "title", "publisher", "imprint", "date", "volume", "method", "ellipsoid", "zone_width",
    "scale_factor", "northing_km", "latitude", "block_km", "extra_digits", "tolerance_mm", "language", "paper",
    "print", "original", "authors", "edition_statement", "foreword", "logo", "figures", "decimal_mark",
];
/// The most characters of an imprint, and of a citation.
const LONGEST_IMPRINT: usize = 600;
const LONGEST_CITATION: usize = 400;
pub(super) const TOLERANCES: RangeInclusive<f64> = 0.000001..=1_000_000.0;

impl Edition {
    /// Reads the text of an edition file.
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_in(text, Path::new(""))
    }

    /// The same for a file in `folder`, from which its paths count.
    pub(super) fn parse_in(text: &str, folder: &Path) -> Result<Self> {
        let file = Settings::parse(text)?;
        if let Some(format) = file.get("format").filter(|format| format.text() != Ok("1")) {
            return Err(format
                .refuse("is not a format that this zonetab reads")
                .help("write 1, or use a newer zonetab"));
        }
        let kind = optional(&file, "volume", |value| value.choice(Kind::ALL))?.unwrap_or(Kind::Transfer);
        refuse_keys_of_other_kinds(kind, &file)?;
        let file = file.only(&[&KEYS, kinds::of(kind).own_keys()].concat())?;
        let name = file.require("name")?;
        let no_settings = Settings::parse("")?;
        let print_table = file.get("print").unwrap_or(&no_settings);
        let print = book::print(print_table)?;
        let mut edition = Self {
            name: self::name(name.text()?).map_err(|rule| name.refuse("cannot name a folder").help(rule))?,
            title: optional(file, "title", |value| wording(value, LONGEST_NAME))?,
            publisher: optional(file, "publisher", |value| wording(value, LONGEST_NAME))?,
            imprint: optional(file, "imprint", |value| wording(value, LONGEST_IMPRINT))?,
            date: optional(file, "date", date)?,
            kind,
            method: optional(file, "method", |value| value.choice(Method::ALL))?.unwrap_or(Method::Exact),
            ellipsoid: ellipsoid(file.get("ellipsoid"))?,
            zone_width: optional(file, "zone_width", |value| decimal(value, 1.0..=6.0, 12))?
                .unwrap_or(6.into()),
            scale_factor: optional(file, "scale_factor", |value| decimal(value, 0.99..=1.01, 14))?
                .unwrap_or(1.into()),
            // The kind of volume reads these four, once it knows the rest.
            systems: Vec::new(),
            own: OwnSettings::new(()),
            rows: Span::new(0, 1, 1),
            block: 1,
            extra_digits: optional(file, "extra_digits", |value| {
                whole(value, 0..=Self::MOST_EXTRA_DIGITS.into())
            })?
            .unwrap_or(0) as u8,
            tolerance_mm: optional(file, "tolerance_mm", |value| value.number(TOLERANCES))?,
            language: optional(file, "language", |value| {
                parse_tag(value.text()?).map_err(|rule| value.refuse("is no language code").help(rule))
            })?
            .unwrap_or_else(|| "zh".into()),
            matter: book::matter(file, folder)?,
            figures: optional(file, "figures", |value| value.choice(FigureStyle::ALL))?
                .unwrap_or(FigureStyle::Short),
            decimal_mark: optional(file, "decimal_mark", |value| {
                value.choice(DecimalMark::ALL).map_err(|problem| problem.help("write \".\" or \",\""))
            })?
            .unwrap_or(DecimalMark::Point),
            trim: optional(file, "paper", |value| book::trim(value, print.gutter_mm))?
                .unwrap_or(Trim::Named(Paper::SixteenMo)),
            print,
            output_profile: optional(print_table, "output_profile", |value| named_file(value, folder))?,
            original: optional(file, "original", original)?,
        };
        Rows { span: edition.rows, block: edition.block } =
            kinds::of(kind).read(&mut edition, file, folder)?;
        Ok(edition)
    }
}

fn refuse_keys_of_other_kinds(kind: Kind, file: &Settings) -> Result<()> {
    let own = kinds::of(kind).own_keys();
    for &(word, other) in Kind::ALL {
        let mut foreign = kinds::of(other).own_keys().iter().filter(|key| !own.contains(key));
        if let Some(value) = foreign.find_map(|key| file.get(key)) {
            return Err(value
                .refuse(format!("does not apply to a {} volume", kind.word()))
                .help(format!("remove it, or write volume = \"{word}\"")));
        }
    }
    Ok(())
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

fn original(table: &Settings) -> Result<Original> {
    table.only(&["citation", "first_table_page"])?;
    let first_table_page = optional(table, "first_table_page", |value| match whole(value, 12..=100)? {
        page if page % 2 == 0 => Ok(page),
        _ => {
            Err(value.refuse("is a right-hand page").help("give an even number: the tables open on the left"))
        }
    })?;
    Ok(Original { citation: wording(table.require("citation")?, LONGEST_CITATION)?, first_table_page })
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
