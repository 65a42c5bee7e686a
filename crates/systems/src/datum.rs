//! EPSG's datums, and what a system says of its own.

use std::sync::LazyLock;

use zonetab_geodesy::Exact;

use crate::table::{Table, cells};
use crate::text::letters;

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
    pub(crate) identity: u32,
    /// The ensemble that the datum is a member of.
    pub(crate) ensemble: Option<u32>,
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

    pub(crate) fn all() -> impl Iterator<Item = Self> {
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

    /// The stated shift to WGS 84, or else a shift of nothing if the datum needs none.
    pub(crate) fn shift(&self) -> Option<&str> {
        let needs_none = |datum: Datum| [WGS_84, ETRS89].contains(&datum.ensemble.unwrap_or(datum.code));
        self.shift.as_deref().or(self.known.is_some_and(needs_none).then_some("0,0,0"))
    }

    /// Whether this names the same datum as `other`, or neither names any.
    pub(crate) fn is(&self, other: &Self) -> bool {
        let key = |stated: &Self| stated.known.map(|datum| datum.code);
        key(self) == key(other) && self.unknown_name == other.unknown_name
    }
}
