//! The arithmetic of the transfer worksheets, whose lines are named in [`lines`](super::lines).
//!
//! Δx = x₁ − x₀ from the last row before the point; Δy = ±y₁ − y₀ from the boundary meridian.
//! M₁ = m₁ + m₂Δy and M = m + M₁Δy, and likewise N₁ and N. Each product is rounded to the last digit
//! of what it is added to.

use super::columns::{
    BOUNDARY, D_Y0, Differenced, SERIES, SHORT_BOUNDARY, SHORT_LINEAR, TABLE_TWO_DECIMALS, Y0,
};
use super::design::TransferDesign;
use super::interpolation::TransferTables;
use super::lines::{EPSILON, Form, Line, Pair};
use crate::axis::Axis;
use crate::fixed::Fixed;
use crate::table::{ColumnId, DELTA_RANGE, Function, SIGMA_RANGE, Side};
use crate::worksheet::{Between, Direction, Position, Recorder, Refusal, ResultOnly, within};

/// A point of one zone, and the way that a transfer volume is to take it to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct TransferQuery {
    /// The point, in metres from the equator and the central meridian.
    pub position: Position,
    /// The zone that the point goes to.
    pub direction: Direction,
    /// The table and the form to use.
    pub route: Route,
}

impl TransferQuery {
    /// Takes `position` to the next zone in `direction`, by the usual route.
    pub fn new(position: Position, direction: Direction) -> Self {
        Self { position, direction, route: Route::Usual }
    }
}

/// The procedure that a reader of a transfer volume follows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Route {
    /// Table I as the volume prescribes: the δ form where that reaches, and else the σ form.
    Usual,
    /// The σ form of Table I, however near the boundary the point is.
    SigmaForm,
    /// The short Table II.
    TableTwo,
}

/// The book works each product for y before the one for x.
const BOOK_ORDER: [Axis; 2] = [Axis::Y, Axis::X];

impl TransferDesign {
    /// The greatest |Δy| that the table of this `route` serves anywhere, in metres.
    pub fn range(&self, route: Route) -> i64 {
        match (route, self.table_two) {
            (Route::TableTwo, Some(form)) => form.reach_km() * 1000,
            _ => SIGMA_RANGE,
        }
    }

    /// The greatest |Δy| that the table of this `route` serves: its range, or `y0` where that is less.
    pub fn reach(&self, route: Route, y0: Fixed) -> Fixed {
        y0.min(self.range(route).into())
    }
}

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
    /// Works steps 11 to 18, for constants that are already interpolated.
    ///
    /// `small` holds δx and δy or, in the σ form, σx and σy.
    pub fn apply(&self, from: Position, direction: Direction, form: Form, small: [Fixed; 2]) -> Position {
        let (recorder, dy) = (&mut ResultOnly, direction.signed(from.y) - self.y0);
        let [linear, mut quadratic, cubic] = [0, 1, 2].map(|order| [self.m[order], self.n[order]]);
        if form == Form::Sigma {
            quadratic = add_products(quadratic, cubic, dy, Line::CubicProduct, recorder);
        }
        let sums = multiply_out([from.x, self.y0], linear, quadratic, dy, recorder);
        finish(sums, small, direction, recorder)
    }
}

/// Adds each of the `factors` times `dy` to its sum, rounded to the last place of that sum.
fn add_products(
    mut sums: [Fixed; 2],
    factors: [Fixed; 2],
    dy: Fixed,
    line: fn(Axis) -> Line,
    recorder: &mut impl Recorder,
) -> [Fixed; 2] {
    for axis in BOOK_ORDER {
        sums[axis] = sums[axis] + recorder.put(line(axis), factors[axis].times(dy, sums[axis].decimals()));
    }
    sums
}

/// Steps 13 to 16: adds MΔy and NΔy to x₁ and y₀, which are the `start`.
fn multiply_out(
    start: [Fixed; 2],
    linear: [Fixed; 2],
    quadratic: [Fixed; 2],
    dy: Fixed,
    recorder: &mut impl Recorder,
) -> [Fixed; 2] {
    let sums = add_products(linear, quadratic, dy, Line::QuadraticProduct, recorder);
    let sums = Axis::BOTH.map(|axis| recorder.put(Line::LinearSum(axis), sums[axis]));
    add_products(start, sums, dy, Line::LinearProduct, recorder)
}

/// Adds the `small` terms to give x₂ and ∓y₂, and returns the result with y₂'s own sign.
fn finish(
    sums: [Fixed; 2],
    small: [Fixed; 2],
    direction: Direction,
    recorder: &mut impl Recorder,
) -> Position {
    let [x2, unsigned_y2] =
        Axis::BOTH.map(|axis| recorder.put([Line::X2, Line::Y2][axis], sums[axis] + small[axis]));
    Axis::BOTH.map(|axis| recorder.put(Line::Result(axis), [x2, -direction.signed(unsigned_y2)][axis])).into()
}

/// A reader who has found the row for a point, in Table I or II.
struct Reader<'a, R> {
    tables: TransferTables<'a>,
    route: Route,
    /// The point, rounded.
    from: Position,
    /// The last row whose x₀ is not past the point, and that begins an interval.
    row: usize,
    /// Δx, the metres past that row.
    dx: Fixed,
    recorder: &'a mut R,
}

impl<'a, R: Recorder> Reader<'a, R> {
    /// Rounds the `point`, and finds its row in the table of this `route`.
    #[inline(always)]
    fn enter(
        tables: TransferTables<'a>,
        route: Route,
        point: Position,
        recorder: &'a mut R,
    ) -> Result<Self, Refusal> {
        let (rows, decimals, y0) = match route {
            Route::Usual | Route::SigmaForm => (tables.design.rows, tables.design.result_decimals(), Y0),
            Route::TableTwo => (
                tables.design.table_two_rows().ok_or(Refusal::NoSuchTable)?,
                TABLE_TWO_DECIMALS,
                SHORT_BOUNDARY.value,
            ),
        };
        let from = Position {
            x: recorder.put(Line::X1, point.x.round(decimals)),
            y: recorder.put(Line::Y1, point.y.round(decimals)),
        };
        within("x₁", from.x, (rows.from().into(), rows.to().into())).map_err(Refusal::Distance)?;
        let Between { index: row, past: dx, .. } = Between::locate(rows, 1, from.x);
        recorder.read(Line::X0, Fixed::from(rows.at(row)).in_km().trimmed(), y0.at(row));
        recorder.put(Line::DeltaX, dx.in_km());
        Ok(Self { tables, route, from, row, dx, recorder })
    }

    #[inline(always)]
    fn cell(&mut self, line: Line, column: ColumnId) -> Fixed {
        self.recorder.read(line, self.tables.cell(self.row, column), column.at(self.row))
    }

    /// The cell of the next row, which stands on the same page.
    #[inline(always)]
    fn next_cell(&mut self, line: Line, column: ColumnId) -> Fixed {
        self.recorder.read(line, self.tables.cell(self.row + 1, column), column.at(self.row))
    }

    /// d(δy₀): from its critical table, or else from the change of δy₀ to the next row.
    #[inline(always)]
    fn bend(&mut self, slope: Fixed) -> Fixed {
        if let Some(table) = self.tables.critical_index(self.row, Function::SecondDifference) {
            let (bend, source) = self.tables.look_up(table, self.dx, slope.decimals());
            return self.recorder.read(Line::Bend, bend, source);
        }
        let change = self.next_cell(Line::NextSlope, D_Y0) - slope;
        let two_steps = Fixed::from(2 * self.tables.design.rows.step());
        self.recorder.put(Line::WorkedBend, change.share(self.dx, two_steps, slope.decimals()))
    }

    /// Step 3. In Table I, y₀ is rounded twice: its change to the column's last place, and the sum to the point's.
    #[inline(always)]
    fn y0(&mut self) -> Fixed {
        let is_short = self.route == Route::TableTwo;
        let columns = if is_short { SHORT_BOUNDARY } else { BOUNDARY };
        let slope = self.cell(Line::Slope, columns.per_km);
        let (slope, line) = if is_short {
            (slope, Line::ShortChangeOfY0)
        } else {
            (slope + self.bend(slope), Line::ChangeOfY0)
        };
        let in_row = self.cell(Line::RowY0, columns.value);
        let y0 = in_row + self.recorder.put(line, slope.times(self.dx.in_km(), in_row.decimals()));
        self.recorder.read(Line::Y0, y0.round(self.from.x.decimals()), columns.value.at(self.row))
    }

    /// Carries a `pair` of constants along by the differences beside them, to their `line`.
    #[inline(always)]
    fn by_differences(
        &mut self,
        pair: Pair,
        columns: [Differenced; 2],
        line: fn(Axis) -> Line,
    ) -> [Fixed; 2] {
        let per_km = Axis::BOTH.map(|axis| self.cell(Line::Difference(pair, axis), columns[axis].per_km));
        let in_row = Axis::BOTH.map(|axis| self.cell(Line::InRow(pair, axis), columns[axis].value));
        let change = Axis::BOTH.map(|axis| {
            self.recorder
                .put(Line::Change(pair, axis), per_km[axis].times(self.dx.in_km(), in_row[axis].decimals()))
        });
        Axis::BOTH.map(|axis| {
            self.recorder.read(line(axis), in_row[axis] + change[axis], columns[axis].value.at(self.row))
        })
    }

    /// Δy, which must be within the reach.
    fn offset(&mut self, direction: Direction, y0: Fixed) -> Result<Fixed, Refusal> {
        let dy = self.recorder.put(Line::DeltaY, direction.signed(self.from.y) - y0);
        let reach = self.tables.design.reach(self.route, y0);
        within("Δy", dy, (-reach, reach)).map_err(Refusal::Distance)
    }

    /// Steps 9 and 10: δ or σ from the critical tables or, in an edition without those, σ from the block's constants.
    fn small_terms(&mut self, form: Form, has_sigma_form: bool, dy: Fixed) -> [Fixed; 2] {
        let (tables, decimals) = (self.tables, dy.decimals());
        let side = if dy < Fixed::ZERO { Side::Short } else { Side::Beyond };
        if let [Some(of_x), Some(of_y)] =
            Axis::BOTH.map(|axis| tables.critical_index(self.row, form.function(axis, side)))
        {
            return Axis::BOTH.map(|axis| {
                let (value, source) = tables.look_up([of_x, of_y][axis], dy, decimals);
                let line = if has_sigma_form { Line::Small(form, axis) } else { Line::OnlyDelta(axis) };
                self.recorder.read(line, value, source)
            });
        }
        let block = tables.design.block_of(self.row);
        let source = |axis: Axis| SERIES[axis].quartic.at(block);
        let quartic = Axis::BOTH.map(|axis| {
            self.recorder.read(Line::Quartic(axis), tables.cell(block, SERIES[axis].quartic), source(axis))
        });
        Axis::BOTH.map(|axis| {
            self.recorder.read(
                Line::WorkedSigma(axis),
                quartic[axis].times_fourth_power(dy, decimals),
                source(axis),
            )
        })
    }

    /// m₂ and n₂: as they stand in the row, or in proportion between that and the next.
    fn cubic(&mut self) -> [Fixed; 2] {
        let (design, columns) = (self.tables.design, SERIES.map(|series| series.cubic));
        let in_row = Axis::BOTH.map(|axis| self.cell(Line::RowCubic(axis), columns[axis]));
        if design.reads_cubic_from_row() {
            return in_row;
        }
        let to_next =
            Axis::BOTH.map(|axis| self.next_cell(Line::NextCubic(axis), columns[axis]) - in_row[axis]);
        let change = Axis::BOTH.map(|axis| {
            let share = to_next[axis].share(self.dx, design.rows.step().into(), in_row[axis].decimals());
            self.recorder.put(Line::ChangeOfCubic(axis), share)
        });
        Axis::BOTH.map(|axis| self.recorder.put(Line::Cubic(axis), in_row[axis] + change[axis]))
    }

    /// Steps 11 and 12, which turn m₁ and n₁ into M₁ and N₁. The δ form leaves their lines empty.
    fn third_order(&mut self, form: Form, mut quadratic: [Fixed; 2], dy: Fixed) -> [Fixed; 2] {
        if form == Form::Sigma {
            let cubic = self.cubic();
            for axis in BOOK_ORDER {
                // m₂ and n₂ are no steps of their own, so their products cite the page.
                let (product, source) =
                    (cubic[axis].times(dy, quadratic[axis].decimals()), SERIES[axis].cubic.at(self.row));
                quadratic[axis] =
                    quadratic[axis] + self.recorder.read(Line::CubicProduct(axis), product, source);
            }
        } else {
            let lines: &[fn(Axis) -> Line] = match self.tables.design.reads_cubic_from_row() {
                true => &[Line::RowCubic],
                false => &[Line::RowCubic, Line::NextCubic, Line::ChangeOfCubic, Line::Cubic],
            };
            for line in lines {
                for axis in Axis::BOTH {
                    self.recorder.skip(line(axis), Some(self.tables.column(SERIES[axis].cubic).decimals()));
                }
            }
            for axis in BOOK_ORDER {
                self.recorder.skip(Line::CubicProduct(axis), Some(quadratic[axis].decimals()));
            }
        }
        Axis::BOTH.map(|axis| self.recorder.put(Line::QuadraticSum(axis), quadratic[axis]))
    }

    fn table_one(mut self, direction: Direction) -> Result<Position, Refusal> {
        let y0 = self.y0();
        let linear = self.by_differences(Pair::Linear, SERIES.map(|series| series.linear), Line::Linear);
        let mut quadratic =
            self.by_differences(Pair::Quadratic, SERIES.map(|series| series.quadratic), Line::Quadratic);
        let dy = self.offset(direction, y0)?;

        let delta_will_do = self.route == Route::Usual
            && self.tables.design.has_critical_tables()
            && dy.abs() <= DELTA_RANGE.into();
        let form = if delta_will_do { Form::Delta } else { Form::Sigma };
        let has_sigma_form = form == Form::Sigma || self.tables.has_sigma_form();
        let small = self.small_terms(form, has_sigma_form, dy);
        if has_sigma_form {
            quadratic = self.third_order(form, quadratic, dy);
        }
        let sums = multiply_out([self.from.x, y0], linear, quadratic, dy, self.recorder);
        Ok(finish(sums, small, direction, self.recorder))
    }

    fn table_two(mut self, direction: Direction) -> Result<Position, Refusal> {
        let y0 = self.y0();
        let linear = self.by_differences(Pair::Short, SHORT_LINEAR, Line::ShortLinear);
        let dy = self.offset(direction, y0)?;

        let mut small = [Fixed::ZERO; 2];
        for axis in Axis::BOTH {
            let table = self.tables.epsilon_index(self.from.x, EPSILON[axis]).ok_or(Refusal::NoSuchTable)?;
            let (epsilon, source) = self.tables.look_up(table, dy, TABLE_TWO_DECIMALS);
            small[axis] = self.recorder.read(Line::Epsilon(axis), epsilon, source);
        }
        let sums = add_products([self.from.x, y0], linear, dy, Line::ShortProduct, self.recorder);
        Ok(finish(sums, small, direction, self.recorder))
    }
}

impl TransferTables<'_> {
    pub(in crate::kinds) fn work(
        self,
        query: TransferQuery,
        recorder: &mut impl Recorder,
    ) -> Result<Position, Refusal> {
        let reader = Reader::enter(self, query.route, query.position, recorder)?;
        match query.route {
            Route::Usual | Route::SigmaForm => reader.table_one(query.direction),
            Route::TableTwo => reader.table_two(query.direction),
        }
    }

    /// Whether the worksheet has the lines of the σ form. It does without them where the δ tables reach as far
    /// as y₀, which is greatest in the first row; but a reconstruction keeps all of its original's steps.
    pub fn has_sigma_form(self) -> bool {
        !self.design.has_critical_tables()
            || self.design.table_two.is_some()
            || self.cell(0, Y0) > DELTA_RANGE.into()
    }

    /// The y₀ that the worksheet takes at the northing `x`, if the table of this `route` covers `x`.
    pub fn boundary(self, x: Fixed, route: Route) -> Option<Fixed> {
        Some(Reader::enter(self, route, Position { x, y: Fixed::ZERO }, &mut ResultOnly).ok()?.y0())
    }
}
