//! Reads the two cells of a point, and refuses values that its system cannot have.

use std::borrow::Cow;

use zonetab_geodesy::{Angle, AngleError, Geographic, GridPoint};
use zonetab_io::text::quoted;
use zonetab_io::{Problem, uses_decimal_comma};
use zonetab_systems::GridSystem;

use crate::error::{Error, Result, problem};
use crate::job::Job;
use crate::notation::{Notation, is_marked_angle};
use crate::number::{Decimal, LARGE};
use crate::operation::{GEOGRAPHIC_NAMES, Operation};
use crate::pair::{Coordinate, Pair};
use crate::setting_names::SettingNames;
use crate::table::{Columns, Delimiter, Row};

/// Longitudes may run on east, or west, once round.
pub(crate) const FURTHEST_LONGITUDE: f64 = 360.0;
/// A zone whose false easting is below this has small coordinates in ordinary use.
const NEAR_MERIDIAN: f64 = 100_000.0;
/// The decimal mark is judged from this many rows.
const MARK_ROWS: usize = 200;

/// What a bare number such as `35.2015` means in a column of angles.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Decimal,
    /// The caller has said that angles are packed, so one with marks shows a mistake.
    OnlyPacked,
    /// Bare numbers are packed, and angles with marks are read by their marks.
    Packed,
    /// The heading promises minutes and seconds, so a bare number could be packed or decimal.
    Unknown,
}

/// What the sign of an angle means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    AsWritten,
    /// The heading says south or west, and the numbers have no minus sign.
    Omitted,
    /// The heading says south or west, and so does a minus sign on the numbers.
    Repeated,
}

/// How the cells of one table are read.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    pub(crate) job: &'a Job,
    pub(crate) operation: &'a Operation,
    pub(crate) delimiter: Delimiter,
    pub(crate) decimal_comma: bool,
    /// The form of each angle, if the input is latitude and longitude.
    pub(crate) angles: Option<Pair<Form>>,
    pub(crate) signs: Pair<Sign>,
    /// Whether the table has large coordinates, so that a point in the thousands is not in kilometres.
    pub(crate) has_large: bool,
}

impl<'a> Reader<'a> {
    /// Returns the reader for a table that starts with `rows`, before its headings have been read.
    pub(crate) fn new(job: &'a Job, operation: &'a Operation, rows: &[Row], delimiter: Delimiter) -> Self {
        let form = if job.asks_for_packed() { Form::OnlyPacked } else { Form::Decimal };
        let cells = rows.iter().take(MARK_ROWS).flat_map(|row| &row.cells);
        Self {
            job,
            operation,
            delimiter,
            decimal_comma: cells.clone().any(|cell| cell.contains([',', '，']))
                && uses_decimal_comma(cells.map(AsRef::as_ref)),
            angles: operation.reads_angles().then_some(Pair::twice(form)),
            signs: Pair::twice(Sign::AsWritten),
            has_large: false,
        }
    }

    pub(crate) fn system(self) -> &'a GridSystem {
        self.operation.system()
    }

    /// Whether a bare number means what it says, and is neither packed nor in a hemisphere named elsewhere.
    pub(crate) fn reads_plain_numbers(self) -> bool {
        self.angles.is_none_or(|forms| forms.both() == [Form::Decimal; 2])
            && self.signs.both() == [Sign::AsWritten; 2]
    }

    pub(crate) fn reads_angles(self) -> bool {
        self.angles.is_some()
    }

    /// Whether the caller has named the two columns, and so vouches for what is in them.
    pub(crate) fn is_vouched_for(self) -> bool {
        self.job.lone_point || !self.job.chosen_columns().is_empty()
    }

    pub(crate) fn number(self, cell: &str) -> Option<Decimal> {
        Decimal::parse(cell, self.decimal_comma)
    }

    /// Returns a number with the file's decimal mark.
    pub(crate) fn in_local_form(self, number: &str) -> String {
        if self.decimal_comma { number.replace('.', ",") } else { number.to_owned() }
    }

    /// Reads any cell as a length or as an angle, whichever the operation takes.
    pub(crate) fn value(self, cell: &str) -> Option<f64> {
        match self.angles {
            Some(forms) => angle(cell, forms.north).ok(),
            None => self.number(cell).map(|number| number.value),
        }
    }

    /// Reads the cells at `columns` without judging them.
    pub(crate) fn point(self, cells: &[Cow<str>], columns: Columns) -> Option<Pair<f64>> {
        let value = |(cell, sign): (Cow<str>, Sign)| signed(&cell, self.value(&cell)?, sign);
        columns.cells(cells).zip(self.signs).map(value).transposed()
    }

    /// Returns where a point of the input lies on the system's grid.
    pub(crate) fn on_grid(self, point: Pair<f64>) -> Option<GridPoint> {
        match self.angles {
            Some(_) => self.system().project(Geographic { latitude: point.north, longitude: point.east }),
            None => Some(GridPoint { northing: point.north, easting: point.east }),
        }
    }

    /// Reads a point, or says what is wrong with it.
    pub(crate) fn read(self, cells: Pair<&str>) -> Result<Pair<Decimal>> {
        if self.reads_angles() {
            let read = |coordinate| self.read_angle(cells.get(coordinate), coordinate).map_err(Error::Angle);
            return Ok(Pair { north: read(Coordinate::North)?, east: read(Coordinate::East)? });
        }
        let names = self.operation.names();
        let numbers = names.zip(cells).map(|(name, cell)| self.read_length(name, cell).map_err(Error::Point));
        let given = Pair { north: numbers.north?, east: numbers.east? };
        self.check_size(given.into()).map_err(Error::Point)?;
        if !self.system().holds(given.into()) {
            let setting = self.job.names.system;
            self.system().check_given(given.into(), setting, &self.how_to_order()).map_err(Error::Point)?;
        }
        Ok(given)
    }

    fn read_length(self, name: &str, cell: &str) -> Result<Decimal, Problem> {
        self.number(cell).ok_or_else(|| match cell {
            "" => problem(format!("the {name} is missing"), self.how_to_mend()),
            _ if is_marked_angle(cell) => problem(
                format!("the {name} {} is in degrees, not metres", quoted(cell)),
                self.how_to_project(),
            ),
            _ => problem(format!("the {name} {} is not a number", quoted(cell)), self.how_to_mend()),
        })
    }

    /// Refuses two small numbers where they are more likely degrees, kilometres or a site's own coordinates.
    fn check_size(self, point @ GridPoint { northing, easting }: GridPoint) -> Result<(), Problem> {
        let system = self.system();
        if northing.abs().max(easting.abs()) >= if self.has_large { LARGE / 10.0 } else { LARGE } {
            return Ok(());
        }
        let is_near_origin = (!system.grid().is_zone() || system.false_easting().abs() < NEAR_MERIDIAN)
            && system.area_of_use().contains(point);
        let is_place = |latitude: f64, longitude: f64| {
            latitude.abs() <= 90.0
                && longitude.abs() <= FURTHEST_LONGITUDE
                && system.project(Geographic { latitude, longitude }).is_some()
        };
        let may_be_metres = !is_place(northing, easting) && !is_place(easting, northing);
        if is_near_origin || (may_be_metres && self.is_vouched_for()) {
            return Ok(());
        }
        let mut help =
            self.how_to_project() + "; if they are parts of larger numbers, remove the thousands separators";
        if may_be_metres {
            help += &format!("; if they are right, name their two columns with {}", self.job.names.columns);
        }
        Err(problem(
            format!("{northing} and {easting} are too small for metres in the area of {}", system.label()),
            help,
        ))
    }

    /// Reads a latitude or a longitude, which may be marked with the letter of its hemisphere.
    pub(crate) fn read_angle(self, cell: &str, coordinate: Coordinate) -> Result<Decimal, Problem> {
        let SettingNames { packed, inverse, .. } = self.job.names;
        let (name, sign) = (GEOGRAPHIC_NAMES.get(coordinate), self.signs.get(coordinate));
        let form = self.angles.map_or(Form::Decimal, |forms| forms.get(coordinate));
        let (limit, letters) = match coordinate {
            Coordinate::North => (90.0, ['N', 'S']),
            Coordinate::East => (FURTHEST_LONGITUDE, ['E', 'W']),
        };
        let remedies = || {
            format!(
                "{}; for grid coordinates, add {inverse}; or else {}",
                self.how_to_order(),
                self.how_to_mend()
            )
        };
        let (why, help) = match (angle(cell, form), Angle::hemisphere(cell)) {
            _ if cell.is_empty() => {
                return Err(problem(format!("the {name} is missing"), self.how_to_mend()));
            }
            (Err(_), _) if is_marked_angle(cell) => ("is not packed".into(), format!("leave out {packed}")),
            (Err(error), _) => {
                (error.to_string().rsplit("` ").next().unwrap_or_default().into(), self.how_to_mend())
            }
            (_, Some(letter)) if !letters.contains(&letter) => (format!("is marked {letter}"), remedies()),
            (Ok(degrees), _) if degrees.abs() > limit => (format!("is beyond {limit}°"), remedies()),
            (Ok(degrees), _) if form == Form::Unknown && degrees.fract() != 0.0 && !is_marked_angle(cell) => {
                (
                    "is a bare number, under a heading that promises minutes".into(),
                    format!("if it is packed, add {packed}; if it is decimal, correct the heading"),
                )
            }
            (Ok(degrees), _) => match signed(cell, degrees, sign) {
                Some(value) => return Ok(Decimal { value, decimals: 0 }),
                None => (
                    "has another sign than the first, under a heading that names one hemisphere".into(),
                    format!("mark each {name} with {} or {}", letters[0], letters[1]),
                ),
            },
        };
        Err(problem(format!("the {name} {} {why}", quoted(cell)), help))
    }

    fn how_to_mend(self) -> String {
        if self.job.lone_point {
            return "correct it".into();
        }
        let keep_going = self.job.names.keep_going;
        format!(
            "correct the line, or start it with `# ` to copy it as it is; {keep_going} leaves such lines out"
        )
    }

    fn how_to_order(self) -> String {
        let Pair { north, east } = self.operation.names();
        if self.job.lone_point {
            return format!("give the {north} first and then the {east}");
        }
        format!("give {} the {north}'s column and then the {east}'s", self.job.names.columns)
    }

    fn how_to_project(self) -> String {
        match self.operation {
            Operation::Inverse(..) => format!("for degrees, leave out {}", self.job.names.inverse),
            _ => format!("for degrees, use {}", self.job.names.project),
        }
    }
}

/// Returns the degrees of a cell in a column of this form.
pub(crate) fn angle(cell: &str, form: Form) -> Result<f64, AngleError> {
    let is_packed = form == Form::OnlyPacked || (form == Form::Packed && !is_marked_angle(cell));
    if is_packed { Notation::Packed } else { Notation::Degrees }.read(cell).map(Angle::degrees)
}

/// Applies a heading's hemisphere to the `value` of `cell`. Returns `None` if its sign leaves a doubt.
fn signed(cell: &str, value: f64, sign: Sign) -> Option<f64> {
    match sign {
        Sign::AsWritten => Some(value),
        _ if Angle::hemisphere(cell).is_some() => Some(value),
        Sign::Omitted => (value >= 0.0).then_some(-value),
        Sign::Repeated => (value <= 0.0).then_some(value),
    }
}
