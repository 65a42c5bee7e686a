//! Lattices between random pairs of grids, from the settings to the proof.

use proptest::prelude::*;
use proptest::sample::select;
use zonetab_engine::reference;
use zonetab_tables::Design;
use zonetab_tables::worksheet::Direction;

use super::*;
use crate::accuracy::Accuracy;
use crate::enclosure::interval::Interval;
use crate::search::domain::Domain;
use crate::sweep::Effort;
use crate::testing::{boxes_hold, damage, seeded, volume};

/// A grid of any method, origin, unit and axes that serves the place at `latitude` and `longitude`.
fn grid_near(latitude: i32, longitude: i32) -> impl Strategy<Value = String> {
    // A cone's parallels keep clear of the equator and the pole.
    let parallel = (-8..=8)
        .prop_map(move |away: i32| (latitude.abs() + away).clamp(5, 86) * if latitude < 0 { -1 } else { 1 });
    let cone = (parallel.clone(), parallel.clone(), parallel, any::<bool>()).prop_map(
        |(first, second, origin, at_pole)| {
            let origin = if at_pole { 90 * first.signum() } else { origin };
            format!("+proj=lcc +lat_1={first} +lat_2={second} +lat_0={origin}")
        },
    );
    let cylinder = (prop_oneof![Just(0), Just(-90), Just(latitude)], select(&["", "", "+axis=wsu"][..]))
        .prop_map(|(origin, axes)| format!("+proj=tmerc +lat_0={origin} {axes}"));
    let scale = select(&["1", "0.9996", "1.000235293417"][..]);
    let unit = select(&["m", "m", "us-ft", "ft", "link", "ch"][..]);
    (prop_oneof![cone, cylinder], -400..=400, scale, unit, 0..=40).prop_map(
        move |(method, away, scale, unit, prefix)| {
            let meridian = f64::from(100 * longitude + away) / 100.0;
            format!("{method} +lon_0={meridian} +k_0={scale} +x_0={prefix}500000 +units={unit} +ellps=intl")
        },
    )
}

/// The settings of a lattice volume for about a square degree.
fn editions() -> impl Strategy<Value = String> {
    let places = (
        prop_oneof![3 => -84..=83, 1 => Just(83), 1 => Just(-84)],
        prop_oneof![4 => -175..=175, 1 => Just(179)],
    );
    places.prop_flat_map(|(latitude, longitude)| {
        let grid = || grid_near(latitude, longitude);
        (grid(), grid(), select(&[0.1, 1.0, 1.0, 5.0, 1000.0][..])).prop_map(move |(from, to, tolerance)| {
            format!(
                "volume = 'lattice'\nfrom = '{from}'\nto = '{to}'\ntolerance_mm = {tolerance}\n\
                 latitude = {{ from = {latitude}, to = {} }}\nlongitude = {{ from = {longitude}, to = {} }}",
                latitude + 1,
                longitude + 2
            )
        })
    })
}

fn design(volume: &Volume) -> &LatticeDesign {
    let Design::Lattice(design) = volume.edition().design() else { unreachable!() };
    design
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(24) })]

    #[test]
    fn any_overlapping_pair_is_witnessed_and_proved_over_its_whole_area(settings in editions(), shares in any::<[u8; 2]>()) {
        let volume = volume(&settings);
        prop_assert_eq!(volume.digits().unproved, 0);
        for way in Way::BOTH {
            let (squares, table) = (Squares::new(design(&volume), &volume, way), &volume.tables()[way as usize]);
            let Place::Lattice(last) = table.place(table.rows() - 1) else { unreachable!() };
            for (key, derived) in series_around(last, squares.design) {
                let Some(column) = table.column(key) else { continue };
                let apart = (table.cell(table.rows() - 1, column).to_f64() - derived).abs();
                prop_assert!(apart <= witness::ROUNDING * table.columns()[column].last_place(), "{key}: {apart}");
            }

            let all = squares.extent.all_stretches();
            let Accuracy { sweep, bounds } = Accuracy::measure(&squares, &all, Effort(2000), &|_| String::new());
            prop_assert!(sweep.passed && bounds.passed, "{way:?}: {:?} {:?}", bounds.x, bounds.y);

            let ([source, _], area) = (squares.design.grids(way), squares.design.area);
            let [northwards, eastwards] = shares.map(|share| f64::from(share) / 255.0);
            for place in area.outline(3000.0).into_iter().chain([area.at(northwards, eastwards)]) {
                let point = source.forward(place);
                let [x, y] = [point.northing, point.easting].map(|coordinate| Fixed::nearest(coordinate, 3));
                prop_assert!(squares.lattice.row_of(Position { x, y }).is_some(), "{way:?} lacks {place:?}");
            }
        }
    }

    #[test]
    fn the_truth_holds_the_engines_and_a_box_the_worksheets_error(settings in editions(), damaged: bool, seed: u64) {
        let mut volume = volume(&settings);
        if damaged {
            damage(&mut volume, seed);
        }
        let squares = Squares::new(design(&volume), &volume, Way::BOTH[seed as usize % 2]);
        let (domain, [source, target]) = (LatticeDomain::new(&squares), squares.design.grids(squares.way));
        let metres = target.definition().unit.metres.to_f64();
        boxes_hold(&domain, &squares, [metres; 2], seed)?;

        let row = seed as usize % squares.extent.stretches;
        let [x, y] = squares.origin(row).map(|origin| origin + (squares.lattice.spacing / 2 - 1).into());
        let exact = reference::transfer(source, target, GridPoint { northing: x.to_f64(), easting: y.to_f64() }).unwrap();
        let truth = domain.truth([x, y], Direction::East);
        let apart = exact.offset_of(GridPoint { northing: truth[0].mid, easting: truth[1].mid });
        for (Interval { mid, radius }, apart) in truth.into_iter().zip([apart.northing, apart.easting]) {
            prop_assert!(apart.abs() <= radius, "{mid} ± {radius} is {apart} out");
            prop_assert!(radius * metres < 1e-5, "{radius}");
        }
    }
}
