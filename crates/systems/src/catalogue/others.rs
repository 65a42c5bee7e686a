//! The codes of EPSG's that are not in the catalogue: what each one is, and why it cannot be used.

use std::fmt::Display;
use std::sync::LazyLock;

use crate::table::{Table, cells};
use crate::{GridSystem, SystemError};

/// The version of the EPSG Dataset that the tables are drawn from.
const EPSG_VERSION: &str = "13.102";
const CHOOSE_ANOTHER: &str = "give a grid: `zonetab systems` lists them";

static ROWS: LazyLock<Table> = LazyLock::new(|| Table::new(include_str!("../../data/others.tsv")));

/// The code of the horizontal part, if `code` is a compound system with heights.
pub(super) fn horizontal_part(code: u32) -> Option<u32> {
    let [kind, part] = cells(ROWS.row(code)?);
    part.parse().ok().filter(|_| kind == "compound")
}

/// Whether `code` can give the heights of a compound system. A geographic system gives ellipsoidal heights.
pub(crate) fn gives_heights(code: u32) -> bool {
    ROWS.row(code).is_some_and(|row| matches!(cells(row), ["vertical" | "geographic"]))
}

/// The refusal of a code that is not in the catalogue.
pub(super) fn refusal(code: u32) -> SystemError {
    let Some([kind, successor, name]) = ROWS.row(code).map(cells) else {
        return SystemError::unsupported(
            format!(
                "EPSG:{code} is not among the known systems, which are those of the EPSG Dataset {EPSG_VERSION}"
            ),
            "check the code with `zonetab systems WORD`; give a newer system as its .prj file",
        );
    };
    let subject = format!("EPSG:{code} ({name})");
    let is = |what, help: &str| SystemError::unsupported(format!("{subject} is {what}"), help);
    match (kind, successor.parse().ok().and_then(GridSystem::with_code)) {
        ("geographic", _) => SystemError::Geographic(subject),
        ("geocentric", _) => is("a system of geocentric X, Y and Z, not a grid", CHOOSE_ANOTHER),
        ("vertical", _) => is("a system of heights, not a grid", CHOOSE_ANOTHER),
        ("deprecated", None) => is("deprecated", CHOOSE_ANOTHER),
        ("deprecated", Some(successor)) => is(
            "deprecated",
            &format!("use {successor}, which replaces it, after checking that the coordinates are in that"),
        ),
        (method, _) => other_method(subject, method),
    }
}

/// The refusal of a projection.
pub(crate) fn other_method(subject: impl Display, method: impl Display) -> SystemError {
    SystemError::unsupported(
        format!("{subject} uses the projection {method}, which zonetab does not compute"),
        "zonetab has transverse Mercator and Lambert's conformal conic (1SP and 2SP); \
         for any other, use PROJ's cs2cs or GDAL's ogr2ogr",
    )
}
