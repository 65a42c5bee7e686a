//! An xlsx file as a zip of XML parts, of which only the changed ones are written anew.

use std::collections::{HashMap, HashSet};
use std::io::{Cursor, Read, Write};

use encoding_rs::Encoding;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::xml::Walker;
use super::{damaged, too_large};
use crate::{Problem, Result};

/// The largest workbook, in megabytes.
const PACKED_MB: u64 = 20;
/// The most XML to read from one, in megabytes: some 300 000 rows of four cells.
const UNPACKED_MB: u64 = 64;

pub(super) struct Package {
    archive: ZipArchive<Cursor<Vec<u8>>>,
    /// The index in the zip of each part, by its [`key`].
    indexes: HashMap<String, usize>,
    /// How many more bytes may be unpacked.
    allowance: u64,
    /// The indexes of the parts that have been counted against the allowance.
    counted: HashSet<usize>,
    /// The name and new XML of each changed part, by its index.
    changed: HashMap<usize, (String, String)>,
}

/// What one part says of another.
pub(super) struct Relationship {
    pub(super) id: String,
    /// The last word of the relationship's type, such as `worksheet`.
    pub(super) kind: String,
    pub(super) part: String,
}

impl Package {
    pub(super) fn open(input: impl Read) -> Result<Self> {
        let (limit, mut bytes) = (PACKED_MB * 1_000_000, Vec::new());
        input.take(limit + 1).read_to_end(&mut bytes).map_err(|error| {
            Problem::new(format!("cannot read the input: {error}"))
                .help("check that the file is whole and readable")
        })?;
        if bytes.len() as u64 > limit {
            return Err(too_large(format!("the workbook is over the limit of {PACKED_MB} MB")));
        }
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let names = archive.file_names().enumerate();
        let indexes = names.filter_map(|(index, name)| Some((key(&name.ok()?), index))).collect();
        Ok(Self {
            archive,
            indexes,
            allowance: UNPACKED_MB * 1_000_000,
            counted: HashSet::new(),
            changed: HashMap::new(),
        })
    }

    /// Returns the index of the part called `name`, if there is one.
    pub(super) fn index(&self, name: &str) -> Option<usize> {
        self.indexes.get(&key(name)).copied()
    }

    /// Returns the names of the parts that hold XML.
    pub(super) fn xml_parts(&self) -> Vec<String> {
        let names = self.archive.file_names().filter_map(|name| Some(name.ok()?.replace('\\', "/")));
        names.filter(|name| name.to_lowercase().ends_with(".xml")).collect()
    }

    /// Returns the XML of a part, with any change that has been made to it.
    pub(super) fn read(&mut self, name: &str) -> Result<String> {
        let index = self.index(name).ok_or_else(|| damaged(format!("it has no part {name}")))?;
        if let Some((_, xml)) = self.changed.get(&index) {
            return Ok(xml.clone());
        }
        let mut part = self.archive.by_index(index).map_err(damaged)?;
        let (stated, mut bytes) = (part.size(), Vec::new());
        if self.counted.contains(&index) {
            part.read_to_end(&mut bytes).map_err(damaged)?;
            return decode(name, bytes);
        }
        if stated <= self.allowance {
            bytes.reserve(stated as usize);
            part.take(self.allowance + 1).read_to_end(&mut bytes).map_err(damaged)?;
        }
        let left = self.allowance.checked_sub(stated.max(bytes.len() as u64));
        self.allowance = left.ok_or_else(|| {
            too_large(format!("the workbook's sheets unpack to over the limit of {UNPACKED_MB} MB"))
        })?;
        self.counted.insert(index);
        decode(name, bytes)
    }

    /// Lists everything that the part `owner` refers to.
    pub(super) fn relationships(&mut self, owner: &str) -> Result<Vec<Relationship>> {
        let (folder, name) = owner.split_at(owner.rfind('/').map_or(0, |slash| slash + 1));
        let xml = self.read(&format!("{folder}_rels/{name}.rels"))?;
        let (mut walker, root) = Walker::open(&xml)?;
        let mut links = Vec::new();
        while let Some(link) = walker.child_called(&root, "Relationship")? {
            if let (Some(id), Some(kind), Some(target)) =
                (link.attribute("Id")?, link.attribute("Type")?, link.attribute("Target")?)
            {
                let kind = kind.rsplit('/').next().unwrap_or_default().into();
                links.push(Relationship { id, kind, part: resolve(folder, &target) });
            }
        }
        Ok(links)
    }

    pub(super) fn replace(&mut self, name: &str, xml: String) {
        self.changed.extend(self.indexes.get(&key(name)).map(|&index| (index, (name.into(), xml))));
    }

    /// Writes the zip. Names are written with forward slashes, and a changed part's as its relationship spells it.
    pub(super) fn write(mut self, output: &mut dyn Write) -> Result<()> {
        let unwritable =
            |error| Problem::new(format!("cannot write the output: {error}")).help("check the free space");
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        for index in 0..self.archive.len() {
            if let Some((name, xml)) = self.changed.remove(&index) {
                writer.start_file(name, SimpleFileOptions::DEFAULT).map_err(damaged)?;
                writer.write_all(xml.as_bytes()).map_err(unwritable)?;
            } else {
                let part = self.archive.by_index_raw(index).map_err(damaged)?;
                let name = part.name().map_err(damaged)?.replace('\\', "/");
                writer.raw_copy_file_rename(part, name).map_err(damaged)?;
            }
        }
        let bytes = writer.finish().map_err(damaged)?.into_inner();
        output.write_all(&bytes).and_then(|()| output.flush()).map_err(unwritable)
    }
}

/// Decodes a part, which XML requires to be in UTF-8 unless it has a byte-order mark.
fn decode(name: &str, bytes: Vec<u8>) -> Result<String> {
    let invalid = || damaged(format!("its part {name} is not valid Unicode"));
    let Some((encoding, mark)) = Encoding::for_bom(&bytes) else {
        return String::from_utf8(bytes).map_err(|_| invalid());
    };
    let text =
        encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).ok_or_else(invalid)?;
    // A changed part is written in UTF-8, so it must not keep a declaration of UTF-16.
    let declared =
        text.split_once("?>").filter(|_| text.starts_with("<?xml") && encoding != encoding_rs::UTF_8);
    Ok(declared.map_or(&*text, |(_, rest)| rest).into())
}

/// Returns the name of the part that `target` leads to from `folder`.
fn resolve(folder: &str, target: &str) -> String {
    let start = if target.starts_with(['/', '\\']) { "" } else { folder };
    let mut steps = Vec::new();
    for step in start.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

/// Returns what all spellings of a part's name share: case, the kind of slash and `%20` make no difference.
fn key(name: &str) -> String {
    let name = resolve("", name);
    let mut pieces = name.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece
            .split_at_checked(2)
            .and_then(|(hex, rest)| Some((u8::from_str_radix(hex, 16).ok()?, rest)))
        {
            Some((byte, rest)) => bytes.extend([byte].iter().chain(rest.as_bytes())),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).to_ascii_lowercase()
}

#[cfg(test)]
mod tests {
    use super::{key, resolve};

    #[test]
    fn every_spelling_of_a_name_leads_to_one_part() {
        for target in ["sheets/My%20sheet.xml", "../xl/./Sheets/my sheet.XML", "/xl/sheets/my sheet.xml"] {
            assert_eq!(key(&resolve("xl/", target)), key("xl\\sheets\\my sheet.xml"), "{target}");
        }
    }
}
