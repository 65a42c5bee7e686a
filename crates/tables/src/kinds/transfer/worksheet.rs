//! The worksheets of the 1980 volume: eighteen steps for Table I, twelve for Table II.
//!
//! Δx = x₁ − x₀ from the last row before the point; Δy = ±y₁ − y₀ from the boundary meridian.
//! M₁ = m₁ + m₂Δy and M = m + M₁Δy, and likewise N₁ and N. Each product is rounded to the last digit
//! of what it is added to.

use super::columns::{SERIES, SHORT_BOUNDARY, SHORT_LINEAR, TABLE_TWO_DECIMALS, Y0};
use super::design::TransferDesign;
use super::interpolation::TransferTables;
use crate::axis::Axis;
use crate::fixed::Fixed;
use crate::span::Span;
use crate::table::{Address, DELTA_RANGE, Function, SIGMA_RANGE, Side};
use crate::worksheet::{self, Direction, Line as _, Position, Recorder, Refusal, within};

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
}

/// The lines of the worksheets. With an axis, the m's are meant for x and the n's for y.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// The given northing.
    X1,
    /// The given easting.
    Y1,
    /// y₀, interpolated.
    Y0,
    /// m or n, interpolated.
    Linear(Axis),
    /// m₁ or n₁, interpolated.
    Quadratic(Axis),
    /// Δy.
    DeltaY,
    /// δ or σ.
    Small(Form, Axis),
    /// ε, in Table II.
    Epsilon(Axis),
    /// m₂Δy or n₂Δy.
    CubicProduct(Axis),
    /// M₁Δy or N₁Δy.
    QuadraticProduct(Axis),
    /// MΔy or NΔy.
    LinearProduct(Axis),
    /// mΔy or nΔy, in Table II.
    ShortProduct(Axis),
    /// The new northing.
    X2,
    /// The new easting, without its sign.
    Y2,
}

impl worksheet::Line for Line {
    fn symbol(self) -> &'static str {
        match self {
            Self::X1 => "x₁",
            Self::Y1 => "y₁",
            Self::Y0 => "y₀",
            Self::Linear(axis) => ["m", "n"][axis],
            Self::Quadratic(axis) => ["m₁", "n₁"][axis],
            Self::DeltaY => "Δy",
            Self::Small(form, axis) => form.function(axis, Side::Beyond).symbol(),
            Self::Epsilon(axis) => EPSILON[axis].symbol(),
            Self::CubicProduct(axis) => ["m₂Δy", "n₂Δy"][axis],
            Self::QuadraticProduct(axis) => ["M₁Δy", "N₁Δy"][axis],
            Self::LinearProduct(axis) => ["MΔy", "NΔy"][axis],
            Self::ShortProduct(axis) => ["mΔy", "nΔy"][axis],
            Self::X2 => "x₂",
            Self::Y2 => "∓y₂",
        }
    }
}

const EPSILON: [Function; 2] = [Function::EpsilonX, Function::EpsilonY];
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
        self.multiply_out(from, direction, form, small, None, &mut Recorder(None))
    }

    /// Works and records steps 11 to 18. m₂ and n₂ have no lines of their own, so their products cite the `row`.
    fn multiply_out(
        &self,
        from: Position,
        direction: Direction,
        form: Form,
        small: [Fixed; 2],
        row: Option<usize>,
        recorder: &mut Recorder,
    ) -> Position {
        let dy = direction.signed(from.y) - self.y0;
        let ([m, m1, m2], [n, n1, n2]) = (self.m, self.n);
        let (mut linear, mut quadratic, cubic) = ([m, n], [m1, n1], [m2, n2]);
        for axis in BOOK_ORDER {
            if form == Form::Sigma {
                let product = cubic[axis].times(dy, quadratic[axis].decimals());
                recorder.write(
                    Line::CubicProduct(axis),
                    Some(product),
                    row.map(|row| SERIES[axis].cubic.at(row)),
                );
                quadratic[axis] = quadratic[axis] + product;
            } else {
                recorder.write(Line::CubicProduct(axis), None, None);
            }
        }
        for axis in BOOK_ORDER {
            let product = quadratic[axis].times(dy, linear[axis].decimals());
            linear[axis] = linear[axis] + recorder.put(Line::QuadraticProduct(axis), product);
        }
        let mut result = [from.x, self.y0];
        for axis in BOOK_ORDER {
            let product = linear[axis].times(dy, result[axis].decimals());
            result[axis] = result[axis] + recorder.put(Line::LinearProduct(axis), product) + small[axis];
        }
        finish(result, direction, recorder)
    }
}

/// Steps 1 and 2: the point, rounded to `decimals`, if `rows` cover it.
fn start(rows: Span, point: Position, decimals: u8, recorder: &mut Recorder) -> Result<Position, Refusal> {
    within(Line::X1.symbol(), point.x, (rows.from().into(), rows.to().into())).map_err(Refusal::Distance)?;
    Ok(Position {
        x: recorder.put(Line::X1, point.x.round(decimals)),
        y: recorder.put(Line::Y1, point.y.round(decimals)),
    })
}

/// Δy, which must be within the reach.
fn offset(
    from: Position,
    direction: Direction,
    y0: Fixed,
    reach: Fixed,
    recorder: &mut Recorder,
) -> Result<Fixed, Refusal> {
    let dy = recorder.put(Line::DeltaY, direction.signed(from.y) - y0);
    within(Line::DeltaY.symbol(), dy, (-reach, reach)).map_err(Refusal::Distance)
}

/// Records x₂ and ∓y₂, and returns the result with y₂'s own sign.
fn finish([x2, unsigned_y2]: [Fixed; 2], direction: Direction, recorder: &mut Recorder) -> Position {
    Position { x: recorder.put(Line::X2, x2), y: -direction.signed(recorder.put(Line::Y2, unsigned_y2)) }
}

/// δ or σ: from its critical table or, in an edition without those, σ from the block's constant.
fn small_term(tables: TransferTables, row: usize, form: Form, axis: Axis, dy: Fixed) -> (Fixed, Address) {
    let decimals = tables.design.result_decimals();
    let side = if dy < Fixed::ZERO { Side::Short } else { Side::Beyond };
    if let Some(table) = tables.critical_index(row, form.function(axis, side)) {
        return tables.look_up(table, dy, decimals);
    }
    let (column, block, square) =
        (SERIES[axis].quartic, tables.design.block_of(row), dy.to_f64() * dy.to_f64());
    (Fixed::nearest(tables.cell(block, column).to_f64() * square * square, decimals), column.at(block))
}

fn table_one(
    tables: TransferTables,
    query: TransferQuery,
    recorder: &mut Recorder,
) -> Result<Position, Refusal> {
    let design = tables.design;
    let from = start(design.rows, query.position, design.result_decimals(), recorder)?;
    let place = tables.locate(design.rows, from.x);
    let y0 = recorder.read(Line::Y0, place.y0(), Y0.at(place.row));
    let [m, n] = Axis::BOTH.map(|axis| {
        let columns = SERIES[axis].linear;
        recorder.read(Line::Linear(axis), place.by_difference(columns), columns.value.at(place.row))
    });
    let [m1, n1] = Axis::BOTH.map(|axis| {
        let columns = SERIES[axis].quadratic;
        recorder.read(Line::Quadratic(axis), place.by_difference(columns), columns.value.at(place.row))
    });
    let dy = offset(from, query.direction, y0, design.reach(query.route, y0), recorder)?;

    let delta_will_do =
        query.route == Route::Usual && design.has_critical_tables() && dy.abs() <= DELTA_RANGE.into();
    let form = if delta_will_do { Form::Delta } else { Form::Sigma };
    let [m2, n2] = match form {
        Form::Delta => [Fixed::ZERO; 2],
        Form::Sigma => SERIES.map(|series| place.cubic(series.cubic)),
    };
    let small = Axis::BOTH.map(|axis| {
        let (value, source) = small_term(tables, place.row, form, axis, dy);
        recorder.read(Line::Small(form, axis), value, source)
    });
    let constants = Constants { y0, m: [m, m1, m2], n: [n, n1, n2] };
    Ok(constants.multiply_out(from, query.direction, form, small, Some(place.row), recorder))
}

fn table_two(
    tables: TransferTables,
    query: TransferQuery,
    recorder: &mut Recorder,
) -> Result<Position, Refusal> {
    let rows = tables.design.table_two_rows().ok_or(Refusal::NoSuchTable)?;
    let from = start(rows, query.position, TABLE_TWO_DECIMALS, recorder)?;
    let place = tables.locate(rows, from.x);
    let y0 = recorder.read(Line::Y0, place.by_difference(SHORT_BOUNDARY), SHORT_BOUNDARY.value.at(place.row));
    let linear = Axis::BOTH.map(|axis| {
        let columns = SHORT_LINEAR[axis];
        recorder.read(Line::Linear(axis), place.by_difference(columns), columns.value.at(place.row))
    });
    let dy = offset(from, query.direction, y0, tables.design.reach(query.route, y0), recorder)?;

    let mut result = [from.x, y0];
    for axis in Axis::BOTH {
        let table = tables.epsilon_index(from.x, EPSILON[axis]).ok_or(Refusal::NoSuchTable)?;
        let (epsilon, source) = tables.look_up(table, dy, TABLE_TWO_DECIMALS);
        result[axis] = result[axis] + recorder.read(Line::Epsilon(axis), epsilon, source);
    }
    for axis in BOOK_ORDER {
        result[axis] =
            result[axis] + recorder.put(Line::ShortProduct(axis), linear[axis].times(dy, TABLE_TWO_DECIMALS));
    }
    Ok(finish(result, query.direction, recorder))
}

impl TransferTables<'_> {
    pub(in crate::kinds) fn work(
        self,
        query: TransferQuery,
        recorder: &mut Recorder,
    ) -> Result<Position, Refusal> {
        match query.route {
            Route::Usual | Route::SigmaForm => table_one(self, query, recorder),
            Route::TableTwo => table_two(self, query, recorder),
        }
    }

    /// The y₀ that the worksheet takes at the northing `x`, if the table of this `route` covers `x`.
    pub fn boundary(self, x: Fixed, route: Route) -> Option<Fixed> {
        let locate = |rows: Span, decimals| {
            let covered = Fixed::from(rows.from()) <= x && x <= rows.to().into();
            covered.then(|| self.locate(rows, x.round(decimals)))
        };
        match route {
            Route::Usual | Route::SigmaForm => {
                Some(locate(self.design.rows, self.design.result_decimals())?.y0())
            }
            Route::TableTwo => {
                Some(locate(self.design.table_two_rows()?, TABLE_TWO_DECIMALS)?.by_difference(SHORT_BOUNDARY))
            }
        }
    }
}
