//! Holds a delivered page to the tables of its folder.
//!
//! The page's data is made again from the proved volume, and compared but for its wording. Its bounds are held
//! to the errors that the new check attains, and its program to ours.

use serde_json::Value;
use zonetab_check::{Receipt, Remark, Report};
use zonetab_tables::{Axis, Fixed, Volume};

use super::{book, report, scripts};
use crate::Words;
use crate::findings::{brackets, symbol};

/// Compares the `page` with the `proved` volume and the new `report` on it, and adds the findings to `receipt`.
/// `made_by` is the version of zonetab that wrote the folder. Any `words` will do.
pub fn verify(
    page: &str,
    made_by: &str,
    words: &Words,
    proved: &Volume,
    report: &Report,
    receipt: &mut Receipt,
) {
    let [Some(data), Some(claims)] = ["book", "claims"].map(|id| scripts::embedded(id, page)) else {
        receipt.faults.push(Remark::new("folder.page_without_data", &[]));
        return;
    };
    if let Some(difference) = Difference::first(&data, &book::data(words, proved)) {
        receipt.faults.push(difference.remark(&data, proved));
    }
    receipt.faults.extend(refuted_bounds(&claims, report));
    if !page.contains(&scripts::program()) {
        if made_by == env!("CARGO_PKG_VERSION") {
            receipt.faults.push(Remark::new("folder.page_program", &[]));
        } else {
            receipt.warnings.push(Remark::new("folder.page_earlier_program", &[("version", &made_by)]));
        }
    }
}

/// Lists each of the page's bounds that the error at a known point passes.
fn refuted_bounds(claims: &Value, report: &Report) -> Vec<Remark> {
    let mut remarks = Vec::new();
    // A wrong cell explains a larger error by itself, and is reported already.
    for (part, accuracy) in
        report::accuracies(report).into_iter().enumerate().filter(|_| report.comparison.passed())
    {
        let (Some(accuracy), Some(bounds)) = (accuracy, claims["bounds"][part].as_array()) else { continue };
        for (axis, bound) in Axis::BOTH.into_iter().zip(bounds) {
            let (error, _) = brackets(&accuracy.bounds)[axis].worst();
            let bound = bound.as_str().map_or_else(|| bound.to_string(), str::to_owned);
            if Fixed::parse(&bound).is_none_or(|bound| bound.to_f64() < error) {
                remarks.push(Remark::new(
                    "folder.page_bound",
                    &[("axis", &symbol(axis)), ("bound", &bound), ("error", &error)],
                ));
            }
        }
    }
    remarks
}

/// The first place at which the page's data is not what it should be.
struct Difference {
    /// The fields and indices that lead there.
    path: Vec<String>,
    /// The index of the item, if the place is in one of the data's lists.
    item: usize,
    found: String,
    expected: String,
}

impl Difference {
    /// The most characters of a value that a message quotes.
    const LONGEST_QUOTED: usize = 40;

    fn first(found: &Value, expected: &Value) -> Option<Self> {
        let within = |name: String, difference: Option<Self>| {
            difference.map(|inner| Self { path: [vec![name], inner.path].concat(), ..inner })
        };
        match (found, expected) {
            (Value::Object(found), Value::Object(expected)) => {
                expected.iter().filter(|(name, _)| *name != "text").find_map(|(name, expected)| {
                    let found = found.get(name).unwrap_or(&Value::Null);
                    let difference = match (name.as_str(), found.as_str().zip(expected.as_str())) {
                        ("cells", Some((found, expected))) => Self::in_lists(found, expected, &['|', ';']),
                        _ => Self::first(found, expected),
                    };
                    within(name.clone(), difference)
                })
            }
            (Value::Array(_), Value::Array(_)) => {
                let longest =
                    [found, expected].into_iter().filter_map(Value::as_array).map(Vec::len).max()?;
                (0..longest)
                    .find_map(|index| within(index.to_string(), Self::first(&found[index], &expected[index])))
            }
            (Value::String(found), Value::String(expected)) => Self::in_lists(found, expected, &[' ']),
            _ => (found != expected).then(|| Self::at(0, &found.to_string(), &expected.to_string())),
        }
    }

    fn in_lists(found: &str, expected: &str, separators: &[char]) -> Option<Self> {
        if found == expected {
            return None;
        }
        let [found, expected] = [found, expected].map(|list| list.split(separators).collect::<Vec<_>>());
        let item = found.iter().zip(&expected).take_while(|(found, expected)| found == expected).count();
        let [found, expected] = [found, expected].map(|items| items.get(item).copied().unwrap_or_default());
        Some(Self::at(item, found, expected))
    }

    fn at(item: usize, found: &str, expected: &str) -> Self {
        let [found, expected] =
            [found, expected].map(|text| text.chars().take(Self::LONGEST_QUOTED).collect());
        Self { path: Vec::new(), item, found, expected }
    }

    /// Names a cell by its row and column, a printed number by its page, and all else by its path in the `data`.
    fn remark(self, data: &Value, proved: &Volume) -> Remark {
        let Self { path, item, found, expected } = self;
        let index = |text: &str| text.parse::<usize>().unwrap_or_default();
        let (kind, place) = match &path.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["tables", table, "columns", column, "units"] => {
                let table = &proved.tables()[index(table)];
                let [key, column] = [0, index(column)].map(|column| table.columns()[column].key());
                let row = table.argument(item.min(table.rows() - 1));
                ("folder.page_cell", format!("{}, {key} {row}, {column}", table.name()))
            }
            ["pages", page, .., "printed", _, "cells" | "scale" | "symbol"] => {
                ("folder.page_misprint", data["pages"][index(page)]["number"].to_string())
            }
            _ => ("folder.page_data", path.join(".")),
        };
        Remark::new(kind, &[("place", &place), ("found", &found), ("expected", &expected)])
    }
}
