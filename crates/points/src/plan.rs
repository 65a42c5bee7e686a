//! An operation applied to a layout: what becomes of each row, in any kind of file.

use std::borrow::Cow;

use zonetab_io::{Problem, Result};
use zonetab_systems::PREFIX_UNIT;

use crate::doubts::{Doubt, Doubts};
use crate::edit::Edit;
use crate::layout::{Columns, Convention, Delimiter, Layout, Row, Scorer, has_length_unit, is_unit};
use crate::mixed::MixedZones;
use crate::number::{Decimal, LARGE};
use crate::operation::{Operation, Precision, Reading, Worked};
use crate::report::{Failure, Tally, quoted};
use crate::request::Request;
use crate::review::{OtherTable, Review};
use crate::zone_names::{UsualCell, ZoneNames};

pub(crate) struct Plan<'a> {
    pub(crate) operation: &'a Operation,
    pub(crate) layout: Layout,
    pub(crate) reading: Reading,
    pub(crate) review: Review<'a>,
    /// The zone cells of an ordinary row; `None` if no row has ordinary ones.
    pub(crate) usual_zone_cells: Option<Vec<UsualCell>>,
    zone_names: ZoneNames,
    mixed: Option<MixedZones<'a>>,
}

impl<'a> Plan<'a> {
    /// The plan for a table that starts with `rows`.
    pub(crate) fn new(
        request: &Request,
        operation: &'a Operation,
        rows: &[Row],
        delimiter: Delimiter,
        convention: Convention,
        tally: &mut Tally,
    ) -> Result<Self> {
        let (system, scorer) = (operation.system(), Scorer::new(operation, rows));
        let mut layout = Layout::find(rows, delimiter, convention, operation, request.columns.as_ref())?;
        layout.warnings.drain(..).for_each(|warning| tally.warn(warning));
        stale_unit(rows, &layout, operation).into_iter().for_each(|warning| tally.warn(warning));
        let points = layout.sample_points(rows, scorer);
        let (review, other_tables) = Review::new(system, scorer, &layout, &points);
        account_for(&other_tables, &layout, operation, tally)?;
        let zone_names = match convention {
            Convention::Boundary => ZoneNames::in_titles_only(),
            _ => ZoneNames::find(request, system, &layout, &points, tally)?,
        };
        let mixed = match operation {
            Operation::Transfer(change) if request.mixed_zones => Some(MixedZones::new(change)?),
            _ => None,
        };
        if mixed.is_some() && !system.is_prefixed() && !zone_names.has_columns() {
            return Err(Problem::new(format!(
                "nothing says which zone a row is in: {} has no prefix",
                system.label()
            ))
            .help("name the column of zones with --zone-column, or give --from a system with a prefix"));
        }
        let reading = Reading {
            decimal_comma: layout.decimal_comma,
            precision: Precision { asked: request.decimals, usual: layout.decimals },
            is_settled: layout.is_settled,
            is_lone_point: request.lone_point,
        };
        let usual_zone_cells = zone_names.usual_cells(&points, operation);
        Ok(Self { operation, layout, reading, review, usual_zone_cells, zone_names, mixed })
    }

    /// Whether a row has cells that name its zone or its hemisphere.
    pub(crate) fn names_zones(&self) -> bool {
        self.zone_names.has_columns() || self.zone_names.has_hemisphere()
    }

    /// Which systems, and which columns were taken for what.
    pub(crate) fn description(&self) -> String {
        let zones = (0..self.layout.full_width).filter(|&column| self.zone_names.is_column(column));
        let zones = zones.map(|column| format!("; zone in {}", self.layout.place(column)));
        [self.layout.description.clone()].into_iter().chain(zones).collect()
    }

    /// The edit of a line above the first point.
    pub(crate) fn heading(&self, line: usize, cells: &[Cow<str>], doubts: &mut Doubts) -> Edit {
        let mut edit = Edit::default();
        let header = self.layout.header.as_ref().filter(|header| header.line == line && header.is_sure);
        if let Some((header, mut new)) = header.zip(self.operation.header()) {
            let names = [&mut new.coordinates.north, &mut new.coordinates.east];
            for (name, column) in names.into_iter().zip(header.columns.at.both()) {
                if header.cells.get(column).is_some_and(|old| old.starts_with('#')) {
                    name.insert(0, '#');
                }
            }
            edit.set_coordinates(header.columns, new.coordinates);
            edit.added = new.added;
        }
        self.account_for_words(line, cells, &mut edit, doubts);
        edit
    }

    /// The edit of a line below the header: a point, or one of the few other things allowed there.
    pub(crate) fn row(
        &self,
        line: usize,
        cells: &[Cow<str>],
        doubts: &mut Doubts,
    ) -> std::result::Result<Edit, Failure> {
        let mut edit = Edit::default();
        if self.is_not_a_point(cells) {
            self.account_for_words(line, cells, &mut edit, doubts);
            return Ok(edit);
        }
        // Of tables side by side, the shorter have empty cells.
        let is_filled = |columns: &Columns| columns.cells(cells).both() != ["", ""];
        let mut tables = self.layout.tables().filter(is_filled).peekable();
        let missing = tables.peek().is_none().then_some(self.layout.columns);
        let mut found = Vec::new();
        for columns in tables.chain(missing) {
            self.point(cells, columns, &mut edit, &mut found)?;
        }
        found.extend(
            self.review.leftover(cells, Some(&self.layout)).map(|detail| (Doubt::LeftBehind, detail)),
        );
        found.into_iter().for_each(|(doubt, detail)| doubts.add(doubt, line, || detail));
        Ok(edit)
    }

    /// Adds the point at `columns` to a row's edit.
    fn point(
        &self,
        cells: &[Cow<str>],
        columns: Columns,
        edit: &mut Edit,
        doubts: &mut Vec<(Doubt, String)>,
    ) -> std::result::Result<(), Failure> {
        self.check_alignment(cells, columns).map_err(Failure::Refused)?;
        let operation = self.operation_for(cells, columns).map_err(Failure::Refused)?;
        let texts = columns.cells(cells);
        let texts = texts.as_ref().map(AsRef::as_ref);
        let Worked { given, grid, cells: new } = operation.apply(texts, self.reading)?;
        self.review.check_shift(cells, columns, given, &self.layout).map_err(Failure::Refused)?;
        let stale =
            self.zone_names.in_point(cells, grid.northing, operation, edit).map_err(Failure::Refused)?;
        doubts.extend(stale.map(|detail| (Doubt::OldZone, detail)));

        let (system, shown) = (operation.system(), || quoted(&texts.both().join(" ")));
        if !system.area_of_use().contains(grid) {
            let flag = operation.flag();
            let advice = match system.across_the_equator(grid) {
                Some(twin) if operation.angles().is_some() => {
                    format!("for that side of the equator, use {flag} {twin}")
                }
                Some(twin) => format!("it lies across the equator, in the area of {twin}"),
                None => format!("check {flag}, the unit and the order of the coordinates"),
            };
            doubts.push((Doubt::FarOut, format!("{} is not where {system} is used; {advice}", shown())));
        } else if let Some(oddity) = self.review.oddity(given) {
            doubts.push((Doubt::Unlike, format!("in {}, {oddity}", shown())));
        }
        edit.set_coordinates(columns, new.coordinates);
        edit.added = new.added;
        edit.points += 1;
        Ok(())
    }

    /// The operation for a row's own zone, where rows may be in several.
    fn operation_for(&self, cells: &[Cow<str>], columns: Columns) -> Result<&Operation> {
        let (Some(mixed), system) = (&self.mixed, self.operation.system()) else { return Ok(self.operation) };
        if !system.is_prefixed() {
            return mixed.from(self.zone_names.number(cells, system).ok_or_else(|| {
                Problem::new("the row does not say which zone it is in").help("fill in its zone")
            })?);
        }
        let easting = Decimal::parse(&columns.cells(cells).east, self.layout.decimal_comma);
        match easting.map(|easting| (easting.value / PREFIX_UNIT) as u32) {
            // The usual operation will say what is wrong with it.
            None | Some(0) => Ok(self.operation),
            Some(prefix) => mixed.from(prefix),
        }
    }

    /// Rewrites the zone's name in a line that is no point, and looks for a point in it.
    fn account_for_words(&self, line: usize, cells: &[Cow<str>], edit: &mut Edit, doubts: &mut Doubts) {
        self.zone_names.in_title(line, cells, self.operation, edit, doubts);
        if let Some(detail) = self.review.leftover(cells, None).or_else(|| self.review.lone_northing(cells)) {
            doubts.add(
                if self.is_comment(cells) { Doubt::Commented } else { Doubt::LeftBehind },
                line,
                || detail,
            );
        }
    }

    /// `#12` is the name of a point, and `# 12` a comment.
    fn is_comment(&self, cells: &[Cow<str>]) -> bool {
        let first = cells.first().map_or("", AsRef::as_ref);
        first.starts_with("# ") || (first == "#" && self.layout.delimiter == Delimiter::Spaces)
    }

    /// Whether a row is blank, a rule, a comment, a line of units or the header again.
    fn is_not_a_point(&self, cells: &[Cow<str>]) -> bool {
        let first = cells.first().map_or("", AsRef::as_ref);
        let coordinates = self.layout.columns.cells(cells).both();
        let numeric = coordinates.iter().any(|cell| cell.contains(char::is_numeric));
        self.is_comment(cells)
            || (!numeric && (first.starts_with('#') || first.starts_with("//")))
            || cells.iter().all(|cell| cell.chars().all(|c| "-=_+|:`\x1a".contains(c)))
            || (!numeric && coordinates.iter().all(|cell| is_unit(cell)))
            || self.layout.header.as_ref().is_some_and(|header| {
                let names = cells.iter().map(|cell| cell.trim_start_matches('\u{feff}'));
                names.eq(&header.cells)
            })
    }

    /// Refuses a line in which a cell too many or too few may have put a height, or the
    /// decimals of a number, where a coordinate should be.
    fn check_alignment(&self, cells: &[Cow<str>], columns: Columns) -> Result<()> {
        let Layout { delimiter, usual_width, decimal_comma, ref header, .. } = self.layout;
        let header_width =
            header.as_ref().filter(|_| delimiter == Delimiter::Commas).map(|header| header.cells.len());
        let expected = header_width.filter(|&width| width < cells.len()).unwrap_or(usual_width);
        if delimiter == Delimiter::Sheet || cells.len() == expected {
            return Ok(());
        }
        let suspect = |column: usize| {
            let Some(number) = cells.get(column).and_then(|cell| Decimal::parse(cell, decimal_comma)) else {
                return false;
            };
            let digits_follow = cells.get(column + 1).is_some_and(|next| next.parse::<u64>().is_ok());
            let split = delimiter == Delimiter::Commas
                && cells.len() > expected
                && number.decimals == 0
                && digits_follow;
            let small = match self.operation.angles() {
                None => number.value.abs() < LARGE,
                // Every angle is small, but only among spaces can a cell go missing or fall apart.
                Some(_) => delimiter == Delimiter::Spaces && (cells.len() < expected || number.decimals == 0),
            };
            split || small
        };
        if !columns.at.both().into_iter().any(suspect) {
            return Ok(());
        }
        Err(Problem::new(format!(
            "the line has {} cells where {expected} are expected, \
             so its coordinates may have moved",
            cells.len()
        ))
        .help(
            "supply any missing cell, and quote any that holds the separator: \
             a name, a decimal comma or a thousands separator",
        ))
    }
}

/// A warning if a transfer changes the unit, and a line above the points names one.
fn stale_unit(rows: &[Row], layout: &Layout, operation: &Operation) -> Option<String> {
    let Operation::Transfer(change) = operation else { return None };
    let [old, new] = [&change.from, &change.to].map(|system| system.grid().definition().unit);
    let mut above = rows.iter().take_while(|row| row.line < layout.first_line && old != new);
    let (line, cell) =
        above.find_map(|row| Some((row.line, row.cells.iter().find(|cell| has_length_unit(cell))?)))?;
    Some(format!(
        "line {line} has {}, and is copied; the coordinates are now in {}, and any heights stay as they were",
        quoted(cell),
        new.symbol()
    ))
}

/// Refuses to move one table and leave another beside it in the old zone, unless that was asked for.
fn account_for(
    others: &[OtherTable],
    layout: &Layout,
    operation: &Operation,
    tally: &mut Tally,
) -> Result<()> {
    let is_transfer = matches!(operation, Operation::Transfer(_));
    if !is_transfer && !layout.further.is_empty() {
        return Err(
            Problem::new("only one pair of columns can be projected").help("give --columns two columns")
        );
    }
    let Some(first) = others.first() else { return Ok(()) };
    let pairs = |pairs: Vec<[usize; 2]>| {
        Vec::from_iter(pairs.concat().iter().map(|column| (column + 1).to_string())).join(",")
    };
    let moved = pairs(layout.tables().map(|columns| columns.at.both()).collect());
    let left = pairs(others.iter().map(|table| table.at.both()).collect());
    if is_transfer && !layout.is_chosen {
        return Err(Problem::new(format!(
            "there are points in columns {left} as well as in columns {moved}"
        ))
        .at_line(first.line)
        .help(format!(
            "move them all with --columns {moved},{left}; or only the latter with --columns {moved}"
        )));
    }
    let remedy =
        if is_transfer { format!("; --columns {moved},{left} moves them too") } else { String::new() };
    tally.warn(format!(
        "columns {left} hold points too, from line {}, and are copied as they are{remedy}",
        first.line
    ));
    Ok(())
}
