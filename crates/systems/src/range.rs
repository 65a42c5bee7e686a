//! Which coordinates a system can have, and what to tell someone who gave others.

use zonetab_geodesy::{Geographic, Grid, GridPoint, Method};
use zonetab_io::Problem;

use crate::bounds::METRES_PER_DEGREE;
use crate::grid_system::{PlainZone, Source};
use crate::numbering::{Numbering, with_prefix_raised};
use crate::{GridSystem, PREFIX_UNIT, format};

/// How far outside its datum's area a point still counts as within it, in degrees.
const AREA_MARGIN: f64 = 2.0;

impl PlainZone {
    #[inline]
    fn holds_northing(&self, point: GridPoint) -> bool {
        (point.northing - self.false_origin.northing).abs() <= self.quadrant
    }

    #[inline]
    fn holds(&self, point: GridPoint) -> bool {
        self.holds_northing(point) && (point.easting - self.false_origin.easting).abs() <= Grid::REACH
    }
}

impl GridSystem {
    /// Whether `point` can be in this system: between the poles, within reach, and with the right prefix.
    pub fn holds(&self, point: GridPoint) -> bool {
        self.may_hold(point) && (self.plain.is_some() || self.grid.locate(point).is_some())
    }

    /// The quick part of [`holds`](Self::holds), which projects nothing. A transfer finds out the rest.
    #[inline]
    pub fn may_hold(&self, point: GridPoint) -> bool {
        self.plain.as_ref().is_none_or(|plain| plain.holds(point)) && self.has_own_prefix(point.easting)
    }

    fn is_beyond_pole(&self, point: GridPoint) -> bool {
        self.plain.is_some_and(|plain| !plain.holds_northing(point))
    }

    #[inline]
    fn has_own_prefix(&self, easting: f64) -> bool {
        self.prefix()
            .is_none_or(|prefix| (0.0..PREFIX_UNIT).contains(&(easting - f64::from(prefix) * PREFIX_UNIT)))
    }

    /// Whether a result is a number, and will have the right prefix when it has been rounded,
    /// which adds at most `rounding` to it.
    #[inline]
    pub fn can_print(&self, point: GridPoint, rounding: f64) -> bool {
        !point.easting.is_nan() && self.has_own_prefix(point.easting + rounding)
    }

    /// Whether `northing` is within the latitudes where the datum is used or, off a zone, the system.
    pub fn is_within_datum(&self, northing: f64) -> bool {
        if self.as_long_zone().is_none() {
            return self.area_of_use().northings.contains(&northing);
        }
        let latitude = (northing - self.rough_northing(0.0)) / METRES_PER_DEGREE;
        let (south, north) = self.datum.known.map_or((-90.0, 90.0), |datum| datum.latitudes);
        (south.floor() - AREA_MARGIN..=north.ceil() + AREA_MARGIN).contains(&latitude)
    }

    /// The grid coordinates of `place`, if it is within reach.
    pub fn project(&self, place: Geographic) -> Option<GridPoint> {
        self.grid.reaches(place).then(|| self.grid.forward(place))
    }

    /// Checks a point that a user gave. For the remedy, `setting` is whatever the user names the system with,
    /// and `order` says how to put the two coordinates right.
    ///
    /// # Errors
    ///
    /// Fails unless the system [`holds`](Self::holds) the point. The remedy suggests the zone that would.
    pub fn check_given(&self, point: GridPoint, setting: &str, order: &str) -> Result<(), Problem> {
        let GridPoint { northing, easting } = point;
        if self.holds(point) {
            return Ok(());
        }
        let label = &self.label;
        let found = (easting / PREFIX_UNIT) as u32;
        let check = format!("check {setting}, and {order}");
        let if_in_zone = || match self.with_prefix(found) {
            Some(other) => format!("if the file is in zone {found}, use {setting} {other}"),
            None if self.is_prefixed() && self.zone_number().is_none() => {
                format!(
                    "convert any points of zone {found} apart, from that zone's own system; otherwise {check}"
                )
            }
            None => check.clone(),
        };
        let (message, help) = match self.prefix().filter(|_| !self.has_own_prefix(easting)) {
            _ if self.is_beyond_pole(point) => {
                (format!("northing {northing} is beyond the pole"), check.clone())
            }
            Some(own) if found == 0 => (
                format!("easting {easting} has no zone prefix, but {label} has the prefix {own}"),
                format!("for eastings without a prefix, use {setting} {}", self.without_prefix()),
            ),
            Some(own) => {
                (format!("easting {easting} is in zone {found}, but {label} is zone {own}"), if_in_zone())
            }
            None if self.plain.is_none() => {
                let [first, second] = self.axis_names();
                let unit = self.definition().unit.symbol();
                (
                    format!("{first} {northing} and {second} {easting} lie {}", self.beyond_reach()),
                    format!("check {setting} and the unit, which is {unit}, and {order}"),
                )
            }
            None if found > 1 && self.false_easting() < PREFIX_UNIT => (
                format!("easting {easting} seems to have the zone prefix {found}, but {label} has none"),
                if_in_zone(),
            ),
            None => (format!("easting {easting} is {}", self.beyond_reach()), check.clone()),
        };
        let swapped = self.holds(GridPoint { northing: easting, easting: northing });
        let also = if swapped { "; or northing and easting may have changed places" } else { "" };
        Err(Problem::new(message).help(help + also))
    }

    /// Checks the result of a transfer or a projection before it is printed.
    ///
    /// # Errors
    ///
    /// Fails if there is no `point`, or if its easting, with `rounding` added, would read as another zone's.
    pub fn check_result(&self, point: Option<GridPoint>, rounding: f64) -> Result<GridPoint, Problem> {
        let Some(point) = point else {
            return Err(Problem::new(format!("the point lies {}", self.beyond_reach()))
                .help("check that this is the zone you want, and the order of the two coordinates"));
        };
        if self.can_print(point, rounding) {
            return Ok(point);
        }
        let read_as = ((point.easting + rounding) / PREFIX_UNIT) as u32;
        Err(Problem::new(format!(
            "the resulting easting {:.4} would read as zone {read_as}, not zone {}",
            point.easting,
            self.prefix().unwrap_or_default()
        ))
        .help(format!("ask for the same zone without a prefix: {}", self.without_prefix())))
    }

    fn beyond_reach(&self) -> String {
        let (label, meridian) = (&self.label, (self.central_meridian() * 1e6).round() / 1e6);
        match self.definition().method {
            Method::TransverseMercator => {
                let or_pole = if self.plain.is_some() { "" } else { ", or beyond a pole" };
                format!(
                    "more than {} km from the central meridian ({meridian}°) of {label}{or_pole}",
                    Grid::REACH / 1e3
                )
            }
            Method::Lambert { .. } => format!(
                "beyond the reach of {label}, which is 40° past its standard parallels, short of 89°, \
                 and 120° from its central meridian ({meridian}°)"
            ),
        }
    }

    /// The code or short form of the nearest zone that has `prefix`.
    fn with_prefix(&self, prefix: u32) -> Option<String> {
        if self.code().is_none() {
            let zone = self.gauss_zone().filter(|zone| prefix <= zone.family.last())?;
            return Some(format!("gk{}:{prefix}{}", zone.family.width(), self.ellipsoid_setting()));
        }
        let degrees_apart =
            |other: &Self| self.grid.relative_longitude(other.central_meridian()).abs() as u32;
        let others = self.on_same_datum().filter(|other| other.prefix() == Some(prefix));
        others
            .min_by_key(|other| (degrees_apart(other), self.codes_apart(other)))
            .map(|other| other.label.clone())
    }

    /// The code or short form of this zone without its prefix.
    fn without_prefix(&self) -> String {
        let family = self.numbering.family;
        let bare = with_prefix_raised(*self.listed_definition(), -i64::from(self.prefix().unwrap_or(0)));
        let bare = bare.unwrap_or(*self.definition());
        let is_twin = |other: &&Self| *other.definition() == bare && other.numbering.family == family;
        if let Some(twin) = self.on_same_datum().find(is_twin) {
            return twin.label.clone();
        }
        let form = format::short_form(&bare, Numbering { prefix: None, ..self.numbering });
        format!("{form}{}", self.ellipsoid_setting())
    }

    /// The setting that keeps a suggested short form on this system's ellipsoid.
    fn ellipsoid_setting(&self) -> String {
        match &self.source {
            // The ellipsoid came from elsewhere, and will again.
            Source::ShortForm { .. } if !self.label.contains("ellipsoid=") => String::new(),
            _ => format!(",ellipsoid={}", self.ellipsoid_name().replace(',', "/")),
        }
    }
}
