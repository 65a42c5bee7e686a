//! Cell styles: the number format of each, and new styles for numbers of another kind.

use std::collections::HashMap;

use super::damaged;
use super::format::{Meaning, NumberFormat};
use super::xml::{Patched, Tag, Walker};
use crate::Result;

/// The built-in formats that show any number, and any text, as it is.
const GENERAL: u32 = 0;
const TEXT: u32 = 49;
/// Smaller identifiers are those of built-in formats.
const FIRST_CUSTOM: u32 = 164;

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
    /// The identifier and the meaning of each style's number format.
    formats: Vec<(u32, NumberFormat)>,
    /// The identifiers of the formats that the workbook defines itself.
    custom_ids: Vec<u32>,
    /// The index of each style that was added.
    added: HashMap<Variant, usize>,
}

impl Styles {
    pub(super) fn read(xml: String) -> Result<Self> {
        let (mut ids, mut custom) = (Vec::new(), HashMap::new());
        let id = |tag: &Tag| -> Result<u32> {
            Ok(tag.attribute("numFmtId")?.and_then(|id| id.parse().ok()).unwrap_or(GENERAL))
        };
        let (mut walker, root) = Walker::open(&xml)?;
        while let Some(list) = walker.child(&root)? {
            while let Some(item) = walker.item(&list)? {
                match (list.name(), item.name()) {
                    ("cellXfs", "xf") => ids.push(id(&item)?),
                    ("numFmts", "numFmt") => {
                        let code = item.attribute("formatCode")?.unwrap_or_default();
                        custom.insert(id(&item)?, NumberFormat::parse(&code));
                    }
                    _ => {}
                }
            }
        }
        let format = |id| (id, custom.get(&id).cloned().unwrap_or_else(|| NumberFormat::built_in(id)));
        let formats = ids.into_iter().map(format).collect();
        Ok(Self { xml, formats, custom_ids: custom.into_keys().collect(), added: HashMap::new() })
    }

    pub(super) fn format(&self, style: Option<usize>) -> &NumberFormat {
        static PLAIN: NumberFormat = NumberFormat { meaning: Meaning::Number, label: None };
        self.formats.get(style.unwrap_or(0)).map_or(&PLAIN, |(_, format)| format)
    }

    pub(super) fn has_format(&self, meaning: Meaning) -> bool {
        self.formats.iter().any(|(_, format)| format.meaning == meaning)
    }

    /// Returns a style like `style` that shows a plain number with so many decimals. A style with
    /// no number format of its own does so already.
    pub fn showing(&mut self, style: Option<usize>, decimals: usize) -> Option<usize> {
        if self.formats.get(style.unwrap_or(0)).is_none_or(|(id, _)| [GENERAL, TEXT].contains(id)) {
            return style;
        }
        let next = self.formats.len() + self.added.len();
        Some(*self.added.entry(Variant { original: style.unwrap_or(0), decimals }).or_insert(next))
    }

    /// Returns the XML with the added styles, if there are any.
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
        let count = self.custom_ids.len() + decimals.len();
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

    /// Writes the XML of the `added` styles, made from their originals in `list`.
    fn copies(&self, walker: &mut Walker, list: &Tag, added: &[Variant]) -> Result<String> {
        let mut wanted: HashMap<usize, Vec<usize>> = HashMap::new();
        for (place, variant) in added.iter().enumerate() {
            wanted.entry(variant.original).or_default().push(place);
        }
        let (mut copies, mut index) = (vec![String::new(); added.len()], 0);
        let first_free = self.new_format(0);
        while let Some(style) = walker.item(list)? {
            if style.name() != "xf" {
                continue;
            }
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

    /// Returns an unused identifier for the format with so many decimals.
    fn new_format(&self, decimals: usize) -> usize {
        let first_free =
            self.custom_ids.iter().map(|&id| id as usize + 1).fold(FIRST_CUSTOM as usize, usize::max);
        first_free + decimals
    }

    /// Returns what stands between the tags of an element that ends at `end`.
    fn contents(&self, element: &Tag, end: usize) -> &str {
        let rest = &self.xml[element.range().end..end];
        &rest[..rest.rfind("</").unwrap_or(0)]
    }
}
