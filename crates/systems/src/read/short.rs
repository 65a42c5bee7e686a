//! Short forms: `gk6:20`, `gk3:39`, `utm:18south`, `tm:114.5` and `lcc:3`, each with `,key=value` settings.

use zonetab_geodesy::{Axes, Definition, Ellipsoid, Exact, Grid, Method, Unit};
use zonetab_io::text::quoted;
use zonetab_io::{Problem, Result};

use super::description::checked_grid;
use super::raised::{self, Raising};
use crate::error::Parsed;
use crate::grid_system::Source;
use crate::measures::{self, computed};
use crate::numbering::{self, HIGHEST_ZONE, Numbering};
use crate::{Family, GridSystem, NumberedZone, PREFIX_UNIT, SystemError, parse_ellipsoid};

const FORMS: &str = "give an EPSG code such as EPSG:21420 (`zonetab systems` lists them); a short form such as \
                     gk6:20, gk3:39, utm:18south or tm:114.5; a PROJ string; WKT; or a .prj file";
const SETTINGS: &str = "the settings are scale=K, false-easting=LENGTH, false-northing=LENGTH, prefix=N or prefix=no, \
                        origin-latitude=DEGREES, parallels=DEGREES/DEGREES, unit=m, ft or ftUS, axes=south-west, \
                        height=METRES, height-latitude=DEGREES, centre=NORTHING/EASTING and ellipsoid=NAME";

/// The grid that the part before the first comma names.
struct Base {
    usual: Definition,
    numbering: Numbering,
    is_cone: bool,
}

/// The `key=value` settings after the first comma.
#[derive(Default)]
struct Settings {
    scale: Option<Exact>,
    false_easting: Option<Exact>,
    false_northing: Option<Exact>,
    origin_latitude: Option<Exact>,
    parallels: Option<[Exact; 2]>,
    unit: Option<Unit>,
    axes: Option<Axes>,
    /// `prefix=no` is `Some(None)`.
    prefix: Option<Option<u32>>,
    raising: Raising,
    ellipsoid: Option<Ellipsoid>,
}

/// Reads a short form, which must be in lower case and have no spaces.
pub(super) fn read(text: &str, ellipsoid: Option<&Ellipsoid>) -> Parsed<GridSystem> {
    let mut parts = text.split(',');
    let base = Base::read(parts.next().unwrap_or_default())?;
    let mut settings = Settings::default();
    parts.try_for_each(|setting| settings.set(setting))?;
    let prefix = settings.prefix.unwrap_or(base.numbering.prefix);
    let stated = with_prefix(settings.applied_to(&base)?, prefix)?;
    let ellipsoid =
        settings.ellipsoid.as_ref().or(ellipsoid).ok_or_else(|| SystemError::NoEllipsoid(text.into()))?;
    let grid = checked_grid(ellipsoid, settings.raising.apply(stated, base.usual.scale, ellipsoid)?)?;
    let family = base.numbering.family.filter(|_| grid.is_zone());
    let bare = Vec::from_iter(text.split(',').filter(|part| !part.starts_with("ellipsoid="))).join(",");
    let source = Source::ShortForm { bare, is_raised: settings.raising.height.is_some() };
    Ok(GridSystem::new(text.into(), source, grid, Numbering { family, in_series: None, prefix }))
}

fn with_prefix(definition: Definition, prefix: Option<u32>) -> Result<Definition> {
    let Some(prefix) = prefix else { return Ok(definition) };
    if !numbering::can_have_prefix(&definition) {
        return Err(Problem::new("only transverse Mercator eastings in metres carry a zone prefix")
            .help("add prefix=no, and give the whole false easting"));
    }
    if !(0.0..PREFIX_UNIT).contains(&definition.false_easting.to_f64()) {
        return Err(Problem::new(format!(
            "the false easting {} leaves no room for a prefix",
            definition.false_easting
        ))
        .help("give the false easting without the prefix, or add prefix=no"));
    }
    computed(numbering::with_prefix_raised(definition, prefix.into()))
}

impl Base {
    fn read(text: &str) -> Result<Self> {
        let gauss = |family, digits| {
            let zone = numbered(text, family, digits)?;
            let numbering = Numbering { family: Some(family), in_series: None, prefix: Some(zone.number) };
            Ok(Self {
                usual: numbering::gauss_kruger(numbering::meridian_of(zone)),
                numbering,
                is_cone: false,
            })
        };
        let on_meridian = |degrees, grid: fn(Exact) -> Definition, is_cone| {
            let meridian =
                measures::angle(degrees).and_then(|angle| measures::from_greenwich(angle, Exact::ZERO));
            let usual = grid(meridian.map_err(|problem| problem.help(FORMS))?);
            Ok(Self { usual, numbering: Numbering::default(), is_cone })
        };
        // `18south` and `utm18south` need no colon.
        match text.split_once(':').unwrap_or(("utm", text.trim_start_matches("utm"))) {
            ("gk6", digits) => gauss(Family::Gauss6, digits),
            ("gk3", digits) => gauss(Family::Gauss3, digits),
            ("tm", meridian) => on_meridian(meridian, numbering::gauss_kruger, false),
            ("lcc", meridian) => on_meridian(meridian, Definition::transverse_mercator, true),
            ("utm", zone) => Self::utm(text, zone),
            _ => Err(not_a_system(text)),
        }
    }

    /// The UTM zone `label`, such as `18south`, which stands in `text`.
    fn utm(text: &str, label: &str) -> Result<Self> {
        let digits = label.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let zone = numbered(text, Family::Utm, digits)?;
        let number = zone.number;
        let unclear = |why: String| {
            Problem::new(why).help(format!("write utm:{number}south or utm:{number}north, or an EPSG code"))
        };
        let is_southern = match &label[digits.len()..] {
            // Latitude band N is in the north too.
            "n" | "north" => false,
            "south" => true,
            "s" => {
                return Err(unclear(format!("{number}S may mean south, or latitude band S, which is north")));
            }
            _ => return Err(unclear(format!("{} names no hemisphere", quoted(text)))),
        };
        let numbering = Numbering { family: Some(Family::Utm), ..Numbering::default() };
        Ok(Self { usual: numbering::utm(zone, is_southern), numbering, is_cone: false })
    }
}

fn numbered(text: &str, family: Family, digits: &str) -> Result<NumberedZone> {
    let number = digits.parse::<u32>().map_err(|_| not_a_system(text))?;
    if !(1..=family.last()).contains(&number) {
        return Err(Problem::new(format!("{} names zone {number}", quoted(text)))
            .help(format!("the zones run from 1 to {}", family.last())));
    }
    Ok(NumberedZone { family, number })
}

fn not_a_system(text: &str) -> Problem {
    let what = if text.is_empty() { "an empty text".into() } else { quoted(text) };
    Problem::new(format!("{what} is not a coordinate system")).help(FORMS)
}

impl Settings {
    fn set(&mut self, setting: &str) -> Result<()> {
        let unknown =
            || Problem::new(format!("{} is not a setting of a system", quoted(setting))).help(SETTINGS);
        let (key, value) = setting.split_once('=').ok_or_else(unknown)?;
        let number = |text| measures::number(text).ok_or_else(unknown);
        let angle = |text| measures::angle(text).map_err(|problem| problem.help(SETTINGS));
        let false_origin = || {
            let problem = || Problem::new(format!("the false origin {} is not a length", quoted(value)));
            measures::number(value).ok_or_else(|| problem().help(SETTINGS))
        };
        match key.replace('_', "-").as_str() {
            "scale" => {
                let scale = number(value)?;
                if !Grid::ZONE_SCALES.contains(&scale.to_f64()) {
                    return Err(Problem::new(format!("the scale {scale} is not between 0.99 and 1.01"))
                        .help(SETTINGS));
                }
                self.scale = Some(scale);
            }
            "false-easting" => self.false_easting = Some(false_origin()?),
            "false-northing" => self.false_northing = Some(false_origin()?),
            "origin-latitude" | "latitude-of-origin" => self.origin_latitude = Some(angle(value)?),
            "parallels" | "parallel" => {
                let (first, second) = value.split_once('/').unwrap_or((value, value));
                if self.parallels.replace([angle(first)?, angle(second)?]).is_some() {
                    return Err(
                        Problem::new("the parallels are given twice").help("write two as parallels=44/49")
                    );
                }
            }
            "unit" => {
                let named = measures::unit_named(if value == "ftus" { "us-ft" } else { value });
                self.unit = Some(named.map_or_else(|| number(value).map(measures::unit_of), Ok)?);
            }
            "axes" if value == "south-west" => self.axes = Some(Axes::SouthWest),
            "axes" if value == "north-east" => self.axes = Some(Axes::NorthEast),
            "prefix" if value == "no" => self.prefix = Some(None),
            "prefix" => {
                let prefix = value.parse().ok().filter(|prefix| (1..=HIGHEST_ZONE).contains(prefix));
                self.prefix = Some(Some(prefix.ok_or_else(unknown)?));
            }
            "height" => self.raising.height = Some(number(value)?),
            "height-latitude" => self.raising.latitude = Some(angle(value)?),
            "centre" | "center" => {
                let (northing, easting) = value.split_once('/').ok_or_else(unknown)?;
                self.raising.centre = Some([number(northing)?, number(easting)?]);
            }
            "expansion" | "expand" => return Err(raised::expansion()),
            "ellipsoid" => self.ellipsoid = Some(parse_ellipsoid(value)?),
            _ => return Err(unknown()),
        }
        Ok(())
    }

    /// The grid that the settings make of `base`, before its prefix and any raising.
    fn applied_to(&self, Base { usual, is_cone, .. }: &Base) -> Result<Definition> {
        let missing = |what: &str, setting: &str| Problem::new(what).help(format!("add {setting}"));
        let (method, usual_latitude) = match (is_cone, self.parallels) {
            (false, None) => (Method::TransverseMercator, Some(Exact::ZERO)),
            (true, Some(parallels @ [first, second])) => {
                (Method::Lambert { parallels }, (first == second).then_some(first))
            }
            (true, None) => {
                return Err(missing(
                    "a cone needs its standard parallels",
                    "parallels=44/49, or parallels=35",
                ));
            }
            (false, Some(_)) => {
                return Err(Problem::new("transverse Mercator has no standard parallels")
                    .help("for a cone, start with lcc:MERIDIAN"));
            }
        };
        let (unit, axes) = (self.unit.unwrap_or(Unit::METRE), self.axes.unwrap_or(Axes::NorthEast));
        // 500 km is usual only for eastings, and only in metres.
        let usual_offset = |offset: Exact| match axes {
            Axes::SouthWest => Some(Exact::ZERO),
            Axes::NorthEast => Some(offset).filter(|&offset| offset == Exact::ZERO || unit == Unit::METRE),
        };
        let offset = |stated: Option<Exact>, usual, key: &str| {
            stated.or(usual_offset(usual)).ok_or_else(|| {
                missing(
                    &format!("a grid in {} has no usual {key}", unit.symbol()),
                    &format!("{key}=LENGTH, in that unit"),
                )
            })
        };
        Ok(Definition {
            method,
            origin_latitude: self.origin_latitude.or(usual_latitude).ok_or_else(|| {
                missing(
                    "a cone with two parallels needs the latitude of its origin",
                    "origin-latitude=DEGREES",
                )
            })?,
            central_meridian: usual.central_meridian,
            scale: self.scale.unwrap_or(usual.scale),
            false_northing: offset(self.false_northing, usual.false_northing, "false-northing")?,
            false_easting: offset(self.false_easting, usual.false_easting, "false-easting")?,
            unit,
            axes,
        })
    }
}
