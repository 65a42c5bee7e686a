//! Editions that the tests of several files use. A test that can look at the book of a short one costs no build.

use zonetab_tables::edition::Kind;

/// Seventy-four pages of tables, which make two batches.
pub(crate) const LONG: &str = "name = 'long'\nlanguage = 'en'\nnorthing_km = { from = 2000, to = 5700 }\n";

/// Returns a short edition of `kind`. That of transfer tables in English is [`SMALL`](crate::SMALL).
pub(crate) fn short(kind: Kind, language: &str) -> String {
    let settings = match kind {
        Kind::Transfer => return crate::SMALL.replace("'en'", &format!("'{language}'")),
        Kind::Sigma | Kind::Projection => "latitude = { from = 35, to = 36 }",
        Kind::Lambert => "system = 'EPSG:2154'\nlatitude = { from = 48, to = 49 }",
        Kind::Lattice => "from = 'EPSG:21420'\nto = 'EPSG:21421'\nlatitude = { from = 32, to = 39 }",
    };
    format!("name = 'small'\nlanguage = '{language}'\nvolume = '{kind}'\n{settings}\n")
}
