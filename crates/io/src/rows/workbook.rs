//! The sheets of a workbook as rows of cells.

use super::Rows;
use super::record::Record;
use crate::xlsx::{Hidden, Row, RowReader, Values, Workbook};
use crate::{Problem, Result};

/// The most text in all the cells of a workbook, in megabytes. The size of the file is no bound,
/// since any number of cells may refer to one shared string.
const TEXT_MB: usize = 64;

/// Which digits of a number are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Precision {
    /// All that were typed or calculated.
    Stored,
    /// Those that the cell's number format shows.
    Displayed,
}

/// One of several tables in a file, such as a sheet of a workbook.
#[derive(Debug)]
pub struct NamedRows {
    /// The name of the sheet or table.
    pub name: String,
    /// All its rows.
    pub rows: Rows,
    /// The rows and columns that it does not show.
    pub hidden: Hidden,
}

/// Reads each sheet that holds something from the workbook `bytes`.
pub(super) fn read(bytes: &[u8], precision: Precision) -> Result<Vec<NamedRows>> {
    let mut workbook = Workbook::open(bytes)?;
    let (mut sheets, mut allowance) = (Vec::new(), TEXT_MB * 1_000_000);
    for sheet in workbook.sheets.clone() {
        let (xml, mut records, mut hidden_lines) = (workbook.read(&sheet)?, Vec::new(), Vec::new());
        for row in RowReader::new(&xml)? {
            let row = row?;
            hidden_lines.extend(row.is_hidden()?.then_some(row.line));
            records.extend(record(&row, &workbook.values, precision, &mut allowance)?);
        }
        let hidden = Hidden::read(&sheet, &xml, hidden_lines)?;
        let rows = Rows::from_records(records);
        if rows.lines().next().is_some() {
            sheets.push(NamedRows { name: sheet.name, rows, hidden });
        }
    }
    Ok(sheets)
}

/// Takes the cells of `row` as they are shown, with a space for each line break; `None` if all are empty.
fn record(row: &Row, values: &Values, precision: Precision, allowance: &mut usize) -> Result<Option<Record>> {
    let (mut cells, mut labels) = (Vec::new(), Vec::new());
    for cell in &row.cells {
        let shown = match precision {
            // Such a cell must not pass for one that was left empty.
            _ if cell.awaits_result() => "=(not yet calculated)".into(),
            Precision::Stored => values.shown(cell),
            Precision::Displayed => values.displayed(cell),
        };
        if shown.is_empty() {
            continue;
        }
        *allowance = allowance.checked_sub(shown.len() + 1 + cell.column - cells.len()).ok_or_else(|| {
            Problem::new(format!("the workbook's cells are over the limit of {TEXT_MB} MB of text"))
                .help("save the sheet as CSV")
        })?;
        cells.resize(cell.column, String::new());
        cells.push(shown.replace(['\r', '\n'], " "));
        labels.extend(values.shared_label(cell).map(|label| (cell.column, label.clone())));
    }
    Ok((!cells.is_empty()).then(|| Record::new(row.line, cells).with_labels(labels)))
}
