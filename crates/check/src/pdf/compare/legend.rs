//! Turns a printed number into its value, using what a reader knows of its column.

use zonetab_tables::{Column, ColumnUnit, Fixed, Function, Minutes, Role};

use crate::pdf::read::{Form, Heading, Numeral, Sign, plain};
use crate::pdf::report::{Fault, Finding};

/// How one column's numbers are read: their unit, their power of ten, and which digits may be dropped.
#[derive(Debug, Clone, Copy)]
pub(super) struct Legend {
    /// The column's name in the CSV files.
    key: &'static str,
    pub(super) symbol: &'static str,
    /// The unit that the heading must state.
    pub(super) unit: &'static str,
    /// The heading must state that the numbers are in units of 10 to minus this power.
    exponent: u8,
    /// The printed unit is 10 to this power of the data's unit: 3 where the page has kilometres for metres.
    unit_power: i8,
    /// How many decimals a number must have when printed in full, if that is fixed.
    decimals: Option<u8>,
    /// How many digits a number has when its leading ones are dropped.
    kept: Option<u8>,
    /// The unit of the data, if the column is printed as an angle.
    angle: Option<ColumnUnit>,
}

/// Returns `digits` times 10 to the power `-decimals`.
fn decimal(digits: i64, decimals: i32) -> Option<Fixed> {
    match u8::try_from(decimals) {
        Ok(decimals) => Some(Fixed::new(digits, decimals)),
        Err(_) => digits.checked_mul(10i64.checked_pow(decimals.unsigned_abs())?).map(Fixed::from),
    }
}

/// Writes a unit such as `/(m·km)` as `/m/km`, which means the same and which older volumes have.
fn divisors_apart(unit: &str) -> String {
    unit.replace(['(', ')'], "").replace('·', "/")
}

/// Applies the number's `own` sign, or that of its heading, to `magnitude`. Returns `None` if both have a
/// sign, or if the heading says `±` and the number has none.
pub(super) fn signed(magnitude: Fixed, own: Sign, heading: Sign) -> Option<Fixed> {
    match (heading, own) {
        (Sign::Either, Sign::None) => (magnitude == Fixed::ZERO).then_some(magnitude),
        (Sign::Either | Sign::None, Sign::Minus) | (Sign::Minus, Sign::None) => Some(-magnitude),
        (Sign::Either | Sign::None, _) | (Sign::Plus, Sign::None) => Some(magnitude),
        (Sign::Plus | Sign::Minus, _) => None,
    }
}

impl Legend {
    pub(super) fn of(column: &Column) -> Self {
        Self {
            key: column.key(),
            symbol: column.symbol(),
            unit: column.unit().symbol(),
            exponent: column.exponent(),
            unit_power: 0,
            decimals: (column.role() != Role::Key).then(|| column.decimals() - column.exponent()),
            kept: column.kept_digits().and_then(|kept| kept.try_into().ok()),
            angle: column.unit().per_degree().map(|_| column.unit()),
        }
    }

    /// Returns the legends of a critical table's argument and value. The data has both in metres.
    pub(super) fn of_critical(function: Function) -> [Self; 2] {
        let column = |symbol, unit, unit_power, exponent| Self {
            key: function.key(),
            symbol,
            unit,
            exponent,
            unit_power,
            decimals: None,
            kept: None,
            angle: None,
        };
        let (distance, symbol) = (column("|Δy|", "km", 3, 0), function.symbol());
        match function {
            Function::SecondDifference => [column("Δx", "m", 0, 0), column(symbol, "", 0, 4)],
            Function::EpsilonX | Function::EpsilonY => [distance, column(symbol, "m", 0, 0)],
            _ => [distance, column(symbol, "mm", -3, 0)],
        }
    }

    pub(super) fn finding(&self, fault: Fault) -> Finding {
        Finding { exponent: self.exponent, ..Finding::new(fault, self.key, self.symbol) }
    }

    /// Whether `heading` states this column's power of ten and unit.
    pub(super) fn is_stated_by(&self, heading: &Heading) -> bool {
        heading.exponent == self.exponent
            && divisors_apart(&heading.unit) == divisors_apart(&plain(self.unit))
    }

    /// Returns the finding that `heading` should state this column's power of ten and unit, with `sign`.
    pub(super) fn wrong_heading(&self, heading: &Heading, sign: Sign) -> Finding {
        let text = |sign: Sign, exponent: u8, unit: &str| {
            let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
            let power: String =
                "10⁻".chars().chain(exponent.to_string().bytes().filter_map(raised)).collect();
            format!("{}{} {unit}", sign.text(), if exponent > 0 { &power } else { "" }).trim().to_owned()
        };
        let unit = if heading.unit == plain(self.unit) { self.unit } else { &heading.unit };
        let found = text(heading.sign, heading.exponent, unit);
        self.finding(Fault::Heading).found(found).expected(text(sign, self.exponent, self.unit))
    }

    /// Returns the magnitude of a number that is printed in full, in the data's unit.
    pub(super) fn in_full(&self, numeral: Numeral) -> Option<Fixed> {
        match (numeral.form, self.angle) {
            (Form::Decimal { digits, decimals, .. }, None) => {
                let decimals = decimals.unwrap_or(0);
                let places = i32::from(decimals) + i32::from(self.exponent) - i32::from(self.unit_power);
                decimal(digits, places).filter(|_| self.decimals.is_none_or(|due| due == decimals))
            }
            (Form::Angle(seconds), Some(ColumnUnit::AngleInSeconds)) => Some(seconds),
            (Form::Angle(seconds), Some(ColumnUnit::AngleInMinutes)) => {
                (seconds.decimals() == 0 && seconds.units() % 60 == 0).then(|| (seconds.units() / 60).into())
            }
            _ => None,
        }
    }

    /// Returns the magnitude of a number that may take its leading digits from the value `above` it.
    ///
    /// This is the strict rule of the printed page. The collation has its own, which allows for OCR's
    /// mistakes.
    pub(super) fn restored(&self, numeral: Numeral, above: Fixed) -> Option<Fixed> {
        let (Some(kept), Form::Decimal { digits, count, decimals }, None) =
            (self.kept, numeral.form, self.angle)
        else {
            return self.in_full(numeral);
        };
        let shown = self.decimals.unwrap_or(0);
        let (last_place, modulus) = (shown + self.exponent, 10i64.checked_pow(kept.into())?);
        let lead = above.abs().round(last_place).units() / modulus;
        let has_its_point = decimals == (0 < shown && shown < kept).then_some(shown);
        if count == kept && has_its_point {
            Some(Fixed::new((lead * modulus).checked_add(digits)?, last_place))
        } else {
            // A number that has lost a digit has no value, unless there are no leading digits to restore.
            self.in_full(numeral).filter(|_| count > kept || lead == 0)
        }
    }

    /// Returns the value of a number that has no heading and no row above, such as one in a running header.
    pub(super) fn alone(&self, numeral: Numeral) -> Option<Fixed> {
        signed(self.in_full(numeral)?, numeral.sign, Sign::None)
    }

    /// Formats an argument in the unit of the page, as `1904 km` or `35°20′`.
    pub(super) fn argument(&self, value: Fixed) -> String {
        if let Some(ColumnUnit::AngleInMinutes) = self.angle {
            return Minutes(value.units()).to_string();
        }
        let value =
            decimal(value.units(), i32::from(value.decimals()) + i32::from(self.unit_power)).unwrap_or(value);
        format!("{} {}", value.trimmed(), self.unit).trim_end().to_owned()
    }

    /// Formats a range of arguments, as `x₀ = 1904 km` or `x₀ = 1904 km to 1910 km`.
    pub(super) fn arguments(&self, from: Fixed, to: Fixed) -> String {
        let start = format!("{} = {}", self.symbol, self.argument(from));
        if from == to { start } else { format!("{start} to {}", self.argument(to)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn legend(decimals: u8, exponent: u8, kept: u8) -> Legend {
        let [_, column] = Legend::of_critical(Function::EpsilonX);
        Legend { decimals: Some(decimals), exponent, kept: Some(kept), ..column }
    }

    fn restored(legend: Legend, above: &str, text: &str) -> Option<String> {
        let value = legend.restored(Numeral::parse(text).unwrap(), Fixed::parse(above).unwrap());
        value.map(|value| value.to_string())
    }

    /// The cases are from the page for 1900 km.
    #[test]
    fn dropped_digits_come_from_the_row_above() {
        assert_eq!(restored(legend(4, 0, 7), "319319.8863", "288.9533").unwrap(), "319288.9533");
        assert_eq!(restored(legend(4, 0, 7), "319009.1369", "318 977.8886").unwrap(), "318977.8886");
        assert_eq!(restored(legend(4, 0, 4), "-15.4586", "4744").unwrap(), "15.4744");
        assert_eq!(restored(legend(1, 8, 2), "-0.000015765", "6.0").unwrap(), "0.000015760");
    }

    #[test]
    fn a_numeral_that_has_lost_a_digit_or_its_point_has_no_value() {
        assert_eq!(restored(legend(0, 0, 3), "1002", "0 987").unwrap(), "987");
        assert_eq!(restored(legend(0, 0, 3), "1102", "87"), None);
        assert_eq!(restored(legend(4, 0, 7), "319319.8863", "2889533"), None);
        assert_eq!(restored(legend(4, 0, 7), "319319.8863", "319 288.950"), None);
    }
}
