//! The whole cross-check, and its verdict.

use serde::Serialize;
use zonetab_geodesy::Geographic;
use zonetab_tables::edition::Kind;
use zonetab_tables::worksheet::{Direction, Position, Query, Route};
use zonetab_tables::{Fixed, Volume};

use crate::compare::Comparison;
use crate::evenness::evenness;
use crate::{Agreement, Budget, Curves, Departure, Effort, Sweep, Witness, tidy};

/// What Table II is held to.
const SHORT_TOLERANCE_MM: f64 = 3000.0;

/// How many of the 165 points differ by 0, 1, 2, 3 mm and on.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// In x.
    pub x_mm: Vec<u32>,
    /// In y.
    pub y_mm: Vec<u32>,
}

/// The worst error of reading a column half-way between rows.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Interpolation {
    /// The column's CSV name.
    pub column: &'static str,
    /// The column's symbol.
    #[serde(skip)]
    pub symbol: &'static str,
    /// In units of its last place.
    pub worst_units: f64,
}

/// Everything that a check found: the content of `check.json`.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Report {
    format: u32,
    volume: Kind,
    /// Whether the cells, the witness, the evenness and the sweeps all passed.
    pub passed: bool,
    /// The comparison of every cell with a recomputation.
    #[serde(flatten)]
    pub comparison: Comparison,
    /// The comparison with the direct projection.
    pub witness: Witness,
    /// The test of the difference columns, for transfer tables.
    pub evenness: Vec<Agreement>,
    /// The 1980 volume's check, where the edition covers its points.
    pub points_165: Option<Counts>,
    /// That volume's own counts, for a reconstruction.
    pub points_165_book: Option<Counts>,
    /// The sweep of the main tables.
    pub sweep: Sweep,
    /// The sweep of Table II.
    pub table_2: Option<Sweep>,
    /// The error budget, for transfer tables.
    pub budget: Option<Budget>,
    /// The older methods against the exact one, for transfer tables.
    pub methods: Vec<Departure>,
    /// For a projection volume, the columns that its sweep does not use.
    pub interpolation: Vec<Interpolation>,
}

impl Report {
    /// Checks `volume` as printed. Transfer tables need the `curves` of their own method, and the
    /// `methods` to report on. `command` spells the worksheet command for a point.
    pub fn new(
        volume: &Volume,
        comparison: Comparison,
        curves: Option<&Curves>,
        methods: Vec<Departure>,
        command: &dyn Fn(Query) -> String,
    ) -> Self {
        let edition = volume.edition();
        let (witness, evenness) = (Witness::hear(volume), evenness(volume));
        let sweep = Sweep::run(volume, Effort::default(), command);
        let table_2 = edition
            .short_rows()
            .map(|_| Sweep::by_route(volume, Route::Short, SHORT_TOLERANCE_MM, Effort(200_000), command));
        let points_165 = points_165(volume);
        let book = Counts { x_mm: vec![53, 85, 24, 3], y_mm: vec![36, 66, 47, 16] };
        Self {
            format: 1,
            volume: edition.kind(),
            passed: comparison.passed()
                && witness.passed
                && evenness.iter().all(|column| column.passed)
                && sweep.passed
                && table_2.as_ref().is_none_or(|sweep| sweep.passed),
            budget: curves.map(|curves| Budget::measure(volume, curves, &sweep)),
            points_165_book: (points_165.is_some() && edition.is_reconstruction()).then_some(book),
            interpolation: interpolation(volume),
            comparison,
            witness,
            evenness,
            points_165,
            sweep,
            table_2,
            methods,
        }
    }
}

/// At 3.5° from the central meridian and 3′, 20′ and 40′ past each degree to 54°, with both zones'
/// coordinates taken to the millimetre. Differences of 100 mm and more share the last count.
fn points_165(volume: &Volume) -> Option<Counts> {
    let edition = volume.edition();
    (edition.kind() == Kind::Transfer).then_some(())?;
    let projection = edition.projection();
    let mut counts = [vec![0; 4], vec![0; 4]];
    for minutes in (0..55).flat_map(|degree| [3, 20, 40].map(|past| f64::from(degree * 60 + past))) {
        let [west, east] = [3.5, 3.5 - edition.zone_width().to_f64()].map(|longitude| {
            let point = projection.forward(Geographic { latitude: minutes / 60.0, longitude });
            Position { x: Fixed::nearest(point.northing, 3), y: Fixed::nearest(point.easting, 3) }
        });
        let result = volume
            .work(Query { position: west, direction: Direction::East, route: Route::Usual }, |_| {})
            .ok()?;
        for (counts, difference) in counts.iter_mut().zip([result.x - east.x, result.y - east.y]) {
            let millimetres = difference.round(3).abs().units().min(100) as usize;
            counts.resize(counts.len().max(millimetres + 1), 0);
            counts[millimetres] += 1;
        }
    }
    let [x_mm, y_mm] = counts;
    Some(Counts { x_mm, y_mm })
}

fn interpolation(volume: &Volume) -> Vec<Interpolation> {
    let (table, rows, ellipsoid) =
        (volume.constants(), volume.edition().rows(), volume.edition().ellipsoid());
    let measure = |key: &'static str, exact: &dyn Fn(f64) -> f64| {
        let column = table.column(key)?;
        let description = &table.columns()[column];
        let error = |minutes: i64| {
            let seconds = minutes * 60 + rows.step() * 30;
            (volume.interpolate(column, seconds.into()).to_f64() - exact(seconds as f64 / 3600.0)).abs()
        };
        let worst = rows.values().take(rows.count() - 1).map(error).fold(0.0, f64::max);
        Some(Interpolation {
            column: key,
            symbol: description.symbol(),
            worst_units: tidy(worst / description.last_place()),
        })
    };
    let columns = [
        measure("meridian_radius", &|latitude| ellipsoid.meridian_radius(latitude)),
        measure("normal_radius", &|latitude| ellipsoid.normal_radius(latitude)),
        measure("mean_radius", &|latitude| ellipsoid.mean_radius(latitude)),
        measure("psi", &|latitude| ellipsoid.isometric_latitude(latitude)),
    ];
    columns.into_iter().flatten().collect()
}
