//! Finds the tile that serves a point. The plane is divided into equal squares, each of which may be cut into
//! quarters.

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

/// The way in which the points of a square are computed.
#[derive(Clone)]
pub(super) enum Cover {
    Tile(Box<Tile>),
    /// South-west, south-east, north-west and north-east.
    Quarters(Box<[Slot; 4]>),
}

/// A square's cover, if it has one. It is made when it is first needed.
pub(super) type Slot = OnceLock<Option<Cover>>;

/// Where the largest squares stand. They are centred on multiples of their side.
#[derive(Clone, Copy)]
struct Frame {
    side: f64,
    /// Adding this rounds a coordinate to whole squares, and leaves their count in the lowest bits.
    rounder: f64,
    /// The lowest bits that `rounder` leaves for the first row and the first column.
    first: [u64; 2],
    /// How many rows and columns there are.
    counts: [u64; 2],
}

impl Frame {
    /// The index of a point's square, or `usize::MAX` for a point that is outside the frame or is not a
    /// number.
    #[inline(always)]
    fn number(self, point: GridPoint) -> usize {
        let row = (point.northing + self.rounder).to_bits().wrapping_sub(self.first[0]);
        let column = (point.easting + self.rounder).to_bits().wrapping_sub(self.first[1]);
        // With no branch and a short product, this is compiled to vector instructions.
        let inside = (row < self.counts[0]) & (column < self.counts[1]);
        let number = (u64::from(row as u32) * u64::from(self.counts[1] as u32)).wrapping_add(column);
        if inside { number as usize } else { usize::MAX }
    }
}

/// The squares of one map, with the tiles made for them so far.
#[derive(Clone)]
pub(super) struct Tiling {
    frame: Frame,
    slots: Box<[Slot]>,
}

impl Tiling {
    /// Squares of `side`, a power of two, that cover `extent` in x and in y.
    pub(super) fn new(side: f64, extent: &[RangeInclusive<f64>; 2]) -> Self {
        let rounder = side * (3_u64 << 51) as f64;
        let first = extent.each_ref().map(|range| (range.start() + rounder).to_bits());
        let counts = [0, 1].map(|axis| (extent[axis].end() + rounder).to_bits() - first[axis] + 1);
        let slots = (0..counts[0] * counts[1]).map(|_| Slot::new()).collect();
        Self { frame: Frame { side, rounder, first, counts }, slots }
    }

    /// Finds the number of each point's largest square.
    #[inline(always)]
    pub(super) fn number_squares(&self, points: &[GridPoint], numbers: &mut [usize]) {
        let frame = self.frame;
        for (point, number) in points.iter().zip(numbers) {
            *number = frame.number(*point);
        }
    }

    /// Returns a look-up from a square's index to its tile, for squares that have been met and are not cut.
    #[inline(always)]
    pub(super) fn whole_tiles<'a>(&'a self) -> impl Fn(usize) -> Option<&'a Tile> {
        let slots = &*self.slots;
        move |number| match slots.get(number)?.get()? {
            Some(Cover::Tile(tile)) => Some(tile),
            _ => None,
        }
    }

    /// The tile of a point, if it has one. `cover` decides for each square that is met for the first time.
    pub(super) fn tile(&self, point: GridPoint, cover: &dyn Fn(Square) -> Option<Cover>) -> Option<&Tile> {
        let Frame { mut side, rounder, .. } = self.frame;
        let rounded = |coordinate: f64| coordinate + rounder - rounder;
        let mut centre = GridPoint { northing: rounded(point.northing), easting: rounded(point.easting) };
        let mut slot = self.slots.get(self.frame.number(point))?;
        loop {
            match slot.get_or_init(|| cover(Square { centre, side })).as_ref()? {
                Cover::Tile(tile) => return Some(tile),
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
