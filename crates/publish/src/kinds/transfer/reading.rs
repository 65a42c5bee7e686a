//! How the first example is read from its page: y₀ interpolated, and δx looked up.

use serde::Serialize;
use zonetab_io::{Problem, Result, Section};
use zonetab_tables::layout::Piece;
use zonetab_tables::transfer::columns::{D_Y0, N, X0, Y0};
use zonetab_tables::transfer::{Line, TransferDesign, TransferQuery, TransferTables};
use zonetab_tables::{Critical, Fixed, Function, Side};

use crate::explanation::Material;
use crate::format::{grouped, minus};
use crate::sections::{self, Holds::Numbers};

/// The rows in a group of Table I.
const GROUP: usize = 5;

#[derive(Serialize)]
pub(super) struct Reading {
    page: Option<u32>,
    /// The row's x₀, in kilometres.
    x0: String,
    /// Δx, in metres.
    dx: String,
    /// The row's y₀.
    y0: String,
    /// The row's δy₀.
    slope: String,
    /// d(δy₀).
    bend: String,
    /// The interpolated y₀.
    result: String,
    /// Δy, in kilometres.
    dy: String,
    lookup: Option<Lookup>,
    /// A few rows of the page, as printed and in full.
    specimen: Section,
}

/// The two arguments of the δx table between which Δy falls, and its value there in millimetres.
#[derive(Serialize)]
struct Lookup {
    from: String,
    to: String,
    value: String,
}

impl Reading {
    pub(super) fn new(design: &TransferDesign, material: &Material, query: TransferQuery) -> Result<Self> {
        let (volume, rows) = (TransferTables::new(design, material.volume), design.rows);
        let row = rows.interval_of(query.position.x);
        let dx = query.position.x - rows.at(row).into();
        let worked = material.work(query)?.forward;
        let (Some(y0), Some(dy)) = (worked.value(Line::Y0), worked.value(Line::DeltaY)) else {
            return Err(Problem::new("the volume's example has no y₀ or no Δy"));
        };
        let delta_x = volume.critical_for(row, Function::DeltaX(Side::Beyond));
        Ok(Self {
            page: material.plan.page_of(Y0.at(row), 0),
            x0: volume.cell(row, X0).to_string(),
            dx: dx.to_string(),
            y0: grouped(volume.cell(row, Y0)),
            slope: minus(volume.cell(row, D_Y0)),
            bend: minus(worked.value(Line::Bend).unwrap_or_default()),
            result: grouped(y0),
            dy: format!("{:.2}", dy.to_f64() / 1000.0),
            lookup: delta_x.map(|table| Lookup::new(table, dy)),
            specimen: specimen(material, row),
        })
    }
}

impl Lookup {
    fn new(table: &Critical, dy: Fixed) -> Self {
        let (reached, ahead) =
            table.entries().split_at(table.entries().partition_point(|entry| entry.argument <= dy));
        let [from, to] = [reached.last(), ahead.first()].map(|entry| {
            let metres = entry.map_or(0.0, |entry| entry.argument.to_f64());
            format!("{:.1}", metres / 1000.0)
        });
        Self { from, to, value: minus(table.value_at(dy).units()) }
    }
}

/// The group of rows that holds `row`, as printed and in full.
fn specimen(material: &Material, row: usize) -> Section {
    let table = material.volume.constants();
    let mut bands = material.plan.pages().iter().flat_map(|page| &page.bands);
    // A page's last row is only a repeat of the next one's first.
    let on_page = bands.find_map(|band| match &band.main {
        Some(Piece::Rows { rows, .. }) if rows.start <= row && row + 1 < rows.end => Some(rows.clone()),
        _ => None,
    });
    let on_page = on_page.unwrap_or(row..row + 1);
    let first = row - (row - on_page.start) % GROUP;

    let columns = [X0.index(), Y0.index(), N.index()];
    let printed = columns.map(|column| table.printed_cells(column, on_page.clone(), GROUP).cells);
    let mut section = sections::table(material.words, "explanation.specimen_heads", &[Numbers; 6]);
    for row in first..on_page.end.min(first + GROUP) {
        let as_printed = printed.iter().map(|cells| cells[row - on_page.start].clone());
        section.row(as_printed.chain(columns.map(|column| minus(table.cell(row, column)))));
    }
    section
}
