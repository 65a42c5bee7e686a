//! What the front matter and the explanation of every volume quote: `f` in their templates.

use serde::Serialize;
use zonetab_io::{Result, Section};
use zonetab_tables::edition::{Kind, Method};

use crate::explanation::Material;
use crate::findings::{SweepFigures, digits, plots, statistics};
use crate::original::OriginalTerms;
use crate::press::Model;
use crate::spell::count;
use crate::{Words, describe};

#[derive(Serialize)]
pub(super) struct Figures<'a> {
    /// The key to the kind's own words.
    kind: Kind,
    method: Option<Method>,
    title: String,
    /// The ellipsoid, zones and range in one line.
    grid: String,
    publisher: Option<&'a str>,
    imprint: Option<&'a str>,
    /// The citation of the book that is reconstructed.
    original: Option<&'a str>,
    date: Option<String>,
    /// Whether the tables must start on a given page.
    keeps_page_numbers: bool,
    /// The count of pages is filled up to a multiple of this.
    signature: u32,
    ellipsoid: String,
    #[serde(rename = "a")]
    major_semiaxis: String,
    inverse_flattening: String,
    /// On the central meridian.
    scale: Option<String>,
    /// Of a zone, in degrees.
    width: Option<String>,
    #[serde(rename = "l0")]
    half_width: Option<String>,
    /// The first and the last row's argument, and the step between rows.
    from: String,
    to: String,
    step: String,
    /// The length of a block.
    block: String,
    /// How many rows the main table has, and how many cells were checked in all.
    rows: String,
    cells: String,
    /// A sentence on how many roundings are proved.
    digits: String,
    sweep: SweepFigures,
    statistics: Section,
    map: Model,
    /// Whether the pages leave out leading digits that repeat.
    shortened: bool,
    how_to: Model,
    /// Whether the blank form's second half is for the check back, or else for another point.
    has_way_back: bool,
    /// Those of its kind.
    #[serde(flatten)]
    own: Model,
}

impl<'a> Figures<'a> {
    pub(super) fn new(material: &Material<'a>) -> Result<Self> {
        let &Material { kind, volume, report, proof, words, .. } = material;
        let (edition, language) = (volume.edition(), words.language());
        let (rows, argument) = (edition.rows(), edition.argument());
        let (major_semiaxis, inverse_flattening) = edition.ellipsoid().decimals();
        let terms = OriginalTerms::of(words, edition);
        Ok(Self {
            kind: edition.kind(),
            method: edition.design().method(),
            title: describe::title(words, edition),
            grid: describe::grid(words, edition),
            publisher: edition.book().publisher(language),
            imprint: edition.book().imprint(language),
            original: edition.book().original(language),
            date: edition.book().date().map(|day| date(words, day)),
            keeps_page_numbers: edition.book().first_table_page().is_some(),
            signature: edition.print().page_multiple(),
            ellipsoid: describe::ellipsoid(words, edition),
            major_semiaxis: major_semiaxis.to_string(),
            inverse_flattening: inverse_flattening.to_string(),
            scale: edition.design().zone().map(|zone| zone.scale_factor.to_string()),
            width: edition.design().zone().map(|zone| zone.width.to_string()),
            half_width: edition.design().zone().map(|zone| (zone.width.to_f64() / 2.0).to_string()),
            from: argument.format(rows.from()),
            to: argument.format(rows.to()),
            step: argument.format(rows.step()),
            block: argument.format(edition.block_length()),
            rows: count(rows.count()),
            cells: count(report.comparison.files().map(|file| file.checked).sum::<usize>()),
            digits: digits(words, proof.cells.as_ref()),
            sweep: SweepFigures::new(words, material.kind, edition, material.sweep, Some(proof)),
            statistics: statistics(words, material.sweep, proof),
            map: Model::of(&plots::error_map(words, edition, material.sweep, kind.reach()))?
                .in_terms_of(&terms),
            how_to: Model::of(&kind.how_to(material)?)?.in_terms_of(&terms),
            shortened: !edition.print().has_full_figures(),
            has_way_back: kind.has_way_back(),
            own: kind.explanation(material)?.in_terms_of(&terms),
        })
    }
}

fn date(words: &Words, [year, month, day]: [u16; 3]) -> String {
    let [month, day] = [month, day].map(|number| format!("{number:02}"));
    words.fill("explanation.date", &[("year", &year), ("month", &month), ("day", &day)])
}
