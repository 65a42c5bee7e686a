//! `zonetab systems`: the coordinate systems that have EPSG codes.

use zonetab_geodesy::{Angle, Axes, Definition, Exact, Geographic, Method, Unit};
use zonetab_io::text::printable;
use zonetab_io::{Problem, Result};
use zonetab_systems::GridSystem;

use crate::commands::Outcome;
use crate::commands::point_file::SYSTEM_HELP;
use crate::console::Console;

/// What EPSG's names call things that people search for in other words.
const SYNONYMS: [(&str, &str); 9] = [
    ("xi'an", "xian"),
    ("xi’an", "xian"),
    ("西安", "xian"),
    ("北京", "beijing"),
    ("пулково", "pulkovo"),
    ("гск", "gsk"),
    ("krüger", "kruger"),
    ("krueger", "kruger"),
    ("ß", "ss"),
];

/// EPSG's codes start here.
const LOWEST_CODE: u32 = 1024;

/// Code, ellipsoid, central meridian, scale, false easting, false northing and name.
type Row = [String; 7];

#[derive(clap::Args)]
#[command(after_help = SYSTEM_HELP)]
pub(crate) struct Args {
    /// List only those with all these words in their code, name, ellipsoid or central meridian
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// List only those whose area of use has this place
    #[arg(long, value_name = "LATITUDE,LONGITUDE", allow_hyphen_values = true)]
    at: Option<String>,
    /// Instead of a list, show the parameters that one system is read as
    #[arg(long, value_name = "SYSTEM", conflicts_with_all = ["words", "at"])]
    show: Option<String>,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    if let Some(text) = &args.show {
        let system = GridSystem::parse(text)?;
        system.caution().into_iter().for_each(|warning| console.warning(warning));
        console.result(parameters(&system))?;
        return Ok(Outcome::Success);
    }
    let place = args.at.as_deref().map(place).transpose()?;
    let covers = |system: &GridSystem| {
        place.is_none_or(|place| system.bounds().is_some_and(|area| area.contains(place)))
    };
    let asked = args.words.join(" ");
    let wanted = SYNONYMS.iter().fold(asked.to_lowercase(), |text, (word, known)| text.replace(word, known));
    let rows = GridSystem::all().filter(|system| covers(system)).map(describe);
    let found: Vec<Row> = rows.filter(|row| matches(row, &wanted)).collect();
    if found.is_empty() {
        // A code that is not listed has its own reason.
        if asked
            .trim_start_matches(|c: char| "EPSGepsg:".contains(c))
            .parse::<u32>()
            .is_ok_and(|code| code >= LOWEST_CODE)
        {
            GridSystem::parse(&asked)?;
        }
        let there = args.at.map(|place| format!(" at {place}")).unwrap_or_default();
        return Err(Problem::new(format!("no system{there} matches `{asked}`"))
            .help("try a datum such as Beijing, CGCS2000 or Pulkovo, a meridian such as 117E, or a code"));
    }
    let heading = ["code", "ellipsoid", "meridian", "scale", "false easting", "false northing", "name"];
    console.result(table(&[&[heading.map(Into::into)], &found[..]].concat()))?;
    Ok(Outcome::Success)
}

fn place(text: &str) -> Result<Geographic> {
    let degrees = |text: &str| text.parse().map(Angle::degrees).ok();
    let both = text.split_once(',').and_then(|(north, east)| degrees(north).zip(degrees(east)));
    let (latitude, longitude) = both.filter(|(latitude, _)| latitude.abs() <= 90.0).ok_or_else(|| {
        Problem::new(format!("--at: `{text}` is not a latitude and a longitude"))
            .help("write them as 39.9,116.4")
    })?;
    Ok(Geographic { latitude, longitude })
}

/// A number must match a whole number, so that `zone 3` does not find zone 35.
fn matches(row: &Row, wanted: &str) -> bool {
    let [code, ellipsoid, meridian, .., name] = row;
    let text =
        format!("{code} {ellipsoid} {meridian} {name} {}", name.replace([' ', '-'], "")).to_lowercase();
    wanted.split_whitespace().all(|word| {
        let digit = |c: char| c.is_ascii_digit();
        text.match_indices(word).any(|(at, _)| {
            !(word.starts_with(digit) && text[..at].ends_with(digit)
                || word.bytes().all(|byte| byte.is_ascii_digit())
                    && text[at + word.len()..].starts_with(digit))
        })
    })
}

fn describe(system: &GridSystem) -> Row {
    let Definition { method, scale, false_easting, false_northing, unit, axes, .. } =
        *system.grid().definition();
    let meridian = (system.central_meridian() * 1e6).round() / 1e6;
    let remarks = [
        (method != Method::TransverseMercator).then(|| "Lambert".into()),
        (unit != Unit::METRE).then(|| format!("in {}", unit.symbol())),
        (axes == Axes::SouthWest).then(|| "southing and westing".into()),
        system.is_deprecated().then(|| "deprecated".into()),
    ];
    let remarks = Vec::<String>::from_iter(remarks.into_iter().flatten()).join(", ");
    [
        system.label().into(),
        system.ellipsoid_name(),
        format!("{}{}", meridian.abs(), if meridian < 0.0 { "W" } else { "E" }),
        scale.to_string(),
        false_easting.to_string(),
        false_northing.to_string(),
        if remarks.is_empty() { system.name().into() } else { format!("{} ({remarks})", system.name()) },
    ]
}

/// Each column is as wide as its widest cell.
fn table(rows: &[Row]) -> String {
    let [_, b, c, d, e, f, _]: [usize; 7] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
    let line = |[code, ellipsoid, meridian, scale, easting, northing, name]: &Row| {
        format!(
            "{code:<10}  {ellipsoid:<b$}  {meridian:>c$}  {scale:<d$}  {easting:>e$}  {northing:>f$}  {name}\n"
        )
    };
    rows.iter().map(line).collect()
}

/// All that is known of one system, a line for each thing.
fn parameters(system: &GridSystem) -> String {
    let own = system.grid().definition();
    let angle = |degrees: Exact| Angle::from_degrees(degrees.to_f64()).dms(5);
    let (axis, inverse_flattening) = system.ellipsoid().decimals();
    let (projection, parallels) = match own.method {
        Method::TransverseMercator => ("transverse Mercator", None),
        Method::Lambert { parallels: [first, second] } => (
            "Lambert's conformal conic",
            Some(if first == second {
                angle(first)
            } else {
                format!("{} and {}", angle(first), angle(second))
            }),
        ),
    };
    let [north, east] = system.axis_names();
    let area = system.bounds().map(|area| {
        format!("latitudes {} to {}, longitudes {} to {}", area.south, area.north, area.west, area.east)
    });
    let lines = [
        ("name", Some(system.name().into())),
        ("code", system.code().map(|code| format!("EPSG:{code}"))),
        ("datum", Some(system.datum_name().unwrap_or("not named").into())),
        ("ellipsoid", Some(format!("a = {axis} m, 1/f = {inverse_flattening}"))),
        ("projection", Some(projection.into())),
        ("standard parallels", parallels),
        ("central meridian", Some(angle(own.central_meridian))),
        ("latitude of origin", Some(angle(own.origin_latitude))),
        ("scale", Some(format!("{:.12}", own.scale.to_f64()))),
        (&format!("false {north}"), Some(own.false_northing.to_f64().to_string())),
        (&format!("false {east}"), Some(own.false_easting.to_f64().to_string())),
        ("unit", Some(own.unit.symbol())),
        ("zone prefix", system.prefix().map(|prefix| prefix.to_string())),
        ("area of use", area),
        (
            "short form",
            Some(format!("{},ellipsoid={}", system.short_form(), system.ellipsoid_name().replace(',', "/"))),
        ),
        ("PROJ string", Some(system.proj_string())),
    ];
    let line = |(name, value): (&str, Option<String>)| Some(format!("{name:<20}{}\n", printable(&value?)));
    lines.into_iter().filter_map(line).collect()
}
