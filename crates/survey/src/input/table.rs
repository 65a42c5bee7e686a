//! The values that CSV sheets read.

use zonetab_io::{Grid, Problem, Record, Result};

use super::{Names, Role, limit_rows};
use crate::arc::Seconds;

/// One line of a delimited file, with its cells found by column name.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    grid: &'a Grid,
    record: &'a Record,
}

/// The table in `text`, or `None` if no header has these columns.
pub(crate) fn find(text: &str, columns: &[&str]) -> Result<Option<Grid>> {
    Grid::has_header(text, columns).then(|| Grid::parse(text, columns)).transpose()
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
        Role::Clockwise.read(column, self.require(column)?, self.line())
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
