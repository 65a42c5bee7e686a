//! Finding a table's header in a delivered text, whichever of the columns it has.

use zonetab_io::{Grid, Result};
use zonetab_tables::{Column, Role};

use super::heads::{Head, Unit};

/// The header must be among this many first lines, as for a [`Grid`].
const LINES_SEARCHED: usize = 50;
const SEPARATORS: &[u8] = b",;\t| ";

/// The line of a text that names the most of a table's columns.
pub(super) struct Header<'a> {
    line: &'a str,
    /// The line below it, if that gives the units.
    units: Option<&'a str>,
    separator: u8,
    /// Each of its cells, and the head that it is, if any.
    cells: Vec<(String, Option<Head>)>,
}

impl<'a> Header<'a> {
    /// Finds a header that has all the keys among `columns`, and at least one more of them.
    pub(super) fn find(text: &'a str, columns: &[Column]) -> Option<Self> {
        let lines: Vec<&str> = text.lines().take(LINES_SEARCHED + 1).collect();
        let candidates = lines.iter().take(LINES_SEARCHED).enumerate().flat_map(|(index, line)| {
            SEPARATORS.iter().map(move |&separator| (index, Self::read(line, separator, columns)))
        });
        let keys = columns.iter().filter(|column| column.role() == Role::Key).count();
        let (index, mut header) = candidates
            .filter(|(_, header)| {
                (0..keys).all(|key| header.head(key).is_some()) && header.heads().count() > keys
            })
            .min_by_key(|(_, header)| std::cmp::Reverse(header.heads().count()))?;
        if let Some(below) = lines.get(index + 1) {
            header.take_units(below, columns);
        }
        Some(header)
    }

    fn read(line: &'a str, separator: u8, columns: &[Column]) -> Self {
        let texts = split(line, separator);
        let is_name_of =
            |text: &str, head: &Head| text.trim().eq_ignore_ascii_case(columns[head.column].key());
        // Beside a column with the very CSV name, one that only resembles it is the user's own.
        let head_of = |text: &String| {
            Head::read(text, columns)
                .filter(|head| is_name_of(text, head) || !texts.iter().any(|other| is_name_of(other, head)))
        };
        let cells = texts.iter().map(|text| (text.clone(), head_of(text))).collect();
        Self { line, units: None, separator, cells }
    }

    /// Takes `line` for a row of units, if all that it has under the heads are their columns' units.
    fn take_units(&mut self, line: &'a str, columns: &[Column]) {
        let texts = split(line, self.separator);
        let heads =
            self.cells.iter_mut().zip(&texts).filter_map(|((_, head), text)| Some((head.as_mut()?, text)));
        let units: Option<Vec<_>> =
            heads.map(|(head, text)| Some((Unit::read(text, &columns[head.column])?, head))).collect();
        // A row of figures could pass for powers of ten, but has no letter other than an exponent's.
        let has_a_word =
            line.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E') || "⁻^".contains(c));
        if let Some(units) = units.filter(|_| has_a_word) {
            for (unit, head) in units {
                head.power = unit.power.or(head.power);
            }
            self.units = Some(line);
        }
    }

    /// The heads that it has.
    pub(super) fn heads(&self) -> impl Iterator<Item = Head> {
        self.cells.iter().filter_map(|(_, head)| *head)
    }

    /// A head whose unit does not suit its column, as it is written, and that column.
    pub(super) fn unsuited(&self) -> Option<(&str, usize)> {
        self.cells
            .iter()
            .find_map(|(text, head)| Some((text.as_str(), head.filter(|head| !head.unit_suits)?.column)))
    }

    /// The head of one of the table's columns, if it has that.
    pub(super) fn head(&self, column: usize) -> Option<Head> {
        self.heads().find(|head| head.column == column)
    }

    /// Reads `text`, in which this header was found, with the CSV names in place of its heads.
    pub(super) fn grid(&self, text: &str, columns: &[Column]) -> Result<Grid> {
        let name = |(text, head): &(String, Option<Head>)| match head {
            Some(head) => columns[head.column].key().to_owned(),
            None => format!("\"{}\"", text.replace('"', "\"\"")),
        };
        let renamed =
            self.cells.iter().map(name).collect::<Vec<_>>().join(&char::from(self.separator).to_string());
        // A long table may repeat both lines on every page.
        let lines = text.lines().map(|line| match line {
            _ if line == self.line => &renamed,
            _ if Some(line) == self.units => "",
            _ => line,
        });
        let required: Vec<&str> = self.heads().map(|head| columns[head.column].key()).collect();
        Grid::parse(&lines.collect::<Vec<_>>().join("\n"), &required)
    }
}

/// The cells of one line.
fn split(line: &str, separator: u8) -> Vec<String> {
    /// No header is longer; a file with no line ends is not searched through.
    const LONGEST: usize = 10_000;
    if line.len() > LONGEST {
        return Vec::new();
    }
    let line = line.replace('，', ",").replace('；', ";");
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).from_reader(line.as_bytes());
    let cells = reader.records().next().and_then(|record| record.ok()).unwrap_or_default();
    cells.iter().filter(|cell| separator != b' ' || !cell.is_empty()).map(str::to_owned).collect()
}
