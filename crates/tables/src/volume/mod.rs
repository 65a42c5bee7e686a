//! An edition with its computed tables.

mod listing;

use std::ops::{Deref, DerefMut};

pub use self::listing::Listing;
use crate::edition::{Edition, Matter};
use crate::fixed::Fixed;
use crate::kinds::Query;
use crate::layout::Plan;
use crate::table::{Calculator, Digits, TableBuilder, TableSet};
use crate::worksheet::{EveryLine, Refusal, ResultOnly, Step};

/// The numbers of one edition, as printed. A volume dereferences to its [`TableSet`], which has the cells.
#[derive(Debug, Clone, PartialEq)]
pub struct Volume {
    edition: Edition,
    tables: TableSet,
    digits: Digits,
}

impl Volume {
    /// Computes every table of `edition`.
    pub fn compile(edition: &Edition, calculator: &dyn Calculator) -> Self {
        let mut builder = TableBuilder { calculator, digits: Digits::default() };
        let mut tables = edition.design().as_kind().compile(&mut builder);
        for table in &mut tables.tables {
            table.fit_to_page(edition.print().has_full_figures(), edition.is_reconstruction());
        }
        Self { edition: edition.clone(), tables, digits: builder.digits }
    }

    /// The edition that the volume was compiled for.
    pub fn edition(&self) -> &Edition {
        &self.edition
    }

    /// What the calculator proved of the digits that the volume was compiled with.
    pub fn digits(&self) -> &Digits {
        &self.digits
    }

    /// Takes a point through the printed tables, and hands each line of the worksheet to `line`.
    ///
    /// The result is x and y, in the unit that [`Design::result_unit`](crate::Design::result_unit) gives.
    pub fn work(&self, query: impl Into<Query>, mut line: impl FnMut(Step)) -> Result<[Fixed; 2], Refusal> {
        self.work_query(query.into(), &mut line)
    }

    /// This is not generic, so the worksheets are compiled once, and not for every caller.
    fn work_query(&self, query: Query, line: &mut dyn FnMut(Step)) -> Result<[Fixed; 2], Refusal> {
        self.edition.design().work(self, query, &mut EveryLine(line))
    }

    /// The result of [`work`](Self::work), for a caller who does not want the lines.
    pub fn result(&self, query: impl Into<Query>) -> Result<[Fixed; 2], Refusal> {
        self.result_of_query(query.into())
    }

    fn result_of_query(&self, query: Query) -> Result<[Fixed; 2], Refusal> {
        self.edition.design().work(self, query, &mut ResultOnly)
    }

    /// The names, without `.csv`, of the files that hold critical tables. A transfer volume always has
    /// `critical`, though with extra digits that file has no rows.
    pub fn critical_files(&self) -> impl Iterator<Item = &'static str> + use<> {
        let mut files = self.edition.data_files();
        files.retain(|&name| self.tables().iter().all(|table| table.name() != name));
        files.into_iter()
    }

    /// The content of each data file: first the tables, and then the critical tables.
    pub fn listings(&self) -> Vec<Listing<'_>> {
        let critical = self.critical_files().map(|name| Listing::of_critical(name, self.critical()));
        self.tables().iter().map(Listing::of_table).chain(critical).collect()
    }
}

impl Deref for Volume {
    type Target = TableSet;

    fn deref(&self) -> &TableSet {
        &self.tables
    }
}

impl DerefMut for Volume {
    fn deref_mut(&mut self) -> &mut TableSet {
        &mut self.tables
    }
}

impl Plan {
    /// Lays out the tables of `volume`.
    pub fn new(volume: &Volume) -> Self {
        let (design, book) = (volume.edition().design(), volume.edition().book());
        Self::of_parts(
            design.as_kind().lay_out(volume),
            book.first_table_page(),
            book.matter() == Matter::Full,
        )
    }
}
