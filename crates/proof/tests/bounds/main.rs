//! The proven bounds of whole volumes, against points that were found by other means.

mod brackets;
mod lambert;

use zonetab_engine::Engine;
use zonetab_proof::{Accuracy, Bounds, GivenTable};
use zonetab_tables::{Edition, Fixed, Table, Volume};

fn number(text: &str) -> Fixed {
    Fixed::parse(text).unwrap()
}

fn compute(edition: &Edition) -> Volume {
    Volume::compile(edition, &Engine::new(edition))
}

/// The bounds of Table II, as a check of all of `volume` proves them.
fn table_2_bounds(volume: &Volume) -> Bounds {
    let whole =
        |table: &Table| GivenTable { legible_rows: vec![true; table.rows()], ..GivenTable::default() };
    let tables: Vec<GivenTable> = volume.tables().iter().map(whole).collect();
    let given = volume.tables().iter().map(Table::name).zip(&tables).collect();
    Accuracy::of_table_2(volume, &given, &|_| String::new()).unwrap().bounds
}

fn built_in(name: &str) -> Volume {
    compute(&Edition::load(name).unwrap())
}

/// The volume of an edition with these settings.
fn with_settings(settings: &str) -> Volume {
    compute(&Edition::parse(&format!("name = 'test'\n{settings}")).unwrap())
}
