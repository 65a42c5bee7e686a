//! Reading an edition file. Every refusal names the line, the value and what is allowed.

use std::path::Path;

use strum::VariantArray;
use zonetab_io::encoding::Decoder;
use zonetab_io::{Result, Settings};

use super::{book, print};
use crate::edition::settings::{Edition, TOLERANCES, valid_name};
use crate::kinds::transfer::{Method, TableTwo};
use crate::kinds::{Design, Kind};
use crate::setting::{choice, optional, whole};

/// The keys that every kind of volume takes, besides those of the book and the print.
const KEYS: [&str; 4] = ["format", "name", "volume", "tolerance_mm"];

impl Edition {
    /// Reads the text of an edition file. Its paths count from the current folder.
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_in(text, Path::new(""), &Decoder::default())
    }

    /// Reads the text of an edition file whose paths count from `folder`.
    pub(super) fn parse_in(text: &str, folder: &Path, decoder: &Decoder) -> Result<Self> {
        let file = &Settings::parse(text)?;
        if let Some(format) = file.get("format").filter(|format| format.text() != Ok("1")) {
            return Err(format
                .refuse("is not a format that this zonetab reads")
                .help("write 1, or use a newer zonetab"));
        }
        let kind = optional(file, "volume", choice)?.unwrap_or(Kind::Transfer);
        check_keys(file, kind)?;
        let name = file.require("name")?;
        let name = valid_name(name.text()?).map_err(|rule| name.refuse("cannot name a folder").help(rule))?;
        let book = book::read(file, kind, folder, decoder)?;
        let print = print::read(file, book.matter, folder)?;
        let tolerance_mm = optional(file, "tolerance_mm", |value| value.number(TOLERANCES))?;
        let design = Design::read(kind, file, folder, tolerance_mm)?;
        Ok(Self { name, design, tolerance_mm, book, print })
    }
}

/// Refuses a key that belongs to another kind of volume, or to none.
fn check_keys(file: &Settings, kind: Kind) -> Result<()> {
    let mut known = [&KEYS[..], kind.facts().keys, &book::KEYS, &print::KEYS].concat();
    for (key, value) in file.entries() {
        let owner = Kind::VARIANTS.iter().find(|other| other.facts().keys.contains(&key));
        match owner {
            Some(_) if known.contains(&key) => {}
            Some(_) if changes_nothing(key, value) => known.push(key),
            Some(owner) => {
                let help = format!(
                    "remove it, since {}; or write volume = \"{owner}\"",
                    kind.facts().how_it_is_given
                );
                return Err(value.refuse(format!("does not apply to a {kind} volume")).help(help));
            }
            None => {}
        }
    }
    let reach = file.get("original").and_then(|original| original.get(TableTwo::KEY));
    if let Some(reach) = reach.filter(|_| kind != Kind::Transfer) {
        return Err(reach.refuse(format!("does not apply to a {kind} volume")).help("remove it"));
    }
    file.only(&known).map(|_| ())
}

/// Whether a setting of transfer volumes states what is true of every other kind, which may then have it too.
fn changes_nothing(key: &str, value: &Settings) -> bool {
    match key {
        "method" => choice(value) == Ok(Method::Exact),
        "extra_digits" => whole(value, 0..=0).is_ok(),
        _ => false,
    }
}
