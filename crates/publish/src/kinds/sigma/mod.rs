//! The 1956 method: auxiliary points at round latitudes, with σ corrections. Its explanation takes one point
//! across from two of them.

mod formulas;

use serde::Serialize;
use zonetab_io::{Result, Section};
use zonetab_tables::examples::sigma::Point;
use zonetab_tables::sigma::{Auxiliary, SigmaDesign, SigmaQuery, SigmaTerms};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Axis, Fixed};

use self::formulas::{Unrounded, error_map};
use crate::describe::towards_zone;
use crate::explanation::{Example, Material};
use crate::format::{grouped, measured, millimetres};
use crate::how_to::{BY_AXIS, HowTo};
use crate::plot::Plot;
use crate::sections::Holds::{Numbers, Symbols, Text};
use crate::{Words, sections};

/// The term of σy that the paper's first example takes as zero: the third.
const DROPPED_TERM: usize = 2;

/// The outer pairs are for the two auxiliary points.
#[derive(Serialize)]
pub(super) struct Chapters {
    columns: Section,
    /// Whether the examples are the paper's own.
    papers_examples: bool,
    latitudes: [String; 2],
    /// The paper's form, with nothing rounded.
    form: Section,
    /// The terms of σx and σy.
    terms: Section,
    /// x₂ and y₂ by direct projection.
    exact: [String; 2],
    errors: [[String; 2]; 2],
    /// The term that the paper drops, and σy without and with it.
    dropped: String,
    without_dropped: String,
    with_dropped: String,
    /// Both transfers, worked from the printed tables.
    examples: [Example; 2],
    /// In kilometres of Δx₁ and of Δy₁.
    reach: [i64; 2],
    /// Around the first and the last auxiliary point of the volume.
    maps: [ErrorMap; 2],
    how_to: HowTo,
}

#[derive(Serialize)]
struct ErrorMap {
    latitude: String,
    plot: Plot,
    /// The largest error found along the edge of the reach.
    worst: String,
}

impl Chapters {
    pub(super) fn new(design: &SigmaDesign, material: &Material) -> Result<Self> {
        let Material { volume, words, .. } = material;
        let (edition, rows) = (volume.edition(), volume.edition().rows());
        let point @ Point { position, from_rows, is_the_papers } = Point::of(volume);
        let transfers = from_rows.map(|row| Unrounded::new(&design.zone, rows.at(row), position));
        let latitudes = from_rows.map(|row| edition.argument().format(rows.at(row)));

        let [first, _] = &transfers;
        let (dropped, sigma_y) =
            (first.terms.sigma[Axis::Y][DROPPED_TERM], first.terms.sigma_sums()[Axis::Y]);
        let map = |latitude| {
            let (plot, largest_mm) = error_map(words, &design.zone, latitude);
            ErrorMap { latitude: edition.argument().format(latitude), plot, worst: measured(largest_mm) }
        };
        let [from_first, from_second] = point.queries();
        Ok(Self {
            columns: material.legend(volume.constants()),
            papers_examples: is_the_papers,
            form: form(&latitudes, &transfers),
            terms: terms(words, &latitudes, &transfers),
            exact: first.exact.map(|metres| grouped(Fixed::nearest(metres, 5))),
            errors: transfers.each_ref().map(|transfer| transfer.error_mm().map(measured)),
            dropped: millimetres(dropped),
            without_dropped: millimetres(sigma_y - dropped),
            with_dropped: millimetres(sigma_y),
            examples: [material.example(from_first)?, material.example(from_second)?],
            reach: Auxiliary::REACH.map(|metres| metres / 1000),
            maps: [rows.from(), rows.to()].map(map),
            latitudes,
            how_to: how_to(material, position)?,
        })
    }
}

/// Lays out the instructions for one `point`, taken east and back again.
fn how_to(material: &Material, point: Position) -> Result<HowTo> {
    let east = material.work(SigmaQuery::new(point, Direction::East))?.forward;
    let west = material.work(SigmaQuery::new(Position { x: east.x2, y: east.y2 }, Direction::West))?.forward;
    let [to_east, to_west] = [Direction::East, Direction::West].map(|way| towards_zone(material.words, way));
    Ok(HowTo::new(material, BY_AXIS, [(to_east, east), (to_west, west)]))
}

fn form(latitudes: &[String; 2], [first, second]: &[Unrounded; 2]) -> Section {
    let heads = latitudes.iter().map(|latitude| (Numbers, format!("φ₀ = {latitude}")));
    let mut form = sections::with_heads("", [(Symbols, String::new())].into_iter().chain(heads));
    for ((symbol, first), (_, second)) in first.lines().into_iter().zip(second.lines()) {
        form.row([symbol.into(), first, second]);
    }
    form
}

fn terms(words: &Words, latitudes: &[String; 2], transfers: &[Unrounded; 2]) -> Section {
    let mut heads = vec![(Text, words.get("explanation.term").to_owned())];
    for latitude in latitudes {
        heads.extend(["σx", "σy"].map(|symbol| (Numbers, format!("{symbol}, {latitude}"))));
    }
    let mut section = sections::with_heads("", heads);
    let mut add = |label: String, in_x_and_y: &dyn Fn(&SigmaTerms) -> [f64; 2]| {
        let figures = transfers.iter().flat_map(|transfer| in_x_and_y(&transfer.terms)).map(millimetres);
        section.row([label].into_iter().chain(figures));
    };
    for term in 0..transfers[0].terms.sigma[Axis::X].len() {
        add(format!("({})", term + 1), &|terms| terms.sigma.map(|all| all[term]));
    }
    add("σ".into(), &SigmaTerms::sigma_sums);
    add("dσ".into(), &|terms| terms.d_sigma);
    section
}
