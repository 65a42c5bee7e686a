//! The volume as the page's scripts take it: its numbers, and its pages as they are printed.
//!
//! The worksheet reads the numbers, and the view of the tables shows the pages. Both come from the code that
//! makes the book, so the scripts format no cell themselves. The type `Book` of `web/data.d.ts` has the fields.

use std::fmt::Display;

use rayon::prelude::*;
use serde_json::{Value, json};
use zonetab_tables::layout::{self, Piece, Plan};
use zonetab_tables::{Critical, Table, Volume};

use super::{meanings, method, places};
use crate::Words;
use crate::pages::{Compositor, Marks, PrintedColumn, RuledTable};

/// The version of the data's form, which `verify` must know in order to compare it.
pub(super) const FORMAT: u32 = 1;

/// Joins the items of a long list into one string, which a browser reads much sooner than an array.
pub(super) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

/// Returns the data of `volume`. Only the fields named `text` depend on the `words`.
pub(super) fn data(words: &Words, volume: &Volume) -> Value {
    let plan = Plan::new(volume);
    let compositor = Compositor { volume, words, marks: &Marks::new() };
    let pages = plan.pages().par_iter().filter(|page| !page.bands.is_empty());
    json!({
        "format": FORMAT,
        "tables": Value::from_iter(volume.tables().iter().map(|each| table(words, volume, each))),
        "critical": Value::from_iter(volume.critical().iter().map(critical)),
        "parts": places::parts(words, volume, &plan),
        "pages": pages.map(|each| page(&compositor, each)).collect::<Vec<_>>(),
        "method": method::of(volume),
    })
}

fn table(words: &Words, volume: &Volume, table: &Table) -> Value {
    let columns = table.columns().iter().enumerate().map(|(index, column)| {
        let units = (0..table.rows()).map(|row| table.cell(row, index).round(column.decimals()).units());
        let meaning = meanings::of(words, volume.edition().kind(), table, index);
        json!({
            "key": column.key(),
            "decimals": column.decimals(),
            "units": list(units),
            "dropsDigits": column.kept_digits().is_some(),
            "text": { "symbol": column.symbol(), "meaning": meaning },
        })
    });
    json!({ "name": table.name(), "keys": table.key_count(), "columns": Value::from_iter(columns) })
}

fn critical(table: &Critical) -> Value {
    let (function, entries) = (table.function(), table.entries());
    json!({
        "file": function.file(),
        "key": function.key(),
        "branch": function.branch(),
        "fromKm": table.northings_km().0.to_string(),
        "arguments": list(entries.iter().map(|entry| entry.argument)),
        "values": list(entries.iter().map(|entry| entry.value.map_or("-".into(), |value| value.to_string()))),
    })
}

fn page(compositor: &Compositor, planned: &layout::Page) -> Value {
    let printed = compositor.page(planned);
    let bands = planned.bands.iter().zip(&printed.bands).map(|(planned, printed)| {
        let main = planned.main.as_ref().zip(printed.main.as_ref()).map(|(main, set)| piece(&[main], set));
        let mut small_tables =
            planned.small_tables().map(|pieces| Vec::from_iter(pieces.iter().map(|(piece, _)| piece)));
        let strips = printed.strips.iter().map(|strip| {
            Value::from_iter(
                strip.iter().zip(&mut small_tables).map(|(set, pieces)| piece(&pieces, &set.table)),
            )
        });
        let scale = planned.scale.map(|scale| format!("{scale:.2}"));
        json!({ "main": main, "strips": Value::from_iter(strips), "scale": scale })
    });
    json!({
        "number": planned.number,
        "part": planned.part,
        "bands": Value::from_iter(bands),
        "text": { "name": printed.name, "range": printed.range, "ground": printed.ground },
    })
}

/// Describes the `printed` table that has one planned piece, or several critical tables.
fn piece(planned: &[&Piece], printed: &RuledTable) -> Value {
    let run = |piece: &&Piece| match piece {
        Piece::Rows { table, columns, rows, .. } => {
            json!({ "kind": "rows", "table": table, "columns": columns, "from": rows.start, "to": rows.end })
        }
        Piece::Matrix { table, column, rows, across } => json!({
            "kind": "matrix", "table": table, "column": column, "across": across, "from": rows.start, "to": rows.end,
        }),
        Piece::Steps { table, entries } => {
            json!({ "critical": table, "from": entries.start, "to": entries.end })
        }
    };
    let mut piece = match planned[0] {
        Piece::Steps { .. } => json!({ "kind": "steps", "runs": Value::from_iter(planned.iter().map(run)) }),
        Piece::Rows { .. } | Piece::Matrix { .. } => run(&planned[0]),
    };
    piece["printed"] = printed.columns.iter().map(column).collect();
    piece["text"] = json!({ "caption": printed.caption, "note": printed.note });
    piece
}

fn column(column: &PrintedColumn) -> Value {
    let mut below = column.below.iter().map(String::as_str);
    let (scale, after_scale) = split_scale(below.next().unwrap_or_default());
    let groups: Vec<String> = column.groups.iter().map(|runs| runs.concat().replace('\n', "|")).collect();
    let text: Vec<&str> = [after_scale].into_iter().chain(below).collect();
    let mut printed =
        json!({ "scale": scale, "cells": groups.join(";"), "symbol": column.symbol, "text": text });
    if let Some(caption) = &column.caption {
        printed["caption"] = caption.as_str().into();
    }
    printed
}

/// Splits a heading's `line` after the part that is the same in every language: its sign and its power of
/// ten, or the minutes of an argument.
fn split_scale(line: &str) -> (&str, &str) {
    if line.starts_with(|c: char| c.is_ascii_digit()) && line.ends_with('′') {
        return (line, "");
    }
    let unsigned = line.trim_start_matches(['+', '−', '±']);
    let after_power =
        unsigned.strip_prefix("10⁻").map(|rest| rest.trim_start_matches(|c| "⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c)));
    line.split_at(line.len() - after_power.unwrap_or(unsigned).len())
}
