//! The one list of ellipsoids, and the test of whether two are the same.
//!
//! `data/ellipsoids.tsv` has those of EPSG and of PROJ. A row gives the name that zonetab shows, any aliases,
//! EPSG's code, and the defining numbers with EPSG's code for their unit. The first eight rows have no
//! numbers, since [`Ellipsoid::named`] holds those.

use zonetab_geodesy::{Ellipsoid, Exact};
use zonetab_io::{Problem, Result};

use crate::measures::{self, computed};
use crate::table;
use crate::text::letters;

/// Two ellipsoids are the same if their axes differ by less, in metres. GRS 80 and WGS 84 differ by 0.1 mm.
const SAME_AXIS: f64 = 2e-5;
/// An axis in feet, or a flattening from two axes, has endless decimals. These limits keep 18 digits.
const AXIS_DECIMALS: u32 = 11;
const INVERSE_FLATTENING_DECIMALS: u32 = 15;

type Row = [&'static str; 7];

fn rows() -> impl Iterator<Item = Row> {
    table::rows(include_str!("../data/ellipsoids.tsv"))
}

fn row_with_code(wanted: u32) -> Option<Row> {
    rows().find(|[_, _, code, ..]| code.parse() == Ok(wanted))
}

fn of_row([name, _, _, axis, inverse_flattening, minor_axis, unit]: Row) -> Option<Ellipsoid> {
    if axis.is_empty() {
        return Ellipsoid::named(name);
    }
    let unit = measures::unit_with_code(unit)?;
    let metres = |cell: &str| cell.parse::<Exact>().ok()?.checked_mul(unit.metres);
    let flatness = match inverse_flattening.parse() {
        Ok(stated) => Flatness::InverseFlattening(stated),
        Err(_) => Flatness::MinorAxis(metres(minor_axis)?),
    };
    from_numbers(metres(axis)?, flatness).ok()
}

/// The second number that defines an ellipsoid, after its major axis.
#[derive(Clone, Copy)]
pub(crate) enum Flatness {
    InverseFlattening(Exact),
    MinorAxis(Exact),
}

/// The ellipsoid with a major `axis` in metres.
pub(crate) fn from_numbers(axis: Exact, flatness: Flatness) -> Result<Ellipsoid> {
    let inverse_flattening = match flatness {
        Flatness::InverseFlattening(stated) if stated == Exact::ZERO => return Err(sphere()),
        Flatness::MinorAxis(minor) if minor == axis => return Err(sphere()),
        Flatness::InverseFlattening(stated) => Some(stated),
        Flatness::MinorAxis(minor) => axis.checked_sub(minor).and_then(|excess| axis.checked_div(excess)),
    };
    let axis = computed(axis.rounded(AXIS_DECIMALS))?;
    let inverse_flattening =
        computed(inverse_flattening.and_then(|all| all.rounded(INVERSE_FLATTENING_DECIMALS)))?;
    Ellipsoid::new(&axis.to_string(), &inverse_flattening.to_string()).map_err(Problem::new)
}

/// The refusal of a sphere.
pub(crate) fn sphere() -> Problem {
    Problem::new("the system is on a sphere, and zonetab works on ellipsoids")
        .help("if an ellipsoid is meant, give its flattening")
}

/// The ellipsoid with a code of EPSG's.
pub(crate) fn with_code(code: u32) -> Option<Ellipsoid> {
    of_row(row_with_code(code)?)
}

/// The name of the ellipsoid with a code of EPSG's: `krasovsky`, `clarke1880ign`.
pub(crate) fn name_of(code: u32) -> Option<&'static str> {
    row_with_code(code).map(|[name, ..]| name)
}

/// The ellipsoid with a name or alias. Case and punctuation do not count.
pub(crate) fn named(name: &str) -> Option<Ellipsoid> {
    let wanted = letters(name);
    let is_wanted = |known: &str| !known.is_empty() && letters(known) == wanted;
    of_row(rows().find(|&[name, aliases, ..]| aliases.split('|').chain([name]).any(is_wanted))?)
}

/// Gives `ellipsoid` its name, if it has the numbers of one that [`Ellipsoid::named`] knows.
pub(crate) fn with_its_name(ellipsoid: Ellipsoid) -> Ellipsoid {
    // GRS 80 and CGCS2000 have the same numbers, and the table's order prefers the first.
    let mut named = rows().map_while(|[name, ..]| Ellipsoid::named(name));
    named.find(|known| known.decimals() == ellipsoid.decimals()).unwrap_or(ellipsoid)
}

/// Reads an ellipsoid: a name of EPSG's or PROJ's, or the major axis and inverse flattening as `A,1/F`.
///
/// ```
/// use zonetab_systems::parse_ellipsoid;
///
/// assert_eq!(parse_ellipsoid("krass")?.decimals(), ("6378245", "298.3"));
/// assert_eq!(parse_ellipsoid("6378206.4,294.9786982")?.axis(), parse_ellipsoid("Clarke 1866")?.axis());
/// # Ok::<(), zonetab_io::Problem>(())
/// ```
///
/// # Errors
///
/// Fails if the name is unknown, or if the numbers are too far from the Earth's.
pub fn parse_ellipsoid(text: &str) -> Result<Ellipsoid> {
    let ellipsoid = match text.split_once([',', '/']) {
        Some((axis, flattening)) => Ellipsoid::new(axis.trim(), flattening.trim()).map_err(Problem::new),
        None => named(text).ok_or_else(|| Problem::new(format!("there is no ellipsoid `{text}`"))),
    };
    ellipsoid.map_err(|problem| {
        problem.help(format!(
            "give one of {}, another that `zonetab systems` shows, or two numbers such as 6378245,298.3",
            Vec::from_iter(Ellipsoid::names()).join(", ")
        ))
    })
}

/// Writes an ellipsoid's name, or else its two numbers with `mark` between them.
pub(crate) fn format(ellipsoid: &Ellipsoid, mark: char) -> String {
    let (axis, inverse_flattening) = ellipsoid.decimals();
    ellipsoid.name().map_or_else(|| format!("{axis}{mark}{inverse_flattening}"), Into::into)
}

pub(crate) fn minor_axis(ellipsoid: &Ellipsoid) -> f64 {
    ellipsoid.axis() * (1.0 - ellipsoid.flattening())
}

/// By how many metres the major or the minor axes of two ellipsoids differ, whichever is more.
pub(crate) fn axes_apart(one: &Ellipsoid, other: &Ellipsoid) -> f64 {
    (one.axis() - other.axis()).abs().max((minor_axis(one) - minor_axis(other)).abs())
}

pub(crate) fn same_shape(one: &Ellipsoid, other: &Ellipsoid) -> bool {
    axes_apart(one, other) < SAME_AXIS
}
