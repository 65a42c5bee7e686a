//! Writing an edition out: as a commented file to edit, and as the settings in a manifest.

use serde::ser::{Serialize, SerializeMap, Serializer};
use strum::VariantArray;
use zonetab_geodesy::Ellipsoid;

use crate::edition::book::{Matter, Original};
use crate::edition::settings::Edition;
use crate::kinds::transfer::TableTwo;
use crate::kinds::{Design, Kind};

#[derive(serde::Serialize)]
struct EllipsoidSettings<'a> {
    name: Option<&'a str>,
    a: &'a str,
    inverse_flattening: &'a str,
}

/// The table `[original]`, which holds one setting of the design.
#[derive(serde::Serialize)]
struct OriginalSettings<'a> {
    #[serde(flatten)]
    original: &'a Original,
    #[serde(skip_serializing_if = "Option::is_none")]
    table_2_reach_km: Option<i64>,
}

/// Lists the kinds of volume for a comment: `"transfer", "sigma-1956", … or "lattice"`.
fn kinds() -> String {
    let mut words: Vec<String> = Kind::VARIANTS.iter().map(|kind| format!("\"{kind}\"")).collect();
    let last = words.pop().unwrap_or_default();
    format!("{} or {last}", words.join(", "))
}

impl Edition {
    /// Writes a commented edition file with this design. The publisher's texts are left to be filled in.
    pub fn draft(&self) -> String {
        let line = |setting: String, comment: &str| format!("{setting:<52} # {comment}\n");
        let ellipsoid = match (self.ellipsoid().name(), self.ellipsoid().decimals()) {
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
        text += &line("# cataloguing = \"The library's record\"".into(), "for the head of that page");
        text += &line("# isbn = \"978-0-306-40615-7\"".into(), "yours; the cover gets its barcode");
        text += "# price = \"24.00 EUR\"\n# back_cover = \"A few lines about the book.\"\n";
        text += &line("# date = 2027-01-15".into(), "never taken from the clock");
        if self.design.systems().is_empty() {
            let names = Ellipsoid::names().collect::<Vec<_>>().join(", ");
            text += &format!("\n# The grid. Named ellipsoids: {names}.\n");
            text +=
                &line(format!("ellipsoid = {ellipsoid}"), "or { a = 6378140, inverse_flattening = 298.257 }");
        } else {
            text += "\n# The grid.\n";
        }
        for setting in self.design.as_kind().grid_settings() {
            text += &line(format!("{} = {}", setting.key, setting.value), setting.comment);
        }
        text += &match self.kind() {
            Kind::Lattice => "# from_name = \"National grid\"\n# to_name = \"City grid\"\n".into(),
            _ => line("# grid_name = \"National grid\"".into(), "the name to print"),
        };
        text += "\n# The table.\n";
        text += &line(format!("volume = \"{}\"", self.kind()), &kinds());
        for setting in self.design.as_kind().table_settings() {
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
        text += &line(
            format!("language = \"{}\"", self.book.language),
            "\"zh\", \"en\", \"ru\", or a tag such as \"zh-TW\"",
        );
        text += &match self.book.matter {
            Matter::Full => {
                line("# matter = \"brief\"".into(), "a field booklet, which may have paper = \"pocket\"")
            }
            Matter::Brief => line("matter = \"brief\"".into(), "a field booklet; \"full\" is the whole book"),
        };
        text += &line(
            format!("figures = \"{}\"", self.print.leading_digits),
            "\"full\", or \"short\" to drop leading digits that repeat",
        );
        text += &line(
            format!("decimal_mark = \"{}\"", self.print.decimal_mark),
            "\".\" or \",\", in the PDF only",
        );
        text += &line(
            format!("paper = {}", self.print.paper),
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
        let (a, inverse_flattening) = self.ellipsoid().decimals();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &self.name)?;
        map.serialize_entry("title", &self.book.title)?;
        map.serialize_entry("grid_name", &self.book.grid_name)?;
        map.serialize_entry("from_name", &self.book.from_name)?;
        map.serialize_entry("to_name", &self.book.to_name)?;
        map.serialize_entry("authors", &self.book.authors)?;
        map.serialize_entry("edition_statement", &self.book.edition_statement)?;
        map.serialize_entry("foreword", &self.book.foreword)?;
        map.serialize_entry("logo", &self.book.logo)?;
        map.serialize_entry("publisher", &self.book.publisher)?;
        map.serialize_entry("imprint", &self.book.imprint)?;
        map.serialize_entry("cataloguing", &self.book.cataloguing)?;
        map.serialize_entry("isbn", &self.book.isbn)?;
        map.serialize_entry("price", &self.book.price)?;
        map.serialize_entry("back_cover", &self.book.back_cover)?;
        map.serialize_entry(
            "date",
            &self.book.date.map(|[year, month, day]| format!("{year}-{month:02}-{day:02}")),
        )?;
        map.serialize_entry("volume", &self.kind())?;
        map.serialize_entry(
            "ellipsoid",
            &EllipsoidSettings { name: self.ellipsoid().name(), a, inverse_flattening },
        )?;
        let kind = self.design.as_kind();
        for setting in kind.grid_settings().into_iter().chain(kind.table_settings()) {
            map.serialize_entry(setting.key, &setting.value)?;
        }
        map.serialize_entry("tolerance_mm", &self.tolerance_mm())?;
        map.serialize_entry("language", &self.book.language)?;
        map.serialize_entry("matter", &self.book.matter)?;
        map.serialize_entry("figures", &self.print.leading_digits)?;
        map.serialize_entry("decimal_mark", &self.print.decimal_mark)?;
        map.serialize_entry("paper", &self.print.paper)?;
        map.serialize_entry("print", &self.print)?;
        let table_two = if let Design::Transfer(design) = &self.design { design.table_two } else { None };
        let table_2_reach_km = table_two.map(TableTwo::reach_km);
        let original = self.book.original.as_ref();
        map.serialize_entry(
            "original",
            &original.map(|original| OriginalSettings { original, table_2_reach_km }),
        )?;
        map.end()
    }
}
