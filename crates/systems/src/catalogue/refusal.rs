//! What to say of a system that is no grid of ours.

use std::fmt::Display;
use std::sync::LazyLock;

use zonetab_io::Problem;

use super::{Table, cells};
use crate::SystemError;

/// The version of the EPSG Dataset that the tables are drawn from.
const EPSG_VERSION: &str = "13.102";
const CHOOSE_ANOTHER: &str = "give a grid: `zonetab systems` lists them";

static OTHERS: LazyLock<Table> = LazyLock::new(|| Table::new(include_str!("../../data/others.tsv")));

/// The refusal of a code that is not in the catalogue.
pub(super) fn of_code(code: u32) -> SystemError {
    let Some([kind, instead, name]) = OTHERS.row(code).map(cells) else {
        return SystemError::Unsupported(Problem::new(format!(
            "EPSG:{code} is not among the known systems, which are those of the EPSG Dataset {EPSG_VERSION}"
        ))
        .help("check the code with `zonetab systems WORD`; give a newer system as its .prj file"));
    };
    let subject = format!("EPSG:{code} ({name})");
    let instead = instead.parse().ok().and_then(super::get);
    let (what, help) = match kind {
        "geographic" => return SystemError::Geographic(subject),
        "geocentric" => ("is a system of geocentric X, Y and Z, not a grid", None),
        "vertical" => ("is a system of heights, not a grid", None),
        "compound" => (
            "is a compound system, with heights",
            instead.map(|part| format!("use {part}, its horizontal part; heights are copied as they are")),
        ),
        "deprecated" => (
            "is deprecated",
            instead.map(|successor| {
                format!("use {successor}, which replaces it, after checking that the coordinates are in that")
            }),
        ),
        method => return other_method(subject, method),
    };
    SystemError::Unsupported(
        Problem::new(format!("{subject} {what}")).help(help.unwrap_or_else(|| CHOOSE_ANOTHER.into())),
    )
}

/// The refusal of a projection.
pub(crate) fn other_method(subject: impl Display, method: impl Display) -> SystemError {
    SystemError::Unsupported(
        Problem::new(format!("{subject} uses the projection {method}, which zonetab does not compute")).help(
            "zonetab has transverse Mercator and Lambert's conformal conic (1SP and 2SP); \
         for any other, use PROJ's cs2cs or GDAL's ogr2ogr",
        ),
    )
}
