//! The ellipsoids of EPSG and of PROJ, and when two are the same.

use std::sync::LazyLock;

use zonetab_geodesy::{Ellipsoid, Exact};
use zonetab_io::{Problem, Result};

use crate::catalogue::{Table, cells};
use crate::measures::{self, computed};

static ROWS: LazyLock<Table> = LazyLock::new(|| Table::new(include_str!("../data/ellipsoids.tsv")));

/// EPSG's codes of those that [`Ellipsoid::named`] knows.
const NAMED: [(u32, &str); 8] = [
    (7019, "grs80"),
    (7030, "wgs84"),
    (7024, "krasovsky"),
    (7049, "iag75"),
    (1024, "cgcs2000"),
    (1025, "gsk2011"),
    (7004, "bessel"),
    (7022, "international"),
];

/// PROJ's names, each with the axis and then the inverse flattening or the minor axis.
const OF_PROJ: [(&str, &str, &str); 24] = [
    ("grs80", "6378137", "298.257222101"),
    ("wgs84", "6378137", "298.257223563"),
    ("wgs72", "6378135", "298.26"),
    ("wgs66", "6378145", "298.25"),
    ("krass", "6378245", "298.3"),
    ("iau76", "6378140", "298.257"),
    ("gsk2011", "6378136.5", "298.2564151"),
    ("pz90", "6378136", "298.25784"),
    ("bessel", "6377397.155", "299.1528128"),
    ("bess_nam", "6377483.865", "299.1528128"),
    ("intl", "6378388", "297"),
    ("airy", "6377563.396", "299.3249646"),
    ("mod_airy", "6377340.189", "6356034.446"),
    ("aust_sa", "6378160", "298.25"),
    ("grs67", "6378160", "298.247167427"),
    ("clrk66", "6378206.4", "6356583.8"),
    ("clrk80", "6378249.145", "293.4663"),
    ("clrk80ign", "6378249.2", "6356515"),
    ("evrst30", "6377276.345", "300.8017"),
    ("evrst48", "6377304.063", "300.8017"),
    ("evrst56", "6377301.243", "300.8017"),
    ("evrst69", "6377295.664", "300.8017"),
    ("evrstss", "6377298.556", "300.8017"),
    ("helmert", "6378200", "298.3"),
];

/// Two ellipsoids are one if their axes differ by less, in metres. GRS 80 and WGS 84 differ by 0.1 mm.
const SAME_AXIS: f64 = 2e-5;
/// An axis in feet, or a flattening from two axes, has no end of decimals. These keep 18 digits.
const AXIS_DECIMALS: u32 = 11;
const INVERSE_FLATTENING_DECIMALS: u32 = 15;

/// How flat an ellipsoid is said to be.
#[derive(Clone, Copy)]
pub(crate) enum Flatness {
    InverseFlattening(Exact),
    MinorAxis(Exact),
}

/// The ellipsoid with a major `axis` in metres.
pub(crate) fn of(axis: Exact, flatness: Flatness) -> Result<Ellipsoid> {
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

pub(crate) fn with_code(code: u32) -> Option<Ellipsoid> {
    if let Some((_, name)) = NAMED.iter().find(|(known, _)| *known == code) {
        return Ellipsoid::named(name);
    }
    let [axis, inverse_flattening, minor_axis, unit] = cells(ROWS.row(code)?);
    let metres = |cell: &str| cell.parse::<Exact>().ok()?.checked_mul(measures::unit_with_code(unit)?.metres);
    let flatness = match inverse_flattening.parse() {
        Ok(stated) => Flatness::InverseFlattening(stated),
        Err(_) => Flatness::MinorAxis(metres(minor_axis)?),
    };
    of(metres(axis)?, flatness).ok()
}

/// One word for the ellipsoid with a code: `krasovsky`, `clarke1880ign`.
pub(crate) fn word(code: u32) -> Option<String> {
    match NAMED.iter().find(|(known, _)| *known == code) {
        Some(&(_, name)) => Some(name.into()),
        None => ROWS.row(code).map(|row| crate::datum::letters(cells::<5>(row)[4])),
    }
}

/// The ellipsoid that PROJ calls `name`.
pub(crate) fn of_proj(name: &str) -> Option<Ellipsoid> {
    let (_, axis, second) = OF_PROJ.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name))?;
    let second: Exact = second.parse().ok()?;
    let is_length = second > Exact::whole(1000);
    let flatness = if is_length { Flatness::MinorAxis(second) } else { Flatness::InverseFlattening(second) };
    of(axis.parse().ok()?, flatness).ok().map(with_its_name)
}

/// `ellipsoid`, under its name if it has the numbers of a named one.
pub(crate) fn with_its_name(ellipsoid: Ellipsoid) -> Ellipsoid {
    let mut named = NAMED.iter().filter_map(|(_, name)| Ellipsoid::named(name));
    named.find(|known| known.decimals() == ellipsoid.decimals()).unwrap_or(ellipsoid)
}

/// The ellipsoid with a name of ours, of `zonetab systems` or of PROJ, or with the two numbers `A,1/F`.
pub fn parse_ellipsoid(text: &str) -> Result<Ellipsoid> {
    let ellipsoid = match text.split_once([',', '/']) {
        Some((axis, flattening)) => Ellipsoid::new(axis.trim(), flattening.trim()).map_err(Problem::new),
        None => {
            let wanted = Some(crate::datum::letters(text));
            let listed = || ROWS.rows().iter().find(|(code, _)| word(*code) == wanted);
            (Ellipsoid::named(text).or_else(|| of_proj(text)).or_else(|| with_code(listed()?.0)))
                .ok_or_else(|| Problem::new(format!("there is no ellipsoid `{text}`")))
        }
    };
    ellipsoid.map_err(|problem| {
        problem.help(format!(
            "give one of {}, another that `zonetab systems` shows, or two numbers such as 6378245,298.3",
            usual_names()
        ))
    })
}

pub(crate) fn usual_names() -> String {
    Vec::from_iter(Ellipsoid::names()).join(", ")
}

/// Its name, or else its two numbers with `mark` between them.
pub(crate) fn format(ellipsoid: &Ellipsoid, mark: char) -> String {
    let (axis, inverse_flattening) = ellipsoid.decimals();
    ellipsoid.name().map_or_else(|| format!("{axis}{mark}{inverse_flattening}"), Into::into)
}

pub(crate) fn same_shape(one: &Ellipsoid, other: &Ellipsoid) -> bool {
    let minor_axis = |ellipsoid: &Ellipsoid| ellipsoid.axis() * (1.0 - ellipsoid.flattening());
    (one.axis() - other.axis()).abs().max((minor_axis(one) - minor_axis(other)).abs()) < SAME_AXIS
}
