//! A file of control points: a name, and a pair of coordinates in each of two grids.

use zonetab_check::files::{excerpt, number};
use zonetab_geodesy::Angle;
use zonetab_io::heading::{Axis, Heading, Unit};
use zonetab_io::rows::{Body, Matcher, Record, Rows};
use zonetab_io::text::{narrow, quoted};
use zonetab_io::vocabulary::Term;
use zonetab_io::{Problem, Result, SEPARATORS};
use zonetab_tables::Fixed;

const MOST_POINTS: usize = 10_000;
/// No grid has a coordinate as large as this.
const LARGEST: i64 = 1_000_000_000;
/// Further decimals of a length are a program's noise.
const MOST_DECIMALS: u8 = 9;
/// An angle is read to so many decimals of a second.
const SECOND_DECIMALS: u8 = 7;

/// What the first pair of a point is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Grid,
    Geographic,
}

/// One line of the file. Each pair is in the order of its headings: x, or north, first.
#[derive(Clone)]
pub(super) struct KnownPoint {
    pub(super) name: String,
    pub(super) line: usize,
    /// The coordinates that go into the tables. Angles are in seconds.
    pub(super) given: [Fixed; 2],
    pub(super) known: [Fixed; 2],
}

/// The coordinate that a heading names.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Coordinate {
    axis: Axis,
    is_angle: bool,
}

impl Source {
    fn header(self) -> [&'static str; 5] {
        match self {
            Self::Grid => ["name", "x1", "y1", "x2", "y2"],
            Self::Geographic => ["name", "latitude", "longitude", "x", "y"],
        }
    }

    fn advice(self) -> String {
        format!("head the columns {}; other columns may stand beside them", self.header().join(", "))
    }

    fn coordinate(self, text: &str) -> Option<Coordinate> {
        let heading = Heading::read(text);
        // A column of differences or standard errors may mention an axis too.
        let folded = String::from_iter(text.chars().map(narrow)).to_lowercase();
        let words = || folded.split(|c: char| !c.is_lowercase());
        let is_about_one =
            |word: &str| matches!(word, "sigma" | "σ" | "sd" | "delta" | "δ" | "error" | "residual" | "rms");
        // With a wrong separator, several headings would pass for one.
        if words().any(is_about_one) || text.contains([';', '\t', '|']) {
            return None;
        }
        // The Cyrillic letters look the same as the Latin ones.
        let letter = words().find_map(|word| match word {
            "x" | "х" => Some(Axis::NorthSouth),
            "y" | "у" => Some(Axis::EastWest),
            _ => None,
        });
        let in_grid = heading.grid_axis().map(|named| named.axis).or(letter);
        let is_angle = self == Self::Geographic
            && letter.is_none()
            && (heading.has(Term::Latitude) || heading.has(Term::Longitude));
        let axis = if is_angle { heading.geographic_axis()?.axis } else { in_grid? };
        Some(Coordinate { axis, is_angle })
    }
}

impl Matcher for Source {
    fn column(&self, heading: &str) -> Option<&'static str> {
        Some(if self.coordinate(heading)?.axis == Axis::NorthSouth { "north-south" } else { "east-west" })
    }

    fn is_header(&self, columns: &[&str]) -> bool {
        columns.len() == 2
    }

    /// Each axis has two columns, which [`columns`] tells apart.
    fn are_alternatives(&self, _: &str, _: &str) -> bool {
        true
    }
}

/// Reads the points in `rows`. The two grids count in units of so many metres, `units_m`.
pub(super) fn read(rows: &Rows, source: Source, units_m: [f64; 2]) -> Result<Vec<KnownPoint>> {
    let headed = rows.find_header(&source).is_none().then(|| with_header(rows, source)).flatten();
    let rows = headed.as_ref().unwrap_or(rows);
    let header = rows.find_header(&source).ok_or_else(|| {
        Problem::new("no header names the coordinates, and the lines are not just a name and four numbers")
            .help(source.advice())
    })?;
    let mut body = rows.below(header)?;
    let pairs @ [given, known] =
        columns(body.header(), source).map_err(|problem| problem.at_line(body.header().line()))?;
    let gives_units = |record: &Record| !record.cells().any(|cell| cell.contains(char::is_numeric));
    let units = body.records().first().is_some_and(gives_units).then(|| body.take_row_of_units()).flatten();
    for statements in [body.header()].into_iter().chain(&units) {
        refuse_other_units(statements, pairs, source, units_m)?;
    }
    if !(1..=MOST_POINTS).contains(&body.records().len()) {
        return Err(Problem::new(format!("the file has {} points", body.records().len()))
            .help(format!("give from 1 to {MOST_POINTS} points, one to a line")));
    }
    let name = (0..body.names().len()).find(|column| !given.contains(column) && !known.contains(column));
    let point = |record: &Record| {
        let pair = |columns: [usize; 2], source| {
            let [x, y] = columns.map(|column| coordinate(&body, record, column, source));
            Ok::<_, Problem>([x?, y?])
        };
        Ok(KnownPoint {
            name: name.map(|column| excerpt(record.cell(column))).unwrap_or_default(),
            line: record.line(),
            given: pair(given, source)?,
            known: pair(known, Source::Grid)?,
        })
    };
    body.records().iter().map(point).collect()
}

/// Puts the usual header above `rows` that have none, if each is four numbers with or without a name before them.
fn with_header(rows: &Rows, source: Source) -> Option<Rows> {
    let (text, header) = (rows.plain_text(), source.header());
    SEPARATORS.into_iter().map(char::from).find_map(|separator| {
        let cells =
            |line| str::split(line, separator).filter(move |cell| separator != ' ' || !cell.is_empty());
        let lines = (1..)
            .zip(text.lines())
            .filter(|(_, line)| !line.starts_with('#') && line.contains(char::is_numeric));
        let width = cells(lines.clone().next()?.1).count();
        let is_regular = (4..=header.len()).contains(&width)
            && lines.clone().all(|(_, line)| cells(line).count() == width);
        is_regular.then(|| {
            let records = lines.map(|(number, line)| Record::new(number, cells(line)));
            Rows::from_records([Record::new(0, &header[header.len() - width..])].into_iter().chain(records))
        })
    })
}

/// Finds the columns of the given pair and of the known pair. Of two pairs in grids, the left one is given,
/// unless its headings have the number 2.
fn columns(header: &Record, source: Source) -> Result<[[usize; 2]; 2]> {
    let is_second = |column| matches!(header.cell(column).trim_matches(|c: char| !c.is_numeric()), "2" | "₂");
    let along = |axis| {
        let named =
            header.cells().enumerate().filter_map(|(column, text)| Some((column, source.coordinate(text)?)));
        let mut named: Vec<_> = named.filter(|(_, coordinate)| coordinate.axis == axis).collect();
        named.sort_by_key(|&(column, coordinate)| (!coordinate.is_angle, is_second(column)));
        match named[..] {
            [(given, first), (known, second)]
                if first.is_angle == (source == Source::Geographic) && !second.is_angle =>
            {
                Ok([given, known])
            }
            _ => {
                let headings: Vec<String> =
                    named.iter().map(|&(column, _)| quoted(header.cell(column))).collect();
                Err(Problem::new(format!(
                    "each axis needs two columns, one to start from and one to compare with, but one axis has {}",
                    headings.join(" and ")
                ))
                .help(source.advice()))
            }
        }
    };
    let ([x1, x2], [y1, y2]) = (along(Axis::NorthSouth)?, along(Axis::EastWest)?);
    Ok([[x1, y1], [x2, y2]])
}

/// Refuses a `header`, or a row of units, that gives a column another unit than the tables have.
fn refuse_other_units(
    header: &Record,
    [[x1, y1], [x2, y2]]: [[usize; 2]; 2],
    source: Source,
    units_m: [f64; 2],
) -> Result<()> {
    for column in [x1, y1, x2, y2] {
        let heading = Heading::read(header.cell(column));
        let suits = if source == Source::Geographic && [x1, y1].contains(&column) {
            let axis = if column == x1 { Axis::NorthSouth } else { Axis::EastWest };
            let is_degrees = |unit| matches!(unit, Unit::Degrees | Unit::DecimalDegrees | Unit::Sexagesimal);
            heading.angle_unit().is_none_or(is_degrees) && !heading.is_reversed(axis)
        } else {
            heading
                .length_unit()
                .is_none_or(|(unit, _)| units_m.iter().any(|&metres| unit.is_name_of(metres)))
        };
        if !suits {
            return Err(Problem::new(format!("the column {} does not count as the tables do", quoted(header.cell(column))))
                .at_line(header.line())
                .help("give lengths in the grid's unit, and angles as 35.5 or 35:30:00 with south and west negative"));
        }
    }
    Ok(())
}

/// Reads one cell: a length, or an angle as seconds of arc.
fn coordinate(body: &Body, record: &Record, column: usize, source: Source) -> Result<Fixed> {
    let cell = record.cell(column);
    let value = match source {
        Source::Grid => number(body, cell).map(|length| length.round(length.decimals().min(MOST_DECIMALS))),
        Source::Geographic => {
            let angle = body.number(cell).as_deref().unwrap_or(cell).parse::<Angle>().ok();
            angle.map(|angle| Fixed::nearest(angle.degrees() * 3600.0, SECOND_DECIMALS).trimmed())
        }
    };
    value.filter(|value| value.abs() < LARGEST.into()).ok_or_else(|| {
        Problem::new(format!(
            "{} under {} is not a coordinate",
            quoted(cell),
            quoted(body.header().cell(column))
        ))
        .at_line(record.line())
        .help("correct it or remove the line; a control point must be known in both grids")
    })
}
