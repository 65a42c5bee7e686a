//! The volume of 1980: zone-transfer constants by northing (Table I) with their critical tables
//! and, in a reconstruction, a short table to the metre (Table II).

pub mod columns;
mod critical;
mod design;
mod epsilon;
mod flow;
mod interpolation;
mod lines;
mod settings;
mod slots;
mod spreads;
mod worksheet;
mod zones;

use self::columns::{BLOCKS, TABLE_ONE, TABLE_TWO};
pub use self::columns::{BoundaryValues, TABLE_TWO_DECIMALS};
pub use self::design::{MOST_EXTRA_DIGITS, Method, TableTwo, TransferDesign};
pub use self::interpolation::TransferTables;
pub use self::lines::{Form, Line, Pair};
pub use self::worksheet::{Constants, Route, TransferQuery};
pub use self::zones::{Hemisphere, ListedZone, Northings, Passage, Zones};
use super::volume_kind::{Facts, VolumeKind};
use crate::argument::{Argument, kilometres};
use crate::fixed::Fixed;
use crate::layout::Part;
use crate::setting::Setting;
use crate::span::Span;
use crate::table::{Function, Place, TableBuilder, TableSet};

#[rustfmt::skip]
pub(super) const FACTS: Facts = Facts {
    argument: Argument::Northing,
    is_mirrored: true,
    keys: &[
        "system", "zones", "ellipsoid", "zone_width", "scale_factor", "method", "northing_km", "block_km",
        "extra_digits",
    ],
    how_it_is_given: "the rows of this volume are given by northing_km = { from, to, step }",
};

impl VolumeKind for TransferDesign {
    fn grid_settings(&self) -> Vec<Setting> {
        self.zones.iter().flat_map(Zones::settings).chain(self.zone.settings()).collect()
    }

    fn table_settings(&self) -> Vec<Setting> {
        let methods = "\"exact\", \"formula-1980\", \"makers-1980\" or \"hristow\"";
        let digits = i64::from(self.extra_digits);
        vec![
            Setting::text("method", self.method.to_string(), methods),
            Setting::rows("northing_km", Argument::Northing, self.rows, "up to 84° of latitude"),
            Setting::number(
                "block_km",
                kilometres(self.block_length),
                "the span of each set of critical tables",
            ),
            Setting::number("extra_digits", digits, "0, 1 or 2; 1 keeps every result within a millimetre"),
        ]
    }

    fn default_tolerance_mm(&self) -> f64 {
        let by_extra_digits = match self.method {
            Method::Exact => [5.5, 0.7, 0.3],
            // The older formulas are themselves out by up to 2 mm. The 1980 book's own zones hold 7 mm. Elsewhere the
            // digits fall otherwise, and may need 7 mm before the 0.55 mm of finer input is added.
            Method::Formula1980 | Method::Hristow if self.zone.is_of_1980() => [7.0, 3.0, 2.5],
            Method::Formula1980 | Method::Hristow => [7.6, 3.0, 2.5],
            // The makers' y₀, m and n may be a whole unit out.
            Method::Makers1980 => return 8.0,
        };
        by_extra_digits[usize::from(self.extra_digits)]
    }

    fn data_files(&self) -> Vec<&'static str> {
        let mut files = vec![TABLE_ONE.name, BLOCKS.name, Function::SigmaX.file()];
        if self.table_two.is_some() {
            files.extend([TABLE_TWO.name, Function::EpsilonX.file()]);
        }
        files
    }

    fn compile(&self, builder: &mut TableBuilder) -> TableSet {
        let &Self { rows, extra_digits, .. } = self;
        let on_boundary = |metres: i64| Place::Northing(metres.into());
        let per_km = |rows: Span| Fixed::from(rows.step()).in_km();
        let constants = builder.differenced(
            &TABLE_ONE,
            TABLE_ONE.columns_with(extra_digits),
            rows,
            per_km(rows),
            on_boundary,
        );

        let starts = self.blocks().map(|block| [rows.at(*block.start())]);
        let middle = |[start]: [i64; 1]| {
            let end = rows.to().min(start + self.block_length);
            Place::Northing(Fixed::from(start + end).times(Fixed::new(5, 1), 1))
        };
        let blocks = builder.plain(&BLOCKS, BLOCKS.columns_with(extra_digits), starts, middle);

        let mut critical = Vec::new();
        if self.has_critical_tables() {
            critical = critical::of_blocks(self, &constants, &blocks.places, builder);
        }
        let table_two = self.table_two.zip(self.table_two_rows()).map(|(form, short)| {
            critical.extend(epsilon::tables(form, rows, &constants));
            builder.differenced(&TABLE_TWO, TABLE_TWO.columns.into(), short, per_km(short), on_boundary)
        });
        TableSet { tables: [constants, blocks].into_iter().chain(table_two).collect(), critical }
    }

    fn lay_out(&self, tables: &TableSet) -> Vec<Part> {
        vec![spreads::table_one(self, tables), spreads::table_two(self, tables)]
    }
}
