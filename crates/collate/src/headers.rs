//! The headers of a list of figures. A file may have several, each over its own lines.

use zonetab_io::text::narrow;
use zonetab_io::{Grid, Problem, Result};
use zonetab_tables::{Table, Volume};

/// The most headers that a file may have, apart from repeats of the last.
const MOST_HEADERS: usize = 1000;

/// What each line under a header holds: a cell, a row, or an entry of a critical table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Cell,
    Row,
    Entry,
}

/// A header, and the lines under it.
pub(super) struct Section {
    pub(super) layout: Layout,
    pub(super) grid: Grid,
}

/// What a header is, its line, that line's number from 0, and where it starts in the text.
type Header<'a> = ((Layout, [&'static str; 2]), &'a str, usize, usize);

/// The headers that a volume's lists may have. Each is known by two columns, which also settles the separator.
fn known(volume: &Volume) -> Vec<(Layout, [&'static str; 2])> {
    let key = |table: &Table| table.columns()[0].key();
    let by_cell = volume.tables().iter().map(|table| (Layout::Cell, [key(table), "column"]));
    let by_row = volume.tables().iter().flat_map(|table| {
        let values = table.columns()[table.key_count()..].iter();
        values.map(move |column| (Layout::Row, [key(table), column.key()]))
    });
    let by_entry = (volume.critical_files().next()).map(|_| (Layout::Entry, ["block_km", "table"]));
    by_cell.chain(by_entry).chain(by_row).collect()
}

/// Whether `line` opens with one of `keys`, and whether it has one anywhere.
fn names(line: &str, keys: &[&str]) -> (bool, bool) {
    let is_data = line.starts_with(|c: char| c.is_ascii_digit() || c == '#');
    if is_data || !line.contains(|c: char| c.is_alphabetic()) {
        return (false, false);
    }
    let line: String = line.chars().map(narrow).collect::<String>().to_lowercase().replace([' ', '-'], "_");
    let opens_with = |key: &&str| line.trim_start_matches(['"', '_']).starts_with(*key);
    (keys.iter().any(opens_with), keys.iter().any(|key| line.contains(key)))
}

/// The sections of `text`; none if it does not open with a header.
pub(super) fn sections(volume: &Volume, text: &str) -> Result<Vec<Section>> {
    let known = known(volume);
    let header_in = |text: &str| known.iter().copied().find(|(_, names)| Grid::has_header(text, names));
    let keys: Vec<&str> = volume.tables().iter().map(|table| table.columns()[0].key()).collect();
    if header_in(text).is_none() {
        return Ok(Vec::new());
    }

    let mut headers: Vec<Header> = Vec::new();
    let (mut offset, mut tried) = (0, 0);
    for (number, line) in text.split_inclusive('\n').enumerate() {
        let start = offset;
        offset += line.len();
        let (opens_with_key, has_key) = names(line, &keys);
        let is_repeat = headers.last().is_some_and(|&(_, last, ..)| last == line);
        if !has_key || is_repeat && tried >= MOST_HEADERS {
            continue;
        }
        tried += 1;
        if tried > 2 * MOST_HEADERS {
            return Err(Problem::new(format!("the file is over the limit of {MOST_HEADERS} headers"))
                .at_line(number + 1)
                .help("divide it among several files"));
        }
        match header_in(line) {
            Some(header) => headers.push((header, line, number, start)),
            None if opens_with_key && !headers.is_empty() => {
                return Err(Problem::new("this second header names no column of the edition's tables")
                    .at_line(number + 1)
                    .help("use the names in the edition's CSV files, or remove these lines"));
            }
            None => {}
        }
    }
    if headers.is_empty() {
        headers.extend(header_in(text).map(|header| (header, "", 0, 0)));
    }
    let section = |(index, &((layout, names), line, number, start)): (usize, &Header)| {
        let end = headers.get(index + 1).map_or(text.len(), |next| next.3);
        let grid = match index {
            0 => Grid::parse(&text[..end], &names)?,
            // Empty lines after the header keep the numbers of those below it.
            _ => Grid::parse(&[line, &"\n".repeat(number), &text[start + line.len()..end]].concat(), &names)?,
        };
        Ok(Section { layout, grid })
    };
    headers.iter().enumerate().map(section).collect()
}
