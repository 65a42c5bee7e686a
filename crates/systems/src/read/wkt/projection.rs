//! The method, parameters, unit and axes of a projected system in WKT.

use zonetab_geodesy::{Axes, Definition, Exact, Method, Unit};
use zonetab_io::Result;

use super::tree::Node;
use super::{ANGLE_UNIT, LENGTH_UNIT, degrees_in, length_unit};
use crate::datum::letters;
use crate::measures::{self, computed};
use crate::read::quoted;
use crate::{SystemError, catalogue};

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

/// The grid of `system`, whose angles are in `angle_unit` degrees unless they say otherwise.
pub(super) fn definition(
    system: &Node,
    angle_unit: f64,
    prime_meridian: Exact,
) -> std::result::Result<Definition, SystemError> {
    let conversion = system.child(&["CONVERSION"]).unwrap_or(system);
    let method = conversion.require(&["PROJECTION", "METHOD"])?;
    let &(_, shape) = METHODS.iter().find(|(name, _)| *name == letters(method.name())).ok_or_else(|| {
        catalogue::other_method(format!("the system {}", quoted(system.name())), quoted(method.name()))
    })?;
    let unit = unit(system)?;
    let mut parameters = Parameters { unused: conversion.all(&["PARAMETER"]).collect(), angle_unit, unit };
    let needed = |value: Option<Exact>, what: &str| {
        value.ok_or_else(|| method.problem(format!("the projection {} has no {what}", quoted(method.name()))))
    };
    let latitude = parameters.angle(LATITUDE)?;
    let parallels = match shape {
        Shape::Cylinder | Shape::SouthOrientated => None,
        Shape::OneParallel | Shape::TwoParallels | Shape::EitherCone => {
            let first =
                parameters.angle(FIRST_PARALLEL)?.or(latitude.filter(|_| shape != Shape::TwoParallels));
            let second =
                parameters.angle(SECOND_PARALLEL)?.or(first.filter(|_| shape != Shape::TwoParallels));
            Some([needed(first, "standard parallel")?, needed(second, "second standard parallel")?])
        }
    };
    let origin_latitude = match parallels {
        Some(_) => needed(latitude, "latitude of origin")?,
        None => latitude.unwrap_or_default(),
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
    // GDAL passes over what these methods do not have, and other programs apply it.
    let foreign = match shape {
        Shape::OneParallel if parallels != Some([origin_latitude; 2]) => {
            Some("a standard parallel besides its latitude of origin")
        }
        Shape::TwoParallels if scale != Exact::ONE => Some("a scale factor"),
        _ => None,
    };
    if let Some(what) = foreign {
        return Err(method
            .problem(format!(
                "{} is given {what}, which programs read in different ways",
                quoted(method.name())
            ))
            .help("remove it or, to have it applied, name the projection Lambert_Conformal_Conic")
            .into());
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
}

impl<'a> Parameters<'a> {
    /// The parameter with one of the `names`, and its value.
    fn take(&mut self, names: Names) -> Result<Option<(&'a Node, Exact)>> {
        let position = self.unused.iter().position(|node| names.contains(&letters(node.name()).as_str()));
        let node = position.map(|position| self.unused.remove(position));
        node.map(|node| node.numbers().map(|[value]| (node, value))).transpose()
    }

    fn angle(&mut self, names: Names) -> Result<Option<Exact>> {
        let Some((node, value)) = self.take(names)? else { return Ok(None) };
        let unit = node.child(&ANGLE_UNIT).map_or(Ok(self.angle_unit), degrees_in)?;
        computed(measures::angle_of(value.to_f64() * unit)).map(Some)
    }

    /// A false coordinate, in the unit of the axes.
    fn length(&mut self, names: Names) -> Result<Exact> {
        let Some((node, value)) = self.take(names)? else { return Ok(Exact::ZERO) };
        match node.child(&LENGTH_UNIT).map(length_unit).transpose()? {
            Some(own) if own != self.unit => {
                measures::length_in(self.unit, computed(value.checked_mul(own.metres))?)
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
