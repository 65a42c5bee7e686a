//! Formula (1) of the 1980 volume's explanation, on which its tables rest.
//!
//! The formula is for transverse Mercator with a scale of 1, so lengths on the grid are first divided by k₀.
//!
//! - y₀: the start's distance east of the central meridian; Δx, Δy: the chord
//! - R: √(MN) at the start; η = e′ cos B₀ and t = tan B₀ at its latitude
//! - m = d/S − 1
//!
//! **Accuracy.** The formula missed by at most 0.003″ and 3.7 mm on sampled lines of 100 km, up to 330 km out.

use zonetab_geodesy::{GridPoint, Method};

use super::Reduction;
use super::line::{Line, Station};
use crate::arc::{RHO, Seconds};

/// The formula's terms, gathered by their powers of 1/R from the second to the fourth.
#[derive(Clone, Copy)]
pub(super) struct Formula {
    /// Of δ, from the start and from the end.
    pub(super) corrections: [[Seconds; 3]; 2],
    /// Of m, from the start.
    pub(super) stretch: [f64; 3],
    /// d/k₀.
    chord: f64,
}

impl Formula {
    /// The terms for a line, unless its grid is a cone.
    pub(super) fn of(line: &Line) -> Option<Self> {
        let definition = line.system.grid().definition();
        (definition.method == Method::TransverseMercator).then(|| {
            let (forward, stretch) = terms(line, &line.start, &line.end);
            let (back, _) = terms(line, &line.end, &line.start);
            Self { corrections: [forward, back], stretch, chord: line.chord() / definition.scale.to_f64() }
        })
    }

    pub(super) fn reduction(self) -> Reduction {
        Reduction {
            corrections: self.corrections.map(|terms| terms.into_iter().sum()),
            length: self.chord / (1.0 + self.stretch.iter().sum::<f64>()),
        }
    }
}

/// The terms of δ and of m, for the line from `near` to `far`.
fn terms(line: &Line, near: &Station, far: &Station) -> ([Seconds; 3], [f64; 3]) {
    let (ellipsoid, definition) = (line.system.grid().ellipsoid(), line.system.grid().definition());
    // Every length is counted in R.
    let radius = ellipsoid.mean_radius(near.place.latitude) * definition.scale.to_f64();
    let [dx, dy] = line.metres_from(near.point, far.point).map(|metres| metres / radius);
    let meridian = GridPoint { easting: definition.false_easting.to_f64(), ..near.point };
    let y = line.metres_from(meridian, near.point)[1] / radius;
    let (e2, (sine, cosine)) =
        (ellipsoid.eccentricity_squared(), libm::sincos(near.place.latitude.to_radians()));
    let eta2_t = e2 / (1.0 - e2) * sine * cosine;

    let (dx2, dy2, y2) = (dx * dx, dy * dy, y * y);
    let correction = [
        dx * (3.0 * y + dy) / 6.0,
        eta2_t * (dy * (6.0 * y2 + 4.0 * y * dy + dy2) / 6.0 - dx2 * (2.0 * y + dy) / 3.0),
        -dx * (60.0 * y2 * y + 90.0 * y2 * dy + 45.0 * y * dy2 + 7.0 * dy2 * dy) / 360.0,
    ];
    let stretch = [
        (3.0 * y2 + 3.0 * y * dy + dy2) / 6.0,
        -eta2_t * dx * (6.0 * y2 + 8.0 * y * dy + 3.0 * dy2) / 6.0,
        (3.0 * y2 * y2 + 6.0 * y2 * y * dy - 3.0 * y * dy2 * dy - dy2 * dy2) / 72.0
            + dx2 * (y2 + y * dy) / 24.0
            + dx2 * dy2 / 90.0,
    ];
    (correction.map(|radians| Seconds(radians * RHO)), stretch)
}
