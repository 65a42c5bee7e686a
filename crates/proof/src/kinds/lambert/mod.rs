//! The checks of a Lambert volume. Its two tables are swept and proved alike.

mod proof;
mod truth;
mod witness;

use zonetab_geodesy::GridPoint;
use zonetab_tables::lambert::{ANGLE_DECIMALS, LambertDesign, LambertQuery, Surface};
use zonetab_tables::{Fixed, Minutes, Query, Volume};

use self::proof::LambertDomain;
pub(super) use self::witness::Direct;
use super::Checks;
use crate::area::{Crossing, Extent, ServiceArea, Spot};
use crate::extra::ExtraTests;
use crate::given::Given;
use crate::search::{Provable, Searchable};
use crate::witness::Agreement;

const SECONDS_PER_DEGREE: f64 = 3600.0;
/// An edition chooses neither the step nor the digits of Table II, and so not its tolerance either. The steps
/// keep 1 mm even near the pole, and rounding a finer point adds less than 0.2 mm.
const SPHERE_TOLERANCE_MM: f64 = 1.2;

impl Checks for LambertDesign {
    fn witness(&self, volume: &Volume, given: &Given) -> Vec<Agreement> {
        witness::compare(self, volume, given)
    }

    fn main_table<'a>(&'a self, volume: &'a Volume) -> Box<dyn Provable + 'a> {
        Box::new(Belt::new(self, volume, Surface::Cone, volume.edition().tolerance_mm()))
    }

    fn second_table<'a>(&'a self, volume: &'a Volume) -> Option<Box<dyn Provable + 'a>> {
        Some(Box::new(Belt::new(self, volume, Surface::Sphere, SPHERE_TOLERANCE_MM)))
    }

    fn extra_tests(&self, volume: &Volume, given: &Given) -> ExtraTests {
        let is_whole = |surface: &Surface| {
            let table = &volume.tables()[surface.columns().scale.table()];
            given.has_whole(table.name())
        };
        let whole = [Surface::Cone, Surface::Sphere].into_iter().filter(is_whole);
        let interpolation = whole.map(|surface| witness::scale_between_rows(self, volume, surface)).collect();
        ExtraTests { interpolation, ..ExtraTests::default() }
    }
}

/// The area between one table's first and last parallels, in seconds of latitude and longitude.
struct Belt<'a> {
    design: &'a LambertDesign,
    volume: &'a Volume,
    surface: Surface,
    direct: Direct<'a>,
    extent: Extent,
}

impl<'a> Belt<'a> {
    fn new(design: &'a LambertDesign, volume: &'a Volume, surface: Surface, tolerance_mm: f64) -> Self {
        let (edition, rows) = (volume.edition(), design.rows_of(surface));
        let extent = Extent {
            table: volume.tables()[surface.columns().value.table()].name(),
            rows,
            stretches: rows.count() - 1,
            block: edition.block_length(),
            decimals: ANGLE_DECIMALS,
            reach: design.reach.seconds().into(),
            reach_unit: SECONDS_PER_DEGREE,
            tolerance_mm,
            result_unit: design.result_unit(surface),
        };
        Self { design, volume, surface, direct: Direct::of(design), extent }
    }
}

impl ServiceArea for Belt<'_> {
    fn volume(&self) -> &Volume {
        self.volume
    }

    fn extent(&self) -> Extent {
        self.extent
    }

    fn ends(&self, stretch: usize) -> (Fixed, Fixed) {
        self.extent.interval(stretch, Minutes(1).seconds())
    }

    fn crossing(&self, _: usize, _: Fixed) -> Crossing {
        Crossing { middle: self.surface.middle(self.volume), reach: self.extent.reach }
    }

    fn query_at(&self, _: usize, spot: Spot, longitude: Fixed) -> Query {
        LambertQuery { latitude: spot.x, longitude, surface: self.surface }.into()
    }

    fn steps(&self, _: usize) -> Vec<Spot> {
        Vec::new()
    }

    fn answers(&self, queries: &[Query]) -> Vec<GridPoint> {
        queries.iter().map(|query| self.direct.answer(query.coordinates(), self.surface)).collect()
    }
}

impl Provable for Belt<'_> {
    fn domain(&self) -> Box<dyn Searchable + '_> {
        Box::new(LambertDomain::new(self.design, self.volume, self.surface))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use zonetab_tables::Design;

    use super::*;
    use crate::testing::{boxes_hold, damage, seeded, volume};

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn a_box_holds_the_worksheets_error(
            parallel in prop_oneof![Just(1), Just(80), 1..=80i32],
            gap in prop_oneof![Just(0), 1..=7],
            side in prop::sample::select(&[1, -1][..]),
            off_centre in -6..=6,
            step in prop::sample::select(&[1, 1, 4, 30][..]),
            reach in prop_oneof![Just(120), 1..=120],
            meridian in prop::sample::select(&["3", "2.33722917", "-179.5", "200"][..]),
            unit in prop::sample::select(&["m", "us-ft", "ch"][..]),
            damaged: bool,
            seed: u64,
        ) {
            let (first, second, from) = (side * parallel, side * (parallel + gap), side * parallel + off_centre);
            let mut volume = volume(&format!(
                "volume = 'lambert'\nlongitude_reach = {reach}\nlatitude = {{ from = {from}, to = {}, step = \"{step}'\" }}\n\
                 system = '+proj=lcc +lat_0={first} +lat_1={first} +lat_2={second} +lon_0={meridian} +x_0=600000 +y_0=200000 \
                 +ellps=intl +units={unit}'",
                from + 2
            ));
            if damaged {
                damage(&mut volume, seed);
            }
            let Design::Lambert(design) = volume.edition().design() else { unreachable!() };
            for surface in [Surface::Cone, Surface::Sphere] {
                let metres = design.result_unit(surface).metres.to_f64();
                boxes_hold(&LambertDomain::new(design, &volume, surface), &Belt::new(design, &volume, surface, 1.0), [metres; 2], seed)?;
            }
        }
    }
}
