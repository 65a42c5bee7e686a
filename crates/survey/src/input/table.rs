//! The values that CSV sheets read.

use zonetab_io::{Grid, Problem, Record, Result, nearest};

use super::{Names, Role, limit_rows};
use crate::arc::Seconds;

/// The heads of Chinese field books.
#[rustfmt::skip]
const CHINESE_HEADS: &[(&str, &str)] = &[
    ("测回", "set"), ("测回数", "set"), ("测回号", "set"), ("測回", "set"),
    ("目标", "target"), ("照准点", "target"), ("照准目标", "target"), ("觇点", "target"), ("方向名称", "target"), ("目標", "target"),
    ("方向", "direction"), ("方向值", "direction"), ("水平方向", "direction"), ("方向观测值", "direction"),
    ("读数", "direction"), ("水平度盘读数", "direction"), ("讀數", "direction"),
    ("起点", "from"), ("始点", "from"), ("起始方向", "from"), ("左目标", "from"), ("自", "from"), ("从", "from"), ("起點", "from"),
    ("终点", "to"), ("止点", "to"), ("终止方向", "to"), ("右目标", "to"), ("至", "to"), ("到", "to"), ("終點", "to"),
    ("角度", "angle"), ("角值", "angle"), ("角度值", "angle"), ("水平角", "angle"), ("观测角", "angle"), ("夹角", "angle"),
    ("限差", "tolerance_seconds"),
];

/// What may head a column of minutes, besides nothing at all.
const MINUTES_HEADS: [&str; 8] = ["m", "mm", "min", "minute", "minutes", "'", "′", "分"];

/// One line of a delimited file, with its cells found by column name.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    grid: &'a Grid,
    record: &'a Record,
}

/// The table in `text`, or `None` if no header has these columns.
pub(crate) fn find(text: &str, columns: &[&str]) -> Result<Option<Grid>> {
    Grid::has_header_with(text, columns, CHINESE_HEADS).then(|| parse(text, columns)).transpose()
}

/// The table in `text`, whose header must have these columns.
pub(crate) fn parse(text: &str, columns: &[&str]) -> Result<Grid> {
    Grid::parse_with(text, columns, CHINESE_HEADS)
}

/// A column that is not read, but whose name is much like that of the optional column `wanted`.
pub(crate) fn misspelling<'a>(grid: &'a Grid, wanted: &str) -> Option<&'a str> {
    let start: String = wanted.chars().take(3).collect();
    let mut names = grid.names().iter().map(String::as_str).filter(|_| grid.column(wanted).is_none());
    names.find(|name| name.starts_with(&start) && nearest(name, [wanted]).is_some())
}

/// The lines of `grid`, each one of `what`.
pub(crate) fn rows<'a>(grid: &'a Grid, what: &str) -> Result<Vec<Row<'a>>> {
    limit_rows(grid.records().len(), what)?;
    Ok(grid.records().iter().map(|record| Row { grid, record }).collect())
}

impl<'a> Row<'a> {
    pub(crate) fn line(self) -> usize {
        self.record.line()
    }

    /// The cell, unless it is empty or there is no such column.
    pub(crate) fn get(self, column: &str) -> Option<&'a str> {
        Some(self.record.cell(self.grid.column(column)?)).filter(|cell| !cell.is_empty())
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

    /// A circle reading or a clockwise angle.
    pub(crate) fn angle(self, column: &str) -> Result<Seconds> {
        let cell = self.require(column)?;
        if let Some(rest) = self.rest_of_angle(column) {
            return Err(self
                .problem(format!("the {column} `{cell}` seems to go on in the next cell, `{rest}`"))
                .help("put degrees, minutes and seconds in one cell, as in 47 18 36.1"));
        }
        Role::Clockwise.read(column, cell, self.line())
    }

    /// The figures that follow `column` in a cell with no name or with that of minutes: the rest
    /// of its angle, or decimals that a comma has cut off.
    fn rest_of_angle(self, column: &str) -> Option<&'a str> {
        let next = self.grid.column(column)? + 1;
        let (name, cell) = (self.grid.names().get(next)?, self.record.cell(next));
        let is_complete = self.get(column)?.contains(['.', '″', '"', '秒']);
        let unnamed = name.is_empty() || MINUTES_HEADS.contains(&name.as_str());
        // Nobody observes whole degrees only, so they give minutes away under any heading.
        let is_whole = |record: &Record| record.cell(next - 1).parse::<u16>().is_ok();
        let is_read = CHINESE_HEADS.iter().any(|(_, known)| known == name);
        let minutes = !is_read
            && cell.parse::<u8>().is_ok_and(|minutes| minutes < 60)
            && self.grid.records().iter().all(is_whole);
        (minutes || (unnamed && !is_complete && cell.starts_with(char::is_numeric))).then_some(cell)
    }

    /// The cell as a number, with the file's decimal mark.
    pub(crate) fn number(self, column: &str) -> Option<f64> {
        self.grid.number(self.get(column)?)?.parse().ok()
    }

    /// The numbers of the two different points under `from` and `to`.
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
