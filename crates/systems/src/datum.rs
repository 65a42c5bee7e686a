//! Datums, and whether two systems are on the same one.

use std::sync::LazyLock;

use zonetab_geodesy::Exact;

use crate::catalogue;
use crate::ellipsoids::same_shape;
use crate::table::{Table, cells};
use crate::text::letters;
use crate::{GridSystem, PairError, ellipsoids};

static ROWS: LazyLock<Table> = LazyLock::new(|| Table::new(include_str!("../data/datums.tsv")));

/// The two ensembles that PROJ takes to need no shift to WGS 84.
const WGS_84: u32 = 6326;
const ETRS89: u32 = 6258;

/// A datum of EPSG's.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Datum {
    pub(crate) code: u32,
    pub(crate) ellipsoid: u32,
    /// The prime meridian in degrees east of Greenwich, as an [`Exact`] reads it.
    pub(crate) prime_meridian: &'static str,
    /// The datum's code, or that of the datum which differs from it only in counting from Greenwich.
    identity: u32,
    /// The ensemble that the datum is a member of.
    ensemble: Option<u32>,
    /// The southern and northern limits of the datum's area, in degrees.
    pub(crate) latitudes: (f64, f64),
    /// The datum's short name, with which the names of its systems start.
    pub(crate) name: &'static str,
    /// The datum's names in WKT and PROJ strings, separated by bars.
    spellings: &'static str,
    /// Other names, which may be another datum's too.
    aliases: &'static str,
}

impl Datum {
    pub(crate) fn with_code(code: u32) -> Option<Self> {
        let [ellipsoid, prime_meridian, twin, ensemble, south, north, name, spellings, aliases] =
            cells(ROWS.row(code)?);
        Some(Self {
            code,
            ellipsoid: ellipsoid.parse().ok()?,
            prime_meridian,
            identity: twin.parse().unwrap_or(code),
            ensemble: ensemble.parse().ok(),
            latitudes: (south.parse().ok()?, north.parse().ok()?),
            name,
            spellings,
            aliases,
        })
    }

    fn all() -> impl Iterator<Item = Self> {
        ROWS.rows().iter().filter_map(|&(code, _)| Self::with_code(code))
    }

    /// The datum's members, if it is an ensemble.
    pub(crate) fn members(self) -> impl Iterator<Item = Self> {
        Self::all().filter(move |member| member.ensemble == Some(self.code))
    }

    /// This datum, and those that differ from it only in their prime meridian: MGI and MGI (Ferro).
    pub(crate) fn on_every_meridian(self) -> impl Iterator<Item = Self> {
        Self::all().filter(move |other| other.identity == self.identity)
    }

    /// The form of this datum that counts from `prime_meridian`, if EPSG lists one. Esri and PROJ name the datum
    /// and the meridian apart.
    pub(crate) fn counted_from(self, prime_meridian: Exact) -> Self {
        let mut forms = [self].into_iter().chain(self.on_every_meridian());
        forms.find(|form| form.prime_meridian.parse() == Ok(prime_meridian)).unwrap_or(self)
    }

    /// The datum that is written as `name`, unless several are.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let bare = |name: &str| letters(name.trim_start_matches("D_").trim_end_matches("ensemble"));
        let wanted = Some(bare(name)).filter(|wanted| !wanted.is_empty())?;
        let all = Vec::from_iter(Self::all());
        let lists: [fn(&Self) -> &'static str; 3] =
            [|datum| datum.spellings, |datum| datum.name, |datum| datum.aliases];
        lists.into_iter().find_map(|list| {
            let mut found =
                all.iter().filter(|datum| list(datum).split('|').any(|name| bare(name) == wanted));
            found.next().filter(|_| found.next().is_none()).copied()
        })
    }
}

/// The datum as a system states it, which may be not at all.
#[derive(Debug, Clone, Default)]
pub(crate) struct StatedDatum {
    pub(crate) known: Option<Datum>,
    /// A name that is not EPSG's.
    pub(crate) unknown_name: Option<String>,
    /// The shift to WGS 84: three or seven numbers, or the name of a grid file.
    pub(crate) shift: Option<String>,
}

impl StatedDatum {
    pub(crate) fn known(datum: Datum) -> Self {
        Self { known: Some(datum), ..Self::default() }
    }

    /// The shift with the parameters of PROJ's `+towgs84`: three translations in metres and, unless they are
    /// all zero, three rotations in seconds and a scale in millionths.
    pub(crate) fn helmert(parameters: impl Iterator<Item = f64>) -> String {
        // Adding zero takes the sign off −0.
        let rounded = Vec::from_iter(parameters.take(7).map(|value| (value * 1e6).round() / 1e6 + 0.0));
        let count = if rounded.iter().skip(3).all(|&value| value == 0.0) { 3 } else { 7 };
        Vec::from_iter(rounded.iter().take(count).map(f64::to_string)).join(",")
    }

    fn shift(&self) -> Option<&str> {
        let needs_none = |datum: Datum| [WGS_84, ETRS89].contains(&datum.ensemble.unwrap_or(datum.code));
        self.shift.as_deref().or(self.known.is_some_and(needs_none).then_some("0,0,0"))
    }

    /// Whether this names the same datum as `other`, or neither names any.
    pub(crate) fn is(&self, other: &Self) -> bool {
        let key = |stated: &Self| stated.known.map(|datum| datum.code);
        key(self) == key(other) && self.unknown_name == other.unknown_name
    }
}

impl GridSystem {
    /// The name of the system's datum, if it names one.
    pub fn datum_name(&self) -> Option<&str> {
        self.datum.known.map(|datum| datum.name).or(self.datum.unknown_name.as_deref())
    }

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

    /// The systems of the catalogue on the datum called `name`.
    pub fn on_datum(name: &str) -> impl Iterator<Item = &'static Self> {
        let code = ROWS.rows().iter().find(|&&(_, row)| cells::<7>(row)[6] == name).map(|&(code, _)| code);
        code.and_then(Datum::with_code).into_iter().flat_map(catalogue::on_datum)
    }

    /// The current systems of the catalogue on this system's datum, if this system is one of the catalogue's.
    pub(crate) fn on_same_datum(&self) -> impl Iterator<Item = &'static Self> + use<> {
        let datum = self.datum.known.filter(|_| self.code().is_some());
        datum.into_iter().flat_map(catalogue::on_datum).filter(|other| !other.is_deprecated())
    }
}
