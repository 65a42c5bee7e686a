//! The interpolation formulas of the 1980 volume, in whole numbers.
//!
//! Source: its equations (7), (10), (11) and (13).
//!
//! Symbols: f₋₁, f₀, f₁ and f₂ are four values at equal intervals, and n is the share of the way from f₀ to f₁.
//! Δ′ = f₁ − f₀, and B₂ = n(n − 1)/4 is Bessel's coefficient of the two second differences Δ″₀ + Δ″₁.
//!
//! Domain: values and denominators under 10¹¹. Accuracy: each result is the formula's exact value, rounded once to
//! the values' own last place, with a tie going to the even digit.

use zonetab_tables::nearest_quotient;

/// A place among equally spaced nodes: the share `part`/`whole` of the way from one node to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Between {
    /// The number of the node before the place.
    pub(super) node: i64,
    pub(super) part: i64,
    pub(super) whole: i64,
}

impl Between {
    /// The place of `argument` among nodes at the multiples of `interval`.
    pub(super) fn of(argument: i64, interval: i64) -> Self {
        Self { node: argument.div_euclid(interval), part: argument.rem_euclid(interval), whole: interval }
    }

    /// Equation (10): the place after `node` at which a rising function, with these values around it, is `wanted`.
    ///
    /// As in (13), B₂ is taken at n = df/Δ′, and the correction d(df) is a whole number of last places.
    pub(super) fn inverse(node: i64, values @ [_, f0, f1, _]: [i64; 4], wanted: i64) -> Self {
        let straight = Self { node, part: wanted - f0, whole: f1 - f0 };
        let correction = -nearest_quotient(straight.second_order(values), straight.denominator());
        Self { part: straight.part + correction as i64, ..straight }
    }

    /// The numbers of the four nodes that Bessel's formula takes.
    pub(super) fn around(self) -> [i64; 4] {
        [-1, 0, 1, 2].map(|offset| self.node + offset)
    }

    /// The numbers of the two nodes that the place lies between.
    pub(super) fn ends(self) -> [i64; 2] {
        [self.node, self.node + 1]
    }

    /// Equation (7), as far as the second differences.
    pub(super) fn bessel(self, values @ [_, f0, f1, _]: [i64; 4]) -> i64 {
        let straight = 4 * i128::from(self.whole) * self.first_order([f0, f1]);
        nearest_quotient(straight + self.second_order(values), self.denominator()) as i64
    }

    /// Equation (7) with the first difference alone.
    pub(super) fn in_proportion(self, values: [i64; 2]) -> i64 {
        nearest_quotient(self.first_order(values), self.whole.into()) as i64
    }

    /// f₀ + nΔ′, times `whole`.
    fn first_order(self, [f0, f1]: [i64; 2]) -> i128 {
        i128::from(f0) * i128::from(self.whole) + i128::from(f1 - f0) * i128::from(self.part)
    }

    /// B₂(Δ″₀ + Δ″₁), times the [`denominator`](Self::denominator).
    fn second_order(self, [before, f0, f1, after]: [i64; 4]) -> i128 {
        i128::from(self.part) * i128::from(self.part - self.whole) * i128::from(after - f1 - f0 + before)
    }

    fn denominator(self) -> i128 {
        4 * i128::from(self.whole).pow(2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_is_interpolated_exactly_and_inverted_to_a_unit() {
        let parabola = |t: i64| 3 * t * t + 9_000_000 * t - 17;
        for t in -2500..2500 {
            let place = Between::of(t, 1000);
            let values = place.around().map(|node| parabola(1000 * node));
            assert_eq!(place.bessel(values), parabola(t));
            let found = Between::inverse(place.node, values, parabola(t));
            assert!((1000.0 * found.part as f64 / found.whole as f64 - place.part as f64).abs() < 1e-4);
        }
    }

    #[test]
    fn a_tie_goes_to_the_even_digit() {
        let half_way = Between::of(5, 10);
        assert_eq!([[0, 1], [1, 2], [-1, -2]].map(|ends| half_way.in_proportion(ends)), [0, 2, -2]);
    }
}
