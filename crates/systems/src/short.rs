//! Short forms: `gk6:20`, `gk3:39`, `utm:18south` and `tm:114.5`, each with `,key=value` settings.

use zonetab_geodesy::{Angle, Ellipsoid, GridPoint, Projection, Zone};
use zonetab_io::{Problem, Result};

use crate::{Family, NumberedZone, PREFIX_UNIT, System};

const FORMS: &str = "give an EPSG code such as EPSG:21420 (`zonetab systems` lists them), \
                     or gk6:20, gk3:39, utm:18south or tm:114.5";
const SETTINGS: &str = "the settings are scale=K, false-easting=METRES, false-northing=METRES, \
                        and prefix=N or prefix=no";
const HIGHEST_PREFIX: u32 = 120;
const USUAL_FALSE_EASTING: f64 = 500_000.0;
const UTM_SCALE: f64 = 0.9996;
const UTM_SOUTHERN_FALSE_NORTHING: f64 = 10_000_000.0;

struct Parameters {
    family: Option<Family>,
    meridian: f64,
    scale: f64,
    origin: GridPoint,
    prefix: Option<u32>,
}

impl Default for Parameters {
    fn default() -> Self {
        let origin = GridPoint { northing: 0.0, easting: USUAL_FALSE_EASTING };
        Self { family: None, meridian: 0.0, scale: 1.0, origin, prefix: None }
    }
}

/// `text` is in lower case and has no spaces.
pub(crate) fn parse(text: &str, ellipsoid: Option<&Ellipsoid>) -> Result<System> {
    let mut parts = text.split(',');
    let mut parameters = base(parts.next().unwrap_or_default())?;
    parts.try_for_each(|setting| parameters.set(setting))?;
    let Parameters { family, meridian, scale, mut origin, prefix } = parameters;
    if let Some(prefix) = prefix {
        if !(0.0..PREFIX_UNIT).contains(&origin.easting) {
            return Err(Problem::new(format!(
                "the false easting {} leaves no room for a prefix",
                origin.easting
            ))
            .help("give the false easting without the prefix, or add prefix=no"));
        }
        origin.easting += f64::from(prefix) * PREFIX_UNIT;
    }
    let zone = Zone::new(meridian, scale, origin).map_err(|error| Problem::new(error).help(FORMS))?;
    let ellipsoid = ellipsoid.cloned().ok_or_else(|| {
        let names: Vec<_> = Ellipsoid::names().collect();
        Problem::new(format!("{text} names no ellipsoid"))
            .help(format!("add --ellipsoid with one of {}", names.join(", ")))
    })?;
    let projection = Projection::new(&ellipsoid, scale);
    Ok(System { label: text.into(), registration: None, ellipsoid, zone, projection, prefix, family })
}

/// The parameters that the part before the first comma gives.
fn base(text: &str) -> Result<Parameters> {
    let gauss = |family, digits| {
        let zone = numbered(text, family, digits)?;
        Ok(Parameters { prefix: Some(zone.number), ..Parameters::of(zone) })
    };
    // `18south` and `utm18south` need no colon.
    match text.split_once(':').unwrap_or(("utm", text.trim_start_matches("utm"))) {
        ("gk6", digits) => gauss(Family::Gauss6, digits),
        ("gk3", digits) => gauss(Family::Gauss3, digits),
        ("tm", meridian) => {
            let meridian: Angle = meridian.parse().map_err(|error| Problem::new(error).help(FORMS))?;
            Ok(Parameters { meridian: meridian.degrees(), ..Parameters::default() })
        }
        ("utm", zone) => utm(text, zone),
        _ => Err(not_a_system(text)),
    }
}

/// The UTM zone `label`, such as `18south`, which stands in `text`.
fn utm(text: &str, label: &str) -> Result<Parameters> {
    let digits = label.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let zone = numbered(text, Family::Utm, digits)?;
    let number = zone.number;
    let unclear = |why: String| {
        Problem::new(why).help(format!("write utm:{number}south or utm:{number}north, or an EPSG code"))
    };
    let northing = match &label[digits.len()..] {
        // Latitude band N is in the north too.
        "n" | "north" => 0.0,
        "south" => UTM_SOUTHERN_FALSE_NORTHING,
        "s" => return Err(unclear(format!("{number}S may mean south, or latitude band S, which is north"))),
        _ => return Err(unclear(format!("`{text}` names no hemisphere"))),
    };
    let origin = GridPoint { northing, easting: USUAL_FALSE_EASTING };
    Ok(Parameters { scale: UTM_SCALE, origin, ..Parameters::of(zone) })
}

fn numbered(text: &str, family: Family, digits: &str) -> Result<NumberedZone> {
    let number = digits.parse::<u32>().map_err(|_| not_a_system(text))?;
    if !(1..=family.last()).contains(&number) {
        return Err(Problem::new(format!("`{text}` names zone {number}"))
            .help(format!("the zones run from 1 to {}", family.last())));
    }
    Ok(NumberedZone { family, number })
}

fn not_a_system(text: &str) -> Problem {
    Problem::new(format!("`{text}` is not a coordinate system")).help(FORMS)
}

impl Parameters {
    fn of(zone: NumberedZone) -> Self {
        Self { family: Some(zone.family), meridian: zone.meridian(), ..Self::default() }
    }

    fn set(&mut self, setting: &str) -> Result<()> {
        let unknown = || Problem::new(format!("`{setting}` is not a setting of a system")).help(SETTINGS);
        let (key, value) = setting.split_once('=').ok_or_else(unknown)?;
        let number = || value.parse::<f64>().map_err(|_| unknown());
        match key.replace('_', "-").as_str() {
            "scale" => self.scale = number()?,
            "false-easting" => self.origin.easting = number()?,
            "false-northing" => self.origin.northing = number()?,
            "prefix" if value == "no" => self.prefix = None,
            "prefix" => {
                let prefix = value.parse().ok().filter(|prefix| (1..=HIGHEST_PREFIX).contains(prefix));
                self.prefix = Some(prefix.ok_or_else(unknown)?);
            }
            _ => return Err(unknown()),
        }
        Ok(())
    }
}
