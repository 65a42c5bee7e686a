//! Splits a string of a PDF into codes, and finds each code's character and width (ISO 32000-1, 9.6 to 9.10).
//!
//! A simple font has codes of one byte. A composite font has a CMap, which turns codes of one to four bytes
//! into character identifiers (CIDs). The file may embed the CMap, or name one of Adobe's, such as
//! `GBK-EUC-H`.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use hayro_cmap::{BfString, CMap, CMapName, CidFamily, load_embedded};
use hayro_syntax::object::{Array, Dict, Name, Object, ObjectIdentifier, Stream};

use super::stream::unpacked;

/// The standard names of the glyphs that numbers are made of, and their characters.
#[rustfmt::skip]
const GLYPH_NAMES: [(&str, char); 20] = [
    ("zero", '0'), ("one", '1'), ("two", '2'), ("three", '3'), ("four", '4'),
    ("five", '5'), ("six", '6'), ("seven", '7'), ("eight", '8'), ("nine", '9'),
    ("period", '.'), ("comma", ','), ("space", ' '), ("plus", '+'), ("minus", '−'),
    ("hyphen", '-'), ("endash", '–'), ("degree", '°'), ("minute", '′'), ("second", '″'),
];

/// The fonts of a document. Each is parsed when it is first used.
#[derive(Default)]
pub(super) struct Fonts(Mutex<HashMap<ObjectIdentifier, Arc<Font>>>);

impl Fonts {
    /// Returns the font that has this name among a page's `fonts`.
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

/// The bytes of a string that select one glyph.
#[derive(Clone, Copy)]
pub(super) struct Code {
    value: u32,
    length: usize,
    /// The glyph's CID in a composite font. In a simple font it equals `value`.
    glyph: u32,
}

impl Code {
    /// Whether word spacing applies after this code, which is so only for the single byte 32.
    pub(super) fn is_space(self) -> bool {
        (self.value, self.length) == (32, 1)
    }
}

enum Encoding {
    /// The character for each code.
    Simple(Box<[char; 256]>),
    Composite {
        cids: Box<CMap>,
        /// The character for each CID, if the font uses one of Adobe's character collections.
        characters: Option<Box<CMap>>,
    },
}

pub(super) struct Font {
    encoding: Encoding,
    /// The font's own map from codes to text, which comes before the encoding.
    to_unicode: Option<CMap>,
    /// The width of each glyph in ems, by [`Code::glyph`].
    widths: Vec<f32>,
    default_width: f32,
}

fn embedded_cmap(font: &Dict, key: &str) -> Option<CMap> {
    CMap::parse(&unpacked(&font.get::<Stream>(key)?).ok()?, load_embedded)
}

fn predefined_cmap(name: CMapName) -> Option<CMap> {
    match name {
        // Nearly every PDF uses these, and they need no unpacking of Adobe's maps.
        CMapName::IdentityH | CMapName::IdentityV => Some(CMap::identity_h()),
        _ => CMap::parse(load_embedded(name)?, load_embedded),
    }
}

impl Encoding {
    /// Reads the encoding of a composite `font`, whose glyphs are those of its `descendant`.
    fn composite(font: &Dict, descendant: &Dict) -> Self {
        let cids = match font.get::<Name>("Encoding") {
            Some(name) => predefined_cmap(CMapName::from_bytes(&name)),
            None => embedded_cmap(font, "Encoding"),
        };
        // Under a CMap that is not known, the CIDs are not known either, and so neither are the characters.
        let collection = descendant.get::<Dict>("CIDSystemInfo").filter(|_| cids.is_some());
        let characters = collection.and_then(|collection| {
            let [registry, ordering] =
                ["Registry", "Ordering"].map(|key| collection.get::<hayro_syntax::object::String>(key));
            let family = CidFamily::from_registry_ordering(registry?.as_bytes(), ordering?.as_bytes());
            predefined_cmap(family.ucs2_cmap()?)
        });
        let cids = Box::new(cids.unwrap_or_else(CMap::identity_h));
        Self::Composite { cids, characters: characters.map(Box::new) }
    }

    /// Reads the encoding of a simple `font`: a base encoding, and the glyphs that differ from it.
    fn simple(font: &Dict) -> Self {
        let changes = font.get::<Dict>("Encoding");
        let base = font.get::<Name>("Encoding").or_else(|| changes.as_ref()?.get("BaseEncoding"));
        let base = match base.as_deref() {
            Some(b"WinAnsiEncoding") => encoding_rs::WINDOWS_1252,
            Some(b"MacRomanEncoding") => encoding_rs::MACINTOSH,
            // Of any other encoding, only the ASCII half is assumed.
            _ => encoding_rs::UTF_8,
        };
        let mut characters: [char; 256] = std::array::from_fn(|code| {
            let character = base.decode_without_bom_handling(&[code as u8]).0.chars().next();
            character.filter(|character| !character.is_control()).unwrap_or(char::REPLACEMENT_CHARACTER)
        });
        // The differences are runs of the form `first-code /name /name …`.
        let mut code = 0;
        let differences = changes.and_then(|changes| changes.get::<Array>("Differences"));
        for item in differences.iter().flat_map(|items| items.iter::<Object>()) {
            let Object::Name(name) = item else {
                code = item.into_u16().map_or(characters.len(), usize::from);
                continue;
            };
            if let Some((slot, character)) = characters.get_mut(code).zip(named_character(&name)) {
                *slot = character;
            }
            code += 1;
        }
        Self::Simple(Box::new(characters))
    }
}

/// Returns the character of the glyph with this `name`, if it is part of a number or a Latin letter.
fn named_character(name: &[u8]) -> Option<char> {
    match name {
        [letter] if letter.is_ascii_alphabetic() => Some(char::from(*letter)),
        _ => GLYPH_NAMES.iter().find(|(known, _)| known.as_bytes() == name).map(|&(_, character)| character),
    }
}

impl Font {
    fn parse(font: &Dict) -> Self {
        let to_unicode = embedded_cmap(font, "ToUnicode");
        let new = |encoding, default_width| Self { encoding, to_unicode, widths: Vec::new(), default_width };
        match font.get::<Array>("DescendantFonts").and_then(|fonts| fonts.iter::<Dict>().next()) {
            Some(descendant) => {
                let default_width = descendant.get::<f32>("DW").unwrap_or(1000.0) / 1000.0;
                let mut parsed = new(Encoding::composite(font, &descendant), default_width);
                if let Some(widths) = descendant.get::<Array>("W") {
                    parsed.read_width_runs(&widths);
                }
                parsed
            }
            None => {
                // The 14 standard fonts need not state their widths. Their digits are about half an em wide.
                let mut parsed = new(Encoding::simple(font), 0.5);
                let em = font.get::<[f32; 6]>("FontMatrix").map_or(0.001, |matrix| matrix[0]);
                let first = font.get::<u16>("FirstChar").unwrap_or(0);
                if let Some(widths) = font.get::<Array>("Widths") {
                    parsed.set_widths(first, widths.iter::<f32>().map(|width| width * em));
                }
                parsed
            }
        }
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
        for (glyph, width) in (first..=u16::MAX).map(usize::from).zip(widths) {
            if self.widths.len() <= glyph {
                self.widths.resize(glyph + 1, self.default_width);
            }
            self.widths[glyph] = width;
        }
    }

    /// Splits the `bytes` of a string into codes.
    pub(super) fn codes<'a>(&'a self, mut bytes: &'a [u8]) -> impl Iterator<Item = Code> + 'a {
        std::iter::from_fn(move || {
            let code = self.first_code(bytes)?;
            bytes = &bytes[code.length..];
            Some(code)
        })
    }

    fn first_code(&self, bytes: &[u8]) -> Option<Code> {
        let value =
            |length| Some(bytes.get(..length)?.iter().fold(0, |code, &byte| code << 8 | u32::from(byte)));
        let Encoding::Composite { cids, .. } = &self.encoding else {
            return value(1).map(|value| Code { value, length: 1, glyph: value });
        };
        let of_length = |length| {
            let value = value(length)?;
            Some(Code { value, length, glyph: cids.lookup_cid_code(value, length as u8)? })
        };
        // A code that the CMap lacks selects CID 0, the glyph for a missing character. Such codes are nearly
        // always two bytes long.
        (1..=4).find_map(of_length).or_else(|| Some(Code { value: value(2)?, length: 2, glyph: 0 }))
    }

    /// Returns how far the glyph moves the pen, in ems.
    pub(super) fn width(&self, code: Code) -> f32 {
        self.widths.get(code.glyph as usize).copied().unwrap_or(self.default_width)
    }

    /// Returns the character that the glyph stands for, or the characters of a ligature. A glyph whose
    /// character is not known gives U+FFFD.
    pub(super) fn meaning(&self, code: Code) -> BfString {
        let by_encoding = || match &self.encoding {
            Encoding::Simple(characters) => Some(BfString::Char(characters[code.value as usize])),
            Encoding::Composite { characters, .. } => characters.as_ref()?.lookup_bf_string(code.glyph),
        };
        let stated = self.to_unicode.as_ref().and_then(|map| map.lookup_bf_string(code.value));
        stated.or_else(by_encoding).unwrap_or(BfString::Char(char::REPLACEMENT_CHARACTER))
    }
}
