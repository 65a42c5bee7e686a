//! A coordinate system: a conformal grid, with its datum and area where it has them.

use std::fmt;
use std::sync::OnceLock;

use zonetab_geodesy::{Axes, Definition, Ellipsoid, Exact, Grid, GridPoint, Method, Projection};

use crate::datum::StatedDatum;
use crate::ellipsoids::{self, same_shape};
use crate::numbering::Numbering;
use crate::{AreaOfUse, Bounds};

/// Two parameters are the same if they differ by less than this share: a program rounded one of them.
const SAME_PARAMETER: f64 = 1e-13;

/// A coordinate system on transverse Mercator or Lambert's conformal conic.
///
/// Get one from [`parse`](Self::parse), which has an example, or from [`with_code`](Self::with_code).
/// Coordinates are northing and easting, or southing and westing, in the system's own unit.
#[derive(Debug, Clone)]
pub struct GridSystem {
    /// The system's code, or the text or file that a user gave for it.
    pub(crate) label: String,
    /// The name from EPSG or from the WKT.
    pub(crate) name: Option<String>,
    pub(crate) source: Source,
    pub(crate) registration: Option<Registration>,
    pub(crate) datum: StatedDatum,
    pub(crate) bounds: Option<Bounds>,
    pub(crate) grid: Grid,
    pub(crate) numbering: Numbering,
    pub(crate) plain: Option<PlainZone>,
    pub(crate) area: OnceLock<AreaOfUse>,
}

/// A system's entry in EPSG's register, apart from its geometry.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Registration {
    pub(crate) code: u32,
    pub(crate) is_deprecated: bool,
    pub(crate) replacement: Option<u32>,
}

/// Where a system's parameters came from.
#[derive(Debug, Clone)]
pub(crate) enum Source {
    Catalogue,
    ShortForm {
        /// The form without any setting of its ellipsoid.
        bare: String,
        /// Whether the scale comes from a height.
        is_raised: bool,
    },
    /// WKT or a PROJ string, on one line and with its ellipsoid.
    Text(String),
}

/// A grid in metres that counts from the equator, whose limits need no projecting.
#[derive(Debug, Clone, Copy)]
pub(crate) struct PlainZone {
    /// The coordinates of the point where the central meridian meets the equator.
    pub(crate) false_origin: GridPoint,
    /// From the equator to the pole, on the grid.
    pub(crate) quadrant: f64,
}

impl GridSystem {
    /// A system with no name, datum or area.
    pub(crate) fn new(label: String, source: Source, grid: Grid, numbering: Numbering) -> Self {
        let Definition { false_northing, false_easting, scale, .. } = *grid.definition();
        let plain = grid.is_zone().then(|| PlainZone {
            false_origin: GridPoint { northing: false_northing.to_f64(), easting: false_easting.to_f64() },
            quadrant: Projection::new(grid.ellipsoid(), scale.to_f64()).quadrant(),
        });
        let (datum, area) = Default::default();
        Self {
            label,
            name: None,
            source,
            registration: None,
            datum,
            bounds: None,
            grid,
            numbering,
            plain,
            area,
        }
    }

    /// The system's grid, which projects points and goes into a [`Transfer`](zonetab_geodesy::Transfer).
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    pub(crate) fn definition(&self) -> &Definition {
        self.grid.definition()
    }

    /// The system's ellipsoid.
    pub fn ellipsoid(&self) -> &Ellipsoid {
        self.grid.ellipsoid()
    }

    /// The ellipsoid's name or numbers, as [`parse_ellipsoid`](crate::parse_ellipsoid) reads them.
    pub fn ellipsoid_name(&self) -> String {
        let listed = self.datum.known.filter(|_| self.code().is_some());
        let name = listed.and_then(|datum| ellipsoids::name_of(datum.ellipsoid));
        name.map_or_else(|| ellipsoids::format(self.ellipsoid(), ','), Into::into)
    }

    /// The central meridian, in degrees east of Greenwich.
    pub fn central_meridian(&self) -> f64 {
        self.definition().central_meridian.to_f64()
    }

    /// The easting, or westing, of the central meridian, with any prefix.
    pub fn false_easting(&self) -> f64 {
        self.definition().false_easting.to_f64()
    }

    /// The length of the system's unit, in metres.
    pub fn unit_in_metres(&self) -> f64 {
        self.definition().unit.metres.to_f64()
    }

    /// The names of the two coordinates: northing and easting, or southing and westing.
    pub fn axis_names(&self) -> [&'static str; 2] {
        match self.definition().axes {
            Axes::NorthEast => ["northing", "easting"],
            Axes::SouthWest => ["southing", "westing"],
        }
    }

    /// The system's name from EPSG or from its WKT, or else its short form.
    pub fn name(&self) -> &str {
        match (&self.name, &self.source) {
            (Some(name), _) | (None, Source::ShortForm { bare: name, .. }) => name,
            (None, _) => &self.label,
        }
    }

    /// Whether EPSG or the system's WKT names it. If not, [`name`](Self::name) is only what a user typed.
    pub fn has_name(&self) -> bool {
        self.name.is_some()
    }

    /// Whether the system names a datum that EPSG lists.
    pub fn has_listed_datum(&self) -> bool {
        self.datum.known.is_some()
    }

    /// A short name for messages: the system's code, or the text or file that a user gave for it.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The grid as the catalogue has it, from which the system's own may differ by 1 mm.
    pub(crate) fn listed_definition(&self) -> &Definition {
        self.code().and_then(Self::with_code).unwrap_or(self).definition()
    }

    /// The name of the system's datum, if it names one.
    pub fn datum_name(&self) -> Option<&str> {
        self.datum.known.map(|datum| datum.name).or(self.datum.unknown_name.as_deref())
    }

    /// The system's EPSG code, if it has one.
    pub fn code(&self) -> Option<u32> {
        self.registration.map(|registration| registration.code)
    }

    /// Whether EPSG has withdrawn the system's code.
    pub fn is_deprecated(&self) -> bool {
        self.registration.is_some_and(|registration| registration.is_deprecated)
    }

    /// The system that replaces this one, if EPSG has withdrawn its code.
    pub fn replacement(&self) -> Option<&'static Self> {
        self.registration.filter(|_| self.is_deprecated())?.replacement.and_then(Self::with_code)
    }

    /// Whether the system is a short form whose scale comes from a height.
    pub fn is_raised(&self) -> bool {
        matches!(self.source, Source::ShortForm { is_raised: true, .. })
    }

    /// A warning for a deprecated code, or for a scale that comes from a height.
    pub fn caution(&self) -> Option<String> {
        if self.is_deprecated() {
            let advice = self.replacement().map(|system| format!("; {} replaces it", system.label));
            return Some(format!("{} is deprecated{}", self.label, advice.unwrap_or_default()));
        }
        self.is_raised().then(|| {
            format!(
                "{} has the scale {:.12}, by the rule 1 + H/√(MN); \
                 makers of grids use other rules too, which differ by metres, so check a known point",
                self.label,
                self.definition().scale.to_f64()
            )
        })
    }

    /// A text that [`parse`](Self::parse) reads as the same system, with no file.
    pub fn portable(&self) -> String {
        match &self.source {
            Source::Catalogue => self.label.clone(),
            Source::ShortForm { bare, .. } => {
                format!("{bare},ellipsoid={}", ellipsoids::format(self.ellipsoid(), '/'))
            }
            Source::Text(text) => text.clone(),
        }
    }

    /// Whether a place has the same coordinates in both systems, given that they are on one datum. Two
    /// definitions of one EPSG system count as the same, though they may differ by 1 mm.
    pub fn has_grid_of(&self, other: &Self) -> bool {
        self.code().is_some() && self.code() == other.code()
            || same_shape(self.ellipsoid(), other.ellipsoid())
                && are_alike(self.definition(), other.definition())
    }
}

/// Whether two definitions differ only by rounding, or in the order of their parallels.
pub(crate) fn are_alike(one: &Definition, other: &Definition) -> bool {
    let numbers = |definition: &Definition| {
        // No cone has these parallels.
        let [first, second] =
            if let Method::Lambert { parallels } = definition.method { parallels } else { [Exact::ZERO; 2] };
        let angles =
            [first.min(second), first.max(second), definition.origin_latitude, definition.central_meridian];
        angles
            .into_iter()
            .chain([definition.scale, definition.false_northing, definition.false_easting])
            .map(Exact::to_f64)
    };
    let is_same = |(one, other): (f64, f64)| (one - other).abs() <= SAME_PARAMETER * one.abs().max(1.0);
    (one.unit, one.axes) == (other.unit, other.axes) && numbers(one).zip(numbers(other)).all(is_same)
}

/// Two systems are equal if they have one code or none, one grid, one prefix and one datum.
impl PartialEq for GridSystem {
    fn eq(&self, other: &Self) -> bool {
        (self.code(), self.definition(), self.prefix()) == (other.code(), other.definition(), other.prefix())
            && same_shape(self.ellipsoid(), other.ellipsoid())
            && self.datum.is(&other.datum)
    }
}

impl fmt::Display for GridSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name.as_ref().filter(|&name| *name != self.label) {
            Some(name) => write!(f, "{} ({name})", self.label),
            None => write!(f, "{} ({})", self.label, self.ellipsoid_name()),
        }
    }
}
