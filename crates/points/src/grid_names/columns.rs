//! Decides which columns of a table name the zone.
//!
//! 带号 and `UTM zone` say so themselves. `zone` may as well be one of land use, so its values must be
//! those of zones. Under no heading, a label such as `32V` must have the band in which its point lies.
//! A column under any other heading is never touched.

use zonetab_io::heading::Heading;
use zonetab_io::text::quoted;
use zonetab_io::vocabulary::{Term, fold, tokens};
use zonetab_systems::{Family, GridSystem, PREFIX_UNIT};

use super::mention::{self, Aspect, Mention, TELLING_NUMBER};
use crate::error::{Error, Result, problem};
use crate::layout::{Layout, SamplePoint};
use crate::reader::Reader;
use crate::table::Format;

/// The share of a column's cells that must name zones. The others may be mistyped.
const MOST: f64 = 0.8;
/// A column is judged by this many of its cells.
const JUDGED: usize = 200;
/// A meridian within this many degrees of the source's could be that of a neighbouring zone.
const NEAR_MERIDIAN: f64 = 12.0;
/// What a southern UTM zone adds to a northing.
const HEMISPHERE: f64 = 1e7;

/// A column that names the zone.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ZoneColumn {
    pub(crate) column: usize,
    /// What a value in it is, if it comes without words.
    pub(super) aspect: Option<Aspect>,
}

impl ZoneColumn {
    pub(super) fn read(self, cell: &str, system: &GridSystem) -> Vec<Mention> {
        let bare = self.aspect.and_then(|aspect| mention::in_cell(cell, aspect));
        bare.map_or_else(|| mention::in_text(cell, system), |mention| vec![mention])
    }
}

/// What a heading, or the key of a land-boundary file, says of its values.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Surely(Aspect),
    Perhaps(Aspect),
    /// The heading is missing, or is one under which the name of a system may stand.
    Open,
    /// It is about something else, such as `speed zone` or 原带号, whatever the values look like.
    Other,
}

impl Subject {
    pub(crate) fn of(name: &str) -> Self {
        use Term::*;
        let heading = Heading::read(name.split(|c| fold(c) == '(').next().unwrap_or_default());
        let has = |terms: &[Term]| terms.iter().any(|&term| heading.has(term));
        let own_words = [
            Zone,
            ZoneNumber,
            ZoneWidth,
            BandWidth,
            CentralMeridian,
            Meridian,
            Utm,
            GaussKruger,
            Epsg,
            System,
            Projection,
            Coordinates,
            Degree,
            Filler,
        ];
        let is_plain =
            heading.tokens().iter().all(|token| token.number.is_some() || token.is_any(&own_words));
        match () {
            _ if name.is_empty() => Self::Open,
            _ if has(&[OtherTime]) => Self::Other,
            _ if name.eq_ignore_ascii_case("l0") => Self::Perhaps(Aspect::Meridian),
            _ if has(&[CentralMeridian]) && (is_plain || !name.to_lowercase().contains("l0")) => {
                Self::Surely(Aspect::Meridian)
            }
            _ if has(&[Zone]) && has(&[Utm, GaussKruger]) && heading.grid_axis().is_none() => {
                Self::Surely(Aspect::Number)
            }
            _ if !is_plain => Self::Other,
            _ if has(&[ZoneNumber]) => Self::Surely(Aspect::Number),
            _ if has(&[ZoneWidth]) => Self::Surely(Aspect::Width),
            _ if has(&[BandWidth]) => Self::Perhaps(Aspect::Width),
            _ if has(&[Zone, Utm, GaussKruger]) => Self::Perhaps(Aspect::Number),
            _ if has(&[Meridian]) => Self::Perhaps(Aspect::Meridian),
            _ if has(&[Epsg]) => Self::Perhaps(Aspect::Code),
            _ if has(&[System, Projection]) => Self::Open,
            _ => Self::Other,
        }
    }
}

/// Whether `mention` names the zone of `system` or a neighbour, or `anywhere` any zone of its family.
pub(super) fn is_near(mention: &Mention, system: &GridSystem, anywhere: bool) -> bool {
    let in_series = system.series_number().map(|number| (number, Family::Gauss3.last()));
    let mut own_numbers =
        system.zone_names().into_iter().map(|zone| (zone.number, zone.family.last())).chain(in_series);
    match mention.aspect {
        _ if mention.suits(system) => true,
        Aspect::Number => own_numbers.any(|(own, last)| {
            let (apart, last) = ((mention.value - f64::from(own)).abs(), f64::from(last));
            let near = if f64::from(own) < TELLING_NUMBER { 1.0 } else { 2.0 };
            mention.value <= last && (anywhere || apart <= near || apart == last - 1.0)
        }),
        Aspect::Meridian => {
            mention.value % 3.0 == 0.0
                && (anywhere || system.grid().relative_longitude(mention.value).abs() <= NEAR_MERIDIAN)
        }
        Aspect::Code => true,
        Aspect::Width | Aspect::Name => false,
    }
}

pub(super) fn is_utm(system: &GridSystem) -> bool {
    system.numbered_zone().is_some_and(|zone| zone.family == Family::Utm)
}

/// Returns the direction that a cell such as `S`, `Southern` or 南半球 names.
pub(super) fn direction(cell: &str) -> Option<Term> {
    let first = tokens(cell.trim_end_matches("ern")).into_iter().next()?;
    [Term::South, Term::West, Term::North, Term::East].into_iter().find(|&term| first.is(term))
}

/// The evidence of a table's first points.
pub(super) struct Evidence<'a> {
    pub(super) reader: Reader<'a>,
    pub(super) layout: &'a Layout,
    pub(super) points: &'a [SamplePoint<'a>],
}

impl Evidence<'_> {
    /// Returns the columns that name the zone, with the one that the caller has named first.
    pub(super) fn zone_columns(&self) -> Result<Vec<ZoneColumn>> {
        let (layout, job) = (self.layout, self.reader.job);
        let mut columns = Vec::from_iter(layout.other_columns().filter_map(|column| self.judge(column)));
        let setting = job.names.zone_column;
        if let Some(name) = &job.zone_column {
            let Some(column) = layout.column_called(name).filter(|&at| !layout.holds_coordinate(at)) else {
                let help = format!("give {setting} a name in the header, a number from 1, or none");
                let message = format!("there is no column {} to name the zone", quoted(name));
                return Err(Error::settings(message, help));
            };
            let aspect = match Subject::of(layout.name(column)) {
                Subject::Surely(aspect) | Subject::Perhaps(aspect) => aspect,
                Subject::Open | Subject::Other => Aspect::Number,
            };
            columns.retain(|other| other.column != column);
            columns.insert(0, ZoneColumn { column, aspect: Some(aspect) });
        } else if columns.is_empty()
            && let Some(at) = layout.other_columns().find(|&at| self.is_doubtful(at))
        {
            let heading = match layout.name(at) {
                "" => "has no heading".to_owned(),
                name => format!("is headed {}, perhaps in the wrong encoding", quoted(name)),
            };
            return Err(Error::Ambiguous(problem(
                format!("{} {heading}, and holds what could be the numbers of zones", layout.place(at)),
                format!(
                    "if they are, {setting} {} checks and rewrites them; if not, give {setting} none",
                    at + 1
                ),
            )));
        }
        Ok(columns)
    }

    /// Returns the columns that give the hemisphere of a UTM point, or the sign of an angle.
    pub(super) fn hemisphere_columns(&self) -> Vec<usize> {
        let is_one = |&column: &usize| {
            let name = self.layout.name(column).replace('/', "").to_lowercase();
            let heading = Heading::read(&name);
            let is_sign =
                ["ns", "ew"].contains(&&*name) || heading.geographic_axis().is_some_and(|own| !own.by_letter);
            let is_named = heading.has(Term::Hemisphere);
            self.points.iter().any(|point| direction(point.row.cell(column)).is_some())
                && if self.reader.reads_angles() {
                    is_named || is_sign
                } else {
                    is_named && is_utm(self.system())
                }
        };
        self.layout.other_columns().filter(|&at| !self.layout.name(at).is_empty()).filter(is_one).collect()
    }

    fn system(&self) -> &GridSystem {
        self.reader.system()
    }

    /// Returns `column` as one of zones, or `None` if it is not.
    fn judge(&self, column: usize) -> Option<ZoneColumn> {
        let of = |aspect| ZoneColumn { column, aspect };
        let (labels, words) = (of(Some(Aspect::Number)), of(None));
        match Subject::of(self.layout.name(column)) {
            Subject::Other => return None,
            Subject::Surely(aspect) => return Some(of(Some(aspect))),
            Subject::Perhaps(aspect) if self.holds_zones(of(Some(aspect))) => return Some(of(Some(aspect))),
            Subject::Perhaps(_) | Subject::Open => {}
        }
        // One true label vouches for those of distant zones beside it.
        let are_labels = self.has_bands()
            && (self.share(labels, &|mention, point| self.is_label(column, mention, point)) >= MOST
                || (self.share(labels, &|mention, point| self.has_true_band(mention, point)) >= MOST
                    && self.own_share(labels) > 0.0));
        let filled = self.points.iter().filter(|point| !point.row.cell(column).is_empty()).count();
        let are_names =
            2 * filled >= self.points.len() && self.share(words, &|mention, _| mention.is_sure) >= MOST;
        are_labels.then_some(labels).or(are_names.then_some(words))
    }

    /// Whether the values under a heading such as `zone` are those of the grid's zones.
    fn holds_zones(&self, zones: ZoneColumn) -> bool {
        let is_plausible = |mention: &Mention, point: &SamplePoint| match mention.aspect {
            Aspect::Number if self.system().is_prefixed() => {
                mention.suits(self.system()) || mention.value == (point.grid.easting / PREFIX_UNIT).floor()
            }
            _ => {
                is_near(mention, self.system(), self.reader.job.mixed_zones)
                    || self.has_true_band(mention, point)
            }
        };
        let is_any_zone = |mention: &Mention, _: &SamplePoint| {
            mention.value >= TELLING_NUMBER && is_near(mention, self.system(), true)
        };
        // A small number is a common code, so it must be the prefix in every row.
        let is_small = self.system().prefix().is_some_and(|prefix| f64::from(prefix) < TELLING_NUMBER);
        let own = self.own_share(zones);
        self.share(zones, &is_plausible) >= if is_small { 1.0 } else { MOST }
            || own >= 0.5
            || (zones.aspect == Some(Aspect::Number)
                && (own > 0.0 || is_utm(self.system()))
                && self.share(zones, &is_any_zone) == 1.0)
    }

    /// Whether a column without a legible heading repeats the source's number, which may be a zone or a code.
    fn is_doubtful(&self, column: usize) -> bool {
        let zones = ZoneColumn { column, aspect: Some(Aspect::Number) };
        let is_bare = |point: &SamplePoint| point.row.cell(column).parse::<u32>().is_ok();
        // CASS has a column of codes, and none of zones.
        if self.layout.format == Format::Dat || !self.points.iter().all(is_bare) {
            return false;
        }
        let (name, own) = (self.layout.name(column), self.own_share(zones));
        if !name.is_empty() {
            // One damaged byte can change the guess at the encoding, and so garble 带号.
            let is_garbled = || tokens(name).iter().all(|token| token.is_unknown() || token.is_letter);
            return own == 1.0 && !name.is_ascii() && is_garbled();
        }
        // The numbers of points are not repeated, and heights follow the coordinates.
        let is_before = column < self.layout.columns.start();
        own * self.points.len().min(JUDGED) as f64 > 1.5
            && self.system().zone_number().is_some()
            && (own == 1.0
                || (is_before && self.share(zones, &|one, _| is_near(one, self.system(), false)) == 1.0))
    }

    /// Returns the share of a column's filled cells that name a zone in a way that passes `test`.
    fn share(&self, zones: ZoneColumn, test: &dyn Fn(&Mention, &SamplePoint) -> bool) -> f64 {
        let filled =
            || self.points.iter().filter(|point| !point.row.cell(zones.column).is_empty()).take(JUDGED);
        let passes = |point: &&SamplePoint| {
            zones.read(point.row.cell(zones.column), self.system()).iter().any(|mention| test(mention, point))
        };
        filled().filter(passes).count() as f64 / filled().count().max(1) as f64
    }

    /// Returns the share of a column's filled cells that name the source's zone by a telling number.
    fn own_share(&self, zones: ZoneColumn) -> f64 {
        self.share(zones, &|mention, _| mention.value >= TELLING_NUMBER && mention.suits(self.system()))
    }

    /// Whether the source could be called a UTM zone, so that its points lie in bands.
    fn has_bands(&self) -> bool {
        self.system().zone_names().iter().any(|zone| zone.family == Family::Utm)
    }

    fn has_true_band(&self, mention: &Mention, point: &SamplePoint) -> bool {
        mention.letter.as_ref().is_some_and(|(letter, _)| self.is_band_of(*letter, point))
    }

    /// Whether `point` lies in the band, with its northing counted as either hemisphere counts it.
    fn is_band_of(&self, letter: char, point: &SamplePoint) -> bool {
        let band = mention::band(letter, self.system());
        let northings = [0.0, -HEMISPHERE, HEMISPHERE].map(|shift| point.grid.northing + shift);
        self.has_bands() && northings.iter().any(|northing| band.contains(northing))
    }

    /// Whether a cell is a label such as `32V`, `32 V` or `32N`, and not a name that happens to look so.
    fn is_label(&self, column: usize, mention: &Mention, point: &SamplePoint) -> bool {
        let attached = mention.letter.as_ref().map(|(letter, _)| *letter);
        let Some(letter) = attached.or(point.row.cell(column + 1).parse().ok()) else { return false };
        let in_band = self.is_band_of(letter, point);
        let is_hemisphere = is_utm(self.system()) && matches!(attached, Some('N' | 'S'));
        // A zone far from the source's is believed if every row has it, just before the coordinates.
        let is_constant = self.layout.holds_coordinate(column + 1)
            && self.points.len() > 1
            && self.points.iter().take(JUDGED).all(|other| other.row.cell(column) == point.row.cell(column));
        ((in_band || is_hemisphere) && is_near(mention, self.system(), self.reader.job.mixed_zones))
            || (in_band && is_constant)
    }
}
