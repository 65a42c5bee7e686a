//! Reads back the numbers in a volume's text: its examples, its statements of accuracy, its contents, its running
//! heads, and the name and parameters of its grid.
//!
//! ```text
//! glyphs ─▶ text: letters and numbers ─┬▶ sentences ─▶ contents ─▶ series ─▶ heads, names ─▶ leftovers
//! data ─▶ facts: what is due ──────────┤
//! words ─▶ patterns: where it stands ──┘
//! ```
//!
//! Nothing in the PDF is marked for this, so there is nothing for a template to forge or for a printer's tools to
//! lose. A sentence is known by its letters, and a small table by the run of its numbers. Each step accounts for
//! some of the text's numbers, and the last judges those that are left.

mod accuracy;
mod contents;
mod due;
mod examples;
mod facts;
mod forms;
mod grid;
mod ground;
mod heads;
mod leftovers;
mod names;
mod pattern;
mod reading;
mod scan;
mod sentences;
mod series;
mod sigma;
mod text;
mod wording;

use zonetab_tables::edition::Matter;

use self::facts::Facts;
pub use self::facts::Sources;
use self::forms::{EXAMPLES_OF_INSTRUCTIONS, ROUND_TO};
use self::ground::Ground;
use self::reading::Reading;
use self::sentences::Found;
use self::series::{Landmark, Series};
use self::text::Text;
pub(super) use self::text::{PageLines, lines};
pub use self::wording::Wording;
use crate::pdf::compare::Covered;
use crate::pdf::report::ReadBack;
use crate::unchecked::Unread;

/// Which parts of the text the PDF has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// All, so that what is not found is listed.
    Whole,
    /// Any, as in sample pages.
    Part,
    /// Only the contents, the running heads and the ellipsoid's name can be read, since the words are not known.
    Frame,
}

/// Compares the text of `pages` with the `sources`. The pages of `tables` have been compared already.
pub(super) fn compare(
    pages: Vec<PageLines>,
    tables: Vec<Covered>,
    sources: Sources,
    scope: Scope,
    result: &mut ReadBack,
) {
    let (Sources { volume, wording, .. }, text) = (sources, Text::new(pages));
    let mut reading = Reading::new(&text, &publishers_text(sources), result);
    let tables: Vec<(Covered, Ground)> =
        tables.into_iter().map(|page| (page, Ground::of(&page, volume))).collect();
    names::compare_ellipsoids(sources, &mut reading);
    if scope == Scope::Frame {
        contents::compare(wording.phrases.get("contents"), &mut reading);
        heads::compare(&tables, sources, &mut reading);
        return;
    }

    let mut facts = Facts::default();
    accuracy::add(&mut facts, sources);
    examples::add(&mut facts, sources);
    forms::add(&mut facts, sources);
    let grid = grid::add(&mut facts, sources);
    facts.sentences.extend(wording.paragraphs(volume.edition().kind(), &facts.values));

    // A reconstruction ends with the original's own figures, which are not ours to check.
    let comparison = text.pages_headed(wording.phrases.get("originals.title"));
    let end = comparison.into_iter().max().filter(|_| volume.edition().is_reconstruction());
    let end = end.filter(|&page| tables.iter().all(|(table, _)| table.index < page)).unwrap_or(usize::MAX);

    let found = sentences::compare(&facts.sentences, &mut reading);
    let contents = contents::compare(wording.phrases.get("contents"), &mut reading);
    let small_tables = series::compare(&facts.series, 0..end, &wording.phrases, &mut reading);
    if scope == Scope::Whole {
        // A booklet has no contents, and its index follows the tables.
        let after_tables =
            tables.last().map_or(0, |(page, _)| page.index + 1)..text.holds_tables.len().min(end);
        contents::compare_index(contents.clone().unwrap_or(after_tables), &tables, wording, &mut reading);
        names::compare_zones(&facts.zones, wording.phrases.get("zones.heads"), &mut reading);
    }
    heads::compare(&tables, sources, &mut reading);
    names::compare_feet(&facts.filled(&grid), &found.with_grid, &mut reading);
    leftovers::judge(&facts.known, end, wording, &mut reading);

    if scope == Scope::Whole {
        for absent in absent_parts(&found, &small_tables, contents.is_some(), &text, sources) {
            reading.unread(Unread::NotFound, None, &absent);
        }
    }
}

/// Returns what every volume must have and this one was not found to, as the keys of its names in the words.
fn absent_parts(
    found: &Found,
    small_tables: &[&Series],
    has_contents: bool,
    text: &Text,
    sources: Sources,
) -> Vec<String> {
    let Sources { volume, report, .. } = sources;
    let states_bound = |names: &[&str]| {
        ["x", "y"].iter().all(|axis| {
            let is_read = |value: String| found.values.iter().any(|read| read.starts_with(&value));
            names.iter().any(|name| {
                is_read(format!("{name}.{axis}.bound")) || is_read(format!("{name}.{axis}.overall"))
            })
        })
    };
    let is_full = volume.edition().book().matter() == Matter::Full;
    let examples: usize = small_tables.iter().map(|it| it.examples).sum();
    let parts = [
        ("misprint.accuracy", states_bound(accuracy::NAMES[0])),
        ("misprint.accuracy", !is_full || report.table_2.is_none() || states_bound(accuracy::NAMES[1])),
        ("misprint.example", examples >= EXAMPLES_OF_INSTRUCTIONS),
        (ROUND_TO, small_tables.iter().any(|it| it.landmark == Some(Landmark::Column(ROUND_TO)))),
        ("misprint.grid", found.with_grid.iter().any(|&page| !text.holds_tables[page])),
        ("misprint.contents", !is_full || has_contents),
    ];
    parts.into_iter().filter(|(_, is_there)| !is_there).map(|(key, _)| format!("text.{key}")).collect()
}

/// Returns all that the publisher has written in the edition file.
fn publishers_text(Sources { volume, wording, .. }: Sources) -> String {
    let (book, language) = (volume.edition().book(), wording.language.as_str());
    let texts = [
        book.title(language),
        book.edition_statement(language),
        book.foreword(language),
        book.publisher(language),
        book.imprint(language),
        book.cataloguing(language),
        book.price(language),
        book.original(language),
    ];
    texts.into_iter().flatten().collect::<Vec<_>>().join(";").replace('\n', ";")
}
