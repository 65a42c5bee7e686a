//! Writing an edition out: as a commented file to edit, and as the settings in a manifest.

use serde::ser::{Serialize, SerializeMap, Serializer};
use zonetab_geodesy::Ellipsoid;
use zonetab_io::{Problem, Result};

use super::{Edition, Kind, parse};
use crate::Fixed;

#[derive(serde::Serialize)]
struct Rows<T> {
    from: T,
    to: T,
    step: T,
}

#[derive(serde::Serialize)]
struct Figure<'a> {
    name: Option<&'a str>,
    a: &'a str,
    inverse_flattening: &'a str,
}

fn kilometres(metres: i64) -> Fixed {
    Fixed::new(metres, 3).trimmed()
}

fn degrees(minutes: i64) -> String {
    format!("{}°{:02}'", minutes / 60, minutes % 60)
}

impl Edition {
    fn rows_as<T>(&self, unit: impl Fn(i64) -> T) -> Rows<T> {
        Rows { from: unit(self.rows.from()), to: unit(self.rows.to()), step: unit(self.rows.step()) }
    }

    /// A new edition called `name` with this one's grid and design, and nothing of its imprint.
    pub fn offspring(&self, name: &str) -> Result<Self> {
        let name = parse::name(name)
            .map_err(|rule| Problem::new(format!("`{name}` cannot name an edition")).help(rule))?;
        Ok(Self {
            name,
            title: None,
            publisher: None,
            imprint: None,
            date: None,
            original: None,
            ..self.clone()
        })
    }

    /// A commented edition file with its grid and design. The imprint is left to be filled in.
    pub fn draft(&self) -> String {
        let line = |setting: String, comment: &str| format!("{setting:<52} # {comment}\n");
        let ellipsoid = match (self.ellipsoid.name(), self.ellipsoid.decimals()) {
            (Some(name), _) => format!("\"{name}\""),
            (None, (a, inverse)) => format!("{{ a = \"{a}\", inverse_flattening = \"{inverse}\" }}"),
        };
        let mut text = format!(
            "# An edition for zonetab. Build it with: zonetab build {}.toml\nformat = 1\n",
            self.name
        );
        text += &line(format!("name = \"{}\"", self.name), "names the output folder");
        text += "\n# The title page. Remove the # from the lines that you fill in.\n";
        text += &line("# title = \"Zone-transfer tables\"".into(), "by default it describes the table");
        text += "# publisher = \"The name of your office\"\n";
        text +=
            &line("# imprint = \"Address, order number, rights\"".into(), "for the back of the title page");
        text += &line("# date = 2027-01-15".into(), "never taken from the clock");
        text += &format!(
            "\n# The grid. Named ellipsoids: {}.\n",
            Ellipsoid::names().collect::<Vec<_>>().join(", ")
        );
        text += &line(format!("ellipsoid = {ellipsoid}"), "or { a = 6378140, inverse_flattening = 298.257 }");
        text += &line(format!("zone_width = {}", self.zone_width), "degrees, from 1 to 6");
        text += &line(format!("scale_factor = {}", self.scale_factor), "on the central meridian");
        text += "\n# The table.\n";
        text += &line(
            format!("volume = \"{}\"", self.kind.word()),
            "\"transfer\", \"sigma-1956\" or \"projection\"",
        );
        if self.kind == Kind::Transfer {
            let Rows { from, to, step } = self.rows_as(kilometres);
            text += &line(
                format!("method = \"{}\"", self.method.word()),
                "\"exact\", \"formula-1980\" or \"hristow\"",
            );
            text += &line(
                format!("northing_km = {{ from = {from}, to = {to}, step = {step} }}"),
                "up to 84° of latitude",
            );
            text += &line(
                format!("block_km = {}", kilometres(self.block)),
                "the span of each set of critical tables",
            );
            text += &line(
                format!("extra_digits = {}", self.extra_digits),
                "0, 1 or 2; 1 keeps every result within a millimetre",
            );
        } else {
            let Rows { from, to, step } = self.rows_as(degrees);
            text += &line(
                format!("latitude = {{ from = \"{from}\", to = \"{to}\", step = \"{step}\" }}"),
                "up to 84°",
            );
        }
        text += &match self.tolerance_mm {
            Some(tolerance) => line(format!("tolerance_mm = {tolerance}"), "the check fails above this"),
            None => line(
                format!("# tolerance_mm = {}", self.tolerance_mm()),
                "the check fails above this; the default suits the digits",
            ),
        };
        text += "\n# The book.\n";
        text += &line(format!("language = \"{}\"", self.language), "\"zh\" or \"en\"");
        text += &line(
            format!("paper = \"{}\"", self.paper.word()),
            "\"16k\" (185 × 260 mm), \"a4\", \"b5\" or \"letter\"",
        );
        text += "\n[print]\n";
        text += &line(format!("gutter_mm = {}", self.print.gutter_mm), "added to the inner margin");
        text += &line(format!("bleed_mm = {}", self.print.bleed_mm), "printers often ask for 3");
        text += &format!("crop_marks = {}\n", self.print.crop_marks);
        text + &line(
            format!("signature = {}", self.print.signature),
            "pad the page count to a multiple of this",
        )
    }
}

/// Every setting in force, defaults included, under the keys of an edition file.
impl Serialize for Edition {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let (a, inverse_flattening) = self.ellipsoid.decimals();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &self.name)?;
        map.serialize_entry("title", &self.title)?;
        map.serialize_entry("publisher", &self.publisher)?;
        map.serialize_entry("imprint", &self.imprint)?;
        map.serialize_entry(
            "date",
            &self.date.map(|[year, month, day]| format!("{year}-{month:02}-{day:02}")),
        )?;
        map.serialize_entry("volume", &self.kind)?;
        map.serialize_entry("ellipsoid", &Figure { name: self.ellipsoid.name(), a, inverse_flattening })?;
        map.serialize_entry("zone_width", &self.zone_width)?;
        map.serialize_entry("scale_factor", &self.scale_factor)?;
        if self.kind == Kind::Transfer {
            map.serialize_entry("method", &self.method)?;
            map.serialize_entry("northing_km", &self.rows_as(kilometres))?;
            map.serialize_entry("block_km", &kilometres(self.block))?;
            map.serialize_entry("extra_digits", &self.extra_digits)?;
        } else {
            map.serialize_entry("latitude", &self.rows_as(degrees))?;
        }
        map.serialize_entry("tolerance_mm", &self.tolerance_mm())?;
        map.serialize_entry("language", &self.language)?;
        map.serialize_entry("paper", &self.paper)?;
        map.serialize_entry("print", &self.print)?;
        map.serialize_entry("original", &self.original)?;
        map.end()
    }
}
