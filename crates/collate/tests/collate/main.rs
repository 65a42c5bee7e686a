//! Collating lists, pages of text and PDFs with the 1980 volume.

mod lists;
mod pdfs;
mod scans;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

use zonetab_collate::{Collation, Collator};
use zonetab_engine::Engine;
use zonetab_io::encoding::Decoder;
use zonetab_tables::{Edition, Fixed, Listing, Volume};

static BOOK: LazyLock<Volume> = LazyLock::new(|| {
    let edition = Edition::load("1980").unwrap();
    Volume::compile(&edition, &Engine::new(&edition))
});

/// The first spread of the 1980 book, as a list with one cell on each line.
const TRANSCRIPTION: &str = include_str!("../../../../examples/collation/1980-first-spread.csv");

/// The columns of Table I that a left-hand page prints.
const LEFT: [usize; 7] = [0, 1, 2, 3, 4, 5, 6];
/// The columns that a right-hand page prints.
const RIGHT: [usize; 7] = [0, 7, 8, 9, 10, 11, 12];

/// Collates one file, which is called `book`.
fn try_collate(bytes: &[u8]) -> zonetab_io::Result<Collation> {
    let mut collator = Collator::new(&BOOK, None)?;
    collator.add("book".as_ref(), bytes, &Decoder::default())?;
    collator.finish()
}

/// Returns some `columns` and `rows` of Table I as they are printed, line by line.
fn page<const N: usize>(columns: [usize; N], rows: Range<usize>) -> Vec<Vec<String>> {
    let columns = columns.map(|column| BOOK.constants().printed_cells(column, rows.clone(), 5).cells);
    (0..rows.len()).map(|line| columns.iter().map(|cells| cells[line].clone()).collect()).collect()
}

fn number(text: &str) -> Fixed {
    Fixed::parse(text).unwrap()
}

/// The text of a volume's CSV files, by their names without `.csv`.
fn files(volume: &Volume) -> HashMap<&'static str, String> {
    let text = |listing: Listing| {
        let (name, mut bytes) = (listing.name, Vec::new());
        listing.write_csv(&mut bytes).unwrap();
        (name, String::from_utf8(bytes).unwrap())
    };
    volume.listings().into_iter().map(text).collect()
}

/// Passes the cells of each line of `csv` through `change`, and joins them again with `separator`.
fn rewrite(csv: &str, separator: &str, mut change: impl FnMut(usize, &mut Vec<String>)) -> String {
    let line = |(index, line): (usize, &str)| {
        let mut cells = line.split(',').map(str::to_owned).collect();
        change(index, &mut cells);
        cells.join(separator) + "\n"
    };
    csv.lines().enumerate().map(line).collect()
}
