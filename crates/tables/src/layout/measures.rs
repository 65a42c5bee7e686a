//! The measures of a page of tables, in ems across and lines down.

/// The width of a page of tables, in ems.
pub const WIDTH: f64 = 50.0;
/// A page's depth, in lines.
pub const LINES: f64 = 62.0;
/// The space between groups of rows, in lines.
pub const GROUP_GAP: f64 = 0.6;
/// The entries of a critical table stand in groups of this many.
pub const STEPS_PER_GROUP: usize = 5;
/// The lines that a heading, with its rules, takes.
pub(crate) const HEAD: f64 = 4.6;
/// The most pages that a volume's tables may fill. A running head has room for a number of four digits.
pub const MOST_PAGES: usize = 9000;
/// The space between two tables of a strip, in lines.
pub(crate) const TABLE_GAP: f64 = 0.8;
/// The lines that a table of one line takes in a strip.
pub(crate) const CONSTANT: f64 = HEAD + 1.0 + TABLE_GAP;
