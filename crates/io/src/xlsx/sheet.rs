//! A worksheet: its rows one by one, and what must be known of the whole beforehand.

use std::borrow::Cow;
use std::ops::Range;

use super::address::{Block, COLUMNS, ROWS, column_index};
use super::damaged;
use super::hidden::is_hidden;
use super::xml::{Patched, Tag, Walker};
use crate::Result;

/// How a cell's value is stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Storage {
    Number,
    /// The index of a shared string.
    Shared,
    Boolean,
    /// A date or a time, written out as in ISO 8601.
    IsoTime,
    Text,
}

/// A cell as it is stored. [`Values::shown`](super::Values::shown) gives its text.
#[derive(Debug, Clone)]
pub struct Cell<'x> {
    /// The cell's column, counted from 0.
    pub column: usize,
    /// Where the cell stands in the sheet's XML.
    pub range: Range<usize>,
    /// The index of the cell's style.
    pub style: Option<usize>,
    /// Whether the cell has a formula of its own.
    pub has_formula: bool,
    /// The cells that the formula fills, if that is an array formula or a data table.
    fills: Option<Block>,
    tag: Tag<'x>,
    /// Where the element with the cell's value stands.
    value_range: Option<Range<usize>>,
    pub(super) storage: Storage,
    pub(super) value: Cow<'x, str>,
}

impl Cell<'_> {
    /// Whether the cell is stored as anything but a number or a time.
    pub fn is_text(&self) -> bool {
        !matches!(self.storage, Storage::Number | Storage::IsoTime)
    }

    /// Whether the cell has at most a style.
    pub fn is_blank(&self) -> bool {
        self.value.is_empty() && !self.has_formula
    }

    /// Whether the cell has a formula that no spreadsheet has calculated yet.
    pub(crate) fn awaits_result(&self) -> bool {
        self.has_formula && self.storage == Storage::Number && self.value.is_empty()
    }
}

/// One row of a sheet.
#[derive(Debug, Clone)]
pub struct Row<'x> {
    /// The row's number, from 1.
    pub line: usize,
    /// The row's cells, from left to right.
    pub cells: Vec<Cell<'x>>,
    tag: Tag<'x>,
}

impl Row<'_> {
    pub(crate) fn is_hidden(&self) -> Result<bool> {
        is_hidden(&self.tag, "ht")
    }

    /// Returns what the names of the row's elements start with, such as `x:`.
    pub fn prefix(&self) -> &str {
        self.tag.prefix()
    }

    /// Returns the place of the row's opening tag, and that tag without its hint at the row's extent.
    pub fn tag_without_extent(&self) -> Result<(Range<usize>, String)> {
        Ok((self.tag.range(), self.tag.with(&[("spans", None)])?))
    }
}

/// Reads the rows of a sheet one by one. A row or cell with no address follows the one before.
pub struct RowReader<'x> {
    walker: Walker<'x>,
    /// The element that holds the rows, until it ends or fails.
    data: Option<Tag<'x>>,
    last_line: usize,
}

impl<'x> RowReader<'x> {
    /// Starts at the first row in a sheet's `xml`.
    pub fn new(xml: &'x str) -> Result<Self> {
        let (mut walker, root) = Walker::open(xml)?;
        let data = walker.child_called(&root, "sheetData")?;
        Ok(Self { walker, data, last_line: 0 })
    }
}

impl<'x> Iterator for RowReader<'x> {
    type Item = Result<Row<'x>>;

    fn next(&mut self) -> Option<Self::Item> {
        let row = next_row(&mut self.walker, self.data.as_ref()?, &mut self.last_line).transpose();
        if !matches!(row, Some(Ok(_))) {
            self.data = None;
        }
        row
    }
}

fn next_row<'x>(walker: &mut Walker<'x>, data: &Tag, last_line: &mut usize) -> Result<Option<Row<'x>>> {
    let Some(tag) = walker.child_called(data, "row")? else { return Ok(None) };
    let line = tag.attribute("r")?.map_or(Ok(*last_line + 1), |number| number.parse()).map_err(damaged)?;
    if !(*last_line + 1..=ROWS).contains(&line) {
        return Err(damaged("its rows are out of order, or too many"));
    }
    *last_line = line;
    let mut cells: Vec<Cell> = Vec::new();
    while let Some(cell) = walker.child_called(&tag, "c")? {
        cells.push(read_cell(walker, &cell, cells.last().map_or(0, |last| last.column + 1))?);
    }
    Ok(Some(Row { line, cells, tag }))
}

fn read_cell<'x>(walker: &mut Walker<'x>, tag: &Tag<'x>, next_column: usize) -> Result<Cell<'x>> {
    let column = match tag.attribute("r")? {
        Some(address) => column_index(address.trim_end_matches(|c: char| c.is_ascii_digit())),
        None => Some(next_column),
    };
    let column = column.filter(|column| (next_column..COLUMNS).contains(column));
    let column = column.ok_or_else(|| damaged("a cell has a wrong address"))?;
    let storage = match tag.attribute("t")?.as_deref() {
        None | Some("n") => Storage::Number,
        Some("s") => Storage::Shared,
        Some("b") => Storage::Boolean,
        Some("d") => Storage::IsoTime,
        Some(_) => Storage::Text,
    };
    let (mut value, mut value_range, mut has_formula, mut fills) = (Cow::Borrowed(""), None, false, None);
    while let Some(child) = walker.child(tag)? {
        match child.name() {
            "v" => {
                value += walker.text(&child)?;
                value_range = Some(walker.close(&child)?);
            }
            "is" => value += walker.rich_text(&child)?,
            "f" => {
                has_formula = true;
                // A shared formula's other cells each have a formula element of their own.
                if child.attribute("t")?.is_some_and(|kind| kind != "shared") {
                    fills = child.attribute("ref")?.and_then(|block| Block::parse(&block));
                }
            }
            _ => {}
        }
    }
    let style = tag.attribute("s")?.and_then(|index| index.parse().ok());
    Ok(Cell {
        column,
        range: walker.close(tag)?,
        style,
        has_formula,
        fills,
        tag: tag.clone(),
        value_range,
        storage,
        value,
    })
}

/// Returns a sheet's `xml` without the stored results of its formulas, or `None` if it has no formula.
pub(super) fn without_results(xml: &str) -> Result<Option<String>> {
    let (mut patched, mut has_formulas, mut arrays) = (Patched::new(xml), false, Vec::<Block>::new());
    for row in RowReader::new(xml)? {
        let row = row?;
        arrays.retain(|block| block.lines.contains(&row.line));
        for cell in row.cells {
            has_formulas |= cell.has_formula;
            let is_result =
                cell.has_formula || arrays.iter().any(|block| block.columns.contains(&cell.column));
            if let Some(value) = cell.value_range.filter(|_| is_result) {
                patched.replace(cell.tag.range(), &cell.tag.with(&[("t", None)])?)?;
                patched.replace(value, "")?;
            }
            arrays.extend(cell.fills);
        }
    }
    Ok(has_formulas.then(|| patched.finish()))
}

/// A run of text in the header or footer of a sheet's printed pages.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PageText {
    /// Where the run stands in the sheet's XML.
    pub range: Range<usize>,
    /// The text, which has none of the codes for position, font or page number.
    pub text: String,
}

/// Splits the header or footer at `place` in `xml` at its codes, which start with an ampersand.
fn page_texts(xml: &str, place: Range<usize>) -> Vec<PageText> {
    const AMPERSAND: &str = "&amp;";
    let (mut texts, mut start) = (Vec::new(), place.start);
    while start < place.end {
        let end = xml[start..place.end].find(AMPERSAND).map_or(place.end, |offset| start + offset);
        if let Ok(text) = quick_xml::escape::unescape(&xml[start..end])
            && !text.trim().is_empty()
        {
            texts.push(PageText { range: start..end, text: text.into_owned() });
        }
        let code = xml[end..place.end].strip_prefix(AMPERSAND).unwrap_or_default();
        let font = ["\"", "&quot;"]
            .into_iter()
            .find_map(|quote| Some(code.strip_prefix(quote)?.split_once(quote)?.1));
        let rest = match code.chars().next() {
            Some('0'..='9') => code.trim_start_matches(|c: char| c.is_ascii_digit()),
            Some('K') => code.get("K00FF00".len()..).unwrap_or_default(),
            Some(letter) if letter.is_ascii_alphabetic() => &code[1..],
            _ => font.or(code.strip_prefix(AMPERSAND)).unwrap_or(code),
        };
        start = place.end - rest.len();
    }
    texts
}

/// What is known of a sheet as a whole.
#[derive(Debug, Default)]
pub struct Outline {
    /// The first column to the right of every value and formula.
    pub width: usize,
    /// The merged cells.
    pub merged: Vec<Block>,
    /// The cells that array formulas fill. Only the first of each shows the formula.
    pub arrays: Vec<Block>,
    /// Whether the sheet has a formatted table, whose headings are also stored elsewhere.
    pub has_tables: bool,
    /// Where the XML hints at the sheet's extent.
    pub dimension: Option<Range<usize>>,
    /// The text in the headers and footers of the printed pages, in the order of the XML.
    pub page_texts: Vec<PageText>,
}

impl Outline {
    /// Reads through a sheet's `xml`.
    pub fn read(xml: &str) -> Result<Self> {
        let mut outline = Self::default();
        let (mut walker, root) = Walker::open(xml)?;
        let mut has_data = false;
        while let Some(part) = walker.child(&root)? {
            match part.name() {
                "dimension" => outline.dimension = Some(walker.close(&part)?),
                "tableParts" => outline.has_tables |= walker.child(&part)?.is_some(),
                "mergeCells" => {
                    while let Some(merged) = walker.child(&part)? {
                        outline
                            .merged
                            .extend(merged.attribute("ref")?.and_then(|block| Block::parse(&block)));
                    }
                }
                "headerFooter" => {
                    while let Some(line) = walker.child(&part)? {
                        let (start, end) = (line.range().end, walker.close(&line)?.end);
                        let length = xml[start..end].rfind("</").unwrap_or(0);
                        outline.page_texts.extend(page_texts(xml, start..start + length));
                    }
                }
                "sheetData" if has_data => return Err(damaged("a sheet has two sets of rows")),
                "sheetData" => {
                    has_data = true;
                    let mut last_line = 0;
                    while let Some(row) = next_row(&mut walker, &part, &mut last_line)? {
                        for cell in row.cells.into_iter().filter(|cell| !cell.is_blank()) {
                            outline.width = outline.width.max(cell.column + 1);
                            outline.arrays.extend(cell.fills);
                        }
                    }
                }
                _ => {}
            }
        }
        Ok(outline)
    }
}

#[cfg(test)]
mod tests {
    use super::{Outline, without_results};

    #[test]
    fn only_the_results_of_formulas_are_dropped() {
        let sheet = |first: &str, second: &str| {
            format!("<w><sheetData><row>{first}<c><v>1</v></c></row><row>{second}</row></sheetData></w>")
        };
        let array = r#"<f t="array" ref="A1:A2">X</f>"#;
        let before = sheet(&format!(r#"<c t="str">{array}<v>a</v></c>"#), "<c><v>2</v></c>");
        assert_eq!(without_results(&before).unwrap().unwrap(), sheet(&format!("<c>{array}</c>"), "<c></c>"));
        assert_eq!(without_results(&sheet("", "")).unwrap(), None);
    }

    #[test]
    fn a_page_header_is_given_without_its_codes() {
        let xml = "<w><headerFooter><oddHeader>&amp;C&amp;\"Arial,Bold\"&amp;12EPSG:4527&amp;R&amp;KFF0000a &lt; b\
                   &amp;&amp;P</oddHeader><oddFooter/></headerFooter></w>";
        let texts = Outline::read(xml).unwrap().page_texts;
        assert_eq!(texts.iter().map(|run| &*run.text).collect::<Vec<_>>(), ["EPSG:4527", "a < b", "P"]);
        assert_eq!(&xml[texts[0].range.clone()], "EPSG:4527");
    }
}
