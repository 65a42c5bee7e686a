//! Plots as geometry in the unit square, for a template to draw in black and grey.

use serde::Serialize;

use crate::Words;
use crate::findings::length;
use crate::format::minus;

type Point = [f64; 2];

/// The most steps between an axis's ticks, and the most shades in a map.
pub(crate) const MOST_STEPS: u8 = 7;
const BAR_DARKNESS: f64 = 0.6;
/// The darkness of a map's lightest shade, which must show even in a small patch.
const LIGHTEST_SHADE: f64 = 0.16;
/// The darkness of a map's darkest shade, on which a line must still show.
const DARKEST_SHADE: f64 = 0.7;
/// The darkness of an area under which lines are drawn.
const AREA_DARKNESS: f64 = 0.25;

/// One axis of a plot.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Scale {
    label: String,
    /// Where each tick stands, and its text.
    ticks: Vec<(f64, String)>,
    #[serde(skip)]
    range: (f64, f64),
    #[serde(skip)]
    is_logarithmic: bool,
}

/// The least step of 1, 2 or 5 times a power of ten that covers `span` in [`MOST_STEPS`].
fn step_for(span: f64) -> f64 {
    // The cap ends the search for a span that is not finite.
    let least = (span / f64::from(MOST_STEPS)).min(1e15);
    let mut power = 1e-6;
    loop {
        if let Some(factor) = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= least) {
            return factor * power;
        }
        power *= 10.0;
    }
}

/// Lists the powers of ten from `low` to `high`. Either may itself be one, give or take its rounding.
pub(crate) fn powers_of_ten(low: f64, high: f64) -> Vec<f64> {
    const SLACK: f64 = 1.001;
    (-9..=15)
        .map(|exponent| 10f64.powi(exponent))
        .filter(|power| (low / SLACK..high * SLACK).contains(power))
        .collect()
}

/// A multiple of `step`, with the decimals that the step has.
fn tick_text(value: f64, step: f64) -> String {
    let decimals = (0..7).find(|&decimals| step * 10f64.powi(decimals) > 0.99).unwrap_or(7) as usize;
    // Adding zero turns −0 into 0.
    minus(format_args!("{:.decimals$}", value + 0.0))
}

impl Scale {
    /// The length of an axis for values that are all zero.
    pub(crate) const SHORTEST: f64 = 1e-3;

    pub(crate) fn new(label: &str, from: f64, to: f64) -> Self {
        let step = step_for(to - from);
        // A tick at either end must survive the rounding of these quotients.
        let (first, last) = ((from / step - 1e-9).ceil() as i64, (to / step + 1e-9).floor() as i64);
        let ticks = (first..=last).map(|k| k as f64 * step);
        let mut axis =
            Self { label: label.into(), ticks: Vec::new(), range: (from, to), is_logarithmic: false };
        axis.ticks = ticks.map(|value| (axis.place(value), tick_text(value, step))).collect();
        axis
    }

    /// An axis from zero to a round number above all of `values`.
    pub(crate) fn covering(label: &str, values: impl IntoIterator<Item = f64>) -> Self {
        /// Keeps the highest value clear of the frame.
        const HEADROOM: f64 = 1.04;
        let most = values.into_iter().fold(Self::SHORTEST, f64::max) * HEADROOM;
        let step = step_for(most);
        Self::new(label, 0.0, (most / step).ceil() * step)
    }

    /// An axis on which each power of ten from `low` to `high` takes the same room. At most `most_named` of
    /// them get their `name`.
    pub(crate) fn logarithmic(
        label: &str,
        [low, high]: [f64; 2],
        most_named: usize,
        name: impl Fn(f64) -> String,
    ) -> Self {
        let mut axis =
            Self { label: label.into(), ticks: Vec::new(), range: (low, high), is_logarithmic: true };
        let powers = powers_of_ten(low, high);
        let every = powers.len().div_ceil(most_named);
        for (index, power) in powers.into_iter().enumerate() {
            let text = if index.is_multiple_of(every) { name(power) } else { String::new() };
            axis.ticks.push((axis.place(power), text));
        }
        axis
    }

    /// Where `value` stands, from 0 to 1. Four decimals are finer than print.
    fn place(&self, value: f64) -> f64 {
        let (from, to) = self.range;
        let share = if self.is_logarithmic {
            (value.clamp(from, to) / from).ln() / (to / from).ln()
        } else {
            (value - from) / (to - from)
        };
        (share * 1e4).round() / 1e4
    }
}

/// How a line is drawn: one of the `strokes` of `figures.typ`.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Stroke {
    Solid,
    Heavy,
    Dashed,
    Dotted,
}

#[derive(Debug, Clone, Serialize)]
struct Line {
    label: String,
    style: Stroke,
    paths: Vec<Vec<Point>>,
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Plot {
    x: Scale,
    y: Scale,
    lines: Vec<Line>,
    /// Left, bottom, right and top, and a darkness from 0 to 1.
    patches: Vec<[f64; 5]>,
    /// The darknesses, with what they stand for.
    shades: Vec<(f64, String)>,
    /// For a map, its width over its height.
    aspect: Option<f64>,
}

impl Plot {
    pub(crate) fn new(x: Scale, y: Scale) -> Self {
        Self { x, y, lines: Vec::new(), patches: Vec::new(), shades: Vec::new(), aspect: None }
    }

    /// A map: a length is drawn the same along both axes.
    pub(crate) fn true_to_scale(mut self) -> Self {
        let [width, height] = [&self.x, &self.y].map(|scale| scale.range.1 - scale.range.0);
        self.aspect = Some(width / height);
        self
    }

    pub(crate) fn paths(mut self, label: &str, style: Stroke, paths: Vec<Vec<Point>>) -> Self {
        let placed =
            |path: Vec<Point>| path.into_iter().map(|[x, y]| [self.x.place(x), self.y.place(y)]).collect();
        let paths = paths.into_iter().map(placed).collect();
        self.lines.push(Line { label: label.into(), style, paths });
        self
    }

    /// A line that holds each of `values` over `width` of x, the first from the axis's start.
    /// The line breaks off where a value is zero or infinite, since nothing is known there.
    pub(crate) fn stairs(self, label: &str, style: Stroke, width: f64, values: &[f64]) -> Self {
        let (from, to) = self.x.range;
        let values: Vec<(usize, f64)> = values.iter().copied().enumerate().collect();
        let known = |&(_, value): &(usize, f64)| value > 0.0 && value.is_finite();
        let tread =
            |&(i, value): &(usize, f64)| [i, i + 1].map(|i| [(from + i as f64 * width).min(to), value]);
        let flights = values.split(|step| !known(step)).filter(|flight| !flight.is_empty());
        self.paths(label, style, flights.map(|flight| flight.iter().flat_map(tread).collect()).collect())
    }

    /// Adds a grey area under `values`, each held over `width` of x as in [`stairs`](Self::stairs).
    pub(crate) fn area(mut self, label: &str, width: f64, values: &[f64]) -> Self {
        let (from, to) = self.x.range;
        for (i, &value) in values.iter().enumerate().filter(|(_, value)| value.is_finite()) {
            let [left, right] = [i, i + 1].map(|i| self.x.place((from + i as f64 * width).min(to)));
            self.patches.push([left, 0.0, right, self.y.place(value), AREA_DARKNESS]);
        }
        self.shades.push((AREA_DARKNESS, label.into()));
        self
    }

    /// A line at one `height` across the whole of x.
    pub(crate) fn level(self, label: &str, style: Stroke, height: f64) -> Self {
        let (from, to) = self.x.range;
        self.paths(label, style, vec![vec![[from, height], [to, height]]])
    }

    /// Bars of equal width across the whole of x.
    pub(crate) fn bars(mut self, values: &[f64]) -> Self {
        let width = 1.0 / values.len() as f64;
        // A gap of 8% of the width stands on either side of a bar.
        let bar = |(i, &value): (usize, &f64)| {
            [(i as f64 + 0.08) * width, 0.0, (i as f64 + 0.92) * width, self.y.place(value), BAR_DARKNESS]
        };
        self.patches = values.iter().enumerate().map(bar).collect();
        self
    }

    /// Shades the whole plot by `columns` of millimetres, darker past each of the rising `limits`.
    pub(crate) fn shaded(mut self, words: &Words, columns: &[Vec<f64>], limits: &[f64]) -> Self {
        let (lightest, darkest) = (LIGHTEST_SHADE, DARKEST_SHADE);
        let darkness = |class: usize| {
            lightest + (darkest - lightest) * (class - 1) as f64 / (limits.len() - 1).max(1) as f64
        };
        for (i, column) in columns.iter().enumerate() {
            let classes: Vec<usize> =
                column.iter().map(|value| limits.partition_point(|limit| limit < value)).collect();
            let [left, right] = [i, i + 1].map(|i| i as f64 / columns.len() as f64);
            let mut bottom = 0.0;
            for run in classes.chunk_by(|a, b| a == b) {
                let top = bottom + run.len() as f64 / column.len() as f64;
                self.patches.extend((run[0] > 0).then(|| [left, bottom, right, top, darkness(run[0])]));
                bottom = top;
            }
        }
        self.shades.extend(limits.first().map(|&limit| (0.0, format!("≤ {}", length(words, limit)))));
        for (class, &limit) in (1..).zip(limits) {
            self.shades.push((darkness(class), format!("> {}", length(words, limit))));
        }
        self
    }
}

/// Returns round limits between shades, one at least, that divide the values from `least` to `most` evenly.
pub(crate) fn even_limits(least: f64, most: f64) -> Vec<f64> {
    /// A key gives a limit to three digits, so limits must differ by this share.
    const FINEST: f64 = 0.01;
    let step = step_for((most - least).max(FINEST * f64::from(MOST_STEPS) * most).max(Scale::SHORTEST));
    let first = (least / step).floor() + 1.0;
    let limits = (0..MOST_STEPS - 1).map(|k| (first + f64::from(k)) * step);
    limits.take_while(|&limit| limit < most.max((first + 0.5) * step)).collect()
}

/// The segments along which `grid[i][j]`, sampled at `at(i, j)`, crosses `level`: marching squares.
pub(crate) fn contour(grid: &[Vec<f64>], level: f64, at: impl Fn(usize, usize) -> Point) -> Vec<Vec<Point>> {
    let mut segments = Vec::new();
    for (i, j) in (1..grid.len()).flat_map(|i| (1..grid[i].len()).map(move |j| (i, j))) {
        let corners =
            [(i - 1, j - 1), (i, j - 1), (i, j), (i - 1, j)].map(|(i, j)| (at(i, j), grid[i][j] - level));
        let crossing = |side: usize| {
            let ((from, a), (to, b)) = (corners[side], corners[(side + 1) % 4]);
            ((a > 0.0) != (b > 0.0))
                .then(|| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * a / (a - b)))
        };
        segments.extend((0..4).filter_map(crossing).collect::<Vec<_>>().chunks(2).map(<[_]>::to_vec));
    }
    segments
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_contour_of_a_cone_is_a_circle() {
        let at = |i: usize, j: usize| [i as f64 - 10.0, j as f64 - 10.0];
        let grid: Vec<Vec<f64>> =
            (0..21).map(|i| (0..21).map(|j| at(i, j)[0].hypot(at(i, j)[1])).collect()).collect();
        let segments = super::contour(&grid, 7.3, at);
        let length: f64 =
            segments.iter().map(|ends| (ends[0][0] - ends[1][0]).hypot(ends[0][1] - ends[1][1])).sum();
        assert!((length / (7.3 * std::f64::consts::TAU) - 1.0).abs() < 0.01, "{length}");
    }
}
