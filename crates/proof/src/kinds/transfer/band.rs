//! The area of Tables I and II: a band along the boundary meridian.

use zonetab_geodesy::{GridPoint, Unit};
use zonetab_tables::transfer::columns::{SHORT_BOUNDARY, TABLE_TWO_DECIMALS, Y0};
use zonetab_tables::transfer::{Form, Route, TransferDesign, TransferQuery, TransferTables};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Axis, DELTA_RANGE, Fixed, Function, Query, Side, Span, Volume};

use super::proof::TransferDomain;
use crate::area::{Across, Crossing, Extent, ServiceArea, Spot};
use crate::search::{Provable, Searchable};
use crate::truth::tiled::NextZone;

/// The tolerance of Table II, which no edition can change: 3 m, and room for the 55 mm that finer input adds.
const TABLE_TWO_TOLERANCE_MM: f64 = 3060.0;

pub(super) struct Band<'a> {
    volume: &'a Volume,
    tables: TransferTables<'a>,
    /// Table I as the volume prescribes it, or Table II.
    route: Route,
    truth: NextZone,
    extent: Extent,
}

impl<'a> Band<'a> {
    pub(super) fn of_table_one(design: &'a TransferDesign, volume: &'a Volume) -> Self {
        Self::new(
            design,
            volume,
            design.rows,
            design.result_decimals(),
            volume.edition().tolerance_mm(),
            Route::Usual,
        )
    }

    pub(super) fn of_table_two(design: &'a TransferDesign, volume: &'a Volume) -> Option<Self> {
        let rows = design.table_two_rows()?;
        Some(Self::new(design, volume, rows, TABLE_TWO_DECIMALS, TABLE_TWO_TOLERANCE_MM, Route::TableTwo))
    }

    fn new(
        design: &'a TransferDesign,
        volume: &'a Volume,
        rows: Span,
        decimals: u8,
        tolerance_mm: f64,
        route: Route,
    ) -> Self {
        // y₀ is greatest in the first row. A damaged one must still leave something to divide by.
        let reach = design.reach(route, volume.cell(0, Y0)).max(1.into());
        let stretches = rows.count() - 1;
        let y0 = if route == Route::TableTwo { SHORT_BOUNDARY.value } else { Y0 };
        let table = volume.tables()[y0.table()].name();
        let extent = Extent {
            table,
            rows,
            stretches,
            block: design.block_length,
            decimals,
            reach,
            reach_unit: 1000.0,
            tolerance_mm,
            result_unit: Unit::METRE,
        };
        Self {
            volume,
            tables: TransferTables::new(design, volume),
            route,
            truth: NextZone::new(&design.zone),
            extent,
        }
    }

    /// Both sides of every step of the critical tables that serve `row`, at the northing `x`.
    fn steps_at(&self, row: usize, x: Fixed, spots: &mut Vec<Spot>) {
        let decimals = self.extent.decimals;
        let arguments = |function| {
            let entries =
                self.tables.critical_for(row, function).into_iter().flat_map(|table| table.entries());
            entries
                .flat_map(|entry| [entry.argument - Fixed::new(1, decimals), entry.argument.round(decimals)])
        };
        let (from, to) = self.ends(row);
        for (side, direction) in [(Side::Beyond, Direction::East), (Side::Short, Direction::West)] {
            let across = |dy: Fixed| Across::Offset(if side == Side::Beyond { dy } else { -dy });
            for (form, by_sigma_form) in [(Form::Delta, false), (Form::Sigma, true)] {
                let offsets = Axis::BOTH.into_iter().flat_map(|axis| arguments(form.function(axis, side)));
                spots.extend(offsets.map(|dy| Spot { x, across: across(dy), direction, by_sigma_form }));
            }
            let at_the_edge = across(self.extent.reach);
            spots.extend(arguments(Function::SecondDifference).map(|dx| Spot {
                x: (from + dx).clamp(from, to),
                across: at_the_edge,
                direction,
                by_sigma_form: false,
            }));
        }
    }
}

impl ServiceArea for Band<'_> {
    fn volume(&self) -> &Volume {
        self.volume
    }

    fn extent(&self) -> Extent {
        self.extent
    }

    fn ends(&self, stretch: usize) -> (Fixed, Fixed) {
        self.extent.interval(stretch, 1)
    }

    fn crossing(&self, _: usize, x: Fixed) -> Crossing {
        let y0 = self.tables.boundary(x, self.route).unwrap_or_default();
        Crossing { middle: y0, reach: self.tables.design.reach(self.route, y0) }
    }

    fn query_at(&self, _: usize, Spot { x, direction, by_sigma_form, .. }: Spot, y: Fixed) -> Query {
        let route = if by_sigma_form { Route::SigmaForm } else { self.route };
        TransferQuery { position: Position { x, y: direction.signed(y) }, direction, route }.into()
    }

    fn inner_edge(&self, sign: i64) -> Across {
        Across::Offset((sign * DELTA_RANGE).into())
    }

    fn rounds_every_point(&self) -> bool {
        let mut origins = self.tables.design.zones.iter().flat_map(|zones| {
            zones.northings().iter().map(|side| side.false_northing).chain([zones.false_easting()])
        });
        origins.any(|origin| origin.round(self.extent.decimals) != origin)
    }

    /// A critical table is furthest out at the ends of its block.
    fn steps(&self, stretch: usize) -> Vec<Spot> {
        let mut spots = Vec::new();
        if self.route == Route::Usual {
            let (per_block, (from, to)) = (self.tables.design.intervals_per_block(), self.ends(stretch));
            if stretch.is_multiple_of(per_block) {
                self.steps_at(stretch, from, &mut spots);
            }
            if (stretch + 1).is_multiple_of(per_block) || stretch + 1 == self.extent.stretches {
                self.steps_at(stretch, to, &mut spots);
            }
        }
        spots
    }

    fn answers(&self, queries: &[Query]) -> Vec<GridPoint> {
        self.truth.answers(queries)
    }
}

impl Provable for Band<'_> {
    fn domain(&self) -> Box<dyn Searchable + '_> {
        Box::new(TransferDomain::new(self.tables, self.route, self.extent))
    }
}
