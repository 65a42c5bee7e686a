//! Writing an edition out: as a commented file to edit, and as the settings in a manifest.

use serde::ser::{Serialize, SerializeMap, Serializer};
use zonetab_geodesy::Ellipsoid;

use crate::edition::{Edition, Kind, Print};
use crate::kinds;

#[derive(serde::Serialize)]
struct PrintSettings<'a> {
    #[serde(flatten)]
    print: Print,
    #[serde(skip_serializing_if = "Option::is_none")]
    output_profile: Option<&'a str>,
}

#[derive(serde::Serialize)]
struct EllipsoidSettings<'a> {
    name: Option<&'a str>,
    a: &'a str,
    inverse_flattening: &'a str,
}

/// Such as `"a", "b" or "c"`.
fn choices<T>(all: &[(&str, T)]) -> String {
    let mut words: Vec<String> = all.iter().map(|(word, _)| format!("\"{word}\"")).collect();
    let last = words.pop().unwrap_or_default();
    format!("{} or {last}", words.join(", "))
}

impl Edition {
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
        text += "# authors = [\"A name\", \"Another\"]\n# edition_statement = \"First edition\"\n";
        text += &line("# foreword = \"foreword.txt\"".into(), "a file beside this one, or the text itself");
        text += &line("# logo = \"logo.png\"".into(), "PNG, JPEG or SVG; grey keeps the volume in one ink");
        text += "# publisher = \"The name of your office\"\n";
        text +=
            &line("# imprint = \"Address, order number, rights\"".into(), "for the back of the title page");
        text += &line("# date = 2027-01-15".into(), "never taken from the clock");
        if self.systems.is_empty() {
            let names = Ellipsoid::names().collect::<Vec<_>>().join(", ");
            text += &format!("\n# The grid. Named ellipsoids: {names}.\n");
            text +=
                &line(format!("ellipsoid = {ellipsoid}"), "or { a = 6378140, inverse_flattening = 298.257 }");
        } else {
            text += "\n# The grid.\n";
        }
        for setting in kinds::of(self.kind).grid_settings(self) {
            text += &line(format!("{} = {}", setting.key, setting.value), setting.comment);
        }
        text += "\n# The table.\n";
        text += &line(format!("volume = \"{}\"", self.kind.word()), &choices(Kind::ALL));
        for setting in kinds::of(self.kind).settings(self) {
            text += &line(format!("{} = {}", setting.key, setting.value), setting.comment);
        }
        text += &match self.tolerance_mm {
            Some(tolerance) => line(format!("tolerance_mm = {tolerance}"), "the check fails above this"),
            None => line(
                format!("# tolerance_mm = {}", self.tolerance_mm()),
                "the check fails above this; the default suits the digits",
            ),
        };
        text += "\n# The book.\n";
        text +=
            &line(format!("language = \"{}\"", self.language), "\"zh\", \"en\", or a tag such as \"zh-TW\"");
        text += &line(
            format!("figures = \"{}\"", self.figures.word()),
            "\"full\", or \"short\" to drop leading digits that repeat",
        );
        text += &line(
            format!("decimal_mark = \"{}\"", self.decimal_mark.word()),
            "\".\" or \",\", in the PDF only",
        );
        text += &line(
            format!("paper = {}", self.trim),
            "\"16k\", \"a4\", \"a5\", \"b5\", \"letter\", or { width_mm = 170, height_mm = 240 }",
        );
        text += "\n[print]\n";
        text += &line(format!("gutter_mm = {}", self.print.gutter_mm), "added to the inner margin");
        text += &line(format!("bleed_mm = {}", self.print.bleed_mm), "printers often ask for 3");
        text += &format!("crop_marks = {}\n", self.print.crop_marks);
        text += &match self.print.cover {
            Some(cover) => format!("cover = {{ leaf_mm = {} }}\n", cover.leaf_mm),
            None => line("# cover = { leaf_mm = 0.1 }".into(), "also write cover.pdf, for leaves this thick"),
        };
        text + &line(
            format!("signature = {}", self.print.signature),
            "pad the page count to a multiple of this",
        )
    }
}

/// Every setting in force, defaults included, under the keys of an edition file.
impl Serialize for Edition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (a, inverse_flattening) = self.ellipsoid.decimals();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &self.name)?;
        map.serialize_entry("title", &self.title)?;
        map.serialize_entry("authors", &self.matter.authors)?;
        map.serialize_entry("edition_statement", &self.matter.edition_statement)?;
        map.serialize_entry("foreword", &self.matter.foreword)?;
        map.serialize_entry("logo", &self.matter.logo.as_ref().map(|file| &file.written))?;
        map.serialize_entry("publisher", &self.publisher)?;
        map.serialize_entry("imprint", &self.imprint)?;
        map.serialize_entry(
            "date",
            &self.date.map(|[year, month, day]| format!("{year}-{month:02}-{day:02}")),
        )?;
        map.serialize_entry("volume", &self.kind)?;
        map.serialize_entry(
            "ellipsoid",
            &EllipsoidSettings { name: self.ellipsoid.name(), a, inverse_flattening },
        )?;
        let kind = kinds::of(self.kind);
        for setting in kind.grid_settings(self).into_iter().chain(kind.settings(self)) {
            map.serialize_entry(setting.key, &setting.value)?;
        }
        map.serialize_entry("tolerance_mm", &self.tolerance_mm())?;
        map.serialize_entry("language", &self.language)?;
        map.serialize_entry("figures", &self.figures)?;
        map.serialize_entry("decimal_mark", &self.decimal_mark)?;
        map.serialize_entry("paper", &self.trim)?;
        let output_profile = self.output_profile.as_ref().map(|file| file.written.as_str());
        map.serialize_entry("print", &PrintSettings { print: self.print, output_profile })?;
        map.serialize_entry("original", &self.original)?;
        map.end()
    }
}
