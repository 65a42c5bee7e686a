//! Rows of cells, and the columns that hold a point, in any kind of file.

use std::borrow::Cow;
use std::ops::Range;

use crate::pair::Pair;

/// The trimmed cells of one line, or of one row of a sheet.
#[derive(Debug, Clone)]
pub(crate) struct Row<'a> {
    pub(crate) line: usize,
    pub(crate) cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    /// Returns the cell in `column`, which is empty where the row is short.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", AsRef::as_ref)
    }
}

/// What separates the cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Sheet,
    /// Among commas, a decimal comma looks like one more cell.
    Commas,
    /// Among spaces, so does a space in a name or an angle.
    Spaces,
    OtherText,
}

impl Delimiter {
    /// Whether a row is a comment. `#12` is the name of a point, and `# 12` is a comment.
    pub(crate) fn is_comment(self, cells: &[Cow<str>]) -> bool {
        cells.first().is_some_and(|first| first.starts_with("# ") || (first == "#" && self == Self::Spaces))
    }
}

/// The kind of file, where that says something about its columns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Table,
    /// A `.dat` file, which is `name,code,easting,northing,height` if it comes from CASS.
    Dat,
    /// `name,ring,northing,easting`.
    Boundary,
    /// `A01,number,name,northing,easting,height,` among records of other kinds.
    Sima,
    /// `easting northing height …`, below a line that names the system.
    DroneList,
}

impl Format {
    /// Whether the format has rows of another kind than points, and this is one.
    pub(crate) fn excludes(self, cells: &[Cow<str>]) -> bool {
        let first = cells.first().map_or("", AsRef::as_ref);
        let names_system =
            || ["+PROJ", "+INIT", "EPSG:", "WGS84"].iter().any(|own| first.to_uppercase().starts_with(own));
        (self == Self::Sima && first != "A01")
            || (self == Self::DroneList && (first.starts_with('#') || names_system()))
    }
}

/// The first cell of each coordinate, and how many cells each fills: `35 20 00` among spaces fills three.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Columns {
    pub(crate) at: Pair<usize>,
    pub(crate) span: usize,
}

impl Columns {
    pub(crate) fn single(north: usize, east: usize) -> Self {
        Self { at: Pair { north, east }, span: 1 }
    }

    /// Returns the text of each coordinate, which is empty where the row is short.
    pub(crate) fn cells<'a>(self, cells: &'a [Cow<str>]) -> Pair<Cow<'a, str>> {
        self.at.map(|start| match cells.get(start..start + self.span) {
            Some([cell]) => Cow::Borrowed(cell.as_ref()),
            Some(parts) => parts.join(" ").into(),
            None => "".into(),
        })
    }

    pub(crate) fn start(self) -> usize {
        self.at.north.min(self.at.east)
    }

    /// Returns the column after the last.
    pub(crate) fn end(self) -> usize {
        self.at.north.max(self.at.east) + self.span
    }

    pub(crate) fn includes(self, column: usize) -> bool {
        self.at.both().into_iter().any(|start| (start..start + self.span).contains(&column))
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        other.at.both().into_iter().any(|column| self.includes(column))
    }

    pub(crate) fn is_north_first(self) -> bool {
        self.at.north < self.at.east
    }

    pub(crate) fn swapped(self) -> Self {
        Self { at: self.at.swapped(), ..self }
    }

    pub(crate) fn with_north_first(self, north_first: bool) -> Self {
        if self.is_north_first() == north_first { self } else { self.swapped() }
    }

    /// Returns the columns as a user would choose them: `3,2`.
    pub(crate) fn numbers(self) -> String {
        format!("{},{}", self.at.north + 1, self.at.east + 1)
    }
}

/// What a text outside the points is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// The heading of a coordinate that is moved, its unit in a second line, or the text of its number format.
    CoordinateHeading,
    OtherHeading,
    /// A title, a comment, a sheet's name or a page header.
    Title,
}

/// Joins cells while they are read as one text.
pub(crate) const BETWEEN_CELLS: &str = "\u{1f}";

/// Replaces `range` of a text of joined cells, and keeps their number.
pub(crate) fn splice(text: &mut String, range: Range<usize>, new: &str) {
    let kept = BETWEEN_CELLS.repeat(text[range.clone()].matches(BETWEEN_CELLS).count());
    text.replace_range(range, &format!("{new}{kept}"));
}
