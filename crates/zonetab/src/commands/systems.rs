//! `zonetab systems`: the coordinate systems that have EPSG codes.

use zonetab_io::{Problem, Result};
use zonetab_points::System;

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

#[derive(clap::Args)]
#[command(after_help = SYSTEM_HELP)]
pub(crate) struct Args {
    /// List only those with all these words in their code, name, ellipsoid or central meridian
    #[arg(value_name = "WORD")]
    words: Vec<String>,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let asked = args.words.join(" ");
    let wanted = SYNONYMS.iter().fold(asked.to_lowercase(), |text, (word, known)| text.replace(word, known));
    let found: Vec<String> = System::all()
        .filter(|system| matches(system, &wanted))
        .map(|system| line(describe(system)))
        .collect();
    if found.is_empty() {
        return Err(Problem::new(format!("no system matches `{asked}`"))
            .help("try a datum such as Beijing, CGCS2000 or Pulkovo, a meridian such as 117E, or a code"));
    }
    let heading = ["code", "ellipsoid", "meridian", "scale", "false easting", "false northing", "name"];
    console.result(line(heading.map(Into::into)) + &found.concat())?;
    Ok(Outcome::Success)
}

/// A number must match a whole number, so that `zone 3` does not find zone 35.
fn matches(system: &System, wanted: &str) -> bool {
    let [code, ellipsoid, meridian, .., name] = describe(system);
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

fn describe(system: &System) -> [String; 7] {
    let (zone, origin) = (system.zone(), system.zone().false_origin());
    [
        system.code().map(|code| format!("EPSG:{code}")).unwrap_or_default(),
        system.ellipsoid().name().unwrap_or_default().into(),
        format!("{}{}", zone.central_meridian().abs(), if zone.central_meridian() < 0.0 { "W" } else { "E" }),
        zone.scale().to_string(),
        origin.easting.to_string(),
        origin.northing.to_string(),
        format!("{}{}", system.name(), if system.is_deprecated() { " (deprecated)" } else { "" }),
    ]
}

fn line([code, ellipsoid, meridian, scale, easting, northing, name]: [String; 7]) -> String {
    format!("{code:<10}  {ellipsoid:<9}  {meridian:>8}  {scale:<6}  {easting:>13}  {northing:>14}  {name}\n")
}
