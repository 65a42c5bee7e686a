//! The paper and the decimal mark that the readers of a language expect.

use zonetab_io::Result;

use super::paper::Paper;
use super::print::{DecimalMark, Print};
use super::settings::Edition;

/// The regions whose offices use letter paper.
const LETTER_REGIONS: [&str; 14] =
    ["BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE"];
/// The languages that write a decimal comma, and the regions where they write a point after all.
const COMMA_LANGUAGES: &str = "af az be bg bs ca cs da de el es et eu fi fr gl hr hu hy id is it ka kk ky lt lv mk \
                               nb nl nn no pl pt ro ru sk sl sq sr sv tg tk tr uk uz vi";
const POINT_REGIONS: [&str; 9] = ["CH", "GT", "LI", "MX", "NI", "PA", "PR", "SV", "US"];

/// The usual paper and decimal mark for a language `tag` in its usual case, such as `en-US`.
fn customs(tag: &str) -> (Paper, DecimalMark) {
    let language = tag.split('-').next().unwrap_or_default();
    let is_in = |regions: &[&str]| tag.split('-').any(|part| regions.contains(&part));
    let paper = match language {
        "zh" => Paper::SixteenMo,
        _ if is_in(&LETTER_REGIONS) => Paper::Letter,
        _ => Paper::A4,
    };
    let has_comma = COMMA_LANGUAGES.split(' ').any(|known| known == language) && !is_in(&POINT_REGIONS);
    (paper, if has_comma { DecimalMark::Comma } else { DecimalMark::Point })
}

impl Edition {
    /// Returns the edition in the language `tag`, with that language's usual paper and decimal mark.
    /// A paper or a mark that is not the usual one of the present language was chosen, and is kept.
    pub fn for_readers_of(&self, tag: &str) -> Result<Self> {
        let edition = self.in_language(tag)?;
        let ((old_paper, old_mark), (paper, mark)) = (customs(self.language()), customs(edition.language()));
        let own = &self.print;
        let print = Print {
            paper: if own.paper == old_paper { paper } else { own.paper },
            decimal_mark: if own.decimal_mark == old_mark { mark } else { own.decimal_mark },
            ..own.clone()
        };
        Ok(Self { print, ..edition })
    }
}
