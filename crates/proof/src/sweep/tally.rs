//! Statistics of errors in fixed memory. Merging is exact, so the order of the points is of no
//! account.

use zonetab_tables::Axis;

use super::probes::Probe;

/// Errors are classed by the leading bits of their `f32` form: 1024 classes to each doubling.
const CLASS_SHIFT: u32 = 13;
/// The least error that is told from zero, in millimetres.
const LEAST: f32 = 1.0 / 4096.0;
/// A result further out than this many millimetres has overflowed, and counts as refused.
const OVERFLOWED: f64 = 1e12;
/// Squares are summed in whole numbers of this many parts of a millimetre.
const PARTS_PER_MM: f64 = 1e4;
/// The patches of the map of errors.
const MAP_ACROSS: usize = 24;
const MAP_ALONG: usize = 61;

fn class(error: f64) -> usize {
    (((error as f32).clamp(LEAST, OVERFLOWED as f32).to_bits() - LEAST.to_bits()) >> CLASS_SHIFT) as usize
}

pub(super) struct Tally {
    pub(super) points: u64,
    pub(super) random_points: u64,
    pub(super) refused: u64,
    /// Points whose error passes the bound that was proved for their stretch.
    pub(super) past_their_bound: u64,
    pub(super) inner: [f64; 2],
    /// Each block's largest error in x and in y, with its point.
    pub(super) blocks: Vec<[Option<(f64, Probe)>; 2]>,
    /// Each patch's largest error in either coordinate, with its point.
    pub(super) map: Vec<[Option<(f64, Probe)>; MAP_ACROSS]>,
    /// The sum of the random points' squared errors, in squared parts of a millimetre.
    squares: [u128; 2],
    classes: [Vec<u64>; 2],
}

/// Equal errors are told apart by their points, so that the order of arrival does not matter.
#[inline]
fn raise(worst: &mut Option<(f64, Probe)>, error: f64, probe: &Probe) {
    if worst.as_ref().is_none_or(|(known, at)| (error.abs(), &probe.query) > (known.abs(), &at.query)) {
        *worst = Some((error, *probe));
    }
}

impl Tally {
    pub(super) fn new(blocks: usize) -> Self {
        Self {
            points: 0,
            random_points: 0,
            refused: 0,
            past_their_bound: 0,
            inner: [0.0; 2],
            blocks: vec![[None; 2]; blocks],
            map: vec![[None; MAP_ACROSS]; MAP_ALONG],
            squares: [0; 2],
            classes: [(); 2].map(|()| vec![0; class(f64::INFINITY) + 1]),
        }
    }

    /// Counts one point, with its errors in millimetres unless it was refused.
    pub(super) fn add(&mut self, probe: &Probe, errors: Option<[f64; 2]>, random: bool) {
        self.points += 1;
        let Some(errors) = errors.filter(|errors| errors.iter().all(|error| error.abs() < OVERFLOWED)) else {
            self.refused += 1;
            return;
        };
        self.random_points += u64::from(random);
        let bin = |share: f64, bins: usize| ((share * bins as f64) as usize).min(bins - 1);
        let patch = &mut self.map[bin(probe.along, MAP_ALONG)][bin((probe.across + 1.0) / 2.0, MAP_ACROSS)];
        for (axis, error) in Axis::BOTH.into_iter().zip(errors) {
            let size = error.abs();
            raise(&mut self.blocks[probe.block][axis], error, probe);
            raise(patch, size, probe);
            if probe.across.abs() <= 0.5 && !probe.spot.by_sigma_form {
                self.inner[axis] = self.inner[axis].max(size);
            }
            if random {
                self.squares[axis] =
                    self.squares[axis].saturating_add(u128::from((size * PARTS_PER_MM + 0.5) as u64).pow(2));
                self.classes[axis][class(size)] += 1;
            }
        }
    }

    pub(super) fn merge(mut self, other: Self) -> Self {
        self.points += other.points;
        self.random_points += other.random_points;
        self.refused += other.refused;
        self.past_their_bound += other.past_their_bound;
        for axis in Axis::BOTH {
            self.squares[axis] = self.squares[axis].saturating_add(other.squares[axis]);
            self.classes[axis].iter_mut().zip(&other.classes[axis]).for_each(|(count, more)| *count += more);
        }
        let ours = self.blocks.as_flattened_mut().iter_mut().chain(self.map.as_flattened_mut());
        for (ours, theirs) in ours.zip(other.blocks.as_flattened().iter().chain(other.map.as_flattened())) {
            theirs.iter().for_each(|(error, probe)| raise(ours, *error, probe));
        }
        self.inner = Axis::BOTH.map(|axis| self.inner[axis].max(other.inner[axis]));
        self
    }

    pub(super) fn largest(&self, axis: Axis) -> Option<(f64, Probe)> {
        let mut worst = None;
        self.blocks
            .iter()
            .filter_map(|block| block[axis])
            .for_each(|(error, probe)| raise(&mut worst, error, &probe));
        worst
    }

    fn sample(&self) -> f64 {
        self.random_points.max(1) as f64
    }

    pub(super) fn rms(&self, axis: Axis) -> f64 {
        (self.squares[axis] as f64 / self.sample()).sqrt() / PARTS_PER_MM
    }

    pub(super) fn percent_between(&self, axis: Axis, low: f64, high: f64) -> f64 {
        let end = class(high) + usize::from(high.is_infinite());
        self.classes[axis][class(low)..end].iter().sum::<u64>() as f64 * 100.0 / self.sample()
    }

    pub(super) fn percentile(&self, axis: Axis, percent: f64) -> f64 {
        let mut counted = 0;
        let reached = self.classes[axis].iter().position(|count| {
            counted += count;
            counted as f64 * 100.0 >= percent * self.sample()
        });
        f32::from_bits(LEAST.to_bits() + ((reached.unwrap_or(0) as u32) << CLASS_SHIFT)).into()
    }
}
