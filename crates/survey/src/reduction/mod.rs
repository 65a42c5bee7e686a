//! A line between two points of a grid, reduced to the ellipsoid: its arc-to-chord corrections and its length.
//!
//! - Δz: the chord, as northing + i·easting; T: its bearing, clockwise from grid north; d: its length
//! - A: the geodesic's azimuth; γ: the convergence; δ = A − γ − T: the arc-to-chord correction
//! - S: the geodesic's length; k: the grid's scale at a point
//! - g = Δz(sin B − s)/D, where B is the latitude, D = dz/dw, s = −D′/D and w = ψ + iλ
//!
//! Whether a line is too long for the formulas is not judged by a rule of thumb: they are compared with
//! Karney's exact geodesic.
//!
//! **Domain.** Lines of 1 m to 1,000 km, at least 0.01° from a pole.
//!
//! **Accuracy.** The general formulas missed by at most 0.003″ and 0.015 mm on sampled lines of 100 km.

mod book;
mod form;
mod line;

use std::path::Path;

use geographiclib_rs::{Geodesic, InverseGeodesic};
use zonetab_io::Result;

use self::line::{Line, Station};
use crate::arc::{RHO, Seconds};
use crate::report::Report;

/// A line's corrections and length, by one method.
#[derive(Clone, Copy)]
struct Reduction {
    /// δ at the start towards the end, and at the end towards the start.
    corrections: [Seconds; 2],
    /// S, in metres.
    length: f64,
}

pub(crate) fn compute(text: &str, folder: &Path) -> Result<Report> {
    let line = Line::read(text, folder)?;
    Ok(form::report(&line, general(&line), book::Formula::of(&line), exact(&line)))
}

/// The formulas for any conformal grid. They are Simpson's rule on the curvature of the geodesic's image and on
/// 1/k, each corrected for taking its middle value on the chord and not on the curve.
fn general(line: &Line) -> Reduction {
    let Line { start, middle, end, .. } = line;
    // Seen from the end, the chord and so every g changes its sign.
    let correction = |near: &Station, sign: f64| {
        let turning = sign * (near.g.im + 2.0 * middle.g.im);
        Seconds(-RHO * turning * (1.0 - sign * middle.g.re / 6.0) / 6.0)
    };
    let [first, central, last] = [start, middle, end].map(|station| station.distortion.scale.recip());
    let mean = (first + 4.0 * central + last) / 6.0;
    Reduction {
        corrections: [correction(start, 1.0), correction(end, -1.0)],
        length: line.chord() * mean * (1.0 - middle.g.im * middle.g.im / 24.0),
    }
}

fn exact(line: &Line) -> Reduction {
    let (ellipsoid, from, to) = (line.system.grid().ellipsoid(), line.start.place, line.end.place);
    let geodesic = Geodesic::new(ellipsoid.axis(), ellipsoid.flattening());
    let (length, leaving, arriving, _arc): (f64, f64, f64, f64) =
        geodesic.inverse(from.latitude, from.longitude, to.latitude, to.longitude);
    // Turning both the azimuth and the bearing about leaves their difference as it is.
    let correction = |azimuth: f64, station: &Station| {
        (Seconds::from_degrees(azimuth) - station.convergence() - line.bearing()).shortest()
    };
    Reduction { corrections: [correction(leaving, &line.start), correction(arriving, &line.end)], length }
}
