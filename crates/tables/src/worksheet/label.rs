//! How a line of a worksheet is named, numbered and shown.

use serde::Serialize;

use crate::axis::Axis;
use crate::table::ColumnId;

/// The lines of one kind of worksheet, as an enum.
pub trait Line: Copy {
    /// All that is printed of the line but its value.
    fn label(self) -> Label;

    /// What the line holds, in the books' symbols.
    fn symbol(self) -> &'static str {
        self.label().symbol()
    }
}

/// The unit in which the instructions and the form give a line's value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// A unit with this symbol, which is 10 to minus this power of the value's own unit.
    Own(&'static str, u8),
    /// The unit of a column of the tables.
    Like(ColumnId),
    /// Degrees, minutes and seconds, of a value in seconds.
    Angle,
}

impl Measure {
    pub(crate) const NUMBER: Self = Self::Own("", 0);
    pub(crate) const METRES: Self = Self::Own("m", 0);
    pub(crate) const MILLIMETRES: Self = Self::Own("mm", 3);
    pub(crate) const SECONDS: Self = Self::Own("″", 0);
}

/// Plain words after a line's symbols, serialised as their key under `text.how_to`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Remark {
    /// The reader brings the value.
    Given,
    /// The value is copied from the row.
    InRow,
    /// The value is copied from the row after that.
    InNextRow,
    /// The value is copied from the constants beside the rows.
    BesideRows,
    /// The value is the table's, carried along to the point.
    Interpolated,
    /// The value is a sum of earlier lines.
    Sums,
    /// The value tells where the point lies among four cells.
    Fractions,
    /// The value is one of those four cells.
    UpperLeft,
    /// See [`Self::UpperLeft`].
    UpperRight,
    /// See [`Self::UpperLeft`].
    LowerLeft,
    /// See [`Self::UpperLeft`].
    LowerRight,
}

/// All that is printed of a line but its value.
///
/// The form has two columns, as a rule for x and for y. Lines that differ only in their column share a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Label {
    /// The paragraph of the instructions that explains the line: a key under `markup.how_to.KIND`.
    pub stage: &'static str,
    /// The symbols of the row's two columns. One is empty if the line has the row to itself.
    pub symbols: [&'static str; 2],
    /// The column in which the line stands.
    pub column: Axis,
    /// What the form says in place of the symbols, such as how the row is worked out.
    pub formula: Option<&'static str>,
    /// The words after the symbols.
    pub remark: Option<Remark>,
    /// The unit on the form.
    pub measure: Measure,
    /// For a product, the column in whose unit its factor is written.
    pub factor: Option<ColumnId>,
    /// Whether the line is a numbered step. The other lines are the working that leads to a step.
    pub is_step: bool,
    /// Whether the reader rounds the value. Other values are copied, or keep all their digits.
    pub is_rounded: bool,
    /// Whether the form asks for the page on which the value is read.
    pub cites_page: bool,
}

impl Label {
    /// A step in one `column` of a row that has a line in both.
    pub(crate) fn pair(
        stage: &'static str,
        symbols: [&'static str; 2],
        column: Axis,
        measure: Measure,
    ) -> Self {
        Self {
            stage,
            symbols,
            column,
            formula: None,
            remark: None,
            measure,
            factor: None,
            is_step: true,
            is_rounded: false,
            cites_page: false,
        }
    }

    /// A step that has its row to itself.
    pub(crate) fn single(stage: &'static str, symbol: &'static str, column: Axis, measure: Measure) -> Self {
        let mut symbols = [""; 2];
        symbols[column] = symbol;
        Self::pair(stage, symbols, column, measure)
    }

    pub(crate) fn working(self) -> Self {
        Self { is_step: false, ..self }
    }

    pub(crate) fn rounded(self) -> Self {
        Self { is_rounded: true, ..self }
    }

    pub(crate) fn formula(self, formula: &'static str) -> Self {
        Self { formula: Some(formula), ..self }
    }

    pub(crate) fn remark(self, remark: Remark) -> Self {
        Self { remark: Some(remark), ..self }
    }

    pub(crate) fn interpolated(self) -> Self {
        self.remark(Remark::Interpolated).rounded()
    }

    pub(crate) fn product_of(self, factor: ColumnId) -> Self {
        Self { factor: Some(factor), ..self.rounded() }
    }

    pub(crate) fn with_page(self) -> Self {
        Self { cites_page: true, ..self }
    }

    /// What the line holds, in the books' symbols.
    pub fn symbol(&self) -> &'static str {
        self.symbols[self.column]
    }

    /// Whether both labels are of one quantity, in whichever table and form it is worked.
    pub fn names_the_same(&self, other: &Self) -> bool {
        (self.symbol(), self.column, self.remark) == (other.symbol(), other.column, other.remark)
    }
}
