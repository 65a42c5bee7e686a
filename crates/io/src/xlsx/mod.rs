//! Workbooks in the xlsx format, read as a spreadsheet shows them.
//!
//! Every part is read as a stream of tags, never as a tree, so that memory stays near the size
//! of the XML however many cells it has. Cells know where they stand in that XML, and so can be
//! replaced without disturbing the rest.

mod address;
mod digits;
mod format;
mod hidden;
mod iso_time;
mod package;
mod sheet;
mod styles;
mod values;
mod xml;

use std::collections::{HashMap, HashSet};
use std::fmt::Display;
use std::io::{Read, Write};

pub use address::{Block, COLUMNS, column_index, column_letters};
pub use hidden::Hidden;
pub use sheet::{Cell, Outline, PageText, Row, RowReader};
pub use styles::Styles;
pub use values::Values;
pub use xml::{Patched, escape};

use crate::{Problem, Result};
use format::Meaning;
use iso_time::DayZero;
use package::Package;
use xml::Walker;

/// The name of a sheet has at most this many characters.
const LONGEST_NAME: usize = 31;

/// Whether `bytes` start as a workbook does, which is a zip.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// A worksheet's name, and the part that holds it.
#[derive(Debug, Clone)]
pub struct Sheet {
    /// The name on the sheet's tab.
    pub name: String,
    part: String,
    is_hidden: bool,
}

/// An open workbook.
pub struct Workbook {
    package: Package,
    /// The part that lists the sheets.
    main_part: String,
    styles_part: Option<String>,
    /// The worksheets, in order.
    pub sheets: Vec<Sheet>,
    /// What the cells refer to.
    pub values: Values,
}

impl Workbook {
    /// Reads all but the sheets.
    pub fn open(input: impl Read) -> Result<Self> {
        let mut package = Package::open(input)?;
        let main = package.relationships("")?.into_iter().find(|link| link.kind == "officeDocument");
        let main_part = main.ok_or_else(|| damaged("it has no list of sheets"))?.part;
        let (main_xml, links) = (package.read(&main_part)?, package.relationships(&main_part)?);
        let worksheets = links.iter().filter(|link| link.kind == "worksheet");
        let parts: HashMap<_, _> = worksheets.map(|link| (&*link.id, &link.part)).collect();
        let (mut sheets, mut seen, mut day_zero) = (Vec::new(), HashSet::new(), DayZero::December31Of1899);
        let (mut walker, root) = Walker::open(&main_xml)?;
        while let Some(child) = walker.child(&root)? {
            if child.name() == "workbookPr" {
                let is = |name, words: [&str; 2]| {
                    child.attribute(name).is_ok_and(|word| word.is_some_and(|word| words.contains(&&*word)))
                };
                if is("dateCompatibility", ["0", "false"]) {
                    day_zero = DayZero::December30Of1899;
                }
                if is("date1904", ["1", "true"]) {
                    day_zero = DayZero::January1Of1904;
                }
            }
            while let Some(sheet) = walker.child_called(&child, "sheet")? {
                let part = sheet.attribute("id")?.and_then(|id| parts.get(id.as_str()));
                if let Some((name, &part)) = sheet.attribute("name")?.zip(part)
                    && seen.insert(package.index(part))
                {
                    let is_hidden = sheet.attribute("state")?.is_some_and(|state| state != "visible");
                    sheets.push(Sheet { name, part: part.clone(), is_hidden });
                }
            }
        }

        // Some programs list these two parts even when they write neither.
        let part_of =
            |kind| links.iter().find(|link| link.kind == kind && package.index(&link.part).is_some());
        let [strings_part, styles_part] =
            ["sharedStrings", "styles"].map(|kind| Some(part_of(kind)?.part.clone()));
        let mut read = |part: &Option<String>| part.as_ref().map(|part| package.read(part)).transpose();
        let values = Values::read(read(&strings_part)?, read(&styles_part)?, day_zero)?;
        let mut workbook = Self { package, main_part, styles_part, sheets, values };
        workbook.values.has_hidden_hours = workbook.has_hidden_hours()?;
        Ok(workbook)
    }

    /// Whether any time shown as `mm:ss` has hours. All such times were then typed with their hours,
    /// even a direction of `0:00:03.5`.
    fn has_hidden_hours(&mut self) -> Result<bool> {
        if !self.values.styles.has_format(Meaning::MinutesPastTheHour) {
            return Ok(false);
        }
        for sheet in &self.sheets {
            for row in RowReader::new(&self.package.read(&sheet.part)?)? {
                if row?.cells.iter().any(|cell| self.values.hides_hours(cell)) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Returns the XML of a sheet.
    pub fn read(&mut self, sheet: &Sheet) -> Result<String> {
        self.package.read(&sheet.part)
    }

    /// Gives a sheet new XML.
    pub fn replace(&mut self, sheet: &Sheet, xml: String) {
        self.package.replace(&sheet.part, xml);
    }

    /// Drops the stored result of every formula on every sheet, so that any spreadsheet calculates
    /// it anew. Call this after the last [`replace`](Self::replace).
    pub fn drop_formula_results(&mut self) -> Result<()> {
        let mut has_formulas = false;
        for part in self.sheets.iter().map(|sheet| &sheet.part) {
            let xml = self.package.read(part)?;
            // Most sheets have no formula, which a search for the tag shows quickly.
            let may_have = ["<f>", "<f ", ":f>", ":f "].into_iter().any(|tag| xml.contains(tag));
            if may_have && let Some(xml) = sheet::without_results(&xml)? {
                self.package.replace(part, xml);
                has_formulas = true;
            }
        }
        if has_formulas { self.request_recalculation() } else { Ok(()) }
    }

    /// Asks a spreadsheet to recalculate on opening, where the workbook has settings for calculation.
    fn request_recalculation(&mut self) -> Result<()> {
        let xml = self.package.read(&self.main_part)?;
        let (mut walker, root) = Walker::open(&xml)?;
        if let Some(settings) = walker.child_called(&root, "calcPr")? {
            let mut patched = Patched::new(&xml);
            patched.replace(settings.range(), &settings.with(&[("fullCalcOnLoad", Some("1"))])?)?;
            self.package.replace(&self.main_part, patched.finish());
        }
        Ok(())
    }

    /// Renames a sheet, also in the formulas, defined names and charts that refer to it.
    ///
    /// Returns `false`, and changes nothing, if no sheet can have that name, if another has it already, or if
    /// a reference is in a form that is not safe to replace.
    pub fn rename(&mut self, sheet: &Sheet, name: &str) -> Result<bool> {
        let is_special =
            |name: &str| name.contains(['\\', '/', '?', '*', '[', ']', ':', '\'', '"', '&', '<', '>']);
        let is_taken = self.sheets.iter().any(|other| other.name.to_lowercase() == name.to_lowercase());
        if is_taken || is_special(name) || is_special(&sheet.name) || name.chars().count() > LONGEST_NAME {
            return Ok(false);
        }
        let forms = |name: &str| {
            [
                format!("'{name}'!"),
                format!("&apos;{name}&apos;!"),
                format!(" sheet=\"{name}\""),
                format!("lpstr>{name}<"),
            ]
        };
        let (old, mut changes) = (&sheet.name, Vec::new());
        for part in self.package.xml_parts() {
            let before = self.package.read(&part)?;
            let mut xml = forms(old)
                .iter()
                .zip(forms(name))
                .fold(before.clone(), |xml, (old, new)| xml.replace(old, &new));
            if self.package.index(&part) == self.package.index(&self.main_part) {
                let (mut walker, root) = Walker::open(&xml)?;
                let (list, mut patched) = (walker.child_called(&root, "sheets")?, Patched::new(&xml));
                while let Some(list) = &list
                    && let Some(tag) = walker.child_called(list, "sheet")?
                {
                    if tag.attribute("name")?.as_ref() == Some(old) {
                        patched.replace(tag.range(), &tag.with(&[("name", Some(name))])?)?;
                    }
                }
                xml = patched.finish();
            }
            if xml.contains(&format!("{old}!")) {
                return Ok(false);
            }
            changes.extend((xml != before).then_some((part, xml)));
        }
        changes.into_iter().for_each(|(part, xml)| self.package.replace(&part, xml));
        self.sheets.iter_mut().filter(|own| own.part == sheet.part).for_each(|own| own.name = name.into());
        Ok(true)
    }

    /// Writes the workbook with its changes.
    pub fn write(mut self, output: &mut dyn Write) -> Result<()> {
        let mut unused = self.values.styles.superseded();
        let sheets = if unused.is_empty() { &[][..] } else { &self.sheets };
        for sheet in sheets {
            for row in RowReader::new(&self.package.read(&sheet.part)?)? {
                let cells = row?.cells;
                unused.retain(|&style| cells.iter().all(|cell| cell.style.unwrap_or(0) != style));
            }
        }
        unused.into_iter().for_each(|style| self.values.styles.retire(style));
        if let Some((part, xml)) = self.styles_part.zip(self.values.styles.changed()?) {
            self.package.replace(&part, xml);
        }
        self.package.write(output)
    }
}

fn damaged(why: impl Display) -> Problem {
    Problem::new(format!("this is not a readable .xlsx workbook: {why}"))
        .help("open it in a spreadsheet, and save it as .xlsx or as CSV")
}

fn too_large(message: String) -> Problem {
    Problem::new(message).help("save the sheet as CSV")
}
