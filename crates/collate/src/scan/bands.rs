//! Reads Table II's εy tables where several bands share one column of values.
//!
//! Such a line ends with an argument for each band that has reached the value, and then the value. The last line
//! has only the arguments that end the bands.

use zonetab_tables::{Address, Half};

use super::entries::{Found, reading};
use super::runs::RunId;
use super::strips::Criticals;
use super::taken::Taken;
use super::text::{Page, Token};
use crate::digits::{Agreement, Digits};

/// One printed number: what it should be, and the entries that it belongs to.
struct Expected {
    digits: Digits,
    half: Half,
    /// Each entry, as the index of its table and its own.
    entries: Vec<(usize, usize)>,
}

/// The numbers that each line of the table with these `bands` should have, from left to right.
fn lines(criticals: &Criticals, bands: &[usize]) -> Vec<Vec<Expected>> {
    let argument = |&(table, entry): &(usize, usize)| Expected {
        digits: criticals.numerals[table][entry].0,
        half: Half::Argument,
        entries: vec![(table, entry)],
    };
    let last = |table: usize| criticals.numerals[table].len() - 1;
    let step = |entry: usize| {
        let entries: Vec<_> =
            bands.iter().filter(|&&band| entry < last(band)).map(|&band| (band, entry)).collect();
        let digits = criticals.numerals[entries.first()?.0][entry].1?;
        let mut line: Vec<Expected> = entries.iter().map(argument).collect();
        line.push(Expected { digits, half: Half::Value, entries });
        Some(line)
    };
    let end = bands.iter().map(|&band| argument(&(band, last(band)))).collect();
    (0..).map_while(step).chain([end]).collect()
}

/// Reads the last of `tokens` as the `expected` line, and also returns how many of its numbers are slips.
///
/// They are taken for that line if all of the numbers agree, or if at least two do and the only other
/// one is a slip.
fn read_as(tokens: &[Token], expected: &[Expected]) -> Option<(Vec<Digits>, usize)> {
    let first = tokens.len().checked_sub(expected.len())?;
    let read: Vec<Digits> = tokens[first..].iter().map(|token| token.digits).collect::<Option<_>>()?;
    let pairs = || read.iter().zip(expected);
    let failing = |least| pairs().filter(|(read, expected)| !read.agrees(expected.digits, least)).count();
    let slips = failing(Agreement::Exact);
    let fits = slips == 0 || slips == 1 && read.len() > 2 && failing(Agreement::Slip) == 0;
    fits.then_some((read, slips))
}

/// Assigns the numbers of the table with these `bands`, which stands to the right of the `run` of rows.
///
/// The table's lines must come in order, so a repeated one is left alone.
pub(super) fn place(
    criticals: &Criticals,
    bands: &[usize],
    page: &Page,
    taken: &[Taken],
    run: RunId,
) -> Vec<Found> {
    let (table, mut next, mut found) = (lines(criticals, bands), 0, Vec::new());
    for (position, line) in page.lines.iter().enumerate() {
        let beside_row = &line.tokens[taken[position].row_end..];
        let fits = (next..table.len()).filter_map(|index| Some((index, read_as(beside_row, &table[index])?)));
        let Some((index, (read, _))) = fits.min_by_key(|&(_, (_, slips))| slips) else { continue };
        let first = line.tokens.len() - read.len();
        for ((token, digits), expected) in (first..).zip(read).zip(&table[index]) {
            let half = expected.half;
            for &(table, entry) in &expected.entries {
                let reading =
                    reading(criticals.tables[table].function(), half, digits, expected.digits, false);
                let address = Some(Address::Entry { table, entry, half });
                found.push(Found { address, run: Some(run), line: position, token, reading });
            }
        }
        next = index + 1;
    }
    found
}
