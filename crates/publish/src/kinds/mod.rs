//! The two chapters that each kind of volume writes for itself: its explanation, and how to use it.
//!
//! A kind also has its constants in [`facts`](crate::facts), its names in [`describe`](crate::describe), a
//! template for its explanation, and words under its own name: `text.title.KIND`, `text.check.witnessed.KIND`,
//! `markup.accuracy.KIND`, `markup.colophon.KIND`, `markup.how_to.KIND` and, for each part of its tables,
//! `text.part.KIND-PART` and `markup.half_title.KIND-PART`.

mod lambert;
mod lattice;
mod projection;
mod sigma;
mod transfer;

use serde_json::Value;
use zonetab_io::Result;
use zonetab_tables::Design;

use crate::explanation::Material;
use crate::typesetter::variables;

/// Returns the fields of the variable `book` that a kind provides: the numbers that its explanation quotes, and
/// `how_to`, the steps that a reader takes, with worked examples.
///
/// Every kind's `Chapters` must have `how_to`, and `columns`, the legend of its main table.
pub(crate) fn chapters(material: &Material) -> Result<Value> {
    match material.volume.edition().design() {
        Design::Transfer(design) => variables(transfer::Chapters::new(design, material)?),
        Design::Sigma(design) => variables(sigma::Chapters::new(design, material)?),
        Design::Projection(design) => variables(projection::Chapters::new(design, material)?),
        Design::Lambert(design) => variables(lambert::Chapters::new(design, material)?),
        Design::Lattice(design) => variables(lattice::Chapters::new(design, material)?),
    }
}
