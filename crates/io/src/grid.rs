//! A delimited table with a header, whatever its separator and whatever stands above it.

use crate::text::narrow;
use crate::{Problem, Result, plain_number};

/// The header must be among this many first lines.
const HEADER_SEARCH: usize = 50;
/// The decimal mark is judged from this many records.
const MARK_SEARCH: usize = 1000;

/// One line of a [`Grid`].
#[derive(Debug, Clone)]
pub struct Record {
    line: usize,
    cells: csv::StringRecord,
}

impl Record {
    /// The line in the file, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The trimmed cell in `column`; empty where the line is short.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or("").trim()
    }
}

/// A delimited text, read whole.
#[derive(Debug, Clone)]
pub struct Grid {
    header: Vec<String>,
    records: Vec<Record>,
    decimal_comma: bool,
}

impl Grid {
    /// Reads the table whose header has all the `required` columns.
    ///
    /// The separator is a comma, semicolon, tab, bar or run of spaces: the first that yields
    /// such a header. Names match in any case, with spaces or hyphens for underscores. Lines
    /// above the header, empty lines, `#` comments and repeats of the header are passed over.
    pub fn parse(text: &str, required: &[&str]) -> Result<Self> {
        let text = text.replace('，', ",").replace('；', ";");
        let Some(Header { names, separator, line, end }) = Header::find(&text, required) else {
            let lacking = required.iter().find(|name| {
                let others: Vec<&str> = required.iter().copied().filter(|other| other != *name).collect();
                others.len() > 1 && Header::find(&text, &others).is_some()
            });
            return Err(match lacking {
                Some(name) => {
                    Problem::new(format!("the header has no column `{name}`")).help("restore that column")
                }
                None => Problem::new(format!("no header with the columns {}", required.join(", ")))
                    .help(format!("put the column names on one of the first {HEADER_SEARCH} lines")),
            });
        };
        Self::with_body(names, records(&text[end..], separator, line)?, line)
    }

    /// Whether [`parse`](Self::parse) would find a header with the `required` columns.
    pub fn has_header(text: &str, required: &[&str]) -> bool {
        let head: String = text.split_inclusive('\n').take(HEADER_SEARCH).collect();
        Header::find(&head.replace('，', ",").replace('；', ";"), required).is_some()
    }

    fn with_body(header: Vec<String>, mut records: Vec<Record>, line: usize) -> Result<Self> {
        let mut named = header.iter().enumerate().filter(|(_, name)| !name.is_empty());
        if let Some((_, name)) = named.find(|(i, name)| header[..*i].contains(name)) {
            return Err(Problem::new(format!("the column `{name}` occurs twice"))
                .at_line(line)
                .help("rename or remove one of them"));
        }
        records.retain(|record| !record.cells.iter().map(column_name).eq(header.iter().cloned()));
        if let Some(long) =
            records.iter().find(|r| r.cells.iter().skip(header.len()).any(|c| !c.trim().is_empty()))
        {
            return Err(Problem::new(format!(
                "the line has {} cells, but the header has {}",
                long.cells.len(),
                header.len()
            ))
            .at_line(long.line)
            .help("quote any cell that contains the separator, such as a decimal comma"));
        }
        // The decimal mark is the one that comes last in more numbers.
        let marks = records.iter().take(MARK_SEARCH).flat_map(|record| &record.cells).filter_map(|cell| {
            let comma = cell.chars().map(narrow).rfind(|c| matches!(c, ',' | '.'))? == ',';
            plain_number(cell, comma).map(|_| if comma { 1 } else { -1 })
        });
        let decimal_comma = marks.sum::<i64>() > 0;
        Ok(Self { header, records, decimal_comma })
    }

    /// Where the column called `name` (in lower case) stands.
    pub fn column(&self, name: &str) -> Option<usize> {
        self.header.iter().position(|found| found == name)
    }

    /// The lines below the header.
    pub fn records(&self) -> &[Record] {
        &self.records
    }

    /// A cell as [`plain_number`] gives it, with this file's decimal mark. An accountant's
    /// `(1.5)` and `1.5-` are negative.
    pub fn number(&self, cell: &str) -> Option<String> {
        let bracketed = cell.strip_prefix('(').and_then(|cell| cell.strip_suffix(')'));
        match bracketed.or(cell.strip_suffix('-')) {
            Some(magnitude) => plain_number(&format!("-{magnitude}"), self.decimal_comma),
            None => plain_number(cell, self.decimal_comma),
        }
    }
}

/// A header line: its names, its separator, its number, and the offset of what follows it.
struct Header {
    names: Vec<String>,
    separator: u8,
    line: usize,
    end: usize,
}

impl Header {
    fn find(text: &str, required: &[&str]) -> Option<Self> {
        let mut end = 0;
        for (index, line) in text.split_inclusive('\n').take(HEADER_SEARCH).enumerate() {
            end += line.len();
            for separator in *b",;\t| " {
                let first = records(line, separator, 0).ok()?.pop();
                let names: Vec<_> = first.iter().flat_map(|record| &record.cells).map(column_name).collect();
                if required.iter().all(|name| names.iter().any(|found| found == name)) {
                    return Some(Self { names, separator, line: index + 1, end });
                }
            }
        }
        None
    }
}

fn column_name(cell: &str) -> String {
    let name: String = cell.chars().map(narrow).collect();
    name.trim().to_lowercase().replace([' ', '-'], "_")
}

/// The lines of `text` that hold something. `above` lines came before it.
fn records(text: &str, separator: u8, above: usize) -> Result<Vec<Record>> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut found = Vec::new();
    for cells in reader.records() {
        let mut cells = cells.map_err(Problem::new)?;
        // The reader's position is before any empty lines that it then skipped.
        let (line, byte) = cells.position().map_or((0, 0), |at| (at.line(), at.byte()));
        let skipped = text.bytes().skip(byte as usize).take_while(|&b| b == b'\n').count();
        if separator == b' ' {
            cells = cells.iter().filter(|cell| !cell.is_empty()).collect();
        }
        let comment = cells.get(0).is_some_and(|cell| cell.starts_with("# "));
        if !comment && cells.iter().any(|cell| !cell.trim().is_empty()) {
            found.push(Record { line: above + line as usize + skipped, cells });
        }
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::Grid;

    #[test]
    fn a_spreadsheet_export_reads_like_the_clean_file() {
        let grid = Grid::parse("My table;;\n\nY0;X0 km;\n;;\n\n1.234,5;2;\n", &["x0_km", "y0"]).unwrap();
        let [record] = grid.records() else { panic!("one record expected") };
        assert_eq!(record.line(), 6);
        assert_eq!(grid.number(record.cell(grid.column("y0").unwrap())).unwrap(), "1234.5");
        assert_eq!(
            ["(0,5)", "0,5-", "(-0,5)"].map(|cell| grid.number(cell)),
            [Some("-0.5".into()), Some("-0.5".into()), None]
        );
    }

    #[test]
    fn unquoted_decimal_commas_are_refused_by_line() {
        let problem = Grid::parse("a,b\n1,5,2,5\n", &["a", "b"]).unwrap_err().to_string();
        assert!(problem.starts_with("line 2: the line has 4 cells"), "{problem}");
    }
}
