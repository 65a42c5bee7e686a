//! Number formats: what they make of a stored number, and new ones for numbers of another kind.

use std::collections::HashMap;

use super::damaged;
use super::xml::{Patched, Tag, Walker};
use crate::Result;

/// The built-in formats that show any number, and any text, as it is.
const GENERAL: u32 = 0;
const TEXT: u32 = 49;
/// Smaller identifiers are those of built-in formats.
const FIRST_CUSTOM: u32 = 164;

/// What a format takes a stored number for. Times and dates are stored in days.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Number,
    /// A time that starts with its hours.
    Hours,
    /// One that starts with its minutes.
    Minutes,
    Date,
}

/// A style that differs from `original` only in showing so many decimals.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct Variant {
    original: usize,
    decimals: usize,
}

/// The cell styles of a workbook.
#[derive(Debug, Default)]
pub struct Styles {
    xml: String,
    /// The identifier of each style's number format.
    formats: Vec<u32>,
    custom_units: HashMap<u32, Unit>,
    /// The index of each style that was added.
    added: HashMap<Variant, usize>,
}

impl Styles {
    pub(super) fn read(xml: String) -> Result<Self> {
        let (mut formats, mut custom_units) = (Vec::new(), HashMap::new());
        let id = |tag: &Tag| Ok(tag.attribute("numFmtId")?.and_then(|id| id.parse().ok()).unwrap_or(GENERAL));
        let (mut walker, root) = Walker::open(&xml)?;
        while let Some(list) = walker.child(&root)? {
            while let Some(item) = walker.child(&list)? {
                match (list.name(), item.name()) {
                    ("cellXfs", "xf") => formats.push(id(&item)?),
                    ("numFmts", "numFmt") => {
                        let code = item.attribute("formatCode")?.unwrap_or_default();
                        custom_units.insert(id(&item)?, unit_of_code(&code));
                    }
                    _ => {}
                }
            }
        }
        Ok(Self { xml, formats, custom_units, added: HashMap::new() })
    }

    fn format(&self, style: Option<usize>) -> u32 {
        self.formats.get(style.unwrap_or(0)).copied().unwrap_or(GENERAL)
    }

    pub(super) fn unit(&self, style: Option<usize>) -> Unit {
        let format = self.format(style);
        // ECMA-376, part 1, 18.8.30; those from 27 to 36 and from 50 to 58 are East Asian.
        let built_in = match format {
            18..=21 | 32..=35 | 46 | 55 | 56 => Unit::Hours,
            45 | 47 => Unit::Minutes,
            14..=17 | 22 | 27..=31 | 36 | 50..=54 | 57 | 58 => Unit::Date,
            _ => Unit::Number,
        };
        self.custom_units.get(&format).copied().unwrap_or(built_in)
    }

    /// A style like `style` that shows a plain number with so many decimals. One with no number
    /// format of its own does so already.
    pub fn showing(&mut self, style: Option<usize>, decimals: usize) -> Option<usize> {
        if [GENERAL, TEXT].contains(&self.format(style)) {
            return style;
        }
        let next = self.formats.len() + self.added.len();
        Some(*self.added.entry(Variant { original: style.unwrap_or(0), decimals }).or_insert(next))
    }

    /// The XML with the added styles, if there are any.
    pub(super) fn changed(&self) -> Result<Option<String>> {
        let mut added: Vec<(Variant, usize)> = self.added.clone().into_iter().collect();
        if added.is_empty() {
            return Ok(None);
        }
        added.sort_by_key(|&(_, index)| index);
        let added: Vec<Variant> = added.into_iter().map(|(variant, _)| variant).collect();

        let mut patched = Patched::new(&self.xml);
        let (mut walker, root) = Walker::open(&self.xml)?;
        let x = root.prefix();
        let mut decimals: Vec<usize> = added.iter().map(|variant| variant.decimals).collect();
        decimals.sort_unstable();
        decimals.dedup();
        let format = |&decimals: &usize| {
            let code = format!("{:.decimals$}", 0.0);
            format!("<{x}numFmt numFmtId=\"{}\" formatCode=\"{code}\"/>", self.new_format(decimals))
        };
        let new_formats: String = decimals.iter().map(format).collect();
        // The list of formats comes first, if there is one.
        let mut list = walker.child(&root)?;
        let mut old_formats = (root.range().end..root.range().end, "");
        if let Some(formats) = list.as_ref().filter(|list| list.name() == "numFmts") {
            let whole = walker.close(formats)?;
            old_formats = (whole.clone(), self.contents(formats, whole.end));
        }
        let (place, old) = old_formats;
        let count = self.custom_units.len() + decimals.len();
        patched.replace(place, &format!("<{x}numFmts count=\"{count}\">{old}{new_formats}</{x}numFmts>"))?;

        if list.as_ref().is_none_or(|list| list.name() != "cellXfs") {
            list = walker.child_called(&root, "cellXfs")?;
        }
        let list = list.ok_or_else(|| damaged("it has no list of styles"))?;
        let new_styles = self.copies(&mut walker, &list, &added)?;
        let whole = walker.close(&list)?;
        let (count, old) = (self.formats.len() + added.len(), self.contents(&list, whole.end));
        patched.replace(whole, &format!("<{x}cellXfs count=\"{count}\">{old}{new_styles}</{x}cellXfs>"))?;
        Ok(Some(patched.finish()))
    }

    /// The XML of the `added` styles, made from their originals in `list`.
    fn copies(&self, walker: &mut Walker, list: &Tag, added: &[Variant]) -> Result<String> {
        let mut wanted: HashMap<usize, Vec<usize>> = HashMap::new();
        for (place, variant) in added.iter().enumerate() {
            wanted.entry(variant.original).or_default().push(place);
        }
        let (mut copies, mut index) = (vec![String::new(); added.len()], 0);
        let first_free = self.new_format(0);
        while let Some(style) = walker.child_called(list, "xf")? {
            let rest = &self.xml[style.range().end..walker.close(&style)?.end];
            for &place in wanted.get(&index).into_iter().flatten() {
                let id = (first_free + added[place].decimals).to_string();
                copies[place] =
                    style.with(&[("numFmtId", Some(&id)), ("applyNumberFormat", Some("1"))])? + rest;
            }
            index += 1;
        }
        Ok(copies.concat())
    }

    /// An unused identifier for the format with so many decimals.
    fn new_format(&self, decimals: usize) -> usize {
        let first_free =
            self.custom_units.keys().map(|&id| id as usize + 1).fold(FIRST_CUSTOM as usize, usize::max);
        first_free + decimals
    }

    /// What stands between the tags of an element that ends at `end`.
    fn contents(&self, element: &Tag, end: usize) -> &str {
        let rest = &self.xml[element.range().end..end];
        &rest[..rest.rfind("</").unwrap_or(0)]
    }
}

/// What a format code such as `[h]°mm\'ss\"` takes a number for, from its letters that are no literals.
fn unit_of_code(code: &str) -> Unit {
    let mut letters = String::new();
    let mut rest = code.chars().map(|c| c.to_ascii_lowercase());
    while let Some(c) = rest.next() {
        match c {
            ';' => break,
            '\\' | '_' | '*' => drop(rest.next()),
            '"' => drop(rest.find(|&c| c == '"')),
            '[' => {
                // Brackets also hold colours, conditions and locales.
                let inside: String = rest.by_ref().take_while(|&c| c != ']').collect();
                if inside.chars().all(|c| "hms".contains(c)) {
                    letters += &inside;
                }
            }
            _ => letters.push(c),
        }
    }
    let has = |letter| letters.contains(letter);
    if has('y') || has('d') {
        Unit::Date
    } else if has('h') {
        Unit::Hours
    } else if has('m') && has('s') {
        Unit::Minutes
    } else {
        Unit::Number
    }
}

#[cfg(test)]
mod tests {
    use super::{Unit, unit_of_code};

    #[test]
    fn literals_do_not_make_a_time_of_a_number() {
        for (code, unit) in [
            ("[h]°mm\\'ss\\\"", Unit::Hours),
            ("[$-F400]h:mm:ss\\ AM/PM", Unit::Hours),
            ("[mm]:ss.0", Unit::Minutes),
            ("dd.mm.yy", Unit::Date),
            ("0.000\" deg, north\"", Unit::Number),
            ("[Red]0.000\\m_h;[h]", Unit::Number),
            ("General", Unit::Number),
            ("0.00E+00", Unit::Number),
        ] {
            assert_eq!(unit_of_code(code), unit, "{code}");
        }
    }
}
