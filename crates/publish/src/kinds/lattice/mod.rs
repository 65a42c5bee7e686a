//! Lattice tables: between two conformal grids, which the pages call A and B.

mod explanation;
mod how_to;
mod index_map;

use zonetab_tables::examples::lattice as points;

pub(super) use self::explanation::Explanation;
pub(super) use self::how_to::how_to;
