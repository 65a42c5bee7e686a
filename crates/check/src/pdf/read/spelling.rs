//! Turns the units and symbols of a volume's language back into ours, in which the data describes its columns.

use super::word::plain;

/// Units or symbols as they are printed, each with ours. Both have been through [`plain`].
#[derive(Debug, Default)]
pub(crate) struct Respelling(Vec<(String, String)>);

impl Respelling {
    /// For a language that prints each of `ours` as `printed` has it.
    pub(crate) fn new<'a>(ours: impl Iterator<Item = &'a str>, printed: impl Fn(&str) -> String) -> Self {
        let mut pairs: Vec<_> = ours.map(|ours| (plain(&printed(ours)), plain(ours))).collect();
        pairs.retain(|(printed, _)| !printed.is_empty());
        if pairs.iter().all(|(printed, ours)| printed == ours) {
            pairs.clear();
        }
        pairs.sort_by_cached_key(|(printed, _)| std::cmp::Reverse(printed.len()));
        Self(pairs)
    }

    /// Returns `text` in our spelling, and simplified by [`plain`]. The longest unit or symbol that fits counts.
    pub(crate) fn ours(&self, text: &str) -> String {
        let text = plain(text);
        let (mut respelled, mut rest) = (String::new(), text.as_str());
        while let Some(first) = rest.chars().next() {
            let known = self.0.iter().find(|(printed, _)| rest.starts_with(printed));
            let (printed, after) =
                rest.split_at(known.map_or(first.len_utf8(), |(printed, _)| printed.len()));
            respelled += known.map_or(printed, |(_, ours)| ours);
            rest = after;
        }
        respelled
    }
}
