//! What the half-title and the contents say of a part of the tables.

use serde::Serialize;
use zonetab_tables::layout::{self, Piece};
use zonetab_tables::{ColumnUnit, Minutes, Table};

use super::Compositor;
use super::coverage::{Coverage, format_key, main_key};
use crate::format::range;

/// The pages of a part by the latitudes and northings that they cover, as a small table.
#[derive(Serialize)]
pub(crate) struct Index {
    heads: Vec<String>,
    /// A line for each page, or each spread that is read across. It ends with the page's number.
    lines: Vec<Vec<String>>,
}

/// The index of the table whose rows `band` has, unless it has only critical tables.
pub(crate) fn main_table(band: &layout::Band) -> Option<usize> {
    match band.main.as_ref()? {
        Piece::Rows { table, .. } | Piece::Matrix { table, .. } => Some(*table),
        Piece::Steps { .. } => None,
    }
}

impl Compositor<'_> {
    /// The index of a part with these `pages`.
    pub(crate) fn index(&self, pages: &[&layout::Page]) -> Index {
        let key = main_key(self.volume);
        let mut index = Index { heads: Vec::new(), lines: Vec::new() };
        let has_rows = |page: &layout::Page| page.bands.first().and_then(main_table).is_some();
        for page in pages.iter().filter(|page| has_rows(page) && !self.continues_spread(page)) {
            let Some(coverage) = Coverage::of(self.volume, page) else { continue };
            let keys = |are_such: bool| are_such.then(|| coverage.keys.clone());
            let northings = if coverage.counts_south { "index.southing" } else { "index.northing" };
            let columns = [
                (northings, coverage.northings.or(keys(key.unit() == ColumnUnit::Kilometres))),
                ("index.latitude", coverage.latitudes.or(keys(key.is_in_minutes()))),
            ];
            let cells = columns.into_iter().filter_map(|(head, ends)| Some((head, range(ends?, "–"))));
            let cells = cells.chain([("index.page", page.number.to_string())]);
            let unit = self.words.unit(coverage.northing_unit);
            let (heads, line) =
                cells.map(|(head, cell)| (self.words.fill(head, &[("unit", &unit)]), cell)).unzip();
            index.heads = heads;
            index.lines.push(line);
        }
        index
    }

    /// The range and step of each argument of the part with these `pages`: "x₀ from 0 to 6100 km every 2 km".
    pub(crate) fn arguments(&self, pages: &[&layout::Page]) -> Vec<String> {
        let mut first_bands = pages.iter().filter_map(|page| page.bands.first());
        let Some(table) = first_bands.find_map(main_table) else { return Vec::new() };
        let table = &self.volume.tables()[table];
        (0..table.key_count()).map(|key| self.argument(table, key)).collect()
    }

    fn argument(&self, table: &Table, index: usize) -> String {
        let key = &table.columns()[index];
        let values = || (0..table.rows()).map(|row| table.cell(row, index));
        let (first, last) = (table.cell(0, index), table.cell(table.rows() - 1, index));
        let unit = self.words.unit(key.unit().symbol());
        let format = |value: zonetab_tables::Fixed| match key.is_in_minutes() {
            true if value.units() >= 0 => Minutes(value.units()).brief(),
            _ => format!("{}\u{a0}{unit}", format_key(key, value.trimmed())).trim_end().to_owned(),
        };
        // Points that are only counted have no step worth stating.
        let is_count = key.unit() == ColumnUnit::Number;
        let step = values().find(|&value| value != first).map(|next| next - first);
        let (words, step) = match step {
            None => ("half_title.one", first),
            Some(step) if is_count => ("half_title.range", step),
            Some(step) => ("half_title.steps", step),
        };
        let [from, to, step] = [first, last, step].map(format);
        self.words.fill(words, &[("symbol", &key.symbol()), ("from", &from), ("to", &to), ("step", &step)])
    }
}
