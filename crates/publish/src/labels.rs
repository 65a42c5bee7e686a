//! The labels of a PDF's pages, such as `ii` and `63` (ISO 32000-1, 12.4.2).

use std::collections::{BTreeMap, HashSet};

use lopdf::{Dictionary, Document, Object};

/// Roman numerals stop here. A greater number is written in figures.
const MOST_ROMAN: usize = 3999;

fn roman(mut number: usize) -> String {
    #[rustfmt::skip]
    const NUMERALS: [(usize, &str); 13] = [
        (1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l"), (40, "xl"),
        (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"),
    ];
    let mut text = String::new();
    for (worth, numeral) in NUMERALS {
        text += &numeral.repeat(number / worth);
        number %= worth;
    }
    text
}

/// Returns each style of label under the index of its first page.
fn styles(document: &Document) -> Option<BTreeMap<usize, &Dictionary>> {
    let tree = document.catalog().ok()?.get_deref(b"PageLabels", document).ok()?.as_dict().ok()?;
    let entries = tree.get_deref(b"Nums", document).ok()?.as_array().ok()?;
    let entries = entries.chunks_exact(2).map(|entry| {
        let style = document.dereference(&entry[1]).ok()?.1.as_dict().ok()?;
        Some((usize::try_from(entry[0].as_i64().ok()?).ok()?, style))
    });
    entries.collect()
}

/// Writes the label of the page that comes `offset` pages after the first with this `style`.
fn label(style: &Dictionary, offset: usize) -> String {
    let start = style.get(b"St").and_then(Object::as_i64).ok().and_then(|start| u32::try_from(start).ok());
    let number = start.unwrap_or(1) as usize + offset;
    let prefix = style.get(b"P").and_then(lopdf::decode_text_string).unwrap_or_default();
    prefix
        + &match style.get(b"S").and_then(Object::as_name) {
            Ok(b"r") if number <= MOST_ROMAN => roman(number),
            Ok(b"R") if number <= MOST_ROMAN => roman(number).to_uppercase(),
            Ok(_) => number.to_string(),
            Err(_) => String::new(),
        }
}

/// Returns a different label for each of the `count` pages of `document`. A page that has none of its own
/// gets its place in the file, in brackets: `[7]`.
pub(crate) fn of(document: &Document, count: usize) -> Vec<String> {
    let styles = styles(document).unwrap_or_default();
    let mut taken = HashSet::new();
    let label_of = |index: usize| {
        let own = styles.range(..=index).next_back().map(|(first, style)| label(style, index - first));
        let own = own.filter(|own| !own.is_empty() && taken.insert(own.clone()));
        own.unwrap_or_else(|| format!("[{}]", index + 1))
    };
    (0..count).map(label_of).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn roman_numerals_subtract() {
        assert_eq!([2, 4, 14, 19, 49, 1994].map(super::roman), ["ii", "iv", "xiv", "xix", "xlix", "mcmxciv"]);
    }
}
