//! An operation applied to a layout: what becomes of each row, in any kind of file.

mod words;

use std::borrow::Cow;

use zonetab_geodesy::{Distortion, DmsStyle};
use zonetab_io::heading::Heading;
use zonetab_io::text::quoted;
use zonetab_io::vocabulary::Term;
use zonetab_systems::PREFIX_UNIT;

use crate::doubts::{Doubt, Doubts};
use crate::edit::{Content, Edit};
use crate::error::{Error, Result, problem};
use crate::grid_names::{GridNames, UsualCell};
use crate::layout::{Layout, Reason, SamplePoint, holds_units};
use crate::mixed::MixedZones;
use crate::notation::Notation;
use crate::number::{LARGE, fixed};
use crate::operation::{Operation, Precision, SCALE_DECIMALS};
use crate::reader::Reader;
use crate::report::Tally;
use crate::review::Review;
use crate::setting_names::SettingNames;
use crate::table::{Columns, Format, Row};
use crate::units;

pub(crate) struct Plan<'a> {
    pub(crate) reader: Reader<'a>,
    pub(crate) layout: Layout,
    pub(crate) precision: Precision,
    /// What sets off the minutes and seconds of a result.
    pub(crate) marks: DmsStyle,
    pub(crate) review: Review<'a>,
    /// The zone cells of an ordinary row. It is `None` if every row needs the careful treatment of [`Self::row`].
    pub(crate) usual_cells: Option<Vec<UsualCell>>,
    grid_names: GridNames<'a>,
    mixed: Option<MixedZones<'a>>,
}

impl<'a> Plan<'a> {
    /// Makes the plan for a table that starts with `rows`.
    pub(crate) fn new(reader: Reader<'a>, rows: &[Row], format: Format, tally: &mut Tally) -> Result<Self> {
        let layout = Layout::find(rows, format, reader)?;
        let mut reader @ Reader { job, operation, .. } = units::honour(reader, &layout, rows)?;
        let points = layout.sample_points(rows, reader);
        reader.has_large =
            points.iter().any(|point| point.grid.northing.abs().max(point.grid.easting.abs()) >= LARGE);
        let review = Review::new(reader, &layout, &points);
        review.check_other_columns(&layout, &points, tally)?;
        let grid_names = GridNames::find(reader, &layout, &points)?;
        let mut mixed = None;
        if let Operation::Transfer(change) = operation {
            mixed = job.mixed_zones.then(|| MixedZones::new(change, job.names)).transpose()?;
            for column in layout.other_columns() {
                let (name, heading) = (layout.name(column), Heading::read(layout.name(column)));
                let is_convergence = |point: &SamplePoint| is_like_convergence(point, column, reader);
                if heading.has(Term::ScaleFactor)
                    || (heading.has(Term::Convergence) && points.iter().any(is_convergence))
                {
                    tally.warn(format!(
                        "the column {} is copied, although it depends on the grid",
                        quoted(name)
                    ));
                }
            }
        }
        let cells = points.iter().flat_map(|point| layout.columns.at.both().map(|at| point.row.cell(at)));
        let usual = cells.filter_map(|cell| reader.number(cell)).map(|number| number.decimals).max();
        let precision = Precision { asked: job.decimals, usual: usual.unwrap_or(0) };
        let marks = DmsStyle::Symbols;
        let mut plan =
            Self { reader, layout, precision, marks, review, usual_cells: None, grid_names, mixed };
        plan.usual_cells = plan.grid_names.usual_cells(&points).filter(|_| plan.has_plain_rows());
        Ok(plan)
    }

    /// Whether an ordinary row needs nothing but its two coordinates and its zone cells replaced.
    fn has_plain_rows(&self) -> bool {
        let layout = &self.layout;
        (layout.columns.span, layout.added.columns) == (1, [None; 2])
            && layout.further.is_empty()
            && layout.reason != Reason::NoneFits
            && layout.format != Format::Sima
            && (self.reader.reads_angles() || self.reader.reads_plain_numbers())
            && !self.has_sections()
    }

    /// Whether a row's zone is that of the last title or comment, so that rows must be taken in order.
    pub(crate) fn has_sections(&self) -> bool {
        self.mixed.is_some() && !self.reader.system().is_prefixed() && self.grid_names.columns.is_empty()
    }

    /// Says which columns were taken for what, and what their headings state.
    pub(crate) fn describe(&self) -> String {
        let mut notes = vec![self.layout.describe(self.reader.operation.names())];
        for zones in &self.grid_names.columns {
            notes.push(format!("zone in {}", self.layout.place(zones.column)));
        }
        notes.extend(units::notes(self.reader, &self.layout));
        notes.join("; ")
    }

    /// Returns the edit of a line below the header: a point, or one of the few other things allowed there.
    pub(crate) fn row(&self, line: usize, cells: &[Cow<str>], doubts: &mut Doubts) -> Result<Edit> {
        let names = || cells.iter().map(|cell| cell.trim_start_matches('\u{feff}'));
        let repeated = self.layout.header.as_ref().filter(|header| names().eq(&header.cells));
        if repeated.is_some() || self.is_not_a_point(cells) {
            return self.words(line, cells, repeated, repeated.is_some(), doubts);
        }
        // Of tables side by side, the shorter have empty cells.
        let is_filled = |columns: &Columns| columns.cells(cells).both() != ["", ""];
        let mut tables = self.layout.tables().filter(is_filled).peekable();
        let missing = tables.peek().is_none().then_some(self.layout.columns);
        let mut edit = Edit::default();
        for columns in tables.chain(missing) {
            if let Some((doubt, detail)) = self.point(cells, columns, &mut edit)? {
                doubts.add(doubt, line, detail);
            }
        }
        Ok(edit)
    }

    /// Whether a row is blank, a rule, a comment, a line of units, or the numbers of the columns.
    fn is_not_a_point(&self, cells: &[Cow<str>]) -> bool {
        let coordinates = self.layout.columns.cells(cells);
        let is_numeric = coordinates.as_str().both().iter().any(|cell| cell.contains(char::is_numeric));
        let is_remark = cells.first().is_some_and(|first| first.starts_with('#') || first.starts_with("//"));
        let are_numbered =
            || cells.len() > 2 && cells.iter().zip(1..).all(|(cell, own)| cell.parse() == Ok(own));
        self.layout.delimiter.is_comment(cells)
            || self.layout.format.excludes(cells)
            || (!is_numeric && (is_remark || holds_units(cells, self.layout.columns)))
            || cells.iter().all(|cell| cell.chars().all(|c| "-=_+|:`\x1a".contains(c)))
            || (!self.reader.reads_angles() && are_numbered())
    }

    /// Adds the point at `columns` to a row's edit, and returns any doubt about it.
    fn point(
        &self,
        cells: &[Cow<str>],
        columns: Columns,
        edit: &mut Edit,
    ) -> Result<Option<(Doubt, String)>> {
        let Self { layout, review, .. } = self;
        review.check_width(cells, columns, layout).map_err(Error::Point)?;
        let reader = Reader { operation: self.operation_for(cells, columns)?, ..self.reader };
        let (operation, system, texts) = (reader.operation, reader.system(), columns.cells(cells));
        let given = reader.read(texts.as_str())?;
        let worked = operation.apply(given, self.precision, self.marks, layout.added.columns != [None; 2])?;
        let given = given.map(|number| number.value);
        let stale = self.grid_names.in_point(reader, cells, given, edit).map_err(Error::Point)?;

        let SettingNames { system: setting, columns: order, allow_outliers, .. } = reader.job.names;
        let shown = || quoted(&texts.as_str().both().join(" "));
        let advice = |otherwise: String| match system.across_the_equator(worked.grid) {
            Some(twin) => format!("for that side of the equator, use {setting} {twin}"),
            None => otherwise,
        };
        let is_far_out = !system.area_of_use().contains(worked.grid);
        if layout.reason == Reason::NoneFits {
            let message = format!("nothing shows the order of {}", shown());
            return Err(Error::Ambiguous(problem(message, format!("give {order} ne or {order} en"))));
        } else if !reader.job.allow_outliers
            && let Some(oddity) = review.oddity(cells, columns, given, is_far_out, layout)
        {
            let help = format!("{}; if it is right, add {allow_outliers}", advice("correct the line".into()));
            return Err(Error::Point(problem(
                format!("{} is unlike the other points: {oddity}", shown()),
                help,
            )));
        }
        let far_out = is_far_out.then(|| {
            let advice = advice(format!("check {setting}, the unit and the order of the coordinates"));
            (Doubt::FarOut, format!("{} is not where {system} is used; {advice}", shown()))
        });
        edit.set_coordinates(columns, worked.coordinates);
        worked.distortion.into_iter().for_each(|distortion| self.write_distortion(distortion, edit));
        Ok(far_out.or(stale.map(|cell| (Doubt::Stale, words::stale(&cell)))))
    }

    /// Puts convergence and scale in their columns. A projection adds those that the table lacks.
    fn write_distortion(&self, Distortion { convergence, scale, .. }: Distortion, edit: &mut Edit) {
        let (added, asked) = (self.layout.added, self.reader.operation.notation());
        let convergence = asked.unwrap_or(added.notation).write(convergence, None, self.marks);
        let texts = [convergence, fixed(scale, SCALE_DECIMALS)];
        for (text, column) in texts.into_iter().zip(added.columns) {
            match column {
                Some(column) => edit.set(column..column + 1, text, Content::Number),
                None => edit.added.extend(asked.map(|_| text)),
            }
        }
    }

    /// Returns the operation for a row's own zone, where rows may be in several.
    fn operation_for(&self, cells: &[Cow<str>], columns: Columns) -> Result<&Operation> {
        let (Some(mixed), system) = (&self.mixed, self.reader.system()) else {
            return Ok(self.reader.operation);
        };
        let easting = self.reader.number(&columns.cells(cells).east).map_or(0.0, |easting| easting.value);
        match self.grid_names.zone_of(cells) {
            // The usual operation will say that the prefix is missing.
            _ if system.is_prefixed() && easting < PREFIX_UNIT => Ok(self.reader.operation),
            _ if system.is_prefixed() => mixed.from((easting / PREFIX_UNIT) as u32),
            Some(zone) => mixed.from(zone),
            None if self.has_sections() => {
                let SettingNames { zone_column, system: setting, .. } = self.reader.job.names;
                Err(Error::settings(
                    format!("nothing says which zone this row is in: {} has no prefix", system.label()),
                    format!(
                        "name the column of zones with {zone_column}, or give {setting} a system with a prefix"
                    ),
                ))
            }
            None => {
                Err(Error::Point(problem("the row does not say which zone it is in", "fill in its zone")))
            }
        }
    }
}

/// Whether a cell is about the size of the grid's convergence at its point, in degrees, gons or packed, and
/// so is not that of a tunnel's walls.
fn is_like_convergence(point: &SamplePoint, column: usize, reader: Reader) -> bool {
    let (system, grid) = (reader.system(), reader.system().grid());
    let Ok(stated) = Notation::Degrees.read(point.row.cell(column)) else { return false };
    let truth = || grid.distortion(grid.inverse(point.grid)).convergence.abs();
    system.holds(point.grid) && (stated.degrees().abs() - truth()).abs() <= 0.01 + truth() / 2.0
}
