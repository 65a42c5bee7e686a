//! Power series whose coefficients are found one order at a time.
//!
//! A formula is written once, on [`Series`], and run once for each order. Every run makes the same
//! operations in the same sequence, and each operation adds its next coefficient to its own list on
//! the [`Tape`].

use std::cell::{Cell, RefCell};
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::disc::Disc;
use super::interval::Interval;

/// The coefficients so far of every input and intermediate result of a formula.
#[derive(Default)]
pub(super) struct Tape {
    lists: RefCell<Vec<Vec<Disc>>>,
    /// The index of the list that the next operation of this run adds to.
    next: Cell<usize>,
}

impl Tape {
    /// Runs `formula` for the next order, given the inputs' coefficients of that order. The first
    /// run is simply the formula on discs.
    pub(super) fn run<const N: usize>(
        &self,
        inputs: [Disc; N],
        formula: impl for<'t> Fn([Series<'t>; N]) -> [Series<'t>; N],
    ) -> [Disc; N] {
        self.next.set(0);
        let outputs = formula(inputs.map(|input| self.push(|_, _| input)));
        let lists = self.lists.borrow();
        outputs.map(|output| latest(&lists[output.list]))
    }

    /// Adds a coefficient, which is worked out from all the lists and from the earlier ones of its own.
    fn push(&self, coefficient: impl FnOnce(&[Vec<Disc>], &[Disc]) -> Disc) -> Series<'_> {
        let (list, mut lists) = (self.next.replace(self.next.get() + 1), self.lists.borrow_mut());
        if list == lists.len() {
            lists.push(Vec::new());
        }
        let coefficient = coefficient(&lists, &lists[list]);
        lists[list].push(coefficient);
        Series { tape: self, list }
    }
}

fn latest(coefficients: &[Disc]) -> Disc {
    coefficients[coefficients.len() - 1]
}

/// Σ aⱼ·bₖ₋ⱼ, for lists of k + 1 coefficients.
fn convolution(a: &[Disc], b: &[Disc]) -> Disc {
    a.iter().zip(b.iter().rev()).fold(Disc::ZERO, |sum, (&a, &b)| sum + a * b)
}

/// One series on a tape.
#[derive(Clone, Copy)]
pub(crate) struct Series<'t> {
    tape: &'t Tape,
    list: usize,
}

impl Series<'_> {
    /// The series of a constant, on the same tape.
    pub(crate) fn constant(self, value: Interval) -> Self {
        self.tape.push(|_, own| if own.is_empty() { Disc::real(value) } else { Disc::ZERO })
    }
}

impl Neg for Series<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self.tape.push(|lists, _| -latest(&lists[self.list]))
    }
}

impl Add for Series<'_> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.tape.push(|lists, _| latest(&lists[self.list]) + latest(&lists[other.list]))
    }
}

impl Sub for Series<'_> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.tape.push(|lists, _| latest(&lists[self.list]) - latest(&lists[other.list]))
    }
}

impl Mul for Series<'_> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.tape.push(|lists, _| convolution(&lists[self.list], &lists[other.list]))
    }
}

impl Mul<Interval> for Series<'_> {
    type Output = Self;

    fn mul(self, factor: Interval) -> Self {
        self.tape.push(|lists, _| latest(&lists[self.list]) * Disc::real(factor))
    }
}

impl Div for Series<'_> {
    type Output = Self;

    /// From a = q·b: qₖ = (aₖ − Σ bⱼ·qₖ₋ⱼ)/b₀, with j from 1.
    fn div(self, other: Self) -> Self {
        self.tape.push(|lists, quotient| {
            let divisor = &lists[other.list];
            (latest(&lists[self.list]) - convolution(&divisor[1..], quotient)) * divisor[0].recip()
        })
    }
}
