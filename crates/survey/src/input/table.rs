//! A field book: the observations in a delimited text or a workbook.

use zonetab_io::heading::{Heading, Unit};
use zonetab_io::rows::{Body, NamedColumns, Record, Rows};
use zonetab_io::text::narrow;
use zonetab_io::{Problem, Result, nearest};

use super::names::Names;
use super::{Role, angles, limit_rows};
use crate::arc::Seconds;

/// The headings of Chinese field books, and the optional column.
#[rustfmt::skip]
const SYNONYMS: &[(&str, &str)] = &[
    ("测回", "set"), ("测回数", "set"), ("测回号", "set"), ("測回", "set"),
    ("目标", "target"), ("照准点", "target"), ("照准目标", "target"), ("觇点", "target"), ("方向名称", "target"), ("目標", "target"),
    ("方向", "direction"), ("方向值", "direction"), ("水平方向", "direction"), ("方向观测值", "direction"),
    ("读数", "direction"), ("水平度盘读数", "direction"), ("讀數", "direction"),
    ("起点", "from"), ("始点", "from"), ("起始方向", "from"), ("左目标", "from"), ("自", "from"), ("从", "from"), ("起點", "from"),
    ("终点", "to"), ("止点", "to"), ("终止方向", "to"), ("右目标", "to"), ("至", "to"), ("到", "to"), ("終點", "to"),
    ("角度", "angle"), ("角值", "angle"), ("角度值", "angle"), ("水平角", "angle"), ("观测角", "angle"), ("夹角", "angle"),
    ("限差", "tolerance_seconds"), ("tolerance_seconds", "tolerance_seconds"),
];

/// What may head a column of minutes, besides nothing at all.
const MINUTES: [&str; 8] = ["m", "mm", "min", "minute", "minutes", "'", "′", "分"];

/// The ways to say that a column is in seconds of arc.
const SECONDS: [&str; 10] = ["″", "\"", "”", "''", "s", "sec", "secs", "second", "seconds", "秒"];

/// The observations below a header.
pub(crate) struct FieldBook {
    body: Body,
    /// The row below the header, if that gives the units.
    units: Option<Record>,
    /// The lines above the header.
    titles: Vec<String>,
}

/// One observation, with its cells found by column name.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    book: &'a FieldBook,
    record: &'a Record,
}

impl FieldBook {
    /// Reads the table in `rows`, or gives `None` if no header has these columns.
    pub(crate) fn find(rows: &Rows, required: &[&'static str]) -> Result<Option<Self>> {
        let header = rows.find_header(&NamedColumns { required, synonyms: SYNONYMS });
        header.map(|_| Self::read(rows, required)).transpose()
    }

    /// Reads the table in `rows`, whose header must have these columns.
    pub(crate) fn read(rows: &Rows, required: &[&'static str]) -> Result<Self> {
        let mut body = rows.table(&NamedColumns { required, synonyms: SYNONYMS })?;
        // A row of units names no set or point, and has no number.
        let gives_units = |record: &Record| {
            let is_blank =
                |name: &&str| body.column(name).is_none_or(|at| matches!(record.cell(at), "" | "-"));
            required.len() > 2
                && required[..2].iter().all(is_blank)
                && !record.cells().any(|cell| cell.contains(char::is_numeric))
        };
        let units =
            body.records().first().is_some_and(gives_units).then(|| body.take_row_of_units()).flatten();
        let titles = rows.plain_text().lines().take(body.header().line() - 1).map(str::to_owned).collect();
        Ok(Self { body, units, titles })
    }

    /// Returns the observations, each one of `what`.
    pub(crate) fn rows(&self, what: &str) -> Result<Vec<Row<'_>>> {
        limit_rows(self.body.records().len(), what)?;
        Ok(self.body.records().iter().map(|record| Row { book: self, record }).collect())
    }

    /// Finds a column that is not read, but whose name is much like that of the optional column `wanted`.
    pub(crate) fn misspelling(&self, wanted: &str) -> Option<&str> {
        let start: String = wanted.chars().take(3).collect();
        let mut names =
            self.body.names().iter().map(String::as_str).filter(|_| self.body.column(wanted).is_none());
        names.find(|name| name.starts_with(&start) && nearest(name, [wanted]).is_some())
    }

    /// Returns what the header says of a column of angles, if that is no unit which is known.
    pub(crate) fn unknown_unit(&self, column: &str) -> Option<&str> {
        let statements = self.statements(column);
        let has_unit = statements.iter().any(|text| Heading::read(text).angle_unit().is_some());
        statements.into_iter().find(|text| !has_unit && !text.is_empty())
    }

    /// Refuses a column of bare numbers that states no unit, if they may be other than decimal degrees.
    pub(crate) fn require_clear_angles(&self, column: &str) -> Result<()> {
        let mut rows = self.rows("observations")?;
        rows.retain(|row| matches!(row.unit(column), Ok(None)));
        let cells: Vec<&str> = rows.iter().filter_map(|row| row.get(column)).collect();
        if let Some(cell) = angles::ambiguous(&cells) {
            let line = rows.iter().find(|row| row.get(column) == Some(cell)).map_or(1, |row| row.line());
            let message = format!("the {column} `{cell}` may be in decimal degrees, or packed as D.MMSS");
            return Err(Problem::new(message).at_line(line).help(angles::how_to_state(column)));
        }
        let names_gons = |title: &String| Heading::read(title).angle_unit() == Some(Unit::Gons);
        match self.titles.iter().position(names_gons).filter(|_| !cells.is_empty()) {
            None => Ok(()),
            Some(index) => {
                Err(Problem::new(format!("this title speaks of gons, but the column `{column}` has no unit"))
                    .at_line(index + 1)
                    .help(angles::how_to_state(column)))
            }
        }
    }

    /// Returns what may state the unit of `column`: its heading's bracket, and its cell in a row of units.
    fn statements(&self, column: &str) -> [&str; 2] {
        let Some(at) = self.body.column(column) else { return [""; 2] };
        let heading = self.body.header().cell(at);
        let bracket = heading.find(|c| matches!(narrow(c), '(' | '[')).map_or("", |start| &heading[start..]);
        [bracket, self.units.as_ref().map_or("", |units| units.cell(at))]
    }
}

impl<'a> Row<'a> {
    pub(crate) fn line(self) -> usize {
        self.record.line()
    }

    /// Returns the cell, unless it is empty or there is no such column.
    pub(crate) fn get(self, column: &str) -> Option<&'a str> {
        Some(self.record.cell(self.book.body.column(column)?)).filter(|cell| !cell.is_empty())
    }

    pub(crate) fn require(self, column: &str) -> Result<&'a str> {
        let refuse = |why| self.problem(format!("the cell under `{column}` {why}"));
        match self.get(column) {
            None => Err(refuse("is empty").help("fill it in, or remove the line")),
            Some(cell) if cell.contains(char::is_control) => {
                Err(refuse("holds a line break, a tab or a control character")
                    .help("retype it, and look for a quotation mark that is not closed"))
            }
            Some(cell) => Ok(cell),
        }
    }

    /// Reads a circle reading or a clockwise angle.
    pub(crate) fn angle(self, column: &str) -> Result<Seconds> {
        let cell = self.require(column)?;
        if let Some(rest) = self.rest_of_angle(column) {
            return Err(self
                .problem(format!("the {column} `{cell}` seems to go on in the next cell, `{rest}`"))
                .help("put degrees, minutes and seconds in one cell, as in 47 18 36.1"));
        }
        let angle = self.unit(column).and_then(|unit| Role::Clockwise.read(column, cell, unit));
        angle.map_err(|problem| problem.at_line(self.line()))
    }

    /// Returns the unit that the header and the cell's number format state for the angle in `column`.
    fn unit(self, column: &str) -> Result<Option<Unit>> {
        let ([bracket, below], label) = (self.book.statements(column), self.format_label(column));
        if !label.is_empty() && !Heading::read(label).is_only_a_unit() {
            return Err(Problem::new(format!(
                "the number format of the {column} prints `{label}`, which is no unit"
            ))
            .help("give the cell a plain number format, and put any unit in the heading"));
        }
        angles::stated_unit(&[bracket, below, label], column)
    }

    fn format_label(self, column: &str) -> &'a str {
        self.book.body.column(column).map_or("", |at| self.record.format_label(at))
    }

    /// Returns the digits that follow `column` in a cell with no heading or with that of minutes. They
    /// are the rest of its angle, or decimals that a comma has cut off.
    fn rest_of_angle(self, column: &str) -> Option<&'a str> {
        let next = self.book.body.column(column)? + 1;
        let (name, cell) = (self.book.body.names().get(next)?, self.record.cell(next));
        let is_complete = self.get(column)?.contains(['.', '″', '"', '秒']);
        let unnamed = name.is_empty() || MINUTES.contains(&name.as_str());
        // Nobody observes whole degrees only, so they give minutes away under any heading.
        let is_whole = |record: &Record| record.cell(next - 1).parse::<u16>().is_ok();
        let is_read = SYNONYMS.iter().any(|(_, known)| known == name);
        let minutes = !is_read
            && cell.parse::<u8>().is_ok_and(|minutes| minutes < 60)
            && self.book.body.records().iter().all(is_whole);
        (minutes || (unnamed && !is_complete && cell.starts_with(char::is_numeric))).then_some(cell)
    }

    /// Reads the cell as seconds of arc, or gives `None` if it is no number.
    pub(crate) fn seconds(self, column: &str) -> Result<Option<f64>> {
        let [bracket, below] = self.book.statements(column);
        for statement in [bracket, below, self.format_label(column)] {
            let unit = statement.trim_matches(|c| "()[] ±".contains(narrow(c))).to_lowercase();
            let is_seconds =
                SECONDS.contains(&&*unit) || Heading::read(&unit).angle_unit() == Some(Unit::ArcSeconds);
            if !unit.is_empty() && !is_seconds {
                return Err(self
                    .problem(format!(
                        "the column `{column}` is in seconds of arc, but is marked `{statement}`"
                    ))
                    .help("give it in seconds"));
            }
        }
        Ok(self.get(column).and_then(|cell| self.book.body.number(cell)?.parse().ok()))
    }

    /// Returns the numbers of the two different points under `from` and `to`.
    pub(crate) fn ends(self, names: &mut Names<'a>) -> Result<(usize, usize)> {
        let [from, to] =
            [self.require("from")?, self.require("to")?].map(|end| names.number(end, self.line()));
        if from == to {
            let name = names.name(from);
            return Err(self.problem(format!("`from` and `to` are both {name}")).help("name two points"));
        }
        Ok((from, to))
    }

    pub(crate) fn problem(self, message: String) -> Problem {
        Problem::new(message).at_line(self.line())
    }
}
