//! The sweep: seeded points taken through the worksheet on the printed digits, against direct
//! projection. Its memory does not grow with the points, nor do its figures depend on the threads.

mod probes;
mod tally;

use fastrand::Rng;
use rayon::prelude::*;
use serde::Serialize;
use zonetab_tables::Fixed;
use zonetab_tables::worksheet::Query;

use self::probes::{Probe, Prober};
use self::tally::Tally;
use crate::ground::Ground;
use crate::tidy;

/// Random points drawn from one seed.
const BATCH: usize = 2000;
/// How many of the worst points are climbed from, and how many points each climb tries.
const CLIMBS: usize = 40;
const STRIDES: usize = 4000;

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

/// How many random points a sweep takes. The points chosen on purpose come on top.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Effort(pub usize);

impl Default for Effort {
    fn default() -> Self {
        Self(1_000_000)
    }
}

/// The point at which one coordinate is furthest out.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Worst {
    /// Its x₁, or its latitude in seconds.
    pub x1: Fixed,
    /// Its y₁, or its longitude in seconds.
    pub y1: Fixed,
    /// The worksheet minus the truth.
    pub error_mm: f64,
    /// The command that reproduces it.
    pub command: String,
}

/// The size of error that a share of the random points stay within.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Percentile {
    /// The share.
    pub percent: f64,
    /// In x.
    pub x_mm: f64,
    /// In y.
    pub y_mm: f64,
}

/// What a sweep found. Maxima cover every point; the other statistics cover the random ones.
/// Pairs are for x and for y.
#[derive(Debug, Clone, Default, Serialize)]
#[non_exhaustive]
pub struct Sweep {
    /// Whether every point was served within the tolerance.
    pub passed: bool,
    /// All the points.
    pub points: u64,
    /// Those drawn evenly from the whole of the table's ground.
    pub random_points: u64,
    /// Points that the table should have served, and did not.
    pub refused: u64,
    /// The largest error in x.
    pub max_x_mm: f64,
    /// The largest error in y.
    pub max_y_mm: f64,
    /// The most that either may be.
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
    /// The worst point in x.
    pub worst_x: Option<Worst>,
    /// The worst point in y.
    pub worst_y: Option<Worst>,
    /// Each block's largest errors.
    pub blocks_mm: Vec<[f64; 2]>,
    /// The largest error in either coordinate, by stretch of the table and then across the reach.
    #[serde(skip)]
    pub map_mm: Vec<Vec<f64>>,
    /// The percentage of points in each of equal classes of error, from zero to the largest.
    #[serde(skip)]
    pub histograms: [Vec<f64>; 2],
}

impl Sweep {
    /// Sweeps `ground`. `command` spells the worksheet command for a point.
    pub(crate) fn over(ground: &dyn Ground, effort: Effort, command: &dyn Fn(Query) -> String) -> Self {
        let (prober, extent) = (Prober::new(ground), ground.extent());
        let (volume, tolerance_mm) = (ground.volume(), extent.tolerance_mm);
        let blocks = volume.edition().blocks().count();
        let batches = effort.0.div_ceil(BATCH);
        let error = |probe: &Probe| {
            let (result, exact) = (volume.result(probe.query).ok()?, ground.answer(probe.query));
            Some(
                [result.x.to_f64() - exact.northing, result.y.to_f64() - exact.easting]
                    .map(|metres| metres * 1000.0),
            )
        };
        let survey = share_out(batches + extent.stretches, blocks, |tally, index| {
            let mut take = |probe: Probe, random| tally.add(&probe, error(&probe), random);
            match index.checked_sub(batches) {
                Some(interval) => prober.edges(interval, &mut |probe| take(probe, false)),
                None => {
                    let mut random = Rng::with_seed(index as u64);
                    (0..BATCH).for_each(|_| take(prober.anywhere(&mut random), true));
                    (0..BATCH / 10).for_each(|_| take(prober.searching(&mut random), false));
                }
            }
        });
        // Chance seldom lines every rounding up, so the worst points so far are made worse.
        let starts = survey.worst_of_blocks(if effort.0 >= CLIMBS * STRIDES { CLIMBS / 2 } else { 0 });
        let climbs = share_out(starts.len(), blocks, |tally, index| {
            let (axis, mut size, mut best) = starts[index];
            let mut random = Rng::with_seed(index as u64);
            for _ in 0..STRIDES {
                let probe = prober.near(&best, &mut random);
                let errors = error(&probe);
                tally.add(&probe, errors, false);
                if let Some(larger) = errors.map(|errors| errors[axis].abs()).filter(|&found| found > size) {
                    (size, best) = (larger, probe);
                }
            }
        });
        let tally = survey.merge(climbs);

        let worst = [0, 1].map(|axis| tally.worst(axis));
        let [worst_x, worst_y] = worst.map(|worst| {
            worst.map(|(error, query)| Worst {
                x1: query.position.x,
                y1: query.position.y,
                error_mm: tidy(error),
                command: command(query),
            })
        });
        let max = worst.map(|worst| worst.map_or(0.0, |(error, _)| error.abs()));
        let percentile = |percent| Percentile {
            percent,
            x_mm: tidy(tally.percentile(0, percent)),
            y_mm: tidy(tally.percentile(1, percent)),
        };
        Self {
            passed: tally.refused == 0 && max[0] <= tolerance_mm && max[1] <= tolerance_mm,
            points: tally.points,
            random_points: tally.random_points,
            refused: tally.refused,
            max_x_mm: tidy(max[0]),
            max_y_mm: tidy(max[1]),
            tolerance_mm,
            rms_x_mm: tidy(tally.rms(0)),
            rms_y_mm: tidy(tally.rms(1)),
            inner_max_mm: tally.inner.map(tidy),
            over_1_mm_percent: [0, 1].map(|axis| tidy(tally.percent_between(axis, 1.0, f64::INFINITY))),
            percentiles: [50.0, 90.0, 95.0, 99.0, 99.9].map(percentile).into(),
            reach: tidy(extent.reach.to_f64() / extent.reach_unit),
            worst_x,
            worst_y,
            blocks_mm: tally
                .blocks
                .iter()
                .map(|block| block.map(|worst| worst.map_or(0.0, |(error, _)| tidy(error.abs()))))
                .collect(),
            histograms: [0, 1].map(|axis| {
                let width = max[0].max(max[1]) / 30.0;
                (0..30)
                    .map(|class| {
                        tally.percent_between(axis, f64::from(class) * width, f64::from(class + 1) * width)
                    })
                    .collect()
            }),
            map_mm: tally.map.iter().map(|stretch| stretch.to_vec()).collect(),
        }
    }

    /// The larger of the two maxima.
    pub fn max_mm(&self) -> f64 {
        self.max_x_mm.max(self.max_y_mm)
    }
}
