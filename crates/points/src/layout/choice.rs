//! The user's word on which columns hold the coordinates.

use std::str::FromStr;

use zonetab_io::xlsx::column_index;
use zonetab_io::{Problem, Result};

use super::Row;
use crate::pair::Pair;
use crate::report::quoted;

/// Which columns hold the coordinates.
///
/// It parses from two numbers counted from 1, two names in the header or two spreadsheet
/// letters, northing or latitude first: `4,3` or `Y,X`. `ne` and `en` give only their order.
/// Further pairs, as in `2,3,5,6`, are those of tables that stand beside the first.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ColumnChoice(pub(super) Choice);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Choice {
    Order {
        north_first: bool,
    },
    /// Those of the first table, and of any beside it.
    Columns(Pair<String>, Vec<Pair<String>>),
}

impl FromStr for ColumnChoice {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.to_lowercase();
        let names: Vec<&str> = lower.split([',', '，']).map(str::trim).collect();
        let is_sound =
            |(index, name): (usize, &&str)| !matches!(*name, "" | "0") && !names[..index].contains(name);
        let pair = |&[north, east]: &[&str; 2]| Pair { north, east }.map(String::from);
        match names.as_chunks() {
            ([], &[order @ ("ne" | "en")]) => Ok(Self(Choice::Order { north_first: order == "ne" })),
            ([first, further @ ..], []) if names.iter().enumerate().all(is_sound) => {
                Ok(Self(Choice::Columns(pair(first), further.iter().map(pair).collect())))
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
