//! The number of a page, in Arabic or in Roman numerals.

use std::fmt;

/// A page's number, as the page or the contents print it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Folio {
    pub(crate) number: u32,
    pub(crate) is_roman: bool,
}

const ROMAN: [(u32, &str); 9] =
    [(100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")];
/// No book has more pages of front matter than this.
const MOST_ROMAN: u32 = 200;

impl Folio {
    /// Parses a number that stands alone or between ornaments, as in `– 12 –`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = text.trim_matches(|c: char| !c.is_alphanumeric() && !"°′″".contains(c)).to_lowercase();
        if let Ok(number) = text.parse() {
            return Some(Self { number, is_roman: false });
        }
        let romans = (1..=MOST_ROMAN).map(|number| Self { number, is_roman: true });
        romans
            .take_while(|_| text.chars().all(|c| "ivxlc".contains(c)))
            .find(|folio| folio.to_string() == text)
    }

    /// Returns the number of the page that is so many `pages` further on.
    pub(crate) fn counted_on(self, pages: isize) -> Option<Self> {
        let number = self.number.checked_add_signed(pages.try_into().ok()?)?;
        (number > 0).then_some(Self { number, ..self })
    }
}

impl fmt::Display for Folio {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.is_roman {
            return write!(f, "{}", self.number);
        }
        let mut rest = self.number;
        for (worth, letters) in ROMAN {
            f.write_str(&letters.repeat((rest / worth) as usize))?;
            rest %= worth;
        }
        Ok(())
    }
}
