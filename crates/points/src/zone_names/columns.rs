//! Which columns of a table name the zone.
//!
//! 带号 and `UTM zone` say so themselves. `zone` may as well be one of land use, so its values
//! must be those of nearby zones. Under any other heading, or none, a label such as `32V` must
//! also have the band in which its point lies.

use zonetab_io::text::narrow;
use zonetab_systems::{Family, PREFIX_UNIT};

use super::mention::{
    self, Aspect, MERIDIAN_WORDS, Mention, NUMBER_WORDS, PROJECTION_WORDS, TELLING_NUMBER, WIDTH_WORDS,
};
use crate::System;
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
    OfAnotherTime,
    Nothing,
}

impl Heading {
    pub(super) fn read(name: &str) -> Self {
        let name: String = name.chars().map(mention::plain).collect();
        let words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).collect();
        let has = |known: &[&str]| known.iter().any(|known| name.contains(known));
        let has_word = |known: &[&str]| known.iter().any(|known| words.contains(known));
        // 植被分带 is a belt of vegetation, and 带宽 also a bandwidth.
        let rest = |keywords: &[&str]| {
            keywords.iter().chain(&QUALIFIERS).fold(name.clone(), |rest, word| rest.replace(word, ""))
        };
        let is_bare = |keywords: &[&str]| {
            !rest(keywords).split('(').next().unwrap_or_default().contains(char::is_alphabetic)
        };
        let of_zone = has_word(&ZONE_WORDS) || name.starts_with("zone") || has(&["带"]);
        if mention::is_of_another_time(&name) {
            Self::OfAnotherTime
        } else if has(&MERIDIAN_WORDS) {
            Self::Surely(Aspect::Meridian)
        } else if (has(&NUMBER_WORDS) && is_bare(&NUMBER_WORDS))
            || (has(&ZONE_WORDS) && has(&PROJECTION_WORDS))
        {
            Self::Surely(Aspect::Number)
        } else if has(&WIDTH_WORDS) && !has(&NUMBER_WORDS) {
            if is_bare(&WIDTH_WORDS) && !has(&["带宽"]) {
                Self::Surely(Aspect::Width)
            } else {
                Self::Perhaps(Aspect::Width)
            }
        } else if of_zone || has_word(&PROJECTION_WORDS) {
            Self::Perhaps(Aspect::Number)
        } else if has_word(&["meridian", "cm", "l0", "lon0"]) || name == "lon 0" {
            Self::Perhaps(Aspect::Meridian)
        } else if has_word(&["epsg", "srid", "crs", "srs"]) {
            Self::Perhaps(Aspect::Code)
        } else {
            Self::Nothing
        }
    }
}

/// The evidence of a table's first points.
pub(super) struct Evidence<'a> {
    pub(super) layout: &'a Layout,
    pub(super) points: &'a [SamplePoint<'a>],
    pub(super) system: &'a System,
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
            Heading::OfAnotherTime => return None,
            Heading::Surely(aspect) => return Some(of(Some(aspect))),
            Heading::Perhaps(aspect) => Some(of(Some(aspect))),
            Heading::Nothing => None,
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
        by_heading
            .filter(|&zones| self.share(zones, plausible) >= MOST || self.share(zones, exact) >= HALF)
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

    /// The number that a column holds in every row, where that may or may not be a zone's: the
    /// source's own under no heading, or a distant one under `zone`.
    pub(super) fn doubtful_constant(&self, column: usize) -> Option<f64> {
        let [first, others @ ..] = self.points else { return None };
        let mention = mention::in_cell(first.cell(column), Aspect::Number)?;
        let name = self.layout.name(column);
        let is_doubtful =
            if name.is_empty() { mention.suits(self.system) } else { name.eq_ignore_ascii_case("zone") };
        let is_constant =
            !others.is_empty() && others.iter().all(|point| point.cell(column) == first.cell(column));
        let last = self.system.numbered_zone()?.family.last().into();
        (is_doubtful && is_constant && (TELLING_NUMBER..=last).contains(&mention.value))
            .then_some(mention.value)
    }

    /// The share of a column's filled cells that name a zone in a way that passes `test`.
    fn share(&self, zones: ZoneColumn, test: impl Fn(&Mention, &SamplePoint) -> bool) -> f64 {
        let filled = || self.points.iter().filter(|point| !point.cell(zones.column).is_empty()).take(JUDGED);
        let passes = |point: &&SamplePoint| {
            zones.read(point.cell(zones.column)).iter().any(|mention| test(mention, point))
        };
        filled().filter(passes).count() as f64 / filled().count().max(1) as f64
    }

    fn is_near(&self, mention: &Mention, point: &SamplePoint) -> bool {
        match mention.aspect {
            Aspect::Number if self.system.is_prefixed() => {
                mention.suits(self.system) || mention.value == (point.grid.easting / PREFIX_UNIT).floor()
            }
            Aspect::Number => self.system.zone_names().iter().any(|zone| {
                let (own, last) = (f64::from(zone.number), f64::from(zone.family.last()));
                let apart = (mention.value - own).abs();
                let near = if own < TELLING_NUMBER { 1.0 } else { 2.0 };
                mention.value <= last && (self.mixed || apart <= near || apart == last - 1.0)
            }),
            Aspect::Meridian => {
                let near =
                    self.mixed || self.system.zone().relative_longitude(mention.value).abs() <= NEAR_MERIDIAN;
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
