//! Earlier names, kept for programs that use them.

use zonetab_check::Report;
use zonetab_collate::Collation;
use zonetab_io::{Form, Section};
use zonetab_proof::Worked;
use zonetab_tables::Edition;

use crate::{Words, collation, describe, findings, worksheet};

impl Words {
    /// The edition's title, or else one that describes it.
    #[deprecated(note = "use `describe::title`")]
    pub fn title(&self, edition: &Edition) -> String {
        describe::title(self, edition)
    }

    /// The edition's ellipsoid, zones and range, in one line.
    #[deprecated(note = "use `describe::grid`")]
    pub fn grid(&self, edition: &Edition) -> String {
        describe::grid(self, edition)
    }

    /// A whole worksheet.
    #[deprecated(note = "use `worksheet::form`")]
    pub fn worksheet(&self, edition: &Edition, worked: &Worked) -> Form {
        worksheet::form(self, edition, worked)
    }

    /// Each test with its figure, its limit and its result.
    #[deprecated(note = "use `findings::verdicts`")]
    pub fn verdicts(&self, report: &Report) -> Section {
        findings::verdicts(self, report)
    }

    /// Everything that is wrong, a sentence each, but no more than `most` of cells and of rows.
    #[deprecated(note = "use `findings::faults`")]
    pub fn faults(&self, report: &Report, most: usize) -> Vec<String> {
        findings::faults(self, report, most)
    }

    /// The count of each verdict in each column.
    #[deprecated(note = "use `collation::summary`")]
    pub fn collation_summary(&self, collation: &Collation) -> Section {
        collation::summary(self, collation)
    }

    /// A sentence for each cell that could not be read.
    #[deprecated(note = "use `collation::unreadable`")]
    pub fn unreadable(&self, collation: &Collation) -> Vec<String> {
        collation::unreadable(self, collation)
    }

    /// A sentence for each doubt about a cell that could be read.
    #[deprecated(note = "use `collation::doubts`")]
    pub fn doubts(&self, collation: &Collation) -> Vec<String> {
        collation::doubts(self, collation)
    }
}
