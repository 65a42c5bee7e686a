//! Lattice tables: between two conformal grids, which the pages call A and B.

mod index_map;

use serde::Serialize;
use zonetab_io::{Problem, Result, Section};
use zonetab_proof::Accuracy;
use zonetab_tables::examples::lattice::example;
use zonetab_tables::lattice::{LatticeDesign, Way};
use zonetab_tables::{Fixed, Volume};

use self::index_map::IndexMap;
use crate::describe::{area, source_unit, system_names, way_heading};
use crate::explanation::{Example, Material};
use crate::findings::{QuotedAccuracy, statistics};
use crate::format::{count, grouped};
use crate::how_to::{BY_AXIS, HowTo};
use crate::sections::{self, Holds};
use crate::systems;

/// With fewer, a product would have no digit to spare before it is rounded.
const LEAST_CALCULATOR_DIGITS: u32 = 12;

#[derive(Serialize)]
pub(super) struct Chapters {
    /// The parameters of both grids, side by side.
    systems: Section,
    area: String,
    /// The ways in which each grid counts.
    axes: [String; 2],
    /// Whether one grid names a family of datums, and the other a member of it.
    datums_may_differ: bool,
    /// Whether a grid names no datum that EPSG lists, and is taken to be on that of the other.
    datum_is_assumed: bool,
    columns: Section,
    /// How many digits a reader's calculator must show.
    calculator_digits: u32,
    /// Table I and Table II.
    there: Table,
    back: Table,
    example: Example,
    /// For one point there, and another back.
    how_to: HowTo,
}

#[derive(Serialize)]
struct Table {
    heading: String,
    /// The names of the systems that it goes from and to.
    source: String,
    target: String,
    points: String,
    /// h, with its unit.
    spacing: String,
    /// U.
    divisor: String,
    degree: usize,
    /// The last places of the coefficients and of the result, with their unit.
    carried_place: String,
    last_place: String,
    map: IndexMap,
    accuracy: QuotedAccuracy,
    statistics: Section,
}

impl Table {
    fn new(design: &LatticeDesign, material: &Material, way: Way, accuracy: &Accuracy) -> Self {
        let (words, edition) = (material.words, material.volume.edition());
        let (lattice, names) = (design.lattice(way), system_names(words, edition, design));
        let unit = |way| words.unit(source_unit(design, way));
        let place = |decimals| format!("{}\u{a0}{}", Fixed::new(1, decimals), unit(way.reversed()));
        Self {
            heading: way_heading(words, way),
            source: names[way as usize].clone(),
            target: names[way.reversed() as usize].clone(),
            points: count(lattice.squares().len()),
            spacing: format!("{}\u{a0}{}", grouped(lattice.spacing.into()), unit(way)),
            divisor: grouped(lattice.divisor.into()),
            degree: lattice.degree,
            carried_place: place(lattice.carried_decimals()),
            last_place: place(lattice.decimals),
            map: IndexMap::new(words, design, way),
            accuracy: QuotedAccuracy::new(words, edition, accuracy),
            statistics: statistics(words, accuracy),
        }
    }
}

/// The digits of the longest cell.
fn longest_figure(volume: &Volume) -> u32 {
    let cells = volume.tables().iter().flat_map(|table| {
        (0..table.rows())
            .flat_map(move |row| (0..table.columns().len()).map(move |column| table.cell(row, column)))
    });
    cells.filter_map(|cell| cell.units().unsigned_abs().checked_ilog10()).max().unwrap_or(0) + 1
}

impl Chapters {
    pub(super) fn new(design: &LatticeDesign, material: &Material) -> Result<Self> {
        let Material { volume, report, words, .. } = material;
        let measured_back = report.table_2.as_ref().ok_or_else(|| {
            Problem::new("a volume must state its accuracy, and this check has not measured Table II")
        })?;
        let mut columns = sections::table(words, "lattice.column_heads", &[Holds::Symbols, Holds::Text]);
        for (symbols, meaning) in [
            ("№", "number"),
            ("x₀, y₀", "origin"),
            ("m₀, n₀", "image"),
            ("m₁, n₁", "slope"),
            ("m₂, n₂, …", "bend"),
        ] {
            columns.row([symbols, words.get(&format!("lattice.column.{meaning}"))]);
        }
        let [from, to] = Way::There.ends(&design.systems);
        let is_one_datum = from.check_datum(to)?.is_none();
        let are_listed = from.has_listed_datum() && to.has_listed_datum();
        let going = |way| Result::Ok((way_heading(words, way), material.work(example(design, way))?.forward));
        Ok(Self {
            systems: systems::parameters(words, "lattice.system_heads", &design.systems),
            area: area(words, design),
            axes: [from, to].map(|system| systems::axes(words, system)),
            datums_may_differ: !is_one_datum && are_listed,
            datum_is_assumed: !is_one_datum && !are_listed,
            columns,
            calculator_digits: longest_figure(volume).max(LEAST_CALCULATOR_DIGITS),
            there: Table::new(design, material, Way::There, material.accuracy),
            back: Table::new(design, material, Way::Back, measured_back),
            example: material.example(example(design, Way::There))?,
            how_to: HowTo::new(material, BY_AXIS, [going(Way::There)?, going(Way::Back)?]),
        })
    }
}
