//! The proven bounds of whole volumes, against points that were found by other means.

mod brackets;
mod lambert;

use zonetab_engine::Engine;
use zonetab_tables::{Edition, Fixed, Volume};

fn number(text: &str) -> Fixed {
    Fixed::parse(text).unwrap()
}

fn compute(edition: &Edition) -> Volume {
    Volume::compile(edition, &Engine::new(edition))
}

fn built_in(name: &str) -> Volume {
    compute(&Edition::load(name).unwrap())
}

/// The volume of an edition with these settings.
fn with_settings(settings: &str) -> Volume {
    compute(&Edition::parse(&format!("name = 'test'\n{settings}")).unwrap())
}
