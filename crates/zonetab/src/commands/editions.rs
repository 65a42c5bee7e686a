//! `zonetab editions`: the built-in editions.

use zonetab_io::{Result, Section};
use zonetab_publish::{Words, describe};
use zonetab_tables::Edition;

use super::Outcome;
use crate::console::Console;

pub(crate) fn run(console: &Console) -> Result<Outcome> {
    let words = Words::english()?;
    let mut list = Section::new("", &["", "", ""]);
    for name in Edition::built_in() {
        let edition = Edition::load(name)?;
        let origin = if edition.is_reconstruction() { " (reconstruction)" } else { "" };
        list.row([
            name.to_owned(),
            edition.kind().word().to_owned(),
            describe::grid(&words, &edition) + origin,
        ]);
    }
    let lines: String = list.to_string().lines().map(|line| format!("{}\n", line.trim_start())).collect();
    console.result(lines)?;
    Ok(Outcome::Success)
}
