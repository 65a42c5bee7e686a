//! The ICC profile of a printing condition: the printer's, or our own for black ink.
//!
//! A profile (ICC.1, or ISO 15076-1) is a header of 128 bytes, a count of tags, and for each tag its
//! signature, offset and length. Numbers are big-endian.

use std::path::Path;

use zonetab_io::{Problem, Result, text};

// Where the header's fields start. Each of these has four bytes.
const SIZE: usize = 0;
const VERSION: usize = 8;
const CLASS: usize = 12;
const COLOUR_SPACE: usize = 16;
const SIGNATURE: usize = 36;

const HEADER_LENGTH: usize = 128;
const TAG_TABLE: usize = HEADER_LENGTH + 4;
const TAG_ENTRY_LENGTH: usize = 12;

/// Profiles of presses have a few megabytes.
const LIMIT_MB: u64 = 32;

/// What a press prints with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Inks {
    Black,
    /// Cyan, magenta, yellow and black.
    Process,
}

impl Inks {
    pub(super) fn count(self) -> i64 {
        match self {
            Self::Black => 1,
            Self::Process => 4,
        }
    }
}

/// An output profile.
#[derive(Debug)]
pub(crate) struct Profile {
    name: String,
    inks: Inks,
    bytes: Vec<u8>,
}

impl Profile {
    /// Returns our own profile: black ink with 20% dot gain, so that a tint of 50% covers 70% of the paper.
    ///
    /// `black-ink.icc` is an ICC 2.1 output profile for grey, made for this project and free to use. It has
    /// a D50 white point and one tone curve, whose gamma is 445/256 (0.5 to that power is 0.30).
    pub(crate) fn black_ink() -> Self {
        let bytes = include_bytes!("black-ink.icc").to_vec();
        Self { name: "Black ink, 20% dot gain".into(), inks: Inks::Black, bytes }
    }

    /// Reads the printer's profile in the file at `path`.
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let file_name = path.file_name().unwrap_or_default().to_string_lossy();
        Self::parse(text::read_bytes(path, LIMIT_MB)?, &file_name).map_err(|fault| {
            Problem::new(format!("`output_profile` {fault}")).in_file(path).help(
                "ask the printer for the grey or CMYK output profile of the press (an .icc file), or leave the key out",
            )
        })
    }

    /// Checks that `bytes` describe a press. The error completes a sentence about the file.
    fn parse(bytes: Vec<u8>, file_name: &str) -> std::result::Result<Self, String> {
        let word = |at| String::from_utf8_lossy(field(&bytes, at).unwrap_or(&[b' '; 4])).trim().to_owned();
        if word(SIGNATURE) != "acsp" {
            return Err("is not an ICC profile".into());
        }
        let tags = tags(&bytes).ok_or("is cut short or damaged")?;
        let tag = |wanted: &[u8; 4]| tags.iter().find(|(signature, _)| *signature == wanted).map(|tag| tag.1);
        if !matches!(bytes[VERSION], 2 | 4) {
            return Err(format!("is of ICC version {}, and PDF takes only 2 or 4", bytes[VERSION]));
        }
        if word(CLASS) != "prtr" {
            let class = word(CLASS).escape_debug().to_string();
            return Err(format!("does not describe a press: its class is `{class}`, not `prtr`"));
        }
        let inks = match word(COLOUR_SPACE).as_str() {
            "GRAY" => Inks::Black,
            "CMYK" => Inks::Process,
            other => {
                return Err(format!("is for {}, which has no black ink of its own", other.escape_debug()));
            }
        };
        // From colours to inks there is a table or, for one ink, perhaps just a curve.
        if tag(b"B2A0").is_none() && (inks == Inks::Process || tag(b"kTRC").is_none()) {
            return Err("does not say how much ink a colour takes".into());
        }
        let name = tag(b"desc").and_then(description).unwrap_or_else(|| file_name.to_owned());
        Ok(Self { name, inks, bytes })
    }

    /// Returns the profile's name for its printing condition.
    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn inks(&self) -> Inks {
        self.inks
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

fn field(bytes: &[u8], at: usize) -> Option<&[u8; 4]> {
    bytes.get(at..)?.first_chunk()
}

fn number(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_be_bytes(*field(bytes, at)?) as usize)
}

/// Each tag's signature and content, if all of them are there.
fn tags(bytes: &[u8]) -> Option<Vec<(&[u8; 4], &[u8])>> {
    let bytes = bytes.get(..number(bytes, SIZE)?)?;
    let tag = |index: usize| {
        let entry = bytes.get(TAG_TABLE + index * TAG_ENTRY_LENGTH..)?;
        let (signature, offset, length) = (field(entry, 0)?, number(entry, 4)?, number(entry, 8)?);
        Some((signature, bytes.get(offset..)?.get(..length)?))
    };
    (0..number(bytes, HEADER_LENGTH)?).map(tag).collect()
}

/// The text of a `desc` tag: ASCII in version 2, and UTF-16 in one language or more in version 4.
fn description(tag: &[u8]) -> Option<String> {
    let text = match field(tag, 0)? {
        b"desc" => String::from_utf8_lossy(tag.get(12..)?.get(..number(tag, 8)?)?).into_owned(),
        b"mluc" => {
            let (length, offset) = (number(tag, 20)?, number(tag, 24)?);
            let (pairs, _) = tag.get(offset..)?.get(..length)?.as_chunks();
            String::from_utf16_lossy(&pairs.iter().map(|&pair| u16::from_be_bytes(pair)).collect::<Vec<_>>())
        }
        _ => return None,
    };
    let text: String = text.chars().take_while(|c| !c.is_control()).take(200).collect();
    (!text.trim().is_empty()).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fault_with(at: usize, field: &[u8]) -> String {
        let mut bytes = Profile::black_ink().bytes;
        bytes[at..][..field.len()].copy_from_slice(field);
        Profile::parse(bytes, "p.icc").unwrap_err()
    }

    #[test]
    fn a_profile_that_no_press_has_is_refused_with_the_reason() {
        assert!(fault_with(SIGNATURE, b"%PDF").contains("not an ICC profile"));
        assert!(fault_with(VERSION, &[5]).contains("version 5"));
        assert!(fault_with(CLASS, b"mntr").contains("`mntr`"));
        assert!(fault_with(COLOUR_SPACE, b"RGB ").contains("is for RGB"));
        assert!(fault_with(COLOUR_SPACE, b"CMYK").contains("how much ink"));
        assert!(fault_with(HEADER_LENGTH, &[0xff; 4]).contains("damaged"));
    }

    #[test]
    fn no_cut_is_accepted_and_no_changed_byte_panics() {
        let whole = Profile::black_ink().bytes;
        assert_eq!(Profile::parse(whole.clone(), "p.icc").unwrap().name, "Black ink, 20% dot gain");
        for at in 0..whole.len() {
            assert!(Profile::parse(whole[..at].to_vec(), "p.icc").is_err(), "cut at {at}");
            for byte in [0, 0x7f, 0xff] {
                let mut changed = whole.clone();
                changed[at] = byte;
                assert!(Profile::parse(changed, "p.icc").map_or(true, |profile| !profile.name.is_empty()));
            }
        }
    }

    #[test]
    fn a_version_4_description_is_read() {
        let tag = b"mluc\0\0\0\0\0\0\0\x01\0\0\0\x0czhCN\0\0\0\x04\0\0\0\x1c\x53\x70\x52\x37";
        assert_eq!(description(tag).as_deref(), Some("印刷"));
    }
}
