//! A page of tables as `tables.typ` and the page for browsers receive it.

use serde::Serialize;

use super::marks::MARK;

#[derive(Serialize)]
pub(crate) struct Page {
    pub(crate) number: u32,
    pub(super) part: u8,
    /// The running head: the table's name, and the arguments on the page.
    pub(crate) name: String,
    pub(crate) range: String,
    /// The latitudes or northings that it serves, where those are not its arguments.
    pub(crate) ground: Vec<String>,
    /// For the foot, so that a copy of the page says what it is good for.
    pub(super) grid: String,
    pub(super) bookmark: bool,
    pub(crate) bands: Vec<Band>,
}

impl Page {
    /// Returns whether a band of the page is scaled down, or a column has a caption of its own.
    pub(crate) fn has_scale_or_column_captions(&self) -> bool {
        self.bands.iter().any(|band| {
            let mut columns = band.strips.iter().flatten().flat_map(|small| &small.table.columns);
            band.scale < 1.0 || columns.any(|column| column.caption.is_some())
        })
    }

    /// Gives every number a decimal comma. The user's `names` for the grids, such as "MSK-50.2", keep their points.
    pub(super) fn use_decimal_comma(&mut self, names: &[&str]) {
        let mut texts = vec![&mut self.range, &mut self.grid];
        texts.extend(&mut self.ground);
        for band in &mut self.bands {
            let small = band.strips.iter_mut().flatten().map(|small| &mut small.table);
            for table in band.main.iter_mut().chain(small) {
                texts.extend(&mut table.caption);
                for column in &mut table.columns {
                    texts.extend(&mut column.caption);
                    texts.extend([&mut column.symbol, &mut column.widest]);
                    texts.extend(column.groups.iter_mut().flatten());
                }
            }
        }
        texts.into_iter().for_each(|text| *text = with_decimal_comma(text));
        for word in names.iter().flat_map(|name| name.split_whitespace()).filter(|word| !word.ends_with('.'))
        {
            self.grid = self.grid.replace(&with_decimal_comma(word), word);
        }
    }
}

/// `text` with a comma for each point that stands between digits, or between a digit and a mark's edge.
fn with_decimal_comma(text: &str) -> String {
    let is_digit = |next: Option<char>| next.is_none_or(|character| character.is_ascii_digit());
    let format = |(at, character): (usize, char)| match character {
        '.' if is_digit(text[..at].chars().next_back()) && is_digit(text[at + 1..].chars().next()) => ',',
        _ => character,
    };
    text.char_indices().map(format).collect()
}

/// A stretch of the page: a main table, with strips of small ones beside it.
#[derive(Serialize)]
pub(crate) struct Band {
    pub(crate) main: Option<RuledTable>,
    pub(crate) strips: Vec<Vec<SmallTable>>,
    /// The ems that are kept for each strip, empty ones included, with the space before it.
    pub(super) widths: Vec<f64>,
    /// The share of its usual size at which the band is set.
    pub(super) scale: f64,
}

/// A table in a strip.
#[derive(Serialize)]
pub(crate) struct SmallTable {
    #[serde(flatten)]
    pub(crate) table: RuledTable,
    /// The strip's index among the band's `widths`, and the lines above the table.
    pub(super) strip: usize,
    pub(super) top: f64,
}

#[derive(Serialize)]
pub(crate) struct RuledTable {
    /// The caption takes the first of the three lines of the heading.
    pub(crate) caption: Option<String>,
    /// A line below it.
    pub(crate) note: Option<String>,
    /// The lines of its longest column.
    pub(super) lines: usize,
    pub(crate) columns: Vec<PrintedColumn>,
}

#[derive(Serialize)]
pub(crate) struct PrintedColumn {
    /// A line above the symbol, in a table whose columns serve different rows.
    pub(crate) caption: Option<String>,
    pub(crate) symbol: String,
    /// The lines below the symbol: sign, power of ten and unit.
    pub(crate) below: Vec<String>,
    /// The cell that needs the most room.
    widest: String,
    /// Each group's lines as one text, in runs that are plain and marked by turns.
    pub(crate) groups: Vec<Vec<String>>,
}

impl PrintedColumn {
    /// A column whose `cells` stand in groups of `group` lines.
    pub(super) fn new(symbol: impl Into<String>, below: Vec<String>, cells: &[String], group: usize) -> Self {
        Self::in_groups(symbol, below, &cells.chunks(group.max(1)).collect::<Vec<_>>())
    }

    /// A column whose cells stand in these `groups`.
    pub(super) fn in_groups(symbol: impl Into<String>, below: Vec<String>, groups: &[&[String]]) -> Self {
        let widest = groups.iter().copied().flatten().max_by_key(|cell| rough_width(cell));
        let runs = |lines: &[String]| lines.join("\n").split(MARK).map(str::to_owned).collect();
        Self {
            caption: None,
            symbol: symbol.into(),
            below,
            widest: widest.map(|cell| cell.replace(MARK, "")).unwrap_or_default(),
            groups: groups.iter().copied().map(runs).collect(),
        }
    }

    /// The column with a `caption` of its own.
    pub(super) fn under(self, caption: Option<String>) -> Self {
        Self { caption, ..self }
    }
}

/// The width of `cell` in tenths of an em, well enough to tell the widest.
fn rough_width(cell: &str) -> u32 {
    let width = |character| match character {
        ' ' | '.' => 3,
        '+' | '−' => 8,
        _ => 5,
    };
    cell.chars().map(width).sum()
}
