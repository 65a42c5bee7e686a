//! What each column holds, for the note that its heading opens.

use zonetab_tables::edition::Kind;
use zonetab_tables::{Role, Table};

use crate::Words;

/// Returns the meaning of the column of `table` at `index`, in the words of the book's legend if it is there.
pub(super) fn of(words: &Words, kind: Kind, table: &Table, index: usize) -> String {
    let column = &table.columns()[index];
    let of_left = |key| words.fill(key, &[("symbol", &table.columns()[index - 1].symbol())]);
    let name = column.key();
    match (kind, column.role()) {
        (Kind::Lattice, _) => {
            let meaning = match name {
                "point" => "number",
                "x0" | "y0" => "origin",
                "m0" | "n0" => "image",
                "m1" | "n1" => "slope",
                _ => "bend",
            };
            words.get(&format!("web.lattice_column.{meaning}")).to_owned()
        }
        (_, Role::Central) => of_left("web.column.central"),
        (Kind::Transfer, Role::Forward) => of_left("web.column.per_km"),
        (_, Role::Forward) => of_left("web.column.difference"),
        (_, Role::Key | Role::Value) => {
            let in_legend = words.find(&format!("column.{name}"));
            in_legend.unwrap_or_else(|| words.get(&format!("web.column.{name}"))).to_owned()
        }
    }
}
