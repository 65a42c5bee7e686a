//! Workbooks in the xlsx format.
//!
//! Reading one with a library and writing another would lose its styles, formulas and pictures. So the
//! cells of the coordinates are replaced in the XML, and the rest is copied.

mod cells;
mod sheet;

use std::io::{Read, Write};

use zonetab_io::Problem;
use zonetab_io::text::quoted;
use zonetab_io::xlsx::{Outline, Sheet, Workbook};

use crate::doubts::{Doubt, Doubts};
use crate::error::{Error, Result};
use crate::layout::holds_points;
use crate::operation::Operation;
use crate::plan::Plan;
use crate::reader::Reader;
use crate::report::{Tally, counted};
use crate::table::{Delimiter, Format, Role};

/// Rewrites the sheets that hold points, and returns the description for the report.
pub(crate) fn rewrite(
    operation: &Operation,
    input: impl Read,
    output: &mut dyn Write,
    tally: &mut Tally,
) -> Result<String> {
    let job = tally.job;
    let mut workbook = Workbook::open(input)?;
    let sheets = chosen(&workbook.sheets, job.sheet.as_deref())?;
    let (mut descriptions, mut renamed) = (Vec::new(), Vec::new());
    for sheet in &sheets {
        let (xml, name) = (workbook.read(sheet)?, quoted(&sheet.name));
        let sample = sheet::sample(&xml, &workbook.values, operation)?;
        let reader = Reader::new(job, operation, &sample, Delimiter::Sheet);
        if sheets.len() > 1 && !holds_points(&sample, reader) {
            if !sample.is_empty() {
                tally.warn(format!("no points were found in the sheet {name}, which is copied as it is"));
            }
            continue;
        }
        let (place, mut doubts) = (format!("{}, sheet {name}", tally.place()), Doubts::default());
        let in_sheet = |error: Error| error.map(|problem| problem.in_file(&place));
        let plan = Plan::new(reader, &sample, Format::Table, tally).map_err(in_sheet)?;
        let new_name = plan
            .caption(&sheet.name, Role::Title, &mut doubts)
            .map_err(|problem| in_sheet(problem.into()))?;
        let outline = Outline::read(&xml)?;
        let new = sheet::rewrite(&xml, &outline, &plan, &mut workbook.values, &place, &mut doubts, tally);
        workbook.replace(sheet, new.map_err(in_sheet)?);
        renamed.push((sheet, new_name, place, doubts));
        descriptions.push(format!("sheet {name}: {}", plan.describe()));
    }
    if descriptions.is_empty() {
        let help =
            format!("name the sheet with {}, and its columns with {}", job.names.sheet, job.names.columns);
        return Err(Problem::new("no points were found in any sheet").help(help).into());
    }
    workbook.drop_formula_results()?;
    for (sheet, name, place, mut doubts) in renamed {
        if name != sheet.name && !workbook.rename(sheet, &name)? {
            let detail = format!("the sheet cannot be renamed {}; rename it yourself", quoted(&name));
            doubts.add(Doubt::Stale, 0, detail);
        }
        doubts.report(&place, tally);
    }
    let unsearched = workbook.sheets.len() - sheets.len();
    if unsearched > 0 {
        descriptions.push(format!("{} not searched for points", counted(unsearched, "other sheet")));
    }
    workbook.write(output)?;
    Ok(format!("{}; {}", operation.describe(job), descriptions.join("; ")))
}

fn chosen(sheets: &[Sheet], wanted: Option<&str>) -> Result<Vec<Sheet>> {
    let Some(wanted) = wanted else { return Ok(sheets.to_vec()) };
    let found = sheets.iter().find(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase());
    found.map(|sheet| vec![sheet.clone()]).ok_or_else(|| {
        let names = Vec::from_iter(sheets.iter().map(|sheet| quoted(&sheet.name))).join(", ");
        Error::settings(format!("there is no sheet {}", quoted(wanted)), format!("the sheets are {names}"))
    })
}
