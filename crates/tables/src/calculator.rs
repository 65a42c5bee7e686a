//! The source of a volume's values, and what it has proved about them.

use serde::Serialize;

use crate::{Column, Place, Site};

/// What is known of a rounded value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certainty {
    /// An enclosure of the true value rounds to it throughout.
    Proved,
    /// The true value could not be parted from a tie, and the even neighbour stands for it.
    Undecided,
    /// The calculator offers no proof, or could not enclose the value.
    Unproved,
}

/// A value in units of its last place.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rounded {
    /// The value.
    pub units: i64,
    /// What is known of it.
    pub certainty: Certainty,
}

/// The source of a volume's values.
pub trait Calculator {
    /// For each site in turn, each column's value, correctly rounded, in units of its last place.
    fn round(&self, sites: &[Site], columns: &[Column]) -> Vec<i64>;

    /// The same, with what is known of each value.
    fn prove(&self, sites: &[Site], columns: &[Column]) -> Vec<Rounded> {
        let unproved = |units| Rounded { units, certainty: Certainty::Unproved };
        self.round(sites, columns).into_iter().map(unproved).collect()
    }

    /// The same at any places. Unless a calculator knows more than sites, the others get unproved zeros.
    #[doc(hidden)]
    fn prove_at(&self, places: &[Place], columns: &[Column]) -> Vec<Rounded> {
        match places.iter().map(|place| place.as_site()).collect::<Option<Vec<Site>>>() {
            Some(sites) => self.prove(&sites, columns),
            None => vec![Rounded { units: 0, certainty: Certainty::Unproved }; places.len() * columns.len()],
        }
    }

    /// The sum of some columns' unrounded values at `site`, each times its factor, rounded to
    /// `decimals` places. It is asked for where a step of a critical table is too close to call.
    fn prove_sum(&self, _site: Site, _terms: &[(Column, i128)], _decimals: u8) -> Option<Rounded> {
        None
    }
}

/// A cell, or a step of a critical table, whose rounding could not be decided.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Undecided {
    /// The stem of its file's name.
    pub table: &'static str,
    /// The keys of its row, as that file has them.
    pub row: String,
    /// Its column, or its critical table.
    pub column: &'static str,
}

/// How many of a volume's roundings are proved. Differences, d(δy₀) and ε are not counted: they
/// follow from printed digits in whole numbers.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Digits {
    /// Values of the main table.
    pub proved: usize,
    /// Values of the other tables.
    pub proved_in_companions: usize,
    /// Steps of the δ and σ critical tables.
    pub proved_steps: usize,
    /// Roundings that are neither proved nor ties. The engine leaves none in a valid edition.
    pub unproved: usize,
    /// Ties, or values nearer to one than the finest precision can tell.
    pub undecided: Vec<Undecided>,
}
