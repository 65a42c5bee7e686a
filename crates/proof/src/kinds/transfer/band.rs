//! The area of Tables I and II: a band along the boundary meridian.

use zonetab_geodesy::GridPoint;
use zonetab_tables::edition::Span;
use zonetab_tables::transfer::columns::{SHORT_BOUNDARY, TABLE_TWO_DECIMALS, Y0, result_decimals};
use zonetab_tables::transfer::{Form, reach};
use zonetab_tables::worksheet::{Direction, Query, Route};
use zonetab_tables::{Axis, DELTA_RANGE, Fixed, Function, Side, Volume};

use super::proof::TransferDomain;
use crate::area::{Across, Crossing, Extent, ServiceArea, Spot};
use crate::search::{Provable, Searchable};
use crate::truth::direct::Truth;

/// What Table II is held to.
const TABLE_TWO_TOLERANCE_MM: f64 = 3000.0;

pub(super) struct Band<'a> {
    volume: &'a Volume,
    truth: Truth,
    extent: Extent,
}

impl<'a> Band<'a> {
    pub(super) fn of_table_one(volume: &'a Volume) -> Self {
        let edition = volume.edition();
        Self::new(volume, edition.rows(), result_decimals(edition), edition.tolerance_mm(), Route::Usual)
    }

    pub(super) fn of_table_two(volume: &'a Volume) -> Option<Self> {
        let rows = volume.edition().short_rows()?;
        Some(Self::new(volume, rows, TABLE_TWO_DECIMALS, TABLE_TWO_TOLERANCE_MM, Route::Short))
    }

    fn new(volume: &'a Volume, rows: Span, decimals: u8, tolerance_mm: f64, route: Route) -> Self {
        // y₀ is greatest in the first row. A damaged one must still leave something to divide by.
        let reach = reach(volume.cell(0, Y0)).max(1.into());
        let stretches = rows.count() - 1;
        let y0 = if route == Route::Short { SHORT_BOUNDARY.value } else { Y0 };
        let table = volume.tables()[y0.table()].name();
        let extent = Extent {
            table,
            rows,
            stretches,
            block: volume.edition().block_length(),
            decimals,
            reach,
            reach_unit: 1000.0,
            tolerance_mm,
            route,
        };
        Self { volume, truth: Truth::new(volume.edition()), extent }
    }

    /// Both sides of every step of the critical tables that serve `row`, at the northing `x`.
    fn steps_at(&self, row: usize, x: Fixed, spots: &mut Vec<Spot>) {
        let decimals = self.extent.decimals;
        let arguments = |function| {
            let entries =
                self.volume.critical_for(row, function).into_iter().flat_map(|table| table.entries());
            entries
                .flat_map(|entry| [entry.argument - Fixed::new(1, decimals), entry.argument.round(decimals)])
        };
        let (from, to) = self.ends(row);
        for (side, direction) in [(Side::Beyond, Direction::East), (Side::Short, Direction::West)] {
            let across = |dy: Fixed| Across::Offset(if side == Side::Beyond { dy } else { -dy });
            for (form, route) in [(Form::Delta, Route::Usual), (Form::Sigma, Route::Sigma)] {
                let offsets = Axis::BOTH.into_iter().flat_map(|axis| arguments(form.function(axis, side)));
                spots.extend(offsets.map(|dy| Spot { x, across: across(dy), direction, route }));
            }
            let at_the_edge = across(self.extent.reach);
            spots.extend(arguments(Function::SecondDifference).map(|dx| Spot {
                x: (from + dx).clamp(from, to),
                across: at_the_edge,
                direction,
                route: Route::Usual,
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

    fn crossing(&self, _: usize, query: Query) -> Crossing {
        let y0 = self.volume.boundary(query).unwrap_or_default();
        Crossing { query, middle: y0, reach: reach(y0) }
    }

    fn inner_edge(&self, sign: i64) -> Across {
        Across::Offset((sign * DELTA_RANGE).into())
    }

    /// A critical table is furthest out at the ends of its block.
    fn steps(&self, stretch: usize) -> Vec<Spot> {
        let mut spots = Vec::new();
        if self.extent.route == Route::Usual {
            let (per_block, (from, to)) = (self.volume.edition().intervals_per_block(), self.ends(stretch));
            if stretch.is_multiple_of(per_block) {
                self.steps_at(stretch, from, &mut spots);
            }
            if (stretch + 1).is_multiple_of(per_block) || stretch + 1 == self.extent.stretches {
                self.steps_at(stretch, to, &mut spots);
            }
        }
        spots
    }

    fn answer(&self, query: Query) -> GridPoint {
        self.truth.transfer(query)
    }
}

impl Provable for Band<'_> {
    fn domain(&self) -> Box<dyn Searchable + '_> {
        Box::new(TransferDomain::new(self.volume, self.extent))
    }
}
