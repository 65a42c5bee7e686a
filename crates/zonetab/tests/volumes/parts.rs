//! Any part of a table, under either kind of head and in either unit.

use std::path::Path;

use proptest::prelude::*;
use proptest::sample::{Index, subsequence};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use zonetab_check::files::{Comparison, Extent, File};
use zonetab_tables::{Fixed, Table, Volume};

use crate::job;

/// How a part of a table is written out.
#[derive(Debug, Clone)]
struct Part {
    rows: Vec<usize>,
    /// Keys aside, in the file's order.
    columns: Vec<usize>,
    symbols: bool,
    book_units: bool,
}

impl Part {
    fn any_of(table: &Table) -> impl Strategy<Value = Self> + use<> {
        let (rows, columns) = (0..table.rows(), table.key_count()..table.columns().len());
        // With fewer rows, one wrong figure could be all that tells the unit.
        let rows = subsequence(rows.clone().collect::<Vec<_>>(), 3..=rows.len());
        let columns = subsequence(columns.clone().collect::<Vec<_>>(), 1..=columns.len()).prop_shuffle();
        (rows, columns, any::<bool>(), any::<bool>()).prop_map(|(rows, columns, symbols, book_units)| Self {
            rows,
            columns,
            symbols,
            book_units,
        })
    }

    /// Its text, with the cell `wrong` one unit too large.
    fn write(&self, table: &Table, wrong: Option<(usize, usize)>) -> String {
        let line = |cell: &dyn Fn(usize) -> String| {
            (0..table.key_count()).chain(self.columns.iter().copied()).map(cell).collect::<Vec<_>>().join(";")
                + "\n"
        };
        let head = |column: usize| {
            let column = table.columns()[column];
            if self.symbols { column.symbol() } else { column.key() }.to_owned()
        };
        let figure = |row, column| {
            let value = table.cell(row, column);
            let power = if self.book_units { table.columns()[column].exponent() } else { 0 };
            Fixed::new(value.units() + i64::from(wrong == Some((row, column))), value.decimals() - power)
                .to_string()
        };
        line(&head) + &self.rows.iter().map(|&row| line(&|column| figure(row, column))).collect::<String>()
    }
}

fn compare(volume: &Volume, text: &str) -> Comparison {
    let rows = zonetab_io::rows::Rows::from_text(text);
    let part = File { path: Path::new("part.csv"), rows: &rows, hidden: &Default::default() };
    let file = |stem: &str| (stem == "constants").then_some(part);
    Comparison::read(volume, file, Extent::Partial, &|_, _, _| Vec::new()).unwrap().0
}

#[test]
fn a_right_part_passes_and_one_wrong_unit_in_it_is_named() {
    for settings in [
        "northing_km = { from = 4400, to = 4440 }",
        "northing_km = { from = 4400, to = 4440 }\nextra_digits = 2",
        "volume = 'sigma-1956'\nlatitude = { from = 40, to = 43 }",
        "volume = 'projection'\nlatitude = { from = 40, to = 41 }",
    ] {
        let volume = job(settings).compute();
        let table = volume.constants();
        let config = Config {
            cases: 64,
            rng_seed: RngSeed::Fixed(1980),
            failure_persistence: None,
            ..Config::default()
        };
        let outcome = TestRunner::new(config).run(
            &(Part::any_of(table), any::<[Index; 2]>()),
            |(part, [row, column])| {
                let right = compare(&volume, &part.write(table, None));
                prop_assert!(right.passed(), "{:?}", right.cells);
                prop_assert_eq!(right.cells.checked, part.rows.len() * part.columns.len());

                let (row, column) = (*row.get(&part.rows), *column.get(&part.columns));
                let wrong = compare(&volume, &part.write(table, Some((row, column)))).cells;
                let blamed: Vec<_> =
                    wrong.wrong.iter().map(|cell| (part.rows[cell.line - 2], cell.column)).collect();
                prop_assert_eq!(blamed, [(row, table.columns()[column].key())]);
                prop_assert!(wrong.rows.is_empty());
                Ok(())
            },
        );
        outcome.unwrap_or_else(|failure| panic!("{settings}: {failure}"));
    }
}
