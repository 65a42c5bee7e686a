//! Which coordinates a system can have, and what to tell someone who gave others.

use zonetab_geodesy::{Geographic, GridPoint, Zone};
use zonetab_io::Problem;

use crate::{Family, PREFIX_UNIT, System};

/// Near enough to judge which of two numbers is the northing.
pub(crate) const METRES_PER_DEGREE: f64 = 111_100.0;
/// How far outside its datum's area a point still counts as within it, in degrees.
const AREA_MARGIN: f64 = 2.0;
/// The sine of 30°: no place within reach is further than that from the central meridian.
const SINE_OF_FURTHEST: f64 = 0.5;

#[doc(hidden)]
impl System {
    /// Whether `point` is between the poles and within reach, and has the right prefix.
    #[inline]
    pub fn holds(&self, point: GridPoint) -> bool {
        self.holds_northing(point) && self.holds_easting(point)
    }

    #[inline]
    fn holds_northing(&self, point: GridPoint) -> bool {
        self.zone.remove_false_origin(point).northing.abs() <= self.projection.quadrant()
    }

    #[inline]
    fn holds_easting(&self, point: GridPoint) -> bool {
        self.zone.remove_false_origin(point).easting.abs() <= Zone::REACH
            && self.has_own_prefix(point.easting)
    }

    #[inline]
    fn has_own_prefix(&self, easting: f64) -> bool {
        self.prefix
            .is_none_or(|prefix| (0.0..PREFIX_UNIT).contains(&(easting - f64::from(prefix) * PREFIX_UNIT)))
    }

    /// Whether a result is a number, and will have the right prefix when it has been rounded,
    /// which adds at most `rounding` to it.
    #[inline]
    pub fn can_print(&self, point: GridPoint, rounding: f64) -> bool {
        !point.easting.is_nan() && self.has_own_prefix(point.easting + rounding)
    }

    /// How well `point` suits the system, from 0 to 5.
    ///
    /// A northing within the datum's area counts as much as a possible easting. So a point from
    /// the wrong zone is refused, and not swapped, even if its northing starts like a prefix.
    pub fn likelihood(&self, point: GridPoint) -> u8 {
        if !self.holds_northing(point) {
            return 0;
        }
        1 + 2 * u8::from(self.is_within_datum(point.northing)) + 2 * u8::from(self.holds_easting(point))
    }

    /// Whether `northing` is within the latitudes where the datum is used.
    pub fn is_within_datum(&self, northing: f64) -> bool {
        let latitude = (northing - self.zone.false_origin().northing) / METRES_PER_DEGREE;
        let (south, north) = self.registration.map_or((-90.0, 90.0), |registration| registration.latitudes);
        (south - AREA_MARGIN..=north + AREA_MARGIN).contains(&latitude)
    }

    /// The grid coordinates of `place`, if it is within reach.
    pub fn project(&self, place: Geographic) -> Option<GridPoint> {
        let longitude = self.zone.relative_longitude(place.longitude);
        // Krüger's series diverges far from the meridian, and may then land anywhere.
        let sine_of_distance = longitude.to_radians().sin() * place.latitude.to_radians().cos();
        if place.latitude.abs() > 90.0
            || place.longitude.abs() > 360.0
            || sine_of_distance.abs() > SINE_OF_FURTHEST
        {
            return None;
        }
        let point = self.projection.forward(Geographic { longitude, ..place });
        let within = point.easting.abs() <= Zone::REACH && point.northing.abs() <= self.projection.quadrant();
        within.then(|| self.zone.add_false_origin(point))
    }

    /// Refuses a point that the system does not hold. `flag` is the option that names the system,
    /// and `order` says how to put the two coordinates right.
    pub fn check_given(&self, point: GridPoint, flag: &str, order: &str) -> Result<(), Problem> {
        let GridPoint { northing, easting } = point;
        if self.holds(point) {
            return Ok(());
        }
        let label = &self.label;
        let found = (easting / PREFIX_UNIT) as u32;
        let check = format!("check {flag}, and {order}");
        let if_in_zone = || match self.with_prefix(found) {
            Some(other) => format!("if the file is in zone {found}, use {flag} {other}"),
            None => check.clone(),
        };
        let (message, help) = match self.prefix {
            _ if !self.holds_northing(point) => {
                (format!("northing {northing} is beyond the pole"), check.clone())
            }
            Some(own) if found == 0 => (
                format!("easting {easting} has no zone prefix, but {label} has the prefix {own}"),
                format!("for eastings without a prefix, use {flag} {}", self.without_prefix()),
            ),
            Some(own) => {
                (format!("easting {easting} is in zone {found}, but {label} is zone {own}"), if_in_zone())
            }
            None if found > 1 => (
                format!("easting {easting} seems to have the zone prefix {found}, but {label} has none"),
                if_in_zone(),
            ),
            None => (format!("easting {easting} is {}", self.beyond_reach()), check.clone()),
        };
        let swapped = self.holds(GridPoint { northing: easting, easting: northing });
        let also = if swapped { "; or northing and easting may have changed places" } else { "" };
        Err(Problem::new(message).help(help + also))
    }

    /// Refuses a result that was out of reach, or whose prefix would mislead.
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
            self.prefix.unwrap_or_default()
        ))
        .help(format!("ask for the same zone without a prefix: {}", self.without_prefix())))
    }

    fn beyond_reach(&self) -> String {
        let (kilometres, meridian) = (Zone::REACH / 1e3, self.zone.central_meridian());
        format!("more than {kilometres} km from the central meridian ({meridian}°) of {}", self.label)
    }

    pub(crate) fn on_same_datum(&self) -> impl Iterator<Item = &'static Self> {
        let datum = self.datum();
        Self::all().filter(move |other| other.datum() == datum && !other.is_deprecated())
    }

    /// What to type for the nearest zone with this prefix.
    fn with_prefix(&self, prefix: u32) -> Option<String> {
        // Of the codes for one zone, that nearest to our own is of the same series.
        let distance = |other: &&Self| {
            let degrees = self.zone.relative_longitude(other.zone.central_meridian()).abs() as u32;
            (degrees, other.code().zip(self.code()).map(|(other, own)| other.abs_diff(own)))
        };
        match (self.registration, self.family?) {
            (Some(_), _) => {
                let others = self.on_same_datum().filter(|other| other.prefix == Some(prefix));
                others.min_by_key(distance).map(|other| other.label.clone())
            }
            (None, Family::Gauss3) => (prefix <= Family::Gauss3.last()).then(|| format!("gk3:{prefix}")),
            (None, Family::Gauss6) => (prefix <= Family::Gauss6.last()).then(|| format!("gk6:{prefix}")),
            (None, Family::Utm) => None,
        }
    }

    /// What to type for this zone without its prefix.
    fn without_prefix(&self) -> String {
        let geometry = |system: &Self| {
            let origin = system.zone.false_origin();
            (system.family, system.zone.central_meridian(), origin.northing, origin.easting % PREFIX_UNIT)
        };
        let twin =
            self.on_same_datum().find(|other| other.prefix.is_none() && geometry(other) == geometry(self));
        match (twin, self.gauss_zone().filter(|_| self.registration.is_some())) {
            (Some(twin), _) => twin.label.clone(),
            (None, Some(zone)) => format!("gk{}:{},prefix=no", zone.family.width(), zone.number),
            (None, None) => format!("{},prefix=no", self.label),
        }
    }
}
