//! Which fonts a document gets, beyond those built into Typst.
//!
//! Typst is shown only these files, so other fonts on a machine cannot change a byte.

use std::path::PathBuf;

use zonetab_io::{Problem, Result};

use super::typst::Typst;

/// Families that cover Chinese, best first. Each name goes on with the [`region`] whose forms it has.
const CHINESE: [&str; 5] =
    ["Noto Serif CJK", "Source Han Serif", "Noto Serif", "Noto Sans CJK", "Source Han Sans"];
pub(super) const SIMPLIFIED: &str = "SC";

/// Returns the suffix by which fonts name the forms of the characters that go with a language tag.
pub(super) fn region(language: &str) -> &'static str {
    let has = |subtag| language.starts_with("zh-") && language.split('-').any(|own| own == subtag);
    let forms = [("Hans", SIMPLIFIED), ("HK", "HK"), ("MO", "HK"), ("TW", "TC"), ("Hant", "TC")];
    forms.into_iter().find(|&(subtag, _)| has(subtag)).map_or(SIMPLIFIED, |(_, region)| region)
}

/// Font families and their files.
#[derive(Debug, Default)]
pub(super) struct Fonts {
    pub(super) families: Vec<String>,
    pub(super) files: Vec<PathBuf>,
}

/// Returns whether `text` has characters of Chinese, Japanese or Korean writing.
pub(crate) fn has_cjk(text: &str) -> bool {
    text.chars().any(|c| matches!(c, '\u{2e80}'..='\u{d7af}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ffef}' | '\u{20000}'..='\u{3ffff}'))
}

impl Fonts {
    /// Finds the fonts in the folder that `ZONETAB_FONTS` names or else, if `chinese` is needed, one
    /// family of the system's, with the forms of `language` if it has those.
    pub(super) fn find(typst: &Typst, chinese: bool, language: &str) -> Result<Self> {
        let folder = std::env::var_os("ZONETAB_FONTS").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        if folder.is_none() && !chinese {
            return Ok(Self::default());
        }
        let mut families = families(&typst.list_fonts(folder.as_deref())?);
        let of_region = |region| CHINESE.map(|family| format!("{family} {region}"));
        let known = [of_region(region(language)), of_region(SIMPLIFIED)].concat();
        families.sort_by_key(|(name, _)| known.iter().position(|known| known == name).unwrap_or(known.len()));
        if folder.is_none() {
            families.truncate(usize::from(families.first().is_some_and(|(name, _)| known.contains(name))));
        }
        if families.is_empty() && chinese {
            let place = folder.map_or("is installed".into(), |folder| {
                format!("is in {} (ZONETAB_FONTS)", folder.display())
            });
            return Err(Problem::new(format!("no font for Chinese {place}")).help(
                "install Noto Serif CJK SC (scripts/setup does; in Debian it is fonts-noto-cjk), name a folder \
                 with another in ZONETAB_FONTS, or use --lang en with text in Latin letters",
            ));
        }
        let mut files: Vec<PathBuf> = families.iter().flat_map(|(_, files)| files).cloned().collect();
        files.sort();
        files.dedup();
        Ok(Self { families: families.into_iter().map(|(name, _)| name).collect(), files })
    }
}

/// Reads `typst fonts --variants`: a family's name at the margin, then a branch for each file.
fn families(listing: &str) -> Vec<(String, Vec<PathBuf>)> {
    let mut families: Vec<(String, Vec<PathBuf>)> = Vec::new();
    for line in listing.lines().filter(|line| !line.is_empty()) {
        match (line.trim_start().strip_prefix(['├', '└']), families.last_mut()) {
            (Some(path), Some(family)) => family.1.push(path.trim().trim_end_matches(" (Variable)").into()),
            _ if !line.starts_with(' ') => families.push((line.to_owned(), Vec::new())),
            _ => {}
        }
    }
    families
}
