//! What the live worksheet needs to know of a volume besides its cells.

use serde_json::{Value, json};
use zonetab_geodesy::Axes;
use zonetab_systems::PREFIX_UNIT;
use zonetab_tables::lattice::{LatticeDesign, Way};
use zonetab_tables::transfer::columns::{M3, SHORT_BOUNDARY, Y0};
use zonetab_tables::transfer::{Route, TABLE_TWO_DECIMALS, TransferDesign, TransferTables, Zones};
use zonetab_tables::{ColumnId, DELTA_RANGE, Design, Span, Volume};

use super::book::list;

/// Returns a `TransferMethod` or a `LatticeMethod` of `web/data.d.ts`. Other kinds have no live worksheet.
pub(super) fn of(volume: &Volume) -> Option<Value> {
    match volume.edition().design() {
        Design::Transfer(design) => Some(transfer(design, volume)),
        Design::Lattice(design) => {
            Some(json!({ "kind": "lattice", "parts": Way::BOTH.map(|way| lattice(design, way)) }))
        }
        Design::Sigma(_) | Design::Projection(_) | Design::Lambert(_) => None,
    }
}

fn transfer(design: &TransferDesign, volume: &Volume) -> Value {
    let part = |route, y0: ColumnId, rows: Span, decimals: u8| {
        json!({
            "table": y0.table(),
            "from": rows.from(),
            "to": rows.to(),
            "step": rows.step(),
            "decimals": decimals,
            "range": design.range(route),
        })
    };
    let short = |rows| part(Route::TableTwo, SHORT_BOUNDARY.value, rows, TABLE_TWO_DECIMALS);
    let mut parts = vec![part(Route::Usual, Y0, design.rows, design.result_decimals())];
    parts.extend(design.table_two_rows().map(short));
    json!({
        "kind": "transfer",
        "parts": parts,
        "blocks": M3.table(),
        "blockLength": design.block_length,
        "deltaRange": design.has_critical_tables().then_some(DELTA_RANGE),
        "readsCubicFromRow": design.reads_cubic_from_row(),
        "hasCubicSteps": TransferTables::new(design, volume).has_sigma_form(),
        "isMirrored": volume.edition().is_mirrored(),
        "zones": design.zones.as_ref().map(|named| zones(design, named)),
    })
}

fn zones(design: &TransferDesign, zones: &Zones) -> Value {
    let prefixes = zones.listed().iter().filter_map(|zone| zone.number).filter(|_| zones.is_prefixed());
    let northings = zones.northings().iter().map(|side| {
        json!({ "hemisphere": side.hemisphere.to_string(), "falseNorthing": side.false_northing.to_string() })
    });
    json!({
        "prefixes": Value::from_iter(prefixes),
        "prefixUnit": PREFIX_UNIT as i64,
        "inATurn": (360.0 / design.zone.width.to_f64()) as i64,
        "falseEasting": zones.false_easting().to_string(),
        "northings": Value::from_iter(northings),
        "isTurned": zones.axes() == Axes::SouthWest,
    })
}

fn lattice(design: &LatticeDesign, way: Way) -> Value {
    let lattice = design.lattice(way);
    json!({
        "spacing": lattice.spacing,
        "shift": lattice.divisor.ilog10(),
        "degree": lattice.degree,
        "decimals": lattice.decimals,
        "carriedDecimals": lattice.carried_decimals(),
        "unitMetres": design.source_unit(way).metres.to_f64().to_string(),
        "squares": list(lattice.squares().iter().map(|square| format!("{},{}", square.line, square.place))),
    })
}
