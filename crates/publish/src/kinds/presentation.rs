//! What is asked of each kind of volume, and what it is given.

use zonetab_check::Report;
use zonetab_io::Result;
use zonetab_proof::{Bounds, Sweep, Worked};
use zonetab_tables::layout::{Page, Plan};
use zonetab_tables::{Edition, Fixed, Query, Volume};

use crate::Words;
use crate::how_to::HowTo;
use crate::pages::Served;
use crate::press::Model;

/// What a kind of volume must provide to be printed.
///
/// No method has a default, so a new kind cannot take another's answer unnoticed. Its words are
/// `text.check.witnessed.KIND`, `markup.accuracy.KIND`, `markup.colophon.KIND`,
/// `markup.how_to.KIND` and, for each part of its tables, `markup.half_title.KIND-PART`, where `KIND` is its word
/// in an edition file.
pub(crate) trait Presentation: Sync {
    /// The template of its explanation, which `volume.typ` receives filled in.
    fn explanation_template(&self) -> &'static str;

    /// The figures that this template quotes, beyond those that every volume has. They include
    /// `columns`, the legend of the main table.
    fn explanation(&self, material: &Material) -> Result<Model>;

    /// The steps that a reader takes, with worked examples: for the page "How to use the table",
    /// and for the blank form.
    fn how_to(&self, material: &Material) -> Result<HowTo>;

    /// The title of an edition that gives none.
    fn title(&self, words: &Words, edition: &Edition) -> String;

    /// The edition's grid and range, in one line.
    fn grid_line(&self, words: &Words, edition: &Edition) -> String;

    /// The key, under `markup.check`, of what a report says of a Table II that has its own proof.
    fn second_table_words(&self) -> Option<&'static str>;

    /// The name of a part of the tables, for its half-title and running heads.
    fn part_name(&self, words: &Words, edition: &Edition, part: u8) -> String;

    /// The grid that the tables are for, without their range: for half-titles, and the foot of each page.
    fn grid_name(&self, words: &Words, edition: &Edition) -> String;

    /// The ground that `page` serves, where `keys` are the least and the greatest value of its first column.
    fn served(&self, volume: &Volume, page: &Page, keys: (Fixed, Fixed)) -> Served;

    /// Whether `page` carries on the rows of the page that faces it, and so needs no bookmark.
    fn continues_spread(&self, page: &Page) -> bool;

    /// The quantity in which its reach is measured.
    fn reach(&self) -> Reach;

    /// The unit of a worksheet's input for `query`, or else for Table I, as it follows a number.
    fn input_unit(&self, query: Option<Query>) -> String;

    /// The point of `query`, with all else that a reader needs in order to work it.
    fn spell_point(&self, words: &Words, edition: &Edition, query: Query) -> String;

    /// What a worksheet for `query` does, as its heading.
    fn worksheet_heading(&self, words: &Words, query: Query) -> String;

    /// The lines below a worksheet: its result, the exact one, and how far apart they are.
    fn outcome(&self, words: &Words, worked: &Worked) -> [String; 3];

    /// Whether its tables can take a result back to where it came from.
    fn has_way_back(&self) -> bool;

    /// The name of the method behind its constants, if an edition has the choice.
    fn method_name(&self, words: &Words, edition: &Edition) -> Option<String>;

    /// Whether readers take such a table to be good to a millimetre, so that its report must say
    /// whether it is.
    fn is_taken_for_a_millimetre(&self) -> bool;
}

/// How far a point lies to the side of the line along which the rows run.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reach {
    /// As a plot's axis has it.
    pub(crate) label: &'static str,
    /// What follows a number in running text.
    pub(crate) unit: &'static str,
}

impl Reach {
    /// The distance from the boundary meridian.
    pub(super) const FROM_BOUNDARY: Self = Self { label: "Δy (km)", unit: "\u{a0}km" };
}

/// A volume with its pages and its check, and the words to describe them in.
pub(crate) struct Material<'a> {
    pub(crate) kind: &'a dyn Presentation,
    pub(crate) volume: &'a Volume,
    pub(crate) plan: &'a Plan,
    pub(crate) report: &'a Report,
    /// The report's bounds for the main table.
    pub(crate) proof: &'a Bounds,
    /// The report's sweep of the main table.
    pub(crate) sweep: &'a Sweep,
    pub(crate) words: &'a Words,
}
