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

use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Design, Edition, Query};

use self::presentation::{Presentation, Reach};
use crate::Words;
use crate::spell::minus;

const METRES: &str = "\u{a0}m";

/// The presentation of an edition's kind.
pub(crate) fn of(edition: &Edition) -> &dyn Presentation {
    match edition.design() {
        Design::Transfer(design) => design,
        Design::Sigma(design) => design,
        Design::Projection(design) => design,
        Design::Lambert(design) => design,
        Design::Lattice(design) => design,
    }
}

/// The name that the words give to a part of this kind of volume.
fn numbered_part(words: &Words, edition: &Edition, part: u8) -> String {
    words.get(&format!("part.{}-{part}", edition.kind())).to_owned()
}

fn direction(query: Query) -> Direction {
    query.direction().expect("a volume for zones is asked to go from zone to zone")
}

/// "To the zone on the east", or on the west.
fn towards_zone(words: &Words, query: impl Into<Query>) -> String {
    words.get(&format!("worksheet.{}", direction(query.into()))).to_owned()
}

/// A point of one zone, and the way that it goes.
fn zone_point(words: &Words, query: Query) -> String {
    let [x, y] = query.coordinates().map(minus);
    words.fill(&format!("point.{}", direction(query)), &[("x", &x), ("y", &y)])
}
