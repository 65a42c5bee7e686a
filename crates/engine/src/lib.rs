//! The values of every volume, in arbitrary precision (MPFR and MPC).
//!
//! # The numerical contract
//!
//! At a working precision of p bits, a value whose natural size is aᵏ (a being the semi-major
//! axis) is taken to be within 2³²⁻ᵖ·aᵏ of the truth. That allowance is not proved; the tests
//! compare precisions and find it generous. A value is rounded only when the whole allowance lies
//! on one side of the rounding boundary. Otherwise its row is computed again at twice the
//! precision. What 1024 bits cannot part from a boundary is a tie, and goes to the even digit.
//! Boundaries lie half-way between digits, so an exact zero is decided at once.

mod by_latitude;
mod earth;
mod exact;
mod transfer;

use std::sync::OnceLock;

use rayon::prelude::*;
use rug::Float;
use rug::ops::Pow;
use zonetab_tables::{Calculator, Column, Edition, Site};

use crate::earth::Earth;
pub use crate::exact::{ExactPoint, exact_projection, exact_transfer};

/// The bits of the working precision that are not trusted.
const GUARD_BITS: i32 = 32;
/// How often the precision may be doubled, starting from 64 bits.
const LEVELS: usize = 5;
const MOST_BITS: u32 = 1024;

/// A computed value: its column's key, its natural size as a power of the axis, and itself.
type Value = (&'static str, i32, Float);

/// Computes the values of one edition, on rayon's threads. No result depends on their number.
pub struct Engine<'a> {
    edition: &'a Edition,
    bits: u32,
    earths: [OnceLock<Earth>; LEVELS],
    progress: &'a (dyn Fn(usize, usize) + Sync),
}

impl<'a> Engine<'a> {
    /// An engine that starts at 128 bits.
    pub fn new(edition: &'a Edition) -> Self {
        Self { edition, bits: 128, earths: Default::default(), progress: &|_, _| {} }
    }

    /// Starts at another precision, from 64 to 1024 bits. The rounded results are the same.
    #[must_use]
    pub fn with_bits(self, bits: u32) -> Self {
        Self { bits: bits.clamp(64, MOST_BITS), earths: Default::default(), ..self }
    }

    /// Calls `progress` with rows newly done and rows newly asked for.
    #[must_use]
    pub fn with_progress(self, progress: &'a (dyn Fn(usize, usize) + Sync)) -> Self {
        Self { progress, ..self }
    }

    /// Every value at `site`, by its column's key, in scientific notation to `digits` digits.
    ///
    /// A point of the boundary meridian also has `b0_degrees` and `gamma0_degrees`.
    pub fn digits(&self, site: Site, digits: usize) -> Vec<(&'static str, String)> {
        self.evaluate(site, 0)
            .into_iter()
            .map(|(key, _, value)| (key, format!("{value:.digits$e}")))
            .collect()
    }

    /// Every value at `site`, by its column's key, as the nearest float.
    pub fn floats(&self, site: Site) -> Vec<(&'static str, f64)> {
        self.evaluate(site, 0).into_iter().map(|(key, _, value)| (key, value.to_f64())).collect()
    }

    fn earth(&self, level: usize) -> &Earth {
        self.earths[level].get_or_init(|| {
            Earth::new(self.edition.ellipsoid(), &self.edition.scale_factor().to_string(), self.bits << level)
        })
    }

    fn evaluate(&self, site: Site, level: usize) -> Vec<Value> {
        let earth = self.earth(level);
        let l0 = earth.radians(earth.fixed(self.edition.zone_width()) / 2);
        match site {
            Site::Northing(x0) => transfer::constants(earth, self.edition.method(), &earth.fixed(x0), &l0),
            Site::Auxiliary(latitude) => by_latitude::auxiliary(earth, latitude, &l0),
            Site::Offset { latitude, dx, dy } => by_latitude::sigma(earth, latitude, &l0, dx, dy),
            Site::Parallel(latitude) => by_latitude::parallel(earth, latitude),
            Site::Point { latitude, longitude } => by_latitude::remainders(earth, latitude, longitude),
        }
    }

    /// The row's cells, unless one of them is too near a rounding boundary at this level.
    fn decide(&self, site: Site, columns: &[Column], level: usize) -> Option<Vec<i64>> {
        let (values, bits) = (self.evaluate(site, level), self.bits << level);
        let round = |column: &Column| {
            let (_, size, value) =
                values.iter().find(|value| value.0 == column.key()).expect("a column of this site");
            let decimals = i32::from(column.decimals());
            let units = Float::with_val(bits, 10).pow(decimals) * value;
            let allowance =
                Float::with_val(53, self.edition.ellipsoid().axis().powi(*size) * 10f64.powi(decimals))
                    << (GUARD_BITS - bits as i32);
            let half_way = units.clone().floor() + 0.5;
            let units = if Float::with_val(bits, &units - &half_way).abs() > allowance {
                units
            } else if bits >= MOST_BITS {
                half_way
            } else {
                return None;
            };
            Some(units.to_integer().and_then(|units| units.to_i64()).expect("a cell has at most 18 digits"))
        };
        columns.iter().map(round).collect()
    }
}

impl Calculator for Engine<'_> {
    fn round(&self, sites: &[Site], columns: &[Column]) -> Vec<i64> {
        (self.progress)(0, sites.len());
        let mut cells = vec![0; sites.len() * columns.len()];
        cells.par_chunks_mut(columns.len()).zip(sites).with_max_len(16).for_each(|(row, &site)| {
            let decided = (0..LEVELS).find_map(|level| self.decide(site, columns, level));
            row.copy_from_slice(&decided.expect("the last level decides everything"));
            (self.progress)(1, 0);
        });
        cells
    }
}

#[cfg(test)]
mod tests {
    use zonetab_tables::Volume;
    use zonetab_tables::edition::Method;

    use super::*;

    #[test]
    fn the_allowance_covers_the_error_with_room_to_spare() {
        let base = Edition::parse("name = 'a'\nnorthing_km = { to = 9330 }").unwrap();
        let northings = [-2, 0, 2, 1944, 4500, 6100, 9332].map(|km| Site::Northing((km * 1000).into()));
        let others = [0, 2120, 5040].into_iter().flat_map(|latitude| {
            let offset = Site::Offset { latitude, dx: 40, dy: -50 };
            [
                Site::Auxiliary(latitude),
                offset,
                Site::Parallel(latitude),
                Site::Point { latitude, longitude: 210 },
            ]
        });
        for site in northings.into_iter().chain(others) {
            for (_, method) in Method::ALL {
                let edition = base.with_method(*method);
                let engine = Engine::new(&edition);
                for ((key, size, rough), (_, _, fine)) in
                    engine.evaluate(site, 0).into_iter().zip(engine.evaluate(site, 2))
                {
                    let error = (fine - rough).abs().to_f64() / edition.ellipsoid().axis().powi(size);
                    assert!(error < 2f64.powi(GUARD_BITS - 128 - 8), "{key} at {site:?}: {error:e}");
                }
            }
        }
    }

    #[test]
    fn undecided_rows_are_computed_again_and_come_out_the_same() {
        let edition = Edition::parse("name = 'a'\nnorthing_km = { to = 100 }").unwrap();
        let rough = Engine::new(&edition).with_bits(64);
        assert_eq!(Volume::compile(&edition, &rough), Volume::compile(&edition, &Engine::new(&edition)));
        assert!(rough.earths[1].get().is_some(), "64 bits cannot decide y₀ to 0.1 mm");
        assert!(rough.earths[2].get().is_none(), "the zeros at the equator must not raise the precision");
    }
}
