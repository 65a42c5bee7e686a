//! Reads the page to sign back from `check.pdf`, since a changed template could print anything there.
//!
//! The page must state the proven bounds of `check.json`, and no smaller length in millimetres that the report
//! does not have. Like the read-back of a volume, this knows nothing of how the page was laid out.

use serde_json::Value;
use zonetab_check::Remark;
use zonetab_check::pdf::{Document, words};
use zonetab_io::Result;

/// The millimetre, in the built-in languages.
const UNITS: [&str; 3] = ["mm", "мм", "毫米"];
/// A bound is printed with at least so many decimals, unless it is at least [`WHOLE_FROM_MM`].
const LEAST_DECIMALS: usize = 2;
const WHOLE_FROM_MM: f64 = 100.0;
/// The page says how the table stands to this round figure.
const ONE_MILLIMETRE: f64 = 1.0;

/// A number on the page.
struct Printed {
    text: String,
    value: f64,
    decimals: usize,
    is_in_mm: bool,
}

impl Printed {
    /// Whether this is `length`, exactly or rounded to a fair number of digits.
    fn shows(&self, length: f64) -> bool {
        let is_fine_enough = self.decimals >= LEAST_DECIMALS || length >= WHOLE_FROM_MM;
        self.value == length
            || is_fine_enough && (self.value - length).abs() < 0.1f64.powi(self.decimals as i32)
    }
}

/// Lists the numbers in `text`, which may have either decimal mark.
fn numbers(mut text: &str) -> Vec<Printed> {
    let mut found = Vec::new();
    while let Some(start) = text.find(|c: char| c.is_ascii_digit()) {
        let rest = text[start..].trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
        let number = text[start..text.len() - rest.len()].trim_end_matches(['.', ',']).replace(',', ".");
        let is_in_mm = UNITS.iter().any(|unit| rest.trim_start().starts_with(unit));
        let decimals = number.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        found.extend(number.parse().ok().map(|value| Printed { text: number, value, decimals, is_in_mm }));
        text = rest;
    }
    found
}

/// Lists every length in `report` that the page to sign may quote.
fn quotable(report: &Value) -> Vec<f64> {
    let mut parts = vec![&report["control"]["max_mm"], &report["control"]["allowed_mm"], &report["folder"]];
    parts.extend([&report["edition"]["title"], &report["unchecked"]]);
    for (proof, sweep) in
        [(&report["proof"], &report["sweep"]), (&report["table_2"]["proof"], &report["table_2"])]
    {
        for bracket in [&proof["x"], &proof["y"]] {
            parts.extend(["attained_mm", "bound_mm", "overall_mm"].map(|key| &bracket[key]));
            parts.push(&bracket["finer"]["attained_mm"]);
        }
        parts.extend([&proof["finer_input_mm"], &proof["tolerance_mm"]]);
        parts.extend(["max_x_mm", "max_y_mm", "inner_max_mm"].map(|key| &sweep[key]));
    }
    let lengths = parts.into_iter().flat_map(|part| numbers(&format!("{part:#}")));
    lengths.map(|number| number.value).chain([ONE_MILLIMETRE]).collect()
}

/// Finds what the page to sign in `pdf` misstates of the passed `report`, which is its `check.json`.
pub(crate) fn misstatement(pdf: &[u8], report: &Value) -> Result<Option<Remark>> {
    let bound =
        |axis: &str| ["overall_mm", "bound_mm"].iter().find_map(|key| report["proof"][axis][key].as_f64());
    let (Some(x), Some(y), Some(true)) = (bound("x"), bound("y"), report["passed"].as_bool()) else {
        return Ok(None);
    };

    // A house style may put a cover sheet first, so the page to sign is the first that states a length.
    let (document, mut printed) = (Document::open(pdf)?, Vec::new());
    for index in 0..document.page_count() {
        let text: Vec<String> =
            words(&document.visible_text(index)?.glyphs).into_iter().map(|word| word.text).collect();
        printed.extend(numbers(&text.join(" ")));
        if printed.iter().any(|number| number.is_in_mm) {
            break;
        }
    }

    let quotable = quotable(report);
    let flatters = |number: &&Printed| {
        number.is_in_mm && number.value < x.max(y) && !quotable.iter().any(|&length| number.shows(length))
    };
    if let Some(number) = printed.iter().find(flatters) {
        return Ok(Some(Remark::new(
            "folder.false_bound",
            &[("printed", &number.text), ("x", &x), ("y", &y)],
        )));
    }
    let is_stated = |bound: f64| printed.iter().any(|number| number.shows(bound) && number.value >= bound);
    Ok((!is_stated(x) || !is_stated(y))
        .then(|| Remark::new("folder.bound_not_printed", &[("x", &x), ("y", &y)])))
}
