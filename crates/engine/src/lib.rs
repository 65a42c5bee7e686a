//! The values of every volume, each enclosed in a ball and rounded only where that proves the digit.
//!
//! A value is rounded when its whole ball lies on one side of the tie. Otherwise its row is computed
//! again at twice the precision. What 512 bits cannot part from a tie is reported as undecided, and
//! its even neighbour stands for it. Ties lie half-way between digits, so an exact zero is decided at
//! once. `docs/proof.md` has the whole argument.
//!
//! ```
//! use zonetab_engine::Engine;
//! use zonetab_tables::worksheet::{Direction, Position, Query, Route};
//! use zonetab_tables::{Edition, Fixed, Volume};
//!
//! let edition = Edition::parse("name = 'a'\nmethod = 'formula-1980'\nnorthing_km = { from = 1900, to = 2000 }")?;
//! let volume = Volume::compile(&edition, &Engine::new(&edition));
//! assert_eq!(volume.digits().proved, 51 * 7);
//!
//! // The 1980 volume's point P, which is at −262 657.437 in the next zone.
//! let position = Position { x: Fixed::new(1_945_024_114, 3), y: Fixed::new(374_626_987, 3) };
//! let moved = volume.result(Query { position, direction: Direction::East, route: Route::Usual })?;
//! assert!((moved.y.to_f64() + 262_657.437).abs() < 0.002);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ball;
mod conformal;
mod earth;
mod estimate;
mod exact;
mod kinds;
mod locate;

use std::sync::OnceLock;

use rayon::prelude::*;
use zonetab_tables::{Calculator, Certainty, Column, Edition, Place, Rounded, Site};

use crate::ball::{Ball, Nearest};
pub use crate::exact::{ExactPoint, exact_projection, exact_transfer, transfer_exactly};
use crate::kinds::{Grid, Values};

const LEAST_BITS: u32 = 64;
const USUAL_BITS: u32 = 128;
/// The precision is doubled until it reaches this. Much further on, the radii would underflow.
const ENOUGH_BITS: u32 = 512;
const MOST_BITS: u32 = 1024;
/// How many precisions there can be, from the least to enough.
const LEVELS: usize = 4;
/// Rows go to the threads in batches of at most this many.
const ROWS_PER_BATCH: usize = 16;

/// Computes the values of one edition, on rayon's threads. No result depends on their number.
pub struct Engine<'a> {
    edition: &'a Edition,
    bits: u32,
    /// The grid at `bits`, at twice that, and so on, each made when it is first needed.
    grids: [OnceLock<Grid>; LEVELS],
    progress: &'a (dyn Fn(usize, usize) + Sync),
}

impl<'a> Engine<'a> {
    /// An engine that starts at 128 bits.
    pub fn new(edition: &'a Edition) -> Self {
        Self { edition, bits: USUAL_BITS, grids: Default::default(), progress: &|_, _| {} }
    }

    /// Starts at another precision, from 64 to 1024 bits. The rounded results are the same.
    #[must_use]
    pub fn with_bits(self, bits: u32) -> Self {
        Self { bits: bits.clamp(LEAST_BITS, MOST_BITS), grids: Default::default(), ..self }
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
        self.digits_at(site.into(), digits)
    }

    /// The same at any place.
    #[doc(hidden)]
    pub fn digits_at(&self, place: Place, digits: usize) -> Vec<(&'static str, String)> {
        let spell = |(key, value): (_, Ball)| (key, format!("{:.digits$e}", value.midpoint()));
        self.all_values(place).into_iter().map(spell).collect()
    }

    /// Every value at `site`, by its column's key, as the nearest float.
    pub fn floats(&self, site: Site) -> Vec<(&'static str, f64)> {
        self.all_values(site.into()).into_iter().map(|(key, value)| (key, value.estimate())).collect()
    }

    /// At twice the starting precision, so that the midpoints are good to the starting one.
    fn all_values(&self, place: Place) -> Values {
        let (formulas, grid) = (kinds::at(place), self.grid(1));
        formulas.unprinted(grid).into_iter().chain(formulas.printed(grid)).collect()
    }

    fn grid(&self, level: usize) -> &Grid {
        self.grids[level].get_or_init(|| Grid::new(self.edition, self.bits << level))
    }

    /// Rounds what `in_last_places` makes of the values at `place`, raising the precision until all
    /// of it is decided or the precision is enough.
    fn decide(&self, place: Place, in_last_places: impl Fn(&Grid, &Values) -> Vec<Ball>) -> Vec<Rounded> {
        let formulas = kinds::at(place);
        let mut level = 0;
        loop {
            let grid = self.grid(level);
            let rounded: Vec<Rounded> =
                in_last_places(grid, &formulas.printed(grid)).iter().map(round).collect();
            if grid.earth.bits >= ENOUGH_BITS
                || rounded.iter().all(|cell| cell.certainty == Certainty::Proved)
            {
                return rounded;
            }
            level += 1;
        }
    }
}

fn round(units: &Ball) -> Rounded {
    match units.nearest_whole() {
        Nearest::Decided(units) => Rounded { units, certainty: Certainty::Proved },
        Nearest::Tie(units) => Rounded { units, certainty: Certainty::Undecided },
        Nearest::TooWide(units) => Rounded { units, certainty: Certainty::Unproved },
    }
}

/// # Panics
///
/// If `column` belongs to a table of other sites than those that the values are of.
fn value_of<'v>(values: &'v Values, column: &Column) -> &'v Ball {
    let (_, value) = values.iter().find(|(key, _)| *key == column.key()).expect("a column of this site");
    value
}

impl Calculator for Engine<'_> {
    fn round(&self, sites: &[Site], columns: &[Column]) -> Vec<i64> {
        self.prove(sites, columns).into_iter().map(|cell| cell.units).collect()
    }

    fn prove(&self, sites: &[Site], columns: &[Column]) -> Vec<Rounded> {
        self.prove_at(&sites.iter().copied().map(Place::from).collect::<Vec<_>>(), columns)
    }

    fn prove_at(&self, places: &[Place], columns: &[Column]) -> Vec<Rounded> {
        (self.progress)(0, places.len());
        let row = |&place: &Place| {
            let cells = self.decide(place, |grid, values| {
                let cell = |column| grid.earth.in_last_places(value_of(values, column), column.decimals());
                columns.iter().map(cell).collect()
            });
            (self.progress)(1, 0);
            cells
        };
        places.par_iter().with_max_len(ROWS_PER_BATCH).flat_map_iter(row).collect()
    }

    fn prove_sum(&self, site: Site, terms: &[(Column, i128)], decimals: u8) -> Option<Rounded> {
        let sum = |grid: &Grid, values: &Values| {
            let earth = &grid.earth;
            let products = terms
                .iter()
                .map(|(column, factor)| Ball::new(earth.bits, *factor) * value_of(values, column));
            vec![earth.in_last_places(&products.fold(earth.whole(0), |sum, product| sum + product), decimals)]
        };
        self.decide(site.into(), sum).pop()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use zonetab_tables::edition::Method;
    use zonetab_tables::{Fixed, Volume};

    use super::*;

    fn sites() -> impl Strategy<Value = Site> {
        let latitude = || prop_oneof![Just(0), Just(84 * 60), 0..=84 * 60i64];
        prop_oneof![
            3 => prop_oneof![Just(0), -2000..9_800_000i64].prop_map(|metres| Site::Northing(metres.into())),
            1 => latitude().prop_map(Site::Auxiliary),
            1 => (latitude(), -40..=40i64, -50..=50i64).prop_map(|(latitude, dx, dy)| Site::Offset { latitude, dx, dy }),
            1 => latitude().prop_map(Site::Parallel),
            1 => (latitude(), 0..=210i64).prop_map(|(latitude, longitude)| Site::Point { latitude, longitude }),
        ]
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1956), failure_persistence: None, ..ProptestConfig::default() })]

        /// This reaches the arc's tail and the Newton step, whose errors differ between the two.
        #[test]
        fn every_value_holds_the_one_at_four_times_the_precision(
            site in sites(),
            method in prop::sample::select(Method::ALL),
            inverse_flattening in 250..=350,
            zone_width in 1..=6,
            bits in prop_oneof![Just(64), Just(128)],
        ) {
            let file = format!("name = 'a'\nzone_width = {zone_width}\nellipsoid = {{ a = 6378137, inverse_flattening = {inverse_flattening} }}");
            let edition = Edition::parse(&file).unwrap().with_method(method.1);
            let [coarse, fine] = [bits, 4 * bits].map(|bits| kinds::at(site.into()).printed(&Grid::new(&edition, bits)));
            for ((key, coarse), (_, fine)) in coarse.into_iter().zip(fine) {
                prop_assert!(coarse.holds(fine.midpoint()), "{key}: {coarse:?}");
                prop_assert!(fine.radius() < 1e-50 && coarse.radius() < 1e-3, "{key}: {coarse:?} {fine:?}");
            }
        }
    }

    #[test]
    fn undecided_rows_are_computed_again_and_come_out_the_same() {
        let edition = Edition::parse("name = 'a'\nnorthing_km = { to = 100 }").unwrap();
        let coarse = Engine::new(&edition).with_bits(64);
        assert_eq!(Volume::compile(&edition, &coarse), Volume::compile(&edition, &Engine::new(&edition)));
        assert!(coarse.grids[1].get().is_some(), "64 bits cannot decide y₀ to 0.1 mm");
        assert!(coarse.grids[2].get().is_none(), "the zeros at the equator must not raise the precision");
    }

    #[test]
    fn a_true_tie_is_listed_and_a_near_one_is_decided() {
        // N at the equator is the axis itself.
        let normal_radius = |axis: &str| {
            let file = format!(
                "name = 'a'\nvolume = 'projection'\nlatitude = {{ to = 1, step = 1 }}\nellipsoid = {{ a = '{axis}', inverse_flattening = 298.3 }}"
            );
            let edition = Edition::parse(&file).unwrap();
            let volume = Volume::compile(&edition, &Engine::new(&edition));
            let listed =
                volume.digits().undecided.iter().map(|cell| format!("{} at {}", cell.column, cell.row));
            (volume.cell(0, zonetab_tables::projection::columns::NORMAL_RADIUS), listed.collect::<Vec<_>>())
        };
        let millimetres = |units| Fixed::new(units, 3);
        assert_eq!(
            normal_radius("6378137.0005"),
            (millimetres(6_378_137_000), vec!["normal_radius at latitude_min 0".into()])
        );
        let just_above = format!("6378137.0005{}1", "0".repeat(90));
        assert_eq!(normal_radius(&just_above), (millimetres(6_378_137_001), Vec::new()));
    }

    #[test]
    fn a_sum_of_terms_is_rounded_once() {
        // The first spread's δy steps from 0 to 1 mm at 19.44 km.
        let edition = Edition::load("1980").unwrap();
        let volume = Volume::compile(
            &Edition::parse("name = 'a'\nnorthing_km = { to = 2 }").unwrap(),
            &Engine::new(&edition),
        );
        let [n2, n3] = [zonetab_tables::transfer::columns::N2, zonetab_tables::transfer::columns::N3]
            .map(|id| *volume.column(id));
        let delta_y = |dy: i128| {
            Engine::new(&edition).prove_sum(
                Site::Northing(50_000.into()),
                &[(n2, dy.pow(3)), (n3, dy.pow(4))],
                3,
            )
        };
        let proved = |units| Some(Rounded { units, certainty: Certainty::Proved });
        assert_eq!([19_430, 19_450].map(delta_y), [proved(0), proved(-1)]);
    }
}
