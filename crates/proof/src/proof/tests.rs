//! The proof's numbers against MPFR, its truth against the engine, and its boxes against the worksheet.

use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestCaseResult};
use rug::{Complex, Float};
use zonetab_engine::{Engine, exact_projection, exact_transfer};
use zonetab_geodesy::{Geographic, GridPoint};
use zonetab_tables::{Axis, Edition, Entry, Fixed, Volume};

use super::disc::Disc;
use super::domain::{Domain, Part, Piece, Strip};
use super::interval::Interval;
use super::model::{Model, Variable};
use super::range::Range;
use super::truth::{ZoneMap, ZoneProjection};
use crate::ground::{Across, Ground};

/// Four times a float's precision.
const BITS: u32 = 212;
/// The direct projection is within 10 nm in each zone.
const DIRECT_ERROR: f64 = 2e-8;

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1980),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub(crate) fn volume(settings: &str) -> Volume {
    let edition = Edition::parse(&format!("name = 'test'\n{settings}")).unwrap();
    Volume::compile(&edition, &Engine::new(&edition))
}

/// Changes every other value of one column of each table by a few hundred units, and moves the steps of the
/// critical tables. Some of those get more decimals than a sum could carry.
pub(crate) fn damage(volume: &mut Volume, seed: u64) {
    let (mut random, (tables, critical)) = (Rng::with_seed(seed), volume.parts_mut());
    for table in tables {
        let column = random.usize(table.key_count()..table.columns().len());
        for row in (0..table.rows()).step_by(2) {
            let cell = table.cell(row, column);
            table.set(row, column, cell + Fixed::new(random.i64(-500..500), cell.decimals()));
        }
    }
    for table in critical {
        let change = |entry: &Entry| Entry {
            argument: entry.argument + Fixed::new(random.i64(-3_000_000..3_000_000), 5),
            value: entry.value.map(|value| value + Fixed::new(random.i64(-10i64.pow(13)..10i64.pow(13)), 16)),
        };
        let entries = table.entries().iter().map(change).collect();
        table.set_entries(entries);
    }
}

/// A part of `range`, of any size from one number to all, and often at one of its ends.
fn some_of(range: Range, random: &mut Rng) -> Range {
    let length = (range.last - range.first) >> random.u32(..32);
    let first =
        [range.first, range.last - length, random.i64(range.first..=range.last - length)][random.usize(..3)];
    Range::new(first, first + length)
}

/// Draws boxes of `domain`, and holds points of each to its enclosure: by the real worksheet, and
/// against Krüger's series. `factors` turn the worksheet minus the truth into its errors.
pub(crate) fn boxes_hold(
    domain: &impl Domain,
    ground: &dyn Ground,
    factors: [f64; 2],
    seed: u64,
) -> TestCaseResult {
    let (mut random, mut tried) = (Rng::with_seed(seed), 0);
    let stretch = random.usize(..ground.extent().stretches);
    let along = random.choice(domain.parts(stretch)).unwrap();
    let extent = ground.extent();
    let reach = Range::either_way(extent.reach.round(extent.decimals).units());
    let pieces = domain.pieces(Part { stretch, along });
    for axis in Axis::BOTH.into_iter().cycle().take(400) {
        let piece = random.choice(&pieces.by_axis[axis]).unwrap();
        let (along, strips) = piece.boxes();
        let served: Vec<Strip> = strips
            .iter()
            .filter_map(|&strip| Some(Strip { across: strip.across.within(reach)?, ..strip }))
            .collect();
        let strip = random.choice(served).unwrap();
        let (along, across) = (some_of(along, &mut random), some_of(strip.across, &mut random));
        let enclosure = piece.enclose(&piece.along(along), Strip { across, ..strip });
        let spot = piece.spot(some_of(along, &mut random).first, some_of(across, &mut random).last);
        let (query, offset) = ground.query(stretch, spot);
        if !matches!(spot.across, Across::Offset(asked) if asked == offset) {
            continue;
        }
        let (result, truth) = (ground.volume().work(query, |_| {}).unwrap(), ground.answer(query));
        let error =
            factors[axis] * [result.x.to_f64() - truth.northing, result.y.to_f64() - truth.easting][axis];
        let Interval { mid, radius } = enclosure.expect("the table serves this point").error;
        prop_assert!(
            (error - mid).abs() <= radius + DIRECT_ERROR,
            "{query:?}, {axis:?}: {error} is not {mid} ± {radius}"
        );
        prop_assert!(radius.is_finite());
        tried += 1;
    }
    prop_assert!(tried > 20, "only {tried} points were served");
    Ok(())
}

/// An interval, and one of its numbers. The ends are tried most.
pub(super) fn operand() -> impl Strategy<Value = (Interval, Float)> {
    let relative_radius = prop_oneof![Just(0.0), (-60..-2).prop_map(|exponent| 2f64.powi(exponent))];
    let place = prop_oneof![Just(-1.0), Just(1.0), -1.0..1.0];
    (-1.0..1.0, -30..30, relative_radius, place).prop_map(
        |(digits, exponent, relative, place): (f64, i32, f64, f64)| {
            let mid = digits * 2f64.powi(exponent);
            let radius = mid.abs() * relative;
            (Interval { mid, radius }, Float::with_val(BITS, radius) * place + mid)
        },
    )
}

pub(super) fn holds(interval: Interval, value: Float) -> bool {
    (value - interval.mid).abs() <= interval.radius && interval.radius.is_finite()
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn intervals_hold_the_finer_result((a, x) in operand(), (b, y) in operand()) {
        prop_assert!(holds(a + b, x.clone() + &y) && holds(a - b, x.clone() - &y));
        prop_assert!(holds(a * b, x.clone() * &y) && holds(a / b, x.clone() / &y));
        prop_assert!(holds(a.hull(b), x.clone()) && holds(a.hull(b), y));
        prop_assert!(a.low() <= x && x <= a.high());
        prop_assert!(a.least_size() <= x.clone().abs() && x.abs() <= a.greatest_size());
    }

    #[test]
    fn discs_hold_the_finer_result([(a, x), (b, y), (c, u), (d, v)] in std::array::from_fn(|_| operand())) {
        let (one, other) = (Disc::new(a, b), Disc::new(c, d));
        let (z, w) = (Complex::from((x, y)), Complex::from((u, v)));
        for (disc, fine) in [(one + other, z.clone() + &w), (one - other, z.clone() - &w), (one * other, z.clone() * &w), (one.recip(), z.recip())] {
            let apart = (fine - Complex::with_val(BITS, (disc.centre.re, disc.centre.im))).abs();
            prop_assert!(*apart.real() <= disc.radius && disc.radius.is_finite(), "{disc:?}");
        }
    }

    /// The product has degree eight, so two of its degrees go into the radius.
    #[test]
    fn a_model_holds_a_product_that_it_cannot_keep(along in -90..=110i64, across in 0..=50i64, (a, x) in operand()) {
        let [u, v] = [Variable::new(Axis::X, Range::new(-90, 110)), Variable::new(Axis::Y, Range::new(0, 50))];
        let square = (u.count() * a - v.count()) * (u.count() + v.count());
        let model: Model = square * square * square * square;
        let value = (x * along - across) * (along + across);
        let found = model.section(u.over(Range::new(along, along))).over(v.over(Range::new(across / 2, across)));
        prop_assert!(holds(found.error, value.square().square()));
    }
}

fn edition(inverse_flattening: u32, zone_width: u32) -> Edition {
    let ellipsoid = format!("{{ a = 6378140.5, inverse_flattening = {inverse_flattening} }}");
    Edition::parse(&format!(
        "name = 'a'\nscale_factor = 0.9996\nzone_width = {zone_width}\nellipsoid = {ellipsoid}"
    ))
    .unwrap()
}

proptest! {
    #![proptest_config(seeded(12))]

    /// The engine shares neither formulas nor arithmetic with these.
    #[test]
    fn the_truth_holds_the_engines_to_a_micrometre(inverse_flattening in 250..=350u32, zone_width in 1..=6u32, seed: u64) {
        let (edition, mut random) = (edition(inverse_flattening, zone_width), Rng::with_seed(seed));
        let (map, projection) = (ZoneMap::new(&edition, 9_800_000.0), ZoneProjection::new(&edition, 84.0, 3.5));
        for share in (0..40).map(|_| random.f64()).chain([0.0, 1.0]).collect::<Vec<_>>() {
            let on_the_boundary = Geographic { latitude: 88.0 * share, longitude: f64::from(zone_width) / 2.0 };
            let GridPoint { northing, easting } = edition.projection().forward(on_the_boundary);
            let given = GridPoint { northing, easting: easting + easting.min(120_000.0) * (2.0 * random.f64() - 1.0) };
            let transferred = map.transfer([given.northing, given.easting].map(Interval::exact));

            let point = Geographic { latitude: 84.0 * share, longitude: 3.5 * random.f64() };
            let [latitude, longitude] = [point.latitude, point.longitude].map(|degrees| Interval::exact(degrees).to_radians());
            for ([x, y], exact, widest) in [
                (transferred, exact_transfer(edition.ellipsoid(), "0.9996", zone_width.into(), given), 1e-6),
                (projection.project_point(latitude, longitude), exact_projection(edition.ellipsoid(), "0.9996", point), 1e-5),
            ] {
                let apart = exact.offset_of(GridPoint { northing: x.mid, easting: y.mid });
                prop_assert!(apart.northing.abs() <= x.radius && apart.easting.abs() <= y.radius, "{given:?} {point:?}");
                prop_assert!(x.radius.max(y.radius) < widest, "{given:?} {point:?}: {x:?}");
            }
        }
    }
}
