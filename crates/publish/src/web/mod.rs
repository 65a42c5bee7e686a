//! `index.html`: the volume and its report as one page for a browser, which needs no network.
//!
//! The template `web/index.html` has all that is plain text. The scripts in this crate's folder `web` set the
//! tables, work the worksheet and draw the map, from three blocks of data that `web/data.d.ts` describes:
//!
//! | Block | Holds | [`verify`] |
//! | --- | --- | --- |
//! | `book` | The numbers, the printed pages, and the settings that the worksheet needs | Compares it with the tables |
//! | `claims` | The verdict and the proven bounds | Holds the bounds to its own check |
//! | `matter` | Words, the maps of errors, and the wrong cells | Does not read it |

mod book;
mod form;
mod link;
mod meanings;
mod method;
mod places;
mod report;
mod scripts;
mod stored;

use serde_json::{Map, Value, json};
use tera::{Context, Tera};
use zonetab_check::Report;
use zonetab_io::{Problem, Result};
use zonetab_tables::edition::Kind;
use zonetab_tables::{Minutes, Volume};

use self::form::Form;
use self::report::ReportText;
pub use self::stored::verify;
use crate::format::minus;
use crate::{Subject, Templates, Words, describe, tree};

const TEMPLATE: &str = "web/index.html";
const STYLE: &str = "web/style.css";

/// Returns the page for a `volume`, with the `report` of the check of `subjects`. The volume has the digits
/// that were checked, right or wrong, so that the worksheet shows the errors that the report names.
///
/// # Errors
///
/// If a house style's template or style sheet is broken.
pub fn page(
    templates: &Templates,
    words: &Words,
    volume: &Volume,
    report: &Report,
    subjects: &[Subject],
) -> Result<String> {
    let edition = volume.edition();
    let book = book::data(words, volume);
    let example = volume.examples().first().map(|&query| link::to_point(volume, query));
    let matter = json!({
        "words": words_of_scripts(words, edition.kind()),
        "symbols": words.spelling().symbols(),
        "hasDecimalComma": edition.print().has_decimal_comma(),
        "example": example.unwrap_or_default(),
        "maps": report::maps(words, volume, report),
        "wrong": report::wrong_cells(words, volume, report),
    });
    let data = [("book", &book), ("claims", &report::claims(report)), ("matter", &matter)];
    let elements: Vec<_> =
        data.iter().map(|(id, data)| scripts::embed(id, data)).chain([scripts::program()]).collect();
    let parts = book["parts"].as_array().into_iter().flatten().map(|part| part["text"]["name"].clone());

    let file = |wanted| templates.files().find(|&(name, _)| name == wanted).map_or("", |(_, text)| text);
    let variables = json!({
        "language": words.language(),
        "version": env!("CARGO_PKG_VERSION"),
        "title": describe::title(words, edition),
        "grid_and_range": describe::grid(words, edition),
        "grid_name": describe::grid_name(words, edition),
        "text": words.phrases(),
        "parts": Value::from_iter(parts),
        "search_example": search_example(words, &book["parts"][0]),
        "warnings": report::warnings(words, report),
        "form": Form::of(words, edition),
        "report": ReportText::new(words, report, subjects),
        // An end tag would close the element that holds the style sheet. To CSS, `\/` is a slash.
        "style": file(STYLE).replace("</", "<\\/"),
        "data_and_scripts": elements.join("\n"),
    });
    let page =
        Context::from_serialize(&variables).and_then(|context| Tera::one_off(file(TEMPLATE), &context, true));
    let broken = |message: String| {
        let path = templates.own(TEMPLATE).map_or(TEMPLATE.as_ref(), |own| own.path.as_path());
        Problem::new(message)
            .in_file(path)
            .help("correct it, or remove it from the house style to get the built-in one")
    };
    match page {
        Ok(page) if elements.iter().all(|element| page.contains(element)) => Ok(words.printing(page)),
        Ok(_) => Err(broken("the template must print `{{ data_and_scripts | safe }}`".into())),
        Err(error) => Err(broken(format!("the template is broken:\n{error}"))),
    }
}

/// Returns the entries that the scripts print for a volume of this `kind`, by their keys.
fn words_of_scripts(words: &Words, kind: Kind) -> Map<String, Value> {
    const OF_WORKSHEETS: [&str; 3] = ["point.in_grid", "worksheet.closure", "worksheet.no_way_back"];
    const OF_ZONES: [&str; 3] = ["worksheet.mirrored", "zones.steps", "zones.steps_in_south"];
    let (groups, others): (&[&str], _) = match kind {
        Kind::Transfer => {
            (&["worksheet", "pasted", "transfer", "critical"], [OF_WORKSHEETS, OF_ZONES].concat())
        }
        Kind::Lattice => (&["worksheet", "pasted", "lattice"], OF_WORKSHEETS.into()),
        Kind::Sigma | Kind::Projection | Kind::Lambert => (&[], Vec::new()),
    };
    let is_printed = |key: &str| {
        let group = key.strip_prefix("web").and_then(|rest| rest.split('.').nth(1));
        others.contains(&key)
            || group.is_some_and(|group| ["tables", "report"].contains(&group) || groups.contains(&group))
    };
    let phrases = json!(words.phrases());
    tree::texts(&phrases)
        .into_iter()
        .filter(|(key, _)| is_printed(key))
        .map(|(key, text)| (key, text.into()))
        .collect()
}

/// Shows what the search takes, by the northing and the latitude of the middle row of a `part`.
fn search_example(words: &Words, part: &Value) -> String {
    let [northing, latitude] = ["northings", "latitudes"].map(|list| {
        let items: Vec<&str> = part[list].as_str().unwrap_or_default().split(' ').collect();
        items[items.len() / 2].parse::<i64>().unwrap_or_default()
    });
    let latitude = minus(Minutes(latitude / 60).brief());
    words.fill("web.tables.example", &[("northing", &minus(northing)), ("latitude", &latitude)])
}
