//! The caller's choice of the columns that hold the coordinates.

use std::str::FromStr;

use zonetab_io::Problem;
use zonetab_io::text::quoted;

use crate::pair::Pair;

/// Which columns hold the coordinates.
///
/// It parses from two numbers counted from 1, two headings or two spreadsheet letters, with the northing or
/// latitude first: `4,3` or `Y,X`. `ne` and `en` give only their order. Further pairs, as in `2,3,5,6`, are
/// those of tables that stand beside the first.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ColumnChoice(pub(crate) Choice);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Choice {
    Order {
        north_first: bool,
    },
    /// One pair for each table, and at least one.
    Columns(Vec<Pair<String>>),
}

impl FromStr for ColumnChoice {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let names: Vec<String> = text.split([',', '，']).map(comparable).collect();
        let is_sound =
            |(index, name): (usize, &String)| !matches!(&**name, "" | "0") && !names[..index].contains(name);
        match names.as_chunks() {
            ([], [order]) if order == "ne" || order == "en" => {
                Ok(Self(Choice::Order { north_first: order == "ne" }))
            }
            (pairs, []) if names.iter().enumerate().all(is_sound) => Ok(Self(Choice::Columns(
                pairs.iter().cloned().map(|[north, east]| Pair { north, east }).collect(),
            ))),
            _ => Err(Problem::new(format!("{} does not name two columns", quoted(text))).help(
                "give the northing's column and then the easting's, by name or by number from 1, \
                 as in 4,3; or only their order, as ne or en",
            )),
        }
    }
}

/// Returns a column's name in lower case, with one space for each run of spaces and line breaks.
pub(crate) fn comparable(name: &str) -> String {
    Vec::from_iter(name.split_whitespace()).join(" ").to_lowercase()
}
