//! An xlsx file as a zip of XML parts, of which only the changed ones are written anew.

use std::fmt::Display;
use std::io::{Cursor, Read, Write};
use std::ops::Range;

use roxmltree::{Document, Node};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};
use zonetab_io::{Problem, Result};

use crate::report::{unreadable, unwritable};

/// The largest workbook, in megabytes.
const PACKED_MB: u64 = 20;
/// The most XML to read from one, in megabytes: some 300 000 rows of four cells.
const UNPACKED_MB: u64 = 64;

pub(super) struct Package {
    archive: ZipArchive<Cursor<Vec<u8>>>,
    /// How many more bytes may be unpacked.
    allowance: u64,
    changed: Vec<(String, String)>,
}

impl Package {
    pub(super) fn open(input: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        if input.take(PACKED_MB * 1_000_000 + 1).read_to_end(&mut bytes).map_err(unreadable)? as u64
            > PACKED_MB * 1_000_000
        {
            return Err(too_large(format!("the workbook is over the limit of {PACKED_MB} MB")));
        }
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        Ok(Self { archive, allowance: UNPACKED_MB * 1_000_000, changed: Vec::new() })
    }

    pub(super) fn read(&mut self, name: &str) -> Result<String> {
        let part = self.archive.by_name(name).map_err(|_| damaged(format!("it has no part {name}")))?;
        let (stated, mut text) = (part.size(), String::new());
        if stated <= self.allowance {
            part.take(self.allowance + 1).read_to_string(&mut text).map_err(damaged)?;
        }
        let left = self.allowance.checked_sub(stated.max(text.len() as u64));
        self.allowance = left.ok_or_else(|| {
            too_large(format!("the workbook's sheets unpack to over the limit of {UNPACKED_MB} MB"))
        })?;
        Ok(text)
    }

    /// The identifier, type and part of everything that the part `owner` refers to.
    pub(super) fn relationships(&mut self, owner: &str) -> Result<Vec<Relationship>> {
        let (folder, name) = owner.split_at(owner.rfind('/').map_or(0, |slash| slash + 1));
        let xml = self.read(&format!("{folder}_rels/{name}.rels"))?;
        let relationship = |node: Node| {
            let target = node.attribute("Target")?;
            Some(Relationship {
                id: node.attribute("Id")?.into(),
                kind: node.attribute("Type")?.rsplit('/').next()?.into(),
                part: target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), Into::into),
            })
        };
        Ok(children(parse(&xml)?.root_element(), "Relationship").filter_map(relationship).collect())
    }

    pub(super) fn replace(&mut self, name: &str, xml: String) {
        self.changed.push((name.into(), xml));
    }

    pub(super) fn write(mut self, output: &mut dyn Write) -> Result<()> {
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        for index in 0..self.archive.len() {
            let part = self.archive.by_index_raw(index).map_err(damaged)?;
            let own_name = part.name().map_err(damaged)?.into_owned();
            match self.changed.iter().find(|(name, _)| *name == own_name) {
                Some((name, xml)) => {
                    writer.start_file(name, SimpleFileOptions::DEFAULT).map_err(damaged)?;
                    writer.write_all(xml.as_bytes()).map_err(unwritable)?;
                }
                None => writer.raw_copy_file(part).map_err(damaged)?,
            }
        }
        let bytes = writer.finish().map_err(damaged)?.into_inner();
        output.write_all(&bytes).and_then(|()| output.flush()).map_err(unwritable)
    }
}

pub(super) struct Relationship {
    pub(super) id: String,
    pub(super) kind: String,
    pub(super) part: String,
}

pub(super) fn parse(xml: &str) -> Result<Document<'_>> {
    Document::parse(xml).map_err(damaged)
}

/// The children of `node` called `name`, in whichever namespace.
pub(super) fn children<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.tag_name().name() == name)
}

/// `xml` with each range replaced. The ranges are in order.
pub(super) fn patched(xml: &str, patches: &[(Range<usize>, String)]) -> Result<String> {
    let (mut result, mut copied) = (String::with_capacity(xml.len()), 0);
    for (range, new) in patches {
        result += xml.get(copied..range.start).ok_or_else(|| damaged("its cells are out of order"))?;
        result += new;
        copied = range.end;
    }
    Ok(result + &xml[copied..])
}

pub(super) fn damaged(why: impl Display) -> Problem {
    Problem::new(format!("this is not a readable .xlsx workbook: {why}"))
        .help("open it in a spreadsheet, and save it as .xlsx or as CSV")
}

fn too_large(message: String) -> Problem {
    Problem::new(message).help("save the points as CSV, which may be of any size")
}
