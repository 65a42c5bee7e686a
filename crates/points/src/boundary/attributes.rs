//! The `key=value` lines of a land-boundary file, and the system that they name.

use zonetab_io::text::narrow;
use zonetab_io::{Problem, Result};
use zonetab_systems::Family;

use super::datum::datum;
use crate::GridSystem;
use crate::report::{Tally, quoted};
use crate::request::{Request, Task};
use crate::zone_names::mention::{self, Aspect, Mention};

const DATUM: &str = "坐标系";
const WIDTH: &str = "几度分带";
const ZONE: &str = "带号";

const GAUSS_KRUGER: [&str; 7] = ["高斯", "gauss", "gauß", "gk", "横轴墨卡托", "transverse", "克吕格"];
const OTHER_PROJECTIONS: [&str; 9] =
    ["utm", "通用横", "universal", "兰伯特", "兰勃特", "lambert", "albers", "阿尔伯斯", "圆锥"];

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
        let key = key.split('(').next().unwrap_or_default().trim().to_lowercase();
        // Chinese keys are often spaced out to one width.
        let is_of_another_time = mention::is_of_another_time(&key);
        let key = &key.replace([' ', '_'], "")[..];
        let ends = |words: &[&str]| words.iter().any(|word| key.ends_with(word));
        match key {
            _ if is_of_another_time => None,
            DATUM | "坐标系统" | "坐标系名称" | "大地坐标系" => Some(Self::Datum),
            "投影类型" | "投影" | "投影方式" | "投影方法" => Some(Self::Projection),
            "zone" => Some(Self::Zone(Aspect::Number)),
            "精度" => Some(Self::Precision),
            "计量单位" => Some(Self::Unit),
            "l0" | "中央子午线经度" | "中央经线经度" => Some(Self::Zone(Aspect::Meridian)),
            _ if ends(&mention::MERIDIAN_WORDS) => Some(Self::Zone(Aspect::Meridian)),
            _ if ends(&mention::NUMBER_WORDS) => Some(Self::Zone(Aspect::Number)),
            _ if ends(&mention::WIDTH_WORDS) || ["分带类型", "分带方式", "分带宽度"].contains(&key) => {
                Some(Self::Zone(Aspect::Width))
            }
            _ => None,
        }
    }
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
    /// `None` for a line that tells nothing that is known here.
    pub(super) fn read(line: &str) -> Option<Self> {
        let first = |marks: &str| line.char_indices().find(|&(_, c)| marks.contains(narrow(c)));
        let (at, mark) = first("=:")
            .or_else(|| first(",;\t "))
            .or_else(|| line.char_indices().find(|(_, c)| c.is_numeric()))?;
        let offset = if mark.is_numeric() { at } else { at + mark.len_utf8() };
        let name = super::bare(&line[..at]);
        Some(Self { key: Key::read(&name)?, name, value: super::bare(&line[offset..]), offset })
    }

    fn impossible(&self, help: &str) -> Problem {
        Problem::new(format!("{} cannot be {}", self.name, quoted(&self.value))).help(help)
    }

    /// What the value, as it stands in `line`, says of the zone.
    fn mentions(&self, line: &str) -> Result<Vec<Mention>> {
        let value = line[self.offset..].trim_end_matches([' ', '\t', ',', '，', ';', '"']);
        let aspect = match self.key {
            Key::Zone(aspect) if !self.value.is_empty() => aspect,
            Key::Datum | Key::Projection => return Ok(mention::in_text(value)),
            _ => return Ok(Vec::new()),
        };
        let found =
            mention::in_cell(value, aspect).map_or_else(|| mention::in_text(value), |only| vec![only]);
        let is_about = |mention: &Mention| self.name != WIDTH || mention.aspect == Aspect::Width;
        match aspect {
            _ if found.iter().any(is_about) => Ok(found),
            // People fill in what they do not know with a stroke, or with 无.
            _ if ["/", "-", "无"].contains(&self.value.as_str()) => Ok(found),
            Aspect::Width => Err(self.impossible("write 3 or 6")),
            Aspect::Meridian => Err(self.impossible("write its degrees")),
            Aspect::Number | Aspect::Code => Err(self.impossible("write the number of the zone")),
        }
    }

    /// `line`, which this was read from, for the zone `to`; `None` if that has no such name.
    pub(super) fn rewritten(&self, line: &str, from: &GridSystem, to: &GridSystem) -> Result<Option<String>> {
        let (key, old) = line.split_at(self.offset);
        let new = match self.key {
            Key::Zone(aspect) if self.value.is_empty() => {
                let (padding, rest) = old.split_at(old.len() - old.trim_start_matches(' ').len());
                to.numbered_zone().map(|zone| match aspect {
                    Aspect::Width => format!("{padding}{}{rest}", zone.family.width()),
                    Aspect::Meridian => format!("{padding}{}{rest}", zone.meridian()),
                    Aspect::Number | Aspect::Code => format!("{padding}{}{rest}", zone.number),
                })
            }
            _ => mention::rewritten(old, &self.mentions(line)?, from, to),
        };
        Ok(new.map(|new| format!("{key}{new}")))
    }
}

/// Something that a file says of its zone.
#[derive(Debug)]
struct Statement {
    mention: Mention,
    /// The entry that holds it, as a message would quote that.
    entry: String,
    line: usize,
}

/// What a file says of its coordinates. Any of it may be missing.
#[derive(Debug, Default)]
pub(super) struct Attributes {
    /// As written, and as EPSG has it if it is known.
    datum: Option<(String, Option<&'static str>)>,
    datum_line: usize,
    zone: Vec<Statement>,
    /// A projection that is not known by its name.
    unknown_projection: Option<String>,
    pub(super) decimals: Option<usize>,
}

impl Attributes {
    /// Takes in one line that stands outside the parcels.
    pub(super) fn read(&mut self, text: &str, line: usize) -> Result<()> {
        let Some(entry) = Entry::read(text).filter(|entry| !entry.value.is_empty()) else { return Ok(()) };
        let Entry { name, value, .. } = &entry;
        self.zone.extend(entry.mentions(text)?.into_iter().map(|mention| Statement {
            mention,
            entry: format!("{name}={value}"),
            line,
        }));
        let lower = value.to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| lower.contains(word));
        match entry.key {
            Key::Datum => (self.datum, self.datum_line) = (Some((value.clone(), datum(value))), line),
            Key::Projection if has(&OTHER_PROJECTIONS) => {
                return Err(Problem::new(format!("the file's {name} is {}, but only Gauss–Krüger zones can be named in it", quoted(value)))
                    .help("if the points are in such a zone, write 高斯克吕格 there; if not, copy them to a file of their own"));
            }
            Key::Projection if !has(&GAUSS_KRUGER) => self.unknown_projection = Some(value.clone()),
            Key::Precision => {
                let step = value
                    .strip_prefix("0.")
                    .map(|digits| digits.trim_end_matches(|c| !('1'..='9').contains(&c)).len());
                self.decimals = step.or(value.parse().ok());
            }
            Key::Unit if !["米", "m"].contains(&lower.as_str()) => {
                return Err(entry.impossible("give the coordinates in metres (米)"));
            }
            _ => {}
        }
        Ok(())
    }

    fn stated(&self, aspect: Aspect) -> Option<f64> {
        self.zone.iter().find(|said| said.mention.aspect == aspect).map(|said| said.mention.value)
    }

    /// Whether they say which zone the file is in.
    pub(super) fn names_zone(&self) -> bool {
        self.zone.iter().any(|said| said.mention.aspect != Aspect::Width)
    }

    /// The system that they name, given the `prefix` of the eastings if those have one.
    pub(super) fn system(&self, prefix: Option<u32>) -> Result<GridSystem> {
        let unnamed = |why: String| {
            Problem::new(why)
                .help("give the file's system with --from, as one of the codes that `zonetab systems` lists")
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

    /// Refuses a system that contradicts them.
    pub(super) fn check(&self, from: &GridSystem, request: &Request) -> Result<()> {
        let binds = |mention: &Mention| !request.mixed_zones || mention.aspect == Aspect::Width;
        let mut wrong = self.zone.iter().filter(|said| binds(&said.mention) && !said.mention.suits(from));
        let (said, line) = match (&self.datum, wrong.next_back()) {
            (Some((written, Some(datum))), _) if !from.suits_datum(datum) => {
                (format!("{DATUM}={written}"), self.datum_line)
            }
            (_, Some(said)) => (said.entry.clone(), said.line),
            _ => return Ok(()),
        };
        let is_given = matches!(request.task, Task::Transfer { from: Some(_), .. });
        let help = if is_given {
            "leave out --from, or correct the file"
        } else {
            "correct the file, whose attributes must all agree"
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
