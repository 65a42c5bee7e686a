//! The trimmed size of a page, and the least size on which the tables stay legible.

use std::fmt;

use serde::Serialize;

use super::book::Matter;
use crate::layout::{LINES, WIDTH};

/// The smallest type in which the tables are set, in points.
pub(super) const LEAST_TYPE_PT: f64 = 6.5;
const MM_PER_POINT: f64 = 25.4 / 72.0;
/// The width of a page of tables in that type, in millimetres.
const LEAST_TABLE_WIDTH: f64 = WIDTH * LEAST_TYPE_PT * MM_PER_POINT;
/// The side margins of a booklet may shrink to so many millimetres.
const LEAST_BOOKLET_MARGIN: f64 = 5.0;
/// The least distance between two lines of a table, in ems.
const LEAST_PITCH: f64 = 1.1;

/// The trimmed size of a page, displayed as an edition file has it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, strum::IntoStaticStr)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Paper {
    /// 185 × 260 mm.
    #[serde(rename = "16k")]
    #[strum(serialize = "16k")]
    SixteenMo,
    /// 210 × 297 mm.
    A4,
    /// 176 × 250 mm.
    B5,
    /// 8½ × 11 inches.
    Letter,
    /// 148 × 210 mm.
    A5,
    /// 130 × 184 mm, for a booklet.
    Pocket,
    /// Any other size.
    #[serde(untagged)]
    Custom {
        /// The width of the page.
        width_mm: f64,
        /// The height of the page.
        height_mm: f64,
    },
}

/// The margins of a page, as shares of its height or width.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Margins {
    /// The share of the height above the text.
    pub top: f64,
    /// The share of the height below the text.
    pub bottom: f64,
    /// The share of the width on each side. The gutter is added to the inner side.
    pub side: f64,
}

impl Paper {
    /// The margins of the built-in house style.
    pub const MARGINS: Margins = Margins { top: 0.085, bottom: 0.065, side: 0.07 };
    /// The sizes that an edition file may choose by name.
    pub(super) const NAMED: [Self; 6] =
        [Self::SixteenMo, Self::A4, Self::B5, Self::Letter, Self::A5, Self::Pocket];

    /// The width and the height, in millimetres.
    pub fn size_mm(self) -> (f64, f64) {
        match self {
            Self::SixteenMo => (185.0, 260.0),
            Self::A4 => (210.0, 297.0),
            Self::B5 => (176.0, 250.0),
            Self::Letter => (215.9, 279.4),
            Self::A5 => (148.0, 210.0),
            Self::Pocket => (130.0, 184.0),
            Self::Custom { width_mm, height_mm } => (width_mm, height_mm),
        }
    }

    /// The margins on this paper: the usual ones, unless the tables need narrower sides to stay legible.
    pub fn margins(self, gutter_mm: f64) -> Margins {
        let (width, _) = self.size_mm();
        let room = (width - gutter_mm - LEAST_TABLE_WIDTH) / 2.0;
        Margins { side: Self::MARGINS.side.min(room / width), ..Self::MARGINS }
    }

    /// Whether this paper is at least as wide and as high as `other`.
    pub(super) fn holds(self, other: Self) -> bool {
        let ((width, height), (other_width, other_height)) = (self.size_mm(), other.size_mm());
        width >= other_width && height >= other_height
    }

    /// The smallest paper, in whole millimetres, on which the tables are legible with this gutter.
    pub(super) fn smallest(gutter_mm: f64, matter: Matter) -> Self {
        let (Margins { top, bottom, side }, em) = (Self::MARGINS, LEAST_TYPE_PT * MM_PER_POINT);
        let width = match matter {
            Matter::Full => (LEAST_TABLE_WIDTH + gutter_mm) / (1.0 - 2.0 * side),
            Matter::Brief => LEAST_TABLE_WIDTH + gutter_mm + 2.0 * LEAST_BOOKLET_MARGIN,
        };
        Self::Custom {
            width_mm: width.ceil(),
            height_mm: (LINES * LEAST_PITCH * em / (1.0 - top - bottom)).ceil(),
        }
    }
}

impl fmt::Display for Paper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Custom { width_mm, height_mm } => {
                write!(f, "{{ width_mm = {width_mm}, height_mm = {height_mm} }}")
            }
            named => write!(f, "\"{}\"", <&str>::from(named)),
        }
    }
}
