//! The pages of tables, with every figure spelled as it will stand.
//!
//! A [`layout::Page`] says which rows and columns a page has. The [`Compositor`] turns that into
//! the text of its heads and cells, and `tables.typ` rules and spaces it.

mod critical;
mod marks;
mod matrix;
mod model;
mod part;
mod served;

use std::ops::Range;

use zonetab_io::Result;
use zonetab_tables::Address;
use zonetab_tables::layout::{self, Piece};
use zonetab_tables::{PrintedCells, Volume};

pub(crate) use self::marks::Marks;
use self::marks::marked;
pub(crate) use self::model::Page;
use self::model::{Band, PrintedColumn, RuledTable, SmallTable};
pub(crate) use self::part::Index;
use self::served::{MAIN_KEY, range};
pub(crate) use self::served::{Served, extent, main_argument};
use crate::Words;
use crate::kinds::presentation::Presentation;
use crate::spell::last_place;

const HEAD_DASH: &str = " – ";

/// Spells the pages of one volume.
pub(crate) struct Compositor<'a> {
    pub(crate) kind: &'a dyn Presentation,
    pub(crate) volume: &'a Volume,
    pub(crate) words: &'a Words,
    pub(crate) marks: &'a Marks,
}

impl Compositor<'_> {
    pub(crate) fn page(&self, page: &layout::Page) -> Result<Page> {
        let (edition, served) = (self.volume.edition(), self.served(page));
        let mut spelled = Page {
            number: page.number,
            part: page.part,
            name: self.kind.part_name(self.words, edition, page.part),
            range: served.map(|served| self.range(served)).unwrap_or_default(),
            ground: served.map(|served| self.ground(served)).unwrap_or_default(),
            grid: self.kind.grid_name(self.words, edition),
            bookmark: !page.bands.is_empty() && !self.kind.continues_spread(page),
            bands: page.bands.iter().map(|band| self.band(band)).collect::<Result<_>>()?,
        };
        if edition.print().has_decimal_comma() {
            spelled.use_decimal_comma();
        }
        Ok(spelled)
    }

    /// What `page` serves, unless it is blank.
    fn served(&self, page: &layout::Page) -> Option<Served> {
        extent(self.volume, page).map(|keys| self.kind.served(self.volume, page, keys))
    }

    /// The arguments on a page, for its running head: "x₀ = 0 – 100 km".
    fn range(&self, served: Served) -> String {
        let key = &self.volume.constants().columns()[MAIN_KEY];
        let range = range(served.spell_keys(key), HEAD_DASH);
        format!("{} = {range} {}", key.symbol(), key.unit()).trim_end().to_owned()
    }

    /// The same in a reader's other terms: "latitude 0°00′ – 0°54′".
    fn ground(&self, served: Served) -> Vec<String> {
        let terms = [
            ("table_page.northings", served.spell_northings()),
            ("table_page.latitudes", served.spell_latitudes()),
        ];
        let phrase = |words, ends| {
            self.words.fill(words, &[("range", &range(ends, HEAD_DASH)), ("unit", &served.northing_unit)])
        };
        terms.into_iter().filter_map(|(words, ends)| Some(phrase(words, ends?))).collect()
    }

    fn band(&self, band: &layout::Band) -> Result<Band> {
        let small = |(piece, slot): (&Piece, &layout::Slot)| {
            Ok(SmallTable { table: self.table(piece)?, strip: slot.strip, top: slot.top })
        };
        let strips = band.strips.iter().zip(&band.frame.slots);
        Ok(Band {
            main: band.main.as_ref().map(|piece| self.table(piece)).transpose()?,
            strips: strips
                .map(|(pieces, slots)| pieces.iter().zip(slots).map(small).collect())
                .collect::<Result<_>>()?,
            widths: band.frame.widths.clone(),
        })
    }

    fn table(&self, piece: &Piece) -> Result<RuledTable> {
        match piece {
            Piece::Rows { table, columns, rows, group } => Ok(RuledTable {
                caption: None,
                note: None,
                lines: rows.len(),
                columns: columns.iter().map(|&column| self.column(*table, column, rows, *group)).collect(),
            }),
            Piece::Matrix { table, column, rows, across } => {
                let address = |row| Address::Cell { table: *table, row, column: *column };
                let theirs = |row| self.marks.get(&address(row)).copied();
                Ok(matrix::matrix(self.words, &self.volume.tables()[*table], *column, rows, *across, theirs))
            }
            Piece::Steps { table, entries } => self.critical(*table, entries),
        }
    }

    /// Some `rows` of one `column` of the volume's table at `index`.
    fn column(&self, index: usize, column: usize, rows: &Range<usize>, group: usize) -> PrintedColumn {
        let table = &self.volume.tables()[index];
        let description = &table.columns()[column];
        let PrintedCells { sign, mut cells, .. } = table.printed_cells(column, rows.clone(), group);
        for (row, cell) in rows.clone().zip(&mut cells) {
            // A marked cell is spelled in full, since the difference may lie in the dropped digits.
            if let Some(&theirs) = self.marks.get(&Address::Cell { table: index, row, column }) {
                let own_sign: String = cell.chars().take_while(|c| matches!(c, '+' | '−')).collect();
                let ours = description.format(table.cell(row, column));
                *cell = own_sign + &marked(&ours, &description.format(theirs));
            }
        }
        let power =
            if description.exponent() > 0 { last_place(description.exponent()) } else { String::new() };
        let below = vec![format!("{sign}{power}"), description.unit().symbol().into()];
        PrintedColumn::new(description.symbol(), below, &cells, group)
    }
}
