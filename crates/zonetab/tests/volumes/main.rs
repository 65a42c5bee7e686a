//! Computed volumes against the books, and the checks against damaged volumes.

mod book_1956;
mod book_1980;
mod damage;
mod parts;
mod saved_tables;
mod steps;

use std::collections::HashMap;
use std::path::Path;
use std::sync::LazyLock;

use zonetab::Job;
use zonetab_check::files::Comparison;
use zonetab_engine::Engine;
use zonetab_tables::transfer::TransferQuery;
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Calculator, Edition, Fixed, Volume};

static BOOK: LazyLock<Volume> = LazyLock::new(|| Job::new("1980").unwrap().compute());

/// The first spread of the 1980 volume, as transcribed.
const TRANSCRIPTION: &str = include_str!("../../../../examples/collation/1980-first-spread.csv");

fn number(text: &str) -> Fixed {
    Fixed::parse(text).unwrap()
}

fn position(x: &str, y: &str) -> Position {
    Position { x: number(x), y: number(y) }
}

fn east(x: &str, y: &str) -> TransferQuery {
    TransferQuery::new(position(x, y), Direction::East)
}

/// A job for an edition with these settings.
fn job(settings: &str) -> Job<'static> {
    Job::of(Edition::parse(&format!("name = 'test'\n{settings}")).unwrap(), "test")
}

/// Checks `volume` as a build of `job` would, against tables that are computed anew.
fn checked(job: &Job, volume: &Volume) -> zonetab_check::Report {
    job.check_fresh(&job.compute(), &zonetab::csv_files(volume).unwrap()).unwrap().report
}

/// A volume's CSV files, by the stems of their names.
type Files = HashMap<&'static str, String>;

fn files(volume: &Volume) -> Files {
    let text = |listing: zonetab_tables::Listing| {
        let (name, mut bytes) = (listing.name, Vec::new());
        listing.write_csv(&mut bytes).unwrap();
        (name, String::from_utf8(bytes).unwrap())
    };
    volume.listings().into_iter().map(text).collect()
}

fn compare(expected: &Volume, files: &Files) -> Comparison {
    let rows: Vec<_> =
        files.iter().map(|(stem, text)| (stem, zonetab_io::rows::Rows::from_text(text))).collect();
    let (path, hidden) = (Path::new("table.csv"), &Default::default());
    let file = |stem: &str| {
        rows.iter().find(|file| **file.0 == *stem).map(|(_, rows)| zonetab_check::files::File {
            path,
            rows,
            hidden,
        })
    };
    Comparison::read(expected, file, zonetab_check::files::Extent::Whole, &|edition, places, columns| {
        Engine::new(edition).round(places, columns)
    })
    .unwrap()
    .0
}

/// `text` with each line's cells passed through `change`, which is told the line's index.
fn rewrite(text: &str, separator: &str, mut change: impl FnMut(usize, &mut Vec<String>)) -> String {
    let line = |(index, line): (usize, &str)| {
        let mut cells = line.split(',').map(str::to_owned).collect();
        change(index, &mut cells);
        cells.join(separator) + "\n"
    };
    text.lines().enumerate().map(line).collect()
}
