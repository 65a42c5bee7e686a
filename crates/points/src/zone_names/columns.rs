//! Which columns of a table name the zone.
//!
//! 带号 and `UTM zone` say so themselves. `zone` may as well be one of land use, so its values
//! must be those of nearby zones. Under no heading, a label such as `32V` must also have the
//! band in which its point lies. A column under any other heading is never touched.

use zonetab_io::text::narrow;
use zonetab_systems::{Family, PREFIX_UNIT};

use super::mention::{
    self, Aspect, MERIDIAN_WORDS, Mention, NUMBER_WORDS, PROJECTION_WORDS, TELLING_NUMBER, WIDTH_WORDS,
};
use crate::GridSystem;
use crate::layout::{Layout, SamplePoint};

const ZONE_WORDS: [&str; 8] = ["zone", "zona", "зона", "зоны", "fuseau", "huso", "streifen", "带"];
/// What may stand beside 带号 or 分带 in a heading without changing its sense.
const QUALIFIERS: [&str; 9] = ["投影", "高斯", "坐标", "所在", "所属", "几", "度", "分", "码"];
/// Shares of a column's cells.
const MOST: f64 = 0.8;
const HALF: f64 = 0.5;
/// A column is judged by this many of its cells.
const JUDGED: usize = 200;
/// A meridian within this many degrees of the source's could be a neighbouring zone's.
const NEAR_MERIDIAN: f64 = 12.0;
/// What a southern UTM zone adds to a northing.
const HEMISPHERE: f64 = 1e7;

/// A column that names the zone.
#[derive(Debug, Clone, Copy)]
pub(super) struct ZoneColumn {
    pub(super) column: usize,
    /// What a value in it is, if it comes without words.
    pub(super) aspect: Option<Aspect>,
}

impl ZoneColumn {
    pub(super) fn read(self, cell: &str) -> Vec<Mention> {
        let bare = self.aspect.and_then(|aspect| mention::in_cell(cell, aspect));
        bare.map_or_else(|| mention::in_text(cell), |mention| vec![mention])
    }
}

/// What a heading says of its column.
#[derive(Debug, Clone, Copy)]
pub(super) enum Heading {
    Surely(Aspect),
    Perhaps(Aspect),
    /// The name of a coordinate system may stand under it.
    System,
    /// It is of something else, such as `speed zone` or 原带号, whatever the values look like.
    Other,
    Absent,
}

impl Heading {
    pub(super) fn read(name: &str) -> Self {
        let name: String = name.chars().map(mention::plain).collect();
        let compact: String = name.chars().filter(|&c| c.is_alphanumeric() || c == '(').collect();
        let has = |known: &[&str]| known.iter().any(|known| compact.contains(known));
        let is = |known: &[&str]| known.contains(&compact.as_str());
        // 植被分带 is a belt of vegetation.
        let is_bare = |keywords: &[&str], qualifiers: &[&str]| {
            let rest =
                keywords.iter().chain(qualifiers).fold(compact.clone(), |rest, word| rest.replace(word, ""));
            has(keywords) && !rest.split('(').next().unwrap_or_default().contains(char::is_alphabetic)
        };
        if name.is_empty() {
            Self::Absent
        } else if mention::is_of_another_time(&name) {
            Self::Other
        } else if has(&MERIDIAN_WORDS) {
            Self::Surely(Aspect::Meridian)
        } else if is_bare(&NUMBER_WORDS, &QUALIFIERS) || (has(&ZONE_WORDS) && has(&PROJECTION_WORDS)) {
            Self::Surely(Aspect::Number)
        } else if has(&["带宽"]) {
            // It is also the width of a strip, and a bandwidth.
            if is(&["带宽"]) { Self::Perhaps(Aspect::Width) } else { Self::Other }
        } else if is_bare(&WIDTH_WORDS, &QUALIFIERS) {
            Self::Surely(Aspect::Width)
        } else if is_bare(&ZONE_WORDS, &["number", "num", "grid", "no", "nr", "id"]) || is(&PROJECTION_WORDS)
        {
            Self::Perhaps(Aspect::Number)
        } else if is(&["meridian", "cm", "l0", "lon0"]) {
            Self::Perhaps(Aspect::Meridian)
        } else if is(&["epsg", "epsgcode", "srid", "crs", "srs"]) {
            Self::Perhaps(Aspect::Code)
        } else if is(&["system", "coordinatesystem", "projection", "grid", "坐标系", "坐标系统", "投影"])
        {
            Self::System
        } else {
            Self::Other
        }
    }
}

/// The evidence of a table's first points.
pub(super) struct Evidence<'a> {
    pub(super) layout: &'a Layout,
    pub(super) points: &'a [SamplePoint<'a>],
    pub(super) system: &'a GridSystem,
    pub(super) mixed: bool,
}

impl Evidence<'_> {
    pub(super) fn zone_columns(&self) -> Vec<ZoneColumn> {
        let others = (0..self.layout.full_width).filter(|&column| !self.layout.holds_coordinate(column));
        others.filter_map(|column| self.judge(column)).collect()
    }

    fn judge(&self, column: usize) -> Option<ZoneColumn> {
        let of = |aspect| ZoneColumn { column, aspect };
        let (labels, words) = (of(Some(Aspect::Number)), of(None));
        let by_heading = match Heading::read(self.layout.name(column)) {
            Heading::Other => return None,
            Heading::Surely(aspect) => return Some(of(Some(aspect))),
            Heading::Perhaps(aspect) => Some(of(Some(aspect))),
            Heading::System | Heading::Absent => None,
        };
        let plausible = |mention: &Mention, point: &SamplePoint| {
            self.is_near(mention, point) || self.has_true_band(mention, point)
        };
        // Some rows may be mistyped, where many name the very zone.
        let exact = |mention: &Mention, _: &SamplePoint| {
            mention.value >= TELLING_NUMBER && mention.suits(self.system)
        };
        let is_label = |mention: &Mention, point: &SamplePoint| self.is_label(column, mention, point);
        let filled = self.points.iter().filter(|point| !point.cell(column).is_empty()).count();
        // A small number is a common code, so it must be the prefix in every row.
        let is_small = self.system.prefix().is_some_and(|prefix| f64::from(prefix) < TELLING_NUMBER);
        let enough = if is_small { 1.0 } else { MOST };
        by_heading
            .filter(|&zones| self.share(zones, plausible) >= enough || self.share(zones, exact) >= HALF)
            // One true label vouches for those of distant zones beside it.
            .or_else(|| {
                let in_band =
                    || self.share(labels, |mention, point| self.has_true_band(mention, point)) >= MOST;
                (self.share(labels, is_label) >= MOST || (self.share(labels, exact) > 0.0 && in_band()))
                    .then_some(labels)
            })
            .or_else(|| {
                (2 * filled >= self.points.len() && self.share(words, |_, _| true) >= MOST).then_some(words)
            })
    }

    /// Whether a column may or may not be one of zones: it has the source's number throughout under
    /// no heading, or only numbers that zones can have under `zone`.
    pub(super) fn is_doubtful(&self, column: usize) -> bool {
        let Some(own) = self.system.numbered_zone() else { return false };
        let all_are = |test: &dyn Fn(u32) -> bool| {
            let is_zone =
                |&number: &u32| (TELLING_NUMBER as u32..=own.family.last()).contains(&number) && test(number);
            self.points.iter().all(|point| point.cell(column).parse().is_ok_and(|number| is_zone(&number)))
        };
        match self.layout.name(column) {
            "" => self.points.len() > 1 && all_are(&|number| number == own.number),
            name => {
                name.eq_ignore_ascii_case("zone")
                    && own.family == Family::Utm
                    && !self.points.is_empty()
                    && all_are(&|_| true)
            }
        }
    }

    /// The share of a column's filled cells that name a zone in a way that passes `test`.
    fn share(&self, zones: ZoneColumn, test: impl Fn(&Mention, &SamplePoint) -> bool) -> f64 {
        let filled = || self.points.iter().filter(|point| !point.cell(zones.column).is_empty()).take(JUDGED);
        let passes = |point: &&SamplePoint| {
            zones.read(point.cell(zones.column)).iter().any(|mention| test(mention, point))
        };
        filled().filter(passes).count() as f64 / filled().count().max(1) as f64
    }

    /// Each number that the source's zone has, with the last of its family.
    fn own_numbers(&self) -> impl Iterator<Item = (u32, u32)> {
        let in_series = self.system.series_number().map(|number| (number, Family::Gauss3.last()));
        self.system.zone_names().into_iter().map(|zone| (zone.number, zone.family.last())).chain(in_series)
    }

    fn is_near(&self, mention: &Mention, point: &SamplePoint) -> bool {
        match mention.aspect {
            Aspect::Number if self.system.is_prefixed() => {
                mention.suits(self.system) || mention.value == (point.grid.easting / PREFIX_UNIT).floor()
            }
            Aspect::Number => self.own_numbers().any(|(own, last)| {
                let (own, last) = (f64::from(own), f64::from(last));
                let apart = (mention.value - own).abs();
                let near = if own < TELLING_NUMBER { 1.0 } else { 2.0 };
                mention.value <= last && (self.mixed || apart <= near || apart == last - 1.0)
            }),
            Aspect::Meridian => {
                let near =
                    self.mixed || self.system.grid().relative_longitude(mention.value).abs() <= NEAR_MERIDIAN;
                mention.suits(self.system) || (near && mention.value % 3.0 == 0.0)
            }
            Aspect::Width => mention.suits(self.system),
            Aspect::Code => true,
        }
    }

    fn has_true_band(&self, mention: &Mention, point: &SamplePoint) -> bool {
        mention.letter().is_some_and(|letter| self.is_band_of(letter, point))
    }

    /// Whether `point` lies in the band, with its northing counted as either hemisphere does.
    fn is_band_of(&self, letter: char, point: &SamplePoint) -> bool {
        let band = mention::band(letter);
        let northings = self.system.rough_northing(*band.start())..=self.system.rough_northing(*band.end());
        let is_utm = self.system.zone_names().iter().any(|zone| zone.family == Family::Utm);
        let northing = point.grid.northing;
        is_utm
            && [northing, northing - HEMISPHERE, northing + HEMISPHERE]
                .iter()
                .any(|northing| northings.contains(northing))
    }

    /// Whether a cell is a label such as `32V`, `32 V` or `32N`, and no name that happens to look so.
    fn is_label(&self, column: usize, mention: &Mention, point: &SamplePoint) -> bool {
        let next: Vec<char> = point.cell(column + 1).chars().take(2).map(narrow).collect();
        let apart = if let [letter] = next[..] { Some(letter) } else { None };
        let Some(letter) = mention.letter().or(apart) else { return false };
        let in_band = self.is_band_of(letter, point);
        let is_utm = self.system.numbered_zone().is_some_and(|zone| zone.family == Family::Utm);
        let is_hemisphere = is_utm && mention.letter().is_some() && matches!(letter, 'N' | 'S');
        // A zone far from the source's is believed if every row has it, just before the coordinates.
        let leads = self.layout.holds_coordinate(column + 1) && self.points.len() > 1;
        let constant =
            leads && self.points.iter().take(JUDGED).all(|other| other.cell(column) == point.cell(column));
        ((in_band || is_hemisphere) && self.is_near(mention, point)) || (in_band && constant)
    }
}
