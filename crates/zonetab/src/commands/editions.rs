//! `zonetab editions`: the built-in editions.

use zonetab_io::{Result, Section};
use zonetab_publish::{Words, describe};
use zonetab_tables::Edition;

use super::Outcome;
use crate::console::Console;

pub(crate) fn run(console: &Console) -> Result<Outcome> {
    let words = Words::english()?;
    let mut list = Section::new("", &["", "", ""]);
    let mut editions = Edition::built_in().map(Edition::load).collect::<Result<Vec<_>>>()?;
    editions.sort_by_key(|edition| (edition.kind(), edition.name().to_owned()));
    for edition in editions {
        let origin = if edition.is_reconstruction() { " (reconstruction)" } else { "" };
        list.row([
            edition.name().to_owned(),
            edition.kind().to_string(),
            describe::grid(&words, &edition) + origin,
        ]);
    }
    let lines: String = list.to_string().lines().map(|line| format!("{}\n", line.trim_start())).collect();
    console.result(lines)?;
    Ok(Outcome::Success)
}
