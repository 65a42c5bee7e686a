//! Reading the key `ellipsoid` of an edition file.

use zonetab_geodesy::{Ellipsoid, EllipsoidError};
use zonetab_io::{Problem, Result, Settings};

use crate::fixed::Fixed;

/// Reads the name of an ellipsoid, or `{ a, inverse_flattening }`.
pub(super) fn read(value: &Settings) -> Result<Ellipsoid> {
    if !value.is_table() {
        return Ellipsoid::named(value.text()?.trim()).ok_or_else(|| {
            let names = Ellipsoid::names().collect::<Vec<_>>().join(", ");
            value
                .refuse("is not known")
                .help(format!("choose from {names}, or write {{ a = …, inverse_flattening = … }}"))
        });
    }
    value.only(&["a", "inverse_flattening"])?;
    let (axis, inverse) = (value.require("a")?, value.require("inverse_flattening")?);
    let number =
        |value: &Settings| value.text().ok().and_then(|text| text.parse::<f64>().ok()).unwrap_or(f64::NAN);
    Ellipsoid::new(axis.text()?, inverse.text()?).map_err(|error| {
        let (culprit, help) = match error {
            EllipsoidError::Axis(_) if (6300.0..=6400.0).contains(&number(axis)) => (
                axis,
                format!(
                    "that looks like kilometres; in metres it is {}",
                    Fixed::nearest(number(axis) * 1e3, 4).trimmed()
                ),
            ),
            EllipsoidError::Axis(_) => (axis, "give the semi-major axis in metres".into()),
            _ if (250.0..=350.0).contains(&number(inverse).recip()) => (
                inverse,
                format!(
                    "that looks like the flattening itself; its inverse is about {:.3}",
                    number(inverse).recip()
                ),
            ),
            _ => (inverse, "give 1/f, such as 298.257".into()),
        };
        Problem::new(error).at_line(culprit.line()).help(help)
    })
}
