//! The values of every volume, each enclosed in a ball and rounded only where that proves the digit.
//!
//! A value is rounded when its whole ball lies on one side of the tie. Otherwise its row is computed
//! again at twice the precision. What 512 bits cannot tell from a tie is reported as undecided, and
//! its even neighbour stands for it. Ties lie half-way between digits, so an exact zero is decided at
//! once. `docs/proof.md` has the whole argument.
//!
//! ```
//! use zonetab_engine::Engine;
//! use zonetab_tables::transfer::TransferQuery;
//! use zonetab_tables::worksheet::{Direction, Position};
//! use zonetab_tables::{Edition, Fixed, Volume};
//!
//! let edition = Edition::parse("name = 'a'\nmethod = 'formula-1980'\nnorthing_km = { from = 1900, to = 2000 }")?;
//! let volume = Volume::compile(&edition, &Engine::new(&edition));
//! assert_eq!(volume.digits().proved, 51 * 7);
//!
//! // The 1980 volume's point P, which is at −262 657.437 in the next zone.
//! let position = Position { x: Fixed::new(1_945_024_114, 3), y: Fixed::new(374_626_987, 3) };
//! let [_, y] = volume.result(TransferQuery::new(position, Direction::East))?;
//! assert!((y.to_f64() + 262_657.437).abs() < 0.002);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ball;
mod conformal;
mod context;
mod earth;
mod estimate;
mod kinds;
mod locate;
mod makers;
mod precision;
pub mod reference;

use rayon::prelude::*;
use zonetab_tables::transfer::Method;
use zonetab_tables::{Calculator, Column, Edition, Fixed, Function, Place, Rounded};

use crate::ball::Ball;
use crate::context::{Context, Values, value_of};
use crate::makers::{Nodes, Procedure};
use crate::precision::Precisions;

const USUAL_BITS: u32 = 128;
/// Rows go to the threads in batches of at most this many.
const ROWS_PER_BATCH: usize = 16;

/// Computes the values of one edition, on rayon's threads. No result depends on their number.
///
/// Every method that takes a [`Place`] panics if the place belongs to another kind of volume than the edition.
pub struct Engine<'a> {
    precisions: Precisions<'a>,
    /// What the makers' procedure has computed so far, if that is the method.
    nodes: Nodes,
    progress: &'a (dyn Fn(usize, usize) + Sync),
}

impl<'a> Engine<'a> {
    /// An engine that starts at 128 bits.
    pub fn new(edition: &'a Edition) -> Self {
        Self {
            precisions: Precisions::new(edition.design(), USUAL_BITS),
            nodes: Nodes::default(),
            progress: &|_, _| {},
        }
    }

    /// Calls `progress` with rows newly done and rows newly asked for.
    #[must_use]
    pub fn with_progress(self, progress: &'a (dyn Fn(usize, usize) + Sync)) -> Self {
        Self { progress, ..self }
    }

    /// Computes every value at `place`, by its column's key, in scientific notation to `digits` digits.
    pub fn digits(&self, place: Place, digits: usize) -> Vec<(&'static str, String)> {
        let format = |(key, value): (_, Ball)| (key, format!("{:.digits$e}", value.midpoint()));
        self.all_values(place).into_iter().map(format).collect()
    }

    /// Computes every value at `place`, by its column's key, as the nearest float. For the makers' method, these
    /// are the values of the formula that the makers interpolated.
    pub fn floats(&self, place: Place) -> Vec<(&'static str, f64)> {
        self.all_values(place).into_iter().map(|(key, value)| (key, value.estimate())).collect()
    }

    /// Works at twice the starting precision, so that the midpoints are good to the starting one.
    fn all_values(&self, place: Place) -> Values {
        kinds::printed(self.precisions.context(1), place)
    }

    fn procedure(&self) -> Procedure<'_> {
        Procedure::new(&self.precisions, &self.nodes)
    }

    /// Rounds each of `columns` at `place`.
    fn row(&self, place: Place, columns: &[Column]) -> Vec<Rounded> {
        match (self.precisions.design.method(), place) {
            (Some(Method::Makers1980), Place::Northing(x0)) => self.procedure().row(x0, columns),
            _ => self.precisions.decide(|context| {
                let values = kinds::printed(context, place);
                let cell =
                    |column| context.earth.in_last_places(value_of(&values, column), column.decimals());
                columns.iter().map(cell).collect()
            }),
        }
    }
}

impl Calculator for Engine<'_> {
    fn round(&self, places: &[Place], columns: &[Column]) -> Vec<Rounded> {
        (self.progress)(0, places.len());
        let row = |&place: &Place| {
            let cells = self.row(place, columns);
            (self.progress)(1, 0);
            cells
        };
        places.par_iter().with_max_len(ROWS_PER_BATCH).flat_map_iter(row).collect()
    }

    fn round_sum(&self, place: Place, terms: &[(Column, i128)], decimals: u8) -> Rounded {
        let sum = |context: &Context| {
            let (earth, values) = (&context.earth, &kinds::printed(context, place));
            let products = terms
                .iter()
                .map(|(column, factor)| Ball::new(earth.bits, *factor) * value_of(values, column));
            vec![earth.in_last_places(&products.fold(earth.whole(0), |sum, product| sum + product), decimals)]
        };
        self.precisions.decide(sum)[0]
    }

    fn solve_by_series(&self, middle: Fixed, function: Function, step: i64) -> Rounded {
        self.procedure().step(middle, function, step)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use strum::VariantArray;
    use zonetab_tables::{Certainty, Minutes, Volume};

    use super::*;

    /// The settings that choose a kind of volume on Gauss–Krüger zones, and a place of that kind.
    fn places() -> impl Strategy<Value = (String, Place)> {
        let latitude = || prop_oneof![Just(0), Just(84 * 60), 0..=84 * 60i64].prop_map(Minutes);
        let northing =
            prop_oneof![Just(0), -2000..9_800_000i64].prop_map(|metres| Place::Northing(metres.into()));
        let method = prop::sample::select(Method::VARIANTS).prop_map(|method| format!("method = '{method}'"));
        let volume = |kind: &str| Just(format!("volume = '{kind}'"));
        let offset = (latitude(), -40..=40i64, -50..=50i64)
            .prop_map(|(latitude, dx_km, dy_km)| Place::Offset { latitude, dx_km, dy_km });
        let point = (latitude(), 0..=210i64)
            .prop_map(|(latitude, l)| Place::Point { latitude, longitude: Minutes(l) });
        prop_oneof![
            3 => (method, northing),
            1 => (volume("sigma-1956"), latitude().prop_map(Place::Auxiliary)),
            1 => (volume("sigma-1956"), offset),
            1 => (volume("projection"), latitude().prop_map(Place::Parallel)),
            1 => (volume("projection"), point),
        ]
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1956), failure_persistence: None, ..ProptestConfig::default() })]

        /// Comparing two precisions reaches the arc's tail and the Newton step, whose errors differ between the two.
        #[test]
        fn every_value_holds_the_one_at_four_times_the_precision(
            (kind, place) in places(),
            inverse_flattening in 250..=350,
            zone_width in 1..=6,
            bits in prop_oneof![Just(64), Just(128)],
        ) {
            let file = format!("name = 'a'\n{kind}\nzone_width = {zone_width}\nellipsoid = {{ a = 6378137, inverse_flattening = {inverse_flattening} }}");
            let edition = Edition::parse(&file).unwrap();
            let [coarse, fine] = [bits, 4 * bits].map(|bits| kinds::printed(&Context::new(edition.design(), bits), place));
            for ((key, coarse), (_, fine)) in coarse.into_iter().zip(fine) {
                prop_assert!(coarse.holds(fine.midpoint()), "{key}: {coarse:?}");
                prop_assert!(fine.radius() < 1e-50 && coarse.radius() < 1e-3, "{key}: {coarse:?} {fine:?}");
            }
        }
    }

    #[test]
    fn undecided_rows_are_computed_again_and_come_out_the_same() {
        let edition = Edition::parse("name = 'a'\nnorthing_km = { to = 100 }").unwrap();
        let coarse = Engine { precisions: Precisions::new(edition.design(), 64), ..Engine::new(&edition) };
        assert_eq!(Volume::compile(&edition, &coarse), Volume::compile(&edition, &Engine::new(&edition)));
        assert!(coarse.precisions.contexts[1].get().is_some(), "64 bits cannot decide y₀ to 0.1 mm");
        assert!(
            coarse.precisions.contexts[2].get().is_none(),
            "the zeros at the equator must not raise the precision"
        );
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
            Engine::new(&edition).round_sum(
                Place::Northing(50_000.into()),
                &[(n2, dy.pow(3)), (n3, dy.pow(4))],
                3,
            )
        };
        let proved = |units| Rounded { units, certainty: Certainty::Proved };
        assert_eq!([19_430, 19_450].map(delta_y), [proved(0), proved(-1)]);
    }
}
