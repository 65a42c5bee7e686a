//! The International Standard Book Number: thirteen digits, of which the last checks the others.

use serde::Serialize;
use zonetab_io::{Result, Settings};

/// An ISBN whose check digit is right. It keeps the hyphens that it was given, since only the agency that
/// issued it knows where they belong.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Isbn(String);

const LENGTH: usize = 13;
/// The length of the numbers that were issued until 2007.
const FORMER_LENGTH: usize = 10;
/// What a word processor or an input method may put between the groups.
const SEPARATORS: [char; 8] = ['-', ' ', '\u{a0}', '‐', '‑', '–', '—', '－'];

/// The digit that makes the sum of all thirteen, weighted 1 and 3 by turns, a multiple of ten.
fn check_digit(first_twelve: &str) -> u32 {
    let digits = first_twelve.chars().filter_map(|digit| digit.to_digit(10));
    let sum: u32 = digits.zip([1, 3].into_iter().cycle()).map(|(digit, weight)| digit * weight).sum();
    (10 - sum % 10) % 10
}

/// Whether `digits` are a right ISBN of the former length, which is checked modulo 11 with X for ten.
fn is_former(digits: &str) -> bool {
    let value = |digit: char| if digit == 'X' { Some(10) } else { digit.to_digit(10) };
    let sum: Option<u32> = digits.chars().zip(1..).map(|(digit, weight)| Some(value(digit)? * weight)).sum();
    digits.len() == FORMER_LENGTH && sum.is_some_and(|sum| sum % 11 == 0)
}

impl Isbn {
    /// Reads an ISBN, with or without its hyphens and the letters "ISBN".
    pub(super) fn read(value: &Settings) -> Result<Self> {
        let text = value.text()?.trim().to_uppercase();
        let number = text.trim_start_matches("ISBN-13").trim_start_matches("ISBN").trim_start_matches(':');
        let groups: Vec<&str> = number.split(SEPARATORS).filter(|group| !group.is_empty()).collect();
        let digits = groups.concat();
        let refuse = |why: &str, help: &str| Err(value.refuse(why).help(help));
        if is_former(&digits) {
            let stem = format!("978{}", &digits[..FORMER_LENGTH - 1]);
            let help = format!("a barcode needs its present form, {stem}{}", check_digit(&stem));
            return refuse("has the ten digits that were used until 2007", &help);
        }
        if digits.len() != LENGTH || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return refuse(
                "is not 13 digits",
                "write the number as it was issued, as in \"978-0-306-40615-7\"",
            );
        }
        // 979-0 is for printed music.
        if !(digits.starts_with("978") || digits.starts_with("979")) || digits.starts_with("9790") {
            return refuse(
                "is not the number of a book",
                "an ISBN starts with 978, or with 979 and then no 0",
            );
        }
        let (stem, last) = digits.split_at(LENGTH - 1);
        let due = check_digit(stem);
        if last != due.to_string() {
            return refuse(
                &format!("has the check digit {last}, where its other digits give {due}"),
                "one of the 13 digits is mistyped: compare them with the number that was issued",
            );
        }
        Ok(Self(groups.join("-")))
    }

    /// The number with its hyphens.
    pub fn as_printed(&self) -> &str {
        &self.0
    }

    /// The thirteen digits.
    pub fn digits(&self) -> impl Iterator<Item = u8> {
        self.0.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0')
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(typed: &str) -> Result<Isbn> {
        Isbn::read(Settings::parse(&format!("isbn = '{typed}'")).unwrap().require("isbn").unwrap())
    }

    #[test]
    fn a_number_is_read_however_it_was_typed() {
        for typed in ["978-0-306-40615-7", "ISBN 978 0 306 40615 7", "isbn-13: 978–0–306–40615–7"] {
            assert_eq!(read(typed).unwrap().as_printed(), "978-0-306-40615-7");
        }
        assert!(read("9791090636071").is_ok());
    }

    #[test]
    fn every_slip_in_one_digit_is_refused() {
        let right = "9780306406157";
        for (place, digit) in (0..13).flat_map(|place| ('0'..='9').map(move |digit| (place, digit))) {
            let typed = format!("{}{digit}{}", &right[..place], &right[place + 1..]);
            assert_eq!(read(&typed).is_ok(), typed == right, "{typed}");
        }
    }

    #[test]
    fn a_refusal_says_what_is_wrong() {
        for (typed, said) in [
            ("0-306-40615-2", "9780306406157"),
            ("0-8044-2957-X", "9780804429573"),
            ("0-306-40615-3", "not 13 digits"),
            ("978-0-306-40615-8", "give 7"),
            ("4006381333931", "not the number of a book"),
            ("９７８０３０６４０６１５７", "not 13 digits"),
            ("", "not 13 digits"),
        ] {
            assert!(read(typed).unwrap_err().to_string().contains(said), "{typed}");
        }
    }
}
