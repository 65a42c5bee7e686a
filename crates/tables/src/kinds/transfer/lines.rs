//! The lines of the transfer worksheets. Their numbered steps are those of the 1980 volume: eighteen for
//! Table I, and twelve for Table II.

use super::columns::{SERIES, SHORT_LINEAR};
use crate::axis::Axis;
use crate::table::{ColumnId, Function, Side};
use crate::worksheet::{self, Label, Measure, Remark};

pub(super) const EPSILON: [Function; 2] = [Function::EpsilonX, Function::EpsilonY];

/// How Table I accounts for the terms of the third and fourth order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Both terms come from a δ table, which reaches 60 km.
    Delta,
    /// The third is multiplied out, and the fourth is σ.
    Sigma,
}

impl Form {
    /// The critical table that this form reads for one coordinate, on one side of the boundary.
    pub fn function(self, axis: Axis, side: Side) -> Function {
        match self {
            Self::Delta => [Function::DeltaX(side), Function::DeltaY(side)][axis],
            Self::Sigma => [Function::SigmaX, Function::SigmaY][axis],
        }
    }

    fn symbols(self) -> [&'static str; 2] {
        Axis::BOTH.map(|axis| self.function(axis, Side::Beyond).symbol())
    }
}

/// A pair of constants that is carried along by its differences.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pair {
    /// m and n.
    Linear,
    /// m₁ and n₁.
    Quadratic,
    /// m and n of Table II.
    Short,
}

impl Pair {
    fn column(self, axis: Axis) -> ColumnId {
        match self {
            Self::Linear => SERIES[axis].linear.value,
            Self::Quadratic => SERIES[axis].quadratic.value,
            Self::Short => SHORT_LINEAR[axis].value,
        }
    }

    /// A line in the constants' unit, with the first `symbols` for m and n, and the second for m₁ and n₁.
    fn label(self, symbols: [[&'static str; 2]; 2], axis: Axis) -> Label {
        let symbols = symbols[usize::from(self == Self::Quadratic)];
        Label::pair("constants", symbols, axis, Measure::Like(self.column(axis)))
    }
}

/// The lines of the worksheets. With an axis, the m's are meant for x and the n's for y.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// The given northing.
    X1,
    /// The given easting.
    Y1,
    /// The row's x₀, in kilometres.
    X0,
    /// Δx, in kilometres.
    DeltaX,
    /// The row's δy₀.
    Slope,
    /// The next row's δy₀.
    NextSlope,
    /// d(δy₀), from its critical table.
    Bend,
    /// d(δy₀), from the next row's δy₀.
    WorkedBend,
    /// The row's y₀.
    RowY0,
    /// What y₀ gains over Δx.
    ChangeOfY0,
    /// What y₀ of Table II gains over Δx.
    ShortChangeOfY0,
    /// y₀, interpolated.
    Y0,
    /// The row's difference of a constant.
    Difference(Pair, Axis),
    /// The row's constant.
    InRow(Pair, Axis),
    /// What the constant gains over Δx.
    Change(Pair, Axis),
    /// m or n, interpolated.
    Linear(Axis),
    /// m₁ or n₁, interpolated.
    Quadratic(Axis),
    /// m or n of Table II, interpolated.
    ShortLinear(Axis),
    /// Δy.
    DeltaY,
    /// δ or σ, from its critical table.
    Small(Form, Axis),
    /// δ, in a volume where no point needs σ.
    OnlyDelta(Axis),
    /// The block's m₃ or n₃.
    Quartic(Axis),
    /// σ, from m₃ or n₃.
    WorkedSigma(Axis),
    /// ε, in Table II.
    Epsilon(Axis),
    /// The row's m₂ or n₂.
    RowCubic(Axis),
    /// The next row's m₂ or n₂.
    NextCubic(Axis),
    /// What m₂ or n₂ gains over Δx.
    ChangeOfCubic(Axis),
    /// m₂ or n₂, interpolated.
    Cubic(Axis),
    /// m₂Δy or n₂Δy.
    CubicProduct(Axis),
    /// M₁ or N₁.
    QuadraticSum(Axis),
    /// M₁Δy or N₁Δy.
    QuadraticProduct(Axis),
    /// M or N.
    LinearSum(Axis),
    /// MΔy or NΔy.
    LinearProduct(Axis),
    /// mΔy or nΔy, in Table II.
    ShortProduct(Axis),
    /// The new northing.
    X2,
    /// The new easting, without its sign.
    Y2,
    /// x₂, or y₂ with its sign.
    Result(Axis),
}

impl worksheet::Line for Line {
    fn label(self) -> Label {
        use Axis::{X, Y};
        const VALUES: [[&str; 2]; 2] = [["m", "n"], ["m₁", "n₁"]];
        let lengths = |stage, symbols, axis| Label::pair(stage, symbols, axis, Measure::METRES);
        let row = |symbol| Label::single("row", symbol, X, Measure::Own("km", 0)).working();
        let slope = |symbol| Label::single("boundary", symbol, Y, Measure::Own("m/km", 0)).working();
        let boundary = |symbol| Label::single("boundary", symbol, Y, Measure::METRES);
        let product = |symbols, axis, unit| Label::pair("products", symbols, axis, Measure::Like(unit));
        let cubic = |symbols, axis| product(symbols, axis, SERIES[axis].cubic).working();
        let [linear, quadratic] = [Pair::Linear, Pair::Quadratic].map(|pair| pair.column(X));
        match self {
            Self::X1 => lengths("point", ["x₁", "y₁"], X).rounded(),
            Self::Y1 => lengths("point", ["x₁", "y₁"], Y).rounded(),
            Self::X0 => row("x₀").with_page(),
            Self::DeltaX => row("Δx").formula("Δx = x₁ − x₀"),
            Self::Slope => slope("δy₀").remark(Remark::InRow),
            Self::NextSlope => slope("δy₀′").remark(Remark::InNextRow),
            Self::Bend => slope("d(δy₀)"),
            Self::WorkedBend => slope("d(δy₀)").rounded(),
            Self::RowY0 => boundary("y₀").remark(Remark::InRow).working(),
            Self::ChangeOfY0 => boundary("Δx × (δy₀ + d(δy₀))").rounded().working(),
            Self::ShortChangeOfY0 => boundary("Δx × δy₀").rounded().working(),
            Self::Y0 => boundary("y₀").interpolated(),
            Self::Difference(pair, axis) => {
                pair.label([["δm", "δn"], ["δm₁", "δn₁"]], axis).remark(Remark::InRow).working()
            }
            Self::InRow(pair, axis) => pair.label(VALUES, axis).remark(Remark::InRow).working(),
            Self::Change(pair, axis) => {
                pair.label([["Δx × δm", "Δx × δn"], ["Δx × δm₁", "Δx × δn₁"]], axis).rounded().working()
            }
            Self::Linear(axis) => Pair::Linear.label(VALUES, axis).interpolated(),
            Self::Quadratic(axis) => Pair::Quadratic.label(VALUES, axis).interpolated(),
            Self::ShortLinear(axis) => Pair::Short.label(VALUES, axis).interpolated(),
            Self::DeltaY => Label::single("constants", "Δy", Y, Measure::METRES).formula("Δy = ±y₁ − y₀"),
            Self::Small(form, axis) => lengths("critical", form.symbols(), axis).formula("δx; δy (σx; σy)"),
            Self::OnlyDelta(axis) => lengths("critical", Form::Delta.symbols(), axis),
            Self::Quartic(axis) => {
                Label::pair("no_critical", ["m₃", "n₃"], axis, Measure::Like(SERIES[axis].quartic))
                    .remark(Remark::BesideRows)
                    .working()
            }
            Self::WorkedSigma(axis) => lengths("no_critical", Form::Sigma.symbols(), axis)
                .formula("σx = m₃Δy⁴; σy")
                .product_of(SERIES[axis].quartic),
            Self::Epsilon(axis) => lengths("critical", EPSILON.map(Function::symbol), axis),
            Self::RowCubic(axis) => cubic(["m₂", "n₂"], axis).remark(Remark::InRow),
            Self::NextCubic(axis) => cubic(["m₂′", "n₂′"], axis).remark(Remark::InNextRow),
            Self::ChangeOfCubic(axis) => cubic(["Δm₂", "Δn₂"], axis).formula("(m₂′ − m₂)Δx/h").rounded(),
            Self::Cubic(axis) => cubic(["m₂", "n₂"], axis).remark(Remark::Interpolated),
            Self::CubicProduct(axis) => {
                product(["m₂Δy", "n₂Δy"], axis, quadratic).product_of(SERIES[axis].cubic)
            }
            Self::QuadraticSum(axis) => {
                product(["M₁", "N₁"], axis, quadratic).formula("M₁ = m₁ + m₂Δy; N₁").working()
            }
            Self::QuadraticProduct(axis) => product(["M₁Δy", "N₁Δy"], axis, linear).product_of(quadratic),
            Self::LinearSum(axis) => product(["M", "N"], axis, linear).formula("M = m + M₁Δy; N").working(),
            Self::LinearProduct(axis) => lengths("products", ["MΔy", "NΔy"], axis).product_of(linear),
            Self::ShortProduct(axis) => {
                lengths("products", ["mΔy", "nΔy"], axis).product_of(Pair::Short.column(axis))
            }
            Self::X2 => lengths("result", ["x₂", "∓y₂"], X).remark(Remark::Sums),
            Self::Y2 => lengths("result", ["x₂", "∓y₂"], Y).remark(Remark::Sums),
            Self::Result(axis) => lengths("result", ["x₂", "y₂"], axis).working(),
        }
    }
}
