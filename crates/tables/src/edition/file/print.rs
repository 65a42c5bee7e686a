//! Reading the paper, the style of the numbers and `[print]` from an edition file.

use std::ops::RangeInclusive;
use std::path::Path;

use zonetab_io::{Result, Settings};

use super::book::named_file;
use crate::edition::book::Matter;
use crate::edition::paper::{LEAST_TYPE_PT, Paper};
use crate::edition::print::{Cover, DecimalMark, LeadingDigits, Print};
use crate::setting::{choice, optional, whole};

pub(super) const KEYS: [&str; 4] = ["paper", "figures", "decimal_mark", "print"];

/// The sides of a page. [`paper`] then refuses a size on which the tables are not legible.
const SIDES_MM: RangeInclusive<f64> = 1.0..=600.0;
/// The thickness of a leaf, from bible paper to card.
const LEAVES_MM: RangeInclusive<f64> = 0.02..=0.5;

/// Reads how the volume is printed from `file`, whose paths count from `folder`.
pub(super) fn read(file: &Settings, matter: Matter, folder: &Path) -> Result<Print> {
    let no_settings = Settings::parse("")?;
    let table = file.get("print").unwrap_or(&no_settings);
    table.only(&["gutter_mm", "bleed_mm", "crop_marks", "signature", "output_profile", "cover"])?;
    let gutter_mm = optional(table, "gutter_mm", |value| value.number(0.0..=20.0))?.unwrap_or(5.0);
    let mark = |value: &Settings| choice(value).map_err(|problem| problem.help("write \".\" or \",\""));
    Ok(Print {
        paper: optional(file, "paper", |value| paper(value, gutter_mm, matter))?.unwrap_or(Paper::SixteenMo),
        gutter_mm,
        bleed_mm: optional(table, "bleed_mm", |value| value.number(0.0..=10.0))?.unwrap_or(0.0),
        crop_marks: optional(table, "crop_marks", Settings::flag)?.unwrap_or(false),
        signature: optional(table, "signature", |value| whole(value, 1..=64))?.unwrap_or(1),
        cover: optional(table, "cover", |cover| {
            Ok(Cover { leaf_mm: cover.only(&["leaf_mm"])?.require("leaf_mm")?.number(LEAVES_MM)? })
        })?,
        leading_digits: optional(file, "figures", choice)?.unwrap_or(LeadingDigits::Dropped),
        decimal_mark: optional(file, "decimal_mark", mark)?.unwrap_or(DecimalMark::Point),
        output_profile: optional(table, "output_profile", |value| named_file(value, folder))?,
    })
}

/// Reads the paper, and refuses one on which the tables would not be legible with this gutter.
fn paper(value: &Settings, gutter_mm: f64, matter: Matter) -> Result<Paper> {
    let paper = if value.is_table() {
        value.only(&["width_mm", "height_mm"])?;
        let [width, height] = ["width_mm", "height_mm"].map(|key| value.require(key)?.number(SIDES_MM));
        Paper::Custom { width_mm: width?, height_mm: height? }
    } else {
        let names = Paper::NAMED.map(<&str>::from).join(", ");
        let help = format!("choose from {names}, or write {{ width_mm = 170, height_mm = 240 }}");
        value
            .choice(&Paper::NAMED.map(|paper| (paper.into(), paper)))
            .map_err(|problem| problem.help(help))?
    };
    let smallest = Paper::smallest(gutter_mm, matter);
    if !paper.holds(smallest) {
        let why = format!(
            "is too small: with a gutter of {gutter_mm} mm, the tables' type would be under {LEAST_TYPE_PT} pt"
        );
        let as_booklet = if paper.holds(Paper::smallest(gutter_mm, Matter::Brief)) {
            "a booklet has narrower margins, so write matter = \"brief\"; for a whole book, "
        } else {
            ""
        };
        return Err(value
            .refuse(why)
            .help(format!("{as_booklet}the least that would do is `paper = {smallest}`")));
    }
    Ok(paper)
}
