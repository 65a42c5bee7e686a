//! The checks of a 1956 volume.

mod proof;

use libm::sincos;
use zonetab_geodesy::{Geographic, GridPoint};
use zonetab_tables::sigma::columns::{X0, Y0};
use zonetab_tables::sigma::{Auxiliary, AuxiliaryValues, RESULT_DECIMALS, SigmaValues};
use zonetab_tables::worksheet::{Query, Route};
use zonetab_tables::{Axis, Edition, Fixed, Minutes, Site, Volume};

use self::proof::SigmaDomain;
use super::{Budget, Checks, Curves};
use crate::area::{Across, Crossing, Extent, ServiceArea, Spot};
use crate::extra::ExtraTests;
use crate::given::Given;
use crate::search::{Provable, Searchable};
use crate::sweep::Sweep;
use crate::truth::direct::Truth;
use crate::witness::{self, Agreement, Values};

pub(super) struct Sigma;

impl Checks for Sigma {
    fn answer(&self, truth: &Truth, query: Query) -> GridPoint {
        truth.transfer(query)
    }

    /// x₀, y₀ and θ come from the direct projection. k₁, k₂ and σ are defined by formulas in those,
    /// so here the same formulas are worked again; the worksheet's error is what tests them.
    fn witness(&self, volume: &Volume, given: &Given) -> Vec<Agreement> {
        let derive = |site| match site {
            Site::Auxiliary(latitude) => {
                let (x0, theta, Auxiliary { y0, sin_theta, cos_theta, k1, k2, .. }) =
                    auxiliary_point(volume.edition(), latitude);
                AuxiliaryValues { x0, y0, theta_s: theta * 3600.0, sin_theta, cos_theta, k1, k2 }.into_list()
            }
            Site::Offset { latitude, dx, dy } => {
                let (_, _, point) = auxiliary_point(volume.edition(), latitude);
                let [sigma_x, sigma_y] = point.terms(dx as f64 * 1000.0, dy as f64 * 1000.0).sigma_sums();
                SigmaValues { sigma_x, sigma_y }.into_list()
            }
            _ => Values::new(),
        };
        volume.tables().iter().flat_map(|table| witness::compare(table, given, derive, |_| 0.0)).collect()
    }

    fn main_table<'a>(&self, volume: &'a Volume) -> Box<dyn Provable + 'a> {
        Box::new(Patches { volume, truth: Truth::new(volume.edition()) })
    }

    fn second_table<'a>(&self, _: &'a Volume) -> Option<Box<dyn Provable + 'a>> {
        None
    }

    fn extra_tests(&self, _: &Volume, _: &Given) -> ExtraTests {
        ExtraTests::default()
    }

    fn budget(&self, _: &Volume, _: &Curves, _: &Sweep) -> Option<Budget> {
        None
    }
}

/// x₀, θ in degrees and the other constants of the auxiliary point at `latitude` minutes, unrounded.
pub fn auxiliary_point(edition: &Edition, latitude: i64) -> (f64, f64, Auxiliary) {
    let (projection, scale) = (edition.projection(), edition.scale_factor().to_f64());
    let point =
        Geographic { latitude: Minutes(latitude).degrees(), longitude: edition.zone_width().to_f64() / 2.0 };
    let GridPoint { northing: x0, easting: y0 } = projection.forward(point);
    let theta = 2.0 * projection.distortion(point).convergence;
    let (sin_theta, cos_theta) = sincos(theta.to_radians());
    let (sin_2theta, cos_2theta) = sincos(2.0 * theta.to_radians());
    let radius = edition.ellipsoid().mean_radius(point.latitude) * scale;
    let [k1, k2] = [cos_theta + cos_2theta, sin_theta + sin_2theta].map(|sum| sum * y0 / (radius * radius));
    (x0, theta, Auxiliary { y0, sin_theta, cos_theta, k1, k2, scale })
}

/// A rectangle around each auxiliary point. Neighbouring ones overlap.
struct Patches<'a> {
    volume: &'a Volume,
    truth: Truth,
}

impl ServiceArea for Patches<'_> {
    fn volume(&self) -> &Volume {
        self.volume
    }

    fn extent(&self) -> Extent {
        let edition = self.volume.edition();
        Extent {
            block: self.volume.edition().block_length(),
            table: self.volume.constants().name(),
            rows: edition.rows(),
            stretches: edition.rows().count(),
            decimals: RESULT_DECIMALS,
            reach: Auxiliary::REACH[Axis::Y].into(),
            reach_unit: 1000.0,
            tolerance_mm: edition.tolerance_mm(),
            route: Route::Usual,
        }
    }

    fn ends(&self, stretch: usize) -> (Fixed, Fixed) {
        let (x0, reach) = (self.volume.cell(stretch, X0), Fixed::from(Auxiliary::REACH[Axis::X]));
        (x0 - reach, x0 + reach)
    }

    fn crossing(&self, stretch: usize, query: Query) -> Crossing {
        Crossing {
            query: Query { route: Route::Auxiliary(stretch), ..query },
            middle: self.volume.cell(stretch, Y0),
            reach: Auxiliary::REACH[Axis::Y].into(),
        }
    }

    fn inner_edge(&self, sign: i64) -> Across {
        Across::Share(sign as f64 / 2.0)
    }

    fn steps(&self, _: usize) -> Vec<Spot> {
        Vec::new()
    }

    fn answer(&self, query: Query) -> GridPoint {
        self.truth.transfer(query)
    }
}

impl Provable for Patches<'_> {
    fn domain(&self) -> Box<dyn Searchable + '_> {
        Box::new(SigmaDomain::new(self.volume))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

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
            let area = Patches { volume: &volume, truth: Truth::new(volume.edition()) };
            boxes_hold(&SigmaDomain::new(&volume), &area, [1.0; 2], seed)?;
        }
    }
}
