//! The whole cross-check, and its verdict.

use std::ops::RangeInclusive;

use serde::{Serialize, Serializer};
use zonetab_proof::{
    Accuracy, Agreement, Bounds, Budget, Counts, Curves, Departure, ExtraTests, Interpolation, Sweep, Witness,
};
use zonetab_tables::Volume;
use zonetab_tables::edition::Kind;
use zonetab_tables::worksheet::Query;

use crate::files::{Comparison, Findings, Keys};
use crate::pdf::{Outcome, ReadBack};
use crate::unchecked::{Stretch, Unchecked};

/// Everything that a check found: the content of `check.json`.
///
/// Its figures are of the rows and tables that were given, never of regenerated ones.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Report {
    format: u32,
    volume: Kind,
    /// Whether the digits, a reader's error and the pages all passed.
    pub passed: bool,
    /// What the verdict does not cover.
    pub unchecked: Vec<Unchecked>,
    /// Whether anything unchecked fails it.
    pub strict: bool,
    /// The rows that the figures of a reader's error are of, unless that is all of them.
    pub covers: Option<Vec<Stretch>>,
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
    /// What is proved of the digits, and of the main tables' worst error if that was
    /// [measured](Self::measured).
    #[serde(serialize_with = "null_if_unmeasured")]
    pub proof: Bounds,
    /// The sweep of the main tables. It has no points unless the error was [measured](Self::measured).
    #[serde(serialize_with = "null_if_empty")]
    pub sweep: Sweep,
    /// The sweep of Table II with its own proof, if that was given.
    pub table_2: Option<Sweep>,
    /// The error budget, for whole transfer tables.
    pub budget: Option<Budget>,
    /// The older methods against the exact one, for transfer tables.
    pub methods: Vec<Departure>,
    /// For a projection volume, the columns that its sweep does not use.
    pub interpolation: Vec<Interpolation>,
    /// The volume's pages as a reader finds them, if a PDF was read back.
    pub pages: Option<ReadBack>,
}

/// A maximum of zero would be a claim.
fn null_if_empty<S: Serializer>(sweep: &Sweep, serializer: S) -> Result<S::Ok, S::Error> {
    (sweep.points > 0).then_some(sweep).serialize(serializer)
}

fn null_if_unmeasured<S: Serializer>(proof: &Bounds, serializer: S) -> Result<S::Ok, S::Error> {
    (proof.boxes > 0).then_some(proof).serialize(serializer)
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
        let given = comparison.given();
        let witness = Witness::of(volume, &given);
        let ExtraTests { evenness, points_165, points_165_book, interpolation } =
            ExtraTests::of(volume, &given);

        let is_whole = comparison.cells.is_whole();
        let rows = comparison.cells.given.whole_rows();
        let Accuracy { sweep, bounds: mut proof } = Accuracy::of_main_table(volume, &given, command);
        proof.cells = Some(volume.digits().clone());
        let table_2 = Accuracy::of_table_2(volume, &given, command).map(Accuracy::into_sweep);

        let stretch = |run: &RangeInclusive<usize>| {
            let [first, last] = [run.start(), run.end()].map(|&row| Keys::of(volume.constants(), row));
            Stretch { first, last }
        };
        let mut report = Self {
            format: 1,
            volume: edition.kind(),
            passed: false,
            unchecked: comparison.files().flat_map(Findings::unchecked).collect(),
            strict: false,
            covers: (!is_whole).then(|| rows.iter().map(stretch).collect()),
            budget: curves.filter(|_| is_whole).and_then(|curves| Budget::of(volume, curves, &sweep)),
            methods: if is_whole { methods } else { Vec::new() },
            points_165_book,
            interpolation,
            comparison,
            witness,
            evenness,
            points_165,
            sweep,
            proof,
            table_2: table_2.filter(|sweep| sweep.points > 0),
            pages: None,
        };
        report.add_unchecked((!report.measured()).then_some(Unchecked::Accuracy));
        report
    }

    /// Whether enough was given to measure a reader's error in the main table.
    pub fn measured(&self) -> bool {
        self.sweep.points > 0
    }

    /// The proven bound of the main table as a phrase for a message, if there is one.
    #[doc(hidden)]
    pub fn proven_bound(&self) -> Option<String> {
        Some(format!("{} mm in x and {} mm in y", self.proof.x.bound_mm?, self.proof.y.bound_mm?))
    }

    /// Whether every figure that was looked at is right, in the files and on the pages.
    pub fn digits_passed(&self) -> bool {
        self.comparison.passed()
            && self.witness.passed
            && self.evenness.iter().all(|column| column.passed)
            && self.pages.as_ref().is_none_or(|pages| pages.outcome() != Outcome::Failed)
    }

    /// Whether a reader stays within the tolerances, as far as that was measured.
    pub fn accuracy_passed(&self) -> bool {
        let second_passed =
            |sweep: &Sweep| sweep.passed && sweep.proof.as_ref().is_some_and(|proof| proof.passed);
        (!self.measured() || self.sweep.passed && self.proof.passed)
            && self.table_2.as_ref().is_none_or(second_passed)
    }

    /// Takes the volume's pages into the verdict.
    pub fn add_pages(&mut self, pages: ReadBack) {
        let unread = (!pages.unchecked.is_empty()).then_some(Unchecked::Pages);
        self.pages = Some(pages);
        self.add_unchecked(unread);
    }

    /// Notes more that the verdict does not cover.
    pub fn add_unchecked(&mut self, more: impl IntoIterator<Item = Unchecked>) {
        self.unchecked.extend(more);
        self.decide();
    }

    /// Makes whatever is unchecked, now or later, fail it.
    pub fn make_strict(&mut self) {
        self.strict = true;
        self.decide();
    }

    fn decide(&mut self) {
        self.passed =
            self.digits_passed() && self.accuracy_passed() && (!self.strict || self.unchecked.is_empty());
    }
}
