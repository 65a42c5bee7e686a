//! Reads a reference to a registered system: `EPSG:2154`, a URN, a URL, or two of these for a system with heights.

use zonetab_io::text::quoted;

use crate::catalogue;
use crate::error::{Parsed, SystemError};
use crate::text::compact;

const URN_STARTS: [&str; 4] =
    ["urn:ogc:def:crs", "urn:x-ogc:def:crs", "urn:opengis:def:crs", "urn:opengis:crs"];
/// The registers other than EPSG's that PROJ has.
const OTHER_REGISTERS: [&str; 7] = ["esri", "ignf", "iau", "iau_2015", "nkg", "nrcan", "ogc"];

/// A code in some register.
struct Reference<'a> {
    register: &'a str,
    code: &'a str,
}

/// Returns the EPSG code that `text` refers to, or `None` if `text` is no such reference. Of a system with
/// heights, it returns the horizontal part.
pub(super) fn read(text: &str) -> Option<Parsed<u32>> {
    let text = compact(text);
    let references = Vec::from_iter(parts(&text).into_iter().map(Reference::parse));
    match &references[..] {
        [Some(only)] => Some(only.epsg_code()),
        [Some(horizontal), Some(heights)] => Some(heights.check_heights().and(horizontal.epsg_code())),
        _ => None,
    }
}

/// Splits a compound reference into its parts, and strips the start of each URN or URL.
fn parts(text: &str) -> Vec<&str> {
    if let Some(rest) = URN_STARTS.iter().find_map(|start| text.strip_prefix(start)) {
        return match rest.strip_prefix(':') {
            Some(single) => vec![single],
            None => rest.split(",crs:").skip(1).collect(),
        };
    }
    let address =
        text.trim_start_matches("https://").trim_start_matches("http://").trim_start_matches("www.");
    if address.starts_with("opengis.net/def/crs") {
        let paths = address.split("/def/crs/").skip(1);
        return paths.map(|path| path.split('&').next().unwrap_or(path).trim_end_matches('/')).collect();
    }
    text.trim_start_matches('+').split('+').collect()
}

impl<'a> Reference<'a> {
    /// Reads `code`, `register:code` or `register:version:code`. A URL has slashes for the colons.
    fn parse(text: &'a str) -> Option<Self> {
        let (register, code) = match Vec::from_iter(text.split([':', '/']))[..] {
            [code] => ("epsg", code.trim_start_matches("epsg")),
            [register, code] | [register, _, code] => (register, code),
            _ => return None,
        };
        let is_reference =
            register == "epsg" && code.parse::<u32>().is_ok() || OTHER_REGISTERS.contains(&register);
        is_reference.then_some(Self { register, code })
    }

    fn epsg_code(&self) -> Parsed<u32> {
        let known = match (self.register, self.code.parse()) {
            ("epsg", Ok(code)) => Some(code),
            ("esri", Ok(code)) => catalogue::code_for_esri(code),
            ("ogc", _) if self.code.starts_with("crs") => return Err(SystemError::Geographic(self.quoted())),
            _ => None,
        };
        known.ok_or_else(|| {
            SystemError::unsupported(
                format!(
                    "{} is not a code of EPSG's, and zonetab knows of none that replaces it",
                    self.quoted()
                ),
                "give the system as its .prj file, or as WKT",
            )
        })
    }

    /// Refuses a second part that is no system of heights: `EPSG:4548+4549` is surely a slip.
    fn check_heights(&self) -> Parsed<()> {
        if self.register != "epsg" || self.code.parse().is_ok_and(catalogue::gives_heights) {
            return Ok(());
        }
        Err(SystemError::invalid(
            format!("{}, the second part of the system, is not a known system of heights", self.quoted()),
            "give the horizontal system alone; heights are copied as they are",
        ))
    }

    fn quoted(&self) -> String {
        quoted(&format!("{}:{}", self.register, self.code).to_uppercase())
    }
}
