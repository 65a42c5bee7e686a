//! The Chinese land-boundary TXT: sections of attributes, then parcels with their corners.

mod area;
mod attributes;
mod datum;

use std::io::Write;

use zonetab_geodesy::GridPoint;
use zonetab_io::Problem;
use zonetab_io::text::quoted;
use zonetab_systems::{GridSystem, PREFIX_UNIT};

use crate::doubts::Doubts;
use crate::error::{Error, Result};
use crate::job::{Job, Task};
use crate::number::Decimal;
use crate::operation::Operation;
use crate::pair::Pair;
use crate::report::Tally;
use crate::table::Format;
use crate::text::{Editor, Record, Text, lines};
use area::{AreaChange, Vertex};
use attributes::{Attributes, Entry, bare};

/// A section must open within this many lines.
const FIRST_SECTION: usize = 200;
/// A vertex is `name,ring,northing,easting`.
const RING_COLUMN: usize = 1;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Section {
    Attributes,
    Parcels,
    Other,
}

/// What a line is, given the section that it stands in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Heading,
    /// Any line outside the parcels.
    Attribute,
    Parcel,
    Vertex,
}

impl Section {
    fn classify(&mut self, line: &str) -> Kind {
        let line = bare(line);
        if let Some(name) = line.strip_prefix(['[', '【']).and_then(|rest| rest.strip_suffix([']', '】'])) {
            *self = match name.trim() {
                "属性描述" => Self::Attributes,
                "地块坐标" => Self::Parcels,
                _ => Self::Other,
            };
            return Kind::Heading;
        }
        // A parcel shows itself even where the heading of its section is missing or misspelt.
        if line.ends_with('@') && !line.contains('=') {
            *self = Self::Parcels;
        }
        match self {
            Self::Attributes | Self::Other => Kind::Attribute,
            Self::Parcels if line.ends_with('@') => Kind::Parcel,
            Self::Parcels => Kind::Vertex,
        }
    }
}

/// Whether `text` is a land-boundary file.
pub(crate) fn is_one(text: &Text) -> bool {
    let mut section = Section::Other;
    let mut first = lines(text.head()).take(FIRST_SECTION);
    first.any(|record| {
        section.classify(&text.charset.decode(record.content)) == Kind::Heading && section != Section::Other
    })
}

/// Rewrites a land-boundary file, and returns the description for the report.
pub(crate) fn rewrite<'a>(
    operation: Option<Operation>,
    text: Text<'a>,
    output: &'a mut (dyn Write + Send),
    tally: &mut Tally,
) -> Result<String> {
    let (job, names) = (tally.job, tally.job.names);
    let Task::Transfer { to, .. } = &job.task else {
        let help = "copy its points to a file of their own";
        return Err(Error::settings("a land-boundary file can hold only grid coordinates", help));
    };
    if to.gauss_zone().is_none() {
        return Err(Error::settings(
            format!("a land-boundary file must name its zone, and {to} is no numbered Gauss–Krüger zone"),
            format!("give {} as an EPSG code of such a zone, or as gk3:N or gk6:N", names.target),
        ));
    }
    let (attributes, vertices) = preview(&text, to)?;
    let operation = match operation {
        Some(operation) => operation,
        None => Operation::checked_transfer(attributes.system(prefix(&vertices), job)?, to.clone(), tally)?,
    };
    let from = operation.system();
    if !from.is_gauss_kruger() {
        return Err(Error::settings(
            format!(
                "a land-boundary file holds Gauss–Krüger coordinates in metres, and {from} has none such"
            ),
            format!("check {}; if it is right, copy the points to a file of their own", names.system),
        ));
    }
    attributes.check(from, job)?;
    attributes.warn_of_the_unknown(from, tally);
    let mut editor = Editor::new(&operation, &vertices, &text.charset, Format::Boundary, tally)?;
    editor.plan.precision.usual = editor.plan.precision.usual.max(attributes.decimals.unwrap_or(0));

    let (mut blocks, mut sink) = text.split(0, output);
    let mut writer = Writer {
        editor: &editor,
        job,
        to,
        names_zone: attributes.names_zone(),
        doubts: Doubts::default(),
        section: Section::Other,
        parcel: Parcel::default(),
        areas: AreaChange::default(),
        out: Vec::new(),
    };
    let (mut block, mut line) = (Vec::new(), 0);
    while blocks.next(&editor.dialect, &mut block)? {
        for record in lines(&block) {
            line += 1;
            writer.take(record, line, tally).map_err(|error| error.at_line(line))?;
        }
        sink.write(&std::mem::take(&mut writer.out))?;
    }
    writer.close_parcel(0, tally);
    sink.write(&writer.out)?;
    writer.areas.warning().into_iter().for_each(|warning| tally.warn(warning));
    writer.doubts.report(&tally.place(), tally);
    Ok(format!("{}; {}", operation.describe(job), editor.plan.describe()))
}

/// Returns the attributes above the first parcel, and the start of the text with every line blank but the vertices.
fn preview(file: &Text, to: &GridSystem) -> Result<(Attributes, Vec<u8>)> {
    let (mut attributes, mut vertices) = (Attributes::default(), Vec::new());
    let (mut section, mut above) = (Section::Other, true);
    for (line, record) in (1..).zip(lines(file.head())) {
        let text = file.charset.decode(record.content);
        match section.classify(&text) {
            Kind::Attribute if above => {
                attributes.read(&text, line, to).map_err(|problem| problem.at_line(line))?
            }
            Kind::Vertex => {
                above = false;
                vertices.extend_from_slice(record.content);
            }
            _ => {}
        }
        vertices.push(b'\n');
    }
    Ok((attributes, vertices))
}

/// Returns the zone prefix of the first vertex. In China, only a prefixed easting has eight whole digits.
fn prefix(vertices: &[u8]) -> Option<u32> {
    let first = lines(vertices).find(|record| record.content.iter().any(u8::is_ascii_digit))?;
    let mut numbers = first.content.split(|byte| !byte.is_ascii_digit() && *byte != b'.').skip(1);
    let whole = numbers
        .find_map(|number| number.split(|&byte| byte == b'.').next().filter(|whole| whole.len() == 8))?;
    str::from_utf8(&whole[..2]).ok()?.parse().ok()
}

/// A parcel, held back until all of its vertices have been accepted.
#[derive(Default)]
struct Parcel {
    line: usize,
    bytes: Vec<u8>,
    vertices: Vec<Vertex>,
    refused: bool,
}

struct Writer<'a> {
    editor: &'a Editor<'a>,
    job: &'a Job,
    to: &'a GridSystem,
    /// Whether the attributes say which zone the file is in.
    names_zone: bool,
    doubts: Doubts,
    section: Section,
    parcel: Parcel,
    areas: AreaChange,
    out: Vec<u8>,
}

impl Writer<'_> {
    fn take(&mut self, record: Record, line: usize, tally: &mut Tally) -> Result<()> {
        let Editor { dialect, plan, .. } = self.editor;
        record.check(Some(&dialect.charset))?;
        let text = dialect.charset.decode(record.content);
        let kind = self.section.classify(&text);
        if matches!(kind, Kind::Heading | Kind::Parcel) {
            self.close_parcel(line, tally);
        }
        if kind == Kind::Vertex {
            return self.take_vertex(record, line, tally);
        }
        let without_mark =
            record.content.trim_ascii_end().strip_suffix(b"@").filter(|_| kind == Kind::Parcel);
        let cells = dialect.read(without_mark.unwrap_or(record.content));
        let is_entry = cells.first().is_some_and(|first| bare(first).contains('='));
        if plan.review.holds_point(&cells, plan.layout.columns) && !is_entry {
            self.parcel.refused |= kind == Kind::Parcel;
            return tally.refuse(Error::Point(stray_vertex(kind, &text).at_line(line)));
        }
        let new = match Entry::read(&text).filter(|_| kind == Kind::Attribute) {
            Some(entry) => Some(self.attribute(&entry, &text, line)?),
            // Any other line is like a title: it may name the zone, and should hold no point.
            None => {
                plan.heading(line, std::slice::from_ref(&text), &mut self.doubts)?.text_at(0).map(Into::into)
            }
        };
        let content = new
            .filter(|new| *new != text)
            .map_or(record.content.to_vec(), |new| dialect.charset.encode(&new, record.content));
        let out = if kind == Kind::Parcel { &mut self.parcel.bytes } else { &mut self.out };
        out.extend(content.iter().chain(record.ending));
        Ok(())
    }

    /// Checks an attribute, and returns its line for the new zone.
    fn attribute(&self, entry: &Entry, text: &str, line: usize) -> Result<String, Problem> {
        let from = self.editor.plan.reader.operation.system();
        // Files joined end to end have several sections of attributes, which must all agree.
        let mut stated = Attributes::default();
        stated.read(text, line, self.to)?;
        stated.check(from, self.job)?;
        entry.rewritten(text, from, self.to)
    }

    fn take_vertex(&mut self, record: Record, line: usize, tally: &mut Tally) -> Result<()> {
        let Editor { dialect, plan, .. } = self.editor;
        let (cells, columns) = (dialect.read(record.content), plan.layout.columns);
        let old = point(columns.cells(&cells).as_str(), plan.reader.decimal_comma);
        match self.editor.rewrite(record, line, &mut self.parcel.bytes, &mut self.doubts) {
            Ok(edit) => {
                let ring = cells.get(RING_COLUMN).filter(|_| !plan.layout.holds_coordinate(RING_COLUMN));
                let ring = ring.map(|ring| ring.to_string()).unwrap_or_default();
                let texts = columns.at.map(|column| edit.text_at(column)).transposed();
                let new = texts.and_then(|texts| point(texts, false));
                self.parcel.vertices.extend(old.zip(new).map(|(old, new)| Vertex { ring, old, new }));
            }
            Err(error) => {
                self.parcel.refused = true;
                tally.refuse(error.map(|problem| self.with_own_advice(problem, old).at_line(line)))?;
            }
        }
        Ok(())
    }

    /// Another source system is no remedy for a vertex of another zone, since the file would contradict it.
    fn with_own_advice(&self, problem: Problem, vertex: Option<GridPoint>) -> Problem {
        let own = self.editor.plan.reader.operation.system().prefix();
        let found = vertex.map(|vertex| (vertex.easting / PREFIX_UNIT) as u32).filter(|&found| found > 0);
        match own.zip(found) {
            Some((own, found)) if own != found && self.names_zone && !self.job.mixed_zones => {
                problem.help(format!(
                    "if the eastings are right, write 带号={found} in the file; \
                     if its parcels lie in several zones, add {}",
                    self.job.names.mixed_zones
                ))
            }
            _ => problem,
        }
    }

    /// Writes or drops the parcel in hand, and starts the one at `next_line`.
    fn close_parcel(&mut self, next_line: usize, tally: &mut Tally) {
        let parcel = std::mem::replace(&mut self.parcel, Parcel { line: next_line, ..Parcel::default() });
        if parcel.refused {
            return tally.warn(format!("the whole parcel at line {} is left out", parcel.line));
        }
        self.out.extend(parcel.bytes);
        tally.points += parcel.vertices.len();
        if !parcel.vertices.is_empty() {
            self.areas.add(parcel.line, &parcel.vertices);
        }
    }
}

/// Returns the refusal of a line that holds a vertex, but is of another `kind`.
fn stray_vertex(kind: Kind, text: &str) -> Problem {
    let (why, help) = match kind {
        Kind::Parcel => ("ends in @, as a parcel's first line does", "remove the @"),
        _ => (
            "stands outside the section [地块坐标]",
            "head its section [地块坐标], and open its parcel with a line that ends in @",
        ),
    };
    Problem::new(format!("the vertex {} {why}", quoted(text))).help(help)
}

fn point(cells: Pair<&str>, decimal_comma: bool) -> Option<GridPoint> {
    cells.map(|cell| Decimal::parse(cell, decimal_comma)).transposed().map(GridPoint::from)
}
