//! What WKT or a PROJ string says, and the system that is made from it.

use zonetab_geodesy::{Definition, Ellipsoid, Grid};
use zonetab_io::{Problem, Result};

use super::identify;
use crate::datum::StatedDatum;
use crate::ellipsoids::{self, same_shape};
use crate::grid_system::Source;
use crate::numbering::Numbering;
use crate::{Bounds, GridSystem, format};

/// A system as a text describes it, before it is looked up in the catalogue.
pub(super) struct Description {
    /// The whole text on one line, with its ellipsoid.
    pub(super) text: String,
    pub(super) name: Option<String>,
    /// The EPSG code that the text claims.
    pub(super) code: Option<u32>,
    pub(super) datum: StatedDatum,
    pub(super) ellipsoid: Ellipsoid,
    pub(super) definition: Definition,
    pub(super) bounds: Option<Bounds>,
}

impl Description {
    /// Makes the system, with the code, name and area of any listed system that it is. Messages will call it
    /// by the name of its `file`.
    pub(super) fn into_system(self, file: Option<&str>) -> Result<GridSystem> {
        let of_datum = self.datum.known.and_then(|datum| ellipsoids::with_code(datum.ellipsoid));
        let of_datum = of_datum.filter(|listed| same_shape(listed, &self.ellipsoid));
        let ellipsoid = of_datum.unwrap_or_else(|| ellipsoids::with_its_name(self.ellipsoid));
        let grid = checked_grid(&ellipsoid, self.definition)?;
        let stated_name = self.name.as_deref();
        let numbering = Numbering::of_unlisted(&grid, stated_name.unwrap_or_default());
        let name = self.name.clone().unwrap_or_else(|| format::short_form(&self.definition, numbering));
        let label = file.map_or_else(|| name.clone(), Into::into);
        let own = GridSystem {
            name: Some(name),
            datum: self.datum,
            bounds: self.bounds,
            ..GridSystem::new(label, Source::Text(self.text), grid, numbering)
        };
        Ok(match identify::in_catalogue(&own, stated_name, self.code) {
            Some(listed) if listed.has_grid_of(&own) => listed.clone(),
            // The parameters differ by under 1 mm. Those of the text stay, so that results agree to the last
            // digit with the program that wrote it.
            Some(listed) => GridSystem {
                name: listed.name.clone(),
                registration: listed.registration,
                datum: listed.datum.clone(),
                bounds: listed.bounds,
                // A family's neighbours are worked out from exact parameters, and a series' are looked up.
                numbering: if listed.numbering.family.is_some() { numbering } else { listed.numbering },
                ..own
            },
            None => GridSystem {
                bounds: own.bounds.or_else(|| identify::borrowed_area(&own, stated_name)),
                ..own
            },
        })
    }
}

/// Makes a grid from parameters that a user gave.
pub(super) fn checked_grid(ellipsoid: &Ellipsoid, definition: Definition) -> Result<Grid> {
    Grid::new(ellipsoid, definition)
        .map_err(|error| Problem::new(error).help("correct that parameter of the system"))
}
