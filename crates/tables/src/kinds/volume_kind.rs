//! What every kind of volume must provide.

use crate::argument::Argument;
use crate::layout::Part;
use crate::setting::Setting;
use crate::table::{TableBuilder, TableSet};

/// What is true of every volume of one kind.
pub(crate) struct Facts {
    /// The quantity by which the rows of the main table are looked up.
    pub(crate) argument: Argument,
    /// Whether the tables serve south of the equator too, by symmetry.
    pub(crate) is_mirrored: bool,
    /// The keys of an edition file that make the design.
    pub(crate) keys: &'static [&'static str],
    /// A clause that tells a user who wrote a key of another kind which keys to use.
    pub(crate) how_it_is_given: &'static str,
}

/// What a volume does with its design. Each kind implements this for its own settings.
pub(crate) trait VolumeKind {
    /// The settings that give the grid, apart from the ellipsoid, for a draft or a manifest.
    fn grid_settings(&self) -> Vec<Setting>;

    /// The settings that give the rows and their digits, for a draft or a manifest.
    fn table_settings(&self) -> Vec<Setting>;

    /// The tolerance in millimetres, where the edition gives none.
    fn default_tolerance_mm(&self) -> f64;

    /// The names of the CSV files, without `.csv`. The main table's is the first.
    fn data_files(&self) -> Vec<&'static str>;

    /// Computes the tables.
    fn compile(&self, builder: &mut TableBuilder) -> TableSet;

    /// Plans the pages of Table I, and then those of Table II.
    fn lay_out(&self, tables: &TableSet) -> Vec<Part>;
}
