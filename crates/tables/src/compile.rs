//! From an edition to its tables: which values are asked for, and what follows from them.

use crate::column::{self, Column, Role};
use crate::critical::{self, Critical};
use crate::edition::{Edition, Kind, Span};
use crate::worksheet::{remainder_grid, sigma_grid};
use crate::{Fixed, Site, Table, Volume, short};

/// The source of a volume's values.
pub trait Calculator {
    /// For each site in turn, each column's value, correctly rounded, in units of its last place.
    fn round(&self, sites: &[Site], columns: &[Column]) -> Vec<i64>;
}

impl Volume {
    /// Compiles every table of `edition`.
    pub fn compile(edition: &Edition, calculator: &impl Calculator) -> Self {
        let rows = edition.rows();
        let mut volume = Self { edition: edition.clone(), tables: Vec::new(), critical: Vec::new() };
        match edition.kind() {
            Kind::Transfer => volume.compile_transfer(calculator),
            Kind::Sigma => {
                let (latitudes, dys, dxs) = sigma_grid(rows);
                let keys = latitudes.values().flat_map(|latitude| {
                    dys.values().flat_map(move |dy| dxs.values().map(move |dx| [latitude, dy, dx]))
                });
                let site = |[latitude, dy, dx]: [i64; 3]| Site::Offset { latitude, dx, dy };
                volume.tables = vec![
                    plain(
                        "constants",
                        &column::AUXILIARY,
                        rows.values().map(|b| [b]),
                        |[b]| Site::Auxiliary(b),
                        calculator,
                    ),
                    plain("sigma", &column::SIGMA, keys, site, calculator),
                ];
            }
            Kind::Projection => {
                let (latitudes, longitudes) = remainder_grid(edition);
                let keys = latitudes.values().flat_map(|b| longitudes.values().map(move |l| [b, l]));
                let site = |[latitude, longitude]: [i64; 2]| Site::Point { latitude, longitude };
                volume.tables = vec![
                    differenced("constants", &column::PROJECTION, rows, 1.into(), Site::Parallel, calculator),
                    plain("remainders", &column::REMAINDERS, keys, site, calculator),
                ];
            }
        }
        volume.tables.iter_mut().for_each(Table::fit_figures);
        volume
    }

    fn compile_transfer(&mut self, calculator: &impl Calculator) {
        let edition = &self.edition;
        let finer =
            |columns: &[Column]| columns.iter().map(|c| c.finer(edition.extra_digits())).collect::<Vec<_>>();
        let by_northing = |name, columns: &[Column], rows: Span| {
            differenced(
                name,
                columns,
                rows,
                Fixed::new(rows.step(), 3),
                |x| Site::Northing(x.into()),
                calculator,
            )
        };
        let constants = by_northing("constants", &finer(&column::TRANSFER), edition.rows());
        let middle = |[start]: [i64; 1]| {
            Site::Northing(Fixed::new(
                5 * (start + (start + edition.block_length()).min(edition.rows().to())),
                1,
            ))
        };
        let starts = edition.blocks().map(|rows| [edition.rows().at(*rows.start())]);
        let blocks = plain("blocks", &finer(&column::BLOCKS), starts, middle, calculator);
        if edition.extra_digits() == 0 {
            let unprinted = calculator.round(&blocks.sites, &column::UNPRINTED);
            for (rows, c) in edition.blocks().zip(unprinted.chunks(4)) {
                let span = edition.rows().part(&rows);
                self.critical.extend(critical::of_block(span, [c[0], c[1]], [c[2], c[3]]));
                self.critical
                    .push(Critical::second_difference(span, rows.map(|row| constants.cell(row, 2).units())));
            }
        }
        let second = edition.short_rows().map(|rows| by_northing("table2", &column::SHORT, rows));
        if second.is_some() {
            self.critical.extend(short::epsilon_tables(edition.rows(), &constants));
        }
        self.tables = [constants, blocks].into_iter().chain(second).collect();
    }
}

/// A table of keys and values alone.
fn plain<const KEYS: usize>(
    name: &'static str,
    columns: &[Column],
    keys: impl Iterator<Item = [i64; KEYS]>,
    site: impl Fn([i64; KEYS]) -> Site,
    calculator: &impl Calculator,
) -> Table {
    let keys: Vec<_> = keys.collect();
    let sites: Vec<Site> = keys.iter().copied().map(site).collect();
    let values = calculator.round(&sites, &columns[KEYS..]);
    let rows = keys.iter().zip(values.chunks(columns.len() - KEYS));
    let cells = rows.flat_map(|(keys, values)| keys.iter().chain(values)).copied().collect();
    Table { name, columns: columns.to_vec(), sites, cells, interval: 1.into() }
}

/// A table with difference columns, for which one row past each end is computed too.
fn differenced(
    name: &'static str,
    columns: &[Column],
    rows: Span,
    interval: Fixed,
    site: impl Fn(i64) -> Site,
    calculator: &impl Calculator,
) -> Table {
    let valued: Vec<Column> = columns.iter().copied().filter(|c| c.role() == Role::Value).collect();
    let outer = [rows.from() - rows.step()].into_iter().chain(rows.values()).chain([rows.to() + rows.step()]);
    let sites: Vec<Site> = outer.map(site).collect();
    let values = calculator.round(&sites, &valued);
    let sites = sites[1..=rows.count()].to_vec();
    let mut table = Table { name, columns: columns.to_vec(), sites, cells: Vec::new(), interval };
    for (row, key) in rows.values().enumerate() {
        table.cells.push(key);
        let mut values_so_far = 0;
        for (index, column) in columns.iter().enumerate().skip(1) {
            values_so_far += usize::from(column.role() == Role::Value);
            let latest = values_so_far - 1;
            let value = |offset: isize| {
                let units = values[(row + 1).saturating_add_signed(offset) * valued.len() + latest];
                Fixed::new(units, valued[latest].decimals())
            };
            let cell = table.difference(index, |offset| Some(value(offset))).unwrap_or_else(|| value(0));
            table.cells.push(cell.units());
        }
    }
    table
}
