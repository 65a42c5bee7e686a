//! Reads Table II's εy tables where several bands share one column of values.
//!
//! Such a line ends with an argument for each band that has reached the value, and then the value. The last line
//! has only the arguments that end the bands.

use zonetab_tables::{Address, Half};

use super::entries::{Found, reading};
use super::strips::Criticals;
use super::taken::Taken;
use super::text::Page;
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

/// Assigns the numbers of the table with these `bands`, which stands to the right of the `run` of rows.
///
/// A line of the page is taken for one of the table if all of its numbers agree, or if at least two do and the
/// only other one is a slip. The table's lines must come in order, so a repeated one is left alone.
pub(super) fn place(
    criticals: &Criticals,
    bands: &[usize],
    page: &Page,
    taken: &[Taken],
    run: usize,
) -> Vec<Found> {
    let (table, mut next, mut found) = (lines(criticals, bands), 0, Vec::new());
    for (position, line) in page.lines.iter().enumerate() {
        let agrees = |expected: &Vec<Expected>| {
            let first = line
                .tokens
                .len()
                .checked_sub(expected.len())
                .filter(|&first| first >= taken[position].row_end)?;
            let read: Vec<Digits> =
                line.tokens[first..].iter().map(|token| token.digits).collect::<Option<_>>()?;
            let agreements = read
                .iter()
                .zip(expected)
                .map(|(read, expected)| Some(read.likeness(expected.digits)?.agreement));
            let mut others: Vec<Agreement> = agreements.collect::<Option<_>>()?;
            others.retain(|&agreement| agreement != Agreement::Exact);
            let is_slip = matches!(others[..], [only] if only >= Agreement::Slip) && read.len() > 2;
            (others.is_empty() || is_slip).then_some((others.len(), first, read))
        };
        let fits = table
            .iter()
            .enumerate()
            .skip(next)
            .filter_map(|(index, expected)| Some((index, agrees(expected)?)));
        let Some((index, (_, first, read))) = fits.min_by_key(|(_, (slips, ..))| *slips) else { continue };
        for ((token, digits), expected) in (first..).zip(read).zip(&table[index]) {
            found.extend(expected.entries.iter().map(|&(table, entry)| Found {
                address: Some(Address::Entry { table, entry, half: expected.half }),
                run: Some(run),
                line: position,
                token,
                reading: reading(
                    criticals.tables[table].function(),
                    expected.half,
                    digits,
                    expected.digits,
                    false,
                ),
            }));
        }
        next = index + 1;
    }
    found
}
