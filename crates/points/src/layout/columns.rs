//! The first decision: which two columns hold the coordinates, and in which row the points begin.

use std::borrow::Cow;

use zonetab_io::Problem;
use zonetab_io::heading::Heading;
use zonetab_io::text::quoted;
use zonetab_io::xlsx::column_index;

use super::evidence::{Fit, Likeness, leaders};
use super::header::labels;
use super::order::readings;
use crate::choice::comparable;
use crate::error::{Error, Result, problem};
use crate::number::LARGE;
use crate::pair::Pair;
use crate::reader::Reader;
use crate::table::{Columns, Delimiter, Format, Row};

const WRONG_FILE: &str = "check that this is the file you meant";
/// Few numbers but coordinates have this many digits in a row.
const COORDINATE_DIGITS: usize = 6;
/// A refusal shows no more than this many pairs of columns.
const MOST_READINGS: usize = 4;
/// A number with more letters than this is a word.
const MOST_SLIPS: usize = 2;

/// Where a table's points are. Their order is still open, unless the caller has chosen the columns.
pub(super) struct Found {
    pub(super) columns: Columns,
    /// The index of the header, and the headings of `columns` in it.
    pub(super) header: Option<(usize, Pair<usize>)>,
    /// Whether the header was found by its words, and not merely by its place above the points.
    pub(super) is_named: bool,
    /// The index of the first row below the title and the header.
    pub(super) first: usize,
}

impl Found {
    /// Returns the place of the points in a format that fixes its `columns` and has no header.
    pub(super) fn fixed(columns: Columns, rows: &[Row], format: Format) -> Self {
        let first = rows.iter().take_while(|row| format.excludes(&row.cells)).count();
        Self { columns, header: None, is_named: false, first }
    }
}

/// Finds the columns: those that the caller has chosen, or else those that a header names, or else
/// neighbours. Where that leaves several pairs, their values must single one out.
pub(super) fn decide(rows: &[Row], reader: Reader) -> Result<Found> {
    let delimiter = reader.delimiter;
    let (mut named, mut numbered) = (reader.find_header(rows), None);
    let chosen = reader.job.chosen_columns().first();
    match chosen.map(|names| locate(names, rows, reader)).transpose()? {
        Some((at, Some(index))) => named = Some((index, vec![at])),
        Some((at, None)) => numbered = Some(at),
        None if delimiter == Delimiter::Commas && !reader.reads_angles() => {
            refuse_split_decimals(rows, reader)?
        }
        None => {}
    }
    let below = named.as_ref().map_or(0, |(index, _)| index + 1);
    let body = Vec::from_iter(rows[below..].iter().filter(|row| !delimiter.is_comment(&row.cells)));
    if below > 0 && below == rows.len() {
        return Err(problem("there are no points below the header", WRONG_FILE)
            .at_line(rows[below - 1].line)
            .into());
    }
    // Among spaces, a header such as `Point no.  X  Y` has more words than the points have cells.
    let aligned = named.as_ref().filter(|(index, _)| {
        delimiter != Delimiter::Spaces || labels(&rows[*index], delimiter).len() == usual_width(&body)
    });
    let spanning = |at: Pair<usize>| {
        reader
            .spans()
            .filter(move |&span| span <= at.north.abs_diff(at.east))
            .map(move |span| Columns { at, span })
    };
    let candidates: Vec<Columns> = match (numbered, aligned) {
        (Some(at), _) => spanning(at).collect(),
        (None, Some((_, pairs))) => pairs.iter().copied().flat_map(spanning).collect(),
        (None, None) => unnamed_candidates(&body, reader),
    };
    let fallback = candidates.first().copied().filter(|_| numbered.is_some() || aligned.is_some());
    let columns =
        by_values(&body, &candidates, reader)?.or(fallback).ok_or_else(|| no_points(rows, reader))?;

    let Some((index, pairs)) = &named else { return below_no_header(rows, columns, reader) };
    // Where the headings do not stand above the values, they are taken to be in the same order.
    let headings = if aligned.is_some() { columns } else { Columns { at: pairs[0], span: 1 } };
    let header = Some((*index, headings.with_north_first(columns.is_north_first()).at));
    Ok(Found { columns, header, is_named: aligned.is_some() || pairs.len() == 1, first: below })
}

/// Finds the first point where no row names the coordinates. The row above it may be a header all the same.
fn below_no_header(rows: &[Row], columns: Columns, reader: Reader) -> Result<Found> {
    let is_point = |row: &Row| is_meant_as_point(row, columns, reader);
    let first = rows.iter().position(|row| !reader.delimiter.is_comment(&row.cells) && is_point(row));
    let mut first = first.ok_or_else(|| no_points(rows, reader))?;
    while first > 0 && are_numbered_alike(&rows[first - 1], &rows[first]) {
        first -= 1;
    }
    let is_header = |&index: &usize| {
        let labels = labels(&rows[index], reader.delimiter);
        let is_filled = |column: usize| labels.get(column).is_some_and(|label| !label.text.is_empty());
        columns.span == 1 && columns.at.both().into_iter().all(is_filled) && !is_point(&rows[index])
    };
    let above = rows[..first].iter().rposition(|row| !holds_units(&row.cells, columns));
    Ok(Found {
        columns,
        header: above.filter(is_header).map(|index| (index, columns.at)),
        is_named: false,
        first,
    })
}

/// Returns the columns that the caller has chosen after the `first` two.
pub(super) fn further(first: Columns, rows: &[Row], reader: Reader) -> Result<Vec<Columns>> {
    let (mut tables, setting) = (vec![first], reader.job.names.columns);
    for names in reader.job.chosen_columns().iter().skip(1) {
        let next = Columns { at: locate(names, rows, reader)?.0, span: 1 };
        if reader.operation.notation().is_some() {
            let help = format!("give {setting} two columns");
            return Err(Error::settings("only one pair of columns can be projected", help));
        } else if tables.iter().any(|earlier| earlier.overlaps(next)) {
            let help = "give each column once, by its number from 1";
            return Err(Error::settings(format!("{setting} names a column twice"), help));
        }
        tables.push(next);
    }
    Ok(tables.split_off(1))
}

/// Whether the cells of both coordinates are nothing but units, as in the second line of some headers.
pub(crate) fn holds_units(cells: &[Cow<str>], columns: Columns) -> bool {
    let is_unit = |cell: &str| !cell.contains(char::is_numeric) && Heading::read(cell).is_only_a_unit();
    columns.cells(cells).as_str().both().into_iter().all(is_unit)
}

/// Returns the columns that `names` mean, and the index of the row that has those names, if one does.
fn locate(names: &Pair<String>, rows: &[Row], reader: Reader) -> Result<(Pair<usize>, Option<usize>)> {
    let number = |name: &str| name.parse::<u16>().ok().and_then(|number| usize::from(number).checked_sub(1));
    let both = |find: &dyn Fn(&str) -> Option<usize>| {
        names.as_str().map(find).transposed().filter(|at| at.north != at.east)
    };
    let in_header = |(index, row): (usize, &Row)| {
        let labels = labels(row, reader.delimiter);
        let is_called = |at: &usize, name: &str| {
            [&labels[*at].text, row.cell(labels[*at].cells.start)].iter().any(|own| comparable(own) == name)
        };
        let at = both(&|name| number(name).or_else(|| (0..labels.len()).find(|at| is_called(at, name))))?;
        Some((at, Some(index)))
    };
    let is_sheet = reader.delimiter == Delimiter::Sheet;
    let by_letter = || both(&|name| column_index(name).filter(|_| is_sheet)).map(|at| (at, None));
    let found = both(&number).map(|at| (at, None)).or_else(|| rows.iter().enumerate().find_map(in_header));
    found.or_else(by_letter).ok_or_else(|| {
        let Pair { north, east } = names.as_str().map(quoted);
        let setting = reader.job.names.columns;
        let help = format!("check their spelling, or give {setting} their numbers, counted from 1");
        Error::settings(format!("no header has both the columns {north} and {east}"), help)
    })
}

/// Returns the pairs that could be the coordinates of a table without a header.
fn unnamed_candidates(body: &[&Row], reader: Reader) -> Vec<Columns> {
    let width = body.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let last = body.last().map_or(&[][..], |row| &row.cells);
    // A convergence passes for a latitude.
    let width = if super::added::ends_with_ours(last) { last.len() - 2 } else { width };
    let mut candidates = Vec::from_iter(reader.neighbours(width));
    // Of three large numbers in a row, the outer two may be the point: a zone's eastings are often given
    // both with and without their false origin.
    let is_sure = |row: &Row, at| reader.likeness(row, Columns::single(at, at + 1)) >= Likeness::Whole;
    if !reader.reads_angles() && reader.system().grid().is_zone() {
        let is_run = |&at: &usize| body.iter().any(|row| is_sure(row, at) && is_sure(row, at + 1));
        candidates.extend((0..candidates.len()).filter(is_run).map(|at| Columns::single(at, at + 2)));
    }
    let lettered =
        body.iter().find_map(|row| reader.lettered(row)).map(|columns| columns.with_north_first(true));
    candidates.extend(lettered.filter(|columns| !candidates.contains(columns)));
    candidates
}

/// Returns the candidate whose cells look most like points. A close result is refused.
fn by_values(body: &[&Row], candidates: &[Columns], reader: Reader) -> Result<Option<Columns>> {
    let look = |row: &Row, columns: Columns| {
        let likeness = reader.likeness(row, columns);
        // A height that passes for a latitude may lie in the area of use by chance.
        let is_telling = likeness >= Likeness::Whole && !reader.reads_angles();
        let fits = if is_telling { reader.fits(row, columns) } else { [Fit::Impossible; 2] };
        (likeness, (fits.contains(&Fit::InArea), fits.into_iter().any(Fit::is_possible)))
    };
    let looks =
        Vec::from_iter(body.iter().map(|row| Vec::from_iter(candidates.iter().map(|&at| look(row, at)))));
    let mut leaders = leaders(&looks);
    let Some(&first) = leaders.first() else { return Ok(None) };
    let best = (0..body.len()).rev().max_by_key(|&row| looks[row][first].0).unwrap_or(0);
    let (row, likeness) = (body[best], looks[best][first].0);
    leaders.sort_unstable();
    let mut rivals = Vec::from_iter(leaders.into_iter().map(|index| candidates[index]));
    // Cells that are nothing like coordinates are better refused as points, which says more.
    rivals.retain(|&columns| likeness >= Likeness::Half || reader.accepts(row, columns));
    let [one, other, ..] = rivals[..] else { return Ok(Some(*rivals.first().unwrap_or(&candidates[first]))) };
    let best_orders = |&columns: &Columns| {
        let [as_is, swapped] = reader.fits(row, columns);
        [(as_is >= swapped).then_some(columns), (swapped >= as_is).then_some(columns.swapped())]
    };
    let options = Vec::from_iter(rivals.iter().take(MOST_READINGS).flat_map(best_orders).flatten());
    // A rival that shares no column may be a second table.
    let apart = rivals.iter().copied().find(|rival| !rival.overlaps(one));
    let both = if apart.is_some() { ", or give all four columns if both are points" } else { "" };
    let [one, other] = [one, apart.unwrap_or(other)].map(Columns::numbers);
    let message = format!("the coordinates could be in columns {one} or in columns {other}");
    let help = format!(
        "check that no cell is empty, and choose a reading{both}:{}",
        readings(row, &options, reader)
    );
    Err(Error::Ambiguous(problem(message, help).at_line(row.line)))
}

/// Whether a row near the top is a point, perhaps a faulty one, and so is not a title to be copied.
fn is_meant_as_point(row: &Row, columns: Columns, reader: Reader) -> bool {
    // A coordinate with a slip or two of the finger, such as `64l207.315`.
    let is_mistyped = |cell: &str| {
        let mended: String = cell.chars().map(|c| if c.is_alphabetic() { '1' } else { c }).collect();
        let has_decimals = cell.contains(['.', ',']);
        let is_like = |value: f64| if reader.reads_angles() { has_decimals } else { value.abs() >= LARGE };
        (1..=MOST_SLIPS).contains(&cell.chars().filter(|c| c.is_alphabetic()).count())
            && cell.chars().filter(char::is_ascii_digit).count() > MOST_SLIPS
            && (has_decimals || cell.starts_with(|c: char| c.is_ascii_digit()))
            && reader.value(&mended).is_some_and(is_like)
    };
    let numbers = row.cells.iter().flat_map(|cell| cell.split(|c: char| !c.is_ascii_digit()));
    reader.likeness(row, columns) > Likeness::Nothing
        || columns.cells(&row.cells).both().iter().any(|cell| is_mistyped(cell))
        || numbers.filter(|digits| digits.len() >= COORDINATE_DIGITS).count() >= 2
}

/// Whether two rows have names such as `K1` and `K2`: the first is then a point, however faulty.
fn are_numbered_alike(one: &Row, other: &Row) -> bool {
    let stem = |row: &Row| {
        Some(row.cell(0).trim_end_matches(char::is_numeric).to_owned()).filter(|stem| stem != row.cell(0))
    };
    one.cells.len() == other.cells.len() && stem(one).is_some() && stem(one) == stem(other)
}

/// Refuses `3382914,620,39641207,315`, whose whole metres would pass for the coordinates.
fn refuse_split_decimals(rows: &[Row], reader: Reader) -> Result<()> {
    let has_digits = |cell: &str, lengths: std::ops::RangeInclusive<usize>| {
        lengths.contains(&cell.len()) && cell.bytes().all(|byte| byte.is_ascii_digit())
    };
    let is_split = |row: &&Row| {
        let mut fours = row.cells.windows(4);
        fours.any(|cells| {
            cells.chunks(2).all(|parts| has_digits(&parts[0], 5..=9) && has_digits(&parts[1], 1..=4))
        })
    };
    let is_usual = || 2 * rows.iter().filter(is_split).count() + 2 >= rows.len();
    let Some(row) = rows.iter().find(is_split).filter(|_| is_usual()) else { return Ok(()) };
    let (line, columns) = (quoted(&row.cells.join(",")), reader.job.names.columns);
    let problem = Problem::new(format!("the commas in {line} seem to be both separators and decimal marks"));
    let help = format!(
        "save the file with semicolons or with decimal points; if the cells are right, give {columns}"
    );
    Err(Error::Ambiguous(problem.at_line(row.line).help(help)))
}

fn no_points(rows: &[Row], reader: Reader) -> Problem {
    let Some(row) = rows.last() else {
        return Problem::new("there are no points: the input is empty").help(WRONG_FILE);
    };
    let wanted =
        if reader.reads_angles() { "a latitude and a longitude" } else { "a northing and an easting" };
    let (line, columns) = (quoted(&row.cells.join(" ")), reader.job.names.columns);
    Problem::new(format!("no points were found: {line} does not hold {wanted}")).at_line(row.line).help(format!(
        "separate the columns with commas, semicolons, tabs, bars or spaces, and give {columns} if they are not side by side"
    ))
}

/// Returns the commonest number of cells. Of two that are as common, the first to occur wins.
pub(super) fn usual_width(rows: &[&Row]) -> usize {
    let count = |width: &usize| rows.iter().filter(|row| row.cells.len() == *width).count();
    rows.iter().map(|row| row.cells.len()).rev().max_by_key(count).unwrap_or(0)
}
