//! The parameters of coordinate systems, as a small table.

use zonetab_geodesy::{Axes, Exact, Method, Unit};
use zonetab_io::Section;
use zonetab_systems::GridSystem;
use zonetab_tables::{ColumnUnit, Fixed};

use crate::Words;
use crate::format::{DASH, brief_angle, grouped};
use crate::sections::{self, Holds};

/// A scale is given to so many decimals, which is 0.01 mm in 10 000 km.
const SCALE_DECIMALS: u8 = 12;
const LENGTH_DECIMALS: u8 = 5;

fn decimal(value: Exact, decimals: u8) -> Fixed {
    Fixed::nearest(value.to_f64(), decimals).trimmed()
}

/// The ways in which a system's two coordinates count.
pub(crate) fn axes(words: &Words, system: &GridSystem) -> String {
    let south_west = system.grid().definition().axes == Axes::SouthWest;
    words.get(if south_west { "system.south_west" } else { "system.north_east" }).to_owned()
}

/// The lines of one system: a key under `system`, and a value unless it has no such thing.
fn lines(words: &Words, system: &GridSystem) -> [(&'static str, Option<String>); 14] {
    let (given, (axis, inverse_flattening)) =
        (system.grid().definition(), system.grid().ellipsoid().decimals());
    let (method, parallels) = match given.method {
        Method::TransverseMercator => ("system.transverse_mercator", None),
        Method::Lambert { parallels: [first, second] } if first == second => {
            ("system.lambert", Some(brief_angle(first)))
        }
        Method::Lambert { parallels } => ("system.lambert", Some(parallels.map(brief_angle).join("; "))),
    };
    let (own_unit, metre) = (words.unit(ColumnUnit::from(given.unit).symbol()), words.unit("m"));
    let length = |value| format!("{} {own_unit}", grouped(decimal(value, LENGTH_DECIMALS)));
    let unit = format!("1 {own_unit} = {} {metre}", decimal(given.unit.metres, SCALE_DECIMALS));
    let shortened = |number: &str| {
        Fixed::parse(number).map_or_else(|| number.to_owned(), |number| grouped(number.trimmed()))
    };
    [
        ("code", system.code().map(|code| format!("EPSG:{code}"))),
        ("datum", system.datum_name().map(|datum| words.name(datum))),
        ("axis", Some(format!("{} {metre}", shortened(axis)))),
        ("inverse_flattening", Some(shortened(inverse_flattening))),
        ("method", Some(words.get(method).to_owned())),
        ("parallels", parallels),
        ("meridian", Some(brief_angle(given.central_meridian))),
        ("origin", Some(brief_angle(given.origin_latitude))),
        ("scale", Some(decimal(given.scale, SCALE_DECIMALS).to_string())),
        ("false_northing", Some(length(given.false_northing))),
        ("false_easting", Some(length(given.false_easting))),
        ("prefix", system.prefix().map(|prefix| prefix.to_string())),
        ("unit", (given.unit != Unit::METRE).then_some(unit)),
        ("axes", Some(axes(words, system))),
    ]
}

/// A column for each of `systems`, under the heads at the key `heads`.
pub(crate) fn parameters(words: &Words, heads: &str, systems: &[GridSystem]) -> Section {
    let mut table = sections::table(words, heads, &vec![Holds::Text; 1 + systems.len()]);
    let columns: Vec<_> = systems.iter().map(|system| lines(words, system)).collect();
    for (index, (key, _)) in columns.first().into_iter().flatten().enumerate() {
        let values = || columns.iter().map(|column| column[index].1.as_deref());
        if values().any(|value| value.is_some()) {
            let name = words.get(&format!("system.{key}")).to_owned();
            table.row([name].into_iter().chain(values().map(|value| value.unwrap_or(DASH).to_owned())));
        }
    }
    table
}
