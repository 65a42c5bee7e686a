//! What a font's codes mean, and how wide their glyphs are.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use hayro_cmap::{BfString, CMap};
use hayro_syntax::object::{Array, Dict, Name, Object, ObjectIdentifier, Stream};

use super::unpacked;

/// The fonts of a document, each parsed when it is first used.
#[derive(Default)]
pub(super) struct Fonts(Mutex<HashMap<ObjectIdentifier, Arc<Font>>>);

impl Fonts {
    /// The font of this name among a page's `fonts`.
    pub(super) fn get(&self, fonts: &Dict, name: &Name) -> Option<Arc<Font>> {
        let parse = || fonts.get::<Dict>(name).map(|font| Arc::new(Font::parse(&font)));
        let Some(reference) = fonts.get_ref(name) else { return parse() };
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(font) = known.get(&reference.into()) {
            return Some(font.clone());
        }
        let font = parse()?;
        known.insert(reference.into(), font.clone());
        Some(font)
    }
}

pub(super) struct Font {
    /// Two in a composite font, whose codes are taken as its glyphs' numbers; else one.
    pub(super) code_bytes: usize,
    meanings: Option<CMap>,
    /// In ems, by code.
    widths: Vec<f32>,
    default_width: f32,
}

impl Font {
    fn parse(font: &Dict) -> Self {
        let meanings =
            font.get::<Stream>("ToUnicode").and_then(|map| CMap::parse(&unpacked(&map).ok()?, |_| None));
        let mut parsed = Self { code_bytes: 1, meanings, widths: Vec::new(), default_width: 0.5 };
        match font.get::<Array>("DescendantFonts").and_then(|fonts| fonts.iter::<Dict>().next()) {
            Some(glyphs) => {
                parsed.code_bytes = 2;
                parsed.default_width = glyphs.get::<f32>("DW").unwrap_or(1000.0) / 1000.0;
                if let Some(widths) = glyphs.get::<Array>("W") {
                    parsed.read_width_runs(&widths);
                }
            }
            None => {
                let em = font.get::<[f32; 6]>("FontMatrix").map_or(0.001, |matrix| matrix[0]);
                let first = font.get::<u16>("FirstChar").unwrap_or(0);
                if let Some(widths) = font.get::<Array>("Widths") {
                    parsed.set_widths(first, widths.iter::<f32>().map(|width| width * em));
                }
            }
        }
        parsed
    }

    /// Reads runs of the forms `first [width …]` and `first last width`.
    fn read_width_runs(&mut self, runs: &Array) -> Option<()> {
        let mut items = runs.iter::<Object>();
        loop {
            let first = items.next()?.into_u16()?;
            match items.next()? {
                Object::Array(widths) => {
                    self.set_widths(first, widths.iter::<f32>().map(|width| width / 1000.0))
                }
                last => {
                    let (last, width) = (last.into_u16()?, items.next()?.into_f32()? / 1000.0);
                    self.set_widths(first, (first..=last).map(|_| width));
                }
            }
        }
    }

    fn set_widths(&mut self, first: u16, widths: impl Iterator<Item = f32>) {
        for (code, width) in (first..=u16::MAX).map(usize::from).zip(widths) {
            if self.widths.len() <= code {
                self.widths.resize(code + 1, self.default_width);
            }
            self.widths[code] = width;
        }
    }

    /// How far the glyph moves the pen, in ems.
    pub(super) fn width(&self, code: u32) -> f32 {
        self.widths.get(code as usize).copied().unwrap_or(self.default_width)
    }

    /// The character that the glyph stands for, or those of a ligature.
    pub(super) fn meaning(&self, code: u32) -> BfString {
        let known = self.meanings.as_ref().and_then(|meanings| meanings.lookup_bf_string(code));
        known.unwrap_or(BfString::Char(match code {
            0x20..0x7f if self.code_bytes == 1 => char::from(code as u8),
            _ => char::REPLACEMENT_CHARACTER,
        }))
    }
}
