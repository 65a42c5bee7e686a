//! Files in formats that are not read. Those of a GIS or a CAD program are moved better by GDAL.

use std::path::Path;

use zonetab_io::Problem;
use zonetab_io::text::shell_word;

use crate::job::Task;

/// A file's first bytes show its format, within this many.
pub(crate) const SIGNATURE_BYTES: u64 = 1024;

/// Returns the name of the format of a file that starts with `start`, and its usual ending.
fn format(file: &Path, start: &[u8]) -> Option<(&'static str, &'static str)> {
    let text = String::from_utf8_lossy(start);
    let text = text.trim_start_matches(['\u{feff}', '\u{1e}']).trim_start();
    // DXF is pairs of lines: 999 and a comment, or 0 and the kind of thing that follows.
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let first_pair = lines.chunks(2).find(|pair| pair[0] != "999");
    let is_dbf =
        file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("dbf")) && start.contains(&0);
    let zipped_shapefile = start.starts_with(b"PK")
        && [".shp", ".shx", ".dbf", ".prj", ".cpg"].iter().any(|ending| text.contains(ending));
    let has_root = |name| text.starts_with('<') && text.contains(name);
    match start {
        [0, 0, 0x27, 0x0a, ..] => Some(("a shapefile", "shp")),
        _ if is_dbf => Some(("the table of a shapefile", "shp")),
        _ if zipped_shapefile => Some(("a zipped shapefile", "shp")),
        _ if start.starts_with(b"SQLite format 3") => Some(("a GeoPackage", "gpkg")),
        _ if text.starts_with("AutoCAD Binary DXF") || first_pair == Some(&["0", "SECTION"]) => {
            Some(("a DXF drawing", "dxf"))
        }
        _ if text.starts_with('{')
            && ["\"Feature", "\"features\"", "\"coordinates\""].iter().any(|key| text.contains(key)) =>
        {
            Some(("GeoJSON", "geojson"))
        }
        _ if has_root("opengis.net/gml") => Some(("GML", "gml")),
        _ => None,
    }
}

/// Refuses a file in such a format, with the command that does `task` to it.
pub(crate) fn refuse(file: &Path, start: &[u8], task: &Task) -> Result<(), Problem> {
    if start.starts_with(b"\xd0\xcf\x11\xe0") {
        let problem = Problem::new("this is an old .xls workbook, or one with a password");
        return Err(problem.help("save it as .xlsx without a password, or as CSV"));
    }
    let Some((name, ending)) = format(file, start) else { return Ok(()) };
    let degrees = |system: &zonetab_systems::GridSystem| {
        let (axis, inverse_flattening) = system.ellipsoid().decimals();
        format!("+proj=longlat +a={axis} +rf={inverse_flattening}")
    };
    let (from, to) = match task {
        Task::Transfer { from, to } => (from.as_ref().map(|from| from.proj_name()), to.proj_name()),
        Task::Forward(system, _) => (Some(degrees(system)), system.proj_name()),
        Task::Inverse(system, _) => (Some(system.proj_name()), degrees(system)),
    };
    let from = from.map(|from| format!("-s_srs {} ", shell_word(&from))).unwrap_or_default();
    let input = match file.extension() {
        None => format!("FILE.{ending}"),
        Some(_) if start.starts_with(b"PK") => format!("/vsizip/{}", file.display()),
        Some(_) if ending == "shp" => file.with_extension(ending).display().to_string(),
        Some(_) => file.display().to_string(),
    };
    let output = format!("{}-moved.{ending}", file.file_stem().unwrap_or_default().display());
    let [to, output, input] = [to, output, input].map(|word| shell_word(&word));
    Err(Problem::new(format!("this is {name}, which zonetab does not read"))
        .help(format!("GDAL does it: ogr2ogr {from}-t_srs {to} {output} {input}")))
}
