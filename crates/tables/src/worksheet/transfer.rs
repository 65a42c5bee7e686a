//! The worksheets of the 1980 volume: eighteen steps for Table I, twelve for Table II.
//!
//! Δx = x₁ − x₀ from the row below; Δy = ±y₁ − y₀ from the boundary meridian. M₁ = m₁ + m₂Δy and
//! M = m + M₁Δy, and likewise N₁ and N. Each product is rounded to the last digit of what it is
//! added to.

use super::{Direction, Lines, Position, Query, Refusal, Route, Source, Step, within};
use crate::critical::{DELTA_RANGE, SIGMA_RANGE};
use crate::edition::Span;
use crate::{Fixed, Function, Side, Table, Volume};

const Y0: usize = 1;
const M: usize = 3;
const N: usize = 5;
pub(crate) const M1: usize = 7;
pub(crate) const N1: usize = 9;
const M2: usize = 11;
const N2: usize = 12;

/// The constants of Table I, interpolated to a point's northing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Constants {
    /// y₀, with the decimals of the result.
    pub y0: Fixed,
    /// m, m₁ and m₂.
    pub m: [Fixed; 3],
    /// n, n₁ and n₂.
    pub n: [Fixed; 3],
}

impl Constants {
    /// Steps 11 to 18, for constants that are already interpolated.
    ///
    /// `small` holds δx and δy or, in the σ form, σx and σy.
    pub fn apply(
        &self,
        from: Position,
        direction: Direction,
        sigma_form: bool,
        small: [Fixed; 2],
    ) -> Position {
        self.finish(from, direction, sigma_form, small, &mut Lines(|_| {}))
    }

    fn finish(
        &self,
        from: Position,
        direction: Direction,
        sigma_form: bool,
        [small_x, small_y]: [Fixed; 2],
        lines: &mut Lines<impl FnMut(Step)>,
    ) -> Position {
        let Self { y0, m: [m, m1, m2], n: [n, n1, n2] } = *self;
        let dy = direction.signed(from.y) - y0;
        let mut add = |symbol, used: bool, base: Fixed, factor: Fixed| {
            base + if used {
                lines.put(symbol, factor.times(dy, base.decimals()))
            } else {
                lines.skip(symbol)
            }
        };
        let n1 = add("n₂Δy", sigma_form, n1, n2);
        let m1 = add("m₂Δy", sigma_form, m1, m2);
        let n = add("N₁Δy", true, n, n1);
        let m = add("M₁Δy", true, m, m1);
        let y = add("NΔy", true, y0, n);
        let x = add("MΔy", true, from.x, m);
        let x = lines.put("x₂", x + small_x);
        lines.finish(direction, x, y + small_y)
    }
}

/// The change of a column over `dx` past `row`, by proportion, if it takes `span` metres to reach
/// the next row's value.
fn change(table: &Table, row: usize, column: usize, dx: Fixed, span: i64) -> Fixed {
    let step = table.cell(row + 1, column) - table.cell(row, column);
    step.share(dx, span.into(), step.decimals())
}

/// A point's place in a table by northing.
struct Place<'a> {
    index: usize,
    table: &'a Table,
    row: usize,
    from: Position,
    /// Δx, in metres.
    dx: Fixed,
}

impl<'a> Place<'a> {
    /// Steps 1 and 2: rounds the point to the form's `decimals`, and finds the row below it.
    fn find(
        volume: &'a Volume,
        index: usize,
        rows: Span,
        query: Query,
        decimals: u8,
        lines: &mut Lines<impl FnMut(Step)>,
    ) -> Result<Self, Refusal> {
        within("x₁", query.position.x, (rows.from().into(), rows.to().into()), "m")?;
        let x = lines.put("x₁", query.position.x.round(decimals));
        let y = lines.put("y₁", query.position.y.round(decimals));
        let row = rows.interval_of(x.to_f64());
        Ok(Self {
            index,
            table: &volume.tables[index],
            row,
            from: Position { x, y },
            dx: x - rows.at(row).into(),
        })
    }

    fn source(&self, column: usize) -> Option<Source> {
        Some(Source::Cell { table: self.index, row: self.row, column })
    }

    /// A value carried along by the difference beside it, to which `bend` is added.
    fn by_difference(&self, column: usize, bend: Fixed) -> Fixed {
        let value = self.table.cell(self.row, column);
        value + (self.table.cell(self.row, column + 1) + bend).times(self.dx.in_km(), value.decimals())
    }

    /// Δy, which must be within the reach: 120 km, or y₀ where that is less.
    fn offset(
        &self,
        direction: Direction,
        y0: Fixed,
        lines: &mut Lines<impl FnMut(Step)>,
    ) -> Result<Fixed, Refusal> {
        let reach = y0.min(SIGMA_RANGE.into());
        within("Δy", lines.put("Δy", direction.signed(self.from.y) - y0), (-reach, reach), "m")
    }
}

impl Volume {
    /// A critical table's value, to at least `decimals` places, and where it stands.
    fn look_up(&self, table: usize, argument: Fixed, decimals: u8) -> (Fixed, Option<Source>) {
        let critical = &self.critical[table];
        let entry = critical.entry_at(argument);
        let value = entry.and_then(|entry| critical.entries()[entry].value).unwrap_or(Fixed::ZERO);
        (value + Fixed::new(0, decimals), Some(Source::Entry { table, entry: entry.unwrap_or(0) }))
    }

    fn block_of(&self, row: usize) -> usize {
        row / (self.edition.block_length() / self.edition.rows().step()) as usize
    }

    /// The index of a critical table of the block that holds `row`, unless the edition has none.
    fn critical_of(&self, row: usize, function: Function) -> Option<usize> {
        let place = Function::OF_BLOCK.iter().position(|&f| f == function)?;
        (self.edition.extra_digits() == 0).then(|| self.block_of(row) * Function::OF_BLOCK.len() + place)
    }

    /// The critical table for `function` that serves the interval after `row` of Table I.
    pub fn critical_for(&self, row: usize, function: Function) -> Option<&crate::Critical> {
        self.critical.get(self.critical_of(row, function)?)
    }

    /// d(δy₀) at `dx` metres past `row` of Table I: from its critical table, or else from the
    /// next row's δy₀.
    pub fn bend(&self, row: usize, dx: Fixed) -> Fixed {
        match self.critical_for(row, Function::SecondDifference) {
            Some(table) => table.value_at(dx),
            None => change(self.constants(), row, Y0 + 1, dx, 2 * self.edition.rows().step()),
        }
    }

    /// The interpolated y₀ of Table I or II at the northing of `query`.
    pub fn boundary(&self, query: Query) -> Option<Fixed> {
        let mut y0 = None;
        let _ = self.work(query, |step| y0 = y0.or(step.value.filter(|_| step.symbol == "y₀")));
        y0
    }
}

pub(super) fn table_one(
    volume: &Volume,
    query: Query,
    lines: &mut Lines<impl FnMut(Step)>,
) -> Result<Position, Refusal> {
    let rows = volume.edition.rows();
    let decimals = 3 + volume.edition.extra_digits();
    let place = Place::find(volume, 0, rows, query, decimals, lines)?;
    let bend = volume.bend(place.row, place.dx);
    let y0 = lines.read("y₀", place.by_difference(Y0, bend).round(decimals), place.source(Y0));
    let [m, n, m1, n1] = [("m", M), ("n", N), ("m₁", M1), ("n₁", N1)].map(|(symbol, column)| {
        lines.read(symbol, place.by_difference(column, Fixed::ZERO), place.source(column))
    });
    let [m2, n2] = [M2, N2].map(|column| {
        place.table.cell(place.row, column) + change(place.table, place.row, column, place.dx, rows.step())
    });
    let dy = place.offset(query.direction, y0, lines)?;

    let sigma_form =
        query.route == Route::Sigma || volume.edition.extra_digits() > 0 || dy.abs() > DELTA_RANGE.into();
    let side = if dy < Fixed::ZERO { Side::Short } else { Side::Beyond };
    let functions = if sigma_form {
        [Function::SigmaX, Function::SigmaY]
    } else {
        [Function::DeltaX(side), Function::DeltaY(side)]
    };
    let small = [0, 1].map(|axis| {
        let (value, source) = match volume.critical_of(place.row, functions[axis]) {
            Some(table) => volume.look_up(table, dy, decimals),
            None => {
                let (row, square) = (volume.block_of(place.row), dy.to_f64() * dy.to_f64());
                let value = volume.tables[1].cell(row, 1 + axis).to_f64() * square * square;
                (Fixed::nearest(value, decimals), Some(Source::Cell { table: 1, row, column: 1 + axis }))
            }
        };
        lines.read(functions[axis].symbol(), value, source)
    });
    // m₂ and n₂ have no lines of their own, so their products cite the page.
    let mut citing = Lines(|step: Step| {
        let source = match step.symbol {
            "m₂Δy" if sigma_form => place.source(M2),
            "n₂Δy" if sigma_form => place.source(N2),
            _ => None,
        };
        (lines.0)(Step { source, ..step });
    });
    Ok(Constants { y0, m: [m, m1, m2], n: [n, n1, n2] }.finish(
        place.from,
        query.direction,
        sigma_form,
        small,
        &mut citing,
    ))
}

pub(super) fn table_two(
    volume: &Volume,
    query: Query,
    lines: &mut Lines<impl FnMut(Step)>,
) -> Result<Position, Refusal> {
    let place =
        Place::find(volume, 2, volume.edition.short_rows().ok_or(Refusal::NoRoute)?, query, 1, lines)?;
    let [y0, m, n] = [("y₀", Y0), ("m", M), ("n", N)].map(|(symbol, column)| {
        lines.read(symbol, place.by_difference(column, Fixed::ZERO), place.source(column))
    });
    let dy = place.offset(query.direction, y0, lines)?;
    let mut epsilon = |function: Function| {
        let serves = |table: &crate::Critical| {
            table.function() == function && table.northings_km().0 <= place.from.x.in_km()
        };
        let (value, source) =
            volume.look_up(volume.critical.iter().rposition(serves).ok_or(Refusal::NoRoute)?, dy, 1);
        Ok(lines.read(function.symbol(), value, source))
    };
    let (epsilon_x, epsilon_y) = (epsilon(Function::EpsilonX)?, epsilon(Function::EpsilonY)?);
    let y = y0 + lines.put("nΔy", n.times(dy, 1)) + epsilon_y;
    let x = place.from.x + lines.put("mΔy", m.times(dy, 1)) + epsilon_x;
    let x = lines.put("x₂", x);
    Ok(lines.finish(query.direction, x, y))
}
