//! The point of a 1956 volume's examples.

use super::row::ExampleRows;
use crate::fixed::Fixed;
use crate::kinds::sigma::SigmaQuery;
use crate::kinds::sigma::columns::{X0, Y0};
use crate::volume::Volume;
use crate::worksheet::{Direction, Position};

/// The paper's point.
const PAPERS_POINT: Position = Position { x: Fixed::new(3_914_512_670, 3), y: Fixed::new(227_318_949, 3) };
/// The latitudes of its two auxiliary points, in minutes.
const PAPERS_LATITUDES: [i64; 2] = [35 * 60 + 20, 35 * 60];

/// How far another edition's point lies from one auxiliary point to the next: both must reach it.
const ALONG: Fixed = Fixed::new(4137, 4);
/// How many metres short of the boundary it lies.
const SHORT: Fixed = Fixed::new(38_476_495, 3);

/// A point that is taken east from each of two auxiliary points.
#[derive(Debug, Clone, Copy)]
pub struct Point {
    /// The point's coordinates.
    pub position: Position,
    /// The rows of the two auxiliary points.
    pub from_rows: [usize; 2],
    /// Whether this is the paper's own example.
    pub is_the_papers: bool,
}

impl Point {
    /// Returns the paper's point if the volume reconstructs the paper and has its auxiliary points, or else our own.
    pub fn of(volume: &Volume) -> Self {
        let rows = PAPERS_LATITUDES.map(|latitude| volume.constants().find(&[latitude.into()]));
        if let [Some(first), Some(second)] = rows
            && volume.edition().is_reconstruction()
        {
            let papers = Self { position: PAPERS_POINT, from_rows: [first, second], is_the_papers: true };
            if papers.queries().into_iter().all(|query| volume.result(query).is_ok()) {
                return papers;
            }
        }
        let rows = volume.edition().rows();
        let row = ExampleRows::by_latitude(None, rows.step(), 2).row_in(rows);
        let [south, north] = [row, row + 1].map(|row| volume.cell(row, X0));
        let x = south + (north - south).times(ALONG, south.decimals());
        let position = Position { x, y: volume.cell(row, Y0) - SHORT };
        Self { position, from_rows: [row, row + 1], is_the_papers: false }
    }

    /// The point's two transfers.
    pub fn queries(self) -> [SigmaQuery; 2] {
        self.from_rows.map(|row| SigmaQuery {
            position: self.position,
            direction: Direction::East,
            auxiliary: Some(row),
        })
    }
}
