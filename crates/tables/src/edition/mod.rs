//! An edition: everything that decides a volume. One that exists is valid.

mod choices;
mod draft;
mod parse;
mod span;
mod variants;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::Path;

use serde::Serialize;
use zonetab_geodesy::{Ellipsoid, Projection};
use zonetab_io::{Problem, Result, nearest, text};

pub use choices::{Kind, Method, Paper};
pub use span::Span;

use crate::{Fixed, short};

macro_rules! built_in {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../../../editions/", $name, ".toml")))),*] };
}

const BUILT_IN: [(&str, &str); 6] =
    built_in!("1980", "1956", "cgcs2000-6", "cgcs2000-3", "utm-wgs84", "projection");

/// A user's text, in one form or in one for each language.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(untagged)]
enum Wording {
    Same(String),
    ByLanguage(BTreeMap<String, String>),
}

impl Wording {
    fn get(&self, language: &str) -> &str {
        match self {
            Self::Same(text) => text,
            Self::ByLanguage(texts) => {
                texts.get(language).or(texts.get("en")).or(texts.values().next()).map_or("", String::as_str)
            }
        }
    }
}

/// What a printer asks for. Lengths are in millimetres.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Print {
    /// Added to the inner margin, for the binding.
    pub gutter_mm: f64,
    /// Paper beyond the trimmed page.
    pub bleed_mm: f64,
    /// Whether the corners of the trimmed page are marked.
    pub crop_marks: bool,
    /// Blank pages fill the volume out to a multiple of this.
    pub signature: u32,
}

/// The printed book that an edition reconstructs.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
struct Original {
    citation: Wording,
    first_table_page: Option<u32>,
}

/// A valid edition.
#[derive(Debug, Clone, PartialEq)]
pub struct Edition {
    name: String,
    title: Option<Wording>,
    publisher: Option<Wording>,
    imprint: Option<Wording>,
    date: Option<[u16; 3]>,
    kind: Kind,
    method: Method,
    ellipsoid: Ellipsoid,
    zone_width: Fixed,
    scale_factor: Fixed,
    rows: Span,
    block: i64,
    extra_digits: u8,
    tolerance_mm: Option<f64>,
    language: String,
    paper: Paper,
    print: Print,
    original: Option<Original>,
}

impl Edition {
    /// The most rows that an edition may have.
    pub const MOST_ROWS: usize = 1_000_000;
    /// The most digits that it may add to those of the 1980 volume.
    pub const MOST_EXTRA_DIGITS: u8 = 2;

    /// The names of the built-in editions.
    pub fn built_in() -> impl Iterator<Item = &'static str> {
        BUILT_IN.iter().map(|(name, _)| *name)
    }

    /// The built-in edition of this name, or else the one in the file at this path.
    pub fn load(name_or_path: &str) -> Result<Self> {
        if let Some((_, text)) = BUILT_IN.iter().find(|(name, _)| name.eq_ignore_ascii_case(name_or_path)) {
            return Self::parse(text);
        }
        let path = Path::new(name_or_path);
        if !path.is_file() && path.extension().is_none() {
            let file = format!("{name_or_path}.toml");
            let help = match nearest(name_or_path, Self::built_in()) {
                _ if Path::new(&file).is_file() => format!("did you mean the file `{file}`?"),
                Some(near) => format!("did you mean `{near}`? `zonetab editions` lists them"),
                None => "give the path of a TOML file, or a name from `zonetab editions`".to_owned(),
            };
            return Err(Problem::new(format!("there is no edition `{name_or_path}`")).help(help));
        }
        Self::parse(&text::read(path, 1)?).map_err(|problem| problem.in_file(path))
    }

    /// Its name, which is safe as the name of a file or folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The title that it gives for `language`, if any.
    pub fn title(&self, language: &str) -> Option<&str> {
        self.title.as_ref().map(|text| text.get(language))
    }

    /// The publisher on the title page.
    pub fn publisher(&self, language: &str) -> Option<&str> {
        self.publisher.as_ref().map(|text| text.get(language))
    }

    /// The lines for the back of the title page.
    pub fn imprint(&self, language: &str) -> Option<&str> {
        self.imprint.as_ref().map(|text| text.get(language))
    }

    /// The citation of the book that it reconstructs.
    pub fn original(&self, language: &str) -> Option<&str> {
        self.original.as_ref().map(|original| original.citation.get(language))
    }

    /// Whether it reconstructs a printed book.
    pub fn is_reconstruction(&self) -> bool {
        self.original.is_some()
    }

    /// The page on which the original's tables begin, where that is to be kept.
    pub fn first_table_page(&self) -> Option<u32> {
        self.original.as_ref()?.first_table_page
    }

    /// Year, month and day.
    pub fn date(&self) -> Option<[u16; 3]> {
        self.date
    }

    /// The kind of volume.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// How transfer constants are defined.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The ellipsoid.
    pub fn ellipsoid(&self) -> &Ellipsoid {
        &self.ellipsoid
    }

    /// The distance between central meridians, in degrees.
    pub fn zone_width(&self) -> Fixed {
        self.zone_width
    }

    /// The scale on a central meridian.
    pub fn scale_factor(&self) -> Fixed {
        self.scale_factor
    }

    /// The direct projection of one of its zones.
    pub fn projection(&self) -> Projection {
        Projection::new(&self.ellipsoid, self.scale_factor.to_f64())
    }

    /// The main table's arguments: metres of northing, or minutes of latitude.
    pub fn rows(&self) -> Span {
        self.rows
    }

    /// The arguments of Table II, which only a reconstruction of transfer tables has.
    pub fn short_rows(&self) -> Option<Span> {
        (self.kind == Kind::Transfer && self.is_reconstruction())
            .then(|| Span::new(self.rows.from(), self.rows.to(), short::STEP))
    }

    /// The stems of the names of its CSV files, the main table's first.
    pub fn data_files(&self) -> Vec<&'static str> {
        match self.kind {
            Kind::Sigma => vec!["constants", "sigma"],
            Kind::Projection => vec!["constants", "remainders"],
            Kind::Transfer if self.is_reconstruction() => {
                vec!["constants", "blocks", "critical", "table2", "table2-critical"]
            }
            Kind::Transfer => vec!["constants", "blocks", "critical"],
        }
    }

    /// The span of one set of critical tables, in the unit of [`rows`](Self::rows).
    pub fn block_length(&self) -> i64 {
        self.block
    }

    /// The rows of each block. A block's last row is the next one's first.
    pub fn blocks(&self) -> impl Iterator<Item = RangeInclusive<usize>> + use<> {
        Span::runs(0..=self.rows.count() - 1, (self.block / self.rows.step()) as usize)
    }

    /// Digits beyond those of the 1980 volume.
    pub fn extra_digits(&self) -> u8 {
        self.extra_digits
    }

    /// The check fails where a reader ends further than this from the truth, in either coordinate.
    pub fn tolerance_mm(&self) -> f64 {
        let by_digits = |limits: [f64; 3]| limits[usize::from(self.extra_digits)];
        self.tolerance_mm.unwrap_or_else(|| match (self.kind, self.method) {
            (Kind::Sigma, _) => 10.0,
            (Kind::Projection, _) => 5.0,
            (Kind::Transfer, Method::Exact) => by_digits([5.5, 0.7, 0.3]),
            // The older formulas are themselves out by up to 2 mm.
            (Kind::Transfer, _) => by_digits([7.0, 3.0, 2.5]),
        })
    }

    /// The code of its language.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// The size of its pages.
    pub fn paper(&self) -> Paper {
        self.paper
    }

    /// What its printer asks for.
    pub fn print(&self) -> Print {
        self.print
    }
}
