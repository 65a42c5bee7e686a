//! What the names of columns say.

use zonetab_io::text::narrow;

use super::Row;
use crate::pair::Pair;

/// Whole words, in lower case. Chinese has no spaces, so its longer terms match inside a name too.
type Words = Pair<&'static [&'static str]>;

#[rustfmt::skip]
const GRID: Words = Pair {
    north: &["n", "north", "northing", "northings", "southing",
             "hochwert", "hoch", "hw", "nord", "nordwert", "север",
             "北", "北坐标", "北座标", "北向", "北距", "纵", "纵坐标", "縱坐標", "北坐標"],
    east: &["e", "east", "easting", "eastings", "westing",
            "rechtswert", "rechts", "rw", "ost", "ostwert", "восток",
            "东", "东坐标", "东座标", "东向", "东距", "横", "横坐标", "橫坐標", "東坐標"],
};

const GEOGRAPHIC: Words = Pair {
    north: &["b", "φ", "phi", "lat", "latitude", "breite", "широта", "纬度", "北纬"],
    east: &[
        "l",
        "λ",
        "lambda",
        "lon",
        "long",
        "lng",
        "longitude",
        "länge",
        "laenge",
        "долгота",
        "经度",
        "东经",
    ],
};

/// Latin and Cyrillic. A surveyor's x is north and a GIS user's is east, so these give no order.
const UNORDERED: Words = Pair { north: &["x", "х"], east: &["y", "у"] };

const LENGTH_UNITS: [&str; 12] =
    ["m", "metres", "meters", "metre", "meter", "м", "米", "ft", "feet", "foot", "ftus", "usft"];
const ANGLE_UNITS: [&str; 4] = ["deg", "degrees", "度", "dms"];

/// Columns beyond this many with names of one kind are not looked at.
const MOST_COLUMNS_OF_A_NAME: usize = 8;

/// Two columns that a header names as coordinates.
#[derive(Debug, Clone, Copy)]
pub(super) struct Named {
    pub(super) columns: Pair<usize>,
    /// Whether the names say which is which.
    pub(super) ordered: bool,
}

/// Every pair of columns that `row` would name as coordinates, were it a header.
pub(super) fn named_pairs(row: &Row, geographic: bool) -> Vec<Named> {
    let names: Vec<Vec<String>> = row.cells.iter().map(|cell| words(cell)).collect();
    let mut pairs: Vec<Named> = Vec::new();
    for (known, ordered) in [(if geographic { GEOGRAPHIC } else { GRID }, true), (UNORDERED, false)] {
        let columns = |wanted, unwanted| {
            let fits =
                |&column: &usize| mentions(&names[column], wanted) && !mentions(&names[column], unwanted);
            (0..names.len()).filter(fits).take(MOST_COLUMNS_OF_A_NAME).collect::<Vec<_>>()
        };
        let easts = columns(known.east, known.north);
        for north in columns(known.north, known.east) {
            for columns in easts.iter().map(|&east| Pair { north, east }) {
                if !pairs.iter().any(|pair| [columns, columns.swapped()].contains(&pair.columns)) {
                    pairs.push(Named { columns, ordered });
                }
            }
        }
    }
    pairs
}

/// Whether a cell marks the northing or the easting, if it marks one, as in `612400 E 6702100 N`.
pub(super) fn marks_north(cell: &str) -> Option<bool> {
    match cell.strip_prefix('m').unwrap_or(cell).trim_end_matches([':', '=']) {
        "N" => Some(true),
        "E" => Some(false),
        _ => None,
    }
}

/// Whether a cell is only a unit, as in the second line of some headers.
pub(crate) fn is_unit(cell: &str) -> bool {
    let is_known = |word: &str| LENGTH_UNITS.contains(&word) || ANGLE_UNITS.contains(&word);
    !cell.contains(char::is_numeric) && matches!(&words(cell)[..], [word] if is_known(word))
}

/// Whether a cell has a unit of length among its words, as `N (ft)` has.
pub(crate) fn has_length_unit(cell: &str) -> bool {
    mentions(&words(cell), &LENGTH_UNITS)
}

fn mentions(name: &[String], known: &[&str]) -> bool {
    let is_term = |term: &str| term.chars().count() > 1 && term.chars().all(is_han);
    name.iter()
        .any(|word| known.iter().any(|known| word == known || (word.contains(known) && is_term(known))))
}

fn is_han(c: char) -> bool {
    ('\u{4e00}'..='\u{9fff}').contains(&c)
}

/// The runs of letters in `cell`, parted also where Chinese meets another script.
fn words(cell: &str) -> Vec<String> {
    let letters: Vec<char> = cell.chars().take(100).map(narrow).flat_map(char::to_lowercase).collect();
    let runs = letters.chunk_by(|&a, &b| a.is_alphabetic() == b.is_alphabetic() && is_han(a) == is_han(b));
    runs.filter(|run| run[0].is_alphabetic()).map(String::from_iter).collect()
}
