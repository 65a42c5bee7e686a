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

use serde::Serialize;
use serde_json::Value;
use zonetab_io::Result;
use zonetab_tables::Design;

use crate::explanation::Material;
use crate::how_to::HowTo;
use crate::typesetter::variables;

/// The fields of the variable `book` that a kind provides.
#[derive(Serialize)]
pub(crate) struct Presentation {
    /// The numbers that the kind's explanation quotes. They include `columns`, the legend of the main table.
    #[serde(flatten)]
    explanation: Value,
    /// The steps that a reader takes, with worked examples.
    how_to: HowTo,
}

impl Presentation {
    pub(crate) fn of(material: &Material) -> Result<Self> {
        let (explanation, how_to) = match material.volume.edition().design() {
            Design::Transfer(design) => {
                (variables(transfer::Explanation::new(design, material)?), transfer::how_to(design, material))
            }
            Design::Sigma(design) => {
                (variables(sigma::Explanation::new(design, material)?), sigma::how_to(material))
            }
            Design::Projection(design) => (
                variables(projection::Explanation::new(design, material)?),
                projection::how_to(design, material),
            ),
            Design::Lambert(design) => {
                (variables(lambert::Explanation::new(design, material)?), lambert::how_to(design, material))
            }
            Design::Lattice(design) => {
                (variables(lattice::Explanation::new(design, material)?), lattice::how_to(design, material))
            }
        };
        Ok(Self { explanation: explanation?, how_to: how_to? })
    }
}
