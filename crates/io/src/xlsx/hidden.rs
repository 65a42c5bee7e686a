//! The rows and columns that a sheet holds and does not show.

use std::ops::RangeInclusive;

use super::Sheet;
use super::xml::{Tag, Walker};
use crate::Result;

/// What is hidden on one sheet.
#[derive(Debug, Clone, Default)]
pub struct Hidden {
    is_whole_sheet: bool,
    /// The numbers of the hidden rows, rising.
    lines: Vec<usize>,
    /// The hidden columns, counted from 1.
    columns: Vec<RangeInclusive<usize>>,
}

/// Whether the row or column of `tag` is marked as hidden, or has no `size` at all.
pub(super) fn is_hidden(tag: &Tag, size: &str) -> Result<bool> {
    Ok(matches!(tag.attribute("hidden")?.as_deref(), Some("1" | "true"))
        || tag.attribute(size)?.is_some_and(|size| size.parse() == Ok(0.0)))
}

impl Hidden {
    /// Reads the hidden columns from the `xml` of `sheet`. Its hidden rows have the rising numbers `lines`.
    pub(crate) fn read(sheet: &Sheet, xml: &str, lines: Vec<usize>) -> Result<Self> {
        let (mut walker, root) = Walker::open(xml)?;
        let mut columns = Vec::new();
        while let Some(part) = walker.child(&root)?.filter(|part| part.name() != "sheetData") {
            while let Some(run) = walker.child_called(&part, "col")? {
                let end =
                    |name| run.attribute(name).map(|number| number.and_then(|number| number.parse().ok()));
                if is_hidden(&run, "width")? {
                    columns.extend(end("min")?.zip(end("max")?).map(|(first, last)| first..=last));
                }
            }
        }
        Ok(Self { is_whole_sheet: sheet.is_hidden, lines, columns })
    }

    /// Whether the row with this number, counted from 1, is hidden. All rows of a hidden sheet are.
    pub fn has_line(&self, line: usize) -> bool {
        self.is_whole_sheet || self.lines.binary_search(&line).is_ok()
    }

    /// Whether the column with this index, counted from 0, is hidden.
    pub fn has_column(&self, column: usize) -> bool {
        self.columns.iter().any(|run| run.contains(&(column + 1)))
    }
}
