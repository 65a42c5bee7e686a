//! `verify --against`: holds a folder to the receiver's own edition, whatever the folder says of itself.
//!
//! The tables decide, and not the settings: another zone of the same grid, for one, has the same tables.

use serde_json::Value;
use zonetab_check::{Receipt, Remark, Report, Requirement};
use zonetab_proof::Bounds;
use zonetab_tables::{Edition, Listing, Query, Volume};

use super::claims::worst;
use crate::folder::Settings;

/// Compares the `proved` volume of the folder's edition with the `wanted` one, and the folder's `report` with
/// the wanted tolerance. `command` writes the worksheet command for a point.
pub(super) fn judge(
    wanted: &Volume,
    proved: &Volume,
    report: &Report,
    command: &dyn Fn(Query) -> String,
    receipt: &mut Receipt,
) {
    let (name, tolerance_mm) = (wanted.edition().name(), wanted.edition().tolerance_mm());
    let proof = report.accuracy.as_ref().map(|accuracy| &accuracy.bounds);
    // A Lambert cone's central meridian is in none of its tables, and shows only in a result.
    let mut points = proof.iter().flat_map(|proof| [proof.x.query, proof.y.query]).flatten();
    let mut faults = match other_table(wanted, proved) {
        Some(stem) => {
            vec![Remark::new("folder.other_table", &[("file", &format!("{stem}.csv")), ("name", &name)])]
        }
        None if points.any(|query| wanted.result(query) != proved.result(query)) => {
            vec![Remark::new("folder.other_results", &[("name", &name)])]
        }
        None => Vec::new(),
    };
    let has_tables = faults.is_empty();
    let settings = other_settings(wanted.edition(), proved.edition());
    if has_tables { &mut receipt.warnings } else { &mut faults }.extend(settings);

    if let Some(proof) = proof.filter(|_| report.comparison.passed()) {
        let (error, worst_command) = worst(proof);
        // The folder's proof was narrowed only as far as its own tolerance needed.
        let holds = proof.overall_mm().is_some_and(|bound| bound <= tolerance_mm)
            || has_tables && error <= tolerance_mm && Bounds::of(wanted, command).passed;
        if !holds {
            faults.push(Remark::new(
                "folder.beyond_required",
                &[
                    ("name", &name),
                    ("tolerance", &tolerance_mm),
                    ("error", &error),
                    ("command", &worst_command),
                ],
            ));
        }
    }
    let is_met = faults.is_empty() && report.comparison.passed() && report.comparison.cells.is_whole();
    receipt.against = Some(Requirement { name: name.to_owned(), tolerance_mm, is_met });
    receipt.faults.splice(0..0, faults);
}

/// Returns the name of the first table of `wanted` that `proved` does not have, digit for digit.
fn other_table(wanted: &Volume, proved: &Volume) -> Option<&'static str> {
    let mut own = proved.listings();
    wanted.listings().into_iter().find_map(|Listing { name, header, rows, .. }| {
        let twin = own.iter_mut().find(|listing| listing.name == name);
        (!twin.is_some_and(|twin| twin.header == header && twin.rows.by_ref().eq(rows))).then_some(name)
    })
}

/// Names each setting of the design that both editions give, and give differently.
fn other_settings(wanted: &Edition, found: &Edition) -> Vec<Remark> {
    let keys = if wanted.kind() == found.kind() { wanted.design().keys() } else { &["volume"] };
    let [ours, theirs] = [wanted, found].map(Settings::of);
    let written = |value: &Value| {
        value["name"].as_str().or(value.as_str()).map_or_else(|| value.to_string(), str::to_owned)
    };
    let remark = |key: &&str| {
        let [required, delivered] = [&ours, &theirs].map(|settings| settings.value(key));
        (required != delivered && !required.is_null() && !delivered.is_null()).then(|| {
            Remark::new(
                "folder.other_setting",
                &[
                    ("key", key),
                    ("found", &written(delivered)),
                    ("wanted", &written(required)),
                    ("name", &wanted.name()),
                ],
            )
        })
    };
    keys.iter().filter_map(remark).collect()
}
