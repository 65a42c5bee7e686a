//! PROJ strings: `+proj=tmerc`, `+proj=utm` and `+proj=lcc`, with PROJ's defaults but that of the ellipsoid.
//!
//! PROJ passes over a parameter that it does not know. Here it is refused, since it is most likely a slip.

use zonetab_geodesy::{Axes, Definition, Ellipsoid, Exact, Method, Unit};
use zonetab_io::text::narrow;
use zonetab_io::{Problem, Result};

use super::{Description, quoted};
use crate::datum::{Datum, StatedDatum};
use crate::ellipsoids::{self, Flatness};
use crate::measures::{self, computed};
use crate::{Family, NumberedZone, SystemError, catalogue, numbering};

/// These say nothing of the grid.
const IGNORED: [&str; 8] =
    ["no_defs", "type", "wktext", "title", "vunits", "vto_meter", "geoidgrids", "geoid_crs"];
const MOST_PARAMETERS: usize = 64;
/// The names of the commoner projections that are refused.
const OTHER_METHODS: [(&str, &str); 14] = [
    ("aea", "Albers Equal Area"),
    ("aeqd", "Azimuthal Equidistant"),
    ("cass", "Cassini-Soldner"),
    ("eqc", "Equidistant Cylindrical"),
    ("krovak", "Krovak"),
    ("laea", "Lambert Azimuthal Equal Area"),
    ("merc", "Mercator"),
    ("omerc", "Oblique Mercator"),
    ("poly", "American Polyconic"),
    ("somerc", "Swiss Oblique Mercator"),
    ("stere", "Stereographic"),
    ("sterea", "Oblique Stereographic"),
    ("ups", "Universal Polar Stereographic"),
    ("webmerc", "Web Mercator"),
];

/// The code in what follows `+init=`, if no parameter after it changes the system.
pub(super) fn lone_code(text: &str) -> Option<u32> {
    let mut words = text.split_whitespace();
    let code = words.next()?.strip_prefix("epsg:")?.parse().ok()?;
    words.all(|word| IGNORED.contains(&key_and_value(word).0)).then_some(code)
}

fn key_and_value(word: &str) -> (&str, &str) {
    let word = word.trim_start_matches('+');
    word.split_once('=').unwrap_or((word, ""))
}

/// The parameters that have not been used yet.
struct Parameters<'a>(Vec<(&'a str, &'a str)>);

/// Reads a PROJ string, which is on the `given` ellipsoid if it names none.
pub(super) fn read(text: &str, given: Option<&Ellipsoid>) -> std::result::Result<Description, SystemError> {
    let text: String = text.chars().map(narrow).collect();
    let mut text = Vec::from_iter(text.split_whitespace()).join(" ").replace(" =", "=").replace("= ", "=");
    let mut parameters = Parameters::new(&text)?;
    let definition = parameters.definition()?;
    let datum = parameters.datum()?;
    let own = parameters.ellipsoid()?.or_else(|| ellipsoids::with_code(datum.known?.ellipsoid));
    parameters.finish()?;
    let ellipsoid = own.as_ref().or(given).cloned().ok_or_else(|| SystemError::NoEllipsoid(text.clone()))?;
    if own.is_none() {
        let (axis, inverse_flattening) = ellipsoid.decimals();
        text += &format!(" +a={axis} +rf={inverse_flattening}");
    }
    Ok(Description { text, name: None, code: None, datum, ellipsoid, definition, bounds: None })
}

fn wrong(key: &str, value: &str, help: &str) -> Problem {
    Problem::new(format!("{} cannot be used in a PROJ string here", quoted(&format!("+{key}={value}"))))
        .help(help)
}

impl<'a> Parameters<'a> {
    fn new(text: &'a str) -> Result<Self> {
        let all =
            Vec::from_iter(text.split(' ').map(key_and_value).filter(|(key, _)| !IGNORED.contains(key)));
        if all.len() > MOST_PARAMETERS {
            return Err(Problem::new(format!("the PROJ string has more than {MOST_PARAMETERS} parameters"))
                .help("give that of one system"));
        }
        Ok(Self(all))
    }

    fn take(&mut self, key: &str) -> Result<Option<&'a str>> {
        let mut values =
            self.0.extract_if(.., |(own, _)| own.eq_ignore_ascii_case(key)).map(|(_, value)| value);
        match (values.next(), values.next()) {
            (Some(one), Some(another)) if key != "proj" || one != "pipeline" => Err(Problem::new(format!(
                "the PROJ string gives +{key} twice, as {} and {}",
                quoted(one),
                quoted(another)
            ))
            .help("keep one")),
            (first, _) => Ok(first),
        }
    }

    /// The value of `key` as `read` understands it.
    fn parsed<T>(&mut self, key: &str, read: impl Fn(&str) -> Option<T>, help: &str) -> Result<Option<T>> {
        self.take(key)?.map(|value| read(value).ok_or_else(|| wrong(key, value, help))).transpose()
    }

    fn number(&mut self, key: &str) -> Result<Option<Exact>> {
        self.parsed(key, measures::number, "write a number, with a decimal point")
    }

    fn angle(&mut self, key: &str) -> Result<Option<Exact>> {
        self.parsed(key, |value| measures::angle(value).ok(), "write degrees, as 13.5 or 13d30")
    }

    fn definition(&mut self) -> std::result::Result<Definition, SystemError> {
        let metric = match self.take("proj")?.map(str::to_lowercase).as_deref() {
            Some("utm") => self.utm()?,
            Some("tmerc" | "etmerc") => self.about_origin(Method::TransverseMercator)?,
            Some("lcc") => self.cone()?,
            Some("longlat" | "latlong" | "lonlat" | "latlon") => {
                return Err(SystemError::Geographic("+proj=longlat".into()));
            }
            Some(other) => {
                let name = OTHER_METHODS.iter().find(|(known, _)| *known == other);
                let method =
                    name.map_or_else(|| quoted(other), |(_, name)| format!("{name} (+proj={other})"));
                return Err(catalogue::other_method("the PROJ string", method));
            }
            None => {
                return Err(Problem::new("the PROJ string has no +proj")
                    .help("add +proj=tmerc, +proj=utm or +proj=lcc; give a code by itself, as EPSG:2154")
                    .into());
            }
        };
        let named = |name: &str| measures::prime_meridian_named(name).or_else(|| measures::angle(name).ok());
        let prime_meridian =
            self.parsed("pm", named, "write a name such as paris, or degrees east of Greenwich")?;
        let by_name =
            self.parsed("units", measures::unit_named, "write m, ft or us-ft, or give +to_meter")?;
        let by_length = self.number("to_meter")?.map(measures::unit_of);
        if by_name.zip(by_length).is_some_and(|(one, another)| one != another) {
            return Err(Problem::new("+units and +to_meter give two different units")
                .help("keep one")
                .into());
        }
        let unit = by_name.or(by_length).unwrap_or(Unit::METRE);
        let axes = |letters: &str| match letters {
            "enu" | "neu" => Some(Axes::NorthEast),
            "wsu" | "swu" => Some(Axes::SouthWest),
            _ => None,
        };
        let axes = self.parsed("axis", axes, "the axes must point north and east, or south and west")?;
        let axes = axes.unwrap_or(Axes::NorthEast);
        // PROJ adds the false origin, in metres, before it turns the axes.
        let offset =
            |metres: Exact| measures::length_in(unit, if axes == Axes::SouthWest { -metres } else { metres });
        Ok(Definition {
            central_meridian: measures::from_greenwich(
                metric.central_meridian,
                prime_meridian.unwrap_or_default(),
            )?,
            false_northing: offset(metric.false_northing)?,
            false_easting: offset(metric.false_easting)?,
            unit,
            axes,
            ..metric
        })
    }

    fn utm(&mut self) -> Result<Definition> {
        const HELP: &str = "give +zone a number from 1 to 60, and add +south for the southern hemisphere";
        let zone =
            |value: &str| value.parse().ok().filter(|number| (1..=Family::Utm.last()).contains(number));
        let number = self
            .parsed("zone", zone, HELP)?
            .ok_or_else(|| Problem::new("+proj=utm needs a zone").help(HELP))?;
        let is_southern = self.parsed("south", |value| value.is_empty().then_some(()), HELP)?.is_some();
        Ok(numbering::utm(NumberedZone { family: Family::Utm, number }, is_southern))
    }

    fn cone(&mut self) -> Result<Definition> {
        let first = self.angle("lat_1")?.ok_or_else(|| {
            Problem::new("+proj=lcc needs a standard parallel")
                .help("add +lat_1, and +lat_2 if there are two")
        })?;
        let second = self.angle("lat_2")?;
        let method = Method::Lambert { parallels: [first, second.unwrap_or(first)] };
        // PROJ's `proj` takes both to be the first parallel, and its `cs2cs` the equator.
        if second.is_none() && !self.0.iter().any(|(key, _)| key.eq_ignore_ascii_case("lat_0")) {
            return Err(Problem::new(
                "+proj=lcc has neither +lat_0 nor +lat_2, which programs fill in differently",
            )
            .help(format!(
                "for one standard parallel with the origin on it, give +lat_0={}; otherwise give both",
                first.to_f64()
            )));
        }
        self.about_origin(method)
    }

    /// The grid in metres, with its longitudes from its own prime meridian.
    fn about_origin(&mut self, method: Method) -> Result<Definition> {
        let scale = match (self.number("k_0")?, self.number("k")?) {
            (Some(one), Some(another)) if one != another => {
                return Err(
                    Problem::new(format!("+k_0={one} and +k={another} are two scales")).help("keep one")
                );
            }
            (one, another) => one.or(another).unwrap_or(Exact::ONE),
        };
        Ok(Definition {
            method,
            origin_latitude: self.angle("lat_0")?.unwrap_or_default(),
            scale,
            false_northing: self.number("y_0")?.unwrap_or_default(),
            false_easting: self.number("x_0")?.unwrap_or_default(),
            ..Definition::transverse_mercator(self.angle("lon_0")?.unwrap_or_default())
        })
    }

    fn datum(&mut self) -> Result<StatedDatum> {
        let known =
            self.parsed("datum", Datum::named, "name a datum such as WGS84 or NAD83, or give +ellps")?;
        let helmert = |value: &str| {
            let numbers: Vec<f64> =
                value.split(',').map(|number| number.parse().ok()).collect::<Option<_>>()?;
            [3, 7].contains(&numbers.len()).then(|| StatedDatum::helmert(numbers.into_iter()))
        };
        let by_numbers = self.parsed("towgs84", helmert, "give three or seven numbers")?;
        let by_file = self.take("nadgrids")?.filter(|&file| file != "@null").map(Into::into);
        Ok(StatedDatum { known, unknown_name: None, shift: by_file.or(by_numbers) })
    }

    fn ellipsoid(&mut self) -> Result<Option<Ellipsoid>> {
        let named = self.parsed("ellps", ellipsoids::of_proj, "give the ellipsoid as +a with +rf or +b")?;
        let flattening = self.number("f")?.map(|f| Exact::ONE.checked_div(f).unwrap_or_default());
        let stated = self.number("rf")?.or(flattening).map(Flatness::InverseFlattening);
        let flatness = stated.or(self.number("b")?.map(Flatness::MinorAxis));
        let (axis, radius) = (self.number("a")?, self.take("R")?);
        let of_named =
            |pick: fn(&Ellipsoid) -> &str| named.as_ref().and_then(|named| measures::number(pick(named)));
        match (axis, flatness) {
            _ if radius.is_some() => Err(ellipsoids::sphere()),
            (None, None) => Ok(named),
            (None, Some(_)) if named.is_none() => {
                Err(Problem::new("the ellipsoid has no size").help("add +a"))
            }
            _ => {
                let usual = of_named(|named| named.decimals().1).map(Flatness::InverseFlattening);
                let axis = computed(axis.or(of_named(|named| named.decimals().0)))?;
                ellipsoids::of(axis, flatness.or(usual).ok_or_else(ellipsoids::sphere)?).map(Some)
            }
        }
    }

    /// Refuses a parameter that nothing has used.
    fn finish(self) -> Result<()> {
        let Some((key, _)) = self.0.first() else { return Ok(()) };
        let help = match *key {
            "h_0" | "h" => {
                "PROJ's transverse Mercator has no height; for a raised surface give +k_0, or a short form with height="
            }
            _ => {
                "correct or remove it; the parameters are +lon_0, +lat_0, +k_0, +x_0, +y_0, for a cone +lat_1 and +lat_2, \
                 for UTM only +zone and +south, and +ellps, +a, +rf, +f, +b, +datum, +pm, +units, +to_meter and +axis"
            }
        };
        Err(Problem::new(format!("{} is not a parameter of this projection", quoted(&format!("+{key}"))))
            .help(help))
    }
}
