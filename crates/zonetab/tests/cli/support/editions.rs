//! Editions whose books the tests of several files look at. A test that can use one of these costs no build.

use zonetab_tables::edition::Kind;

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
