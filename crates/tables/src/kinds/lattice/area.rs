//! The area that a lattice volume covers: a rectangle of latitude and longitude.

use std::fmt;

use zonetab_geodesy::{Angle, Geographic};
use zonetab_io::{Problem, Result, Settings};
use zonetab_systems::{Bounds, GridSystem};

use crate::kinds::zone::HIGHEST_LATITUDE;
use crate::minutes::Minutes;
use crate::setting::{Setting, Value};

/// Neighbouring zones only touch, so each system's area of use is widened by this.
const OVERLAP: Minutes = Minutes(30);
const HIGHEST: i64 = Minutes::of_degrees(HIGHEST_LATITUDE).0;
const HALF_TURN: i64 = Minutes::of_degrees(180).0;
const TURN: i64 = 2 * HALF_TURN;
/// 35.3333° is meant for 35°20′.
const NEAR_ENOUGH_MINUTES: f64 = 0.003;
/// The length of a degree on the ground is under this many metres.
const LONGEST_DEGREE: f64 = 112_000.0;

const HOW_TO_STATE: &str =
    "give latitude = { from, to } and longitude = { from, to }, in degrees from Greenwich";

/// A stretch of latitude or longitude, in whole minutes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Limits {
    from: i64,
    to: i64,
}

impl Limits {
    /// The least stretch that holds these two angles, in degrees.
    fn around(from: f64, to: f64) -> Self {
        let per_degree = Minutes::PER_DEGREE as f64;
        Self {
            from: (from * per_degree + NEAR_ENOUGH_MINUTES).floor() as i64,
            to: (to * per_degree - NEAR_ENOUGH_MINUTES).ceil() as i64,
        }
    }

    fn widened(self) -> Self {
        Self { from: self.from - OVERLAP.0, to: self.to + OVERLAP.0 }
    }

    fn shifted(self, by: i64) -> Self {
        Self { from: self.from + by, to: self.to + by }
    }

    fn common(self, other: Self) -> Option<Self> {
        Some(Self { from: self.from.max(other.from), to: self.to.min(other.to) })
            .filter(|both| both.from < both.to)
    }

    /// The overlap of two stretches of longitude, which may be counted a turn apart.
    fn common_longitudes(self, other: Self) -> Option<Self> {
        let overlaps = [0, TURN, -TURN].into_iter().filter_map(|turn| self.common(other.shifted(turn)));
        overlaps.max_by_key(|both| both.to - both.from)
    }

    /// Reads `{ from, to }`, each no further than `most` degrees from zero.
    fn read(given: &Settings, most: i64) -> Result<Self> {
        if let Some(step) = given.get("step") {
            return Err(step
                .refuse("does not apply to a lattice volume")
                .help("remove it: tolerance_mm decides the spacing"));
        }
        given.only(&["from", "to"])?;
        let degrees = |key| {
            let value = given.require(key)?;
            let angle = value.text()?.trim().parse::<Angle>().ok().map(Angle::degrees);
            angle.filter(|degrees| degrees.abs() <= most as f64).ok_or_else(|| {
                value
                    .refuse(format!("is not an angle from -{most}° to {most}°"))
                    .help("give degrees as a number, or text such as \"35°20'\"")
            })
        };
        Ok(Self::around(degrees("from")?, degrees("to")?))
    }

    /// Refuses limits that run backwards. `given` is the setting that they were read from.
    fn rising(self, given: &Settings) -> Result<Self> {
        if self.from < self.to {
            return Ok(self);
        }
        Err(given
            .refuse(format!("runs from {} to {}", Minutes(self.from), Minutes(self.to)))
            .help("make `to` greater than `from`; south and west are negative"))
    }

    fn setting(self, key: &'static str, comment: &'static str) -> Setting {
        let [from, to] = [self.from, self.to].map(|angle| Minutes(angle).in_file());
        Setting { key, value: Value::Between { from, to }, comment }
    }
}

/// A rectangle of latitude and longitude. Across the 180th meridian, its longitudes run on past 180°.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Area {
    latitudes: Limits,
    longitudes: Limits,
}

impl Area {
    /// A system's area of use, with room for its neighbours.
    fn around(bounds: Bounds) -> Self {
        let east = if bounds.east < bounds.west { bounds.east + 360.0 } else { bounds.east };
        Self {
            latitudes: Limits::around(bounds.south, bounds.north).widened(),
            longitudes: Limits::around(bounds.west, east).widened(),
        }
    }

    /// What the areas of use of `systems` have in common.
    fn shared_by(systems: &[GridSystem; 2]) -> Result<Self> {
        let names = || format!("{} and {}", systems[0].name(), systems[1].name());
        let areas: Vec<Self> = systems.iter().filter_map(GridSystem::bounds).map(Self::around).collect();
        let (Some(&one), Some(&other)) = (areas.first(), areas.last()) else {
            return Err(Problem::new(format!("{} have no area of use", names())).help(HOW_TO_STATE));
        };
        let tabulated = Limits { from: -HIGHEST, to: HIGHEST };
        let latitudes = one.latitudes.common(other.latitudes).and_then(|both| both.common(tabulated));
        match latitudes.zip(one.longitudes.common_longitudes(other.longitudes)) {
            Some((latitudes, longitudes)) => Ok(Self { latitudes, longitudes }),
            None => Err(Problem::new(format!(
                "{} serve no common ground: one has {one}, and the other {other}",
                names()
            ))
            .help(format!(
                "check both systems. If they are right, {HOW_TO_STATE}, for an area that both grids reach"
            ))),
        }
    }

    /// The area that an edition `file` states. Where it is silent, its two `systems` decide.
    pub(super) fn read(file: &Settings, systems: &[GridSystem; 2]) -> Result<Self> {
        let shared = || {
            let line = file.get("to").map_or(file.line(), Settings::line);
            Self::shared_by(systems).map_err(|problem| problem.at_line(line))
        };
        let latitudes = match file.get("latitude") {
            Some(given) => Limits::read(given, HIGHEST_LATITUDE)?.rising(given)?,
            None => shared()?.latitudes,
        };
        let longitudes = match file.get("longitude") {
            Some(given) => {
                let stated = Limits::read(given, 360)?;
                let crosses_180 = stated.from - stated.to > HALF_TURN;
                Limits { to: if crosses_180 { stated.to + TURN } else { stated.to }, ..stated }
                    .rising(given)?
            }
            None => shared()?.longitudes,
        };
        Ok(Self { latitudes, longitudes })
    }

    pub(super) fn settings(self) -> Vec<Setting> {
        vec![
            self.latitudes.setting("latitude", "up to 84° either way; south is negative"),
            self.longitudes.setting("longitude", "from Greenwich; west is negative"),
        ]
    }

    /// The area's southern and northern limits.
    pub fn latitudes(self) -> [Minutes; 2] {
        [self.latitudes.from, self.latitudes.to].map(Minutes)
    }

    /// The area's western and eastern limits.
    pub fn longitudes(self) -> [Minutes; 2] {
        [self.longitudes.from, self.longitudes.to].map(Minutes)
    }

    /// The point at these shares of the way north and east, from 0 to 1.
    pub fn at(self, northwards: f64, eastwards: f64) -> Geographic {
        let between =
            |[from, to]: [Minutes; 2], share: f64| from.degrees() + share * (to.degrees() - from.degrees());
        Geographic {
            latitude: between(self.latitudes(), northwards),
            longitude: between(self.longitudes(), eastwards),
        }
    }

    pub(super) fn contains(self, point: Geographic) -> bool {
        let ([south, north], [west, east]) = (self.latitudes(), self.longitudes());
        (south.degrees()..=north.degrees()).contains(&point.latitude)
            && (point.longitude - west.degrees()).rem_euclid(360.0) <= east.degrees() - west.degrees()
    }

    /// Points all round the area's edge and back to the first, at most `metres` apart on the ground.
    pub fn outline(self, metres: f64) -> Vec<Geographic> {
        let steps = |[from, to]: [Minutes; 2]| {
            ((to.degrees() - from.degrees()) * LONGEST_DEGREE / metres).ceil() as u32
        };
        let shares = |steps: u32| (0..steps).map(move |step| f64::from(step) / f64::from(steps));
        let (up, across) = (steps(self.latitudes()), steps(self.longitudes()));
        (shares(across).map(|share| self.at(0.0, share)))
            .chain(shares(up).map(|share| self.at(share, 1.0)))
            .chain(shares(across).map(|share| self.at(1.0, 1.0 - share)))
            .chain(shares(up).map(|share| self.at(1.0 - share, 0.0)))
            .chain([self.at(0.0, 0.0)])
            .collect()
    }
}

impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([south, north], [west, east]) = (self.latitudes(), self.longitudes());
        write!(f, "latitudes {south} to {north} and longitudes {west} to {east}")
    }
}
