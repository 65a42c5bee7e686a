//! The Lambert volume: by latitude, the radii of one cone's parallels and, as Table II, the conformal
//! sphere of Gauss's double projection. Each has a table of one row for its constants.

pub mod columns;
mod design;
mod pages;
mod settings;
mod worksheet;

use self::columns::{APEX, CONE, LATITUDES, RADII, SPHERE, SPHERE_SIZE, TABLE_1, TABLE_2};
pub use self::columns::{ConeValues, SphereValues};
pub use self::design::{LambertDesign, Surface};
pub use self::worksheet::{ANGLE_DECIMALS, FRACTION_DECIMALS, LambertQuery, Line, RESULT_DECIMALS};
use super::volume_kind::{Facts, VolumeKind};
use crate::argument::Argument;
use crate::layout::Part;
use crate::minutes::Minutes;
use crate::setting::Setting;
use crate::table::{Column, ColumnUnit, Place, TableBuilder, TableSet, TableSpec};

pub(super) const FACTS: Facts = Facts {
    argument: Argument::Latitude,
    is_mirrored: false,
    keys: &["system", "ellipsoid", "latitude", "longitude_reach", "sphere_latitude"],
    how_it_is_given: "`system` gives the whole grid, and latitude = { from, to, step } the rows",
};

impl VolumeKind for LambertDesign {
    fn grid_settings(&self) -> Vec<Setting> {
        vec![Setting::text("system", self.system.portable(), "any system on Lambert's conformal conic")]
    }

    fn table_settings(&self) -> Vec<Setting> {
        vec![
            Setting::rows(
                "latitude",
                Argument::Latitude,
                self.rows,
                "negative to the south; by default the area of use",
            ),
            Setting::number(
                "longitude_reach",
                self.reach.0 / Minutes::PER_DEGREE,
                "degrees to either side of the central meridian",
            ),
            Setting::text(
                "sphere_latitude",
                self.sphere_latitude.in_file(),
                "where the sphere of Table II fits; by default between the parallels",
            ),
        ]
    }

    fn default_tolerance_mm(&self) -> f64 {
        settings::default_tolerance_mm(self)
    }

    fn data_files(&self) -> Vec<&'static str> {
        vec![RADII.name, CONE.name, LATITUDES.name, SPHERE.name]
    }

    fn compile(&self, builder: &mut TableBuilder) -> TableSet {
        let in_grid_unit = |spec: &TableSpec| -> Vec<Column> {
            let measured = |&column: &Column| match column.unit() {
                ColumnUnit::Metres => {
                    column.measured_in(self.result_unit(Surface::Cone).into(), column.decimals())
                }
                _ => column,
            };
            spec.columns.iter().map(measured).collect()
        };
        let on_cone = |latitude| Place::Cone(Minutes(latitude));
        let on_sphere = |latitude| Place::Sphere(Minutes(latitude));
        TableSet::of([
            builder.differenced(&RADII, in_grid_unit(&RADII), self.rows, 1.into(), on_cone),
            builder.plain(&CONE, in_grid_unit(&CONE), [[self.rows.from()]], |[at]| on_cone(at)),
            builder.differenced(&LATITUDES, LATITUDES.columns.into(), self.sphere_rows, 1.into(), on_sphere),
            builder.plain(&SPHERE, SPHERE.columns.into(), [[self.sphere_latitude.0]], |[at]| on_sphere(at)),
        ])
    }

    fn lay_out(&self, tables: &TableSet) -> Vec<Part> {
        vec![pages::of_table(tables, TABLE_1, APEX), pages::of_table(tables, TABLE_2, SPHERE_SIZE)]
    }
}
