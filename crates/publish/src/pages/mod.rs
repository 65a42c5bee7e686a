//! The pages of tables, with every figure spelled as it will stand.
//!
//! A [`layout::Page`] says which rows and columns a page has. The [`Compositor`] turns that into
//! the text of its heads and cells, and `tables.typ` rules and spaces it.

mod critical;
mod marks;
mod matrix;
mod model;

use std::ops::Range;

use zonetab_io::Result;
use zonetab_tables::layout::{self, Piece};
use zonetab_tables::worksheet::Source;
use zonetab_tables::{Column, Figures, Fixed, Minutes, Table, Volume};

use self::marks::marked;
pub(crate) use self::marks::{Marks, Spot};
pub(crate) use self::model::Page;
use self::model::{Band, PrintedColumn, RuledTable};
use crate::Words;
use crate::kinds::presentation::Presentation;
use crate::spell::{last_place, minus};

/// Spells the pages of one volume.
pub(crate) struct Compositor<'a> {
    pub(crate) kind: &'a dyn Presentation,
    pub(crate) volume: &'a Volume,
    pub(crate) words: &'a Words,
    pub(crate) marks: &'a Marks,
}

impl Compositor<'_> {
    pub(crate) fn page(&self, page: &layout::Page) -> Result<Page> {
        Ok(Page {
            number: page.number,
            part: page.part,
            name: self.kind.part_name(self.words, self.volume.edition(), page.part),
            range: self.range(page),
            bookmark: !page.bands.is_empty() && !self.kind.continues_spread(page),
            bands: page.bands.iter().map(|band| self.band(band)).collect::<Result<_>>()?,
        })
    }

    /// The arguments on a page, for its running head: "x₀ = 0 – 100 km".
    fn range(&self, page: &layout::Page) -> String {
        let Some((from, to)) = extent(self.volume, page) else { return String::new() };
        let key = &self.volume.constants().columns()[MAIN_KEY];
        let [from, to] =
            [from, to].map(|value| if is_angle(key) { minus(Minutes(value.units())) } else { minus(value) });
        let range = if from == to { from } else { format!("{from} – {to}") };
        format!("{} = {range} {}", key.symbol(), key.unit()).trim_end().to_owned()
    }

    fn band(&self, band: &layout::Band) -> Result<Band> {
        let strip = |pieces: &Vec<Piece>| pieces.iter().map(|piece| self.table(piece)).collect();
        Ok(Band {
            main: band.main.as_ref().map(|piece| self.table(piece)).transpose()?,
            strips: band.strips.iter().map(strip).collect::<Result<_>>()?,
        })
    }

    fn table(&self, piece: &Piece) -> Result<RuledTable> {
        match piece {
            Piece::Rows { table, columns, rows, group } => Ok(RuledTable {
                caption: None,
                lines: rows.len(),
                columns: columns.iter().map(|&column| self.column(*table, column, rows, *group)).collect(),
            }),
            Piece::Matrix { table, column, rows, across } => {
                Ok(matrix::matrix(self.words, &self.volume.tables()[*table], *column, rows, *across))
            }
            Piece::Steps { table, entries } => self.critical(*table, entries),
        }
    }

    /// Some `rows` of one `column` of the volume's table at `index`.
    fn column(&self, index: usize, column: usize, rows: &Range<usize>, group: usize) -> PrintedColumn {
        let table = &self.volume.tables()[index];
        let description = &table.columns()[column];
        let Figures { sign, mut cells, .. } = table.figures(column, rows.clone(), group);
        for (row, cell) in rows.clone().zip(&mut cells) {
            // A marked cell is spelled in full, since the difference may lie in the dropped digits.
            if let Some(&theirs) = self.marks.get(&Spot::Value(Source::Cell { table: index, row, column })) {
                let own_sign: String = cell.chars().take_while(|c| matches!(c, '+' | '−')).collect();
                let ours = description.spell(table.cell(row, column));
                *cell = own_sign + &marked(&ours, &description.spell(theirs));
            }
        }
        let power =
            if description.exponent() > 0 { last_place(description.exponent()) } else { String::new() };
        let below = vec![format!("{sign}{power}"), description.unit().into()];
        PrintedColumn::new(description.symbol(), below, &cells, group)
    }
}

/// Every table has its main argument, a northing or a latitude, in its first column.
const MAIN_KEY: usize = 0;

pub(crate) fn main_argument(table: &Table, row: usize) -> Fixed {
    table.cell(row, MAIN_KEY)
}

/// Whether a key counts minutes of arc. Such a column has no unit, since its cells carry ° and ′.
fn is_angle(key: &Column) -> bool {
    key.unit().is_empty()
}

/// The least and greatest main argument that a page serves.
pub(crate) fn extent(volume: &Volume, page: &layout::Page) -> Option<(Fixed, Fixed)> {
    let ends = |piece: &Piece| match piece {
        Piece::Rows { table, rows, .. } | Piece::Matrix { table, rows, .. } => {
            let table = &volume.tables()[*table];
            (main_argument(table, rows.start), main_argument(table, rows.end - 1))
        }
        Piece::Steps { table, .. } => volume.critical()[*table].northings_km(),
    };
    let union = |(from, to): (Fixed, Fixed), next: (Fixed, Fixed)| (from.min(next.0), to.max(next.1));
    // Small tables may serve more than the rows beside them, so they count only where they stand alone.
    let of_band = |band: &layout::Band| match &band.main {
        Some(main) => Some(ends(main)),
        None => band.pieces().map(ends).reduce(union),
    };
    page.bands.iter().filter_map(of_band).reduce(union)
}
