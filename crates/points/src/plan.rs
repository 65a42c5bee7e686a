//! An operation applied to a layout: what becomes of each row, in any kind of file.

use std::borrow::Cow;

use zonetab_io::{Problem, Result};

use crate::layout::{Columns, Convention, Delimiter, Layout, Row, is_unit};
use crate::number::{Decimal, LARGE};
use crate::operation::{Cells, Operation, Precision};
use crate::report::{Failure, Tally};
use crate::request::Request;

/// New cells for a row, and where its coordinates stand.
#[derive(Debug)]
pub(crate) struct Edit {
    pub(crate) columns: Columns,
    pub(crate) cells: Cells,
}

pub(crate) struct Plan<'a> {
    pub(crate) operation: &'a Operation,
    pub(crate) layout: Layout,
    pub(crate) precision: Precision,
}

impl<'a> Plan<'a> {
    /// The plan for a table that starts with `rows`.
    pub(crate) fn new(
        request: &Request,
        operation: &'a Operation,
        rows: &[Row],
        delimiter: Delimiter,
        convention: Convention,
        tally: &mut Tally,
    ) -> Result<Self> {
        let mut layout = Layout::find(rows, delimiter, convention, operation, request.columns.as_ref())?;
        layout.warnings.drain(..).for_each(|warning| tally.warn(warning));
        Ok(Self {
            operation,
            precision: Precision { asked: request.decimals, usual: layout.decimals },
            layout,
        })
    }

    /// The edit of a line above the first point.
    pub(crate) fn heading(&self, line: usize) -> Option<Edit> {
        let header = self.layout.header.as_ref().filter(|header| header.line == line)?;
        let mut cells = self.operation.header()?;
        for (name, column) in [&mut cells.coordinates.north, &mut cells.coordinates.east]
            .into_iter()
            .zip(header.columns.at.both())
        {
            if header.cells.get(column).is_some_and(|old| old.starts_with('#')) {
                name.insert(0, '#');
            }
        }
        Some(Edit { columns: header.columns, cells })
    }

    /// The edit of a point, or `None` for a row that is not meant as one.
    pub(crate) fn point(&self, cells: &[Cow<str>]) -> std::result::Result<Option<Edit>, Failure> {
        let columns = self.layout.columns;
        let coordinates = columns.cells(cells);
        let coordinates = coordinates.as_ref().map(AsRef::as_ref);
        if self.is_not_a_point(cells, coordinates.both()) {
            return Ok(None);
        }
        self.check_alignment(cells).map_err(Failure::Refused)?;
        let cells = self.operation.apply(coordinates, self.layout.decimal_comma, self.precision)?;
        Ok(Some(Edit { columns, cells }))
    }

    /// Whether a row is blank, a rule, a comment, a line of units or the header again.
    fn is_not_a_point(&self, cells: &[Cow<str>], coordinates: [&str; 2]) -> bool {
        let first = cells.first().map_or("", AsRef::as_ref);
        let numeric = coordinates.iter().any(|cell| cell.contains(char::is_numeric));
        // `#12` is the name of a point, and `# 12` a comment.
        let spaced = first.starts_with("# ") || (first == "#" && self.layout.delimiter == Delimiter::Spaces);
        spaced
            || (!numeric && (first.starts_with('#') || first.starts_with("//")))
            || cells.iter().all(|cell| cell.chars().all(|c| "-=_+|:`\x1a".contains(c)))
            || (!numeric && coordinates.into_iter().all(is_unit))
            || self.layout.header.as_ref().is_some_and(|header| {
                let names = cells.iter().map(|cell| cell.trim_start_matches('\u{feff}'));
                names.eq(&header.cells)
            })
    }

    /// Refuses a line in which a cell too many or too few may have put a height, or the
    /// decimals of a number, where a coordinate should be.
    fn check_alignment(&self, cells: &[Cow<str>]) -> Result<()> {
        let Layout { delimiter, columns, usual_width, decimal_comma, ref header, .. } = self.layout;
        let header_width =
            header.as_ref().filter(|_| delimiter == Delimiter::Commas).map(|header| header.cells.len());
        let expected = header_width.filter(|&width| width < cells.len()).unwrap_or(usual_width);
        if delimiter == Delimiter::Sheet || cells.len() == expected {
            return Ok(());
        }
        let suspect = |column: usize| {
            let Some(number) = cells.get(column).and_then(|cell| Decimal::parse(cell, decimal_comma)) else {
                return false;
            };
            let digits_follow = cells.get(column + 1).is_some_and(|next| next.parse::<u64>().is_ok());
            let split = delimiter == Delimiter::Commas
                && cells.len() > expected
                && number.decimals == 0
                && digits_follow;
            let small = match self.operation.angles() {
                None => number.value.abs() < LARGE,
                // Every angle is small, but only among spaces can a cell go missing or fall apart.
                Some(_) => delimiter == Delimiter::Spaces && (cells.len() < expected || number.decimals == 0),
            };
            split || small
        };
        if !columns.at.both().into_iter().any(suspect) {
            return Ok(());
        }
        Err(Problem::new(format!(
            "the line has {} cells where {expected} are expected, \
             so its coordinates may have moved",
            cells.len()
        ))
        .help(
            "supply any missing cell, and quote any that holds the separator: \
             a name, a decimal comma or a thousands separator",
        ))
    }
}
