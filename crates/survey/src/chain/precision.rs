//! How the errors of the angles reach the sides. The baselines are taken as exact.
//!
//! The book's σ = cot²a + cot²b (equation 25-3) holds for angles that are used as observed. The
//! correction −f/3 correlates them, which makes it σ = ⅔(cot²a + cot²b + cot a·cot b). Both are
//! ⅔ in an equilateral triangle.

use super::adjustment::Triangle;
use crate::arc::Seconds;

/// The relative mean errors of the side that one triangle passes on.
pub(super) struct Precision {
    pub(super) sigma: f64,
    /// Computed from the first baseline, after the first correction.
    pub(super) from_first: f64,
    /// After both corrections.
    pub(super) adjusted: f64,
}

/// The variance that one triangle adds to the logarithm of a side, in units of m².
pub(super) fn sigma(a: Seconds, b: Seconds) -> f64 {
    let (a, b) = (a.cot(), b.cot());
    2.0 / 3.0 * (a * a + b * b + a * b)
}

/// Ferrero's m = √(\[ff\]/3n).
pub(super) fn ferrero(triangles: &[Triangle]) -> Seconds {
    let ff: f64 = triangles.iter().map(|triangle| triangle.misclosure.0 * triangle.misclosure.0).sum();
    Seconds((ff / (3 * triangles.len()) as f64).sqrt())
}

/// The second correction takes from a side the share t of the whole chain's error, where t is
/// the share of Σ(α + β) that lies before it. So the errors of the triangles before the side
/// count 1 − t times, and those after it t times.
pub(super) fn of_sides(triangles: &[Triangle], m: Seconds) -> Vec<Precision> {
    let (mut variance, mut rate) = (0.0, 0.0);
    let mut running = Vec::new();
    for &Triangle { adjusted: [a, b, _], .. } in triangles {
        variance += sigma(a, b);
        rate += a.cot() + b.cot();
        running.push((sigma(a, b), variance, rate));
    }
    let precision = |(sigma, before, rate_before): (f64, f64, f64)| {
        let t = rate_before / rate;
        let adjusted = (1.0 - t) * (1.0 - t) * before + t * t * (variance - before);
        Precision { sigma, from_first: m.radians() * before.sqrt(), adjusted: m.radians() * adjusted.sqrt() }
    };
    running.into_iter().map(precision).collect()
}
