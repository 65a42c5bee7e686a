//! Zone-transfer tables by northing, as in the 1980 volume.

mod reading;
mod zones;

use serde::Serialize;
use zonetab_io::{Result, Section};
use zonetab_proof::{Accuracy, true_constants};
use zonetab_tables::examples::transfer::Points;
use zonetab_tables::transfer::columns::Y0;
use zonetab_tables::transfer::{self, Route, TransferDesign, TransferQuery, TransferTables, Zones};
use zonetab_tables::{Axis, Critical, Fixed, Function};

use self::reading::Reading;
use self::zones::{NamedZones, example_heading, example_in_grid, northing_of_full_reach};
use crate::describe::towards_zone;
use crate::explanation::{Example, Material};
use crate::findings::{QuotedAccuracy, budget, counts, plots};
use crate::format::{grouped, measured};
use crate::how_to::{BY_AXIS, HowTo};
use crate::plot::Plot;

/// The false origin of the example south of the equator, in metres: that of UTM.
const FALSE_NORTHING: i64 = 10_000_000;
const FALSE_EASTING: i64 = 500_000;
/// Half the fall of n₁ across a band of Table II, per metre, and half a step of its ε tables, in metres.
const HALF_BAND: f64 = 10e-11;
const HALF_STEP: f64 = 0.25;

#[derive(Serialize)]
pub(super) struct Chapters {
    columns: Section,
    /// With extra digits, the small terms are computed instead of looked up.
    has_critical: bool,
    /// A point beyond the boundary, for the δ form.
    p: Example,
    /// A point far short of it, for the σ form.
    q: Example,
    reading: Reading,
    south: South,
    /// The grid that the edition names.
    zones: Option<NamedZones>,
    /// Whether the way between 6° and 3° zones concerns it.
    has_six_and_three: bool,
    /// South of this northing, in kilometres, that way does not reach a 6° zone's edge. None if the table
    /// begins further north.
    full_reach_km: Option<i64>,
    /// y₀ in the first row and the last.
    y0_km: [String; 2],
    /// The 1980 volume's check of 165 points.
    counts: Option<Section>,
    budget: Option<Section>,
    /// The budget's term for the formula, in the worse coordinate.
    formula_error: Option<String>,
    methods: Option<Plot>,
    /// The errors in each block, in x and in y.
    by_block: [Plot; 2],
    short: Option<TableTwo>,
    how_to: HowTo,
}

/// P's mirror image south of the equator, with a false origin, before and after its transfer.
#[derive(Serialize)]
struct South {
    from: [String; 2],
    to: [String; 2],
}

#[derive(Serialize)]
struct TableTwo {
    accuracy: QuotedAccuracy,
    /// P again.
    example: Example,
    /// How many εy tables there are.
    bands: usize,
    /// The head of the one that P needs.
    band: Option<String>,
    /// Why the error passes the original's metre, if the table has the original's form.
    causes: Option<Causes>,
}

/// The most that each cause adds to the error of Table II in y, in metres.
#[derive(Serialize)]
struct Causes {
    /// Reading y₀ along a straight line between two rows. This enters y₂ twice.
    chord: String,
    /// Taking one n₁ for a whole band.
    band: String,
    /// The rounding of εy to half metres.
    step: String,
    /// The sum of the three, each taken once.
    once: String,
}

impl Causes {
    fn new(design: &TransferDesign) -> Option<Self> {
        let rows =
            design.table_two_rows().filter(|_| design.table_two == Some(transfer::TableTwo::Original))?;
        // The boundary bends most in the first interval.
        let y0 =
            |share: f64| true_constants(&design.zone, rows.from() as f64 + share * rows.step() as f64).y0;
        let chord = y0(0.5) - y0(0.0).midpoint(y0(1.0));
        let reach = design.range(Route::TableTwo) as f64;
        let (band, step) = (HALF_BAND * reach * reach, HALF_STEP);
        let [chord, band, step, once] = [chord, band, step, chord + band + step].map(measured);
        Some(Self { chord, band, step, once })
    }
}

impl Chapters {
    pub(super) fn new(design: &TransferDesign, material: &Material) -> Result<Self> {
        let Material { volume, report, words, .. } = material;
        let (edition, table) = (volume.edition(), volume.constants());
        let Points { p, q, westward } = Points::of(design, volume);
        let moved = material.work(p)?.forward;
        let southern = |x: Fixed, y: Fixed| {
            [Fixed::from(FALSE_NORTHING) - x, Fixed::from(FALSE_EASTING) + y].map(grouped)
        };
        let table_two = |accuracy| TableTwo::new(design, material, accuracy, p);
        Ok(Self {
            columns: material.legend(table),
            has_critical: design.has_critical_tables(),
            p: material.example(p)?,
            q: material.example(q)?,
            reading: Reading::new(design, material, p)?,
            south: South { from: southern(p.position.x, p.position.y), to: southern(moved.x2, moved.y2) },
            zones: design.zones.as_ref().map(|zones| NamedZones::new(words, zones, p, &moved)),
            has_six_and_three: design
                .zones
                .as_ref()
                .map_or(design.zone.width == 3.into(), Zones::lie_within_six_degree_zones),
            full_reach_km: Some(northing_of_full_reach(&design.zone))
                .filter(|km| km * 1000 > edition.rows().from()),
            y0_km: [0, table.rows() - 1].map(|row| format!("{:.0}", volume.cell(row, Y0).to_f64() / 1000.0)),
            counts: counts(words, report),
            budget: report.budget.as_ref().map(|terms| budget::table(words, terms)),
            formula_error: report.budget.as_ref().and_then(budget::formula_error_mm).map(measured),
            methods: plots::methods(words, edition, report),
            by_block: Axis::BOTH.map(|axis| plots::by_block(words, edition, material.accuracy, axis)),
            short: report.table_2.as_ref().map(table_two).transpose()?,
            how_to: how_to(design, material, [p, westward])?,
        })
    }
}

/// Lays out the instructions for two `points`: one taken east, and the other west.
fn how_to(design: &TransferDesign, material: &Material, points: [TransferQuery; 2]) -> Result<HowTo> {
    let words = material.words;
    let passes = [material.work(points[0])?.forward, material.work(points[1])?.forward];
    let heading = |direction| match &design.zones {
        Some(zones) => example_heading(words, zones, direction),
        None => towards_zone(words, direction),
    };
    let examples = [0, 1].map(|index| (heading(points[index].direction), passes[index].clone()));
    let mut page = HowTo::new(material, BY_AXIS, examples);
    if design.reads_cubic_from_row() {
        // The usual paragraph of a translation from 0.1 says to interpolate m₂ and n₂.
        page.explain_by("constants", "constants_as_made");
    }
    if let Some(zones) = &design.zones {
        page.add_grid_rows(words, [0, 1].map(|index| example_in_grid(zones, points[index], &passes[index])));
    }
    Ok(page)
}

impl TableTwo {
    fn new(
        design: &TransferDesign,
        material: &Material,
        accuracy: &Accuracy,
        p: TransferQuery,
    ) -> Result<Self> {
        let tables = material.volume.critical().iter().filter(|table| table.function() == Function::EpsilonY);
        let band = TransferTables::new(design, material.volume)
            .epsilon_for(p.position.x, Function::EpsilonY)
            .map(Critical::northings_km);
        Ok(Self {
            accuracy: QuotedAccuracy::new(material.words, material.volume.edition(), accuracy),
            example: material.example(TransferQuery { route: Route::TableTwo, ..p })?,
            bands: tables.count(),
            band: band.map(|(from, to)| format!("{from}–{to}")),
            causes: Causes::new(design),
        })
    }
}
