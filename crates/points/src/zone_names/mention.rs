//! The ways in which a text names a zone: `带号：38`, `3度带`, `中央经线 114°`, `UTM 32V`, `EPSG:4547`.

use std::ops::{Range, RangeInclusive};

use zonetab_geodesy::Angle;
use zonetab_io::text::narrow;
use zonetab_systems::{Family, NumberedZone};

use crate::GridSystem;

/// Zones are not looked for beyond this many characters of a text.
const LONGEST_TEXT: usize = 500;
/// The latitude bands of UTM, each 8° deep, from 80° S. The last is 12° deep.
const BANDS: &str = "CDEFGHJKLMNPQRSTUVWX";
const HEMISPHERE_WORDS: [(char, &str); 2] = [('N', "north"), ('S', "south")];
/// How far a rough latitude may be out, in degrees.
const BAND_SLACK: f64 = 1.0;
/// Smaller numbers are common as codes and counts, and so say little by themselves.
pub(crate) const TELLING_NUMBER: f64 = 10.0;

/// Keywords have no spaces, and are sought in text that has lost its own.
pub(crate) const MERIDIAN_WORDS: [&str; 7] =
    ["中央经线", "中央子午线", "中央经度", "中央經線", "centralmeridian", "mittelmeridian", "осевоймеридиан"];
pub(crate) const NUMBER_WORDS: [&str; 2] = ["带号", "帶號"];
/// People put a width or a zone's number after these.
pub(crate) const WIDTH_WORDS: [&str; 4] = ["分带", "分帶", "投影带", "带宽"];
pub(crate) const PROJECTION_WORDS: [&str; 6] = ["utm", "mga", "gk", "gauss", "gauß", "高斯"];
const AFTER_WIDTH: [&str; 8] = ["度带", "度分带", "°带", "°分带", "度帶", "degreeg", "degreezone", "°zone"];
/// What has such a name records where a point once was or is to go, and is left alone.
const OTHER_TIMES: [&str; 12] =
    ["old", "orig", "original", "source", "src", "from", "previous", "new", "target", "原", "旧", "新"];

/// What is said of a zone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aspect {
    Number,
    /// In degrees.
    Width,
    /// In degrees east.
    Meridian,
    /// An EPSG code.
    Code,
}

/// One thing that a text says of a zone.
#[derive(Debug, Clone)]
pub(crate) struct Mention {
    pub(crate) aspect: Aspect,
    pub(crate) value: f64,
    /// The bytes of its leading digits.
    digits: Range<usize>,
    /// Those of the whole value: a meridian may have a sign, minutes and a letter.
    whole: Range<usize>,
    /// The band or hemisphere after a UTM zone's number, and its bytes.
    letter: Option<(char, Range<usize>)>,
}

/// One spelling of each character, in lower case.
pub(crate) fn plain(c: char) -> char {
    match narrow(c) {
        '_' => ' ',
        '三' => '3',
        '六' => '6',
        c if c.is_control() => ' ',
        c => c.to_lowercase().next().unwrap_or(c),
    }
}

/// Whether a heading or a key is that of another zone than the present one, as 原带号 is.
pub(crate) fn is_of_another_time(name: &str) -> bool {
    let has = |word: &str| name.split(|c: char| !c.is_alphanumeric()).any(|own| own == word);
    // 新疆 and 原点 merely start with such a word.
    let qualifies = |word: &str| {
        let rest = name.rsplit_once(word).map(|(_, rest)| rest.trim_start_matches('始'));
        rest.is_some_and(|rest| {
            ["带", "帶", "中央", "分带", "几度", "投影", "坐标系"].iter().any(|key| rest.starts_with(key))
        })
    };
    OTHER_TIMES.iter().any(|word| has(word) || (!word.is_ascii() && qualifies(word)))
}

/// A text as plain characters that know their bytes.
struct Letters<'a> {
    text: &'a str,
    plain: Vec<char>,
    /// One more than there are characters.
    offsets: Vec<usize>,
}

impl<'a> Letters<'a> {
    fn new(text: &'a str) -> Self {
        let starts = text.char_indices().map(|(at, _)| at).chain([text.len()]);
        let plain: Vec<char> = text.chars().take(LONGEST_TEXT).map(plain).collect();
        Self { text, offsets: starts.take(plain.len() + 1).collect(), plain }
    }

    fn bytes(&self, range: Range<usize>) -> Range<usize> {
        self.offsets[range.start]..self.offsets[range.end]
    }

    fn run_end(&self, from: usize, within: impl Fn(char) -> bool) -> usize {
        from + self.plain[from..].iter().take_while(|&&c| within(c)).count()
    }

    /// Every run of digits that does not carry on a decimal.
    fn numbers(&self) -> impl Iterator<Item = Range<usize>> {
        let digit = |at: usize, back| at.checked_sub(back).is_some_and(|at| self.plain[at].is_ascii_digit());
        let starts =
            move |&at: &usize| digit(at, 0) && !digit(at, 1) && !(digit(at, 2) && self.plain[at - 1] == '.');
        (0..self.plain.len()).filter(starts).map(|at| at..self.run_end(at, |c| c.is_ascii_digit()))
    }

    /// The value whose first digits are `digits`, if it is one that `aspect` can have.
    fn mention(&self, aspect: Aspect, digits: Range<usize>) -> Option<Mention> {
        if aspect == Aspect::Meridian {
            return self.meridian(digits);
        }
        let end = self.run_end(digits.start, |c| c.is_ascii_digit() || c == '.');
        let value: f64 = String::from_iter(&self.plain[digits.start..end]).parse().ok()?;
        let aspect =
            if aspect == Aspect::Width && ![3.0, 6.0].contains(&value) { Aspect::Number } else { aspect };
        let possible = match aspect {
            Aspect::Code => GridSystem::with_code(value as u32).is_some(),
            _ => value.fract() == 0.0 && (1.0..=Family::Gauss3.last().into()).contains(&value),
        };
        let at = self.run_end(digits.end, |c| c == ' ').min(digits.end + 1);
        let alone = self.plain.get(at + 1).is_none_or(|next| !next.is_alphanumeric());
        let letter = self
            .plain
            .get(at)
            .map(char::to_ascii_uppercase)
            .filter(|&letter| alone && BANDS.contains(letter));
        let letter =
            letter.filter(|_| aspect == Aspect::Number).map(|letter| (letter, self.bytes(at..at + 1)));
        let word = HEMISPHERE_WORDS
            .into_iter()
            .find(|(_, word)| word.chars().eq(self.plain[at..].iter().copied().take(word.len())));
        let word = word
            .filter(|_| aspect == Aspect::Number)
            .map(|(letter, word)| (letter, self.bytes(at..at + word.len())));
        let letter = word.or(letter);
        possible.then(|| Mention {
            aspect,
            value,
            digits: self.bytes(digits.clone()),
            whole: self.bytes(digits),
            letter,
        })
    }

    fn meridian(&self, digits: Range<usize>) -> Option<Mention> {
        let start = digits.start - usize::from(digits.start > 0 && self.plain[digits.start - 1] == '-');
        let mut end = self.run_end(digits.start, |c| c.is_ascii_digit() || ".:°º度′'分″秒".contains(c));
        // A quotation mark is that of seconds only if minutes came before it.
        let has_minutes = self.plain[digits.end..end].iter().any(|c| "′'".contains(*c));
        end += usize::from(has_minutes && self.plain.get(end) == Some(&'"'));
        let alone = self.plain.get(end + 1).is_none_or(|next| !next.is_alphanumeric());
        end += usize::from(alone && matches!(self.plain.get(end), Some('e' | 'w')));
        let whole = self.bytes(start..end);
        let value = self.text[whole.clone()].parse::<Angle>().ok()?.degrees();
        let mention =
            Mention { aspect: Aspect::Meridian, value, digits: self.bytes(digits), whole, letter: None };
        (value.abs() <= 360.0).then_some(mention)
    }

    /// What the words around a number say that it is.
    fn aspect(&self, digits: &Range<usize>) -> Option<Aspect> {
        let all_before = String::from_iter(&self.plain[..digits.start]);
        let after: String =
            self.plain[digits.end..].iter().filter(|c| !" -".contains(**c)).take(12).collect();
        let mut before = all_before.trim_end_matches(|c| " =:,;\"#№-第为是东经".contains(c));
        // A unit may stand between a word and its value.
        if let Some((word, _)) = before.strip_suffix(')').and_then(|before| before.rsplit_once('(')) {
            before = word.trim_end();
        }
        let compact = before.replace(' ', "");
        let follows = |words: &[&str]| words.iter().any(|word| compact.ends_with(word));
        let fillers = ["e", "=", ":", "of", "经度"];
        let subject = fillers.iter().fold(compact.as_str(), |text, filler| text.trim_end_matches(filler));
        let is_meridian = MERIDIAN_WORDS.iter().any(|word| subject.ends_with(word))
            || before
                .strip_suffix("l0")
                .is_some_and(|rest| !rest.ends_with(|c: char| c.is_ascii_alphanumeric()));
        let of_projection = PROJECTION_WORDS.iter().any(|word| before.contains(word));
        let after_a_width = ["3度分带", "6度分带", "°分带"];
        let two_digits = digits.len() == 2;
        let has_letter = self.plain.get(digits.end).is_some_and(|c| BANDS.contains(c.to_ascii_uppercase()))
            && self.plain.get(digits.end + 1).is_none_or(|c| !c.is_alphabetic());
        let clause = before.rsplit([',', ';', ' ', '=', ':', '(']).next().unwrap_or_default();
        if is_of_another_time(clause) {
            None
        } else if AFTER_WIDTH.iter().any(|word| after.starts_with(word)) && digits.len() == 1 {
            Some(Aspect::Width)
        } else if is_meridian || (of_projection && before.ends_with(" cm")) {
            Some(Aspect::Meridian)
        } else if follows(&["epsg"]) {
            Some(Aspect::Code)
        } else if follows(&WIDTH_WORDS) && !follows(&after_a_width) {
            Some(Aspect::Width)
        } else {
            let in_chinese = follows(&NUMBER_WORDS)
                || (two_digits && (after.starts_with('带') || after.starts_with("号带")));
            let of_utm = follows(&["utm", "mga"])
                || (follows(&["zone"]) && (of_projection || (two_digits && has_letter)));
            // MGA94 is a datum.
            let number = String::from_iter(&self.plain[digits.clone()]).parse::<u32>();
            let is_zone = number.is_ok_and(|number| number <= Family::Utm.last());
            (in_chinese || (of_utm && is_zone)).then_some(Aspect::Number)
        }
    }
}

/// Everything that the words of `text` say of a zone, from left to right.
pub(crate) fn in_text(text: &str) -> Vec<Mention> {
    let letters = Letters::new(text);
    let mut found: Vec<Mention> = Vec::new();
    for digits in letters.numbers() {
        if found.last().is_none_or(|last| last.whole.end <= letters.offsets[digits.start]) {
            found.extend(letters.aspect(&digits).and_then(|aspect| letters.mention(aspect, digits)));
        }
    }
    found
}

/// The value in a cell whose heading says what it is: `38`, `32V`, `Zone 10`, `114°`.
///
/// Where spaces part the coordinates, the cell may start with others, as `P1,32V` does.
pub(crate) fn in_cell(cell: &str, aspect: Aspect) -> Option<Mention> {
    let letters = Letters::new(cell);
    let is_label = cell.ends_with(|c: char| c.is_ascii_uppercase());
    let start = letters
        .plain
        .iter()
        .rposition(|&c| is_label && ",;|".contains(c))
        .map_or(0, |separator| separator + 1);
    let digits = letters.numbers().find(|digits| digits.start >= start)?;
    let before = String::from_iter(&letters.plain[start..digits.start]);
    let mention = letters.mention(aspect, digits)?;
    let end = mention.letter.as_ref().map_or(mention.whole.end, |(_, bytes)| bytes.end);
    let after: String = cell[end..].chars().map(plain).collect();
    let is_alone = ["", "\"", "z", "zone", "e", "第", "-", "东经"].contains(&before.trim())
        && ["", "°", "度", "带", "度带", "度分带"]
            .contains(&after.trim_start_matches(['.', '0', ' ']).trim());
    is_alone.then_some(mention)
}

impl Mention {
    /// Whether it is true of `system`, its letter apart.
    pub(crate) fn suits(&self, system: &GridSystem) -> bool {
        let names = system.zone_names();
        let is_meridian = |degrees| system.grid().relative_longitude(degrees).abs() < 1e-6;
        match self.aspect {
            Aspect::Number => {
                let mut numbers = names.iter().map(|zone| zone.number).chain(system.series_number());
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
            Aspect::Code => self
                .system()
                .is_some_and(|named| named.has_grid_of(system) && named.check_datum(system).is_ok()),
        }
    }

    fn system(&self) -> Option<&'static GridSystem> {
        GridSystem::with_code(self.value as u32)
    }

    /// The number of the zone that it names, in the family or series of `system`.
    pub(crate) fn number(&self, system: &GridSystem) -> Option<u32> {
        let at = |meridian| system.numbered_zone().map(|zone| zone.family.zone_at(meridian).number);
        match self.aspect {
            Aspect::Number => Some(self.value as u32),
            Aspect::Width => None,
            Aspect::Meridian => at(self.value),
            Aspect::Code => {
                self.system().and_then(|named| at(named.central_meridian()).or(named.series_number()))
            }
        }
    }

    pub(super) fn letter(&self) -> Option<char> {
        self.letter.as_ref().map(|(letter, _)| *letter)
    }

    /// Whether its letter stands for `north` or `south`, and so is no band.
    fn is_spelt_out(&self) -> bool {
        self.letter.as_ref().is_some_and(|(_, bytes)| bytes.len() >= "north".len())
    }

    /// Whether it ends in the letter of the hemisphere that `system` does not count from.
    pub(super) fn is_of_other_hemisphere(&self, system: &GridSystem) -> bool {
        self.letter().is_some_and(|letter| matches!(letter, 'N' | 'S') && letter != hemisphere(system))
    }

    /// The latitudes that its letter allows in `system`.
    pub(super) fn latitudes(&self, system: &GridSystem) -> RangeInclusive<f64> {
        match self.letter().filter(|&letter| letter != hemisphere(system)) {
            Some(_) if self.is_spelt_out() => f64::INFINITY..=f64::INFINITY,
            Some(letter) => band(letter),
            None => f64::NEG_INFINITY..=f64::INFINITY,
        }
    }

    /// What to write for it, where the zone `from` gives way to `to`.
    fn successor(&self, from: &GridSystem, to: &GridSystem) -> Option<f64> {
        let family = from
            .zone_names()
            .into_iter()
            .find(|zone| f64::from(zone.number) == self.value)
            .map(|zone| zone.family);
        let same_family = || to.zone_names().into_iter().find(|zone| Some(zone.family) == family);
        let is_utm = |family| family == Family::Utm;
        // "UTM zone 4" would be no name for a Gauss–Krüger zone.
        let alike = |zone: &NumberedZone| family.is_none_or(|family| is_utm(family) == is_utm(zone.family));
        let zone = to.numbered_zone().or_else(same_family).filter(alike);
        match self.aspect {
            Aspect::Number if from.series_number().is_some() => {
                to.series_number().filter(|_| to.shares_series_with(from)).map(f64::from)
            }
            Aspect::Number => zone.map(|zone| zone.number.into()),
            Aspect::Width => zone.map(|zone| zone.family.width().into()),
            Aspect::Meridian => Some(to.central_meridian()),
            Aspect::Code => to.code().map(f64::from),
        }
    }
}

fn hemisphere(system: &GridSystem) -> char {
    if system.is_southern() { 'S' } else { 'N' }
}

/// The latitudes of a band, with some slack; none for a letter that is no band.
pub(super) fn band(letter: char) -> RangeInclusive<f64> {
    let Some(index) = BANDS.find(letter) else { return f64::INFINITY..=f64::INFINITY };
    let south = -80.0 + 8.0 * index as f64;
    let depth = if letter == 'X' { 12.0 } else { 8.0 };
    south - BAND_SLACK..=south + depth + BAND_SLACK
}

/// `text` with its `mentions` of the zone `from` made true of `to`, unless `to` has no such name.
pub(crate) fn rewritten(
    text: &str,
    mentions: &[Mention],
    from: &GridSystem,
    to: &GridSystem,
) -> Option<String> {
    let mut text = text.to_owned();
    for mention in mentions.iter().rev() {
        let new = mention.successor(from, to)?;
        if let Some((letter, bytes)) = &mention.letter
            && *letter == hemisphere(from)
            && from.is_southern() != to.is_southern()
        {
            let word = HEMISPHERE_WORDS
                .into_iter()
                .find(|(letter, _)| mention.is_spelt_out() && *letter == hemisphere(to));
            text.replace_range(
                bytes.clone(),
                &word.map_or(hemisphere(to).to_string(), |(_, word)| word.into()),
            );
        }
        let is_plain = |value: f64| value >= 0.0 && value.fract() == 0.0;
        if new == mention.value {
            continue;
        } else if is_plain(mention.value) && is_plain(new) {
            let width = if text[mention.digits.clone()].starts_with('0') { mention.digits.len() } else { 1 };
            text.replace_range(mention.digits.clone(), &format!("{new:0width$}"));
        } else {
            text.replace_range(mention.whole.clone(), &new.to_string());
        }
    }
    Some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_is_found_checked_and_rewritten() {
        for (from, to, old, new) in [
            ("4525", "4526", "带号：３７", "带号：38"),
            ("4525", "4526", "投影带号 = 第37带", "投影带号 = 第38带"),
            ("4525", "4497", "三度分带,37号带", "6度分带,19号带"),
            ("4525", "4526", "中央子午线(度)：东经111°00′00″", "中央子午线(度)：东经114°00′00″"),
            ("4525", "4497", "CGCS2000_3_Degree_GK_Zone_37", "CGCS2000_6_Degree_GK_Zone_19"),
            (
                "4546",
                "4547",
                "3-degree Gauss-Kruger CM 111E (EPSG:4546)",
                "3-degree Gauss-Kruger CM 114E (EPSG:4547)",
            ),
            ("32609", "32708", "UTM 09N, 2024", "UTM 08S, 2024"),
            ("26910", "26911", "central meridian 123W", "central meridian -117"),
        ] {
            let [from, to] = [from, to].map(|code| GridSystem::parse(code).unwrap());
            let mentions = in_text(old);
            assert!(mentions.iter().all(|mention| mention.suits(&from)), "{old}: {mentions:?}");
            assert_eq!(rewritten(old, &mentions, &from, &to).unwrap(), new);
        }
    }

    #[test]
    fn other_numbers_name_no_zone() {
        for text in
            ["Zone 10 pipeline", "MGA94", "EPSG:4326", "12 cm 30", "3 degree slope", "2带", "带号,X1,Y1"]
        {
            assert!(in_text(text).is_empty(), "{text}");
        }
    }
}
