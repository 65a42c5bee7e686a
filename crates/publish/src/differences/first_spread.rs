//! The first spread of the 1980 volume's Table I, against ours and against what its makers' procedure gives.

use std::path::Path;

use serde::Serialize;
use zonetab_collate::{Cell, Collator, Verdict};
use zonetab_io::Result;
use zonetab_io::encoding::Decoder;
use zonetab_proof::{Makers, true_constants};
use zonetab_tables::transfer::BoundaryValues;
use zonetab_tables::transfer::columns::{M, N, X0, Y0};
use zonetab_tables::{Address, Column, ColumnId, Fixed, Role, Volume, ZoneGeometry};

/// The first spread, as it was transcribed.
const TRANSCRIPTION: &str = include_str!("1980-first-spread.csv");
/// The columns that the figure shows. The others hardly differ from ours.
const DRAWN: [ColumnId; 3] = [Y0, M, N];

#[derive(Serialize, Default)]
pub(super) struct FirstSpread {
    /// How many of the constants are identical with ours, and how many there are.
    identical: [usize; 2],
    /// How many of them the makers' procedure gives.
    predicted: usize,
    /// The cells that differ from ours.
    columns: Vec<DifferingColumn>,
    /// The panels of the figure.
    departures: Vec<Departures>,
}

/// The cells of one column in which the transcription differs.
#[derive(Serialize)]
struct DifferingColumn {
    symbol: &'static str,
    /// For each: its x₀, the original's number and ours, all in full and without their signs.
    cells: Vec<[String; 3]>,
}

/// How far one column stands from its true values.
#[derive(Serialize)]
struct Departures {
    symbol: &'static str,
    /// For each row: its x₀ in kilometres; then the original's number and the procedure's, each minus the true
    /// value. The numbers are taken without their signs, and counted in their last place.
    rows: Vec<[f64; 3]>,
    /// In how many rows the two are the same.
    predicted: usize,
}

/// One constant of the transcription.
struct Constant {
    column: usize,
    x0_km: f64,
    transcribed: Fixed,
    /// What the makers' procedure gives.
    predicted: Fixed,
    truth: f64,
}

/// The one of `values` that belongs in `column`.
fn in_column<T>(values: BoundaryValues<T>, column: &Column) -> Option<T> {
    values.into_list().into_iter().find(|(key, _)| *key == column.key()).map(|(_, value)| value)
}

impl FirstSpread {
    pub(super) fn new(volume: &Volume, zone: &ZoneGeometry) -> Result<Self> {
        let mut collator = Collator::new(volume, None)?;
        collator.add(Path::new("1980-first-spread.csv"), TRANSCRIPTION.as_bytes(), &Decoder::default())?;
        let collation = collator.finish()?;
        let (columns, makers) = (volume.constants().columns(), Makers::new(zone));

        let constant = |cell: &Cell| {
            let Some(Address::Cell { row, column, .. }) = cell.address else { return None };
            let description = Some(&columns[column]).filter(|column| column.role() == Role::Value)?;
            let x0_km = volume.cell(row, X0).to_f64();
            // A value that ends in an exact tie has two candidates, and the procedure takes the even one.
            let ends = in_column(makers.constants(1000.0 * x0_km), description)?;
            let [least, most] = ends.map(|end| end.round(description.decimals()));
            Some(Constant {
                column,
                x0_km,
                transcribed: cell.transcribed?,
                predicted: if least.units() % 2 == 0 { least } else { most },
                truth: in_column(true_constants(zone, 1000.0 * x0_km), description)?,
            })
        };
        let constants: Vec<Constant> = collation.cells.iter().filter_map(constant).collect();
        let is_predicted = |constant: &&Constant| constant.transcribed == constant.predicted;

        let departures = |id: ColumnId| {
            let (own, description) =
                (|| constants.iter().filter(|one| one.column == id.index()), volume.column(id));
            let row = |one: &Constant| {
                let departure = |value: Fixed| {
                    Fixed::nearest((value.to_f64().abs() - one.truth.abs()) / description.last_place(), 2)
                        .to_f64()
                };
                [one.x0_km, departure(one.transcribed), departure(one.predicted)]
            };
            Departures {
                symbol: description.symbol(),
                rows: own().map(row).collect(),
                predicted: own().filter(is_predicted).count(),
            }
        };
        let differing = |(index, description): (usize, &Column)| {
            let differs = |cell: &&Cell| {
                cell.verdict != Verdict::Identical
                    && matches!(cell.address, Some(Address::Cell { column, .. }) if column == index)
            };
            let figures = |cell: &Cell| {
                Some([
                    cell.row_key.clone(),
                    description.format(cell.transcribed?),
                    description.format(cell.regenerated?),
                ])
            };
            let cells: Vec<_> = collation.cells.iter().filter(differs).filter_map(figures).collect();
            (!cells.is_empty()).then_some(DifferingColumn { symbol: description.symbol(), cells })
        };
        Ok(Self {
            identical: collation.primary_identical().into(),
            predicted: constants.iter().filter(is_predicted).count(),
            columns: columns.iter().enumerate().filter_map(differing).collect(),
            departures: DRAWN.map(departures).into(),
        })
    }
}
