//! The heads of a table's columns as people write them: `d_y0`, `δy₀`, `m₁ (10⁻¹⁴/m)` or `−n`.

use zonetab_io::text::narrow;
use zonetab_tables::Column;

/// What a head says of the figures under it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Head {
    /// Which of the table's columns they are.
    pub(super) column: usize,
    /// They count in units of 10 to minus this power, where the head says so.
    pub(super) power: Option<u8>,
    /// Their sign is reversed.
    pub(super) negated: bool,
    /// False if it has something in brackets that is no unit of that column.
    pub(super) unit_suits: bool,
}

impl Head {
    /// Reads `text` as the head of one of `columns`: a CSV name or a symbol, and then perhaps a unit.
    pub(super) fn read(text: &str, columns: &[Column]) -> Option<Self> {
        let text: String = text.trim().chars().map(narrow).collect();
        let (negated, text) = text.strip_prefix('-').map_or((false, text.as_str()), |rest| (true, rest));
        // Most of what is tried is figures.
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
            let head = Self { column, power: unit.and_then(|unit| unit.power), negated, unit_suits };
            (unit_suits || rest.starts_with(['(', '['])).then_some(head)
        })
    }
}

/// A name without what differs between a symbol, its CSV name and its spelling on a keyboard.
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

/// The ordinary digit for `c`, if it is one of these ten.
fn digit_among(digits: &str, c: char) -> Option<char> {
    char::from_digit(digits.chars().position(|digit| digit == c)? as u32, 10)
}

/// A unit that suits a column.
pub(super) struct Unit {
    /// It is 10 to minus this power of the column's own, where that is stated.
    pub(super) power: Option<u8>,
}

impl Unit {
    /// Reads nothing or a dash, the column's unit, a thousandth of it, or a power of ten before any of these.
    pub(super) fn read(text: &str, column: &Column) -> Option<Self> {
        let text = plain_unit(text);
        let (power, unit) =
            split_power(&text).map_or((None, text.as_str()), |(power, unit)| (Some(power), unit));
        let (unit, own) = (unit.trim_start_matches(['1', '/', '-']), plain_unit(column.unit()));
        match (own.trim_start_matches('/'), unit) {
            (own, _) if unit.is_empty() || unit == own => Some(Self { power }),
            ("m", "mm") | ("km", "m") | ("m/km", "mm/km") if !column.unit().starts_with('/') => {
                Some(Self { power: Some(power.unwrap_or(0) + 3) })
            }
            ("", "min" | "′" | "°′") if column.key().ends_with("_min") => Some(Self { power }),
            ("", "s" | "″" | "°′″") if column.key().ends_with("_s") => Some(Self { power }),
            _ => None,
        }
    }
}

/// A unit without brackets, spaces and signs of multiplication, and with nothing raised: `10-14/m`.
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

/// The power of ten that opens a plain unit, and the rest. Its sign is ignored: "m × 10⁸" and
/// "m in 10⁻⁸" both stand over the same figures.
fn split_power(unit: &str) -> Option<(u8, &str)> {
    const HIGHEST: u8 = 40;
    let unit = unit.trim_start_matches(['x', '/']);
    let exponent = unit.strip_prefix("10").or(unit.strip_prefix("1e"))?.trim_start_matches(['-', '+']);
    let rest = exponent.trim_start_matches(|c: char| c.is_ascii_digit());
    let power = exponent[..exponent.len() - rest.len()].parse().ok()?;
    (power <= HIGHEST).then_some((power, rest))
}
