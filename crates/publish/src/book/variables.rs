//! The variable `book` of `volume.typ`: what the front matter and the explanation quote.

use serde::Serialize;
use serde_json::Value;
use zonetab_io::{Result, Section};
use zonetab_tables::edition::{Kind, Method};

use super::title_page::TitlePage;
use crate::differences::{self, KnownOriginal};
use crate::explanation::Material;
use crate::findings::{QuotedAccuracy, digits, plots, statistics};
use crate::format::count;
use crate::plot::Plot;
use crate::{describe, facts, kinds};

/// `docs/templates.md` describes each field.
#[derive(Serialize)]
pub(super) struct BookVariables<'a> {
    #[serde(flatten)]
    pub(super) title_page: TitlePage<'a>,
    kind: Kind,
    is_sample: bool,
    keeps_page_numbers: bool,
    signature: u32,
    ellipsoid: String,
    major_semiaxis: String,
    inverse_flattening: String,
    method: Option<Method>,
    scale: Option<String>,
    width: Option<String>,
    half_width: Option<String>,
    from: String,
    to: String,
    step: String,
    block: String,
    rows: String,
    cells: String,
    shortened: bool,
    digits: String,
    accuracy: QuotedAccuracy,
    statistics: Section,
    map: Plot,
    has_way_back: bool,
    #[serde(flatten)]
    original: KnownOriginal,
    /// The fields that depend on the kind of volume.
    #[serde(flatten)]
    chapters: Value,
}

impl<'a> BookVariables<'a> {
    pub(super) fn new(material: &Material<'a>, is_sample: bool) -> Result<Self> {
        let &Material { volume, report, accuracy, words, .. } = material;
        let edition = volume.edition();
        let zone = edition.design().zone();
        let (rows, argument) = (edition.rows(), edition.argument());
        let (major_semiaxis, inverse_flattening) = edition.ellipsoid().decimals();
        Ok(Self {
            title_page: TitlePage::of(edition, words),
            kind: edition.kind(),
            is_sample,
            keeps_page_numbers: edition.book().keeps_page_numbers(),
            signature: edition.print().page_multiple(),
            ellipsoid: describe::ellipsoid(words, edition),
            major_semiaxis: major_semiaxis.to_string(),
            inverse_flattening: inverse_flattening.to_string(),
            method: edition.design().method(),
            scale: zone.map(|zone| zone.scale_factor.to_string()),
            width: zone.map(|zone| zone.width.to_string()),
            half_width: zone.map(|zone| (zone.width.to_f64() / 2.0).to_string()),
            from: argument.format(rows.from()),
            to: argument.format(rows.to()),
            step: argument.format(rows.step()),
            block: argument.format(edition.block_length()),
            rows: count(rows.count()),
            cells: count(report.comparison.files().map(|file| file.checked).sum::<usize>()),
            shortened: !edition.print().has_full_figures(),
            digits: digits(words, accuracy.bounds.cells.as_ref()),
            accuracy: QuotedAccuracy::new(words, edition, accuracy),
            statistics: statistics(words, accuracy),
            map: plots::error_map(words, edition, &accuracy.sweep),
            has_way_back: facts::of(edition.kind()).has_way_back,
            original: differences::of(material)?,
            chapters: kinds::chapters(material)?,
        })
    }
}
