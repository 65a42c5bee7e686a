//! Esri's names and codes for the systems of the catalogue.

use std::sync::LazyLock;

use crate::table::{Table, cells};

static ROWS: LazyLock<Table> = LazyLock::new(|| Table::new(include_str!("../../data/esri.tsv")));

/// The names that Esri has, or once had, for the system with a code of EPSG's.
pub(super) fn names(code: u32) -> impl Iterator<Item = &'static str> {
    let [names] = cells(ROWS.row(code).unwrap_or_default());
    names.split('|').filter(|name| !name.is_empty())
}

/// EPSG's code for the system that Esri numbered before EPSG did.
pub(crate) fn epsg_code(esri_code: u32) -> Option<u32> {
    let has_it = |row| cells::<2>(row)[1].split('|').any(|listed| listed.parse() == Ok(esri_code));
    ROWS.rows().iter().find(|&&(_, row)| has_it(row)).map(|&(code, _)| code)
}
