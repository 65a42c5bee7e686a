//! The explanation of transfer tables.

use serde::Serialize;
use zonetab_io::{Result, Section};
use zonetab_proof::{Bounds, Sweep};
use zonetab_tables::transfer::Zones;
use zonetab_tables::transfer::columns::Y0;
use zonetab_tables::worksheet::{Position, Query, Route};
use zonetab_tables::{Axis, Column, Critical, Fixed, Function};

use super::points::Points;
use super::reading::Reading;
use super::zones::{Grid, northing_of_full_reach};
use crate::explanation::{Example, Material};
use crate::findings::plots;
use crate::findings::{SweepFigures, budget, counts, table_two};
use crate::plot::Plot;
use crate::spell::{measured, minus};

/// The false origin of the example south of the equator, in metres: that of UTM.
const FALSE_NORTHING: i64 = 10_000_000;
const FALSE_EASTING: i64 = 500_000;

#[derive(Serialize)]
pub(super) struct Explanation {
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
    zones: Option<Grid>,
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
    by_block: Plot,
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
    sweep: SweepFigures,
    /// P again.
    example: Example,
    /// How many εy tables there are.
    bands: usize,
    /// The head of the one that P needs.
    band: Option<String>,
}

impl Explanation {
    pub(super) fn new(material: &Material) -> Result<Self> {
        let Material { volume, report, words, .. } = material;
        let (edition, table) = (volume.edition(), volume.constants());
        let Points { p, q, .. } = Points::of(material);
        let moved = material.work(p)?.forward;
        let southern =
            |x: Fixed, y: Fixed| [Fixed::from(FALSE_NORTHING) - x, Fixed::from(FALSE_EASTING) + y].map(minus);
        Ok(Self {
            columns: material.legend(Column::unit),
            has_critical: edition.extra_digits() == 0,
            p: material.example(p)?,
            q: material.example(q)?,
            reading: Reading::new(material, p)?,
            south: South { from: southern(p.position.x, p.position.y), to: southern(moved.x2, moved.y2) },
            zones: Grid::new(words, edition, p, Position { x: moved.x2, y: moved.y2 }),
            has_six_and_three: edition
                .zones()
                .map_or(edition.zone_width() == 3.into(), Zones::lie_within_six_degree_zones),
            full_reach_km: Some(northing_of_full_reach(edition))
                .filter(|km| km * 1000 > edition.rows().from()),
            y0_km: [0, table.rows() - 1].map(|row| format!("{:.0}", volume.cell(row, Y0).to_f64() / 1000.0)),
            counts: counts(words, report),
            budget: report.budget.as_ref().map(|terms| budget::table(words, terms)),
            formula_error: report.budget.as_ref().and_then(budget::formula_error_mm).map(measured),
            methods: plots::methods(words, edition, report),
            by_block: plots::by_block(words, edition, material.sweep, material.proof, Axis::Y),
            short: table_two(report)
                .map(|(sweep, proof)| TableTwo::new(material, sweep, proof, p))
                .transpose()?,
        })
    }
}

impl TableTwo {
    fn new(material: &Material, sweep: &Sweep, proof: &Bounds, p: Query) -> Result<Self> {
        let tables = material.volume.critical().iter().filter(|table| table.function() == Function::EpsilonY);
        let band = material.volume.epsilon_for(p.position.x, Function::EpsilonY).map(Critical::northings_km);
        Ok(Self {
            sweep: SweepFigures::new(
                material.words,
                material.kind,
                material.volume.edition(),
                sweep,
                Some(proof),
            ),
            example: material.example(Query { route: Route::Short, ..p })?,
            bands: tables.count(),
            band: band.map(|(from, to)| format!("{from}–{to}")),
        })
    }
}
