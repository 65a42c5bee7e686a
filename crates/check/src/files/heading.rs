//! The headings of a table's columns as people write them: `d_y0`, `δy₀`, `m₁ (10⁻¹⁴/m)` or `−n`.

use zonetab_io::rows::{Body, Matcher, Record};
use zonetab_io::text::narrow;
use zonetab_io::{Problem, Result};
use zonetab_tables::{Column, ColumnUnit, Fixed, Table};

/// What a heading says of the numbers under it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Heading {
    /// Which of the table's columns the numbers are.
    pub column: usize,
    /// The numbers count in units of 10 to minus this power, where the heading says so.
    pub power: Option<u8>,
    /// Whether the numbers have their sign reversed.
    pub negated: bool,
    /// False if the heading has something in brackets that is no unit of its column.
    pub unit_suits: bool,
}

impl Heading {
    /// Converts a `number` that stands under this heading to the unit and sign of the CSV files.
    pub fn value(&self, number: Fixed) -> Fixed {
        let value = Fixed::new(number.units(), number.decimals() + self.power.unwrap_or(0));
        if self.negated { -value } else { value }
    }

    /// Reads `text` as the heading of one of `columns`: a CSV name or a symbol, and then perhaps a unit.
    pub fn read(text: &str, columns: &[Column]) -> Option<Self> {
        let text: String = text.trim().chars().map(narrow).collect();
        let (negated, text) = text.strip_prefix('-').map_or((false, text.as_str()), |rest| (true, rest));
        // Most of what is tried is numbers.
        if !text.starts_with(|c: char| c.is_alphabetic() || "∆$\\".contains(c)) {
            return None;
        }
        // The longest name is tried first, or `lg m` and `x0 km` would be cut at their spaces.
        let cuts = text.rmatch_indices([' ', '(', '[', ',', '/', '×', '*', '·']).map(|(at, _)| at);
        [text.len()].into_iter().chain(cuts).find_map(|cut| {
            let (name, rest) = (plain_name(&text[..cut]), text[cut..].trim());
            let is_named = |column: &Column| [column.key(), column.symbol()].map(plain_name).contains(&name);
            let column = columns.iter().position(is_named)?;
            let unit = Unit::read(rest, &columns[column]);
            let unit_suits = unit.is_some();
            let heading = Self { column, power: unit.and_then(|unit| unit.power), negated, unit_suits };
            (unit_suits || rest.starts_with(['(', '['])).then_some(heading)
        })
    }
}

/// Matches a header that has all the keys of a table, and at least one more of its columns.
pub(super) struct TableHeader<'a>(pub(super) &'a Table);

impl Matcher for TableHeader<'_> {
    fn column(&self, heading: &str) -> Option<&'static str> {
        let columns = self.0.columns();
        Heading::read(heading, columns).map(|heading| columns[heading.column].key())
    }

    fn is_header(&self, names: &[&str]) -> bool {
        let keys = &self.0.columns()[..self.0.key_count()];
        names.len() > keys.len() && keys.iter().all(|key| names.contains(&key.key()))
    }
}

/// Finds each of `columns` in `body`, with its index there and what its heading says. If a row of
/// units stands below the header, that is read too, and taken out of `body`.
///
/// # Errors
///
/// Fails if a heading, or a cell's number format, gives a unit that does not suit the column.
pub fn headings(body: &mut Body, columns: &[Column]) -> Result<Vec<Option<(usize, Heading)>>> {
    let find = |(column, own): (usize, &Column)| {
        let index = body.column(own.key())?;
        let heading =
            Heading::read(&body.header().cell(index).replace('\n', " "), std::slice::from_ref(own))?;
        Some((index, Heading { column, ..heading }))
    };
    let mut found: Vec<_> = columns.iter().enumerate().map(find).collect();
    if body.records().first().is_some_and(|below| gives_units(below, &found, columns))
        && let Some(units) = body.take_row_of_units()
    {
        for (index, heading) in found.iter_mut().flatten() {
            let (text, column) = (units.cell(*index), &columns[heading.column]);
            let refusal = || unsuited(&format!("`{text}` below the header"), column).at_line(units.line());
            heading.power = Unit::read(text, column).ok_or_else(refusal)?.power.or(heading.power);
        }
    }
    for &(index, heading) in found.iter().flatten() {
        let column = &columns[heading.column];
        if !heading.unit_suits {
            let what = format!("the heading `{}`", body.header().cell(index));
            return Err(unsuited(&what, column).at_line(body.header().line()));
        }
        for record in body.records() {
            let label = record.format_label(index).trim_start_matches('+');
            let agrees = |unit: Unit| unit.power.is_none() || unit.power == heading.power;
            if !label.is_empty() && !Unit::read(label, column).is_some_and(agrees) {
                let what = format!("the number format that prints `{label}`");
                return Err(unsuited(&what, column).at_line(record.line()));
            }
        }
    }
    Ok(found)
}

/// Whether `row` is one of units: most of its cells suit the `found` columns, and so does the first.
fn gives_units(row: &Record, found: &[Option<(usize, Heading)>], columns: &[Column]) -> bool {
    let cells =
        || found.iter().flatten().map(|&(index, heading)| (row.cell(index), &columns[heading.column]));
    let suits: Vec<bool> = cells().map(|(text, column)| Unit::read(text, column).is_some()).collect();
    // A row of numbers could pass for powers of ten, but has no letter other than an exponent's.
    let is_wordy = |c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E') || "⁻^".contains(c);
    cells().any(|(text, column)| text.contains(is_wordy) && Unit::read(text, column).is_some())
        && suits.first() == Some(&true)
        && 2 * suits.iter().filter(|&&suits| suits).count() >= suits.len()
}

fn unsuited(what: &str, column: &Column) -> Problem {
    let remedy = match column.unit().symbol() {
        "" => "it has no unit, so give at most a power of ten".to_owned(),
        unit => format!("give `{unit}`, after a power of ten if need be"),
    };
    Problem::new(format!("{what} gives a unit that does not suit the column `{}`", column.key())).help(remedy)
}

/// Writes a name without what differs between a symbol, its CSV name and its spelling on a keyboard.
fn plain_name(name: &str) -> String {
    const SPELLINGS: [(&str, &str); 8] = [
        ("delta", "d"),
        ("δ", "d"),
        ("∆", "d"),
        ("θ", "theta"),
        ("σ", "sigma"),
        ("φ", "phi"),
        ("ϕ", "phi"),
        ("ψ", "psi"),
    ];
    let letters = name.chars().filter(|c| !" _-{}$\\".contains(*c));
    let lowered = letters.map(|c| digit_among("₀₁₂₃₄₅₆₇₈₉", c).unwrap_or(c)).flat_map(char::to_lowercase);
    SPELLINGS.into_iter().fold(lowered.collect(), |name: String, (from, to)| name.replace(from, to))
}

/// Returns the ordinary digit for `c`, if it is one of these ten.
fn digit_among(digits: &str, c: char) -> Option<char> {
    char::from_digit(digits.chars().position(|digit| digit == c)? as u32, 10)
}

/// A unit that suits a column.
struct Unit {
    /// The unit is 10 to minus this power of the column's own, where that is stated.
    power: Option<u8>,
}

impl Unit {
    /// Reads nothing or a dash, the column's unit, a thousandth of it, or a power of ten before any of these.
    fn read(text: &str, column: &Column) -> Option<Self> {
        let text = plain_unit(text);
        let (power, unit) =
            split_power(&text).map_or((None, text.as_str()), |(power, unit)| (Some(power), unit));
        let (unit, own) = (unit.trim_start_matches(['1', '/', '-']), plain_unit(column.unit().symbol()));
        let is_own = match (own.trim_start_matches('/'), unit) {
            ("m", "mm") | ("km", "m") | ("m/km", "mm/km") if !column.unit().symbol().starts_with('/') => {
                return Some(Self { power: Some(power.unwrap_or(0) + 3) });
            }
            (_, "") | ("mkm", "m/km") => true,
            ("", "min" | "′" | "°′") => column.unit() == ColumnUnit::AngleInMinutes,
            ("", "s" | "″" | "°′″") => column.unit() == ColumnUnit::AngleInSeconds,
            (own, unit) => unit == own,
        };
        is_own.then_some(Self { power })
    }
}

/// Writes a unit without brackets, spaces and signs of multiplication, and with nothing raised: `10-14/m`.
fn plain_unit(text: &str) -> String {
    const WORDS: [(&str, &str); 10] = [
        ("kilo", "k"),
        ("milli", "m"),
        ("metres", "m"),
        ("meters", "m"),
        ("metre", "m"),
        ("meter", "m"),
        ("公里", "km"),
        ("千米", "km"),
        ("毫米", "mm"),
        ("米", "m"),
    ];
    let kept = text.chars().map(narrow).filter(|c| !" ()[],×*·^".contains(*c));
    let lowered = kept.map(|c| digit_among("⁰¹²³⁴⁵⁶⁷⁸⁹", c).unwrap_or(if c == '⁻' { '-' } else { c }));
    let unit = lowered.collect::<String>().to_lowercase();
    WORDS.into_iter().fold(unit, |unit, (word, symbol)| unit.replace(word, symbol))
}

/// Splits the power of ten from the start of a plain unit. The power's sign is ignored: "m × 10⁸" and
/// "m in 10⁻⁸" both stand over the same numbers.
fn split_power(unit: &str) -> Option<(u8, &str)> {
    const HIGHEST: u8 = 40;
    let unit = unit.trim_start_matches(['x', '/']);
    let exponent = unit.strip_prefix("10").or(unit.strip_prefix("1e"))?.trim_start_matches(['-', '+']);
    let rest = exponent.trim_start_matches(|c: char| c.is_ascii_digit());
    let power = exponent[..exponent.len() - rest.len()].parse().ok()?;
    (power <= HIGHEST).then_some((power, rest))
}
