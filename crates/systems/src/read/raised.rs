//! City grids on a raised surface, whose lengths are those on the ground at some height.
//!
//! Raising the surface by H is a scale of 1 + H/√(MN), with the radii taken at one latitude. It stretches
//! the grid about its origin, or about a centre whose coordinates stay as they were.

use std::ops::RangeInclusive;

use zonetab_geodesy::{Definition, Ellipsoid, Exact, GridPoint};
use zonetab_io::{Problem, Result};

use super::description::checked_grid;
use crate::measures::{computed, rounded_scale};

/// The heights of the Earth's surface, in metres.
const HEIGHTS: RangeInclusive<f64> = -1000.0..=9000.0;

/// The settings of a short form that raise its surface.
#[derive(Default)]
pub(super) struct Raising {
    /// In metres above the ellipsoid.
    pub(super) height: Option<Exact>,
    /// Where the radii are taken, in degrees.
    pub(super) latitude: Option<Exact>,
    /// The northing and easting that the scale leaves as they are.
    pub(super) centre: Option<[Exact; 2]>,
}

/// The refusal of the one convention that is no scale.
pub(super) fn expansion() -> Problem {
    Problem::new(
        "an ellipsoid expansion with latitudes recomputed through XYZ is not conformal, \
         and depends on each point's height, so zonetab does not do it",
    )
    .help(
        "an expansion by Δa that keeps its latitudes is scale=1+Δa/a, worked out; \
         or give height=METRES with height-latitude=DEGREES",
    )
}

impl Raising {
    /// `stated` on the raised surface. Without a height, a centre is that of the change from `usual_scale`
    /// to the stated one.
    pub(super) fn apply(
        &self,
        stated: Definition,
        usual_scale: Exact,
        ellipsoid: &Ellipsoid,
    ) -> Result<Definition> {
        let (before, scale) = match self.height {
            Some(height) => (stated.scale, self.scale_at(height.to_f64(), stated, ellipsoid)?),
            None if self.latitude.is_some() => {
                return Err(
                    Problem::new("height-latitude is given without a height").help("add height=METRES")
                );
            }
            None if self.centre.is_some() && stated.scale == usual_scale => {
                return Err(Problem::new("centre is given, but nothing is scaled about it")
                    .help("add height=METRES or scale=K"));
            }
            None => (usual_scale, stated.scale),
        };
        let Some([northing, easting]) = self.centre else { return Ok(Definition { scale, ..stated }) };
        let about = |centre: Exact, origin: Exact| {
            origin.checked_sub(centre)?.checked_mul(scale.checked_div(before)?)?.checked_add(centre)
        };
        Ok(Definition {
            scale,
            false_northing: computed(about(northing, stated.false_northing))?,
            false_easting: computed(about(easting, stated.false_easting))?,
            ..stated
        })
    }

    fn scale_at(&self, height: f64, stated: Definition, ellipsoid: &Ellipsoid) -> Result<Exact> {
        if !HEIGHTS.contains(&height) {
            let (low, high) = HEIGHTS.into_inner();
            return Err(Problem::new(format!("the height {height} is not between {low} and {high}"))
                .help("give the height of the surface in metres"));
        }
        let latitude = match (self.latitude.map(Exact::to_f64), self.centre) {
            (Some(latitude), _) if latitude.abs() <= 90.0 => latitude,
            (None, Some([northing, easting])) => {
                let centre = GridPoint { northing: northing.to_f64(), easting: easting.to_f64() };
                let place = checked_grid(ellipsoid, stated)?.locate(centre).ok_or_else(|| {
                    Problem::new(format!("the centre {northing}/{easting} is beyond the grid's reach"))
                        .help("give its northing and then its easting, with any prefix")
                })?;
                place.latitude
            }
            _ => {
                return Err(Problem::new(
                    "a height needs the latitude, within 90°, at which it gives the scale",
                )
                .help("add height-latitude=DEGREES"));
            }
        };
        computed(rounded_scale(stated.scale.to_f64() * (1.0 + height / ellipsoid.mean_radius(latitude))))
    }
}
