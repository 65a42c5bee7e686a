//! Collating lists, pages of text and PDFs with the 1980 volume.

mod lists;
mod scans;

use std::collections::HashMap;
use std::sync::LazyLock;

use zonetab_engine::Engine;
use zonetab_tables::{Edition, Fixed, Listing, Volume};

static BOOK: LazyLock<Volume> = LazyLock::new(|| {
    let edition = Edition::load("1980").unwrap();
    Volume::compile(&edition, &Engine::new(&edition))
});

/// The first spread of the 1980 book, as a list with one cell on each line.
const TRANSCRIPTION: &str = include_str!("../../../../examples/collation/1980-first-spread.csv");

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
