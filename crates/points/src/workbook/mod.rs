//! Workbooks in the xlsx format.
//!
//! Reading one with a library and writing another would lose its styles, formulas and pictures.
//! So the cells of the coordinates are replaced in the XML, and the rest is copied.

mod cells;
mod sheet;

use std::io::{Read, Write};

use zonetab_io::xlsx::{Outline, Sheet, Workbook};
use zonetab_io::{Problem, Result};

use crate::layout::{Convention, Delimiter, holds_points};
use crate::operation::Operation;
use crate::plan::Plan;
use crate::report::{Failure, Tally, counted, quoted};
use crate::request::Request;
use crate::zone_names::mention;

/// Rewrites the sheets that hold points, and says which columns were taken for what.
pub(crate) fn rewrite(
    request: &Request,
    operation: &Operation,
    input: impl Read,
    output: &mut dyn Write,
    tally: &mut Tally,
) -> std::result::Result<String, Failure> {
    let mut workbook = Workbook::open(input)?;
    let sheets = chosen(&workbook.sheets, request.sheet.as_deref())?;
    let (mut descriptions, mut has_formulas) = (Vec::new(), false);
    for sheet in &sheets {
        let (xml, name) = (workbook.read(sheet)?, quoted(&sheet.name));
        let outline = Outline::read(&xml)?;
        has_formulas |= outline.has_formulas;
        let sample = sheet::sample(&xml, &workbook.values)?;
        if sheets.len() > 1 && !holds_points(&sample, operation) {
            if !sample.is_empty() {
                tally.warn(format!("no points were found in the sheet {name}, which is copied as it is"));
            }
            continue;
        }
        let place = format!("{}, sheet {name}", tally.place());
        let plan = Plan::new(request, operation, &sample, Delimiter::Sheet, Convention::None, tally)
            .map_err(|problem| problem.in_file(&place))?;
        let new = sheet::rewrite(&xml, &outline, &plan, &mut workbook.values, &place, tally)
            .map_err(|failure| failure.map(|problem| problem.in_file(&place)))?;
        let names_zone = mention::in_text(&sheet.name)
            .iter()
            .any(|named| operation.target().is_some_and(|to| !named.suits(to)));
        if names_zone {
            tally.warn(format!("the sheet {name} keeps its name, which is not that of the new zone"));
        }
        workbook.replace(sheet, new);
        descriptions.push(format!("sheet {name}: {}", plan.description()));
    }
    if descriptions.is_empty() {
        return Err(Problem::new("no points were found in any sheet")
            .help("name the sheet with --sheet, and its columns with --columns")
            .into());
    }
    let unread = workbook.sheets.len() - sheets.len();
    if has_formulas || unread > 0 {
        workbook.request_recalculation()?;
    }
    if unread > 0 {
        descriptions.push(format!("{} copied unread", counted(unread, "other sheet")));
    }
    if has_formulas {
        tally.warn("formulas keep their old results until a spreadsheet recalculates them");
    }
    workbook.write(output)?;
    Ok(format!("{}; {}", request.describe(operation), descriptions.join("; ")))
}

fn chosen(sheets: &[Sheet], wanted: Option<&str>) -> Result<Vec<Sheet>> {
    let Some(wanted) = wanted else { return Ok(sheets.to_vec()) };
    let found = sheets.iter().find(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase());
    found.map(|sheet| vec![sheet.clone()]).ok_or_else(|| {
        let names: Vec<_> = sheets.iter().map(|sheet| quoted(&sheet.name)).collect();
        Problem::new(format!("there is no sheet {}", quoted(wanted)))
            .help(format!("the sheets are {}", names.join(", ")))
    })
}
