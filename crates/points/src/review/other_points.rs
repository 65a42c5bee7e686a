//! Finds points that stand outside the columns being moved: in a second table, a title or a remark.
//!
//! Any two large numbers could be coordinates, and a warning about prices or telephone numbers would teach
//! people to ignore warnings. So a pair counts only if it lies among the file's own points, or lies within
//! the system's area of use and has its prefix or decimals too.

use super::Review;
use crate::doubts::{Doubt, Doubts};
use crate::error::{Error, Result, problem};
use crate::layout::{Layout, SamplePoint};
use crate::pair::Pair;
use crate::report::Tally;
use crate::table::Columns;

/// The two columns of a table are among this many columns of large numbers in a row.
const WIDEST_TABLE: usize = 4;
/// Prefixes and false eastings are multiples of this.
const FALSE_EASTING: f64 = 500_000.0;

impl Review<'_> {
    /// Reads a cell or a word as a number that could be a coordinate.
    fn coordinate(&self, text: &str) -> Option<f64> {
        let is_whole_angle = self.reader.reads_angles() && !text.contains(['.', ',', '．', '°', ':', '度']);
        self.reader.value(text).filter(|&value| !is_whole_angle && !self.is_small(value))
    }

    fn is_point(&self, point: Pair<f64>) -> bool {
        let is_telling =
            self.reader.system().is_prefixed() || point.both().iter().all(|own| own.fract() != 0.0);
        self.is_neighbour(point) || (is_telling && !self.reader.reads_angles() && self.is_plausible(point))
    }

    /// Describes the first two numbers in `texts` that make a point, in either order.
    pub(crate) fn point_in<'t>(&self, texts: impl Iterator<Item = &'t str>) -> Option<String> {
        let marks = if self.reader.decimal_comma { ".,-°′″'" } else { ".-°′″'" };
        let numbers = |text: &'t str| match self.coordinate(text) {
            Some(whole) => vec![whole],
            None => {
                let words = text.split(|c: char| !c.is_numeric() && !marks.contains(c));
                words.filter_map(|word| self.coordinate(word.trim_end_matches(['.', ',']))).collect()
            }
        };
        let numbers = Vec::from_iter(texts.flat_map(numbers));
        let mut pairs = numbers.windows(2).map(|two| Pair { north: two[0], east: two[1] });
        let Pair { north, east } =
            pairs.find(|&pair| self.is_point(pair) || self.is_point(pair.swapped()))?;
        Some(format!("{north} and {east} look like a point; move it yourself, or give it a line of its own"))
    }

    /// Looks through the other columns of a table's first `points`. It refuses to move one table and leave
    /// another beside it in the old zone, unless the caller has named the columns.
    pub(crate) fn check_other_columns(
        &self,
        layout: &Layout,
        points: &[SamplePoint],
        tally: &mut Tally,
    ) -> Result<()> {
        let numbers = |column| points.iter().filter_map(move |point| self.coordinate(point.row.cell(column)));
        let filled = |column| points.iter().filter(|point| !point.row.cell(column).is_empty()).count();
        let (numeric, remarks): (Vec<usize>, Vec<usize>) =
            layout.other_columns().partition(|&at| 2 * numbers(at).count() > filled(at));
        let mut tables: Vec<(Columns, usize)> = Vec::new();
        for (index, &left) in numeric.iter().enumerate() {
            for &right in numeric[index + 1..].iter().take(WIDEST_TABLE - 1) {
                // Where the values allow either order, it is that of the first table.
                let alike = Columns::single(left, right).with_north_first(layout.columns.is_north_first());
                if !tables.iter().any(|(table, _)| table.overlaps(alike)) {
                    let table = |columns| Some((columns, self.first_line_of_table(columns, layout, points)?));
                    tables.extend(table(alike).or_else(|| table(alike.swapped())));
                }
            }
        }
        let mut doubts = Doubts::default();
        for SamplePoint { row, given, .. } in points {
            let is_easting =
                |value: f64| ((value - given.east) / FALSE_EASTING + 1e-9).rem_euclid(1.0) < 2e-9;
            let copy = numeric
                .iter()
                .find(|&&at| tables.is_empty() && self.coordinate(row.cell(at)).is_some_and(is_easting));
            let copy = copy
                .filter(|_| given.east.fract() != 0.0)
                .map(|&at| format!("{} repeats the old easting", layout.place(at)));
            if let Some(detail) = copy.or_else(|| self.point_in(remarks.iter().map(|&at| row.cell(at)))) {
                doubts.add(Doubt::LeftBehind, row.line, detail);
            }
        }
        doubts.report(&tally.place(), tally);

        let Some(&(_, line)) = tables.first() else { return Ok(()) };
        let (setting, is_transfer) =
            (self.reader.job.names.columns, self.reader.operation.notation().is_none());
        let moved = Vec::from_iter(layout.tables().map(Columns::numbers)).join(",");
        let left = Vec::from_iter(tables.iter().map(|(table, _)| table.numbers())).join(",");
        if is_transfer && !self.reader.is_vouched_for() {
            let message = format!("there are points in columns {left} as well as in columns {moved}");
            let help = format!(
                "move them all with {setting} {moved},{left}; or only the latter with {setting} {moved}"
            );
            return Err(Error::Ambiguous(problem(message, help).at_line(line)));
        }
        let remedy =
            if is_transfer { format!("; {setting} {moved},{left} moves them too") } else { String::new() };
        tally.warn(format!(
            "columns {left} hold points too, from line {line}, and are copied as they are{remedy}"
        ));
        Ok(())
    }

    /// Returns the line of the first point in `columns`, if most of their filled rows are points.
    fn first_line_of_table(
        &self,
        columns: Columns,
        layout: &Layout,
        points: &[SamplePoint],
    ) -> Option<usize> {
        let names = columns.at.map(|column| layout.name(column)).both();
        let is_named = !self.reader.named_pairs(names.into_iter()).is_empty();
        let judge = |own: &SamplePoint| {
            let point = columns.at.map(|column| self.coordinate(own.row.cell(column))).transposed()?;
            let is_beside =
                point.zip(own.given).both().iter().all(|(one, other)| (one - other).abs() <= self.near());
            let is_point = match names {
                _ if is_named || self.reader.system().is_prefixed() => is_beside || self.is_plausible(point),
                ["", ""] => is_beside || self.is_point(point),
                // Under headings of their own, round numbers such as prices were not surveyed.
                _ => is_beside && point.both().iter().any(|value| value % 100.0 != 0.0),
            };
            Some(is_point.then_some(own.row.line))
        };
        let lines = Vec::from_iter(points.iter().filter_map(judge));
        lines.iter().flatten().next().copied().filter(|_| 2 * lines.iter().flatten().count() > lines.len())
    }
}
