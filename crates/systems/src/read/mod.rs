//! From what a user types to a system: a code, a short form, a PROJ string, WKT, or a file of one of these.

mod identify;
mod proj;
mod raised;
mod short;
mod wkt;

use std::path::Path;

use zonetab_geodesy::{Definition, Ellipsoid, Grid};
use zonetab_io::Problem;
use zonetab_io::text::{self, narrow};

use self::identify::{area_on_a_member, in_catalogue};
pub(crate) use self::raised::rounded_scale;
use crate::datum::StatedDatum;
use crate::ellipsoids::{self, same_shape};
use crate::grid_system::Source;
use crate::numbering::Numbering;
use crate::{Bounds, GridSystem, SystemError, catalogue};

const FORMS: &str = "give an EPSG code such as EPSG:21420 (`zonetab systems` lists them); a short form such as \
                     gk6:20, gk3:39, utm:18south or tm:114.5; a PROJ string; WKT; or a .prj file";
const FILE_ENDINGS: [&str; 5] = ["prj", "wkt", "qpj", "proj", "proj4"];
const FILE_LIMIT_MB: u64 = 1;
/// Messages quote at most this many characters of what was given.
const LONGEST_QUOTE: usize = 60;

pub(crate) fn system(
    text: &str,
    ellipsoid: Option<&Ellipsoid>,
    folder: &Path,
) -> Result<GridSystem, SystemError> {
    let path = folder.join(text);
    let has_ending = path
        .extension()
        .is_some_and(|own| FILE_ENDINGS.iter().any(|ending| own.eq_ignore_ascii_case(ending)));
    if !has_ending {
        // What is a system as it stands is one in any folder, whatever files are there.
        match written(text, None, ellipsoid) {
            Err(_) if code(text).is_none() && path.is_file() => {}
            outcome => return outcome.map_err(|error| error.located(None)),
        }
    }
    let content = text::read(&path, FILE_LIMIT_MB).map_err(SystemError::Unreadable)?;
    let uncommented = content.lines().map(|line| if line.trim_start().starts_with('#') { "" } else { line });
    written(&Vec::from_iter(uncommented).join("\n"), Some(text), ellipsoid)
        .map_err(|error| error.located(Some(&path)))
}

/// The system that is written out in `text`, which may be the content of a `file`.
fn written(text: &str, file: Option<&str>, ellipsoid: Option<&Ellipsoid>) -> Result<GridSystem, SystemError> {
    let start = text.trim_start().to_lowercase();
    let unread = |form: &str| {
        Err(SystemError::Unsupported(
            Problem::new(format!("the system is written in {form}, which zonetab does not read"))
                .help("give it as WKT or a PROJ string; GDAL's `gdalsrsinfo -o wkt FILE` writes the first"),
        ))
    };
    let description = if start.starts_with('{') {
        return unread("PROJJSON");
    } else if start.starts_with("projection") {
        return unread("the old format of ArcInfo");
    } else if let Some(code) = start.strip_prefix("+init=").and_then(proj::lone_code) {
        return registered(code, ellipsoid);
    } else if text.contains(['[', '(']) && !start.starts_with('+') {
        wkt::read(text)?
    } else if start.starts_with('+') || start.contains("proj=") {
        proj::read(text, ellipsoid)?
    } else {
        return code_or_short_form(text, ellipsoid);
    };
    on_given_ellipsoid(description.into_system(file)?, ellipsoid)
}

/// The EPSG code that `text` is: `EPSG:2154`, `2154` or `urn:ogc:def:crs:EPSG::2154`.
fn code(text: &str) -> Option<u32> {
    let text = compact(text);
    text.trim_start_matches("urn:ogc:def:crs:")
        .trim_start_matches("epsg")
        .trim_start_matches(':')
        .parse()
        .ok()
}

fn code_or_short_form(text: &str, ellipsoid: Option<&Ellipsoid>) -> Result<GridSystem, SystemError> {
    match code(text) {
        Some(code) => registered(code, ellipsoid),
        None => on_given_ellipsoid(short::read(&compact(text), ellipsoid)?, ellipsoid),
    }
}

fn registered(code: u32, ellipsoid: Option<&Ellipsoid>) -> Result<GridSystem, SystemError> {
    on_given_ellipsoid(catalogue::find(code)?.clone(), ellipsoid)
}

/// `text` in lower case and narrow characters, without spaces.
fn compact(text: &str) -> String {
    text.chars().map(narrow).filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase).collect()
}

/// The start of `text`, between backticks.
fn quoted(text: &str) -> String {
    let cut = text.char_indices().nth(LONGEST_QUOTE);
    cut.map_or_else(|| format!("`{text}`"), |(end, _)| format!("`{}…`", &text[..end]))
}

fn on_given_ellipsoid(system: GridSystem, given: Option<&Ellipsoid>) -> Result<GridSystem, SystemError> {
    match given {
        Some(other) if !same_shape(other, system.ellipsoid()) => Err(SystemError::OtherEllipsoid {
            system: system.to_string(),
            own: system.ellipsoid_name(),
            given: ellipsoids::format(other, ','),
        }),
        _ => Ok(system),
    }
}

fn grid(ellipsoid: &Ellipsoid, definition: Definition) -> Result<Grid, Problem> {
    Grid::new(ellipsoid, definition)
        .map_err(|error| Problem::new(error).help("correct that parameter of the system"))
}

/// What WKT or a PROJ string says.
struct Description {
    /// All of it on one line, with its ellipsoid.
    text: String,
    name: Option<String>,
    /// The EPSG code that it claims.
    code: Option<u32>,
    datum: StatedDatum,
    ellipsoid: Ellipsoid,
    definition: Definition,
    bounds: Option<Bounds>,
}

impl Description {
    /// The system of the catalogue that has these parameters, or else a system of its own.
    fn into_system(self, file: Option<&str>) -> Result<GridSystem, SystemError> {
        let listed = self.datum.known.and_then(|datum| ellipsoids::with_code(datum.ellipsoid));
        let ellipsoid = listed.filter(|listed| same_shape(listed, &self.ellipsoid));
        let grid =
            grid(&ellipsoid.unwrap_or_else(|| ellipsoids::with_its_name(self.ellipsoid)), self.definition)?;
        let numbering = Numbering::of(&grid, self.name.as_deref().unwrap_or_default());
        // A series is found by its names in the catalogue, where this system may not be.
        let numbering = if numbering.in_series.is_some() { Numbering::default() } else { numbering };
        let name = self.name.unwrap_or_else(|| crate::format::short_form(&self.definition, numbering));
        let label = file.map_or_else(|| name.clone(), Into::into);
        let system = GridSystem {
            name: Some(name),
            datum: self.datum,
            bounds: self.bounds,
            ..GridSystem::new(label, Source::Text(self.text), grid, numbering)
        };
        Ok(match in_catalogue(&system, self.code) {
            Some(listed) => listed.clone(),
            None => GridSystem { bounds: system.bounds.or_else(|| area_on_a_member(&system)), ..system },
        })
    }
}
