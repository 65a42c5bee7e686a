//! The volume of the 1956 paper: auxiliary points at round latitudes, and tables of the small
//! corrections σ around them.

pub mod columns;
mod design;
mod terms;
mod worksheet;

use self::columns::{AUXILIARY_POINTS, CORRECTIONS};
pub use self::columns::{AuxiliaryValues, SigmaValues};
pub use self::design::{SigmaDesign, SigmaKeys};
pub use self::terms::{Auxiliary, SigmaTerms};
pub use self::worksheet::{Line, Q_DECIMALS, RESULT_DECIMALS, SigmaQuery, TERM_DECIMALS};
use super::by_latitude;
use super::volume_kind::{Facts, VolumeKind};
use crate::layout::{self, Part};
use crate::minutes::Minutes;
use crate::setting::Setting;
use crate::table::{Place, TableBuilder, TableSet};

pub(super) const FACTS: Facts = by_latitude::ZONE_FACTS;
/// The paper's centimetre holds for any point as far as this latitude. From there to 78°, in the paper's own design,
/// it holds for a point that is given to the millimetre, and finer input adds 0.55 mm. Other designs may fail north
/// of 70°.
const FAR_NORTH: Minutes = Minutes::of_degrees(60);
const DEFAULT_TOLERANCE_MM: f64 = 10.0;
const FAR_NORTH_TOLERANCE_MM: f64 = 10.6;
const INTERVALS_PER_PAGE: usize = 30;
const ROWS_PER_GROUP: usize = 3;

impl VolumeKind for SigmaDesign {
    fn grid_settings(&self) -> Vec<Setting> {
        self.zone.settings()
    }

    fn table_settings(&self) -> Vec<Setting> {
        by_latitude::settings(self.rows)
    }

    fn default_tolerance_mm(&self) -> f64 {
        if self.rows.to() > FAR_NORTH.0 { FAR_NORTH_TOLERANCE_MM } else { DEFAULT_TOLERANCE_MM }
    }

    fn data_files(&self) -> Vec<&'static str> {
        vec![AUXILIARY_POINTS.name, CORRECTIONS.name]
    }

    fn compile(&self, builder: &mut TableBuilder) -> TableSet {
        let latitudes = self.rows.values().map(|latitude| [latitude]);
        let auxiliary = |[latitude]: [i64; 1]| Place::Auxiliary(Minutes(latitude));
        let offset =
            |[latitude, dy_km, dx_km]: [i64; 3]| Place::Offset { latitude: Minutes(latitude), dx_km, dy_km };
        TableSet::of([
            builder.plain(&AUXILIARY_POINTS, AUXILIARY_POINTS.columns.into(), latitudes, auxiliary),
            builder.plain(&CORRECTIONS, CORRECTIONS.columns.into(), SigmaKeys::of(self).all(), offset),
        ])
    }

    /// Table I lists the auxiliary points. Table II has a page for each degree, with σx above σy.
    fn lay_out(&self, tables: &TableSet) -> Vec<Part> {
        let page = |degree: usize| {
            let lines_per_table = SigmaKeys::DY_KM.count();
            let lines = degree * lines_per_table..=(degree + 1) * lines_per_table - 1;
            columns::SIGMA.map(|column| layout::matrix(column, &lines, SigmaKeys::DX_KM.count())).into()
        };
        vec![
            layout::by_rows(tables, &[&columns::PAGE], INTERVALS_PER_PAGE, ROWS_PER_GROUP),
            (0..SigmaKeys::of(self).latitudes.count()).map(page).collect(),
        ]
    }
}
