//! The 1956 method: auxiliary points at round latitudes, with σ corrections.

mod explanation;
mod formulas;
mod how_to;

pub(super) use self::explanation::Explanation;
pub(super) use self::how_to::how_to;
