//! The search for a table's header, its two columns of coordinates and its first point.

use zonetab_io::{Problem, Result};

use super::choice::{Choice, locate};
use super::evidence::{PLAUSIBLE, SURE, Scorer};
use super::header::{Named, named_pairs};
use super::{Columns, Delimiter, Row, usual_width};
use crate::operation::Operation;
use crate::pair::Pair;
use crate::report::quoted;

const WRONG_FILE: &str = "check that this is the file you meant";

/// Few numbers but coordinates have this many digits in a row.
const COORDINATE_DIGITS: usize = 6;

/// What the search settles.
pub(super) struct Found<'a> {
    pub(super) columns: Columns,
    /// Whether the header, or a letter beside each, says which column is which.
    pub(super) ordered: bool,
    /// Whether the header was found by its names, and not merely by its place.
    pub(super) named: bool,
    pub(super) header: Option<(&'a Row<'a>, Pair<usize>)>,
    /// The index of the first row below the title and the header.
    pub(super) first: usize,
    pub(super) warning: Option<String>,
}

/// How much `rows` look like a table of points: a measure by which to compare separators.
pub(crate) fn table_score(rows: &[Row], operation: &Operation) -> u32 {
    let scorer = Scorer::new(operation, rows);
    rows.iter().map(|row| scorer.best(row)).sum::<u32>() + u32::from(find_header(rows, scorer).is_some())
}

/// Whether `rows` have a header that names coordinates, or a row that is surely a point.
pub(crate) fn holds_points(rows: &[Row], operation: &Operation) -> bool {
    let scorer = Scorer::new(operation, rows);
    let below = find_header(rows, scorer).map(|(index, _)| &rows[index + 1..]);
    rows.iter().any(|row| scorer.is_within_datum(row))
        || below.is_some_and(|rows| rows.iter().any(|row| scorer.best(row) > 0))
}

pub(super) fn search<'a>(
    rows: &'a [Row],
    delimiter: Delimiter,
    scorer: Scorer,
    choice: Option<&Choice>,
) -> Result<Found<'a>> {
    let mut named = find_header(rows, scorer);
    let mut given = None;
    if let Some(Choice::Columns(names, _)) = choice {
        let (at, row) = locate(names, rows, delimiter == Delimiter::Sheet)?;
        match row {
            Some(index) => named = Some((index, vec![Named { columns: at, ordered: true }])),
            None => given = Some(at),
        }
    } else if delimiter == Delimiter::Commas && !scorer.reads_angles() {
        refuse_split_decimals(rows)?;
    }
    let below = named.as_ref().map_or(0, |(index, _)| index + 1);
    let body = &rows[below..];
    if let (Some(header), []) = (rows.last(), body) {
        return Err(Problem::new("there are no points below the header")
            .at_line(header.line)
            .help(WRONG_FILE));
    }
    let pairs = named.as_ref().map_or(&[][..], |(_, pairs)| pairs);

    // Among spaces, a header such as `Point no.  X  Y` has more words than the points have cells.
    let aligned =
        below > 0 && (delimiter != Delimiter::Spaces || rows[below - 1].cells.len() == usual_width(body));
    let spanning = |at: Pair<usize>| {
        scorer
            .spans()
            .filter(move |&span| span <= at.north.abs_diff(at.east))
            .map(move |span| Columns { at, span })
    };
    let marked = body.iter().find_map(|row| scorer.marked(row)).filter(|_| below == 0 && given.is_none());
    let candidates: Vec<Columns> = match given {
        Some(at) => spanning(at).collect(),
        None if aligned => pairs.iter().flat_map(|pair| spanning(pair.columns)).collect(),
        None => scorer
            .neighbours(body.iter().map(|row| row.cells.len()).max().unwrap_or(0))
            .chain(marked)
            .collect(),
    };
    let (columns, warning) = match best_columns(body, &candidates, scorer)? {
        Some(best) => best,
        None if aligned || given.is_some() => (candidates[0], None),
        None => return Err(no_points(rows, scorer)),
    };

    if below == 0 {
        let first = rows.iter().position(|row| is_meant_as_point(row, columns, scorer));
        let mut first = first.ok_or_else(|| no_points(rows, scorer))?;
        while first > 0 && are_numbered_alike(&rows[first - 1], &rows[first]) {
            first -= 1;
        }
        let names_both =
            |row: &&Row| columns.span == 1 && !columns.cells(&row.cells).both().contains(&"".into());
        let header = rows[..first].last().filter(names_both).map(|row| (row, columns.at));
        return Ok(Found { columns, ordered: marked == Some(columns), named: false, header, first, warning });
    }
    let pair = match pairs.iter().find(|pair| pair.columns == columns.at) {
        Some(pair) if aligned => *pair,
        _ if aligned => Named { columns: columns.at, ordered: false },
        _ => Named { ordered: pairs[0].ordered && pairs.len() == 1, ..pairs[0] },
    };
    let columns = if given.is_some() {
        columns
    } else {
        columns.with_north_first(pair.columns.north < pair.columns.east)
    };
    Ok(Found {
        columns,
        ordered: pair.ordered,
        named: true,
        header: Some((&rows[below - 1], pair.columns)),
        first: below,
        warning,
    })
}

/// The last row to name coordinates above the first sure point.
fn find_header(rows: &[Row], scorer: Scorer) -> Option<(usize, Vec<Named>)> {
    let end = rows.iter().position(|row| scorer.best(row) >= SURE).unwrap_or(rows.len());
    let pairs = |index: usize| (index, named_pairs(&rows[index], scorer.reads_angles()));
    (0..end).rev().map(pairs).find(|(_, pairs)| !pairs.is_empty())
}

/// Each row votes for the candidates that look most like a point in it. A close result is
/// refused, except among angles, where a height often passes for a latitude.
fn best_columns(
    rows: &[Row],
    candidates: &[Columns],
    scorer: Scorer,
) -> Result<Option<(Columns, Option<String>)>> {
    let mut votes = vec![0; candidates.len()];
    let (mut highest_score, mut its_line) = (0, 0);
    for row in rows {
        let scores: Vec<u32> = candidates.iter().map(|&columns| scorer.score(row, columns)).collect();
        let best = scores.iter().copied().max().unwrap_or(0);
        votes
            .iter_mut()
            .zip(scores)
            .filter(|(_, score)| *score == best)
            .for_each(|(votes, _)| *votes += best);
        if best > highest_score {
            (highest_score, its_line) = (best, row.line);
        }
    }
    let most = votes.iter().copied().max().unwrap_or(0);
    let mut leaders =
        candidates.iter().zip(votes).filter(|(_, votes)| 2 * votes > most).map(|(columns, _)| *columns);
    let Some(first) = leaders.next() else { return Ok(None) };
    // A rival that shares no column may be a second table, and can be named with the first.
    let second = leaders.min_by_key(|rival| rival.overlaps(first));
    let Some(second) = second else { return Ok(Some((first, None))) };
    let [one, other] =
        [first, second].map(|columns| format!("{},{}", columns.at.north + 1, columns.at.east + 1));
    match (highest_score, its_line) {
        (score, _) if scorer.reads_angles() && score > SURE + 1 && first.span == second.span => {
            let warning = format!(
                "columns {one} are taken, but {other} could be the coordinates too; --columns settles it"
            );
            Ok(Some((first, Some(warning))))
        }
        // Cells that are nothing like coordinates are refused as points, which says more.
        (..PLAUSIBLE, _) => Ok(Some((first, None))),
        (_, line) => {
            Err(Problem::new(format!("the coordinates could be in columns {one} or in columns {other}"))
                .at_line(line)
                .help(
                    "give --columns the two that you mean, northing or latitude first, or all four if both are points; \
                     and check that no cell is empty",
                ))
        }
    }
}

/// Whether a row near the top is a point, perhaps a faulty one, and so not a title to be copied.
fn is_meant_as_point(row: &Row, columns: Columns, scorer: Scorer) -> bool {
    let numbers = row.cells.iter().flat_map(|cell| cell.split(|c: char| !c.is_ascii_digit()));
    scorer.score(row, columns) > 0
        || columns.cells(&row.cells).both().iter().any(|cell| scorer.is_mistyped(cell))
        || numbers.filter(|digits| digits.len() >= COORDINATE_DIGITS).count() >= 2
}

/// Whether two rows have names such as `K1` and `K2`: the first is then a point, however faulty.
fn are_numbered_alike(one: &Row, other: &Row) -> bool {
    let stem = |row: &Row| {
        let name = row.cells.first()?;
        Some(name.trim_end_matches(char::is_numeric).to_owned()).filter(|stem| stem.len() < name.len())
    };
    one.cells.len() == other.cells.len() && stem(one).is_some() && stem(one) == stem(other)
}

/// Refuses `3382914,620,39641207,315`, whose whole metres would pass for the coordinates.
fn refuse_split_decimals(rows: &[Row]) -> Result<()> {
    let digits = |cell: &str, lengths: std::ops::RangeInclusive<usize>| {
        lengths.contains(&cell.len()) && cell.bytes().all(|byte| byte.is_ascii_digit())
    };
    let split = |row: &&Row| {
        row.cells
            .windows(4)
            .any(|cells| cells.chunks(2).all(|parts| digits(&parts[0], 5..=9) && digits(&parts[1], 1..=4)))
    };
    match rows.iter().find(split) {
        Some(row) if 2 * rows.iter().filter(split).count() + 2 >= rows.len() => Err(Problem::new(format!(
            "the commas in {} seem to be both separators and decimal marks",
            quoted(&row.cells.join(","))
        ))
        .at_line(row.line)
        .help(
            "save the file with semicolons or with decimal points; if the cells are right, give --columns",
        )),
        _ => Ok(()),
    }
}

fn no_points(rows: &[Row], scorer: Scorer) -> Problem {
    let wanted =
        if scorer.reads_angles() { "a latitude and a longitude" } else { "a northing and an easting" };
    match rows.last() {
        None => Problem::new("there are no points: the input is empty").help(WRONG_FILE),
        Some(row) => Problem::new(format!(
            "no points were found: {} does not hold {wanted}",
            quoted(&row.cells.join(" "))
        ))
        .at_line(row.line)
        .help(
            "part the columns with commas, semicolons, tabs, bars or spaces, \
             and give --columns if they are not side by side",
        ),
    }
}
