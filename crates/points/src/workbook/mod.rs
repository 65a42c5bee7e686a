//! Workbooks in the xlsx format.
//!
//! Reading one with a library and writing another would lose its styles, formulas and pictures.
//! So the cells of the coordinates are replaced in the XML, and the rest is copied.

mod package;
mod sheet;

use std::io::{Read, Write};

use roxmltree::Node;
use zonetab_io::{Problem, Result};

use crate::layout::{Convention, Delimiter, Row, SAMPLE_ROWS, holds_points};
use crate::operation::Operation;
use crate::plan::Plan;
use crate::report::{Failure, Tally, quoted};
use crate::request::Request;
use package::{Package, children, damaged, parse, patched};
use sheet::{Patch, SheetRow, rich_text};

/// Rewrites the sheets that hold points, and says what was done.
pub(crate) fn rewrite(
    request: &Request,
    operation: &Operation,
    input: impl Read,
    output: &mut dyn Write,
    tally: &mut Tally,
) -> std::result::Result<String, Failure> {
    let mut package = Package::open(input)?;
    let book = Workbook::read(&mut package)?;
    let sheets = book.chosen(request.sheet.as_deref())?;
    let (mut descriptions, mut formulas) = (Vec::new(), false);
    for (name, part) in &sheets {
        let xml = package.read(part)?;
        let document = parse(&xml)?;
        formulas |= document.descendants().any(|node| node.tag_name().name() == "f");
        let rows = sheet::rows(document.root_element())?;
        let sample = rows.iter().map(|row| Row { line: row.line, cells: row.texts(&book.strings, false) });
        let sample: Vec<_> =
            sample.filter(|row| row.cells.iter().any(|cell| !cell.is_empty())).take(SAMPLE_ROWS).collect();
        if sheets.len() > 1 && !holds_points(&sample, operation) {
            if !sample.is_empty() {
                tally.warn(format!(
                    "no points were found in the sheet {}, which is copied as it is",
                    quoted(name)
                ));
            }
            continue;
        }
        let place = format!("{}, sheet {}", tally.file.display(), quoted(name));
        let plan = Plan::new(request, operation, &sample, Delimiter::Sheet, Convention::None, tally)
            .map_err(|problem| problem.in_file(&place))?;
        let mut patches =
            make_room(document.root_element(), operation).map_err(|problem| problem.in_file(&place))?;
        edit_rows(&plan, &rows, &book.strings, &place, &mut patches, tally)?;
        package.replace(part, patched(&xml, &patches)?);
        descriptions.push(format!("sheet {}: {}", quoted(name), plan.layout.description));
    }
    if descriptions.is_empty() {
        return Err(Problem::new("no points were found in any sheet")
            .help("name the sheet with --sheet, and its columns with --columns")
            .into());
    }
    if formulas || sheets.len() < book.sheets.len() {
        package.replace(&book.part, book.with_recalculation()?);
    }
    if formulas {
        tally.warn("formulas keep their old results until a spreadsheet recalculates them");
    }
    package.write(output)?;
    Ok(format!("{operation}; {}", descriptions.join("; ")))
}

/// The patches that let a sheet take new headings and columns, if the operation brings any.
fn make_room(root: Node, operation: &Operation) -> Result<Vec<Patch>> {
    if operation.header().is_none() {
        return Ok(Vec::new());
    }
    if children(root, "tableParts").any(|tables| tables.has_children()) {
        return Err(Problem::new("the columns of a formatted table cannot be renamed")
            .help("convert the table to a range, or save the sheet as CSV"));
    }
    Ok(children(root, "dimension").map(|dimension| (dimension.range(), String::new())).collect())
}

fn edit_rows(
    plan: &Plan,
    rows: &[SheetRow],
    strings: &[String],
    place: &str,
    patches: &mut Vec<Patch>,
    tally: &mut Tally,
) -> std::result::Result<(), Failure> {
    let (columns, decimal_comma) = (plan.layout.columns.at.both(), plan.layout.decimal_comma);
    let free_column = rows.iter().map(SheetRow::width).max().unwrap_or(0);
    for row in rows {
        let located = |problem: Problem| problem.at_line(row.line).in_file(place);
        let is_point = row.line >= plan.layout.first_line;
        let edit = if is_point {
            plan.point(&row.texts(strings, decimal_comma))
        } else {
            Ok(plan.heading(row.line))
        };
        let Some(edit) = edit.transpose() else { continue };
        row.check_no_formula(columns).map_err(located)?;
        match edit {
            Ok(edit) => {
                row.edit(&edit, free_column, decimal_comma, patches);
                tally.points += usize::from(is_point);
            }
            Err(failure) => {
                tally.refuse(failure.map(located))?;
                row.clear(columns, patches);
            }
        }
    }
    Ok(())
}

/// The workbook's own part, with the strings and the list of sheets that it leads to.
struct Workbook {
    part: String,
    xml: String,
    strings: Vec<String>,
    /// The name and part of each worksheet.
    sheets: Vec<(String, String)>,
}

impl Workbook {
    fn read(package: &mut Package) -> Result<Self> {
        let main = package.relationships("")?.into_iter().find(|link| link.kind == "officeDocument");
        let part = main.ok_or_else(|| damaged("it has no list of sheets"))?.part;
        let (xml, links) = (package.read(&part)?, package.relationships(&part)?);
        let mut strings = Vec::new();
        if let Some(link) = links.iter().find(|link| link.kind == "sharedStrings") {
            strings.extend(children(parse(&package.read(&link.part)?)?.root_element(), "si").map(rich_text));
        }
        let sheet = |node: Node| {
            let id = node.attributes().find(|attribute| attribute.name() == "id")?.value();
            let link = links.iter().find(|link| link.id == id && link.kind == "worksheet")?;
            Some((node.attribute("name")?.to_owned(), link.part.clone()))
        };
        let sheets = children(parse(&xml)?.root_element(), "sheets")
            .flat_map(|list| children(list, "sheet"))
            .filter_map(sheet)
            .collect();
        Ok(Self { part, xml, strings, sheets })
    }

    fn chosen(&self, wanted: Option<&str>) -> Result<Vec<&(String, String)>> {
        let Some(wanted) = wanted else { return Ok(self.sheets.iter().collect()) };
        let found = self.sheets.iter().find(|(name, _)| name.to_lowercase() == wanted.to_lowercase());
        found.map(|sheet| vec![sheet]).ok_or_else(|| {
            let names: Vec<_> = self.sheets.iter().map(|(name, _)| quoted(name)).collect();
            Problem::new(format!("there is no sheet {}", quoted(wanted)))
                .help(format!("the sheets are {}", names.join(", ")))
        })
    }

    /// Its XML with a request to recalculate on opening, where it has settings for calculation.
    fn with_recalculation(&self) -> Result<String> {
        const REQUEST: &str = " fullCalcOnLoad=\"1\"";
        let document = parse(&self.xml)?;
        let patch = children(document.root_element(), "calcPr").next().map(|settings| {
            let name_end = settings.range().start
                + self.xml[settings.range()].find("calcPr").unwrap_or(0)
                + "calcPr".len();
            (
                settings.attribute_node("fullCalcOnLoad").map_or(name_end..name_end, |old| old.range()),
                REQUEST.into(),
            )
        });
        patched(&self.xml, patch.as_slice())
    }
}
