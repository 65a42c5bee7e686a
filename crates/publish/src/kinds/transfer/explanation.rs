//! The explanation of transfer tables.

use serde::Serialize;
use zonetab_io::{Result, Section};
use zonetab_proof::{Accuracy, true_constants};
use zonetab_tables::transfer::columns::Y0;
use zonetab_tables::transfer::{self, Route, TransferDesign, TransferQuery, TransferTables, Zones};
use zonetab_tables::worksheet::Position;
use zonetab_tables::{Axis, Critical, Fixed, Function};

use super::points::Points;
use super::reading::Reading;
use super::zones::{NamedZones, northing_of_full_reach};
use crate::explanation::{Example, Material};
use crate::findings::plots;
use crate::findings::{QuotedAccuracy, budget, counts};
use crate::format::{grouped, measured};
use crate::plot::Plot;

/// The false origin of the example south of the equator, in metres: that of UTM.
const FALSE_NORTHING: i64 = 10_000_000;
const FALSE_EASTING: i64 = 500_000;
/// Half the fall of n₁ across a band of Table II, per metre, and half a step of its ε tables, in metres.
const HALF_BAND: f64 = 10e-11;
const HALF_STEP: f64 = 0.25;

#[derive(Serialize)]
pub(crate) struct Explanation {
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

impl Explanation {
    pub(crate) fn new(design: &TransferDesign, material: &Material) -> Result<Self> {
        let Material { volume, report, words, .. } = material;
        let (edition, table) = (volume.edition(), volume.constants());
        let Points { p, q, .. } = Points::of(design, material.volume);
        let moved = material.work(p)?.forward;
        let southern = |x: Fixed, y: Fixed| {
            [Fixed::from(FALSE_NORTHING) - x, Fixed::from(FALSE_EASTING) + y].map(grouped)
        };
        Ok(Self {
            columns: material.legend(|column| column.unit().symbol()),
            has_critical: design.has_critical_tables(),
            p: material.example(p)?,
            q: material.example(q)?,
            reading: Reading::new(design, material, p)?,
            south: South { from: southern(p.position.x, p.position.y), to: southern(moved.x2, moved.y2) },
            zones: NamedZones::new(words, design, p, Position { x: moved.x2, y: moved.y2 }),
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
            short: report
                .table_2
                .as_ref()
                .map(|accuracy| TableTwo::new(design, material, accuracy, p))
                .transpose()?,
        })
    }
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
