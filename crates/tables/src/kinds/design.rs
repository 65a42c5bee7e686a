//! The settings that decide a volume's tables, with a variant for each kind of volume.

use std::path::Path;
use std::slice;

use serde::Serialize;
use strum::{Display, IntoStaticStr, VariantArray};
use zonetab_geodesy::{Ellipsoid, Unit};
use zonetab_io::{Problem, Settings};
use zonetab_systems::GridSystem;

use super::by_latitude;
use super::lambert::{self, LambertDesign};
use super::lattice::{self, LatticeDesign};
use super::projection::{self, ProjectionDesign};
use super::query::Query;
use super::sigma::{self, SigmaDesign};
use super::transfer::{self, Method, TransferDesign, TransferTables};
use super::volume_kind::{Facts, VolumeKind};
use super::zone::ZoneGeometry;
use crate::fixed::Fixed;
use crate::setting::MOST_ROWS;
use crate::span::Span;
use crate::table::TableSet;
use crate::worksheet::{Recorder, Refusal};

/// The kind of volume, displayed as the key `volume` of an edition file has it.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Display, IntoStaticStr, VariantArray,
)]
#[strum(serialize_all = "lowercase")]
#[serde(into = "&'static str")]
pub enum Kind {
    /// Zone-transfer constants by northing, as in 1980.
    Transfer,
    /// Auxiliary points by latitude with σ corrections, as in 1956.
    #[strum(serialize = "sigma-1956")]
    Sigma,
    /// Projection constants by latitude.
    Projection,
    /// A Lambert cone's radii by latitude, and Gauss's conformal sphere.
    Lambert,
    /// A power series around each point of a lattice, between any two conformal grids.
    Lattice,
}

impl Kind {
    pub(crate) fn facts(self) -> &'static Facts {
        match self {
            Self::Transfer => &transfer::FACTS,
            Self::Sigma => &sigma::FACTS,
            Self::Projection => &projection::FACTS,
            Self::Lambert => &lambert::FACTS,
            Self::Lattice => &lattice::FACTS,
        }
    }
}

/// The settings that decide a volume's tables. Two editions with equal designs have the same tables.
#[derive(Debug, Clone, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "a run has one design, which it borrows")]
pub enum Design {
    /// The settings of a [transfer](Kind::Transfer) volume.
    Transfer(TransferDesign),
    /// The settings of a [1956](Kind::Sigma) volume.
    Sigma(SigmaDesign),
    /// The settings of a [projection](Kind::Projection) volume.
    Projection(ProjectionDesign),
    /// The settings of a [Lambert](Kind::Lambert) volume.
    Lambert(LambertDesign),
    /// The settings of a [lattice](Kind::Lattice) volume.
    Lattice(LatticeDesign),
}

impl Design {
    /// Reads the design from an edition `file`, whose paths count from `folder`. The stated tolerance
    /// decides a lattice.
    pub(crate) fn read(
        kind: Kind,
        file: &Settings,
        folder: &Path,
        tolerance_mm: Option<f64>,
    ) -> Result<Self, Problem> {
        match kind {
            Kind::Transfer => TransferDesign::read(file, folder).map(Self::Transfer),
            Kind::Sigma => SigmaDesign::read(file).map(Self::Sigma),
            Kind::Projection => ProjectionDesign::read(file).map(Self::Projection),
            Kind::Lambert => LambertDesign::read(file, folder).map(Self::Lambert),
            Kind::Lattice => LatticeDesign::read(file, folder, tolerance_mm).map(Self::Lattice),
        }
    }

    pub(crate) fn as_kind(&self) -> &dyn VolumeKind {
        match self {
            Self::Transfer(design) => design,
            Self::Sigma(design) => design,
            Self::Projection(design) => design,
            Self::Lambert(design) => design,
            Self::Lattice(design) => design,
        }
    }

    /// The kind of volume.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Transfer(_) => Kind::Transfer,
            Self::Sigma(_) => Kind::Sigma,
            Self::Projection(_) => Kind::Projection,
            Self::Lambert(_) => Kind::Lambert,
            Self::Lattice(_) => Kind::Lattice,
        }
    }

    /// The keys of an edition file that make a design of this kind.
    pub fn keys(&self) -> &'static [&'static str] {
        self.kind().facts().keys
    }

    /// The ellipsoid, width and scale of the zones, in the three kinds that serve Gauss–Krüger zones.
    pub fn zone(&self) -> Option<&ZoneGeometry> {
        match self {
            Self::Transfer(TransferDesign { zone, .. })
            | Self::Sigma(SigmaDesign { zone, .. })
            | Self::Projection(ProjectionDesign { zone, .. }) => Some(zone),
            Self::Lambert(_) | Self::Lattice(_) => None,
        }
    }

    /// How the constants are defined, in a transfer volume. No other kind has the choice.
    pub fn method(&self) -> Option<Method> {
        if let Self::Transfer(design) = self { Some(design.method) } else { None }
    }

    /// The digits that the design adds to those of its kind. Only a transfer volume may add any.
    pub fn extra_digits(&self) -> u8 {
        if let Self::Transfer(design) = self { design.extra_digits } else { 0 }
    }

    /// The coordinate systems that the design names: none, one, or the two that a lattice goes between.
    pub fn systems(&self) -> &[GridSystem] {
        match self {
            Self::Transfer(design) => {
                design.zones.as_ref().map_or(&[], |zones| slice::from_ref(zones.system()))
            }
            Self::Sigma(_) | Self::Projection(_) => &[],
            Self::Lambert(design) => slice::from_ref(&design.system),
            Self::Lattice(design) => &design.systems,
        }
    }

    pub(crate) fn ellipsoid(&self) -> &Ellipsoid {
        match self {
            Self::Transfer(TransferDesign { zone, .. })
            | Self::Sigma(SigmaDesign { zone, .. })
            | Self::Projection(ProjectionDesign { zone, .. }) => &zone.ellipsoid,
            Self::Lambert(LambertDesign { ellipsoid, .. })
            | Self::Lattice(LatticeDesign { ellipsoid, .. }) => ellipsoid,
        }
    }

    pub(crate) fn rows(&self) -> Span {
        match self {
            Self::Transfer(TransferDesign { rows, .. })
            | Self::Sigma(SigmaDesign { rows, .. })
            | Self::Projection(ProjectionDesign { rows, .. })
            | Self::Lambert(LambertDesign { rows, .. }) => *rows,
            Self::Lattice(design) => design.lattice(lattice::Way::There).numbers(),
        }
    }

    pub(crate) fn block_length(&self) -> i64 {
        match self {
            Self::Transfer(design) => design.block_length,
            Self::Sigma(_) | Self::Projection(_) | Self::Lambert(_) => by_latitude::block_length(self.rows()),
            Self::Lattice(_) => 1,
        }
    }

    /// What a user should know of the systems that the design names.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let systems = self.systems();
        let datums = systems.windows(2).filter_map(|pair| pair[0].check_datum(&pair[1]).ok()?);
        systems.iter().filter_map(GridSystem::caution).chain(datums).collect()
    }

    /// States the step, and whatever else the designer of `init --tolerance-mm` may choose, as a phrase.
    pub fn summary(&self) -> String {
        match self {
            Self::Transfer(design) => design.summary(),
            Self::Sigma(_) | Self::Projection(_) | Self::Lambert(_) => {
                format!("step = \"{}'\"", self.rows().step())
            }
            Self::Lattice(design) => design.summary(),
        }
    }

    /// Returns the design with another `step` between its rows and with `extra_digits`, if that is valid.
    pub(crate) fn with_step(&self, step: i64, extra_digits: u8) -> Option<Self> {
        let (from, to) = (self.rows().from(), self.rows().to());
        let divides = step > 0 && (to - from) % step == 0 && (to - from) / step < MOST_ROWS as i64;
        let rows = divides.then(|| Span::new(from, to, step))?;
        match self.clone() {
            Self::Transfer(design) => design.with_rows(rows, extra_digits).map(Self::Transfer),
            _ if extra_digits > 0 => None,
            Self::Sigma(design) => Some(Self::Sigma(SigmaDesign { rows, ..design })),
            Self::Projection(design) => Some(Self::Projection(ProjectionDesign { rows, ..design })),
            Self::Lambert(design) => Some(Self::Lambert(LambertDesign { rows, ..design })),
            // The rows of a lattice are simply counted.
            lattice @ Self::Lattice(_) => (step == 1).then_some(lattice),
        }
    }

    /// Lists the designs that a table might have been made for by mistake, with this one first: every
    /// method and named ellipsoid, with the usual zone widths and scales.
    pub(crate) fn lookalikes(&self) -> Vec<Self> {
        let zones = self.zone().map(ZoneGeometry::lookalikes).unwrap_or_default().into_iter();
        match self {
            Self::Transfer(design) => {
                let others = Method::VARIANTS.iter().copied().filter(|&method| method != design.method);
                let methods = [design.method].into_iter().chain(others);
                let by_methods = |zone: ZoneGeometry| {
                    let in_zone = TransferDesign { zone, ..design.clone() };
                    methods.clone().filter_map(move |method| in_zone.with_method(method))
                };
                zones.flat_map(by_methods).map(Self::Transfer).collect()
            }
            &Self::Sigma(SigmaDesign { rows, .. }) => {
                zones.map(|zone| Self::Sigma(SigmaDesign { zone, rows })).collect()
            }
            &Self::Projection(ProjectionDesign { rows, .. }) => {
                zones.map(|zone| Self::Projection(ProjectionDesign { zone, rows })).collect()
            }
            Self::Lambert(_) | Self::Lattice(_) => vec![self.clone()],
        }
    }

    /// The unit of the two numbers that the worksheet gives for `query`.
    pub fn result_unit(&self, query: Query) -> Unit {
        match (self, query) {
            (Self::Lambert(design), Query::Lambert(query)) => design.result_unit(query.surface),
            (Self::Lattice(design), Query::Lattice(query)) => design.result_unit(query.way),
            (Self::Transfer(_) | Self::Sigma(_) | Self::Projection(_), _) => Unit::METRE,
            // The query is for another kind of volume, and has no result.
            (Self::Lambert(_) | Self::Lattice(_), _) => Unit::METRE,
        }
    }

    /// Takes a point through the printed `tables`, as a reader would.
    pub(crate) fn work(
        &self,
        tables: &TableSet,
        query: Query,
        recorder: &mut impl Recorder,
    ) -> Result<[Fixed; 2], Refusal> {
        match (self, query) {
            (Self::Transfer(design), Query::Transfer(query)) => {
                TransferTables::new(design, tables).work(query, recorder).map(Into::into)
            }
            (Self::Sigma(design), Query::Sigma(query)) => {
                design.work(tables, query, recorder).map(Into::into)
            }
            (Self::Projection(design), Query::Projection(query)) => {
                design.work(tables, query, recorder).map(Into::into)
            }
            (Self::Lambert(design), Query::Lambert(query)) => design.work(tables, query, recorder),
            (Self::Lattice(design), Query::Lattice(query)) => {
                design.work(tables, query, recorder).map(Into::into)
            }
            // The kinds are named so that a new one does not compile until it has an arm above.
            (
                Self::Transfer(_)
                | Self::Sigma(_)
                | Self::Projection(_)
                | Self::Lambert(_)
                | Self::Lattice(_),
                _,
            ) => Err(Refusal::NoSuchTable),
        }
    }
}
