//! Editions that are made from another by changing a few settings.

use zonetab_io::{Problem, Result};

use super::book::Book;
use super::language::parse_tag;
use super::print::{LeadingDigits, Print};
use super::settings::{Edition, TOLERANCES, valid_name};
use crate::kinds::Design;
use crate::kinds::transfer::{Method, TransferDesign};

impl Edition {
    /// Starts a new edition called `name`, with this one's design and none of its publisher's texts.
    /// The new edition reconstructs no book.
    pub fn renamed(&self, name: &str) -> Result<Self> {
        let name = valid_name(name)
            .map_err(|rule| Problem::new(format!("`{name}` cannot name an edition")).help(rule))?;
        let design = match self.design.clone() {
            Design::Transfer(design) => Design::Transfer(TransferDesign { table_two: None, ..design }),
            other => other,
        };
        Ok(Self {
            name,
            design,
            tolerance_mm: self.tolerance_mm,
            book: Book { language: self.book.language.clone(), matter: self.book.matter, ..Book::default() },
            print: Print { output_profile: None, ..self.print.clone() },
        })
    }

    /// Returns the edition in another language.
    pub fn in_language(&self, language: &str) -> Result<Self> {
        let book = Book { language: parse_tag(language).map_err(Problem::new)?, ..self.book.clone() };
        Ok(Self { book, ..self.clone() })
    }

    /// Returns the edition with every number printed in full.
    #[must_use]
    pub fn with_full_figures(&self) -> Self {
        Self { print: Print { leading_digits: LeadingDigits::Printed, ..self.print.clone() }, ..self.clone() }
    }

    /// Returns the edition with another tolerance. A lattice is designed anew to meet it.
    pub fn with_tolerance(&self, millimetres: f64) -> Result<Self> {
        let (least, most) = TOLERANCES.into_inner();
        if !TOLERANCES.contains(&millimetres) {
            return Err(Problem::new(format!("a tolerance of {millimetres} mm is out of range"))
                .help(format!("give one from {least} to {most}")));
        }
        let design = match &self.design {
            Design::Lattice(design) => Design::Lattice(design.fitted_to(millimetres)?),
            other => other.clone(),
        };
        Ok(Self { tolerance_mm: Some(millimetres), ..self.with_design(design) })
    }

    /// Returns the edition with another step between rows and with `extra_digits`, if that is valid.
    pub fn redesigned(&self, step: i64, extra_digits: u8) -> Option<Self> {
        Some(self.with_design(self.design.with_step(step, extra_digits)?))
    }

    /// Returns a transfer volume with the design that `change` makes of its own. For another kind of
    /// volume, or if `change` makes none, there is no result.
    fn with_transfer(&self, change: impl FnOnce(&TransferDesign) -> Option<TransferDesign>) -> Option<Self> {
        let Design::Transfer(design) = &self.design else { return None };
        Some(self.with_design(Design::Transfer(change(design)?)))
    }

    /// Returns a transfer volume with blocks that fill a spread, if that makes them longer and is valid.
    pub fn with_full_spreads(&self) -> Option<Self> {
        self.with_transfer(TransferDesign::with_full_spreads)
    }

    /// Returns a transfer volume with its constants defined by another method, if that suits it.
    pub fn with_method(&self, method: Method) -> Option<Self> {
        self.with_transfer(|design| design.with_method(method))
    }

    /// Returns a transfer volume that names no system, and so serves any zones of its width on its ellipsoid.
    pub fn for_any_zones(&self) -> Option<Self> {
        self.with_transfer(|design| Some(TransferDesign { zones: None, ..design.clone() }))
    }

    /// Returns a transfer volume whose rows, `step` metres apart, cover the southern and northern `latitudes`,
    /// if that is valid.
    pub fn covering(&self, latitudes: [f64; 2], step: i64) -> Option<Self> {
        self.with_transfer(|design| design.covering(latitudes, step))
    }

    /// Lists the editions that a table might have been made for by mistake, with this one first.
    pub fn lookalikes(&self) -> Vec<Self> {
        self.design.lookalikes().into_iter().map(|design| self.with_design(design)).collect()
    }

    fn with_design(&self, design: Design) -> Self {
        Self { design, ..self.clone() }
    }
}
