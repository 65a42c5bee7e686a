//! The pages of tables, with every number formatted as it will stand.
//!
//! A [`layout::Page`] says which rows and columns a page has. The [`Compositor`] turns that into
//! the text of its heads and cells, and `tables.typ` rules and spaces it.

mod coverage;
mod critical;
mod marks;
mod matrix;
mod model;
mod part;

use std::ops::Range;

use zonetab_tables::edition::Kind;
use zonetab_tables::layout::{self, Piece};
use zonetab_tables::{Address, PrintedCells, Volume};

use self::coverage::{Coverage, main_key};
pub(crate) use self::coverage::{boundary_latitude, extent};
pub(crate) use self::marks::Marks;
use self::marks::marked;
use self::model::{Band, SmallTable};
pub(crate) use self::model::{Page, PrintedColumn, RuledTable};
pub(crate) use self::part::{Index, main_table};
use crate::format::{power_of, range};
use crate::{Words, describe, facts};

const HEAD_DASH: &str = " – ";

/// Formats the pages of one volume.
pub(crate) struct Compositor<'a> {
    pub(crate) volume: &'a Volume,
    pub(crate) words: &'a Words,
    pub(crate) marks: &'a Marks,
}

impl Compositor<'_> {
    pub(crate) fn page(&self, page: &layout::Page) -> Page {
        self.page_with(page, page.bands.iter().map(|band| self.band(band)).collect())
    }

    /// Returns `page` with its number, heads and bookmark, and no tables.
    pub(crate) fn blank_page(&self, page: &layout::Page) -> Page {
        self.page_with(page, Vec::new())
    }

    fn page_with(&self, page: &layout::Page, bands: Vec<Band>) -> Page {
        let (edition, coverage) = (self.volume.edition(), Coverage::of(self.volume, page));
        let mut printed = Page {
            number: page.number,
            part: page.part,
            name: describe::part_name(self.words, edition, page.part),
            range: coverage.as_ref().map(|coverage| self.range(coverage)).unwrap_or_default(),
            ground: coverage.map(|coverage| self.ground(coverage)).unwrap_or_default(),
            grid: describe::grid_name(self.words, edition),
            bookmark: !page.bands.is_empty() && !self.continues_spread(page),
            bands,
        };
        if edition.print().has_decimal_comma() {
            let (book, language) = (edition.book(), self.words.language());
            let names = book.end_names(language).into_iter().chain([book.grid_name(language)]);
            printed.use_decimal_comma(&names.flatten().collect::<Vec<_>>());
        }
        printed
    }

    /// Returns whether `page` carries on the rows of the page that faces it.
    fn continues_spread(&self, page: &layout::Page) -> bool {
        facts::of(self.volume.edition().kind()).parts_in_spreads.contains(&page.part)
            && !page.number.is_multiple_of(2)
    }

    /// The arguments on a page, for its running head: "x₀ = 0 – 100 km".
    fn range(&self, coverage: &Coverage) -> String {
        let key = main_key(self.volume);
        let range = range(coverage.keys.clone(), HEAD_DASH);
        format!("{} = {range} {}", key.symbol(), self.words.unit(key.unit().symbol())).trim_end().to_owned()
    }

    /// Returns the latitudes and northings that a page covers, for its running header: "latitude 0°00′ – 0°54′".
    fn ground(&self, coverage: Coverage) -> Vec<String> {
        let northings = if coverage.counts_south { "table_page.southings" } else { "table_page.northings" };
        let terms = [(northings, coverage.northings), ("table_page.latitudes", coverage.latitudes)];
        let unit = self.words.unit(coverage.northing_unit);
        let phrase =
            |words, ends| self.words.fill(words, &[("range", &range(ends, HEAD_DASH)), ("unit", &unit)]);
        terms.into_iter().filter_map(|(words, ends)| Some(phrase(words, ends?))).collect()
    }

    fn band(&self, band: &layout::Band) -> Band {
        let small = |pieces: &[(Piece, layout::Slot)]| {
            let (first, slot) = &pieces[0];
            let table = if pieces.len() == 1 { self.table(first) } else { self.bands(pieces) };
            SmallTable { table, strip: slot.strip, top: slot.top }
        };
        let tables: Vec<_> = band.small_tables().collect();
        let strips = tables.chunk_by(|one, next| one[0].1.strip == next[0].1.strip);
        Band {
            main: band.main.as_ref().map(|piece| self.table(piece)),
            strips: strips.map(|strip| strip.iter().copied().map(small).collect()).collect(),
            scale: band.scale.unwrap_or(1.0),
            widths: band.widths.clone(),
        }
    }

    fn table(&self, piece: &Piece) -> RuledTable {
        match piece {
            Piece::Rows { table, columns, rows, group } => RuledTable {
                caption: None,
                note: None,
                lines: rows.len(),
                columns: columns.iter().map(|&column| self.column(*table, column, rows, *group)).collect(),
            },
            Piece::Matrix { table, column, rows, across } => {
                let address = |row| Address::Cell { table: *table, row, column: *column };
                let theirs = |row| self.marks.get(&address(row)).copied();
                matrix::matrix(self.words, &self.volume.tables()[*table], *column, rows, *across, theirs)
            }
            Piece::Steps { table, entries } => self.critical(*table, entries, 0),
        }
    }

    /// Some `rows` of one `column` of the volume's table at `index`.
    fn column(&self, index: usize, column: usize, rows: &Range<usize>, group: usize) -> PrintedColumn {
        let table = &self.volume.tables()[index];
        let description = &table.columns()[column];
        let PrintedCells { sign, mut cells, .. } = table.printed_cells(column, rows.clone(), group);
        for (row, cell) in rows.clone().zip(&mut cells) {
            // A marked cell is written in full, since the difference may lie in the dropped digits.
            if let Some(&theirs) = self.marks.get(&Address::Cell { table: index, row, column }) {
                let own_sign: String = cell.chars().take_while(|c| matches!(c, '+' | '−')).collect();
                let ours = description.format(table.cell(row, column));
                *cell = own_sign + &marked(&ours, &description.format(theirs));
            }
        }
        let below =
            vec![format!("{sign}{}", power_of(description)), self.words.unit(description.unit().symbol())];
        let groups = self.groups(index, rows, group).into_iter().map(|lines| &cells[lines]);
        PrintedColumn::in_groups(description.symbol(), below, &groups.collect::<Vec<_>>())
    }

    /// Divides the lines of some `rows` of the table at `index` into groups of `least` lines or more. A lattice's
    /// points are looked up by x₀, so there a group goes on to the last point with that x₀.
    fn groups(&self, index: usize, rows: &Range<usize>, least: usize) -> Vec<Range<usize>> {
        let table = &self.volume.tables()[index];
        let x0 = table.column("x0").filter(|_| self.volume.edition().kind() == Kind::Lattice);
        let may_start = |row: usize| x0.is_none_or(|x0| table.cell(row, x0) != table.cell(row - 1, x0));
        let mut groups: Vec<Range<usize>> = Vec::new();
        for (line, row) in rows.clone().enumerate() {
            match groups.last_mut() {
                Some(group) if group.len() < least || !may_start(row) => group.end += 1,
                _ => groups.push(line..line + 1),
            }
        }
        groups
    }
}
