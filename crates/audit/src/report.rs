//! The whole cross-check, and its verdict.

use serde::Serialize;
use zonetab_tables::Volume;
use zonetab_tables::edition::Kind;
use zonetab_tables::worksheet::Query;

use crate::compare::Comparison;
use crate::extra::{Counts, ExtraTests, Interpolation};
use crate::kinds::{self, Budget, Curves, Departure};
use crate::sweep::{Effort, Sweep};
use crate::witness::{Agreement, Witness};

const SECOND_TABLE_EFFORT: Effort = Effort(200_000);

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
        let kind = kinds::of(edition);
        let witness = Witness::new(kind.witness(volume));
        let ExtraTests { evenness, points_165, points_165_book, interpolation } = kind.extra_tests(volume);
        let sweep = Sweep::run(volume, Effort::default(), command);
        let table_2 =
            kind.second_table(volume).map(|ground| Sweep::over(&*ground, SECOND_TABLE_EFFORT, command));
        Self {
            format: 1,
            volume: edition.kind(),
            passed: comparison.passed()
                && witness.passed
                && evenness.iter().all(|column| column.passed)
                && sweep.passed
                && table_2.as_ref().is_none_or(|sweep| sweep.passed),
            budget: curves.map(|curves| Budget::measure(volume, curves, &sweep)),
            points_165_book,
            interpolation,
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
