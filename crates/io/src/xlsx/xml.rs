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
    /// The root's is 1.
    depth: usize,
    /// Whether it closes itself.
    pub(super) is_empty: bool,
}

impl Tag<'_> {
    pub(super) fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    /// Its namespace's prefix with the colon, if it has one.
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

    /// The tag's XML with some attributes set, or with `None` removed.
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
    /// A walker just inside the root of `xml`, and that root.
    pub(super) fn open(xml: &'x str) -> Result<(Self, Tag<'x>)> {
        let mut walker = Self { reader: Reader::from_str(xml), depth: 0 };
        let document = Tag { start: BytesStart::new(""), range: 0..0, depth: 0, is_empty: false };
        let root = walker.child(&document)?.ok_or_else(|| damaged("a part is empty"))?;
        Ok((walker, root))
    }

    fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    /// The next event within `element`, or `None` once that has closed.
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

    /// The text in `element`, which has just opened.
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
        Ok(text)
    }

    /// The text of a shared or inline string, without its phonetic guide.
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

/// `text` as it must stand in XML.
pub fn escape(text: &str) -> Cow<'_, str> {
    quick_xml::escape::escape(text)
}

/// A copy of some XML, with stretches of it replaced from first to last.
pub struct Patched<'x> {
    old: &'x str,
    new: String,
    copied: usize,
}

impl<'x> Patched<'x> {
    /// A copy with no changes yet.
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

    /// The new XML.
    pub fn finish(self) -> String {
        self.new + &self.old[self.copied..]
    }
}
