//! A built-in table, whose rows are read only when they are asked for.

/// Rows of tab-separated cells, each under its EPSG code.
pub(crate) struct Table(Vec<(u32, &'static str)>);

impl Table {
    /// `text` has a header, and then rows that start with their codes, in rising order.
    pub(crate) fn new(text: &'static str) -> Self {
        let keyed = |line: &'static str| {
            let (code, rest) = line.split_once('\t')?;
            Some((code.parse().ok()?, rest))
        };
        Self(text.lines().filter_map(keyed).collect())
    }

    /// Each code, with the rest of its row.
    pub(crate) fn rows(&self) -> &[(u32, &'static str)] {
        &self.0
    }

    /// Where `code` stands among the rows.
    pub(crate) fn position(&self, code: u32) -> Option<usize> {
        self.0.binary_search_by_key(&code, |&(code, _)| code).ok()
    }

    /// The rest of the row of `code`.
    pub(crate) fn row(&self, code: u32) -> Option<&'static str> {
        self.position(code).map(|position| self.0[position].1)
    }
}

/// The first cells of each row below the header of `text`.
pub(crate) fn rows<const N: usize>(text: &'static str) -> impl Iterator<Item = [&'static str; N]> {
    text.lines().skip(1).map(cells)
}

/// The first cells of a row.
pub(crate) fn cells<const N: usize>(row: &'static str) -> [&'static str; N] {
    let mut cells = row.split('\t');
    std::array::from_fn(|_| cells.next().unwrap_or_default())
}
