//! The explanation of the 1956 method: one point taken across from two auxiliary points.

use serde::Serialize;
use zonetab_io::{Result, Section};
use zonetab_tables::sigma::columns::{X0, Y0};
use zonetab_tables::sigma::{Auxiliary, SigmaDesign, SigmaQuery, SigmaTerms};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Axis, ColumnUnit, Fixed};

use super::formulas::{Unrounded, error_map};
use crate::explanation::{Example, Material};
use crate::format::{measured, millimetres, minus};
use crate::plot::Plot;
use crate::sections::Holds::{Numbers, Symbols, Text};
use crate::{Words, sections};

/// The paper's point.
const PAPERS_POINT: Position = Position { x: Fixed::new(3_914_512_670, 3), y: Fixed::new(227_318_949, 3) };
/// The latitudes of its two auxiliary points, in minutes.
const PAPERS_LATITUDES: [i64; 2] = [35 * 60 + 20, 35 * 60];
/// The term of σy that its first example takes as zero: the third.
const DROPPED_TERM: usize = 2;

/// How far another edition's point lies from one auxiliary point to the next: both must reach it.
const EXAMPLE_ALONG: Fixed = Fixed::new(4137, 4);
/// How many metres short of the boundary it lies.
const EXAMPLE_SHORT: Fixed = Fixed::new(38_476_495, 3);

/// The outer pairs are for the two auxiliary points.
#[derive(Serialize)]
pub(crate) struct Explanation {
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
    examples: Vec<Example>,
    /// In kilometres of Δx₁ and of Δy₁.
    reach: [i64; 2],
    /// Around the first and the last auxiliary point of the volume.
    maps: [ErrorMap; 2],
}

#[derive(Serialize)]
struct ErrorMap {
    latitude: String,
    plot: Plot,
    /// The largest error found along the edge of the reach.
    worst: String,
}

impl Explanation {
    pub(crate) fn new(design: &SigmaDesign, material: &Material) -> Result<Self> {
        let Material { volume, words, .. } = material;
        let (edition, rows) = (volume.edition(), volume.edition().rows());
        let papers = papers_choice(material);
        let Choice { position, from_rows } = papers.unwrap_or_else(|| own_choice(material));
        let transfers = from_rows.map(|row| Unrounded::new(&design.zone, rows.at(row), position));
        let latitudes = from_rows.map(|row| edition.argument().format(rows.at(row)));

        let [first, _] = &transfers;
        let (dropped, sigma_y) =
            (first.terms.sigma[Axis::Y][DROPPED_TERM], first.terms.sigma_sums()[Axis::Y]);
        let example = |&row| material.example(from_auxiliary(position, row));
        let map = |latitude| {
            let (plot, largest_mm) = error_map(words, &design.zone, latitude);
            ErrorMap { latitude: edition.argument().format(latitude), plot, worst: measured(largest_mm) }
        };
        Ok(Self {
            // θ is printed with its degrees and minutes, and its last place is one of seconds.
            columns: material.legend(|column| {
                if column.unit() == ColumnUnit::AngleInSeconds { "″" } else { column.unit().symbol() }
            }),
            papers_examples: papers.is_some(),
            form: form(&latitudes, &transfers),
            terms: terms(words, &latitudes, &transfers),
            exact: first.exact.map(|metres| minus(Fixed::nearest(metres, 5))),
            errors: transfers.each_ref().map(|transfer| transfer.error_mm().map(measured)),
            dropped: millimetres(dropped),
            without_dropped: millimetres(sigma_y - dropped),
            with_dropped: millimetres(sigma_y),
            examples: from_rows.iter().map(example).collect::<Result<_>>()?,
            reach: Auxiliary::REACH.map(|metres| metres / 1000),
            maps: [rows.from(), rows.to()].map(map),
            latitudes,
        })
    }
}

/// The examples' point, and the rows of the two auxiliary points from which it is taken.
#[derive(Clone, Copy)]
struct Choice {
    position: Position,
    from_rows: [usize; 2],
}

fn from_auxiliary(position: Position, row: usize) -> SigmaQuery {
    SigmaQuery { position, direction: Direction::East, auxiliary: Some(row) }
}

/// The examples' point.
pub(super) fn example_point(material: &Material) -> Position {
    papers_choice(material).unwrap_or_else(|| own_choice(material)).position
}

/// The paper's examples, if the edition reconstructs it and has their auxiliary points.
fn papers_choice(material: &Material) -> Option<Choice> {
    if !material.volume.edition().is_reconstruction() {
        return None;
    }
    let [first, second] = PAPERS_LATITUDES.map(|latitude| {
        let row = material.volume.constants().find(&[latitude.into()])?;
        material.work(from_auxiliary(PAPERS_POINT, row)).is_ok().then_some(row)
    });
    Some(Choice { position: PAPERS_POINT, from_rows: [first?, second?] })
}

/// A point between the two auxiliary points in the middle of the table.
fn own_choice(material: &Material) -> Choice {
    let volume = material.volume;
    let row = (volume.constants().rows() - 1) / 2;
    let [south, north] = [row, row + 1].map(|row| volume.cell(row, X0));
    let x = south + (north - south).times(EXAMPLE_ALONG, south.decimals());
    Choice { position: Position { x, y: volume.cell(row, Y0) - EXAMPLE_SHORT }, from_rows: [row, row + 1] }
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
