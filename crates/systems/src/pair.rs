//! Checks that two systems allow a transfer: they are on one datum, and near enough to share some ground.

use zonetab_geodesy::{Geographic, Grid};

use crate::bounds::ZONE_MARGIN;
use crate::ellipsoids::{self, same_shape};
use crate::{GridSystem, PairError};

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
                    .ok_or_else(|| PairError::Datums {
                        systems: [self, other].map(Self::to_string),
                        datums: [one.name.into(), another.name.into()],
                    })?;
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
            let systems = [self, other].map(Self::to_string);
            return Err(PairError::Shifts { systems, shifts: [one.into(), another.into()] });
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

    fn other_ellipsoid(&self, other: &Self) -> PairError {
        let systems = [self, other].map(Self::to_string);
        let (base, raised) =
            if self.ellipsoid().axis() < other.ellipsoid().axis() { (self, other) } else { (other, self) };
        let is_listed = |system: &Self| {
            let listed = system.datum.known.and_then(|datum| ellipsoids::with_code(datum.ellipsoid));
            listed
                .or(system.ellipsoid().name().map(|_| system.ellipsoid().clone()))
                .is_some_and(|listed| same_shape(&listed, system.ellipsoid()))
        };
        if base.ellipsoid().flattening() != raised.ellipsoid().flattening() || is_listed(raised) {
            return PairError::Ellipsoids { systems };
        }
        let growth = raised.ellipsoid().axis() / base.ellipsoid().axis();
        let (expanded, short_form) = (raised.label.clone(), raised.short_form_scaled(growth));
        PairError::ExpandedEllipsoid { systems, expanded, short_form }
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
        let systems = [self, other].map(Self::to_string);
        Err(PairError::TooFarApart { systems, gap, middle: self.likely_area().centre() })
    }
}
