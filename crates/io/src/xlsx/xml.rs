//! A walk through XML that keeps no tree, and knows where each tag stands.

use std::borrow::Cow;
use std::ops::Range;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::damaged;
use crate::Result;

/// No part of a workbook nests deeper.
const DEEPEST: usize = 100;

/// The opening tag of an element. Names are compared without their namespace.
#[derive(Debug, Clone)]
pub(super) struct Tag<'x> {
    start: BytesStart<'x>,
    range: Range<usize>,
    /// The depth of nesting, which is 1 for the root.
    depth: usize,
    /// Whether the tag closes itself.
    pub(super) is_empty: bool,
}

impl Tag<'_> {
    pub(super) fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    /// Returns the namespace's prefix with its colon, if the tag has one.
    pub(super) fn prefix(&self) -> &str {
        self.start.name().0.strip_suffix(self.name()).unwrap_or_default()
    }

    pub(super) fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    pub(super) fn attribute(&self, name: &str) -> Result<Option<String>> {
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(damaged)?;
            if attribute.key.local_name().into_inner() == name {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(damaged)?;
                return Ok(Some(value.into_owned()));
            }
        }
        Ok(None)
    }

    /// Returns the tag's XML with some attributes set, or with `None` removed.
    pub(super) fn with(&self, changes: &[(&str, Option<&str>)]) -> Result<String> {
        let mut xml = format!("<{}", self.start.name().0);
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(damaged)?;
            if changes.iter().all(|(name, _)| *name != attribute.key.0) {
                xml += &format!(" {}=\"{}\"", attribute.key.0, attribute.value.replace('"', "&quot;"));
            }
        }
        for (name, value) in changes {
            xml.extend(value.map(|value| format!(" {name}=\"{}\"", escape(value))));
        }
        Ok(xml + if self.is_empty { "/>" } else { ">" })
    }
}

/// Reads forwards only: asking for an element's next child passes over the rest of the last one.
pub(super) struct Walker<'x> {
    reader: Reader<&'x [u8]>,
    /// How many elements are open.
    depth: usize,
}

impl<'x> Walker<'x> {
    /// Returns a walker just inside the root of `xml`, and that root.
    pub(super) fn open(xml: &'x str) -> Result<(Self, Tag<'x>)> {
        let mut walker = Self { reader: Reader::from_str(xml), depth: 0 };
        let document = Tag { start: BytesStart::new(""), range: 0..0, depth: 0, is_empty: false };
        let root = walker.child(&document)?.ok_or_else(|| damaged("a part is empty"))?;
        Ok((walker, root))
    }

    fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    /// Reads the next event within `element`, or `None` once that has closed.
    fn next_within(&mut self, element: &Tag) -> Result<Option<Event<'x>>> {
        if element.is_empty || self.depth < element.depth {
            return Ok(None);
        }
        let event = self.reader.read_event().map_err(damaged)?;
        match event {
            Event::Start(_) if self.depth == DEEPEST => return Err(damaged("its XML is nested too deeply")),
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof => return Err(damaged("a part breaks off")),
            _ => {}
        }
        Ok(Some(event))
    }

    pub(super) fn child(&mut self, parent: &Tag) -> Result<Option<Tag<'x>>> {
        loop {
            let (from, is_child) = (self.position(), self.depth == parent.depth);
            let (start, is_empty) = match self.next_within(parent)? {
                None => return Ok(None),
                Some(Event::Start(start)) if is_child => (start, false),
                Some(Event::Empty(start)) if is_child => (start, true),
                Some(_) => continue,
            };
            return Ok(Some(Tag { start, range: from..self.position(), depth: parent.depth + 1, is_empty }));
        }
    }

    pub(super) fn child_called(&mut self, parent: &Tag, name: &str) -> Result<Option<Tag<'x>>> {
        while let Some(child) = self.child(parent)? {
            if child.name() == name {
                return Ok(Some(child));
            }
        }
        Ok(None)
    }

    /// Reads the next item of `list`. Some programs wrap an item as `AlternateContent`, with a
    /// `Fallback` for readers that do not know their extensions; the item is then that fallback.
    pub(super) fn item(&mut self, list: &Tag) -> Result<Option<Tag<'x>>> {
        while let Some(child) = self.child(list)? {
            if child.name() != "AlternateContent" {
                return Ok(Some(child));
            }
            if let Some(fallback) = self.child_called(&child, "Fallback")?
                && let Some(item) = self.child(&fallback)?
            {
                return Ok(Some(item));
            }
        }
        Ok(None)
    }

    /// Reads the text in `element`, which has just opened.
    pub(super) fn text(&mut self, element: &Tag) -> Result<Cow<'x, str>> {
        let mut text = Cow::Borrowed("");
        while let Some(event) = self.next_within(element)? {
            let piece = match event {
                Event::Text(piece) => piece.xml10_content(),
                Event::CData(piece) => piece.xml10_content(),
                Event::GeneralRef(reference) => match reference.resolve_char_ref().map_err(damaged)? {
                    Some(character) => character.to_string().into(),
                    None => resolve_predefined_entity(&reference.xml10_content())
                        .ok_or_else(|| damaged("its XML has an unknown entity"))?
                        .into(),
                },
                _ => continue,
            };
            text += piece;
        }
        Ok(if text.contains("_x") { unescape_codes(&text).into() } else { text })
    }

    /// Reads the text of a shared or inline string, without its phonetic guide.
    pub(super) fn rich_text(&mut self, string: &Tag) -> Result<Cow<'x, str>> {
        let mut text = Cow::Borrowed("");
        while let Some(child) = self.child(string)? {
            let piece = match child.name() {
                "t" => Some(child),
                "r" => self.child_called(&child, "t")?,
                _ => None,
            };
            if let Some(piece) = piece {
                text += self.text(&piece)?;
            }
        }
        Ok(text)
    }

    /// Passes over the rest of `element`, and gives the whole of its place.
    pub(super) fn close(&mut self, element: &Tag) -> Result<Range<usize>> {
        while self.next_within(element)?.is_some() {}
        Ok(element.range.start..self.position())
    }
}

/// Reads the code that `text` starts with. A workbook writes a carriage return as `_x000D_`, since
/// XML would not keep it (ECMA-376, part 1, 22.9.2.19).
fn leading_code(text: &str) -> Option<char> {
    let digits = text.strip_prefix("_x")?.get(..5)?.strip_suffix('_')?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

fn unescape_codes(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some(first) = text.chars().next() {
        let (c, length) = leading_code(text).map_or((first, first.len_utf8()), |c| (c, "_x000D_".len()));
        plain.push(c);
        text = &text[length..];
    }
    plain
}

/// Writes `text` as it must stand in a workbook's XML.
pub fn escape(text: &str) -> String {
    let mut coded = String::new();
    for (at, c) in text.char_indices() {
        if (c < ' ' && !matches!(c, '\t' | '\n')) || leading_code(&text[at..]).is_some() {
            coded += &format!("_x{:04X}_", u32::from(c));
        } else {
            coded.push(c);
        }
    }
    quick_xml::escape::escape(coded).into_owned()
}

/// A copy of some XML, with stretches of it replaced from first to last.
pub struct Patched<'x> {
    old: &'x str,
    new: String,
    copied: usize,
}

impl<'x> Patched<'x> {
    /// Starts a copy with no changes.
    pub fn new(old: &'x str) -> Self {
        Self { old, new: String::with_capacity(old.len()), copied: 0 }
    }

    /// Puts `text` in the place of `range`, which follows all earlier ranges.
    pub fn replace(&mut self, range: Range<usize>, text: &str) -> Result<()> {
        self.new +=
            self.old.get(self.copied..range.start).ok_or_else(|| damaged("its parts are out of order"))?;
        self.new += text;
        self.copied = range.end;
        Ok(())
    }

    /// Returns the new XML.
    pub fn finish(self) -> String {
        self.new + &self.old[self.copied..]
    }
}

#[cfg(test)]
mod tests {
    use super::{Walker, escape};

    #[test]
    fn any_text_comes_back_as_it_was_written() {
        assert_eq!(escape("a\r<_x0041_"), "a_x000D_&lt;_x005F_x0041_");
        for text in ["a\r\nb\u{1}", "_x0041_", "max_x & 带_x"] {
            let xml = format!("<t>{}</t>", escape(text));
            let (mut walker, root) = Walker::open(&xml).unwrap();
            assert_eq!(walker.text(&root).unwrap(), text);
        }
    }
}
