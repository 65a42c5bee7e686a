//! The settings of an edition, once they are read and found valid.

use std::ops::RangeInclusive;

use zonetab_geodesy::Ellipsoid;

use super::book::Book;
use super::print::Print;
use crate::argument::Argument;
use crate::kinds::{Design, Kind};
use crate::span::Span;

/// The tolerances that an edition may state, in millimetres.
pub(super) const TOLERANCES: RangeInclusive<f64> = 0.000001..=1_000_000.0;

/// Everything that decides a volume. An `Edition` that exists is valid.
///
/// Only the [`Design`] decides the numbers. The [`Book`] and the [`Print`] decide how they are published.
#[derive(Debug, Clone, PartialEq)]
pub struct Edition {
    pub(super) name: String,
    pub(super) design: Design,
    /// The tolerance that the edition states, if it does not take the default.
    pub(super) tolerance_mm: Option<f64>,
    pub(super) book: Book,
    pub(super) print: Print,
}

impl Edition {
    /// The edition's name, which is safe as the name of a file or folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The settings that decide the tables.
    pub fn design(&self) -> &Design {
        &self.design
    }

    /// The publisher's texts, and their language.
    pub fn book(&self) -> &Book {
        &self.book
    }

    /// The paper, the style of the numbers, and what the printer asks for.
    pub fn print(&self) -> &Print {
        &self.print
    }

    /// The check fails where a reader may end further than this from the truth, in either coordinate.
    pub fn tolerance_mm(&self) -> f64 {
        self.tolerance_mm.unwrap_or_else(|| self.design.as_kind().default_tolerance_mm())
    }

    /// The tag of the edition's language, such as `en` or `zh-TW`.
    pub fn language(&self) -> &str {
        &self.book.language
    }

    /// Whether the edition reconstructs a printed book.
    pub fn is_reconstruction(&self) -> bool {
        self.book.original.is_some()
    }

    /// Whether the tables serve south of the equator too, by symmetry. A reconstruction covers only what
    /// its original did.
    pub fn is_mirrored(&self) -> bool {
        self.kind().facts().is_mirrored && !self.is_reconstruction()
    }

    /// The kind of volume.
    pub fn kind(&self) -> Kind {
        self.design.kind()
    }

    /// The ellipsoid of the edition's grids.
    pub fn ellipsoid(&self) -> &Ellipsoid {
        self.design.ellipsoid()
    }

    /// The quantity that [`rows`](Self::rows) count.
    pub fn argument(&self) -> Argument {
        self.kind().facts().argument
    }

    /// The keys of the main table's rows, in the unit of the [`argument`](Self::argument).
    pub fn rows(&self) -> Span {
        self.design.rows()
    }

    /// The length of a block, in the unit of the rows. A check summarises errors block by block, and a
    /// transfer volume has one set of critical tables for each.
    pub fn block_length(&self) -> i64 {
        self.design.block_length()
    }

    /// The names of the edition's CSV files, without `.csv`. The main table's is the first.
    pub fn data_files(&self) -> Vec<&'static str> {
        self.design.as_kind().data_files()
    }

    /// What a user should know about the systems and the texts that the edition names.
    pub fn warnings(&self) -> Vec<String> {
        let lacks_cover = (self.book.back_cover.is_some() && self.print.cover.is_none()).then(|| {
            "`back_cover` is not printed, since there is no cover: add `cover = { leaf_mm = 0.1 }` under [print]".into()
        });
        self.design.warnings().into_iter().chain(self.book.warning()).chain(lacks_cover).collect()
    }
}

/// Returns `text` if it is one harmless component of a path, or else the rule for a name.
pub(super) fn valid_name(text: &str) -> Result<String, &'static str> {
    let allowed = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | '.');
    let valid =
        text.starts_with(char::is_alphanumeric) && text.chars().all(allowed) && text.chars().count() <= 60;
    valid
        .then(|| text.to_owned())
        .ok_or("use up to 60 letters, digits, `-`, `_` and `.`, starting with a letter or digit")
}
