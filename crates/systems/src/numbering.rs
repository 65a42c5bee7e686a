//! How a system is numbered among its neighbours, and the finding of those.

use zonetab_geodesy::{Axes, Definition, Exact, Grid, Method, Unit};

use crate::grid_system::{Source, are_alike};
use crate::text::letters;
use crate::{Family, GridSystem, NumberedZone, PREFIX_UNIT};

/// No zone has a higher number.
pub(crate) const HIGHEST_ZONE: u32 = 120;
const USUAL_FALSE_EASTING: i64 = 500_000;
const UTM_SOUTHERN_FALSE_NORTHING: i64 = 10_000_000;
/// After a prefix, a false easting leaves at least this many metres on either side.
const ROOM_AFTER_PREFIX: f64 = 200_000.0;

/// A system's place among numbered zones. The default is none.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Numbering {
    pub(crate) family: Option<Family>,
    /// The number in a series of no family, which only the names tell: `MTM zone 7`, `Argentina 5`.
    pub(crate) in_series: Option<u32>,
    pub(crate) prefix: Option<u32>,
}

impl Numbering {
    /// Works out the numbering from a grid's parameters and its `name`.
    pub(crate) fn of(grid: &Grid, name: &str) -> Self {
        let definition = grid.definition();
        let easting = definition.false_easting.to_f64();
        let millions = possible_prefix(definition);
        let zone_of = |family: Family| {
            let zone = family.zone_at(definition.central_meridian.to_f64());
            (grid.is_zone() && grid.relative_longitude(zone.meridian()) == 0.0).then_some(zone)
        };
        let families = if name.contains("3-degree") || name.contains("3GK") {
            [Family::Gauss3, Family::Gauss6, Family::Utm]
        } else {
            [Family::Gauss6, Family::Gauss3, Family::Utm]
        };
        let mut zones = families.into_iter().filter_map(zone_of);
        if let Some(zone) = zones.clone().find(|zone| Some(zone.number) == millions) {
            return Self { family: Some(zone.family), in_series: None, prefix: millions };
        }
        let is_stated = |zone: &NumberedZone| match zone.family {
            Family::Utm => [false, true].into_iter().any(|south| are_alike(definition, &utm(*zone, south))),
            _ => {
                easting < PREFIX_UNIT
                    && ["Gauss-Kruger", "Gauss_Kruger", "3GK"].iter().any(|word| name.contains(word))
            }
        };
        if let Some(zone) = zones.find(is_stated) {
            return Self { family: Some(zone.family), ..Self::default() };
        }
        let in_series = series(name)
            .filter(|series| {
                series.before.to_lowercase().ends_with(" zone")
                    || series.before.ends_with(JAPANESE_SERIES)
                    || Some(series.number) == millions
            })
            .map(|series| series.number);
        Self { family: None, in_series, prefix: in_series.filter(|_| in_series == millions) }
    }

    /// Works out the numbering of a grid that is not in the catalogue.
    ///
    /// Such a grid is in no series, since its neighbours are unknown. But the millions of its false easting are
    /// a prefix if its name ends in that zone's number, or if it has the shape of Russia's local systems (МСК),
    /// which always number their zones so.
    pub(crate) fn of_unlisted(grid: &Grid, name: &str) -> Self {
        let in_family = Self::of(grid, name);
        if in_family.family.is_some() {
            return in_family;
        }
        let definition = grid.definition();
        let is_russian = matches!(grid.ellipsoid().name(), Some("krasovsky" | "gsk2011"))
            && definition.false_northing < Exact::ZERO
            && definition.scale == Exact::ONE;
        let prefix = possible_prefix(definition).filter(|&number| is_russian || ends_in_zone(name, number));
        Self { prefix, ..Self::default() }
    }
}

/// The millions of a false easting, if they leave room for eastings on both sides of the central meridian.
fn possible_prefix(definition: &Definition) -> Option<u32> {
    let easting = definition.false_easting.to_f64();
    let has_room = (ROOM_AFTER_PREFIX..=PREFIX_UNIT - ROOM_AFTER_PREFIX).contains(&(easting % PREFIX_UNIT));
    let millions = (easting / PREFIX_UNIT) as u32;
    ((1..=HIGHEST_ZONE).contains(&millions) && has_room && can_have_prefix(definition)).then_some(millions)
}

fn ends_in_zone(name: &str, number: u32) -> bool {
    let name = letters(name);
    ["zone", "zona", "зона"].iter().any(|word| name.ends_with(&format!("{word}{number}")))
}

/// Whether eastings on such a grid can start with a zone's number.
pub(crate) fn can_have_prefix(definition: &Definition) -> bool {
    (definition.method, definition.unit, definition.axes)
        == (Method::TransverseMercator, Unit::METRE, Axes::NorthEast)
}

/// A Gauss–Krüger grid on `meridian`, without a prefix.
pub(crate) fn gauss_kruger(meridian: Exact) -> Definition {
    Definition {
        false_easting: Exact::whole(USUAL_FALSE_EASTING),
        ..Definition::transverse_mercator(meridian)
    }
}

/// The central meridian of `zone`, above −180° and at most 180°.
pub(crate) fn meridian_of(zone: NumberedZone) -> Exact {
    let degrees = zone.meridian() as i64;
    Exact::whole(if degrees > 180 { degrees - 360 } else { degrees })
}

pub(crate) fn utm(zone: NumberedZone, is_southern: bool) -> Definition {
    Definition {
        scale: Exact::fraction(9996, 10_000).expect("the denominator is not zero"),
        false_northing: Exact::whole(if is_southern { UTM_SOUTHERN_FALSE_NORTHING } else { 0 }),
        ..gauss_kruger(meridian_of(zone))
    }
}

/// `definition` with so many `units` added to the prefix of its eastings.
pub(crate) fn with_prefix_raised(definition: Definition, units: i64) -> Option<Definition> {
    let false_easting = definition.false_easting.checked_add(Exact::whole(units * PREFIX_UNIT as i64))?;
    Some(Definition { false_easting, ..definition })
}

/// A name, cut at the last word of its projection's part that is a zone's number.
#[derive(PartialEq)]
struct SeriesName<'a> {
    before: &'a str,
    number: u32,
    after: &'a str,
}

/// EPSG numbers this series in Roman numerals, and its users in Arabic ones.
const JAPANESE_SERIES: &str = "Japan Plane Rectangular CS";

/// Reads a Roman numeral under forty.
fn roman(word: &str) -> Option<u32> {
    const UNITS: [&str; 10] = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
    let units = word.trim_start_matches('X');
    let tens = word.len() - units.len();
    UNITS.iter().position(|&own| own == units).map(|units| (10 * tens + units) as u32)
}

fn series(name: &str) -> Option<SeriesName<'_>> {
    let projection = name.find(" / ")?;
    name.rmatch_indices(' ').take_while(|&(at, _)| at > projection).find_map(|(at, _)| {
        let (word, after) = name[at + 1..].split_once(' ').unwrap_or((&name[at + 1..], ""));
        let number = if name[..at].ends_with(JAPANESE_SERIES) { roman(word) } else { word.parse().ok() };
        let number = number.filter(|number| (1..=HIGHEST_ZONE).contains(number))?;
        Some(SeriesName { before: &name[..at], number, after })
    })
}

impl GridSystem {
    /// The zone number before the system's eastings, if they have one.
    #[inline]
    pub fn prefix(&self) -> Option<u32> {
        self.numbering.prefix
    }

    /// Whether the system's eastings start with a zone number.
    pub fn is_prefixed(&self) -> bool {
        self.prefix().is_some()
    }

    /// Whether the system is on transverse Mercator, with northings and eastings in metres.
    pub fn is_gauss_kruger(&self) -> bool {
        can_have_prefix(self.definition())
    }

    /// The system's family and number, if it is a 3°, 6° or UTM zone.
    pub fn numbered_zone(&self) -> Option<NumberedZone> {
        Some(self.numbering.family?.zone_at(self.central_meridian()))
    }

    /// The system's family and number, if it is a numbered Gauss–Krüger zone.
    pub fn gauss_zone(&self) -> Option<NumberedZone> {
        self.numbered_zone().filter(|zone| zone.family != Family::Utm)
    }

    /// The system's number in a series that is none of the families, such as MTM or California's zones.
    pub fn series_number(&self) -> Option<u32> {
        self.numbering.in_series
    }

    /// The system's number in a family or a series.
    pub fn zone_number(&self) -> Option<u32> {
        self.numbered_zone().map(|zone| zone.number).or(self.series_number())
    }

    /// Whether both systems are of one series.
    pub fn shares_series_with(&self, other: &Self) -> bool {
        match [self, other].map(|system| system.series_number().and(series(system.name()))) {
            [Some(one), Some(another)] => (one.before, one.after) == (another.before, another.after),
            _ => false,
        }
    }

    /// Every numbered zone that the system could be called, its own first. A 6° zone's meridian is a 3°
    /// zone's too, and without a prefix their coordinates are the same.
    pub fn zone_names(&self) -> Vec<NumberedZone> {
        let families = match (self.numbering.family, self.prefix()) {
            (Some(family), Some(_)) | (Some(family @ Family::Utm), _) => vec![family],
            (Some(Family::Gauss6), None) => vec![Family::Gauss6, Family::Gauss3],
            (Some(Family::Gauss3), None) => vec![Family::Gauss3, Family::Gauss6],
            (None, _) if self.plain.is_none() || self.series_number().is_some() => Vec::new(),
            (None, _) => vec![Family::Gauss3, Family::Gauss6, Family::Utm],
        };
        let zones = families.into_iter().map(|family| family.zone_at(self.central_meridian()));
        zones.filter(|zone| self.grid.relative_longitude(zone.meridian()) == 0.0).collect()
    }

    /// The system that differs from this one only in being zone `number` of its family or series.
    pub fn in_zone(&self, number: u32) -> Option<Self> {
        if self.series_number().is_some() {
            let is_it =
                |other: &&Self| other.series_number() == Some(number) && other.shares_series_with(self);
            return self.on_same_datum().find(is_it).cloned();
        }
        let family = self.numbering.family.filter(|family| (1..=family.last()).contains(&number))?;
        let moved = Definition {
            central_meridian: meridian_of(NumberedZone { family, number }),
            ..*self.listed_definition()
        };
        let definition =
            with_prefix_raised(moved, self.prefix().map_or(0, |own| i64::from(number) - i64::from(own)))?;
        let Some(datum) = self.datum.known.filter(|_| self.code().is_some()) else {
            let numbering = Numbering { prefix: self.prefix().map(|_| number), ..self.numbering };
            let source = Source::ShortForm {
                bare: crate::format::short_form(&definition, numbering),
                is_raised: false,
            };
            let label = format!("zone {number} of the family of {}", self.label);
            let grid = Grid::new(self.ellipsoid(), definition).ok()?;
            return Some(Self { datum: self.datum.clone(), ..Self::new(label, source, grid, numbering) });
        };
        let same =
            |other: &&Self| *other.definition() == definition && other.numbering.family == Some(family);
        let found = crate::catalogue::on_datum(datum).filter(same);
        found.min_by_key(|other| (other.is_deprecated(), self.codes_apart(other))).cloned()
    }

    /// Of the codes for one zone, that nearest to our own is of the same series.
    pub(crate) fn codes_apart(&self, other: &Self) -> Option<u32> {
        other.code().zip(self.code()).map(|(other, own)| other.abs_diff(own))
    }
}
