//! The `key=value` lines of a land-boundary file, and the system that they name.

use zonetab_io::heading::Heading;
use zonetab_io::text::narrow;
use zonetab_io::text::quoted;
use zonetab_io::vocabulary::Term;
use zonetab_io::{Problem, Result};
use zonetab_systems::{Family, GridSystem};

use super::datum::datum;
use crate::grid_names::Subject;
use crate::grid_names::mention::{self, Aspect, Mention};
use crate::job::{Job, Task};
use crate::report::Tally;

const DATUM: &str = "坐标系";
const WIDTH: &str = "几度分带";
const ZONE: &str = "带号";

/// What an attribute tells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Key {
    Datum,
    Zone(Aspect),
    Projection,
    Precision,
    Unit,
}

impl Key {
    fn read(key: &str) -> Option<Self> {
        let heading = Heading::read(key.split('(').next().unwrap_or_default());
        let is_only = |term| matches!(heading.tokens(), [only] if only.is(term));
        match Subject::of(key) {
            Subject::Surely(aspect) | Subject::Perhaps(aspect) => Some(Self::Zone(aspect)),
            _ if is_only(Term::System) => Some(Self::Datum),
            _ if is_only(Term::Projection) => Some(Self::Projection),
            _ if is_only(Term::Unit) && key.contains('计') => Some(Self::Unit),
            _ => key.replace(' ', "").starts_with("精度").then_some(Self::Precision),
        }
    }
}

/// Returns a line in narrow characters, without the padding, quotes and empty cells of a spreadsheet.
pub(super) fn bare(line: &str) -> String {
    let line: String = line.chars().map(narrow).collect();
    line.trim_matches([' ', '\t', ',', ';', '"', '\u{feff}']).into()
}

/// A line as `key=value`, `key：value` or, from a spreadsheet, `key,value`.
pub(super) struct Entry {
    name: String,
    key: Key,
    value: String,
    /// Where the value starts in the line.
    offset: usize,
}

impl Entry {
    /// Returns `None` for a line whose key is not known.
    pub(super) fn read(line: &str) -> Option<Self> {
        let first = |marks: &str| line.char_indices().find(|&(_, c)| marks.contains(narrow(c)));
        let (at, mark) = first("=:")
            .or_else(|| first(",;\t "))
            .or_else(|| line.char_indices().find(|(_, c)| c.is_numeric()))?;
        let offset = if mark.is_numeric() { at } else { at + mark.len_utf8() };
        let name = bare(&line[..at]);
        Some(Self { key: Key::read(&name)?, name, value: bare(&line[offset..]), offset })
    }

    fn impossible(&self, help: &str) -> Problem {
        Problem::new(format!("{} cannot be {}", self.name, quoted(&self.value))).help(help)
    }

    /// Returns what the value, as it stands in `line`, says of the zone. `zone` is any zone of the family.
    fn mentions(&self, line: &str, zone: &GridSystem) -> Result<Vec<Mention>> {
        let value = line[self.offset..].trim_end_matches([' ', '\t', ',', '，', ';', '"']);
        let aspect = match self.key {
            Key::Zone(aspect) if !self.value.is_empty() => aspect,
            Key::Datum | Key::Projection => return Ok(mention::in_text(value, zone)),
            _ => return Ok(Vec::new()),
        };
        let found =
            mention::in_cell(value, aspect).map_or_else(|| mention::in_text(value, zone), |only| vec![only]);
        let is_about = |mention: &Mention| self.name != WIDTH || mention.aspect == Aspect::Width;
        match aspect {
            _ if found.iter().any(is_about) => Ok(found),
            // People fill in what they do not know with a stroke, or with 无.
            _ if ["/", "-", "无"].contains(&self.value.as_str()) => Ok(found),
            Aspect::Width => Err(self.impossible("write 3 or 6")),
            Aspect::Meridian => Err(self.impossible("write its degrees")),
            _ => Err(self.impossible("write the number of the zone")),
        }
    }

    /// Returns `line`, which this was read from, rewritten for the numbered zone `to`.
    pub(super) fn rewritten(&self, line: &str, from: &GridSystem, to: &GridSystem) -> Result<String> {
        let (key, mut value) = (&line[..self.offset], line[self.offset..].to_owned());
        match (self.key, to.numbered_zone()) {
            (Key::Zone(aspect), Some(zone)) if self.value.is_empty() => {
                let new = match aspect {
                    Aspect::Width => zone.family.width().to_string(),
                    Aspect::Meridian => zone.meridian().to_string(),
                    Aspect::Number => zone.number.to_string(),
                    Aspect::Code | Aspect::Name => String::new(),
                };
                value.insert_str(value.len() - value.trim_start_matches(' ').len(), &new);
            }
            _ => _ = mention::rewrite(&mut value, &self.mentions(line, to)?, from, to),
        }
        Ok(format!("{key}{value}"))
    }
}

/// What a file says of its coordinates. Any of it may be missing.
#[derive(Debug, Default)]
pub(super) struct Attributes {
    /// The datum as written, and as EPSG has it if it is known.
    datum: Option<(String, Option<&'static str>)>,
    datum_line: usize,
    /// Each thing said of the zone, with the entry that says it and its line.
    zone: Vec<(Mention, String, usize)>,
    /// A projection that is not known by its name.
    unknown_projection: Option<String>,
    pub(super) decimals: Option<usize>,
}

impl Attributes {
    /// Takes in one line that stands outside the parcels, in a file that is to be moved to `to`.
    pub(super) fn read(&mut self, text: &str, line: usize, to: &GridSystem) -> Result<()> {
        let Some(entry) = Entry::read(text).filter(|entry| !entry.value.is_empty()) else { return Ok(()) };
        let Entry { name, value, .. } = &entry;
        let said = |mention| (mention, format!("{name}={value}"), line);
        self.zone.extend(entry.mentions(text, to)?.into_iter().map(said));
        let words = Heading::read(value);
        match entry.key {
            Key::Datum => (self.datum, self.datum_line) = (Some((value.clone(), datum(value))), line),
            Key::Projection if words.has(Term::Utm) || words.has(Term::Cone) => {
                return Err(Problem::new(format!("the file's {name} is {}, but only Gauss–Krüger zones can be named in it", quoted(value)))
                    .help("if the points are in such a zone, write 高斯克吕格 there; if not, copy them to a file of their own"));
            }
            Key::Projection if !words.has(Term::GaussKruger) => self.unknown_projection = Some(value.clone()),
            Key::Precision => {
                let step = value
                    .strip_prefix("0.")
                    .map(|digits| digits.trim_end_matches(|c| !('1'..='9').contains(&c)).len());
                self.decimals = step.or(value.parse().ok());
            }
            Key::Unit if !words.length_unit().is_some_and(|(unit, _)| unit.is_name_of(1.0)) => {
                return Err(entry.impossible("give the coordinates in metres (米)"));
            }
            _ => {}
        }
        Ok(())
    }

    fn stated(&self, aspect: Aspect) -> Option<f64> {
        self.zone.iter().find(|said| said.0.aspect == aspect).map(|said| said.0.value)
    }

    /// Whether the attributes say which zone the file is in.
    pub(super) fn names_zone(&self) -> bool {
        self.zone.iter().any(|said| said.0.aspect != Aspect::Width)
    }

    /// Returns the system that the attributes name, given the `prefix` of the eastings if those have one.
    pub(super) fn system(&self, prefix: Option<u32>, job: &Job) -> Result<GridSystem> {
        let unnamed = |why: String| {
            Problem::new(why)
                .help(format!("give the file's system with {}, as an EPSG code", job.names.system))
        };
        let datum = match &self.datum {
            Some((_, Some(datum))) => *datum,
            Some((written, None)) => {
                return Err(unnamed(format!("{DATUM} {} is not a known datum", quoted(written))));
            }
            None => return Err(unnamed(format!("the file names no datum ({DATUM})"))),
        };
        let width = self.stated(Aspect::Width).map(|width| width as u32);
        let family = if width == Some(Family::Gauss6.width()) { Family::Gauss6 } else { Family::Gauss3 };
        let by_meridian = self.stated(Aspect::Meridian).map(|meridian| family.zone_at(meridian).number);
        let zone = self.stated(Aspect::Number).map(|number| number as u32).or(prefix).or(by_meridian);
        let zone = zone.ok_or_else(|| unnamed(format!("the file names no zone ({ZONE})")))?;
        // In China the numbers of 6° zones (13–23) and of 3° zones (25–45) do not overlap.
        let fits = |system: &&GridSystem| {
            let numbered = system.gauss_zone().is_some_and(|own| {
                own.number == zone && width.is_none_or(|width| width == own.family.width())
            });
            numbered && system.is_prefixed() == prefix.is_some() && !system.is_deprecated()
        };
        let width = width.map(|width| format!("{width}° ")).unwrap_or_default();
        GridSystem::on_datum(datum).find(fits).cloned().ok_or_else(|| {
            Problem::new(format!("{datum} has no {width}zone {zone}"))
                .help(format!("correct {ZONE} or {WIDTH} in the file"))
        })
    }

    /// Refuses a system that contradicts the attributes.
    pub(super) fn check(&self, from: &GridSystem, job: &Job) -> Result<()> {
        let binds = |mention: &Mention| !job.mixed_zones || mention.aspect == Aspect::Width;
        let mut wrong = self.zone.iter().filter(|said| binds(&said.0) && !said.0.suits(from));
        let (said, line) = match (&self.datum, wrong.next_back()) {
            (Some((written, Some(datum))), _) if !from.suits_datum(datum) => {
                (format!("{DATUM}={written}"), self.datum_line)
            }
            (_, Some((_, entry, line))) => (entry.clone(), *line),
            _ => return Ok(()),
        };
        let is_given = matches!(job.task, Task::Transfer { from: Some(_), .. });
        let help = if is_given {
            format!("leave out {}, or correct the file", job.names.system)
        } else {
            "correct the file, whose attributes must all agree".into()
        };
        Err(Problem::new(format!("the file says {}, which contradicts {from}", quoted(&said)))
            .at_line(line)
            .help(help))
    }

    /// Warns of a datum or a projection that could not be compared with that of `from`.
    pub(super) fn warn_of_the_unknown(&self, from: &GridSystem, tally: &mut Tally) {
        if let Some((written, None)) = &self.datum {
            tally.warn(format!(
                "{DATUM} {} is not a known datum; the file is taken to be in {from}",
                quoted(written)
            ));
        }
        if let Some(written) = &self.unknown_projection {
            tally.warn(format!(
                "the projection {} is not known; it is taken to be Gauss–Krüger",
                quoted(written)
            ));
        }
    }
}
