//! The checks of a 1956 volume.

mod proof;

use libm::sincos;
use zonetab_geodesy::{Geographic, GridPoint, Unit};
use zonetab_tables::sigma::columns::{X0, Y0};
use zonetab_tables::sigma::{
    Auxiliary, AuxiliaryValues, RESULT_DECIMALS, SigmaDesign, SigmaQuery, SigmaValues,
};
use zonetab_tables::worksheet::Position;
use zonetab_tables::{Axis, Fixed, Minutes, Place, Query, Volume, ZoneGeometry};

use self::proof::SigmaDomain;
use super::Checks;
use crate::area::{Crossing, Extent, ServiceArea, Spot};
use crate::extra::ExtraTests;
use crate::given::Given;
use crate::search::{Provable, Searchable};
use crate::truth::tiled::NextZone;
use crate::witness::{self, Agreement, Values};

impl Checks for SigmaDesign {
    /// x₀, y₀ and θ come from the direct projection. k₁, k₂ and σ are defined by formulas in those,
    /// so here the same formulas are worked again; the worksheet's error is what tests them.
    fn witness(&self, volume: &Volume, given: &Given) -> Vec<Agreement> {
        let derive = |place| match place {
            Place::Auxiliary(latitude) => {
                let (x0, theta, Auxiliary { y0, sin_theta, cos_theta, k1, k2, .. }) =
                    auxiliary_point(&self.zone, latitude);
                AuxiliaryValues { x0, y0, theta_s: theta * 3600.0, sin_theta, cos_theta, k1, k2 }.into_list()
            }
            Place::Offset { latitude, dx_km, dy_km } => {
                let (_, _, point) = auxiliary_point(&self.zone, latitude);
                let [sigma_x, sigma_y] =
                    point.terms(dx_km as f64 * 1000.0, dy_km as f64 * 1000.0).sigma_sums();
                SigmaValues { sigma_x, sigma_y }.into_list()
            }
            _ => Values::new(),
        };
        volume.tables().iter().flat_map(|table| witness::compare(table, given, derive, |_| 0.0)).collect()
    }

    fn main_table<'a>(&'a self, volume: &'a Volume) -> Box<dyn Provable + 'a> {
        let edition = volume.edition();
        let extent = Extent {
            table: volume.constants().name(),
            rows: self.rows,
            stretches: self.rows.count(),
            block: edition.block_length(),
            decimals: RESULT_DECIMALS,
            reach: Auxiliary::REACH[Axis::Y].into(),
            reach_unit: 1000.0,
            tolerance_mm: edition.tolerance_mm(),
            result_unit: Unit::METRE,
        };
        Box::new(Patches { design: self, volume, truth: NextZone::new(&self.zone), extent })
    }

    fn second_table<'a>(&'a self, _: &'a Volume) -> Option<Box<dyn Provable + 'a>> {
        None
    }

    fn extra_tests(&self, _: &Volume, _: &Given) -> ExtraTests {
        ExtraTests::default()
    }
}

/// x₀, θ in degrees and the other constants of the auxiliary point at `latitude`, unrounded.
pub fn auxiliary_point(zone: &ZoneGeometry, latitude: Minutes) -> (f64, f64, Auxiliary) {
    let (projection, scale) = (zone.projection(), zone.scale_factor.to_f64());
    let point = Geographic { latitude: latitude.degrees(), longitude: zone.width.to_f64() / 2.0 };
    let GridPoint { northing: x0, easting: y0 } = projection.forward(point);
    let theta = 2.0 * projection.distortion(point).convergence;
    let (sin_theta, cos_theta) = sincos(theta.to_radians());
    let (sin_2theta, cos_2theta) = sincos(2.0 * theta.to_radians());
    let radius = zone.ellipsoid.mean_radius(point.latitude) * scale;
    let [k1, k2] = [cos_theta + cos_2theta, sin_theta + sin_2theta].map(|sum| sum * y0 / (radius * radius));
    (x0, theta, Auxiliary { y0, sin_theta, cos_theta, k1, k2, scale })
}

/// A rectangle around each auxiliary point. Neighbouring ones overlap.
struct Patches<'a> {
    design: &'a SigmaDesign,
    volume: &'a Volume,
    truth: NextZone,
    extent: Extent,
}

impl ServiceArea for Patches<'_> {
    fn volume(&self) -> &Volume {
        self.volume
    }

    fn extent(&self) -> Extent {
        self.extent
    }

    fn ends(&self, stretch: usize) -> (Fixed, Fixed) {
        let (x0, reach) = (self.volume.cell(stretch, X0), Fixed::from(Auxiliary::REACH[Axis::X]));
        (x0 - reach, x0 + reach)
    }

    fn crossing(&self, stretch: usize, _: Fixed) -> Crossing {
        Crossing { middle: self.volume.cell(stretch, Y0), reach: Auxiliary::REACH[Axis::Y].into() }
    }

    fn query_at(&self, stretch: usize, Spot { x, direction, .. }: Spot, y: Fixed) -> Query {
        let position = Position { x, y: direction.signed(y) };
        SigmaQuery { position, direction, auxiliary: Some(stretch) }.into()
    }

    fn steps(&self, _: usize) -> Vec<Spot> {
        Vec::new()
    }

    fn answers(&self, queries: &[Query]) -> Vec<GridPoint> {
        self.truth.answers(queries)
    }
}

impl Provable for Patches<'_> {
    fn domain(&self) -> Box<dyn Searchable + '_> {
        Box::new(SigmaDomain::new(self.design, self.volume))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use zonetab_tables::Design;

    use super::*;
    use crate::testing::{boxes_hold, damage, seeded, volume};

    proptest! {
        #![proptest_config(seeded(20))]

        #[test]
        fn a_box_holds_the_worksheets_error(
            from in 0..=83,
            zone_width in 1..=6,
            scale in prop::sample::select(&["1", "0.99"][..]),
            damaged: bool,
            seed: u64,
        ) {
            let mut volume = volume(&format!(
                "volume = 'sigma-1956'\nlatitude = {{ from = {from}, to = {} }}\nzone_width = {zone_width}\nscale_factor = {scale}",
                from + 1
            ));
            if damaged {
                damage(&mut volume, seed);
            }
            let Design::Sigma(design) = volume.edition().design() else { unreachable!() };
            boxes_hold(&SigmaDomain::new(design, &volume), &*design.main_table(&volume), [1.0; 2], seed)?;
        }
    }
}
