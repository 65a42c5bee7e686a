//! The projection volume: constants by latitude from which x and y follow, with the radii of
//! curvature and the isometric latitude.

pub mod columns;
mod design;
mod worksheet;

use self::columns::{LEFT_PAGE, PARALLELS, REMAINDERS, RIGHT_PAGE};
pub use self::columns::{ParallelValues, RemainderValues};
pub use self::design::{ProjectionDesign, RemainderKeys};
pub use self::worksheet::{
    ANGLE_DECIMALS, Constant, FRACTION_DECIMALS, Line, P_DECIMALS, P_SHIFT, ProjectionQuery, RESULT_DECIMALS,
    TERM_DECIMALS,
};
use super::by_latitude;
use super::volume_kind::{Facts, VolumeKind};
use crate::layout::{self, Part};
use crate::minutes::Minutes;
use crate::setting::Setting;
use crate::span::Span;
use crate::table::{Place, TableBuilder, TableSet};

pub(super) const FACTS: Facts = by_latitude::ZONE_FACTS;
const DEFAULT_TOLERANCE_MM: f64 = 5.0;
const INTERVALS_PER_PAGE: usize = 48;
const ROWS_PER_GROUP: usize = 6;
const DEGREES_PER_REMAINDER_PAGE: usize = 45;

impl VolumeKind for ProjectionDesign {
    fn grid_settings(&self) -> Vec<Setting> {
        self.zone.settings()
    }

    fn table_settings(&self) -> Vec<Setting> {
        by_latitude::settings(self.rows)
    }

    fn default_tolerance_mm(&self) -> f64 {
        DEFAULT_TOLERANCE_MM
    }

    fn data_files(&self) -> Vec<&'static str> {
        vec![PARALLELS.name, REMAINDERS.name]
    }

    fn compile(&self, builder: &mut TableBuilder) -> TableSet {
        let parallel = |latitude| Place::Parallel(Minutes(latitude));
        let point = |[latitude, longitude]: [i64; 2]| Place::Point {
            latitude: Minutes(latitude),
            longitude: Minutes(longitude),
        };
        TableSet::of([
            // The differences are from row to row, whatever the step.
            builder.differenced(&PARALLELS, PARALLELS.columns.into(), self.rows, 1.into(), parallel),
            builder.plain(&REMAINDERS, REMAINDERS.columns.into(), RemainderKeys::of(self).all(), point),
        ])
    }

    /// Table I runs across facing pages. In Table II, δx faces δy.
    fn lay_out(&self, tables: &TableSet) -> Vec<Part> {
        let keys = RemainderKeys::of(self);
        let facing = |lines| {
            columns::DELTA.map(|column| vec![layout::matrix(column, &lines, keys.longitudes.count())])
        };
        vec![
            layout::by_rows(tables, &[&LEFT_PAGE, &RIGHT_PAGE], INTERVALS_PER_PAGE, ROWS_PER_GROUP),
            Span::runs(0..=keys.latitudes.count() - 1, DEGREES_PER_REMAINDER_PAGE).flat_map(facing).collect(),
        ]
    }
}
