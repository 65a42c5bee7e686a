//! Reads the range of arguments that a page's running header states.

use zonetab_tables::Fixed;

use super::legend::Legend;
use super::table_page::TablePage;
use crate::pdf::contents::Contents;
use crate::pdf::read::{Numeral, Page, plain, split_range};

/// The range of the main argument that a running header states.
pub(super) struct Stated {
    pub(super) text: String,
    /// The start of the range, or `None` if it cannot be read or lacks its unit.
    pub(super) from: Option<Fixed>,
    pub(super) to: Option<Fixed>,
}

pub(super) fn main_argument(contents: &Contents) -> Legend {
    Legend::of(&contents.volume.constants().columns()[0])
}

/// Reads the range in a page's running header, if it has one.
pub(super) fn stated(table_page: TablePage, contents: &Contents) -> Option<Stated> {
    let legend = main_argument(contents);
    let text = table_page.page.margin.after(legend.symbol)?;
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || ".,°′″–—−~".contains(c));
    let (from, to) = split_range(&text[..text.len() - unit.len()]);
    let has_unit = unit.starts_with(&plain(legend.unit));
    let value = |numeral| legend.alone(Numeral::parse(numeral).filter(|_| has_unit)?);
    Some(Stated { from: value(from), to: value(to), text })
}

/// Whether `page`, at `index` in the file, comes after all the pages of tables and lacks their running
/// header.
pub(super) fn is_back_matter(
    page: &Page,
    index: usize,
    table_pages: &[TablePage],
    contents: &Contents,
) -> bool {
    let has_header = |page: &Page| page.margin.after(main_argument(contents).symbol).is_some();
    table_pages.last().is_some_and(|last| last.index < index && has_header(last.page)) && !has_header(page)
}
