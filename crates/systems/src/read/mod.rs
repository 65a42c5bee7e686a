//! Reads a system from what a user types: a code, a name, a short form, a PROJ string, WKT, PROJJSON, or the
//! path of a file that holds one of these.

mod code;
mod description;
mod identify;
mod json;
mod proj;
mod raised;
mod short;
mod wkt;

use std::path::Path;

use zonetab_geodesy::Ellipsoid;

use crate::ellipsoids::{self, same_shape};
use crate::error::Parsed;
use crate::text::compact;
use crate::{GridSystem, SystemError, catalogue};

const FILE_ENDINGS: [&str; 6] = ["prj", "wkt", "qpj", "proj", "proj4", "projjson"];
const FILE_LIMIT_MB: u64 = 1;

impl GridSystem {
    /// Reads a system from an EPSG code or name, a short form, a PROJ string, WKT, PROJJSON, or the path of a
    /// file such as a `.prj`. A definition that is one of EPSG's systems gets its code and area of use.
    ///
    /// ```
    /// use zonetab_systems::{GridSystem, SystemError};
    ///
    /// let described = GridSystem::parse("+proj=utm +zone=36 +datum=WGS84")?;
    /// assert_eq!(described, GridSystem::parse("urn:ogc:def:crs:EPSG:9.9:32636")?);
    /// assert_eq!(GridSystem::parse("gk6:20,ellipsoid=krasovsky")?.central_meridian(), 117.0);
    /// assert!(matches!(GridSystem::parse("EPSG:4326"), Err(SystemError::Geographic(_))));
    /// # Ok::<(), SystemError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the text is malformed, names no ellipsoid, describes anything but a transverse Mercator or
    /// Lambert grid, or is one that programs read in different ways. [`SystemError`] says which.
    pub fn parse(text: &str) -> Result<Self, SystemError> {
        Self::parse_in(text, None, Path::new(""))
    }

    /// Reads a system as [`parse`](Self::parse) does. A path counts from `folder`, and a system that names no
    /// ellipsoid is put on `ellipsoid`.
    ///
    /// # Errors
    ///
    /// Fails as `parse` does, and if the system has an ellipsoid of its own that is not `ellipsoid`.
    pub fn parse_in(text: &str, ellipsoid: Option<&Ellipsoid>, folder: &Path) -> Result<Self, SystemError> {
        let system = from_text_or_file(text, ellipsoid, &folder.join(text))?;
        match ellipsoid.filter(|given| !same_shape(given, system.ellipsoid())) {
            Some(given) => {
                let (own, given) = (system.ellipsoid_name(), ellipsoids::format(given, ','));
                Err(SystemError::OtherEllipsoid(format!("{system} is on the ellipsoid {own}, not {given}")))
            }
            None => Ok(system),
        }
    }
}

fn from_text_or_file(text: &str, ellipsoid: Option<&Ellipsoid>, path: &Path) -> Parsed<GridSystem> {
    let is_ending =
        |own: &std::ffi::OsStr| FILE_ENDINGS.iter().any(|ending| own.eq_ignore_ascii_case(ending));
    if !path.extension().is_some_and(is_ending) {
        // A text that is a system as it stands means the same in every folder, whatever files are there.
        match from_text(text, None, ellipsoid) {
            Err(_) if !matches!(code::read(text), Some(Ok(_))) && path.is_file() => {}
            outcome => return outcome.map_err(|error| error.located(None)),
        }
    }
    let content = zonetab_io::encoding::Decoder::default()
        .read(path, FILE_LIMIT_MB)
        .map_err(SystemError::Unreadable)?;
    let uncommented = content.lines().map(|line| if line.trim_start().starts_with('#') { "" } else { line });
    from_text(&Vec::from_iter(uncommented).join("\n"), Some(text), ellipsoid)
        .map_err(|error| error.located(Some(path)))
}

/// The system that is written out in `text`, which may be the content of a `file`.
fn from_text(text: &str, file: Option<&str>, ellipsoid: Option<&Ellipsoid>) -> Parsed<GridSystem> {
    if let Some(code) = code::read(text) {
        return catalogue::find(code?).cloned();
    }
    // Some of EPSG's names have brackets, and look like WKT: `ETRS89-FRA [RGF93 v1] / Lambert-93`.
    from_definition(text, file, ellipsoid).or_else(|error| catalogue::named(text).cloned().ok_or(error))
}

fn from_definition(text: &str, file: Option<&str>, ellipsoid: Option<&Ellipsoid>) -> Parsed<GridSystem> {
    let compact = compact(text);
    let description = if compact.starts_with('{') {
        wkt::read(&json::to_wkt(text)?)?
    } else if compact.starts_with("projection") {
        return Err(SystemError::unsupported(
            "the system is written in the old format of ArcInfo, which zonetab does not read",
            "give it as WKT or a PROJ string; GDAL's `gdalsrsinfo -o wkt FILE` writes the first",
        ));
    } else if !compact.starts_with('+') && (compact.contains('[') || compact.contains("(\"")) {
        wkt::read(text)?
    } else if compact.starts_with('+') || compact.contains("proj=") || compact.contains("init=") {
        proj::read(text, ellipsoid)?
    } else {
        return short::read(&compact, ellipsoid);
    };
    Ok(description.into_system(file)?)
}
