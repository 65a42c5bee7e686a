//! Whatever names the grid in a file: it is checked against the source, and rewritten for the target.
//!
//! [`mention`] recognises the names. This file deals with those in a point's own cells, and [`lines`] with
//! those in titles, headings and comments.

mod columns;
mod lines;
pub(crate) mod mention;

use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU32, Ordering};

use zonetab_io::Problem;
use zonetab_io::text::quoted;
use zonetab_io::vocabulary::Term;

pub(crate) use columns::Subject;

use crate::edit::Edit;
use crate::error::{Result, problem};
use crate::layout::{Layout, SamplePoint};
use crate::pair::Pair;
use crate::reader::Reader;
use crate::setting_names::SettingNames;
use crate::table::Format;
use columns::{Evidence, ZoneColumn, direction};
use mention::{Aspect, Mention};

/// Where a table names its grid.
pub(crate) struct GridNames<'a> {
    reader: Reader<'a>,
    pub(crate) columns: Vec<ZoneColumn>,
    /// The columns that say N, S, E or W.
    hemispheres: Vec<usize>,
    /// The northing of the first point, which tells the band `S` from the southern hemisphere.
    northing: f64,
    /// With mixed zones, the zone that the last title or comment named. It is 0 until one has.
    section: AtomicU32,
}

/// A zone cell as most rows have it, and what becomes of it.
pub(crate) struct UsualCell {
    pub(crate) column: usize,
    pub(crate) old: String,
    pub(crate) new: String,
    /// The northings that it is true of.
    pub(crate) northings: RangeInclusive<f64>,
}

impl<'a> GridNames<'a> {
    pub(crate) fn find(reader: Reader<'a>, layout: &Layout, points: &[SamplePoint]) -> Result<Self> {
        let evidence = Evidence { reader, layout, points };
        let (columns, hemispheres) = match layout.format {
            Format::Table | Format::Dat if !reader.job.names_no_zone() => {
                (evidence.zone_columns()?, evidence.hemisphere_columns())
            }
            _ => Default::default(),
        };
        let northing = points.first().map_or(0.0, |point| point.grid.northing);
        Ok(Self { reader, columns, hemispheres, northing, section: 0.into() })
    }

    /// Returns the zone that a row's cells name or, in a table without such cells, that of its section.
    pub(crate) fn zone_of(&self, cells: &[Cow<str>]) -> Option<u32> {
        if self.columns.is_empty() {
            return Some(self.section.load(Ordering::Relaxed)).filter(|&zone| zone > 0);
        }
        let system = self.reader.system();
        let read = |zones: &ZoneColumn| cells.get(zones.column).map(|cell| zones.read(cell, system));
        self.columns.iter().filter_map(read).flatten().find_map(|mention| mention.number(system))
    }

    /// Checks and rewrites the zone cells of a point that `reader` has read as `given`. Returns a cell that
    /// could not be rewritten, if there is one.
    pub(crate) fn in_point(
        &self,
        reader: Reader,
        cells: &[Cow<str>],
        given: Pair<f64>,
        edit: &mut Edit,
    ) -> Result<Option<String>, Problem> {
        let (from, mut stale) = (reader.system(), None);
        for cell in self.hemispheres.iter().filter_map(|&column| cells.get(column)) {
            check_hemisphere(cell, given, reader)?;
        }
        for (zones, cell) in self.columns.iter().filter_map(|zones| Some((zones, cells.get(zones.column)?))) {
            let (mentions, mut new) = (zones.read(cell, from), cell.to_string());
            if mentions.is_empty() && zones.aspect.is_some() && cell.contains(char::is_numeric) {
                let message = format!("{} stands where the zone is named, but names none", quoted(cell));
                return Err(problem(message, format!("correct it; {}", if_no_zone(reader))));
            }
            // Latitude and longitude are in no zone, so nothing beside them contradicts one.
            let is_wrong = |own: &&Mention| !(own.suits(from) && own.northings(from).contains(&given.north));
            if let Some(wrong) = mentions.iter().find(is_wrong).filter(|_| !reader.reads_angles()) {
                return Err(contradiction(&format!("the row is marked {}", quoted(cell)), wrong, reader));
            }
            if reader.operation.target().is_some_and(|to| !mention::rewrite(&mut new, &mentions, from, to)) {
                stale = Some(cell.to_string());
            }
            if new != *cell {
                edit.set_words(zones.column, new);
            }
        }
        Ok(stale)
    }

    /// Returns the zone cells of the first point in the source's zone, if every row can be treated alike.
    pub(crate) fn usual_cells(&self, points: &[SamplePoint]) -> Option<Vec<UsualCell>> {
        let (from, to) = (self.reader.system(), self.reader.operation.target());
        let usual = |zones: ZoneColumn, old: &str| {
            let (mentions, mut new) = (zones.read(old, from), old.to_owned());
            let [only] = &mentions[..] else { return None };
            let is_usual =
                only.suits(from) && to.is_none_or(|to| mention::rewrite(&mut new, &mentions, from, to));
            is_usual.then(|| UsualCell {
                column: zones.column,
                old: old.into(),
                new,
                northings: only.northings(from),
            })
        };
        let first =
            |&zones: &ZoneColumn| points.iter().find_map(|point| usual(zones, point.row.cell(zones.column)));
        self.hemispheres.is_empty().then(|| self.columns.iter().map(first).collect())?
    }
}

fn if_no_zone(reader: Reader) -> String {
    format!("if nothing in the file names the zone, say so with {} none", reader.job.names.zone_column)
}

/// Returns the refusal of a `mention` of another grid. `said` tells where it stands.
fn contradiction(said: &str, mention: &Mention, reader: Reader) -> Problem {
    let (from, SettingNames { system, mixed_zones, .. }) = (reader.system(), reader.job.names);
    let named = mention.number(from).and_then(|number| from.in_zone(number));
    let mut help = match named.filter(|named| named.code().is_some() && mention.suits(named)) {
        _ if mention.letter.is_some() && mention.suits(from) => format!("check the hemisphere of {system}"),
        Some(named) if !mention.suits(from) => {
            format!("if the whole file is in that zone, use {system} {}", named.label())
        }
        _ => format!("check {system}"),
    };
    let is_other_zone =
        from.zone_number().is_some() && mention.aspect != Aspect::Width && !mention.suits(from);
    if is_other_zone && reader.operation.notation().is_none() {
        help += &format!("; if its points are in several zones, add {mixed_zones}");
    }
    problem(format!("{said}, which does not fit {from}"), format!("{help}; {}", if_no_zone(reader)))
}

/// Refuses a row whose cell names a hemisphere in which its point was not read.
fn check_hemisphere(cell: &str, given: Pair<f64>, reader: Reader) -> Result<(), Problem> {
    let (from, is_angle) = (reader.system(), reader.reads_angles());
    let lies_south = given.north < from.rough_northing(0.0);
    let is_wrong = match direction(cell) {
        Some(Term::South) if is_angle => given.north > 0.0,
        Some(Term::West) if is_angle => given.east > 0.0,
        Some(Term::South) => !from.is_southern() && !lies_south,
        Some(Term::North) => !is_angle && from.is_southern() && lies_south,
        _ => false,
    };
    let help = match is_angle {
        _ if !is_wrong => return Ok(()),
        true => {
            "write the letter in the cell of its angle, as in 35.5 S, or give the angle a minus sign".into()
        }
        false => {
            format!("check the hemisphere of {}, and move each hemisphere by itself", reader.job.names.system)
        }
    };
    Err(problem(
        format!("the row is marked {}, but its point lies in the other hemisphere", quoted(cell)),
        help,
    ))
}
