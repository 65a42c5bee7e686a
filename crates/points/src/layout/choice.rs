//! The user's word on which columns hold the coordinates.

use std::str::FromStr;

use zonetab_io::{Problem, Result};

use super::Row;
use crate::pair::Pair;
use crate::report::quoted;

/// Which columns hold the coordinates.
///
/// It parses from two numbers counted from 1, two names in the header or two spreadsheet
/// letters, northing or latitude first: `4,3` or `Y,X`. `ne` and `en` give only their order.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ColumnChoice(pub(super) Choice);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Choice {
    Order { north_first: bool },
    Columns(Pair<String>),
}

impl FromStr for ColumnChoice {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.to_lowercase();
        match lower.split([',', '，']).map(str::trim).collect::<Vec<_>>()[..] {
            [order @ ("ne" | "en")] => Ok(Self(Choice::Order { north_first: order == "ne" })),
            [north, east] if north != east && [north, east].iter().all(|name| !matches!(*name, "" | "0")) => {
                Ok(Self(Choice::Columns(Pair { north, east }.map(Into::into))))
            }
            _ => Err(Problem::new(format!("{} does not name two columns", quoted(text))).help(
                "give the northing's column and then the easting's, by name or by number from 1, \
                 as in 4,3; or only their order, as ne or en",
            )),
        }
    }
}

/// The columns that `names` mean, and the index of the row that names them, if one does.
pub(super) fn locate(
    names: &Pair<String>,
    rows: &[Row],
    lettered: bool,
) -> Result<(Pair<usize>, Option<usize>)> {
    let number = |name: &str| name.parse::<u16>().ok().and_then(|number| usize::from(number).checked_sub(1));
    let both = |find: &dyn Fn(&str) -> Option<usize>| {
        Some(Pair { north: find(&names.north)?, east: find(&names.east)? }).filter(|at| at.north != at.east)
    };
    let in_header = || {
        rows.iter().enumerate().find_map(|(index, row)| {
            let named = |name: &str| row.cells.iter().position(|cell| cell.to_lowercase() == name);
            Some((both(&|name| number(name).or_else(|| named(name)))?, Some(index)))
        })
    };
    let by_letter = || both(&|name| column_index(name).filter(|_| lettered)).map(|at| (at, None));
    both(&number).map(|at| (at, None)).or_else(in_header).or_else(by_letter).ok_or_else(|| {
        Problem::new(format!(
            "no header has both the columns {} and {}",
            quoted(&names.north),
            quoted(&names.east)
        ))
        .help("check their spelling, or give --columns their numbers, counted from 1")
    })
}

/// The index of a spreadsheet's column `A`, `B`, … `XFD`, in either case.
pub(crate) fn column_index(letters: &str) -> Option<usize> {
    let valid = (1..=3).contains(&letters.len()) && letters.bytes().all(|byte| byte.is_ascii_alphabetic());
    let place = |index, letter: u8| index * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1;
    valid.then(|| letters.bytes().fold(0, place) - 1)
}

/// The letters of a spreadsheet's column.
pub(crate) fn column_letters(index: usize) -> String {
    let before = (index / 26).checked_sub(1).map(column_letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (index % 26) as u8))
}
