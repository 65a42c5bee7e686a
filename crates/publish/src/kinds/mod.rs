//! What differs in print from one kind of volume to another.
//!
//! Each kind has a module here that implements [`Presentation`], a line in [`of`], a template for
//! its explanation, and words under its own name. Nothing else in this crate, or in the templates,
//! asks which kind it has.

mod lambert;
mod lattice;
pub(crate) mod presentation;
mod projection;
mod sigma;
mod transfer;

use zonetab_tables::Edition;
use zonetab_tables::edition::EachKind;
use zonetab_tables::worksheet::Query;

use self::presentation::{Presentation, Reach};
use crate::Words;
use crate::spell::minus;

const METRES: &str = "\u{a0}m";

/// The presentation of an edition's kind.
pub(crate) fn of(edition: &Edition) -> &'static dyn Presentation {
    EachKind::<&dyn Presentation> {
        transfer: &transfer::Transfer,
        sigma: &sigma::Sigma,
        projection: &projection::Projection,
        lambert: &lambert::Lambert,
        lattice: &lattice::LatticeTables,
    }
    .of(edition.kind())
}

/// The name that the words give to a part of this kind of volume.
fn numbered_part(words: &Words, edition: &Edition, part: u8) -> String {
    words.get(&format!("part.{}-{part}", edition.kind().word())).to_owned()
}

/// "To the zone on the east", or on the west.
fn towards_zone(words: &Words, query: Query) -> String {
    words.get(&format!("worksheet.{}", query.direction.word())).to_owned()
}

/// A point of one zone, and the way that it goes.
fn zone_point(words: &Words, query: Query) -> String {
    let [x, y] = [query.position.x, query.position.y].map(minus);
    words.fill(&format!("point.{}", query.direction.word()), &[("x", &x), ("y", &y)])
}
