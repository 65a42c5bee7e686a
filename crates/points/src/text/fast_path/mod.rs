//! The fast path: plain lines, read in one pass and moved in batches.
//!
//! It refuses nothing. At a line with anything unusual it stops, and leaves that line to
//! [`Editor::rewrite`], which would have given the same bytes for the plain ones.

mod projecting;

use std::ops::{Range, RangeInclusive};

use memchr::memchr3;
use zonetab_geodesy::{DmsStyle, GridPoint};
use zonetab_systems::GridSystem;

use super::Editor;
use super::dialect::{Dialect, LINE_LIMIT, line_ending};
use crate::doubts::{Doubt, Doubts};
use crate::grid_names::UsualCell;
use crate::number::{Decimal, LARGE, LONGEST, half_unit, write_fixed};
use crate::operation::{Operation, Precision, ZoneChange};
use crate::pair::{Coordinate, Pair};
use crate::reader::Reader;
use crate::review::Review;

const FIRST_BATCH: usize = 4;
const BATCH: usize = 128;
/// Most gaps are shorter than this, and a copy of fixed length needs no call.
const SHORT_GAP: usize = 16;

/// Where a plain line's coordinates stand, from left to right, and where the line ends.
struct Line {
    left: Range<usize>,
    right: Range<usize>,
    end: usize,
    decimals: usize,
    is_far_out: bool,
    /// The lengths of the left and the right result, once they are written.
    new_lengths: [u8; 2],
}

pub(super) struct FastPath<'a> {
    reader: Reader<'a>,
    system: &'a GridSystem,
    dialect: &'a Dialect,
    review: &'a Review<'a>,
    /// A point within these is among its neighbours and, on a grid, large and in its system's area of use.
    ordinary: Pair<RangeInclusive<f64>>,
    /// The cells that name the zone. They are the same in every plain line, and keep their length.
    zone_cells: &'a [UsualCell],
    /// The northings that those cells are true of.
    northings: RangeInclusive<f64>,
    /// Whether a point far outside the area need only be counted, since one has been described.
    counts_far_out: bool,
    precision: Precision,
    mark: u8,
    angle_marks: DmsStyle,
    north_first: bool,
    /// How many cells stand before the left coordinate.
    cells_before: usize,
    cells_between: usize,
    /// How many cells a line must have if a decimal comma could have split a coordinate.
    width: Option<usize>,
    /// How many cells a whole line has, if that is also the usual number.
    full_width: Option<usize>,
    /// Where each line's zone cells start in the input.
    zone_places: Vec<usize>,
    lines: Vec<Line>,
    points: Vec<GridPoint>,
}

impl<'a> FastPath<'a> {
    pub(super) fn new(editor: &'a Editor) -> Option<Self> {
        let Editor { dialect, plan, .. } = editor;
        let (operation, layout) = (plan.reader.operation, &plan.layout);
        let Pair { north, east } = plan.layout.columns.at;
        let mark = if plan.reader.decimal_comma { b',' } else { b'.' };
        let header_width = plan.layout.header.as_ref().map_or(usize::MAX, |header| header.cells.len());
        let usual = plan
            .usual_cells
            .as_deref()
            .filter(|_| editor.shared_column.is_none() || operation.notation().is_none())?;
        let all = f64::NEG_INFINITY..=f64::INFINITY;
        let northings = usual.iter().fold(all, |common, cell| overlap(&common, &cell.northings));
        let area = operation.system().safe_area();
        let mut ordinary = Pair { north: overlap(&northings, &area.northings), east: area.eastings };
        if let Some(neighbourhood) = plan.review.surroundings() {
            ordinary = ordinary.zip(neighbourhood.ranges()).map(|(one, other)| overlap(&one, &other));
        }
        let ordinary = if operation.reads_angles() {
            plan.review.surroundings()?.ranges()
        } else {
            ordinary.map(large_side)
        };
        let is_simple = usual.iter().all(|UsualCell { old, new, .. }| match operation {
            Operation::Transfer(_) => old.len() == new.len() && (new.is_ascii() || !old.is_ascii()),
            Operation::Forward(..) | Operation::Inverse(..) => old == new,
        });
        (is_simple && mark != dialect.separator).then(|| Self {
            review: &plan.review,
            ordinary,
            zone_cells: usual,
            northings,
            counts_far_out: false,
            reader: plan.reader,
            system: operation.system(),
            dialect,
            precision: plan.precision,
            mark,
            angle_marks: plan.marks,
            north_first: north < east,
            cells_before: north.min(east),
            cells_between: north.abs_diff(east) - 1,
            width: (dialect.separator == b',').then_some(plan.layout.usual_width.min(header_width)),
            full_width: Some(layout.full_width).filter(|&width| width == layout.usual_width),
            zone_places: Vec::new(),
            lines: Vec::with_capacity(BATCH),
            points: Vec::with_capacity(BATCH),
        })
    }

    /// Takes the plain lines off the front of `block`, appends them to `out`, and counts them.
    pub(super) fn rewrite(&mut self, block: &mut &[u8], out: &mut Vec<u8>, doubts: &mut Doubts) -> usize {
        let mut far_out = doubts.count_mut(Doubt::FarOut);
        self.counts_far_out = far_out.is_some();
        let mut count = 0;
        // Batches start small, so that little is read twice in a file that is full of refusals.
        let mut batch = FIRST_BATCH;
        loop {
            let done = self.rewrite_batch(block, batch, out);
            if let Some(far_out) = &mut far_out {
                **far_out += self.lines[..done].iter().filter(|line| line.is_far_out).count();
            }
            count += done;
            if done < batch {
                return count;
            }
            batch = BATCH.min(2 * batch);
        }
    }

    fn rewrite_batch(&mut self, block: &mut &[u8], batch: usize, out: &mut Vec<u8>) -> usize {
        let bytes = *block;
        self.lines.clear();
        self.points.clear();
        self.zone_places.clear();
        let mut start = 0;
        while self.lines.len() < batch
            && let Some((line, point)) = self.scan(bytes, start)
            && (self.zone_cells.is_empty() || self.find_zone_cells(&bytes[..line.end], start).is_some())
        {
            start = line.end;
            self.lines.push(line);
            self.points.push(point);
        }
        let count = match self.reader.operation {
            Operation::Transfer(change) => self.transfer_batch(change, bytes, out),
            Operation::Forward(projecting, notation) | Operation::Inverse(projecting, notation) => {
                self.project_batch(projecting, *notation, bytes, out)
            }
        };
        *block = &bytes[self.lines[..count].last().map_or(0, |last| last.end)..];
        count
    }

    /// Appends as many of the scanned lines of `bytes` to `out` as can be moved, and counts them.
    fn transfer_batch(&mut self, change: &ZoneChange, bytes: &[u8], out: &mut Vec<u8>) -> usize {
        // Points out of reach become NaN, which `can_print` stops at.
        let _ = change.transfer.apply(&mut self.points);

        let printable =
            |(line, point): &(&Line, &GridPoint)| change.to.can_print(**point, half_unit(line.decimals));
        let count = self.lines.iter().zip(&self.points).take_while(printable).count();
        let Some(end) = self.lines[..count].last().map(|last| last.end) else { return 0 };

        // Writing into room made beforehand spares every number a check of the capacity.
        let written = out.len();
        let (mut copied, mut at) = (0, written);
        out.resize(at + end + count * 2 * LONGEST + SHORT_GAP, 0);
        let room = out.as_mut_slice();
        for (line, &GridPoint { northing, easting }) in self.lines[..count].iter_mut().zip(&self.points) {
            let (left, right) = if self.north_first { (northing, easting) } else { (easting, northing) };
            at += copy(bytes, copied..line.left.start, &mut room[at..]);
            let left_length = write_fixed(&mut room[at..], left, line.decimals, self.mark);
            at += left_length;
            at += copy(bytes, line.left.end..line.right.start, &mut room[at..]);
            let right_length = write_fixed(&mut room[at..], right, line.decimals, self.mark);
            at += right_length;
            line.new_lengths = [left_length as u8, right_length as u8];
            copied = line.right.end;
        }
        at += copy(bytes, copied..end, &mut room[at..]);
        out.truncate(at);
        if !self.zone_cells.is_empty() {
            self.rewrite_zone_cells(count, &mut out[written..]);
        }
        count
    }

    #[inline(always)]
    fn scan(&self, bytes: &[u8], start: usize) -> Option<(Line, GridPoint)> {
        let first = self.skip_padding(bytes, start)?;
        if bytes[first] == b'#' || bytes[first..].starts_with(b"\"#") {
            return None;
        }
        let left_start = self.skip_cells(bytes, first, self.cells_before)?;
        let order = Pair { north: Coordinate::North, east: Coordinate::East };
        let [on_the_left, on_the_right] = if self.north_first { order } else { order.swapped() }.both();
        let (left, left_end) = self.scan_coordinate(bytes, left_start, on_the_left)?;
        let right_start = self.skip_cells(bytes, self.next_cell(bytes, left_end)?, self.cells_between)?;
        let (right, right_end) = self.scan_coordinate(bytes, right_start, on_the_right)?;
        let end = self.line_end(bytes, right_end)?;

        let given = Pair { north: left, east: right };
        let given = if self.north_first { given } else { given.swapped() };
        let whole = left.decimals == 0 || right.decimals == 0;
        let may_be_split = whole && self.has_spare_cell(&bytes[start..end]);
        if may_be_split || end - start > LINE_LIMIT {
            return None;
        }
        let beside = || [&bytes[start..left_start], &bytes[left_end..right_start], &bytes[right_end..end]];
        let is_ordinary = self.ordinary.north.contains(&given.north.value)
            && self.ordinary.east.contains(&given.east.value);
        let is_far_out = !is_ordinary && self.admit(given.map(|number| number.value), beside)?;
        let (left, right) = (left_start..left_end, right_start..right_end);
        Some((
            Line { left, right, end, decimals: self.precision.of(given), is_far_out, new_lengths: [0; 2] },
            given.into(),
        ))
    }

    /// Reads the coordinate that begins at `start`, and returns its end.
    #[inline(always)]
    fn scan_coordinate(
        &self,
        bytes: &[u8],
        start: usize,
        coordinate: Coordinate,
    ) -> Option<(Decimal, usize)> {
        if self.reader.reads_angles() {
            return self.scan_angle(bytes, start, coordinate);
        }
        Decimal::scan(bytes, start, self.mark)
    }

    /// Whether a point that is not ordinary lies far out, or `None` if its line is not plain.
    #[inline(always)]
    fn admit<'t>(&self, given: Pair<f64>, beside: impl Fn() -> [&'t [u8]; 3]) -> Option<bool> {
        let point = GridPoint { northing: given.north, easting: given.east };
        let is_far_out = !self.review.area.contains(point);
        let is_plain = self.system.may_hold(point)
            && self.northings.contains(&given.north)
            && given.north.abs().min(given.east.abs()) >= LARGE
            && (!is_far_out || (self.counts_far_out && !self.review.is_stranger(given)));
        (is_plain && !self.review.may_be_odd(given, beside)).then_some(is_far_out)
    }

    /// Notes the zone cells of the last line of `bytes`, which starts at `start`, if they are as usual.
    #[inline(always)]
    fn find_zone_cells(&mut self, bytes: &[u8], start: usize) -> Option<()> {
        let first = self.skip_padding(bytes, start)?;
        for cell in self.zone_cells {
            let at = self.skip_cells(bytes, first, cell.column)?;
            let (&next, text) = bytes.get(at..=at + cell.old.len())?.split_last()?;
            let ends = next == self.dialect.separator || matches!(next, b'\r' | b'\n');
            // A call to compare two or three bytes would take longer than the bytes do.
            (ends && text.iter().zip(cell.old.as_bytes()).all(|(byte, old)| byte == old))
                .then(|| self.zone_places.push(at))?;
        }
        Some(())
    }

    /// Puts the new zone into the first `count` lines, which have been written to `out` with the old.
    #[inline(never)]
    fn rewrite_zone_cells(&self, count: usize, out: &mut [u8]) {
        // How much longer the results so far are than what they replace.
        let mut growth = 0;
        for (line, places) in self.lines[..count].iter().zip(self.zone_places.chunks(self.zone_cells.len())) {
            let [left, right] = line.new_lengths.map(isize::from);
            let (left, right) = (left - line.left.len() as isize, right - line.right.len() as isize);
            for (cell, &at) in self.zone_cells.iter().zip(places) {
                let own = if at > line.left.start { left } else { 0 }
                    + if at > line.right.start { right } else { 0 };
                let place = &mut out[at.wrapping_add_signed(growth + own)..];
                place.iter_mut().zip(cell.new.as_bytes()).for_each(|(old, new)| *old = *new);
            }
            growth += left + right;
        }
    }

    fn has_spare_cell(&self, line: &[u8]) -> bool {
        self.width.is_some_and(|width| {
            line.split(|&byte| byte == b',').count() > width
                && self.dialect.each_cell(line.trim_ascii_end()).count() > width
        })
    }

    #[inline(always)]
    fn skip_padding(&self, bytes: &[u8], mut at: usize) -> Option<usize> {
        while self.dialect.is_padding(*bytes.get(at)?) {
            at += 1;
        }
        Some(at)
    }

    /// Returns the start of the next cell, if nothing but a separator and padding lies before it.
    #[inline(always)]
    fn next_cell(&self, bytes: &[u8], end: usize) -> Option<usize> {
        if *bytes.get(end)? == self.dialect.separator {
            return self.skip_padding(bytes, end + 1);
        }
        let after = self.skip_padding(bytes, end)?;
        match self.dialect.separator {
            b' ' => (after > end).then_some(after),
            separator => self.skip_padding(bytes, after + 1).filter(|_| bytes[after] == separator),
        }
    }

    #[inline(always)]
    fn skip_cells(&self, bytes: &[u8], mut at: usize, count: usize) -> Option<usize> {
        let separator = self.dialect.separator;
        for _ in 0..count {
            let rest = &bytes[at..];
            let length = if rest[0] == b'"' {
                let close = self.dialect.closing_quote(rest, 0)?;
                rest[..close].iter().all(|&byte| byte >= b' ').then_some(close + 1)?
            } else {
                rest.iter().position(|&byte| byte == separator || byte < b' ')?
            };
            at = self.next_cell(bytes, at + length)?;
        }
        Some(at)
    }

    /// Returns the end of the line, if a cell ends at `at` and no quoted one runs on to the next line.
    #[inline(always)]
    fn line_end(&self, bytes: &[u8], at: usize) -> Option<usize> {
        let ending = line_ending(&bytes[at..]);
        if ending > 0 {
            return Some(at + ending);
        }
        let next = self
            .next_cell(bytes, at)
            .or_else(|| self.skip_padding(bytes, at).filter(|&after| line_ending(&bytes[after..]) > 0))?;
        let stop = next + memchr3(b'\n', b'\r', b'"', &bytes[next..])?;
        if bytes[stop] != b'"' {
            return Some(stop + line_ending(&bytes[stop..]));
        }
        let rest = self.dialect.record(&bytes[next..]);
        (rest.lines == 1).then_some(next + rest.len())
    }
}

fn overlap(one: &RangeInclusive<f64>, other: &RangeInclusive<f64>) -> RangeInclusive<f64> {
    one.start().max(*other.start())..=one.end().min(*other.end())
}

/// Returns the large numbers of `range`, on the side of zero where most of it lies.
fn large_side(range: RangeInclusive<f64>) -> RangeInclusive<f64> {
    let is_negative = range.start() + range.end() < 0.0;
    overlap(&range, &if is_negative { f64::NEG_INFINITY..=-LARGE } else { LARGE..=f64::INFINITY })
}

/// Copies what lies between two coordinates, and returns its length.
#[inline(always)]
fn copy(bytes: &[u8], gap: Range<usize>, out: &mut [u8]) -> usize {
    let length = gap.end - gap.start;
    match bytes[gap.start..].first_chunk::<SHORT_GAP>() {
        Some(chunk) if length <= SHORT_GAP => out[..SHORT_GAP].copy_from_slice(chunk),
        _ => copy_long(&bytes[gap], out),
    }
    length
}

/// Kept apart, or the compiler joins the two copies in one call.
#[inline(never)]
fn copy_long(bytes: &[u8], out: &mut [u8]) {
    out[..bytes.len()].copy_from_slice(bytes);
}

#[cfg(test)]
mod tests {
    use std::cell::{Cell, RefCell};

    use proptest::collection::vec;
    use proptest::sample::select;
    use proptest::test_runner::{Config, RngSeed, TestRunner};

    use super::*;
    use crate::job::{Job, Task};
    use crate::notation::Notation;
    use crate::report::Tally;
    use crate::table::Format;
    use crate::text::Charset;

    #[test]
    fn whatever_line_it_takes_the_careful_path_rewrites_the_same() {
        let system = |code| GridSystem::parse(code).unwrap();
        let transfer = |from, to| Task::Transfer { from: Some(Box::new(system(from))), to: system(to) };
        let (zones, cone) = (transfer("4548", "4549"), transfer("3112", "28351"));
        let forward = Task::Forward(system("2232"), Notation::Degrees);
        let inverse = Task::Inverse(system("4548"), Notation::Degrees);
        let packed = Task::Forward(system("4548"), Notation::Packed);
        let to_dms = Task::Inverse(system("4548"), Notation::Sexagesimal);
        for (task, clean) in [
            (&zones, "K1,3382914.620,641207.315,27.41\n"),
            (&zones, "\"K,1\",x,641207,3382914,\"a \"\"b\"\"\"\r\n"),
            (&zones, " K1 \t 3382914.62  641207.3151 \n"),
            (&zones, "3382914,62;641207,315\r"),
            (&zones, "K1,EPSG:4548,3382914.6,641207,39带\r\n"),
            (&zones, "K 1\t\t3382914.620\t641207.315\t\n"),
            (&cone, "K1,-4294147.246,-969397.914,27.41\n"),
            (&forward, "K1,39.25,-105.75,1627.41\r\n"),
            (&forward, "39,25 -105,75 K1 \n"),
            (&forward, "K1,39°15′07.5″N,105°45'00\"W,1627.41\n"),
            (&forward, "39:15:07,5 -105:45 K1\n"),
            (&packed, "K1;30,152075;117,4500;x\n"),
            (&to_dms, "K1,EPSG:4548,3382914.6,641207.3,39带\n"),
            (&to_dms, "3382914,62 641207,315\n"),
            (&inverse, "K1;641207,315;3382914,620;\"a b\"\n"),
        ] {
            compare_on_damaged_copies(task, clean);
        }
    }

    fn compare_on_damaged_copies(task: &Task, clean: &str) {
        let (job, mut listener) = (Job::new(task.clone()), |_| {});
        let mut tally = Tally::new("test".as_ref(), &job, &mut listener);
        let operation = Operation::of(&mut tally).unwrap().unwrap();
        let (charset, _) = Charset::new(clean.as_bytes(), &job).unwrap();
        let editor = Editor::new(&operation, clean.as_bytes(), &charset, Format::Table, &mut tally).unwrap();
        let fast_path = RefCell::new(FastPath::new(&editor).unwrap());
        let taken = Cell::new(0);
        // Where, how many bytes to take out, and which byte to put in how often.
        let change = (0..clean.len(), 0..2_usize, select(b"\"\",;.\t  \r\n#-09e\xa0".as_slice()), 0..3_usize);
        let config = Config { rng_seed: RngSeed::Fixed(3), ..Config::with_cases(10_000) };
        let mut runner = TestRunner::new(Config { failure_persistence: None, ..config });
        let outcome = runner.run(&vec(change, 1..4), |changes| {
            let mut text = clean.repeat(3).into_bytes();
            for (at, removed, byte, repeats) in changes {
                text.splice(at..at + removed, std::iter::repeat_n(byte, repeats));
            }
            let (mut rest, mut fast, mut careful) = (&text[..], Vec::new(), Vec::new());
            let count = fast_path.borrow_mut().rewrite(&mut rest, &mut fast, &mut Doubts::default());
            for (_, record) in editor.dialect.records(&text, 1).take(count) {
                let edit = editor.rewrite(record, 1, &mut careful, &mut Doubts::default());
                assert!(
                    edit.as_ref().is_ok_and(|edit| edit.points == 1) && record.lines == 1,
                    "{}: {edit:?}",
                    text.escape_ascii()
                );
            }
            assert_eq!(
                fast.escape_ascii().to_string(),
                careful.escape_ascii().to_string(),
                "{}",
                text.escape_ascii()
            );
            taken.set(taken.get() + usize::from(count > 0));
            Ok(())
        });
        outcome.unwrap();
        let taken = taken.get();
        assert!(taken > 1000, "{clean:?} took the fast path {taken} times");
    }
}
