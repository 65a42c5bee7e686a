//! The settings of a 1956 volume, and the keys of its σ tables.

use zonetab_io::{Result, Settings};

use crate::kinds::by_latitude;
use crate::kinds::zone::ZoneGeometry;
use crate::minutes::Minutes;
use crate::span::Span;

/// The paper claims a centimetre north of 35°.
const DEFAULT_ROWS: Span = Span::new(Minutes::of_degrees(35).0, Minutes::of_degrees(55).0, 20);
/// Further apart, auxiliary points would leave gaps that no σ table reaches.
const COARSEST_STEP: Minutes = Minutes(30);

/// The settings of a 1956 volume.
#[derive(Debug, Clone, PartialEq)]
pub struct SigmaDesign {
    /// The zones between which points are transferred.
    pub zone: ZoneGeometry,
    /// The latitudes of the auxiliary points, in minutes.
    pub rows: Span,
}

impl SigmaDesign {
    pub(in crate::kinds) fn read(file: &Settings) -> Result<Self> {
        Ok(Self {
            zone: ZoneGeometry::read(file)?,
            rows: by_latitude::read_rows(file, DEFAULT_ROWS, COARSEST_STEP)?,
        })
    }
}

/// The keys of the σ tables: one pair of tables for each degree, computed at its 20′ point.
#[derive(Debug, Clone, Copy)]
pub struct SigmaKeys {
    /// The latitudes at which the tables are computed, in minutes.
    pub latitudes: Span,
}

impl SigmaKeys {
    /// Δy₁, down the page.
    pub const DY_KM: Span = Span::new(-50, 50, 5);
    /// Δx₁, across the page.
    pub const DX_KM: Span = Span::new(-40, 40, 5);
    const PAST_THE_DEGREE: i64 = 20;

    /// The keys of the σ tables of `design`.
    pub fn of(design: &SigmaDesign) -> Self {
        let [from, to] = [design.rows.from(), design.rows.to()].map(Self::serving);
        Self { latitudes: Span::new(from, to, Minutes::PER_DEGREE) }
    }

    /// The latitude of the tables that serve the auxiliary point at `latitude`.
    fn serving(latitude: i64) -> i64 {
        latitude - latitude % Minutes::PER_DEGREE + Self::PAST_THE_DEGREE
    }

    /// The row that holds σ for the auxiliary point at `latitude`, at these indices of Δy₁ and Δx₁.
    pub fn row(&self, latitude: i64, dy_index: usize, dx_index: usize) -> usize {
        let degree = ((Self::serving(latitude) - self.latitudes.from()) / Minutes::PER_DEGREE) as usize;
        (degree * Self::DY_KM.count() + dy_index) * Self::DX_KM.count() + dx_index
    }

    /// The latitude, Δy₁ and Δx₁ of every row.
    pub(super) fn all(self) -> impl Iterator<Item = [i64; 3]> {
        self.latitudes.values().flat_map(|latitude| {
            Self::DY_KM.values().flat_map(move |dy| Self::DX_KM.values().map(move |dx| [latitude, dy, dx]))
        })
    }
}
