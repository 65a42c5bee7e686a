//! A delimited table with a header, whatever its separator and whatever stands above it.

mod records;

use std::collections::HashSet;

pub use records::Record;

use crate::text::narrow;
use crate::{Problem, Result, plain_number};

/// The header must be among this many first lines.
const HEADER_SEARCH: usize = 50;
/// The decimal mark is judged from this many records.
const MARK_SEARCH: usize = 1000;
/// A longer line is no header.
const LONGEST_HEADER: usize = 65_536;

/// Other names for columns: each as [`Grid::column`] would find it, and then the name to know it by.
type Synonyms<'a> = &'a [(&'a str, &'a str)];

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
    /// It is an error if a row stands above the header, or within a quotation.
    pub fn parse(text: &str, required: &[&str]) -> Result<Self> {
        Self::parse_with(text, required, &[])
    }

    /// As [`parse`](Self::parse), with other names for the columns.
    #[doc(hidden)]
    pub fn parse_with(text: &str, required: &[&str], synonyms: Synonyms) -> Result<Self> {
        let text = text.replace('，', ",").replace('；', ";");
        let Some(header) = Header::find(&text, required, synonyms) else {
            let lacking = required.iter().find(|name| {
                let others: Vec<&str> = required.iter().copied().filter(|other| other != *name).collect();
                others.len() > 1 && Header::find(&text, &others, synonyms).is_some()
            });
            return Err(match lacking {
                Some(name) => {
                    Problem::new(format!("the header has no column `{name}`")).help("restore that column")
                }
                None => Problem::new(format!("no header with the columns {}", required.join(", ")))
                    .help(format!("put the column names on one of the first {HEADER_SEARCH} lines")),
            });
        };
        let mut records = records::read(&text[header.end..], header.separator, header.line)?;
        let is_header = |record: &Record| record.cells().map(column_name).eq(header.written.iter().cloned());
        records.retain(|record| !is_header(record));
        let columns: Vec<usize> =
            (0..header.names.len()).filter(|&at| required.contains(&&*header.names[at])).collect();
        records::check_quotations(&records, header.separator, &columns, header.names.len())?;
        if let Some(first) = records.first() {
            header.check_titles(&text, first, &columns)?;
        }
        Self::with_body(header.names, records, header.line)
    }

    /// Whether [`parse`](Self::parse) would find a header with the `required` columns.
    pub fn has_header(text: &str, required: &[&str]) -> bool {
        Self::has_header_with(text, required, &[])
    }

    /// The same for [`parse_with`](Self::parse_with).
    #[doc(hidden)]
    pub fn has_header_with(text: &str, required: &[&str], synonyms: Synonyms) -> bool {
        let head: String = text.split_inclusive('\n').take(HEADER_SEARCH).collect();
        Header::find(&head.replace('，', ",").replace('；', ";"), required, synonyms).is_some()
    }

    fn with_body(header: Vec<String>, records: Vec<Record>, line: usize) -> Result<Self> {
        let mut seen = HashSet::new();
        if let Some(name) = header.iter().find(|name| !name.is_empty() && !seen.insert(*name)) {
            return Err(Problem::new(format!("the column `{name}` occurs twice"))
                .at_line(line)
                .help("rename or remove one of them"));
        }
        if let Some(long) = records
            .iter()
            .find(|record| record.cells().skip(header.len()).any(|cell| !cell.trim().is_empty()))
        {
            return Err(Problem::new(format!(
                "the line has {} cells, but the header has {}",
                long.cells().count(),
                header.len()
            ))
            .at_line(long.line())
            .help("quote any cell that contains the separator, such as a decimal comma"));
        }
        // The decimal mark is the one that comes last in more numbers.
        let marks = records.iter().take(MARK_SEARCH).flat_map(Record::cells).filter_map(|cell| {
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

    /// The names of all the columns, as [`column`](Self::column) finds them. Some may be empty.
    #[doc(hidden)]
    pub fn names(&self) -> &[String] {
        &self.header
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
    /// The names before any gave way to its synonym.
    written: Vec<String>,
    names: Vec<String>,
    separator: u8,
    line: usize,
    end: usize,
}

impl Header {
    fn find(text: &str, required: &[&str], synonyms: Synonyms) -> Option<Self> {
        let mut end = 0;
        for (index, line) in text.split_inclusive('\n').take(HEADER_SEARCH).enumerate() {
            end += line.len();
            if line.len() > LONGEST_HEADER || !mentions_all(line, required, synonyms) {
                continue;
            }
            for &separator in b",;\t| " {
                let first = records::read(line, separator, 0).ok().and_then(|mut records| records.pop());
                let written: Vec<_> = first.iter().flat_map(Record::cells).map(column_name).collect();
                let names = with_synonyms(written.clone(), synonyms);
                if required.iter().all(|name| names.iter().any(|found| found == name)) {
                    return Some(Self { written, names, separator, line: index + 1, end });
                }
            }
        }
        None
    }

    /// Refuses a line above the header that is a row like `first`, as after a careless sort.
    fn check_titles(&self, text: &str, first: &Record, columns: &[usize]) -> Result<()> {
        // Without figures, two words of a title cannot be told from two names.
        let figures = |record: &Record| {
            columns.iter().filter(|&&at| record.cell(at).starts_with(|c: char| c.is_ascii_digit())).count()
        };
        for (above, line) in text.lines().take(self.line - 1).enumerate() {
            let title = records::read(line, self.separator, above).ok().and_then(|mut records| records.pop());
            if let Some(title) = title
                && figures(first) > 0
                && figures(&title) == figures(first)
                && title.cells().count() == first.cells().count()
                && columns.iter().all(|&at| !title.cell(at).is_empty())
                && title.resembles(first, columns)
            {
                return Err(Problem::new(format!("this row stands above the header on line {}", self.line))
                    .at_line(title.line())
                    .help("move it below the header, or start it with `# ` if it is a title"));
            }
        }
        Ok(())
    }
}

fn column_name(cell: &str) -> String {
    let name: String = cell.chars().map(narrow).collect();
    name.trim().to_lowercase().replace([' ', '-'], "_")
}

/// Whether `line` has each `required` name somewhere, or a synonym. That is far quicker than splitting it.
fn mentions_all(line: &str, required: &[&str], synonyms: Synonyms) -> bool {
    let line = column_name(&line.replace('"', ""));
    required.iter().all(|name| {
        line.contains(name) || synonyms.iter().any(|(other, known)| known == name && line.contains(other))
    })
}

/// `names` with each synonym replaced, unless another column has that name already.
fn with_synonyms(mut names: Vec<String>, synonyms: Synonyms) -> Vec<String> {
    for at in 0..names.len() {
        // A synonym may be followed by its unit in brackets.
        let word = names[at].split('(').next().unwrap_or_default().trim_end_matches('_');
        if let Some((_, known)) = synonyms.iter().find(|(other, _)| *other == word)
            && !names.iter().any(|name| name == known)
        {
            names[at] = (*known).into();
        }
    }
    names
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

    #[test]
    fn no_row_is_lost_in_a_quotation_or_above_the_header() {
        for (text, said) in [
            ("a,b,note\n1,2,\"open\n3,4,\n", "line 2: a quotation mark on this line is not closed"),
            (
                "a,b,note\n\n1,2,\"open\nx\n5,6,\"shut\"\n",
                "line 3: a quotation mark on this line is not closed",
            ),
            ("a,b,note\n1,2,x\n3,4,\"\n5,6,\"\n", "line 3: a quotation mark on this line swallows line 4"),
            ("note,a,b\n\"x,1,2\n5\",3,4\n", "line 2: a quotation mark on this line swallows line 3"),
            ("a,b,note\n# see,\"below\n3,4,\n", "line 2: a quotation mark on this line is not closed"),
            ("1,2,\na,b,note\n3,4,\n", "line 1: this row stands above the header on line 2"),
        ] {
            let problem = Grid::parse(text, &["a", "b"]).unwrap_err().to_string();
            assert!(problem.starts_with(said), "{text}: {problem}");
        }
    }

    #[test]
    fn a_real_remark_may_have_several_lines() {
        let text =
            "2024,survey,\na,b,note\nA,B,\"hazy,\nthen rain, wind, \"\"hail\"\"\nand fog\"\nB,C,5\" pipe\n";
        let grid = Grid::parse(text, &["a", "b"]).unwrap();
        assert_eq!(grid.records().iter().map(|record| record.line()).collect::<Vec<_>>(), [3, 6]);
    }
}
