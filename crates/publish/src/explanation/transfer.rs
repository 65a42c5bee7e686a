//! The explanation of transfer tables.

use serde_json::{Value, json};
use zonetab_io::{Result, Section};
use zonetab_tables::layout::Piece;
use zonetab_tables::worksheet::{Direction, Position, Query, Route, Source};
use zonetab_tables::{Fixed, Function, SIGMA_RANGE, Side};

use super::Material;
use crate::sheets::minus;

/// The points P and Q of the 1980 volume, in millimetres.
const ORIGINAL_POINTS: [[i64; 2]; 2] = [[1_945_024_114, 374_626_987], [1_923_011_354, 201_641_064]];

fn eastward(x: Fixed, y: Fixed) -> Query {
    Query { position: Position { x, y }, direction: Direction::East, route: Route::Usual }
}

/// A point beyond the boundary for the δ form, and one far short of it for the σ form: the
/// original's where it is reconstructed, else two from the middle of the table.
fn examples(material: &Material) -> [Query; 2] {
    let (volume, rows) = (material.volume, material.volume.edition().rows());
    let original = ORIGINAL_POINTS.map(|[x, y]| eastward(Fixed::new(x, 3), Fixed::new(y, 3)));
    if volume.edition().is_reconstruction() && original.iter().all(|&query| material.work(query).is_ok()) {
        return original;
    }
    let decimals = 3 + volume.edition().extra_digits();
    [(0.512_057_31, 0.466_759_13), (0.305_677_93, -0.877_675_17)].map(|(along, across)| {
        let x = Fixed::nearest(rows.at((rows.count() - 1) / 2) as f64 + along * rows.step() as f64, decimals);
        let y0 = volume.boundary(eastward(x, Fixed::ZERO)).unwrap_or_default();
        eastward(x, y0 + Fixed::nearest(across * y0.to_f64().min(SIGMA_RANGE as f64), decimals))
    })
}

/// The first rows of the group that holds `row`, as printed and in full.
fn specimen(material: &Material, row: usize) -> Section {
    let table = material.volume.constants();
    let pieces =
        material.plan.pages().iter().flat_map(|page| &page.bands).filter_map(|band| band.main.as_ref());
    let mut runs = pieces
        .filter_map(|piece| if let Piece::Rows { rows, .. } = piece { Some(rows.clone()) } else { None });
    let run = runs.find(|rows| rows.contains(&row) && row + 1 < rows.end).unwrap_or(0..2);
    let first = row.clamp(run.start, run.end - 1).saturating_sub((row - run.start) % 5);
    let mut section = Section::new("", &material.words.heads("explanation.specimen_heads", ">>>>>>"));
    let columns = [0, 1, 5];
    let printed = columns.map(|column| table.figures(column, run.clone(), 5).cells);
    for row in first..run.end.min(first + 5) {
        let in_full = columns.map(|column| minus(table.cell(row, column)));
        section.row(printed.iter().map(|cells| cells[row - run.start].clone()).chain(in_full));
    }
    section
}

/// How y₀ of the first example is interpolated, and how its δx is looked up.
fn reading(material: &Material, query: Query) -> Result<Value> {
    let (volume, rows) = (material.volume, material.volume.edition().rows());
    let (table, row) = (volume.constants(), rows.interval_of(query.position.x.to_f64()));
    let steps = material.work(query)?.forward.steps;
    let step = |symbol| {
        steps.iter().find(|line| line.symbol == symbol).and_then(|line| line.value).unwrap_or_default()
    };
    let dx = query.position.x - rows.at(row).into();
    let lookup = volume.critical_for(row, Function::DeltaX(Side::Beyond)).map(|critical| {
        let reached = critical.entries().partition_point(|entry| entry.argument <= step("Δy"));
        let argument = |index: Option<usize>| {
            index.and_then(|index| critical.entries().get(index)).map_or(Fixed::ZERO, |entry| entry.argument)
        };
        let [from, to] = [reached.checked_sub(1), Some(reached)]
            .map(|index| format!("{:.1}", argument(index).to_f64() / 1000.0));
        json!({ "from": from, "to": to, "value": minus(step("δx").units()) })
    });
    Ok(json!({
        "page": material.plan.page_of(Source::Cell { table: 0, row, column: 1 }, 0),
        "x0": table.cell(row, 0).to_string(),
        "dx": dx.to_string(),
        "y0": table.cell(row, 1).to_string(),
        "slope": minus(table.cell(row, 2)),
        "bend": minus(volume.bend(row, dx)),
        "result": step("y₀").to_string(),
        "dy": format!("{:.2}", step("Δy").to_f64() / 1000.0),
        "lookup": lookup,
        "specimen": specimen(material, row),
    }))
}

pub(super) fn figures(material: &Material) -> Result<Value> {
    let Material { volume, report, words, .. } = material;
    let (edition, table) = (volume.edition(), volume.constants());
    let [p, q] = examples(material);
    let moved = material.work(p)?.forward;
    let (equator, meridian) = (Fixed::from(10_000_000), Fixed::from(500_000));
    let short = |sweep| -> Result<Value> {
        let bands: Vec<_> =
            volume.critical().iter().filter(|table| table.function() == Function::EpsilonY).collect();
        let band = bands
            .iter()
            .map(|band| band.northings_km())
            .rfind(|band| band.0.to_f64() * 1000.0 <= p.position.x.to_f64());
        Ok(json!({
            "sweep": words.sweep_figures(edition, sweep),
            "example": material.example(Query { route: Route::Short, ..p })?,
            "bands": bands.len(),
            "band": band.map(|(from, to)| format!("{from}–{to}")),
        }))
    };
    Ok(json!({
        "has_critical": edition.extra_digits() == 0,
        "p": material.example(p)?,
        "q": material.example(q)?,
        "reading": reading(material, p)?,
        "south": {
            "from": ([equator - p.position.x, meridian + p.position.y].map(minus)),
            "to": ([equator - moved.x2, meridian + moved.y2].map(minus)),
        },
        "y0_km": ([0, table.rows() - 1].map(|row| format!("{:.0}", table.cell(row, 1).to_f64() / 1000.0))),
        "counts": words.counts(report),
        "budget": report.budget.as_ref().map(|budget| words.budget(budget)),
        "formula_error": report.budget.as_ref().map(|budget| crate::sheets::measured(budget.terms[0].sigma_form_mm[0].max(budget.terms[0].sigma_form_mm[1]))),
        "methods": words.methods(edition, report),
        "by_block": words.by_block(edition, report, 1),
        "short": report.table_2.as_ref().map(short).transpose()?,
    }))
}
