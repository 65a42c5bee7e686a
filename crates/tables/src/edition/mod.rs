//! An edition: everything that decides a volume. One that exists is valid.

mod book;
mod choices;
mod language;
mod own;
mod trim;

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use serde::Serialize;
use zonetab_geodesy::{Ellipsoid, Projection};
use zonetab_systems::GridSystem;

pub use self::book::Cover;
pub(crate) use self::book::Matter;
pub(crate) use self::choices::{DecimalMark, FigureStyle};
pub use self::choices::{EachKind, Kind, Method, Paper};
#[doc(hidden)]
pub use self::language::widening;
pub(crate) use self::language::{Wording, parse_tag};
pub(crate) use self::own::OwnSettings;
pub(crate) use self::trim::{LEAST_TYPE_PT, Trim};
use crate::Fixed;
pub use crate::span::Span;

/// No table goes further from the equator than this many degrees.
pub(crate) const HIGHEST_LATITUDE: i64 = 84;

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
    /// The cover to make, if any.
    pub cover: Option<Cover>,
}

impl Print {
    /// The count of pages is a multiple of this: of the signature, and of the two sides of a leaf.
    pub fn page_multiple(&self) -> u32 {
        self.signature * (1 + self.signature % 2)
    }
}

/// The printed book that an edition reconstructs.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub(crate) struct Original {
    pub(crate) citation: Wording,
    pub(crate) first_table_page: Option<u32>,
}

/// A file that an edition names.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct NamedFile {
    /// As the edition has it.
    pub(crate) written: String,
    /// The same, counted from the edition file's folder.
    pub(crate) path: PathBuf,
}

/// A valid edition.
#[derive(Debug, Clone, PartialEq)]
pub struct Edition {
    pub(crate) name: String,
    pub(crate) title: Option<Wording>,
    pub(crate) publisher: Option<Wording>,
    pub(crate) imprint: Option<Wording>,
    pub(crate) date: Option<[u16; 3]>,
    pub(crate) kind: Kind,
    pub(crate) method: Method,
    pub(crate) ellipsoid: Ellipsoid,
    pub(crate) zone_width: Fixed,
    pub(crate) scale_factor: Fixed,
    pub(crate) systems: Vec<GridSystem>,
    pub(crate) own: OwnSettings,
    pub(crate) rows: Span,
    pub(crate) block: i64,
    pub(crate) extra_digits: u8,
    pub(crate) tolerance_mm: Option<f64>,
    pub(crate) language: String,
    pub(crate) matter: Matter,
    pub(crate) figures: FigureStyle,
    pub(crate) decimal_mark: DecimalMark,
    pub(crate) trim: Trim,
    pub(crate) print: Print,
    pub(crate) output_profile: Option<NamedFile>,
    pub(crate) original: Option<Original>,
}

impl Edition {
    /// The most rows that an edition may have.
    pub const MOST_ROWS: usize = 1_000_000;
    /// The most digits that it may add to those of the 1980 volume.
    pub const MOST_EXTRA_DIGITS: u8 = 2;

    /// Its name, which is safe as the name of a file or folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The title that it gives for `language`, if any.
    pub fn title(&self, language: &str) -> Option<&str> {
        self.title.as_ref().map(|text| text.text(language))
    }

    /// The publisher on the title page.
    pub fn publisher(&self, language: &str) -> Option<&str> {
        self.publisher.as_ref().map(|text| text.text(language))
    }

    /// The lines for the back of the title page.
    pub fn imprint(&self, language: &str) -> Option<&str> {
        self.imprint.as_ref().map(|text| text.text(language))
    }

    /// The citation of the book that it reconstructs.
    pub fn original(&self, language: &str) -> Option<&str> {
        self.original.as_ref().map(|original| original.citation.text(language))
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

    /// The coordinate systems that it names: none, its one system, or those that it goes from and to.
    #[doc(hidden)]
    pub fn systems(&self) -> &[GridSystem] {
        &self.systems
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

    /// The main table's arguments, in the unit of its [`argument`](Self::argument).
    pub fn rows(&self) -> Span {
        self.rows
    }

    /// The span of one set of critical tables, in the unit of [`rows`](Self::rows).
    pub fn block_length(&self) -> i64 {
        self.block
    }

    /// The rows of each block. A block's last row is the next one's first.
    pub fn blocks(&self) -> impl Iterator<Item = RangeInclusive<usize>> + use<> {
        Span::runs(0..=self.rows.count() - 1, self.intervals_per_block())
    }

    /// How many intervals between rows make a block.
    pub fn intervals_per_block(&self) -> usize {
        (self.block / self.rows.step()) as usize
    }

    /// Digits beyond those of the 1980 volume.
    pub fn extra_digits(&self) -> u8 {
        self.extra_digits
    }

    /// The tag of its language, such as `en` or `zh-TW`.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// The size of its pages or, if that has no name, the nearest that has; see [`trim_mm`](Self::trim_mm).
    pub fn paper(&self) -> Paper {
        self.trim.nearest_paper()
    }

    /// What its printer asks for.
    pub fn print(&self) -> Print {
        self.print
    }

    /// The printer's ICC profile, if it names one.
    pub fn output_profile(&self) -> Option<&Path> {
        self.output_profile.as_ref().map(|file| file.path.as_path())
    }
}
