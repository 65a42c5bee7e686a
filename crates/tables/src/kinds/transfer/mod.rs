//! The volume of 1980: zone-transfer constants by northing (Table I) with their critical tables
//! and, in a reconstruction, a short table to the metre (Table II).

pub mod columns;
mod critical;
mod epsilon;
mod flow;
mod interpolation;
mod settings;
mod slots;
mod spreads;
mod worksheet;
mod zones;

use std::path::Path;

use zonetab_geodesy::Unit;
use zonetab_io::{Problem, Settings};

pub use self::columns::{BoundaryValues, TABLE_TWO_DECIMALS};
pub use self::worksheet::{Constants, Form, Line, reach};
pub use self::zones::{Hemisphere, ListedZone, Northings, Zones};
use super::VolumeKind;
use crate::compiler::Compiler;
use crate::edition::{Kind, Method};
use crate::layout::Part;
use crate::query::{Input, Position, Query, Refusal, Route};
use crate::setting::{Rows, Setting};
use crate::sheet::Sheet;
use crate::span::Span;
use crate::{Argument, Critical, Edition, Fixed, Function, Site, Table, Volume};

pub(super) struct Transfer;

impl Edition {
    /// The arguments of Table II, which only a reconstruction of transfer tables has.
    pub fn short_rows(&self) -> Option<Span> {
        (self.kind == Kind::Transfer && self.is_reconstruction())
            .then(|| Span::new(self.rows.from(), self.rows.to(), columns::TABLE_TWO_STEP))
    }
}

impl VolumeKind for Transfer {
    fn argument(&self) -> Argument {
        Argument::Northing
    }

    fn input(&self) -> Input {
        Input::ZonePoint
    }

    fn result_unit(&self, _: &Edition, _: Route) -> Unit {
        Unit::METRE
    }

    fn is_mirrored(&self) -> bool {
        true
    }

    fn own_keys(&self) -> &'static [&'static str] {
        &zones::KEYS
    }

    fn read(&self, edition: &mut Edition, file: &Settings, folder: &Path) -> Result<Rows, Problem> {
        zones::read(edition, file, folder)?;
        settings::read_rows(edition, file)
    }

    fn grid_settings(&self, edition: &Edition) -> Vec<Setting> {
        zones::write(edition)
    }

    fn settings(&self, edition: &Edition) -> Vec<Setting> {
        settings::write(edition)
    }

    fn fitted_to_tolerance(&self, edition: Edition) -> Result<Edition, Problem> {
        Ok(edition)
    }

    fn design(&self, edition: &Edition) -> String {
        let [step, block] = [edition.rows().step(), edition.block_length()].map(|m| self.argument().spell(m));
        format!("step = {step} km with block_km = {block} and extra_digits = {}", edition.extra_digits())
    }

    fn default_tolerance_mm(&self, edition: &Edition) -> f64 {
        let by_extra_digits = match edition.method() {
            Method::Exact => [5.5, 0.7, 0.3],
            // The older formulas are themselves out by up to 2 mm.
            Method::Formula1980 | Method::Hristow => [7.0, 3.0, 2.5],
        };
        by_extra_digits[usize::from(edition.extra_digits())]
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Exact, Method::Formula1980, Method::Hristow]
    }

    fn most_extra_digits(&self) -> u8 {
        Edition::MOST_EXTRA_DIGITS
    }

    fn block_for(&self, edition: &Edition, step: i64) -> Option<i64> {
        Some(edition.block_length()).filter(|block| block % step == 0)
    }

    fn full_block(&self, edition: &Edition) -> Option<i64> {
        let block = edition.rows().step() * spreads::INTERVALS_PER_PAGE as i64;
        (block <= settings::LONGEST_BLOCK_KM * 1000).then_some(block)
    }

    fn data_files(&self, edition: &Edition) -> Vec<&'static str> {
        let mut files = vec![columns::TABLE_ONE.name, columns::BLOCKS.name, Function::SigmaX.file()];
        if edition.short_rows().is_some() {
            files.extend([columns::TABLE_TWO.name, Function::EpsilonX.file()]);
        }
        files
    }

    fn compile(&self, edition: &Edition, compiler: &mut Compiler) -> (Vec<Table>, Vec<Critical>) {
        let (rows, extra_digits) = (edition.rows(), edition.extra_digits());
        let on_boundary = |metres: i64| Site::Northing(metres.into());
        let per_km = |rows: Span| Fixed::from(rows.step()).in_km();
        let constants =
            compiler.differenced(&columns::TABLE_ONE, extra_digits, rows, per_km(rows), on_boundary);

        let starts = edition.blocks().map(|block| [rows.at(*block.start())]);
        let middle = |[start]: [i64; 1]| {
            let end = rows.to().min(start + edition.block_length());
            Site::Northing(Fixed::from(start + end).times(Fixed::new(5, 1), 1))
        };
        let blocks = compiler.plain(&columns::BLOCKS, extra_digits, starts, middle);

        // With more digits than the book's, critical tables would grow to hundreds of entries.
        let mut critical = match extra_digits {
            0 => {
                let middles: Vec<Site> = (0..blocks.rows()).map(|block| blocks.site(block)).collect();
                critical::of_blocks(edition, &constants, &middles, compiler)
            }
            _ => Vec::new(),
        };
        let table_two = edition.short_rows().map(|short| {
            critical.extend(epsilon::tables(rows, &constants));
            compiler.differenced(&columns::TABLE_TWO, 0, short, per_km(short), on_boundary)
        });
        ([constants, blocks].into_iter().chain(table_two).collect(), critical)
    }

    fn lay_out(&self, volume: &Volume) -> Vec<Part> {
        vec![spreads::table_one(volume), spreads::table_two(volume)]
    }

    fn boundary(&self, volume: &Volume, query: Query) -> Option<Fixed> {
        worksheet::boundary(volume, query)
    }

    fn work(&self, volume: &Volume, query: Query, sheet: &mut Sheet) -> Result<Position, Refusal> {
        match query.route {
            Route::Usual | Route::Sigma => worksheet::table_one(volume, query, sheet),
            Route::Short => worksheet::table_two(volume, query, sheet),
            Route::Auxiliary(_) => Err(Refusal::NoRoute),
        }
    }
}
