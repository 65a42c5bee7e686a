//! Whatever names the zone in a file: checked against the source, and rewritten for the target.

mod columns;
pub(crate) mod mention;

use std::borrow::Cow;
use std::ops::RangeInclusive;

use zonetab_io::{Problem, Result};
use zonetab_systems::Family;

use crate::GridSystem;
use crate::doubts::{Doubt, Doubts};
use crate::edit::Edit;
use crate::layout::{Layout, SamplePoint};
use crate::operation::Operation;
use crate::report::{Tally, quoted};
use crate::request::Request;
use columns::{Evidence, Heading, ZoneColumn};
use mention::{Aspect, Mention};

const NOT_A_ZONE: &str = "if that column names no zone, say so with --zone-column none";
/// Joins the cells of a title while it is read as one text.
const BETWEEN_CELLS: &str = "\u{1f}";

/// Where a table names its zone.
#[derive(Debug, Default)]
pub(crate) struct ZoneNames {
    columns: Vec<ZoneColumn>,
    /// The column that says N or S.
    hemisphere: Option<usize>,
    /// Whether titles and comments are read too.
    reads_titles: bool,
}

/// A zone cell as most rows have it, and what becomes of it.
#[derive(Debug)]
pub(crate) struct UsualCell {
    pub(crate) column: usize,
    pub(crate) old: String,
    pub(crate) new: String,
    /// The northings that it is true of.
    pub(crate) northings: RangeInclusive<f64>,
}

impl ZoneNames {
    pub(crate) fn find(
        request: &Request,
        system: &GridSystem,
        layout: &Layout,
        points: &[SamplePoint],
        tally: &mut Tally,
    ) -> Result<Self> {
        let evidence = Evidence { layout, points, system, mixed: request.mixed_zones };
        let columns = match request.zone_column.as_deref() {
            Some(none) if none.eq_ignore_ascii_case("none") => return Ok(Self::default()),
            Some(name) => {
                let column = layout.column_called(name).filter(|&column| !layout.holds_coordinate(column));
                let column = column.ok_or_else(|| {
                    Problem::new(format!("there is no column {} to name the zone", quoted(name)))
                        .help("give --zone-column a name in the header, a number from 1, or none")
                })?;
                let aspect = match Heading::read(layout.name(column)) {
                    Heading::Surely(aspect) | Heading::Perhaps(aspect) => aspect,
                    Heading::System | Heading::Other | Heading::Absent => Aspect::Number,
                };
                let mut columns = evidence.zone_columns();
                columns.retain(|other| other.column != column);
                columns.insert(0, ZoneColumn { column, aspect: Some(aspect) });
                columns
            }
            None => evidence.zone_columns(),
        };
        let doubtful =
            (0..layout.full_width).find(|&column| columns.is_empty() && evidence.is_doubtful(column));
        if let Some(column) = doubtful.map(|column| column + 1) {
            tally.warn(format!(
                "column {column} holds what could be zones' numbers, and is copied as it is; if they are, \
                 --zone-column {column} checks and rewrites them, and if not, --zone-column none says so"
            ));
        }
        let is_utm = system.numbered_zone().is_some_and(|zone| zone.family == Family::Utm);
        let names_hemisphere = |&column: &usize| {
            ["hemisphere", "hemi", "半球"].contains(&layout.name(column).to_lowercase().as_str())
        };
        let hemisphere = (0..layout.full_width).find(names_hemisphere).filter(|_| is_utm);
        Ok(Self { columns, hemisphere, reads_titles: true })
    }

    /// For a file that has no columns of zones.
    pub(crate) fn in_titles_only() -> Self {
        Self { reads_titles: true, ..Self::default() }
    }

    pub(crate) fn has_columns(&self) -> bool {
        !self.columns.is_empty()
    }

    pub(crate) fn has_hemisphere(&self) -> bool {
        self.hemisphere.is_some()
    }

    pub(crate) fn is_column(&self, column: usize) -> bool {
        self.columns.iter().any(|zones| zones.column == column)
    }

    /// The zone of the family of `system` that a row's cells name.
    pub(crate) fn number(&self, cells: &[Cow<str>], system: &GridSystem) -> Option<u32> {
        let read = |zones: &ZoneColumn| cells.get(zones.column).map(|cell| zones.read(cell));
        self.columns.iter().filter_map(read).flatten().find_map(|mention| mention.number(system))
    }

    /// Checks the zone cells of a point with this `northing`, and rewrites them.
    pub(crate) fn in_point(
        &self,
        cells: &[Cow<str>],
        northing: f64,
        operation: &Operation,
        edit: &mut Edit,
    ) -> Result<Option<String>> {
        let mut stale = None;
        if let Some(cell) =
            self.hemisphere.and_then(|column| cells.get(column)).filter(|_| operation.angles().is_none())
        {
            check_hemisphere(cell, northing, operation)?;
        }
        for zones in &self.columns {
            let Some(cell) = cells.get(zones.column) else { continue };
            let mentions = zones.read(cell);
            if mentions.is_empty() && zones.aspect.is_some() && cell.contains(char::is_numeric) {
                return Err(Problem::new(format!(
                    "{} stands where the zone is named, but names none",
                    quoted(cell)
                ))
                .help(format!("correct it; {NOT_A_ZONE}")));
            }
            // Latitude and longitude are in no zone, so what stands beside them contradicts none.
            if operation.angles().is_none() {
                mentions.iter().try_for_each(|mention| check(mention, cell, northing, operation))?;
            }
            match operation.target().map(|to| mention::rewritten(cell, &mentions, operation.system(), to)) {
                Some(Some(new)) if new != *cell => edit.set_words(zones.column, new),
                Some(None) => stale = Some(no_such_name(cell, operation)),
                _ => {}
            }
        }
        Ok(stale)
    }

    /// Rewrites what a title, a header or a comment says of the source's zone.
    ///
    /// What it says of another zone may be history, so that is only a doubt.
    pub(crate) fn in_title(
        &self,
        line: usize,
        cells: &[Cow<str>],
        operation: &Operation,
        edit: &mut Edit,
        doubts: &mut Doubts,
    ) {
        let text = cells.join(BETWEEN_CELLS);
        if !self.reads_titles {
            return;
        }
        let from = operation.system();
        let is_own = |mention: &Mention| mention.suits(from) && !mention.is_of_other_hemisphere(from);
        let (own, others): (Vec<_>, Vec<_>) = mention::in_text(&text).into_iter().partition(is_own);
        let shown = || cells.join(" ").trim().to_owned();
        // Of two numbers, or two codes, one may be where the points came from.
        let contradicts = others.iter().any(|other| own.iter().all(|own| own.aspect != other.aspect));
        if contradicts && operation.angles().is_none() {
            doubts.add(Doubt::OtherZone, line, || {
                format!("{} does not fit {from}; check which is right", quoted(&shown()))
            });
        }
        let is_keyword = |cell: &str| {
            mention::MERIDIAN_WORDS.iter().chain(&mention::NUMBER_WORDS).any(|word| cell == *word)
        };
        let heads_values =
            cells.iter().enumerate().any(|(column, cell)| is_keyword(cell) && !self.is_column(column));
        if heads_values && own.is_empty() && others.is_empty() && operation.target().is_some() {
            doubts.add(Doubt::OldZone, line, || {
                format!("what stands under {} is copied; change it yourself", quoted(&shown()))
            });
        }
        let Some(to) = operation.target() else { return };
        if operation.angles().is_none() && has_name_of(&text, from) && !has_name_of(&text, to) {
            doubts.add(Doubt::OldZone, line, || {
                format!("{} is not renamed; change it yourself", quoted(&shown()))
            });
        }
        let new = mention::rewritten(&text, &own, from, to);
        match new.filter(|new| new.split(BETWEEN_CELLS).count() == cells.len()) {
            Some(new) => {
                let changed =
                    new.split(BETWEEN_CELLS).enumerate().filter(|(column, new)| *new != cells[*column]);
                changed.for_each(|(column, new)| edit.set_words(column, new.into()));
            }
            None if own.is_empty() => {}
            None => doubts.add(Doubt::OldZone, line, || no_such_name(&shown(), operation)),
        }
    }

    /// The zone cells of the first point that is in the source's zone, if each can be rewritten.
    pub(crate) fn usual_cells(
        &self,
        points: &[SamplePoint],
        operation: &Operation,
    ) -> Option<Vec<UsualCell>> {
        let (from, to) = (operation.system(), operation.target()?);
        let usual = |zones: &ZoneColumn| {
            points.iter().map(|point| point.cell(zones.column)).find_map(|cell| {
                let mentions =
                    Some(zones.read(cell)).filter(|all| all.iter().all(|mention| mention.suits(from)))?;
                let [only] = &mentions[..] else { return None };
                let new = mention::rewritten(cell, &mentions, from, to)?;
                Some(UsualCell {
                    column: zones.column,
                    old: cell.into(),
                    new,
                    northings: northings(only, from),
                })
            })
        };
        // Each row's hemisphere must be checked.
        self.hemisphere.is_none().then(|| self.columns.iter().map(usual).collect())?
    }
}

/// Whether `text` has the name of a grid that is no numbered zone, such as `Lambert-93` or `MTM zone 7`.
fn has_name_of(text: &str, system: &GridSystem) -> bool {
    const SHORTEST_NAME: usize = 4;
    let letters =
        |text: &str| String::from_iter(text.chars().filter(|c| c.is_alphanumeric()).map(mention::plain));
    let grid = system.name().rsplit(" / ").next().unwrap_or_default();
    // The unit stands in brackets.
    let name = letters(grid.split(" (").next().unwrap_or_default());
    system.numbered_zone().is_none() && name.len() >= SHORTEST_NAME && letters(text).contains(&name)
}

/// The northings that a mention's letter allows.
fn northings(mention: &Mention, system: &GridSystem) -> RangeInclusive<f64> {
    let (south, north) = mention.latitudes(system).into_inner();
    system.rough_northing(south)..=system.rough_northing(north)
}

fn check(mention: &Mention, cell: &str, northing: f64, operation: &Operation) -> Result<()> {
    let (from, flag) = (operation.system(), operation.flag());
    if !mention.suits(from) {
        let named = mention.number(from).and_then(|number| from.in_zone(number));
        let whole_file = match named.filter(|named| named.code().is_some() && mention.suits(named)) {
            Some(named) => format!("if the whole file is in that zone, use {flag} {}", named.label()),
            None => format!("check {flag}"),
        };
        let several =
            operation.target().filter(|_| from.zone_number().is_some() && mention.aspect != Aspect::Width);
        let several = several.map_or("", |_| "; if its rows are in several zones, add --mixed-zones");
        return Err(Problem::new(format!("the row is marked {}, which does not fit {from}", quoted(cell)))
            .help(format!("{whole_file}{several}; {NOT_A_ZONE}")));
    }
    if !northings(mention, from).contains(&northing) {
        return Err(Problem::new(format!(
            "the row is marked {}, but in {from} its northing lies outside that band",
            quoted(cell)
        ))
        .help(format!("check the hemisphere of {flag}; {NOT_A_ZONE}")));
    }
    Ok(())
}

/// Refuses a row marked with the hemisphere that the system does not count from, unless it lies there.
fn check_hemisphere(cell: &str, northing: f64, operation: &Operation) -> Result<()> {
    let (from, flag) = (operation.system(), operation.flag());
    let south = cell.starts_with(['S', 's', '南']);
    let lies_south = northing < from.rough_northing(0.0);
    if !(south || cell.starts_with(['N', 'n', '北'])) || south == from.is_southern() || south == lies_south {
        return Ok(());
    }
    Err(Problem::new(format!("the row is marked {}, which is not the hemisphere of {from}", quoted(cell)))
        .help(format!("check the hemisphere of {flag}, and move each hemisphere's rows by themselves")))
}

fn no_such_name(text: &str, operation: &Operation) -> String {
    let to = operation.target().map_or("", GridSystem::label);
    format!("{} is copied, since {to} has no such name; change it yourself", quoted(text))
}
