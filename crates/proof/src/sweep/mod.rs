//! The sweep: a seeded sample of points taken through the worksheet on the printed digits, against
//! direct projection. It gives the statistics, and checks the proof.
//!
//! Its memory does not grow with the number of points, and its results do not depend on the number of threads.

mod probes;
mod tally;

use fastrand::Rng;
use rayon::prelude::*;
use serde::Serialize;
use zonetab_tables::{Axis, Fixed, Query};

use self::probes::{Probe, Prober};
use self::tally::Tally;
use crate::area::{Extent, ServiceArea, Spot};
use crate::search::Findings;
use crate::tidy;

/// Random points drawn from one seed.
const BATCH: usize = 2000;
/// The most random points that are worked together. So many stay in the processor's nearest cache.
const TOGETHER: usize = 100;
/// The direct projection, and the tiles that are made from it, are within 10 nm in each zone.
const DIRECT_ERROR_MM: f64 = 0.000_02;
const PERCENTILES: [f64; 5] = [50.0, 90.0, 95.0, 99.0, 99.9];
const HISTOGRAM_CLASSES: u32 = 30;
/// The largest error of a sound table is about ten times its median. One that is this many times the median,
/// or the tolerance, would hide all smaller faults on an even scale.
const DWARFING: f64 = 40.0;

/// Runs `jobs` jobs on all threads. They are split into a few shares, each with one tally.
fn share_out(jobs: usize, blocks: usize, job: impl Fn(&mut Tally, usize) + Sync) -> Tally {
    let shares = 2 * rayon::current_num_threads();
    let run = |share| {
        let mut tally = Tally::new(blocks);
        (share..jobs).step_by(shares).for_each(|index| job(&mut tally, index));
        tally
    };
    (0..shares).into_par_iter().map(run).reduce(|| Tally::new(blocks), Tally::merge)
}

/// Divides one `batch` of so many `batches` into runs of points that are worked together. Each run is a place
/// among the `stretches`, and a count of points.
///
/// Each stretch has an equal share of all the points, one after another, so that its rows stay in the processor's cache.
fn runs(batch: usize, batches: usize, stretches: usize) -> impl Iterator<Item = (usize, usize)> {
    let [batch, batches, stretches, length] = [batch, batches, stretches, BATCH].map(|number| number as u64);
    let (mut next, end, all) = (batch * length, (batch + 1) * length, batches * length);
    std::iter::from_fn(move || {
        let place = next * stretches / all;
        let end_of_share = ((place + 1) * all).div_ceil(stretches);
        let count = (end_of_share.min(end) - next).min(TOGETHER as u64);
        next += count;
        (count > 0).then_some((place as usize, count as usize))
    })
}

/// How many random points a sweep takes. The points chosen on purpose come on top.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Effort(pub usize);

impl Default for Effort {
    fn default() -> Self {
        Self(1_000_000)
    }
}

/// The point of a sweep at which one coordinate is furthest out.
#[derive(Debug, Clone, Serialize)]
pub struct Worst {
    /// The point's x₁, or its latitude in seconds.
    pub x1: Fixed,
    /// The point's y₁, or its longitude in seconds.
    pub y1: Fixed,
    /// The worksheet minus the truth.
    pub error_mm: f64,
    /// The worksheet command that shows this error.
    pub command: String,
}

/// The size of error that a share of the random points stay within.
#[derive(Debug, Clone, Serialize)]
pub struct Percentile {
    /// The share of the points, in percent.
    pub percent: f64,
    /// The error in x that they stay within.
    pub x_mm: f64,
    /// The error in y that they stay within.
    pub y_mm: f64,
}

/// What a sweep found. Maxima cover every point; the other statistics cover the random ones.
/// Pairs are for x and for y.
#[derive(Debug, Clone, Serialize)]
pub struct Sweep {
    /// Whether every point was served within the tolerance.
    pub passed: bool,
    /// How many points were tried.
    pub points: u64,
    /// How many of the points were drawn at random from the whole area.
    pub random_points: u64,
    /// Points that the table should have served, and did not.
    pub refused: u64,
    /// The largest error in x.
    pub max_x_mm: f64,
    /// The largest error in y.
    pub max_y_mm: f64,
    /// The largest error that the edition allows in either coordinate.
    pub tolerance_mm: f64,
    /// The root mean square in x.
    pub rms_x_mm: f64,
    /// The root mean square in y.
    pub rms_y_mm: f64,
    /// The largest errors within half the greatest reach, by the usual form.
    pub inner_max_mm: [f64; 2],
    /// The percentage of points more than 1 mm out.
    pub over_1_mm_percent: [f64; 2],
    /// The spread of the errors.
    pub percentiles: Vec<Percentile>,
    /// The greatest reach: Δy in kilometres, or the longitude in degrees.
    pub reach: f64,
    /// The point with the largest error in x.
    pub worst_x: Option<Worst>,
    /// The point with the largest error in y.
    pub worst_y: Option<Worst>,
    /// Each block's largest errors.
    pub blocks_mm: Vec<[f64; 2]>,
    /// The largest error in either coordinate, by stretch of the table and then across the reach.
    #[serde(skip)]
    pub map_mm: Vec<Vec<f64>>,
    /// The point at which each error of [`Self::map_mm`] was found, unless no point fell there.
    #[serde(skip)]
    pub map_points: Vec<Vec<Option<Query>>>,
    /// The powers of ten between which the errors lie, in millimetres, if they differ too much for an even scale.
    #[serde(skip)]
    pub decades_mm: Option<[f64; 2]>,
    /// The percentage of points in each class of error. The classes are equal, from zero to the largest
    /// error; or else they have equal ratios, over [`Self::decades_mm`].
    #[serde(skip)]
    pub histograms: [Vec<f64>; 2],
    /// How many points passed the bound that was proved for their stretch.
    #[serde(skip)]
    pub(crate) past_their_bound: u64,
    /// The stretch and the spot of [`Self::worst_x`], and of [`Self::worst_y`].
    #[serde(skip)]
    pub(crate) worst_spots: [Option<(usize, Spot)>; 2],
}

impl Sweep {
    /// Sweeps some `stretches` of `area`. If their error is `proved`, every point is compared with that, and
    /// the proof's own points are among them. `command` writes the worksheet command for a point.
    pub(crate) fn over(
        area: &dyn ServiceArea,
        stretches: &[usize],
        proved: Option<&Findings>,
        effort: Effort,
        command: &dyn Fn(Query) -> String,
    ) -> Self {
        let volume = area.volume();
        let mm_per_unit = 1000.0 * area.extent().result_unit.metres.to_f64();
        let take = |tally: &mut Tally, probes: &[Probe], random: bool| {
            let queries = Vec::from_iter(probes.iter().map(|probe| probe.query));
            // Each step is done for many points before the next, so that the processor can overlap them.
            let results = Vec::from_iter(queries.iter().map(|&query| volume.result(query).ok()));
            for ((probe, result), exact) in probes.iter().zip(results).zip(area.answers(&queries)) {
                let errors_mm = result.map(|[x, y]| {
                    [x.to_f64() - exact.northing, y.to_f64() - exact.easting].map(|units| units * mm_per_unit)
                });
                if let Some((errors_mm, proved)) = errors_mm.zip(proved) {
                    let bounds = proved.bounds[probe.stretch];
                    let passes = |axis: Axis| errors_mm[axis].abs() > bounds[axis] * 1000.0 + DIRECT_ERROR_MM;
                    tally.past_their_bound += u64::from(passes(Axis::X) || passes(Axis::Y));
                }
                tally.add(probe, errors_mm, random);
            }
        };
        let batches = if stretches.is_empty() { 0 } else { effort.0.div_ceil(BATCH) };
        let mut tally = share_out(batches + stretches.len(), area.extent().blocks(), |tally, job| {
            if job < batches {
                let mut random = Rng::with_seed(job as u64);
                for (place, count) in runs(job, batches, stretches.len()) {
                    let prober = Prober::new(area, stretches[place]);
                    take(tally, &Vec::from_iter((0..count).map(|_| prober.anywhere(&mut random))), true);
                }
            } else {
                take(tally, &Prober::new(area, stretches[job - batches]).edges(), false);
            }
        });
        for attained in proved.into_iter().flat_map(|proved| proved.attained).flatten() {
            take(&mut tally, &[Prober::new(area, attained.stretch).probe(attained.spot)], false);
        }
        Self::summarise(&tally, area.extent(), command)
    }

    fn summarise(tally: &Tally, extent: Extent, command: &dyn Fn(Query) -> String) -> Self {
        let largest = Axis::BOTH.map(|axis| tally.largest(axis));
        let [worst_x, worst_y] = largest.map(|largest| {
            let (error, Probe { query, .. }) = largest?;
            let [x1, y1] = query.coordinates();
            Some(Worst { x1, y1, error_mm: tidy(error), command: command(query) })
        });
        let size = |found: Option<f64>| found.map_or(0.0, f64::abs);
        let [max_x, max_y] = largest.map(|largest| size(largest.map(|(error, _)| error)));
        let percentile = |percent| Percentile {
            percent,
            x_mm: tidy(tally.percentile(Axis::X, percent)),
            y_mm: tidy(tally.percentile(Axis::Y, percent)),
        };
        let most = max_x.max(max_y);
        let usual =
            tally.percentile(Axis::X, 50.0).max(tally.percentile(Axis::Y, 50.0)).min(extent.tolerance_mm);
        let exponents = (most > DWARFING * usual)
            .then(|| [libm::log10(usual).floor() - 1.0, libm::log10(most).floor() + 1.0]);
        let class_start = |class: u32| match exponents {
            Some([low, high]) if class > 0 => {
                libm::exp10(low + (high - low) * f64::from(class) / f64::from(HISTOGRAM_CLASSES))
            }
            _ => f64::from(class) * (most / f64::from(HISTOGRAM_CLASSES)),
        };
        let histogram = |axis| {
            let share = |class| tally.percent_between(axis, class_start(class), class_start(class + 1));
            (0..HISTOGRAM_CLASSES).map(share).collect()
        };
        Self {
            passed: tally.refused == 0 && most <= extent.tolerance_mm,
            points: tally.points,
            random_points: tally.random_points,
            refused: tally.refused,
            max_x_mm: tidy(max_x),
            max_y_mm: tidy(max_y),
            tolerance_mm: extent.tolerance_mm,
            rms_x_mm: tidy(tally.rms(Axis::X)),
            rms_y_mm: tidy(tally.rms(Axis::Y)),
            inner_max_mm: tally.inner.map(tidy),
            over_1_mm_percent: Axis::BOTH.map(|axis| tidy(tally.percent_between(axis, 1.0, f64::INFINITY))),
            percentiles: PERCENTILES.map(percentile).into(),
            reach: tidy(extent.reach.to_f64() / extent.reach_unit),
            worst_x,
            worst_y,
            blocks_mm: (tally.blocks.iter())
                .map(|block| block.map(|largest| tidy(size(largest.map(|(error, _)| error)))))
                .collect(),
            map_mm: (tally.map.iter())
                .map(|stretch| stretch.map(|worst| size(worst.map(|(error, _)| error))).into())
                .collect(),
            map_points: (tally.map.iter())
                .map(|stretch| stretch.map(|worst| worst.map(|(_, probe)| probe.query)).into())
                .collect(),
            decades_mm: exponents.map(|exponents| exponents.map(libm::exp10)),
            histograms: Axis::BOTH.map(histogram),
            past_their_bound: tally.past_their_bound,
            worst_spots: largest.map(|largest| largest.map(|(_, probe)| (probe.stretch, probe.spot))),
        }
    }

    /// The larger of the two maxima.
    pub fn max_mm(&self) -> f64 {
        self.max_x_mm.max(self.max_y_mm)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_runs_share_the_points_evenly_among_the_stretches() {
        const BATCHES: usize = 3;
        const POINTS: usize = BATCHES * BATCH;
        for stretches in [1, 7, POINTS - 1, POINTS, 2 * POINTS + 1] {
            let all_runs = (0..BATCHES).flat_map(|batch| runs(batch, BATCHES, stretches));
            let places = all_runs.flat_map(|(place, count)| vec![place; count]);
            assert!(places.eq((0..POINTS).map(|point| point * stretches / POINTS)), "{stretches}");
        }
    }
}
