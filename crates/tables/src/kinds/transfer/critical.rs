//! Working out the critical tables of Table I.
//!
//! Source: the δ, σ and d(δy₀) tables of the 1980 volume; `docs/mathematics.md` has their definitions.
//! δ = m₂Δy³ + m₃Δy⁴ for |Δy| ≤ 60 km and σ = m₃Δy⁴ for |Δy| ≤ 120 km, and likewise in the n's, with the
//! constants of the block's middle. Every step is correctly rounded, or else is reported as undecided.
//! With the makers' method, a step is instead where their series put it.

use super::columns::D_Y0;
use super::design::{Method, TransferDesign};
use crate::axis::Axis;
use crate::fixed::{Fixed, nearest_quotient};
use crate::span::Span;
use crate::table::ColumnUnit::Number;
use crate::table::{
    Certainty, Column, Critical, DELTA_RANGE, Entry, Function, Place, Rounded, SIGMA_RANGE, Side, Table,
    TableBuilder, Undecided,
};

/// The tables of one block, in the order in which they are stored.
pub(super) const OF_BLOCK: [Function; 7] = [
    Function::DeltaX(Side::Beyond),
    Function::DeltaX(Side::Short),
    Function::DeltaY(Side::Beyond),
    Function::DeltaY(Side::Short),
    Function::SigmaX,
    Function::SigmaY,
    Function::SecondDifference,
];

/// Arguments are printed to this many metres.
const ARGUMENT_STEP: i64 = 100;
/// δ and σ are printed in millimetres.
const VALUE_DECIMALS: u8 = Function::SigmaX.decimals();

/// A block's constants to about 17 digits, which settle all but the closest of steps.
const CUBIC: [Column; 2] = [Column::new("m2", "", Number, 33), Column::new("n2", "", Number, 33)];
const QUARTIC: [Column; 2] = [Column::new("m3", "", Number, 40), Column::new("n3", "", Number, 40)];

/// The entries of a table that runs to `range` metres, where `rounded` gives the function's rounded
/// value at an argument in metres.
///
/// The table is defined by the function's value 50 m past each argument that can be printed, and has an entry
/// wherever that value changes. So a step stands at its root, rounded to 100 m. Roots that round to the same
/// argument make one entry, or none if they undo each other, and a root that rounds to the end makes none.
/// The bound on a reader's error rests on none of this: it is proved for the entries as they stand.
pub(super) fn scan(range: i64, mut rounded: impl FnMut(i64) -> Fixed) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut current = Fixed::ZERO;
    for argument in (0..range).step_by(ARGUMENT_STEP as usize) {
        let value = rounded(argument + ARGUMENT_STEP / 2);
        if value != current {
            entries.push(Entry { argument: argument.into(), value: Some(value) });
            current = value;
        }
    }
    entries.push(Entry { argument: range.into(), value: None });
    entries
}

/// The tables of every block, whose `middles` are where δ and σ take their constants.
pub(super) fn of_blocks(
    design: &TransferDesign,
    constants: &Table,
    middles: &[Place],
    builder: &mut TableBuilder,
) -> Vec<Critical> {
    let asked = [CUBIC[Axis::X], QUARTIC[Axis::X], CUBIC[Axis::Y], QUARTIC[Axis::Y]];
    let values = builder.calculator.round(middles, &asked);
    let mut tables = Vec::new();
    for ((rows, &middle), values) in design.blocks().zip(middles).zip(values.chunks(asked.len())) {
        let span = design.rows.part(&rows);
        let x = SmallTerm { axis: Axis::X, span, middle, cubic: values[0], quartic: values[1] };
        let y = SmallTerm { axis: Axis::Y, span, middle, cubic: values[2], quartic: values[3] };
        tables.extend(OF_BLOCK.map(|function| match function {
            Function::DeltaX(_) | Function::SigmaX => x.tabulate(function, design.method, builder),
            Function::DeltaY(_) | Function::SigmaY => y.tabulate(function, design.method, builder),
            _ => second_difference(span, rows.clone().map(|row| constants.cell(row, D_Y0.index()).units())),
        }));
    }
    tables
}

/// A table's entries, and what is known of each rounding that decided them, by its |Δy|.
type Steps = (Vec<Entry>, Vec<(i64, Certainty)>);

/// δ and σ of one coordinate in one block.
struct SmallTerm {
    axis: Axis,
    span: Span,
    middle: Place,
    /// The block's constants, in the last places of [`CUBIC`] and [`QUARTIC`].
    cubic: Rounded,
    quartic: Rounded,
}

impl SmallTerm {
    /// Makes a δ or σ table, and counts what is proved of the roundings that decided its steps.
    fn tabulate(&self, function: Function, method: Method, builder: &mut TableBuilder) -> Critical {
        // The table's range, and the sign that Δy³ has in it.
        let (range, cubic_sign) = match function {
            Function::DeltaX(Side::Beyond) | Function::DeltaY(Side::Beyond) => (DELTA_RANGE, 1),
            Function::DeltaX(Side::Short) | Function::DeltaY(Side::Short) => (DELTA_RANGE, -1),
            _ => (SIGMA_RANGE, 0),
        };
        let (entries, roundings) = match method {
            Method::Makers1980 => self.by_series(function, range, cubic_sign, builder),
            _ => self.by_rounding(range, cubic_sign, builder),
        };
        let (block, branch) = (Fixed::from(self.span.from()).in_km().trimmed(), function.branch());
        let undecided = roundings.iter().filter(|(_, certainty)| *certainty == Certainty::Undecided);
        builder.digits.undecided.extend(undecided.map(|(metres, _)| Undecided {
            table: function.file(),
            row: format!("block_km {block}, Δy {branch}{metres}"),
            column: function.key(),
        }));
        let steps = entries.len() - 1;
        match roundings.iter().map(|&(_, certainty)| certainty).max() {
            None | Some(Certainty::Proved) => builder.digits.proved_steps += steps,
            Some(Certainty::Undecided) => {}
            Some(Certainty::Unproved) => builder.digits.unproved += steps,
        }
        Critical::new(function, (self.span.from(), self.span.to()), entries)
    }

    /// Finds the steps where the correctly rounded term changes.
    fn by_rounding(&self, range: i64, cubic_sign: i64, builder: &TableBuilder) -> Steps {
        let mut roundings = Vec::new();
        let entries = scan(range, |metres| {
            let Rounded { units, certainty } = self.millimetres(metres, cubic_sign.into(), builder);
            roundings.push((metres, certainty));
            Fixed::new(units, VALUE_DECIMALS)
        });
        (entries, roundings)
    }

    /// Finds the steps where the makers' series put them.
    fn by_series(&self, function: Function, range: i64, cubic_sign: i64, builder: &TableBuilder) -> Steps {
        let Place::Northing(middle) = self.middle else { unreachable!("a block's middle is a northing") };
        let leading = if cubic_sign == 0 { self.quartic.units } else { cubic_sign * self.cubic.units };
        let sign = leading.signum();
        let printed =
            |metres: i64| ARGUMENT_STEP * nearest_quotient(metres.into(), ARGUMENT_STEP.into()) as i64;
        // The first step past the range is solved for too, since it decides where the table ends.
        let mut roundings: Vec<(i64, Certainty)> = Vec::new();
        while sign != 0 && roundings.last().is_none_or(|&(argument, _)| argument < range) {
            let step = builder.calculator.solve_by_series(middle, function, roundings.len() as i64 + 1);
            roundings.push((printed(step.units.min(range)), step.certainty));
        }
        let entries = scan(range, |metres| {
            let passed = roundings.partition_point(|&(argument, _)| argument <= metres);
            Fixed::new(sign * passed as i64, VALUE_DECIMALS)
        });
        (entries, roundings)
    }

    /// The term at |Δy| = `metres`, rounded. The arithmetic is exact, and each constant is within
    /// half a unit of the truth; where that leaves the rounding open, the calculator decides it.
    fn millimetres(&self, metres: i64, cubic_sign: i128, builder: &TableBuilder) -> Rounded {
        // With Δy = 50h metres, both terms come out as whole numbers of 10⁻³⁶ m, and fit an `i128`.
        const MILLIMETRE: i128 = 10i128.pow(33);
        let h = i128::from(metres / 50);
        let (per_cubic, per_quartic) = (cubic_sign * 125_000_000 * h.pow(3), 625 * h.pow(4));
        let sum = per_cubic * i128::from(self.cubic.units) + per_quartic * i128::from(self.quartic.units);
        let doubt = (per_cubic.abs() + per_quartic) / 2 + 1;

        let units = nearest_quotient(sum, MILLIMETRE);
        let clear_of_ties = (sum - units * MILLIMETRE).abs() + doubt < MILLIMETRE / 2;
        let certainty = self.cubic.certainty.max(self.quartic.certainty);
        let is_settled = match certainty {
            Certainty::Proved => clear_of_ties,
            // An undecided constant may be a hair more than half a unit out.
            Certainty::Undecided => false,
            Certainty::Unproved => true,
        };
        if is_settled {
            return Rounded { units: units as i64, certainty };
        }
        let dy = i128::from(metres);
        let terms = [(CUBIC[self.axis], cubic_sign * dy.pow(3)), (QUARTIC[self.axis], dy.pow(4))];
        builder.calculator.round_sum(self.middle, &terms, VALUE_DECIMALS)
    }
}

/// The d(δy₀) table of a block with these printed δy₀, in units of their last place.
///
/// The function is −Δx·s/(2·step), where s is the middle of the least and the greatest change of
/// δy₀ from row to row. It steps where its size passes an odd number, to the even one above.
fn second_difference(rows: Span, slopes: impl Iterator<Item = i64>) -> Critical {
    const DECIMALS: u8 = Function::SecondDifference.decimals();
    let slopes: Vec<i64> = slopes.collect();
    let changes = || slopes.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    let (least, most) = (changes().min().unwrap_or(0), changes().max().unwrap_or(0));
    let twice_s = least + most;
    let mut entries: Vec<Entry> = Vec::new();
    for odd in (1..).step_by(2).take_while(|odd| 4 * odd < twice_s) {
        let argument = nearest_quotient((4 * rows.step() * odd).into(), twice_s.into()) as i64;
        if argument < rows.step() {
            entries.pop_if(|last| last.argument == argument.into());
            entries.push(Entry { argument: argument.into(), value: Some(Fixed::new(-(odd + 1), DECIMALS)) });
        }
    }
    entries.push(Entry { argument: rows.step().into(), value: None });
    Critical::new(Function::SecondDifference, (rows.from(), rows.to()), entries).with_spread(least, most)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Calculator, Digits};

    /// Knows only that the sum it is asked for is 7 mm.
    struct Referee;

    impl Calculator for Referee {
        fn round(&self, _: &[Place], _: &[Column]) -> Vec<Rounded> {
            Vec::new()
        }

        fn round_sum(&self, _: Place, terms: &[(Column, i128)], _: u8) -> Rounded {
            assert_eq!([terms[0].1, terms[1].1], [50_000i128.pow(3), 50_000i128.pow(4)]);
            Rounded { units: 7, certainty: Certainty::Proved }
        }

        fn solve_by_series(&self, _: Fixed, _: Function, _: i64) -> Rounded {
            unreachable!("only the makers' method asks for this")
        }
    }

    #[test]
    fn roots_that_round_to_one_argument_make_one_entry_or_none() {
        // Up and down again near 300 m, twice up near 500 m, and one step either side of 750 m.
        let roots = [(260, 1), (340, 0), (470, 1), (530, 2), (749, 3), (751, 4), (960, 5)];
        let value_at =
            |metres| roots.iter().rfind(|(root, _)| *root <= metres).map_or(0, |root| root.1).into();
        let entries: Vec<_> =
            scan(1000, value_at).iter().map(|entry| (entry.argument, entry.value)).collect();
        let expected = [(500, Some(2)), (700, Some(3)), (800, Some(4)), (1000, None)];
        assert_eq!(entries, expected.map(|(argument, value)| (argument.into(), value.map(Fixed::from))));
    }

    #[test]
    fn a_step_too_close_to_call_goes_to_the_calculator() {
        let builder = TableBuilder { calculator: &Referee, digits: Digits::default() };
        let proved = |units| Rounded { units, certainty: Certainty::Proved };
        // 4·10⁻¹⁸ × (50 km)³ is half a millimetre.
        let at_50_km = |cubic| {
            let (span, middle) = (Span::new(0, 1, 1), Place::Northing(Fixed::ZERO));
            let term = SmallTerm { axis: Axis::X, span, middle, cubic: proved(cubic), quartic: proved(0) };
            term.millimetres(50_000, 1, &builder).units
        };
        let tie = 4 * 10i64.pow(15);
        assert_eq!([tie - 1, tie, tie + 1].map(at_50_km), [0, 7, 1]);
    }
}
