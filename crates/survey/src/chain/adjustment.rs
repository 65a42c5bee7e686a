//! The two corrections, and the sides that follow from them.

use std::f64::consts::LOG10_E;

use zonetab_io::{Problem, Result};

use super::Chain;
use crate::arc::{RHO, Seconds};
use crate::triangle::{close, limit_side};

pub(super) struct Adjustment {
    pub(super) triangles: Vec<Triangle>,
    /// The last baseline, computed after the first correction.
    pub(super) computed: f64,
    pub(super) v: f64,
    /// Σ(α + β), per minute.
    pub(super) rate: f64,
    /// (a).
    pub(super) second: Seconds,
}

/// Arrays are in the order a, b, c.
pub(super) struct Triangle {
    /// f.
    pub(super) misclosure: Seconds,
    /// After the first correction.
    pub(super) closed: [Seconds; 3],
    /// After both.
    pub(super) adjusted: [Seconds; 3],
    /// Opposite the adjusted angles.
    pub(super) sides: [f64; 3],
}

/// How much lg sin `angle` grows per minute.
pub(super) fn lg_sin_rate(angle: Seconds) -> f64 {
    LOG10_E * angle.cot() * 60.0 / RHO
}

pub(super) fn adjust(chain: &Chain) -> Result<Adjustment> {
    let (mut computed, mut rate) = (chain.first_baseline, 0.0);
    let mut first_step = Vec::new();
    for observed in &chain.triangles {
        let (closed @ [a, b, _], misclosure) = close(observed.angles, observed.line)?;
        computed = limit_side(computed * a.sin() / b.sin(), observed.line)?;
        rate += lg_sin_rate(a) + lg_sin_rate(b);
        first_step.push((closed, misclosure, observed.line));
    }
    let v = libm::log10(computed / chain.last_baseline);
    let second = Seconds(-v / rate * 60.0);

    let mut given = chain.first_baseline;
    let mut triangles = Vec::new();
    for (closed @ [a, b, c], misclosure, line) in first_step {
        let adjusted = [a + second, b - second, c];
        if !adjusted.iter().all(|angle| angle.0 > 0.0) {
            let measured = chain.last_baseline;
            return Err(Problem::new(format!(
                "the angles lead to {computed:.3} m, nowhere near {measured} m"
            ))
            .at_line(chain.last_line)
            .help("check both baselines, and that each b faces the side already known"));
        }
        let [_, facing_given, _] = adjusted;
        let sides @ [passed_on, ..] = adjusted.map(|angle| given * angle.sin() / facing_given.sin());
        given = limit_side(passed_on, line)?;
        triangles.push(Triangle { misclosure, closed, adjusted, sides });
    }
    Ok(Adjustment { triangles, computed, v, rate, second })
}
