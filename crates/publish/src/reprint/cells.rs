//! The cells and rows of the tables that differ between two printings, in the units of the printed page.

use std::collections::HashMap;

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};
use zonetab_check::files::Comparison;
use zonetab_tables::layout::{Band, Piece, Plan};
use zonetab_tables::{Address, Column, ColumnUnit, Critical, Fixed, Function, Half, Place, Table, Volume};

use super::pairing::{Pairing, runs};
use crate::format::{last_place, minus, on_page, power_of, row_keys};

/// A number as the page has it, in full and with its sign.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Printed {
    pub(super) text: String,
    /// The power of ten in the column's heading, such as `10⁻⁸`. It may be empty.
    pub(super) power: String,
    pub(super) unit: &'static str,
}

/// One number that differs.
#[derive(Debug, Clone)]
pub(super) struct ChangedCell {
    /// The names of the CSV file, without `.csv`, and of the column.
    table: &'static str,
    column: String,
    /// The symbol and the printed value of each key of the row.
    pub(super) keys: Vec<(&'static str, String)>,
    /// In a critical table, the line, counted from 1.
    pub(super) line: Option<usize>,
    pub(super) symbol: String,
    /// The pages of the old printing that have the cell, or of the new one if the old has no such cell.
    pub(super) pages: Vec<u32>,
    pub(super) old: Option<Printed>,
    pub(super) new: Option<Printed>,
}

/// Rows, or critical tables, that only one of the printings has.
#[derive(Debug, Clone, Serialize)]
pub(super) struct RowRun {
    table: &'static str,
    pub(super) change: RowChange,
    pub(super) first: String,
    pub(super) last: String,
    count: usize,
    /// The symbol and the unit of the rows' key.
    #[serde(skip)]
    pub(super) key: (&'static str, ColumnUnit),
    /// Whether these are rows of the main table, which the other tables follow.
    #[serde(skip)]
    pub(super) is_main: bool,
}

#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum RowChange {
    Added,
    Removed,
}

/// How the tables of a new printing differ from those of an old one.
#[derive(Debug, Clone, Default, Serialize)]
pub struct TableChanges {
    pub(super) cells: Vec<ChangedCell>,
    pub(super) rows: Vec<RowRun>,
}

impl Printed {
    /// Formats `value` as the page would, if it stood at `address` in `volume`.
    fn at(volume: &Volume, address: Address, value: Fixed) -> Self {
        let (function, half) = match address {
            Address::Cell { table, column, .. } => {
                let column = &volume.tables()[table].columns()[column];
                let unit = column.unit().symbol();
                return Self { text: on_page(column, value), power: power_of(column), unit };
            }
            Address::Entry { table, half, .. } => (volume.critical()[table].function(), half),
        };
        let (argument, value) =
            function.as_printed(zonetab_tables::Entry { argument: value, value: Some(value) });
        let (number, power, unit) = match (half, function) {
            (Half::Argument, Function::SecondDifference) => (Some(argument), String::new(), "m"),
            (Half::Argument, _) => (Some(argument), String::new(), "km"),
            (Half::Value, Function::SecondDifference) => (value, last_place(4), "m/km"),
            (Half::Value, Function::EpsilonX | Function::EpsilonY) => (value, String::new(), "m"),
            (Half::Value, _) => (value, String::new(), "mm"),
        };
        Self { text: number.map(minus).unwrap_or_default(), power, unit }
    }
}

/// Returns the number at `address`, if `volume` has one there.
fn value_at(volume: &Volume, address: Address) -> Option<Fixed> {
    match address {
        Address::Cell { table, row, column } => Some(volume.tables()[table].cell(row, column)),
        Address::Entry { table, entry, half } => {
            let entry = volume.critical()[table].entries().get(entry)?;
            if half == Half::Argument { Some(entry.argument) } else { entry.value }
        }
    }
}

fn printed_at(volume: &Volume, address: Address) -> Option<Printed> {
    Some(Printed::at(volume, address, value_at(volume, address)?))
}

/// What makes a row the same in two printings. A lattice's points are numbered anew when its area grows.
fn row_identities(table: &Table) -> impl Iterator<Item = Vec<Fixed>> {
    (0..table.rows()).map(|row| match table.place(row) {
        Place::Lattice(point) => point.origin.map(Fixed::from).into(),
        _ => (0..table.key_count()).map(|key| table.cell(row, key)).collect(),
    })
}

fn critical_identity(table: &Critical) -> (Fixed, &'static str, &'static str) {
    (table.northings_km().0, table.function().key(), table.function().branch())
}

/// Lists the addresses of all the numbers that `piece` prints.
fn addresses(piece: &Piece) -> Vec<Address> {
    match piece {
        Piece::Rows { table, columns, rows, .. } => {
            let of_row =
                |row| columns.iter().map(move |&column| Address::Cell { table: *table, row, column });
            rows.clone().flat_map(of_row).collect()
        }
        &Piece::Matrix { table, column, ref rows, .. } => {
            rows.clone().map(|row| Address::Cell { table, row, column }).collect()
        }
        &Piece::Steps { table, ref entries } => {
            let halves =
                |entry| [Half::Argument, Half::Value].map(|half| Address::Entry { table, entry, half });
            entries.clone().flat_map(halves).collect()
        }
    }
}

/// A number that differs, at its address in one printing.
type Difference = (Address, [Option<Printed>; 2]);

/// Names the `differences`, whose addresses are in `volume`, and finds every page that each stands on.
fn locate(volume: &Volume, differences: Vec<Difference>) -> Vec<ChangedCell> {
    let mut pages: HashMap<Address, Vec<u32>> = differences.iter().map(|(at, _)| (*at, Vec::new())).collect();
    for page in Plan::new(volume).pages() {
        for address in page.bands.iter().flat_map(Band::pieces).flat_map(addresses) {
            if let Some(numbers) = pages.get_mut(&address).filter(|numbers| !numbers.contains(&page.number)) {
                numbers.push(page.number);
            }
        }
    }
    let cell = |(address, [old, new]): Difference| {
        let pages = pages.remove(&address).unwrap_or_default();
        match address {
            Address::Cell { table, row, column } => {
                let table = &volume.tables()[table];
                let (symbol, column) = (table.columns()[column].symbol(), table.columns()[column].key());
                let (keys, symbol, column) = (row_keys(table, row), symbol.into(), column.into());
                ChangedCell { table: table.name(), column, keys, line: None, symbol, pages, old, new }
            }
            Address::Entry { table, entry, half } => {
                let (table, is_value) = (&volume.critical()[table], half == Half::Value);
                let function = table.function();
                let side = match function.branch() {
                    "" => "",
                    "+" => ", Δy > 0",
                    _ => ", Δy < 0",
                };
                let argument = if function == Function::SecondDifference { "Δx" } else { "|Δy|" };
                let symbol = format!("{}{side}", function.symbol());
                let half = if is_value { "value" } else { "argument" };
                ChangedCell {
                    table: function.file(),
                    column: format!("{}{} {half}", function.key(), function.branch()),
                    keys: vec![("x₀", table.northings_km().0.to_string())],
                    line: Some(entry + 1),
                    symbol: if is_value { symbol } else { format!("{argument} ({symbol})") },
                    pages,
                    old,
                    new,
                }
            }
        }
    };
    differences.into_iter().map(cell).collect()
}

/// The addresses of one number in the old printing and in the new, in those that have a place for it.
type Places = [Option<Address>; 2];

impl TableChanges {
    /// Compares the tables of two printings. Volumes of different kinds have no row in common.
    pub fn between(old: &Volume, new: &Volume) -> Self {
        let (mut in_old, mut in_new) = (Vec::new(), Vec::new());
        let mut compare = |[was, is]: Places| {
            let printed = [was.and_then(|at| printed_at(old, at)), is.and_then(|at| printed_at(new, at))];
            match (was, is) {
                _ if printed[0] == printed[1] => {}
                (Some(address), _) => in_old.push((address, printed)),
                (None, address) => in_new.extend(address.map(|address| (address, printed))),
            }
        };
        let mut changes = Self::default();
        changes.pair_tables(old, new, &mut compare);
        changes.pair_critical_tables(old, new, &mut compare);
        changes.cells = [locate(old, in_old), locate(new, in_new)].concat();
        changes.in_page_order()
    }

    /// Lists the corrections that would make the `found` tables the `proved` ones, after their `comparison`.
    pub fn to_correct(found: &Volume, proved: &Volume, comparison: &Comparison) -> Self {
        let mut differences = HashMap::new();
        // Where one cause explains many wrong cells, the comparison lists only the first few.
        Self::default().pair_tables(proved, proved, &mut |[address, _]| {
            let wrong = address.filter(|&at| value_at(found, at) != value_at(proved, at));
            differences.extend(wrong.map(|at| (at, [found, proved].map(|volume| printed_at(volume, at)))));
        });
        for cell in comparison.files().flat_map(|file| &file.wrong) {
            let right = printed_at(proved, cell.address);
            let read = cell.read.map(|value| Printed::at(proved, cell.address, value));
            // What is no number, or has more digits than the page, is quoted as the file has it.
            let as_typed =
                || Printed { text: cell.found.clone(), ..Printed::at(proved, cell.address, Fixed::ZERO) };
            let wrong = read.filter(|read| Some(read) != right.as_ref()).unwrap_or_else(as_typed);
            differences.insert(cell.address, [Some(wrong).filter(|wrong| !wrong.text.is_empty()), right]);
        }
        let mut differences: Vec<Difference> = differences.into_iter().collect();
        differences.sort_by_key(|&(address, _)| match address {
            Address::Cell { table, row, column } => (0, table, row, column),
            Address::Entry { table, entry, half } => (1, table, entry, half as usize),
        });
        Self { cells: locate(proved, differences), rows: Vec::new() }.in_page_order()
    }

    /// Whether the two printings have the same tables.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty() && self.rows.is_empty()
    }

    fn in_page_order(mut self) -> Self {
        self.cells.sort_by_key(|cell| cell.pages.first().copied().unwrap_or(u32::MAX));
        self
    }

    /// Notes the rows that only one printing has, and hands each cell of the other rows to `compare`.
    fn pair_tables(&mut self, old: &Volume, new: &Volume, compare: &mut dyn FnMut(Places)) {
        let names = |volume: &Volume| -> Vec<_> {
            volume.tables().iter().map(|table| (volume.edition().kind(), table.name())).collect()
        };
        let tables = Pairing::of(names(old), names(new));
        for (change, volume, indices) in
            [(RowChange::Removed, old, &tables.removed), (RowChange::Added, new, &tables.added)]
        {
            for &index in indices {
                self.note_rows(change, volume, index, &Vec::from_iter(0..volume.tables()[index].rows()));
            }
        }
        for [old_index, new_index] in tables.common {
            let (was, is) = (&old.tables()[old_index], &new.tables()[new_index]);
            let rows = Pairing::of(row_identities(was), row_identities(is));
            self.note_rows(RowChange::Removed, old, old_index, &rows.removed);
            self.note_rows(RowChange::Added, new, new_index, &rows.added);

            let Pairing { common, removed, added } =
                Pairing::of(was.columns().iter().map(Column::key), is.columns().iter().map(Column::key));
            // Equal keys may be printed with more or fewer decimals, but only a point's number is a new one.
            let is_compared = |&[column, _]: &[usize; 2]| {
                column >= was.key_count() || was.columns()[column].unit() == ColumnUnit::Number
            };
            let columns: Vec<[Option<usize>; 2]> =
                (common.into_iter().filter(is_compared).map(|both| both.map(Some)))
                    .chain(removed.into_iter().map(|column| [Some(column), None]))
                    .chain(added.into_iter().map(|column| [None, Some(column)]))
                    .collect();
            for [old_row, new_row] in rows.common {
                for [old_column, new_column] in &columns {
                    compare([
                        old_column.map(|column| Address::Cell { table: old_index, row: old_row, column }),
                        new_column.map(|column| Address::Cell { table: new_index, row: new_row, column }),
                    ]);
                }
            }
        }
    }

    fn note_rows(&mut self, change: RowChange, volume: &Volume, index: usize, rows: &[usize]) {
        let table = &volume.tables()[index];
        self.rows.extend(runs(rows).map(|ends @ [from, to]| {
            let [first, last] = ends.map(|row| row_name(&row_keys(table, row), None));
            let (key, is_main) = ((table.columns()[0].symbol(), table.columns()[0].unit()), index == 0);
            RowRun { table: table.name(), change, first, last, count: to - from + 1, key, is_main }
        }));
    }

    /// Notes the critical tables that only one printing has, and hands the others to `compare`, line by line.
    fn pair_critical_tables(&mut self, old: &Volume, new: &Volume, compare: &mut dyn FnMut(Places)) {
        let (was, is) = (old.critical(), new.critical());
        let pairing = Pairing::of(was.iter().map(critical_identity), is.iter().map(critical_identity));
        for (change, tables, indices) in
            [(RowChange::Removed, was, &pairing.removed), (RowChange::Added, is, &pairing.added)]
        {
            for same_file in
                indices.chunk_by(|&a, &b| tables[a].function().file() == tables[b].function().file())
            {
                self.rows.extend(runs(same_file).map(|ends @ [from, to]| {
                    let [first, last] = ends.map(|index| tables[index].northings_km().0.to_string());
                    let (table, key) = (tables[from].function().file(), ("x₀", ColumnUnit::Kilometres));
                    RowRun { table, change, first, last, count: to - from + 1, key, is_main: false }
                }));
            }
        }
        for [old_index, new_index] in pairing.common {
            let lengths = [was[old_index].entries().len(), is[new_index].entries().len()];
            for entry in 0..lengths[0].max(lengths[1]) {
                for half in [Half::Argument, Half::Value] {
                    let place =
                        |table, length| (entry < length).then_some(Address::Entry { table, entry, half });
                    compare([place(old_index, lengths[0]), place(new_index, lengths[1])]);
                }
            }
        }
    }
}

/// Names a row by the values of its `keys`, and any `line`: `6000`, or `3000, 7`.
fn row_name(keys: &[(&str, String)], line: Option<usize>) -> String {
    let values = keys.iter().map(|(_, value)| value.replace('−', "-"));
    values.chain(line.map(|line| line.to_string())).collect::<Vec<_>>().join(", ")
}

/// Numbers are strings without spaces, since a JSON reader would drop their trailing zeros.
impl Serialize for ChangedCell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let number = |printed: &Printed| printed.text.replace(' ', "").replace('−', "-");
        let unit = |printed: &Printed| format!("{} {}", printed.power, printed.unit).trim().to_owned();
        let pages: Vec<String> = self.pages.iter().map(u32::to_string).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("table", self.table)?;
        map.serialize_entry("row", &row_name(&self.keys, self.line))?;
        map.serialize_entry("column", &self.column)?;
        map.serialize_entry("page", &pages.first())?;
        map.serialize_entry("old", &self.old.as_ref().map(number))?;
        map.serialize_entry("new", &self.new.as_ref().map(number))?;
        map.serialize_entry("old_unit", &self.old.as_ref().map(unit))?;
        map.serialize_entry("new_unit", &self.new.as_ref().map(unit))?;
        map.serialize_entry("pages", &pages)?;
        map.end()
    }
}
