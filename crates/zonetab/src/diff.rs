//! Comparing two printings, from their folders alone.

use std::path::Path;

use serde::Serialize;
use serde_json::{Map, Value, json};
use zonetab_io::{Problem, Result, text};
use zonetab_publish::reprint::{Errata, PageChanges, PrintedPage, TableChanges, printed_pages};
use zonetab_tables::Volume;

use crate::folder::{FILE_LIMIT_MB, Manifest, lock};
use crate::names::{COVER, VOLUME};
use crate::{Job, Progress};

/// The settings that an edition file has as tables of their own, whose keys are compared one by one.
const SECTIONS: [&str; 2] = ["print", "original"];

/// A folder's settings, tables and pages, as its files have them.
pub(crate) struct Printing {
    settings: Map<String, Value>,
    pub(crate) volume: Volume,
    /// A folder of tables alone has no pages, and most have no cover.
    pages: Vec<PrintedPage>,
    cover: Vec<PrintedPage>,
}

/// How a new printing differs from an old one: what `diff --json` prints.
#[derive(Serialize)]
pub(crate) struct Difference {
    format: u32,
    /// Whether the tables, the pages and the covers are the same. The settings need not be.
    pub(crate) same: bool,
    /// The `old` and `new` value of each setting that differs, by its key.
    pub(crate) settings: Map<String, Value>,
    #[serde(flatten)]
    tables: TableChanges,
    #[serde(flatten)]
    pages: PageChanges,
    /// Whether both printings have a cover, and those differ.
    cover: bool,
}

impl Printing {
    pub(crate) fn read(folder: &Path, progress: &(dyn Fn(Progress) + Sync)) -> Result<Self> {
        let _lock = lock(folder, progress)?;
        let manifest = Manifest::read(folder)?;
        let job = Job::of_folder(folder, &manifest)?.with_progress(progress);
        let pages_of = |name: &str| {
            let path = folder.join(name);
            if !manifest.files.contains_key(name) {
                return Ok(Vec::new());
            }
            printed_pages(&text::read_bytes(&path, FILE_LIMIT_MB)?)
                .map_err(|problem: Problem| problem.in_file(path))
        };
        let volume = job.read(&folder.join(format!("{}.csv", job.edition.data_files()[0])))?;
        progress(Progress::Stage("reading the pages"));
        Ok(Self {
            settings: by_key(json!(manifest.edition)),
            volume,
            pages: pages_of(VOLUME)?,
            cover: pages_of(COVER)?,
        })
    }
}

/// Lists the settings that have a value, with those of a section under keys such as `print.bleed_mm`.
fn by_key(settings: Value) -> Map<String, Value> {
    let mut all = Map::new();
    for (key, value) in settings.as_object().into_iter().flatten() {
        match value.as_object().filter(|_| SECTIONS.contains(&key.as_str())) {
            Some(section) => {
                all.extend(section.iter().map(|(inner, value)| (format!("{key}.{inner}"), value.clone())))
            }
            None => all.extend([(key.clone(), value.clone())]),
        }
    }
    all.retain(|_, value| !value.is_null());
    all
}

impl Difference {
    pub(crate) fn between(old: &Printing, new: &Printing) -> Self {
        let keys = old.settings.keys().chain(new.settings.keys());
        let values = keys.map(|key| (key, old.settings.get(key), new.settings.get(key)));
        let changed = values.filter(|(_, old, new)| old != new);
        let settings =
            changed.map(|(key, old, new)| (key.clone(), json!({ "old": old, "new": new }))).collect();

        let tables = TableChanges::between(&old.volume, &new.volume);
        let signature_pages = new.volume.edition().print().page_multiple() as usize;
        let pages = PageChanges::between(&old.pages, &new.pages, signature_pages);
        let cover = !old.cover.is_empty() && !new.cover.is_empty() && old.cover != new.cover;
        Self {
            format: 1,
            same: tables.is_empty() && pages.is_empty() && !cover,
            settings,
            tables,
            pages,
            cover,
        }
    }

    pub(crate) fn errata(&self) -> Errata<'_> {
        Errata {
            tables: &self.tables,
            pages: Some(&self.pages),
            has_new_cover: self.cover,
            has_row_faults: false,
        }
    }
}
