//! Checks that two systems allow a transfer: they are on one datum, and near enough to share some ground.

use zonetab_geodesy::{Definition, Geographic, Grid};
use zonetab_io::Problem;

use crate::bounds::ZONE_MARGIN;
use crate::ellipsoids::{self, same_shape};
use crate::{GridSystem, PairError, format, measures};

const NO_SHIFT: &str =
    "a zone transfer is no datum shift: choose two systems of one datum (`zonetab systems` lists them)";

impl GridSystem {
    /// Checks that two systems are on one datum, as a transfer needs. Returns a warning if they only may be.
    ///
    /// Datums are compared by their EPSG codes. An ensemble and one of its members count as one, with a
    /// warning; two members do not. A prime meridian makes no other datum.
    ///
    /// # Errors
    ///
    /// Fails if the datums, their stated shifts to WGS 84, or the ellipsoids differ.
    pub fn check_datum(&self, other: &Self) -> Result<Option<String>, PairError> {
        let warning = match (self.datum.known, other.datum.known) {
            (Some(one), Some(another)) if one.identity == another.identity => None,
            (Some(one), Some(another)) => {
                let (member, ensemble) = [(one, another), (another, one)]
                    .into_iter()
                    .find(|(member, ensemble)| member.ensemble == Some(ensemble.code))
                    .ok_or_else(|| self.other_datum(other, format!("{} and {}", one.name, another.name)))?;
                Some(format!(
                    "{} is one realisation of the ensemble {}; the two are taken as one datum, and no shift is applied",
                    member.name, ensemble.name
                ))
            }
            _ => self.check_unlisted_datum(other)?,
        };
        if same_shape(self.ellipsoid(), other.ellipsoid()) {
            Ok(warning)
        } else {
            Err(self.other_ellipsoid(other))
        }
    }

    /// Compares the datums where one of the two systems names no datum of EPSG's.
    fn check_unlisted_datum(&self, other: &Self) -> Result<Option<String>, PairError> {
        if let Some((one, another)) = self.datum.shift().zip(other.datum.shift())
            && one != another
        {
            return Err(self.other_datum(other, format!("whose shifts to WGS 84 are {one} and {another}")));
        }
        let is_vaguer = other.datum.known.is_some() || self.datum_name().is_none();
        let (vague, firm) = if is_vaguer { (self, other) } else { (other, self) };
        let Some(datum) = firm.datum_name().filter(|&name| vague.datum_name() != Some(name)) else {
            return Ok(None);
        };
        let says = match vague.datum_name() {
            Some(name) => format!("the datum `{name}`, which EPSG does not list"),
            None => "no datum".into(),
        };
        Ok(Some(format!("{} names {says}; it is taken to be on {datum}", vague.label)))
    }

    fn other_datum(&self, other: &Self, evidence: String) -> PairError {
        let problem = Problem::new(format!("{self} and {other} are on different datums, {evidence}"));
        PairError::Datums(problem.help(NO_SHIFT))
    }

    /// Refuses two ellipsoids. If one is the other made larger, as under some city grids, the remedy says so.
    fn other_ellipsoid(&self, other: &Self) -> PairError {
        let problem = Problem::new(format!("{self} and {other} are on different ellipsoids"));
        let (base, raised) =
            if self.ellipsoid().axis() < other.ellipsoid().axis() { (self, other) } else { (other, self) };
        let is_listed = |system: &Self| {
            let listed = system.datum.known.and_then(|datum| ellipsoids::with_code(datum.ellipsoid));
            listed
                .or(system.ellipsoid().name().map(|_| system.ellipsoid().clone()))
                .is_some_and(|listed| same_shape(&listed, system.ellipsoid()))
        };
        if base.ellipsoid().flattening() != raised.ellipsoid().flattening() || is_listed(raised) {
            return PairError::Ellipsoids(problem.help(NO_SHIFT));
        }
        let growth = raised.ellipsoid().axis() / base.ellipsoid().axis();
        let own = *raised.definition();
        let scale = measures::rounded_scale(own.scale.to_f64() * growth).unwrap_or(own.scale);
        PairError::Ellipsoids(problem.help(format!(
            "if {} is on an expanded ellipsoid and keeps its latitudes, give it as {}; an expansion whose \
             latitudes are recomputed through XYZ is not conformal, and zonetab does not do it",
            raised.label,
            format::short_form(&Definition { scale, ..own }, raised.numbering)
        )))
    }

    /// Whether the system is on the datum called `name` or, naming none, on that datum's ellipsoid.
    pub fn suits_datum(&self, name: &str) -> bool {
        Self::on_datum(name).next().is_some_and(|member| member.check_datum(self).is_ok())
    }

    /// Checks that two systems are near enough for some point to need both.
    ///
    /// # Errors
    ///
    /// Returns [`PairError::TooFarApart`] if no sampled place near the area of either has coordinates in
    /// both, each with its own prefix if it has one. A cone reaches across a continent, so unless both are zones
    /// the check also fails if their areas of use are more than [`Grid::REACH`] apart.
    pub fn check_near(&self, other: &Self) -> Result<(), PairError> {
        let gap = self.bounds.zip(other.bounds).map(|(one, another)| one.gap(another));
        let are_zones = self.plain.is_some() && other.plain.is_some();
        let around = [self, other].into_iter().flat_map(|system| system.likely_area().samples(ZONE_MARGIN));
        // What two prefixed zones share may be a narrow strip, halfway between their meridians.
        let halfway = self.central_meridian() + self.grid.relative_longitude(other.central_meridian()) / 2.0;
        let between = |place| {
            (self.is_prefixed() && other.is_prefixed()).then_some(Geographic { longitude: halfway, ..place })
        };
        let mut places = around.flat_map(|place| [Some(place), between(place)]).flatten();
        let has = |system: &Self, place| system.project(place).is_some_and(|point| system.may_hold(point));
        if (are_zones || gap.is_none_or(|gap| gap <= Grid::REACH))
            && places.any(|place| has(self, place) && has(other, place))
        {
            return Ok(());
        }
        let why = match gap {
            Some(gap) if gap >= 1e5 => format!("about {:.0}00 km lie between their areas of use", gap / 1e5),
            _ => "no place where either is used is within reach of both".into(),
        };
        let Geographic { latitude, longitude } = self.likely_area().centre();
        let problem = Problem::new(format!("{self} and {other} are too far apart: {why}"));
        Err(PairError::TooFarApart(problem.help(format!(
            "check both, and choose two systems that cover the same ground; \
             `zonetab systems --at {latitude:.1},{longitude:.1}` lists those for the middle of {self}"
        ))))
    }
}
