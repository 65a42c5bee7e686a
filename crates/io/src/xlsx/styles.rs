//! Cell styles: the number format of each, and new styles for numbers of another kind.

use std::collections::{BTreeMap, HashMap};

use super::damaged;
use super::digits::Digits;
use super::format::{Meaning, NumberFormat};
use super::xml::{Patched, Tag, Walker, escape};
use crate::Result;

/// The built-in formats that show any number, and any text, as it is.
const GENERAL: u32 = 0;
const TEXT: u32 = 49;
/// Smaller identifiers are those of built-in formats.
const FIRST_CUSTOM: u32 = 164;

/// A style that differs from `original` only in the `code` of its number format.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Variant {
    original: usize,
    code: String,
}

/// The cell styles of a workbook.
#[derive(Debug, Default)]
pub struct Styles {
    xml: String,
    /// The identifier and the meaning of each style's number format.
    formats: Vec<(u32, NumberFormat)>,
    /// The code of each format that the workbook defines itself, by its identifier.
    custom_codes: BTreeMap<u32, String>,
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
                        custom.insert(id(&item)?, (NumberFormat::parse(&code), code));
                    }
                    _ => {}
                }
            }
        }
        let format =
            |id| (id, custom.get(&id).map_or_else(|| NumberFormat::built_in(id), |own| own.0.clone()));
        let formats = ids.into_iter().map(format).collect();
        let custom_codes = custom.into_iter().map(|(id, (_, code))| (id, code)).collect();
        Ok(Self { xml, formats, custom_codes, added: HashMap::new() })
    }

    pub(super) fn format(&self, style: Option<usize>) -> &NumberFormat {
        static PLAIN: NumberFormat =
            NumberFormat { meaning: Meaning::Number, label: None, digits: Digits::AS_STORED };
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
        Some(self.variant(style, format!("{:.decimals$}", 0.0)))
    }

    /// Returns a style like `style` whose number format prints the text `new` in place of `old`. If the
    /// format does not have `old` in quotes, the style shows a plain number with so many `decimals`.
    pub fn relabelled(
        &mut self,
        style: Option<usize>,
        old: &str,
        new: &str,
        decimals: usize,
    ) -> Option<usize> {
        let code = self.formats.get(style.unwrap_or(0)).and_then(|(id, _)| self.custom_codes.get(id));
        let relabel = |(index, piece): (usize, &str)| {
            if index % 2 == 1 { piece.replace(old, new) } else { piece.into() }
        };
        let relabelled = code.map(|code| Vec::from_iter(code.split('"').enumerate().map(relabel)).join("\""));
        match relabelled.filter(|own| Some(own) != code) {
            Some(code) => Some(self.variant(style, code)),
            None => self.showing(style, decimals),
        }
    }

    fn variant(&mut self, style: Option<usize>, code: String) -> usize {
        let next = self.formats.len() + self.added.len();
        *self.added.entry(Variant { original: style.unwrap_or(0), code }).or_insert(next)
    }

    /// Returns the styles that have been [relabelled](Self::relabelled).
    pub(super) fn superseded(&self) -> Vec<usize> {
        self.added
            .keys()
            .filter(|variant| variant.code.contains('"'))
            .map(|variant| variant.original)
            .collect()
    }

    /// Gives a relabelled `style` its new format too, unless another style shares the old one. The old label
    /// then occurs nowhere in the workbook. No cell may have the style any longer.
    pub(super) fn retire(&mut self, style: usize) {
        let (id, new) =
            (self.formats[style].0, self.added.keys().filter(|variant| variant.original == style));
        if self.formats.iter().filter(|(other, _)| *other == id).count() == 1 {
            self.custom_codes.extend(new.map(|variant| (id, variant.code.clone())).min());
        }
    }

    /// Returns the XML with the added styles, if there are any.
    pub(super) fn changed(&self) -> Result<Option<String>> {
        if self.added.is_empty() {
            return Ok(None);
        }
        let mut added: Vec<&Variant> = self.added.keys().collect();
        added.sort_by_key(|&variant| self.added[variant]);

        let mut patched = Patched::new(&self.xml);
        let (mut walker, root) = Walker::open(&self.xml)?;
        let x = root.prefix();
        let mut codes: Vec<&str> = added.iter().map(|variant| &*variant.code).collect();
        codes.sort_unstable();
        codes.dedup();
        let first_free =
            self.custom_codes.keys().map(|&id| id as usize + 1).fold(FIRST_CUSTOM as usize, usize::max);
        let id = |code: &str| first_free + codes.partition_point(|own| *own < code);
        let kept = self.custom_codes.iter().map(|(&id, code)| (id as usize, &**code));
        let format = |(id, code)| format!("<{x}numFmt numFmtId=\"{id}\" formatCode=\"{}\"/>", escape(code));
        let formats: String = kept.chain(codes.iter().map(|&code| (id(code), code))).map(format).collect();
        // The list of formats comes first, if there is one.
        let mut list = walker.child(&root)?;
        let place = match list.as_ref().filter(|list| list.name() == "numFmts") {
            Some(old) => walker.close(old)?,
            None => root.range().end..root.range().end,
        };
        let count = self.custom_codes.len() + codes.len();
        patched.replace(place, &format!("<{x}numFmts count=\"{count}\">{formats}</{x}numFmts>"))?;

        if list.as_ref().is_none_or(|list| list.name() != "cellXfs") {
            list = walker.child_called(&root, "cellXfs")?;
        }
        let list = list.ok_or_else(|| damaged("it has no list of styles"))?;
        let styles = self.with_copies(&mut walker, &list, &added, id)?;
        let whole = walker.close(&list)?;
        let count = self.formats.len() + added.len();
        patched.replace(whole, &format!("<{x}cellXfs count=\"{count}\">{styles}</{x}cellXfs>"))?;
        Ok(Some(patched.finish()))
    }

    /// Writes the styles in `list`, and then the `added` copies of them, whose formats `id` numbers.
    ///
    /// A style that was wrapped as `AlternateContent` is written plain. Programs count the wrapped
    /// ones differently, and would then give a cell another style than the one meant.
    fn with_copies(
        &self,
        walker: &mut Walker,
        list: &Tag,
        added: &[&Variant],
        id: impl Fn(&str) -> usize,
    ) -> Result<String> {
        let mut wanted: HashMap<usize, Vec<usize>> = HashMap::new();
        for (place, variant) in added.iter().enumerate() {
            wanted.entry(variant.original).or_default().push(place);
        }
        let (mut originals, mut copies, mut index) = (String::new(), vec![String::new(); added.len()], 0);
        while let Some(style) = walker.item(list)? {
            if style.name() != "xf" {
                continue;
            }
            let rest = &self.xml[style.range().end..walker.close(&style)?.end];
            originals.extend([&self.xml[style.range()], rest]);
            for &place in wanted.get(&index).into_iter().flatten() {
                let id = id(&added[place].code).to_string();
                copies[place] =
                    style.with(&[("numFmtId", Some(&id)), ("applyNumberFormat", Some("1"))])? + rest;
            }
            index += 1;
        }
        Ok(originals + &copies.concat())
    }
}
