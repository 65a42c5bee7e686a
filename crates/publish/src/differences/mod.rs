//! What a reconstruction says of its original: the credit on its title page, and where it differs.

mod book_1980;
mod first_spread;
mod paper_1956;

use serde::Serialize;
use zonetab_io::{Result, Section};
use zonetab_tables::Edition;

use self::first_spread::FirstSpread;
use crate::explanation::Material;
use crate::format::or_dash;
use crate::sections::Holds::{Numbers, Symbols};
use crate::{Words, sections};

/// What is known of the original that a volume cites, if that is one of the built-in editions'.
#[derive(Serialize, Default)]
pub(crate) struct KnownOriginal {
    /// What the original's title page says of its range and its makers.
    credit: Option<String>,
    /// None if the edition cites the original, but has other tables than the built-in one.
    differences: Option<Differences>,
}

/// The numbers that `differences.typ` quotes.
#[derive(Serialize, Default)]
struct Differences {
    /// The original's year, which is the key of its words.
    name: &'static str,
    /// The original's numbers for its examples, beside ours.
    examples: Vec<Section>,
    /// The first and last x₀ of our εy table for the example of Table II.
    band: [String; 2],
    /// Figures from the original's explanation, beside ours.
    checks: Option<Section>,
    #[serde(flatten)]
    first_spread: FirstSpread,
}

/// Works out the differences from one original.
type Comparison = fn(&Material) -> Result<Differences>;

/// Each original by its year, with a built-in edition that reconstructs it.
const KNOWN: [(&str, &str, Comparison); 3] = [
    ("1980", "1980", book_1980::differences),
    ("1980", "1980-as-made", book_1980::differences),
    ("1956", "1956", paper_1956::differences),
];

pub(crate) fn of(material: &Material) -> Result<KnownOriginal> {
    let (edition, words) = (material.volume.edition(), material.words);
    let Some(citation) = edition.book().original(words.language()) else {
        return Ok(KnownOriginal::default());
    };
    let mut known = KnownOriginal::default();
    for (name, built_in, compare) in KNOWN {
        let built_in = Edition::load(built_in)?;
        if built_in.book().original(words.language()) == Some(citation) {
            known.credit = Some(words.get(&format!("originals.credit.{name}")).to_owned());
            if edition.design() == built_in.design() {
                known.differences = Some(Differences { name, ..compare(material)? });
            }
        }
    }
    Ok(known)
}

/// One worked example: its name, and for each line the original's number and ours.
struct Example {
    name: String,
    figures: Vec<(&'static str, Option<String>)>,
}

/// A table with a line for each of `symbols`, and two columns for each of `examples`.
fn side_by_side(words: &Words, symbols: &[&str], examples: &[Example]) -> Section {
    let heads = examples.iter().flat_map(|example| {
        ["originals.theirs", "originals.ours"]
            .map(|key| (Numbers, words.fill(key, &[("name", &example.name)])))
    });
    let mut section = sections::with_heads("", [(Symbols, String::new())].into_iter().chain(heads));
    for (line, &symbol) in symbols.iter().enumerate() {
        let figures = examples.iter().flat_map(|example| {
            let (theirs, ours) = &example.figures[line];
            [(*theirs).to_owned(), or_dash(ours.as_ref())]
        });
        section.row([symbol.to_owned()].into_iter().chain(figures));
    }
    section
}
