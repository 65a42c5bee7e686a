//! The method, parameters, unit and axes of a projected system in WKT.

use zonetab_geodesy::{Axes, Definition, Ellipsoid, Exact, Method, Unit};
use zonetab_io::Result;
use zonetab_io::text::quoted;

use super::tree::Node;
use super::{ANGLE_UNIT, LENGTH_UNIT, degrees_in, length_unit};
use crate::error::Parsed;
use crate::measures::{self, computed};
use crate::text::letters;
use crate::{SystemError, catalogue, ellipsoids};

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Cylinder,
    SouthOrientated,
    OneParallel,
    TwoParallels,
    /// Esri has one name for both cones.
    EitherCone,
}

/// The letters of the methods' names.
const METHODS: [(&str, Shape); 9] = [
    ("transversemercator", Shape::Cylinder),
    ("transversemercatorcomplex", Shape::Cylinder),
    ("gausskruger", Shape::Cylinder),
    ("transversemercatorsouthorientated", Shape::SouthOrientated),
    ("lambertconformalconic1sp", Shape::OneParallel),
    ("lambertconicconformal1sp", Shape::OneParallel),
    ("lambertconformalconic2sp", Shape::TwoParallels),
    ("lambertconicconformal2sp", Shape::TwoParallels),
    ("lambertconformalconic", Shape::EitherCone),
];

/// The letters of each parameter's names.
type Names = &'static [&'static str];
const MERIDIAN: Names =
    &["centralmeridian", "longitudeofnaturalorigin", "longitudeoffalseorigin", "longitudeoforigin"];
const LATITUDE: Names = &["latitudeoforigin", "latitudeofnaturalorigin", "latitudeoffalseorigin"];
const FIRST_PARALLEL: Names = &["standardparallel1", "latitudeof1ststandardparallel"];
const SECOND_PARALLEL: Names = &["standardparallel2", "latitudeof2ndstandardparallel"];
const SCALE: Names = &["scalefactor", "scalefactoratnaturalorigin"];
const EASTING: Names = &["falseeasting", "eastingatfalseorigin"];
const NORTHING: Names = &["falsenorthing", "northingatfalseorigin"];
const MAJOR_AXIS: Names = &["semimajor"];
const MINOR_AXIS: Names = &["semiminor"];

const TO_APPLY: &str = "remove it or, to have it applied, name the projection Lambert_Conformal_Conic and give both \
                        Standard_Parallel_1 and Standard_Parallel_2, which may be equal";
/// A repeated axis of the ellipsoid may be rounded by this many metres.
const SAME_AXIS: f64 = 0.001;

/// The grid of `system`, whose angles are in `angle_unit` degrees unless they say otherwise.
pub(super) fn definition(
    system: &Node,
    angle_unit: f64,
    prime_meridian: Exact,
    ellipsoid: &Ellipsoid,
) -> Parsed<Definition> {
    let conversion = system.child(&["CONVERSION"]).unwrap_or(system);
    let method = conversion.require(&["PROJECTION", "METHOD"])?;
    let &(_, shape) = METHODS.iter().find(|(name, _)| *name == letters(method.name())).ok_or_else(|| {
        catalogue::other_method(format!("the system {}", quoted(system.name())), quoted(method.name()))
    })?;
    let unit = unit(system)?;
    let is_second_version = conversion.keyword == "CONVERSION";
    let unused = conversion.all(&["PARAMETER"]).collect();
    let mut parameters = Parameters { unused, angle_unit, unit, is_second_version };
    parameters.check_axes(ellipsoid)?;
    let [first_node, second_node] = [FIRST_PARALLEL, SECOND_PARALLEL]
        .map(|names| parameters.position(names).map(|at| parameters.unused[at]));
    let needed = |value: Option<Exact>, what: &str| {
        value.ok_or_else(|| method.problem(format!("the projection {} has no {what}", quoted(method.name()))))
    };
    let latitude = parameters.angle(LATITUDE)?;
    let (parallels, origin_latitude) = if matches!(shape, Shape::Cylinder | Shape::SouthOrientated) {
        (None, latitude.unwrap_or_default())
    } else {
        let may_omit = shape != Shape::TwoParallels;
        let first = parameters.angle(FIRST_PARALLEL)?.or(latitude.filter(|_| may_omit));
        let second = parameters.angle(SECOND_PARALLEL)?.or(first.filter(|_| may_omit));
        let parallels = [needed(first, "standard parallel")?, needed(second, "second standard parallel")?];
        (Some(parallels), needed(latitude, "latitude of origin")?)
    };
    let meridian = needed(parameters.angle(MERIDIAN)?, "central meridian")?;
    let scale = parameters.scale()?;
    let (northing, easting) = (parameters.length(NORTHING)?, parameters.length(EASTING)?);
    if let Some(spare) = parameters.unused.first() {
        let message = format!(
            "{} is not a parameter of {}, or is given twice",
            quoted(spare.name()),
            quoted(method.name())
        );
        return Err(spare
            .problem(message)
            .help("zonetab cannot apply it; remove it only if it changes nothing")
            .into());
    }
    // PROJ passes over what these methods do not have, and Esri applies it.
    let disputed = |what: &str| {
        format!("{} is given {what}, which programs read in different ways", quoted(method.name()))
    };
    let is_one_parallel = shape == Shape::OneParallel || shape == Shape::EitherCone && second_node.is_none();
    if is_one_parallel && parallels != Some([origin_latitude; 2]) {
        let what = disputed("a standard parallel besides its latitude of origin");
        let Some(first) = first_node.filter(|_| shape == Shape::EitherCone) else {
            return Err(method.ambiguous(what, TO_APPLY));
        };
        let both =
            format!("{},{}", first.source, first.source.replacen(first.name(), "Standard_Parallel_2", 1));
        return Err(SystemError::rewritable(
            first.problem(what),
            "to have it applied, as Esri does",
            &first.source,
            both,
        ));
    }
    if shape == Shape::TwoParallels && scale != Exact::ONE {
        return Err(method.ambiguous(disputed("a scale factor"), TO_APPLY));
    }
    // Esri turns a grid by a negative scale. Axes turn it after the false origin has been added.
    let is_turned = shape == Shape::SouthOrientated || scale < Exact::ZERO;
    let turned_by_axes = points_south_and_west(system)? && !is_turned;
    let offset = |length: Exact| if turned_by_axes { -length } else { length };
    Ok(Definition {
        method: parallels.map_or(Method::TransverseMercator, |parallels| Method::Lambert { parallels }),
        origin_latitude,
        central_meridian: measures::from_greenwich(meridian, prime_meridian)?,
        scale: scale.max(-scale),
        false_northing: offset(northing),
        false_easting: offset(easting),
        unit,
        axes: if is_turned || turned_by_axes { Axes::SouthWest } else { Axes::NorthEast },
    })
}

/// The horizontal axes.
fn axes(system: &Node) -> impl Iterator<Item = &Node> {
    system.all(&["AXIS"]).take(2)
}

fn unit(system: &Node) -> Result<Unit> {
    let of =
        |node: &Node| length_unit(node.child(&LENGTH_UNIT).map_or_else(|| system.require(&LENGTH_UNIT), Ok)?);
    match axes(system).map(of).collect::<Result<Vec<_>>>()?[..] {
        [one, another] if one != another => Err(system.problem("the two axes have different units".into())),
        [unit, ..] => Ok(unit),
        [] => of(system),
    }
}

fn points_south_and_west(system: &Node) -> Result<bool> {
    let mut ways =
        Vec::from_iter(axes(system).filter_map(|axis| axis.values.get(1)).map(|way| way.to_lowercase()));
    ways.sort();
    match ways.join(" and ").as_str() {
        "" | "east and north" => Ok(false),
        "south and west" => Ok(true),
        other => Err(system
            .problem(format!("the axes point {}", quoted(other)))
            .help("zonetab takes axes that point north and east, or south and west")),
    }
}

struct Parameters<'a> {
    unused: Vec<&'a Node>,
    angle_unit: f64,
    unit: Unit,
    is_second_version: bool,
}

impl<'a> Parameters<'a> {
    fn position(&self, names: Names) -> Option<usize> {
        self.unused.iter().position(|node| names.contains(&letters(node.name()).as_str()))
    }

    /// Takes the axes of the ellipsoid, which GeoTools repeats as parameters. GeoTools uses them and PROJ does
    /// not, so they must agree with the `ellipsoid`.
    fn check_axes(&mut self, ellipsoid: &Ellipsoid) -> Parsed<()> {
        for (names, metres) in
            [(MAJOR_AXIS, ellipsoid.axis()), (MINOR_AXIS, ellipsoids::minor_axis(ellipsoid))]
        {
            if let Some((node, value)) = self.take(names)?
                && (value.to_f64() - metres).abs() > SAME_AXIS
            {
                let what = format!("{} is {value}, but the ellipsoid has {metres:.3}", quoted(node.name()));
                return Err(node.ambiguous(what, "correct the one that is wrong"));
            }
        }
        Ok(())
    }

    /// Refuses a parameter of WKT 2 that has no unit, where that leaves two readings: PROJ takes metres or
    /// degrees, and other programs the unit of the system, which is so many metres or radians in `size`.
    fn check_unitless(&self, node: &Node, value: Exact, keyword: &str, size: f64) -> Parsed<()> {
        if !self.is_second_version || value == Exact::ZERO {
            return Ok(());
        }
        let what = format!(
            "{} has no unit, which some programs take for metres or degrees, and others for the system's own unit",
            quoted(node.name())
        );
        let (open, bracket) = node.source.split_at(node.source.len() - 1);
        let with_unit = format!("{open},{keyword}[\"system unit\",{size}]{bracket}");
        Err(SystemError::rewritable(node.problem(what), "for the system's unit", &node.source, with_unit))
    }

    /// Removes the parameter with one of the `names`, and returns it with its value.
    fn take(&mut self, names: Names) -> Result<Option<(&'a Node, Exact)>> {
        let node = self.position(names).map(|position| self.unused.remove(position));
        node.map(|node| node.numbers().map(|[value]| (node, value))).transpose()
    }

    fn angle(&mut self, names: Names) -> Parsed<Option<Exact>> {
        let Some((node, value)) = self.take(names)? else { return Ok(None) };
        let degrees_in_unit = match node.child(&ANGLE_UNIT) {
            Some(own) => degrees_in(own)?,
            None if self.angle_unit == 1.0 => 1.0,
            None => self
                .check_unitless(node, value, "ANGLEUNIT", self.angle_unit.to_radians())
                .map(|()| self.angle_unit)?,
        };
        Ok(Some(computed(measures::angle_of(value.to_f64() * degrees_in_unit))?))
    }

    /// A false coordinate, in the unit of the axes.
    fn length(&mut self, names: Names) -> Parsed<Exact> {
        let Some((node, value)) = self.take(names)? else { return Ok(Exact::ZERO) };
        match node.child(&LENGTH_UNIT).map(length_unit).transpose()? {
            Some(own) if own != self.unit => {
                Ok(measures::length_in(self.unit, computed(value.checked_mul(own.metres))?)?)
            }
            None if self.unit != Unit::METRE => {
                self.check_unitless(node, value, "LENGTHUNIT", self.unit.metres.to_f64()).map(|()| value)
            }
            _ => Ok(value),
        }
    }

    fn scale(&mut self) -> Result<Exact> {
        let Some((node, value)) = self.take(SCALE)? else { return Ok(Exact::ONE) };
        let [unit] = node.child(&["SCALEUNIT", "UNIT"]).map_or(Ok([Exact::ONE]), Node::numbers)?;
        computed(value.checked_mul(unit))
    }
}
