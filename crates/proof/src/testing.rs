//! What the unit tests share: volumes, damage to them, and the test that holds each kind's boxes to its worksheet.

use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestCaseResult};
use zonetab_engine::Engine;
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Axis, Edition, Entry, Fixed, Volume};

use crate::area::{Across, ServiceArea, Spot};
use crate::enclosure::interval::Interval;
use crate::enclosure::range::Range;
use crate::kinds::exact;
use crate::search::domain::{Domain, Part, Piece, Strip};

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
    area: &dyn ServiceArea,
    factors: [f64; 2],
    seed: u64,
) -> TestCaseResult {
    let (mut random, mut tried) = (Rng::with_seed(seed), 0);
    let stretch = random.usize(..area.extent().stretches);
    let along = random.choice(domain.parts(stretch)).unwrap();
    let extent = area.extent();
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
        let (query, offset) = area.query(stretch, spot);
        if !matches!(spot.across, Across::Offset(asked) if asked == offset) {
            continue;
        }
        let ([x, y], truth) = (area.volume().work(query, |_| {}).unwrap(), area.answers(&[query])[0]);
        let error = factors[axis] * [x.to_f64() - truth.northing, y.to_f64() - truth.easting][axis];
        let Interval { mid, radius } = enclosure.expect("the table serves this point").error;
        prop_assert!(
            (error - mid).abs() <= radius + DIRECT_ERROR,
            "{query:?}, {axis:?}: {error} is not {mid} ± {radius}"
        );
        prop_assert!(radius.is_finite());
        tried += 1;
    }
    prop_assert!(tried > 20, "only {tried} points were served");
    truth_holds_both_ways(domain, area, stretch, &mut random)
}

/// The search looks only on one side of a symmetry, but the sweep hands it points from both.
fn truth_holds_both_ways(
    domain: &impl Domain,
    area: &dyn ServiceArea,
    stretch: usize,
    random: &mut Rng,
) -> TestCaseResult {
    let (x, _) = area.ends(stretch);
    let metres = area.extent().result_unit.metres.to_f64();
    for direction in [Direction::East, Direction::West] {
        for side in [1.0, -1.0] {
            let spot =
                Spot { x, across: Across::Share(side * random.f64()), direction, by_sigma_form: false };
            let (query, _) = area.query(stretch, spot);
            let enclosed = domain.truth(query.coordinates(), direction);
            // The sweep's answer, and the one that a worksheet prints.
            let answers = [area.answers(&[query])[0], exact(area.volume().edition(), query).unwrap()];
            let coordinates = answers.into_iter().flat_map(|point| [point.northing, point.easting]);
            for (Interval { mid, radius }, direct) in enclosed.into_iter().cycle().zip(coordinates) {
                let (apart, radius) = ((mid - direct).abs() * metres, radius * metres);
                prop_assert!(
                    apart <= radius + DIRECT_ERROR && radius < 1e-4,
                    "{spot:?}: {direct} is not {mid} ± {radius}"
                );
            }
        }
    }
    Ok(())
}
