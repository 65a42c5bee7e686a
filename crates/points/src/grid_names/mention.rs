//! The one recogniser of the names of grids: `带号：38`, `3度带`, `中央经线 114°`, `UTM 32V`, `EPSG:4547`,
//! `Lambert-93`. It reads headings, cells, titles, comments, sheet names, page headers and number formats.

use std::ops::{Range, RangeInclusive};

use zonetab_geodesy::Angle;
use zonetab_io::vocabulary::Term::{self, *};
use zonetab_io::vocabulary::{Token, fold, tokens};
use zonetab_systems::{Family, GridSystem, NumberedZone};

use crate::table::splice;

/// The latitude bands of UTM, each 8° deep, from 80° S. The last is 12° deep.
const BANDS: &str = "CDEFGHJKLMNPQRSTUVWX";
/// How far a rough latitude may be out, in degrees.
const BAND_SLACK: f64 = 1.0;
/// A shorter name of a grid could be any word.
const SHORTEST_NAME: usize = 4;
/// Smaller numbers are common as codes and counts, and so say little by themselves.
pub(super) const TELLING_NUMBER: f64 = 10.0;

/// What is said of a grid.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aspect {
    Number,
    /// The width of its zone, in degrees.
    Width,
    /// Its central meridian, in degrees east.
    Meridian,
    /// Its EPSG code.
    Code,
    /// Its own name, where it is no numbered zone. Such a mention is always of the system that was sought.
    Name,
}

/// One thing that a text says of a grid.
#[derive(Debug, Clone)]
pub(crate) struct Mention {
    pub(crate) aspect: Aspect,
    pub(crate) value: f64,
    /// False for words that may mean something else: `zone 32` of a site, or `Maryland` the state.
    pub(super) is_sure: bool,
    /// The bytes of its leading digits.
    digits: Range<usize>,
    /// The bytes of its whole value: a meridian may have a sign, minutes and a letter.
    whole: Range<usize>,
    /// Where the keywords before it begin, as in `UTM zone 32`.
    start: usize,
    /// The band or hemisphere after a zone's number, and its bytes.
    pub(super) letter: Option<(char, Range<usize>)>,
}

/// Returns everything that `text` says of a grid, from left to right. Of proper names, only that of `source`
/// is sought.
pub(crate) fn in_text(text: &str, source: &GridSystem) -> Vec<Mention> {
    let (tokens, name) = (tokens(text), named(text, source));
    let mut found = Vec::from_iter(name);
    for index in (0..tokens.len()).filter(|&index| tokens[index].number.is_some()) {
        if !found.iter().any(|earlier| earlier.whole.contains(&tokens[index].range.start)) {
            let said = aspect(text, &tokens, index, source);
            found.extend(said.and_then(|(aspect, is_sure)| {
                Some(Mention { is_sure, ..value(text, &tokens, index, aspect)? })
            }));
        }
    }
    found.sort_by_key(|mention| mention.whole.start);
    found
}

/// Returns the value in a cell whose heading says what it is: `38`, `32V`, `Zone 10`, `114°`.
///
/// Where spaces separate the coordinates, the cell may start with other cells, as `P1,32V` does.
pub(crate) fn in_cell(cell: &str, aspect: Aspect) -> Option<Mention> {
    let start =
        cell.rfind([',', ';', '|']).filter(|_| cell.ends_with(|c: char| c.is_ascii_uppercase())).unwrap_or(0);
    let mut tokens = tokens(cell);
    tokens.retain(|token| token.range.start >= start);
    let index = tokens.iter().position(|token| token.number.is_some())?;
    let mention = value(cell, &tokens, index, aspect)?;
    let is_keyword = |token: &Token| {
        token.is_any(&[Zone, Filler, East]) || cell[token.range.clone()].eq_ignore_ascii_case("z")
    };
    let is_suffix = |token: &Token| {
        token.range.end <= mention.end()
            || token.number == Some(0.0)
            || token.is_any(&[Degree, Zone, ZoneWidth])
    };
    (tokens[..index].iter().all(is_keyword) && tokens[index..].iter().all(is_suffix)).then_some(mention)
}

/// Returns what a grid is called, without its datum and its unit: `Lambert-93`, `UTM zone 13N`, `tm:114.5`.
fn proper_name(system: &GridSystem) -> &str {
    let grid = system.name().rsplit(" / ").next().unwrap_or_default();
    grid.split(" (").next().unwrap_or_default()
}

/// Finds the proper name of `system` in `text`, in full or abbreviated.
pub(super) fn named(text: &str, system: &GridSystem) -> Option<Mention> {
    let name = system.numbered_zone().is_none().then(|| proper_name(system))?;
    let (whole, is_sure) = match spelt_out(text, name) {
        Some(whole) => {
            let follows_datum = text[..whole.start].trim_end().ends_with('/');
            let is_sure = name.contains(char::is_numeric) || follows_datum || whole == (0..text.len());
            (whole, is_sure)
        }
        None => (abbreviated(text, name)?, false),
    };
    Some(Mention {
        aspect: Aspect::Name,
        value: 0.0,
        is_sure,
        digits: whole.clone(),
        start: whole.start,
        whole,
        letter: None,
    })
}

/// Finds `name` in `text`, whatever its case and punctuation.
fn spelt_out(text: &str, name: &str) -> Option<Range<usize>> {
    let letters = |text: &str| {
        Vec::from_iter(text.char_indices().filter(|own| own.1.is_alphanumeric()).map(|(at, c)| (at, fold(c))))
    };
    let name = Some(letters(name)).filter(|name| name.len() >= SHORTEST_NAME)?;
    letters(text).windows(name.len()).find_map(|window| {
        let (start, last) = (window[0].0, window[name.len() - 1].0);
        let end = text.ceil_char_boundary(last + 1);
        let is_it = window.iter().zip(&name).all(|(one, other)| one.1 == other.1);
        (is_it && !text[end..].starts_with(|c: char| c.is_ascii_lowercase() || c.is_ascii_digit()))
            .then_some(start..end)
    })
}

/// Finds a `name` of one word and a number by its initial and that number: `L93` for Lambert-93.
fn abbreviated(text: &str, name: &str) -> Option<Range<usize>> {
    let (word, number) = name.split_once([' ', '-']).filter(|(_, number)| number.parse::<u16>().is_ok())?;
    let short = format!("{}{number}", word.chars().next()?).to_ascii_uppercase();
    let upper = text.to_ascii_uppercase();
    upper.match_indices(&short).map(|(at, _)| at..at + short.len()).find(|found| {
        !text[..found.start].ends_with(char::is_alphanumeric)
            && !text[found.end..].starts_with(char::is_alphanumeric)
    })
}

/// Returns what the words around the number at `index` say that it is, and whether they leave no doubt.
fn aspect(text: &str, tokens: &[Token], index: usize, source: &GridSystem) -> Option<(Aspect, bool)> {
    let (number, length) = (&tokens[index], text[tokens[index].range.clone()].chars().count());
    let is = |at: Option<usize>, terms: &[Term]| {
        at.and_then(|at| tokens.get(at)).is_some_and(|own| own.is_any(terms))
    };
    let touches_next = tokens
        .get(index + 1)
        .is_some_and(|next| text[number.range.end..next.range.start].trim_matches(' ').is_empty());
    // A unit or `E` may stand between a keyword and its number.
    let key = tokens[..index].iter().rposition(|own| !own.is_any(&[Filler, Degree, East]));
    let before_key = key.and_then(|key| key.checked_sub(1));
    let is_past = |at: Option<usize>| is(at, &[OtherTime]) && at.is_some_and(|at| !tokens[at].is_fragment);
    let has_projection = tokens[..index].iter().any(|own| own.is_any(&[Utm, GaussKruger]));
    let is_label = length == 2
        && tokens.get(index + 1).is_some_and(|next| next.is_letter && next.range.start == number.range.end);
    // `MTM zone` and `California zone` are as sure as `UTM zone`, in a file of that series.
    let is_series = before_key.is_some_and(|at| {
        source
            .name()
            .to_lowercase()
            .contains(&format!(" {} zone ", text[tokens[at].range.clone()].to_lowercase()))
    });
    let is_utm_number = number.number <= Some(Family::Utm.last().into());
    Some(match () {
        _ if is_past(before_key) && is(key, &[Zone, ZoneNumber, ZoneWidth, CentralMeridian, Epsg]) => {
            return None;
        }
        _ if length == 1
            && is(Some(index + 1), &[Degree])
            && is(Some(index + 2), &[Zone, ZoneWidth, GaussKruger]) =>
        {
            (Aspect::Width, true)
        }
        _ if is(key, &[CentralMeridian]) || (is(key, &[Meridian]) && has_projection) => {
            (Aspect::Meridian, true)
        }
        _ if is(key, &[Epsg]) => (Aspect::Code, true),
        _ if touches_next && is(Some(index + 1), &[Zone]) && !text[number.range.end..].starts_with(' ') => {
            (Aspect::Number, length == 2)
        }
        _ if is(key, &[ZoneWidth, BandWidth]) && !is(before_key, &[Degree]) => (Aspect::Width, true),
        _ if is(key, &[ZoneNumber]) => (Aspect::Number, true),
        // MGA94 is a datum.
        _ if is(key, &[Utm]) || (has_projection && is_label) => {
            is_utm_number.then_some((Aspect::Number, true))?
        }
        _ if is(key, &[Zone]) => (Aspect::Number, has_projection || is_label || is_series),
        _ if is(key, &[GaussKruger]) => (Aspect::Number, false),
        _ => return None,
    })
}

/// Reads the number at `index`, if it is a value that `aspect` can have.
fn value(text: &str, tokens: &[Token], index: usize, aspect: Aspect) -> Option<Mention> {
    let (mut value, mut whole) = (tokens[index].number?, tokens[index].range.clone());
    let digits = whole.start..whole.start + text[whole.clone()].split(['.', '．']).next()?.len();
    let aspect =
        if aspect == Aspect::Width && ![3.0, 6.0].contains(&value) { Aspect::Number } else { aspect };
    if aspect == Aspect::Meridian {
        whole = angle_at(text, whole.start);
        value = text[whole.clone()].parse::<Angle>().ok()?.degrees();
    }
    let is_possible = match aspect {
        Aspect::Meridian => value.abs() <= 360.0,
        Aspect::Code => GridSystem::with_code(value as u32).is_some(),
        _ => value.fract() == 0.0 && (1.0..=Family::Gauss3.last().into()).contains(&value),
    };
    let next = tokens.get(index + 1).filter(|_| aspect == Aspect::Number).filter(|next| {
        let gap = &text[whole.end..next.range.start];
        gap.len() <= 1
            && gap.chars().all(|c| matches!(fold(c), ' ' | '_'))
            && !text[next.range.end..].starts_with(char::is_alphanumeric)
    });
    let letter = next.and_then(|next| {
        let initial = fold(text[next.range.clone()].chars().next()?).to_ascii_uppercase();
        let spelt_out = [(North, 'N'), (South, 'S')].into_iter().find(|own| next.is(own.0)).map(|own| own.1);
        Some((
            if next.is_letter { BANDS.contains(initial).then_some(initial) } else { spelt_out }?,
            next.range.clone(),
        ))
    });
    let keywords = tokens[..index].iter().rev().take_while(|own| own.is_any(&[Utm, GaussKruger, Zone, Epsg]));
    let start = keywords.last().map_or(whole.start, |first| first.range.start);
    is_possible.then_some(Mention { aspect, value, is_sure: true, digits, whole, start, letter })
}

/// Returns the bytes of the angle whose digits begin at `start`, with its sign or its letter.
fn angle_at(text: &str, start: usize) -> Range<usize> {
    let rest = text[start..]
        .trim_start_matches(|c| fold(c).is_ascii_digit() || ".:°度'分″秒".contains(fold(c)) || c == '″');
    let body = text[start..text.len() - rest.len()].trim_end_matches(['.', ':']);
    let mut end = start + body.len();
    // A quotation mark is that of seconds only if minutes came before it.
    end += usize::from(body.contains(['′', '\'']) && text[end..].starts_with('"'));
    end += usize::from(
        text[end..]
            .strip_prefix(['e', 'E', 'w', 'W'])
            .is_some_and(|after| !after.starts_with(char::is_alphanumeric)),
    );
    start - usize::from(text[..start].ends_with('-'))..end
}

impl Mention {
    fn end(&self) -> usize {
        self.letter.as_ref().map_or(self.whole.end, |(_, bytes)| bytes.end)
    }

    /// Whether it is true of `system`, apart from its letter.
    pub(crate) fn suits(&self, system: &GridSystem) -> bool {
        let names = system.zone_names();
        let is_meridian = |degrees| system.grid().relative_longitude(degrees).abs() < 1e-6;
        match self.aspect {
            Aspect::Number => {
                let mut numbers =
                    names.iter().map(|zone| zone.number).chain(system.series_number()).chain(system.prefix());
                numbers.any(|number| f64::from(number) == self.value)
            }
            Aspect::Width => {
                names.is_empty() || names.iter().any(|zone| f64::from(zone.family.width()) == self.value)
            }
            // 114.30 may be packed, for 114°30′.
            Aspect::Meridian => {
                let packed = Angle::from_packed(&self.value.to_string());
                is_meridian(self.value) || packed.is_ok_and(|packed| is_meridian(packed.degrees()))
            }
            Aspect::Code => self.system().is_some_and(|named| is_same(named, system)),
            Aspect::Name => true,
        }
    }

    fn system(&self) -> Option<&'static GridSystem> {
        GridSystem::with_code(self.value as u32)
    }

    /// Returns the number of the zone that it names, in the family or series of `system`.
    pub(super) fn number(&self, system: &GridSystem) -> Option<u32> {
        let at = |meridian| system.numbered_zone().map(|zone| zone.family.zone_at(meridian).number);
        match self.aspect {
            Aspect::Number => Some(self.value as u32),
            Aspect::Width => None,
            Aspect::Meridian => at(self.value),
            Aspect::Code => {
                self.system().and_then(|named| at(named.central_meridian()).or(named.series_number()))
            }
            Aspect::Name => system.zone_number(),
        }
    }

    /// Returns the northings that its letter allows in `system`. `S` is a band as well as a hemisphere.
    pub(super) fn northings(&self, system: &GridSystem) -> RangeInclusive<f64> {
        match self.letter.as_ref().filter(|(letter, _)| *letter != hemisphere(system)) {
            Some((_, bytes)) if bytes.len() > "Ｓ".len() => f64::INFINITY..=f64::INFINITY,
            Some((letter, _)) => band(*letter, system),
            None => f64::NEG_INFINITY..=f64::INFINITY,
        }
    }

    /// Returns the number to write for it where `from` gives way to `to`, if `to` has one.
    fn successor(&self, from: &GridSystem, to: &GridSystem) -> Option<f64> {
        let own = from.zone_names().into_iter().find(|zone| f64::from(zone.number) == self.value);
        let family = own.or(from.numbered_zone()).map(|zone| zone.family);
        let same_family = || to.zone_names().into_iter().find(|zone| Some(zone.family) == family);
        // "UTM zone 4" would be no name for a Gauss–Krüger zone.
        let is_alike = |zone: &NumberedZone| {
            family.is_none_or(|own| (own == Family::Utm) == (zone.family == Family::Utm))
        };
        let zone = to.numbered_zone().or_else(same_family).filter(is_alike);
        match self.aspect {
            Aspect::Name => None,
            _ if self.suits(to) && from.has_grid_of(to) => Some(self.value),
            Aspect::Number if from.series_number().is_some() => {
                to.series_number().filter(|_| to.shares_series_with(from)).map(f64::from)
            }
            Aspect::Number => {
                zone.map(|zone| zone.number).or(to.prefix().filter(|_| family.is_none())).map(f64::from)
            }
            Aspect::Width => zone.map(|zone| zone.family.width().into()),
            Aspect::Meridian => Some(to.central_meridian()),
            Aspect::Code => to.code().map(f64::from),
        }
    }
}

/// Whether a place has the same coordinates in both systems.
pub(crate) fn is_same(one: &GridSystem, other: &GridSystem) -> bool {
    one.has_grid_of(other) && one.check_datum(other).is_ok()
}

fn hemisphere(system: &GridSystem) -> char {
    if system.is_southern() { 'S' } else { 'N' }
}

/// Returns the northings of a band, with some slack. A letter that is no band has none.
pub(super) fn band(letter: char, system: &GridSystem) -> RangeInclusive<f64> {
    let Some(index) = BANDS.find(letter) else { return f64::INFINITY..=f64::INFINITY };
    let (south, depth) = (-80.0 + 8.0 * index as f64, if letter == 'X' { 12.0 } else { 8.0 });
    system.rough_northing(south - BAND_SLACK)..=system.rough_northing(south + depth + BAND_SLACK)
}

/// Makes the `mentions` of `from` in `text` true of `to`. Where `to` has no such number, its name is written.
///
/// Returns `false` if one is left as it was: a width, or a word that may not be the name of a grid.
pub(crate) fn rewrite(text: &mut String, mentions: &[Mention], from: &GridSystem, to: &GridSystem) -> bool {
    let mut is_true = true;
    for mention in mentions.iter().rev() {
        let Some(new) = mention.successor(from, to) else {
            match mention.aspect {
                Aspect::Name if from.has_grid_of(to) => {}
                Aspect::Width => is_true = false,
                Aspect::Name if !mention.is_sure => is_true = false,
                _ => splice(text, mention.start..mention.end(), proper_name(to)),
            }
            continue;
        };
        if let Some((letter, bytes)) =
            mention.letter.clone().filter(|own| own.0 == hemisphere(from) && own.0 != hemisphere(to))
        {
            let [initial, word] = if letter == 'N' { ["S", "south"] } else { ["N", "north"] };
            splice(text, bytes.clone(), if bytes.len() == 1 { initial } else { word });
        }
        let is_plain = |value: f64| value >= 0.0 && value.fract() == 0.0;
        if new != mention.value && is_plain(mention.value) && is_plain(new) {
            let width = if text[mention.digits.clone()].starts_with('0') { mention.digits.len() } else { 1 };
            splice(text, mention.digits.clone(), &format!("{new:0width$}"));
        } else if new != mention.value {
            splice(text, mention.whole.clone(), &new.to_string());
        }
    }
    is_true
}
