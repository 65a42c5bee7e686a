//! Which tile serves a point: a rectangle of equal squares, each of which may be cut into quarters.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::tile::Tile;
use crate::GridPoint;

/// A square whose side is a power of two, so that its quarters' centres are exact.
#[derive(Clone, Copy)]
pub(super) struct Square {
    pub(super) centre: GridPoint,
    pub(super) side: f64,
}

/// What serves the points of a square.
#[derive(Clone)]
pub(super) enum Cover {
    Tile(Tile),
    /// South-west, south-east, north-west and north-east.
    Quarters([Slot; 4]),
    Nothing,
}

/// A square's cover, which is made when it is first needed.
pub(super) type Slot = OnceLock<Box<Cover>>;

/// The squares of one function. The largest are centred on multiples of their side.
#[derive(Clone)]
pub(super) struct Tiling {
    side: f64,
    /// Adding this rounds a coordinate to whole squares, and leaves their count in the lowest bits.
    rounder: f64,
    /// Those bits for the first row and the first column.
    first: [u64; 2],
    /// How many rows and columns there are.
    counts: [u64; 2],
    slots: Box<[Slot]>,
}

impl Tiling {
    /// Squares of `side`, a power of two, that cover `extent` in x and in y.
    pub(super) fn new(side: f64, extent: &[RangeInclusive<f64>; 2]) -> Self {
        let rounder = side * (3_u64 << 51) as f64;
        let first = extent.each_ref().map(|range| (range.start() + rounder).to_bits());
        let counts = [0, 1].map(|axis| (extent[axis].end() + rounder).to_bits() - first[axis] + 1);
        Self {
            side,
            rounder,
            first,
            counts,
            slots: (0..counts[0] * counts[1]).map(|_| Slot::new()).collect(),
        }
    }

    /// The tile of a point, if it has one. `cover` decides for each square that is met for the first time.
    #[inline(always)]
    pub(super) fn tile(&self, point: GridPoint, cover: &impl Fn(Square) -> Cover) -> Option<&Tile> {
        // What is too large, too small or no number at all has bits outside the counts.
        let row = (point.northing + self.rounder).to_bits().wrapping_sub(self.first[0]);
        let column = (point.easting + self.rounder).to_bits().wrapping_sub(self.first[1]);
        if row >= self.counts[0] || column >= self.counts[1] {
            return None;
        }
        let slot = &self.slots[(row * self.counts[1] + column) as usize];
        match slot.get().map(Box::as_ref) {
            Some(Cover::Tile(tile)) => Some(tile),
            _ => self.descend(slot, point, cover),
        }
    }

    #[cold]
    #[inline(never)]
    fn descend<'a>(
        &self,
        mut slot: &'a Slot,
        point: GridPoint,
        cover: &impl Fn(Square) -> Cover,
    ) -> Option<&'a Tile> {
        let rounded = |coordinate: f64| coordinate + self.rounder - self.rounder;
        let mut centre = GridPoint { northing: rounded(point.northing), easting: rounded(point.easting) };
        let mut side = self.side;
        loop {
            match &**slot.get_or_init(|| Box::new(cover(Square { centre, side }))) {
                Cover::Tile(tile) => return Some(tile),
                Cover::Nothing => return None,
                Cover::Quarters(quarters) => {
                    let north = u8::from(point.northing >= centre.northing);
                    let east = u8::from(point.easting >= centre.easting);
                    side /= 2.0;
                    centre.northing += (f64::from(north) - 0.5) * side;
                    centre.easting += (f64::from(east) - 0.5) * side;
                    slot = &quarters[usize::from(2 * north + east)];
                }
            }
        }
    }
}
