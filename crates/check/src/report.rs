//! Everything that a check found, and its verdict.

use std::ops::RangeInclusive;

use serde::{Serialize, Serializer};
use zonetab_proof::{
    Accuracy, Agreement, Bounds, Budget, Counts, Curves, Departure, ExtraTests, Interpolation, Sweep, Witness,
};
use zonetab_tables::Query;
use zonetab_tables::Volume;
use zonetab_tables::edition::Kind;

use crate::control::Control;
use crate::files::{Comparison, Findings};
use crate::keys::Keys;
use crate::pdf::{Outcome, ReadBack};
use crate::receipt::Receipt;
use crate::unchecked::{Stretch, Unchecked};

/// Everything that a check found. It is serialised as `check.json`.
///
/// The errors that it states are those of the rows and tables that were given, never of recomputed ones.
#[derive(Debug, Clone, Serialize)]
pub struct Report {
    format: u32,
    volume: Kind,
    /// Whether every test passed.
    pub passed: bool,
    /// What the verdict does not cover.
    pub unchecked: Vec<Unchecked>,
    /// Whether anything in [`Self::unchecked`] fails the check.
    pub strict: bool,
    /// The rows whose accuracy was measured, or `None` if the whole table was given.
    pub covers: Option<Vec<Stretch>>,
    /// The comparison of every cell with a recomputation.
    #[serde(flatten)]
    pub comparison: Comparison,
    /// The comparison of the values with a direct projection, which shares no code with the engine.
    pub witness: Witness,
    /// For transfer tables, the test that each column of differences runs smoothly.
    pub evenness: Vec<Agreement>,
    /// The 1980 book's own test of 165 points, if the edition covers those points.
    pub points_165: Option<Counts>,
    /// The counts that the 1980 book prints for that test, if the edition reconstructs the book.
    pub points_165_book: Option<Counts>,
    /// The error of a reader of the main table, or `None` if too little was given to work any point.
    #[serde(flatten, serialize_with = "as_proof_and_sweep")]
    pub accuracy: Option<Accuracy>,
    /// The error of a reader of Table II, if the edition has one and it was given.
    #[serde(serialize_with = "as_sweep_with_proof")]
    pub table_2: Option<Accuracy>,
    /// For a whole and right transfer table, its error split by source.
    pub budget: Option<Budget>,
    /// For transfer tables, how far each older method is from the exact one.
    pub methods: Vec<Departure>,
    /// For a projection volume, the error of interpolating the columns that the sweep does not use.
    pub interpolation: Vec<Interpolation>,
    /// What was found on the volume's pages, if a PDF was read back.
    pub pages: Option<ReadBack>,
    /// The residuals of the office's own points, if any were given.
    pub control: Option<Control>,
    /// What was found of the folder itself, if one was verified.
    #[serde(rename = "folder")]
    pub receipt: Option<Receipt>,
}

/// Writes the main table's accuracy as the two keys `proof` and `sweep`, which are null if it was not
/// measured.
fn as_proof_and_sweep<S: Serializer>(accuracy: &Option<Accuracy>, serializer: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct View<'a> {
        proof: Option<&'a Bounds>,
        sweep: Option<&'a Sweep>,
    }
    let (proof, sweep) = accuracy.as_ref().map(|Accuracy { sweep, bounds }| (bounds, sweep)).unzip();
    View { proof, sweep }.serialize(serializer)
}

/// Writes Table II's accuracy as the keys of its sweep, with the key `proof` among them.
fn as_sweep_with_proof<S: Serializer>(accuracy: &Option<Accuracy>, serializer: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct View<'a> {
        #[serde(flatten)]
        sweep: &'a Sweep,
        proof: &'a Bounds,
    }
    accuracy.as_ref().map(|Accuracy { sweep, bounds }| View { sweep, proof: bounds }).serialize(serializer)
}

impl Report {
    /// How a command starts that is to be run in the report's own folder, whose manifest gives the edition.
    pub const COMMAND_IN_FOLDER: &str = "zonetab worksheet . ";

    /// Checks `volume`, which holds the numbers as the files have them.
    ///
    /// Transfer tables need the unrounded `curves` of their own method, and the older `methods` to report on.
    /// `command` writes the `zonetab worksheet` command that works a point.
    pub fn new(
        volume: &Volume,
        comparison: Comparison,
        curves: Option<&Curves>,
        methods: Vec<Departure>,
        command: &dyn Fn(Query) -> String,
    ) -> Self {
        let given = comparison.given();
        let witness = Witness::of(volume, &given);
        let ExtraTests { evenness, points_165, points_165_book, interpolation } =
            ExtraTests::of(volume, &given);

        // With no point to work, the largest error would read as zero, which would be a false claim.
        let has_points = |accuracy: &Accuracy| accuracy.sweep.points > 0;
        let mut accuracy = Some(Accuracy::of_main_table(volume, &given, command)).filter(has_points);
        if let Some(accuracy) = &mut accuracy {
            accuracy.bounds.cells = Some(volume.digits().clone());
        }
        let table_2 = Accuracy::of_table_2(volume, &given, command).filter(has_points);

        let is_whole = comparison.cells.is_whole();
        let stretch = |run: &RangeInclusive<usize>| {
            let [first, last] = [run.start(), run.end()].map(|&row| Keys::of(volume.constants(), row));
            Stretch { first, last }
        };
        let mut report = Self {
            format: 1,
            volume: volume.edition().kind(),
            passed: false,
            unchecked: comparison.files().flat_map(Findings::unchecked).collect(),
            strict: false,
            covers: (!is_whole).then(|| comparison.cells.given.whole_rows().iter().map(stretch).collect()),
            // The budget would count a wrong cell among the errors of rounding.
            budget: (curves.zip(accuracy.as_ref()).filter(|_| is_whole && comparison.passed()))
                .and_then(|(curves, accuracy)| Budget::of(volume, curves, &accuracy.sweep)),
            methods: if is_whole { methods } else { Vec::new() },
            points_165_book,
            interpolation,
            comparison,
            witness,
            evenness,
            points_165,
            accuracy,
            table_2,
            pages: None,
            control: None,
            receipt: None,
        };
        report.add_unchecked(report.accuracy.is_none().then_some(Unchecked::Accuracy));
        report
    }

    /// The main table's proven bounds, for any input, as a phrase for a message, if both were proved.
    pub fn proven_bound(&self) -> Option<String> {
        let Bounds { x, y, .. } = &self.accuracy.as_ref()?.bounds;
        Some(format!("{} mm in x and {} mm in y", x.overall_mm?, y.overall_mm?))
    }

    /// Whether every number that was looked at is right, in the files and on the pages.
    pub fn digits_passed(&self) -> bool {
        self.comparison.passed()
            && self.witness.passed
            && self.evenness.iter().all(|column| column.passed)
            && self.pages.as_ref().is_none_or(|pages| pages.outcome() != Outcome::Failed)
    }

    /// Whether a reader stays within the tolerance of each table whose accuracy was measured.
    pub fn accuracy_passed(&self) -> bool {
        self.accuracy.iter().chain(&self.table_2).all(|table| table.sweep.passed && table.bounds.passed)
    }

    /// Takes the volume's pages into the verdict, and notes if any were not recognised.
    pub fn add_pages(&mut self, pages: ReadBack) {
        let unrecognised = (!pages.unchecked.is_empty()).then_some(Unchecked::Pages);
        self.unchecked.extend(pages.unread.iter().cloned());
        self.pages = Some(pages);
        self.add_unchecked(unrecognised);
    }

    /// Takes the control points into the verdict, and notes any that the tables do not serve.
    pub fn add_control(&mut self, control: Control) {
        let count = control.points.len() - control.served;
        self.control = Some(control);
        self.add_unchecked((count > 0).then_some(Unchecked::ControlPoints { count }));
    }

    /// Takes a folder's findings into the verdict. A folder is judged by the accuracy that it claims, so from
    /// now on a want of accuracy fails only if it is among those findings.
    pub fn add_receipt(&mut self, receipt: Receipt) {
        self.receipt = Some(receipt);
        self.decide();
    }

    /// Notes more things that the verdict does not cover.
    pub fn add_unchecked(&mut self, more: impl IntoIterator<Item = Unchecked>) {
        self.unchecked.extend(more);
        self.decide();
    }

    /// Makes anything unchecked fail the check, whether it is noted already or later.
    pub fn make_strict(&mut self) {
        self.strict = true;
        self.decide();
    }

    fn decide(&mut self) {
        let lacks_something = self.strict && self.unchecked.iter().any(Unchecked::fails_strict);
        self.passed = self.digits_passed()
            && self
                .receipt
                .as_ref()
                .map_or_else(|| self.accuracy_passed(), |receipt| receipt.faults.is_empty())
            && self.control.as_ref().is_none_or(|control| control.passed)
            && !lacks_something;
    }
}
