//! A page of tables as `tables.typ` receives it.

use serde::Serialize;

use super::marks::MARK;

#[derive(Serialize)]
pub(crate) struct Page {
    pub(super) number: u32,
    pub(super) part: u8,
    /// The running head: the table's name, and the arguments on the page.
    pub(super) name: String,
    pub(super) range: String,
    pub(super) bookmark: bool,
    pub(super) bands: Vec<Band>,
}

/// A stretch of the page: a main table, with strips of small ones beside it.
#[derive(Serialize)]
pub(super) struct Band {
    pub(super) main: Option<RuledTable>,
    pub(super) strips: Vec<Vec<RuledTable>>,
}

#[derive(Serialize)]
pub(super) struct RuledTable {
    /// It takes the first of the three lines of the head.
    pub(super) caption: Option<String>,
    /// The lines of its longest column.
    pub(super) lines: usize,
    pub(super) columns: Vec<PrintedColumn>,
}

#[derive(Serialize)]
pub(super) struct PrintedColumn {
    symbol: String,
    /// The lines below the symbol: sign, power of ten and unit.
    below: Vec<String>,
    /// The cell that needs the most room.
    widest: String,
    /// Each group's lines as one text, in runs that are plain and marked by turns.
    groups: Vec<Vec<String>>,
}

impl PrintedColumn {
    /// A column whose `cells` stand in groups of `group` lines.
    pub(super) fn new(symbol: impl Into<String>, below: Vec<String>, cells: &[String], group: usize) -> Self {
        let widest = cells.iter().max_by_key(|cell| rough_width(cell));
        let runs = |lines: &[String]| lines.join("\n").split(MARK).map(str::to_owned).collect();
        Self {
            symbol: symbol.into(),
            below,
            widest: widest.map(|cell| cell.replace(MARK, "")).unwrap_or_default(),
            groups: cells.chunks(group.max(1)).map(runs).collect(),
        }
    }
}

/// The width of `cell` in tenths of an em, well enough to tell the widest.
fn rough_width(cell: &str) -> u32 {
    let width = |character| match character {
        ' ' | '.' => 3,
        '+' | '−' => 8,
        _ => 5,
    };
    cell.chars().map(width).sum()
}
