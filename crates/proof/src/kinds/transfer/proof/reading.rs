//! How a reader takes the constants between two rows: each as a smooth function of Δx, and what the
//! roundings add to that over a range of Δx.

use zonetab_tables::transfer::TransferTables;
use zonetab_tables::transfer::columns::{BOUNDARY, D_Y0, Differenced, SHORT_BOUNDARY};
use zonetab_tables::{Axis, ColumnId, Critical, Fixed, Function};

use super::number::{LastPlace, Number, Offset};
use crate::enclosure::interval::Interval;
use crate::enclosure::model::Model;
use crate::enclosure::over_box::Enclosure;
use crate::enclosure::range::Range;
use crate::search::domain::Strip;

/// Kilometres have this many more decimals than metres.
const KM_SHIFT: u8 = 3;

/// The first whole number of `decimals` places that is not below `value`.
pub(super) fn ceiling(value: Fixed, decimals: u8) -> i64 {
    let nearest = value.round(decimals);
    nearest.units().saturating_add((nearest < value).into())
}

/// A `range` of arguments, none of them negative, cut at the steps of a critical table; each with its value.
pub(super) fn steps(table: &Critical, range: Range, decimals: u8) -> impl Iterator<Item = (Range, Fixed)> {
    let passed = table.entries().partition_point(|entry| entry.argument <= Fixed::new(range.first, decimals));
    let starts = table.entries()[passed..].iter().map(|entry| ceiling(entry.argument, decimals));
    range.cut_at(starts).into_iter().map(move |part| (part, table.value_at(Fixed::new(part.first, decimals))))
}

/// The strips of Δy out to `reach` either way, with the critical tables for Δy ≥ 0 and for Δy < 0.
pub(super) fn strips([beyond, short]: [&Critical; 2], reach: i64, decimals: u8) -> Vec<Strip> {
    let strip = |across, value| Strip { across, looked_up: Interval::decimal(value) };
    let beyond = steps(beyond, Range::new(0, reach), decimals).map(|(part, value)| strip(part, value));
    let short =
        steps(short, Range::new(1, reach), decimals).map(|(part, value)| strip(part.negated(), value));
    beyond.chain(short).collect()
}

/// A constant as the reader has it over a range of Δx.
#[derive(Debug, Clone, Copy)]
pub(super) struct Read {
    pub(super) number: Number,
    /// The reader's number minus the smooth function.
    pub(super) departure: Enclosure,
}

/// The interval after one row.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    tables: TransferTables<'a>,
    index: usize,
    /// The interval's length, in metres.
    step: i64,
    /// The last place of a point, in metres and in kilometres.
    pub(super) metres: LastPlace,
    kilometres: LastPlace,
}

impl<'a> Row<'a> {
    pub(super) fn new(tables: TransferTables<'a>, index: usize, step: i64, decimals: u8) -> Self {
        Self {
            tables,
            index,
            step,
            metres: LastPlace::new(decimals),
            kilometres: LastPlace::new(decimals + KM_SHIFT),
        }
    }

    fn printed(&self, column: ColumnId) -> Number {
        Number::printed(self.tables.cell(self.index, column))
    }

    fn place(&self, column: ColumnId) -> LastPlace {
        LastPlace::new(self.tables.column(column).decimals())
    }

    /// A constant that is carried along by its difference column.
    pub(super) fn by_difference(&self, columns: Differenced) -> Constant {
        Constant {
            at_row: self.printed(columns.value),
            change: self.printed(columns.per_km),
            over_metres: None,
            place: self.place(columns.value),
            offsets: self.kilometres,
        }
    }

    /// A constant that changes in proportion to Δx, by its difference to the next row in `steps` steps.
    fn by_proportion(&self, column: ColumnId, steps: i64) -> Constant {
        let difference = self.tables.cell(self.index + 1, column) - self.tables.cell(self.index, column);
        let metres = steps * self.step;
        Constant {
            at_row: self.printed(column),
            change: Number::exact_ratio(difference, metres),
            over_metres: Some((difference, metres)),
            place: self.place(column),
            offsets: self.metres,
        }
    }

    /// m₂ or n₂: as it stands in the row, or in proportion between that and the next.
    pub(super) fn cubic(&self, column: ColumnId) -> Constant {
        let in_proportion = self.by_proportion(column, 1);
        match self.tables.design.reads_cubic_from_row() {
            true => Constant { change: Number::ZERO, over_metres: None, ..in_proportion },
            false => in_proportion,
        }
    }

    /// y₀ of Table II.
    pub(super) fn straight_boundary(&self) -> Boundary<'a> {
        Boundary { y0: self.by_difference(SHORT_BOUNDARY), bend: None, metres: self.metres }
    }

    /// y₀ of Table I.
    pub(super) fn bent_boundary(&self) -> Boundary<'a> {
        let table = self.tables.critical_for(self.index, Function::SecondDifference);
        let bend = Bend { slope: self.by_proportion(D_Y0, 2), table };
        Boundary { y0: self.by_difference(BOUNDARY), bend: Some(bend), metres: self.metres }
    }
}

/// A constant that is read along a straight line from its row.
#[derive(Debug, Clone, Copy)]
pub(super) struct Constant {
    at_row: Number,
    /// The constant's change for each unit of `offsets`.
    change: Number,
    /// The printed difference and the metres that it spans, where `change` is their quotient and so no decimal.
    over_metres: Option<(Fixed, i64)>,
    pub(super) place: LastPlace,
    /// The last place of Δx, in the unit by which `change` is multiplied.
    offsets: LastPlace,
}

impl Constant {
    /// The value without any rounding, where `along` counts the last places of Δx.
    pub(super) fn smooth(&self, along: Model) -> Model {
        along * (self.change.value * self.offsets.worth) + self.at_row.value
    }

    pub(super) fn read(&self, along: Range) -> Read {
        let dx = Offset::new(Axis::X, along, self.offsets);
        let change = match self.over_metres {
            None => self.change.times(dx, self.place),
            Some((difference, metres)) => self.change.times_with(dx, self.place, || {
                Some(dx.ends.map(|end| difference.share(end, metres.into(), self.place.decimals)))
            }),
        };
        Read { number: self.at_row + change.rounded, departure: change.departure }
    }
}

/// δy₀ + d(δy₀), the mean slope of y₀ from its row.
#[derive(Clone, Copy)]
struct Bend<'a> {
    /// As an edition without critical tables works it out. With them, its line is only what their
    /// steps are measured from.
    slope: Constant,
    table: Option<&'a Critical>,
}

impl Bend<'_> {
    fn read(&self, along: Range) -> Read {
        let Some(table) = self.table else { return self.slope.read(along) };
        let Constant { at_row, change, offsets, .. } = self.slope;
        let of_step = |(part, value): (Range, Fixed)| {
            let number = Number::printed(value);
            (number, number.value - change.value * part.interval() * offsets.worth)
        };
        let join = |(number, departure): (Number, Interval), (next, next_departure): (Number, Interval)| {
            (Number::varying(Axis::X, number.value.hull(next.value)), departure.hull(next_departure))
        };
        let (bend, error) =
            steps(table, along, offsets.decimals).map(of_step).reduce(join).expect("a range is never empty");
        Read { number: at_row + bend, departure: Enclosure { error, gain: [2.0 * error.radius, 0.0] } }
    }
}

/// y₀, the easting of the boundary meridian, as the reader interpolates it.
#[derive(Clone, Copy)]
pub(super) struct Boundary<'a> {
    y0: Constant,
    bend: Option<Bend<'a>>,
    metres: LastPlace,
}

impl Boundary<'_> {
    /// The value without any rounding, where `along` counts the last places of Δx.
    pub(super) fn smooth(&self, along: Model) -> Model {
        match self.bend {
            None => self.y0.smooth(along),
            Some(bend) => bend.slope.smooth(along) * (along * self.y0.offsets.worth) + self.y0.at_row.value,
        }
    }

    pub(super) fn read(&self, along: Range) -> Read {
        let Some(bend) = self.bend else { return self.y0.read(along) };
        let slope = bend.read(along);
        let first = Constant { change: slope.number, ..self.y0 }.read(along);
        // y₀ is rounded a second time, to the result's digits.
        let second = first.number.round(self.metres);
        let km = along.interval() * self.y0.offsets.worth;
        let bent = Enclosure {
            error: slope.departure.error * km,
            gain: slope.departure.gain.map(|gain| gain * km.mid),
        };
        Read { number: second.rounded, departure: bent + first.departure + second.departure }
    }
}
