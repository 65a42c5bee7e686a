//! What the heading of a column states: which coordinate it holds, in which unit and in which hemisphere.
//!
//! ```
//! use zonetab_io::heading::{Axis, Heading, Unit};
//!
//! let heading = Heading::read("Long W (DD.MMSS)");
//! assert_eq!(heading.geographic_axis().map(|named| named.axis), Some(Axis::EastWest));
//! assert_eq!(heading.angle_unit(), Some(Unit::Packed));
//! assert!(heading.is_reversed(Axis::EastWest));
//! ```

use std::ops::Range;

use crate::vocabulary::{Term, Token, fold, tokens};

/// The direction along which a coordinate is counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    /// That of a northing, a southing or a latitude.
    NorthSouth,
    /// That of an easting, a westing or a longitude.
    EastWest,
}

/// The axis that a heading names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct NamedAxis {
    /// The axis.
    pub axis: Axis,
    /// Whether only a letter names it. `N` may as well stand for a number, and `L` for a length.
    pub by_letter: bool,
}

/// A unit of length, or a unit or form of angles.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unit {
    /// A unit that is so many metres long.
    Length(f64),
    /// The international foot, the US survey foot or another: the heading does not say which.
    AnyFoot,
    /// Degrees, in whichever form the cells show.
    Degrees,
    /// Degrees with a decimal fraction.
    DecimalDegrees,
    /// Degrees, minutes and seconds. A bare `35.2015` under such a heading is not decimal degrees, but
    /// the heading does not say that it is packed either.
    Sexagesimal,
    /// `35.2015` for 35°20′15″.
    Packed,
    /// Gons, of which a circle has 400.
    Gons,
    /// `grad`, in a heading that does not show its language: a gon in English, but a degree in German.
    GonsOrDegrees,
    /// Radians.
    Radians,
    /// Seconds of arc.
    ArcSeconds,
}

/// Where a heading has words of several units, the earliest in this list counts.
const UNITS: [(Term, Unit); 17] = [
    (Term::UsSurveyFoot, Unit::Length(1200.0 / 3937.0)),
    (Term::InternationalFoot, Unit::Length(0.3048)),
    (Term::Foot, Unit::AnyFoot),
    (Term::Kilometre, Unit::Length(1000.0)),
    (Term::Metre, Unit::Length(1.0)),
    (Term::Yard, Unit::Length(0.9144)),
    (Term::Mile, Unit::Length(1609.344)),
    (Term::Centimetre, Unit::Length(0.01)),
    (Term::Millimetre, Unit::Length(0.001)),
    (Term::Packed, Unit::Packed),
    (Term::Sexagesimal, Unit::Sexagesimal),
    (Term::Gon, Unit::Gons),
    (Term::Grad, Unit::GonsOrDegrees),
    (Term::Radian, Unit::Radians),
    (Term::ArcSecond, Unit::ArcSeconds),
    (Term::DecimalDegree, Unit::DecimalDegrees),
    (Term::Degree, Unit::Degrees),
];

impl Unit {
    /// Whether it is a unit of length.
    pub fn is_length(self) -> bool {
        matches!(self, Self::Length(_) | Self::AnyFoot)
    }

    /// Whether it is a true name for a unit that is so many `metres` long.
    pub fn is_name_of(self, metres: f64) -> bool {
        match self {
            Self::Length(own) => (metres / own - 1.0).abs() < 1e-9,
            Self::AnyFoot => (metres - 0.3048).abs() < 1e-4,
            _ => false,
        }
    }
}

/// The text of a heading, split into words.
#[derive(Debug, Clone)]
pub struct Heading<'a> {
    text: &'a str,
    tokens: Vec<Token>,
}

impl<'a> Heading<'a> {
    /// Reads `text`, in any language of the vocabulary.
    pub fn read(text: &'a str) -> Self {
        Self { text, tokens: tokens(text) }
    }

    /// Returns its words and numbers.
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// Whether one of its words has the meaning `term`.
    pub fn has(&self, term: Term) -> bool {
        self.words().any(|word| word.is(term))
    }

    fn words(&self) -> impl Iterator<Item = &Token> {
        self.tokens.iter().filter(|token| !token.is_fragment && token.number.is_none())
    }

    /// Returns the axis that it names for grid coordinates: `Northing`, `Este`, `Rechtswert`, `N`.
    pub fn grid_axis(&self) -> Option<NamedAxis> {
        use Term::*;
        let is_geographic = self.words().any(|word| !word.is_letter && word.is_any(&[Latitude, Longitude]));
        let named = self.first_axis(&[
            (&[Northing, Southing], &[Easting, Westing], false),
            (&[North], &[East], false),
            (&[North], &[East], true),
        ]);
        named.filter(|_| !is_geographic)
    }

    /// Returns the axis that it names for latitude and longitude: `Lat`, `经度`, `B`, `W`.
    pub fn geographic_axis(&self) -> Option<NamedAxis> {
        use Term::*;
        let named = self.first_axis(&[
            (&[Latitude], &[Longitude], false),
            (&[Latitude], &[Longitude], true),
            (&[North, South], &[East, West], false),
            (&[North, South], &[East, West], true),
        ]);
        named.filter(|_| {
            self.has(Latitude) || self.has(Longitude) || !(self.has(Northing) || self.has(Easting))
        })
    }

    /// Each rank has the terms for either axis, and whether single letters are meant. The first rank
    /// that the heading has decides; if it has both axes of that rank, it names none.
    fn first_axis(&self, ranks: &[(&[Term], &[Term], bool)]) -> Option<NamedAxis> {
        for &(north, east, by_letter) in ranks {
            let words =
                || self.words().filter(move |word| word.is_letter == by_letter && !self.is_suffix(word));
            // In `UTM32N_E`, the N belongs to the zone.
            let has_free_letter =
                words().any(|word| word.is_any(&[north, east].concat()) && !self.ends_zone(word));
            let has =
                |terms| words().any(|word| word.is_any(terms) && !(has_free_letter && self.ends_zone(word)));
            match (has(north), has(east)) {
                (true, false) => return Some(NamedAxis { axis: Axis::NorthSouth, by_letter }),
                (false, true) => return Some(NamedAxis { axis: Axis::EastWest, by_letter }),
                (true, true) => return None,
                (false, false) => {}
            }
        }
        None
    }

    /// Whether `word` is a letter that ends an unknown word, as in `sdN`.
    fn is_suffix(&self, word: &Token) -> bool {
        let is_stem = |own: &Token| own.is_unknown() && own.range.end == word.range.start;
        word.is_letter
            && self.tokens.iter().any(|own| is_stem(own) && self.text[own.range.clone()].is_ascii())
    }

    /// Whether `word` is a letter that touches a number before it, as in `32N`.
    fn ends_zone(&self, word: &Token) -> bool {
        word.is_letter && self.text[..word.range.start].ends_with(|c: char| c.is_ascii_digit())
    }

    /// Whether it says that positive angles along `axis` lie south or west: `Latitude (S)`, `西经`.
    ///
    /// A heading that explains the sign, such as `Lon (W negative)` or `Lat N/S`, does not. Nor does a
    /// letter before the name: `S_LAT` is more often the latitude of a start.
    pub fn is_reversed(&self, axis: Axis) -> bool {
        let (name, usual, reversed) = match axis {
            Axis::NorthSouth => (Term::Latitude, Term::North, Term::South),
            Axis::EastWest => (Term::Longitude, Term::East, Term::West),
        };
        let name_start = self.words().find(|word| word.is(name)).map_or(0, |word| word.range.start);
        let counts =
            |word: &&Token| !(self.ends_zone(word) || (word.is_letter && word.range.start < name_start));
        let has_sign = |word: &Token, sign: char| {
            let folded = |text: &str| String::from_iter(text.chars().map(fold).filter(|&c| c != '='));
            let (before, after) =
                (folded(&self.text[..word.range.start]), folded(&self.text[word.range.end..]));
            // A hyphen between two words is no sign.
            before.strip_suffix(sign).is_some_and(|rest| !rest.ends_with(char::is_alphanumeric))
                || after.strip_prefix(sign).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
        };
        let Some(word) = self.words().filter(counts).find(|word| word.is(reversed)) else { return false };
        let names_both = self.words().filter(counts).any(|other| other.is(usual) && !other.is(reversed));
        has_sign(word, '+') || !(names_both || has_sign(word, '-') || self.has(Term::Negative))
    }

    /// Returns the unit of length that it states, and the bytes of that word.
    pub fn length_unit(&self) -> Option<(Unit, Range<usize>)> {
        self.unit(true)
    }

    /// Returns the unit or form of angles that it states.
    pub fn angle_unit(&self) -> Option<Unit> {
        self.unit(false).map(|(unit, _)| unit)
    }

    /// Returns the unit or form of angles that it states, and the bytes of that word.
    pub fn angle_unit_at(&self) -> Option<(Unit, Range<usize>)> {
        self.unit(false)
    }

    fn unit(&self, of_length: bool) -> Option<(Unit, Range<usize>)> {
        // After a number, a unit is that of the number: `3度带`, `Northing (±5 mm)`. `CM 117` is a meridian.
        let states_unit = |index: usize| {
            let is_number = |index: Option<usize>| {
                index.and_then(|index| self.tokens.get(index)).filter(|token| token.number.is_some())
            };
            let word = &self.tokens[index];
            let before = is_number(index.checked_sub(1));
            let measures = before.is_some_and(|number| {
                self.text[number.range.end..word.range.start].trim().is_empty()
                    && (word.is(Term::Degree)
                        || !self.text[..number.range.start].ends_with(char::is_alphabetic))
                    && number.number.is_some_and(|value| value < 10.0 || word.is(Term::Degree))
            });
            !(word.is_fragment
                || measures
                || (word.is(Term::Meridian) && is_number(Some(index + 1)).is_some()))
        };
        UNITS.into_iter().filter(|(_, unit)| unit.is_length() == of_length).find_map(|(term, unit)| {
            let index =
                (0..self.tokens.len()).find(|&index| self.tokens[index].is(term) && states_unit(index))?;
            Some((unit, self.tokens[index].range.clone()))
        })
    }

    /// Whether it is nothing but a unit, as in the second line of some headers.
    pub fn is_only_a_unit(&self) -> bool {
        let is_unit = |token: &Token| UNITS.iter().any(|&(term, _)| token.is(term));
        !self.tokens.is_empty() && self.tokens.iter().all(is_unit)
    }

    /// Returns the first bracket that holds a word which the vocabulary lacks, such as `(links)`.
    pub fn unknown_bracket(&self) -> Option<&'a str> {
        self.tokens.iter().filter(|token| token.is_unknown()).find_map(|token| {
            let is_bracket = |&(_, c): &(usize, char)| matches!(fold(c), '(' | ')');
            let (open, first) = self.text[..token.range.start].char_indices().rfind(is_bracket)?;
            let (close, last) = self.text[token.range.end..].char_indices().find(is_bracket)?;
            (fold(first) == '(').then(|| &self.text[open..token.range.end + close + last.len_utf8()])
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn axes_are_named_in_every_language() {
        let grid = |text| Heading::read(text).grid_axis().map(|named| named.axis);
        let geographic = |text| Heading::read(text).geographic_axis().map(|named| named.axis);
        for [north, east] in [
            ["GRID\nNORTHING", "UTM Zone 32N Easting"],
            ["Norte", "Este"],
            ["Coord_Nord", "CoordEst"],
            ["北坐标X", "东坐标Y"],
            ["Север, м", "Восток, м"],
            ["UTM32N_N", "UTM32N_E"],
            ["Pohjoinen", "Øst"],
            ["mN", "mE"],
        ] {
            assert_eq!([grid(north), grid(east)], [Some(Axis::NorthSouth), Some(Axis::EastWest)], "{east}");
        }
        for [north, east] in [["decimalLatitude", "Long W"], ["南纬", "西经"], ["B", "L"], ["S", "W"]] {
            let axes = [geographic(north), geographic(east)];
            assert_eq!(axes, [Some(Axis::NorthSouth), Some(Axis::EastWest)], "{east}");
        }
        for text in ["北京54", "N°", "X", "North/East", "Lat N", "name", "sdN"] {
            assert_eq!(grid(text), None, "{text}");
        }
    }

    #[test]
    fn units_and_forms_are_read() {
        for (text, unit) in [
            ("lat (DD.MMSS)", Some(Unit::Packed)),
            ("方向值(度.分秒)", Some(Unit::Packed)),
            ("B [ddd.mmssss]", Some(Unit::Packed)),
            ("B(°.′″)", Some(Unit::Packed)),
            ("B(° ′ ″)", Some(Unit::Sexagesimal)),
            ("lat_dms", Some(Unit::Sexagesimal)),
            ("lat (ddmm.mmmm)", Some(Unit::Sexagesimal)),
            ("Lat_DD", Some(Unit::DecimalDegrees)),
            ("lat (grad)", Some(Unit::GonsOrDegrees)),
            ("Breite (Grad)", Some(Unit::Degrees)),
            ("Richtung [gon]", Some(Unit::Gons)),
            ("纬度", None),
            ("X(3度带)", None),
        ] {
            assert_eq!(Heading::read(text).angle_unit(), unit, "{text}");
        }
        for (text, metres, word) in [
            ("Northing (US Survey Feet)", 1200.0 / 3937.0, "US Survey Feet"),
            ("N_ft", 0.3048, "ft"),
            ("X（千米）", 1000.0, "千米"),
            ("N1 (m)", 1.0, "m"),
            ("Northing NAD83 ft", 0.3048, "ft"),
        ] {
            let (unit, range) = Heading::read(text).length_unit().unwrap();
            assert!(unit.is_name_of(metres) && &text[range] == word, "{text}");
        }
        assert_eq!(Heading::read("Easting CM 117E (±5 mm)").length_unit(), None);
    }

    #[test]
    fn a_hemisphere_reverses_the_sign_unless_the_sign_is_explained() {
        let is_west = |text| Heading::read(text).is_reversed(Axis::EastWest);
        for text in
            ["Long W", "Longitude (°W)", "西经", "Longitud O", "West longitude", "lon-w", "Lon (+W, -E)"]
        {
            assert!(is_west(text), "{text}");
        }
        for text in ["Long", "Lon E", "Länge O", "Lon (W negative)", "Lon (-W)", "Lon E/W", "W_LON"] {
            assert!(!is_west(text), "{text}");
        }
    }

    #[test]
    fn only_a_bracket_with_an_unknown_word_is_named() {
        assert_eq!(Heading::read("X (m) 【links】").unknown_bracket(), Some("【links】"));
        assert_eq!(Heading::read("Adjusted (m) easting").unknown_bracket(), None);
    }
}
